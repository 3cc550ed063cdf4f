package org.pika.lang.ide.completion;

import java.nio.file.Path;
import java.util.Optional;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.pika.lang.front.Frontend;
import org.pika.lang.ide.model.VisibleDeclarations;
import org.pika.lang.pika.Model;
import org.pika.lang.source.Sources;

/** Parses the file with its unfinished declaration finished, so that scopes and types reach the cursor. */
record DraftParser(Path file, Sources sources, Cursor cursor) {
    /** A name that no program is expected to use. */
    static final String HOLE = "_'cursor";

    /** What the file declares and imports, with the text as it is. */
    VisibleDeclarations visible() {
        return new VisibleDeclarations(parse(cursor.text()));
    }

    /** The element at {@code offset}, once {@link #HOLE} and {@code ending} stand there for the rest of the declaration. */
    Optional<EObject> hole(int offset, String ending) {
        String text = cursor.text();
        int rest = cursor.after().isEmpty()
                ? cursor.typed().end()
                : cursor.after().get(cursor.after().size() - 1).span().end();
        String draft = text.substring(0, offset) + " " + HOLE + ending + "\n" + text.substring(rest);
        Model model = parse(draft);
        return Optional.ofNullable(NodeModelUtils.getNode(model))
                .map(root -> NodeModelUtils.findLeafNodeAtOffset(root, offset + 1))
                .map(NodeModelUtils::findActualSemanticObjectFor);
    }

    /** Names link and types are computed on demand, so there is no need to wait for validation. */
    private Model parse(String text) {
        return Frontend.sourceSet(sources).parse(file, text).model();
    }
}
