package org.pika.tests.project;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pika.tests.support.Cli.pika;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.pika.lang.build.OutputKind;
import org.pika.tests.support.Outcome;
import org.pika.tests.support.Project;

/** Holds the manual to the product. CONTRIBUTING.md explains the notes on fences. */
class DocsTest {
    private static final Pattern LINK = Pattern.compile("]\\(([\\w./-]*)(?:#([\\w-]+))?\\)");

    @TempDir
    Path folder;

    static Stream<Path> pages() {
        Stream<Path> top =
                Stream.of("README.md", "CONTRIBUTING.md", "examples/README.md").map(Project.root()::resolve);
        return Stream.concat(top, Project.files("docs", ".md").stream());
    }

    @ParameterizedTest
    @MethodSource("pages")
    void programsAndCommandsGiveWhatIsShown(Path page) throws IOException {
        Path source = null;
        for (Fence fence : Fence.in(page)) {
            if (fence.language().equals("pika")) {
                source = Files.writeString(
                        folder.resolve(fence.namesFile() ? fence.note() : "example.pika"), fence.text());
                assertBuilds(source, fence);
            } else if (fence.namesFile()) {
                Files.writeString(folder.resolve(fence.note()), fence.text());
            } else if (fence.language().equals("ssl") && fence.note().isEmpty()) {
                pika("synth", Files.writeString(folder.resolve("specification.sus"), fence.text()))
                        .assertSuccess();
            } else if (fence.language().equals("console")) {
                assertPrints(fence);
            } else if (fence.note().equals("generated")
                    || fence.language().equals("text") && fence.note().matches("[a-z-]+")) {
                assertGenerates(source, fence);
            }
        }
    }

    private static void assertBuilds(Path source, Fence fence) {
        Outcome built = pika("build", source);
        assertEquals(fence.note().equals("error") ? 1 : 0, built.status(), fence.text() + built.err());
        assertEquals(
                fence.note().equals("warning"), built.err().contains("-in-recursion]"), fence.text() + built.err());
        if (fence.text().contains("%test")) {
            pika("test", source, "--inputs", 0).assertSuccess();
        }
    }

    private void assertPrints(Fence fence) throws IOException {
        for (String exchange : fence.text().substring("$ ".length()).split("(?m)^\\$ ")) {
            String[] commandAndAnswer = exchange.split("\n", 2);
            Outcome outcome = new Terminal(folder).run(commandAndAnswer[0]);
            assertEquals(commandAndAnswer[1], outcome.err() + outcome.out(), commandAndAnswer[0]);
        }
    }

    private static void assertGenerates(Path source, Fence fence) throws IOException {
        String generated = fence.language().equals("text")
                ? pika("build", source, "--dump", fence.note()).out()
                : fence.language().equals("c")
                        ? output(source, OutputKind.HEADER) + output(source, OutputKind.C)
                        : output(source, OutputKind.SSL);
        for (String piece : fence.text().split("(?m)^ *(\\.\\.\\.)?\n")) {
            assertTrue(generated.contains(piece), "the page shows\n" + piece + "\nwhich is not in\n" + generated);
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void linksLeadSomewhere(Path page) throws IOException {
        for (MatchResult link : LINK.matcher(Files.readString(page)).results().toList()) {
            Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
            assertTrue(
                    Files.exists(target)
                            && (link.group(2) == null || anchors(target).contains(link.group(2))),
                    page + ": " + link.group());
        }
    }

    private static List<String> anchors(Path page) throws IOException {
        return Files.readAllLines(page).stream()
                .filter(line -> line.matches("#+ .*"))
                .map(line -> line.toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\w -]", "")
                        .strip()
                        .replace(' ', '-'))
                .toList();
    }

    @Test
    void theReadmeListsEveryPage() throws IOException {
        String readme = Files.readString(Project.root().resolve("README.md"));
        Stream<Path> pages = Project.files("docs", ".md").stream().map(Project.root()::relativize);
        assertEquals(
                List.of(),
                pages.filter(page -> !readme.contains("(" + page + ")")).toList());
    }

    private static String output(Path source, OutputKind kind) throws IOException {
        return Files.readString(source.resolveSibling(kind.fileName(source)));
    }
}
