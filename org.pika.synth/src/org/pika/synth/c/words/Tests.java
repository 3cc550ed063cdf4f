package org.pika.synth.c.words;

import java.util.ArrayList;
import java.util.List;
import org.pika.synth.program.Statement;
import org.pika.synth.ssl.BinaryOp;
import org.pika.synth.ssl.Term;
import org.pika.synth.ssl.Terms;

/** Turns a choice among clauses into two-way tests. Only layouts have tags, so the selectors decide. */
final class Tests {
    private Tests() {}

    /** The same statements, with tests for the last one if it is a match. */
    static List<Statement> flatten(List<Statement> body) {
        if (body.isEmpty() || !(body.get(body.size() - 1) instanceof Statement.Match match)) {
            return body;
        }
        List<Statement.Arm> arms = match.arms();
        int tested = match.otherwise().isPresent() || arms.isEmpty() ? arms.size() : arms.size() - 1;
        List<Statement> rest = match.otherwise()
                .orElse(
                        arms.isEmpty()
                                ? List.of(new Statement.Unreachable())
                                : arms.get(arms.size() - 1).body());
        for (int i = tested - 1; i >= 0; i--) {
            rest = List.of(new Statement.If(arms.get(i).selector(), arms.get(i).body(), rest));
        }
        List<Statement> flat = new ArrayList<>(body.subList(0, body.size() - 1));
        flat.addAll(flatten(rest));
        return flat;
    }

    /** A test and those that are all of the branch in which it fails, as for {@code else if}. */
    static List<Statement.If> chain(Statement.If first) {
        List<Statement.If> chain = new ArrayList<>(List.of(tidy(first)));
        List<Statement> rest = flatten(chain.get(0).no());
        if (rest.size() == 1 && rest.get(0) instanceof Statement.If next) {
            chain.addAll(chain(next));
        }
        return chain;
    }

    /** The same test, with an empty branch second. */
    private static Statement.If tidy(Statement.If test) {
        return test.yes().isEmpty() && !test.no().isEmpty()
                ? new Statement.If(negate(test.condition()), test.no(), test.yes())
                : test;
    }

    private static Term negate(Term condition) {
        if (condition instanceof Term.Binary test && test.op() == BinaryOp.EQUAL) {
            return new Term.Binary(BinaryOp.NOT_EQUAL, test.left(), test.right());
        }
        if (condition instanceof Term.Binary test && (test.op() == BinaryOp.AT_MOST || test.op() == BinaryOp.LESS)) {
            return new Term.Binary(
                    test.op() == BinaryOp.LESS ? BinaryOp.AT_LEAST : BinaryOp.GREATER, test.left(), test.right());
        }
        return Terms.negate(condition);
    }
}
