package org.pika.tests.compatibility;

import java.lang.reflect.Executable;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a caller can use of a type, a line each. Run it on a release's jar to record that release's API. */
final class ApiSignatures {
    private ApiSignatures() {}

    public static void main(String[] types) throws ClassNotFoundException {
        for (String type : types) {
            System.out.println(type);
            of(Class.forName(type)).forEach(line -> System.out.println("  " + line));
        }
    }

    static List<String> of(Class<?> type) {
        Stream<String> constructors = Arrays.stream(type.getConstructors()).map(each -> "new" + parameters(each));
        Stream<String> methods = Arrays.stream(type.getMethods())
                .filter(each -> isPikas(each.getDeclaringClass()) && !each.isBridge())
                .filter(each -> !List.of("equals", "hashCode", "toString").contains(each.getName()))
                .map(each -> (Modifier.isStatic(each.getModifiers()) ? "static " : "")
                        + name(each.getGenericReturnType()) + " " + each.getName() + parameters(each));
        // EMF's numbers for classes and features move whenever the model grows.
        Stream<String> fields = Arrays.stream(type.getFields())
                .filter(each -> each.getType() != int.class)
                .map(each -> name(each.getGenericType()) + " " + each.getName());
        return Stream.of(supertypes(type).map(each -> "is " + name(each)), constructors, methods, fields)
                .flatMap(lines -> lines.distinct().sorted())
                .toList();
    }

    private static Stream<Class<?>> supertypes(Class<?> type) {
        return Stream.concat(Stream.ofNullable(type.getSuperclass()), Arrays.stream(type.getInterfaces()))
                .filter(ApiSignatures::isPikas)
                .flatMap(parent -> Stream.concat(Stream.of(parent), supertypes(parent)));
    }

    private static boolean isPikas(Class<?> type) {
        return type.getName().startsWith("org.pika.");
    }

    private static String parameters(Executable member) {
        return Arrays.stream(member.getGenericParameterTypes())
                        .map(ApiSignatures::name)
                        .collect(Collectors.joining(", ", "(", ")"))
                + Arrays.stream(member.getExceptionTypes())
                        .map(each -> " throws " + name(each))
                        .collect(Collectors.joining());
    }

    private static String name(Type type) {
        return type.getTypeName().replaceAll("\\bjava\\.([a-z]+\\.)+", "");
    }
}
