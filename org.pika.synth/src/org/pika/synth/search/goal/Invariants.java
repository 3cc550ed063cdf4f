package org.pika.synth.search.goal;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.pika.synth.smt.PureExpr;
import org.pika.synth.smt.PureExprs;
import org.pika.synth.smt.Sort;

/**
 * Finds what holds of a predicate's arguments without unfolding it, such as that a length is not negative, or that a
 * set is empty just if the root is null. It guesses, and drops guesses until the rest are inductive, after Flanagan and
 * Leino, <i>Houdini, an Annotation Assistant for ESC/Java</i> (FME 2001).
 */
final class Invariants {
    private Invariants() {}

    static void infer(SearchContext theory) {
        theory.definitions().forEach(definition -> definition.assume(PureExprs.and(guesses(definition))));
        boolean changed = true;
        while (changed) {
            changed = false;
            for (PredicateDefinition definition : theory.definitions()) {
                for (PredicateDefinition.Case each : definition.cases()) {
                    changed |= dropBroken(theory, definition, each);
                }
            }
        }
    }

    private static boolean dropBroken(
            SearchContext theory, PredicateDefinition definition, PredicateDefinition.Case each) {
        List<PureExpr> variables =
                ListCopies.map(ListCopies.join(definition.parameters(), each.locals()), theory::variable);
        List<PureExpr> facts = each.body().fill(variables).facts();
        PureExpr before = definition.invariant();
        if (theory.solver().proves(facts, before.fill(theory::variable))) {
            return false;
        }
        definition.assume(PureExprs.and(PureExprs.conjuncts(before).stream()
                .filter(guess -> theory.solver().proves(facts, guess.fill(theory::variable)))
                .toList()));
        return !definition.invariant().equals(before);
    }

    private static Set<PureExpr> guesses(PredicateDefinition definition) {
        Set<PureExpr> guesses = new LinkedHashSet<>();
        for (PureExpr parameter : definition.parameters()) {
            if (parameter.sort() == Sort.INT) {
                guesses.add(PureExprs.atMost(PureExprs.ZERO, parameter));
                guesses.add(PureExprs.atMost(PureExprs.ONE, parameter));
            }
        }
        List<PureExpr> guards = new ArrayList<>();
        for (PredicateDefinition.Case each : definition.cases()) {
            PureExpr guard = each.guard();
            guards.add(guard);
            for (PureExpr fact : each.body().pure()) {
                if (!fact.equals(guard) && isOfParameters(guard, each) && isOfParameters(fact, each)) {
                    guesses.add(PureExprs.implies(guard, fact));
                    guesses.add(PureExprs.implies(fact, guard));
                }
            }
        }
        if (definition.canBeUnfolded() && guards.stream().noneMatch(guard -> guards.contains(PureExprs.not(guard)))) {
            guesses.add(PureExprs.or(guards));
        }
        guesses.remove(PureExprs.FALSE);
        return guesses;
    }

    private static boolean isOfParameters(PureExpr formula, PredicateDefinition.Case each) {
        return !formula.has(each.locals()::contains);
    }
}
