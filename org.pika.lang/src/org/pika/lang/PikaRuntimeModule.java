package org.pika.lang;

import com.google.inject.Binder;
import com.google.inject.name.Names;
import org.eclipse.xtext.conversion.IValueConverterService;
import org.eclipse.xtext.formatting2.IFormatter2;
import org.eclipse.xtext.generator.IGenerator2;
import org.eclipse.xtext.linking.ILinker;
import org.eclipse.xtext.parser.IParser;
import org.eclipse.xtext.parser.antlr.Lexer;
import org.eclipse.xtext.parser.antlr.LexerBindings;
import org.eclipse.xtext.resource.XtextResource;
import org.eclipse.xtext.resource.XtextResourceSet;
import org.eclipse.xtext.scoping.IScopeProvider;
import org.eclipse.xtext.service.SingletonBinding;
import org.eclipse.xtext.validation.IResourceValidator;
import org.pika.lang.front.formatting.PikaFormatter;
import org.pika.lang.front.parser.PikaLexer;
import org.pika.lang.front.parser.RecoveringParser;
import org.pika.lang.front.parser.SharedParser;
import org.pika.lang.front.parser.TokenValues;
import org.pika.lang.front.resource.PikaResource;
import org.pika.lang.front.resource.SourceSet;
import org.pika.lang.front.scoping.EagerLinker;
import org.pika.lang.front.scoping.LexicalScopeProvider;
import org.pika.lang.front.validation.ComposedPikaValidator;
import org.pika.lang.front.validation.PikaResourceValidator;
import org.pika.lang.generator.PikaGenerator;
import org.pika.lang.services.PikaGrammarAccess;
import org.pika.lang.validation.PikaValidator;

/** Bindings for every use of the language. */
public class PikaRuntimeModule extends AbstractPikaRuntimeModule {
    /** Grammar elements are compared by identity, so every service must see the parser's. */
    public void configureGrammar(Binder binder) {
        binder.bind(PikaGrammarAccess.class).toProvider(() -> SharedParser.GRAMMAR);
    }

    @Override
    public Class<? extends Lexer> bindLexer() {
        return PikaLexer.class;
    }

    @Override
    public void configureRuntimeLexer(Binder binder) {
        binder.bind(Lexer.class)
                .annotatedWith(Names.named(LexerBindings.RUNTIME))
                .to(PikaLexer.class);
    }

    @Override
    public Class<? extends IParser> bindIParser() {
        return RecoveringParser.class;
    }

    @Override
    public Class<? extends IValueConverterService> bindIValueConverterService() {
        return TokenValues.class;
    }

    @Override
    public Class<? extends XtextResource> bindXtextResource() {
        return PikaResource.class;
    }

    @Override
    public Class<? extends XtextResourceSet> bindXtextResourceSet() {
        return SourceSet.class;
    }

    @Override
    public Class<? extends IScopeProvider> bindIScopeProvider() {
        return LexicalScopeProvider.class;
    }

    @Override
    public Class<? extends ILinker> bindILinker() {
        return EagerLinker.class;
    }

    public Class<? extends IFormatter2> bindIFormatter2() {
        return PikaFormatter.class;
    }

    public Class<? extends IResourceValidator> bindIResourceValidator() {
        return PikaResourceValidator.class;
    }

    @Override
    @SingletonBinding(eager = true)
    public Class<? extends PikaValidator> bindPikaValidator() {
        return ComposedPikaValidator.class;
    }

    public Class<? extends IGenerator2> bindIGenerator2() {
        return PikaGenerator.class;
    }
}
