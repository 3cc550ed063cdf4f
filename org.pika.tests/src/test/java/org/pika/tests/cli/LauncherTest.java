package org.pika.tests.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.pika.tests.support.Outcome;
import org.pika.tests.support.Processes;
import org.pika.tests.support.Project;

/** When {@code ./pika} builds, in a checkout whose Maven is a stand-in. {@code .ci/check-archive} runs the real tool. */
class LauncherTest extends InFolder {
    private static final String CHECKOUT = "a chéckout/";
    private static final String SOURCE = CHECKOUT + "org.pika.lang/src/A.java";
    private static final String MAVEN = """
            #!/bin/sh
            echo built >>builds
            if grep -q broken org.pika.lang/src/A.java; then echo 'A.java is broken'; exit 1; fi
            bin=releng/org.pika.cli/target/unpacked/pika/bin
            mkdir -p $bin && printf '#!/bin/sh\\necho "$PWD $# $1"; exit 1' >$bin/pika && chmod +x $bin/pika
            """;

    private Path link;

    @BeforeEach
    void checkOut() throws IOException {
        for (String file : List.of(
                "pom.xml",
                "releng/compiler.properties",
                "releng/headless.target",
                "releng/org.pika.cli/pom.xml",
                "releng/org.pika.cli/root/file",
                "org.pika.lang/pom.xml",
                "org.pika.lang/META-INF/file",
                "org.pika.lang/src/A.java",
                "org.pika.lang.ide/src/file",
                "org.pika.synth/src/file")) {
            write(CHECKOUT + file, "");
        }
        write(CHECKOUT + "mvnw", MAVEN).toFile().setExecutable(true);
        Path launcher = Files.copy(
                Project.root().resolve("pika"), folder.resolve(CHECKOUT + "pika"), StandardCopyOption.COPY_ATTRIBUTES);
        link = Files.createSymbolicLink(folder.resolve("link"), launcher);
    }

    @Test
    void buildsOnFirstUseOnlyAndPassesEverythingOn() throws IOException {
        assertContains(launch().err(), "pika: building the tool");
        assertEquals(new Outcome(1, folder.toRealPath() + " 1 two words\n", ""), launch());
        assertEquals("built\n", read(CHECKOUT + "builds"));
    }

    @Test
    void buildsAgainAfterAnEditAndNeverRunsAStaleTool() throws IOException {
        launch();
        Path stamp = folder.resolve(CHECKOUT + "target/pika.built");
        long later = Files.getLastModifiedTime(stamp).toMillis() + 1000;
        Files.setLastModifiedTime(write(SOURCE, "broken"), FileTime.fromMillis(later));
        assertContains(launch().assertStatus(3).err(), "A.java is broken");
        assertEquals("", launch().assertStatus(3).out());
    }

    private Outcome launch() {
        return Processes.run(folder, link.toString(), "two words");
    }
}
