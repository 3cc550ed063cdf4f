package org.pika.tests.c;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pika.lang.ide.EditorServices;
import org.pika.lang.ide.api.Rename;
import org.pika.lang.ide.api.Workspace;
import org.pika.tests.support.Cli;
import org.pika.tests.support.SystemTool;

/** A file is the same file by any path or link. */
class LinkedFilesTest {
    private static final String BASE = "data Box := Box Int;\nB : Box >-> layout[x];\nB (Box n) := x :-> n;\n";

    @TempDir
    Path folder;

    private Path write(String name, String text) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        return Files.writeString(folder.resolve(name), text);
    }

    @BeforeEach
    void library() throws IOException {
        write("lib/base.pika", BASE);
        write("lib/one.pika", "import \"base.pika\";\none : Box;\none := Box 1;");
        Files.createSymbolicLink(Files.createDirectory(folder.resolve("app")).resolve("vendor"), Path.of("../lib"));
    }

    @Test
    void aFileReachedThroughALinkedFolderIsBuiltOnce() throws IOException {
        Path top = write("app/top.pika", "import \"../lib/base.pika\";\nimport \"vendor/one.pika\";");
        Cli.pika("build", top, "-o", folder.resolve("out")).assertSuccess();
        Cli.pika("build", top).assertSuccess();
        assertTrue(Files.readString(folder.resolve("app/top.h")).contains("\"vendor/one.h\""));
        new Generated(folder).compile(SystemTool.GCC, "-c", "app/top.c");
    }

    @Test
    void linksToAFileUnderOtherNamesAreThatFile() throws IOException {
        Files.createSymbolicLink(folder.resolve("app/soft.pika"), Path.of("../lib/base.pika"));
        Files.createSymbolicLink(folder.resolve("app/one.pika"), Path.of("../lib/one.pika"));
        Files.createLink(folder.resolve("app/hard.pika"), folder.resolve("lib/base.pika"));
        Path top = write("app/top.pika", "import \"soft.pika\";\nimport \"hard.pika\";\nimport \"one.pika\";");
        Cli.pika("build", top).assertSuccess();
        new Generated(folder).compile(SystemTool.GCC, "-c", "app/top.c");
    }

    @Test
    void theParentOfALinkedFolderIsThatOfItsTarget() throws IOException {
        write("app/a.pika", "import \"../lib/base.pika\";");
        Path work = Files.createDirectory(folder.resolve("work"));
        Files.createSymbolicLink(work.resolve("app"), Path.of("../app"));
        Cli.pika("build", work.resolve("app/a.pika")).assertSuccess();
        assertTrue(Files.readString(folder.resolve("app/a.h")).contains("\"../lib/base.h\""));
        Cli.pika("check", work.resolve("app/../lib/base.pika")).assertSuccess();
    }

    @Test
    void anEditorSeesUnsavedTextAndRenamesThroughALink() throws IOException {
        Path base = folder.resolve("lib/base.pika");
        Path top = write("app/top.pika", "import \"vendor/base.pika\";\nf : Int;\nf := two;");
        Workspace workspace = new Workspace(Map.of(base, "two : Int;\ntwo := 2;"), List.of(folder));
        assertEquals(
                List.of(), EditorServices.analyse(top, workspace, () -> false).diagnostics());
        Rename renamed = EditorServices.rename(base, 0, "pair", workspace, () -> false);
        assertEquals(Set.of(base, top), ((Rename.Edits) renamed).byFile().keySet());
    }
}
