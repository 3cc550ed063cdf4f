#include "forest.h"
#include <assert.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>

static _Thread_local size_t asked;

void *counting(size_t size) {
    asked += size;
    return malloc(size);
}

static int64_t total(Set set) {
    int64_t sum = 0;
    for (; Set_is_Node(set); set = Set_Node_right(set)) {
        sum += total(Set_Node_left(set)) + Set_Node_key(set);
    }
    return sum;
}

static void *plant(void *set) {
    *(Set *)set = Set_Leaf();
    for (int32_t i = 0; i < 20000; i++) {
        *(Set *)set = insert(i * 7919 % 20000 - 5, *(Set *)set);
    }
    return NULL;
}

static void *fell(void *set) {
    assert(total(*(Set *)set) == 19999 * 10000 - 5 * 20000);
    Set_free(*(Set *)set);
    return NULL;
}

/* The arena holds little more than two sets, so each round needs what other threads freed. */
static void threads(void) {
    Set sets[2];
    pthread_t workers[2];
    for (int round = 0; round < 8; round++) {
        for (int i = 0; i < 2; i++) {
            pthread_create(&workers[i], NULL, round % 2 == 0 ? plant : fell, &sets[i]);
        }
        for (int i = 0; i < 2; i++) {
            pthread_join(workers[i], NULL);
        }
    }
}

int main(int count, char **arguments) {
    if (count > 1 && strcmp(arguments[1], "fill") == 0) {
        for (;;) {
            upTo(1000);
        }
    }
    Longs wide = insertWide(INT64_MIN, insertWide(1, Longs_Leaf()));
    assert(asked == 2 * 24 && Longs_Node_key(Longs_Node_left(wide)) == INT64_MIN);
    assert(Longs_Node_colour(wide) == Colour_Black && Longs_Node_colour(Longs_Node_left(wide)) == Colour_Red);
    Longs_free(wide);

    Tight sum = simplify(Tight_Product(Tight_Number(INT32_MIN), Tight_Unknown()));
    assert(asked == 2 * 24 + 16 && Tight_is_Sum(sum) && Tight_Number_1(Tight_Sum_1(sum)) == INT32_MIN);
    Tiny tiny = shrunk(sum);
    assert(Tiny_is_Product(tiny) && Tiny_Number_1(Tiny_Product_1(tiny)) == INT32_MIN);
    Tight_free(sum);
    Tiny_free(tiny);

    threads();

    /* These fit only in 8 bytes each, and in pages that the sets had. */
    Ints first = upTo(32000), second = odds(upTo(32000));
    assert(Ints_Cons_1(first) == 32000 && Ints_Cons_1(Ints_Cons_2(second)) == 15998);
    Ints_free(first);
    Ints_free(second);
    return 0;
}
