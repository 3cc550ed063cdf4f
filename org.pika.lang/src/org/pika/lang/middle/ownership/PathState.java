package org.pika.lang.middle.ownership;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.pcollections.HashTreePMap;
import org.pcollections.PMap;
import org.pika.lang.core.Form;
import org.pika.lang.core.Layout;
import org.pika.lang.core.NarrowPlace;
import org.pika.lang.core.Position;
import org.pika.lang.core.Type;
import org.pika.lang.middle.flat.LayoutTable;
import org.pika.lang.middle.flat.Value;
import org.pika.lang.middle.flat.Variable;
import org.pika.lang.ownership.Exit;
import org.pika.lang.ownership.Ghost;
import org.pika.lang.ownership.Head;
import org.pika.lang.ownership.Operand;
import org.pika.lang.ownership.ProcedureSignature;
import org.pika.lang.ownership.Sequence;
import org.pika.lang.ownership.Step;
import org.pika.lang.ownership.Target;
import org.pika.synth.ssl.Storage;

/**
 * The state of memory on one path through a routine, and the steps of its current branch.
 * References are counted as in Reinking et al., <i>Perceus</i> (PLDI 2021), but here and not at run time.
 */
final class PathState {
    private final LayoutTable layouts;
    private final LocalNames names;
    private final List<Spare> spares;
    private final Value.Use result;
    private final List<Step> steps = new ArrayList<>();
    private PMap<Variable, Held> held;
    private PMap<Variable, Integer> references;

    private int planned;
    private boolean buildsLater = true;
    private Predicate<Layout> mayBuild = layout -> true;

    PathState(ProcedureSignature signature, LayoutTable layouts) {
        this.layouts = layouts;
        this.names = new LocalNames();
        this.result = new Value.Use(
                new Variable(Head.RESULT, signature.forms().result()),
                signature.origin().position());
        this.spares = new ArrayList<>();
        this.held = HashTreePMap.empty();
        this.references = HashTreePMap.empty();
    }

    /** The start of a branch. */
    PathState(PathState before) {
        this.layouts = before.layouts;
        this.names = before.names.fork();
        this.result = before.result;
        this.spares = new ArrayList<>(before.spares);
        this.held = before.held;
        this.references = before.references;

        this.planned = before.planned;
        this.mayBuild = before.mayBuild;
    }

    Value.Use result() {
        return result;
    }

    /** A variable of the owned tree, with a name that is new on this path. */
    Value.Use name(String wish, Form form) {
        return new Value.Use(new Variable(names.claim(wish), form), result.position());
    }

    Value.Use name(Variable variable) {
        return name(variable.name(), variable.form());
    }

    /** A variable for an address that stands for no value. */
    Value.Use pointer(String wish) {
        return name(wish, new Form.Plain(Type.Scalar.INT));
    }

    List<Spare> spares() {
        return spares;
    }

    Held held(Variable variable) {
        return held.get(variable);
    }

    /** Those that are held, oldest first. */
    Set<Variable> variables() {
        return new TreeSet<>(held.keySet());
    }

    void expectBuilding(boolean builds) {
        buildsLater = builds;
    }

    void limitBuilding(Predicate<Layout> layouts) {
        mayBuild = layouts;
    }

    /** Whether a counted block that becomes spare now might be reused, which it can be only in its own layout. */
    boolean wantsSpares(Layout layout) {
        return (buildsLater || planned > 0) && mayBuild.test(layout);
    }

    void hold(Variable variable, Held state) {
        planned += (state instanceof Held.Planned ? 1 : 0) - (held(variable) instanceof Held.Planned ? 1 : 0);
        held = state == null ? held.minus(variable) : held.plus(variable, state);
    }

    /** Ends a variable that has been moved or dropped, and gives what was held of it. */
    Held forget(Variable variable) {
        Held last = held(variable);
        hold(variable, null);
        return last;
    }

    /** Whether some constructor that is not part of these values is waiting to be built. */
    boolean hasPlansBeside(List<Value> values) {
        return planned > plansIn(values);
    }

    private int plansIn(List<Value> values) {
        int count = 0;
        for (Variable variable : Value.dataIn(values)) {
            count += held(variable) instanceof Held.Planned plan ? 1 + plansIn(plan.contents()) : 0;
        }
        return count;
    }

    int references(Variable variable) {
        return references.getOrDefault(variable, 0);
    }

    void count(Variable variable, int change) {
        references = references.plus(variable, references(variable) + change);
    }

    /** Whether nothing else refers to any memory of its own that the value has. Plain parts cost nothing to copy. */
    boolean isUnshared(Value value) {
        return allParts(value, layouts::ownsMemory, this::isOnlyReference);
    }

    /** Whether the value can be moved without copying any memory. */
    boolean isMovable(Value value) {
        return allParts(value, layouts::ownsMemory, this::isOwnAlone);
    }

    /** Whether it can be moved as it stands, with no copy of even a plain part. */
    boolean isIntact(Value value) {
        return allParts(value, layouts::hasMemory, this::isOwnAlone);
    }

    /** Whether all its memory is the caller's, as that of a tuple of borrowed values is. */
    boolean isLoan(Value value) {
        if (!(value instanceof Value.Use use) || !layouts.ownsMemory(use.variable())) {
            return true;
        }
        Held whole = held(use.variable());
        return whole instanceof Held.Word
                || whole instanceof Held.Borrowed
                || layouts.of(use.variable()).representation().storage() == Storage.INLINE
                        && (whole instanceof Held.Planned || whole instanceof Held.Opened)
                        && whole.contents().stream().allMatch(this::isLoan);
    }

    private boolean isOnlyReference(Variable part) {
        return held(part) instanceof Held.Borrowed || references(part) == 1;
    }

    private boolean isOwnAlone(Variable part) {
        return !(held(part) instanceof Held.Borrowed) && references(part) == 1;
    }

    private boolean allParts(Value value, Predicate<Variable> matters, Predicate<Variable> holds) {
        return !(value instanceof Value.Use use)
                || held(use.variable()) instanceof Held.Word
                || !matters.test(use.variable()) && !(held(use.variable()) instanceof Held.Pending)
                || holds.test(use.variable())
                        && held(use.variable()).contents().stream().allMatch(part -> allParts(part, matters, holds));
    }

    /** Whether the value has more than this many levels of open or planned blocks. */
    boolean isDeeperThan(Value value, int levels) {
        return value instanceof Value.Use use
                && held(use.variable()).contents().stream()
                        .anyMatch(part -> levels == 0 || isDeeperThan(part, levels - 1));
    }

    /** A scalar of the routine, in the variables of the owned tree. */
    Value scalar(Value value) {
        return value.replace(use -> ((Held.Word) held(use.variable())).word());
    }

    Ghost ghost(Value value) {
        return value instanceof Value.Use use ? held(use.variable()).ghost() : new Ghost.Of(scalar(value));
    }

    void add(Step step) {
        steps.add(step);
    }

    /** Comes just before the store or the call that puts a word in the place. */
    void fit(Value word, NarrowPlace place, Position position) {
        if (place.width().isNarrow()) {
            add(new Step.Fit(word, place, position));
        }
    }

    void store(Target target, Operand operand) {
        add(new Step.Store(target, operand));
    }

    void freeSpares() {
        spares.forEach(spare -> add(new Step.Free(spare.base())));
        spares.clear();
    }

    Sequence end(Exit exit) {
        return new Sequence(List.copyOf(steps), exit);
    }
}
