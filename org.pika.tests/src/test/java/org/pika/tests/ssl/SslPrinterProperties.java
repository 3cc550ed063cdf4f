package org.pika.tests.ssl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.fail;

import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.pika.synth.ssl.Access;
import org.pika.synth.ssl.Assertion;
import org.pika.synth.ssl.BinaryOp;
import org.pika.synth.ssl.Heaplet;
import org.pika.synth.ssl.Term;
import org.pika.synth.ssl.UnaryOp;
import org.pika.synth.text.SslParser;
import org.pika.synth.text.SslPrinter;
import org.pika.synth.text.SslSource;

class SslPrinterProperties {
    @Provide
    Arbitrary<Term> terms() {
        Arbitrary<Term> leaves = Arbitraries.oneOf(
                Arbitraries.of("a", "i", "#t'", "@r", "set", "not", "_", "a b`\\")
                        .map(Term.Var::new),
                Arbitraries.longs().map(Term.Int::new),
                Arbitraries.strings().ofMaxLength(3).map(text -> new Term.Trap(text, "\"\n")));
        return Arbitraries.recursive(
                () -> leaves,
                part -> Arbitraries.oneOf(
                        leaves,
                        Combinators.combine(Arbitraries.of(BinaryOp.all()), part, part)
                                .as(Term.Binary::new),
                        Combinators.combine(Arbitraries.of(BinaryOp.all()), part, leaves)
                                .as(Term.Binary::new),
                        Combinators.combine(Arbitraries.of(UnaryOp.class), part).as(Term.Unary::new),
                        Combinators.combine(part, part, part).as(Term.Conditional::new),
                        part.map(value -> new Term.Is(value, "C")),
                        part.list().ofMaxSize(2).map(Term.SetOf::new),
                        part.list().ofMaxSize(2).map(Term.Interval::new)),
                3);
    }

    @Property(tries = 500)
    void whatIsPrintedIsReadBackWithoutAWarning(@ForAll("terms") Term term) {
        Assertion assertion = new Assertion(
                List.of(new Term.Relation("r", List.of(term))),
                List.of(new Heaplet.Cell(new Term.Var("x"), 1, term, Access.CONSTANT)));
        SslSource source = new SslSource("a.sus", "void f() " + SslPrinter.assertion(assertion) + " { emp }");
        assertEquals(
                assertion,
                SslParser.parse(source, List.of(), warning -> fail(source.text() + warning))
                        .specifications()
                        .get("f")
                        .pre());
    }
}
