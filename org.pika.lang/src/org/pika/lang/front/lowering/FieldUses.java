package org.pika.lang.front.lowering;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.pika.lang.front.resource.Syntax;
import org.pika.lang.front.types.Records;
import org.pika.lang.front.types.SourceType;
import org.pika.lang.front.types.Typing;
import org.pika.lang.pika.Case;
import org.pika.lang.pika.ConstructorDeclaration;
import org.pika.lang.pika.Expression;
import org.pika.lang.pika.If;
import org.pika.lang.pika.Lambda;
import org.pika.lang.pika.Let;
import org.pika.lang.pika.Operation;
import org.pika.lang.pika.RecordBraces;
import org.pika.lang.pika.Selection;

/** Which fields a branch or a lambda needs of the records that are bound outside it. */
final class FieldUses {
    private final Typing typing;
    private final Set<FieldPath> needed = new LinkedHashSet<>();

    private FieldUses(Typing typing) {
        this.typing = typing;
    }

    /** The fields that it needs without needing all of their record. Selecting one cannot fail. */
    static List<FieldPath> separable(Expression expression, Typing typing) {
        boolean isBoundary = expression instanceof If
                || expression instanceof Case
                || expression instanceof Lambda
                || expression instanceof Let let
                        && let.getBindings().stream()
                                .anyMatch(binding -> !binding.getParameters().isEmpty())
                || expression instanceof Operation chain
                        && Syntax.operator(chain.getOperators().get(0)).isConnective();
        if (!isBoundary || !typing.usesLabels(expression)) {
            return List.of();
        }
        FieldUses uses = new FieldUses(typing);
        uses.visit(expression);
        return uses.needed.stream()
                .filter(path -> !path.labels().isEmpty()
                        && !uses.needsWholeOf(path)
                        && !EcoreUtil.isAncestor(expression, path.root()))
                .toList();
    }

    private boolean needsWholeOf(FieldPath path) {
        return !path.labels().isEmpty() && (needed.contains(path.whole()) || needsWholeOf(path.whole()));
    }

    private void visit(EObject element) {
        Optional<FieldPath> path = element instanceof Expression value ? total(value) : Optional.empty();
        if (path.isPresent()) {
            needed.add(path.get());
        } else if (element instanceof RecordBraces update
                && total(update.getSubject()).isPresent()
                && only(update.getSubject()).isPresent()) {
            FieldPath whole = total(update.getSubject()).get();
            List<String> changed = Records.labels(update);
            Records.labels(only(update.getSubject()).get()).stream()
                    .filter(label -> !changed.contains(label))
                    .forEach(label -> needed.add(whole.then(label)));
            update.getFields().forEach(this::visit);
        } else {
            element.eContents().forEach(this::visit);
        }
    }

    /** A path through types of one constructor each. */
    private Optional<FieldPath> total(Expression expression) {
        if (Syntax.ungroup(expression) instanceof Selection selection) {
            return only(selection.getRecord())
                    .flatMap(constructor -> total(selection.getRecord()))
                    .map(whole -> whole.then(selection.getLabel()));
        }
        return FieldPath.of(expression);
    }

    private Optional<ConstructorDeclaration> only(Expression value) {
        List<ConstructorDeclaration> all =
                ((SourceType.Data) typing.of(value)).declaration().getConstructors();
        return all.size() == 1 ? Optional.of(all.get(0)) : Optional.empty();
    }
}
