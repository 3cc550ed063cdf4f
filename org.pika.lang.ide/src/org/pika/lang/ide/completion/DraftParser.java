package org.pika.lang.ide.completion;

import com.google.common.collect.Iterables;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.pika.lang.front.Frontend;
import org.pika.lang.front.resource.SourceSet;
import org.pika.lang.front.scoping.Damage;
import org.pika.lang.ide.model.VisibleDeclarations;
import org.pika.lang.ide.text.Skeleton;
import org.pika.lang.ide.text.SourceToken;
import org.pika.lang.pika.Model;
import org.pika.lang.source.LibraryModule;
import org.pika.lang.source.Sources;

/**
 * Parses the file with its unfinished declaration finished, so that scopes and types reach the cursor. Of all else,
 * only the {@link Skeleton} is read.
 */
final class DraftParser {
    /** A name that no program is expected to use. */
    static final String HOLE = "_'cursor";

    /** As a value of every type, the hole takes on the type that its place needs. */
    private static final String PRELUDE = HOLE + " : a;\n";

    private static final Map<LibraryModule, String> LIBRARY = new ConcurrentHashMap<>();

    private final Path file;
    private final Sources sources;
    private final Cursor cursor;
    private final String skeleton;

    DraftParser(Path file, Sources sources, List<SourceToken> tokens, Cursor cursor) {
        this.file = file;
        this.sources = sources;
        this.cursor = cursor;
        skeleton = Skeleton.around(cursor.typed().offset(), cursor.text(), tokens);
    }

    Path file() {
        return file;
    }

    /** What the file declares and imports, with the text as it is. */
    VisibleDeclarations visible() {
        return new VisibleDeclarations(parse(skeleton));
    }

    /** The element in place of the word at the cursor. What follows the word may tell its type, so it stays if it parses. */
    Optional<EObject> hole(UnfinishedConstructs unfinished) {
        int start = cursor.typed().offset();
        return elementAt(start, " " + skeleton.substring(cursor.endOfWord()))
                .filter(whole -> !Damage.isBroken(whole))
                .or(() -> hole(start, unfinished.closers()));
    }

    /** The element at {@code offset}, once {@link #HOLE} and {@code ending} stand there for the rest of the declaration. */
    Optional<EObject> hole(int offset, String ending) {
        int rest = cursor.after().isEmpty()
                ? cursor.typed().end()
                : Iterables.getLast(cursor.after()).span().end();
        return elementAt(offset, ending + "\n" + skeleton.substring(rest));
    }

    private Optional<EObject> elementAt(int offset, String rest) {
        String start = PRELUDE + skeleton.substring(0, offset) + (skeleton.startsWith(".", offset - 1) ? "" : " ");
        return Optional.ofNullable(NodeModelUtils.getNode(parse(start + HOLE + rest)))
                .map(root -> NodeModelUtils.findLeafNodeAtOffset(root, start.length()))
                .map(NodeModelUtils::findActualSemanticObjectFor);
    }

    /** Names link and types are computed on demand, so there is no need to wait for validation. */
    private Model parse(String text) {
        SourceSet files = Frontend.sourceSet(imported -> Skeleton.of(sources.read(imported)));
        files.readLibraryFrom(module -> LIBRARY.computeIfAbsent(module, key -> Skeleton.of(key.text())));
        return files.parse(file, text).model();
    }
}
