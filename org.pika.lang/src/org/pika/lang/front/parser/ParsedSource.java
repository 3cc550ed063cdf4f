package org.pika.lang.front.parser;

import com.google.common.collect.RangeMap;
import java.util.Collection;
import java.util.List;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.eclipse.xtext.parser.IParseResult;
import org.eclipse.xtext.parser.ParseResult;
import org.pika.lang.errors.Diagnostic;
import org.pika.lang.pika.Declaration;

/** A parse result with its mistakes in the user's words. Their positions do not name the file yet. */
public final class ParsedSource extends ParseResult {
    private final List<Diagnostic> mistakes;
    private final RangeMap<Integer, String> unread;

    ParsedSource(IParseResult result, List<Diagnostic> mistakes, RangeMap<Integer, String> unread) {
        super(result.getRootASTElement(), result.getRootNode(), !mistakes.isEmpty());
        this.mistakes = List.copyOf(mistakes);
        this.unread = unread;
    }

    public List<Diagnostic> mistakes() {
        return mistakes;
    }

    /** The text of each declaration that has a mistake. */
    public Collection<String> brokenTexts() {
        return unread.asMapOfRanges().values();
    }

    /** Whether a declaration has a mistake, so that any part of it may be missing or misread. */
    public boolean isBroken(Declaration declaration) {
        return unread.get(NodeModelUtils.getNode(declaration).getTotalOffset()) != null;
    }
}
