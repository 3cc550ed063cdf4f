package org.pika.lang.ui.editor;

import org.eclipse.jface.text.DocumentCommand;
import org.eclipse.jface.text.IAutoEditStrategy;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.TextUtilities;
import org.pika.lang.ide.EditorServices;
import org.pika.lang.ui.preferences.Preferences;

/** Closes brackets and quotes, types over the closing ones, and indents a new line. */
final class SmartTyping implements IAutoEditStrategy {
    private static final String OPENERS = "([{\"'";
    private static final String CLOSERS = ")]}\"'";

    @Override
    public void customizeDocumentCommand(IDocument document, DocumentCommand command) {
        String text = document.get();
        String before = text.substring(0, command.offset);
        String after = text.substring(command.offset + command.length);
        if (TextUtilities.equals(document.getLegalLineDelimiters(), command.text) >= 0) {
            breakLine(command, before, after);
        } else if (Preferences.store().getBoolean(Preferences.CLOSE_BRACKETS)) {
            if (command.length == 0 && command.text.length() == 1) {
                type(command, before, after);
            } else if (command.length == 1
                    && command.text.isEmpty()
                    && isPair(text.charAt(command.offset), after)
                    && EditorServices.continuesAsCode(before)) {
                command.length++;
            }
        }
    }

    /** Between two brackets, the closing one gets a line of its own. */
    private static void breakLine(DocumentCommand command, String before, String after) {
        String newline = command.text;
        String line = before.substring(before.lastIndexOf('\n') + 1);
        command.text += EditorServices.indentAfter(before);
        if (!line.isBlank()) {
            command.length += (int) after.chars().takeWhile(each -> each == ' ').count();
            if (isPair(line.charAt(line.length() - 1), after)) {
                placeCursor(command, command.text.length());
                command.text += newline
                        + line.substring(0, line.length() - line.stripLeading().length());
            }
        }
    }

    private static void type(DocumentCommand command, String before, String after) {
        char typed = command.text.charAt(0);
        int opener = OPENERS.indexOf(typed);
        if (CLOSERS.indexOf(typed) >= 0 && after.startsWith(command.text) && closes(typed, before, after)) {
            command.length = 1;
        } else if (opener >= 0
                && hasRoom(after)
                && !(typed == '\'' && endsInName(before))
                && EditorServices.continuesAsCode(before)) {
            command.text += CLOSERS.charAt(opener);
            placeCursor(command, 1);
        }
    }

    /** Whether the character after the cursor does the typed one's job already. */
    private static boolean closes(char closer, String before, String after) {
        char opener = OPENERS.charAt(CLOSERS.indexOf(closer));
        if (opener == closer) {
            return !before.replace("\\\\", "").endsWith("\\")
                    && (closer == '\'' || !EditorServices.continuesAsCode(before));
        }
        String line = before.substring(before.lastIndexOf('\n') + 1)
                + after.lines().findFirst().orElse("");
        return line.chars()
                        .map(each -> each == opener ? 1 : each == closer ? -1 : 0)
                        .sum()
                <= 0;
    }

    private static boolean isPair(char opener, String after) {
        int kind = OPENERS.indexOf(opener);
        return kind >= 0 && after.startsWith(CLOSERS.substring(kind, kind + 1));
    }

    /** In front of a word, the user is about to wrap it. */
    private static boolean hasRoom(String after) {
        return after.isEmpty() || Character.isWhitespace(after.charAt(0)) || ")]},;".indexOf(after.charAt(0)) >= 0;
    }

    private static boolean endsInName(String before) {
        return !before.isEmpty()
                && (Character.isJavaIdentifierPart(before.charAt(before.length() - 1)) || before.endsWith("'"));
    }

    private static void placeCursor(DocumentCommand command, int distance) {
        command.caretOffset = command.offset + distance;
        command.shiftsCaret = false;
    }
}
