/* malloc or, with -DPIKA_POOL, the leanest pool: one thread, a free list for each size, and nothing given back. */
#ifndef ALLOCATOR_H
#define ALLOCATOR_H

#include <stdlib.h>
#include <sys/mman.h>

static inline void *checked(void *memory) {
    if (memory == NULL) {
        abort();
    }
    return memory;
}

#ifdef PIKA_POOL
enum { PAGE = 4096, CHUNK = 2 << 20, SMALL_CHUNKS = 8, LARGEST = 32 };

typedef struct Block {
    struct Block *next;
} Block;

static Block *free_lists[LARGEST / 8 + 1];

static __attribute__((cold, noinline)) Block *refill(size_t size) {
    static char *uncut, *end;
    static int chunks;
    if (end - uncut < PAGE) {
        uncut = checked(aligned_alloc(CHUNK, CHUNK));
        end = uncut + CHUNK;
        if (++chunks > SMALL_CHUNKS) {
            madvise(uncut, CHUNK, MADV_HUGEPAGE);
        }
    }
    Block *list = NULL;
    char *first = uncut;
    uncut += PAGE / size * size;
    for (char *block = uncut; block != first; list = (Block *)block) {
        block -= size;
        ((Block *)block)->next = list;
    }
    return list;
}

/* A block changes its type as it enters or leaves a list. C allows that, but clang must be told. */
static inline void *retyped(void *block) {
#ifdef __clang__
    __asm__ __volatile__("" : : "r"(block) : "memory");
#endif
    return block;
}

static inline void *allocate(size_t size) {
    Block *block = free_lists[size / 8] != NULL ? free_lists[size / 8] : refill(size);
    free_lists[size / 8] = block->next;
    return retyped(block);
}

static inline void release(void *memory, size_t size) {
    Block *block = retyped(memory);
    block->next = free_lists[size / 8];
    free_lists[size / 8] = block;
}
#else
static inline void *allocate(size_t size) { return checked(malloc(size)); }

static inline void release(void *block, size_t size) {
    (void)size;
    free(block);
}
#endif

#endif
