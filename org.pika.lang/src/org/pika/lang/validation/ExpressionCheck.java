package org.pika.lang.validation;

import java.util.List;
import java.util.function.Consumer;
import org.eclipse.emf.ecore.EObject;
import org.pika.lang.errors.Problem;
import org.pika.lang.errors.SyntaxProblem;
import org.pika.lang.pika.Constant;
import org.pika.lang.pika.If;
import org.pika.lang.pika.IntLiteral;
import org.pika.lang.pika.Let;
import org.pika.lang.pika.Operation;
import org.pika.lang.pika.PikaPackage.Literals;
import org.pika.lang.resource.FileIndex;
import org.pika.lang.resource.PikaResource;
import org.pika.lang.resource.Places;
import org.pika.lang.resource.Syntax;
import org.pika.lang.source.Limits;

/** What the grammar lets through so that more can be said of it: large literals, chained comparisons, endless chains. */
final class ExpressionCheck implements Check {
    @Override
    public void check(PikaResource file, Consumer<Problem> report) {
        FileIndex index = file.index();
        for (IntLiteral literal : index.all(IntLiteral.class)) {
            if (Syntax.value(literal).isEmpty()) {
                report.accept(new SyntaxProblem.LiteralTooLarge(Places.of(literal), literal.getDigits()));
            }
        }
        for (Constant constant : index.all(Constant.class)) {
            if (Syntax.value(constant).isEmpty()) {
                report.accept(new SyntaxProblem.LiteralTooLarge(Places.of(constant), Places.text(constant)));
            }
        }
        for (Operation operation : index.all(Operation.class)) {
            if (operation.getOperators().size() > 1 && Syntax.isComparison(operation)) {
                report.accept(new SyntaxProblem.ChainedComparison(
                        Places.ofEach(operation, Literals.OPERATION__OPERATORS).get(1)));
            }
            limit(operation.getOperands(), report);
        }
        index.all(Let.class).forEach(let -> limit(let.getBindings(), report));
        index.all(If.class)
                .forEach(choice -> limit(
                        choice.getBranches().subList(1, choice.getBranches().size()), report));
    }

    private static void limit(List<? extends EObject> links, Consumer<Problem> report) {
        if (links.size() > Limits.CHAIN) {
            report.accept(new SyntaxProblem.ChainTooLong(Places.of(links.get(Limits.CHAIN)), Limits.CHAIN));
        }
    }
}
