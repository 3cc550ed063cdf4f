package org.pika.lang.front.types;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.eclipse.emf.ecore.EObject;

/**
 * A place that asks something of a type, and so of the type variables in it.
 *
 * @param place where to say so
 * @param user how to name the place, such as "`sort`"
 */
record VariableUse(EObject place, Supplier<String> user, SourceType type, Demand demand) {
    /** What is asked. */
    sealed interface Demand {}

    /** What cannot be done to a function. */
    enum Restriction implements Demand {
        STORED,
        COMPARED
    }

    /** The type stands for a variable of a signature or of a data type, and is asked whatever that is. */
    record Parameter(EObject declaration, String name) implements Demand {}

    /** One for each argument of a generic function or data type. */
    static List<VariableUse> ofArguments(
            EObject place, Supplier<String> user, EObject declaration, List<SourceType> arguments) {
        List<VariableUse> uses = new ArrayList<>();
        Generics.zip(Generics.parameters(declaration), arguments)
                .forEach(
                        (name, type) -> uses.add(new VariableUse(place, user, type, new Parameter(declaration, name))));
        return uses;
    }
}
