package org.pika.lang.ui.builder;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Optional;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.CoreException;
import org.pika.lang.build.Destination;
import org.pika.lang.build.OutputWriter;
import org.pika.lang.ui.PikaUi;
import org.pika.lang.ui.ResourcePaths;

/** Tells the workspace what {@link OutputWriter} has done on disk. Nothing here writes or deletes a file itself. */
final class DerivedFiles {
    static final Destination DESTINATION = Destination.BESIDE_SOURCES;

    private DerivedFiles() {}

    static void remove(Path source) throws CoreException {
        try {
            publish(OutputWriter.remove(source, DESTINATION));
        } catch (IOException failure) {
            throw new CoreException(PikaUi.error("Cannot delete the outputs of " + source, failure));
        }
    }

    /** Refreshes the files, and marks those that are generated as derived. */
    static void publish(Collection<Path> outputs) throws CoreException {
        for (Path output : outputs) {
            Optional<IFile> found = ResourcePaths.fileAt(output);
            if (found.isPresent()) {
                IFile file = found.get();
                file.refreshLocal(IResource.DEPTH_ZERO, null);
                if (file.exists() && !file.isDerived() && OutputWriter.isGenerated(output)) {
                    file.setDerived(true, null);
                }
            }
        }
    }
}
