package org.pika.tests.machine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pika.tests.support.Cli.pika;

import java.nio.file.Files;
import java.nio.file.Path;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pika.tests.support.Outcome;

class RunCommandTest {
    @Test
    void printsTheValueAndThenTheHeap() {
        assertEquals(
                """
                Cons (-2) Nil
                result = @1 in Sll: 1 block, 16 bytes
                @1  Sll Cons  [ head = -2 | tail = null ]
                """,
                pika("run", Shapes.FILE, "Cons (1 - 3) Nil", "--heap")
                        .assertSuccess()
                        .out());
    }

    @Test
    void anExpressionMayStartWithAMinus() {
        assertEquals("-1\n", pika("run", Shapes.FILE, "-3 + 2").assertSuccess().out());
    }

    @Test
    void aTrapIsAnErrorAtItsPlace() {
        assertFails(1, "shapes.pika:65:16: error: division by zero", pika("run", Shapes.FILE, "ratio 1 0"));
    }

    @Test
    void aMistakeInTheExpressionIsShownThere() {
        assertFails(1, "expression:1:5: error:", pika("run", Shapes.FILE, "sum 3"));
    }

    @Test
    void stopsAfterTheGivenSteps() {
        assertFails(1, "stopped after 1,000 steps", pika("run", Shapes.FILE, "forever 0", "--steps", "1000"));
    }

    @Test
    void aFunctionSuppliedInCNeedsAStandInOfItsType() {
        assertFails(1, "--stand-in", pika("run", Shapes.FILE, "hash 2"));
        assertEquals(
                "62\n",
                pika("run", Shapes.FILE, "hash 2", "--stand-in", "hash=\\n -> n * 31")
                        .assertSuccess()
                        .out());
        assertFails(1, "`Bool`", pika("run", Shapes.FILE, "hash 2", "--stand-in", "hash=\\n -> true"));
        assertFails(2, "no function supplied in C", pika("run", Shapes.FILE, "1", "--stand-in", "sum=\\xs -> 0"));
    }

    @Test
    void countedBlocksAreSharedAndShowTheirOwners() {
        assertEquals(
                """
Fork (Fork Tip Tip) (Fork (Fork Tip Tip) (Fork Tip Tip))
result = @1 in Dag: 3 blocks, 72 bytes
@1  Dag Fork  [ count = 1 | left = @4 | right = @7 ]
@4  Dag Fork  [ count = 3 | left = null | right = null ]
@7  Dag Fork  [ count = 1 | left = @4 | right = @4 ]
""",
                pika("run", Shapes.FILE, "let d := dag 1 in Fork d (Fork (lower Dag d) d)", "--heap")
                        .assertSuccess()
                        .out());
    }

    @Test
    void aCountedValueTakesTheSpaceOfItsBlocksUntilItIsPrinted() {
        assertEquals(
                "500\n",
                pika("run", Shapes.FILE, "height (lower Dag (dag 500))")
                        .assertSuccess()
                        .out());
        assertFails(1, "out of memory: a value has over", pika("run", Shapes.FILE, "dag 500"));
    }

    @Test
    void drawsTheHeapButNeverOverAFileOfTheUser(@TempDir Path folder) throws Exception {
        Path drawing = folder.resolve("heap.svg");
        pika("run", Shapes.FILE, "upTo 2", "--svg", drawing).assertSuccess();
        var svg = DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(drawing.toFile());
        assertEquals(3, svg.getElementsByTagName("polyline").getLength());
        pika("run", Shapes.FILE, "upTo 3", "--svg", drawing).assertSuccess();
        Files.writeString(drawing, "mine");
        assertFails(1, "heap.svg", pika("run", Shapes.FILE, "upTo 2", "--svg", drawing));
        assertEquals("mine", Files.readString(drawing));
    }

    private static void assertFails(int status, String words, Outcome outcome) {
        assertTrue(outcome.assertStatus(status).err().contains(words), outcome.err());
    }
}
