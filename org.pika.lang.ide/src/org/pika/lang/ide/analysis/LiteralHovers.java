package org.pika.lang.ide.analysis;

import com.google.common.collect.Streams;
import java.util.List;
import java.util.Optional;
import org.eclipse.emf.ecore.EObject;
import org.pika.lang.front.resource.Syntax;
import org.pika.lang.ide.api.Hover;
import org.pika.lang.ide.model.SyntaxNodes;
import org.pika.lang.pika.Constant;
import org.pika.lang.pika.FloatLiteral;
import org.pika.lang.pika.IntLiteral;
import org.pika.lang.pika.ListLiteral;
import org.pika.lang.pika.ListPattern;
import org.pika.lang.pika.Model;
import org.pika.lang.pika.StringLiteral;
import org.pika.lang.pika.StringPattern;
import org.pika.lang.pika.TypeSyntax;
import org.pika.lang.pika.Variable;

/** Says the type of what has no name: a literal, a wildcard, and the bracket that opens a list or a tuple. */
final class LiteralHovers {
    private LiteralHovers() {}

    static List<Hover> in(Model model) {
        return Streams.stream(model.eAllContents())
                .flatMap(element -> of(element).stream())
                .toList();
    }

    private static Optional<Hover> of(EObject element) {
        if (element instanceof IntLiteral literal) {
            return number(literal, false, literal.getDigits());
        }
        if (element instanceof Constant constant) {
            return number(constant, constant.isNegative(), constant.getDigits());
        }
        if (element instanceof StringLiteral || element instanceof StringPattern) {
            return Optional.of(new Hover(SyntaxNodes.span(element), "String", List.of()));
        }
        if (Syntax.isTuple(element) && !(element instanceof TypeSyntax)) {
            return typed(element, element.eContainer());
        }
        boolean nameless = element instanceof FloatLiteral
                || element instanceof ListLiteral
                || element instanceof ListPattern
                || element instanceof Variable variable && Syntax.isWildcard(variable);
        return nameless ? typed(element, element) : Optional.empty();
    }

    /** A decimal number speaks for itself. */
    private static Optional<Hover> number(EObject literal, boolean negative, String digits) {
        return digits != null && (digits.startsWith("0x") || digits.startsWith("'"))
                ? Syntax.number(negative, digits).stream()
                        .mapToObj(value -> new Hover(SyntaxNodes.span(literal), value + " : Int", List.of()))
                        .findFirst()
                : Optional.empty();
    }

    private static Optional<Hover> typed(EObject element, EObject written) {
        return Optional.of(SyntaxNodes.typeOf(element))
                .filter(type -> !type.isErroneous())
                .map(type -> new Hover(SyntaxNodes.headSpan(written), type.show(), List.of()));
    }
}
