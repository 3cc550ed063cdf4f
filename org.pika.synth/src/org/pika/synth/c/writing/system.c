/* What the pool and the arena need of the compiler and of the system, which is POSIX, Windows or plain C11. */
#if defined(_WIN32)
#define PIKA_WINDOWS
#elif !defined(PIKA_NO_POSIX) && (defined(__unix__) || defined(__APPLE__))
#define PIKA_POSIX
#endif

#ifdef __GNUC__
#define PIKA_HINT(attribute) __attribute__((attribute))
#define PIKA_EXPECT(test, outcome) __builtin_expect(test, outcome)
#define PIKA_PREFETCH(address) __builtin_prefetch(address)
#define PIKA_LOWEST_BIT(bits) ((uint32_t)__builtin_ctzll(bits))
#define PIKA_HIGHEST_BIT(bits) (63 - (uint32_t)__builtin_clzll(bits))
#else
#define PIKA_HINT(attribute)
#define PIKA_EXPECT(test, outcome) (test)
#define PIKA_PREFETCH(address) ((void)(address))
#define PIKA_LOWEST_BIT(bits) PIKA_HIGHEST_BIT((bits) & (0 - (bits)))
#define PIKA_HIGHEST_BIT(bits) pika_highest_bit(bits)

static inline uint32_t pika_highest_bit(uint64_t bits)
{
    uint32_t place = 0;
    for (uint32_t step = 32; step > 0; step /= 2) {
        place += bits >> (place + step) != 0 ? step : 0;
    }
    return place;
}
#endif

/* A block changes its type as it enters or leaves a list. C allows that, but clang must be told. */
#ifdef __clang__
#define PIKA_RETYPE(block) __asm__ __volatile__("" : : "r"(block) : "memory")
#else
#define PIKA_RETYPE(block) ((void)0)
#endif

#ifdef PIKA_WINDOWS
/* These are declared as windows.h declares them. That header would take thousands of names from the program. */
struct _RTL_SRWLOCK;
__declspec(dllimport) void AcquireSRWLockExclusive(struct _RTL_SRWLOCK *);
__declspec(dllimport) void ReleaseSRWLockExclusive(struct _RTL_SRWLOCK *);
__declspec(dllimport) unsigned long FlsAlloc(void (*)(void *));
__declspec(dllimport) int FlsFree(unsigned long);
__declspec(dllimport) void *FlsGetValue(unsigned long);
__declspec(dllimport) int FlsSetValue(unsigned long, void *);
__declspec(dllimport) void *VirtualAlloc(void *, size_t, unsigned long, unsigned long);
__declspec(dllimport) int VirtualFree(void *, size_t, unsigned long);

#include <stdatomic.h>

typedef void *pika_mutex;
typedef char pika_key;
#define PIKA_UNLOCKED NULL
#define PIKA_LOCK(mutex) AcquireSRWLockExclusive((struct _RTL_SRWLOCK *)(mutex))
#define PIKA_UNLOCK(mutex) ReleaseSRWLockExclusive((struct _RTL_SRWLOCK *)(mutex))
#define PIKA_RESERVE(bytes) VirtualAlloc(NULL, bytes, 0x2000 /* MEM_RESERVE */, 1 /* PAGE_NOACCESS */)
#define PIKA_COMMIT(start, bytes) (VirtualAlloc(start, bytes, 0x1000 /* MEM_COMMIT */, 4 /* PAGE_READWRITE */) != NULL)
#define PIKA_RELEASE(start) VirtualFree(start, 0, 0x8000 /* MEM_RELEASE */)
#define PIKA_SHARED __declspec(selectany)

/* MinGW may free a _Thread_local before its thread can retire. So a thread's variable follows this head, in a slot. */
struct pika_thread {
    unsigned long slot;
    void (*retire)(void *);
    void *argument;
};

