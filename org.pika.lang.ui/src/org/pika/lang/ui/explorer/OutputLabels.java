package org.pika.lang.ui.explorer;

import org.eclipse.jface.viewers.LabelProvider;
import org.eclipse.swt.graphics.Image;
import org.pika.lang.build.OutputKind;
import org.pika.lang.ui.Icon;

/** An icon for each kind of generated file. Null leaves a label to the platform. */
public final class OutputLabels extends LabelProvider {
    @Override
    public String getText(Object element) {
        return null;
    }

    @Override
    public Image getImage(Object element) {
        return GeneratedFile.of(element)
                .map(output -> icon(output.kind()).image())
                .orElse(null);
    }

    private static Icon icon(OutputKind kind) {
        return switch (kind) {
            case SSL -> Icon.SSL;
            case HEADER -> Icon.HEADER;
            case C -> Icon.C;
            case PROOF -> Icon.PROOF;
            case CERTIFICATE -> Icon.CERTIFICATE;
        };
    }
}
