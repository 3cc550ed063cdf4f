#include "check.h"
#include "layouts.h"

#include <pthread.h>

enum { MIB = 1 << 20, BATCH = 20000, BATCHES = 100, THREADS = 4 };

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

int main(void) {
    check_one_pool_for_all_files();
    check_trim_spares_live_blocks();
    check_blocks_outlive_their_threads();
    check_a_consumer_feeds_its_producer();
}
