package org.pika.synth.search.goal;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.pika.synth.smt.PureExpr;
import org.pika.synth.smt.PureExprs;

/** A predicate over holes: first its parameters, then a clause's own variables. {@link SearchContext} completes it. */
public final class PredicateDefinition {
    private final String name;
    private final List<PureExpr> parameters;
    private final List<Case> cases = new ArrayList<>();
    private final Set<PredicateDefinition> reachable = new HashSet<>();
    private PureExpr invariant = PureExprs.TRUE;

    /** A clause. Its body includes its guard. */
    public record Case(int index, PureExpr guard, List<PureExpr> locals, GoalAssertion body) {
        public PureExpr guardAt(GoalInstance instance) {
            List<PureExpr> arguments = instance.arguments();
            return guard.fill(hole -> hole.index() < arguments.size() ? arguments.get(hole.index()) : hole);
        }

        public boolean hasMemory() {
            return !body.cells().isEmpty() || !body.blocks().isEmpty();
        }

        public boolean isEmpty() {
            return !hasMemory() && body.instances().isEmpty();
        }
    }

    PredicateDefinition(String name, List<PureExpr> parameters) {
        this.name = name;
        this.parameters = parameters;
    }

    String name() {
        return name;
    }

    List<PureExpr> parameters() {
        return parameters;
    }

    public List<Case> cases() {
        return cases;
    }

    PureExpr invariant() {
        return invariant;
    }

    void assume(PureExpr formula) {
        invariant = formula;
    }

    /** Whether unfolding this, perhaps not at all, can yield the other. */
    public boolean reaches(PredicateDefinition other) {
        if (reachable.isEmpty()) {
            addReachable(reachable);
        }
        return reachable.contains(other);
    }

    private void addReachable(Set<PredicateDefinition> found) {
        if (found.add(this)) {
            cases.forEach(each ->
                    each.body.instances().forEach(part -> part.predicate().addReachable(found)));
        }
    }

    /** Whether its guards speak of its parameters alone, and its clauses describe nothing but memory. */
    public boolean canBeUnfolded() {
        return cases.stream()
                .allMatch(each -> !each.body.hasCalls()
                        && !each.guard.has(part -> part.is(PureExpr.Op.HOLE) && part.index() >= parameters.size()));
    }

    public boolean isTested(int parameter) {
        return cases.stream().anyMatch(each -> each.guard.contains(parameters.get(parameter)));
    }
}
