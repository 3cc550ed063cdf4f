/*
 * The pool. A thread takes blocks from a list of its own for each size, and frees them to it. Lists that are used this
 * way get scrambled, and so does all that is built from them. So now and then a thread looks at what it has freed, and
 * returns it to the pages that it lies in unless it is still dense. An empty list is refilled from one page, in the
 * order of addresses. Free lists for each page are from mimalloc (Leijen, Zorn and de Moura, 2019).
 */
#define PIKA_POOL_CLASSES 33 /* blocks of up to 32 cells; larger ones come from malloc */
#define PIKA_POOL_PAGE ((size_t)16 << 10)
#define PIKA_POOL_CHUNK ((size_t)2 << 20)
#define PIKA_POOL_PAGES (PIKA_POOL_CHUNK / PIKA_POOL_PAGE)
#define PIKA_POOL_HEAPS 32
#define PIKA_POOL_PATIENCE 16381 /* frees between two looks at the lists */
#define PIKA_POOL_SAMPLE 128     /* blocks that a look covers */

struct pika_pool_block {
    struct pika_pool_block *next;
};

/* A page has blocks of one size. */
struct pika_pool_page {
    struct pika_pool_page *next;
    struct pika_pool_block *free;
    size_t lent; /* blocks in use, or in the list of a thread */
};

/* The start of a chunk, and of its first page. */
struct pika_pool_chunk {
    _Alignas(64) struct pika_pool_chunk *next;
    struct pika_pool_heap *heap;
    struct pika_pool_page pages[PIKA_POOL_PAGES];
};

/* Threads spread over the heaps, so that they seldom wait for a lock. */
struct pika_pool_heap {
    pika_mutex lock;
    struct pika_pool_page *pages[PIKA_POOL_CLASSES]; /* those with free blocks, by size; at 0, those never used */
    struct pika_pool_chunk *chunks;
};

/* Files from all versions of Pika share one pool, so this struct and the shared functions must keep their shape. */
struct pika_pool_cache {
    struct pika_pool_block *free[PIKA_POOL_CLASSES];
    struct pika_pool_heap *heap;
    void *reserved;
    int patience;
};

struct pika_pool {
    pika_mutex lock;
    pika_key key;
    bool is_ready, has_key;
    size_t threads[PIKA_POOL_HEAPS];
    _Atomic size_t chunks;
};

PIKA_PER_THREAD(pika_pool_cache);
PIKA_SHARED struct pika_pool pika_pool_state = {.lock = PIKA_UNLOCKED};
PIKA_SHARED struct pika_pool_heap pika_pool_heaps[PIKA_POOL_HEAPS] = {0};

static struct pika_pool_chunk *pika_pool_chunk_of(void *address)
{
    return (struct pika_pool_chunk *)((uintptr_t)address & ~(PIKA_POOL_CHUNK - 1));
}

/* Returns the first blocks of one of this thread's lists to their pages, in a pass for each heap among them. */
static void pika_pool_return(size_t cells, size_t count)
{
    struct pika_pool_cache *cache = PIKA_OWN(pika_pool_cache);
    struct pika_pool_block *block = cache->free[cells];
    while (block != NULL && count > 0) {
        struct pika_pool_heap *heap = pika_pool_chunk_of(block)->heap;
        struct pika_pool_block *others = NULL, **end = &others;
        size_t skipped = 0;
        PIKA_LOCK(&heap->lock);
        while (block != NULL && count > 0) {
            struct pika_pool_chunk *chunk = pika_pool_chunk_of(block);
            struct pika_pool_page *page = &chunk->pages[(uintptr_t)block / PIKA_POOL_PAGE % PIKA_POOL_PAGES];
            struct pika_pool_block *first = block, *last;
            size_t run = 0; /* blocks of one page move together */
            do {
                last = block;
                block = block->next;
            } while (++run < count && ((uintptr_t)block ^ (uintptr_t)first) < PIKA_POOL_PAGE);
            count -= run;
            if (chunk->heap != heap) {
                *end = first;
                end = &last->next;
                skipped += run;
                continue;
            }
            if (page->free == NULL) {
                page->next = heap->pages[cells];
                heap->pages[cells] = page;
            }
            last->next = page->free;
            page->free = first;
            page->lent -= run;
        }
        PIKA_UNLOCK(&heap->lock);
        *end = block;
        block = others;
        count = skipped;
    }
    cache->free[cells] = block;
}

