package org.pika.synth.search.goal;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.pika.synth.smt.Expr;
import org.pika.synth.smt.Exprs;
import org.pika.synth.smt.Sort;

/**
 * Finds what holds of a predicate's arguments without unfolding it, such as that a length is not negative, or that a
 * set is empty just if the root is null. It guesses, and drops guesses until the rest are inductive, after Flanagan and
 * Leino, <i>Houdini, an Annotation Assistant for ESC/Java</i> (FME 2001).
 */
final class Invariants {
    private Invariants() {}

    static void infer(Theory theory) {
        theory.definitions().forEach(definition -> definition.assume(Exprs.and(guesses(definition))));
        boolean changed = true;
        while (changed) {
            changed = false;
            for (Definition definition : theory.definitions()) {
                for (Definition.Case each : definition.cases()) {
                    changed |= dropBroken(theory, definition, each);
                }
            }
        }
    }

    private static boolean dropBroken(Theory theory, Definition definition, Definition.Case each) {
        List<Expr> variables = Items.map(Items.join(definition.parameters(), each.locals()), theory::variable);
        List<Expr> facts = each.body().fill(variables).facts();
        Expr before = definition.invariant();
        if (theory.solver().proves(facts, before.fill(theory::variable))) {
            return false;
        }
        definition.assume(Exprs.and(Exprs.conjuncts(before).stream()
                .filter(guess -> theory.solver().proves(facts, guess.fill(theory::variable)))
                .toList()));
        return !definition.invariant().equals(before);
    }

    private static Set<Expr> guesses(Definition definition) {
        Set<Expr> guesses = new LinkedHashSet<>();
        for (Expr parameter : definition.parameters()) {
            if (parameter.sort() == Sort.INT) {
                guesses.add(Exprs.atMost(Exprs.ZERO, parameter));
                guesses.add(Exprs.atMost(Exprs.ONE, parameter));
            }
        }
        List<Expr> guards = new ArrayList<>();
        for (Definition.Case each : definition.cases()) {
            Expr guard = each.guard();
            guards.add(guard);
            for (Expr fact : each.body().pure()) {
                if (!fact.equals(guard) && isOfParameters(guard, each) && isOfParameters(fact, each)) {
                    guesses.add(Exprs.implies(guard, fact));
                    guesses.add(Exprs.implies(fact, guard));
                }
            }
        }
        if (definition.canBeUnfolded() && guards.stream().noneMatch(guard -> guards.contains(Exprs.not(guard)))) {
            guesses.add(Exprs.or(guards));
        }
        guesses.remove(Exprs.FALSE);
        return guesses;
    }

    private static boolean isOfParameters(Expr formula, Definition.Case each) {
        return !formula.has(each.locals()::contains);
    }
}
