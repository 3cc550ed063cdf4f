package org.pika.tests.c;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pika.tests.support.SystemTool;

class BorrowedResultsTest {
    @Test
    void loopsOverLookupsCopyNothingAndHoldNothingOfEarlierRounds(@TempDir Path folder) {
        Generated.from(Generated.RESOURCES.resolveSibling("certificate/lookups.pika"), folder)
                .run(SystemTool.GCC, "-O0 -fsanitize=address,undefined -fno-sanitize-recover=all", "lookups_main.c")
                .assertSuccess();
    }
}
