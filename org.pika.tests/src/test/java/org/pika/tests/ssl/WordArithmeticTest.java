package org.pika.tests.ssl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.pika.tests.ssl.Ssl.assertContains;
import static org.pika.tests.ssl.Ssl.assertError;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pika.synth.c.CFiles;
import org.pika.tests.support.Outcome;
import org.pika.tests.support.Processes;
import org.pika.tests.support.SystemTool;

/** The C of a hand-written file gives the results of unbounded integers, or traps. */
class WordArithmeticTest {
    @TempDir
    Path folder;

    private void compile(String specifications, String main) throws IOException {
        String gcc = SystemTool.GCC.require();
        CFiles c = Ssl.synthesise(Ssl.input(specifications)).c();
        Files.writeString(folder.resolve("test.h"), c.header());
        Files.writeString(folder.resolve("test.c"), c.source());
        Files.writeString(folder.resolve("main.c"), "#include <stdio.h>\n#include \"test.h\"\n" + main);
        String flags =
                " -std=c11 -O1 -Wall -Wextra -Werror -pedantic -fsanitize=address,undefined -fno-sanitize-recover=all";
        Processes.run(folder, "sh", "-c", gcc + flags + " *.c -o main").assertSuccess();
    }

    @Test
    void everyResultIsExactOrATrap() throws IOException {
        compile("""
                void add(loc r, int a, int b) { r :-> 0 } { r :-> a + b } { ?? }
                void sub(loc r, int a, int b) { r :-> 0 } { r :-> a - b } { ?? }
                void mul(loc r, int a, int b) { r :-> 0 } { r :-> a * b } { ?? }
                void neg(loc r, int a, int b) { r :-> 0 } { r :-> -a } { ?? }
                void rem(loc r, int a, int b) { b != 0 ; r :-> 0 } { r :-> (a % b) } { ?? }
                void wide(loc r, int a, int b) { r :-> 0 } { r :-> (a < 0 ? 1 : 2000000000) * 2 } { ?? }
                void truth(loc r, int a, int b) { r :-> 0 } { r :-> (a < b) * 2147483647 + 2147483647 } { ?? }
                """, """
                #include <setjmp.h>
                #include <stdlib.h>
                __extension__ typedef __int128 exact;
                static jmp_buf trapped;
                static int traps;
                _Noreturn void abort(void) { traps++; longjmp(trapped, 1); }
                static void check(void (*f)(int64_t *, int64_t, int64_t), int64_t a, int64_t b, exact wanted) {
                    static int64_t r;
                    r = 0;
                    if (setjmp(trapped) == 0) {
                        f(&r, a, b);
                        if (r != wanted) exit(1);
                    } else if (wanted == (int64_t)wanted) exit(2);
                }
                int main(void) {
                    int64_t edges[] = {INT64_MIN, INT64_MIN + 1, -4294967296, -2, -1, 0, 1, 2, 2147483648, INT64_MAX};
                    for (int i = 0; i < 100; i++) {
                        exact a = edges[i / 10], b = edges[i % 10];
                        check(add, a, b, a + b);
                        check(sub, a, b, a - b);
                        check(mul, a, b, a * b);
                        check(neg, a, b, -a);
                        if (b != 0) check(rem, a, b, a % b);
                        check(wide, a, b, a < 0 ? 2 : 4000000000);
                        check(truth, a, b, a < b ? 4294967294 : 2147483647);
                    }
                    return traps == 0;
                }
                """);
        Outcome outcome = Processes.run(folder, "./main").assertSuccess();
        assertContains(outcome.err(), "test.c: integer overflow: a product does not fit in 64 bits");
        assertFalse(outcome.err().contains("runtime error"));
    }

    @Test
    void anAddressMovesByCellsHoweverItIsDeclared() throws IOException {
        compile("""
                void declared(loc p, loc r) { r :-> _ } { r :-> p + 1 } { ?? }
                void used(int p, loc r) { p :-> 0 ** r :-> _ } { p :-> 0 ** r :-> p + 1 } { ?? }
                void equal(loc p, int n, loc r) { n == p ; r :-> _ } { r :-> n + 1 } { ?? }
                void loaded(loc r) { r :-> p ** p :-> 0 } { r :-> p + 1 ** p :-> 0 } { ?? }
                void ghost(loc r) [loc p] { r :-> p } { r :-> p + 1 } { ?? }
                void shifted(loc p, loc q, loc s, loc r) { r :-> _ } { r :-> p + q - s } { ?? }
                """, """
                int main(void) {
                    int64_t cells[4] = {0}, at = (intptr_t)cells, r[6] = {0, 0, 0, at, at, 0};
                    declared(cells, r);
                    used(at, r + 1);
                    equal(cells, at, r + 2);
                    loaded(r + 3);
                    ghost(r + 4);
                    shifted(cells, cells + 3, cells + 2, r + 5);
                    for (int i = 0; i < 6; i++) printf("%d", (int)(r[i] - at));
                }
                """);
        assertEquals("888888", Processes.run(folder, "./main").assertSuccess().out());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '$', textBlock = """
            void f(loc p, loc r) { r :-> _ } { r :-> 2 * p }        $ an address can only be compared
            void f(loc p, loc q, loc r) { r :-> _ } { r :-> p + q } $ an address can only be compared
            void g(int n, loc r) { r :-> _ } { r :-> n + 1 } void f(loc p, loc r) { r :-> _ } { func g(p, r) } $ g computes with n as a number, but is given the address p
            void g(loc p, loc r) { r :-> _ } { r :-> p + 1 } void f(loc r) { r :-> _ } { func g(5, r) }        $ is given the number 5
            """)
    void whatWouldCountBothCellsAndBytesIsAnError(String goal, String reason) {
        assertError(reason, () -> Ssl.synthesise(Ssl.input(goal + " { ?? }")));
    }
}
