package org.pika.tests.soundness;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.EcoreUtil2;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.pika.lang.front.Frontend;
import org.pika.lang.pika.Declaration;
import org.pika.lang.pika.Equation;
import org.pika.lang.pika.Expression;
import org.pika.lang.pika.Guard;
import org.pika.lang.pika.LayoutDeclaration;
import org.pika.lang.pika.LayoutEquation;
import org.pika.lang.pika.Model;
import org.pika.lang.pika.TypeDeclaration;
import org.pika.lang.stack.DeepStack;

/** Cuts declarations and expressions out of a failing sample for as long as it still fails. */
final class SampleShrinker {
    private SampleShrinker() {}

    /** An edit that breaks the typing rules must not count as failing. */
    static Sample shrink(Sample sample, Predicate<Sample> fails) {
        return DeepStack.call(() -> {
            Sample smallest = sample;
            Sample before;
            do {
                before = smallest;
                for (String name : sample.files().keySet()) {
                    smallest = shrinkFile(smallest, name, fails);
                }
            } while (smallest != before);
            return smallest;
        });
    }

    /** After a success it goes on with edits that save as much or less, since the larger ones have just been tried. */
    private static Sample shrinkFile(Sample sample, String name, Predicate<Sample> fails) {
        Sample smallest = sample;
        List<String> candidates = candidates(smallest, name, Integer.MAX_VALUE);
        while (!candidates.isEmpty()) {
            String text = candidates.remove(0);
            if (fails.test(smallest.with(name, text))) {
                int saved = smallest.files().get(name).length() - text.length();
                smallest = smallest.with(name, text);
                candidates = candidates(smallest, name, saved);
            }
        }
        return smallest;
    }

    private static List<String> candidates(Sample sample, String name, int mostSaved) {
        String text = sample.files().get(name);
        Model model = new Frontend().open(Sample.path(name), sample.sources()).model();
        List<String> edits = new ArrayList<>();
        model.getDeclarations().forEach(declaration -> edits.add(without(text, model, each -> each == declaration)));
        // Types that refer to one another can only go together, and so can their layouts.
        edits.add(without(text, model, LayoutDeclaration.class::isInstance));
        edits.add(without(text, model, TypeDeclaration.class::isInstance));
        EcoreUtil2.getAllContentsOfType(model, Guard.class).forEach(guard -> edits.addAll(edits(text, guard)));
        EcoreUtil2.getAllContentsOfType(model, Expression.class).forEach(e -> edits.addAll(edits(text, e)));
        edits.add(text.replaceAll("\n{3,}", "\n\n"));
        return new ArrayList<>(edits.stream()
                .filter(edit -> edit.length() < text.length() && text.length() - edit.length() <= mostSaved)
                .distinct()
                .sorted(Comparator.comparingInt(String::length))
                .toList());
    }

    /** A guard goes, with or without the semicolon after it, or loses its condition. */
    private static List<String> edits(String text, Guard guard) {
        INode node = NodeModelUtils.findActualNodeFor(guard);
        String before = text.substring(0, node.getOffset()).stripTrailing();
        String after = text.substring(node.getEndOffset());
        return List.of(
                before + after,
                before + after.replaceFirst("^\\s*;", ""),
                before + " := " + source(guard.getBody()) + after);
    }

    /** An expression becomes a literal, or one of its parts. */
    private static List<String> edits(String text, Expression e) {
        List<String> replacements = new ArrayList<>(List.of("1", "true"));
        for (Expression part : EcoreUtil2.getAllContentsOfType(e, Expression.class)) {
            replacements.addAll(List.of(source(part), "(" + source(part) + ")"));
        }
        return replacements.stream().map(other -> replaced(text, e, other)).toList();
    }

    private static String source(Expression e) {
        return NodeModelUtils.getTokenText(NodeModelUtils.getNode(e));
    }

    /** A signature or a layout takes its equations along. */
    private static String without(String text, Model model, Predicate<Declaration> removed) {
        String rest = text;
        for (int i = model.getDeclarations().size() - 1; i >= 0; i--) {
            Declaration other = model.getDeclarations().get(i);
            if (removed.test(other)
                    || other instanceof Equation equation && removed.test(equation.getFunction())
                    || other instanceof LayoutEquation shape && removed.test(shape.getLayout())) {
                rest = replaced(rest, other, "");
            }
        }
        return rest;
    }

    private static String replaced(String text, EObject part, String replacement) {
        INode node = NodeModelUtils.findActualNodeFor(part);
        return text.substring(0, node.getOffset()) + replacement + text.substring(node.getEndOffset());
    }
}
