/* A part of the driver of `pika test`: its blocks come from the pool and the arena, as do those of the code under test.
   RealAllocators.java supplies the first three functions, and has that code call the last two. */
void *pika_test_from_pool(size_t bytes);
uint32_t pika_test_from_arena(size_t bytes);
void pika_test_back(void *cells, size_t bytes, bool is_in_arena);

enum { LARGEST_ARENA_BLOCK = 1 << 14, ORIGINS = 1 << 22 };

/* Who last handed out each address. The driver cannot know which blocks belong to malloc, so its own pass for any. */
static struct origin {
    void *cells;
    int allocator;
} origins[ORIGINS];
enum { DRIVER = -1 };

static int *origin(void *cells) {
    size_t place = (uintptr_t)cells / 4 % ORIGINS;
    while (origins[place].cells != NULL && origins[place].cells != cells)
        place = (place + 1) % ORIGINS;
    origins[place].cells = cells;
    return &origins[place].allocator;
}

/* Leaves the start of the arena to the lent blocks. */
static char *arena_in(char *unused) {
    (void)unused;
    while (4 * (size_t)pika_test_from_arena(LARGEST_ARENA_BLOCK) < ARENA_START) {
    }
    return pika_arena;
}

static void *obtain(size_t bytes, bool is_for_arena) {
    void *cells = is_for_arena ? pika_arena + 4 * (size_t)pika_test_from_arena(bytes) : pika_test_from_pool(bytes);
    *origin(cells) = DRIVER;
    return cells;
}

static void discard(void *cells, size_t bytes) {
    if (*origin(cells) == PIKA_TEST_MALLOC)
        free(cells);
    else
        pika_test_back(cells, bytes, (uintptr_t)cells - (uintptr_t)pika_arena < (uintptr_t)2 << 30);
}

int pika_test_taken(void *cells, size_t bytes, int allocator, int turn) {
    for (block *entry = *bucket(cells); entry; entry = entry->next) {
        if (entry->cells == cells)
            fail("is handed a block that is in use");
    }
    enrol(cells, bytes);
    *origin(cells) = allocator;
    return turn;
}

/* Says whether the block can go back to this allocator. `free` has no size, and passes 0. */
int pika_test_given(void *cells, size_t bytes, int allocator, int turn) {
    (void)turn;
    size_t known = strike_off(cells);
    if (bytes != 0 && bytes != known)
        fail("frees a block under another size than it was allocated with");
    if (*origin(cells) == DRIVER)
        return allocator != PIKA_TEST_MALLOC || known > PIKA_TEST_LARGEST_POOLED;
    if (*origin(cells) != allocator)
        fail("returns a block to another allocator than it came from");
    return true;
}
