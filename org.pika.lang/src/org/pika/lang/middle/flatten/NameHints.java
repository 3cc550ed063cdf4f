package org.pika.lang.middle.flatten;

import java.util.List;
import org.pika.lang.core.Family;
import org.pika.lang.core.Pattern;
import org.pika.lang.core.Type;
import org.pika.lang.middle.flat.Value;
import org.pika.lang.middle.specialise.FirstOrder;

/** Names for values that the source does not name. */
final class NameHints {
    private static final int LONGEST = 24;

    private NameHints() {}

    /** The first name that any of the patterns gives to the value. */
    static String forPatterns(List<Pattern> patterns, Type type) {
        for (Pattern pattern : patterns) {
            if (pattern instanceof Pattern.Bind bind && !forLocal(bind.name()).isEmpty()) {
                return forLocal(bind.name());
            } else if (pattern instanceof Pattern.Named named
                    && !forLocal(named.name()).isEmpty()) {
                return forLocal(named.name());
            }
        }
        return forType(type);
    }

    /** The source's name, or the empty string if it has none. A selected field goes by its label. */
    static String forLocal(String local) {
        String name = FirstOrder.sourceName(local);
        return name.equals("_") ? "" : name.substring(name.lastIndexOf('.') + 1);
    }

    static String forType(Type type) {
        if (type instanceof Type.Data data) {
            return data.family() instanceof Family.Tuple
                    ? "tuple"
                    : lowerFirst(data.family().name());
        }
        return type == Type.Scalar.BOOL ? "flag" : "n";
    }

    /** {@code sizeOfLeft}, for {@code size left} at any types. */
    static String forCall(String callee, List<Value> operands, Type type) {
        String function = callee.split("/|(?<=.)_(?=[A-Z])")[0];
        Value subject = operands.stream()
                .filter(Value::isData)
                .reduce((first, second) -> second)
                .orElse(null);
        String name = function + "Result";
        if (subject instanceof Value.Use use) {
            String argument = use.variable().name();
            name = function + "Of" + Character.toUpperCase(argument.charAt(0)) + argument.substring(1);
        }
        boolean readable =
                name.length() <= LONGEST && !Character.isUpperCase(name.charAt(0)) && !callee.contains("/lambda");
        return readable ? name : forType(type);
    }

    static String lowerFirst(String name) {
        return Character.toLowerCase(name.charAt(0)) + name.substring(1);
    }
}
