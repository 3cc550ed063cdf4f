package org.pika.synth.kernel;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.pika.synth.program.Statement;
import org.pika.synth.representation.Representation;
import org.pika.synth.representation.RepresentationReader;
import org.pika.synth.representation.Slot;
import org.pika.synth.representation.UnreadableLayout;
import org.pika.synth.representation.Variant;
import org.pika.synth.ssl.Access;
import org.pika.synth.ssl.Assertion;
import org.pika.synth.ssl.BinaryOp;
import org.pika.synth.ssl.Clause;
import org.pika.synth.ssl.Heaplet;
import org.pika.synth.ssl.Placement;
import org.pika.synth.ssl.Predicate;
import org.pika.synth.ssl.Shape;
import org.pika.synth.ssl.SslFile;
import org.pika.synth.ssl.Storage;
import org.pika.synth.ssl.Substitution;
import org.pika.synth.ssl.Term;
import org.pika.synth.ssl.Terms;

/** A heap predicate, with what the rules need to know of its clauses. */
public final class Inductive {
    private final Predicate predicate;
    private final List<Case> cases = new ArrayList<>();
    private final Map<String, Case> byConstructor = new HashMap<>();
    private final Supplier<Representation> representation;
    private final boolean hasMemory;
    private boolean exclusive;

    /**
     * One clause.
     *
     * @param locals its existential variables, in order of appearance
     * @param value for a layout, the constructor and the variables of its fields
     * @param tags for a layout, the literals in the root's cells
     */
    public record Case(
            int index, Clause clause, Set<String> locals, Optional<Term.Construct> value, List<Statement.Tag> tags) {}

    Inductive(Predicate predicate, SslFile file) {
        Refusal.unless(predicate.kind() != Predicate.Kind.FUNCTION, () -> predicate.name() + " describes no heap");
        Refusal.unless(
                predicate.storage() == Storage.CELLS || predicate.parameters().size() == 2,
                () -> predicate.isShared()
                        ? "a shared layout has no further parameters"
                        : "a layout that is " + predicate.storage().keyword() + " has no further parameters");
        this.predicate = predicate;
        representation = Suppliers.memoize(() -> read(predicate, file));
        for (Clause clause : predicate.clauses()) {
            Refusal.unless(
                    clause.body().heap().stream()
                            .noneMatch(heaplet ->
                                    heaplet.access() == Access.BORROWED || heaplet.access() == Access.GUARDED),
                    () -> "a borrow cannot be part of the predicate " + predicate.name());
            Set<String> locals = Terms.variables(new Term.Cases(List.of(clause)));
            predicate.parameters().forEach(parameter -> locals.remove(parameter.name()));
            Case next = predicate.isLayout()
                    ? new Case(cases.size(), shaped(clause), locals, Optional.of(valueOf(clause)), tagsOf(clause))
                    : new Case(cases.size(), clause, locals, Optional.empty(), List.of());
            cases.add(next);
            next.value.ifPresent(value -> Refusal.unless(
                    byConstructor.put(value.constructor(), next) == null,
                    () -> predicate.name() + " has two clauses for " + value.constructor()));
        }
        Refusal.unless(
                !predicate.isArray()
                        || cases.size() == 1
                                && representation()
                                        .blocks()
                                        .anyMatch(block -> block.slots().size() == 1
                                                && block.fields().size() == 1),
                () -> "an array has one clause, with one cell for an item");
        hasMemory = !predicate.isLayout()
                || cases.stream().anyMatch(each -> !each.clause.body().heap().isEmpty());
    }

    private static Representation read(Predicate layout, SslFile file) {
        try {
            return RepresentationReader.read(layout, file);
        } catch (UnreadableLayout unreadable) {
            throw new Refusal(unreadable.getMessage());
        }
    }

    private Term.Construct valueOf(Clause clause) {
        List<Term> pure = clause.body().pure();
        int last = predicate.parameters().size() - 1;
        if (last > 0
                && !pure.isEmpty()
                && pure.get(0) instanceof Term.Binary equation
                && equation.op() == BinaryOp.EQUAL
                && equation.left().equals(parameter(last))
                && equation.right() instanceof Term.Construct value) {
            return value;
        }
        throw new Refusal("each clause of the layout " + predicate.name() + " must start with its value's constructor");
    }

