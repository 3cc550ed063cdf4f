package org.pika.tests.certificate;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pika.lang.output.certificate.CoqChecker;
import org.pika.lang.output.certificate.CoqInstallation;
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
        List<String> inOrder =
                List.of("PackedWords.v", "CountedMemory.v", "ArrayBlocks.v", "ArrayHypotheses.v", "CellMachine.v");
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
}
