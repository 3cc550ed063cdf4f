package org.pika.lang.middle.flatten;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.pika.lang.core.Position;
import org.pika.lang.middle.flat.Body;
import org.pika.lang.middle.flat.Operation;
import org.pika.lang.middle.flat.Value;
import org.pika.lang.middle.flat.Variable;

/** The start of a body, whose end is not known yet. */
final class PendingSteps {
    private final List<UnaryOperator<Body>> steps = new ArrayList<>();

    void add(UnaryOperator<Body> step) {
        steps.add(step);
    }

    Value let(Variable variable, Operation operation, Position position) {
        add(rest -> new Body.Let(variable, operation, rest));
        return new Value.Use(variable, position);
    }

    Body then(Body end) {
        Body body = end;
        for (int i = steps.size() - 1; i >= 0; i--) {
            body = steps.get(i).apply(body);
        }
        return body;
    }
}
