package org.pika.tests.frontend;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.pika.tests.frontend.Snippet.bare;
import static org.pika.tests.frontend.Snippet.source;

import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pika.lang.front.CheckedFile;
import org.pika.lang.front.resource.Places;
import org.pika.lang.pika.Application;
import org.pika.lang.pika.Equation;
import org.pika.lang.pika.Expression;
import org.pika.lang.pika.If;
import org.pika.lang.pika.Let;
import org.pika.lang.pika.Negation;
import org.pika.lang.pika.Not;
import org.pika.lang.pika.Operation;
import org.pika.lang.pika.Signature;

class ParserTest {
    @ParameterizedTest
    @CsvSource(delimiter = '§', textBlock = """
                    a || b && not c == d § (a || (b && (not (c == d))))
                    a - b + c * -d % e § (a - b + (c * (- d) % e))
                    -f x § (- [f x])
                    x>-1 § (x > (- 1))
                    x-1 § (x - 1)
                    n%two%generated%test § (n % two % generated % test)
                    n %g § (n % g)
                    a + if b then c else d + e § (a + (if (d + e)))
                    a * let b := 1 in b + c § (a * (let (b + c)))
                    a {- b -} + as' § (a + as')
                    """)
    void grouping(String text, String grouped) {
        CheckedFile file = bare("it := " + text + ";").open();
        assertEquals(List.of(), file.resource().syntaxErrors());
        assertEquals(grouped, show(((Equation) file.model().getDeclarations().get(0)).getBody()));
    }

    @Test
    void twoMinusSignsStartAComment() {
        source("f : Int -> Int;\nf n := n--1\n;").isClean();
    }

    @Test
    void firstArmMayBeNegative() {
        source("f : Int -> Int;\nf n := case n of {-1 := 0; _ := n}; {- note -}")
                .isClean();
    }

    @Test
    void exportsNeedNoSemicolon() {
        source("""
                %generate f[Sll[mutable]]Int
                Other : List >-> layout[x];
                %generate g
                Other Nil := emp;
                %generate h := g;
                Other (Cons a b) := x :-> a, (x+1) :-> b, Other b;
                %generate i := g
                g := 1;
                g : Int; f : List -> Int; f mutable := 0;
                """).isClean();
    }

    @Test
    void indentationMeansNothing() {
        source("f\n:\nInt -> Int;\n    f n\n| n > 0 := let\nm := f\nn in m\n| otherwise := 0;")
                .isClean();
    }

    @Test
    void emptyFile() {
        bare("").isClean();
    }

    @Test
    void readingGoesOnAtTheNextDeclaration() {
        CheckedFile file = bare("""
                f : Int -> ;
                + stray (
                f n := (n +
                g : Int;
                g = 1;
                h : Bool;
                """).open();
        assertEquals(
                List.of(1, 2, 3, 5),
                file.diagnostics().stream().map(each -> each.position().line()).toList());
        assertEquals(
                List.of("f", "g", "h"),
                file.resource().index().all(Signature.class).stream()
                        .map(Signature::getName)
                        .toList());
    }

    private static String show(Expression expression) {
        if (expression instanceof Operation chain) {
            StringBuilder text = new StringBuilder(show(chain.getOperands().get(0)));
            for (int i = 0; i < chain.getOperators().size(); i++) {
                text.append(" " + chain.getOperators().get(i) + " "
                        + show(chain.getOperands().get(i + 1)));
            }
            return "(" + text + ")";
        }
        if (expression instanceof Application call) {
            return call.getArguments().stream()
                    .map(ParserTest::show)
                    .collect(Collectors.joining(" ", "[" + show(call.getFunction()) + " ", "]"));
        }
        if (expression instanceof Not not) {
            return "(not " + show(not.getOperand()) + ")";
        }
        if (expression instanceof Negation negation) {
            return "(- " + show(negation.getOperand()) + ")";
        }
        if (expression instanceof If choice) {
            return "(if " + show(choice.getOtherwise()) + ")";
        }
        return expression instanceof Let let ? "(let " + show(let.getBody()) + ")" : Places.text(expression);
    }
}
