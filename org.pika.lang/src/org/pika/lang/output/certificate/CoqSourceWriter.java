package org.pika.lang.output.certificate;

import static org.pika.lang.output.certificate.Gallina.line;
import static org.pika.lang.output.certificate.Gallina.string;
import static org.pika.lang.output.certificate.Gallina.strings;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.pika.lang.core.Expr;
import org.pika.lang.core.Form;
import org.pika.lang.core.Function;
import org.pika.lang.core.Phrasing;
import org.pika.lang.core.Position;
import org.pika.lang.core.Program;
import org.pika.lang.core.Type;
import org.pika.lang.middle.specialise.FreeLocals;
import org.pika.synth.ssl.Width;

/**
 * Prints one function of the source as a {@code declaration} of {@code Source.v}, a phrase for each expression, with its
 * type variables kept. It adds the arguments that a function's type has and its text leaves unnamed, so that each function
 * runs when it has them all.
 */
final class CoqSourceWriter {
    /** What the functions of one certificate share. {@code families} gives the identifier for the constructors of a type. */
    record Context(Program program, FlatParts parts, java.util.function.Function<Type.Data, String> families) {}

    private final Context context;
    private final Function function;
    private final Phrasing.Declared phrasing;
    private final Set<Integer> otherBranches;
    private final StringBuilder text = new StringBuilder();
    private final CoqDeclaration written = new CoqDeclaration();
    private final CoqCallWriter calls;
    private int lambdas;
    private int choices;

    private CoqSourceWriter(Context context, Function function, Set<Integer> otherBranches) {
        this.context = context;
        this.function = function;
        this.otherBranches = otherBranches;
        phrasing = (Phrasing.Declared) function.generic().phrasing();
        calls = new CoqCallWriter(this, context.program(), phrasing, text, written);
    }

    /** {@code otherBranches} are the choices that are parts in another instance. */
    static CoqDeclaration write(Context context, Function function, Set<Integer> otherBranches) {
        CoqSourceWriter writer = new CoqSourceWriter(context, function, otherBranches);
        List<String> names = SourceSpelling.numbered(0, function.parameters().size());
        writer.text.append("by_equations " + strings(names) + " "
                + writer.sort(function.equations().get(0).bodies().get(0).body()));
        writer.equations(
                function.equations(), row -> names.subList(row.patterns().size(), names.size()), true, 1);
        Width result = function.result().width();
        String term = result.isNarrow()
                ? "narrow_result " + Gallina.bounds(result) + " (" + writer.text + ")"
                : writer.text.toString();
        writer.written.term = SourceSpelling.withTestedParameters(function.parameters(), term);
        return writer.written;
    }

    private boolean isGeneric() {
        return !function.generic().arguments().isEmpty();
    }

    /** That of the expression's value or result. {@code Pointer} asks nothing of a value. */
    private String sort(Expr expr) {
        if (!isGeneric() || expr instanceof Expr.Binary) {
            return TypeSpelling.sort(expr.type());
        } else if (phrasing.results().containsKey(expr)) {
            return TypeSpelling.IN_FUNCTIONS.sort(phrasing.results().get(expr));
        }
        boolean endsInPart = expr instanceof Expr.Let
                || expr instanceof Expr.If
                || expr instanceof Expr.Case
                || expr instanceof Expr.Lambda;
        return endsInPart ? sort(Iterables.getLast(expr.parts())) : "Pointer";
    }

    private void equations(
            List<Function.Equation> rows,
            java.util.function.Function<Function.Equation, List<String>> unnamed,
            boolean isLast,
            int depth) {
        text.append(" [");
        String separator = "";
        for (Function.Equation row : rows) {
            text.append(separator)
                    .append(line(depth))
                    .append("row ")
                    .append(Gallina.list(
                            row.patterns(), pattern -> SourceSpelling.pattern(pattern, context.families())));
            separator = ";";
            String opening = " [";
            for (Function.Guarded each : row.bodies()) {
                text.append(opening)
                        .append(row.bodies().size() > 1 ? line(depth + 1) : "")
                        .append(each.alwaysApplies() ? "always " : "when ");
                opening = ";";
                if (!each.alwaysApplies()) {
                    guard(each.guard(), depth + 1);
                    text.append(' ');
                }
                applied(unnamed.apply(row), () -> phrase(each.body(), isLast, depth + 1));
            }
            text.append(']');
        }
        text.append(']');
    }

