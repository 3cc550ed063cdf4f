package org.pika.synth.text;

import java.util.Collections;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.pika.synth.ssl.ArrayOperation;
import org.pika.synth.ssl.ArrayPrimitive;
import org.pika.synth.ssl.Assertion;
import org.pika.synth.ssl.Parameter;
import org.pika.synth.ssl.Specification;
import org.pika.synth.ssl.Specification.Modifier;

/** Reads a specification, whether its precondition stands before the signature or after it. */
final class SpecificationParser {
    private static final Map<String, Modifier> MODIFIERS = Map.of(
            "export", Modifier.EXPORT,
            "partial", Modifier.PARTIAL,
            "bounded", Modifier.BOUNDED,
            "indirect", Modifier.INDIRECT);

    private final SslTokenStream tokens;
    private final AssertionParser assertions;

    SpecificationParser(SslTokenStream tokens, AssertionParser assertions) {
        this.tokens = tokens;
        this.assertions = assertions;
    }

    static boolean startsWith(SslToken token) {
        return token.is("{") || token.is("void") || token.is("primitive") || isModifier(token);
    }

    private static boolean isModifier(SslToken token) {
        return token.kind() == SslToken.Kind.WORD && MODIFIERS.containsKey(token.text());
    }

    /** {@code isGoalAnyway} is asked at the end of one that has no {@code { ?? }}. */
    Specification specification(Set<String> takenNames, BooleanSupplier isGoalAnyway) {
        String doc = tokens.peek().doc();
        Optional<Assertion> leading = tokens.peek().is("{") ? Optional.of(assertions.assertion()) : Optional.empty();
        Optional<ArrayPrimitive> primitive = tokens.accept("primitive") ? Optional.of(primitive()) : Optional.empty();
        Set<Modifier> modifiers = EnumSet.noneOf(Modifier.class);
        while (isModifier(tokens.peek())) {
            modifiers.add(MODIFIERS.get(tokens.next().text()));
        }
        tokens.expect("void");
        SslToken name = tokens.newName("specification", takenNames);
        tokens.expect("(");
        Set<String> taken = new HashSet<>();
        List<Parameter> parameters = parameters(")", taken);
        List<Parameter> ghosts = tokens.accept("[") ? parameters("]", taken) : List.of();
        Assertion pre = leading.orElseGet(assertions::assertion);
        Assertion post = assertions.assertion();
        boolean hasHole = tokens.peek(1).is("??") && tokens.accept("{");
        if (hasHole) {
            tokens.next();
            tokens.expect("}");
        }
        return new Specification(
                name.text(),
                Collections.unmodifiableSet(modifiers),
                parameters,
                ghosts,
                pre,
                post,
                hasHole || isGoalAnyway.getAsBoolean(),
                doc,
                name.location(),
                primitive);
    }

    private ArrayPrimitive primitive() {
        ArrayOperation operation =
                ArrayOperation.named(tokens.peek().text()).orElseThrow(() -> tokens.expected("an operation on arrays"));
        tokens.next();
        SslToken literal = tokens.peek();
        String bytes = operation == ArrayOperation.TEXT ? tokens.string() : "";
        if (bytes.chars().anyMatch(code -> code > 0xFF)) {
            throw tokens.error(literal, "each character here stands for a byte, so it must be below \\u0100");
        }
        return new ArrayPrimitive(
                operation, bytes, tokens.accept("using") ? Optional.of(tokens.name("a procedure")) : Optional.empty());
    }

    List<Parameter> parameters(String close, Set<String> taken) {
        return tokens.commaSeparated(close, () -> {
            boolean isResult = tokens.peek(1).isName() && tokens.peek(2).isName() && tokens.accept("result");
            String sort = tokens.name("a sort such as 'int' or 'loc'");
            String name = tokens.newName("parameter", taken).text();
            taken.add(name);
            return new Parameter(sort, name, isResult);
        });
    }
}
