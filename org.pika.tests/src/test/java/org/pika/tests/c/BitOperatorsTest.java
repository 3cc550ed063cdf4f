package org.pika.tests.c;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pika.tests.support.Processes;
import org.pika.tests.support.SystemTool;

class BitOperatorsTest {
    private static final String[][] CHECKS = {
        {"a .&. b", "-4, 7", "4"},
        {"a .|. b", "INT64_MIN, 1", "-INT64_MAX"},
        {"a .^. b", "-1, 5", "-6"},
        {"a << b", "-3, 65", "-6"},
        {"a << b", "3, -1", "INT64_MIN"},
        {"a >> b", "-7, 1", "-4"},
        {"a >> b", "INT64_MIN, 127", "-1"},
        {"a >>> b", "-1, 1", "INT64_MAX"},
        {"a >>> b", "-1, 64", "-1"},
        {"a + b + (1 << 40)", "0, 0", "1099511627776"},
        {"a + b << 2", "1, 1", "5"},
        {"a .|. b .&. 1", "6, 3", "7"},
        {"a .^. b * 2 - 1", "3, 1", "0"},
        {"if a .&. 1 == 2 then 0 else b", "3, 9", "9"}
    };

    @Test
    void theyBindAndComputeAsTheManualSaysWithoutUndefinedBehaviour(@TempDir Path folder) throws IOException {
        StringBuilder program = new StringBuilder();
        StringBuilder main = new StringBuilder("#include <assert.h>\n#include \"bits.h\"\nint main(void) {\n");
        for (int i = 0; i < CHECKS.length; i++) {
            program.append(
                    "%%generate op%1$d\nop%1$d : Int -> Int -> Int;\nop%1$d a b := %2$s;\n".formatted(i, CHECKS[i][0]));
            main.append("assert(op%d(%s) == %s);\n".formatted(i, CHECKS[i][1], CHECKS[i][2]));
        }
        Files.writeString(folder.resolve("main.c"), main + "}\n");
        Generated.fromText("bits", program.toString(), folder)
                .compile(SystemTool.GCC, "-fsanitize=undefined -fno-sanitize-recover=all -o main", "main.c", "bits.c");
        Processes.run(folder, folder.resolve("main").toString()).assertSuccess();
    }
}
