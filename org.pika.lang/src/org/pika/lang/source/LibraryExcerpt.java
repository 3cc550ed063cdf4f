package org.pika.lang.source;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The library without its tests, and without the functions that some sources cannot reach. Parsing costs far more than
 * looking for words, so this is what keeps an import cheap: no later phase sees what is left out.
 *
 * <p>A function stays if its name is a word of a source, or of a function that stays. Every other line turns to spaces,
 * so that positions are those of the whole module.
 */
public final class LibraryExcerpt {
    private final Map<LibraryModule, char[]> texts = new EnumMap<>(LibraryModule.class);
    private final Map<String, List<Line>> linesByFunction = new HashMap<>();
    private final Set<String> words = new HashSet<>();
    private final Deque<Line> wanted = new ArrayDeque<>();

    private record Line(LibraryModule module, int start, int end) {}

    public LibraryExcerpt(Collection<LibraryModule> imported, Collection<String> sources) {
        imported.forEach(this::read);
        sources.forEach(source -> noteWords(source, 0, source.length()));
        while (!wanted.isEmpty()) {
            Line line = wanted.pop();
            String text = line.module.text();
            text.getChars(line.start, line.end, texts.get(line.module), line.start);
            if (!isComment(text, line.start)) {
                noteWords(text, line.start, line.end);
            }
        }
    }

    /** The text of an imported module, or of one that those import. */
    public String of(LibraryModule module) {
        return new String(texts.get(module));
    }

    private void read(LibraryModule module) {
        if (texts.containsKey(module)) {
            return;
        }
        String text = module.text();
        char[] blank = " ".repeat(text.length()).toCharArray();
        texts.put(module, blank);
        List<Line> comments = new ArrayList<>();
        Collection<Line> declaration = wanted;
        for (int start = 0, end = text.indexOf('\n'); end >= 0; start = end + 1, end = text.indexOf('\n', start)) {
            blank[end] = '\n';
            Line line = new Line(module, start, end);
            if (isComment(text, start)) {
                comments.add(line);
                continue;
            }
            if (start < end) {
                declaration = text.charAt(start) == ' ' ? declaration : ownerOf(line);
                declaration.addAll(comments);
                declaration.add(line);
            }
            comments.clear();
        }
    }

    /** Where the lines of the declaration that starts here belong. */
    private Collection<Line> ownerOf(Line line) {
        String text = line.module.text();
        String word = text.substring(line.start, endOfWord(text, line.start, line.end));
        if (word.isEmpty()) {
            return new ArrayList<>();
        }
        if (word.equals("import")) {
            int quote = text.indexOf('"', line.start) + 1;
            LibraryModule.named(text.substring(quote, text.indexOf('"', quote))).ifPresent(this::read);
        }
        boolean isFunction = !Character.isUpperCase(word.charAt(0))
                && !List.of("import", "data", "type").contains(word);
        return isFunction ? linesByFunction.computeIfAbsent(word, name -> new ArrayList<>()) : wanted;
    }

    private void noteWords(String text, int from, int to) {
        for (int start = from; start < to; start++) {
            char first = text.charAt(start);
            if (first == '_' || Character.isLetter(first)) {
                int end = endOfWord(text, start, to);
                String word = text.substring(start, end);
                if (words.add(word)) {
                    wanted.addAll(linesByFunction.getOrDefault(word, List.of()));
                }
                start = end;
            }
        }
    }

    private static int endOfWord(String text, int start, int limit) {
        int end = start;
        while (end < limit && (Character.isLetterOrDigit(text.charAt(end)) || "_'".indexOf(text.charAt(end)) >= 0)) {
            end++;
        }
        return end;
    }

    private static boolean isComment(String text, int lineStart) {
        return text.startsWith("--", lineStart);
    }
}
