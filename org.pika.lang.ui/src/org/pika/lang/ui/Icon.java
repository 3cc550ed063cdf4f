package org.pika.lang.ui;

import java.util.Locale;
import org.eclipse.jface.resource.ImageDescriptor;
import org.eclipse.jface.resource.ImageRegistry;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.resource.ResourceLocator;
import org.eclipse.swt.graphics.Image;

/** The pictures in the plug-in's {@code icons} folder that code refers to. */
public enum Icon {
    BANNER,
    C,
    CELL,
    CERTIFICATE,
    COLLAPSE,
    CONSTRUCTOR,
    EXPORT,
    FIX,
    FUNCTION,
    HEADER,
    IMPORT,
    KEYWORD,
    LAYOUT,
    PIKA,
    PIKA_LARGE,
    PROOF,
    RULE,
    SAVE,
    SORT,
    SOURCE,
    SSL,
    TEMPLATE,
    TEST,
    TYPE,
    VARIABLE;

    public ImageDescriptor descriptor() {
        String path = "icons/" + name().toLowerCase(Locale.ROOT).replace('_', '-') + ".svg";
        return ResourceLocator.imageDescriptorFromBundle(PikaUi.ID, path).orElseThrow();
    }

    /** A shared image, which lives as long as the display. */
    public Image image() {
        ImageRegistry registry = JFaceResources.getImageRegistry();
        String key = PikaUi.ID + "." + name();
        if (registry.getDescriptor(key) == null) {
            registry.put(key, descriptor());
        }
        return registry.get(key);
    }
}
