package org.pika.lang.output.certificate;

import static org.pika.lang.output.certificate.Gallina.string;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pika.lang.core.Constructor;
import org.pika.lang.core.Expr;
import org.pika.lang.core.Form;
import org.pika.lang.core.Function;
import org.pika.lang.core.Pattern;
import org.pika.lang.core.Phrasing;
import org.pika.lang.core.Type;
import org.pika.synth.ssl.Width;

/** How a certificate spells the names, widths and patterns of the source. */
final class SourceSpelling {
    private SourceSpelling() {}

    /** Names that no variable has. */
    static List<String> numbered(int from, int to) {
        return IntStream.range(from, to)
                .mapToObj(index -> Integer.toString(index + 1))
                .toList();
    }

    /** The name of a function at its types, as {@code instance} of {@code Generics.v} makes it. */
    static String name(Function function) {
        return function.generic().phrasing() instanceof Phrasing.Derived derived
                ? symbol(derived.comparer()) + " " + TypeSpelling.inName(derived.type())
                : ((Phrasing.Declared) function.generic().phrasing()).function()
                        + function.generic().arguments().values().stream()
                                .map(type -> " " + TypeSpelling.inName(type))
                                .collect(Collectors.joining());
    }

    private static String symbol(Phrasing.Comparer comparer) {
        return switch (comparer) {
            case EQUAL -> "==";
            case COMPARE -> "<=>";
            case RANK -> "#";
            case EQUAL_FROM -> "==...";
            case COMPARE_FROM -> "<=>...";
        };
    }

    /** The constructor that is applied here, if it has all its fields and tests none. */
    static Optional<Constructor> built(Expr.Apply apply) {
        return apply.function() instanceof Expr.Construct construct
                        && construct.constructor().fields().size()
                                == apply.arguments().size()
                        && construct.constructor().widths().isEmpty()
                ? Optional.of(construct.constructor())
                : Optional.empty();
    }

    /** The name of a constructor as a function. */
    static String builder(Constructor constructor) {
        return "new:" + TypeSpelling.family(constructor.type().family()) + "." + constructor.name();
    }

    /** The name of the function that tests the widths of another's arguments, and then calls it. */
    static String caller(String function) {
        return "call:" + function;
    }

    /** Whether the function is named through its {@link #caller}. */
    static boolean hasCaller(Function function) {
        return function.isForeign() || function.result().width().isNarrow() || isNarrow(function.parameters());
    }

    static boolean isNarrow(List<Form> forms) {
        return forms.stream().anyMatch(each -> each.width().isNarrow());
    }

    /** The phrase or the declaration under a word of {@code Written.v} that takes the width, if that is narrow. */
    static String within(String word, Width width, String term) {
        return width.isNarrow() ? "(" + word + " " + Gallina.bounds(width) + " " + term + ")" : term;
    }

    /** The declaration, for callers that have tested its numbered parameters. */
    static String withTestedParameters(List<Form> parameters, String declaration) {
        String term = declaration;
        for (int i = 0; i < parameters.size(); i++) {
            if (parameters.get(i).width().isNarrow()) {
                term = "narrow_parameter " + string(Integer.toString(i + 1)) + " "
                        + Gallina.bounds(parameters.get(i).width()) + " (" + term + ")";
            }
        }
        return term;
    }

    /** {@code families} gives the identifier for the constructors of a data type. */
    static String pattern(Pattern pattern, java.util.function.Function<Type.Data, String> families) {
        return pattern.match(
                wildcard -> "Any",
                bind -> string(bind.name()),
                named -> "As " + string(named.name()) + " (" + pattern(named.pattern(), families) + ")",
                integer -> Gallina.number(integer.value()),
                bool -> "Truth " + bool.value(),
                built -> "OF " + families.apply(built.constructor().type()) + " "
                        + string(built.constructor().name()) + " "
                        + Gallina.list(
                                IntStream.range(0, built.fields().size())
                                        .boxed()
                                        .toList(),
                                i -> field(
                                        built.constructor().width(i),
                                        pattern(built.fields().get(i), families))));
    }

    private static String field(Width width, String pattern) {
        return width.isNarrow() ? "Ranged " + Gallina.bounds(width) + " (" + pattern + ")" : pattern;
    }
}
