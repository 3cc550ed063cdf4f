package org.pika.tests.workbench;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.jface.text.source.inlined.LineContentAnnotation;
import org.eclipse.jface.text.source.projection.ProjectionViewer;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.graphics.Color;
import org.eclipse.ui.ide.IDE;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pika.lang.source.Sources;
import org.pika.lang.ui.Colour;
import org.pika.lang.ui.editor.PikaEditor;
import org.pika.lang.ui.preferences.Preferences;

class EditorTest extends InWorkbench {
    @Test
    void namesAreColouredByWhatTheyName() throws Exception {
        PikaEditor editor = open("lists.pika", LISTS);

        assertEquals(Colour.KEYWORD.get(), colourOf(editor, "data"));
        assertEquals(Colour.TYPE.get(), colourOf(editor, "List >->"));
        assertEquals(Colour.LAYOUT.get(), colourOf(editor, "Sll tail"));
        assertEquals(Colour.CONSTRUCTOR.get(), colourOf(editor, "Cons n"));
        assertEquals(Colour.FUNCTION.get(), colourOf(editor, "total rest"));
        assertEquals(Colour.COMMENT.get(), colourOf(editor, "Adds"));
    }

    @Test
    void aBlockCommentRecoloursTheLinesThatItCovers() throws Exception {
        PikaEditor editor = open("lists.pika", LISTS + "-- -}\n");

        editor.document().replace(0, 0, "{- ");
        assertEquals(Colour.COMMENT.get(), colourOf(editor, "%generate"));

        editor.document().replace(0, 3, "");
        assertEquals(Colour.DIRECTIVE.get(), colourOf(editor, "%generate"));
    }

    @Test
    void errorsComeAndGoWithoutASave() throws Exception {
        PikaEditor editor = open("lists.pika", LISTS);

        editor.document().set(LISTS.replace("n + total", "n + totl"));
        Ui.awaitEqual(List.of("totl"), () -> annotated(editor, ERROR));
        assertEquals(List.of(), problems("lists.pika"));

        editor.document().set(LISTS);
        Ui.awaitEqual(List.of(), () -> annotated(editor, ERROR));
    }

    @Test
    void theTabIsMarkedWhileThereIsAnError() throws Exception {
        PikaEditor editor = open("lists.pika", LISTS);
        Object plain = editor.getTitleImage();
        editor.document().set(LISTS + "wrong");
        Ui.await("it is marked", () -> editor.getTitleImage() != plain);
        editor.document().set(LISTS);
        Ui.awaitEqual(plain, editor::getTitleImage);
    }

    @Test
    void anImporterSeesUnsavedTextUntilThatIsDiscarded() throws Exception {
        PikaEditor lists = open("lists.pika", LISTS);
        PikaEditor user = open("user.pika", IMPORTER);

        lists.document().set(LISTS.replace("total", "sum"));
        Ui.awaitEqual(List.of("total"), () -> annotated(user, ERROR));

        page.closeEditor(lists, false);
        Ui.awaitEqual(List.of(), () -> annotated(user, ERROR));
    }

    @Test
    void occurrencesOfTheNameAtTheCursorAreMarked() throws Exception {
        PikaEditor editor = open("lists.pika", LISTS);
        goTo(editor, "rest)");
        Ui.awaitEqual(List.of("rest", "rest"), () -> annotated(editor, "org.pika.lang.ui.occurrence"));
    }

    @Test
    void aCopyIsMarkedWithItsReasonUnlessHintsAreOff() throws Exception {
        PikaEditor editor =
                open("lists.pika", LISTS + "same : List -> List;\nsame xs := xs;\n%generate same [Sll] Sll\n");
        int copied = editor.document().get().indexOf("xs;");
        Ui.awaitEqual(List.of(copied, copied + "xs;".length()), () -> hintOffsets(editor));

        Preferences.store().setValue(Preferences.HINTS, false);
        try {
            Ui.awaitEqual(List.of(), () -> hintOffsets(editor));
        } finally {
            Preferences.store().setToDefault(Preferences.HINTS);
        }
    }

    @Test
    void aFoldStaysClosedWhileTextAboveItChanges() throws Exception {
        PikaEditor editor = open("lists.pika", LISTS);
        editor.viewer().doOperation(ProjectionViewer.COLLAPSE_ALL);
        assertFalse(editor.viewer().getTextWidget().getText().contains("total rest"));

        editor.document().replace(0, 0, "data Unit := Unit;\n");
        settle();
        assertFalse(editor.viewer().getTextWidget().getText().contains("total rest"));

        editor.viewer().doOperation(ProjectionViewer.EXPAND_ALL);
        assertContains("total rest", editor.viewer().getTextWidget().getText());
    }

