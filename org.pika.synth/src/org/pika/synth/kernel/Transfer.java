package org.pika.synth.kernel;

import static org.pika.synth.text.SslPrinter.heaplet;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.pika.synth.ssl.Access;
import org.pika.synth.ssl.Clause;
import org.pika.synth.ssl.Heaplet;
import org.pika.synth.ssl.Substitution;
import org.pika.synth.ssl.Term;

/** The two ways in which a precondition supplies a heaplet: by giving it up, and by lending it. */
final class Transfer {
    private Transfer() {}

    /** Gives up a heaplet. What is owned may be given as constant; a borrow cannot be given at all. */
    static Goal give(Goal goal, Heaplet wanted) {
        if (isWeightless(goal, wanted)) {
            requireLoan(goal, wanted);
            return goal;
        }
        Heaplet held = goal.heap()
                .matching(wanted, access -> access == Access.OWNED || access == wanted.access(), goal.facts())
                .filter(found -> found.access() != Access.BORROWED)
                .orElseThrow(() -> missing(goal, wanted));
        return goal.with(goal.heap().without(held));
    }

    /** Checks that a heaplet can be read. A layout can, even while it is open, as long as all its parts are there. */
    static void requireLoan(Goal goal, Heaplet wanted) {
        requireLoan(goal, wanted, new HashSet<>());
    }

    private static void requireLoan(Goal goal, Heaplet wanted, Set<Heaplet> enclosing) {
        if (goal.heap().matching(wanted, access -> true, goal.facts()).isEmpty()) {
            if (!(wanted instanceof Heaplet.Instance instance)
                    || instance.size().isPresent()
                    || !enclosing.add(wanted)) {
                throw missing(goal, wanted);
            }
            List<Heaplet> parts = parts(goal, instance);
            // A callee may keep a reference to a counted block, which is then no longer the caller's alone.
            Refusal.unless(
                    parts.isEmpty()
                            || !goal.kernel()
                                    .inductive(instance.predicate())
                                    .predicate()
                                    .isShared()
                            || isGuarded(goal, instance.arguments().get(0)),
                    () -> heaplet(wanted) + " is counted, and must be closed before it is lent");
            parts.forEach(part -> requireLoan(goal, part, enclosing));
            enclosing.remove(wanted);
        }
    }

    /** The heaplets of the clause that a layout's value selects. Pointers to its fields are read off the heap. */
    static List<Heaplet> parts(Goal goal, Heaplet.Instance instance) {
        Inductive layout = goal.kernel().inductive(instance.predicate());
        if (layout.predicate().isArray()) {
            throw missing(goal, instance);
        }
        Map<String, Term> bindings = layout.bind(instance);
        Term value = goal.facts().resolve(instance.value());
        Optional<Inductive.Case> selected =
                value instanceof Term.Construct construct ? layout.of(construct.constructor()) : Optional.empty();
        Inductive.Case chosen = selected.orElseThrow(() -> missing(goal, instance));
        List<Term> names = chosen.value().orElseThrow().fields();
        List<Term> fields = ((Term.Construct) value).fields();
        for (int i = 0; i < Math.min(names.size(), fields.size()); i++) {
            Term field = fields.get(i);
            names.get(i).variable().ifPresent(name -> bindings.putIfAbsent(name, field));
        }
        Substitution substitution = new Substitution(bindings);
        for (Heaplet heaplet : chosen.clause().body().heap()) {
            if (heaplet instanceof Heaplet.Cell cell && cell.value() instanceof Term.Var pointer) {
                Term content = goal.heap()
                        .cell(substitution.apply(cell.base()), cell.offset(), goal.facts())
                        .map(Heaplet.Cell::value)
                        .filter(held -> !held.equals(Term.ANY))
                        .orElseThrow(() -> missing(goal, instance));
                bindings.putIfAbsent(pointer.name(), content);
            }
        }
        Clause clause = substitution.apply(chosen.clause());
        goal.require(clause.guard());
        clause.body().pure().forEach(goal::require);
        return clause.body().heap();
    }

    /** Whether the cells at a pointer were opened from a value that others may hold. */
    static boolean isGuarded(Goal goal, Term root) {
        return goal.heap()
                .cell(root, 0, goal.facts())
                .filter(cell -> cell.access() == Access.GUARDED)
                .isPresent();
    }

    /** Whether a heaplet is an instance of a layout without memory. */
    static boolean isWeightless(Goal goal, Heaplet heaplet) {
        return heaplet instanceof Heaplet.Instance instance
                && !goal.kernel().inductive(instance.predicate()).hasMemory();
    }

    private static Refusal missing(Goal goal, Heaplet wanted) {
        boolean readOnly =
                goal.heap().matching(wanted, access -> true, goal.facts()).isPresent();
        return new Refusal(
                readOnly
                        ? heaplet(wanted) + " is read-only here"
                        : "the precondition does not have " + heaplet(wanted));
    }
}
