#include "check.h"
#include "layouts.h"

#include <pthread.h>

enum { MIB = 1 << 20, BATCH = 20000, BATCHES = 100, THREADS = 4, CROWD = 40 };

static void check_one_pool_for_all_files(void) {
    Sll *node = Sll_Cons(1, NULL);
    uintptr_t address = (uintptr_t)node;
    Sll_free(node);
    Twin *twin = Twin_Cons(2, NULL);
    CHECK((uintptr_t)twin == address && twin->value == 2);
    Twin_free(twin);
}

static void check_trim_spares_live_blocks(void) {
    Sll *kept = upTo(10), *large = upTo(MIB / 2);
    Pairwise *odd_size = Pairwise_Top(1);
    CHECK(pika_pool_trim() == 0);
    Sll_free(large);
    size_t released = pika_pool_trim();
    CHECK(released >= 4 * MIB && sum(kept) == 55 && weigh(odd_size) == 101);
    Sll_free(kept);
    Pairwise_free(odd_size);
    CHECK(released + pika_pool_trim() >= 8 * MIB && pika_pool_trim() == 0);
}

/* How many of a list's blocks lie next to the one before. */
static int64_t neighbours(const Sll *xs) {
    int64_t count = 0;
    for (; xs->tail != NULL; xs = xs->tail) {
        count += (uintptr_t)xs->tail - (uintptr_t)xs == sizeof *xs || (uintptr_t)xs - (uintptr_t)xs->tail == sizeof *xs;
    }
    return count;
}

/* Frees a tenth of a list and then the rest, but for one block in 500, which moves to the survivors. */
static void wear(Sll *xs, Sll **survivors) {
    static uint64_t dice = 1;
    for (Sll **link = &xs; *link != NULL;) {
        Sll *node = *link;
        dice = dice * 6364136223846793005u + 1442695040888963407u;
        if ((dice >> 33) % 10 != 0) {
            link = &node->tail;
            continue;
        }
        *link = node->tail;
        if ((dice >> 33) % 500 == 0) {
            node->tail = *survivors;
            *survivors = node;
        } else {
            node->tail = NULL;
            Sll_free(node);
        }
    }
    Sll_free(xs);
}

static void check_an_aged_pool_keeps_neighbours_together(void) {
    enum { LENGTH = 200000 };
    Sll *survivors = NULL;
    for (int round = 0; round < 20; round++) {
        wear(upTo(LENGTH), &survivors);
    }
    int64_t total = sum(survivors);
    Sll *xs = upTo(LENGTH);
    CHECK(neighbours(xs) > LENGTH * 3 / 4);
    CHECK(sum(xs) == (int64_t)LENGTH * (LENGTH + 1) / 2 && sum(survivors) == total);
    Sll_free(xs);
    Sll_free(survivors);
    CHECK(pika_pool_trim() == 4 * MIB);
}

static void *churn(void *unused) {
    for (int i = 0; i < 5; i++) {
        Sll *xs = upTo(BATCH);
        Dll_free(toDll(xs));
        pika_pool_trim();
        CHECK(viaTwin(xs) == (int64_t)BATCH * (BATCH + 3) / 2);
    }
    (void)unused;
    return upTo(BATCH);
}

static void check_blocks_outlive_their_threads(void) {
    pthread_t threads[THREADS];
    for (int i = 0; i < THREADS; i++) {
        CHECK(pthread_create(&threads[i], NULL, churn, NULL) == 0);
    }
    for (int i = 0; i < THREADS; i++) {
        void *xs;
        CHECK(pthread_join(threads[i], &xs) == 0 && sum(xs) == (int64_t)BATCH * (BATCH + 1) / 2);
        Sll_free(xs);
    }
    CHECK(pika_pool_trim() > 0);
}

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t changed = PTHREAD_COND_INITIALIZER;
static Sll *mailbox;

/* Puts a list into the empty mailbox or, given none, takes one out. */
static Sll *exchange(Sll *xs) {
    pthread_mutex_lock(&lock);
    while ((mailbox == NULL) == (xs == NULL)) {
        pthread_cond_wait(&changed, &lock);
    }
    Sll *taken = mailbox;
    mailbox = xs;
    pthread_cond_broadcast(&changed);
    pthread_mutex_unlock(&lock);
    return taken;
}

static void *produce(void *unused) {
    for (int i = 0; i < BATCHES; i++) {
        exchange(upTo(BATCH));
    }
    return unused;
}

/* 32 MB pass through. Most of it must be the same blocks, coming back to the producer. */
static void check_a_consumer_feeds_its_producer(void) {
    pthread_t producer;
    CHECK(pthread_create(&producer, NULL, produce, NULL) == 0);
    for (int i = 0; i < BATCHES; i++) {
        Sll *xs = exchange(NULL);
        CHECK(sum(xs) == (int64_t)BATCH * (BATCH + 1) / 2);
        Sll_free(xs);
    }
    CHECK(pthread_join(producer, NULL) == 0);
    size_t released = pika_pool_trim();
    CHECK(released > 0 && released <= 12 * MIB);
}

static pthread_mutex_t gate = PTHREAD_MUTEX_INITIALIZER;

static void *build_and_wait(void *unused) {
    (void)unused;
    Sll *xs = upTo(BATCH);
    pthread_mutex_lock(&gate);
    pthread_mutex_unlock(&gate);
    return xs;
}

/* Deals the blocks of more threads than the pool has heaps into one list, and frees it. */
static void check_blocks_of_many_threads_mix(void) {
    pthread_t threads[CROWD];
    Sll *lists[CROWD], *mixed = NULL;
    pthread_mutex_lock(&gate);
    for (int i = 0; i < CROWD; i++) {
        CHECK(pthread_create(&threads[i], NULL, build_and_wait, NULL) == 0);
    }
    pthread_mutex_unlock(&gate);
    for (int i = 0; i < CROWD; i++) {
        void *xs;
        CHECK(pthread_join(threads[i], &xs) == 0);
        lists[i] = xs;
    }
    for (int i = 0; i < CROWD * BATCH; i++) {
        Sll *node = lists[i % CROWD];
        lists[i % CROWD] = node->tail;
        node->tail = mixed;
        mixed = node;
    }
    CHECK(sum(mixed) == (int64_t)CROWD * BATCH * (BATCH + 1) / 2);
    Sll_free(mixed);
    CHECK(pika_pool_trim() >= CROWD * BATCH * sizeof(Sll));
}

static void *build_much(void *unused) {
    (void)unused;
    return upTo(MIB / 2);
}

static void check_a_thread_reuses_what_another_left(void) {
    pthread_t thread;
    void *xs;
    CHECK(pthread_create(&thread, NULL, build_much, NULL) == 0 && pthread_join(thread, &xs) == 0);
    Sll_free(xs);
    Sll_free(upTo(MIB / 2));
    CHECK(pika_pool_trim() == 10 * MIB);
}

int main(void) {
    check_one_pool_for_all_files();
    check_trim_spares_live_blocks();
    check_an_aged_pool_keeps_neighbours_together();
    check_blocks_outlive_their_threads();
    check_a_consumer_feeds_its_producer();
    check_blocks_of_many_threads_mix();
    check_a_thread_reuses_what_another_left();
}
