#include "check.h"
#include "recursion.h"

enum { LONG = 50000 };

static int64_t sum_and_free(Sll *xs) {
    int64_t total = sum(xs);
    Sll_free(xs);
    return total;
}

static void check_loops(const Sll *xs, int64_t n) {
    CHECK(rotate(3 * n + 1, 1, 2, 3) == 231);
    CHECK(sum_and_free(odds(xs)) == (n + 1) / 2 * ((n + 1) / 2));
    CHECK(sum_and_free(evens(xs)) == n / 2 * (n / 2 + 1));
    CHECK(sum_and_free(bumpHere(Sll_copy(xs))) == n * (n + 3) / 2);
    CHECK(sum_and_free(rebuilt(Sll_copy(xs))) == sum(xs));
    Odd *odd = toOdd(xs);
    CHECK(n < 3 || (odd->h == 1 && odd->t->h == 2 && odd->t->t->h == 3));
    CHECK(sum_and_free(fromOdd(Odd_copy(odd))) == sum(xs));
    Odd_free(odd);
    Even *even = toEven(xs);
    CHECK(sum_and_free(fromEven(even)) == sum(xs));
    Even_free(even);
    int64_t cell = 5;
    lengthFrom(&cell, xs, &cell);
    CHECK(cell == 5 + n);
}

static void check_folds(const Sll *xs, int64_t n) {
    int64_t alternating = 0, halved = 1000, mixture = 0, different = n == 0 ? 9 : n;
    for (int64_t h = n; h >= 1; h--) {
        alternating = h - alternating;
        halved = halved / 2 + 7;
        mixture = h % 3 == 0 ? h - mixture : h % 3 == 1 ? mixture / 2 + 11 : mixture;
        different = (h == 1 ? 9 : h - 1) - different;
    }
    CHECK(alternatingSum(xs) == alternating);
    CHECK(halvings(xs) == halved);
    CHECK(mixed(11, xs) == mixture);
    int64_t start = 9, result;
    differenceAt(&start, xs, &result);
    CHECK(result == different && start == 9);
}

static void check_unfinished_results(const Sll *xs, int64_t n) {
    Sll *scanned = scan(xs);
    int64_t h = 1;
    for (const Sll *node = scanned; node != NULL; node = node->tail, h += 2) {
        CHECK(node->head == (h == n ? h : 2 * h + 1));
    }
    CHECK(h == n + 1 + n % 2);
    Sll_free(scanned);
    int64_t total = 0;
    for (h = n; h >= 1; h--) {
        total = h % 5 == 0 ? total % 1000 : h + total;
    }
    CHECK(sum_and_free(keepOrCount(xs)) == total);
    CHECK(count(xs) == total % 1000);
}

static void check_trees(void) {
    Ast *small = Ast_Pair(Ast_Choice(NULL, Ast_Number(3)), Ast_Choice(Ast_Pair(Ast_Number(20), NULL), NULL));
    Ast *twice = doubled(small), *copy = doubledHere(Ast_copy(twice));
    CHECK(weigh(100, small) == 117 && weigh(100, twice) == 134 && weigh(100, copy) == 168);
    Ast_free(twice);
    Ast_free(copy);
    for (int i = 0; i < LONG; i++) {
        small = i % 2 == 0 ? Ast_Pair(small, Ast_Number(i)) : Ast_Choice(small, NULL);
    }
    copy = Ast_copy(small);
    const Ast *node = copy;
    for (int i = LONG - 1; i >= 0; i--, node = node->a) {
        CHECK(i % 2 == 0 ? node->tag == 2 && node->b->n == i : node->tag == 3 && node->b == NULL);
    }
    CHECK(weigh(100, node) == 117);
    Ast_free(small);
    Ast_free(copy);
}

static Oct *cell(int64_t n, Oct *second, Oct *seventh, Oct *eighth) {
    return Oct_Cell(NULL, second, NULL, NULL, NULL, NULL, seventh, eighth, n);
}

static void check_wide_trees(void) {
    Oct *deep = NULL;
    for (int i = 0; i < 1000; i++) {
        deep = cell(i, deep, cell(-i, NULL, NULL, NULL), cell(2 * i, NULL, NULL, NULL));
    }
    Oct *copy = Oct_copy(deep);
    Oct_free(deep);
    const Oct *node = copy;
    for (int i = 999; i >= 0; i--, node = node->b) {
        CHECK(node->n == i && node->a == NULL && node->f == NULL && node->g->n == -i && node->h->n == 2 * i);
    }
    CHECK(node == NULL);
    Oct_free(copy);
}

static void *check_all(void *unused) {
    check_wide_trees();
    check_trees();
    const int64_t lengths[] = {0, 1, 2, 7, 63, 64, 65, 129, LONG};
    for (size_t i = 0; i < sizeof lengths / sizeof *lengths; i++) {
        Sll *xs = upTo(lengths[i]);
        check_loops(xs, lengths[i]);
        check_folds(xs, lengths[i]);
        check_unfinished_results(xs, lengths[i]);
        Sll_free(xs);
    }
    return unused;
}

int main(void) { on_a_small_stack(check_all); }
