#include "check.h"
#include "deep.h"

enum { DEEP = 30000, KEYS = 1000000 };
enum shape { LEFT, RIGHT, ZIGZAG };

/* The keys go from 1, at the bottom, to n. */
static Node *path(enum shape shape, int64_t n) {
    Node *t = NULL;
    for (int64_t k = 1; k <= n; k++) {
        t = shape == LEFT || (shape == ZIGZAG && k % 2 == 0) ? Node_Bin(t, k, NULL) : Node_Bin(NULL, k, t);
    }
    return t;
}

static int64_t total_and_free(Node *t) {
    int64_t sum = total(t);
    Node_free(t);
    return sum;
}

static const Node *called_back_on;

static int64_t with_height(int64_t key) { return key == 1 ? 1 + height(called_back_on) : key; }

static void check_path(enum shape shape, int64_t n) {
    Node *t = path(shape, n);
    int64_t sum = n * (n + 1) / 2, cell = -1;
    CHECK(height(t) == n && total(t) == sum && nested(t) == n && weigh(t) == n + n / 2);
    totalAt(t, &cell);
    CHECK(cell == sum);
    CHECK(total_and_free(bump(t)) == sum + n);
    int64_t even = (n + 1) / 2 * (n / 2 + 1);
    CHECK(total_and_free(evenLevels(t)) == even && total_and_free(oddLevels(t)) == sum - even);
    called_back_on = t;
    CHECK(total_and_free(mapKeys(with_height, t)) == sum + n);
    t = mirrorHere(bumpHere(t));
    const Node *node = t;
    for (int64_t k = n; k >= 1; k--) {
        CHECK(node->key == k + 1);
        node = shape == LEFT || (shape == ZIGZAG && k % 2 == 0) ? node->right : node->left;
    }
    CHECK(node == NULL);
    Node_free(t);
}

static void check_splay_heap(void) {
    Node *heap = NULL;
    for (int64_t k = 1; k <= KEYS; k++) {
        heap = splayInsert(k, heap);
    }
    CHECK(height(heap) == KEYS);
    heap = deleteMin(deleteMin(splayInsert(0, heap)));
    CHECK(total_and_free(heap) == (int64_t)KEYS * (KEYS + 1) / 2 - 1);
}

static void check_rose(int64_t n) {
    Stem *rose = Stem_Rose(1, NULL);
    for (int64_t i = 0; i < n; i++) {
        rose = Stem_Rose(1, Row_Grove(rose, Row_Grove(Stem_Rose(2, NULL), NULL)));
    }
    CHECK(labels(rose) == 3 * n + 1);
    Stem_free(rose);
}

static void check_size(int64_t n) {
    check_path(LEFT, n);
    check_path(RIGHT, n);
    check_path(ZIGZAG, n);
    check_rose(n);
    CHECK(comb(n) == n + 1 && ackermann(1, n) == n + 2);
    CHECK(total_and_free(grow(n)) == n * (n + 1) / 2);
}

static void *check_all(void *unused) {
    /* Whatever the limit is, some of these end just before it, and some just after. */
    for (int64_t n = 0; n < 260; n++) {
        check_size(n);
    }
    check_size(DEEP);
    check_splay_heap();
    CHECK(fib(20) == 6765 && ackermann(2, 300) == 603);
    return unused;
}

int main(void) { on_a_small_stack(check_all); }
