package org.pika.tests.workbench;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IWorkspace;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.ILogListener;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Platform;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.text.Position;
import org.eclipse.jface.text.source.IAnnotationModel;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.console.ConsolePlugin;
import org.eclipse.ui.console.IConsole;
import org.eclipse.ui.console.TextConsole;
import org.eclipse.ui.dialogs.ContainerGenerator;
import org.eclipse.ui.handlers.IHandlerService;
import org.eclipse.ui.ide.IDE;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.pika.lang.ui.PikaUi;
import org.pika.lang.ui.builder.Markers;
import org.pika.lang.ui.builder.PikaNature;
import org.pika.lang.ui.editor.LiveEditor;
import org.pika.lang.ui.editor.PikaEditor;

/** Gives each test an empty Pika project, and fails it if it leaves anything in the error log. */
abstract class InWorkbench {
    static final String ERROR = "org.eclipse.ui.workbench.texteditor.error";

    static final String LISTS = """
            data List := Nil | Cons Int List;

            Sll : List >-> layout[x];
            Sll Nil := emp;
            Sll (Cons head tail) := x :-> head, (x+1) :-> tail, Sll tail;

            -- Adds up a list.
            total : List -> Int;
            total Nil := 0;
            total (Cons n rest) := n + total rest;

            %generate total [Sll] Int
            """;

    static final String IMPORTER = """
            import "lists.pika";

            twice : List -> Int;
            twice xs := 2 * total xs;

            %generate twice [Sll] Int
            """;

    final IWorkbenchPage page = PikaUi.activePage();
    final IWorkspace workspace = ResourcesPlugin.getWorkspace();
    final IProject project = workspace.getRoot().getProject("a project");
    private final List<IStatus> logged = new CopyOnWriteArrayList<>();
    private final ILogListener listener = (status, plugin) -> logged.add(status);

    @BeforeEach
    void createProject() throws Exception {
        Platform.addLogListener(listener);
        page.getWorkbenchWindow().getShell().forceActive();
        PikaNature.createProject(project, null);
    }

    @AfterEach
    void leaveNothingBehind() throws Exception {
        try {
            page.closeAllEditors(false);
            settle();
            for (IProject each : workspace.getRoot().getProjects()) {
                each.delete(true, true, null);
            }
            settle();
        } finally {
            Platform.removeLogListener(listener);
        }
        assertEquals(List.of(), logged, "the error log");
    }

    /** Waits for the builder, and for every job of Pika's. */
    static void settle() throws Exception {
        Ui.await("the jobs are done", () -> {
            Job.getJobManager().wakeUp(ResourcesPlugin.FAMILY_AUTO_BUILD);
            return Stream.of(ResourcesPlugin.FAMILY_AUTO_BUILD, ResourcesPlugin.FAMILY_MANUAL_BUILD, PikaUi.JOBS)
                    .allMatch(family -> Job.getJobManager().find(family).length == 0);
        });
        Ui.drain();
    }

    /** Creates or replaces a file, and waits for what follows from that. */
    IFile write(String name, String text) throws Exception {
        IFile file = project.getFile(name);
        new ContainerGenerator(file.getParent().getFullPath()).generateContainer(null);
        file.write(text.getBytes(StandardCharsets.UTF_8), true, false, false, null);
        settle();
        return file;
    }

    Path path(String name) {
        return project.getFile(name).getLocation().toPath();
    }

    String read(String name) throws Exception {
        return Files.readString(path(name));
    }

    /** The names of the project's files on disk that have this stem. */
    List<String> filesNamed(String stem) throws Exception {
        try (Stream<Path> files = Files.list(project.getLocation().toPath())) {
            return files.map(file -> file.getFileName().toString())
                    .filter(name -> name.startsWith(stem + "."))
                    .sorted()
                    .toList();
        }
    }

    /** Each marker as {@code line: message}. */
    List<String> problems(String name) throws Exception {
        return Arrays.stream(project.getFile(name).findMarkers(Markers.PROBLEM, true, IResource.DEPTH_ZERO))
                .map(marker ->
                        marker.getAttribute(IMarker.LINE_NUMBER, 0) + ": " + marker.getAttribute(IMarker.MESSAGE, ""))
                .toList();
    }

    PikaEditor open(String name, String text) throws Exception {
        PikaEditor editor = (PikaEditor) IDE.openEditor(page, write(name, text));
        settle();
        return editor;
    }

    void save(PikaEditor editor, String text) throws Exception {
        editor.document().set(text);
        page.saveEditor(editor, false);
        settle();
    }

    /** Puts the cursor at the start of the first occurrence of a text. */
    static void goTo(LiveEditor editor, String text) throws Exception {
        int offset = editor.document().get().indexOf(text);
        assertTrue(offset >= 0, text);
        editor.selectAndReveal(offset, 0);
        settle();
    }

    /** Runs one of Pika's commands as its key would. */
    void command(String name) throws Exception {
        page.getActivePart().getSite().getService(IHandlerService.class).executeCommand(PikaUi.ID + "." + name, null);
        settle();
    }

    /** The stretches of text that carry annotations of a type, in order. */
    static List<String> annotated(LiveEditor editor, String type) {
        IAnnotationModel model = editor.viewer().getAnnotationModel();
        List<Position> positions = new ArrayList<>();
        model.getAnnotationIterator().forEachRemaining(annotation -> {
            if (type.equals(annotation.getType())) {
                positions.add(model.getPosition(annotation));
            }
        });
        positions.sort((one, other) -> one.offset - other.offset);
        String text = editor.document().get();
        return positions.stream()
                .map(position -> text.substring(position.offset, position.offset + position.length))
                .toList();
    }

    /** The console whose title has this text, once there is one. */
    static TextConsole console(String title) throws Exception {
        Callable<Optional<IConsole>> search = () -> Arrays.stream(
                        ConsolePlugin.getDefault().getConsoleManager().getConsoles())
                .filter(console -> console.getName().contains(title))
                .findFirst();
        Ui.await("the console " + title + " opens", () -> search.call().isPresent());
        return (TextConsole) search.call().orElseThrow();
    }

    static void assertContains(String expected, Object actual) {
        assertTrue(actual.toString().contains(expected), () -> "expected <" + expected + "> in <" + actual + ">");
    }
}
