package org.pika.tests.c;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pika.synth.c.names.CText;
import org.pika.tests.support.SystemTool;

class ReadableCodeTest {
    @TempDir
    Path folder;

    @Test
    void anInPlaceMapIsAWhileLoopThatLeavesTheLinksAlone() throws IOException {
        String source = Generated.from(Generated.RESOURCES.resolve("lists.pika"), folder)
                .read("lists.c");
        String function = source.substring(source.indexOf("Sll *bumpHere(")).split("\n}\n")[0];
        assertTrue(function.contains("while (") && function.contains("->head = "), function);
        assertFalse(function.contains("->tail = ") || function.contains("hole") || function.contains("goto"), function);
    }

    @Test
    void aFileHasOnlyTheSupportCodeThatItUses() throws IOException {
        String source = function("f : Int -> Int -> Bool;\nf a b := a < b;").read("f.c");
        assertFalse(source.contains("PIKA_") || source.contains("pika_"), source);
    }

    @Test
    void aThousandGuardsDoNotNest() throws IOException {
        String guards = repeat(1000, i -> "  | n < " + i + " := " + i * i + ";\n");
        Generated generated = function("f : Int -> Int;\nf n\n" + guards + "  | otherwise := n;");
        assertTrue(deepestIndentation(generated.read("f.c")) <= 8);
        generated.compile(SystemTool.CLANG, "-fsyntax-only", "f.c");
    }

    @Test
    void branchesInTheFirstArmDoNotNestEither() throws IOException {
        String tests = repeat(60, i -> "if n > " + i + " then ") + "g n" + repeat(60, i -> " else g " + i);
        Generated generated = function("g : Int -> Int;\nf : Int -> Int;\nf n := " + tests + ";");
        assertTrue(deepestIndentation(generated.read("f.c")) <= 16);
    }

    @Test
    void aLongSumStaysWithinClangsLimitOnParentheses() throws IOException {
        function("f : Int -> Int;\nf n := n" + repeat(150, i -> " + n * " + i) + ";")
                .compile(SystemTool.CLANG, "-fsyntax-only", "f.c");
    }

    @Test
    void theCodeForAWideConstructorGrowsLinearly() throws IOException {
        assertTrue(wide(80).length() < 2.2 * wide(40).length());
    }

    @Test
    void commentsAndFileNamesStayText() throws IOException {
        String program = "%generate f\n-- ends */ here /* and ??/\n-- goes on \\\nf : Int -> Int;\nf 1 := 2;";
        Generated.fromText("odd ??) %s name", program, folder).compile(SystemTool.GCC, "-c", "odd ??) %s name.c");
    }

    @Test
    void textIsEscapedForItsPlace() {
        assertEquals("/* a * / b / * c ? ?/ d */", CText.comment("a */ b /* c ??/\u202ed"));
        assertEquals("\"\\\"?\\?/\\\\\\012\\303\\2741\"", CText.string("\"??/\\\nü1"));
    }

    private String wide(int children) throws IOException {
        String program = "data T := E | W" + " T".repeat(children) + ";\nL : T >-> layout[x];\nL E := emp;\nL (W"
                + repeat(children, i -> " a" + i) + ") := "
                + repeat(children, i -> (i == 0 ? "" : ", ") + "(x+" + i + ") :-> a" + i + ", L a" + i) + ";";
        return Generated.fromText("wide", program, folder).read("wide.c");
    }

    private Generated function(String program) throws IOException {
        return Generated.fromText("f", "%generate f\n" + program, folder);
    }

    private static String repeat(int count, IntFunction<String> part) {
        return IntStream.range(0, count).mapToObj(part).collect(Collectors.joining());
    }

    private static int deepestIndentation(String source) {
        return source.lines()
                .mapToInt(line -> line.length() - line.stripLeading().length())
                .max()
                .orElseThrow();
    }
}
