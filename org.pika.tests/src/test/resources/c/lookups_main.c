/* Counts the blocks of the generated code, which is included so that it uses these macros. */
#include "check.h"

static long made, live, most;

static void *counted(size_t size) {
    made++;
    if (++live > most)
        most = live;
    return malloc(size);
}

#define PIKA_ALLOC(size) counted(size)
#define PIKA_FREE(block, size) (live--, free(block))
#include "lookups.c"

enum { ROUNDS = 200000 };

static void costs(int64_t (*run)(int64_t), long blocks, long at_once) {
    made = most = 0;
    run(ROUNDS);
    CHECK(live == 0 && made <= blocks + 8 && most <= at_once + 8);
}

static void *check(void *unused) {
    int64_t (*const on_one_list[])(int64_t) = {matched, passed,  twice,   partOrNew, mutual,
                                               nested,  wrapped, looping, growing,   stepping};
    for (size_t i = 0; i < sizeof on_one_list / sizeof *on_one_list; i++)
        costs(on_one_list[i], ROUNDS, ROUNDS);
    costs(unwrapped, 2 * ROUNDS, 2 * ROUNDS);
    costs(renewing, 3 * ROUNDS, 0);
    costs(refreshing, 3 * ROUNDS, 0);
    return unused;
}

int main(void) { on_a_small_stack(check); }
