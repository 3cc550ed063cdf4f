package org.pika.tests.kernel;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pika.tests.support.Cli;
import org.pika.tests.support.Outcome;

/** A primitive's C is fixed, so its contract must be too, and nothing else may look into an array. */
class ArrayPrimitiveTest {
    private static final String FILE = """
            ssl 2;
            source "test.pika";
            data Ints = Items(int);
            implicit array layout predicate A(loc x, Ints #x) {
            | not (x == 0) => { #x == Items(item) ; [x, 1] ** x :-> item }
            }
            primitive copy void retain(loc a, result loc out) [Ints #a]
              { &A(a, #a) ** out :-> _ } { out :-> result ** A(result, #a) }
            primitive free void release(loc a) [Ints #a] { A(a, #a) } { emp }
            """;

    @TempDir
    Path folder;

    private Outcome synthesise(String declarations) throws IOException {
        return Cli.pika("synth", Files.writeString(folder.resolve("test.sus"), FILE + declarations));
    }

    private Outcome push(String given, String result) throws IOException {
        return synthesise("""
                primitive push void add(int item, loc a, result loc out) [Ints #a, Ints #b]
                  { %s ** out :-> _ } { %s }
                """.formatted(given, result));
    }

    @Test
    void theRightContractIsTaken() throws IOException {
        push("A(a, #a)", "add(item, #a, #b) ; out :-> b ** A(b, #b)").assertSuccess();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "&A(a, #a) | out :-> b ** A(b, #b)",
                "A(a, #a) | out :-> b",
                "A(a, #a) | out :-> a ** A(a, #b)",
                "A(a, #a) | out :-> b ** A(b, #a)",
                "A(a, #a) | out :-> b ** A(b, #b) ** A(a, #a)",
                "A(a, #a) | item == 0 ; out :-> b ** A(b, #b)"
            })
    void anyOtherIsRefused(String given, String result) throws IOException {
        String errors = push(given, result).assertStatus(1).err();
        assertTrue(errors.contains("not stated as that primitive must be"), errors);
    }

    @Test
    void anArrayIsNoBlock() throws IOException {
        String errors = synthesise("""
                function predicate first(Ints #a, int result) {
                | #a == Items(item) => { result == item ; out :-> item }
                }
                export void first(loc a, result loc out) [Ints #a, int result]
                  { &A(a, #a) ** out :-> _ } { first(#a, result) ; out :-> result }
                { ?? }
                """).assertStatus(1).err();
        assertTrue(errors.contains("primitives"), errors);
    }
}
