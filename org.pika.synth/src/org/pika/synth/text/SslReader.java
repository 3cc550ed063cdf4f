package org.pika.synth.text;

import java.util.List;
import java.util.Set;
import org.pika.synth.ssl.Heaplet;
import org.pika.synth.ssl.Location;
import org.pika.synth.ssl.Specification;
import org.pika.synth.ssl.Term;

/** Reads the pieces of SSL one by one, for a format that embeds them. Errors are {@link SslException}s. */
public final class SslReader {
    private final SslTokenStream tokens;
    private final TermParser terms;
    private final AssertionParser assertions;

    public SslReader(SslSource source, Set<String> constructors) {
        SslSource plain = source.plain();
        tokens = new SslTokenStream(
                source.path(), SslLexer.tokens(plain, 0, plain.text().length()), warning -> {});
        terms = new TermParser(tokens, constructors);
        assertions = new AssertionParser(tokens, terms);
    }

    /** Where the next piece starts. */
    public Location location() {
        return tokens.peek().location();
    }

    public boolean accept(String keywordOrSymbol) {
        return tokens.accept(keywordOrSymbol);
    }

    public void expect(String keywordOrSymbol) {
        tokens.expect(keywordOrSymbol);
    }

    public SslException expected(String what) {
        return tokens.expected(what);
    }

    public String name() {
        return tokens.name("a name");
    }

    /** {@code (a, b)}. */
    public List<String> names() {
        tokens.expect("(");
        return tokens.commaSeparated(")", this::name);
    }

    public String string() {
        return tokens.string();
    }

    public int count() {
        return tokens.count("a number");
    }

    public Term term() {
        return terms.term();
    }

    /** {@code (a, b + 1)}. */
    public List<Term> terms() {
        return terms.arguments();
    }

    public Heaplet heaplet() {
        return assertions.heaplet();
    }

    /** A goal, without its {@code { ?? }}. */
    public Specification specification() {
        return new SpecificationParser(tokens, assertions).specification(Set.of(), () -> true);
    }
}
