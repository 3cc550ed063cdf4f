package org.pika.lang.output.certificate;

import static org.pika.lang.output.certificate.Gallina.line;
import static org.pika.lang.output.certificate.Gallina.string;
import static org.pika.lang.output.certificate.Gallina.strings;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.pika.lang.core.Constructor;
import org.pika.lang.core.Expr;
import org.pika.lang.core.Function;
import org.pika.lang.core.Program;
import org.pika.lang.core.Type;
import org.pika.lang.middle.flatten.Branching;
import org.pika.lang.middle.specialise.FreeLocals;
import org.pika.lang.middle.specialise.Provenance;
import org.pika.synth.ssl.Operator;
import org.pika.synth.ssl.Width;

/**
 * Prints one function of the source as a {@code declaration} of {@code Source.v}, a phrase for each expression. It adds
 * the arguments that a function's type has and its text leaves unnamed, so that each function runs when it has them all.
 */
final class CoqSourceWriter {
    private final Program program;
    private final Provenance provenance;
    private final String function;
    private final UnaryOperator<String> families;
    private final StringBuilder text = new StringBuilder();
    private final CoqDeclaration written = new CoqDeclaration();
    private int lambdas;
    private boolean returnsLocal;

    private CoqSourceWriter(String function, Program program, Provenance provenance, UnaryOperator<String> families) {
        this.function = function;
        this.program = program;
        this.provenance = provenance;
        this.families = families;
    }

    /** {@code families} gives the identifier for the constructors of a data type. */
    static CoqDeclaration write(
            Function function, Program program, Provenance provenance, UnaryOperator<String> families) {
        CoqSourceWriter writer = new CoqSourceWriter(function.name(), program, provenance, families);
        List<String> names = SourceSpelling.numbered(0, function.parameters().size());
        Width result = function.result().width();
        writer.avoid(Hindrance.WIDTH, result.isNarrow() || SourceSpelling.isNarrow(function.parameters()));
        writer.text.append("by_equations " + strings(names) + " "
                + CoqFunctionWriter.sort(function.result().type()));
        writer.equations(
                function.equations(), row -> names.subList(row.patterns().size(), names.size()), true, 1);
        writer.avoid(
                Hindrance.NARROW_BRANCH,
                result.isNarrow() && writer.returnsLocal && !writer.written.branches.isEmpty());
        writer.written.term = result.isNarrow()
                ? "narrow_result " + Gallina.bounds(result) + " (" + writer.text + ")"
                : writer.text.toString();
        return writer.written;
    }

    private void avoid(Hindrance hindrance, boolean isThere) {
        if (isThere) {
            written.hindrances.add(hindrance);
        }
    }

    private void equations(
            List<Function.Equation> rows,
            java.util.function.Function<Function.Equation, List<String>> unnamed,
            boolean isLast,
            int depth) {
        int places =
                Hindrances.places(rows.stream().map(Function.Equation::patterns).toList());
        avoid(Hindrance.SIZE, places > Hindrances.MOST_PLACES);
        avoid(Hindrance.WIDE_PATTERNS, places > Hindrances.MOST_FAILING_PLACES);
        text.append(" [");
        String separator = "";
        for (Function.Equation row : rows) {
            text.append(separator)
                    .append(line(depth))
                    .append("row ")
                    .append(Gallina.list(row.patterns(), pattern -> SourceSpelling.pattern(pattern, families)));
            separator = ";";
            String opening = " [";
            for (Function.Guarded each : row.bodies()) {
                text.append(opening)
                        .append(row.bodies().size() > 1 ? line(depth + 1) : "")
                        .append(each.alwaysApplies() ? "always " : "when ");
                opening = ";";
                if (!each.alwaysApplies()) {
                    if (Hindrances.isBranchingGuard(firstOrder(each.guard()), program)) {
                        written.largeGuards.add(firstOrder(each.guard()).position());
                    }
                    value(each.guard(), depth + 1);
                    text.append(' ');
                }
                applied(each.body(), unnamed.apply(row), isLast, depth + 1);
            }
            text.append(']');
        }
        text.append(']');
    }

    private Expr firstOrder(Expr expr) {
        return provenance.rewritten().getOrDefault(expr, expr);
    }

    private void applied(Expr body, List<String> arguments, boolean isLast, int depth) {
        text.append(arguments.isEmpty() ? "" : "(Apply ");
        phrase(body, isLast, depth);
        text.append(arguments.isEmpty() ? "" : " " + strings(arguments) + ")");
    }

    private void values(List<Expr> exprs, int depth) {
        text.append(" [");
        for (int i = 0; i < exprs.size(); i++) {
            text.append(i == 0 ? "" : "; ");
            value(exprs.get(i), depth);
        }
        text.append(']');
    }

