package org.pika.lang.middle.passes;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pcollections.HashTreePMap;
import org.pcollections.PMap;
import org.pika.lang.middle.flat.Body;
import org.pika.lang.middle.flat.FlatProgram;
import org.pika.lang.middle.flat.Operation;
import org.pika.lang.middle.flat.Routine;
import org.pika.lang.middle.flat.Value;
import org.pika.lang.middle.flat.Variable;

/** Removes tests whose outcome is known, such as {@code not c} after {@code c}, and calls that only repeat a scalar. */
public final class Prune {
    private Prune() {}

    public static FlatProgram run(FlatProgram program) {
        Map<String, Routine> pruned = new LinkedHashMap<>();
        for (Routine routine : program.routines().values()) {
            Body body = prune(routine.body(), Renaming.NONE, KnownConditions.NONE, HashTreePMap.empty());
            pruned.put(routine.name(), routine.with(UnusedBindings.remove(body)));
        }
        return program.with(pruned);
    }

    private static Body prune(Body body, Renaming names, KnownConditions known, PMap<List<Object>, Variable> called) {
        if (body instanceof Body.Let let) {
            Operation operation = names.apply(let.operation());
            PMap<List<Object>, Variable> more = called;
            if (operation instanceof Operation.Call call && !let.variable().isData()) {
                List<Object> key = List.of(call.callee(), call.operands());
                if (called.containsKey(key)) {
                    return prune(let.rest(), names.with(let.variable(), called.get(key)), known, called);
                }
                more = called.plus(key, let.variable());
            }
            return new Body.Let(let.variable(), operation, prune(let.rest(), names, known, more));
        } else if (body instanceof Body.If test) {
            Value condition = names.apply(test.condition());
            // The kernel has no solver: it accepts a division only after the very test of its divisor.
            Optional<Boolean> outcome =
                    test.yes() instanceof Body.Trap ? known.recall(condition) : known.infer(condition);
            if (outcome.isPresent()) {
                return prune(outcome.get() ? test.yes() : test.no(), names, known, called);
            }
            return new Body.If(
                    condition,
                    prune(test.yes(), names, known.after(condition, true), called),
                    prune(test.no(), names, known.after(condition, false), called));
        } else if (body instanceof Body.Return result) {
            return new Body.Return(names.apply(result.value()));
        } else if (body instanceof Body.Trap trap) {
            return names.apply(trap);
        }
        return body.mapNext(next -> prune(next, names, known, called));
    }
}
