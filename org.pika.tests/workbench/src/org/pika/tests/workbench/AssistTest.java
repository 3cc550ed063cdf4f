package org.pika.tests.workbench;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IResource;
import org.eclipse.jface.text.contentassist.ICompletionProposal;
import org.eclipse.jface.text.contentassist.ICompletionProposalExtension2;
import org.eclipse.jface.text.contentassist.ICompletionProposalExtension5;
import org.eclipse.jface.text.link.LinkedModeModel;
import org.eclipse.jface.text.source.ISourceViewer;
import org.eclipse.jface.text.source.IVerticalRuler;
import org.eclipse.jface.text.source.IVerticalRulerExtension;
import org.eclipse.jface.text.source.IVerticalRulerInfo;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableItem;
import org.eclipse.ui.editors.text.EditorsUI;
import org.eclipse.ui.ide.IDE;
import org.eclipse.ui.texteditor.ITextEditorActionConstants;
import org.junit.jupiter.api.Test;
import org.pika.lang.ui.assist.CompletionProcessor;
import org.pika.lang.ui.assist.HoverControl;
import org.pika.lang.ui.assist.PikaHover;
import org.pika.lang.ui.assist.QuickFixProcessor;
import org.pika.lang.ui.builder.Markers;
import org.pika.lang.ui.editor.LiveConfiguration;
import org.pika.lang.ui.editor.PikaEditor;

class AssistTest extends InWorkbench {
    @Test
    void theCompletionPopUpOffersOnlyLayoutsOfTheRightType() throws Exception {
        String more =
                "data Light := Off | On;\nSwitch : Light >-> layout[x];\nSwitch Off := x == 0;\nSwitch On := x == 1;\n"
                        + "Short : List >-> layout[x];\nShort Nil := emp;\nShort (Cons h t) := x :-> t, (x+1) :-> h, Short t;\n";
        PikaEditor editor = open("lists.pika", LISTS + more + "%generate again := total [S] Int\n");
        editor.selectAndReveal(editor.document().get().lastIndexOf(']'), 0);

        editor.viewer().doOperation(ISourceViewer.CONTENTASSIST_PROPOSALS);
        Ui.awaitEqual(
                List.of("Short", "Sll"),
                () -> offered().stream().map(row -> row.split(" ")[0]).sorted().toList());

        choose("Short");
        assertContains("total [Short] Int", editor.document().get());
    }

    @Test
    void aTemplateIsFilledInOnceForAllItsEqualStops() throws Exception {
        PikaEditor editor = open("lists.pika", LISTS + "lay");
        int end = editor.document().getLength();
        ICompletionProposal template =
                new CompletionProcessor(editor.analysis()).computeCompletionProposals(editor.viewer(), end)[0];

        ((ICompletionProposalExtension2) template).apply(editor.viewer(), '\0', 0, end);
        assertTrue(LinkedModeModel.hasInstalledModel(editor.document()));
        Ui.type(editor.viewer().getTextWidget(), "Mine");

        assertContains("\nMine : ", editor.document().get());
        assertTrue(editor.document()
                        .get()
                        .lines()
                        .filter(line -> line.startsWith("Mine "))
                        .count()
                > 1);
    }

    @Test
    void aTemplateIsPreviewedOnceAndStaysWhileItsNameIsTyped() throws Exception {
        PikaEditor editor = open("lists.pika", LISTS + "ge");
        int end = editor.document().getLength();
        ICompletionProposal template =
                new CompletionProcessor(editor.analysis()).computeCompletionProposals(editor.viewer(), end)[0];
        assertEquals(
                "%generate function",
                ((ICompletionProposalExtension5) template)
                        .getAdditionalProposalInfo(null)
                        .toString());

        editor.document().replace(end, 0, "n");
        assertTrue(((ICompletionProposalExtension2) template).validate(editor.document(), end + 1, null));
    }

    @Test
    void aQuickFixAskedForDuringTypingWaitsForTheAnalysis() throws Exception {
        PikaEditor editor = open("lists.pika", LISTS);
        editor.document().set(LISTS.replace("n + total", "n + totl"));
        editor.selectAndReveal(editor.document().get().indexOf("totl"), 0);

        editor.viewer().doOperation(ISourceViewer.QUICK_ASSIST);
        Ui.await("a fix is offered", () -> !offered().isEmpty());
        ICompletionProposal fix = new QuickFixProcessor(editor.analysis())
                .computeQuickAssistProposals(editor.viewer().getQuickAssistInvocationContext())[0];
        assertEquals("total (Cons n rest) := n + total rest;", fix.getAdditionalProposalInfo());
        choose("total");

        assertEquals(LISTS, editor.document().get());
    }

    @Test
    void theHoverGivesTheTypeAndTheCommentOrTheProblem() throws Exception {
        PikaEditor editor = open("lists.pika", LISTS.replace("Nil := 0", "Nil := nought"));

        assertContains("List -> Int", hover(editor, "total rest"));
        assertContains("Adds up a list.", hover(editor, "total rest"));
        assertContains("`nought`", hover(editor, "nought"));
    }

