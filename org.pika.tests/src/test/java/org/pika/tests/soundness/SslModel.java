package org.pika.tests.soundness;

import static com.google.common.collect.Iterables.getLast;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import org.pika.lang.front.resource.Primitive;
import org.pika.synth.ssl.ArrayOperation;
import org.pika.synth.ssl.ArrayPrimitive;
import org.pika.synth.ssl.Assertion;
import org.pika.synth.ssl.BinaryOp;
import org.pika.synth.ssl.Clause;
import org.pika.synth.ssl.Heaplet;
import org.pika.synth.ssl.Operator;
import org.pika.synth.ssl.Predicate;
import org.pika.synth.ssl.ScalarKind;
import org.pika.synth.ssl.Specification;
import org.pika.synth.ssl.SslFile;
import org.pika.synth.ssl.Term;
import org.pika.synth.ssl.Terms;
import org.pika.synth.ssl.UnaryOp;
import org.pika.synth.text.SslPrinter;

/**
 * Decides whether a store and a heap satisfy a generated assertion. Generated predicates are deterministic, so it finds
 * their existentials by running them. A value is a {@link Long}, which is the word of any scalar, or a {@link Node}.
 */
final class SslModel {
    /** The assertion does not hold, for this reason. */
    static final class Unsatisfied extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Unsatisfied(String reason) {
            super(reason);
        }
    }

    /** Cells by address, and the sizes of blocks by their first address. Checking a heaplet removes what it describes. */
    record Memory(Map<Long, Long> cells, Map<Long, Integer> blocks) {
        Memory() {
            this(new HashMap<>(), new HashMap<>());
        }
    }

    private final SslFile file;
    private final BiFunction<String, List<Object>, Object> uninterpreted;

    SslModel(SslFile file, BiFunction<String, List<Object>, Object> uninterpreted) {
        this.file = file;
        this.uninterpreted = uninterpreted;
    }

    /** Adds the assertion's existentials to the store. The heaplets must describe all of the memory. */
    void require(Assertion assertion, Map<String, Object> store, Memory memory) {
        consume(assertion.heap(), store, memory);
        if (!memory.cells().isEmpty() || !memory.blocks().isEmpty()) {
            throw new Unsatisfied("nothing describes " + memory);
        }
        solve(assertion.pure(), store);
    }

    private void consume(List<Heaplet> heaplets, Map<String, Object> store, Memory memory) {
        for (Heaplet heaplet : heaplets) {
            boolean holds;
            if (heaplet instanceof Heaplet.Cell cell) {
                Long content = memory.cells().remove(number(cell.base(), store) + cell.offset());
                holds = content != null && unify(cell.value(), content, store);
            } else if (heaplet instanceof Heaplet.Block block) {
                holds = memory.blocks().remove(number(block.base(), store), block.size());
            } else {
                Heaplet.Instance instance = (Heaplet.Instance) heaplet;
                holds = unify(getLast(instance.arguments()), valueAt(instance, store, memory), store);
            }
            if (!holds) {
                throw new Unsatisfied(SslPrinter.heaplet(heaplet) + " is false");
            }
        }
    }

    private Object valueAt(Heaplet.Instance instance, Map<String, Object> outer, Memory memory) {
        Predicate layout = file.predicates().get(instance.predicate());
        if (layout.isArray()) {
            return arrayAt(number(instance.arguments().get(0), outer), layout, memory);
        }
        Map<String, Object> store = enter(layout, inputs(instance.arguments(), outer));
        Clause clause = only(
                layout.clauses(),
                layout.name(),
                candidate -> holds(candidate.guard(), store)
                        && candidate.body().heap().stream().allMatch(heaplet -> agreesOnTag(heaplet, store, memory)));
        consume(clause.body().heap(), store, memory);
        solve(clause.body().pure(), store);
        return output(layout, store);
    }

    /** Its predicate speaks of one item, which stands for each. */
    private Node arrayAt(long root, Predicate layout, Memory memory) {
        Assertion body = layout.clauses().get(0).body();
        List<Heaplet> ofItem = body.heap().stream()
                .filter(heaplet -> !(heaplet instanceof Heaplet.Block))
                .toList();
        List<Object> items = new ArrayList<>();
        for (int size = memory.blocks().remove(root); items.size() < size; ) {
            Map<String, Object> store = enter(layout, List.of(root + items.size()));
            consume(ofItem, store, memory);
            solve(body.pure(), store);
            items.addAll(((Node) output(layout, store)).fields());
        }
        return Node.array(items);
    }

    private boolean agreesOnTag(Heaplet heaplet, Map<String, Object> store, Memory memory) {
        return !(heaplet instanceof Heaplet.Cell cell && cell.value() instanceof Term.Int tag)
                || Long.valueOf(tag.value()).equals(memory.cells().get(number(cell.base(), store) + cell.offset()));
    }

    /** Takes the conjuncts in an order in which each has its inputs. */
    private void solve(List<Term> conjuncts, Map<String, Object> store) {
        List<Term> pending = new ArrayList<>(conjuncts);
        while (!pending.isEmpty()) {
            Term next = pending.stream()
                    .filter(conjunct -> isReady(conjunct, store))
                    .findFirst()
                    .orElseThrow(() -> new Unsatisfied("nothing determines " + SslPrinter.term(pending.get(0))));
            pending.remove(next);
            if (!holds(next, store)) {
                throw new Unsatisfied(SslPrinter.term(next) + " is false");
            }
        }
    }

    private static boolean isReady(Term term, Map<String, Object> store) {
        if (term instanceof Term.Relation relation) {
            return allButLast(relation.arguments()).stream().allMatch(argument -> isKnown(argument, store));
        }
        if (term instanceof Term.Binary equation && equation.op() == BinaryOp.EQUAL) {
            return isKnown(equation.left(), store) && isPattern(equation.right(), store)
                    || isKnown(equation.right(), store) && isPattern(equation.left(), store);
        }
        return term instanceof Term.Cases || isKnown(term, store);
    }

    private static boolean isKnown(Term term, Map<String, Object> store) {
        return store.keySet().containsAll(Terms.variables(term));
    }

    private static boolean isPattern(Term term, Map<String, Object> store) {
        return term instanceof Term.Construct construct
                ? construct.fields().stream().allMatch(field -> isPattern(field, store))
                : term instanceof Term.Var || isKnown(term, store);
    }

    private boolean holds(Term term, Map<String, Object> store) {
        if (term instanceof Term.Relation relation) {
            return unify(
                    getLast(relation.arguments()), relate(relation.name(), inputs(relation.arguments(), store)), store);
        }
        if (term instanceof Term.Cases cases) {
            follow(cases.clauses(), "a nested branch", store);
            return true;
        }
        if (term instanceof Term.Binary equation && equation.op() == BinaryOp.EQUAL) {
            return isKnown(equation.left(), store)
                    ? unify(equation.right(), value(equation.left(), store), store)
                    : unify(equation.left(), value(equation.right(), store), store);
        }
        return !(term instanceof Term.Trap) && number(term, store) == 1;
    }

    private Object relate(String name, List<Object> inputs) {
        Predicate function = file.predicates().get(name);
        if (function == null) {
            return Optional.ofNullable(file.specifications().get(name))
                    .flatMap(Specification::primitive)
                    .map(primitive -> primitive(primitive, inputs))
                    .orElseGet(() -> uninterpreted.apply(name, inputs));
        }
        Map<String, Object> store = enter(function, inputs);
        follow(function.clauses(), name, store);
        return output(function, store);
    }

    private static Object primitive(ArrayPrimitive primitive, List<Object> inputs) {
        List<Object> items = Iterables.getLast(inputs, null) instanceof Node array ? array.fields() : List.of();
        Object result =
                switch (primitive.operation()) {
                    case TEXT ->
                        Node.array(primitive
                                .bytes()
                                .chars()
                                .<Object>mapToObj(Long::valueOf)
                                .toList());
                    case HAS -> word((Long) inputs.get(0) >= 0 && (Long) inputs.get(0) < items.size());
                    case CONVERT -> inputs.get(0);
                    case EQUAL -> word(inputs.get(0).equals(inputs.get(1)));
                    case TAKE -> {
                        int index = ((Long) inputs.get(0)).intValue();
                        List<Object> rest =
                                Primitives.with(items, index, getLast(items)).fields();
                        yield Node.ranked(0, List.of(), List.of(items.get(index), Node.array(allButLast(rest))));
                    }
                    case GIVE ->
                        Primitives.apply(
                                Primitive.SWAP,
                                List.of(
                                        inputs.get(0),
                                        (long) items.size(),
                                        Primitives.joined(items, inputs.subList(1, 2))));
                    default ->
                        Primitives.apply(Primitive.valueOf(primitive.operation().name()), inputs);
                };
        if (result == Evaluator.TRAP) {
            throw new Unsatisfied(primitive.operation() + " is undefined on " + inputs);
        }
        return primitive.operation().result() == ArrayOperation.Part.PAIR
                ? Node.named("Tuple2", ((Node) result).fields())
                : result;
    }

    private void follow(List<Clause> clauses, String name, Map<String, Object> store) {
        Clause clause = only(clauses, name, candidate -> holds(candidate.guard(), new HashMap<>(store)));
        solve(List.of(clause.guard()), store);
        solve(clause.body().pure(), store);
    }

    private static Clause only(List<Clause> clauses, String name, java.util.function.Predicate<Clause> applies) {
        List<Clause> applicable = clauses.stream().filter(applies).toList();
        if (applicable.size() != 1) {
            throw new Unsatisfied(applicable.size() + " clauses of " + name + " apply");
        }
        return applicable.get(0);
    }

    private boolean unify(Term pattern, Object value, Map<String, Object> store) {
        if (pattern instanceof Term.Var variable && !store.containsKey(variable.name())) {
            store.put(variable.name(), value);
            return true;
        }
        if (pattern instanceof Term.Construct construct) {
            Node node = (Node) value;
            boolean fits = node.name().equals(construct.constructor());
            for (int i = 0; fits && i < node.fields().size(); i++) {
                fits = unify(construct.fields().get(i), node.fields().get(i), store);
            }
            return fits;
        }
        return pattern instanceof Term.Any || value(pattern, store).equals(value);
    }

    private Object value(Term term, Map<String, Object> store) {
        if (term instanceof Term.Var variable) {
            return Optional.ofNullable(store.get(variable.name()))
                    .orElseThrow(() -> new Unsatisfied("nothing determines " + variable.name()));
        } else if (term instanceof Term.Int literal) {
            return literal.value();
        } else if (term instanceof Term.Bool literal) {
            return word(literal.value());
        } else if (term instanceof Term.Construct construct) {
            return Node.named(
                    construct.constructor(),
                    construct.fields().stream()
                            .map(field -> value(field, store))
                            .toList());
        } else if (term instanceof Term.Is test) {
            return word(((Node) value(test.value(), store)).name().equals(test.constructor()));
        } else if (term instanceof Term.Conditional choice) {
            return value(number(choice.condition(), store) == 1 ? choice.yes() : choice.no(), store);
        } else if (term instanceof Term.Unary unary) {
            return operate(unary.op(), number(unary.operand(), store));
        }
        return operate((Term.Binary) term, store);
    }

    private static long operate(UnaryOp operator, long a) {
        double x = Double.longBitsToDouble(a);
        return switch (operator) {
            case NOT -> 1 - a;
            case NEGATE -> -a;
            case FLOAT_NEGATE -> word(-x);
            case MAGNITUDE -> word(Math.abs(x));
            case SQUARE_ROOT -> word(Math.sqrt(x));
            case FLOOR -> word(Math.floor(x));
            case FROM_INT -> word((double) a);
            case TRUNCATE -> Primitives.truncate(x);
            case TO_BITS, FROM_BITS -> word(x);
            case LOWER, UPPER -> throw new Unsatisfied("a generated file has no intervals");
        };
    }

    private long operate(Term.Binary term, Map<String, Object> store) {
        if (term.op() == BinaryOp.EQUAL || term.op() == BinaryOp.NOT_EQUAL) {
            return word(value(term.left(), store).equals(value(term.right(), store)) == (term.op() == BinaryOp.EQUAL));
        }
        long a = number(term.left(), store);
        if (term.op() == BinaryOp.AND && a == 0 || term.op() == BinaryOp.OR && a == 1) {
            return a;
        }
        long b = number(term.right(), store);
        if (term.op() instanceof Operator row && row.operand() == ScalarKind.FLOAT) {
            Object result =
                    Operators.apply(row.spelling().pika(), Double.longBitsToDouble(a), Double.longBitsToDouble(b));
            return result instanceof Double real ? word(real) : word((Boolean) result);
        }
        return switch ((Operator) term.op()) {
            case AND, OR -> b;
            case ADD -> a + b;
            case SUBTRACT -> a - b;
            case MULTIPLY -> a * b;
            case DIVIDE -> a / b;
            case REMAINDER -> a % b;
            case BIT_AND -> a & b;
            case BIT_OR -> a | b;
            case BIT_XOR -> a ^ b;
            case SHIFT_LEFT -> a << b;
            case SHIFT_RIGHT -> a >> b;
            case SHIFT_UNSIGNED -> a >>> b;
            case LESS -> word(a < b);
            case AT_MOST -> word(a <= b);
            case GREATER -> word(a > b);
            case AT_LEAST -> word(a >= b);
            default ->
                throw new Unsatisfied(
                        "a generated file has no use for " + term.op().symbol());
        };
    }

    private long number(Term term, Map<String, Object> store) {
        return (Long) value(term, store);
    }

    private List<Object> inputs(List<Term> arguments, Map<String, Object> store) {
        return allButLast(arguments).stream()
                .map(argument -> value(argument, store))
                .toList();
    }

    private static Map<String, Object> enter(Predicate predicate, List<Object> inputs) {
        Map<String, Object> store = new HashMap<>();
        for (int i = 0; i < inputs.size(); i++) {
            store.put(predicate.parameters().get(i).name(), inputs.get(i));
        }
        return store;
    }

    private Object output(Predicate predicate, Map<String, Object> store) {
        return value(new Term.Var(getLast(predicate.parameters()).name()), store);
    }

    private static long word(double real) {
        return Double.doubleToLongBits(real);
    }

    private static long word(boolean truth) {
        return truth ? 1 : 0;
    }

    private static <T> List<T> allButLast(List<T> items) {
        return items.subList(0, items.size() - 1);
    }
}
