package org.pika.synth.search.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.pika.synth.search.goal.Callee;
import org.pika.synth.search.goal.GoalCell;
import org.pika.synth.search.goal.ListCopies;
import org.pika.synth.search.goal.SearchGoal;
import org.pika.synth.smt.PureExpr;
import org.pika.synth.smt.PureExprs;
import org.pika.synth.smt.Sort;
import org.pika.synth.ssl.Assertion;
import org.pika.synth.ssl.Parameter;
import org.pika.synth.ssl.Specification;
import org.pika.synth.ssl.Term;
import org.pika.synth.ssl.Terms;

/**
 * A goal on the present path, read as the specification of a helper that the goals below it may call. After Itzhaky et
 * al., <i>Cyclic Program Synthesis</i> (PLDI 2021).
 */
public final class Companion {
    private final SearchGoal state;
    private final List<PureExpr> parameters = new ArrayList<>();
    private final List<GoalCell> reloaded = new ArrayList<>();
    private final Callee callee;

    public Companion(String label, SearchGoal state) {
        this.state = state;
        List<PureExpr> earlier = new ArrayList<>();
        for (PureExpr variable : state.program()) {
            state.pre().cells().stream()
                    .filter(cell ->
                            cell.value().equals(variable) && SearchGoal.canCompute(cell.base(), earlier::contains))
                    .findFirst()
                    .ifPresentOrElse(reloaded::add, () -> parameters.add(variable));
            earlier.add(variable);
        }
        List<PureExpr> inputs = PureExprs.parts(PureExpr.Op.VARIABLE, ListCopies.join(parameters, state.variables()));
        List<PureExpr> holes = new ArrayList<>();
        for (PureExpr each : ListCopies.join(inputs, state.existentials())) {
            holes.add(PureExprs.hole(holes.size(), each.sort(), each.name()));
        }
        UnaryOperator<PureExpr> generalise = e -> e.fill(hole -> holes.get(inputs.size() + hole.index()))
                .substitute(variable -> holes.get(inputs.indexOf(variable)));
        callee = new Callee(
                label,
                holes,
                parameters.size(),
                inputs.size(),
                state.pre().map(generalise),
                state.post().map(generalise),
                inputs);
    }

    public Callee callee() {
        return callee;
    }

    List<PureExpr> parameters() {
        return parameters;
    }

    /** The helper's body: it reads from the heap what it is not passed. */
    public Plan body(Plan rest) {
        Plan plan = rest;
        for (int i = reloaded.size() - 1; i >= 0; i--) {
            plan = new Plan.Load(reloaded.get(i).value(), reloaded.get(i), plan);
        }
        return plan;
    }

    public Specification specification(String name, Specification served) {
        Assertion pre = state.pre().assertion();
        Set<String> mentioned = Terms.variables(pre);
        List<Term> pure = new ArrayList<>(pre.pure());
        for (PureExpr variable : state.variables()) {
            if (!parameters.contains(variable) && !mentioned.contains(variable.name())) {
                // Only the precondition can make a variable universal.
                pure.add(Term.equal(new Term.Var(variable.name()), new Term.Var(variable.name())));
            }
        }
        List<PureExpr> ghosts = ListCopies.join(
                state.variables(),
                PureExprs.parts(PureExpr.Op.HOLE, state.post().parts()));
        ghosts.removeIf(variable -> parameters.contains(variable) || variable.sort() == Sort.INT);
        return new Specification(
                name,
                served.is(Specification.Modifier.PARTIAL) ? Set.of(Specification.Modifier.PARTIAL) : Set.of(),
                declare(parameters),
                declare(ghosts),
                new Assertion(pure, pre.heap()),
                state.post().assertion(),
                true,
                "",
                served.location());
    }

    private static List<Parameter> declare(List<PureExpr> variables) {
        return variables.stream()
                .map(variable -> new Parameter(variable.sort().keyword(), variable.name()))
                .toList();
    }
}
