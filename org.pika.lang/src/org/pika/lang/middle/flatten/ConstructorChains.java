package org.pika.lang.middle.flatten;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pika.lang.core.Constructor;
import org.pika.lang.core.Expr;
import org.pika.lang.core.Form;
import org.pika.lang.core.Position;
import org.pika.lang.middle.flat.Body;
import org.pika.lang.middle.flat.Operation;
import org.pika.lang.middle.flat.Value;
import org.pika.lang.middle.flat.Variable;

/**
 * Flattens long chains of one constructor, as in a list literal. C compilers take more than linear time over one long
 * function, and much time over each allocation. So a chain is cut into parts, and one routine builds a whole run of links:
 *
 * <pre>
 * [1, 2, ..., 1000]   ==>   a = part(); b = run(225, ..., 256, a); ...; return run(1, ..., 32, h)
 * </pre>
 */
final class ConstructorChains {
    /** Too many links to be inlined again. */
    private static final int RUN = 32;

    private static final int LONG = 4 * RUN;
    private static final int PART = 8 * RUN;

    /** With more, a run would pass the 127 parameters that C promises. */
    private static final int MOST_FIELDS = 4;

    private final ExpressionFlattener expressions;
    private final Map<Constructor, Operation.Call> runs = new HashMap<>();

    ConstructorChains(ExpressionFlattener expressions) {
        this.expressions = expressions;
    }

    /** The value, if the expression starts a long chain. */
    Optional<Value> flatten(Expr.Apply first, PendingSteps before) {
        Optional<Constructor> constructor = linkOf(first);
        List<Expr.Apply> links = new ArrayList<>();
        Expr end = first;
        while (constructor.isPresent()
                && end instanceof Expr.Apply link
                && linkOf(link).equals(constructor)) {
            links.add(link);
            end = Iterables.getLast(link.arguments());
        }
        return links.size() < LONG
                ? Optional.empty()
                : Optional.of(chain(constructor.orElseThrow(), links, end, before));
    }

    private static Optional<Constructor> linkOf(Expr.Apply apply) {
        return apply.function() instanceof Expr.Lower callee
                        && callee.value() instanceof Expr.Construct construct
                        && ((Form.Arrow) callee.form()).result() instanceof Form.Plain
                        && !apply.arguments().isEmpty()
                ? Optional.of(construct.constructor())
                : Optional.empty();
    }

    private Value chain(Constructor constructor, List<Expr.Apply> links, Expr end, PendingSteps before) {
        int count = Math.min(PART, links.size());
        List<List<Value>> fields = new ArrayList<>();
        for (Expr.Apply link : links.subList(0, count)) {
            fields.add(link.arguments().subList(0, link.arguments().size() - 1).stream()
                    .map(field -> expressions.operand(field, before))
                    .toList());
        }
        Value rest = count == links.size()
                ? expressions.operand(end, before)
                : part(constructor, links.subList(count, links.size()), end, before);
        while (count > 0) {
            boolean run = count % RUN == 0 && constructor.fields().size() <= MOST_FIELDS;
            int start = count - (run ? RUN : 1);
            Position position = links.get(start).position();
            List<Value> operands = new ArrayList<>();
            fields.subList(start, count).forEach(operands::addAll);
            operands.add(rest);
            Operation operation = run
                    ? runs.computeIfAbsent(constructor, key -> newRun(key, position))
                            .with(operands)
                    : new Operation.Construct(constructor, operands, position);
            rest = before.let(rest(constructor), operation, position);
            count = start;
        }
        return rest;
    }

    private Value part(Constructor constructor, List<Expr.Apply> links, Expr end, PendingSteps before) {
        PendingSteps inside = new PendingSteps();
        Body body = inside.then(new Body.Return(chain(constructor, links, end, inside)));
        Position position = links.get(0).position();
        return before.let(rest(constructor), expressions.parts().lift(body, constructor.type(), position), position);
    }

    private Operation.Call newRun(Constructor constructor, Position position) {
        int each = constructor.fields().size() - 1;
        List<Variable> standIns = new ArrayList<>();
        for (int i = 0; i < RUN * each; i++) {
            standIns.add(new Variable("item", constructor.fields().get(i % each)));
        }
        standIns.add(rest(constructor));
        List<Value> values = Value.uses(standIns, position);
        PendingSteps steps = new PendingSteps();
        Value rest = Iterables.getLast(values);
        for (int link = RUN - 1; link >= 0; link--) {
            List<Value> operands = new ArrayList<>(values.subList(link * each, (link + 1) * each));
            operands.add(rest);
            rest = steps.let(rest(constructor), new Operation.Construct(constructor, operands, position), position);
        }
        return expressions.parts().lift(values, steps.then(new Body.Return(rest)), constructor.type(), position);
    }

    private static Variable rest(Constructor constructor) {
        return new Variable("rest", constructor.type());
    }
}
