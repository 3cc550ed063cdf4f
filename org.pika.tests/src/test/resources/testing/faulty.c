/* A fault apiece, in functions that are to copy a list, or to hand it back where it is not const. */
#include <stdint.h>

typedef struct Dll {
    int64_t head;
    struct Dll *tail, *prev;
} Dll;

static Dll *copy(const Dll *xs, Dll *prev) {
    if (!xs)
        return NULL;
    Dll *node = PIKA_ALLOC(sizeof *node);
    *node = (Dll){xs->head, copy(xs->tail, node), prev};
    return node;
}

Dll *sound(const Dll *xs) { return copy(xs, NULL); }

Dll *wrongValue(Dll *xs) {
    for (Dll *node = xs; node; node = node->tail)
        node->head -= node->head > 6;
    return xs;
}

Dll *leaks(Dll *xs) { return copy(xs, NULL); }

Dll *shares(Dll *xs) { return xs; }

Dll *writesForAMoment(Dll *xs) {
    if (xs)
        *(volatile int64_t *)&xs->head = xs->head;
    return copy(xs, NULL);
}

Dll *freesArgument(Dll *xs) {
    Dll *result = copy(xs, NULL);
    if (xs)
        PIKA_FREE(xs, sizeof *xs);
    return result;
}

Dll *wrongLink(Dll *xs) {
    if (xs && xs->tail)
        xs->tail->prev = NULL;
    return xs;
}

Dll *usesAfterFree(Dll *xs) {
    if (xs)
        PIKA_FREE(xs, sizeof *xs);
    return copy(xs, NULL);
}

Dll *wrongSize(Dll *xs) {
    if (xs)
        PIKA_FREE(xs, 8);
    return NULL;
}

Dll *traps(Dll *xs) {
    if (xs)
        PIKA_TRAP("no luck");
    return xs;
}

Dll *spins(Dll *xs) {
    for (volatile int forever = 1; forever;)
        continue;
    return xs;
}

typedef struct Chain {
    uint32_t count;
    int64_t value;
    struct Chain *next;
} Chain;

static Chain *recount(Chain *chain, int change) {
    if (chain)
        chain->count += change;
    return chain;
}

Chain *soundCounted(Chain *chain) { return recount(chain, 1); }

Chain *forgetsToCount(Chain *chain) { return chain; }

Chain *countsTwice(Chain *chain) { return recount(chain, 2); }

Chain *writesShared(Chain *chain) {
    if (chain)
        chain->value ^= 1;
    return recount(chain, 1);
}

/* Right only if the block has one owner. */
Chain *freesShared(Chain *chain) {
    if (!chain)
        return NULL;
    Chain *node = PIKA_ALLOC(sizeof *node);
    *node = (Chain){1, chain->value, chain->next};
    PIKA_FREE(chain, sizeof *chain);
    return node;
}
