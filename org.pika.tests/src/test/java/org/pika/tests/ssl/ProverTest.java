package org.pika.tests.ssl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.pika.tests.ssl.Ssl.term;

import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pika.synth.smt.SmtProver;
import org.pika.synth.smt.Solver;
import org.pika.synth.smt.VariableTable;
import org.pika.synth.ssl.Terms;

class ProverTest {
    private static final Solver SOLVER = new Solver("test.sus");
    private static final SmtProver PROVER = new SmtProver(SOLVER, new VariableTable());

    @AfterAll
    static void close() {
        SOLVER.close();
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            a < b && b < c                                   ; a + 2 <= c                     ; true
            a < b                                            ; a + 2 <= b                     ; false
            a + b == a + c                                   ; b == c                         ; true
            set(a) && set(b) && set(c) && a + b == a + c     ; b == c                         ; false
            set(s) && set(t) && v in s * t                   ; v in t && {v} <= s             ; true
            set(s) && not (v in s)                           ; (s ++ {v}) -- {v} == s         ; true
            set(s)                                           ; (s ++ {v}) -- {v} == s         ; false
            interval(s) && v == lower (s + [v]) && w in s    ; v <= w                         ; true
            true                                             ; [1] + [3] == [1 .. 3]          ; true
            true                                             ; [2 .. 1] == [] && lower [2 .. 1] == 0 ; true
            interval(s)                                      ; lower s in s                   ; false
            a == -7                                          ; a % 2 == -1                    ; true
            true                                             ; a % 0 == a                     ; false
            bool(p) && bool(q) && p && q                     ; p == q                         ; true
            p && q                                           ; p == q                         ; false
            a == 9223372036854775807                         ; a < a + 1                      ; true
            true                                             ; 9223372036854775807 + 1 < 0    ; false
            true                                             ; a +% 0 == a                    ; false
            set(s)                                           ; s == 0 || s != 0               ; false
            true                                             ; set(a)                         ; false
            """)
    void provesJustWhatFollows(String facts, String claim, boolean follows) {
        assertEquals(follows, PROVER.proves(Terms.conjuncts(term(facts)), term(claim)));
    }
}
