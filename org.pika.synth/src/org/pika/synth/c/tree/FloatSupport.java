package org.pika.synth.c.tree;

/** The text of the {@link CHelper}s for floats. */
final class FloatSupport {
    static final String IEEE = """
            #include <math.h>

            /* Each operation on a Float is rounded once, to a double. */
            #ifdef __FAST_MATH__
            #error "-ffast-math would change the results"
            #endif
            _Static_assert(sizeof(double_t) == 8, "intermediate results must not be wider than a double");
            #if defined(__clang__)
            #pragma STDC FP_CONTRACT OFF
            #elif defined(__GNUC__) && defined(__FP_FAST_FMA)
            #pragma GCC optimize("fp-contract=off")
            #endif

            """;

    static final String MAGNITUDE = """
            static inline double pika_fabs(double a) { return fabs(a); }

            """;

    static final String SQUARE_ROOT = """
            static inline double pika_sqrt(double a) { return a < 0 ? NAN : sqrt(a); }

            """;

    static final String FLOOR = """
            static inline double pika_floor(double a) { return floor(a); }

            """;

    static final String FROM_INT = """
            static inline double pika_float(int64_t a) { return (double)a; }

            """;

    static final String TRUNCATE = """
            /* A number that no Int holds has been ruled out wherever the result is used. */
            static inline int64_t pika_truncate(double a) { return a >= -0x1p63 && a < 0x1p63 ? (int64_t)a : 0; }

            """;

    static final String TO_BITS = """
            /* Processors disagree on the bits of a NaN, so all NaNs have the same. */
            static inline int64_t pika_bits(double a) {
                return isnan(a) ? 0x7ff8000000000000 : (union { double number; int64_t bits; }){.number = a}.bits;
            }

            """;

    static final String FROM_BITS = """
            static inline double pika_from_bits(int64_t a) { return (union { double number; int64_t bits; }){.bits = a}.number; }

            """;

    private FloatSupport() {}
}
