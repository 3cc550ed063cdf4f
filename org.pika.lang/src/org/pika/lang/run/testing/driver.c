/* Calls compiled Pika on request. It knows no layouts: Driver.java sends it 64-bit words and the bytes of blocks,
   on stdin and stdout. After a fault it explains on stderr and exits. Generated stubs follow this text. */
#define _DEFAULT_SOURCE
#define _DARWIN_C_SOURCE
#include <setjmp.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

typedef int64_t word;
enum request { ALLOCATE, ALLOCATE_IN_ARENA, LEND, READ, WRITE, RELEASE, DUMP, RESET, CALL, ANSWER };
enum reply { READY, RETURNED, TRAPPED, ASKED };
enum { BUCKETS = 1021, MOST_BLOCKS = 1000000, LENT_BYTES = 1 << 26, CPU_SECONDS = 5, UNWRITTEN = 0x5a };
/* An explicit stack outgrows its buffer into at least this much. */
enum { LEAST_STACK_BYTES = 1024 };

typedef struct block {
    void *cells;
    size_t bytes;
    struct block *next;
} block;

static block *live[BUCKETS];
static word live_count;
/* The blocks that the code under test has allocated during this call. */
static word allocations;
/* Read-only arguments lie in pages that are write-protected during a call. */
static char *lent;
static size_t lent_used;
/* The arena starts with a gap, then has the lent blocks, and then its own. Those are not reused within a call. */
enum { ARENA_GAP = 1 << 16, ARENA_START = ARENA_GAP + LENT_BYTES, ARENA_END = ARENA_START + LENT_BYTES };
char *pika_arena;
static size_t arena_used = ARENA_START;
static jmp_buf on_trap;

static word enter(word entry, const word *arguments);
static word serve(void);

static _Noreturn void fail(const char *why) {
    ssize_t written = write(STDERR_FILENO, why, strlen(why));
    _exit(written < 0 ? 2 : 1);
}

static word get(void) {
    word received;
    if (fread(&received, sizeof received, 1, stdin) != 1)
        _exit(0);
    return received;
}

static void put(word sent) { fwrite(&sent, sizeof sent, 1, stdout); }

static block **bucket(const void *cells) { return &live[(uintptr_t)cells % BUCKETS]; }

static bool is_lent(uintptr_t address) { return address - (uintptr_t)lent < LENT_BYTES; }

static void *enrol(void *cells, size_t bytes) {
    block *entry = malloc(sizeof *entry);
    if (!entry || !cells || ++live_count > MOST_BLOCKS)
        fail("allocates without end");
    *entry = (block){cells, bytes, *bucket(cells)};
    *bucket(cells) = entry;
    return cells;
}

static size_t strike_off(void *cells) {
    block **link = bucket(cells);
    while (*link && (*link)->cells != cells)
        link = &(*link)->next;
    if (!*link)
        fail(is_lent((uintptr_t)cells) ? "frees a read-only argument"
                                       : "frees a block twice, or something that is no block");
    block *entry = *link;
    size_t bytes = entry->bytes;
    *link = entry->next;
    live_count--;
    free(entry);
    return bytes;
}

/* Where blocks come from. Pika's own tests name a file that takes them from the real pool and arena. */
#ifdef PIKA_TEST_BLOCKS
#include PIKA_TEST_BLOCKS
#else
static char *arena_in(char *memory) { return memory; }

static void *obtain(size_t bytes, bool is_for_arena) {
    if (!is_for_arena)
        return malloc(bytes);
    size_t start = arena_used;
    arena_used += (bytes + sizeof(word) - 1) / sizeof(word) * sizeof(word);
    return arena_used <= ARENA_END ? pika_arena + start : NULL;
}

static void discard(void *cells, size_t bytes) {
    if ((uintptr_t)cells - (uintptr_t)pika_arena < ARENA_END)
        memset(cells, UNWRITTEN, bytes);
    else
        free(cells);
}
#endif

static void *give(size_t bytes) { return memset(enrol(obtain(bytes, false), bytes), UNWRITTEN, bytes); }

static void *give_from_arena(size_t bytes) { return memset(enrol(obtain(bytes, true), bytes), UNWRITTEN, bytes); }

unsigned pika_test_take(size_t bytes) {
    allocations++;
    return (unsigned)(((char *)give_from_arena(bytes) - pika_arena) / 4);
}

void *pika_test_alloc(size_t bytes) {
    allocations += bytes < LEAST_STACK_BYTES;
    return give(bytes);
}

static size_t release(void *cells) {
    size_t bytes = strike_off(cells);
    discard(cells, bytes);
    return bytes;
}

void pika_test_free(void *cells, size_t bytes) {
    if (release(cells) != bytes)
        fail("frees a block under another size than it was allocated with");
}

void pika_test_give(unsigned index, size_t bytes) { pika_test_free(pika_arena + 4 * (size_t)index, bytes); }

_Noreturn void pika_test_trap(const char *message) {
    put(TRAPPED);
    put((word)strlen(message));
    while (*message)
        put((unsigned char)*message++);
    longjmp(on_trap, 1);
}

/* The body of every stand-in. */
word pika_test_ask(word callee, word count, const word *arguments) {
    put(ASKED);
    put(callee);
    put(count);
    for (word i = 0; i < count; i++)
        put(arguments[i]);
    fflush(stdout);
    return serve();
}

#ifdef _WIN32
#define WIN32_LEAN_AND_MEAN
#include <fcntl.h>
#include <windows.h>

/* In seconds of CPU time, or 0 between calls. */
static _Atomic uint64_t deadline;

static uint64_t cpu_time(void) {
    FILETIME start, end, kernel, user;
    GetProcessTimes(GetCurrentProcess(), &start, &end, &kernel, &user);
    return ((uint64_t)user.dwHighDateTime << 32 | user.dwLowDateTime) / 10000000;
}

