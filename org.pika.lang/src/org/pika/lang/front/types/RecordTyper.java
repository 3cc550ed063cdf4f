package org.pika.lang.front.types;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.pika.lang.core.Position;
import org.pika.lang.errors.Problem;
import org.pika.lang.errors.RecordProblem;
import org.pika.lang.front.resource.Places;
import org.pika.lang.front.scoping.Damage;
import org.pika.lang.front.scoping.NearNames;
import org.pika.lang.front.types.InferenceState.Wanted;
import org.pika.lang.front.types.SourceType.Basic;
import org.pika.lang.front.types.SourceType.Data;
import org.pika.lang.front.types.SourceType.Hole;
import org.pika.lang.pika.ConstructorDeclaration;
import org.pika.lang.pika.ConstructorReference;
import org.pika.lang.pika.DataDeclaration;
import org.pika.lang.pika.FieldValue;
import org.pika.lang.pika.PikaPackage.Literals;
import org.pika.lang.pika.RecordBraces;
import org.pika.lang.pika.Selection;
import org.pika.lang.pika.TypeSyntax;

/**
 * Checks the selection, update and construction of records. Records may share labels, so a use waits until its record's
 * type is known. If the whole declaration does not tell, the labels do, where only one record in sight has them all.
 */
final class RecordTyper {
    private final InferenceState constraints;
    private final ExpressionTyper expressions;
    private final List<Waiting> waiting = new ArrayList<>();

    /** A label where it is written. */
    private record LabelUse(String name, Position position) {}

    /** A use of labels on a value, and what to do once one of these types shows the record, or shows a mistake. */
    private record Waiting(List<SourceType> clues, List<LabelUse> labels, Consumer<Optional<DataDeclaration>> then) {
        Optional<SourceType> known() {
            return clues.stream()
                    .map(SourceType::known)
                    .filter(type -> !(type instanceof Hole))
                    .findFirst();
        }
    }

    RecordTyper(InferenceState constraints, ExpressionTyper expressions) {
        this.constraints = constraints;
        this.expressions = expressions;
    }

    void select(Selection selection, Wanted wanted) {
        SourceType subject = expressions.infer(selection.getRecord());
        if (selection.getLabel() == null) {
            constraints.require(selection, Basic.UNKNOWN, wanted);
            return;
        }
        LabelUse label = new LabelUse(selection.getLabel(), Places.of(selection, Literals.SELECTION__LABEL));
        await(new Waiting(List.of(subject), List.of(label), found -> {
            SourceType type = Basic.UNKNOWN;
            if (found.isPresent()) {
                type = fieldType(found.get(), ((Data) subject.known()).arguments(), label.name());
            }
            constraints.require(selection, type, wanted);
        }));
    }

    void braces(RecordBraces braces, Wanted wanted) {
        List<LabelUse> labels = new ArrayList<>();
        Set<String> seen = new HashSet<>();
        for (FieldValue field : braces.getFields()) {
            LabelUse label = new LabelUse(field.getLabel(), Places.of(field, Literals.FIELD_VALUE__LABEL));
            labels.add(label);
            if (!seen.add(label.name())) {
                constraints.report(new RecordProblem.RepeatedLabel(label.position(), label.name()));
            }
        }
        if (Damage.isBroken(braces)) {
            expressions.infer(braces.getSubject());
            braces.getFields().forEach(field -> expressions.infer(field.getValue()));
            constraints.require(braces, Basic.UNKNOWN, wanted);
        } else if (braces.getSubject() instanceof ConstructorReference name) {
            build(braces, name, labels, wanted);
        } else {
            update(braces, labels, wanted);
        }
    }

    /** Decides the uses that still wait, when all else of the declaration has been seen. */
    void finish() {
        while (!waiting.isEmpty()) {
            List<Waiting> before = List.copyOf(waiting);
            waiting.clear();
            before.forEach(this::await);
            if (waiting.equals(before)) {
                decideByLabels();
            }
        }
    }

