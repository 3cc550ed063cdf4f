package org.pika.lang.ui.builder;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResourceDelta;
import org.eclipse.core.resources.IResourceDeltaVisitor;
import org.pika.lang.ui.ResourcePaths;

/** The files that have come, gone or changed since the last build. */
final class ChangedFiles implements IResourceDeltaVisitor {
    private final Set<Path> added = new HashSet<>();
    private final Set<Path> edited = new HashSet<>();
    private final Set<Path> removed = new HashSet<>();

    @Override
    public boolean visit(IResourceDelta delta) {
        if (delta.getResource() instanceof IFile file) {
            ResourcePaths.pathOf(file).ifPresent(path -> {
                if (delta.getKind() == IResourceDelta.ADDED) {
                    added.add(path);
                } else if (delta.getKind() == IResourceDelta.REMOVED) {
                    removed.add(path);
                } else if ((delta.getFlags() & (IResourceDelta.CONTENT | IResourceDelta.REPLACED)) != 0) {
                    edited.add(path);
                }
            });
        }
        return !ResourcePaths.isHiddenFolder(delta.getResource());
    }

    Set<Path> edited() {
        return edited;
    }

    Set<Path> removed() {
        return removed;
    }

    Set<Path> all() {
        Set<Path> all = new HashSet<>(added);
        all.addAll(edited);
        all.addAll(removed);
        return all;
    }
}
