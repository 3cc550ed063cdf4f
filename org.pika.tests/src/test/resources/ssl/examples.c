/* Calls the C that is synthesised from examples/ssl. */
#include <assert.h>
#include <stdlib.h>

#include "awkward.h"
#include "cells.h"
#include "formulas.h"
#include "guests.h"
#include "pile.h"
#include "pipeline.h"

#define WORD(pointer) ((int64_t)(intptr_t)(pointer))
#define CELLS(word) ((int64_t *)(intptr_t)(word))

static int64_t block(int size, int64_t first, int64_t second, int64_t third) {
    int64_t *cells = malloc((size_t)size * sizeof(int64_t));
    cells[0] = first;
    cells[1] = second;
    if (size == 3) {
        cells[2] = third;
    }
    return WORD(cells);
}

static void test_cells(void) {
    int64_t c[3] = {1, 9, 3};
    rotate(c, c + 1, c + 2);
    assert(c[0] == 9 && c[1] == 3 && c[2] == 1);
    order(c, c + 1);
    assert(c[0] == 3 && c[1] == 9);
    clamp(c + 1, 0, 5);
    assert(0 <= c[1] && c[1] <= 5);
    odd(c, c + 2);
    assert(c[2] == 7);
    union_(c, 10, 3, 0);
    assert(CELLS(c[0]) == c + 2 && c[1] == 4);
}

static void test_guests(void) {
    int64_t ours = 0, theirs = 0, answer, count = 0;
    for (int i = 0; i < 20; i++) {
        invite(&ours, i % 5);
        invite(&theirs, 3 + i % 4);
    }
    join_parties(&ours, CELLS(theirs));
    for (int64_t *node = CELLS(ours); node; node = CELLS(node[1])) {
        count++;
    }
    assert(count == 7);
    for (int i = -1; i < 9; i++) {
        is_invited(CELLS(ours), i, &answer);
        assert(answer == (0 <= i && i < 7));
    }
    send_home(CELLS(ours));
}

static void test_formulas(void) {
    int64_t value, *sum = CELLS(block(3, 1, block(2, 0, 50, 0), block(2, 2, block(2, 0, 8, 0), 0)));
    evaluate(sum, &value);
    assert(value == 42);
    discard(sum);
}

static void test_pile(void) {
    int64_t pages = 0;
    int64_t place =
        block(2, block(2, 100, block(2, 20, 0, 0), 0), block(2, 0, block(2, block(2, 3, 0, 0), 0, 0), 0), 0);
    pile(&place);
    while (place) {
        int64_t *book = CELLS(place);
        pages += book[0];
        place = book[1];
        free(book);
    }
    assert(pages == 123);
}

int main(void) {
    test_cells();
    test_guests();
    test_formulas();
    test_pile();
    return 0;
}