    /** An operand. A function that is chosen by a test is chosen each time that it is called. */
    private void value(Expr expr, int depth) {
        if (!(expr.type() instanceof Type.Arrow)) {
            phrase(expr, false, depth);
        } else if (expr instanceof Expr.Lower lower) {
            avoid(Hindrance.STATED_WIDTH, Hindrances.isNarrow(lower.form()));
            value(lower.value(), depth);
        } else if (expr instanceof Expr.Apply apply) {
            apply(apply, () -> value(apply.function(), depth), depth);
        } else if (expr instanceof Expr.Let let) {
            let(let, () -> value(let.body(), depth), depth);
        } else if (expr instanceof Expr.Local || expr instanceof Expr.Global || expr instanceof Expr.Construct) {
            phrase(expr, false, depth);
        } else {
            lambda(
                    expr,
                    Optional.ofNullable(provenance.lifted().get(expr)).orElseGet(() -> fresh("lambda")),
                    true,
                    depth);
        }
    }

    private String fresh(String word) {
        lambdas++;
        return function + " " + word + " " + lambdas;
    }

    /** {@code isLast} says whether its value, or what it is called for, is the result of a function. */
    private void phrase(Expr expr, boolean isLast, int depth) {
        boolean chooses = expr instanceof Expr.If
                || expr instanceof Expr.Case
                || expr instanceof Expr.Binary binary && binary.operator().isConnective();
        if (chooses && !isLast && expr.type() instanceof Type.Arrow) {
            written.hindrances.add(Hindrance.CHOSEN_FUNCTION);
        } else if (chooses && !isLast && Branching.branches(firstOrder(expr), program)) {
            String name = fresh("branch");
            written.branches.put(name, expr.position());
            lambda(expr, name, true, depth);
            return;
        }
        expr.<Runnable>match(
                        integer -> () -> text.append(Gallina.number(integer.value())),
                        bool -> () -> text.append(bool.value() ? "1" : "0"),
                        local -> () -> local(local, isLast),
                        global -> () -> global(global.name()),
                        construct -> () -> constructor(construct.constructor()),
                        trap -> () -> text.append("Stop"),
                        apply -> () -> call(apply, isLast, depth),
                        lower -> () -> lower(lower, isLast, depth),
                        lambda -> () -> calledLambda(lambda, isLast, depth),
                        let -> () -> let(let, () -> phrase(let.body(), isLast, depth), depth),
                        test -> () -> test(test, isLast, depth),
                        choice -> () -> choice(choice, isLast, depth),
                        unary -> () -> prefix(unary.operator().row().coq(), unary.parts(), depth),
                        binary -> () -> binary(binary, isLast, depth),
                        call -> () -> onArray(call, depth))
                .run();
    }

    private void local(Expr.Local local, boolean isLast) {
        returnsLocal |= isLast;
        text.append(string(local.name()));
    }

    private void global(String name) {
        written.functions.add(name);
        Function callee = program.functions().get(name);
        text.append("(Global "
                + string(
                        callee.isForeign() || SourceSpelling.isNarrow(callee.parameters())
                                ? SourceSpelling.caller(name)
                                : name)
                + ")");
    }

    private void constructor(Constructor constructor) {
        if (constructor.fields().isEmpty()) {
            text.append("(NEW " + string(constructor.name()) + " [])");
        } else {
            avoid(Hindrance.WIDTH, !constructor.widths().isEmpty());
            written.constructors.add(constructor);
            text.append("(Global " + string(SourceSpelling.builder(constructor)) + ")");
        }
    }

    /** A stated layout changes no value. The operand of one is in the middle of an expression. */
    private void lower(Expr.Lower lower, boolean isLast, int depth) {
        if (lower.type() instanceof Type.Arrow) {
            value(lower, depth);
        } else if (lower.form().width().isNarrow()) {
            written.hindrances.add(Hindrance.WIDTH);
            prefix("narrowed " + Gallina.bounds(lower.form().width()), lower.parts(), depth);
        } else {
            phrase(lower.value(), isLast && !lower.form().statesLayout(), depth);
        }
    }

