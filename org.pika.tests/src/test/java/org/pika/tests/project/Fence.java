package org.pika.tests.project;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/**
 * A fenced block of a Markdown page.
 *
 * @param note what follows the language on its first line, such as a file name
 */
record Fence(String language, String note, String text) {
    private static final Pattern FENCE = Pattern.compile("(?ms)^ *```(\\w*) *(.*?)\n(.*?)^ *```$");

    static List<Fence> in(Path page) throws IOException {
        return FENCE.matcher(Files.readString(page))
                .results()
                .map(match -> new Fence(match.group(1), match.group(2), match.group(3)))
                .toList();
    }

    boolean namesFile() {
        return note.contains(".") || note.equals("Makefile");
    }
}
