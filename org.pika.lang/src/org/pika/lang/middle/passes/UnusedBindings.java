package org.pika.lang.middle.passes;

import java.util.Set;
import org.pika.lang.middle.flat.Body;
import org.pika.lang.middle.flat.Operation;
import org.pika.lang.middle.flat.Value;
import org.pika.lang.middle.flat.Variable;
import org.pika.lang.middle.flat.VariableUses;

/** Drops what is computed and never used, and the name of a scalar that is only returned or tested. */
final class UnusedBindings {
    private final VariableUses mentions = new VariableUses();

    private final Set<Variable> kept;

    private UnusedBindings(Set<Variable> kept) {
        this.kept = kept;
    }

    static Body remove(Body body) {
        return remove(body, Set.of());
    }

    static Body remove(Body body, Set<Variable> kept) {
        return new UnusedBindings(kept).visit(body);
    }

    private Body visit(Body body) {
        Body node = body.mapNext(this::visit);
        if (node instanceof Body.Let let && mentions.of(let.variable()) == 0 && !kept.contains(let.variable())) {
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
