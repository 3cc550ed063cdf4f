package org.pika.lang.ide.api;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.pika.lang.core.Layout;
import org.pika.lang.core.Program;
import org.pika.lang.errors.Diagnostic;

/** All that is known of one version of one file. It is immutable, and its answers are quick on any thread. */
public interface Analysis {
    Path file();

    String text();

    /** The files that it imports, directly or not. A change to one of them makes this analysis stale. */
    Set<Path> dependencies();

    /** Those of the front end and of the translation, all placed in this file. */
    List<Diagnostic> diagnostics();

    /** The checked program, if there is no error. */
    Optional<Program> program();

    /** Lexical and semantic highlighting together, in order and without overlap. */
    List<Highlight> highlights();

    List<OutlineNode> outline();

    /** The nodes of {@link #outline()} from a root down to the narrowest one at the cursor; empty if there is none. */
    List<OutlineNode> outlinePathAt(int offset);

    List<Fold> folds();

    List<Hint> hints();

    Optional<Hover> hover(int offset);

    /** The declaration of the name at the cursor, or the file that an import names. */
    Optional<Place> definition(int offset);

    /** The data types that make up the type of the name at the cursor; for a function, that of its result. */
    List<Place> typeDefinitions(int offset);

    /** The name at the cursor, if it is one that can be renamed. */
    Optional<Span> nameAt(int offset);

    /** The mentions, in this file, of the name at the cursor. */
    List<Occurrence> occurrences(int offset);

    /** The fixes for the diagnostics that touch the selection, then the offers for the declaration there. */
    List<QuickFix> quickFixes(Span selection);

    /** The fixes for one of the diagnostics. */
    default List<QuickFix> cures(Diagnostic diagnostic) {
        return quickFixes(Span.of(diagnostic.position())).stream()
                .filter(fix -> fix.cures().equals(Optional.of(diagnostic.code())))
                .toList();
    }

    /** The layout that the cursor names or stands in; for a type or constructor, its first. */
    Optional<Layout> layoutAt(int offset);

    /** The instances of the function that the cursor names or stands in. One that is always inlined has none. */
    List<Instance> instancesAt(int offset);

    /** The layouts by name, imported ones too. An error in a function does not take them away. */
    Map<String, Layout> layouts();
}
