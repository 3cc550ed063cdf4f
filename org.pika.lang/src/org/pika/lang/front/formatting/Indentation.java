package org.pika.lang.front.formatting;

import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.formatting2.regionaccess.ISemanticRegion;
import org.eclipse.xtext.formatting2.regionaccess.ITextRegionAccess;
import org.pika.lang.front.resource.Syntax;
import org.pika.lang.pika.Branch;
import org.pika.lang.pika.If;
import org.pika.lang.pika.Instance;
import org.pika.lang.pika.Let;

/** Indents each line one step beyond the line on which its construct starts. Lines are asked for from top to bottom. */
final class Indentation {
    private static final int STEP = 2;

    /** A deeper line is no clearer, and the output stays linear in the input. */
    private static final int DEEPEST = 60;

    private static final Set<String> CLOSERS = Set.of(")", "]", "}");

    private final ITextRegionAccess regions;

    /** The indentation of each line so far, by the offset of its first token. */
    private final NavigableMap<Integer, Integer> lines = new TreeMap<>();

    Indentation(ITextRegionAccess regions) {
        this.regions = regions;
        ISemanticRegion first =
                regions.regionForRootEObject().getPreviousHiddenRegion().getNextSemanticRegion();
        lines.put(first == null ? 0 : first.getOffset(), 0);
    }

    /** Starts a line with a token, and gives its indentation. */
    int startLine(ISemanticRegion token) {
        int indent = Spacing.startsDeclaration(token) ? 0 : Math.min(DEEPEST, indentOf(token));
        lines.put(token.getOffset(), indent);
        return indent;
    }

    private int indentOf(ISemanticRegion token) {
        EObject construct = token.getSemanticElement();
        while (startOf(construct) == token.getOffset() || Syntax.isTuple(construct)) {
            construct = construct.eContainer();
        }
        ISemanticRegion previous = token.getPreviousSemanticRegion();
        int start = startOf(construct);
        if (construct == token.getSemanticElement() && CLOSERS.contains(token.getText())) {
            return lineOf(start);
        }
        if (construct instanceof Let
                || construct instanceof Instance instance && startOf(instance.getResult()) == token.getOffset()) {
            return level(start);
        }
        if (construct instanceof If choice && token.getText().equals("else")) {
            return elseOf(choice);
        }
        if (construct instanceof If
                || construct instanceof Branch && previous.getText().equals("then")) {
            return lineOf(previous.getOffset()) + STEP;
        }
        return lineOf(start) + STEP;
    }

    /** An {@code else} stands under a {@code then} that starts a line, and otherwise level with its {@code if}. */
    private int elseOf(If choice) {
        ISemanticRegion then = regions.regionForEObject(
                        choice.getBranches().get(0).getCondition())
                .getNextSemanticRegion();
        return lines.getOrDefault(then.getOffset(), level(startOf(choice)));
    }

    /** Under a construct that starts its line, and one step in under one that does not. */
    private int level(int start) {
        return lines.getOrDefault(start, lineOf(start) + STEP);
    }

    private int lineOf(int offset) {
        Map.Entry<Integer, Integer> line = lines.floorEntry(offset);
        return line.getValue();
    }

    private int startOf(EObject construct) {
        return regions.regionForEObject(construct).getPreviousHiddenRegion().getEndOffset();
    }
}
