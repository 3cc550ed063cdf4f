package org.pika.lang.parser;

import java.util.List;
import org.eclipse.xtext.parser.IParseResult;
import org.eclipse.xtext.parser.ParseResult;
import org.pika.lang.errors.Diagnostic;

/** A parse result with its mistakes in the user's words. Their positions do not name the file yet. */
public final class ParsedSource extends ParseResult {
    private final List<Diagnostic> mistakes;

    ParsedSource(IParseResult result, List<Diagnostic> mistakes) {
        super(result.getRootASTElement(), result.getRootNode(), !mistakes.isEmpty());
        this.mistakes = List.copyOf(mistakes);
    }

    public List<Diagnostic> mistakes() {
        return mistakes;
    }
}
