package org.pika.synth.directed;

import static org.pika.synth.text.SslPrinter.term;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pika.synth.kernel.Branch;
import org.pika.synth.kernel.Choose;
import org.pika.synth.kernel.Derivation;
import org.pika.synth.kernel.Emp;
import org.pika.synth.kernel.Frame;
import org.pika.synth.kernel.Goal;
import org.pika.synth.kernel.Inductive;
import org.pika.synth.kernel.Inference;
import org.pika.synth.kernel.Kernel;
import org.pika.synth.kernel.Open;
import org.pika.synth.kernel.Pick;
import org.pika.synth.kernel.Read;
import org.pika.synth.kernel.Refusal;
import org.pika.synth.kernel.Trap;
import org.pika.synth.kernel.Unfold;
import org.pika.synth.ssl.Assertion;
import org.pika.synth.ssl.BinaryOp;
import org.pika.synth.ssl.Clause;
import org.pika.synth.ssl.Heaplet;
import org.pika.synth.ssl.Predicate;
import org.pika.synth.ssl.Specification;
import org.pika.synth.ssl.SslFile;
import org.pika.synth.ssl.Term;

/** Derives a procedure by following the branches of the function predicate in its postcondition. */
public final class DirectedStrategy {
    private final PredicateNames names;

    private DirectedStrategy(PredicateNames names) {
        this.names = names;
    }

    /** Whether this strategy is the one for a specification. */
    public static boolean applies(SslFile file, Specification specification) {
        return relationOf(file, specification).isPresent();
    }

    /**
     * Derives one procedure.
     *
     * @throws Refusal if the function predicate dictates a step that the kernel refuses
     */
    public static Derivation derive(Kernel kernel, Specification specification) {
        Term.Relation relation = relationOf(kernel.file(), specification)
                .orElseThrow(() -> new Refusal(specification.name() + " has no function predicate to follow"));
        RuleSequence script = new RuleSequence(kernel.goal(specification.name()));
        script.apply(new Unfold(relation));
        Assertion post = script.goal().post();
        readArgumentCells(script);
        return new DirectedStrategy(new PredicateNames(post, specification)).branch(script, post.branches());
    }

    /** Loads the scalars that are passed by address. */
    private static void readArgumentCells(RuleSequence script) {
        for (Heaplet heaplet : script.goal().heap().list()) {
            if (heaplet instanceof Heaplet.Cell cell
                    && cell.value() instanceof Term.Var ghost
                    && !script.goal().programVariables().contains(ghost.name())) {
                script.apply(new Read(ghost.name(), cell.base(), cell.offset()));
            }
        }
    }

    private static Optional<Term.Relation> relationOf(SslFile file, Specification specification) {
        for (Term conjunct : specification.post().pure()) {
            if (conjunct instanceof Term.Relation relation
                    && file.predicates().containsKey(relation.name())
                    && file.predicates().get(relation.name()).kind() == Predicate.Kind.FUNCTION) {
                return Optional.of(relation);
            }
        }
        return Optional.empty();
    }

    private Derivation branch(RuleSequence script, List<Clause> clauses) {
        if (clauses.isEmpty()) {
            throw new Refusal("a function predicate needs a branch");
        }
        Term first = clauses.get(0).guard();
        if (pattern(first).isPresent()) {
            return match(script, clauses);
        }
        if (clauses.size() == 1) {
            return enter(script, clauses, 0);
        }
        Inference test = new Branch(first).apply(script.goal());
        Derivation yes = enter(new RuleSequence(test.premises().get(0)), clauses, 0);
        Derivation no = enter(new RuleSequence(test.premises().get(1)), clauses, 1);
        return script.conclude(test.conclude(List.of(yes, no)));
    }

    /** The right side of a guard {@code #x == Cons(h, #t)}. */
    private static Optional<Term.Construct> pattern(Term guard) {
        return guard instanceof Term.Binary equation
                        && equation.op() == BinaryOp.EQUAL
                        && equation.right() instanceof Term.Construct pattern
                ? Optional.of(pattern)
                : Optional.empty();
    }

