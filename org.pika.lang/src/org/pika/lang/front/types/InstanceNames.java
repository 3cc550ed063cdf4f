package org.pika.lang.front.types;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.pika.lang.core.Type;
import org.pika.synth.c.names.CNames;

/** Names an instance after its types, as in {@code List_Int} and {@code map_Int_Bool}. */
public final class InstanceNames {
    /** Types can double with each call, and their names must not. */
    private static final int LONGEST_SUFFIX = 64;

    private static final int KEPT_OF_LONG_SUFFIX = 32;

    private InstanceNames() {}

    public static String of(String generic, List<Type> arguments) {
        String suffix = arguments.stream().map(type -> "_" + word(type)).collect(Collectors.joining());
        return generic
                + (suffix.length() > LONGEST_SUFFIX
                        ? suffix.substring(0, KEPT_OF_LONG_SUFFIX) + CNames.digest(suffix)
                        : suffix);
    }

    /** The same, with a number if something else has that name. It is then taken too. */
    public static String unique(String generic, List<Type> arguments, Set<String> taken) {
        String wanted = of(generic, arguments);
        String name = wanted;
        for (int number = 2; !taken.add(name); number++) {
            name = wanted + "_" + number;
        }
        return name;
    }

    private static String word(Type type) {
        return type.match(
                scalar -> scalar.kind().inPika(),
                Type.Data::name,
                arrow -> of("Function" + arrow.parameters().size(), arrow.positions()));
    }
}
