package org.pika.tests.c;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pika.lang.errors.Diagnostic;
import org.pika.lang.front.Frontend;
import org.pika.lang.source.Sources;
import org.pika.tests.support.Cli;
import org.pika.tests.support.SystemTool;

class SystemNamesTest {
    @TempDir
    Path folder;

    private Path write(String name, String text) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        return Files.writeString(folder.resolve(name), text);
    }

    @ParameterizedTest
    @ValueSource(strings = {"truncate", "environ := truncate", "free := truncate"})
    void anExportWithATakenNameWarnsAndIsCuredByTheFix(String export) throws IOException {
        String text = "%generate " + export + "\ntruncate : Int -> Int;\ntruncate n := n / 10;\n";
        List<Diagnostic> found = diagnostics(write("round.pika", text));
        assertEquals(List.of(export.startsWith("free") ? "renamed-export" : "hides-system-name"), codes(found));
        assertEquals(
                List.of(),
                diagnostics(write("round.pika", found.get(0).fixes().get(0).applyTo(text))));
    }

    @Test
    void aSuppliedFunctionAndAHeaderWarnToo() throws IOException {
        assertEquals(
                List.of("hides-system-header", "hides-system-name"),
                codes(diagnostics(write("math.pika", "\ngetpid : Int -> Int;"))));
    }

    @Test
    void anExportKeepsItsNameAndAStaticFunctionGivesWay() throws IOException {
        Generated generated = Generated.fromText("round", """
                %generate truncate
                truncate : Int -> Int;
                truncate n := daemon n + itoa n;
                itoa : Int -> Int;
                itoa n := if n < 2 then n else itoa (n - 1) - itoa (n - 2);
                daemon : Int -> Int;
                daemon n := if n < 2 then n else daemon (n - 1) - daemon (n - 2);
                """, folder);
        assertTrue(generated.read("round.h").contains(" truncate("));
        assertTrue(generated.read("round.c").contains(" daemon_("));
        assertFalse(generated.read("round.c").contains(" daemon("));
        assertTrue(generated.read("round.c").contains(" itoa_("));
    }

    @Test
    void headersOfOneNameAndOneTextBothCount() throws IOException {
        for (String part : List.of("geo", "bank")) {
            write(part + "/all.pika", "import \"own.pika\";");
            write(part + "/own.pika", "%%generate %1$s\n%1$s : Int;\n%1$s := 1;".formatted(part));
        }
        Cli.pika("build", folder).assertSuccess();
        write(
                "main.c",
                "#include \"geo/all.h\"\n#include \"bank/all.h\"\nint main(void) { return geo() != bank(); }\n");
        new Generated(folder).compile(SystemTool.GCC, "-o main", "main.c", "geo/own.c", "bank/own.c");
    }

    private static List<Diagnostic> diagnostics(Path file) {
        return new Frontend().load(file, Sources.disk()).diagnostics();
    }

    private static List<String> codes(List<Diagnostic> found) {
        return found.stream().map(Diagnostic::code).toList();
    }
}
