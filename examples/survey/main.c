/* Reads integers from standard input and summarises them. */
#include <inttypes.h>
#include <stdio.h>

#include "survey.h"

int main(void) {
    Sll *numbers = NULL;
    int64_t number;
    while (scanf("%" SCNd64, &number) == 1) {
        numbers = Sll_Cons(number, numbers);
    }
    if (!feof(stdin) || numbers == NULL) {
        fputs("survey: expected integers on standard input\n", stderr);
        Sll_free(numbers);
        return 1;
    }

    numbers = sortHere(numbers); /* consumes the unsorted list */
    Avl *counts = tally(NULL, numbers);
    printf("%" PRId64 " numbers, %" PRId64 " different\n", length(numbers), mapSize(counts));
    printf("least %" PRId64 ", median %" PRId64 ", greatest %" PRId64 "\n", percentile(0, numbers),
           percentile(50, numbers), percentile(100, numbers));
    printf("commonest %" PRId64 "\n", commonest(counts));

    Avl_free(counts);
    Sll_free(numbers);
    return 0;
}
