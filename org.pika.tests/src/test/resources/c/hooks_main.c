#include "check.h"
#include "lists.h"

#include <setjmp.h>
#include <string.h>

static size_t allocations, bytes;
static bool exhausted;
static jmp_buf recovery;
static const char *volatile latest;

void *counted_alloc(size_t size) {
    if (exhausted) {
        return NULL;
    }
    allocations++;
    bytes += size;
    return malloc(size);
}

void counted_free(void *block, size_t size) {
    bytes -= size;
    free(block);
}

void caught(const char *message) {
    latest = message;
    longjmp(recovery, 1);
}

#define TRAPS(call, message)                                                                                           \
    do {                                                                                                               \
        if (setjmp(recovery) == 0) {                                                                                   \
            CHECK(((void)(call), !"no trap"));                                                                         \
        }                                                                                                              \
        CHECK(strcmp(latest, message) == 0);                                                                           \
    } while (0)

int main(void) {
    Sll *volatile few = upTo(64), *volatile many = upTo(1000);
    CHECK(allocations == 1064 && bytes == 1064 * sizeof(Sll));
    few = bumpHere(few);
    CHECK(alternatingSum(few) == -32 && allocations == 1064);
    CHECK(alternatingSum(many) == -500 && allocations > 1064 && bytes == 1064 * sizeof(Sll));
    TRAPS(ratio(1, 0), "lists.pika:33: division by zero");
    exhausted = true;
    TRAPS(Sll_Cons(1, NULL), "lists.pika:3: out of memory");
    TRAPS(alternatingSum(many), "lists.pika:25: out of memory");
    Sll_free(few);
    Sll_free(many);
    CHECK(bytes == 0);
}
