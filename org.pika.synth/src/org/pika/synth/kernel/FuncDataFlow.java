package org.pika.synth.kernel;

import static org.pika.synth.text.SslPrinter.heaplet;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.pika.synth.ssl.Access;
import org.pika.synth.ssl.Heaplet;
import org.pika.synth.ssl.Substitution;
import org.pika.synth.ssl.Term;

/**
 * A side condition of every rule: a {@code func} reads what its inputs' makers left, and what it has read or made
 * reaches the postcondition unchanged. So that memory is marked, and the marks follow it through folds and calls.
 *
 * <p>In {@code less(n, t); *t = 0; twice(t, out)}, the first call marks {@code t}, the write spoils what that call
 * made, and the second call is refused. In {@code *p = 0; twice(p, out); *p = old}, the call marks {@code p}, the
 * write makes the mark stale, and {@link Frame} is refused.
 *
 * @param spoiled the funcs of which something that they made has since been changed or freed
 */
record FuncDataFlow(Set<Mark> marks, Set<Heaplet.Func> spoiled) {
    static final FuncDataFlow NONE = new FuncDataFlow(Set.of(), Set.of());

    /** A heaplet of the precondition that a func has made or read. If it is temporary, it is not a part of the result. */
    record Mark(Heaplet held, Heaplet user, boolean isMade, boolean isTemporary, boolean isStale) {
        Mark on(Heaplet other, boolean isChanged) {
            return new Mark(other, user, isMade, isTemporary, isStale || isChanged);
        }
    }

    /** The premise of a rule, with the marks carried over. Only a rule that runs a statement can change memory. */
    static Goal follow(Goal goal, Rule rule, boolean runs, Goal premise) {
        boolean mayMark =
                rule instanceof Func || rule instanceof Call && goal.kernel().hasFuncsInClauses();
        return mayMark || !goal.flow().marks.isEmpty() ? new Step(goal, premise).follow(rule, runs) : premise;
    }

    /** One rule's effect on the heap and on the marks. */
    private static final class Step {
        private final Goal goal;
        private final Goal premise;
        private final List<Heaplet> taken;
        private final List<Heaplet> given;
        private final Set<Mark> marks = new LinkedHashSet<>();
        private final Set<Heaplet.Func> spoiled;

        Step(Goal goal, Goal premise) {
            this.goal = goal;
            this.premise = premise;
            this.taken = goal.heap().notIn(premise.heap());
            this.given = premise.heap().notIn(goal.heap());
            this.spoiled = new LinkedHashSet<>(goal.flow().spoiled);
        }

        Goal follow(Rule rule, boolean runs) {
            for (Mark mark : goal.flow().marks) {
                if (!taken.contains(mark.held)) {
                    marks.add(mark);
                } else if (runs) {
                    change(mark, rule);
                } else {
                    Refusal.unless(!(rule instanceof Frame && mark.isStale && !mark.isTemporary), () -> stale(mark));
                    given.forEach(part -> marks.add(mark.on(part, false)));
                }
            }
            if (rule instanceof Func func) {
                call(func);
            } else if (rule instanceof Call) {
                // A callee that establishes a predicate has made the calls in its clauses.
                for (Heaplet result : changed()) {
                    if (result instanceof Heaplet.Instance instance
                            && goal.kernel().hasFuncs(instance.predicate())) {
                        Func.requireTurn(
                                goal,
                                instance,
                                instance.arguments(),
                                goal.post().heap());
                        read(instance, instance.arguments(), new ArrayList<>());
                    }
                }
            }
            return premise.with(new FuncDataFlow(marks, spoiled));
        }

        private void change(Mark mark, Rule rule) {
            // A predicate may describe many heaps, so a plain call may not take one while a func is still to come.
            boolean mayReturn = rule instanceof Func
                    || rule instanceof Call
                            && (mark.held instanceof Heaplet.Block
                                    || mark.held instanceof Heaplet.Cell cell
                                            && !cell.value().equals(Term.ANY)
                                    || goal.post().heap().stream().noneMatch(Heaplet.Func.class::isInstance));
            Optional<Heaplet> returned = mayReturn ? copy(mark.held, given) : Optional.empty();
            if (returned.isPresent()) {
                marks.add(mark.on(returned.get(), false));
                return;
            }
            if (mark.isMade && mark.user instanceof Heaplet.Func maker) {
                spoiled.add(maker);
            }
            if (!(rule instanceof Func)) {
                (mayReturn ? changed() : given).forEach(part -> marks.add(mark.on(part, true)));
            }
        }