    private void build(RecordBraces braces, ConstructorReference name, List<LabelUse> labels, Wanted wanted) {
        ConstructorDeclaration constructor = name.getConstructor();
        List<SourceType> positions = expressions.infer(name).positions();
        List<String> own = Damage.isReliable(name, constructor) ? Records.labels(constructor) : null;
        constraints.require(braces, own == null ? Basic.UNKNOWN : positions.get(positions.size() - 1), wanted);
        if (own != null && allKnown(labels, own, constructor.getName())) {
            List<String> missing = new ArrayList<>(own);
            labels.forEach(label -> missing.remove(label.name()));
            if (!missing.isEmpty()) {
                constraints.report(new RecordProblem.MissingLabel(Places.of(name), constructor.getName(), missing));
            }
        }
        for (FieldValue field : braces.getFields()) {
            int index = own == null ? -1 : own.indexOf(field.getLabel());
            expressions.check(field.getValue(), asField(index < 0 ? Basic.UNKNOWN : positions.get(index), field));
        }
    }

    private void update(RecordBraces braces, List<LabelUse> labels, Wanted wanted) {
        SourceType subject = expressions.infer(braces.getSubject());
        Map<FieldValue, SourceType> early = new HashMap<>();
        Waiting use = new Waiting(List.of(subject, wanted.type()), labels, found -> {
            List<SourceType> after = found.map(type -> updated(braces, type, (Data) subject.known()))
                    .orElse(List.of());
            constraints.require(
                    braces, found.<SourceType>map(type -> new Data(type, after)).orElse(Basic.UNKNOWN), wanted);
            for (FieldValue field : braces.getFields()) {
                Wanted type = asField(
                        found.map(record -> fieldType(record, after, field.getLabel()))
                                .orElse(Basic.UNKNOWN),
                        field);
                if (early.containsKey(field)) {
                    constraints.require(field.getValue(), early.get(field), type);
                } else {
                    expressions.check(field.getValue(), type);
                }
            }
        });
        if (use.known().isEmpty()) {
            braces.getFields().forEach(field -> early.put(field, expressions.infer(field.getValue())));
        }
        await(use);
    }

    /** The arguments of a record after an update, which may change those that no kept field mentions. */
    private List<SourceType> updated(RecordBraces braces, DataDeclaration type, Data before) {
        List<String> labels = Records.labels(braces);
        Set<SourceType> changed = new HashSet<>();
        Set<SourceType> kept = new HashSet<>();
        for (ConstructorDeclaration constructor : Records.having(type, labels)) {
            for (int i = 0; i < constructor.getLabels().size(); i++) {
                boolean isChanged =
                        labels.contains(constructor.getLabels().get(i).getName());
                SourceType.of(constructor.getFields().get(i)).visit((isChanged ? changed : kept)::add);
            }
        }
        changed.removeAll(kept);
        List<SourceType> after = new ArrayList<>();
        for (String parameter : Generics.parameters(type)) {
            boolean mayChange = changed.contains(new SourceType.Rigid(parameter));
            after.add(mayChange ? new Hole() : before.arguments().get(after.size()));
        }
        constraints.use(VariableUse.ofArguments(braces, () -> "`" + type.getName() + "`", type, after));
        return after;
    }

    private static Wanted asField(SourceType type, FieldValue field) {
        return new Wanted(type, () -> "as the field `" + field.getLabel() + "`");
    }

    private static SourceType fieldType(DataDeclaration type, List<SourceType> arguments, String label) {
        ConstructorDeclaration constructor =
                Records.having(type, List.of(label)).get(0);
        TypeSyntax field =
                constructor.getFields().get(Records.labels(constructor).indexOf(label));
        return Generics.at(type, arguments, SourceType.of(field));
    }

    private void await(Waiting use) {
        use.known().ifPresentOrElse(type -> decide(use, type), () -> waiting.add(use));
    }

