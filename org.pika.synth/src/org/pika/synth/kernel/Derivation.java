package org.pika.synth.kernel;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.BiFunction;
import org.pika.synth.program.Statement;

/** A tree of rule applications in which every goal is closed. */
public final class Derivation {
    private final Inference inference;
    private final List<Derivation> premises;

    Derivation(Inference inference, List<Derivation> premises) {
        this.inference = inference;
        this.premises = premises;
    }

    public Goal goal() {
        return inference.goal();
    }

    public Rule rule() {
        return inference.rule();
    }

    public List<Derivation> premises() {
        return premises;
    }

    /** This derivation and all below it, each before its premises. */
    public List<Derivation> steps() {
        List<Derivation> steps = new ArrayList<>();
        Deque<Derivation> pending = new ArrayDeque<>(List.of(this));
        while (!pending.isEmpty()) {
            Derivation step = pending.pop();
            steps.add(step);
            for (int i = step.premises.size() - 1; i >= 0; i--) {
                pending.push(step.premises.get(i));
            }
        }
        return steps;
    }

    /** The program that this derivation proves correct. */
    public List<Statement> program() {
        return program((step, statement) -> statement);
    }

    /** The program, with each statement changed in view of the step that makes it. */
    public List<Statement> program(BiFunction<Derivation, Statement, Statement> change) {
        List<Statement> statements = new ArrayList<>();
        Derivation current = this;
        while (current.inference.ending().isEmpty() && !current.premises.isEmpty()) {
            if (current.inference.step().isPresent()) {
                statements.add(change.apply(current, current.inference.step().get()));
            }
            current = current.premises.get(0);
        }
        if (current.inference.ending().isPresent()) {
            List<List<Statement>> branches = new ArrayList<>();
            for (Derivation premise : current.premises) {
                branches.add(premise.program(change));
            }
            statements.add(
                    change.apply(current, current.inference.ending().get().apply(branches)));
        }
        return statements;
    }
}
