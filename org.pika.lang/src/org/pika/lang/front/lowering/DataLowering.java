package org.pika.lang.front.lowering;

import java.util.HashMap;
import java.util.Map;
import org.pika.lang.core.Constructor;
import org.pika.lang.core.DataType;
import org.pika.lang.front.resource.Places;
import org.pika.lang.front.types.CoreForms;
import org.pika.lang.front.types.SourceType;
import org.pika.lang.pika.ConstructorDeclaration;
import org.pika.lang.pika.DataDeclaration;

/** Lowers data types. */
public final class DataLowering {
    private final CoreForms forms;
    private final Map<ConstructorDeclaration, Constructor> constructors = new HashMap<>();

    public DataLowering(CoreForms forms) {
        this.forms = forms;
    }

    public DataType type(DataDeclaration data) {
        return new DataType(
                forms.type(data).name(),
                data.getConstructors().stream().map(this::constructor).toList(),
                Places.ofName(data));
    }

    Constructor constructor(ConstructorDeclaration declaration) {
        if (!constructors.containsKey(declaration)) {
            DataDeclaration data = (DataDeclaration) declaration.eContainer();
            int index = 0;
            for (ConstructorDeclaration sibling : data.getConstructors()) {
                constructors.put(
                        sibling,
                        new Constructor(
                                forms.type(data),
                                sibling.getName(),
                                index++,
                                sibling.getFields().stream()
                                        .map(field -> forms.type(SourceType.of(field)))
                                        .toList()));
            }
        }
        return constructors.get(declaration);
    }
}
