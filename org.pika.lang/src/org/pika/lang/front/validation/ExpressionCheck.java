package org.pika.lang.front.validation;

import java.util.List;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.validation.Check;
import org.pika.lang.errors.SyntaxProblem;
import org.pika.lang.front.resource.Places;
import org.pika.lang.front.resource.Syntax;
import org.pika.lang.pika.Constant;
import org.pika.lang.pika.If;
import org.pika.lang.pika.IntLiteral;
import org.pika.lang.pika.Let;
import org.pika.lang.pika.Operation;
import org.pika.lang.pika.PikaPackage.Literals;
import org.pika.lang.source.SourceLimits;

/** What the grammar lets through so that more can be said of it: large literals, chained comparisons, endless chains. */
final class ExpressionCheck extends ComposedCheck {
    @Check
    void fits(IntLiteral literal) {
        if (Syntax.value(literal).isEmpty()) {
            report(new SyntaxProblem.LiteralTooLarge(Places.of(literal), literal.getDigits()));
        }
    }

    @Check
    void fits(Constant constant) {
        if (Syntax.value(constant).isEmpty()) {
            report(new SyntaxProblem.LiteralTooLarge(Places.of(constant), Places.text(constant)));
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
