package org.pika.synth.search.matching;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.pcollections.ConsPStack;
import org.pcollections.PStack;
import org.pika.synth.search.examples.CandidateTerms;
import org.pika.synth.search.examples.PreconditionOracle;
import org.pika.synth.search.goal.ListCopies;
import org.pika.synth.smt.PureExpr;
import org.pika.synth.smt.PureExprs;
import org.pika.synth.smt.Sort;

/**
 * What must be proved for a match, and the examples in which it holds. If it holds only in some, a test may still make
 * it true: that is how conditions are abduced.
 *
 * @param tests the claims that fail somewhere, and that the program could test as they are
 * @param tested the examples that pass those tests
 * @param shown the examples in which the other claims hold
 */
public record ProofObligations(
        PreconditionOracle knowledge,
        boolean mayBranch,
        PStack<PureExpr> all,
        PStack<PureExpr> tests,
        long tested,
        long shown) {
    static ProofObligations none(PreconditionOracle knowledge, boolean mayBranch) {
        long everywhere = knowledge.everywhere();
        return new ProofObligations(
                knowledge, mayBranch, ConsPStack.empty(), ConsPStack.empty(), everywhere, everywhere);
    }

    ProofObligations and(PureExpr claim) {
        long where = knowledge.where(claim);
        if (mayBranch && where != knowledge.everywhere() && isTest(claim)) {
            return new ProofObligations(knowledge, true, all.plus(claim), tests.plus(claim), tested & where, shown);
        }
        return new ProofObligations(knowledge, mayBranch, all.plus(claim), tests, tested, shown & where);
    }

    /** Where there are predicates, a test of an address is the business of unfolding. */
    private boolean isTest(PureExpr claim) {
        return knowledge.canCompute(claim)
                && (knowledge.state().pre().instances().isEmpty() || !claim.has(part -> part.sort() == Sort.LOC));
    }

    public boolean holdEverywhere() {
        return (tested & shown) == knowledge.everywhere();
    }

    public int support() {
        return Long.bitCount(tested & shown);
    }

    boolean areViable() {
        if (holdEverywhere()) {
            return true;
        }
        if (!mayBranch || (tested & shown) == 0) {
            return false;
        }
        if ((tested & ~shown) == 0) {
            return true;
        }
        for (CandidateTerms.Guard guard : knowledge.vocabulary().guards()) {
            if (suffices(guard)) {
                return true;
            }
        }
        return false;
    }

    private boolean suffices(CandidateTerms.Guard guard) {
        long where = guard.where() & tested;
        return where != 0 && (where & ~shown) == 0;
    }

    /** The first of the tests under which the claims provably follow from {@code given}. */
    public Optional<PureExpr> abduce(PureExpr given) {
        List<PureExpr> conditions = new ArrayList<>(tests);
        Collections.reverse(conditions);
        if (!conditions.isEmpty() && follow(ListCopies.join(conditions, List.of(given)))) {
            return Optional.of(conditions.get(0));
        }
        for (CandidateTerms.Guard guard : knowledge.vocabulary().guards()) {
            if (suffices(guard) && follow(ListCopies.join(conditions, List.of(guard.condition(), given)))) {
                return Optional.of(conditions.isEmpty() ? guard.condition() : conditions.get(0));
            }
        }
        return Optional.empty();
    }

    boolean follow(List<PureExpr> assumptions) {
        return knowledge.proves(PureExprs.implies(PureExprs.and(assumptions), PureExprs.and(all)));
    }
}