    /** A layout's blocks have its shape, so one that was written for another cannot be closed as it is. */
    private Clause shaped(Clause clause) {
        Optional<Shape> shape =
                Optional.of(new Shape(predicate.name(), valueOf(clause).constructor()));
        List<Heaplet> heap = new ArrayList<>(clause.body().heap());
        heap.replaceAll(heaplet -> heaplet instanceof Heaplet.Block block
                ? new Heaplet.Block(block.base(), block.size(), shape, block.access())
                : heaplet);
        List<Term> pure = new ArrayList<>(clause.body().pure());
        pure.addAll(widths(clause));
        return new Clause(clause.guard(), new Assertion(pure, heap));
    }

    /** A narrow cell says of the number in it that it fits. */
    private List<Term> widths(Clause clause) {
        String constructor = valueOf(clause).constructor();
        Placement.Block placed = predicate.placement().blocks().get(constructor);
        if (placed == null) {
            return List.of();
        }
        Refusal.unless(
                placed.isSound(), () -> "the cells of " + constructor + " overlap, are misaligned or leave the block");
        List<Term> facts = new ArrayList<>();
        for (Heaplet heaplet : clause.body().heap()) {
            if (heaplet instanceof Heaplet.Cell cell && !cell.value().equals(Term.ANY)) {
                Refusal.unless(
                        predicate.placement().of(constructor, cell.offset()).isPresent(),
                        () -> "a cell of " + constructor + " has no bytes");
            }
        }
        if (representation().variants().get(cases.size()) instanceof Variant.Block block) {
            for (Slot.Field field : block.fields()) {
                if (field.needsTest()) {
                    facts.addAll(Terms.conjuncts(field.width().range().test(new Term.Var(field.name()))));
                }
            }
        }
        return facts;
    }

    private List<Statement.Tag> tagsOf(Clause clause) {
        List<Statement.Tag> tags = new ArrayList<>();
        for (Heaplet heaplet : clause.body().heap()) {
            if (heaplet instanceof Heaplet.Cell cell
                    && cell.base().equals(parameter(0))
                    && cell.value() instanceof Term.Int tag) {
                tags.add(new Statement.Tag(cell.offset(), tag.value()));
            }
        }
        return tags;
    }

    private Term parameter(int index) {
        return new Term.Var(predicate.parameters().get(index).name());
    }

    public Predicate predicate() {
        return predicate;
    }

    /** What a layout describes, with a variant for each case. The rules ask it only for widths. */
    public Representation representation() {
        return representation.get();
    }

    public List<Case> cases() {
        return cases;
    }

    Case at(int index) {
        Refusal.unless(index >= 0 && index < cases.size(), () -> predicate.name() + " has no such clause");
        return cases.get(index);
    }

    public Optional<Case> of(String constructor) {
        return Optional.ofNullable(byConstructor.get(constructor));
    }

    /** False for an enumeration, which may be duplicated and dropped. */
    public boolean hasMemory() {
        return hasMemory;
    }

    /** A map, open to additions, from the predicate's parameters to the arguments of an instance. */
    public Map<String, Term> bind(Heaplet.Instance instance) {
        Refusal.unless(
                instance.arguments().size() == predicate.parameters().size(),
                () -> predicate.name() + " takes " + predicate.parameters().size() + " arguments");
        return Substitution.bind(predicate.parameters(), instance.arguments());
    }

    /** A clause's guard at an instance, as something to test or refute before the clause's variables exist. */
    Term selector(Heaplet.Instance instance, Case chosen) {
        Map<String, Term> bindings = bind(instance);
        Refusal.unless(
                bindings.keySet().containsAll(Terms.variables(chosen.clause.guard())),
                () -> "a guard of " + predicate.name() + " speaks of more than its parameters");
        return new Substitution(bindings).apply(chosen.clause.guard());
    }

