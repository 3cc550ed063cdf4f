package org.pika.tests.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.pika.tests.support.Cli.pika;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.pika.tests.support.Outcome;

class CheckCommandTest extends InFolder {
    @Test
    void aWarningIsNoFailureAndNothingIsWritten() throws IOException {
        Outcome outcome = pika("check", write("a.pika", LISTS.replace("sum Nil := 0;\n", "")))
                .assertSuccess();
        assertContains(outcome.err(), "a.pika:6:1: warning:");
        assertFalse(outcome.err().contains("\u001b"), "colour without a terminal");
        assertEquals(List.of("a.pika"), names());
    }

    @Test
    void jsonGoesToStandardOutputAlone() throws IOException {
        Path file = write("a.pika", LISTS.replace("sum rest", "sum rset"));
        Outcome outcome = pika("check", "--json", file).assertStatus(1);
        JsonObject error =
                JsonParser.parseString(outcome.out()).getAsJsonArray().get(0).getAsJsonObject();
        assertEquals(file.toString(), error.get("file").getAsString());
        assertEquals(
                "8:30 error",
                error.get("line") + ":" + error.get("column") + " "
                        + error.get("severity").getAsString());
        assertEquals(
                "rest",
                error.getAsJsonArray("fixes")
                        .get(0)
                        .getAsJsonObject()
                        .get("text")
                        .getAsString());
        assertEquals("", outcome.err());
    }

    @Test
    void jsonOfASoundFileIsAnEmptyArray() throws IOException {
        assertEquals(new Outcome(0, "[]\n", ""), pika("check", "--json", write("a.pika", LISTS)));
    }
}
