package org.pika.synth.c.lowering;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pika.synth.ssl.BinaryOp;
import org.pika.synth.ssl.Clause;
import org.pika.synth.ssl.Heaplet;
import org.pika.synth.ssl.Predicate;
import org.pika.synth.ssl.Term;
import org.pika.synth.ssl.UnaryOp;

/**
 * What one clause of a layout predicate says about its constructor.
 *
 * @param size the cells of its block, or 0 without one
 * @param word its value, if it has no block
 * @param nested the layouts of its fields, by their roots
 */
record LayoutClause(
        Term.Construct value,
        int size,
        Optional<Long> word,
        List<Heaplet.Cell> cells,
        Map<Term, Heaplet.Instance> nested) {

    static List<LayoutClause> of(Predicate layout) {
        return layout.clauses().stream().map(LayoutClause::read).toList();
    }

    private static LayoutClause read(Clause clause) {
        int size = 0;
        List<Heaplet.Cell> cells = new ArrayList<>();
        Map<Term, Heaplet.Instance> nested = new HashMap<>();
        for (Heaplet heaplet : clause.body().heap()) {
            if (heaplet instanceof Heaplet.Block block) {
                size = Math.max(size, block.size());
            } else if (heaplet instanceof Heaplet.Cell cell) {
                size = Math.max(size, cell.offset() + 1);
                cells.add(cell);
            } else if (heaplet instanceof Heaplet.Instance instance) {
                nested.put(instance.arguments().get(0), instance);
            }
        }
        Optional<Long> word = size > 0
                ? Optional.empty()
                : Optional.of(
                        rightSide(clause.guard()).flatMap(LayoutClause::literal).orElse(0L));
        return new LayoutClause(constructed(clause), size, word, cells, nested);
    }

    static Optional<Long> literal(Term term) {
        if (term instanceof Term.Unary negation && negation.op() == UnaryOp.NEGATE) {
            return literal(negation.operand()).map(value -> -value);
        }
        return term instanceof Term.Int number ? Optional.of(number.value()) : Optional.empty();
    }

    private static Term.Construct constructed(Clause clause) {
        return clause.body().pure().stream()
                .flatMap(fact -> rightSide(fact).stream())
                .filter(Term.Construct.class::isInstance)
                .map(Term.Construct.class::cast)
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("a layout's clause names no constructor"));
    }

    private static Optional<Term> rightSide(Term fact) {
        return fact instanceof Term.Binary equation && equation.op() == BinaryOp.EQUAL
                ? Optional.of(equation.right())
                : Optional.empty();
    }
}