static void pika_pool_return_all(void)
{
    for (size_t cells = 1; cells < PIKA_POOL_CLASSES; cells++) {
        pika_pool_return(cells, SIZE_MAX);
    }
}

static void pika_pool_retire(void *heap)
{
    pika_pool_return_all();
    PIKA_LOCK(&pika_pool_state.lock);
    pika_pool_state.threads[(struct pika_pool_heap *)heap - pika_pool_heaps]--;
    PIKA_UNLOCK(&pika_pool_state.lock);
    *PIKA_OWN(pika_pool_cache) = (struct pika_pool_cache){.heap = NULL};
}

/* This thread's heap. A new thread joins the one that has fewest, and retires when it ends. */
static struct pika_pool_heap *pika_pool_own_heap(void)
{
    struct pika_pool_cache *cache = PIKA_OWN(pika_pool_cache);
    struct pika_pool *pool = &pika_pool_state;
    if (cache->heap != NULL) {
        return cache->heap;
    }
    PIKA_LOCK(&pool->lock);
    size_t quietest = 0;
    for (size_t i = 0; i < PIKA_POOL_HEAPS; i++) {
#ifdef PIKA_POSIX
        if (!pool->is_ready) {
            pthread_mutex_init(&pika_pool_heaps[i].lock, NULL);
        }
#endif
        quietest = pool->threads[i] < pool->threads[quietest] ? i : quietest;
    }
    pool->is_ready = true;
    pool->threads[quietest]++;
    PIKA_AT_THREAD_END(pika_pool_cache, pool, pika_pool_retire, &pika_pool_heaps[quietest]);
    PIKA_UNLOCK(&pool->lock);
    return cache->heap = &pika_pool_heaps[quietest];
}

#ifdef PIKA_WINDOWS
/* Windows has no aligned_alloc. A chunk lies in a larger range of addresses, whose start is kept just before it. */
static void *pika_pool_new_chunk(void)
{
    char *range = PIKA_RESERVE(2 * PIKA_POOL_CHUNK);
    if (range == NULL) {
        return NULL;
    }
    void **chunk = (void **)pika_pool_chunk_of(range + PIKA_POOL_CHUNK);
    if (!PIKA_COMMIT(chunk - 1, sizeof *chunk + PIKA_POOL_CHUNK)) {
        PIKA_RELEASE(range);
        return NULL;
    }
    chunk[-1] = range;
    return chunk;
}

#define PIKA_POOL_FREE_CHUNK(chunk) PIKA_RELEASE(((void **)(chunk))[-1])
#else
static void *pika_pool_new_chunk(void)
{
    return aligned_alloc(PIKA_POOL_CHUNK, PIKA_POOL_CHUNK);
}

#define PIKA_POOL_FREE_CHUNK(chunk) free(chunk)
#endif

/* Adds a chunk to a heap. */
static bool pika_pool_grow(struct pika_pool_heap *heap)
{
    struct pika_pool_chunk *chunk = pika_pool_new_chunk();
    if (chunk == NULL) {
        return false;
    }
    if (pika_pool_state.chunks++ >= 8) {
        pika_ask_for_huge_pages(chunk, PIKA_POOL_CHUNK);
    }
    PIKA_LOCK(&heap->lock);
    *chunk = (struct pika_pool_chunk){.next = heap->chunks, .heap = heap};
    heap->chunks = chunk;
    for (size_t i = PIKA_POOL_PAGES; i-- > 0; heap->pages[0] = &chunk->pages[i]) {
        chunk->pages[i].next = heap->pages[0];
    }
    PIKA_UNLOCK(&heap->lock);
    return true;
}

