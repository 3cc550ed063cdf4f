package org.pika.tests.workbench;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IWorkspaceDescription;
import org.eclipse.core.resources.IncrementalProjectBuilder;
import org.eclipse.core.runtime.IPath;
import org.eclipse.core.runtime.NullProgressMonitor;
import org.eclipse.core.runtime.OperationCanceledException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.pika.lang.ui.builder.PikaNature;
import org.pika.lang.ui.editor.PikaEditor;

class BuilderTest extends InWorkbench {
    private static final String OWN_C = "int mine(void) { return 1; }\n";

    @AfterEach
    void buildAutomaticallyAgain() throws Exception {
        setAutoBuilding(true);
    }

    @Test
    void savingWritesTheNewC() throws Exception {
        PikaEditor editor = open("lists.pika", LISTS);
        assertContains("int64_t total(const Sll *", read("lists.h"));

        save(editor, LISTS.replace("Nil := 0", "Nil := 4711"));

        assertContains("4711", read("lists.c"));
        for (String output : List.of("lists.sus", "lists.h", "lists.c", "lists.proof")) {
            assertTrue(project.getFile(output).isDerived(), output);
            assertTrue(project.getFile(output).isSynchronized(IResource.DEPTH_ZERO), output);
        }
    }

    @Test
    void anErrorIsMarkedOnItsLineAndKeepsTheOutputsUntilItIsFixed() throws Exception {
        PikaEditor editor = open("lists.pika", LISTS);
        String before = read("lists.c");

        save(editor, LISTS.replace("Nil := 0", "Nil := nought"));
        assertEquals(1, problems("lists.pika").size());
        assertTrue(problems("lists.pika").get(0).matches("9: .*nought.*"), problems("lists.pika")::toString);
        assertEquals(List.of("nought"), annotated(editor, ERROR), "drawn once, not once more for the marker");
        assertEquals(before, read("lists.c"));

        save(editor, LISTS.replace("Nil := 0", "Nil := 4711"));
        assertEquals(List.of(), problems("lists.pika"));
        assertContains("4711", read("lists.c"));
    }

    @Test
    void anOutputThatDoesNotDifferIsNotWrittenAgain() throws Exception {
        write("lists.pika", LISTS);
        FileTime longAgo = FileTime.fromMillis(1_000_000);
        Files.setLastModifiedTime(path("lists.h"), longAgo);

        write("lists.pika", LISTS.replace("Nil := 0", "Nil := 4711"));

        assertContains("4711", read("lists.c"));
        assertEquals(longAgo, Files.getLastModifiedTime(path("lists.h")));
    }

    @Test
    void aSaveRebuildsItsImportersAndNothingElse() throws Exception {
        write("lists.pika", LISTS);
        write("user.pika", IMPORTER);
        write("other.pika", LISTS);
        setAutoBuilding(false);

        write("lists.pika", LISTS.replace("Nil := 0", "Nil := 4711"));
        assertEquals(List.of("lists.pika", "user.pika"), build());
        assertContains("4711", read("user.c"));

        // A build of the import would put this right.
        Files.writeString(path("lists.c"), read("lists.c") + "/* untouched */");
        write("user.pika", IMPORTER.replace("2 *", "815 *"));
        assertEquals(List.of("user.pika"), build());
        assertContains("815", read("user.c"));
        assertContains("untouched", read("lists.c"));
    }

    @Test
    void anImporterFollowsItsImportThroughAbsenceAndErrors() throws Exception {
        write("user.pika", IMPORTER);
        assertContains("lists.pika", problems("user.pika"));

        IFile lists = write("lists.pika", LISTS);
        assertEquals(List.of(), problems("user.pika"));
        assertContains("twice", read("user.h"));

        write("lists.pika", LISTS.replace("Nil := 0", "Nil := nought"));
        assertContains("lists.pika", problems("user.pika"));

        write("lists.pika", LISTS);
        assertEquals(List.of(), problems("user.pika"));

        lists.delete(true, null);
        settle();
        assertContains("lists.pika", problems("user.pika"));
    }

    @Test
    void anImportFromAnotherProjectIsFollowed() throws Exception {
        IProject library = workspace.getRoot().getProject("library");
        PikaNature.createProject(library, null);
        library.getFile("lists.pika").create(LISTS.getBytes(), IResource.NONE, null);
        write("user.pika", IMPORTER.replace("lists.pika", "../library/lists.pika"));

        library.getFile("lists.pika")
                .setContents(LISTS.replace("Nil := 0", "Nil := 4711").getBytes(), IResource.NONE, null);
        settle();

        assertContains("4711", read("user.c"));
    }

