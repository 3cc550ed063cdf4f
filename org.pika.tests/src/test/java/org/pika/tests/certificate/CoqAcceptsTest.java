package org.pika.tests.certificate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.pika.tests.certificate.Certificates.assertAccepted;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.pika.lang.build.Destination;
import org.pika.lang.build.PikaCompiler;
import org.pika.lang.source.Sources;
import org.pika.tests.library.LibraryInstances;
import org.pika.tests.soundness.generator.ProgramGenerator;
import org.pika.tests.support.Project;

class CoqAcceptsTest {
    @Test
    void everyFeature() throws IOException {
        assertEquals(
                "Coq accepts 25 theorems and 10 examples, assuming Call'Int_to_Int_correct, hash_correct, shuffle_correct",
                assertAccepted(Certificates.of(Certificates.resource("features.pika"))));
    }

    @Test
    void callsThatWereScheduledLater() throws IOException {
        assertAccepted(Certificates.of(Certificates.resource("schedule.pika")));
    }

    @Test
    void lookupsThatWereFused() throws IOException {
        assertAccepted(Certificates.of(Certificates.resource("lookups.pika")));
    }

    @Test
    void aMatchThatIsRepeatedAndOneWithASingleArm() throws IOException {
        assertAccepted(Certificates.of(Certificates.resource("second_matches.pika")));
    }

    @Test
    void narrowPlaces() throws IOException {
        assertAccepted(Certificates.of(Certificates.resource("widths.pika")));
    }

    @Test
    void arraysAssumeOnlyTheirPrimitives() throws IOException {
        String summary = assertAccepted(Certificates.of(Certificates.resource("arrays.pika")));
        assertTrue(summary.matches(".* examples, assuming \\d+ primitives of arrays"), summary);
    }

    @Test
    void anExampleWithImports() throws IOException {
        assertAccepted(Certificates.of(Project.root().resolve("examples/survey/survey.pika")));
    }

    /** All of them take minutes: {@code -Dpika.library.step=1}. */
    @Test
    void instancesOfTheLibrary() throws IOException {
        String certificate = Certificates.of(LibraryInstances.program(Integer.getInteger("pika.library.step", 12)));
        assertEquals(
                List.of(),
                certificate
                        .lines()
                        .filter(line -> line.contains("No theorem speaks"))
                        .toList());
        assertAccepted(certificate);
    }

    @Test
    void bitOperators() throws IOException {
        assertEquals("Coq accepts 1 theorem and 3 examples", assertAccepted(Certificates.of("""
                %generate mix
                mix : Int -> Int -> Int;
                mix a n := a << n .^. a >> n .^. a >>> n .&. -2 .|. 4;
                %test mix (-16) 66 := 4611686018427387844;
                %test mix 1 (-1) := -9223372036854775804;
                %test mix 9 64 := 12;
                """)));
    }

    @Test
    void aCopyOfAValueWhosePartIsFoundToEqualAnother() throws IOException {
        assertAccepted(Certificates.of("""
                data List := Nil | Cons Int List;
                data Pair := Pair List List;
                data Both := Both Int Pair Pair;
                Items : List >-> layout packed;
                Pairs : Pair >-> layout packed;
                Boths : Both >-> layout packed;

                %generate twice [Items[mutable]] Boths
                twice : List -> Both;
                twice xs := let p := Pair xs Nil in let again := Both 0 p p in case xs of { Nil := again; Cons n _ := Both n p p };
                """));
    }

    @Test
    void anEmptyFile() throws IOException {
        assertEquals("Coq accepts 0 theorems and 0 examples", assertAccepted(Certificates.of("")));
    }

    @ParameterizedTest
    @EnumSource
    void longPrograms(LongPrograms shape) throws IOException {
        assertAccepted(Certificates.of(shape.source(shape == LongPrograms.NESTED_INLINING ? 8 : 60)));
    }

    static LongStream seeds() {
        return LongStream.rangeClosed(1, Long.getLong("pika.certificates", 4));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void generatedPrograms(long seed, @TempDir Path folder) throws IOException {
        Map<String, String> files = ProgramGenerator.generate(seed);
        for (Map.Entry<String, String> file : files.entrySet()) {
            Files.writeString(folder.resolve(file.getKey()), file.getValue());
        }
        Path importer = folder.resolve(files.keySet().iterator().next());
        assumeFalse(ProgramGenerator.excuses(new PikaCompiler(Sources.disk())
                .compile(importer, Destination.BESIDE_SOURCES)
                .diagnostics()));
        for (String name : files.keySet()) {
            assertAccepted(Certificates.of(folder.resolve(name)));
        }
    }
}
