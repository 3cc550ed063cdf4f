/* Stands before generated C, so that it has its own allocators and tells the driver what they do. */
#include <stdlib.h>

/* An ordinary call would keep the compiler from moving stores past an allocator, which is what can go wrong there.
   So these claim to touch no memory, and a volatile word keeps them in order. */
int pika_test_taken(void *cells, size_t bytes, int allocator, int turn) __attribute__((__const__));
int pika_test_given(void *cells, size_t bytes, int allocator, int turn) __attribute__((__const__));
static volatile int pika_test_turn;

__attribute__((__unused__)) static inline void *pika_test_take_from(int allocator, void *cells, size_t bytes) {
    pika_test_turn = pika_test_taken(cells, bytes, allocator, pika_test_turn);
    return cells;
}

__attribute__((__unused__)) static inline int pika_test_give_to(int allocator, void *cells, size_t bytes) {
    return pika_test_turn = pika_test_given(cells, bytes, allocator, pika_test_turn);
}

__attribute__((__unused__)) static inline void *pika_test_realloc(void *cells, size_t bytes) {
    if (cells != NULL && !pika_test_give_to(PIKA_TEST_MALLOC, cells, 0))
        pika_test_trap("passes a block of the pool to realloc");
    return pika_test_take_from(PIKA_TEST_MALLOC, realloc(cells, bytes), bytes);
}

__attribute__((__unused__)) static inline void pika_test_free_unsized(void *cells) {
    if (pika_test_give_to(PIKA_TEST_MALLOC, cells, 0))
        free(cells);
}

#define malloc(bytes) pika_test_take_from(PIKA_TEST_MALLOC, malloc(bytes), bytes)
#define realloc(cells, bytes) pika_test_realloc(cells, bytes)
#define free(cells) pika_test_free_unsized(cells)
