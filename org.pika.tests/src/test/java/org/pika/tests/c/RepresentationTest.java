package org.pika.tests.c;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pika.lang.build.Compiled;
import org.pika.lang.build.Destination;
import org.pika.lang.build.OutputKind;
import org.pika.lang.build.PikaCompiler;
import org.pika.synth.representation.Discriminant;
import org.pika.synth.representation.Extent;
import org.pika.synth.representation.RepresentationReader;
import org.pika.synth.ssl.SslFile;
import org.pika.synth.text.SslParser;

/** The model that the front end builds is the one that the back end recovers from SSL. */
class RepresentationTest {
    private static final String LAYOUTS = """
            data Colour := Red | Black;
            C : Colour >-> layout[x];
            C Red := x == -3;
            C Black := x == 7;
            data Tree := Leaf | One Bool Colour | Two Tree Int Tree;
            T : Tree >-> layout[x, up];
            T Leaf := emp;
            T (One b c) := (x+1) :-> 0, (x+3) :-> b, x :-> c, C c;
            T (Two l n r) := (x+1) :-> -1, (x+4) :-> l, (x+2) :-> n, x :-> r, (x+5) :-> up, T l [x], T r [up];
            data Way := A | B | D;
            W : Way >-> layout[x];
            W A := x :-> 0, (x+1) :-> 0;
            W B := x :-> 0, (x+1) :-> 1;
            W D := x :-> 1, (x+1) :-> 0;
            """;

    @ParameterizedTest
    @ValueSource(strings = {"C", "T", "W"})
    void sslCarriesTheWholeModel(String layout) {
        Compiled compiled = compile();
        SslFile file = SslParser.parse(compiled.texts().get(OutputKind.SSL));
        assertEquals(
                compiled.program().layouts().get(layout).representation(),
                RepresentationReader.read(file.predicates().get(layout), file));
    }

    @Test
    void theModelStatesHowConstructorsAreToldApart() {
        assertEquals(
                List.of(
                        new Discriminant.ByWord(),
                        new Discriminant.ByTag(Extent.ofCell(1)),
                        new Discriminant.ByAllTags()),
                compile().program().layouts().values().stream()
                        .map(each -> each.representation().discriminant())
                        .toList());
    }

    private static Compiled compile() {
        return new PikaCompiler(file -> LAYOUTS)
                .compile(Path.of("shapes.pika"), Destination.BESIDE_SOURCES)
                .value()
                .orElseThrow();
    }
}
