#include "shapes.h"

#include "cells.h"
#include <assert.h>

int64_t limit(int64_t arg) { return 10 * arg; }

int main(void) {
    Sll *list = Sll_Cons(1, Sll_Cons(2, Sll_Cons(4, Sll_Nil())));
    Sll *even = evens(list);
    assert(even->head == 2 && even->tail->head == 4 && even->tail->tail == NULL);
    Sll *scaled = scale(3, Sll_copy(list));
    assert(total(scaled) == 21 && total(list) == 7);
    Sll onStack = {5, list};
    assert(total(&onStack) == 12);

    Tagged *box = Tagged_Box(3, 9);
    Tagged *square = Tagged_Square(2);
    Tagged *copy = Tagged_copy(box);
    assert(copy->tag == 1 && copy->width == 3 && copy->height == 9 && square->tag == 0 && square->side == 2);
    assert(size(box) == Word_Large && size(square) == Word_Small && isSquare(square) && !isSquare(box));
    Sll *lengths = sides(box);
    assert(total(lengths) == 12);

    int64_t a = 9, b = 2, c = 5;
    rotate(&a, &b, &c);
    assert(a == 2 && b == 5 && c == 9);
    clamp(&c, 0, 4);
    assert(0 <= c && c <= 4);
    order(&b, &a);
    assert(b == 2 && a == 5);

    Sll_free(list);
    Sll_free(even);
    Sll_free(scaled);
    Sll_free(lengths);
    Tagged_free(box);
    Tagged_free(square);
    Tagged_free(copy);
#ifdef PIKA_POOL
    pika_pool_trim();
#endif
    return 0;
}
