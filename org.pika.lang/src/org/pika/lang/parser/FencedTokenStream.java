package org.pika.lang.parser;

import org.antlr.runtime.Token;
import org.antlr.runtime.TokenSource;
import org.eclipse.xtext.parser.antlr.ITokenDefProvider;
import org.eclipse.xtext.parser.antlr.XtextTokenStream;
import org.pika.lang.parser.antlr.internal.InternalPikaParser;

/** Tokens that seem to end at a fence, so that a broken declaration cannot run into the next one. */
final class FencedTokenStream extends XtextTokenStream {
    private int fence = Integer.MAX_VALUE;
    private boolean betweenDeclarations;

    FencedTokenStream(TokenSource source, ITokenDefProvider definitions) {
        super(source, definitions);
    }

    /** The parser is inside a declaration, which ends before this index. */
    void fenceAt(int index) {
        fence = index;
        betweenDeclarations = false;
    }

    /** The parser is between declarations, and must try to read one whatever comes next. */
    void expectDeclaration() {
        betweenDeclarations = true;
    }

    void skipToFence() {
        while (LA(1) != Token.EOF) {
            consume();
        }
    }

    @Override
    public int LA(int distance) {
        int type = super.LA(distance);
        if (type == Token.EOF) {
            return type;
        }
        if (betweenDeclarations) {
            return InternalPikaParser.RULE_LOWER;
        }
        return fence == Integer.MAX_VALUE || LT(distance).getTokenIndex() < fence ? type : Token.EOF;
    }
}
