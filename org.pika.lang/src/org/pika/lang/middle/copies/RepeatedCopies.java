package org.pika.lang.middle.copies;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.pika.lang.core.Form;
import org.pika.lang.core.Position;
import org.pika.lang.core.Program;
import org.pika.lang.errors.CostProblem;
import org.pika.lang.middle.flat.Origin;
import org.pika.lang.middle.flat.Value;
import org.pika.lang.middle.flat.Variable;
import org.pika.lang.ownership.Operand;
import org.pika.lang.ownership.OwnedProcedure;
import org.pika.lang.ownership.ProcedureSignature;
import org.pika.lang.ownership.Sequence;
import org.pika.lang.ownership.Step;
import org.pika.lang.ownership.Translation;

/**
 * Finds each deep copy that a recursion repeats, and blames it on the place that kept the value from being moved.
 *
 * <p>In {@code loop (insert k t) (Undo t past)}, the copies are made by a read-only instance of {@code insert}, which
 * would move those subtrees if it owned them. So it hands the blame to whoever lends it the tree, and the warning
 * stands at this call. A lender that has only borrowed the tree hands the blame on in turn, unless it has it copied
 * twice. What reaches C is the copy that an export's modes ask for, and is no warning.
 */
public final class RepeatedCopies {
    private final Program program;
    private final RecursionRounds rounds;
    private final CopyDepth depth;
    private final ArrayUpdates updates;
    private final Set<String> sharedAtRunTime = new HashSet<>();
    private final Map<Lent, Map<String, Copying>> handedOn = new HashMap<>();
    private final Set<Position> blamed = new HashSet<>();
    private final Map<Position, CostProblem> found = new TreeMap<>(Comparator.comparingInt(Position::offset));
    private boolean changed;

    /** A read-only parameter. */
    private record Lent(String procedure, int index) {}

    /**
     * A deep copy, as it looks from one procedure.
     *
     * @param cause why it is made, if that procedure is to blame
     * @param convertedTo the layout of the copy, if that is another one
     * @param recursion what repeats it within one call of that procedure
     */
    private record Copying(
            Position position, String cause, String layout, Optional<String> convertedTo, Optional<String> recursion) {}

    private RepeatedCopies(Translation translation) {
        this.program = translation.program();
        this.rounds = new RecursionRounds(translation);
        this.depth = new CopyDepth(program);
        this.updates = new ArrayUpdates(program, rounds.groups());
    }

    /** One problem for each place, in the order of the file's own text. */
    public static List<CostProblem> in(Translation translation) {
        RepeatedCopies search = new RepeatedCopies(translation);
        List<List<OwnedProcedure>> groups = search.rounds.groups();
        groups.forEach(group -> group.forEach(search::noteSharing));
        for (List<OwnedProcedure> group : groups) {
            do {
                search.changed = false;
                group.stream()
                        .filter(each -> !MeantCopies.isCopy(each.origin()))
                        .forEach(each -> search.visit(
                                each, new ValueSources(each), each.body().orElseThrow()));
            } while (search.changed);
        }
        return List.copyOf(search.found.values());
    }

    private void noteSharing(OwnedProcedure procedure) {
        procedure.body().orElseThrow().forEachStep(step -> {
            if (step instanceof Step.Copy copy) {
                sharedAtRunTime.addAll(program.layoutsWithin(List.of(layoutOf(copy.callee()))));
            }
        });
    }

    /** Gives the values that are copied from here on. */
    private Set<Variable> visit(OwnedProcedure procedure, ValueSources sources, Sequence body) {
        Set<Variable> later = new HashSet<>();
        body.exit().next().forEach(branch -> later.addAll(visit(procedure, sources, branch)));
        Set<Variable> droppedNext = new HashSet<>();
        for (int i = body.steps().size() - 1; i >= 0; i--) {
            Step step = body.steps().get(i);
            if (step instanceof Step.Drop drop) {
                ValueSources.variable(drop.value().ghost()).ifPresent(droppedNext::add);
            } else if (step instanceof Step.Unshare unshare) {
                unshared(procedure, unshare);
            } else if (step instanceof Step.Calling calling) {
                for (int index = 0; index < calling.operands().size(); index++) {
                    Operand operand = calling.operands().get(index);
                    Variable value = ValueSources.variable(operand.ghost()).orElse(null);
                    if (value != null) {
                        boolean isLast = !droppedNext.isEmpty()
                                && !Collections.disjoint(droppedNext, sources.overlapping(value));
                        List<Copying> copies = copies(calling, index, isLast);
                        copies.forEach(copying -> judge(procedure, sources, value, operand, copying, later));
                        if (!copies.isEmpty()) {
                            later.add(value);
                        }
                    }
                }
                droppedNext.clear();
            }
        }
        return later;
    }

