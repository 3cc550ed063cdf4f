package org.pika.lang.ide.model;

import com.google.common.collect.Streams;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.xtext.nodemodel.ILeafNode;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.pika.lang.front.resource.PikaResource;
import org.pika.lang.front.resource.Syntax;
import org.pika.lang.front.types.SourceType;
import org.pika.lang.front.types.TypeComputer;
import org.pika.lang.ide.api.Span;
import org.pika.lang.pika.Model;

/** Reads places, spellings and types from a model in which, while the user types, any part may be missing. */
public final class SyntaxNodes {
    private SyntaxNodes() {}

    public static <T> List<T> only(Class<T> kind, Collection<?> elements) {
        return elements.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    public static Model model(EObject element) {
        return (Model) EcoreUtil.getRootContainer(element);
    }

    public static Path file(EObject element) {
        return PikaResource.of(element).file();
    }

    /** Of an expression, a pattern or a variable. */
    public static SourceType typeOf(EObject element) {
        return Syntax.isResolved(element)
                ? new TypeComputer().typing(PikaResource.of(element)).of(element)
                : SourceType.Basic.UNKNOWN;
    }

    /** The declared name, or empty. */
    public static String name(EObject element) {
        EStructuralFeature name = element.eClass().getEStructuralFeature("name");
        return name != null && element.eGet(name) instanceof String text ? text : "";
    }

    /** Without the spaces and comments at either end. */
    public static Span span(INode node) {
        List<ILeafNode> words = words(node).toList();
        return words.isEmpty()
                ? new Span(node.getTotalOffset(), 0)
                : Span.between(
                        words.get(0).getTotalOffset(),
                        words.get(words.size() - 1).getTotalEndOffset());
    }

    public static Span span(EObject element) {
        return span(NodeModelUtils.findActualNodeFor(element));
    }

    public static Optional<Span> span(EObject element, EStructuralFeature feature) {
        return node(element, feature).map(SyntaxNodes::span).filter(span -> span.length() > 0);
    }

    /** An element's text on one line, without comments; empty for a part that is missing. */
    public static String text(EObject element) {
        INode node = element == null ? null : NodeModelUtils.findActualNodeFor(element);
        return node == null ? "" : text(node);
    }

    public static String text(EObject element, EStructuralFeature feature) {
        return node(element, feature).map(SyntaxNodes::text).orElse("");
    }

    /** The first token of an element, or empty. */
    public static String head(EObject element) {
        return firstWord(element).map(INode::getText).orElse("");
    }

    public static Span headSpan(EObject element) {
        return firstWord(element).map(SyntaxNodes::span).orElseGet(() -> span(element));
    }

    private static Optional<ILeafNode> firstWord(EObject element) {
        return words(NodeModelUtils.findActualNodeFor(element)).findFirst();
    }

    private static Optional<INode> node(EObject element, EStructuralFeature feature) {
        return NodeModelUtils.findNodesForFeature(element, feature).stream().findFirst();
    }

    private static String text(INode node) {
        StringBuilder text = new StringBuilder();
        int end = Integer.MAX_VALUE;
        for (ILeafNode word : words(node).toList()) {
            text.append(word.getTotalOffset() > end ? " " : "").append(word.getText());
            end = word.getTotalEndOffset();
        }
        return text.toString();
    }

    /** The parser does not mark the spaces and comments as hidden that it skips after a mistake. */
    private static boolean isWord(ILeafNode leaf) {
        if (leaf.isHidden()) {
            return false;
        }
        String text = leaf.getText();
        return !text.isBlank() && !text.startsWith("--") && !text.startsWith("{-");
    }

    private static Stream<ILeafNode> words(INode node) {
        return Streams.stream(node.getLeafNodes()).filter(SyntaxNodes::isWord);
    }
}
