package org.pika.lang.output.certificate;

import static org.pika.lang.output.certificate.Gallina.string;

import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.pika.synth.c.loops.ExplicitStack;
import org.pika.synth.c.loops.MergedGroup;
import org.pika.synth.c.loops.ResultCell;
import org.pika.synth.c.tree.CExpr.Variable;
import org.pika.synth.c.tree.CFunction;
import org.pika.synth.c.tree.CType;
import org.pika.synth.c.tree.Stmt;

/**
 * The junctions of a group's function: at each label, which of its variables stands for which of the member's, and with an
 * explicit stack, what they hold when that call has ended.
 */
final class LoopHints {
    /**
     * A member before loops.
     *
     * @param entering the name of its body in the certificate
     * @param hasCell whether it has a result cell there
     */
    record Early(CFunction routine, String entering, CoqOperandWriter names, boolean hasCell) {}

    /** The index that stands for a call's result. */
    private static final int RETURNED = 0;

    private final MergedGroup group;
    private final CFunction merged;
    private final CoqOperandWriter names;
    private final Set<String> labels = new HashSet<>();

    /** A parameter that nothing reads is not kept up to date. */
    private final Set<Variable> living = new HashSet<>();

    LoopHints(MergedGroup group, CFunction merged, CoqOperandWriter names) {
        this.group = group;
        this.merged = merged;
        this.names = names;
        Stmt.visit(merged.body(), statement -> {
            if (statement instanceof Stmt.Label label) {
                labels.add(label.name());
            }
            statement.expressions().forEach(expression -> living.addAll(expression.variables()));
        });
        if (group.usesHoles() && group.entries().size() > 1) {
            living.add(ResultCell.RESULT);
        }
        if (group.frames().stream()
                .flatMap(frames -> frames.variables().stream())
                .anyMatch(living::contains)) {
            living.add(StackReading.DEPTH);
        }
    }

    /** None if the member has no label. Else one for each place that its result can go to: a variable, or a block. */
    List<String> junctions(Early member) {
        if (!labels.contains(member.routine.name())) {
            return List.of();
        }
        MergedGroup.Member shared = group.members().get(member.routine.name());
        boolean hasHole = group.usesHoles() && shared.hole().isPresent();
        if (!hasHole
                || group.frames().isPresent() && !living.contains(shared.hole().orElseThrow())) {
            return List.of(new Junction(member).withoutHole());
        }
        List<String> junctions = new ArrayList<>();
        for (Variable register : registers()) {
            if (register == ResultCell.RESULT || shared.register().equals(Optional.of(register))) {
                junctions.add(new Junction(member).into(register));
            }
        }
        if (member.hasCell) {
            junctions.add(new Junction(member).intoBlock());
        }
        return junctions;
    }

    /** The variables that a hole may point to. */
    private List<Variable> registers() {
        Stream<Variable> own = group.members().values().stream().flatMap(member -> member.register().stream());
        return Stream.concat(Stream.of(ResultCell.RESULT), own)
                .distinct()
                .filter(living::contains)
                .toList();
    }

    private final class Junction {
        private final Early member;
        private final MergedGroup.Member shared;
        private final Map<Variable, String> early = new LinkedHashMap<>();
        private final Map<Variable, String> late = new LinkedHashMap<>();
        private final Map<Variable, String> atEnd = new LinkedHashMap<>();
        private int last = RETURNED;

        Junction(Early member) {
            this.member = member;
            this.shared = group.members().get(member.routine.name());
            for (int i = 0; i < shared.parameters().size(); i++) {
                Variable parameter = shared.parameters().get(i);
                early.put(member.routine.parameters().get(i), any(++last));
                (group.constants().contains(parameter) ? atEnd : late).put(parameter, any(last));
            }
            merged.parameters().stream()
                    .filter(each ->
                            each.type().equals(CType.INT) && group.frames().isEmpty())
                    .forEach(counter -> late.put(counter, any(++last)));
            atEnd.put(StackReading.DEPTH, any(++last));
            if (group.usesHoles()) {
                registers().forEach(register -> atEnd.put(register, any(++last)));
            }
            late.putAll(atEnd);
        }

        String withoutHole() {
            if (member.hasCell) {
                return text(unchangedResult());
            } else if (shared.register().isEmpty()) {
                return text("Exactly 0");
            } else if (group.usesHoles()) {
                return text(initial()
                        .map(parameter -> "Any " + (member.routine.parameters().indexOf(parameter) + 1))
                        .orElse("Any " + RETURNED));
            }
            atEnd.put(shared.register().orElseThrow(), any(RETURNED));
            return text("Any " + RETURNED);
        }

        /** On a stack, the register starts with what an earlier call left, unless the member needs it to hold an argument. */
        String into(Variable register) {
            late.put(shared.hole().orElseThrow(), "Points " + names.name(register));
            if (member.hasCell) {
                early.put(ResultCell.CELL, "Points " + member.names.name(ResultCell.RESULT));
                early.put(
                        ResultCell.RESULT,
                        group.frames().isEmpty() || initial().isPresent() ? late.get(register) : any(++last));
            } else {
                initial().ifPresent(parameter -> late.put(register, early.get(parameter)));
            }
            atEnd.put(register, any(RETURNED));
            return text("Any " + RETURNED);
        }

        String intoBlock() {
            early.put(ResultCell.CELL, any(++last));
            late.put(shared.hole().orElseThrow(), any(last));
            return text(unchangedResult());
        }

        /** Without a stack, that is what the function is going to return. */
        private String unchangedResult() {
            Optional<Variable> returned = living.contains(ResultCell.RESULT)
                    ? Optional.of(ResultCell.RESULT)
                    : group.members().get(group.entries().get(0)).register();
            early.put(
                    ResultCell.RESULT,
                    group.frames().isPresent()
                            ? any(++last)
                            : returned.map(late::get).orElse("Holds (Exactly 0)"));
            return "Any " + last;
        }

        private Optional<Variable> initial() {
            return member.routine.signature().initial(member.routine.parameters());
        }

        private String text(String result) {
            String conclusion = group.frames().isEmpty()
                    ? "Same_result"
                    : labels.contains(ExplicitStack.UNWIND)
                            ? "(Unwinds (Ending " + string(ExplicitStack.UNWIND) + " (" + result + ") "
                                    + lateRows(atEnd) + "))"
                            : "No_result";
            return "Junction " + string(member.entering) + " " + rows(member.names, early) + Gallina.line(2)
                    + string(merged.name()) + " " + string(member.routine.name()) + " " + lateRows(late) + " "
                    + conclusion;
        }
    }

    private String lateRows(Map<Variable, String> slots) {
        return rows(names, Maps.filterKeys(slots, living::contains));
    }

    private static String rows(CoqOperandWriter names, Map<Variable, String> slots) {
        return Gallina.list(slots.entrySet(), row -> "(" + names.name(row.getKey()) + ", " + row.getValue() + ")");
    }

    private static String any(int index) {
        return "Holds (Any " + index + ")";
    }
}
