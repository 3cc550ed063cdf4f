package org.pika.synth.kernel;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.pika.synth.program.Statement;

/** A rule applied to a goal, waiting for derivations of its premises. */
public final class Inference {
    private final Goal goal;
    private final Rule rule;
    private final List<Goal> premises;
    private final Optional<Statement> step;
    private final Optional<Function<List<List<Statement>>, Statement>> ending;

    private Inference(
            Goal goal,
            Rule rule,
            List<Goal> premises,
            Optional<Statement> step,
            Optional<Function<List<List<Statement>>, Statement>> ending) {
        this.goal = goal;
        this.rule = rule;
        List<Goal> followed = new ArrayList<>();
        for (Goal premise : premises) {
            followed.add(FuncDataFlow.follow(goal, rule, step.isPresent(), premise));
        }
        this.premises = List.copyOf(followed);
        this.step = step;
        this.ending = ending;
    }

    /** A step of reasoning that adds nothing to the program. */
    static Inference logical(Goal goal, Rule rule, Goal... premises) {
        return new Inference(goal, rule, List.of(premises), Optional.empty(), Optional.empty());
    }

    /** A statement, followed by the premise's program. */
    static Inference step(Goal goal, Rule rule, Statement statement, Goal premise) {
        return new Inference(goal, rule, List.of(premise), Optional.of(statement), Optional.empty());
    }

    /** A last statement, made from the premises' programs. */
    static Inference ending(
            Goal goal, Rule rule, List<Goal> premises, Function<List<List<Statement>>, Statement> statement) {
        return new Inference(goal, rule, List.copyOf(premises), Optional.empty(), Optional.of(statement));
    }

    public Goal goal() {
        return goal;
    }

    public Rule rule() {
        return rule;
    }

    public List<Goal> premises() {
        return premises;
    }

    /** The derivation of the goal, from one derivation of each premise. */
    public Derivation conclude(List<Derivation> derivations) {
        boolean fit = derivations.size() == premises.size();
        for (int i = 0; fit && i < premises.size(); i++) {
            fit = derivations.get(i).goal() == premises.get(i);
        }
        Refusal.unless(fit, () -> "these are not derivations of the rule's premises");
        if (rule instanceof Fit test) {
            test.requireUse(derivations.get(0));
        }
        return new Derivation(this, List.copyOf(derivations));
    }

    Optional<Statement> step() {
        return step;
    }

    Optional<Function<List<List<Statement>>, Statement>> ending() {
        return ending;
    }
}
