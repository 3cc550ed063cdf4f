/*
 * The arena: one range of addresses, in which a block is known by its distance from the start, in units of 4 bytes.
 * It works as the pool does. A thread takes blocks from a list of its own for each size, and now and then returns to
 * their pages those that lie scattered or that another thread took. A page hands its blocks out in order.
 */
#ifdef PIKA_POSIX
#include <sys/mman.h>

#if defined(MAP_ANONYMOUS)
#define PIKA_ARENA_ANONYMOUS MAP_ANONYMOUS
#elif defined(__linux__) && !defined(__mips__) && !defined(__alpha__)
#define PIKA_ARENA_ANONYMOUS 0x20 /* which strict C11 hides */
#else
#define PIKA_ARENA_ANONYMOUS MAP_ANON
#endif

static void *pika_arena_map(size_t bytes)
{
    void *start = mmap(NULL, bytes, PROT_NONE, MAP_PRIVATE | PIKA_ARENA_ANONYMOUS, -1, 0);
    return start != MAP_FAILED ? start : NULL;
}

#define PIKA_RESERVE(bytes) pika_arena_map(bytes)
#define PIKA_COMMIT(start, bytes) (mprotect(start, bytes, PROT_READ | PROT_WRITE) == 0)
#elif !defined(PIKA_WINDOWS)
/* Plain C cannot reserve addresses without memory, so it asks for less. */
#ifndef PIKA_ARENA_BYTES
#define PIKA_ARENA_BYTES ((size_t)256 << 20)
#endif
#define PIKA_RESERVE(bytes) calloc(bytes, 1)
#define PIKA_COMMIT(start, bytes) true
#endif

#ifndef PIKA_ARENA_BYTES
#define PIKA_ARENA_BYTES ((size_t)2 << 30)
#endif
_Static_assert((PIKA_ARENA_BYTES) <= (size_t)2 << 30, "a reference has 29 bits for the block, and 3 to spare");

#define PIKA_ARENA_PAGE 4096u             /* in units */
#define PIKA_ARENA_EXACT 64u              /* larger blocks are rounded up to a power of two */
#define PIKA_ARENA_CLASSES 71u            /* up to a page */
#define PIKA_ARENA_STEP ((size_t)2 << 20) /* the bytes that are made usable at a time */
#define PIKA_ARENA_PATIENCE 16381         /* frees between two looks at the lists */
#define PIKA_ARENA_SAMPLE 128u            /* blocks that a look covers */

struct pika_arena_block {
    uint32_t next;
};

/* A page has blocks of one size. The first page has none, so 0 ends a list. */
struct pika_arena_page {
    uint32_t next, free;
    uint32_t lent; /* blocks in use, or in the list of a thread */
    uint32_t borrower;
};

/* Files from all versions of Pika share one arena, so these structs and the shared functions must keep their shape. */
struct pika_arena_cache {
    uint32_t free[PIKA_ARENA_CLASSES];
    uint32_t thread;
    int patience;
};

struct pika_arena_state {
    pika_mutex lock;
    pika_key key;
    bool has_key;
    uint32_t threads, used, most;
    uint32_t ready[PIKA_ARENA_CLASSES]; /* the pages with free blocks, by size; at 0, those with no size */
    struct pika_arena_page *pages;
};

PIKA_SHARED char *pika_arena = NULL;
PIKA_PER_THREAD(pika_arena_cache);
PIKA_SHARED struct pika_arena_state pika_arena_state = {.lock = PIKA_UNLOCKED};

static inline struct pika_arena_block *pika_arena_at(uint32_t block)
{
    return (struct pika_arena_block *)(void *)(pika_arena + 4 * (size_t)block);
}

static inline uint32_t pika_arena_class(size_t size)
{
    uint32_t units = (uint32_t)(size / 4);
    return units <= PIKA_ARENA_EXACT ? units : PIKA_ARENA_EXACT - 5 + PIKA_HIGHEST_BIT(units - 1);
}

static uint32_t pika_arena_units(uint32_t kind)
{
    return kind <= PIKA_ARENA_EXACT ? kind : PIKA_ARENA_EXACT << (kind - PIKA_ARENA_EXACT);
}

