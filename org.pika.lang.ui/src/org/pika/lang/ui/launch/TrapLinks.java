package org.pika.lang.ui.launch;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.eclipse.debug.core.model.IProcess;
import org.eclipse.debug.ui.IDebugUIConstants;
import org.eclipse.ui.console.IPatternMatchListenerDelegate;
import org.eclipse.ui.console.PatternMatchEvent;
import org.eclipse.ui.console.TextConsole;
import org.pika.lang.build.OutputKind;
import org.pika.lang.ui.run.LineLinks;

/** Links the place that a trap names, in a running program's console, to its line of Pika. */
public final class TrapLinks implements IPatternMatchListenerDelegate {
    private LineLinks links;

    @Override
    public void connect(TextConsole console) {
        IProcess process = (IProcess) console.getAttribute(IDebugUIConstants.ATTR_CONSOLE_PROCESS);
        links = new LineLinks(process.getAttribute(ProgramLaunch.FILES)
                .lines()
                .map(Path::of)
                .flatMap(TrapLinks::withSource)
                .toList());
    }

    /** A failed {@code assert} names a C file in the same way. */
    private static Stream<Path> withSource(Path file) {
        return Stream.of(file, file.resolveSibling(OutputKind.baseName(file) + OutputKind.SOURCE_EXTENSION));
    }

    @Override
    public void matchFound(PatternMatchEvent event) {
        links.matchFound(event);
    }

    @Override
    public void disconnect() {
        // It holds nothing of the console's.
    }
}
