package org.pika.lang.ui.rename;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.eclipse.core.resources.IContainer;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.OperationCanceledException;
import org.eclipse.ltk.core.refactoring.Change;
import org.pika.lang.ide.EditorServices;
import org.pika.lang.ide.api.Edit;
import org.pika.lang.ui.ResourcePaths;
import org.pika.lang.ui.live.OpenFiles;

/** The change to imports and includes that goes with moving or renaming some files and folders. */
final class ImportUpdate {
    static final String NAME = "Update Pika imports and includes";

    private final Map<Path, Path> moves = new HashMap<>();
    private boolean movesSources;

    /** A link moves within the workspace only, and nothing on disk does. */
    void add(IResource resource, IResource folder, String name) {
        if (!resource.isLinked()) {
            ResourcePaths.pathOf(resource)
                    .ifPresent(from -> ResourcePaths.pathOf(folder).ifPresent(to -> moves.put(from, to.resolve(name))));
            movesSources |= resource instanceof IContainer || ResourcePaths.isSource(resource);
        }
    }

    /** It must be made before the move. Null if no text changes, as the platform expects. */
    Change change(IProgressMonitor monitor) throws CoreException {
        if (!movesSources) {
            return null;
        }
        try {
            Map<Path, List<Edit>> edits =
                    new LinkedHashMap<>(EditorServices.moveFiles(moves, OpenFiles.workspace(), monitor::isCanceled));
            edits.putAll(IncludeEdits.of(moves));
            return edits.isEmpty() ? null : FileChanges.of(NAME, edits);
        } catch (CancellationException cancelled) {
            throw new OperationCanceledException();
        }
    }
}
