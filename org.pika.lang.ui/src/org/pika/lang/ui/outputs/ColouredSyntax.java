package org.pika.lang.ui.outputs;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.jface.text.DocumentEvent;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.ITypedRegion;
import org.eclipse.jface.text.TextAttribute;
import org.eclipse.jface.text.presentation.IPresentationReconciler;
import org.eclipse.jface.text.presentation.PresentationReconciler;
import org.eclipse.jface.text.rules.DefaultDamagerRepairer;
import org.eclipse.jface.text.rules.EndOfLineRule;
import org.eclipse.jface.text.rules.IRule;
import org.eclipse.jface.text.rules.IToken;
import org.eclipse.jface.text.rules.IWordDetector;
import org.eclipse.jface.text.rules.MultiLineRule;
import org.eclipse.jface.text.rules.NumberRule;
import org.eclipse.jface.text.rules.RuleBasedScanner;
import org.eclipse.jface.text.rules.SingleLineRule;
import org.eclipse.jface.text.rules.Token;
import org.eclipse.jface.text.rules.WordRule;
import org.eclipse.swt.SWT;
import org.pika.lang.ui.Colour;

/** Just enough of a language's syntax to colour it. */
enum ColouredSyntax {
    C(
            "/*",
            "*/",
            "break case const continue default do else enum extern for goto if inline return sizeof static struct"
                    + " switch typedef union volatile while #define #else #endif #if #ifdef #ifndef #include",
            "bool char int int64_t long size_t uint64_t unsigned void NULL true false"),
    SSL(
            "/*",
            "*/",
            "as bounded data emp export extern free func function include indirect layout not partial predicate"
                    + " source ssl temploc trap",
            "bool int interval loc set void true false null"),
    COQ(
            "(*",
            "*)",
            "Context Definition End Example Fixpoint From Import Inductive Lemma Proof Qed Require Section Theorem"
                    + " else end exists forall fun if in let match then with",
            "Prop Type Z bool true false");

    private final String commentStart;
    private final String commentEnd;
    private final List<String> keywords;
    private final List<String> types;

    ColouredSyntax(String commentStart, String commentEnd, String keywords, String types) {
        this.commentStart = commentStart;
        this.commentEnd = commentEnd;
        this.keywords = List.of(keywords.split(" "));
        this.types = List.of(types.split(" "));
    }

    static ColouredSyntax of(String fileName) {
        return switch (fileName.substring(fileName.lastIndexOf('.') + 1)) {
            case "c", "h" -> C;
            case "v" -> COQ;
            default -> SSL;
        };
    }

    IPresentationReconciler reconciler() {
        DefaultDamagerRepairer colouring = new DefaultDamagerRepairer(scanner()) {
            /** Any keystroke may open or close a block comment. */
            @Override
            public IRegion getDamageRegion(ITypedRegion partition, DocumentEvent event, boolean partitioningChanged) {
                return partition;
            }
        };
        PresentationReconciler reconciler = new PresentationReconciler();
        reconciler.setDamager(colouring, IDocument.DEFAULT_CONTENT_TYPE);
        reconciler.setRepairer(colouring, IDocument.DEFAULT_CONTENT_TYPE);
        return reconciler;
    }

    private RuleBasedScanner scanner() {
        IToken comment = token(Colour.COMMENT, SWT.NORMAL);
        WordRule words = new WordRule(new Words(), new Token(new TextAttribute(null)));
        keywords.forEach(word -> words.addWord(word, token(Colour.KEYWORD, SWT.BOLD)));
        types.forEach(word -> words.addWord(word, token(Colour.TYPE, SWT.NORMAL)));
        List<IRule> rules = new ArrayList<>(List.of(
                new MultiLineRule(commentStart, commentEnd, comment, (char) 0, true),
                new SingleLineRule("\"", "\"", token(Colour.STRING, SWT.NORMAL), '\\'),
                words,
                new NumberRule(token(Colour.NUMBER, SWT.NORMAL))));
        if (this != COQ) {
            rules.add(0, new EndOfLineRule("//", comment));
        }
        RuleBasedScanner scanner = new RuleBasedScanner();
        scanner.setRules(rules.toArray(IRule[]::new));
        return scanner;
    }

    private static IToken token(Colour colour, int fontStyle) {
        return new Token(new TextAttribute(colour.get(), null, fontStyle));
    }

    private static final class Words implements IWordDetector {
        @Override
        public boolean isWordStart(char character) {
            return Character.isJavaIdentifierStart(character) || character == '#';
        }

        @Override
        public boolean isWordPart(char character) {
            return Character.isJavaIdentifierPart(character);
        }
    }
}
