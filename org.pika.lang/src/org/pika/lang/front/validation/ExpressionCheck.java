package org.pika.lang.front.validation;

import java.util.List;
import java.util.Optional;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.validation.Check;
import org.pika.lang.errors.NameProblem;
import org.pika.lang.errors.SyntaxProblem;
import org.pika.lang.front.resource.Escapes;
import org.pika.lang.front.resource.Places;
import org.pika.lang.front.resource.Primitive;
import org.pika.lang.front.resource.Syntax;
import org.pika.lang.pika.Constant;
import org.pika.lang.pika.FloatLiteral;
import org.pika.lang.pika.If;
import org.pika.lang.pika.IntLiteral;
import org.pika.lang.pika.Let;
import org.pika.lang.pika.ListLiteral;
import org.pika.lang.pika.ListPattern;
import org.pika.lang.pika.Operation;
import org.pika.lang.pika.PikaPackage.Literals;
import org.pika.lang.pika.Reference;
import org.pika.lang.pika.StringLiteral;
import org.pika.lang.pika.StringPattern;
import org.pika.lang.source.SourceLimits;

/** What the grammar lets through so that more can be said of it: bad literals, chained comparisons, endless chains. */
final class ExpressionCheck extends ComposedCheck {
    @Check
    void fits(IntLiteral literal) {
        if (Syntax.value(literal).isEmpty()) {
            refuse(literal, literal.getDigits());
        }
    }

    @Check
    void fits(Constant constant) {
        if (Syntax.value(constant).isEmpty()) {
            refuse(constant, constant.getDigits());
        }
    }

    @Check
    void fits(FloatLiteral literal) {
        if (Double.isInfinite(Syntax.value(literal))) {
            report(new SyntaxProblem.FloatTooLarge(Places.of(literal), literal.getText()));
        }
    }

    private void refuse(EObject literal, String digits) {
        if (digits == null || !digits.startsWith("'")) {
            report(new SyntaxProblem.LiteralTooLarge(Places.of(literal), Places.text(literal)));
        } else if (hasKnownEscapes(literal, digits.substring(1, digits.length() - 1))) {
            report(new SyntaxProblem.NotOneCharacter(Places.of(literal), digits));
        }
    }

    @Check
    void message(Reference name) {
        if (Primitive.of(name.getValue()).equals(Optional.of(Primitive.TRAP))
                && !(name.eContainingFeature() == Literals.APPLICATION__FUNCTION
                        && Primitive.trapMessage(name.eContainer()).isPresent())) {
            report(new NameProblem.TrapWithoutMessage(Places.of(name)));
        }
    }

    @Check
    void escapes(StringLiteral literal) {
        hasKnownEscapes(literal, literal.getText());
    }

    @Check
    void escapes(StringPattern literal) {
        hasKnownEscapes(literal, literal.getText());
    }

    private boolean hasKnownEscapes(EObject literal, String text) {
        Optional<String> unknown = Escapes.firstUnknown(text);
        unknown.ifPresent(escape -> report(new SyntaxProblem.UnknownEscape(Places.of(literal), escape)));
        return unknown.isEmpty();
    }

    @Check
    void chain(ListLiteral list) {
        limit(list.getItems());
    }

    @Check
    void chain(ListPattern list) {
        if (list.getItems().size() > SourceLimits.NESTING) {
            report(new SyntaxProblem.NestedTooDeeply(
                    Places.of(list.getItems().get(SourceLimits.NESTING)), SourceLimits.NESTING));
        }
    }

    @Check
    void chain(Operation operation) {
        if (operation.getOperators().size() > 1 && Syntax.isComparison(operation)) {
            report(new SyntaxProblem.ChainedComparison(
                    Places.ofEach(operation, Literals.OPERATION__OPERATORS).get(1)));
        }
        limit(operation.getOperands());
    }

    @Check
    void chain(Let let) {
        limit(let.getBindings());
    }

    @Check
    void chain(If choice) {
        limit(choice.getBranches().subList(1, choice.getBranches().size()));
    }

    private void limit(List<? extends EObject> links) {
        if (links.size() > SourceLimits.CHAIN) {
            report(new SyntaxProblem.ChainTooLong(Places.of(links.get(SourceLimits.CHAIN)), SourceLimits.CHAIN));
        }
    }
}
