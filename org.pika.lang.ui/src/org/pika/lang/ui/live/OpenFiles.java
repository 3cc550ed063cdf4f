package org.pika.lang.ui.live;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.core.filebuffers.FileBuffers;
import org.eclipse.core.filebuffers.IFileBuffer;
import org.eclipse.core.filebuffers.ITextFileBuffer;
import org.eclipse.core.filebuffers.ITextFileBufferManager;
import org.eclipse.core.resources.ResourcesPlugin;
import org.pika.lang.ide.api.Workspace;
import org.pika.lang.ui.ResourcePaths;
import org.pika.lang.ui.builder.PikaNature;

/** Tells the editor services what the workbench has open. */
public final class OpenFiles {
    private OpenFiles() {}

    /** The unsaved texts and the Pika projects. */
    public static Workspace workspace() {
        return workspace(Map.of());
    }

    /** The same, with the given text standing in for one file. */
    public static Workspace workspace(Path file, String text) {
        return workspace(Map.of(file, text));
    }

    private static Workspace workspace(Map<Path, String> given) {
        Map<Path, String> unsaved = new HashMap<>();
        ITextFileBufferManager buffers = FileBuffers.getTextFileBufferManager();
        collect(buffers.getFileBuffers(), unsaved);
        collect(buffers.getFileStoreFileBuffers(), unsaved);
        unsaved.putAll(given);
        List<Path> roots = Arrays.stream(
                        ResourcesPlugin.getWorkspace().getRoot().getProjects())
                .filter(PikaNature::isOn)
                .flatMap(project -> ResourcePaths.pathOf(project).stream())
                .toList();
        return new Workspace(unsaved, roots);
    }

    private static void collect(IFileBuffer[] buffers, Map<Path, String> unsaved) {
        for (IFileBuffer buffer : buffers) {
            if (buffer instanceof ITextFileBuffer text && text.isDirty() && text.getFileStore() != null) {
                ResourcePaths.pathOf(text.getFileStore().toURI())
                        .filter(ResourcePaths::isSource)
                        .ifPresent(path -> unsaved.put(path, text.getDocument().get()));
            }
        }
    }
}
