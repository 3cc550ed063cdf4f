package org.pika.lang.output.certificate;

import static org.pika.lang.output.certificate.Gallina.string;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.pika.synth.c.loops.MergedGroup;
import org.pika.synth.c.loops.ResultCell;
import org.pika.synth.c.tree.CExpr;
import org.pika.synth.c.tree.CExpr.Variable;
import org.pika.synth.c.tree.CFunction;
import org.pika.synth.c.tree.CType;
import org.pika.synth.c.tree.Stmt;

/** The junctions of a group's function: at each label, which of its variables stands for which of the member's. */
final class LoopHints {
    private final MergedGroup group;
    private final CFunction merged;
    private final CoqOperandWriter names;
    /** A parameter that nothing reads is not kept up to date. */
    private final Set<Variable> living = new HashSet<>();

    LoopHints(MergedGroup group, CFunction merged, CoqOperandWriter names) {
        this.group = group;
        this.merged = merged;
        this.names = names;

        Stmt.visitExpressions(merged.body(), part -> {
            if (part instanceof Variable variable) {
                living.add(variable);
            }
        });
    }

    /** None if the member has no label. Two if its result cell is at first a variable, and later in a block. */
    List<String> junctions(CFunction member, CoqOperandWriter memberNames) {
        if (!merged.body().contains(new Stmt.Label(member.name()))) {
            return List.of();
        }
        MergedGroup.Member shared = group.members().get(member.name());
        Rows rows = new Rows(memberNames, new ArrayList<>(), new ArrayList<>());
        int index = 0;
        for (Variable parameter : member.parameters()) {
            add(rows, parameter, Optional.of(shared.parameters().get(index)), any(index++));
        }
        for (Variable counter : merged.parameters()) {
            if (counter.type().equals(CType.INT)) {
                rows.late.add(row(names, counter, any(index++)));
            }
        }
        CType returned = merged.signature().resultType().storage();
        if (group.usesHoles()) {
            add(
                    rows,
                    ResultCell.RESULT,
                    group.result(),
                    returned.equals(CType.VOID) ? "Holds (Exactly 0)" : any(index++));
        }
        CType own = member.signature().resultType().storage();
        if (!group.usesHoles() || own.equals(CType.VOID)) {
            return List.of(junction(member, rows));
        }
        Rows first = new Rows(memberNames, new ArrayList<>(rows.early), new ArrayList<>(rows.late));
        add(rows, ResultCell.CELL, shared.hole(), any(index));
        if (!own.equals(returned)) {
            return List.of(junction(member, rows));
        }
        first.early.add(row(memberNames, ResultCell.CELL, "Points " + memberNames.name(ResultCell.RESULT)));
        shared.hole()
                .filter(living::contains)
                .ifPresent(hole -> first.late.add(
                        row(names, hole, "Points " + names.name(group.result().orElseThrow()))));
        return List.of(junction(member, first), junction(member, rows));
    }

    private record Rows(CoqOperandWriter names, List<String> early, List<String> late) {}

    private void add(Rows rows, Variable early, Optional<Variable> late, String slot) {
        rows.early.add(row(rows.names, early, slot));
        late.filter(living::contains).ifPresent(variable -> rows.late.add(row(names, variable, slot)));
    }

    private String junction(CFunction member, Rows rows) {
        return "Junction " + string(CoqCommandWriter.bodyOf(member.name())) + " " + Gallina.list(rows.early, it -> it)
                + Gallina.line(2) + string(merged.name()) + " " + string(member.name()) + " "
                + Gallina.list(rows.late, it -> it);
    }

    private static String row(CoqOperandWriter names, CExpr.Variable variable, String slot) {
        return "(" + names.name(variable) + ", " + slot + ")";
    }

    private static String any(int index) {
        return "Holds (Any " + index + ")";
    }
}