    @Test
    void toggleCommentTogglesTheSelectedLines() throws Exception {
        PikaEditor editor = open("lists.pika", LISTS);
        editor.selectAndReveal(LISTS.indexOf("total Nil"), "total Nil := 0;\ntotal".length());

        command("toggleComment");
        assertContains("\n-- total Nil := 0;\n-- total (Cons", editor.document().get());

        command("toggleComment");
        assertEquals(LISTS, editor.document().get());
    }

    @Test
    void formatIsOneStepOfUndo() throws Exception {
        String untidy = LISTS.replace("Nil := 0", "Nil:=0").replace("n + total", "n+total");
        PikaEditor editor = open("lists.pika", untidy);

        command("format");
        assertContains(
                "total Nil := 0;\ntotal (Cons n rest) := n + total rest;",
                editor.document().get());

        editor.viewer().getUndoManager().undo();
        assertEquals(untidy, editor.document().get());
    }

    @Test
    void formatSelectsNothing() throws Exception {
        PikaEditor editor = open("lists.pika", LISTS.strip());
        editor.selectAndReveal(editor.document().getLength(), 0);
        command("format");
        assertEquals(LISTS, editor.document().get());
        assertEquals(0, editor.selection().getLength());
    }

    @Test
    void aFileOutsideTheWorkspaceIsChecked(@TempDir Path folder) throws Exception {
        Path file = Files.writeString(folder.resolve("alone.pika"), LISTS.replace("n + total", "n + totl"));
        PikaEditor editor = (PikaEditor) IDE.openEditor(page, file.toUri(), PikaEditor.ID, true);
        Ui.awaitEqual(List.of("totl"), () -> annotated(editor, ERROR));
    }

    @Test
    void theEditorAndTheCompilerReadTheSameTextInAnyEncoding() throws Exception {
        String text = ("-- caf\u00e9\n" + LISTS.replace("n + total", "n + totl")).replace("\n", "\r\n");
        List<byte[]> savings = List.of(
                text.getBytes(StandardCharsets.ISO_8859_1),
                ("\uFEFF" + text).getBytes(StandardCharsets.UTF_8),
                ("\uFEFF" + text).getBytes(StandardCharsets.UTF_16LE));
        for (byte[] bytes : savings) {
            String name = "saved" + savings.indexOf(bytes) + ".pika";
            project.getFile(name).create(bytes, IResource.NONE, null);
            PikaEditor editor = (PikaEditor) IDE.openEditor(page, project.getFile(name));
            assertEquals(text, editor.document().get());
            Ui.awaitEqual(List.of("totl"), () -> annotated(editor, ERROR));

            save(editor, text);
            assertEquals(text, Sources.disk().read(path(name)), name);
        }
    }

    @Test
    void aLegacyCodePageIsSavedAsUtf8AndTheHistoryKeepsItsBytes() throws Exception {
        String text = "-- caf\u00e9\n" + LISTS;
        byte[] legacy = text.getBytes(StandardCharsets.ISO_8859_1);
        IFile file = project.getFile("western.pika");
        file.create(legacy, IResource.NONE, null);
        save((PikaEditor) IDE.openEditor(page, file), text);

        assertEquals(text, read("western.pika"));
        try (InputStream earlier = file.getHistory(null)[0].getContents()) {
            assertArrayEquals(legacy, earlier.readAllBytes());
        }
    }

    @Test
    void aCodePageThatIsSetOnTheFileIsKept() throws Exception {
        String text = "-- \u0441\u043f\u0438\u0441\u043e\u043a\n" + LISTS;
        byte[] cyrillic = text.getBytes("windows-1251");
        IFile file = project.getFile("cyrillic.pika");
        file.create(cyrillic, IResource.NONE, null);
        file.setCharset("windows-1251", null);
        PikaEditor editor = (PikaEditor) IDE.openEditor(page, file);
        assertEquals(text, editor.document().get());

        save(editor, text);
        assertArrayEquals(cyrillic, Files.readAllBytes(path("cyrillic.pika")));
    }

    private static Color colourOf(PikaEditor editor, String text) {
        StyleRange style = editor.viewer()
                .getTextWidget()
                .getStyleRangeAtOffset(editor.document().get().indexOf(text));
        return style == null ? null : style.foreground;
    }

    private static List<Integer> hintOffsets(PikaEditor editor) {
        List<Integer> offsets = new ArrayList<>();
        editor.viewer().getAnnotationModel().getAnnotationIterator().forEachRemaining(annotation -> {
            if (annotation instanceof LineContentAnnotation hint && !hint.isMarkedDeleted()) {
                offsets.add(hint.getPosition().getOffset());
            }
        });
        return offsets.stream().sorted().toList();
    }
}
