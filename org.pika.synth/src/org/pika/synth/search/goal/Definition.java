package org.pika.synth.search.goal;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.pika.synth.smt.Expr;
import org.pika.synth.smt.Exprs;

/** A predicate over holes: first its parameters, then a clause's own variables. {@link Theory} completes it. */
public final class Definition {
    private final String name;
    private final List<Expr> parameters;
    private final List<Case> cases = new ArrayList<>();
    private final Set<Definition> reachable = new HashSet<>();
    private Expr invariant = Exprs.TRUE;

    /** A clause. Its body includes its guard. */
    public record Case(int index, Expr guard, List<Expr> locals, Formula body) {
        public Expr guardAt(Instance instance) {
            List<Expr> arguments = instance.arguments();
            return guard.fill(hole -> hole.index() < arguments.size() ? arguments.get(hole.index()) : hole);
        }

        public boolean hasMemory() {
            return !body.cells().isEmpty() || !body.blocks().isEmpty();
        }

        public boolean isEmpty() {
            return !hasMemory() && body.instances().isEmpty();
        }
    }

    Definition(String name, List<Expr> parameters) {
        this.name = name;
        this.parameters = parameters;
    }

    String name() {
        return name;
    }

    List<Expr> parameters() {
        return parameters;
    }

    public List<Case> cases() {
        return cases;
    }

    Expr invariant() {
        return invariant;
    }

    void assume(Expr formula) {
        invariant = formula;
    }

    /** Whether unfolding this, perhaps not at all, can yield the other. */
    public boolean reaches(Definition other) {
        if (reachable.isEmpty()) {
            addReachable(reachable);
        }
        return reachable.contains(other);
    }

    private void addReachable(Set<Definition> found) {
        if (found.add(this)) {
            cases.forEach(each ->
                    each.body.instances().forEach(part -> part.predicate().addReachable(found)));
        }
    }

    /** Whether its guards speak of its parameters alone, and its clauses describe nothing but memory. */
    public boolean canBeUnfolded() {
        return cases.stream()
                .allMatch(each -> !each.body.hasCalls()
                        && !each.guard.has(part -> part.is(Expr.Op.HOLE) && part.index() >= parameters.size()));
    }

    public boolean isTested(int parameter) {
        return cases.stream().anyMatch(each -> each.guard.contains(parameters.get(parameter)));
    }
}