static char *pika_pool_start(struct pika_pool_page *page)
{
    struct pika_pool_chunk *chunk = pika_pool_chunk_of(page);
    return (char *)chunk + (size_t)(page - chunk->pages) * PIKA_POOL_PAGE;
}

/* Relinks the blocks of one page in the order of their addresses, and meanwhile fetches the page that comes next. */
static struct pika_pool_block *pika_pool_sort(struct pika_pool_block *list, char *page, char *coming)
{
    uint64_t starts[PIKA_POOL_PAGE / 8 / 64] = {0}; /* a bit for each cell */
    while (list != NULL) {
        uintptr_t word = (uintptr_t)list / 8 / 64;
        uint64_t bits = 0;
        for (; (uintptr_t)list / 8 / 64 == word; list = list->next) {
            bits |= (uint64_t)1 << (uintptr_t)list / 8 % 64;
            PIKA_PREFETCH(coming + (uintptr_t)list % PIKA_POOL_PAGE);
        }
        starts[word % (PIKA_POOL_PAGE / 8 / 64)] |= bits;
    }
    struct pika_pool_block **end = &list;
    for (size_t i = 0; i < sizeof starts / sizeof *starts; i++) {
        for (uint64_t bits = starts[i]; bits != 0; bits &= bits - 1, end = &(*end)->next) {
            *end = (struct pika_pool_block *)(page + 8 * (64 * i + PIKA_LOWEST_BIT(bits)));
        }
    }
    *end = NULL;
    return list;
}

/* Takes all the free blocks of the first page in one of a heap's lists. NULL if that list is empty. */
static struct pika_pool_block *pika_pool_borrow(struct pika_pool_heap *heap, size_t from, size_t size)
{
    PIKA_LOCK(&heap->lock);
    struct pika_pool_page *page = heap->pages[from];
    if (page == NULL) {
        PIKA_UNLOCK(&heap->lock);
        return NULL;
    }
    char *start = pika_pool_start(page), *coming = page->next != NULL ? pika_pool_start(page->next) : start;
    size_t header = page == pika_pool_chunk_of(page)->pages ? sizeof(struct pika_pool_chunk) : 0;
    size_t count = (PIKA_POOL_PAGE - header) / size;
    struct pika_pool_block *list = page->lent > 0 ? page->free : NULL;
    heap->pages[from] = page->next;
    *page = (struct pika_pool_page){.lent = count};
    PIKA_UNLOCK(&heap->lock);
    if (list != NULL) {
        return pika_pool_sort(list, start, coming);
    }
    struct pika_pool_block **end = &list;
    for (size_t i = 0; i < count; i++, end = &(*end)->next) {
        *end = (struct pika_pool_block *)(start + header + i * size);
    }
    *end = NULL;
    return list;
}

/* A list of blocks, from any heap rather than from a new chunk. NULL if memory has run out. */
PIKA_WEAK(pika_pool_refill) PIKA_HINT(cold) struct pika_pool_block *pika_pool_refill(size_t size)
{
    struct pika_pool_heap *heap = pika_pool_own_heap();
    struct pika_pool_block *list;
    do {
        list = pika_pool_borrow(heap, size / 8, size);
        list = list != NULL ? list : pika_pool_borrow(heap, 0, size);
        for (size_t i = 0; list == NULL && i < PIKA_POOL_HEAPS; i++) {
            list = pika_pool_borrow(&pika_pool_heaps[i], size / 8, size);
        }
    } while (list == NULL && pika_pool_grow(heap));
    return list;
}

/* Whether a list starts with blocks that lie close together, in a few pages and with hardly a gap. */
static bool pika_pool_is_dense(struct pika_pool_block *block, size_t size)
{
    intptr_t distance = 0, jumps = 0;
    for (int i = 0; i < PIKA_POOL_SAMPLE; i++, block = block->next) {
        if (block->next == NULL) {
            return true;
        }
        bool leaves = ((uintptr_t)block->next ^ (uintptr_t)block) >= PIKA_POOL_PAGE;
        jumps += leaves;
        distance += leaves ? 0 : (intptr_t)block->next - (intptr_t)block;
    }
    return jumps <= 4 && (size_t)llabs(distance) <= size * (PIKA_POOL_SAMPLE + PIKA_POOL_SAMPLE / 16);
}

