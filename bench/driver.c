/* Times one task of tasks.h, which is either generated or hand-written. See measure.h for the protocol. */
#include "measure.h"
#include "values.h"

#include <stdbool.h>

/* Inputs are built from the end, so that their blocks lie in the order in which they are read. */
static List *list(int64_t n) {
    List *xs = List_Nil();
    while (n-- > 0) {
        xs = List_Cons(scramble(n), xs);
    }
    return xs;
}

static Tree *tree(int64_t first, int64_t n) {
    if (n == 0) {
        return Tree_Leaf();
    }
    Tree *right = tree(first + 1 + n / 2, n - 1 - n / 2);
    return Tree_Node(scramble(first), tree(first + 1, n / 2), right);
}

static Tree *spine(int64_t n) {
    Tree *t = Tree_Leaf();
    while (n-- > 0) {
        t = Tree_Node(scramble(n), t, Tree_Leaf());
    }
    return t;
}

/* n nodes. Only small terms are multiplied, so that the derivative's size is linear in n. */
static Expr *expression(int64_t first, int64_t n) {
    int64_t dice = scramble(first);
    if (n == 1) {
        return dice % 2 == 0 ? Expr_Unknown() : Expr_Number(dice % 10);
    }
    if (n == 2) {
        return Expr_Negated(expression(first + 1, 1));
    }
    int64_t left = (n - 1) / 2;
    Expr *b = expression(first + 1 + left, n - 1 - left);
    Expr *a = expression(first + 1, left);
    return n < 8 && dice % 2 == 0 ? Expr_Product(a, b) : Expr_Sum(a, b);
}

static int64_t hash_list(const List *xs) {
    int64_t hash = 0;
    for (; List_is_Cons(xs); xs = List_Cons_2(xs)) {
        hash = mix(hash, List_Cons_1(xs));
    }
    return hash;
}

static int64_t hash_tree(int64_t hash, const Tree *t) {
    return Tree_is_Node(t) ? hash_tree(hash_tree(mix(hash, Tree_Node_1(t)), Tree_Node_2(t)), Tree_Node_3(t))
                           : mix(hash, 0);
}

static int64_t hash_set(int64_t hash, const Set *t) {
    return Set_is_Fork(t) ? hash_set(mix(hash_set(hash, Set_Fork_2(t)), Set_Fork_3(t)), Set_Fork_4(t)) : hash;
}

#define LISTS(call) REPEAT(List *, List_Nil(), (List_free(result), call), hash_list(result))

static Set *set(int64_t n) {
    Set *t = Set_Empty();
    for (int64_t i = 0; i < n; i++) {
        t = insert(key_at(i), t);
    }
    return t;
}

/* Blocks that outlive all rounds, so that the heap is never empty and hardly a page of it is. */
static List *survivors;

/* A round builds a list, filters a tenth away in place, reverses it and frees it. */
static int64_t wear(int64_t n, int64_t round, bool leaves_survivors) {
    List *xs = List_Nil();
    for (int64_t i = 0; i < n; i++) {
        int64_t value = scramble(round * n + i);
        xs = List_Cons(value, xs);
        if (leaves_survivors && value < MASK / 500) {
            survivors = List_Cons(value, survivors);
        }
    }
    xs = reverseHere(atLeastHere(BOUND, xs));
    int64_t first = List_is_Cons(xs) ? List_Cons_1(xs) : 0;
    List_free(xs);
    return first;
}

/* Even a fresh heap has been touched, in order, so that page faults do not make its round look slow. */
static void age(int64_t n, int64_t rounds) {
    cpu_seconds(); /* its first call is slow */
    survivors = List_Nil();
    List_free(reverseHere(atLeastHere(0, reverseHere(list(n + n / 10)))));
    for (int64_t round = 0; round < rounds; round++) {
        wear(n, round, true);
    }
}

static int run(const char *task, int64_t n, int64_t turns) {
    ON("sum", List *xs = list(n); NUMBERS(sum(xs)))
    ON("foldr", List *xs = list(n); NUMBERS(smooth(xs)))
    ON("map", List *xs = list(n); LISTS(shift(turn, xs)))
    ON("map-in-place", REPEAT(List *, list(n), shiftHere(turn, result), hash_list(result)))
    ON("filter", List *xs = list(n); LISTS(atLeast(BOUND, xs)))
    ON("filter-in-place", List *xs = list(n); LISTS(atLeastHere(BOUND, shift(turn, xs))))
    ON("take", List *xs = list(n); LISTS(take(n / 2, xs)))
    ON("reverse-in-place", REPEAT(List *, list(n), reverseHere(result), hash_list(result)))
    ON("merge-sort", List *xs = list(n); LISTS(sort(xs)))
    ON("tree-size", Tree *t = tree(0, n); NUMBERS(size(t)))
    ON("left-spine", Tree *t = spine(n); LISTS(leftSpine(t)))
    ON("tree-map", Tree *t = tree(0, n);
       REPEAT(Tree *, Tree_Leaf(), (Tree_free(result), relabel(turn, t)), hash_tree(0, result)))
    ON("tree-map-in-place", REPEAT(Tree *, tree(0, n), relabelHere(turn, result), hash_tree(0, result)))
    ON("red-black", REPEAT(Set *, Set_Empty(), (Set_free(result), set(n)), hash_set(0, result)))
    ON("evaluate", Expr *e = expression(0, n); NUMBERS(evaluate(turn, e)))
    ON("derive", Expr *e = expression(0, n);
       REPEAT(Expr *, Expr_Unknown(), (Expr_free(result), derive(e)), mix(0, evaluate(3, result))))
    ON("fresh-heap", age(n, 0); NUMBERS(wear(n, turn, false)))
    ON("aged-heap", age(n, 20); NUMBERS(wear(n, 20 + turn, false)))
    fprintf(stderr, "no task is called %s\n", task);
    return 2;
}

int main(int count, char **arguments) {
    return count == 4 ? run(arguments[1], atoll(arguments[2]), atoll(arguments[3])) : 2;
}