#define PIKA_PER_THREAD(name) PIKA_SHARED _Atomic unsigned long name = 0 /* the slot, plus one */
#define PIKA_OWN(name) ((struct name *)(void *)(pika_thread_own(&name, sizeof(struct name)) + 1))
#define PIKA_AT_THREAD_END(name, state, function, value)                                                               \
    (pika_thread_own(&name, sizeof(struct name))[0] = (struct pika_thread){name - 1, function, value})

static void pika_thread_end(void *value)
{
    struct pika_thread *thread = value;
    if (thread != NULL && thread->retire != NULL) {
        FlsSetValue(thread->slot, thread);
        thread->retire(thread->argument);
        FlsSetValue(thread->slot, NULL);
    }
    free(thread);
}

static PIKA_HINT(cold) struct pika_thread *pika_thread_start(_Atomic unsigned long *slot, size_t size)
{
    if (*slot == 0) {
        unsigned long none = 0, fresh = FlsAlloc(pika_thread_end);
        if (!atomic_compare_exchange_strong(slot, &none, fresh + 1)) {
            FlsFree(fresh);
        }
    }
    struct pika_thread *thread = calloc(1, sizeof *thread + size);
    if (thread == NULL || !FlsSetValue(*slot - 1, thread)) {
        abort();
    }
    return thread;
}

static inline struct pika_thread *pika_thread_own(_Atomic unsigned long *slot, size_t size)
{
    struct pika_thread *thread = *slot != 0 ? FlsGetValue(*slot - 1) : NULL;
    return thread != NULL ? thread : pika_thread_start(slot, size);
}
#else
#define PIKA_SHARED PIKA_HINT(weak)
#define PIKA_PER_THREAD(name) PIKA_SHARED _Thread_local struct name name
#define PIKA_OWN(name) (&name)
#define PIKA_AT_THREAD_END(name, state, function, value)                                                               \
    (((state)->has_key = (state)->has_key || PIKA_NEW_KEY(&(state)->key, function))                                    \
         ? (void)PIKA_SET_KEY((state)->key, value)                                                                     \
         : (void)0)
#endif

#ifdef PIKA_POSIX
#include <pthread.h>

typedef pthread_mutex_t pika_mutex;
typedef pthread_key_t pika_key;
#define PIKA_UNLOCKED PTHREAD_MUTEX_INITIALIZER
#define PIKA_LOCK(mutex) pthread_mutex_lock(mutex)
#define PIKA_UNLOCK(mutex) pthread_mutex_unlock(mutex)
#define PIKA_NEW_KEY(key, function) (pthread_key_create(key, function) == 0)
#define PIKA_SET_KEY(key, value) pthread_setspecific(key, value)
#elif !defined(PIKA_WINDOWS)
#include <stdatomic.h>

#ifdef __STDC_NO_THREADS__
typedef char pika_key;
#define PIKA_YIELD() ((void)0)
#define PIKA_NEW_KEY(key, function) ((void)function, false)
#define PIKA_SET_KEY(key, value) 0
#else
#include <threads.h>

typedef tss_t pika_key;
#define PIKA_YIELD() thrd_yield()
#define PIKA_NEW_KEY(key, function) (tss_create(key, function) == thrd_success)
#define PIKA_SET_KEY(key, value) tss_set(key, value)
#endif

/* C's own mutex has no initialiser. */
typedef atomic_bool pika_mutex;
#define PIKA_UNLOCKED false
#define PIKA_LOCK(mutex)                                                                                               \
    while (atomic_exchange(mutex, true))                                                                               \
    PIKA_YIELD()
#define PIKA_UNLOCK(mutex) atomic_store(mutex, false)
#endif

/* Huge pages spare a large heap most page faults and TLB misses. */
static inline PIKA_HINT(unused) void pika_ask_for_huge_pages(void *start, size_t bytes)
{
#if defined(PIKA_POSIX) && defined(__linux__)
    extern int madvise(void *, size_t, int);
    madvise(start, bytes, 14 /* MADV_HUGEPAGE, which strict C11 hides */);
#else
    (void)start;
    (void)bytes;
#endif
}