    private Derivation match(RuleSequence script, List<Clause> clauses) {
        Term value = ((Term.Binary) clauses.get(0).guard()).left();
        Term named = new Term.Var(PredicateNames.pointerTo(value));
        Heaplet.Instance instance = script.goal()
                .heap()
                .at(
                        named,
                        Heaplet.Instance.class,
                        held -> held.arguments().indexOf(named) == 0,
                        script.goal().facts())
                .or(() -> holding(script.goal(), value))
                .orElseThrow(() -> new Refusal("no layout in the precondition holds " + term(value)));
        Term root = instance.arguments().get(0);
        Inductive layout = script.goal().kernel().inductive(instance.predicate());
        List<Open.Arm> arms = new ArrayList<>();
        for (Clause clause : clauses) {
            pattern(clause.guard()).ifPresent(pattern -> arms.add(arm(layout, pattern)));
        }
        Inference open = new Open(instance, arms).apply(script.goal());
        List<Derivation> branches = new ArrayList<>();
        for (Goal premise : open.premises()) {
            RuleSequence inner = new RuleSequence(premise);
            if (branches.size() < arms.size()) {
                readFields(inner, root, layout, arms.get(branches.size()));
            }
            branches.add(enter(inner, clauses, branches.size()));
        }
        return script.conclude(open.conclude(branches));
    }

    /** The layout that holds a value which an {@code unshare} has moved from its first pointer. */
    private static Optional<Heaplet.Instance> holding(Goal goal, Term value) {
        return goal.heap().list().stream()
                .filter(Heaplet.Instance.class::isInstance)
                .map(Heaplet.Instance.class::cast)
                .filter(held -> held.value().equals(value))
                .findFirst();
    }

    /** Names a clause's variables as the pattern does. */
    private Open.Arm arm(Inductive layout, Term.Construct pattern) {
        Inductive.Case chosen = layout.of(pattern.constructor())
                .filter(found -> found.value().orElseThrow().fields().size()
                        == pattern.fields().size())
                .orElseThrow(() -> new Refusal(layout.predicate().name() + " has no clause for " + term(pattern)));
        List<Term> fields = chosen.value().orElseThrow().fields();
        Map<String, String> given = new HashMap<>();
        for (int i = 0; i < fields.size(); i++) {
            Optional<String> name = pattern.fields().get(i).variable();
            if (fields.get(i) instanceof Term.Var field && name.isPresent()) {
                given.put(field.name(), name.get());
                given.putIfAbsent(
                        PredicateNames.pointerTo(field),
                        PredicateNames.pointerTo(pattern.fields().get(i)));
            }
        }
        return new Open.Arm(
                chosen.index(),
                chosen.locals().stream()
                        .map(local -> given.computeIfAbsent(local, names::fresh))
                        .toList());
    }

    private void readFields(RuleSequence script, Term root, Inductive layout, Open.Arm arm) {
        Inductive.Case chosen = layout.cases().get(arm.clause());
        Map<String, String> renamed = new HashMap<>();
        chosen.locals().forEach(local -> renamed.put(local, arm.names().get(renamed.size())));
        for (Heaplet heaplet : chosen.clause().body().heap()) {
            if (heaplet instanceof Heaplet.Cell cell) {
                cell.value()
                        .variable()
                        .map(renamed::get)
                        .filter(names::isUsed)
                        .ifPresent(name -> script.apply(new Read(name, root, cell.offset())));
            }
        }
    }

    private Derivation enter(RuleSequence script, List<Clause> clauses, int index) {
        script.apply(new Choose(index));
        Assertion body = clauses.get(index).body();
        new BranchHeaplets(script, names, body).perform();
        if (!body.branches().isEmpty()) {
            return branch(script, body.branches());
        }
        if (body.pure().stream().anyMatch(Term.Trap.class::isInstance)) {
            return script.close(new Trap());
        }
        return finish(script);
    }

    private static Derivation finish(RuleSequence script) {
        for (Heaplet wanted : script.goal().post().heap()) {
            if (wanted instanceof Heaplet.Cell cell
                    && cell.value() instanceof Term.Var result
                    && !script.goal().isUniversal(result.name())) {
                script.content(cell.base(), cell.offset())
                        .ifPresent(content -> script.apply(new Pick(result.name(), content)));
            }
        }
        for (Heaplet wanted : script.goal().post().heap()) {
            if (wanted instanceof Heaplet.Instance instance) {
                LayoutFolding.fold(script, instance);
            }
        }
        script.goal().post().heap().forEach(wanted -> script.apply(new Frame(wanted)));
        return script.close(new Emp());
    }
}
