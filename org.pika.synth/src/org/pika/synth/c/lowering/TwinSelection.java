package org.pika.synth.c.lowering;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.pika.synth.c.names.CNames;
import org.pika.synth.c.tree.CExpr;
import org.pika.synth.c.tree.CExpr.Expansion;
import org.pika.synth.c.tree.CExpr.Variable;
import org.pika.synth.c.tree.CExprs;
import org.pika.synth.c.tree.CFunction;
import org.pika.synth.c.tree.CHelper;
import org.pika.synth.c.tree.CType;
import org.pika.synth.c.tree.Stmt;
import org.pika.synth.representation.Variant;

/**
 * Checked step: two arms that differ only in the constructor that they build become one, if the constructors are twins:
 * packed, with the same block. Only the tag is then chosen, and the processor has no branch to guess.
 *
 * <pre>
 * if (c) { x = Sum(NEW); x-&gt;left = a; return x; }           x = Sum(NEW); chosen = c ? x : Product(x's block);
 * else { y = Product(NEW); y-&gt;left = a; return y; }   ==&gt;   x-&gt;left = a; return chosen;
 * </pre>
 */
public final class TwinSelection {
    private record Constructor(PackedWord word, Variant variant) {
        boolean isTwinOf(Constructor other) {
            return word.block(variant).equals(other.word.block(other.variant));
        }
    }

    /** The constructors that have a twin, by the macro that builds each. */
    private final Map<String, Constructor> twins = new HashMap<>();

    public TwinSelection(CLayouts layouts) {
        for (CLayout layout : layouts.all()) {
            if (layouts.value(layout.representation().name()).orElse(null) instanceof PackedWord word) {
                word.representation().variants().stream()
                        .filter(variant -> word.twins(variant).size() > 1)
                        .forEach(variant ->
                                twins.put(word.macro(PackedWord.Macro.MAKE, variant), new Constructor(word, variant)));
            }
        }
    }

    public CFunction apply(CFunction routine, Consumer<Departure> departs) {
        if (twins.isEmpty()) {
            return routine;
        }
        return routine.withBody(body(routine.body(), departs));
    }

    private List<Stmt> body(List<Stmt> body, Consumer<Departure> departs) {
        List<Stmt> out = new ArrayList<>();
        for (Stmt statement : body) {
            Optional<List<Stmt>> merged =
                    statement instanceof Stmt.Branch branch ? new Merger(branch).merged() : Optional.empty();
            if (merged.isPresent() && !CExprs.isTest(statement.expressions().get(0))) {
                departs.accept(Departure.TWINS);
            }
            out.addAll(merged.orElseGet(() -> List.of(statement.mapBodies(inner -> body(inner, departs)))));
        }
        return out;
    }

    private static CExpr replaced(CExpr whole, Map<CExpr, CExpr> parts) {
        CExpr known = parts.get(whole);
        return known != null ? known : whole.map(operand -> replaced(operand, parts));
    }

    /** Walks down both arms in step. */
    private final class Merger {
        private final Stmt.Branch branch;
        private final List<Stmt> out = new ArrayList<>();

        /** What the first arm calls the second's variables, and its block. */
        private final Map<CExpr, CExpr> counterparts = new HashMap<>();

        /** What stands for the first arm's root, and its block, once the tag is chosen. */
        private final Map<CExpr, CExpr> choices = new HashMap<>();

        Merger(Stmt.Branch branch) {
            this.branch = branch;
        }

        Optional<List<Stmt>> merged() {
            boolean isAlike = branch.yes().size() == branch.no().size();
            for (int i = 0; isAlike && i < branch.yes().size(); i++) {
                isAlike = merge(branch.yes().get(i), branch.no().get(i));
            }
            return isAlike && !choices.isEmpty() ? Optional.of(out) : Optional.empty();
        }

        private boolean merge(Stmt first, Stmt original) {
            if (!first.bodies().isEmpty() || !original.bodies().isEmpty()) {
                return false;
            }
            Stmt second = original.map(each -> replaced(each, counterparts), UnaryOperator.identity());
            out.add(first.map(each -> replaced(each, choices), UnaryOperator.identity()));
            if (first instanceof Stmt.Let one && second instanceof Stmt.Let other) {
                counterparts.put(other.variable(), one.variable());
                return one.variable().type().equals(other.variable().type())
                        && (one.value().equals(other.value()) || choices.isEmpty() && choose(one, other));
            }
            return first.equals(second);
        }

        private boolean choose(Stmt.Let one, Stmt.Let other) {
            if (!(one.value() instanceof Expansion made && other.value() instanceof Expansion rival)
                    || !made.operands().equals(rival.operands())) {
                return false;
            }
            Constructor first = twins.get(made.macro());
            Constructor second = twins.get(rival.macro());
            if (first == null || second == null || !first.isTwinOf(second)) {
                return false;
            }
            PackedWord word = first.word();
            Variable root = one.variable();
            List<CExpr> operands = new ArrayList<>(rival.operands());
            operands.set(0, word.address(root, first.variant()));
            // The test may read memory that the arms change, so it stays ahead of them.
            Variable test =
                    new Variable("is" + CNames.safeLocally(first.variant().constructor()), CType.BOOL);
            out.add(0, new Stmt.Let(test, branch.condition()));
            Variable chosen = new Variable("chosen", root.type());
            CExpr twin = new Expansion(rival.macro(), operands, root.type());
            out.add(new Stmt.Let(chosen, new CExpr.Support(CHelper.SELECT, List.of(test, root, twin), root.type())));
            CExpr block = word.at(root, first.variant());
            counterparts.put(word.at(other.variable(), second.variant()), block);
            choices.put(block, block);
            choices.put(root, chosen);
            return true;
        }
    }
}
