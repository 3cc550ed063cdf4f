package org.pika.synth.search.matching;

import java.util.function.Supplier;

/** Why the postcondition could not be established, and how near the attempt came: more is nearer. */
public record Obstacle(int nearness, Supplier<String> reason) {
    /** One that is reported before any that matching has met. */
    public static Obstacle decisive(Supplier<String> reason) {
        return new Obstacle(Integer.MAX_VALUE, reason);
    }
}
