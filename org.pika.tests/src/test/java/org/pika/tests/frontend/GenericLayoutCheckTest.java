package org.pika.tests.frontend;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.pika.tests.frontend.Snippet.bare;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pika.lang.core.Program;
import org.pika.synth.representation.Slot;

/** Layouts of types with variables: what their fields lie in, and what can be wrong with them. */
class GenericLayoutCheckTest {
    private static final String LISTS = """
            data List a := Nil | Cons a (List a);
            data Box a := Box a;
            data Rows := Rows (List (List Int));
            Sll : List a >-> layout[x];
            Sll Nil := emp;
            Sll (Cons head tail) := x :-> head, (x+1) :-> tail, Sll tail;
            Counted : List a >-> layout shared;
            """;

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            open-layout-argument # `Sll` or `Counted`  # R : Rows >-> layout[x]; R (Rows r) := x :-> r, «Sll r;
            invalid-field-layout # is given for `b`    # B : Box b >-> layout[x]; B (Box v) := x :-> v, «Sll v;
            invalid-field-layout # `List (List Int)`   # R : Rows >-> layout[x]; R (Rows r) := x :-> r, «Sll Bool r;
            invalid-field-layout # : U8                # B : Box Int >-> layout[x]; B (Box v) := x :-> v, «U8 v;
            field-without-layout # `List Int`          # B : Box (List Int) >-> layout[x]; B (Box «v) := x :-> v;
            type-arguments       # Sll                 # R : Rows >-> layout[x]; R (Rows r) := x :-> r, «Sll Int Int r;
            open-layout-argument # `List Int`          # R : Rows >-> layout[x]; R (Rows r) := x :-> r, «Sll (List Int) r;
            unbound-type-variable # `Dll tail [x]`     # R : Rows >-> layout[x]; R (Rows r) := x :-> r, Sll «r x;
            invalid-layout-type  # `Box a`             # B : «Box (List a) >-> layout shared;
            invalid-layout-type  # `Array a`           # A : «Array a >-> layout shared;
            not-a-type           # `List Int`          # type Ints := Sll Int; L : «Ints >-> layout shared;
            misplaced-mode       # type variable       # f : «(a)[mutable] -> Int; f _ := 0;
            misplaced-mode       # part of other data  # f : Sll «(Sll Int)[mutable] -> Int; f _ := 0;
            invalid-mode         # mutible             # f : (Sll Int)[«mutible] -> Int; f _ := 0;
            invalid-mode         # `List Int`          # f : «(List Int)[mutable] -> Int; f _ := 0;
            not-a-layout         # `Sll` or `Counted`  # f : List a -> Int; f _ := 0; %generate f [Sll («List Int)] Int
            fixed-by-signature   # `Sll I32`           # f : Sll a -> Int; f _ := 0; %generate f [«Counted I32] Int
            fixed-by-signature   # `Sll U8`            # f : List U8 -> Int; f _ := 0; %generate f [«Sll Int] Int
            ambiguous-export     # [Box (Sll Int)] Int # f : Box (List Int) -> Int; f _ := 0; %generate «f
            ambiguous-export     # `Sll` or `Counted`  # type L := List Int; f : L -> Int; f _ := 0; %generate «f [L] Int
            """)
    void aMistakeIsOneMessage(String code, String words, String text) {
        bare(LISTS + text.replace("; ", ";\n")).reports(code).saying(words);
    }

    @Test
    void fieldsLieAsTheirPartsTheirDeclarationsAndTheArgumentsSay() {
        Program program = bare(LISTS + """
                data Mixed a := Mixed a (List a) (List (List a)) (Sll U8) String (List Bool);
                M : Mixed item >-> layout[x];
                M (Mixed a b c d e f) := x :-> a, (x+1) :-> b, (x+2) :-> c, (x+3) :-> d, (x+4) :-> e, (x+5) :-> f,
                  Counted b, Sll (Counted item) c, Flags f;
                type Bools := List Bool;
                Flags : Bools >-> layout[x];
                Flags Nil := emp;
                Flags (Cons flag more) := x :-> more, (x+1) :-> flag, Flags more;
                f : Mixed a -> Int;
                f _ := 0;
                %generate f [M I16] Int
                """).program();
        assertEquals(
                List.of("I16", "Counted_I16", "Sll_Counted_I16", "Sll_U8", "Array_U8", "Flags"),
                program.layouts()
                        .get("M_I16")
                        .representation()
                        .blocks()
                        .flatMap(block -> block.fields().stream())
                        .map(field -> field.nested()
                                .map(Slot.Nested::layout)
                                .orElse(field.width().inPika()))
                        .toList());
    }

    @Test
    void anEditorSeesAGenericLayoutAsItsInstanceForInts() {
        assertEquals(
                "Sll_Int",
                bare(LISTS + "broken := ;").open().layouts().get("Sll").name());
    }
}
