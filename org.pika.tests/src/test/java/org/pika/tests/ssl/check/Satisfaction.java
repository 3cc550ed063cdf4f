package org.pika.tests.ssl.check;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.pika.synth.smt.Sort;
import org.pika.synth.ssl.Clause;
import org.pika.synth.ssl.Heaplet;
import org.pika.synth.ssl.Term;
import org.pika.synth.ssl.Terms;

/**
 * Decides whether a heap is exactly what an assertion describes, so a leak is a no. It follows the pointers, and tries
 * known values for the existentials that remain. A yes is sure; a no may be for want of a witness.
 */
final class Satisfaction {
    private static final int MOST_STEPS = 200_000;

    private int steps;

    private Satisfaction() {}

    static boolean holds(Shape assertion, Memory memory) {
        Map<Long, Long> cells = new HashMap<>(memory.cells);
        Map<Long, Integer> blocks = new HashMap<>(memory.blocks);
        cells.keySet().removeAll(memory.borrowed);
        blocks.keySet().removeAll(memory.borrowed);
        return new Satisfaction().holds(assertion, cells, blocks);
    }

    private boolean holds(Shape shape, Map<Long, Long> cells, Map<Long, Integer> blocks) {
        if (++steps > MOST_STEPS || !consume(shape, cells, blocks)) {
            return false;
        }
        for (Shape.Folded predicate : shape.folded) {
            List<Term> arguments = predicate.instance().arguments();
            if (arguments.isEmpty() || Values.isKnown(arguments.get(0), shape.values)) {
                return someClause(shape, predicate, cells, blocks);
            }
        }
        if (!shape.memory.isEmpty()) {
            Set<Object> addresses = new LinkedHashSet<>(cells.keySet());
            addresses.addAll(blocks.keySet());
            String base = shape.unknowns(Terms.parts(shape.memory.get(0))).get(0);
            return someValue(shape, base, addresses, cells, blocks);
        }
        if (!shape.folded.isEmpty()) {
            return someClause(shape, shape.folded.get(0), cells, blocks);
        }
        if (!cells.isEmpty() || !blocks.isEmpty()) {
            return false;
        }
        List<String> unknowns = shape.unknowns(shape.constraints);
        return unknowns.isEmpty() || someValue(shape, unknowns.get(0), guesses(shape, unknowns.get(0)), cells, blocks);
    }

    /** Takes the cells and blocks whose addresses are known out of the heap. */
    private static boolean consume(Shape shape, Map<Long, Long> cells, Map<Long, Integer> blocks) {
        while (shape.propagate()) {
            Heaplet next = shape.memory.stream()
                    .filter(heaplet -> Values.isKnown(Terms.parts(heaplet).get(0), shape.values))
                    .findFirst()
                    .orElse(null);
            if (next == null) {
                return true;
            }
            shape.memory.remove(next);
            if (next instanceof Heaplet.Cell cell) {
                Long content = cells.remove(Values.word(cell.base(), shape.values) + cell.offset());
                if (content == null) {
                    return false;
                }
                if (!cell.value().equals(Term.ANY)) {
                    shape.constraints.add(Term.equal(cell.value(), new Term.Int(content)));
                }
            } else if (!(next instanceof Heaplet.Block block
                    && blocks.remove(Values.word(block.base(), shape.values), block.size()))) {
                return false;
            }
        }
        return false;
    }

    private boolean someClause(Shape shape, Shape.Folded predicate, Map<Long, Long> cells, Map<Long, Integer> blocks) {
        for (Clause clause : shape.clauses(predicate)) {
            Shape unfolded = new Shape(shape);
            unfolded.folded.remove(predicate);
            unfolded.unfold(predicate, clause);
            if (unfolded.memory.size() <= cells.size() + blocks.size()
                    && holds(unfolded, new HashMap<>(cells), new HashMap<>(blocks))) {
                return true;
            }
        }
        return false;
    }

    private boolean someValue(
            Shape shape, String name, Set<Object> values, Map<Long, Long> cells, Map<Long, Integer> blocks) {
        for (Object value : values) {
            Shape guess = new Shape(shape);
            guess.values.put(name, value);
            if (holds(guess, new HashMap<>(cells), new HashMap<>(blocks))) {
                return true;
            }
        }
        return false;
    }

    private static Set<Object> guesses(Shape shape, String name) {
        Sort sort = shape.sorts.get(name);
        Object nothing = sort == Sort.SET ? new Values.Elements(Set.of()) : Values.EMPTY;
        Set<Object> guesses = new LinkedHashSet<>(sort.isWord() ? List.of(0L, 1L) : List.of(nothing));
        Class<?> kind = guesses.iterator().next().getClass();
        shape.values.values().stream().filter(kind::isInstance).forEach(guesses::add);
        for (Object value : new ArrayList<>(guesses)) {
            if (value instanceof Long number) {
                guesses.addAll(List.of(number - 1, number + 1));
            }
        }
        return guesses;
    }
}
