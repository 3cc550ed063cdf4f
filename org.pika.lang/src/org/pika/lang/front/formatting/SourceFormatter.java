package org.pika.lang.front.formatting;

import java.nio.file.Path;
import java.util.List;
import org.eclipse.xtext.formatting2.FormatterRequest;
import org.eclipse.xtext.formatting2.regionaccess.ITextRegionAccess;
import org.eclipse.xtext.formatting2.regionaccess.TextRegionAccessBuilder;
import org.eclipse.xtext.preferences.MapBasedPreferenceValues;
import org.eclipse.xtext.util.ExceptionAcceptor;
import org.pika.lang.errors.CompileException;
import org.pika.lang.errors.Diagnostic;
import org.pika.lang.front.resource.PikaResource;
import org.pika.lang.front.resource.SourceSet;
import org.pika.lang.stack.DeepStack;

/** Formats whole texts, for the command line and the editors. A text must parse; its names and types do not matter. */
public final class SourceFormatter {
    private SourceFormatter() {}

    /** The formatted text, or the same text if it has a syntax error. */
    public static String format(String text) {
        try {
            return format(Path.of("untitled.pika"), text);
        } catch (CompileException broken) {
            return text;
        }
    }

    /** The formatted text of a file. Its syntax errors are thrown as a {@link CompileException}. */
    public static String format(Path file, String text) {
        return DeepStack.call(() -> {
            // Names do not matter here, so nothing is linked and no import is read.
            PikaResource resource = new SourceSet((model, problems) -> {})
                    .parse(file.toAbsolutePath().normalize(), text);
            List<Diagnostic> mistakes = resource.syntaxErrors();
            if (!mistakes.isEmpty()) {
                throw new CompileException(mistakes);
            }
            ITextRegionAccess regions =
                    new TextRegionAccessBuilder().forNodeModel(resource).create();
            FormatterRequest request = new FormatterRequest()
                    .setTextRegionAccess(regions)
                    .setPreferences(new MapBasedPreferenceValues())
                    .setExceptionHandler(ExceptionAcceptor.THROWING);
            request.setAllowIdentityEdits(false);
            return regions.getRewriter().renderToString(new PikaFormatter().format(request));
        });
    }
}
