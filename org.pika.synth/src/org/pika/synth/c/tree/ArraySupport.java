package org.pika.synth.c.tree;

/** The text of the {@link CHelper}s that all arrays share, whatever their items. */
final class ArraySupport {
    static final String HEAD = """
            /* An array is one counted block: this head, and then its items. Items of one byte are followed by a NUL. */
            typedef struct {
                uint32_t count;
                uint32_t room; /* how many more items fit */
                size_t size;
            } pika_array;

            #define PIKA_HEAD(array) ((pika_array *)(array))
            #define PIKA_SIZE(array) ((int64_t)PIKA_HEAD(array)->size)
            #define PIKA_HAS(index, array) ((uint64_t)(index) < PIKA_HEAD(array)->size)
            #define PIKA_ARRAY_BYTES(items, each) ((sizeof(pika_array) + (items) * (each) + ((each) == 1) + 7) / 8 * 8)

            /* The caller has tested this, and trapped. Compilers drop the second test, and safety does not rest on the first. */
            #define PIKA_REQUIRE(condition) ((condition) ? (void)0 : abort())

            /* GCC does not see that only an array from the heap is written, freed or returned, and none beyond its size. */
            #if defined(__GNUC__) && __GNUC__ >= 11 && !defined(__clang__)
            #pragma GCC diagnostic ignored "-Warray-bounds"
            #pragma GCC diagnostic ignored "-Wfree-nonheap-object"
            #pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
            #pragma GCC diagnostic ignored "-Wreturn-local-addr"
            #pragma GCC diagnostic ignored "-Wstringop-overflow"
            #pragma GCC diagnostic ignored "-Wstringop-overread"
            #endif

            """;

    static final String CONSTANT = """
            /* An array that is never allocated. Its count is stuck, so it is copied before any change. */
            #define PIKA_CONSTANT(array) ((void *)&(array))

            """;

    static final String RETAIN = """
            static inline void *pika_array_retain(const void *array)
            {
                if (PIKA_COUNT(array) < PIKA_HIGHEST) {
                    pika_retain(array);
                }
                return (void *)array;
            }

            """;

    static final String LET_GO = """
            #define PIKA_ARRAY_LET_GO(array) (PIKA_COUNT(array) < PIKA_STUCK && pika_let_go(array))

            """;

    static final String FREE = """
            #define PIKA_ARRAY_FREE(array, each) \\
                PIKA_FREE(array, PIKA_ARRAY_BYTES(PIKA_HEAD(array)->size + PIKA_HEAD(array)->room, each))

            """;

    static final String NEW = """
            /* An array whose items are yet to be written. No size can overflow. */
            static inline void *pika_array_new(size_t size, uint32_t room, size_t each, const char *failure)
            {
                pika_array *array = size <= PTRDIFF_MAX / 2 / each ? PIKA_ALLOC(PIKA_ARRAY_BYTES(size + room, each)) : NULL;
                if (array == NULL) {
                    pika_trap(failure);
                }
                *array = (pika_array){1, room, size};
                if (each == 1) {
                    ((char *)(array + 1))[size] = 0;
                }
                return array;
            }

            """;

    static final String OF = """
            #include <string.h>

            static inline void *pika_array_of(const void *items, size_t size, uint32_t room, size_t each, const char *failure)
            {
                pika_array *array = pika_array_new(size, room, each, failure);
                if (size > 0) {
                    memcpy(array + 1, items, size * each);
                }
                return array;
            }

            """;

    static final String EXTEND = """
            /* Puts items at the end of an array that has one owner, and has been given all the room that it can have. */
            static inline void pika_array_extend(void *block, size_t end, const void *items, size_t size, size_t each, const char *failure)
            {
                pika_array *array = block;
                if (array->room < size) {
                    pika_trap(failure);
                }
                array->room -= (uint32_t)size;
                array->size = end + size;
                memcpy((char *)(array + 1) + end * each, items, size * each);
                if (each == 1) {
                    ((char *)(array + 1))[end + size] = 0;
                }
            }

            """;

