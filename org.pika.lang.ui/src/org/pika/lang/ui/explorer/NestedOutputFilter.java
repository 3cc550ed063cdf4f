package org.pika.lang.ui.explorer;

import org.eclipse.core.resources.IFile;
import org.eclipse.jface.viewers.TreePath;
import org.eclipse.jface.viewers.Viewer;
import org.eclipse.jface.viewers.ViewerFilter;

/** Takes a generated file out of its folder's list, since it stands under its source. */
public final class NestedOutputFilter extends ViewerFilter {
    @Override
    public boolean select(Viewer viewer, Object parent, Object element) {
        Object above = parent instanceof TreePath path ? path.getLastSegment() : parent;
        return above instanceof IFile || GeneratedFile.of(element).isEmpty();
    }
}
