package org.pika.lang.middle.passes;

import org.pika.lang.middle.flat.Body;
import org.pika.lang.middle.flat.Operation;
import org.pika.lang.middle.flat.Value;
import org.pika.lang.middle.flat.VariableUses;

/** Drops what is computed and never used, and the name of a scalar that is only returned or tested. */
final class UnusedBindings {
    private final VariableUses mentions = new VariableUses();

    private UnusedBindings() {}

    static Body remove(Body body) {
        return new UnusedBindings().visit(body);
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
