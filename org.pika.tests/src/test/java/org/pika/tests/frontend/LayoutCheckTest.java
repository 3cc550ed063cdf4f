package org.pika.tests.frontend;

import static org.pika.tests.frontend.Snippet.source;

import org.junit.jupiter.api.Test;

/** A value can be stored by its layout, and read back. */
class LayoutCheckTest {
    @Test
    void paddingAndAnyOrder() {
        source("L : List >-> layout[x];\nL Nil := emp;\nL (Cons h t) := L t ** (x+5) :-> h ** x :-> t;")
                .isClean();
    }

    @Test
    void missingConstructor() {
        source("«L : List >-> layout[x, up];\nL Nil := emp;")
                .reports("missing-constructor")
                .saying("`Cons`")
                .isCuredByItsFix();
    }

    @Test
    void fixAddsTags() {
        source("data Shape := Dot | Square Int | Circle Int;\n«L : Shape >-> layout[x];\n")
                .reports("missing-constructor")
                .isCuredByItsFix();
    }

    @Test
    void fixFollowsTheExistingTag() {
        source(
                        "data Shape := Dot | Square Int | Circle Int;\n«L : Shape >-> layout[x];\nL (Square n) := x :-> n, (x+1) :-> 4;")
                .reports("missing-constructor")
                .isCuredByItsFix();
    }

    @Test
    void fixContinuesAnEnumeration() {
        source("data Switch := Off | On;\n«L : Switch >-> layout[x];\nL Off := x == 7;")
                .reports("missing-constructor")
                .isCuredByItsFix();
    }

    @Test
    void misspeltLayoutIsNotAlsoAGap() {
        source("Mine : List >-> layout[x];\nMine Nil := emp;\n«Mind (Cons h t) := x :-> h, (x+1) :-> t, Mine t;")
                .reports("unknown-name")
                .isCuredByItsFix();
    }

    @Test
    void constructorTwice() {
        source("data Switch := Off | On;\nL : Switch >-> layout[x];\nL Off := emp;\nL «Off := emp;")
                .reports("duplicate-constructor");
    }

    @Test
    void constructorOfAnotherType() {
        source("data Switch := Off | On;\nL : Switch >-> layout[x];\nL Off := emp;\nL «Nil := emp;")
                .reports("invalid-layout-pattern");
    }

    @Test
    void nestedPattern() {
        source("L : List >-> layout[x];\nL Nil := emp;\nL (Cons h «Nil) := x :-> h;")
                .reports("invalid-layout-pattern");
    }

    @Test
    void fieldNotStored() {
        source("L : List >-> layout[x];\nL Nil := emp;\nL (Cons «h t) := x :-> t, L t;")
                .reports("field-not-stored")
                .saying("`(x+1) :-> h`");
    }

    @Test
    void fieldStoredTwice() {
        source("L : List >-> layout[x];\nL Nil := emp;\nL (Cons h t) := x :-> h, (x+1) :-> t, «(x+2) :-> h, L t;")
                .reports("field-stored-twice")
                .saying("at `x` and `(x+2)`");
    }

    @Test
    void overlap() {
        source("L : List >-> layout[x];\nL Nil := emp;\nL (Cons h t) := x :-> h, «(x+0) :-> t, L t;")
                .reports("cell-overlap")
                .saying("cell 0 holds both `h` and `t`");
    }

    @Test
    void cellTooFar() {
        source("L : List >-> layout[x];\nL Nil := emp;\nL (Cons h t) := x :-> h, (x+«65536) :-> t, L t;")
                .reports("cell-too-far");
    }

    @Test
    void cellOfAParameter() {
        source("L : List >-> layout[x, up];\nL Nil := emp;\nL (Cons h t) := x :-> h, («up+1) :-> t, L t [x];")
                .reports("not-the-root")
                .isCuredByItsFix();
    }

    @Test
    void fieldWithoutLayout() {
        source("L : List >-> layout[x];\nL Nil := emp;\nL (Cons h «t) := x :-> h, (x+1) :-> t;")
                .reports("field-without-layout")
                .saying("`L t`");
    }

    @Test
    void layoutOnAnInteger() {
        source("L : List >-> layout[x];\nL Nil := emp;\nL (Cons h t) := x :-> h, (x+1) :-> t, L t, «L h;")
                .reports("invalid-field-layout");
    }

    @Test
    void twoLayoutsForAField() {
        source("L : List >-> layout[x];\nL Nil := emp;\nL (Cons h t) := x :-> h, (x+1) :-> t, L t, «Sll t;")
                .reports("invalid-field-layout");
    }

    @Test
    void ownParametersMustBeGiven() {
        source("L : List >-> layout[x, up];\nL Nil := emp;\nL (Cons h t) := x :-> h, (x+1) :-> t, «L t;")
                .reports("layout-arguments")
                .saying("`up`");
    }

    @Test
    void anotherLayoutMayStartARoot() {
        source(
                        "L : List >-> layout[x, up];\nL Nil := emp;\nL (Cons h t) := x :-> h, (x+1) :-> t, L t [up];\ndata Box := Box List;\nB : Box >-> layout[x];\nB (Box xs) := x :-> xs, L xs;")
                .isClean();
    }

    @Test
    void fieldAsArgument() {
        source("L : List >-> layout[x, up];\nL Nil := emp;\nL (Cons h t) := x :-> h, (x+1) :-> t, L t [«h];")
                .reports("field-as-argument");
    }

    @Test
    void nullWithFields() {
        source("L : List >-> layout[x];\nL Nil := emp;\nL (Cons h t) := «emp;").reports("word-with-content");
    }

    @Test
    void nullBesideCells() {
        source("data Switch := Off | On;\nL : Switch >-> layout[x];\nL Off := x :-> 0;\nL On := «emp, x :-> 1;")
                .reports("word-with-content");
    }

    @Test
    void aConstantBesideBlocksIsNoAddress() {
        String start = "data Switch := Off | On;\nL : Switch >-> layout[x];\n";
        source(start + "L Off := x == 4095;\nL On := x :-> 1;").isClean();
        source(start + "L Off := x == -1;\nL On := emp;").isClean();
        source(start + "L «Off := x == 4096;\nL On := x :-> 1;").reports("constant-like-address");
        source(start + "L Off := x == 0;\nL «On := emp;").reports("ambiguous-constructors");
    }

    @Test
    void twoNulls() {
        source("data Switch := Off | On;\nL : Switch >-> layout[x];\nL Off := emp;\nL «On := emp;")
                .reports("ambiguous-constructors");
    }

    @Test
    void oneWordTwice() {
        source("data Switch := Off | On;\nL : Switch >-> layout[x];\nL Off := x == -1;\nL «On := x == -1;")
                .reports("ambiguous-constructors");
    }

    @Test
    void tagsAtDifferentOffsets() {
        source(
                        "data Shape := Dot | Square Int | Circle Int;\nL : Shape >-> layout[x];\nL Dot := emp;\nL (Square n) := x :-> 0, (x+1) :-> n;\nL («Circle n) := x :-> n, (x+1) :-> 1;")
                .reports("ambiguous-constructors");
    }

    @Test
    void eachPairMayUseItsOwnCell() {
        source(
                        "data Shape := Dot | Square Int | Circle Int;\nL : Shape >-> layout[x];\nL Dot := x :-> 0;\nL (Square n) := x :-> 1, (x+1) :-> 0, (x+2) :-> n;\nL (Circle n) := x :-> 1, (x+1) :-> 1, (x+2) :-> n;")
                .isClean();
    }
}