        private void call(Func rule) {
            Heaplet.Func func = rule.func();
            Term output = Func.output(func);
            Optional<Heaplet> overwritten = cellAt(goal, output);
            for (Mark mark : goal.flow().marks) {
                if (overwritten.equals(Optional.of(mark.held))) {
                    Refusal.unless(mark.isMade, () -> heaplet(mark.user) + " must wait for " + heaplet(func));
                    spoiled.add((Heaplet.Func) mark.user);
                }
            }
            if (Func.isAmong(goal, output, Func.inputs(func))) {
                // It works in place, so it is the next maker of what it has read.
                spoiled.removeIf(maker -> goal.facts().same(Func.output(maker), output));
            }
            Contract contract = goal.kernel().contract(func.callee());
            List<Heaplet> used = new ArrayList<>(taken);
            Substitution substitution = new Substitution(rule.call().bindings(contract));
            for (Heaplet wanted :
                    substitution.apply(contract.specification().pre()).heap()) {
                goal.heap().matching(wanted, access -> true, goal.facts()).ifPresent(used::add);
            }
            read(func, Func.inputs(func), used);
            Optional<Heaplet> result = cellAt(premise, output);
            marks.removeIf(mark -> result.equals(Optional.of(mark.held)));
            boolean isTemporary = Func.isTemporary(goal, func);
            result.ifPresent(cell -> marks.add(new Mark(cell, func, true, isTemporary, false)));
            for (Heaplet made : changed()) {
                boolean isSideEffect = made instanceof Heaplet.Cell cell
                        && goal.heap()
                                .cell(cell.base(), cell.offset(), goal.facts())
                                .isPresent();
                if (!(isTemporary && isSideEffect)) {
                    marks.add(new Mark(made, func, true, isTemporary, false));
                }
            }
        }

        /** An assumed callee may read the cell at an input although its specification does not name it. */
        private void read(Heaplet reader, List<Term> inputs, List<Heaplet> used) {
            for (Heaplet.Func maker : goal.flow().spoiled) {
                Refusal.unless(
                        !Func.isAmong(goal, Func.output(maker), inputs),
                        () -> "what " + heaplet(maker) + " made is changed before " + heaplet(reader) + " reads it");
            }
            inputs.forEach(input -> cellAt(goal, input).ifPresent(used::add));
            for (Heaplet held : used) {
                boolean isTemporary = false;
                for (Mark mark : goal.flow().marks) {
                    Refusal.unless(!(mark.held.equals(held) && mark.isStale), () -> stale(mark));
                    isTemporary |= mark.held.equals(held) && mark.isTemporary;
                }
                Mark read = new Mark(held, reader, false, isTemporary, false);
                (taken.contains(held) ? copy(held, given) : Optional.of(held))
                        .ifPresent(left -> marks.add(read.on(left, false)));
            }
        }

        /** What a call gives and was not given. */
        private List<Heaplet> changed() {
            return given.stream().filter(part -> copy(part, taken).isEmpty()).toList();
        }

        private Optional<Heaplet> copy(Heaplet original, List<Heaplet> among) {
            return among.stream()
                    .filter(other -> plain(original).equals(plain(other))
                            || !holdsNothing(other)
                                    && new Rewrite(plain(original), plain(other))
                                            .claims()
                                            .filter(claims -> claims.stream().allMatch(premise::proves))
                                            .isPresent())
                    .findFirst();
        }

        private static boolean holdsNothing(Heaplet heaplet) {
            return heaplet instanceof Heaplet.Cell cell && cell.value().equals(Term.ANY);
        }

        private static Heaplet plain(Heaplet heaplet) {
            return Func.withoutSize(heaplet).with(Access.OWNED);
        }

        /** Every cell is tried, since {@link Rewrite} can spell an address in any way. */
        private static Optional<Heaplet> cellAt(Goal goal, Term address) {
            return goal.heap().list().stream()
                    .filter(held -> held instanceof Heaplet.Cell cell
                            && goal.proves(Term.equal(Term.address(cell.base(), cell.offset()), address)))
                    .findFirst();
        }

        private static String stale(Mark mark) {
            return "%s is not what %s has %s there"
                    .formatted(heaplet(mark.held), heaplet(mark.user), mark.isMade ? "left" : "read");
        }
    }
}
