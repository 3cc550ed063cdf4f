/* Threads consume references to the same values at once, so that any of them may turn out to be the last owner. */
#include <pthread.h>

#include "check.h"
#include "values.h"

enum { THREADS = 4, ROUNDS = 300, LENGTH = 50 };

struct share {
    List *lists[ROUNDS];
    Set *sets[ROUNDS];
    const Set *lent;
    int number;
};

static void *work(void *argument) {
    struct share *share = argument;
    for (int i = 0; i < ROUNDS; i++) {
        bool updates = (i + share->number) % 2 == 0;
        List *xs = updates ? bump(share->lists[i]) : skip(LENGTH - 2, share->lists[i]);
        CHECK(sum(xs) == (updates ? LENGTH * (LENGTH + 3) / 2 : 3));
        List_free(xs);
        Set *set = updates ? insertHere(0, share->sets[i]) : rightOf(share->sets[i]);
        CHECK(size(set) == (updates ? 4 : 1));
        Set_free(set);
        Set_free(insert(i, share->lent));
    }
    return NULL;
}

static Set *three(void) { return insertHere(3, insertHere(1, insertHere(2, Set_Tip()))); }

int main(void) {
    static struct share shares[THREADS];
    pthread_t threads[THREADS];
    Set *lent = three();
    for (int i = 0; i < ROUNDS; i++) {
        List *xs = range(LENGTH);
        Set *set = three();
        for (int t = 0; t < THREADS; t++) {
            shares[t].lists[i] = List_copy(xs);
            shares[t].sets[i] = Set_copy(set);
        }
        List_free(xs);
        Set_free(set);
    }
    for (int t = 0; t < THREADS; t++) {
        shares[t].lent = lent;
        shares[t].number = t;
        CHECK(pthread_create(&threads[t], NULL, work, &shares[t]) == 0);
    }
    for (int t = 0; t < THREADS; t++) {
        CHECK(pthread_join(threads[t], NULL) == 0);
    }
    CHECK(Set_Bin_1(lent)->pika_count == 1 && Set_Bin_3(lent)->pika_count == 1);
    Set_free(lent);
    return 0;
}
