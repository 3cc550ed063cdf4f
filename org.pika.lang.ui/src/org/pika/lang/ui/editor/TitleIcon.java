package org.pika.lang.ui.editor;

import java.util.List;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.resource.LocalResourceManager;
import org.eclipse.jface.resource.ResourceManager;
import org.eclipse.jface.viewers.DecorationOverlayIcon;
import org.eclipse.jface.viewers.IDecoration;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.widgets.Control;
import org.eclipse.ui.ISharedImages;
import org.eclipse.ui.PlatformUI;
import org.pika.lang.errors.Diagnostic;

/** The icon of an editor's tab, with a mark for its worst problem. */
final class TitleIcon {
    private final Image plain;
    private final Image withWarning;
    private final Image withError;

    /** The marked icons live as long as {@code owner}. */
    TitleIcon(Image plain, Control owner) {
        ResourceManager images = new LocalResourceManager(JFaceResources.getResources(), owner);
        this.plain = plain;
        withWarning = images.create(marked(ISharedImages.IMG_DEC_FIELD_WARNING));
        withError = images.create(marked(ISharedImages.IMG_DEC_FIELD_ERROR));
    }

    Image of(List<Diagnostic> diagnostics) {
        return Diagnostic.anyError(diagnostics) ? withError : diagnostics.isEmpty() ? plain : withWarning;
    }

    private DecorationOverlayIcon marked(String mark) {
        return new DecorationOverlayIcon(
                plain, PlatformUI.getWorkbench().getSharedImages().getImageDescriptor(mark), IDecoration.BOTTOM_LEFT);
    }
}
