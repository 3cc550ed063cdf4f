package org.pika.lang.front.boundary;

import java.util.ArrayList;
import java.util.List;
import org.pika.lang.front.resource.PikaResource;
import org.pika.lang.front.types.CoreForms;
import org.pika.lang.front.types.FieldLayouts;
import org.pika.lang.pika.DataDeclaration;
import org.pika.lang.pika.LayoutDeclaration;
import org.pika.lang.pika.TypeDeclaration;

/** The types whose implicit layouts C sees, because a header speaks of them. Their names are C names. */
public final class ShownTypes {
    private ShownTypes() {}

    /** Those of a file and all its imports. */
    public static List<DataDeclaration> of(PikaResource root) {
        List<TypeDeclaration> shown = new ArrayList<>(root.closure().all(LayoutDeclaration.class));
        for (PikaResource file : root.closure().files()) {
            ExportedFunction.of(file, CoreForms.AS_WRITTEN)
                    .forEach(export -> shown.addAll(export.prototype().layouts()));
        }
        ForeignUse.settled(root, CoreForms.AS_WRITTEN).values().stream()
                .filter(use -> !use.isOpen())
                .forEach(use -> shown.addAll(use.prototype().layouts()));
        return FieldLayouts.implicitWithin(shown);
    }
}
