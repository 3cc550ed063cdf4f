package org.pika.tests.c;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pika.tests.support.Outcome;
import org.pika.tests.support.Processes;
import org.pika.tests.support.SystemTool;

/** A type without a layout belongs to no file, so several files of one program may each have it, or another of its name. */
class TypesWithoutLayoutsTest {
    private static final String FLAT = """
            data Side := Left | Right;
            data Path := Here | Step Side Path;
            walk : Int -> Path;
            walk n := if n == 0 then Here else Step Left (walk (n - 1));
            steps : Path -> Int;
            steps Here := 0;
            steps (Step _ rest) := 1 + steps rest;
            """;
    private static final String FORKED = """
            data Side := Right | Middle | Left;
            data Path := Here | Step Path Side Path;
            fork : Int -> Path;
            fork n := if n == 0 then Here else Step (fork (n - 1)) Left (fork (n - 1));
            forks : Path -> Int;
            forks Here := 0;
            forks (Step a _ b) := forks a + 1 + forks b;
            """;
    private static final String COUNTING = "%generate count\ncount : Int -> Int;\ncount n := forks (fork n);\n";

    @TempDir
    Path folder;

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private void assertRuns(String... files) {
        new Generated(folder).compile(SystemTool.GCC, "-fsanitize=address,undefined -o program", files);
        Processes.run(folder, folder.resolve("program").toString()).assertSuccess();
    }

    @Test
    void filesExchangeValuesOfOneType() throws IOException {
        write("path.pika", FLAT);
        Generated.fromText("maker", "import \"path.pika\";\n%generate walk\n", folder);
        Generated.fromText("reader", "import \"path.pika\";\n%generate steps\n", folder);
        write("main.c", """
                #include "maker.h"
                #include "reader.h"
                int main(void) {
                    Path *path = Path_Step(Side_Right, walk(2));
                    int wrong = steps(path) != 3 || Path_Step_1(Path_Step_2(path)) != Side_Left;
                    Path_free(path);
                    return wrong;
                }
                """);
        assertRuns("main.c", "maker.c", "reader.c", "path.c");
    }

    @Test
    void aTypeThatCNeverMeetsIsPrivate() throws IOException {
        Generated.fromText("flat", FLAT + "%generate walk\n", folder);
        Generated generated = Generated.fromText("forked", FORKED + COUNTING, folder);
        assertFalse(generated.read("forked.h").matches("(?s).*(Path|Side).*"));
        write("main.c", """
                #include "flat.h"
                #include "forked.h"
                int main(void) { Path_free(walk(3)); return count(3) != 7; }
                """);
        assertRuns("main.c", "flat.c", "forked.c");
    }

    @Test
    void twoTypesOfOneNameAreNeverMerged() throws IOException {
        Generated.fromText("flat", FLAT + "%generate walk\n", folder);
        Generated.fromText("forked", FORKED + "%generate fork3\nfork3 : Path;\nfork3 := fork 3;\n", folder);
        write("other.c", "#include \"forked.h\"\nvoid other(void) { Path_free(fork3()); }\n");
        write("main.c", "#include \"flat.h\"\nvoid other(void);\nint main(void) { Path_free(walk(3)); other(); }\n");
        assertRuns("main.c", "other.c", "flat.c", "forked.c");

        write("both.c", "#include \"flat.h\"\n#include \"forked.h\"\n");
        Outcome both = Processes.run(folder, SystemTool.GCC.require(), "-fsyntax-only", "both.c")
                .assertStatus(1);
        assertTrue(both.err().contains("struct Path"), both.err());
    }

    @Test
    void anImportedHeaderDoesNotDisturbAPrivateType() throws IOException {
        write("base.pika", FLAT + """
                data Box := Box Int;
                B : Box >-> layout[x];
                B (Box n) := x :-> n;
                %generate walk
                """);
        Generated.fromText("top", """
                import "base.pika";
                %generate boxed
                boxed : Int -> Box;
                boxed n := Box (steps (walk n));
                """, folder);
        write("main.c", """
                #include "top.h"
                int main(void) { B *box = boxed(3); int wrong = box->n != 3; B_free(box); Path_free(walk(1)); return wrong; }
                """);
        assertRuns("main.c", "top.c", "base.c");
    }
}
