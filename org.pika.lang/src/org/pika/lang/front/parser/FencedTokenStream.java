package org.pika.lang.front.parser;

import org.antlr.runtime.Token;
import org.antlr.runtime.TokenSource;
import org.eclipse.xtext.parser.antlr.ITokenDefProvider;
import org.eclipse.xtext.parser.antlr.XtextTokenStream;
import org.pika.lang.parser.antlr.internal.InternalPikaParser;

/** Tokens that seem to end at a fence, so that a broken declaration cannot run into the next one. */
final class FencedTokenStream extends XtextTokenStream {
    private int fence = Integer.MAX_VALUE;
    private int furthest;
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

    /** The index of the furthest token that the parser has looked at, which is the one that it could not use. */
    int furthest() {
        return furthest;
    }

    void skipToFence() {
        while (LA(1) != Token.EOF) {
            consume();
        }
    }

    @Override
    public int LA(int distance) {
        int type = super.LA(distance);
        int index = getTokenIndex(LT(distance));
        furthest = Math.max(furthest, index);
        if (type == Token.EOF) {
            return type;
        }
        if (betweenDeclarations) {
            return InternalPikaParser.RULE_LOWER;
        }
        return index < fence ? type : Token.EOF;
    }
}
