/* Blocks that shapes.c allocates and lists.c frees, in a thread that ends and in one that trims. */
#include "shapes.h"

#include <assert.h>
#include <pthread.h>

enum { MIB = 1 << 20, BOXES = 100000 };

static Sll *lists[BOXES];

int64_t limit(int64_t arg) { return arg; }

static void *churn(void *unused) {
    for (int round = 0; round < 5; round++) {
        for (int i = 0; i < BOXES; i++) {
            Tagged *box = Tagged_Box(i, round);
            lists[i] = sides(box);
            Tagged_free(box);
        }
        for (int i = 0; i < BOXES; i++) {
            int scattered = i * 7919 % BOXES;
            assert(total(lists[scattered]) == scattered + round);
            Sll_free(lists[scattered]);
        }
    }
    return unused;
}

int main(void) {
    pthread_t thread;
    assert(pthread_create(&thread, NULL, churn, NULL) == 0 && pthread_join(thread, NULL) == 0);
    churn(NULL);
    size_t released = pika_pool_trim();
    assert(released >= 4 * MIB && released <= 6 * MIB && pika_pool_trim() == 0);
    return 0;
}