    @Test
    void theBulbOffersAnImportAndTheGutterTellsOfASavedErrorOnce() throws Exception {
        write("lists.pika", LISTS);
        PikaEditor editor = open("user.pika", "none : Int;\nnone := total [];\n");
        Object said = new LiveConfiguration(editor.analysis(), EditorsUI.getPreferenceStore())
                .getAnnotationHover(editor.viewer())
                .getHoverInfo(editor.viewer(), 1);
        assertEquals(2, said.toString().split("`total`", -1).length, said::toString);

        IVerticalRuler ruler = (IVerticalRuler) editor.getAdapter(IVerticalRulerInfo.class);
        ((IVerticalRulerExtension) ruler)
                .setLocationOfLastMouseButtonActivity(
                        0, editor.viewer().getTextWidget().getLinePixel(1) + 2);
        editor.getAction(ITextEditorActionConstants.RULER_CLICK).run();
        Ui.await("a fix is offered", () -> !offered().isEmpty());
        choose("lists.pika");
        assertContains("import \"lists.pika\";", editor.document().get());
    }

    @Test
    void theProblemsViewFixesTheTextAsItStands() throws Exception {
        PikaEditor editor = open("lists.pika", LISTS.replace("n + total", "n + totl"));
        editor.document().replace(0, 0, "-- unsaved\n");
        IMarker marker = project.findMarkers(Markers.PROBLEM, true, IResource.DEPTH_ONE)[0];
        assertTrue(IDE.getMarkerHelpRegistry().hasResolutions(marker));
        IDE.getMarkerHelpRegistry().getResolutions(marker)[0].run(marker);
        assertEquals("-- unsaved\n" + LISTS, editor.document().get());
    }

    @Test
    void aClickInTheHoverAppliesItsFix() throws Exception {
        PikaEditor editor = open("lists.pika", LISTS.replace("n + total", "n + totl"));
        HoverControl control = new HoverControl(editor.getSite().getShell());
        control.setInput(hover(editor, "totl"));
        control.setSize(600, 200);
        control.setVisible(true);
        StyledText text = Ui.inPopups(StyledText.class).get(0);
        Event click = new Event();
        click.setBounds(text.getTextBounds(
                text.getText().indexOf("'total'"), text.getText().indexOf("'total'")));
        click.y += click.height / 2;
        text.notifyListeners(SWT.MouseUp, click);
        assertEquals(LISTS, editor.document().get());
    }

    @Test
    void theParameterHintFollowsTheCursorUntilEscape() throws Exception {
        PikaEditor editor = open("lists.pika", LISTS + "one := Cons ");
        editor.selectAndReveal(editor.document().getLength(), 0);
        editor.viewer().doOperation(ISourceViewer.CONTENTASSIST_CONTEXT_INFORMATION);
        Ui.awaitEqual(List.of("Int"), AssistTest::stressed);
        Ui.type(editor.viewer().getTextWidget(), "1 ");
        Ui.awaitEqual(List.of("List"), AssistTest::stressed);
        Ui.type(editor.viewer().getTextWidget(), "" + SWT.ESC);
        assertEquals(List.of(), stressed());
    }

    @Test
    void aDotOffersNamesOnlyAfterAQualifier() throws Exception {
        String start = "import \"std/map\" as Map;\nsome := ";
        PikaEditor editor = open("maps.pika", start + "Map");
        editor.selectAndReveal(editor.document().getLength(), 0);
        editor.viewer().getTextWidget().setFocus();
        Ui.type(editor.viewer().getTextWidget(), ".");
        Ui.await("the module's names are offered", () -> offered().toString().contains("insert"));
        Ui.type(editor.viewer().getTextWidget(), "" + SWT.ESC);
        editor.document().set(start + "1 ");
        assertFalse(new CompletionProcessor(editor.analysis())
                .isCompletionProposalAutoActivation(
                        '.', editor.viewer(), editor.document().getLength()));
        for (String other : List.of("1.", "1; -- The end.", "\"a.")) {
            editor.document().set(start + other);
            assertEquals(
                    0,
                    new CompletionProcessor(editor.analysis())
                            .computeCompletionProposals(
                                    editor.viewer(), editor.document().getLength())
                            .length,
                    other);
        }
    }

    private static List<String> stressed() {
        return Ui.inPopups(StyledText.class).stream()
                .flatMap(text -> Arrays.stream(text.getStyleRanges())
                        .filter(range -> range.underline)
                        .map(range -> text.getTextRange(range.start, range.length)))
                .toList();
    }

    private static Object hover(PikaEditor editor, String text) {
        PikaHover hover = new PikaHover(editor.analysis());
        int offset = editor.document().get().indexOf(text);
        return hover.getHoverInfo2(editor.viewer(), hover.getHoverRegion(editor.viewer(), offset));
    }

    private static List<String> offered() {
        return Ui.inPopups(Table.class).stream()
                .flatMap(table -> Arrays.stream(table.getItems()))
                .map(TableItem::getText)
                .toList();
    }

    private static void choose(String part) {
        Table table = Ui.inPopups(Table.class).get(0);
        table.setSelection(Arrays.stream(table.getItems())
                .filter(item -> item.getText().contains(part))
                .findFirst()
                .orElseThrow());
        table.notifyListeners(SWT.DefaultSelection, null);
        Ui.drain();
    }
}
