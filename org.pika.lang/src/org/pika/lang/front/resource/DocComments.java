package org.pika.lang.front.resource;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.nodemodel.ILeafNode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;

/** Finds the comment that documents a declaration: the lines directly above it. */
public final class DocComments {
    private DocComments() {}

    /** The comment without its marks, or empty. */
    public static String of(EObject declaration) {
        List<String> comments = new ArrayList<>();
        boolean ownLine = false;
        for (ILeafNode leaf : NodeModelUtils.getNode(declaration).getLeafNodes()) {
            if (!leaf.isHidden()) {
                break;
            }
            String text = leaf.getText();
            ownLine |= leaf.getTotalOffset() == 0;
            if (text.startsWith("--") || text.startsWith("{-")) {
                if (ownLine) {
                    comments.add(text.startsWith("--") ? text.substring(2) : text.substring(2, text.length() - 2));
                }
            } else {
                long breaks = (text + ".").lines().count() - 1;
                ownLine |= breaks > 0;
                if (breaks > 1) {
                    comments.clear();
                }
            }
        }
        return comments.stream()
                .flatMap(comment -> (comment + " ").lines())
                .map(line -> line.replaceAll("\\h+", " ").strip())
                .collect(Collectors.joining("\n"))
                .strip();
    }
}
