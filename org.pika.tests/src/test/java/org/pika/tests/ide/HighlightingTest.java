package org.pika.tests.ide;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.pika.lang.ide.EditorServices;
import org.pika.lang.ide.api.Highlight;

class HighlightingTest {
    @Test
    void theTextAloneShowsKeywordsLiteralsAndComments() {
        String text = "%test if n%test then 1 else \"a\" -- if\n{- open";
        assertEquals(
                "%test=DIRECTIVE if=KEYWORD %=OPERATOR then=KEYWORD 1=NUMBER else=KEYWORD \"a\"=STRING "
                        + "-- if=COMMENT {- open=COMMENT",
                show(text, EditorServices.lexicalHighlights(text)));
    }

    @Test
    void aNameIsPaintedAsWhatItRefersTo() {
        assertEquals(
                "hash=FOREIGN_FUNCTION! List=TYPE Int=TYPE f=FUNCTION! Sll=LAYOUT Int=TYPE f=FUNCTION! "
                        + "Cons=CONSTRUCTOR sum=VARIABLE! t=VARIABLE! sum=VARIABLE hash=FOREIGN_FUNCTION t=VARIABLE "
                        + "g=FUNCTION! f=FUNCTION Sll=LAYOUT mutable=MODE Int=TYPE",
                names("""
                        hash : List -> Int;
                        f : Sll -> Int;
                        f (Cons sum t) := sum + hash t + unknown;
                        %generate g := f [Sll[mutable]] Int
                        """));
    }

    @Test
    void aLayoutsParametersDifferFromItsFields() {
        assertEquals(
                "P=TYPE! P=CONSTRUCTOR! Int=TYPE L=LAYOUT! P=TYPE x=LAYOUT_PARAMETER! "
                        + "L=LAYOUT! P=CONSTRUCTOR a=VARIABLE! x=LAYOUT_PARAMETER a=VARIABLE",
                names("data P := P Int; L : P >-> layout[x]; L (P a) := x :-> a;"));
    }

    private static String names(String text) {
        Buffer buffer = Buffer.importing(text);
        return show(
                buffer.text(),
                buffer.analyse().highlights().stream()
                        .filter(each -> each.style().isName())
                        .toList());
    }

    private static String show(String text, List<Highlight> highlights) {
        return highlights.stream()
                .map(each -> each.span().in(text) + "=" + each.style() + (each.declaration() ? "!" : ""))
                .collect(Collectors.joining(" "));
    }
}