    @Test
    void renamingMovesTheOutputs() throws Exception {
        IFile source = write("lists.pika", LISTS);
        List<String> renamed = filesNamed("lists").stream()
                .map(name -> name.replace("lists", "sums"))
                .toList();

        source.move(IPath.fromOSString("sums.pika"), true, null);
        settle();

        assertEquals(List.of(), filesNamed("lists"));
        assertEquals(renamed, filesNamed("sums"));
        assertContains("sums.h", read("sums.c"));
        assertFalse(project.getFile("lists.c").exists());
    }

    @Test
    void deletingRemovesOnlyWhatWasGeneratedFromThatSource() throws Exception {
        IFile source = write("lists.pika", LISTS);
        write("kept.c", read("lists.c"));
        write("lists.txt", "notes");
        // Still marked derived, but the user's own now.
        write("lists.c", OWN_C).setDerived(true, null);

        source.delete(true, null);
        settle();

        assertEquals(List.of("lists.c", "lists.txt"), filesNamed("lists"));
        assertEquals(OWN_C, read("lists.c"));
        assertEquals(List.of("kept.c"), filesNamed("kept"));
    }

    @Test
    void cleanRemovesOnlyGeneratedFiles() throws Exception {
        write("lists.pika", LISTS);
        write("main.c", OWN_C).setDerived(true, null);
        write("mine.c", OWN_C);
        write("mine.pika", LISTS);
        setAutoBuilding(false);

        project.build(IncrementalProjectBuilder.CLEAN_BUILD, null);

        assertEquals(List.of("lists.pika"), filesNamed("lists"));
        assertEquals(List.of("mine.c", "mine.pika"), filesNamed("mine"));
        assertEquals(OWN_C, read("main.c"));
        build();
        assertContains("total", read("lists.c"));
    }

    @Test
    void aFileOfTheUsersIsNeverOverwritten() throws Exception {
        IFile own = write("lists.c", OWN_C);
        PikaEditor editor = open("lists.pika", LISTS);

        assertEquals(OWN_C, read("lists.c"));
        assertFalse(own.isDerived());
        assertContains("did not generate", problems("lists.pika"));
        assertEquals(1, annotated(editor, ERROR).size(), "only a build finds this, so its marker is drawn");

        own.move(IPath.fromOSString("mine.c"), true, null);
        settle();
        assertEquals(List.of(), problems("lists.pika"));
        assertContains("total", read("lists.c"));
    }

    @Test
    void anImportThatCCannotIncludeIsDrawnInTheEditor() throws Exception {
        write("what??.pika", LISTS);
        PikaEditor editor = open("user.pika", IMPORTER.replace("lists.pika", "what??.pika"));
        assertContains("C cannot include", problems("user.pika"));
        assertEquals(1, annotated(editor, ERROR).size());
    }

    @Test
    void aCancelledBuildStopsAndTheNextOneFinishesIt() throws Exception {
        setAutoBuilding(false);
        write("a.pika", LISTS);
        write("b.pika", LISTS);
        NullProgressMonitor impatient = new NullProgressMonitor() {
            @Override
            public void subTask(String name) {
                setCanceled(isCanceled() || name.equals("Compiling b.pika"));
            }
        };

        assertThrows(
                OperationCanceledException.class,
                () -> project.build(IncrementalProjectBuilder.INCREMENTAL_BUILD, impatient));
        assertContains("total", read("a.c"));
        assertEquals(List.of("b.pika"), filesNamed("b"));

        build();
        assertContains("total", read("b.c"));
    }

    /** Builds, and gives the sources that the progress names. */
    private List<String> build() throws Exception {
        List<String> compiled = new ArrayList<>();
        project.build(IncrementalProjectBuilder.INCREMENTAL_BUILD, new NullProgressMonitor() {
            @Override
            public void subTask(String name) {
                if (name.startsWith("Compiling ")) {
                    compiled.add(name.substring("Compiling ".length()));
                }
            }
        });
        return compiled;
    }

    private void setAutoBuilding(boolean on) throws Exception {
        IWorkspaceDescription description = workspace.getDescription();
        description.setAutoBuilding(on);
        workspace.setDescription(description);
        settle();
    }
}
