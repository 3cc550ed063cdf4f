package org.pika.tests.soundness;

import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.pika.tests.support.Project;
import org.pika.tests.support.SystemTool;

/** Programs that once broke the theorem. {@code NAME.pika} may import {@code NAME_lib.pika}. */
class RegressionTest {
    private static final String LIBRARY = "_lib.pika";

    @TestFactory
    Stream<DynamicTest> theTheoremHolds() throws IOException {
        List<Sample> samples = new ArrayList<>();
        for (Path file : Project.files("org.pika.tests/src/test/resources/soundness", ".pika")) {
            if (!file.toString().endsWith(LIBRARY)) {
                samples.add(read(file));
            }
        }
        assertFalse(samples.isEmpty());
        Map<Sample, Failure> failures = new Theorem(List.of(
                        CBuild.sanitized(SystemTool.CLANG.require(), CBuild.LITTLE_STACK),
                        CBuild.optimised(SystemTool.GCC.require()),
                        CBuild.withRealAllocators(SystemTool.GCC.require())))
                .check(samples);
        return samples.stream()
                .map(sample ->
                        DynamicTest.dynamicTest(sample.file().getFileName().toString(), () -> {
                            if (failures.containsKey(sample)) {
                                throw failures.get(sample);
                            }
                        }));
    }

    private static Sample read(Path file) throws IOException {
        Map<String, String> files = new LinkedHashMap<>();
        for (Path part :
                List.of(file, file.resolveSibling(file.getFileName().toString().replace(".pika", LIBRARY)))) {
            if (Files.exists(part)) {
                files.put(part.getFileName().toString(), Files.readString(part));
            }
        }
        return new Sample(files);
    }
}
