package org.pika.lang.front.parser;

import org.eclipse.xtext.parser.DefaultEcoreElementFactory;
import org.eclipse.xtext.parser.IAstFactory;
import org.eclipse.xtext.parser.IParser;
import org.eclipse.xtext.parser.antlr.AntlrTokenDefProvider;
import org.eclipse.xtext.parser.antlr.AntlrTokenToStringConverter;
import org.eclipse.xtext.parser.antlr.SyntaxErrorMessageProvider;
import org.eclipse.xtext.resource.XtextResourceSet;
import org.eclipse.xtext.resource.impl.BinaryGrammarResourceFactoryImpl;
import org.eclipse.xtext.service.GrammarProvider;
import org.pika.lang.parser.antlr.PikaAntlrTokenFileProvider;
import org.pika.lang.pika.PikaPackage;
import org.pika.lang.services.PikaGrammarAccess;

/**
 * The grammar and the parser of this process. They are put together by hand, since Guice would first check all of
 * Xtext's services, which takes a fifth of a short command's time.
 */
public final class SharedParser {
    public static final PikaGrammarAccess GRAMMAR = grammar();
    public static final IParser PARSER = parser();

    private SharedParser() {}

    /** Makes both now, for a caller with time to spare. */
    public static void load() {}

    private static PikaGrammarAccess grammar() {
        XtextResourceSet resources = new XtextResourceSet();
        resources.getPackageRegistry().put(PikaPackage.eNS_URI, PikaPackage.eINSTANCE);
        resources
                .getResourceFactoryRegistry()
                .getExtensionToFactoryMap()
                .put("xtextbin", new BinaryGrammarResourceFactoryImpl());
        return new PikaGrammarAccess(new GrammarProvider("org.pika.lang.Pika", () -> resources));
    }

    private static IParser parser() {
        AntlrTokenDefProvider tokens = new AntlrTokenDefProvider();
        tokens.setAntlrTokenFileProvider(new PikaAntlrTokenFileProvider());
        RecoveringParser parser = new RecoveringParser();
        parser.setGrammarAccess(GRAMMAR);
        parser.setTokenDefProvider(tokens);
        parser.setLexerProvider(PikaLexer::new);
        parser.setElementFactory(elements());
        parser.setSyntaxErrorProvider(new SyntaxErrorMessageProvider());
        return parser;
    }

    private static IAstFactory elements() {
        AntlrTokenToStringConverter texts = new AntlrTokenToStringConverter();
        DefaultEcoreElementFactory factory = new DefaultEcoreElementFactory() {
            @Override
            protected Object getTokenAsStringIfPossible(Object value) {
                return texts.getTokenAsStringIfPossible(value);
            }
        };
        factory.setConverterService(new TokenValues());
        return factory;
    }
}