    static final String SAME_ITEMS = """
            #include <string.h>

            #define PIKA_SAME_ITEMS(left, right, size, each) (memcmp(left, right, (size) * (each)) == 0)

            """;

    static final String RESIZE = """
            /* Gives an array that has one owner another amount of room. */
            static void *pika_array_resize(void *block, uint32_t room, size_t each, const char *failure)
            {
                pika_array *array = block;
            #ifdef PIKA_LARGE_BLOCKS_FROM_MALLOC
                if (array->size * each > 256) { /* so it is not the pool's */
                    array = realloc(array, PIKA_ARRAY_BYTES(array->size + room, each));
                    if (array == NULL) {
                        pika_trap(failure);
                    }
                    array->room = room;
                    return array;
                }
            #endif
                void *moved = pika_array_of(array + 1, array->size, room, each, failure);
                PIKA_ARRAY_FREE(array, each);
                return moved;
            }

            """;

    static final String GROWTH = """
            /* The room that a full array gets: it doubles, and more if that is not enough. */
            static inline uint32_t pika_array_growth(const void *array, int64_t wanted)
            {
                int64_t room = wanted > PIKA_SIZE(array) ? wanted : PIKA_SIZE(array);
                return room < UINT32_MAX ? (uint32_t)room : UINT32_MAX;
            }

            """;

    static final String LOAN = """
            /* A buffer that C has lent. It stands on the stack, where it passes for an array with other owners. */
            typedef struct {
                pika_array head;
                const void *items;
                void *copy;
            } pika_loan;

            /* The count of a loan that no result can hold, and of one that must be copied to be kept. */
            #define PIKA_LENT 0xFFFFFFFEu
            #define PIKA_LENT_BRIEFLY 0xFFFFFFFFu
            /* An empty buffer may be NULL, which memcpy must not be given. */
            #define PIKA_LOAN(count, items, size) ((pika_loan){{count, 0, size}, size > 0 ? (const void *)items : &size, NULL})
            #define PIKA_ITEMS(array) (PIKA_COUNT(array) >= PIKA_LENT ? ((const pika_loan *)(array))->items : (array)->items)

            """;

    static final String KEEP = """
            /* The first to keep a loan gets a copy of its own, and all others share a second. */
            static void *pika_array_keep(const void *array, size_t each, const char *failure)
            {
                if (PIKA_COUNT(array) != PIKA_LENT_BRIEFLY) {
                    return pika_array_retain(array);
                }
                pika_loan *loan = (pika_loan *)array;
                if (loan->copy == NULL) {
                    void *copy = pika_array_of(loan->items, loan->head.size, 0, each, failure);
                    if (loan->head.room++ == 0) {
                        return copy;
                    }
                    loan->copy = copy;
                }
                return pika_array_retain(loan->copy);
            }

            """;

    static final String VIEW = """
            /* A slice whose items stay where they are, unless it is kept. */
            static inline void *pika_array_view(pika_loan *head, const void *items, size_t size)
            {
                *head = (pika_loan){{PIKA_LENT_BRIEFLY, 0, size}, items, NULL};
                return head;
            }

            """;

    static final String IS_OWN = """
            /* An array is updated far more often than copied, so a loop keeps its registers for the update. */
            #if (defined(__GNUC__) && __GNUC__ >= 9) || (defined(__clang__) && __clang_major__ >= 11)
            #define PIKA_IS_OWN(array) __builtin_expect_with_probability(PIKA_COUNT(array) == 1, 1, 0.9999)
            #else
            #define PIKA_IS_OWN(array) (PIKA_COUNT(array) == 1)
            #endif

            """;

    static final String END_LOAN = """
            static inline void pika_loan_end(pika_loan *loan, size_t each)
            {
                (void)each;
                if (loan->copy != NULL && pika_let_go(loan->copy)) {
                    PIKA_ARRAY_FREE(loan->copy, each);
                }
            }

            """;

    private ArraySupport() {}
}
