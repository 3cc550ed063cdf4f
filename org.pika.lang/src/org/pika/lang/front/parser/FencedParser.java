package org.pika.lang.front.parser;

import com.google.common.collect.Range;
import com.google.common.collect.RangeMap;
import com.google.common.collect.TreeRangeMap;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.antlr.runtime.BitSet;
import org.antlr.runtime.IntStream;
import org.antlr.runtime.MismatchedTokenException;
import org.antlr.runtime.RecognitionException;
import org.antlr.runtime.Token;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.GrammarUtil;
import org.eclipse.xtext.Keyword;
import org.eclipse.xtext.RuleCall;
import org.eclipse.xtext.parser.ParseException;
import org.pika.lang.errors.Diagnostic;
import org.pika.lang.errors.Problem;
import org.pika.lang.errors.SyntaxProblem;
import org.pika.lang.parser.antlr.internal.InternalPikaParser;
import org.pika.lang.services.PikaGrammarAccess;
import org.pika.lang.source.SourceLimits;
import org.pika.lang.source.SourceText;

/** One run of the generated parser, in which the first mistake of a declaration ends that declaration. */
final class FencedParser extends InternalPikaParser {
    /** Beyond this the file is hardly Pika, and more messages would not help. */
    private static final int MOST_MISTAKES = 25;

    /** The tokens that open a construct. So does a minus sign that negates. */
    private static final Set<String> OPENERS =
            Set.of("(", "[", "@", "let", "if", "case", "\\", "not", "instantiate", "lower", "addr", "Ptr");

    private static final int MODEL_DEPTH = 0;
    private static final int DECLARATION_DEPTH = 1;

    /** Whether a mistake ends the whole text or one declaration. */
    enum Mode {
        STRICT,
        RECOVERING
    }

    private final FencedTokenStream stream;
    private final Mode mode;
    private final Keyword negation;
    private final List<Keyword> selectors;
    private final List<Diagnostic> mistakes = new ArrayList<>();

    /** The depths of the running rules that have opened a construct. */
    private final Deque<Integer> open = new ArrayDeque<>();

    /** Functions whose name is the mistake, which each of their equations repeats. */
    private final Set<String> badNames = new HashSet<>();

    private final RangeMap<Integer, String> unread = TreeRangeMap.create();

    private VisibleTokens tokens;
    private int previousStart;
    private int start;
    private int end;
    private boolean failed;

    FencedParser(FencedTokenStream stream, PikaGrammarAccess grammar, Mode mode) {
        super(stream, grammar);
        this.stream = stream;
        this.mode = mode;
        negation = grammar.getSignedAccess().findKeywords("-").get(0);
        selectors = grammar.getSelectionAccess().findKeywords(".", "{");
    }

    ParsedSource read(String rule) {
        try {
            return new ParsedSource(parse(rule), mistakes, unread);
        } catch (RecognitionException unrecovered) {
            throw new ParseException(unrecovered.getMessage(), unrecovered);
        }
    }

    @Override
    protected void enterRule() {
        if (mode == Mode.RECOVERING && state._fsp == MODEL_DEPTH) {
            stream.expectDeclaration();
        } else if (mode == Mode.RECOVERING && state._fsp == DECLARATION_DEPTH) {
            previousStart = start;
            start = tokens().fromStream(stream.index());
            if (start >= end) {
                end = new DeclarationStarts(tokens()).after(start);
            }
            stream.fenceAt(tokens().toStream(end));
            failed = false;
            open.clear();
        }
    }

    @Override
    protected void leaveRule() {
        super.leaveRule();
        while (!open.isEmpty() && open.peek() >= state._fsp) {
            open.pop();
        }
    }

    @Override
    protected void afterParserOrEnumRuleCall() {
        super.afterParserOrEnumRuleCall();
        if (mode == Mode.RECOVERING && state._fsp == MODEL_DEPTH) {
            stream.expectDeclaration();
        }
    }

    @Override
    protected void newLeafNode(Token token, EObject grammarElement) {
        super.newLeafNode(token, grammarElement);
        boolean opens = grammarElement instanceof Keyword keyword && OPENERS.contains(keyword.getValue())
                || grammarElement == negation;
        // Each selection in a row makes the tree deeper, although one rule reads them all.
        if (opens && (open.isEmpty() || open.peek() < state._fsp) || selectors.contains(grammarElement)) {
            open.push(state._fsp);
        }
        if (open.size() > SourceLimits.NESTING && !failed) {
            int index = tokens().fromStream(token.getTokenIndex());
            fail(new SyntaxProblem.NestedTooDeeply(tokens().position(index), SourceLimits.NESTING));
        }
    }

    @Override
    protected Object recoverFromMismatchedToken(IntStream input, int type, BitSet follow) throws RecognitionException {
        throw new MismatchedTokenException(type, input);
    }

    @Override
    public void recover(IntStream input, RecognitionException cause) {
        if (failed) {
            return;
        }
        int limit = mode == Mode.RECOVERING ? end : tokens().size();
        int found = Math.min(tokens().fromStream(stream.furthest()), limit);
        // Marks the node model, by which Xtext's own services know of the mistake.
        reportError(cause);
        ExpectedSyntax expected = ExpectedSyntax.of(cause, currentRule()).after(tokens(), start, found);
        fail(new MistakeExplainer(tokens(), start, found, limit, expected).explain());
    }

    private void fail(Problem problem) {
        String head = tokens().text(start);
        if (mistakes.size() < MOST_MISTAKES && !badNames.contains(head)) {
            mistakes.add(problem.diagnostic());
        }
        if (problem instanceof SyntaxProblem.InvalidName && problem.position().equals(tokens().position(start))) {
            badNames.add(head);
        }
        if (mode == Mode.RECOVERING) {
            // After a `;` too many, this is the rest of the declaration before it.
            boolean continues = tokens.is(start, "|", "otherwise", ",", "(") && !tokens.is(start + 1, "*", "**");
            unread.put(
                    Range.closedOpen(
                            tokens.after(start - 1).offset(),
                            tokens.after(end - 1).offset()),
                    (continues ? tokens.text(previousStart) + "\n" : "") + tokens.text(start, end - 1));
        }
        failed = true;
        stream.skipToFence();
    }

    private String currentRule() {
        EObject element = getCurrentNode().getGrammarElement();
        if (element instanceof RuleCall call) {
            return call.getRule().getName();
        }
        return element == null ? "" : GrammarUtil.containingRule(element).getName();
    }

    private VisibleTokens tokens() {
        if (tokens == null) {
            tokens = new VisibleTokens(
                    stream,
                    new SourceText(Path.of(""), getCurrentNode().getRootNode().getText()));
        }
        return tokens;
    }
}
