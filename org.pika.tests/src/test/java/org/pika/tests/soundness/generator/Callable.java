package org.pika.tests.soundness.generator;

import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * Something that can be called, or named if it has no parameters.
 *
 * @param variables those that each call may choose
 */
record Callable(String name, List<Slot> parameters, Slot result, boolean takesInstantiate, List<Type> variables) {
    /** A position of a signature. Its text is {@code fixed} if that names a layout, a width or a {@code Ptr}. */
    record Slot(Type type, String fixed) {
        Slot(Type type) {
            this(type, "");
        }
    }

    Callable(String name, List<Slot> parameters, Slot result, boolean takesInstantiate) {
        this(name, parameters, result, takesInstantiate, List.of());
    }

    static Callable of(String name, List<Type> parameters, Type result, boolean takesInstantiate) {
        return new Callable(name, parameters.stream().map(Slot::new).toList(), new Slot(result), takesInstantiate);
    }

    /** As it is seen from outside its own equations. */
    Callable generalised() {
        return new Callable(
                name,
                parameters,
                result,
                takesInstantiate,
                typeAfter(0).variables().toList());
    }

    Callable at(UnaryOperator<Slot> instance) {
        return new Callable(name, parameters.stream().map(instance).toList(), instance.apply(result), takesInstantiate);
    }

    List<Type> types() {
        return parameters.stream().map(Slot::type).toList();
    }

    Type typeAfter(int arguments) {
        return arguments == parameters.size()
                ? result.type()
                : new Type.Arrow(types().subList(arguments, parameters.size()), result.type());
    }

    /** Whether it can be of the type after so many arguments. If so, the binding says how. */
    boolean gives(Type type, int arguments, Map<Type, Type> binding) {
        return variables.isEmpty()
                ? typeAfter(arguments).equals(type)
                : typeAfter(arguments).matches(type, binding);
    }
}
