/* Times one task of sharing.pika. See measure.h for the protocol. */
#include "measure.h"
#include "sharing.h"

static int run(const char *task, int64_t n, int64_t turns) {
    ON("checkpoints", NUMBERS(checkpoints(n)))
    ON("derivatives", NUMBERS(derivatives(n)))
    ON("constant-folding", NUMBERS(folding(n)))
    ON("n-queens", NUMBERS(queens(n)))
    ON("interpreter", NUMBERS(interpreter(n)))
    fprintf(stderr, "no task is called %s\n", task);
    return 2;
}

int main(int count, char **arguments) {
    return count == 4 ? run(arguments[1], atoll(arguments[2]), atoll(arguments[3])) : 2;
}
