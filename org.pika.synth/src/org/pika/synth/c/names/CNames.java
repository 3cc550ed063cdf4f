package org.pika.synth.c.names;

import com.google.common.hash.Hashing;
import java.nio.charset.StandardCharsets;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Which names C and C++ can take, and what becomes of the others. */
public final class CNames {
    private static final Pattern IDENTIFIER = Pattern.compile("[A-Za-z_][A-Za-z0-9_]*");
    private static final Pattern FOREIGN_CHARACTER = Pattern.compile("[^A-Za-z0-9_]");

    /** The library names that generated function bodies mention, so that no variable may hide them. */
    private static final Set<String> USED_IN_BODIES = Set.of("size_t", "memcpy", "malloc", "free", "abort");

    private CNames() {}

    /** Whether a function or a type cannot have this name, in C or in C++. */
    public static boolean isReserved(String name) {
        return isReservedLocally(name)
                || StandardNames.LIBRARY.contains(name)
                || StandardNames.MATHEMATICS.contains(name);
    }

    /** The name itself if a function or a type can have it; otherwise without primes and with a final {@code _}. */
    public static String safe(String name) {
        return repaired(name, CNames::isReserved);
    }

    /** As {@link #safe}, for a name that the compiler makes up, and that no caller therefore relies on. */
    public static String invented(String name) {
        return repaired(
                name, each -> isReserved(each) || SystemNames.isSymbol(each) || StandardNames.WINDOWS.contains(each));
    }

    /** Sixteen characters of a name, which stand for a text. */
    public static String digest(String text) {
        return "%016X"
                .formatted(Hashing.farmHashFingerprint64()
                        .hashString(text, StandardCharsets.UTF_8)
                        .asLong());
    }

    /** As {@link #safe}, for a variable or a field, which may hide a library function such as {@code index}. */
    public static String safeLocally(String name) {
        return repaired(name, CNames::isReservedLocally);
    }

    private static boolean isReservedLocally(String name) {
        return !IDENTIFIER.matcher(name).matches()
                || StandardNames.KEYWORDS.contains(name)
                || StandardNames.MACROS.contains(name)
                || USED_IN_BODIES.contains(name)
                || StandardNames.isOfFamily(name)
                || hasReservedPrefix(name);
    }

    /** None of our names ends in an underscore, and the compilers' end in none or in two. */
    private static boolean hasReservedPrefix(String name) {
        if (name.startsWith("_")) {
            return !name.endsWith("_") || name.endsWith("__") && !name.endsWith("___");
        }
        return (name.startsWith("pika_") || name.startsWith("PIKA_")) && !name.endsWith("_");
    }

    private static String repaired(String name, Predicate<String> reserved) {
        if (!reserved.test(name)) {
            return name;
        }
        String letters = FOREIGN_CHARACTER.matcher(name.replace("'", "")).replaceAll("_");
        StringBuilder repaired =
                new StringBuilder(letters.isEmpty() || Character.isDigit(letters.charAt(0)) ? "v" : "");
        repaired.append(letters).append('_');
        while (reserved.test(repaired.toString())) {
            repaired.append('_');
        }
        return repaired.toString();
    }

    public static boolean isKeyword(String name) {
        return StandardNames.KEYWORDS.contains(name);
    }
}
