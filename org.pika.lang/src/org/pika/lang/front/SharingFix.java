package org.pika.lang.front;

import com.google.common.base.Suppliers;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.pika.lang.core.Layout;
import org.pika.lang.core.Position;
import org.pika.lang.errors.Fix;
import org.pika.lang.errors.Wording;
import org.pika.lang.front.resource.FileIndex;
import org.pika.lang.front.resource.PikaResource;
import org.pika.lang.front.resource.Places;
import org.pika.lang.pika.LayoutDeclaration;
import org.pika.lang.source.Sources;

/** Writes the edit that turns hand-written layouts of one file into {@code layout shared}. */
public final class SharingFix {
    private final Supplier<Optional<PikaResource>> file;

    /** The file is parsed again only if a fix is asked for. */
    public SharingFix(Path path, Sources sources) {
        this.file = Suppliers.memoize(() -> {
            try {
                return Optional.of(Frontend.sourceSet(sources).open(path));
            } catch (IOException gone) {
                return Optional.empty();
            }
        });
    }

    /** One edit for all the layouts, which keeps the text and the comments between them. */
    public Optional<Fix> of(List<Layout> layouts) {
        List<String> names = layouts.stream()
                .map(layout -> layout.term().family())
                .distinct()
                .toList();
        return file.get().flatMap(resource -> {
            List<LayoutDeclaration> declarations = resource.index().all(LayoutDeclaration.class).stream()
                    .filter(declaration -> names.contains(declaration.getName()))
                    .toList();
            return declarations.size() == names.size()
                    ? Optional.of(edit(
                            "Make " + Wording.list(names, "and") + " shared",
                            declarations,
                            resource.text().text()))
                    : Optional.empty();
        });
    }

    private static Fix edit(String title, List<LayoutDeclaration> declarations, String text) {
        List<Fix> edits = new ArrayList<>();
        for (LayoutDeclaration declaration : declarations) {
            Position place = Places.of(declaration);
            String head = Places.text(declaration);
            String shared = head.substring(0, head.indexOf(">->")) + ">-> layout shared;";
            edits.add(new Fix(title, place.offset(), place.length(), shared));
            FileIndex.equationsOf(declaration)
                    .forEach(equation -> edits.add(removal(title, Places.of(equation), text)));
        }
        edits.sort(Comparator.comparingInt(Fix::offset));
        int start = edits.get(0).offset();
        int end = start;
        StringBuilder replacement = new StringBuilder();
        for (Fix edit : edits) {
            replacement.append(text, end, edit.offset()).append(edit.text());
            end = edit.offset() + edit.length();
        }
        return new Fix(title, start, end - start, replacement.toString());
    }

    /** An equation that has its lines to itself takes them along. */
    private static Fix removal(String title, Position equation, String text) {
        int end = equation.offset() + equation.length();
        int lineStart = text.lastIndexOf('\n', equation.offset()) + 1;
        int nextLine = text.indexOf('\n', end) + 1;
        return nextLine > 0
                        && text.substring(lineStart, equation.offset()).isBlank()
                        && text.substring(end, nextLine).isBlank()
                ? new Fix(title, lineStart, nextLine - lineStart, "")
                : new Fix(title, equation.offset(), equation.length(), "");
    }
}
