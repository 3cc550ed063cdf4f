package org.pika.lang.ui.editor;

import java.util.function.Consumer;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.debug.core.ILaunchManager;
import org.eclipse.jface.text.ITextOperationTarget;
import org.eclipse.jface.text.ITextSelection;
import org.eclipse.ui.handlers.IHandlerService;
import org.pika.lang.ide.EditorServices;
import org.pika.lang.ide.api.Output;
import org.pika.lang.ui.BackgroundJob;
import org.pika.lang.ui.ResourcePaths;
import org.pika.lang.ui.launch.RunProgram;
import org.pika.lang.ui.live.TextEdits;
import org.pika.lang.ui.navigation.GeneratedCodeOpener;
import org.pika.lang.ui.navigation.ReferenceQuery;
import org.pika.lang.ui.outline.QuickOutline;
import org.pika.lang.ui.rename.RenameInPlace;
import org.pika.lang.ui.run.CheckCertificate;
import org.pika.lang.ui.run.RunTests;

/** What the editor's commands do. {@code plugin.xml} gives them their names, keys and menus. */
final class EditorCommands {
    static final String LINE_COMMENT = "--";

    private EditorCommands() {}

    static void activate(PikaEditor editor) {
        handle(editor, "openDeclaration", EditorCommands::openDeclaration);
        handle(editor, "findReferences", ReferenceQuery::start);
        handle(editor, "rename", RenameInPlace::start);
        handle(editor, "format", EditorCommands::format);
        handle(editor, "toggleComment", EditorCommands::toggleComment);
        handle(editor, "openSsl", each -> GeneratedCodeOpener.to(Output.SSL, each));
        handle(editor, "openC", each -> GeneratedCodeOpener.to(Output.C, each));
        handle(editor, "openDerivation", each -> GeneratedCodeOpener.to(Output.DERIVATION, each));
        handle(editor, "checkCertificate", EditorCommands::checkCertificate);
        // The platform handles a launch shortcut's key only once something has made it read the shortcuts.
        handle(editor, "runTests.run", each -> new RunTests().launch(each, ILaunchManager.RUN_MODE));
        handle(editor, "runProgram.run", each -> new RunProgram().launch(each, ILaunchManager.RUN_MODE));
    }

    static void activateOutline(LiveEditor editor) {
        handle(editor, "quickOutline", QuickOutline::open);
    }

    private static <E extends LiveEditor> void handle(E editor, String command, Consumer<E> effect) {
        IHandlerService handlers = editor.getSite().getService(IHandlerService.class);
        handlers.activateHandler("org.pika.lang.ui." + command, new AbstractHandler() {
            @Override
            public Object execute(ExecutionEvent event) {
                effect.accept(editor);
                return null;
            }
        });
    }

    private static void openDeclaration(PikaEditor editor) {
        editor.analysis().whenCurrent(analysis -> analysis.definition(editor.cursor())
                .ifPresentOrElse(
                        place -> ResourcePaths.open(editor.getSite().getPage(), place),
                        () -> editor.refuse("There is no declared name at the cursor.")));
    }

    private static void checkCertificate(PikaEditor editor) {
        if (editor.isDirty()) {
            editor.refuse("Save the file first: Coq checks what is on disk.");
        } else {
            new CheckCertificate().start(editor.analysis().file());
        }
    }

    private static void format(PikaEditor editor) {
        if (!editor.validateEditorInputState()) {
            return;
        }
        String text = editor.document().get();
        new BackgroundJob<>("Formatting", monitor -> EditorServices.format(text), edits -> {
                    if (editor.viewer() != null && editor.document().get().equals(text)) {
                        boolean nothingSelected = editor.selection().getLength() == 0;
                        TextEdits.apply(edits, editor.document());
                        if (nothingSelected) {
                            // The viewer widens the selection over text that is inserted at the cursor.
                            editor.viewer().setSelectedRange(editor.cursor(), 0);
                        }
                    }
                })
                .start();
    }

    private static void toggleComment(PikaEditor editor) {
        if (!editor.validateEditorInputState()) {
            return;
        }
        ITextSelection selection = editor.selection();
        boolean commented = editor.document()
                .get()
                .lines()
                .skip(selection.getStartLine())
                .limit(selection.getEndLine() - selection.getStartLine() + 1L)
                .allMatch(line -> line.stripLeading().startsWith(LINE_COMMENT));
        editor.viewer().doOperation(commented ? ITextOperationTarget.STRIP_PREFIX : ITextOperationTarget.PREFIX);
    }
}
