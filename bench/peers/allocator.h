/* malloc or, with -DPIKA_POOL, the leanest pool: one thread, a free list for each size, and nothing given back. */
#ifndef ALLOCATOR_H
#define ALLOCATOR_H

#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

static inline void *checked(void *memory) {
    if (memory == NULL) {
        abort();
    }
    return memory;
}

#ifdef PIKA_POOL
enum { CHUNK = 2 << 20, SMALL_CHUNKS = 8, LARGEST = 32 };

static void *free_lists[LARGEST / 8 + 1];
static char *uncut, *chunk_end;

static __attribute__((cold, noinline)) void next_chunk(void) {
    static int count;
    uncut = checked(aligned_alloc(CHUNK, CHUNK));
    chunk_end = uncut + CHUNK;
    if (++count > SMALL_CHUNKS) {
        madvise(uncut, CHUNK, MADV_HUGEPAGE);
    }
}

static inline void *allocate(size_t size) {
    void *block = free_lists[size / 8];
    if (__builtin_expect(block != NULL, 1)) {
        memcpy(&free_lists[size / 8], block, sizeof block);
        return block;
    }
    if ((size_t)(chunk_end - uncut) < size) {
        next_chunk();
    }
    uncut += size;
    return uncut - size;
}

static inline void release(void *block, size_t size) {
    memcpy(block, &free_lists[size / 8], sizeof block);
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
