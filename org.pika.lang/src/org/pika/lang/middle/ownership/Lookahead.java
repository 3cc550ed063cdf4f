package org.pika.lang.middle.ownership;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.pcollections.PSortedSet;
import org.pcollections.TreePSet;
import org.pika.lang.core.Layout;
import org.pika.lang.middle.flat.Body;
import org.pika.lang.middle.flat.LayoutTable;
import org.pika.lang.middle.flat.Operation;
import org.pika.lang.middle.flat.Value;
import org.pika.lang.middle.flat.Variable;
import org.pika.lang.middle.flat.VariableUses;
import org.pika.synth.representation.Variant;

/** What lies ahead of each point in a body. */
final class Lookahead {
    private final Map<Body, PSortedSet<Variable>> live = new IdentityHashMap<>();
    private final Set<Body> building = Collections.newSetFromMap(new IdentityHashMap<>());
    private final Set<Body> returningTo = Collections.newSetFromMap(new IdentityHashMap<>());
    private final Set<Variable> holes = new HashSet<>();
    private final Set<Variable> lasting = new HashSet<>();
    private final VariableUses mentions;
    private final LayoutTable layouts;
    private final Predicate<Operation> isRecursive;

    Lookahead(Body body, Predicate<Body.Let> takesBlock, Predicate<Operation> isRecursive, LayoutTable layouts) {
        this.layouts = layouts;
        this.mentions = VariableUses.in(body);
        this.isRecursive = isRecursive;
        List<Body> nodes = body.nodes();
        for (int i = nodes.size() - 1; i >= 0; i--) {
            Body node = nodes.get(i);
            live.put(node, liveAt(node));
            noteLasting(node);
            if (node instanceof Body.Let let && takesBlock.test(let)
                    || node.next().stream().anyMatch(building::contains)) {
                building.add(node);
            }
            if (!(node instanceof Body.Let)) {
                node.next().forEach(this::findHoles);
            }
        }
        findHoles(body);
        for (int i = nodes.size() - 1; i >= 0; i--) {
            Body node = nodes.get(i);
            if (node instanceof Body.Let let
                            && isRecursive.test(let.operation())
                            && !isHole(let.variable())
                            && !let.isReturned()
                    || node.next().stream().anyMatch(returningTo::contains)) {
                returningTo.add(node);
            }
        }
    }

    /** Whether a recursive call lies ahead that must come back: one that neither is the result nor fills a hole of it. */
    boolean awaitsRecursion(Body point) {
        return returningTo.contains(point);
    }

    /** The data variables that are used from this point on. */
    Set<Variable> live(Body point) {
        return live.get(point);
    }

    /** Whether a block could be of use from this point on. */
    boolean builds(Body point) {
        return building.contains(point);
    }

    boolean isUsedOnce(Variable variable) {
        return mentions.of(variable) == 1;
    }

    /** Whether no path matches the variable, or mentions it twice. */
    boolean isUsedOnceOnEachPath(Variable variable) {
        return !lasting.contains(variable);
    }

    private void noteLasting(Body node) {
        Set<Variable> seen = new HashSet<>();
        for (Variable operand : Value.dataIn(node.operands())) {
            if (!seen.add(operand)
                    || !(node instanceof Body.Return)
                            && (!(node instanceof Body.Let let)
                                    || live(let.rest()).contains(operand))) {
                lasting.add(operand);
            }
        }
    }

    /** Whether the variable names a recursive call that stands directly under the result's constructors. */
    boolean isHole(Variable variable) {
        return holes.contains(variable);
    }

    private PSortedSet<Variable> liveAt(Body node) {
        PSortedSet<Variable> set = TreePSet.empty();
        for (Body next : node.next()) {
            PSortedSet<Variable> more = live.get(next);
            set = more.size() > set.size() ? more.plusAll(set) : set.plusAll(more);
        }
        if (node instanceof Body.Let let) {
            set = set.minus(let.variable());
        } else if (node instanceof Body.Match match) {
            for (Body.Arm arm : match.arms()) {
                set = set.minusAll(arm.fields());
            }
        }
        return set.plusAll(Value.dataIn(node.operands()));
    }

    private void findHoles(Body start) {
        List<Body.Let> lets = new ArrayList<>();
        Body end = start;
        while (end instanceof Body.Let let) {
            lets.add(let);
            end = let.rest();
        }
        Set<Variable> inResult = new HashSet<>(end instanceof Body.Return ? Value.dataIn(end.operands()) : List.of());
        for (int i = lets.size() - 1; i >= 0; i--) {
            Body.Let let = lets.get(i);
            if (inResult.contains(let.variable()) && isUsedOnce(let.variable())) {
                if (let.operation() instanceof Operation.Construct construct) {
                    Layout layout = layouts.of(let.variable());
                    for (int field = 0; field < construct.operands().size(); field++) {
                        Variant variant = layout.variant(construct.constructor());
                        if (!LayoutTable.liesInRoot(layout, variant, field)
                                && !variant.fields().get(field).width().isNarrow()) {
                            inResult.addAll(Value.dataIn(construct.operands().subList(field, field + 1)));
                        }
                    }
                } else if (isRecursive.test(let.operation())) {
                    holes.add(let.variable());
                }
            }
        }
    }
}
