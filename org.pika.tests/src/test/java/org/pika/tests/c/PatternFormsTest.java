package org.pika.tests.c;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pika.tests.support.Cli;
import org.pika.tests.support.Processes;
import org.pika.tests.support.SystemTool;

class PatternFormsTest {
    private static final String FORMS = """
    data List := Nil | Cons Int List;

    Sll : List >-> layout[x];
    Sll Nil := emp;
    Sll (Cons h t) := x :-> h, (x+1) :-> t, Sll t;

    map : (Int -> Int) -> List -> List;
    map _ [] := [];
    map f (Cons x xs) := Cons (f x) (map f xs);

    %generate shape
    shape : List -> Int;
    shape [] := 'a';
    shape [n, 0] := n;
    shape [_, _, '\\n'] := 'é';
    shape xs := case xs of {
      Cons n _ | n > 5 := 1; | n < -5 := 2;
      Cons n (Cons m _) | n == m := 3;
      _ := 4
    };
    %test [shape [], shape [7, 0], shape [1, 1, 10], shape [6], shape [-6], shape [2, 2], shape [2, 3]] :=
      [97, 7, 233, 1, 2, 3, 4];

    %generate dedupe [Sll[mutable]] Sll
    dedupe : List -> List;
    dedupe (Cons a rest@(Cons b _)) | a == b := dedupe rest;
    dedupe (Cons a rest) := Cons a (dedupe rest);
    dedupe none@[] := none;
    %test dedupe [1, 1, 2, 2, 1] := [1, 2, 1];

    %generate powers
    powers : Int -> List -> List;
    powers by xs :=
      let twice f x := f (f x) in
      let scale := \\n -> n * by in
      let go i (low, high) := if i <= 0 then low + high else go (i - 1) (high, twice scale low) in
      let (by, _) := (3, by) in
      let scale := scale by in
      map (\\n -> go (n % 4) (scale, by)) xs;
    %test powers 2 [0, 1, 2] := [9, 27, 36];

    %generate lookups
    lookups : List -> List -> List;
    lookups table keys :=
      let at xs i := case xs of {
        Cons x _ | i == 0 := x;
        Cons _ more := at more (i - 1);
        [] := (\\all@(a, _) (_, b) -> a + b) (i, 0) (0, 1)
      } in
      let each f := \\ys -> case ys of { [] := []; Cons y more := Cons (f y) (each f more) } in
      each (at table) keys;
    %test lookups [5, 6] [1, 0, 4] := [6, 5, 3];

    %generate second
    second : List -> Int;
    second xs := 1 + (let Cons _ (Cons n _) := xs in n);
    %test second [1, 2] := 3;

    %generate word
    word : Int -> Int;
    word n := case (if n % 2 == 0 then "é" else "", n) of { ("é", m) | m > 0 := 1; ("é", _) := 2; ("", 1) := 3; _ := 4 };
    %test [word 2, word 0, word 1, word 3] := [1, 2, 3, 4];

    %generate pick
    pick : Int -> Int;
    pick n := let same same := same in (case same of { f@g | n > 0 := \\x -> f (g x) + 1; _ := \\x -> x }) n;
    %test [pick 1, pick 0] := [2, 0];
    """;

    @TempDir
    Path folder;

    @Test
    void theCAgreesWithTheMachineAndANamedPatternRebuildsNothing() throws IOException {
        String code = Generated.fromText("forms", FORMS, folder).read("forms.c");
        String dedupe = code.substring(code.indexOf("\nSll *dedupe("), code.indexOf("\nSll *powers("));
        assertFalse(dedupe.contains("PIKA_NEW") || dedupe.contains("copy"), dedupe);
        String report =
                Cli.pika("test", folder.resolve("forms.pika")).assertSuccess().out();
        assertTrue(
                report.contains("that trap, such as `second Nil`") && report.endsWith("14 passed, 0 failed\n"), report);
    }

    @Test
    void aLongListIsBuiltInOrderByLittleCode() throws IOException {
        String items = IntStream.range(0, 3000).mapToObj(i -> "n + " + i).collect(Collectors.joining(", "));
        String program = """
        data List := Nil | Cons Int List;
        Dll : List >-> layout[x, previous];
        Dll Nil := emp;
        Dll (Cons head tail) := x :-> head, (x+1) :-> tail, (x+2) :-> previous, Dll tail [x];
        %generate many
        many : Int -> List;
        many n := [ITEMS];
        """.replace("ITEMS", items);
        Files.writeString(folder.resolve("main.c"), """
        #include <assert.h>
        #include "many.h"
        int main(void) {
            Dll *all = many(5), *before = NULL;
            int64_t next = 5;
            for (Dll *at = all; at != NULL; before = at, at = at->tail) {
                assert(at->head == next && at->previous == before);
                next++;
            }
            Dll_free(all);
            return next != 3005;
        }
        """);
        Generated generated = Generated.fromText("many", program, folder);
        assertTrue(generated.read("many.c").split("PIKA_NEW").length < 100);
        generated.compile(SystemTool.GCC, "-fsanitize=address -o main", "main.c", "many.c");
        Processes.run(folder, folder.resolve("main").toString()).assertSuccess();
    }
}
