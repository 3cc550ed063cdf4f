package org.pika.tests.project;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pika.tests.support.Cli.pika;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.pika.lang.build.OutputKind;
import org.pika.tests.support.Cli;
import org.pika.tests.support.Outcome;
import org.pika.tests.support.Processes;
import org.pika.tests.support.Project;
import org.pika.tests.support.SystemTool;

/** Holds the manual to the product. CONTRIBUTING.md explains the notes on fences. */
class DocsTest {
    private static final Pattern LINK = Pattern.compile("]\\(([\\w./-]+)(#[\\w-]*)?\\)");

    @TempDir
    Path folder;

    static Stream<Path> pages() {
        Stream<Path> top =
                Stream.of("README.md", "CONTRIBUTING.md", "examples/README.md").map(Project.root()::resolve);
        return Stream.concat(top, Project.files("docs", ".md").stream());
    }

    @ParameterizedTest
    @MethodSource("pages")
    void programsCompileToTheCodeShown(Path page) throws IOException {
        Path source = null;
        for (Fence fence : Fence.in(page)) {
            if (fence.language().equals("pika")) {
                source = Files.writeString(
                        folder.resolve(fence.namesFile() ? fence.note() : "example.pika"), fence.text());
                Outcome built = pika("build", source);
                assertEquals(
                        fence.note().equals("error") ? 1 : 0,
                        built.status(),
                        page + ":\n" + fence.text() + built.err());
                assertEquals(
                        fence.note().equals("warning"), built.err().contains("-in-recursion]"), page + built.err());
            } else if (fence.note().equals("generated")
                    || fence.language().equals("text") && fence.note().matches("[a-z-]+")) {
                String generated = fence.language().equals("text")
                        ? pika("build", source, "--dump", fence.note()).out()
                        : fence.language().equals("c")
                                ? output(source, OutputKind.HEADER) + output(source, OutputKind.C)
                                : output(source, OutputKind.SSL);
                for (String piece : fence.text().split("(?m)^ *(\\.\\.\\.)?\n")) {
                    assertTrue(
                            generated.contains(piece), page + " shows\n" + piece + "\nwhich is not in\n" + generated);
                }
            }
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void linksLeadSomewhere(Path page) throws IOException {
        Stream<String> links = LINK.matcher(Files.readString(page)).results().map(link -> link.group(1));
        assertEquals(
                List.of(),
                links.filter(link -> !Files.exists(page.resolveSibling(link))).toList(),
                page.toString());
    }

    @Test
    void theReadmeListsEveryPage() throws IOException {
        String readme = Files.readString(Project.root().resolve("README.md"));
        Stream<Path> pages = Project.files("docs", ".md").stream().map(Project.root()::relativize);
        assertEquals(
                List.of(),
                pages.filter(page -> !readme.contains("(" + page + ")")).toList());
    }

    @Test
    void theTutorialRunsWordForWord(@TempDir Path bin) throws IOException {
        SystemTool.GCC.require();
        Cli.script(bin);
        for (Fence fence : Fence.in(Project.root().resolve("docs/tutorial.md"))) {
            if (fence.namesFile()) {
                Files.writeString(folder.resolve(fence.note()), fence.text());
            } else if (fence.language().equals("console")) {
                for (String exchange : fence.text().substring("$ ".length()).split("(?m)^\\$ ")) {
                    String[] commandAndAnswer = exchange.split("\n", 2);
                    assertEquals(commandAndAnswer[1], shell(commandAndAnswer[0], bin), commandAndAnswer[0]);
                }
            }
        }
    }

    private String shell(String command, Path bin) {
        ProcessBuilder shell = new ProcessBuilder("sh", "-c", command).directory(folder.toFile());
        shell.environment().put("PATH", bin + File.pathSeparator + System.getenv("PATH"));
        return Processes.run(shell.redirectErrorStream(true)).out();
    }

    private static String output(Path source, OutputKind kind) throws IOException {
        return Files.readString(source.resolveSibling(kind.fileName(source)));
    }
}
