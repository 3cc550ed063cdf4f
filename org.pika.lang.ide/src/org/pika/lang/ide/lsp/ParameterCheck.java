package org.pika.lang.ide.lsp;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.ClientInfo;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.jsonrpc.validation.NonNull;

/** Compares a message's parameters with the class that they are read into. Gson would take a missing number for 0, and 1 for "1". */
final class ParameterCheck {
    private ParameterCheck() {}

    /** The first thing that is wrong with a value that must be there. */
    static Optional<String> fault(String path, JsonElement value, Type type) {
        if (value == null || value.isJsonNull()) {
            return Optional.of("`" + path + "` is missing.");
        }
        if (type == String.class) {
            return unless(value instanceof JsonPrimitive text && text.isString(), path, "a string");
        }
        if (type == int.class || type == Integer.class) {
            return unless(
                    value instanceof JsonPrimitive number
                            && number.isNumber()
                            && number.getAsDouble() == (int) number.getAsDouble(),
                    path,
                    "an integer");
        }
        if (type == boolean.class || type == Boolean.class) {
            return unless(value instanceof JsonPrimitive flag && flag.isBoolean(), path, "true or false");
        }
        if (type instanceof ParameterizedType list && list.getRawType() == List.class) {
            return value instanceof JsonArray items
                    ? inItems(path, items, list.getActualTypeArguments()[0])
                    : unless(false, path, "an array");
        }
        if (type instanceof Class<?> structure
                && structure.getPackage() == Position.class.getPackage()
                && !structure.isEnum()) {
            return value instanceof JsonObject members
                    ? inMembers(path, members, structure)
                    : unless(false, path, "an object");
        }
        return Optional.empty();
    }

    private static Optional<String> inItems(String path, JsonArray items, Type type) {
        return IntStream.range(0, items.size())
                .mapToObj(index -> fault(path + "[" + index + "]", items.get(index), type))
                .flatMap(Optional::stream)
                .findFirst();
    }

    private static Optional<String> inMembers(String path, JsonObject members, Class<?> structure) {
        // Clients leave out much of what they should say of themselves, and are served all the same.
        if (structure == ClientCapabilities.class || structure == ClientInfo.class) {
            return Optional.empty();
        }
        return Stream.<Class<?>>iterate(
                        structure, owner -> owner.getPackage() == structure.getPackage(), Class::getSuperclass)
                .flatMap(owner -> Stream.of(owner.getDeclaredFields()))
                .filter(field -> !Modifier.isStatic(field.getModifiers())
                        && (isRequired(field)
                                || members.has(field.getName())
                                        && !members.get(field.getName()).isJsonNull()))
                .flatMap(field ->
                        fault(path + "." + field.getName(), members.get(field.getName()), field.getGenericType())
                                .stream())
                .findFirst();
    }

    /** Where the protocol takes any value, it takes null. */
    private static boolean isRequired(Field field) {
        return field.getType().isPrimitive()
                || field.isAnnotationPresent(NonNull.class) && field.getType() != Object.class
                || field.getType() == ClientCapabilities.class;
    }

    private static Optional<String> unless(boolean right, String path, String kind) {
        return right ? Optional.empty() : Optional.of("`" + path + "` must be " + kind + ".");
    }
}
