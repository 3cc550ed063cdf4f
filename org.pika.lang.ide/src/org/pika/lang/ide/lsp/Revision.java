package org.pika.lang.ide.lsp;

import java.nio.file.Path;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.pika.lang.errors.Diagnostic;
import org.pika.lang.ide.api.Analysis;
import org.pika.lang.ide.api.Checker;
import org.pika.lang.ide.api.Workspace;
import org.pika.lang.source.FilePaths;

/** A document for as long as neither it nor an import of it changes, with its analysis, which is made once. */
final class Revision {
    private final Document document;
    private final Workspace workspace;
    private final boolean followsImport;
    private final Checker checker;
    private volatile Analysis analysis;
    private volatile List<Diagnostic> buildErrors = List.of();
    private volatile boolean stale;

    Revision(Document document, Workspace workspace, boolean followsImport, Checker checker) {
        this.checker = checker;
        this.followsImport = followsImport;
        this.document = document;
        this.workspace = workspace;
    }

    Document document() {
        return document;
    }

    /** The one that all revisions of a document share. */
    Checker checker() {
        return checker;
    }

    List<Diagnostic> check() {
        return checker.check(workspace);
    }

    synchronized Analysis analysis(BooleanSupplier cancelled) {
        if (analysis == null) {
            analysis = checker.analyse(workspace, cancelled);
        }
        return analysis;
    }

    /** Until the analysis is there, any file may be an import. A folder stands for all that is in it. */
    boolean mayDependOn(Path file) {
        Analysis known = analysis;
        return known == null
                || document.path().equals(file)
                || known.dependencies().stream().anyMatch(each -> each.startsWith(file) || FilePaths.same(each, file));
    }

    /** Whether it is another file's change that made this revision. */
    boolean followsImport() {
        return followsImport;
    }

    /** Whether the file on disk has this text. */
    boolean isSaved() {
        return Workspace.NONE
                .text(document.path())
                .filter(document.text()::equals)
                .isPresent();
    }

    List<Diagnostic> buildErrors() {
        return buildErrors;
    }

    void setBuildErrors(List<Diagnostic> errors) {
        buildErrors = errors;
    }

    boolean isStale() {
        return stale;
    }

    void expire() {
        stale = true;
    }
}
