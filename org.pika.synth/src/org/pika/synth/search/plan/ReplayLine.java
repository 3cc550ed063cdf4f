package org.pika.synth.search.plan;

import static org.pika.synth.text.SslPrinter.heaplet;

import com.google.common.collect.Lists;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.pika.synth.kernel.Derivation;
import org.pika.synth.kernel.Goal;
import org.pika.synth.kernel.Inference;
import org.pika.synth.kernel.Learn;
import org.pika.synth.kernel.Measure;
import org.pika.synth.kernel.Refusal;
import org.pika.synth.kernel.Rewrite;
import org.pika.synth.kernel.Rule;
import org.pika.synth.ssl.BinaryOp;
import org.pika.synth.ssl.Heaplet;
import org.pika.synth.ssl.Term;

/** A straight line of the kernel's rules. The kernel never solves equations, so heaplets are restated as needed. */
final class ReplayLine {
    private final Deque<Inference> line = new ArrayDeque<>();
    private final Set<String> invented = new HashSet<>();
    private Goal goal;

    ReplayLine(Goal goal) {
        this.goal = goal;
    }

    Goal goal() {
        return goal;
    }

    void apply(Rule rule) {
        line.push(rule.apply(goal));
        goal = line.peek().premises().get(0);
    }

    /** The derivation of the whole line, from that of the present goal. */
    Derivation conclude(Derivation last) {
        Derivation derivation = last;
        for (Inference step : line) {
            derivation = step.conclude(List.of(derivation));
        }
        return derivation;
    }

    Derivation close(Rule rule) {
        return conclude(rule.apply(goal).conclude(List.of()));
    }

    /** A name that search never uses. */
    String fresh(String stem) {
        int number = 1;
        while (goal.isUniversal(stem + "'" + number) || !invented.add(stem + "'" + number)) {
            number++;
        }
        return stem + "'" + number;
    }

    void learn() {
        if (!Learn.consequences(goal.kernel(), goal.heap().list()).stream().allMatch(goal.facts()::imply)) {
            apply(new Learn());
        }
    }

    Heaplet align(Heaplet wanted) {
        return align(List.of(wanted)).get(0);
    }

    /** Makes the precondition have these heaplets as they are written, and gives those that it then has. */
    List<Heaplet> align(List<Heaplet> wanted) {
        List<Heaplet> aligned = new ArrayList<>();
        for (Heaplet each : wanted) {
            boolean isFound =
                    goal.heap().matching(each, access -> true, goal.facts()).isPresent();
            aligned.add(isFound ? held(each, aligned, this::areEvident).orElse(null) : null);
        }
        for (int i = 0; i < wanted.size(); i++) {
            if (aligned.get(i) == null) {
                Heaplet each = wanted.get(i);
                Heaplet held = held(each, aligned, this::areProvable)
                        .orElseThrow(() -> new Refusal("the precondition does not have " + heaplet(each)));
                aligned.set(i, restate(held, restatement(held, each)));
            }
        }
        return aligned;
    }

    /** Makes a heaplet that is held be another, letter for letter. */
    Heaplet restate(Heaplet held, Heaplet restated) {
        if (held.equals(restated)) {
            return held;
        }
        apply(new Rewrite(held, restated));
        return restated;
    }

    /** The size of a predicate that is held, which gets a name if it has none. */
    Term sizeOf(Heaplet.Instance held) {
        return held.size().orElseGet(() -> {
            String name = fresh("size");
            apply(new Measure(held, name));
            return new Term.Var(name);
        });
    }

    private Optional<Heaplet> held(Heaplet wanted, List<Heaplet> taken, Predicate<List<Term>> fits) {
        return Lists.reverse(goal.heap().list()).stream()
                .filter(held -> taken.stream().noneMatch(other -> other == held))
                .filter(held -> new Rewrite(held, restatement(held, wanted))
                        .claims()
                        .filter(fits)
                        .isPresent())
                .findFirst();
    }

    /** What is wanted, with all that the held heaplet says beyond it. */
    private static Heaplet restatement(Heaplet held, Heaplet wanted) {
        if (wanted instanceof Heaplet.Instance instance && held instanceof Heaplet.Instance have) {
            return instance.sized(instance.size().or(have::size)).with(held.access());
        }
        if (wanted instanceof Heaplet.Cell cell
                && held instanceof Heaplet.Cell have
                && cell.value().equals(Term.ANY)) {
            return new Heaplet.Cell(cell.base(), cell.offset(), have.value(), held.access());
        }
        return wanted.with(held.access());
    }

    private boolean areEvident(List<Term> claims) {
        return claims.stream().map(Term.Binary.class::cast).allMatch(claim -> goal.facts()
                .same(claim.left(), claim.right()));
    }

    private boolean areProvable(List<Term> claims) {
        return goal.proves(claims.stream().reduce(Term.TRUE, (a, b) -> new Term.Binary(BinaryOp.AND, a, b)));
    }

    boolean areEqual(List<Term> these, List<Term> those) {
        List<Term> claims = new ArrayList<>();
        for (int i = 0; i < these.size(); i++) {
            claims.add(Term.equal(these.get(i), those.get(i)));
        }
        return areProvable(claims);
    }
}
