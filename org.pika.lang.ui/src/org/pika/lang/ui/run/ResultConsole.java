package org.pika.lang.ui.run;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.ui.console.ConsolePlugin;
import org.eclipse.ui.console.IConsole;
import org.eclipse.ui.console.IConsoleManager;
import org.eclipse.ui.console.IHyperlink;
import org.eclipse.ui.console.IPatternMatchListener;
import org.eclipse.ui.console.MessageConsole;
import org.eclipse.ui.console.MessageConsoleStream;
import org.eclipse.ui.console.PatternMatchEvent;
import org.eclipse.ui.console.TextConsole;
import org.pika.lang.errors.Diagnostic;
import org.pika.lang.errors.DiagnosticRenderer;
import org.pika.lang.ide.api.Place;
import org.pika.lang.ide.api.Span;
import org.pika.lang.source.Sources;
import org.pika.lang.ui.Colour;
import org.pika.lang.ui.Icon;
import org.pika.lang.ui.PikaUi;
import org.pika.lang.ui.ResourcePaths;

/** The console of one check of one file. It replaces that of the previous run, and its line numbers are links. */
final class ResultConsole extends MessageConsole {
    private final MessageConsoleStream plain = newMessageStream();
    private final MessageConsoleStream alarm = newMessageStream();

    private ResultConsole(String title) {
        super(title, Icon.TEST.descriptor());
        plain.setColor(Colour.VARIABLE.get());
        alarm.setColor(Colour.FAILURE.get());
    }

    /** For the UI thread. Any thread may then print. */
    static ResultConsole open(String title, Path source) {
        IConsoleManager consoles = ConsolePlugin.getDefault().getConsoleManager();
        for (IConsole earlier : consoles.getConsoles()) {
            if (earlier instanceof ResultConsole && earlier.getName().equals(title)) {
                consoles.removeConsoles(new IConsole[] {earlier});
            }
        }
        ResultConsole console = new ResultConsole(title);
        console.addPatternMatchListener(console.new Links(source));
        consoles.addConsoles(new IConsole[] {console});
        consoles.showConsoleView(console);
        return console;
    }

    void print(String text, boolean isFailure) {
        (isFailure ? alarm : plain).println(text.stripTrailing());
    }

    void printErrors(List<Diagnostic> diagnostics, Sources sources) {
        DiagnosticRenderer renderer = new DiagnosticRenderer(sources, false);
        diagnostics.stream().filter(Diagnostic::isError).forEach(error -> print(renderer.render(error), true));
    }

    /** Finds {@code name.pika:LINE}. */
    private final class Links implements IPatternMatchListener {
        private final Path source;

        Links(Path source) {
            this.source = source;
        }

        @Override
        public String getPattern() {
            return Pattern.quote(source.getFileName() + ":") + "\\d{1,9}";
        }

        @Override
        public void matchFound(PatternMatchEvent event) {
            try {
                String place = getDocument().get(event.getOffset(), event.getLength());
                int line = Integer.parseInt(place.substring(place.lastIndexOf(':') + 1));
                addHyperlink(new Link(source, line), event.getOffset(), event.getLength());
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
            // It knows its console already.
        }

        @Override
        public void disconnect() {
            // And holds nothing else.
        }
    }

    private record Link(Path source, int line) implements IHyperlink {
        @Override
        public void linkActivated() {
            ResourcePaths.open(PikaUi.activePage(), new Place(source, new Span(0, 0)))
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