/* Returns the first blocks of one of this thread's lists to their pages. The lock is held. */
static void pika_arena_return(uint32_t kind, size_t count)
{
    struct pika_arena_cache *cache = PIKA_OWN(pika_arena_cache);
    uint32_t block = cache->free[kind];
    while (block != 0 && count > 0) {
        uint32_t first = block, last, run = 0; /* blocks of one page move together */
        do {
            last = block;
            block = pika_arena_at(block)->next;
        } while (++run < count && (block ^ first) < PIKA_ARENA_PAGE);
        struct pika_arena_page *page = &pika_arena_state.pages[first / PIKA_ARENA_PAGE];
        if (page->free == 0) {
            page->next = pika_arena_state.ready[kind];
            pika_arena_state.ready[kind] = first / PIKA_ARENA_PAGE;
        }
        pika_arena_at(last)->next = page->free;
        page->free = first;
        page->lent -= run;
        count -= run;
    }
    cache->free[kind] = block;
}

static void pika_arena_retire(void *unused)
{
    (void)unused;
    PIKA_LOCK(&pika_arena_state.lock);
    for (uint32_t kind = 1; kind < PIKA_ARENA_CLASSES; kind++) {
        pika_arena_return(kind, SIZE_MAX);
    }
    PIKA_UNLOCK(&pika_arena_state.lock);
    *PIKA_OWN(pika_arena_cache) = (struct pika_arena_cache){.thread = 0};
}

/* Takes the lock. A new thread gets a number, and retires when it ends. */
static void pika_arena_enter(void)
{
    struct pika_arena_cache *cache = PIKA_OWN(pika_arena_cache);
    struct pika_arena_state *state = &pika_arena_state;
    PIKA_LOCK(&state->lock);
    if (cache->thread == 0) {
        cache->thread = state->threads++ % UINT32_MAX + 1;
        PIKA_AT_THREAD_END(pika_arena_cache, state, pika_arena_retire, state);
    }
}

/* Reserves the addresses, or as many as the system grants. */
static bool pika_arena_reserve(void)
{
    for (size_t bytes = PIKA_ARENA_BYTES; bytes >= 8 * PIKA_ARENA_PAGE; bytes /= 2) {
        size_t pages = bytes / 4 / PIKA_ARENA_PAGE, table = pages * sizeof(struct pika_arena_page);
        size_t all = table + bytes + 2 * PIKA_ARENA_STEP;
        char *start = PIKA_RESERVE(all);
        if (start != NULL && PIKA_COMMIT(start, table)) {
            pika_arena_state.pages = (struct pika_arena_page *)(void *)start;
            pika_arena_state.most = (uint32_t)pages;
            pika_arena = start + table + (0 - (uintptr_t)(start + table)) % PIKA_ARENA_STEP;
            return true;
        }
    }
    return false;
}

/* Adds a page without a size. */
static bool pika_arena_grow(void)
{
    struct pika_arena_state *state = &pika_arena_state;
    if ((state->pages == NULL && !pika_arena_reserve()) || state->used == state->most) {
        return false;
    }
    size_t end = (size_t)state->used * 4 * PIKA_ARENA_PAGE;
    if (end % PIKA_ARENA_STEP == 0 && !PIKA_COMMIT(pika_arena + end, PIKA_ARENA_STEP)) {
        return false;
    }
    if (end % PIKA_ARENA_STEP == 0 && end > 0) {
        pika_ask_for_huge_pages(pika_arena + end, PIKA_ARENA_STEP);
    }
    state->used += state->used == 0;
    state->ready[0] = state->used++;
    return true;
}

/* When nothing else is left: this thread's lists go back, and the pages that are then unused lose their size. */
static void pika_arena_sweep(void)
{
    struct pika_arena_state *state = &pika_arena_state;
    for (uint32_t kind = 1; kind < PIKA_ARENA_CLASSES; kind++) {
        pika_arena_return(kind, SIZE_MAX);
        for (uint32_t *link = &state->ready[kind]; *link != 0;) {
            uint32_t number = *link;
            if (state->pages[number].lent == 0) {
                *link = state->pages[number].next;
                state->pages[number].next = state->ready[0];
                state->ready[0] = number;
            } else {
                link = &state->pages[number].next;
            }
        }
    }
}

/* Relinks the blocks of one page in the order of their addresses. */
static uint32_t pika_arena_sort(uint32_t list, uint32_t start)
{
    uint64_t starts[PIKA_ARENA_PAGE / 64] = {0};
    for (; list != 0; list = pika_arena_at(list)->next) {
        starts[list % PIKA_ARENA_PAGE / 64] |= (uint64_t)1 << list % 64;
    }
    for (uint32_t i = PIKA_ARENA_PAGE / 64; i-- > 0;) {
        for (uint64_t bits = starts[i]; bits != 0; bits ^= (uint64_t)1 << list % 64) {
            uint32_t block = start + 64 * i + PIKA_HIGHEST_BIT(bits);
            pika_arena_at(block)->next = list;
            list = block;
        }
    }
    return list;
}

