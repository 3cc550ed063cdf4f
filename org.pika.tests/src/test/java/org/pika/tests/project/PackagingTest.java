package org.pika.tests.project;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pika.tests.support.Project;

class PackagingTest {
    /** The command line has no bundles, so only the workbench would notice a missing export. */
    @ParameterizedTest
    @ValueSource(strings = {"org.pika.synth", "org.pika.lang", "org.pika.lang.ide"})
    void aBundleExportsAllItsPackages(String bundle) throws IOException {
        Path root = Project.root().resolve(bundle);
        try (InputStream manifest = Files.newInputStream(root.resolve("META-INF/MANIFEST.MF"))) {
            List<String> exported = List.of(new Manifest(manifest)
                    .getMainAttributes()
                    .getValue("Export-Package")
                    .replaceAll(";x-friends:=\"[^\"]*\"", "")
                    .split(","));
            Stream<String> present = packages(bundle)
                    .map(folder ->
                            root.resolve("src").relativize(folder).toString().replace('/', '.'));
            assertEquals(
                    List.of(), present.filter(name -> !exported.contains(name)).toList());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"org.pika.synth", "org.pika.lang", "org.pika.lang.ide", "org.pika.lang.ui"})
    void eachPackageSaysWhatItIsFor(String bundle) {
        assertEquals(
                List.of(),
                packages(bundle)
                        .filter(folder -> !Files.exists(folder.resolve("package-info.java")))
                        .toList());
    }

    /** The update site takes both from here, and would otherwise install into an Eclipse that is too old. */
    @ParameterizedTest
    @ValueSource(strings = {"org.pika.synth", "org.pika.lang", "org.pika.lang.ide", "org.pika.lang.ui"})
    void aBundleNamesItsProviderAndTheLeastVersionsThatItNeeds(String bundle) throws IOException {
        try (InputStream manifest = Files.newInputStream(Project.root().resolve(bundle + "/META-INF/MANIFEST.MF"))) {
            Attributes headers = new Manifest(manifest).getMainAttributes();
            assertEquals("The Pika project", headers.getValue("Bundle-Vendor"));
            assertEquals(
                    List.of(),
                    Stream.of(headers.getValue("Require-Bundle").split(","))
                            .filter(required -> !required.contains(";bundle-version="))
                            .toList());
        }
    }

    @Test
    void theNoticesNameEveryLibrary() throws IOException {
        String notices = Files.readString(Project.root().resolve("releng/notices/README.md"));
        List<String> groups = Pattern.compile("<groupId>(.*?)</groupId>")
                .matcher(Files.readString(Project.root().resolve("releng/headless.target")))
                .results()
                .map(group -> group.group(1))
                .toList();
        assertFalse(groups.isEmpty());
        assertEquals(
                List.of(),
                groups.stream()
                        .filter(group -> !notices.contains("`" + group + "`"))
                        .toList());
    }

    private static Stream<Path> packages(String bundle) {
        return Project.files(bundle + "/src", ".java").stream()
                .map(Path::getParent)
                .distinct();
    }
}
