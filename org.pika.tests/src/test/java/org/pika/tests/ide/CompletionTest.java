package org.pika.tests.ide;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pika.lang.ide.EditorServices;
import org.pika.lang.ide.api.Completion;
import org.pika.lang.ide.api.Edit;

class CompletionTest {
    private static final String FUNCTIONS = """
            scale : Sign -> List -> List;
            scale s xs := xs;
            fixed : Dll -> Int;
            fixed xs := 0;
            """;

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '#', textBlock = """
            %generate scale [@                              # Word
            %generate scale [Word, @                        # Sll, Dll
            %generate scale [@, Sll] Sll                    # Word
            %generate named := scale [Word, Sll[mutable]] @ # Sll, Dll
            %generate scale [Word, Sll[@                    # readonly, mutable
            %generate sum [Sll] @                           # Int, Ptr Int
            %generate sum [Sll] Ptr @                       # Int
            %generate sum [Sll, @                           # ''
            %generate fixed [@                              # Dll
            %generate sum @                                 # [Sll] Int, [Sll[mutable]] Int
            %generate su@                                   # sum
            %gen@                                           # %generate
            g : List -> Int; g xs := instantiate [@] Int sum xs;             # Sll, Dll
            g : List -> List; g xs := instantiate [@, Sll] Sll scale Plus xs; # Word
            g : List -> List; g xs := instantiate [Word, Sll] @ scale Plus xs; # Sll, Dll
            g : List -> Int; g xs := instantiate [Sll] Int @                 # sum, g
            g : List -> Int; g xs := sum (lower @ xs);                       # Sll, Dll
            g : List -> Int; g xs := sum (lower @ (Cons 1 xs));              # Sll, Dll
            g : List -> Int; g @                                             # Nil, Cons
            g : Sign -> List -> Int; g Plus Nil := 1; g @                    # Minus, Plus
            g : (Int -> Int) -> Int; g p := instantiate [Int] Int @          # p
            g : Sign -> Bool -> Int; g Plus @                                # true, false
            g : List -> Int; g (Cons 1 (@                                    # Nil, Cons
            g : Sign -> Int; g s := case s of { Minus := 1; @                # Minus, Plus
            g : Int -> Int; g alpha := let also := 1 in if al@               # alpha, also
            g : Int -> Int; g alpha := let also := al@                       # alpha
            g : Int -> Int; g alpha := (let also := 1 in also) + al@         # alpha
            g : Int -> Int; g alpha := (\\\\all -> al@                       # all, alpha
            g : Int -> Int; g alpha | al@ > 0 := 1;                          # alpha
            g : Int -> Int; g alpha | false := 1; | oth@                     # otherwise
            g : Int -> Int; g n := if n > 0 th@                              # then
            g : Int -> Int; g n := let @                                     # ''
            %test su@                                                        # sum
            g : @                                                            # List, Sign, Int, Bool, Sll, Dll, Word, Ptr, BUILT_IN
            data Pair := Pair Int @                                          # Int, Bool, List, Sign, Pair, Sll, Dll, Word, BUILT_IN
            data Pair := @                                                   # ''
            Box : @                                                          # List, Sign
            Box : List >-> layout[b]; Box @                                  # Nil, Cons
            Box : List >-> layout[b]; Box Nil := @                           # b, emp
            Box : List >-> layout[b]; Box (Cons h t) := b :-> h, @           # b, Box, Sll, Dll
            Box : List >-> layout[b]; Box (Cons h t) := b :-> @              # h, t, b
            Box : List >-> layout[b]; Box (Cons h t) := b :-> h, Sll @       # t
            Box : List >-> layout[b]; Box (Cons h t) := b :-> h, Dll t [@    # b
            -- su@                                                           # ''
            """)
    void proposesExactly(String marked, String expected) {
        Buffer buffer = Buffer.importing(FUNCTIONS + marked.replace("\\\\", "\\") + "\n\nlast : Int;\nlast := 1;\n");
        String all = expected.replace("BUILT_IN", "Float, Array, String, I8, I16, I32, U8, U16, U32");
        assertEquals(sorted(List.of(all.split(", "))), sorted(labels(buffer)));
    }

    @Test
    void namesOfTheExpectedTypeLead() {
        List<String> labels = labels(Buffer.importing(FUNCTIONS + "g : Int -> Sign -> List;\ng n sign := scale @"));
        assertEquals(List.of("sign", "Minus", "Plus", "n"), labels.subList(0, 4));
    }

    @Test
    void anArgumentCannotStartWithAKeyword() {
        assertFalse(labels(Buffer.importing("g : Int;\ng := sum @")).contains("if"));
        assertTrue(labels(Buffer.importing("g : Int;\ng := 1 + @")).contains("if"));
    }

    @Test
    void aLineAfterAnExportStartsADeclaration() {
        assertTrue(labels(Buffer.importing("%generate sum [Sll] Int\n@")).contains("data"));
    }

    @Test
    void aDirectiveStillMatchesWhenTypingGoesOnWithoutItsPercentSign() {
        Completion generate = proposal(Buffer.of("g@"), "%generate");
        assertTrue(generate.matches("gen"));
        assertFalse(generate.matches("get"));
    }

    @Test
    void aProposalCarriesTypeAndComment() {
        Completion sum = proposal(Buffer.importing("g : Int;\ng := su@"), "sum");
        assertEquals("List -> Int", sum.detail());
        assertEquals("Adds the numbers up.", sum.documentation());
    }

    @Test
    void aPatternComesWithItsFields() {
        Completion cons = proposal(Buffer.importing("g : List -> Int;\ng Co@"), "Cons");
        assertEquals("(Cons value next)", cons.text());
        assertEquals(
                List.of("value", "next"),
                cons.stops().stream().map(stop -> stop.in(cons.text())).toList());
    }

    @Test
    void theLayoutTemplateCompilesAndKeepsTheLineEnds() {
        Buffer buffer = Buffer.of("data Tree := Leaf | Node Tree Int Tree;\r\nlay@\r\n");
        Completion layout = proposal(buffer, "layout for Tree");
        String text = Edit.apply(buffer.text(), List.of(new Edit(layout.replaced(), layout.text())));
        buffer.withText(text).assertClean();
        assertFalse(text.replace("\r\n", "").contains("\n"));
        assertEquals(5, layout.stops().size());
    }

    @Test
    void anImportProposesSourcesAndFolders(@TempDir Path folder) throws IOException {
        Files.createDirectory(folder.resolve("lib"));
        for (String name : List.of("main.pika", "lists.pika", "lists.c", "lib/maps.pika")) {
            Files.writeString(folder.resolve(name), "");
        }
        assertEquals(
                List.of("lib/", "lists.pika", "std/"), labels(Buffer.at(folder.resolve("main.pika"), "import \"@")));
        assertEquals(List.of("maps.pika"), labels(Buffer.at(folder.resolve("main.pika"), "import \"lib/m@\";")));
    }

    private static List<Completion> proposals(Buffer buffer) {
        return EditorServices.complete(buffer.file(), buffer.cursor(), buffer.workspace());
    }

    private static Completion proposal(Buffer buffer, String label) {
        return proposals(buffer).stream()
                .filter(each -> each.label().equals(label))
                .findFirst()
                .orElseThrow();
    }

    private static List<String> labels(Buffer buffer) {
        return proposals(buffer).stream().map(Completion::label).toList();
    }

    private static String sorted(List<String> labels) {
        return labels.stream().sorted().collect(Collectors.joining(", "));
    }
}
