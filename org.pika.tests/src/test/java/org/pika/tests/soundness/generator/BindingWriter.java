package org.pika.tests.soundness.generator;

import static org.pika.tests.soundness.generator.Type.Scalar.BOOL;
import static org.pika.tests.soundness.generator.Type.Scalar.INT;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.function.Function;
import org.pika.tests.soundness.generator.Scope.Recursion;
import org.pika.tests.soundness.generator.Scope.Size;

/** Writes the expressions that bind names: matches, {@code let}s and local functions. */
record BindingWriter(ExpressionWriter expressions, World world, Dice dice) {
    String match(Type type, Scope scope, int size) {
        List<Type> known = scope.variables().stream()
                .map(Scope.Variable::type)
                .filter(Type.Data.class::isInstance)
                .toList();
        Type subject = known.isEmpty() || dice.percent(25) ? world.firstOrder() : dice.pick(known);
        if (world.wants(World.Taste.TUPLES, 15)) {
            subject = Type.Data.tuple(List.of(subject, expressions.typeAtHand(scope)));
        }
        return "case " + expressions.write(subject, scope, dice.between(0, 1)) + " of "
                + arms(subject, Size.UNRELATED, type, scope, size);
    }

    /** Matches the result of a lookup, which the arms may use again. */
    String inspect(Callable lookup, Type type, Scope scope, int size) {
        Type found = lookup.result().type();
        String name = world.names.variable(List.of());
        String call = world.layouts.lowered(found, expressions.calls().call(lookup, scope, dice.between(0, 1)), scope);
        return "let " + name + " := " + call + " in case " + name + " of "
                + arms(found, Size.UNRELATED, type, scope.with(name, found), size + 1);
    }

    private String arms(Type subject, Size parts, Type type, Scope scope, int size) {
        List<Constructor> constructors = subject instanceof Type.Data data ? data.constructors() : List.of();
        List<String> arms = new ArrayList<>();
        if (dice.percent(15)) {
            PatternWriter patterns = new PatternWriter(world);
            String pattern = patterns.refutable(subject, parts, 0);
            Scope inner = scope.with(patterns.bound());
            arms.add(pattern + " | " + expressions.write(BOOL, inner, dice.between(0, 1)) + " := "
                    + expressions.write(type, inner, size / 2));
        }
        if (!constructors.isEmpty() && (parts == Size.PART || dice.percent(50))) {
            for (Constructor constructor : dice.shuffled(constructors)) {
                arms.add(arm(
                        patterns -> patterns.construct(subject, constructor, parts, 0),
                        type,
                        scope,
                        size / constructors.size()));
            }
        } else {
            arms.add(arm(patterns -> patterns.refutable(subject, parts, dice.between(0, 1)), type, scope, size / 2));
            if (dice.percent(96)) {
                arms.add(arm(patterns -> patterns.irrefutable(subject, Size.UNRELATED), type, scope, size / 2));
            }
        }
        return "{ " + String.join("; ", arms) + " }";
    }

    private String arm(Function<PatternWriter, String> pattern, Type type, Scope scope, int size) {
        PatternWriter patterns = new PatternWriter(world);
        return pattern.apply(patterns) + " := " + expressions.write(type, scope.with(patterns.bound()), size);
    }

    /** Often binds the result of a call, which is how calls of every result type come about. */
    String let(Type type, Scope scope, int size) {
        CallWriter calls = expressions.calls();
        List<Callable> callees =
                dice.percent(25) ? world.libraryFunctions : calls.callees(scope).toList();
        List<Recursion> recursions = calls.recursions(scope);
        int share = dice.between(0, size / 2);
        if (!recursions.isEmpty() && dice.percent(50)) {
            Recursion recursion = dice.pick(recursions);
            return bind(
                    recursion.function().result().type(),
                    calls.recurse(recursion, scope, share),
                    type,
                    scope,
                    size - share);
        } else if (!callees.isEmpty() && dice.percent(60)) {
            return letCall(dice.pick(callees), type, scope, size);
        }
        Type bound = dice.percent(50) ? world.firstOrder() : expressions.typeAtHand(scope);
        return bind(bound, expressions.write(bound, scope, share + 1), type, scope, size - share);
    }

    /** A call, then an expression that may use its result. */
    String letCall(Callable callee, Type type, Scope scope, int size) {
        Callable instance = expressions.calls().instance(callee, new HashMap<>(), scope);
        return bind(
                instance.result().type(), expressions.calls().call(instance, scope, size / 2), type, scope, size / 2);
    }

    private String bind(Type bound, String value, Type type, Scope scope, int size) {
        String lowered = world.layouts.lowered(bound, value, scope);
        if (bound.equals(type) && dice.percent(40)) {
            return lowered;
        }
        PatternWriter patterns = new PatternWriter(world);
        String pattern = dice.percent(2)
                ? patterns.refutable(bound, Size.UNRELATED, 0)
                : patterns.irrefutable(bound, Size.UNRELATED);
        return "let " + pattern + " := " + lowered + " in "
                + expressions.lively(type, scope.with(patterns.bound()), Math.max(size, bound.equals(type) ? 0 : 1));
    }

    /** The function is called at once, so that the types of a lambda's parameters are known. */
    String letFunction(Type type, Scope scope, int size) {
        Type.Arrow arrow = world.arrow();
        String name = world.names.plain("local");
        Callable local = Callable.of(name, arrow.parameters(), arrow.result(), false);
        return "let " + name + " := " + expressions.write(arrow, scope, size / 2) + " in "
                + letCall(local, type, scope.with(name, arrow), size);
    }

    /** A local function that calls itself, on a part of its first argument or on a smaller number. */
    String loop(Type type, Scope scope, int size) {
        Type measured = expressions.typeAtHand(scope) instanceof Type.Data data
                        && data.constructors().size() > 1
                ? data
                : INT;
        Type carried = dice.percent(60) ? type : expressions.typeAtHand(scope);
        Callable local = Callable.of(world.names.plain("local"), List.of(measured, carried), type, false);
        PatternWriter patterns = new PatternWriter(world);
        String first = patterns.variable(measured, measured == INT ? Size.COUNTER : Size.UNRELATED);
        String left = local.name() + " " + first + " " + patterns.irrefutable(carried, Size.UNRELATED);
        Scope inner = scope.within(new Recursion(local, 0)).with(patterns.bound());
        String body = measured == INT
                ? "if " + first + " < 1 || " + first + " > 6 then "
                        + expressions.operand(type, inner.withoutRecursion(), 0) + " else "
                        + expressions.write(type, inner, size)
                : "case " + first + " of " + arms(measured, Size.PART, type, inner, size + 1);
        Scope after = dice.percent(30) ? scope.with(local.name(), local.typeAfter(0)) : scope;
        return "let " + left + " := " + body + " in "
                + (after == scope ? expressions.calls().call(local, scope, 1) : letCall(local, type, after, size));
    }
}
