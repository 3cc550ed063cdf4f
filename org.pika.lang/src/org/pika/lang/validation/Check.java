package org.pika.lang.validation;

import java.util.function.Consumer;
import org.pika.lang.errors.Problem;
import org.pika.lang.resource.PikaResource;

/** One concern of validation. */
@FunctionalInterface
interface Check {
    void check(PikaResource file, Consumer<Problem> report);
}