    /** The copies that a step makes of one operand, or of parts of it. */
    private List<Copying> copies(Step.Calling step, int index, boolean isLastUse) {
        List<Copying> copies = new ArrayList<>();
        ProcedureSignature callee = step.callee();
        if (step instanceof Step.Copy copy
                && copy.cause().isPresent()
                && !depth.unboundedIn(layoutOf(callee)).isEmpty()) {
            Step.Cause cause = copy.cause().get();
            String why =
                    "this " + typeOf(layoutOf(callee)) + " is needed again, so " + cause.recipient() + " gets a copy";
            copies.add(new Copying(cause.position(), why, layoutOf(callee), Optional.empty(), rounds.at(step)));
        } else if (step instanceof Step.Copy copy) {
            updates.after(copy).ifPresent(update -> {
                String why = "an " + typeOf(update.layout()) + " that is needed again is updated, and so copied,";
                copies.add(
                        new Copying(update.call().position(), why, update.layout(), Optional.empty(), rounds.at(step)));
            });
        } else if (step instanceof Step.Call call && callee.role() == ProcedureSignature.Role.CONVERSION) {
            Optional<String> to = Optional.of(((Form.Laid) callee.forms().result()).layout());
            if (depth.isUnboundedToConvert(layoutOf(callee), to.get())) {
                copies.add(new Copying(call.position(), "", layoutOf(callee), to, rounds.at(step)));
            }
        } else if (step instanceof Step.Call call) {
            for (Copying inner : handedOn.getOrDefault(new Lent(callee.name(), index), Map.of())
                    .values()) {
                if (!blamed.contains(inner.position)) {
                    boolean isArray =
                            program.layouts().get(inner.layout).representation().isArray();
                    boolean standsHere = inner.convertedTo.isEmpty() && isNamed(callee.origin());
                    String why = "an argument is " + (isLastUse ? "passed read-only" : "needed again") + ", so `"
                            + callee.origin().function() + "` copies " + (isArray ? "an " : "a ")
                            + typeOf(inner.layout);
                    copies.add(new Copying(
                            standsHere ? call.position() : inner.position,
                            standsHere
                                            && !(isArray
                                                    && callee.origin()
                                                            .position()
                                                            .isInLibrary())
                                    ? why
                                    : inner.cause,
                            inner.layout,
                            inner.convertedTo,
                            rounds.at(step).or(inner::recursion)));
                }
            }
        }
        return copies;
    }

    private void judge(
            OwnedProcedure procedure,
            ValueSources sources,
            Variable value,
            Operand operand,
            Copying copying,
            Set<Variable> copiedLater) {
        // Converting each field of what is taken apart adds up to converting the whole once.
        boolean isExcused = operand.transfer() == Operand.Transfer.MOVE
                ? sources.isField(value)
                : sources.isTheCallers(value) && Collections.disjoint(copiedLater, sources.overlapping(value));
        if (!isExcused) {
            report(procedure, copying);
        }
        for (int index : sources.lenders(value)) {
            Map<String, Copying> known = handedOn.computeIfAbsent(
                    new Lent(procedure.signature().name(), index), key -> new LinkedHashMap<>());
            Copying before = known.get(copying.layout);
            if (before == null || before.recursion.isEmpty() && copying.recursion.isPresent()) {
                known.put(copying.layout, copying);
                changed = true;
            }
        }
    }

    /** A counted block that has other owners is copied to be changed, and its uncounted fields with it. */
    private void unshared(OwnedProcedure procedure, Step.Unshare step) {
        String block = step.to().get(0).variable().layout();
        for (Value.Use field : step.to()) {
            String layout = field.variable().layout();
            if (sharedAtRunTime.contains(block) && !depth.unboundedIn(layout).isEmpty()) {
                String why = "a " + typeOf(block) + " may have other owners, so `"
                        + procedure.origin().function() + "` copies the " + typeOf(layout) + " in it";
                report(
                        procedure,
                        new Copying(procedure.origin().position(), why, layout, Optional.empty(), rounds.at(step)));
            }
        }
    }

    private void report(OwnedProcedure procedure, Copying copying) {
        rounds.around(procedure).or(copying::recursion).ifPresent(recursion -> {
            Optional<Position> imported = Optional.of(copying.position).filter(place -> !program.declares(place));
            Position place = imported.isPresent() ? rounds.placeOf(procedure) : copying.position;
            blamed.add(copying.position);
            found.putIfAbsent(
                    place,
                    copying.convertedTo.isPresent()
                            ? new CostProblem.ConversionInRecursion(
                                    place,
                                    program.layouts().get(copying.layout).show(),
                                    program.layouts()
                                            .get(copying.convertedTo.get())
                                            .show(),
                                    recursion,
                                    imported)
                            : new CostProblem.CopyInRecursion(
                                    place, copying.cause, recursion, imported, depth.unboundedIn(copying.layout)));
        });
    }

    /** Whether the source calls it by name, as it does not a lambda or a part. */
    private boolean isNamed(Origin origin) {
        return origin.kind() != Origin.Kind.PART
                && program.functions().values().stream()
                        .anyMatch(function -> function.position().equals(origin.position()));
    }

    private static String layoutOf(ProcedureSignature walk) {
        return ((Form.Laid) walk.forms().parameters().get(0)).layout();
    }

    private String typeOf(String layout) {
        return "`" + program.layouts().get(layout).type().show() + "`";
    }
}
