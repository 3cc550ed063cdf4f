package org.pika.lang.ui.rename;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.eclipse.core.resources.IFile;
import org.eclipse.ltk.core.refactoring.CompositeChange;
import org.eclipse.ltk.core.refactoring.TextFileChange;
import org.pika.lang.ide.api.Edit;
import org.pika.lang.ui.ResourcePaths;
import org.pika.lang.ui.live.TextEdits;

/** Turns edits into changes that the platform can preview, apply and undo. */
final class FileChanges {
    private FileChanges() {}

    /** Files outside the workspace are left out. */
    static CompositeChange of(String title, Map<Path, List<Edit>> byFile) {
        CompositeChange all = new CompositeChange(title);
        byFile.forEach((path, edits) -> ResourcePaths.fileAt(path)
                .filter(IFile::exists)
                .ifPresent(file -> {
                    TextFileChange change = new TextFileChange(file.getName(), file);
                    change.setEdit(TextEdits.of(edits));
                    all.add(change);
                }));
        return all;
    }
}
