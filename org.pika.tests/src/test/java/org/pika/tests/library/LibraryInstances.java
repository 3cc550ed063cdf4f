package org.pika.tests.library;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.pika.lang.front.resource.Places;
import org.pika.lang.front.resource.Syntax;
import org.pika.lang.pika.Signature;
import org.pika.lang.source.LibraryModule;

/** Writes a program that exports each function of the library that can return, with {@code Int} for every type variable. */
public final class LibraryInstances {
    private static final Map<String, String> FUNCTIONS = Map.ofEntries(
            Map.entry("Int -> Int", "\\a -> a + 1"),
            Map.entry("Int -> Bool", "\\a -> a % 3 == 0"),
            Map.entry("Int -> Int -> Int", "\\a b -> 2 * a - b"),
            Map.entry("Int -> Int -> Bool", "\\a b -> a % 3 < b % 3"),
            Map.entry("Int -> Int -> Int -> Int", "\\a b c -> 3 * a - 2 * b + c"),
            Map.entry("Int -> Int -> Ordering", "\\a b -> Basics.compare (a % 3) (b % 3)"),
            Map.entry("(Int, Int) -> Int", "\\(a, b) -> a - b"),
            Map.entry("Int -> List Int", "\\a -> [a, -a]"),
            Map.entry("Int -> Maybe Int", "\\a -> if a < 0 then Nothing else Just (a / 2)"),
            Map.entry("Int -> Maybe (Int, Int)", "\\a -> if a == 0 then Nothing else Just (a, a / 2)"),
            Map.entry("Maybe Int -> Maybe Int", "\\m -> if m < Just 0 then Just 1 else Nothing"));

    private LibraryInstances() {}

    public static String program() {
        return program(1);
    }

    /** With only every n-th function. */
    public static String program(int step) {
        StringBuilder text = new StringBuilder();
        int count = 0;
        for (LibraryModule module : LibraryModule.values()) {
            String stem = module.name().toLowerCase(Locale.ROOT);
            String qualifier = module.name().charAt(0) + stem.substring(1);
            text.append("import \"%s\";\nimport \"%1$s\" as %s;\n".formatted(module, qualifier));
            for (LibraryEntry entry : LibraryEntry.of(module)) {
                if (entry.declaration() instanceof Signature function
                        && !function.getName().equals("trap")
                        && count++ % step == 0) {
                    String name = function.getName();
                    text.append(export("my_" + stem + "_" + name, qualifier + "." + name, function));
                }
            }
        }
        return text.toString();
    }

    /** Numbers are made small, since some are sizes. */
    private static String export(String name, String callee, Signature function) {
        List<String> types = Syntax.positions(function.getType()).stream()
                .map(position -> Places.text(position).replaceAll("\\b[a-z]\\w*", "Int"))
                .toList();
        StringBuilder signature = new StringBuilder();
        StringBuilder patterns = new StringBuilder();
        StringBuilder call = new StringBuilder(callee);
        for (int i = 0; i < types.size() - 1; i++) {
            String type = types.get(i);
            if (type.contains("->")) {
                String lambda = FUNCTIONS.get(type.substring(1, type.length() - 1));
                call.append(" (" + Objects.requireNonNull(lambda, type) + ")");
            } else {
                signature.append(type + " -> ");
                patterns.append(" p" + i);
                call.append(type.equals("Int") ? " (p" + i + " % 20)" : " p" + i);
            }
        }
        return "%%generate %s\n%1$s : %s%s;\n%1$s%s := %s;\n"
                .formatted(name, signature, types.get(types.size() - 1), patterns, call);
    }
}
