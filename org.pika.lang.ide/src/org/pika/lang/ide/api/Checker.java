package org.pika.lang.ide.api;

import java.util.List;
import java.util.function.BooleanSupplier;
import org.pika.lang.errors.Diagnostic;

/** Follows one open file through its edits. Any thread may call it, also while another does. */
public interface Checker {
    /**
     * The problems with syntax, names and types: all that the front end finds, though it reads only what has changed
     * since the last {@link #analyse}. A file of SSL has none of these.
     */
    List<Diagnostic> check(Workspace workspace);

    /** The whole analysis, which takes longer, and adds the translation's diagnostics. */
    Analysis analyse(Workspace workspace, BooleanSupplier cancelled);
}
