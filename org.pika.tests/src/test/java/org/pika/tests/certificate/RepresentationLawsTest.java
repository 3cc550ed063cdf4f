package org.pika.tests.certificate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.pika.tests.certificate.Certificates.assertContains;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pika.lang.output.certificate.CoqChecker;
import org.pika.lang.output.certificate.CoqInstallation;
import org.pika.tests.support.Cli;
import org.pika.tests.support.Processes;
import org.pika.tests.support.Project;

/** The laws that are proved once for all programs, and that no certificate loads. */
class RepresentationLawsTest {
    private static final String LAWS = "org.pika.lang/src/org/pika/lang/output/certificate/laws";

    @TempDir
    Path folder;

    @Test
    void coqAcceptsEachFileWithoutAxioms() throws IOException {
        CoqInstallation coq = Certificates.coq();
        String library =
                new CoqChecker(coq, () -> false, message -> {}).library().toString();
        List<String> inOrder = List.of(
                "PackedWords.v",
                "Counts.v",
                "CountedPrograms.v",
                "ArrayBlocks.v",
                "ArrayHypotheses.v",
                "CellMachine.v");
        assertEquals(inOrder.size(), Project.files(LAWS, ".v").size());
        for (String name : inOrder) {
            Files.copy(Project.root().resolve(LAWS).resolve(name), folder.resolve(name));
            String printed = Processes.run(
                            folder, coq.coqc().toString(), "-q", "-Q", library, "Pika", "-Q", ".", "Laws", name)
                    .assertSuccess()
                    .out();
            assertEquals("Closed under the global context", printed.strip(), name);
        }
    }

    /** If this fails, the C has changed, and the model must change with it. */
    @Test
    void theCountsInCoqQuoteTheC() throws IOException {
        Path source = Files.writeString(folder.resolve("twice.pika"), """
                data Tree := Leaf | Node Tree Tree;
                %generate twice
                twice : Tree -> Tree;
                twice tree := Node tree tree;
                """);
        Cli.pika("build", source, "-o", folder).assertSuccess();
        String c = Files.readString(folder.resolve("twice.c"));
        String model = Files.readString(Project.root().resolve(LAWS).resolve("Counts.v"));
        for (String line : List.of(
                "*count += *count < PIKA_HIGHEST", "*count = owners - (owners < PIKA_STUCK)", "node->pika_count = 1")) {
            assertContains(c, line);
            assertContains(model, line);
        }
        assertContains(c, "#define PIKA_STUCK 0x80000000u\n#define PIKA_HIGHEST 0xC0000000u");
        assertContains(model, "STUCK : Z := 0x80000000.\nDefinition HIGHEST : Z := 0xC0000000.");
    }
}
