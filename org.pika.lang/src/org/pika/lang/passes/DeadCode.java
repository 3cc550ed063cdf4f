package org.pika.lang.passes;

import org.pika.lang.flat.Body;
import org.pika.lang.flat.Mentions;
import org.pika.lang.flat.Operation;
import org.pika.lang.flat.Value;

/** Drops what is computed and never used, and the name of a scalar that is only returned or tested. */
final class DeadCode {
    private final Mentions mentions = new Mentions();

    private DeadCode() {}

    static Body remove(Body body) {
        return new DeadCode().visit(body);
    }

    private Body visit(Body body) {
        Body node = body.mapNext(this::visit);
        if (node instanceof Body.Let let && mentions.of(let.variable()) == 0) {
            return let.rest();
        }
        mentions.add(node);
        if (node instanceof Body.Let let
                && let.operation() instanceof Operation.Compute compute
                && mentions.of(let.variable()) == 1) {
            Value name = new Value.Use(let.variable(), null);
            if (let.rest() instanceof Body.Return result && result.value().equals(name)) {
                return new Body.Return(compute.value());
            }
            if (let.rest() instanceof Body.If test && test.condition().equals(name)) {
                return new Body.If(compute.value(), test.yes(), test.no());
            }
        }
        return node;
    }
}
