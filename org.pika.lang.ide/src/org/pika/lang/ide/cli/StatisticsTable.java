package org.pika.lang.ide.cli;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.pika.lang.build.Compiled;
import org.pika.lang.build.Statistics;
import org.pika.lang.core.MemoryNote;
import org.pika.lang.core.Position;
import org.pika.lang.errors.DiagnosticRenderer;

/** What {@code --stats} prints: a row for each file, one for each export, and a line for each copy. */
final class StatisticsTable {
    private final List<List<String>> files = new ArrayList<>();
    private final List<List<String>> exports = new ArrayList<>();
    private final Set<String> copies = new LinkedHashSet<>();

    StatisticsTable() {
        files.add(row("file", "Pika nodes", "SSL nodes", "translation", "synthesis"));
        exports.add(row("export", "allocations", "copies"));
    }

    void add(Compiled compiled) {
        Statistics statistics = new Statistics(compiled);
        String file = DiagnosticRenderer.display(compiled.program().file());
        files.add(row(
                file,
                statistics.pikaNodes(),
                statistics.sslNodes(),
                milliseconds(compiled.times().translation()),
                milliseconds(compiled.times().synthesis())));
        statistics
                .exports()
                .forEach(sites -> exports.add(row(file + ": " + sites.export(), sites.allocations(), sites.copies())));
        for (MemoryNote copy : statistics.copies()) {
            Position place = copy.position();
            copies.add(DiagnosticRenderer.display(place.file()) + ":" + place.line() + ":" + place.column() + ": "
                    + copy.reason());
        }
    }

    void print(PrintWriter out) {
        print(files, out);
        out.println();
        print(exports, out);
        if (!copies.isEmpty()) {
            out.println();
            copies.forEach(out::println);
        }
    }

    private static void print(List<List<String>> rows, PrintWriter out) {
        StringBuilder format = new StringBuilder("%-" + width(rows, 0) + "s");
        for (int column = 1; column < rows.get(0).size(); column++) {
            format.append("  %").append(width(rows, column)).append('s');
        }
        rows.forEach(row -> out.println(format.toString().formatted(row.toArray())));
    }

    private static int width(List<List<String>> rows, int column) {
        return rows.stream().mapToInt(row -> row.get(column).length()).max().orElseThrow();
    }

    private static List<String> row(Object... cells) {
        return Arrays.stream(cells).map(Object::toString).toList();
    }

    private static String milliseconds(Duration time) {
        return String.format(Locale.ROOT, "%.1f ms", time.toNanos() / 1e6);
    }
}