    private void call(Expr.Apply apply, boolean isLast, int depth) {
        avoid(Hindrance.LONG_CHAIN, Hindrances.links(apply) >= Hindrances.LONG_CHAIN && Hindrances.mayStop(apply));
        avoid(Hindrance.SIZE, Hindrances.links(apply) == Hindrances.MOST_LINKS);
        if (written.hindrances.contains(Hindrance.SIZE)) {
            return;
        }
        int count = apply.arguments().size();
        if (apply.function() instanceof Expr.Construct construct
                && construct.constructor().fields().size() == count
                && construct.constructor().widths().isEmpty()) {
            text.append("(NEW " + string(construct.constructor().name()));
            values(apply.arguments(), depth);
            text.append(')');
        } else if (apply.function() instanceof Expr.Lambda lambda
                && lambda.name().isEmpty()
                && lambda.parameters().size() == count) {
            avoid(Hindrance.REORDERED_TRAP, Hindrances.reordersTrap(apply));
            text.append("(Match");
            values(apply.arguments(), depth);
            text.append(" [row " + strings(lambda.parameters()) + " [always ");
            phrase(lambda.body(), isLast, depth);
            text.append("]])");
        } else {
            apply(apply, () -> phrase(apply.function(), isLast, depth), depth);
        }
    }

    private void apply(Expr.Apply apply, Runnable callee, int depth) {
        avoid(Hindrance.REORDERED_TRAP, Hindrances.reordersTrap(apply));
        text.append("(Apply ");
        callee.run();
        values(apply.arguments(), depth);
        text.append(')');
    }

    private void calledLambda(Expr.Lambda lambda, boolean isLast, int depth) {
        String name = fresh("lambda");
        written.unfolded.add(name);
        lambda(lambda, name, isLast, depth);
    }

    /** A lambda, or another expression as a function of the parameters of its type. */
    private void lambda(Expr expr, String name, boolean isLast, int depth) {
        List<String> captured =
                FreeLocals.of(expr).stream().map(Expr.Local::name).toList();
        List<Type> positions = expr.type().positions();
        List<String> parameters = new ArrayList<>(expr instanceof Expr.Lambda lambda ? lambda.parameters() : List.of());
        List<String> unnamed = SourceSpelling.numbered(parameters.size(), positions.size() - 1);
        parameters.addAll(unnamed);
        Optional<String> itself = expr instanceof Expr.Lambda lambda
                ? lambda.name().filter(own -> !parameters.contains(own))
                : Optional.empty();
        text.append("(Lambda " + string(name) + " " + strings(captured) + " " + strings(parameters) + " "
                + CoqFunctionWriter.sort(positions.get(positions.size() - 1)) + line(depth + 1));
        itself.ifPresent(own -> text.append(
                "(LET " + string(own) + " := Apply (Global " + string(name) + ") " + strings(captured) + " IN "));
        applied(expr instanceof Expr.Lambda lambda ? lambda.body() : expr, unnamed, isLast, depth + 1);
        text.append(itself.isPresent() ? "))" : ")");
    }

    private void let(Expr.Let let, Runnable body, int depth) {
        text.append("(LET " + string(let.name()) + " := ");
        value(let.value(), depth + 1);
        text.append(" IN").append(line(depth));
        body.run();
        text.append(')');
    }

    private void test(Expr.If test, boolean isLast, int depth) {
        if (!isLast && SourceSpelling.isArithmetic(test.yes()) && SourceSpelling.isArithmetic(test.no())) {
            prefix("SELECT", test.parts(), depth);
            return;
        }
        text.append("(IF ");
        value(test.condition(), depth + 1);
        text.append(line(depth)).append("THEN ");
        phrase(test.yes(), isLast, depth + 1);
        text.append(line(depth)).append("ELSE ");
        phrase(test.no(), isLast, depth + 1);
        text.append(')');
    }

    private void choice(Expr.Case choice, boolean isLast, int depth) {
        avoid(Hindrance.CHOSEN_FUNCTION, choice.subject().type() instanceof Type.Arrow);
        text.append("(Match");
        values(List.of(choice.subject()), depth + 1);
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
        if (binary.operator().isConnective()
                && (Branching.branches(firstOrder(binary), program) || !SourceSpelling.isArithmetic(binary.right()))) {
            boolean both = binary.operator() == Operator.AND;
            text.append("(IF ");
            value(binary.left(), depth);
            text.append(both ? " THEN " : " THEN 1 ELSE ");
            phrase(binary.right(), isLast, depth);
            text.append(both ? " ELSE 0)" : ")");
        } else {
            text.append('(');
            value(binary.left(), depth);
            text.append(' ').append(binary.operator().spelling().coq()).append(' ');
            value(binary.right(), depth);
            text.append(')');
        }
    }

    private void prefix(String word, List<Expr> operands, int depth) {
        text.append('(').append(word);
        for (Expr operand : operands) {
            text.append(' ');
            value(operand, depth);
        }
        text.append(')');
    }

    private void onArray(Expr.OnArray call, int depth) {
        List<Expr> operands = new ArrayList<>();
        CoqArrays.constants(call.primitive()).forEach(item -> operands.add(new Expr.IntValue(item, call.position())));
        operands.addAll(call.operands());
        text.append("(on_array " + string(CoqArrays.row(call.primitive())));
        values(operands, depth);
        text.append(')');
    }
}
