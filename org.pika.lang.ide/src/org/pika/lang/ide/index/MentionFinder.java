package org.pika.lang.ide.index;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.pika.lang.front.resource.PikaResource;
import org.pika.lang.front.types.Generics;
import org.pika.lang.front.types.SourceType;
import org.pika.lang.ide.api.Span;
import org.pika.lang.ide.model.SyntaxNodes;
import org.pika.lang.pika.ConstructorDeclaration;
import org.pika.lang.pika.Equation;
import org.pika.lang.pika.Expression;
import org.pika.lang.pika.FieldValue;
import org.pika.lang.pika.LayoutEquation;
import org.pika.lang.pika.Model;
import org.pika.lang.pika.PikaPackage.Literals;
import org.pika.lang.pika.Selection;
import org.pika.lang.pika.Signature;
import org.pika.lang.pika.TypeVariable;

/** Finds the names in a model: those that the linker resolved, and those that only types and binders can. */
final class MentionFinder {
    private final Symbols symbols;
    private final List<SymbolMention> mentions = new ArrayList<>();

    private MentionFinder(Symbols symbols) {
        this.symbols = symbols;
    }

    static List<SymbolMention> in(Model model, Symbols symbols) {
        MentionFinder finder = new MentionFinder(symbols);
        model.eAllContents().forEachRemaining(element -> {
            finder.addOwnName(element);
            finder.addReferences(element);
            finder.addLabel(element);
        });
        return finder.mentions.stream()
                .sorted(Comparator.comparingInt(mention -> mention.span().offset()))
                .toList();
    }

    private void addOwnName(EObject element) {
        symbols.of(element).ifPresent(symbol -> Symbols.nameSpan(element)
                .ifPresent(span -> mentions.add(new SymbolMention(
                        span,
                        symbol,
                        !(element instanceof TypeVariable)
                                || span.equals(symbol.place().span())))));
    }

    private void addReferences(EObject element) {
        for (EReference reference : element.eClass().getEAllReferences()) {
            if (!reference.isContainment() && element.eGet(reference) instanceof EObject target) {
                // The parser takes a type that names its own layout for a layout.
                EReference parsed =
                        reference == Literals.FIELD_LAYOUT__TYPE ? Literals.FIELD_LAYOUT__LAYOUT : reference;
                for (INode node : NodeModelUtils.findNodesForFeature(element, parsed)) {
                    addReference(element, SyntaxNodes.span(node), target);
                }
            }
        }
    }

    private void addReference(EObject user, Span written, EObject target) {
        String text = written.in(PikaResource.of(user).text().text());
        int dot = text.indexOf('.');
        if (dot > 0) {
            Symbols.importAs(user, text.substring(0, dot))
                    .flatMap(symbols::of)
                    .ifPresent(qualifier ->
                            mentions.add(new SymbolMention(new Span(written.offset(), dot), qualifier, false)));
        }
        Span name = Span.between(written.offset() + dot + 1, written.end());
        boolean defines = user instanceof Equation || user instanceof LayoutEquation;
        boolean generic = user instanceof Expression
                && (target instanceof Signature && Generics.isGeneric(target)
                        || target instanceof ConstructorDeclaration && Generics.isGeneric(target.eContainer()));
        symbols.of(target)
                .ifPresent(symbol -> mentions.add(
                        new SymbolMention(name, written.offset(), symbol, defines, generic ? shown(user) : "")));
    }

    private void addLabel(EObject element) {
        if (element instanceof Selection selection) {
            addLabel(selection, Literals.SELECTION__LABEL, selection.getRecord(), selection);
        } else if (element instanceof FieldValue field) {
            addLabel(field, Literals.FIELD_VALUE__LABEL, field.eContainer(), field.getValue());
        }
    }

    private void addLabel(EObject user, EStructuralFeature label, EObject record, EObject value) {
        if (SyntaxNodes.typeOf(record) instanceof SourceType.Data data) {
            String type = data.arguments().isEmpty() ? "" : shown(value);
            Symbols.labelIn(data.declaration(), (String) user.eGet(label))
                    .flatMap(symbols::of)
                    .ifPresent(symbol -> SyntaxNodes.span(user, label)
                            .ifPresent(
                                    span -> mentions.add(new SymbolMention(span, span.offset(), symbol, false, type))));
        }
    }

    private static String shown(EObject expression) {
        SourceType type = SyntaxNodes.typeOf(expression);
        return type.isErroneous() ? "" : type.show();
    }
}