    /**
     * What a clause says of an instance, its guard included.
     *
     * @param witnesses a term for each of the clause's {@link Case#locals} and then, if the instance has a size, the
     *     size of each predicate in the clause
     */
    public Assertion unfold(Heaplet.Instance instance, int index, List<Term> witnesses) {
        Case chosen = at(index);
        int needed = chosen.locals.size();
        if (instance.size().isPresent()) {
            needed += (int) chosen.clause.body().heap().stream()
                    .filter(Heaplet.Instance.class::isInstance)
                    .count();
        }
        if (witnesses.size() != needed) {
            throw new Refusal("the clause has " + needed + " variables to name");
        }
        Map<String, Term> bindings = bind(instance);
        Iterator<Term> witness = witnesses.iterator();
        chosen.locals.forEach(local -> bindings.put(local, witness.next()));
        Clause clause = new Substitution(bindings).apply(chosen.clause);
        List<Term> pure = new ArrayList<>(Terms.conjuncts(clause.guard()));
        pure.addAll(clause.body().pure());
        Assertion unfolded = new Assertion(pure, clause.body().heap());
        return instance.size().isPresent()
                ? PredicateSizes.below(instance.size().get(), unfolded, witness)
                : unfolded;
    }

    /** A program that tests one clause's guard, and then its tags, must thereby rule out every other clause. */
    void requireExclusive(Prover prover) {
        List<Case> tagged = exclusive
                ? List.of()
                : cases.stream().filter(each -> !each.tags.isEmpty()).toList();
        boolean oneTagDecides = oneTagDecides(tagged);
        for (int i = 0; !exclusive && i < cases.size(); i++) {
            for (Case other : cases.subList(0, i)) {
                if (oneTagDecides && !other.tags.isEmpty() && !cases.get(i).tags.isEmpty()) {
                    continue;
                }
                Term one = cases.get(i).clause.guard();
                Term another = other.clause.guard();
                Refusal.unless(
                        contradict(one, another)
                                || tagsDiffer(cases.get(i), other)
                                || prover.proves(List.of(one), Term.not(another)),
                        () -> "a program cannot tell the clauses of " + predicate.name() + " apart");
            }
        }
        exclusive = true;
    }

    /** The usual way to tell many constructors apart, which spares comparing each with each. */
    private boolean oneTagDecides(List<Case> tagged) {
        return tagged.stream()
                        .allMatch(each -> each.tags.size() == 1
                                && each.tags.get(0).offset()
                                        == tagged.get(0).tags.get(0).offset()
                                && inSameBytes(
                                        each, tagged.get(0), each.tags.get(0).offset()))
                && tagged.stream().map(Case::tags).distinct().count() == tagged.size();
    }

    private static boolean contradict(Term one, Term another) {
        if (one instanceof Term.Binary a
                && another instanceof Term.Binary b
                && a.op() == BinaryOp.EQUAL
                && b.op() == BinaryOp.EQUAL
                && a.left().equals(b.left())
                && a.right() instanceof Term.Int
                && b.right() instanceof Term.Int) {
            return !a.right().equals(b.right());
        }
        List<Term> others = Terms.conjuncts(another);
        return Terms.conjuncts(one).stream().map(Terms::negate).anyMatch(others::contains);
    }

    private boolean tagsDiffer(Case one, Case other) {
        boolean differ = one.tags.stream().anyMatch(a -> other.tags.stream()
                .anyMatch(b ->
                        a.offset() == b.offset() && a.value() != b.value() && inSameBytes(one, other, a.offset())));
        return differ && hasCells(one, other.tags) && hasCells(other, one.tags);
    }

    private boolean inSameBytes(Case one, Case other, int cell) {
        Placement placement = predicate.placement();
        return placement
                .of(one.value.orElseThrow().constructor(), cell)
                .equals(placement.of(other.value.orElseThrow().constructor(), cell));
    }

    private boolean hasCells(Case candidate, List<Statement.Tag> tags) {
        return tags.stream().allMatch(tag -> candidate.clause.body().heap().stream()
                .anyMatch(heaplet -> heaplet instanceof Heaplet.Cell cell
                        && cell.offset() == tag.offset()
                        && cell.base().equals(parameter(0))));
    }
}
