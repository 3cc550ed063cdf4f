package org.pika.synth.c.writing;

/** The allocator behind {@code -DPIKA_POOL}. Every generated file carries it, and the linker keeps one copy. */
final class Pool {
    static final String DEFINITION = """
            #ifdef PIKA_POOL
            /*
             * The pool. Each thread has a free list for each block size, and cuts new blocks from a chunk of its own.
             * Lists pass through the depot when a thread ends, or when it frees blocks while another needs them.
             */
            #include <pthread.h>

            #define PIKA_POOL_SHARED __attribute__((weak))
            #define PIKA_POOL_CLASSES 33 /* blocks of up to 32 cells; larger ones come from malloc */
            #define PIKA_POOL_CHUNK ((size_t)2 << 20)

            /* A block changes its type as it enters or leaves a list. C allows that, but clang must be told. */
            #ifdef __clang__
            #define PIKA_POOL_RETYPE(block) __asm__ __volatile__("" : : "r"(block) : "memory")
            #else
            #define PIKA_POOL_RETYPE(block) ((void)0)
            #endif

            struct pika_pool_block {
                struct pika_pool_block *next;
            };

            struct pika_pool_chunk {
                struct pika_pool_chunk *next;
                char *uncut; /* where a thread left off, or NULL while one is cutting */
                size_t idle; /* bytes, counted while trimming */
                size_t padding[5];
            };

            struct pika_pool_cache {
                struct pika_pool_block *free[PIKA_POOL_CLASSES];
                char *uncut, *end;
                int patience; /* frees until the next look at the depot */
            };

            struct pika_pool_depot {
                pthread_mutex_t lock;
                pthread_key_t key;
                bool has_key;
                struct pika_pool_block *free[PIKA_POOL_CLASSES];
                struct pika_pool_cache *wanted_by[PIKA_POOL_CLASSES];
                struct pika_pool_chunk *chunks;
                size_t count, half_cut; /* all chunks, and those that a thread left off cutting */
            };

            PIKA_POOL_SHARED _Thread_local struct pika_pool_cache pika_pool_cache;
            PIKA_POOL_SHARED struct pika_pool_depot pika_pool_depot = {.lock = PTHREAD_MUTEX_INITIALIZER};

            static struct pika_pool_chunk *pika_pool_chunk_of(void *block)
            {
                return (struct pika_pool_chunk *)((uintptr_t)block & ~(PIKA_POOL_CHUNK - 1));
            }

            /* Moves all that this thread holds to the depot. */
            static void pika_pool_retire(void *unused)
            {
                struct pika_pool_cache *cache = &pika_pool_cache;
                (void)unused;
                pthread_mutex_lock(&pika_pool_depot.lock);
                for (size_t cells = 1; cells < PIKA_POOL_CLASSES; cells++) {
                    struct pika_pool_block **last = &cache->free[cells];
                    while (*last != NULL) {
                        last = &(*last)->next;
                    }
                    *last = pika_pool_depot.free[cells];
                    pika_pool_depot.free[cells] = cache->free[cells];
                }
                if (cache->uncut != cache->end) {
                    pika_pool_chunk_of(cache->uncut)->uncut = cache->uncut;
                    pika_pool_depot.half_cut++;
                }
                *cache = (struct pika_pool_cache){.patience = 0};
                pthread_mutex_unlock(&pika_pool_depot.lock);
            }

            /* Locks the depot, and sees to it that this thread retires when it ends. */
            static void pika_pool_enter(void)
            {
                pthread_mutex_lock(&pika_pool_depot.lock);
                if (!pika_pool_depot.has_key) {
                    pika_pool_depot.has_key = pthread_key_create(&pika_pool_depot.key, pika_pool_retire) == 0;
                }
                if (pika_pool_depot.has_key) {
                    pthread_setspecific(pika_pool_depot.key, &pika_pool_cache);
                }
            }

            /* A large pool asks for huge pages, which spare it most page faults and TLB misses. */
            static struct pika_pool_chunk *pika_pool_new_chunk(void)
            {
                struct pika_pool_chunk *chunk = aligned_alloc(PIKA_POOL_CHUNK, PIKA_POOL_CHUNK);
                if (chunk == NULL) {
                    return NULL;
                }
            #ifdef __linux__
                extern int madvise(void *, size_t, int);
                if (pika_pool_depot.count >= 8) {
                    madvise(chunk, PIKA_POOL_CHUNK, 14 /* MADV_HUGEPAGE, which strict C11 hides */);
                }
            #endif
                *chunk = (struct pika_pool_chunk){.next = pika_pool_depot.chunks, .uncut = (char *)(chunk + 1)};
                pika_pool_depot.chunks = chunk;
                pika_pool_depot.count++;
                return chunk;
            }

            /* Gives this thread a chunk to cut. What is left of its last one is a smaller block. */
            static void pika_pool_next_chunk(struct pika_pool_cache *cache)
            {
                if (cache->uncut != cache->end) {
                    struct pika_pool_block *rest = (struct pika_pool_block *)cache->uncut;
                    rest->next = cache->free[(cache->end - cache->uncut) / 8];
                    cache->free[(cache->end - cache->uncut) / 8] = rest;
                }
                struct pika_pool_chunk *chunk = pika_pool_depot.chunks;
                if (pika_pool_depot.half_cut > 0) {
                    pika_pool_depot.half_cut--;
                    while (chunk->uncut == NULL) {
                        chunk = chunk->next;
                    }
                } else if ((chunk = pika_pool_new_chunk()) == NULL) {
                    cache->uncut = cache->end = NULL;
                    return;
                }
                cache->uncut = chunk->uncut;
                cache->end = (char *)chunk + PIKA_POOL_CHUNK;
                chunk->uncut = NULL;
            }

            /* A list of blocks, from the depot or from a page of this thread's chunk. NULL if memory has run out. */
            PIKA_POOL_SHARED __attribute__((cold)) struct pika_pool_block *pika_pool_refill(size_t size)
            {
                struct pika_pool_cache *cache = &pika_pool_cache;
                struct pika_pool_block *list = NULL;
                while ((uintptr_t)cache->end - (uintptr_t)cache->uncut < size) {
                    pika_pool_enter();
                    list = pika_pool_depot.free[size / 8];
                    pika_pool_depot.free[size / 8] = NULL;
                    pika_pool_depot.wanted_by[size / 8] = cache;
                    if (list == NULL) {
                        pika_pool_next_chunk(cache);
                    }
                    pthread_mutex_unlock(&pika_pool_depot.lock);
                    if (list != NULL || cache->uncut == NULL) {
                        return list;
                    }
                }
                size_t room = (size_t)(cache->end - cache->uncut);
                char *first = cache->uncut;
                cache->uncut += (room < 4096 ? room : 4096) / size * size;
                for (char *block = cache->uncut; block != first; list = (struct pika_pool_block *)block) {
                    block -= size;
                    ((struct pika_pool_block *)block)->next = list;
                }
                return list;
            }

            /* Hands over the lists that another thread has run out of, and says how many frees may pass until next time. */
            PIKA_POOL_SHARED __attribute__((cold)) int pika_pool_share(void)
            {
                struct pika_pool_cache *cache = &pika_pool_cache;
                pika_pool_enter();
                for (size_t cells = 1; cells < PIKA_POOL_CLASSES; cells++) {
                    struct pika_pool_cache *other = pika_pool_depot.wanted_by[cells];
                    if (other != NULL && other != cache && pika_pool_depot.free[cells] == NULL) {
                        pika_pool_depot.free[cells] = cache->free[cells];
                        cache->free[cells] = NULL;
                    }
                }
                pthread_mutex_unlock(&pika_pool_depot.lock);
                return 1 << 14;
            }

            PIKA_POOL_SHARED size_t pika_pool_trim(void)
            {
                const size_t whole = PIKA_POOL_CHUNK - sizeof(struct pika_pool_chunk);
                size_t released = 0;
                pika_pool_retire(NULL);
                pthread_mutex_lock(&pika_pool_depot.lock);
                for (struct pika_pool_chunk *chunk = pika_pool_depot.chunks; chunk != NULL; chunk = chunk->next) {
                    chunk->idle = chunk->uncut == NULL ? 0 : (size_t)((char *)chunk + PIKA_POOL_CHUNK - chunk->uncut);
                }
                for (size_t cells = 1; cells < PIKA_POOL_CLASSES; cells++) {
                    for (struct pika_pool_block *block = pika_pool_depot.free[cells]; block != NULL; block = block->next) {
                        pika_pool_chunk_of(block)->idle += 8 * cells;
                    }
                }
                for (size_t cells = 1; cells < PIKA_POOL_CLASSES; cells++) {
                    for (struct pika_pool_block **link = &pika_pool_depot.free[cells]; *link != NULL;) {
                        if (pika_pool_chunk_of(*link)->idle == whole) {
                            *link = (*link)->next;
                        } else {
                            link = &(*link)->next;
                        }
                    }
                }
                for (struct pika_pool_chunk **link = &pika_pool_depot.chunks; *link != NULL;) {
                    struct pika_pool_chunk *chunk = *link;
                    if (chunk->idle == whole) {
                        *link = chunk->next;
                        pika_pool_depot.half_cut -= chunk->uncut != NULL;
                        pika_pool_depot.count--;
                        free(chunk);
                        released += PIKA_POOL_CHUNK;
                    } else {
                        link = &chunk->next;
                    }
                }
                pthread_mutex_unlock(&pika_pool_depot.lock);
                return released;
            }

            /* These two store after their rare call, so that a loop around them keeps the value in a register. */
            __attribute__((unused)) static inline void *pika_pool_take(size_t size)
            {
                if (size >= 8 * PIKA_POOL_CLASSES) {
                    return malloc(size);
                }
                struct pika_pool_block *block = pika_pool_cache.free[size / 8];
                if (block == NULL && (block = pika_pool_refill(size)) == NULL) {
                    return NULL;
                }
                pika_pool_cache.free[size / 8] = block->next;
                PIKA_POOL_RETYPE(block);
                return block;
            }

            __attribute__((unused)) static inline void pika_pool_give(void *block, size_t size)
            {
                if (size >= 8 * PIKA_POOL_CLASSES) {
                    free(block);
                    return;
                }
                int patience = pika_pool_cache.patience > 0 ? pika_pool_cache.patience : pika_pool_share();
                pika_pool_cache.patience = patience - 1;
                PIKA_POOL_RETYPE(block);
                ((struct pika_pool_block *)block)->next = pika_pool_cache.free[size / 8];
                pika_pool_cache.free[size / 8] = block;
            }
            #endif
            """;

    private Pool() {}
}
