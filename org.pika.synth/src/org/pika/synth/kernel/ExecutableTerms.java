package org.pika.synth.kernel;

import static org.pika.synth.text.SslPrinter.term;

import java.util.Set;
import org.pika.synth.ssl.BinaryOp;
import org.pika.synth.ssl.Term;
import org.pika.synth.ssl.Terms;
import org.pika.synth.ssl.UnaryOp;

/** Which terms a program can compute. */
final class ExecutableTerms {
    private static final Set<BinaryOp> ON_SETS = Set.of(BinaryOp.UNION, BinaryOp.DIFFERENCE, BinaryOp.IN);

    private ExecutableTerms() {}

    /** The term is arithmetic over program variables, and cannot divide by zero. */
    static void require(Goal goal, Term term) {
        if (term instanceof Term.Var variable) {
            Refusal.unless(
                    goal.programVariables().contains(variable.name()),
                    () -> "the program has no way to know " + variable.name());
            return;
        }
        Refusal.unless(isArithmetic(term), () -> "a program cannot compute " + term(term));
        if (term instanceof Term.Binary binary && binary.op().needsDivisor()) {
            goal.require(Term.not(Term.equal(binary.right(), Term.NULL)));
        }
        Terms.parts(term).forEach(part -> require(goal, part));
    }

    private static boolean isArithmetic(Term term) {
        return term instanceof Term.Int
                || term instanceof Term.Bool
                || term instanceof Term.Conditional
                || term instanceof Term.Binary binary && !ON_SETS.contains(binary.op())
                || term instanceof Term.Unary unary
                        && (unary.op() == UnaryOp.NOT
                                || unary.op() == UnaryOp.NEGATE
                                || unary.op().isOnFloats());
    }
}
