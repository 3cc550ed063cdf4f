package org.pika.tests.soundness;

import static com.google.common.collect.Iterables.getLast;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import org.pika.synth.ssl.Assertion;
import org.pika.synth.ssl.BinaryOp;
import org.pika.synth.ssl.Clause;
import org.pika.synth.ssl.Heaplet;
import org.pika.synth.ssl.Operator;
import org.pika.synth.ssl.Predicate;
import org.pika.synth.ssl.SslFile;
import org.pika.synth.ssl.Term;
import org.pika.synth.ssl.Terms;
import org.pika.synth.ssl.UnaryOp;
import org.pika.synth.text.SslPrinter;
import org.pika.tests.soundness.Evaluator.Node;

/**
 * Decides whether a store and a heap satisfy a generated assertion. Generated predicates are deterministic, so it finds
 * their existentials by running them. A value is a {@link Long}, which is 0 or 1 for a Boolean, or a {@link Node}.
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
            return uninterpreted.apply(name, inputs);
        }
        Map<String, Object> store = enter(function, inputs);
        follow(function.clauses(), name, store);
        return output(function, store);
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
            boolean fits = node.constructor().equals(construct.constructor());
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
            return new Node(
                    construct.constructor(),
                    construct.fields().stream()
                            .map(field -> value(field, store))
                            .toList());
        } else if (term instanceof Term.Is test) {
            return word(((Node) value(test.value(), store)).constructor().equals(test.constructor()));
        } else if (term instanceof Term.Conditional choice) {
            return value(number(choice.condition(), store) == 1 ? choice.yes() : choice.no(), store);
        } else if (term instanceof Term.Unary unary) {
            return (unary.op() == UnaryOp.NOT ? 1 : 0) - number(unary.operand(), store);
        }
        return operate((Term.Binary) term, store);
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

    private static long word(boolean truth) {
        return truth ? 1 : 0;
    }

    private static <T> List<T> allButLast(List<T> items) {
        return items.subList(0, items.size() - 1);
    }
}
