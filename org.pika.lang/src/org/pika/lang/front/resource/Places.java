package org.pika.lang.front.resource;

import java.util.List;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.xtext.nodemodel.ILeafNode;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.pika.lang.core.Position;
import org.pika.lang.source.SourceText;

/** Where elements of the syntax tree stand in their file, and how they are written there. */
public final class Places {
    private Places() {}

    public static Position of(EObject element) {
        return of(PikaResource.of(element).text(), nodeOf(element));
    }

    /** The text of one feature, such as a name or a reference. */
    public static Position of(EObject element, EStructuralFeature feature) {
        List<INode> nodes = NodeModelUtils.findNodesForFeature(element, feature);
        return nodes.isEmpty() ? of(element) : of(PikaResource.of(element).text(), nodes.get(0));
    }

    /** The text of each value of a feature. */
    public static List<Position> ofEach(EObject element, EStructuralFeature feature) {
        SourceText text = PikaResource.of(element).text();
        return NodeModelUtils.findNodesForFeature(element, feature).stream()
                .map(node -> of(text, node))
                .toList();
    }

    /** The name of a declaration or a variable. */
    public static Position ofName(EObject named) {
        return of(named, named.eClass().getEStructuralFeature("name"));
    }

    /** An element's first token, such as its keyword. */
    public static Position ofStart(EObject element) {
        for (ILeafNode leaf : NodeModelUtils.getNode(element).getLeafNodes()) {
            if (!leaf.isHidden()) {
                return of(PikaResource.of(element).text(), leaf);
            }
        }
        return of(element);
    }

    /** Where a new line can follow an element: the end of its line, unless more than a comment stands there. */
    public static int lineEndAfter(EObject element) {
        SourceText text = PikaResource.of(element).text();
        int end = NodeModelUtils.getNode(element).getEndOffset();
        String rest = text.text().substring(end, text.endOfLine(end)).strip();
        return rest.isEmpty() || rest.startsWith("--") ? text.endOfLine(end) : end;
    }

    /** An element as it is written, on one line and without comments. */
    public static String text(EObject element) {
        return NodeModelUtils.getTokenText(nodeOf(element));
    }

    /** A feature as it is written, which is the only way to the name of a reference that does not resolve. */
    public static String text(EObject element, EStructuralFeature feature) {
        return PikaResource.of(element).text().textAt(of(element, feature));
    }

    private static INode nodeOf(EObject element) {
        return NodeModelUtils.getNode(Syntax.isTuple(element) ? element.eContainer() : element);
    }

    private static Position of(SourceText text, INode node) {
        int offset = node.getOffset();
        return text.position(offset, Math.max(0, node.getEndOffset() - offset));
    }
}
