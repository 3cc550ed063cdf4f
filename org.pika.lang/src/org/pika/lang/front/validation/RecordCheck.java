package org.pika.lang.front.validation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.validation.Check;
import org.pika.lang.core.Position;
import org.pika.lang.errors.RecordProblem;
import org.pika.lang.front.resource.Places;
import org.pika.lang.front.resource.Syntax;
import org.pika.lang.front.types.Generics;
import org.pika.lang.front.types.Records;
import org.pika.lang.front.types.SourceType;
import org.pika.lang.pika.Arm;
import org.pika.lang.pika.AsPattern;
import org.pika.lang.pika.Case;
import org.pika.lang.pika.ConstructorDeclaration;
import org.pika.lang.pika.ConstructorPattern;
import org.pika.lang.pika.ConstructorReference;
import org.pika.lang.pika.DataDeclaration;
import org.pika.lang.pika.Expression;
import org.pika.lang.pika.Label;
import org.pika.lang.pika.PatternSyntax;
import org.pika.lang.pika.PikaPackage.Literals;
import org.pika.lang.pika.RecordBraces;
import org.pika.lang.pika.Reference;
import org.pika.lang.pika.Selection;
import org.pika.lang.pika.TypeSyntax;

/** A label names one field of a constructor and has one type. Its use is warned of where some constructor lacks it. */
final class RecordCheck extends ComposedCheck {
    @Check
    void labels(DataDeclaration type) {
        Map<String, TypeSyntax> firsts = new HashMap<>();
        for (ConstructorDeclaration constructor : type.getConstructors()) {
            Set<String> seen = new HashSet<>();
            for (int i = 0; i < constructor.getLabels().size(); i++) {
                Label label = constructor.getLabels().get(i);
                TypeSyntax field = constructor.getFields().get(i);
                TypeSyntax first = firsts.computeIfAbsent(label.getName(), name -> field);
                if (!seen.add(label.getName())) {
                    report(new RecordProblem.RepeatedLabel(Places.of(label), label.getName()));
                } else if (!Generics.agree(SourceType.of(first), SourceType.of(field))) {
                    report(new RecordProblem.LabelConflict(
                            Places.of(label),
                            label.getName(),
                            Places.text(field),
                            Places.text(first),
                            Places.of(first)));
                }
            }
        }
    }

    @Check
    void total(Selection selection) {
        total(selection.getRecord(), List.of(selection.getLabel()), Places.of(selection, Literals.SELECTION__LABEL));
    }

    @Check
    void total(RecordBraces braces) {
        if (!(braces.getSubject() instanceof ConstructorReference)) {
            total(
                    braces.getSubject(),
                    Records.labels(braces),
                    Places.of(braces.getFields().get(0)));
        }
    }

    private void total(Expression value, List<String> labels, Position position) {
        if (typing().of(value) instanceof SourceType.Data type) {
            List<ConstructorDeclaration> without = new ArrayList<>(
                    matched(value).map(List::of).orElse(type.declaration().getConstructors()));
            List<ConstructorDeclaration> having = Records.having(type.declaration(), labels);
            without.removeAll(having);
            if (!having.isEmpty() && !without.isEmpty()) {
                report(new RecordProblem.PartialLabel(
                        position,
                        labels,
                        without.stream().map(ConstructorDeclaration::getName).toList()));
            }
        }
    }

    /** The constructor that a pattern has found in a variable, as {@code t@(Node l r)} does, or an arm of {@code case t}. */
    private static Optional<ConstructorDeclaration> matched(Expression value) {
        if (!(Syntax.ungroup(value) instanceof Reference name)) {
            return Optional.empty();
        }
        Optional<ConstructorDeclaration> found =
                name.getValue().eContainer() instanceof AsPattern named && named.getVariable() == name.getValue()
                        ? head(named)
                        : Optional.empty();
        for (EObject around = value; around != null && found.isEmpty(); around = around.eContainer()) {
            if (around instanceof Arm arm
                    && Syntax.ungroup(((Case) arm.eContainer()).getSubject()) instanceof Reference subject
                    && subject.getValue() == name.getValue()) {
                found = head(arm.getPattern());
            }
        }
        return found;
    }

    private static Optional<ConstructorDeclaration> head(PatternSyntax pattern) {
        PatternSyntax bare = Syntax.ungroup(pattern);
        if (bare instanceof AsPattern named) {
            return head(named.getPattern());
        }
        return bare instanceof ConstructorPattern applied
                ? Optional.of(applied.getConstructor()).filter(Syntax::isResolved)
                : Optional.empty();
    }
}