/* Returns what is scattered, or belongs to another heap. Says how many frees may pass until next time. */
PIKA_WEAK(pika_pool_share) PIKA_HINT(cold) int pika_pool_share(void)
{
    struct pika_pool_heap *heap = pika_pool_own_heap();
    for (size_t cells = 1; cells < PIKA_POOL_CLASSES; cells++) {
        struct pika_pool_block *list = PIKA_OWN(pika_pool_cache)->free[cells];
        if (list != NULL && pika_pool_chunk_of(list)->heap != heap) {
            pika_pool_return(cells, SIZE_MAX);
        } else if (list != NULL && !pika_pool_is_dense(list, 8 * cells)) {
            pika_pool_return(cells, PIKA_POOL_PATIENCE);
        }
    }
    return PIKA_POOL_PATIENCE;
}

static bool pika_pool_is_unused(struct pika_pool_chunk *chunk)
{
    size_t i = 0;
    while (i < PIKA_POOL_PAGES && chunk->pages[i].lent == 0) {
        i++;
    }
    return i == PIKA_POOL_PAGES;
}

PIKA_WEAK(pika_pool_trim) size_t pika_pool_trim(void)
{
    size_t released = 0;
    pika_pool_own_heap(); /* readies the locks */
    pika_pool_return_all();
    for (struct pika_pool_heap *heap = pika_pool_heaps; heap < pika_pool_heaps + PIKA_POOL_HEAPS; heap++) {
        PIKA_LOCK(&heap->lock);
        for (size_t cells = 0; cells < PIKA_POOL_CLASSES; cells++) {
            for (struct pika_pool_page **link = &heap->pages[cells]; *link != NULL;) {
                if (pika_pool_is_unused(pika_pool_chunk_of(*link))) {
                    *link = (*link)->next;
                } else {
                    link = &(*link)->next;
                }
            }
        }
        for (struct pika_pool_chunk **link = &heap->chunks; *link != NULL;) {
            struct pika_pool_chunk *chunk = *link;
            if (pika_pool_is_unused(chunk)) {
                *link = chunk->next;
                PIKA_POOL_FREE_CHUNK(chunk);
                pika_pool_state.chunks--;
                released += PIKA_POOL_CHUNK;
            } else {
                link = &chunk->next;
            }
        }
        PIKA_UNLOCK(&heap->lock);
    }
    return released;
}

/* These two store after their rare call, so that a loop around them keeps the value in a register. */
static inline PIKA_HINT(unused) void *pika_pool_take(size_t size)
{
    if (size > 8 * (PIKA_POOL_CLASSES - 1)) {
        return malloc(size);
    }
    struct pika_pool_cache *cache = PIKA_OWN(pika_pool_cache);
    size_t cells = (size + 7) / 8;
    struct pika_pool_block *block = cache->free[cells];
    if (block == NULL && (block = pika_pool_refill(8 * cells)) == NULL) {
        return NULL;
    }
    cache->free[cells] = block->next;
    PIKA_RETYPE(block);
    return block;
}

static inline PIKA_HINT(unused) void pika_pool_give(void *block, size_t size)
{
    if (size > 8 * (PIKA_POOL_CLASSES - 1)) {
        free(block);
        return;
    }
    struct pika_pool_cache *cache = PIKA_OWN(pika_pool_cache);
    size_t cells = (size + 7) / 8;
    int patience = cache->patience > 0 ? cache->patience : pika_pool_share();
    cache->patience = patience - 1;
    PIKA_RETYPE(block);
    ((struct pika_pool_block *)block)->next = cache->free[cells];
    cache->free[cells] = block;
}
