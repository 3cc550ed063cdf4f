package org.pika.lang.ownership;

import java.util.ArrayList;
import java.util.List;
import org.pcollections.HashTreePMap;
import org.pcollections.PMap;
import org.pika.lang.flat.Value;
import org.pika.lang.flat.Variable;
import org.pika.synth.ssl.Access;
import org.pika.synth.ssl.Assertion;
import org.pika.synth.ssl.BinaryOp;
import org.pika.synth.ssl.Heaplet;
import org.pika.synth.ssl.Term;

/**
 * The state of memory on one path through a routine, and the branch of the function predicate that is being written.
 * References are counted as in Reinking et al., <i>Perceus</i> (PLDI 2021), but here and not at run time.
 */
final class PathState {
    private final LocalNames names;
    private final List<Spare> spares;
    private final List<Term> pure = new ArrayList<>();
    private final List<Heaplet> heap = new ArrayList<>();
    private PMap<Variable, Held> held;
    private PMap<Variable, Integer> references;
    private int planned;

    PathState(LocalNames names) {
        this.names = names;
        this.spares = new ArrayList<>();
        this.held = HashTreePMap.empty();
        this.references = HashTreePMap.empty();
    }

    /** The start of a branch. */
    PathState(PathState before) {
        this.names = before.names.fork();
        this.spares = new ArrayList<>(before.spares);
        this.held = before.held;
        this.references = before.references;
        this.planned = before.planned;
    }

    LocalNames names() {
        return names;
    }

    List<Spare> spares() {
        return spares;
    }

    Held held(Variable variable) {
        return held.get(variable);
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

    /** Whether nothing else refers to any memory of its own that the value has. */
    boolean isUnshared(Value value) {
        if (!(value instanceof Value.Use use)
                || held(use.variable()) instanceof Held.Word
                || held(use.variable()) instanceof Held.Borrowed) {
            return true;
        }
        return references(use.variable()) == 1
                && held(use.variable()).contents().stream().allMatch(this::isUnshared);
    }

    /** Whether the value can be moved without copying any of it. */
    boolean isMovable(Value value) {
        return isUnshared(value) && !hasBorrow(value);
    }

    /** Whether the value has more than this many levels of open or planned blocks. */
    boolean isDeeperThan(Value value, int levels) {
        return value instanceof Value.Use use
                && held(use.variable()).contents().stream()
                        .anyMatch(part -> levels == 0 || isDeeperThan(part, levels - 1));
    }

    private boolean hasBorrow(Value value) {
        return value instanceof Value.Use use
                && (held(use.variable()) instanceof Held.Borrowed
                        || held(use.variable()).contents().stream().anyMatch(this::hasBorrow));
    }

    /** A scalar's term, or a data value's ghost. */
    Term term(Value value) {
        if (value instanceof Value.Use use) {
            return held(use.variable()).value();
        } else if (value instanceof Value.Int literal) {
            return new Term.Int(literal.value());
        } else if (value instanceof Value.Bool literal) {
            return new Term.Bool(literal.value());
        } else if (value instanceof Value.Not not) {
            return Term.not(term(not.operand()));
        } else if (value instanceof Value.Select select) {
            return new Term.Conditional(term(select.condition()), term(select.yes()), term(select.no()));
        }
        Value.Binary binary = (Value.Binary) value;
        return new Term.Binary(operator(binary), term(binary.left()), term(binary.right()));
    }

    private static BinaryOp operator(Value.Binary binary) {
        return switch (binary.operator()) {
            case ADD -> BinaryOp.WRAPPING_PLUS;
            case SUBTRACT -> BinaryOp.WRAPPING_MINUS;
            case MULTIPLY -> BinaryOp.WRAPPING_TIMES;
            case DIVIDE -> BinaryOp.WRAPPING_DIVIDE;
            case REMAINDER -> BinaryOp.WRAPPING_REMAINDER;
            case EQUAL -> BinaryOp.EQUAL;
            case NOT_EQUAL -> BinaryOp.NOT_EQUAL;
            case LESS -> BinaryOp.LESS;
            case AT_MOST -> BinaryOp.AT_MOST;
            case GREATER -> BinaryOp.GREATER;
            case AT_LEAST -> BinaryOp.AT_LEAST;
            case AND -> BinaryOp.AND;
            case OR -> BinaryOp.OR;
        };
    }

    void state(Term fact) {
        pure.add(fact);
    }

    void add(Heaplet heaplet) {
        heap.add(heaplet);
    }

    void write(Term base, int offset, Term content) {
        add(new Heaplet.Cell(base, offset, content, Access.OWNED));
    }

    /** Declares the temporary cell from which {@code name} will be read. */
    Term temp(String name) {
        add(new Heaplet.Temp("@" + name));
        return new Term.Var("@" + name);
    }

    void freeSpares() {
        spares.forEach(spare -> add(new Heaplet.Release(spare.base())));
        spares.clear();
    }

    Assertion branch() {
        return new Assertion(pure, heap);
    }
}
