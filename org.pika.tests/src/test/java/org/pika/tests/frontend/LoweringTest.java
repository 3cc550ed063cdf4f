package org.pika.tests.frontend;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.pika.lang.core.Type.Scalar.INT;
import static org.pika.tests.frontend.Snippet.source;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.pika.lang.core.Export;
import org.pika.lang.core.Expr;
import org.pika.lang.core.Form;
import org.pika.lang.core.Form.Mode;
import org.pika.lang.core.Function;
import org.pika.lang.core.Layout;
import org.pika.lang.core.Type;
import org.pika.lang.front.Frontend;
import org.pika.synth.representation.Extent;
import org.pika.synth.representation.Slot;
import org.pika.synth.representation.Variant;
import org.pika.synth.ssl.Operator;
import org.pika.synth.ssl.ScalarKind;

class LoweringTest {
    private static final Type.Data LIST = new Type.Data("List");

    @Test
    void aLayoutHasItsCasesInTheTypesOrder() {
        Layout layout = source("""
                L : List >-> layout[x, up];
                L (Cons h t) := (x+4) :-> h, (x+1) :-> t, x :-> -7, (x+2) :-> up, L t [x];
                L Nil := emp;
                """).program().layouts().get("L");
        Variant.Block cons = (Variant.Block) layout.cases().get(1).variant();
        assertEquals(5, layout.size());
        assertEquals(
                List.of(
                        new Slot.Field(Extent.ofCell(4), "h", new Slot.Scalar(ScalarKind.INT)),
                        new Slot.Field(Extent.ofCell(1), "t", new Slot.Nested("L", List.of("x")))),
                cons.fields());
        assertEquals(List.of(new Slot.Tag(Extent.ofCell(0), -7)), cons.tags());
        assertEquals(List.of(new Slot.Link(Extent.ofCell(2), "up")), cons.links());
    }

    @Test
    void exportsGetTheirFinalNames() {
        List<Export> exports = source("""
                go' : Int -> List -> List;
                go' _ xs := xs;
                %generate named := go'
                %generate go'
                f : Int -> List -> List;
                f := go';
                %generate f
                %generate f [Ptr Int, Sll[mutable]] Sll
                """).program().exports();
        assertEquals(
                List.of("named", "go_", "f", "f__rw_Sll__Ptr_Int__rw_Sll"),
                exports.stream().map(Export::cName).toList());
        assertEquals(
                List.of(new Form.Plain(INT), new Form.Laid(LIST, "Sll", Mode.READONLY)),
                exports.get(0).parameters());
    }

    @Test
    void aForeignFunctionHasTheFormsOfItsInstantiates() {
        Function foreign = source("f : Int;\nf := instantiate [Sll[mutable]] (Ptr Int) weigh Nil;")
                .program()
                .functions()
                .get("weigh");
        assertEquals(List.of(new Form.Laid(LIST, "Sll", Mode.MUTABLE)), foreign.parameters());
        assertEquals(new Form.ByAddress(INT), foreign.result());
    }

    @Test
    void aSignatureFixesALayoutButNeitherAModeNorAnAddress() {
        Function function =
                source("f : Sll -> Ptr Int;\nf _ := 0;").program().functions().get("f");
        assertEquals(List.of(new Form.Laid(LIST, "Sll", Mode.UNSTATED)), function.parameters());
        assertEquals(new Form.Plain(INT), function.result());
    }

    @Test
    void operatorsGroupToTheLeftAndStandAtTheirSign() {
        Expr.Binary last = (Expr.Binary) expression("8 * 4\n  / -9223372036854775808");
        assertEquals(Operator.DIVIDE, last.operator());
        assertEquals(
                List.of(2, 3), List.of(last.position().line(), last.position().column()));
        assertEquals(Operator.MULTIPLY, ((Expr.Binary) last.left()).operator());
        assertEquals(Long.MIN_VALUE, ((Expr.IntValue) last.right()).value());
    }

    @Test
    void chainsNestToTheRight() {
        Expr.Let first =
                (Expr.Let) expression("let a := 1 in let b := a in if true then a else if false then b else 0");
        Expr.Let second = (Expr.Let) first.body();
        assertEquals(List.of("a", "b"), List.of(first.name(), second.name()));
        assertInstanceOf(Expr.If.class, ((Expr.If) second.body()).no());
    }

    @Test
    void anErrorInALoneExpressionStandsInItsText() {
        var error = new Frontend()
                .loadExpression(Snippet.FILE, source("").sources(), "Cons Nil Nil")
                .diagnostics()
                .get(0);
        assertEquals(
                List.of(Frontend.EXPRESSION, 6),
                List.of(error.position().file(), error.position().column()));
    }

    @Test
    void theDocIsTheCommentDirectlyAbove() {
        var functions = source("""
                -- A heading.

                -- One\tline,
                {- and another. -}
                a : Int; -- of a
                b : Int;
                -- Süß.
                c : Int;
                """).program().functions();
        assertEquals(
                List.of("One line,\nand another.", "", ""),
                functions.values().stream().map(Function::doc).toList());
    }

    @Test
    void soundLayoutsSurviveABrokenFile() {
        Snippet broken = source("Half : List >-> layout[x];\nHalf Nil := emp;\nHalf (Cons h t) := x :->\nf : Int ->");
        assertEquals(Set.of("Sll"), broken.open().layouts().keySet());
    }

    private static Expr expression(String text) {
        return new Frontend()
                .loadExpression(Snippet.FILE, source("").sources(), text)
                .expression()
                .orElseThrow();
    }
}
