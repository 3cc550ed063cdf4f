package org.pika.lang.output.certificate;

import static org.pika.lang.output.certificate.Gallina.string;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.pika.lang.core.Constructor;
import org.pika.lang.core.Expr;
import org.pika.lang.core.Form;
import org.pika.lang.core.Pattern;

/** How a certificate spells the names, widths and patterns of the source, and which branches it spells as operations. */
final class SourceSpelling {
    private SourceSpelling() {}

    /** Names that no variable has. */
    static List<String> numbered(int from, int to) {
        return IntStream.range(from, to)
                .mapToObj(index -> Integer.toString(index + 1))
                .toList();
    }

    /** The name of a constructor as a function. */
    static String builder(Constructor constructor) {
        return "new " + constructor.type().name() + "." + constructor.name();
    }

    /** The name of the function that calls one which is supplied in C or has narrow parameters, after testing these. */
    static String caller(String function) {
        return "call " + function;
    }

    static boolean isNarrow(List<Form> parameters) {
        return parameters.stream().anyMatch(each -> each.width().isNarrow());
    }

    static String pattern(Pattern pattern, UnaryOperator<String> families) {
        return pattern.match(
                wildcard -> "Any",
                bind -> string(bind.name()),
                named -> "As " + string(named.name()) + " (" + pattern(named.pattern(), families) + ")",
                integer -> Gallina.number(integer.value()),
                bool -> "Truth " + bool.value(),
                built -> "Built " + families.apply(built.constructor().type().name()) + " "
                        + string(built.constructor().name()) + " "
                        + Gallina.list(built.fields(), field -> pattern(field, families)));
    }

    /** Whether it can neither trap nor call a function, so that nothing shows whether it is skipped. */
    static boolean isArithmetic(Expr expr) {
        if (expr instanceof Expr.Apply apply) {
            return apply.function() instanceof Expr.Lambda lambda
                    && lambda.parameters().size() == apply.arguments().size()
                    && isArithmetic(lambda.body())
                    && apply.arguments().stream().allMatch(SourceSpelling::isArithmetic);
        }
        boolean divides = expr instanceof Expr.Binary binary
                && binary.operator().needsDivisor()
                && !(binary.right() instanceof Expr.IntValue divisor && divisor.value() != 0);
        return !(divides
                        || expr instanceof Expr.Lower lower
                                && lower.form().width().isNarrow()
                        || expr instanceof Expr.Global
                        || expr instanceof Expr.Trap
                        || expr instanceof Expr.Case
                        || expr instanceof Expr.OnArray)
                && expr.parts().stream().allMatch(SourceSpelling::isArithmetic);
    }
}
