package org.pika.lang.front.parser;

import org.antlr.runtime.CharStream;
import org.eclipse.xtext.nodemodel.impl.NodeModelBuilder;
import org.eclipse.xtext.parser.IParseResult;
import org.pika.lang.parser.antlr.PikaParser;
import org.pika.lang.stack.DeepStack;

/**
 * Parses by the grammar alone. If that fails, parses again a declaration at a time, so that each mistake is reported
 * once and the declarations after it are still read.
 */
public class RecoveringParser extends PikaParser {
    @Override
    protected IParseResult doParse(String rule, CharStream text, NodeModelBuilder nodes, int lookAhead) {
        return DeepStack.call(() -> {
            ParsedSource strict = attempt(rule, text, nodes, FencedParser.Mode.STRICT);
            if (strict.mistakes().isEmpty() || !rule.equals(getDefaultRuleName())) {
                return strict;
            }
            text.seek(0);
            return attempt(rule, text, createNodeModelBuilder(), FencedParser.Mode.RECOVERING);
        });
    }

    private ParsedSource attempt(String rule, CharStream text, NodeModelBuilder nodes, FencedParser.Mode mode) {
        FencedTokenStream stream = new FencedTokenStream(createLexer(text), getTokenDefProvider());
        setInitialHiddenTokens(stream);
        FencedParser parser = new FencedParser(stream, getGrammarAccess(), mode);
        parser.setTokenTypeMap(getTokenDefProvider().getTokenDefMap());
        parser.setSyntaxErrorProvider(getSyntaxErrorProvider());
        parser.setNodeModelBuilder(nodes);
        parser.setSemanticModelBuilder(getElementFactory());
        return parser.read(rule);
    }

    @Override
    protected NodeModelBuilder createNodeModelBuilder() {
        return new NodeModelBuilder();
    }

    /** An edit can change how the text around it lexes and recovers, so the whole file is read again. */
    @Override
    protected boolean isReparseSupported() {
        return false;
    }
}
