package org.pika.tests.certificate;

import java.io.IOException;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.pika.synth.ssl.Operator;
import org.pika.synth.ssl.UnaryOp;

/** The support library gives each operator the meaning that its row has. Results are compared by a digest. */
class OperatorMeaningTest {
    private static final long[] WORDS = LongStream.concat(
                    LongStream.of(0, 1, 3, -1, 65, Long.MIN_VALUE, Long.MAX_VALUE, (1L << 53) + 1),
                    DoubleStream.of(0.1, -0.5, 3, -7.75, 0x1p63, -0x1p63, Double.MIN_NORMAL, Double.MAX_VALUE, -1 / 0.0)
                            .mapToLong(Double::doubleToLongBits))
            .toArray();

    @Test
    void coqComputesWhatTheTablesDo() throws IOException {
        StringBuilder text = new StringBuilder(
                """
                From Pika Require Import Certificate.
                Definition all : list Z := [%s].
                Definition digest : list expr -> Z :=
                  fun es => fold_left (fun sum e => wrap (31 * sum + number (eval [] e))%%Z) es 0.
                """.formatted(LongStream.of(WORDS).mapToObj(Long::toString).collect(Collectors.joining("; "))));
        for (Operator row : Operator.values()) {
            if (!row.isConnective()) {
                LongStream results = LongStream.of(WORDS).flatMap(a -> LongStream.of(WORDS)
                        .map(b -> b == 0 && row.needsDivisor() ? row == Operator.DIVIDE ? 0 : a : row.apply(a, b)));
                String applied = "(a " + row.spelling().coq() + " b)";
                text.append(
                        example(row, "flat_map (fun a : Z => map (fun b : Z => " + applied + ") all) all", results));
            }
        }
        for (UnaryOp op : UnaryOp.values()) {
            if (op.isOnFloats()) {
                LongStream results = LongStream.of(WORDS).map(op.row().meaning());
                text.append(example(op, "map (fun a : Z => " + op.row().coq() + " a) all", results));
            }
        }
        Certificates.assertAccepted(text + "Print Assumptions digest.\n");
    }

    private static String example(Enum<?> row, String expressions, LongStream results) {
        return "Example %s_agrees : digest (%s) = %d. Proof. vm_cast_no_check (eq_refl (%3$d)). Qed.\n"
                .formatted(row.name(), expressions, results.reduce(0, (sum, result) -> 31 * sum + result));
    }
}
