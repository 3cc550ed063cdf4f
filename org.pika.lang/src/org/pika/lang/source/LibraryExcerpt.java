package org.pika.lang.source;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The library without its tests, and without the functions that nobody names. Parsing costs far more than looking for
 * words, so this is what keeps an import cheap: no later phase sees what is left out. A line that is left out is empty,
 * so lines and columns are those of the whole module.
 */
public final class LibraryExcerpt {
    private final Map<LibraryModule, Cut> cuts = new EnumMap<>(LibraryModule.class);
    private boolean keepsSignatures;

    /** A module whose names are written after a prefix, which is a qualifier with its dot or else empty. */
    public record Imported(LibraryModule module, String prefix) {}

    /** An excerpt that still declares every function, so that an error can suggest any. */
    public static LibraryExcerpt withAllSignatures() {
        LibraryExcerpt excerpt = new LibraryExcerpt();
        excerpt.keepsSignatures = true;
        return excerpt;
    }

    /** Keeps all that a name could mean under these imports, with what that needs in turn. */
    public void keep(String name, List<Imported> imports) {
        for (Imported imported : imports) {
            if (name.startsWith(imported.prefix)) {
                cut(imported.module).keep(name.substring(imported.prefix.length()));
            }
        }
    }

    public String of(LibraryModule module) {
        return String.join("\n", cut(module).kept);
    }

    /** The words of a text that could be names, each with its qualifier. */
    public static List<String> namesIn(String text) {
        List<String> names = new ArrayList<>();
        char[] letters = text.toCharArray();
        for (int start = 0; start < letters.length; start++) {
            if (letters[start] == '_' || Character.isLetter(letters[start])) {
                int end = endOfWord(letters, start);
                if (Character.isUpperCase(letters[start]) && text.startsWith(".", end)) {
                    end = endOfWord(letters, end + 1);
                }
                names.add(text.substring(start, end));
                start = end;
            }
        }
        return names;
    }

    private static int endOfWord(char[] letters, int start) {
        int end = start;
        while (end < letters.length
                && (Character.isLetterOrDigit(letters[end]) || letters[end] == '_' || letters[end] == '\'')) {
            end++;
        }
        return end;
    }

    private Cut cut(LibraryModule module) {
        return cuts.computeIfAbsent(module, Cut::new);
    }

    /** One module, by lines. */
    private final class Cut {
        private final String[] lines;
        private final String[] kept;
        private final List<Imported> imports = new ArrayList<>();

        /** The lines of each function, with those of its comment. They are taken out once they are kept. */
        private final Map<String, List<Integer>> functions = new HashMap<>();

        Cut(LibraryModule module) {
            lines = module.text().split("\n");
            kept = new String[lines.length];
            Arrays.fill(kept, "");
            List<Integer> always = new ArrayList<>();
            List<Integer> owner = always;
            int comment = 0;
            for (int i = 0; i < lines.length; i++) {
                if (lines[i].isEmpty()) {
                    comment = i + 1;
                } else if (!lines[i].startsWith("--")) {
                    owner = lines[i].startsWith(" ") || lines[i].startsWith("}") ? owner : ownerOf(lines[i], always);
                    while (comment <= i) {
                        owner.add(comment++);
                    }
                }
            }
            always.forEach(line -> kept[line] = lines[line]);
        }

        /** Where the lines of the declaration that starts with this one belong. */
        private List<Integer> ownerOf(String line, List<Integer> always) {
            if (line.startsWith("%")) {
                return new ArrayList<>();
            }
            String word = line.substring(0, line.indexOf(' '));
            if (word.equals("import")) {
                String[] parts = line.split("\"");
                List<String> qualifier = namesIn(parts[2]);
                imports.add(new Imported(
                        LibraryModule.named(parts[1]).orElseThrow(),
                        qualifier.isEmpty() ? "" : qualifier.get(1) + "."));
            }
            boolean isFunction = !Character.isUpperCase(word.charAt(0))
                    && !List.of("import", "data", "type").contains(word);
            boolean isKept = keepsSignatures && line.startsWith(" : ", word.length());
            return isFunction && !isKept ? functions.computeIfAbsent(word, name -> new ArrayList<>()) : always;
        }

        void keep(String function) {
            List<Integer> wanted = functions.getOrDefault(function, List.of());
            functions.replace(function, List.of());
            for (int line : wanted) {
                kept[line] = lines[line];
                for (String name : lines[line].startsWith("--") ? List.<String>of() : namesIn(lines[line])) {
                    if (functions.containsKey(name)) {
                        keep(name);
                    } else {
                        LibraryExcerpt.this.keep(name, imports);
                    }
                }
            }
        }
    }
}