/* All the free blocks of one page. 0 if the arena is full. */
PIKA_WEAK(pika_arena_refill) PIKA_HINT(noinline) uint32_t pika_arena_refill(uint32_t kind)
{
    struct pika_arena_state *state = &pika_arena_state;
    pika_arena_enter();
    if (state->ready[kind] == 0 && state->ready[0] == 0 && !pika_arena_grow()) {
        pika_arena_sweep();
    }
    uint32_t *from = &state->ready[state->ready[kind] != 0 ? kind : 0];
    uint32_t start = *from * PIKA_ARENA_PAGE, units = pika_arena_units(kind), list = 0;
    if (start != 0) {
        struct pika_arena_page *page = &state->pages[*from];
        list = page->lent > 0 ? page->free : 0;
        *from = page->next;
        page->free = 0;
        page->lent = PIKA_ARENA_PAGE / units;
        page->borrower = PIKA_OWN(pika_arena_cache)->thread;
    }
    PIKA_UNLOCK(&state->lock);
    if (start == 0 || list != 0) {
        return pika_arena_sort(list, start);
    }
    uint32_t last = start + (PIKA_ARENA_PAGE / units - 1) * units;
    for (uint32_t block = start; block < last; block += units) {
        pika_arena_at(block)->next = block + units;
    }
    pika_arena_at(last)->next = 0;
    return start;
}

/* Whether a list starts with blocks that lie close together, in a few pages and with hardly a gap. */
static bool pika_arena_is_dense(uint32_t block, uint32_t units)
{
    int64_t distance = 0, jumps = 0;
    for (uint32_t i = 0; i < PIKA_ARENA_SAMPLE; i++) {
        uint32_t next = pika_arena_at(block)->next;
        if (next == 0) {
            return true;
        }
        bool leaves = (next ^ block) >= PIKA_ARENA_PAGE;
        jumps += leaves;
        distance += leaves ? 0 : (int64_t)next - block;
        block = next;
    }
    return jumps <= 4 && (distance < 0 ? -distance : distance) <= units * (PIKA_ARENA_SAMPLE + PIKA_ARENA_SAMPLE / 16);
}

/* Returns what is scattered, or was another thread's. Says how many frees may pass until next time. */
PIKA_WEAK(pika_arena_share) PIKA_HINT(noinline) int pika_arena_share(void)
{
    struct pika_arena_cache *cache = PIKA_OWN(pika_arena_cache);
    pika_arena_enter();
    for (uint32_t kind = 1; kind < PIKA_ARENA_CLASSES; kind++) {
        uint32_t list = cache->free[kind];
        if (list != 0 && pika_arena_state.pages[list / PIKA_ARENA_PAGE].borrower != cache->thread) {
            pika_arena_return(kind, SIZE_MAX);
        } else if (list != 0 && !pika_arena_is_dense(list, pika_arena_units(kind))) {
            pika_arena_return(kind, PIKA_ARENA_PATIENCE);
        }
    }
    PIKA_UNLOCK(&pika_arena_state.lock);
    return PIKA_ARENA_PATIENCE;
}

/* These two store after their rare call, so that a loop around them keeps the value in a register. */
static inline PIKA_HINT(unused) uint32_t pika_arena_take(size_t size, const char *failure)
{
    if (size > 4 * PIKA_ARENA_PAGE) {
        pika_trap(failure);
    }
    struct pika_arena_cache *cache = PIKA_OWN(pika_arena_cache);
    uint32_t kind = pika_arena_class(size), block = cache->free[kind];
    if (PIKA_EXPECT(block == 0, 0) && (block = pika_arena_refill(kind)) == 0) {
        pika_trap(failure);
    }
    cache->free[kind] = pika_arena_at(block)->next;
    PIKA_RETYPE(0);
    return block;
}

static inline PIKA_HINT(unused) void pika_arena_give(uint32_t block, size_t size)
{
    struct pika_arena_cache *cache = PIKA_OWN(pika_arena_cache);
    uint32_t kind = pika_arena_class(size > 4 * PIKA_ARENA_PAGE ? 0 : size);
    int patience = PIKA_EXPECT(cache->patience > 0, 1) ? cache->patience : pika_arena_share();
    cache->patience = patience - 1;
    PIKA_RETYPE(0);
    pika_arena_at(block)->next = cache->free[kind];
    cache->free[kind] = block;
}
