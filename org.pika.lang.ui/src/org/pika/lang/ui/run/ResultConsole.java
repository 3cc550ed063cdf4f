package org.pika.lang.ui.run;

import java.nio.file.Path;
import java.util.List;
import org.eclipse.ui.console.ConsolePlugin;
import org.eclipse.ui.console.IConsole;
import org.eclipse.ui.console.IConsoleManager;
import org.eclipse.ui.console.MessageConsole;
import org.eclipse.ui.console.MessageConsoleStream;
import org.pika.lang.errors.Diagnostic;
import org.pika.lang.errors.DiagnosticRenderer;
import org.pika.lang.source.Sources;
import org.pika.lang.ui.Colour;
import org.pika.lang.ui.Icon;

/** The console of one check of one file. It replaces that of the previous run, and its line numbers are links. */
public final class ResultConsole extends MessageConsole {
    private final MessageConsoleStream plain = newMessageStream();
    private final MessageConsoleStream alarm = newMessageStream();

    private ResultConsole(String title) {
        super(title, Icon.TEST.descriptor());
        plain.setColor(Colour.VARIABLE.get());
        alarm.setColor(Colour.FAILURE.get());
    }

    /** For the UI thread. Any thread may then print. Places in the files become links. */
    public static ResultConsole open(String title, List<Path> files) {
        IConsoleManager consoles = ConsolePlugin.getDefault().getConsoleManager();
        for (IConsole earlier : consoles.getConsoles()) {
            if (earlier instanceof ResultConsole && earlier.getName().equals(title)) {
                consoles.removeConsoles(new IConsole[] {earlier});
            }
        }
        ResultConsole console = new ResultConsole(title);
        console.addPatternMatchListener(new LineLinks(files));
        consoles.addConsoles(new IConsole[] {console});
        consoles.showConsoleView(console);
        return console;
    }

    public void print(String text, boolean isFailure) {
        (isFailure ? alarm : plain).println(text.stripTrailing());
    }

    void printErrors(List<Diagnostic> diagnostics, Sources sources) {
        DiagnosticRenderer renderer = new DiagnosticRenderer(sources, false);
        diagnostics.stream().filter(Diagnostic::isError).forEach(error -> print(renderer.render(error), true));
    }
}
