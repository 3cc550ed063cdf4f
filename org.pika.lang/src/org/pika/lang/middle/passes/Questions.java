package org.pika.lang.middle.passes;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.pcollections.HashTreePSet;
import org.pcollections.PSet;
import org.pika.lang.core.Form;
import org.pika.lang.core.Position;
import org.pika.lang.core.Type;
import org.pika.lang.middle.flat.Body;
import org.pika.lang.middle.flat.LayoutTable;
import org.pika.lang.middle.flat.Operation;
import org.pika.lang.middle.flat.Value;
import org.pika.lang.middle.flat.Variable;
import org.pika.lang.middle.flat.VariableUses;
import org.pika.synth.ssl.Operator;

/**
 * Rids a body of a value that it only inspects. Each thing that it finds out about the value becomes a question: a small
 * body over that value, which someone else answers.
 *
 * <pre>
 * if r is Cons(x, t)        which = ANSWER(if r is Cons return 0; return 1)
 *   n = length(t)           if which == 0
 *   return n + x              x = ANSWER(if r is Cons(x, t) return x)
 * return 0                    n = ANSWER(if r is Cons(x, t) return length(t))
 *                             return n + x
 *                           return 0
 * </pre>
 */
final class Questions {
    private final LayoutTable layouts;
    private final BiFunction<Body, Form, Operation> answer;
    private final Position position;

    /** The value and those of its parts that are in scope, and the matches that lead from the value to here. */
    private record Place(PSet<Variable> parts, UnaryOperator<Body> matches) {}

    private Questions(LayoutTable layouts, BiFunction<Body, Form, Operation> answer, Position position) {
        this.layouts = layouts;
        this.answer = answer;
        this.position = position;
    }

    /** {@code answer} is given each question and the form of its result. */
    static Body ask(Body body, Value.Use value, LayoutTable layouts, BiFunction<Body, Form, Operation> answer) {
        return new Questions(layouts, answer, value.position())
                .rewrite(body, new Place(HashTreePSet.singleton(value.variable()), UnaryOperator.identity()));
    }

    private Body rewrite(Body body, Place place) {
        if (Value.dataIn(body.operands()).stream().noneMatch(place.parts::contains)) {
            return body.mapNext(next -> rewrite(next, place));
        } else if (body instanceof Body.Let let) {
            Body question = Body.returning(let.variable(), let.operation(), position);
            return asking(let.variable(), question, place, rewrite(let.rest(), place));
        }
        return match((Body.Match) body, place);
    }

    private Body asking(Variable variable, Body question, Place place, Body rest) {
        return new Body.Let(variable, answer.apply(place.matches.apply(question), variable.form()), rest);
    }

    private Body match(Body.Match match, Place place) {
        List<Body> branches = new ArrayList<>();
        List<Body.Arm> numbered = new ArrayList<>();
        for (Body.Arm arm : match.arms()) {
            numbered.add(
                    new Body.Arm(arm.constructor(), arm.fields(), new Body.Return(new Value.Int(branches.size()))));
            branches.add(arm(match, arm, place));
        }
        match.otherwise().ifPresent(otherwise -> branches.add(rewrite(otherwise, place)));
        Variable which = new Variable("which", Type.Scalar.INT);
        if (branches.size() == 1) {
            // A match uses its value even where it has no choice, so the lookup's trap must come before what follows.
            branches.add(twoResults());
        }
        Body choice = branches.get(branches.size() - 1);
        for (int i = branches.size() - 2; i >= 0; i--) {
            Value test = new Value.Binary(Operator.EQUAL, new Value.Use(which, position), new Value.Int(i));
            choice = new Body.If(test, branches.get(i), choice);
        }
        Optional<Body> last = match.otherwise().map(otherwise -> new Body.Return(new Value.Int(numbered.size())));
        return asking(which, new Body.Match(match.subject(), numbered, last), place, choice);
    }

    private Body twoResults() {
        return new Body.Trap("a lookup gave two results", position);
    }

    private Body arm(Body.Match match, Body.Arm arm, Place outer) {
        Optional<Body> otherwise =
                Optional.of(twoResults()).filter(trap -> match.next().size() > 1);
        Function<Body, Body> matching = inner -> new Body.Match(
                match.subject(), List.of(new Body.Arm(arm.constructor(), arm.fields(), inner)), otherwise);
        Place place = new Place(
                outer.parts.plusAll(
                        arm.fields().stream().filter(layouts::ownsMemory).toList()),
                inner -> outer.matches.apply(matching.apply(inner)));
        VariableUses mentions = VariableUses.in(arm.body());
        Body body = rewrite(arm.body(), place);
        for (Variable field : arm.fields()) {
            if (!layouts.ownsMemory(field) && mentions.of(field) > 0) {
                body = asking(field, new Body.Return(new Value.Use(field, position)), place, body);
            }
        }
        return body;
    }
}
