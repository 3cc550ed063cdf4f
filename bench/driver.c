/* Times one task of tasks.h, which is either generated or hand-written. See measure.h for the protocol. */
#include "measure.h"
#include "tasks.h"

static Sll *list(int64_t n) {
    Sll *xs = NULL, **end = &xs;
    for (int64_t i = 0; i < n; i++) {
        *end = Sll_Cons(scramble(i), NULL);
        end = &(*end)->tail;
    }
    return xs;
}

static Bin *tree(int64_t first, int64_t n) {
    if (n == 0) {
        return NULL;
    }
    Bin *node = Bin_Node(scramble(first), NULL, NULL);
    node->left = tree(first + 1, n / 2);
    node->right = tree(first + 1 + n / 2, n - 1 - n / 2);
    return node;
}

static Bin *spine(int64_t n) {
    Bin *root = NULL, **end = &root;
    for (int64_t i = 0; i < n; i++) {
        *end = Bin_Node(scramble(i), NULL, NULL);
        end = &(*end)->left;
    }
    return root;
}

/* n nodes. Only small terms are multiplied, so that the derivative's size is linear in n. */
static Ast *expression(int64_t first, int64_t n) {
    int64_t dice = scramble(first);
    if (n == 1) {
        return dice % 2 == 0 ? NULL : Ast_Number(dice % 10);
    }
    if (n == 2) {
        Ast *node = Ast_Negated(NULL);
        node->a = expression(first + 1, 1);
        return node;
    }
    int64_t left = (n - 1) / 2;
    Ast *node = n < 8 && dice % 2 == 0 ? Ast_Product(NULL, NULL) : Ast_Sum(NULL, NULL);
    node->a = expression(first + 1, left);
    node->b = expression(first + 1 + left, n - 1 - left);
    return node;
}

static int64_t hash_list(const Sll *xs) {
    int64_t hash = 0;
    for (; xs != NULL; xs = xs->tail) {
        hash = mix(hash, xs->head);
    }
    return hash;
}

static int64_t hash_tree(int64_t hash, const Bin *t) {
    return t == NULL ? mix(hash, 0) : hash_tree(hash_tree(mix(hash, t->label), t->left), t->right);
}

static int64_t hash_set(int64_t hash, const Rb *t) {
    return t == NULL ? hash : hash_set(mix(hash_set(hash, t->left), t->key), t->right);
}

/* Each turn frees the result of the one before, as a collector would have to. */
#define REPEAT(type, initial, step, hash)                                                                              \
    do {                                                                                                               \
        type result = initial;                                                                                         \
        double start = cpu_seconds();                                                                                  \
        for (int64_t turn = 0; turn < turns; turn++) {                                                                 \
            result = step;                                                                                             \
        }                                                                                                              \
        double seconds = cpu_seconds() - start;                                                                        \
        return report(seconds, hash);                                                                                  \
    } while (0)
#define NUMBERS(call) REPEAT(int64_t, 0, mix(result, call), result)
#define LISTS(call) REPEAT(Sll *, NULL, (Sll_free(result), call), hash_list(result))
#define ON(name, ...)                                                                                                  \
    if (strcmp(task, name) == 0) {                                                                                     \
        __VA_ARGS__;                                                                                                   \
    }

static Rb *set(int64_t n) {
    Rb *t = NULL;
    for (int64_t i = 0; i < n; i++) {
        t = insert(key_at(i), t);
    }
    return t;
}

static int run(const char *task, int64_t n, int64_t turns) {
    ON("sum", Sll *xs = list(n); NUMBERS(sum(xs)))
    ON("foldr", Sll *xs = list(n); NUMBERS(smooth(xs)))
    ON("map", Sll *xs = list(n); LISTS(shift(turn, xs)))
    ON("map-in-place", REPEAT(Sll *, list(n), shiftHere(turn, result), hash_list(result)))
    ON("filter", Sll *xs = list(n); LISTS(atLeast(BOUND, xs)))
    ON("filter-in-place", Sll *xs = list(n); LISTS(atLeastHere(BOUND, shift(turn, xs))))
    ON("take", Sll *xs = list(n); LISTS(take(n / 2, xs)))
    ON("reverse-in-place", REPEAT(Sll *, list(n), reverseHere(result), hash_list(result)))
    ON("merge-sort", Sll *xs = list(n); LISTS(sort(xs)))
    ON("tree-size", Bin *t = tree(0, n); NUMBERS(size(t)))
    ON("left-spine", Bin *t = spine(n); LISTS(leftSpine(t)))
    ON("tree-map", Bin *t = tree(0, n); REPEAT(Bin *, NULL, (Bin_free(result), relabel(turn, t)), hash_tree(0, result)))
    ON("tree-map-in-place", REPEAT(Bin *, tree(0, n), relabelHere(turn, result), hash_tree(0, result)))
    ON("red-black", REPEAT(Rb *, NULL, (Rb_free(result), set(n)), hash_set(0, result)))
    ON("evaluate", Ast *e = expression(0, n); NUMBERS(evaluate(turn, e)))
    ON("derive", Ast *e = expression(0, n);
       REPEAT(Ast *, NULL, (Ast_free(result), derive(e)), mix(0, evaluate(3, result))))
    fprintf(stderr, "no task is called %s\n", task);
    return 2;
}

int main(int count, char **arguments) {
    return count == 4 ? run(arguments[1], atoll(arguments[2]), atoll(arguments[3])) : 2;
}
