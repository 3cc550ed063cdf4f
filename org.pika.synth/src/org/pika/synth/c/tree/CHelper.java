package org.pika.synth.c.tree;

import java.util.Arrays;
import java.util.List;

/** The support code that function bodies use. A file gets only what it needs, in this order. */
public enum CHelper {
    ABORT("abort", ""),
    TRAP("pika_trap", """
            #ifndef PIKA_TRAP
            #include <stdio.h>
            #define PIKA_TRAP(message) fprintf(stderr, "%s\\n", message)
            #endif

            static _Noreturn void pika_trap(const char *message)
            {
                (void)message;
                PIKA_TRAP(message);
                abort();
            }

            """),
    TRAP_AT_VALUE("pika_trap_at_value", """
            #include <stdio.h>

            static _Noreturn void pika_trap_at_value(const char *where, int64_t value, const char *cause)
            {
                char message[640];
                snprintf(message, sizeof message, "%.300s: %lld %.300s", where, (long long)value, cause);
                pika_trap(message);
            }

            """, TRAP),
    FIT("pika_fit", """
            static inline void pika_fit(int64_t value, int64_t low, int64_t high, const char *where, const char *cause)
            {
                if (value < low || value > high) {
                    pika_trap_at_value(where, value, cause);
                }
            }

            """, TRAP_AT_VALUE),
    FREE("PIKA_FREE", """
            #if !defined(PIKA_ALLOC) && !defined(PIKA_FREE)
            #define PIKA_LARGE_BLOCKS_FROM_MALLOC
            #endif
            #ifdef PIKA_POOL
            static inline void *pika_pool_take(size_t size); /* at the end of this file */
            static inline void pika_pool_give(void *block, size_t size);
            #define PIKA_ALLOC(size) pika_pool_take(size)
            #define PIKA_FREE(block, size) pika_pool_give(block, size)
            #endif
            #ifndef PIKA_ALLOC
            #define PIKA_ALLOC(size) malloc(size)
            #endif
            #ifndef PIKA_FREE
            #define PIKA_FREE(block, size) free(block)
            #endif

            """),
    NEW("PIKA_NEW", """
            #define PIKA_NEW(type, where) ((type *)pika_new(sizeof(type), where ": out of memory"))

            static inline void *pika_new(size_t size, const char *failure)
            {
                void *block = PIKA_ALLOC(size);
                if (block == NULL) {
                    pika_trap(failure);
                }
                return block;
            }

            """, TRAP, FREE),
    ARENA_FREE("pika_arena_give", """
            static inline uint32_t pika_arena_take(size_t size, const char *failure); /* at the end of this file */
            static inline void pika_arena_give(uint32_t block, size_t size);

            """, TRAP),
    ARENA_NEW("PIKA_ARENA_NEW", """
            #define PIKA_ARENA_NEW(type, where) pika_arena_take(sizeof(type), where ": the arena is full")

            """, ARENA_FREE),
    FREE_EXTERN("PIKA_FREE_EXTERN", """
            /* C makes and frees its own structs too, so those stay out of the pool. */
            #ifdef PIKA_POOL
            #define PIKA_ALLOC_EXTERN(size) malloc(size)
            #define PIKA_FREE_EXTERN(block, size) free(block)
            #else
            #define PIKA_ALLOC_EXTERN(size) PIKA_ALLOC(size)
            #define PIKA_FREE_EXTERN(block, size) PIKA_FREE(block, size)
            #endif

            """, FREE),
    NEW_EXTERN("PIKA_NEW_EXTERN", """
            #define PIKA_NEW_EXTERN(type, where) ((type *)pika_new_extern(sizeof(type), where ": out of memory"))

            static inline void *pika_new_extern(size_t size, const char *failure)
            {
                void *block = PIKA_ALLOC_EXTERN(size);
                if (block == NULL) {
                    pika_trap(failure);
                }
                return block;
            }

            """, TRAP, FREE_EXTERN),
    TAG("PIKA_AT", """
            /* In a struct of C's own, a tag and a member that holds one of Pika's types are found by their offsets.
               The union tells the compiler that other constructors have other types there. */
            #define PIKA_AT(type, block, offset) (((union { type it; } *)(void *)((char *)(block) + (offset)))->it)

            """),
    GROW("PIKA_GROW", """
            #include <string.h>

            /* An explicit stack starts in a local buffer of this many frames, and doubles whenever it is full. */
            #define PIKA_FRAMES 64
            #define PIKA_GROW(stack, buffer, size, where) pika_grow(stack, stack == buffer, size, where ": out of memory")

            static void *pika_grow(void *frames, bool is_local, size_t size, const char *failure)
            {
            #ifdef PIKA_LARGE_BLOCKS_FROM_MALLOC
                void *larger = realloc(is_local ? NULL : frames, 2 * size);
                if (larger == NULL) {
                    pika_trap(failure);
                }
                return is_local ? memcpy(larger, frames, size) : larger;
            #else
                void *larger = PIKA_ALLOC(2 * size);
                if (larger == NULL) {
                    pika_trap(failure);
                }
                memcpy(larger, frames, size);
                if (!is_local) {
                    PIKA_FREE(frames, size);
                }
                return larger;
            #endif
            }

            """, TRAP, FREE),
    LEVELS("PIKA_LEVELS", """
            /* Recursion takes about this many bytes of C stack at most, and then goes on with an explicit stack. */
            #ifndef PIKA_STACK
            #define PIKA_STACK 32768
            #endif
            /* The arguments are what one level counts for, with and without optimisation. */
            #if defined(__OPTIMIZE__) && !defined(__SANITIZE_ADDRESS__)
            #define PIKA_LEVELS(lean, full) ((int)((PIKA_STACK) / (lean)))
            #else
            #define PIKA_LEVELS(lean, full) ((int)((PIKA_STACK) / (full)))
            #endif

            """),
    REUSE("pika_reuse", """
            /* A block gets another struct type. No access of the old type may move past this point. */
            static inline void *pika_reuse(void *block)
            {
            #ifdef __GNUC__
                __asm__ __volatile__("" : "+r"(block) : : "memory");
            #endif
                return block;
            }

            """),
    SELECT("PIKA_SELECT", """
            /* A choice between two children. With both in registers, compilers make a conditional move and not a branch. */
            #ifdef __GNUC__
            #define PIKA_SELECT(test, yes, no) __extension__({ \\
                __typeof__(yes) pika_yes = (yes), pika_no = (no); \\
                __asm__("" : "+r"(pika_yes), "+r"(pika_no)); \\
                (test) ? pika_yes : pika_no; \\
            })
            #else
            #define PIKA_SELECT(test, yes, no) ((test) ? (yes) : (no))
            #endif

            """),
    WEAK("PIKA_WEAK", """
            /* Several files may define such a function, and the linker keeps one. MinGW's drops weak definitions. */
            #if defined(_WIN32) && defined(__GNUC__) && !defined(__clang__)
            #define PIKA_QUOTED(name) #name
            #define PIKA_WEAK(name) __attribute__((noipa, section(".gnu.linkonce.t." PIKA_QUOTED(name))))
            #elif defined(__GNUC__)
            #define PIKA_WEAK(name) __attribute__((weak))
            #else
            #define PIKA_WEAK(name)
            #endif

            """),
    OUT_OF_LINE("PIKA_OUT_OF_LINE", """
            #ifdef __GNUC__
            #define PIKA_OUT_OF_LINE __attribute__((noinline))
            #else
            #define PIKA_OUT_OF_LINE
            #endif

            """),
    COLD("PIKA_COLD", """
            #ifdef __GNUC__
            #define PIKA_COLD __attribute__((cold, noinline))
            #else
            #define PIKA_COLD
            #endif

            """),
    IN_LINE("PIKA_IN_LINE", """
            /* For a function that has one caller, but for that caller's cold twin. */
            #if defined(__GNUC__) && defined(__OPTIMIZE__)
            #define PIKA_IN_LINE __attribute__((always_inline))
            #else
            #define PIKA_IN_LINE
            #endif

            """),
    COUNT("PIKA_COUNT", """
            /*
             * A counted block starts with the number of its owners. A count that reaches PIKA_STUCK is never lowered again,
             * so its block is never freed. It rises further, so that threads which were about to lower it cannot undo that.
             */
            #define PIKA_STUCK 0x80000000u
            #define PIKA_HIGHEST 0xC0000000u
            #ifdef PIKA_ATOMIC
            #define PIKA_COUNT(block) __atomic_load_n((const uint32_t *)(block), __ATOMIC_ACQUIRE)
            #else
            #define PIKA_COUNT(block) (*(const uint32_t *)(block))
            #endif

            /* GCC does not see that a block with several owners outlives a release, or that unsharing keeps its tag. */
            #if defined(__GNUC__) && __GNUC__ >= 12 && !defined(__clang__)
            #pragma GCC diagnostic ignored "-Wuse-after-free"
            #pragma GCC diagnostic ignored "-Warray-bounds"
            #endif

            """),
    IS_UNIQUE("PIKA_IS_UNIQUE", """
            #ifdef __GNUC__
            #define PIKA_IS_UNIQUE(block) __builtin_expect(PIKA_COUNT(block) == 1, 1)
            #else
            #define PIKA_IS_UNIQUE(block) (PIKA_COUNT(block) == 1)
            #endif

            """, COUNT),
    RETAIN("pika_retain", """
            /* Adds an owner. Nothing else is ever written through a pointer to const. */
            static inline void pika_retain(const void *block)
            {
                uint32_t *count = (uint32_t *)block;
            #ifdef PIKA_ATOMIC
                if (PIKA_COUNT(block) < PIKA_HIGHEST) {
                    __atomic_add_fetch(count, 1, __ATOMIC_RELAXED);
                }
            #else
                *count += *count < PIKA_HIGHEST;
            #endif
            }

            """, COUNT),
    LET_GO("pika_let_go", """
            /* Takes an owner away, unless it is the last: that one is told so, and must free the block. */
            static inline bool pika_let_go(void *block)
            {
                uint32_t *count = block;
                uint32_t owners = PIKA_COUNT(block);
                if (owners == 1) {
                    return true;
                }
            #ifdef PIKA_ATOMIC
                if (owners < PIKA_STUCK && __atomic_sub_fetch(count, 1, __ATOMIC_ACQ_REL) == 0) {
                    *count = 1; /* the others have let go meanwhile */
                    return true;
                }
            #else
                *count = owners - (owners < PIKA_STUCK);
            #endif
                return false;
            }

            """, COUNT),
    IEEE("PIKA_IEEE", FloatSupport.IEEE),
    MAGNITUDE("pika_fabs", FloatSupport.MAGNITUDE, IEEE),
    SQUARE_ROOT("pika_sqrt", FloatSupport.SQUARE_ROOT, IEEE),
    FLOOR("pika_floor", FloatSupport.FLOOR, IEEE),
    FROM_INT("pika_float", FloatSupport.FROM_INT, IEEE),
    TRUNCATE("pika_truncate", FloatSupport.TRUNCATE, IEEE),
    TO_BITS("pika_bits", FloatSupport.TO_BITS, IEEE),
    FROM_BITS("pika_from_bits", FloatSupport.FROM_BITS, IEEE),
    ARRAY("PIKA_HEAD", ArraySupport.HEAD, COUNT),
    SIZE("PIKA_SIZE", "", ARRAY),
    HAS("PIKA_HAS", "", ARRAY),
    REQUIRE("PIKA_REQUIRE", "", ARRAY),
    CONSTANT("PIKA_CONSTANT", ArraySupport.CONSTANT, ARRAY),
    ARRAY_RETAIN("pika_array_retain", ArraySupport.RETAIN, RETAIN),
    ARRAY_LET_GO("PIKA_ARRAY_LET_GO", ArraySupport.LET_GO, LET_GO),
    ARRAY_FREE("PIKA_ARRAY_FREE", ArraySupport.FREE, ARRAY, FREE),
    ARRAY_NEW("pika_array_new", ArraySupport.NEW, ARRAY, TRAP, FREE),
    ARRAY_OF("pika_array_of", ArraySupport.OF, ARRAY_NEW),
    ARRAY_EXTEND("pika_array_extend", ArraySupport.EXTEND, ARRAY_OF),
    SAME_ITEMS("PIKA_SAME_ITEMS", ArraySupport.SAME_ITEMS),
    ARRAY_RESIZE("pika_array_resize", ArraySupport.RESIZE, ARRAY_OF, ARRAY_FREE),
    ARRAY_GROWTH("pika_array_growth", ArraySupport.GROWTH, ARRAY),
    LOAN("PIKA_LOAN", ArraySupport.LOAN, ARRAY),
    ITEMS("PIKA_ITEMS", "", LOAN),
    ARRAY_KEEP("pika_array_keep", ArraySupport.KEEP, LOAN, ARRAY_RETAIN, ARRAY_OF),
    VIEW("pika_array_view", ArraySupport.VIEW, LOAN),
    IS_OWN("PIKA_IS_OWN", ArraySupport.IS_OWN, ARRAY),
    END_LOAN("pika_loan_end", ArraySupport.END_LOAN, LOAN, LET_GO, ARRAY_FREE),
    ADD("PIKA_ADD", "#define PIKA_ADD(a, b) ((int64_t)((uint64_t)(a) + (uint64_t)(b)))\n"),
    SUBTRACT("PIKA_SUB", "#define PIKA_SUB(a, b) ((int64_t)((uint64_t)(a) - (uint64_t)(b)))\n"),
    MULTIPLY("PIKA_MUL", "#define PIKA_MUL(a, b) ((int64_t)((uint64_t)(a) * (uint64_t)(b)))\n"),
    NEGATE("PIKA_NEG", "#define PIKA_NEG(a) ((int64_t)(0 - (uint64_t)(a)))\n"),
    DIVIDE("pika_div", """

            /* INT64_MIN / -1 wraps. A zero divisor has been ruled out wherever the quotient is used. */
            static inline int64_t pika_div(int64_t a, int64_t b)
            {
                return b == -1 || b == 0 ? PIKA_NEG(a) : a / b;
            }
            """, NEGATE),
    REMAINDER("pika_rem", """

            /* INT64_MIN % -1 is 0. A zero divisor has been ruled out wherever the remainder is used. */
            static inline int64_t pika_rem(int64_t a, int64_t b)
            {
                return b == -1 || b == 0 ? 0 : a % b;
            }
            """),
    SIGNED("pika_signed", """

            /* The Int with these bits. C leaves a plain cast to the compiler. */
            static inline int64_t pika_signed(uint64_t bits)
            {
                return bits <= INT64_MAX ? (int64_t)bits : -(int64_t)~bits - 1;
            }
            """),
    BIT_AND("pika_and", """

            static inline int64_t pika_and(int64_t a, int64_t b)
            {
                return a & b;
            }
            """),
    BIT_OR("pika_or", """

            static inline int64_t pika_or(int64_t a, int64_t b)
            {
                return a | b;
            }
            """),
    BIT_XOR("pika_xor", """

            static inline int64_t pika_xor(int64_t a, int64_t b)
            {
                return a ^ b;
            }
            """),
    SHIFT_LEFT("pika_shl", """

            static inline int64_t pika_shl(int64_t a, int64_t b)
            {
                return pika_signed((uint64_t)a << (b & 63));
            }
            """, SIGNED),
    SHIFT_RIGHT("pika_sar", """

            /* Keeps the sign, and never shifts a negative number. */
            static inline int64_t pika_sar(int64_t a, int64_t b)
            {
                return a < 0 ? ~(~a >> (b & 63)) : a >> (b & 63);
            }
            """),
    SHIFT_UNSIGNED("pika_shr", """

            static inline int64_t pika_shr(int64_t a, int64_t b)
            {
                return pika_signed((uint64_t)a >> (b & 63));
            }
            """, SIGNED);

    private final String cName;
    private final String definition;
    private final List<CHelper> needs;

    CHelper(String cName, String definition, CHelper... needs) {
        this.cName = cName;
        this.definition = definition;
        this.needs = List.of(needs);
    }

    public static CHelper named(String cName) {
        return Arrays.stream(values())
                .filter(helper -> helper.cName.equals(cName))
                .findFirst()
                .orElseThrow();
    }

    public String cName() {
        return cName;
    }

    /** As an attribute, before the definition of a function. */
    public String before(String function) {
        return cName + (this == WEAK ? "(" + function + ") " : " ");
    }

    public String definition() {
        return definition;
    }

    public List<CHelper> needs() {
        return needs;
    }

    public boolean isArithmetic() {
        return compareTo(ADD) >= 0;
    }
}
