package org.pika.lang.ui.explorer;

import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.core.resources.IContainer;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResourceChangeEvent;
import org.eclipse.core.resources.IResourceChangeListener;
import org.eclipse.core.resources.IResourceDelta;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.jface.viewers.ITreeContentProvider;
import org.eclipse.jface.viewers.StructuredViewer;
import org.eclipse.jface.viewers.Viewer;
import org.pika.lang.ui.PikaUi;
import org.pika.lang.ui.builder.PikaNature;

/** Lists a source's generated files as its children. */
public final class NestedOutputs implements ITreeContentProvider, IResourceChangeListener {
    private StructuredViewer viewer;

    @Override
    public void inputChanged(Viewer shownIn, Object oldInput, Object newInput) {
        viewer = (StructuredViewer) shownIn;
        ResourcesPlugin.getWorkspace().addResourceChangeListener(this, IResourceChangeEvent.POST_CHANGE);
    }

    @Override
    public void dispose() {
        ResourcesPlugin.getWorkspace().removeResourceChangeListener(this);
    }

    @Override
    public Object[] getElements(Object input) {
        return new Object[0];
    }

    @Override
    public Object[] getChildren(Object source) {
        return GeneratedFile.from(source).stream().map(GeneratedFile::file).toArray();
    }

    @Override
    public boolean hasChildren(Object source) {
        return !GeneratedFile.from(source).isEmpty();
    }

    @Override
    public Object getParent(Object element) {
        return GeneratedFile.of(element).map(GeneratedFile::source).orElse(null);
    }

    @Override
    public void resourceChanged(IResourceChangeEvent event) {
        Set<IContainer> folders = new HashSet<>();
        collect(event.getDelta(), folders);
        if (!folders.isEmpty()) {
            PikaUi.later(() -> {
                if (!viewer.getControl().isDisposed()) {
                    folders.forEach(viewer::refresh);
                }
            });
        }
    }

    /** The folders of Pika projects in which a file came or went, or was found to be generated. */
    private static void collect(IResourceDelta delta, Set<IContainer> folders) {
        boolean moved =
                delta.getKind() != IResourceDelta.CHANGED || (delta.getFlags() & IResourceDelta.DERIVED_CHANGED) != 0;
        if (moved && delta.getResource() instanceof IFile file && PikaNature.isOn(file.getProject())) {
            folders.add(file.getParent());
        }
        Stream.of(delta.getAffectedChildren()).forEach(child -> collect(child, folders));
    }
}
