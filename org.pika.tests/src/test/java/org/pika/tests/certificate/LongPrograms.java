package org.pika.tests.certificate;

import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Programs that grow in one direction. */
enum LongPrograms {
    WIDE_RECORD {
        @Override
        String source(int n) {
            String fields = each(n, i -> " f" + i);
            return "data R := R" + " Int".repeat(n) + ";\nL : R >-> layout[x];\nL (R" + fields + ") := x :-> f0"
                    + each(n - 1, i -> ", (x+" + (i + 1) + ") :-> f" + (i + 1)) + ";\n%generate f [L[mutable]] L\n"
                    + "f : R -> R;\nf (R" + fields + ") := R" + each(n, i -> " f" + (n - 1 - i)) + ";\n";
        }
    },
    /** As a tree, its result has three to the power of n leaves. */
    SHARED_LETS {
        @Override
        String source(int n) {
            return "%generate f\nf : Int -> Int;\nf a0 :="
                    + each(n, i -> " let a" + (i + 1) + " := a" + i + " * a" + i + " + a" + i + " in") + " a" + n
                    + ";\n";
        }
    },
    MANY_GUARDS {
        @Override
        String source(int n) {
            return "%generate f\nf : Int -> Int;\nf n" + each(n, i -> " | n < " + i + " := n * " + i + ";")
                    + " | otherwise := 0;\n";
        }
    },
    /** Each function calls the one before it twice, and all of them are inlined. */
    NESTED_INLINING {
        @Override
        String source(int n) {
            return "%generate f" + n + "\nf0 : Int -> Int;\nf0 n := n;\n"
                    + each(
                            n,
                            i -> "f" + (i + 1) + " : Int -> Int;\nf" + (i + 1) + " n := f" + i + " (f" + i + " n);\n");
        }
    };

    abstract String source(int n);

    private static String each(int n, IntFunction<String> piece) {
        return IntStream.range(0, n).mapToObj(piece).collect(Collectors.joining());
    }
}