    private void guard(Expr guard, int depth) {
        branch(guard, context.parts().ofGuard(guard), false, isLast -> phrase(guard, isLast, depth), depth);
    }

    private void applied(List<String> arguments, Runnable body) {
        text.append(arguments.isEmpty() ? "" : "(Apply ");
        body.run();
        text.append(arguments.isEmpty() ? "" : " " + strings(arguments) + ")");
    }

    /** An operand. A function that is chosen by a test is chosen each time that it is called. */
    void value(Expr expr, int depth) {
        if (!(expr.type() instanceof Type.Arrow)
                || expr instanceof Expr.Local
                || expr instanceof Expr.Global
                || expr instanceof Expr.Construct) {
            phrase(expr, false, depth);
        } else if (expr instanceof Expr.Lower lower) {
            value(lower.value(), depth);
        } else if (expr instanceof Expr.Apply apply) {
            calls.apply(apply, () -> value(apply.function(), depth), depth);
        } else if (expr instanceof Expr.Let let) {
            let(let.name(), let.value(), () -> value(let.body(), depth), depth);
        } else {
            String word = "lambda " + ++lambdas;
            context.parts()
                    .lifted(expr)
                    .ifPresent(name -> written.lifted.put(name, new CoqDeclaration.Lifted(word, captured(expr))));
            lambda(
                    expr,
                    word,
                    () -> phrase(expr instanceof Expr.Lambda lambda ? lambda.body() : expr, true, depth + 1),
                    depth);
        }
    }

    /** {@code isLast} says whether its value, or what it is called for, is the result of a function. */
    void phrase(Expr expr, boolean isLast, int depth) {
        Phrasing.Use use = phrasing.uses().get(expr);
        if (use instanceof Phrasing.Comparison comparison) {
            calls.comparison(comparison, depth);
        } else if (use instanceof Phrasing.Update update) {
            text.append("(update " + TypeSpelling.IN_FUNCTIONS.of(update.item()) + ")");
            if (expr instanceof Expr.Case) {
                written.moved.add(((Type.Data) expr.type()).arguments().get(0));
            }
        } else if (expr instanceof Expr.Case choice && choice.subject().type() instanceof Type.Arrow) {
            Expr.Case named = new Expr.Case(
                    new Expr.Local("0", choice.subject().type(), choice.position()),
                    choice.arms(),
                    choice.type(),
                    choice.position());
            let("0", choice.subject(), () -> choice(choice, named, isLast, depth), depth);
        } else if (expr instanceof Expr.If
                || expr instanceof Expr.Case
                || expr instanceof Expr.Binary binary && binary.operator().isConnective()) {
            choice(expr, expr, isLast, depth);
        } else {
            bare(expr, isLast, depth);
        }
    }

    private void choice(Expr source, Expr printed, boolean isLast, int depth) {
        branch(
                printed,
                isLast ? Optional.empty() : context.parts().ofChoice(source),
                isLast,
                inner -> bare(printed, inner, depth),
                depth);
    }

    /** What is a part in some instance becomes a lambda, which means the same and which the checker follows on its own. */
    private void branch(Expr expr, Optional<Position> part, boolean isLast, Consumer<Boolean> body, int depth) {
        int number = ++choices;
        part.ifPresent(place -> written.branches.put(
                number,
                new CoqDeclaration.Branch(
                        place,
                        function.result().width().isNarrow() && context.parts().isReturned(place))));
        if (part.isPresent() || otherBranches.contains(number)) {
            lambda(expr, "branch " + number, () -> body.accept(isLast || part.isPresent()), depth);
        } else {
            body.accept(isLast);
        }
    }