    private void decide(Waiting use, SourceType type) {
        LabelUse first = use.labels().get(0);
        boolean found = false;
        if (type instanceof Data data && Damage.isBroken(data.declaration()) || type == Basic.UNKNOWN) {
            constraints.doubt();
        } else if (type instanceof Data data
                && !Records.labels(data.declaration()).isEmpty()) {
            found = hasAll(data.declaration(), use.labels());
        } else {
            Unifier.requireBounded(type);
            constraints.report(new RecordProblem.NotARecord(first.position(), first.name(), type.show()));
        }
        Optional<DataDeclaration> record = found ? Optional.of(((Data) type).declaration()) : Optional.empty();
        record.ifPresent(known -> Unifier.unify(use.clues().get(0), new Data(known, Generics.holes(known))));
        use.then().accept(record);
    }

    private boolean hasAll(DataDeclaration type, List<LabelUse> labels) {
        if (!allKnown(labels, Records.labels(type), type.getName())) {
            return false;
        }
        List<String> names = labels.stream().map(LabelUse::name).toList();
        if (Records.having(type, names).isEmpty()) {
            constraints.report(new RecordProblem.LabelsApart(labels.get(0).position(), type.getName(), names));
            return false;
        }
        return true;
    }

    private boolean allKnown(List<LabelUse> labels, List<String> own, String owner) {
        Optional<LabelUse> unknown =
                labels.stream().filter(label -> !own.contains(label.name())).findFirst();
        unknown.ifPresent(label -> constraints.report(new RecordProblem.UnknownLabel(
                label.position(),
                Optional.of(owner),
                label.name(),
                NearNames.nearest(String.valueOf(label.name()), own),
                own)));
        return unknown.isEmpty();
    }

    /** Settles one value's type by all the labels that are used on it, or gives up on the first that waits. */
    private void decideByLabels() {
        Map<SourceType, List<LabelUse>> byValue = new LinkedHashMap<>();
        waiting.forEach(use -> byValue.computeIfAbsent(use.clues().get(0).known(), value -> new ArrayList<>())
                .addAll(use.labels()));
        List<DataDeclaration> visible = Records.visible(constraints.file());
        for (Map.Entry<SourceType, List<LabelUse>> value : byValue.entrySet()) {
            List<DataDeclaration> fitting = fitting(visible, value.getValue());
            if (fitting.size() == 1) {
                Unifier.unify(value.getKey(), new Data(fitting.get(0), Generics.holes(fitting.get(0))));
                return;
            }
        }
        Map.Entry<SourceType, List<LabelUse>> first =
                byValue.entrySet().iterator().next();
        if (!constraints.hasFaults()) {
            constraints.report(undecided(visible, first.getValue()));
        }
        Unifier.unify(first.getKey(), Basic.UNKNOWN);
    }

    private static Problem undecided(List<DataDeclaration> visible, List<LabelUse> labels) {
        List<String> all =
                visible.stream().flatMap(type -> Records.labels(type).stream()).toList();
        for (LabelUse label : labels) {
            if (!all.contains(label.name())) {
                Optional<String> near = NearNames.nearest(String.valueOf(label.name()), all);
                return new RecordProblem.UnknownLabel(
                        label.position(), Optional.empty(), label.name(), near, List.of());
            }
        }
        List<DataDeclaration> fitting = fitting(visible, labels);
        return new RecordProblem.AmbiguousLabel(
                labels.get(0).position(),
                labels.stream().map(LabelUse::name).distinct().toList(),
                fitting.stream().map(DataDeclaration::getName).toList());
    }

    private static List<DataDeclaration> fitting(List<DataDeclaration> types, List<LabelUse> labels) {
        List<String> names = labels.stream().map(LabelUse::name).toList();
        return types.stream()
                .filter(type -> Records.labels(type).containsAll(names))
                .toList();
    }
}
