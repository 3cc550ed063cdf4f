package org.pika.lang.ownership;

import java.util.List;
import java.util.function.Consumer;

/** Steps in the order in which they run. Branches never join. */
public record Sequence(List<Step> steps, Exit exit) {
    /** Visits the steps on all paths, each before those that follow it. */
    public void forEachStep(Consumer<Step> action) {
        steps.forEach(action);
        exit.next().forEach(branch -> branch.forEachStep(action));
    }
}
