package org.pika.lang.build;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hashing;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The files that one source gives. */
public enum OutputKind {
    SSL(".sus"),
    HEADER(".h"),
    C(".c"),
    PROOF(".proof"),
    CERTIFICATE(".v");

    public static final String SOURCE_EXTENSION = ".pika";

    /** Coq takes a file's name as the name of a module. */
    private static final Pattern NOT_IN_COQ_NAMES = Pattern.compile("^[^\\p{L}_]|[^\\p{L}0-9_']");

    private final String extension;

    OutputKind(String extension) {
        this.extension = extension;
    }

    public String fileName(Path source) {
        return (this == CERTIFICATE ? moduleName(source) : baseName(source)) + extension;
    }

    /** Coq's spelling of the name; with a digest of it, where that spelling says nothing or is also a neighbour's. */
    private static String moduleName(Path source) {
        String base = baseName(source);
        String module = forCoq(base);
        if (module.equals(base) || module.codePoints().anyMatch(Character::isLetter) && !hasRival(source, module)) {
            return module;
        }
        return module + "_" + Hashing.crc32().hashString(base, UTF_8);
    }

    private static boolean hasRival(Path source, String module) {
        String own = source.getFileName().toString();
        int length = module.codePointCount(0, module.length()) + SOURCE_EXTENSION.length();
        return Stream.ofNullable(source.toAbsolutePath().getParent().toFile().list())
                .flatMap(Arrays::stream)
                .filter(name -> name.endsWith(SOURCE_EXTENSION)
                        && name.codePointCount(0, name.length()) == length
                        && !name.equals(own))
                .anyMatch(
                        name -> forCoq(name.substring(0, name.lastIndexOf('.'))).equals(module));
    }

    private static String forCoq(String name) {
        return NOT_IN_COQ_NAMES.matcher(name).replaceAll("_");
    }

    /** A file's name without its extension. */
    public static String baseName(Path source) {
        String name = source.getFileName().toString();
        int dot = name.lastIndexOf('.');
        return dot > 0 ? name.substring(0, dot) : name;
    }
}
