package org.pika.lang.ui.outline;

import java.util.List;
import java.util.function.Supplier;
import org.eclipse.jface.viewers.ITreeContentProvider;

/** The rows of an outline, for a tree. */
record OutlineContent(Supplier<List<OutlineRow>> roots) implements ITreeContentProvider {
    @Override
    public Object[] getElements(Object input) {
        return roots.get().toArray();
    }

    @Override
    public Object[] getChildren(Object entry) {
        return ((OutlineRow) entry).children().toArray();
    }

    @Override
    public Object getParent(Object element) {
        return element instanceof OutlineRow entry ? entry.parent() : null;
    }

    @Override
    public boolean hasChildren(Object entry) {
        return !((OutlineRow) entry).children().isEmpty();
    }
}
