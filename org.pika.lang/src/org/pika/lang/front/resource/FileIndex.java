package org.pika.lang.front.resource;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import java.util.Collections;
import java.util.List;
import org.eclipse.emf.ecore.EObject;
import org.pika.lang.pika.Equation;
import org.pika.lang.pika.LayoutDeclaration;
import org.pika.lang.pika.LayoutEquation;
import org.pika.lang.pika.Signature;

/** The elements of one file by kind, and its equations by what they define, all in the order of the text. */
public final class FileIndex {
    private final ListMultimap<Class<?>, EObject> byKind = ArrayListMultimap.create();
    private ListMultimap<Signature, Equation> equations;
    private ListMultimap<LayoutDeclaration, LayoutEquation> layoutEquations;

    FileIndex(PikaResource file) {
        file.getAllContents().forEachRemaining(element -> {
            byKind.put(EObject.class, element);
            byKind.put(element.eClass().getInstanceClass(), element);
            element.eClass().getEAllSuperTypes().forEach(kind -> byKind.put(kind.getInstanceClass(), element));
        });
    }

    @SuppressWarnings("unchecked")
    public <T extends EObject> List<T> all(Class<T> kind) {
        return Collections.unmodifiableList((List<T>) byKind.get(kind));
    }

    /** The equations of a function in the file that declares it. With none, it is supplied in C. */
    public static List<Equation> equationsOf(Signature function) {
        FileIndex index = PikaResource.of(function).index();
        if (index.equations == null) {
            index.equations = ArrayListMultimap.create();
            index.all(Equation.class).forEach(equation -> index.equations.put(equation.getFunction(), equation));
        }
        return index.equations.get(function);
    }

    /** The equations of a layout in the file that declares it. */
    public static List<LayoutEquation> equationsOf(LayoutDeclaration layout) {
        FileIndex index = PikaResource.of(layout).index();
        if (index.layoutEquations == null) {
            index.layoutEquations = ArrayListMultimap.create();
            index.all(LayoutEquation.class)
                    .forEach(equation -> index.layoutEquations.put(equation.getLayout(), equation));
        }
        return index.layoutEquations.get(layout);
    }
}