    private void bare(Expr expr, boolean isLast, int depth) {
        expr.<Runnable>match(
                        integer -> () -> text.append(Gallina.number(integer.value())),
                        bool -> () -> text.append(bool.value() ? "1" : "0"),
                        local -> () -> text.append(string(local.name())),
                        global -> () -> calls.global(global),
                        construct -> () -> calls.constructor(construct.constructor()),
                        trap -> () -> text.append("Stop"),
                        apply -> () -> calls.call(apply, isLast, depth),
                        lower -> () -> lower(lower, isLast, depth),
                        lambda -> () -> calledLambda(lambda, isLast, depth),
                        let -> () -> let(let.name(), let.value(), () -> phrase(let.body(), isLast, depth), depth),
                        test -> () -> test(test, isLast, depth),
                        choice -> () -> match(choice, isLast, depth),
                        unary -> () -> calls.prefix(unary.operator().row().coq(), unary.parts(), depth),
                        binary -> () -> binary(binary, isLast, depth),
                        call -> () -> calls.onArray(call.primitive(), call.operands(), depth))
                .run();
    }

    /** A stated layout changes no value. The operand of one is in the middle of an expression. */
    private void lower(Expr.Lower lower, boolean isLast, int depth) {
        if (lower.type() instanceof Type.Arrow) {
            value(lower, depth);
        } else {
            Form form = lower.form();
            calls.narrowed(
                    form,
                    () -> phrase(
                            lower.value(),
                            isLast && !form.statesLayout() && !form.width().isNarrow(),
                            depth));
        }
    }

    private void calledLambda(Expr.Lambda lambda, boolean isLast, int depth) {
        String word = "lambda " + ++lambdas;
        written.unfolded.add(word);
        lambda(lambda, word, () -> phrase(lambda.body(), isLast, depth + 1), depth);
    }

    private static List<String> captured(Expr expr) {
        return FreeLocals.of(expr).stream().map(Expr.Local::name).toList();
    }

    /** A lambda, or another expression as a function of the parameters of its type. */
    private void lambda(Expr expr, String word, Runnable body, int depth) {
        String name = isGeneric() ? "(part self " + string(word) + ")" : string(phrasing.function() + " " + word);
        String captured = strings(captured(expr).stream().sorted().toList());
        List<String> parameters = new ArrayList<>(expr instanceof Expr.Lambda lambda ? lambda.parameters() : List.of());
        List<String> unnamed = SourceSpelling.numbered(
                parameters.size(), expr.type().positions().size() - 1);
        parameters.addAll(unnamed);
        Optional<String> itself = expr instanceof Expr.Lambda lambda
                ? lambda.name().filter(own -> !parameters.contains(own))
                : Optional.empty();
        text.append(
                "(Lambda " + name + " " + captured + " " + strings(parameters) + " " + sort(expr) + line(depth + 1));
        itself.ifPresent(
                own -> text.append("(LET " + string(own) + " := Apply (Global " + name + ") " + captured + " IN "));
        applied(unnamed, body);
        text.append(itself.isPresent() ? "))" : ")");
    }

    private void let(String name, Expr value, Runnable body, int depth) {
        text.append("(LET " + string(name) + " := ");
        value(value, depth + 1);
        text.append(" IN").append(line(depth));
        body.run();
        text.append(')');
    }

    private void test(Expr.If test, boolean isLast, int depth) {
        text.append("(IF ");
        value(test.condition(), depth + 1);
        text.append(line(depth)).append("THEN ");
        phrase(test.yes(), isLast, depth + 1);
        text.append(line(depth)).append("ELSE ");
        phrase(test.no(), isLast, depth + 1);
        text.append(')');
    }

    private void match(Expr.Case choice, boolean isLast, int depth) {
        text.append("(Match");
        calls.values(List.of(choice.subject()), depth + 1);
        equations(
                choice.arms().stream()
                        .map(arm -> new Function.Equation(List.of(arm.pattern()), arm.bodies(), choice.position()))
                        .toList(),
                row -> List.of(),
                isLast,
                depth);
        text.append(')');
    }

    private void binary(Expr.Binary binary, boolean isLast, int depth) {
        text.append('(');
        value(binary.left(), depth);
        text.append(' ').append(binary.operator().spelling().coq()).append(' ');
        phrase(binary.right(), isLast && binary.operator().isConnective(), depth);
        text.append(')');
    }
}
