package org.pika.lang.ui.run;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.IDocument;
import org.eclipse.ui.console.IHyperlink;
import org.eclipse.ui.console.IPatternMatchListener;
import org.eclipse.ui.console.PatternMatchEvent;
import org.eclipse.ui.console.TextConsole;
import org.pika.lang.build.OutputKind;
import org.pika.lang.ide.api.Place;
import org.pika.lang.ide.api.Span;
import org.pika.lang.ide.text.LibraryCopies;
import org.pika.lang.source.LibraryModule;
import org.pika.lang.ui.PikaUi;
import org.pika.lang.ui.ResourcePaths;

/** Makes each {@code name.pika:LINE} in a console a link, if it names one of some files or a module of the library. */
public final class LineLinks implements IPatternMatchListener {
    private final Map<String, Path> byName = new HashMap<>();

    public LineLinks(List<Path> files) {
        files.forEach(file -> byName.put(file.toString(), file));
        files.forEach(file -> byName.putIfAbsent(file.getFileName().toString(), file));
        Stream.of(LibraryModule.values())
                .forEach(module -> byName.put(module + OutputKind.SOURCE_EXTENSION, module.file()));
    }

    /** A name may hold any character, so only its end is matched. */
    @Override
    public String getPattern() {
        return "\\.(pika|c):\\d{1,9}";
    }

    @Override
    public void matchFound(PatternMatchEvent event) {
        TextConsole console = (TextConsole) event.getSource();
        try {
            IDocument document = console.getDocument();
            int end = event.getOffset() + event.getLength();
            int start = document.getLineInformationOfOffset(event.getOffset()).getOffset();
            String text = document.get(start, end - start);
            int colon = text.lastIndexOf(':');
            Optional<String> name = byName.keySet().stream()
                    .filter(each -> text.startsWith(each, colon - each.length()))
                    .max(Comparator.comparingInt(String::length));
            if (name.isPresent()) {
                int from = start + colon - name.get().length();
                console.addHyperlink(
                        new Link(byName.get(name.get()), Integer.parseInt(text.substring(colon + 1))),
                        from,
                        end - from);
            }
        } catch (BadLocationException cleared) {
            // The user has cleared the console, and the text with it.
        }
    }

    @Override
    public int getCompilerFlags() {
        return 0;
    }

    @Override
    public String getLineQualifier() {
        return null;
    }

    @Override
    public void connect(TextConsole console) {
        // Each match names its console.
    }

    @Override
    public void disconnect() {
        // So there is nothing to let go.
    }

    private record Link(Path source, int line) implements IHyperlink {
        @Override
        public void linkActivated() {
            LibraryCopies.onDisk(new Place(source, new Span(0, 0)))
                    .flatMap(start -> ResourcePaths.open(PikaUi.activePage(), start))
                    .ifPresent(editor -> {
                        try {
                            editor.selectAndReveal(
                                    editor.getDocumentProvider()
                                            .getDocument(editor.getEditorInput())
                                            .getLineOffset(line - 1),
                                    0);
                        } catch (BadLocationException shortened) {
                            // The line is gone, so the start of the file must do.
                        }
                    });
        }

        @Override
        public void linkEntered() {
            // The console underlines it.
        }

        @Override
        public void linkExited() {
            // And stops doing so.
        }
    }
}
