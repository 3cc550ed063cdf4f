#define _POSIX_C_SOURCE 200809L
#include "check.h"
#include "scalars.h"

#include <signal.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

void twice(const int64_t *n, int64_t *out) { *out = 2 * *n; }

static bool is_even(int64_t n) { return n % 2 == 0; }

/* The child must still be running when it has used its time. */
static bool never_ends(int64_t (*function)(int64_t)) {
    int status = 0;
    if (fork() == 0) {
        setitimer(ITIMER_VIRTUAL, &(struct itimerval){.it_value = {.tv_usec = 20000}}, NULL);
        _exit((int)function(1));
    }
    return wait(&status) > 0 && WIFSIGNALED(status) && WTERMSIG(status) == SIGVTALRM;
}

int main(void) {
    CHECK(add(INT64_MAX, 1) == INT64_MIN && add(0, INT64_MIN) == -1);
    CHECK(negate(INT64_MIN) == INT64_MIN && least() == INT64_MIN);
    CHECK(quotient(INT64_MIN, -1) == INT64_MIN && quotient(-7, 2) == -3 && quotient(7, -1) == -7);
    CHECK(rest(INT64_MIN, -1) == 0 && rest(-7, 2) == -1);
    CHECK(guarded(1, 0) && guarded(7, 2) && !guarded(8, 2));
    CHECK(plain(1, true) && plain(2, false));
    CHECK(ignore(1, 5) == 0);
    CHECK(apply(is_even, 4) == 1 && apply(is_even, 5) == 0);
    int64_t word = -1;
    positiveAt(&(int64_t){3}, &word);
    CHECK(word == 1);
    CHECK(supplied(20) == 43);
    CHECK(never_ends(spin) && never_ends(spinInside));
    CHECK(pika_div_(9, 2) == 4 && exp_(1, 2, 3) == 123 && hide(1) == 25);
}
