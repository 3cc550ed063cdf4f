package org.pika.tests.project;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import com.tngtech.archunit.library.cycle_detection.CycleDetector;
import com.tngtech.archunit.library.cycle_detection.Edge;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pika.tests.support.Project;

/** It reads sources, because a headless build has no classes of the workbench. */
class PackageCyclesTest {
    private record Use(String getOrigin, String getTarget) implements Edge<String> {}

    @ParameterizedTest
    @ValueSource(strings = {"org.pika.synth", "org.pika.lang", "org.pika.lang.ide", "org.pika.lang.ui"})
    void thePackagesHaveNoCycle(String bundle) throws IOException {
        Path sources = Project.root().resolve(bundle + "/src");
        Pattern qualifiedType = Pattern.compile("(" + Pattern.quote(bundle) + "[a-z.]*)\\.[A-Z]");
        Set<String> packages = new HashSet<>();
        Set<Use> uses = new HashSet<>();
        for (Path file : Stream.of(".java", ".xtend")
                .flatMap(kind -> Project.files(bundle + "/src", kind).stream())
                .toList()) {
            String user = sources.relativize(file.getParent()).toString().replace('/', '.');
            packages.add(user);
            qualifiedType
                    .matcher(Files.readString(file).replaceAll("(?s)/\\*\\*.*?\\*/|\"org[\\w.]*\"", ""))
                    .results()
                    .filter(type -> !type.group(1).equals(user)
                            && Files.exists(sources.resolve(type.group(1).replace('.', '/'))))
                    .forEach(type -> uses.add(new Use(user, type.group(1))));
        }
        assertFalse(uses.isEmpty());
        assertEquals(
                List.of(),
                CycleDetector.detectCycles(packages, uses).stream()
                        .map(cycle -> cycle.getEdges())
                        .toList());
    }
}
