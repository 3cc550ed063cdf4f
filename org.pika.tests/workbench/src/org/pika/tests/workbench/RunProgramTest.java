package org.pika.tests.workbench;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.debug.core.DebugPlugin;
import org.eclipse.debug.core.ILaunch;
import org.eclipse.debug.core.ILaunchManager;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.ui.console.TextConsole;
import org.eclipse.ui.ide.IDE;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.pika.lang.ui.builder.Markers;
import org.pika.lang.ui.editor.PikaEditor;
import org.pika.lang.ui.launch.RunProgram;
import org.pika.lang.ui.wizards.StarterExample;

class RunProgramTest extends InWorkbench {
    private static final String SHARES = """
            import "parts/the sums.pika";

            share : Int -> Int;
            share n := divide (whole 0) n;
            whole : Int -> Int;

            %generate share
            """;
    private static final String ASKING = """
            #include <stdio.h>
            #include "shares.h"
            int main(void) {
                int n;
                while (printf("among? "), scanf("%d", &n) == 1) {
                    printf("each gets %d\\n", (int)share(n));
                }
            }
            """;

    private final ILaunchManager launches = DebugPlugin.getDefault().getLaunchManager();

    @BeforeEach
    void requireACompiler() {
        boolean found = Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .anyMatch(folder -> Files.isExecutable(Path.of(folder, "cc")));
        Assumptions.assumeTrue(found || System.getenv("PIKA_CI") != null, "needs cc (Debian package gcc)");
    }

    @AfterEach
    void forgetTheRuns() throws Exception {
        for (ILaunch launch : launches.getLaunches()) {
            launch.terminate();
            launches.removeLaunch(launch);
        }
        Ui.drain();
    }

    @Test
    void theWizardsProgramRuns() throws Exception {
        IFile source = StarterExample.OF_A_PROJECT.createIn(project);
        settle();
        IDE.openEditor(page, source);
        command("runProgram.run");
        TextConsole console = console("a project main.c");
        Ui.awaitEqual("2\n4\n6\n2\n4\n6\n", () -> console.getDocument().get());
        assertEquals(List.of(), problems("main.c"));
    }

    @Test
    void aProgramTakesInputAndItsTrapLinksToPika() throws Exception {
        write("parts/the sums.pika", "divide : Int -> Int -> Int;\ndivide a b := a / b;\n");
        write("parts/whole.c", "/* int main() { } */\nlong whole(long unused) { return 12 + unused; }\n");
        write("other/main.c", "int main(void) { return 1; }\n");
        write("other/whole.c", "long whole(long unused) { return unused; }\n");
        write("ask.c", ASKING);
        new RunProgram().launch(open("shares.pika", SHARES), "run");
        TextConsole console = console("a project ask.c");
        IDocument shown = console.getDocument();
        Ui.awaitEqual("among? ", shown::get);
        shown.replace(shown.getLength(), 0, "4\n");
        Ui.awaitEqual("among? 4\neach gets 3\namong? ", shown::get);
        shown.replace(shown.getLength(), 0, "0\n");
        Ui.await("it traps", () -> shown.get().contains("the sums.pika:2: division by zero"));
        int link = shown.get().indexOf("the sums");
        Ui.await("the place is a link", () -> console.getHyperlink(link) != null);
        console.getHyperlink(link).linkActivated();
        assertEquals("the sums.pika", page.getActiveEditor().getTitle());
        assertEquals(1, ((PikaEditor) page.getActiveEditor()).selection().getStartLine());
    }

    @Test
    void errorsOfTheCompilerAndTheLinkerAreMarkedUntilTheyAreMended() throws Exception {
        run("int main(void) {\n    return nothing;\n}\n");
        Ui.await("the error is marked", () -> problems("broken.c").toString().matches("\\[2:.*nothing.*"));
        IMarker marker = project.getFile("broken.c").findMarkers(Markers.PROBLEM, true, 0)[0];
        assertEquals(
                "return nothing;",
                read("broken.c")
                        .substring(
                                marker.getAttribute(IMarker.CHAR_START, 0), marker.getAttribute(IMarker.CHAR_END, 0)));
        Ui.await(
                "it is printed",
                () -> console("Compiling broken.c").getDocument().get().contains("broken.c:2:"));
        run("int absent(void);\nint main(void) { return absent(); }\n");
        Ui.await(
                "the linker's error is marked",
                () -> problems("broken.c").toString().matches("\\[1: undefined .*absent.*"));
        run("int main(void) { return 0; }\n");
        console("a project broken.c");
        assertEquals(List.of(), problems("broken.c"));
    }

    private void run(String text) throws Exception {
        write("broken.c", text);
        new RunProgram().launch(new StructuredSelection(project), "run");
    }
}