static DWORD watch(void *unused) {
    for (uint64_t now = 0, limit = 0; limit == 0 || now < limit; now = cpu_time(), limit = deadline)
        Sleep(200);
    fail("does not return");
    return unused != NULL;
}

static LONG on_fault(EXCEPTION_POINTERS *fault) {
    EXCEPTION_RECORD *record = fault->ExceptionRecord;
    if (record->ExceptionCode == EXCEPTION_ACCESS_VIOLATION && is_lent(record->ExceptionInformation[1]))
        fail("writes to a read-only argument");
    _exit((int)record->ExceptionCode);
}

static bool guard(bool is_calling) {
    DWORD before;
    deadline = is_calling ? cpu_time() + CPU_SECONDS : 0;
    return !lent_used || VirtualProtect(lent, lent_used, is_calling ? PAGE_READONLY : PAGE_READWRITE, &before);
}

static void *set_up(void) {
    _setmode(STDIN_FILENO, _O_BINARY);
    _setmode(STDOUT_FILENO, _O_BINARY);
    SetUnhandledExceptionFilter(on_fault);
    CreateThread(NULL, 0, watch, NULL, 0, NULL);
    return VirtualAlloc(NULL, ARENA_END, MEM_RESERVE | MEM_COMMIT, PAGE_READWRITE);
}
#else
#include <signal.h>
#include <sys/mman.h>
#include <sys/time.h>

static struct sigaction usual_segv, usual_bus;

static void on_fault(int number, siginfo_t *fault, void *context) {
    (void)context;
    if (is_lent((uintptr_t)fault->si_addr))
        fail("writes to a read-only argument");
    /* The access is repeated, and then a sanitizer can say where it was. */
    sigaction(number, number == SIGSEGV ? &usual_segv : &usual_bus, NULL);
}

static void on_timeout(int number) {
    (void)number;
    fail("does not return");
}

static bool guard(bool is_calling) {
    struct itimerval limit = {.it_value = {.tv_sec = is_calling ? CPU_SECONDS : 0}};
    setitimer(ITIMER_VIRTUAL, &limit, NULL);
    return !lent_used || mprotect(lent, lent_used, is_calling ? PROT_READ : PROT_READ | PROT_WRITE) == 0;
}

static void *set_up(void) {
    struct sigaction fault = {.sa_sigaction = on_fault, .sa_flags = SA_SIGINFO | SA_ONSTACK};
    sigaction(SIGSEGV, &fault, &usual_segv);
    sigaction(SIGBUS, &fault, &usual_bus);
    signal(SIGVTALRM, on_timeout);
    void *memory = mmap(NULL, ARENA_END, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANON, -1, 0);
    return memory != MAP_FAILED ? memory : NULL;
}
#endif

static void call(void) {
    word entry = get(), count = get();
    word arguments[count + 1];
    for (word i = 0; i < count; i++)
        arguments[i] = get();
    allocations = 0;
    if (!guard(true))
        fail("cannot protect the read-only arguments");
    if (!setjmp(on_trap)) {
        word result = enter(entry, arguments);
        put(RETURNED);
        put(result);
        put(allocations);
    }
    guard(false);
}

static void *lend(size_t size) {
    size_t bytes = (size + sizeof(word) - 1) / sizeof(word) * sizeof(word);
    if (bytes > LENT_BYTES - lent_used)
        fail("has arguments that are too large to test");
    lent_used += bytes;
    return memset(lent + lent_used - bytes, UNWRITTEN, bytes);
}

static void allocate(void *(*allocator)(size_t)) {
    word count = get();
    word *sizes = malloc((size_t)(count + 1) * sizeof *sizes);
    /* Replying while the request is still being written could fill both pipes. */
    for (word i = 0; i < count; i++)
        sizes[i] = get();
    for (word i = 0; i < count; i++)
        put((word)(intptr_t)allocator((size_t)sizes[i]));
    free(sizes);
}

static void dump(void) {
    put(live_count);
    for (int i = 0; i < BUCKETS; i++) {
        for (block *entry = live[i]; entry; entry = entry->next) {
            put((word)(intptr_t)entry->cells);
            put((word)entry->bytes);
            fwrite(entry->cells, 1, entry->bytes, stdout);
        }
    }
}

static void reset(void) {
    for (int i = 0; live_count > 0; i++) {
        while (live[i])
            release(live[i]->cells);
    }
    lent_used = 0;
    arena_used = ARENA_START;
}

static word serve(void) {
    for (;;) {
        switch (get()) {
        case ALLOCATE:
            allocate(give);
            break;
        case LEND:
            allocate(lend);
            break;
        case ALLOCATE_IN_ARENA:
            allocate(give_from_arena);
            break;
        case READ: {
            void *start = (void *)(intptr_t)get();
            fwrite(start, 1, (size_t)get(), stdout);
            break;
        }
        case WRITE: {
            void *start = (void *)(intptr_t)get();
            if (fread(start, (size_t)get(), 1, stdin) != 1)
                _exit(0);
            break;
        }
        case RELEASE:
            release((void *)(intptr_t)get());
            break;
        case DUMP:
            dump();
            break;
        case RESET:
            reset();
            break;
        case CALL:
            call();
            break;
        default:
            return get();
        }
        fflush(stdout);
    }
}

int main(void) {
    pika_arena = arena_in(set_up());
    if (pika_arena == NULL)
        fail("cannot map memory for the read-only arguments");
    lent = pika_arena + ARENA_GAP;
    put(READY);
    put((word)(intptr_t)pika_arena);
    fflush(stdout);
    return (int)serve();
}
