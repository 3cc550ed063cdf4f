/* The task of list.pika on cells of 8 bytes. Each step works in place. */
#include "../measure.h"
#include "../peers/allocator.h"

typedef struct Node {
    int64_t item;
    struct Node *next;
} Node;

static Node *input(int64_t first, int64_t n) {
    Node *list, **end = &list;
    for (int64_t i = first; i < first + n; i++) {
        Node *node = *end = allocate(sizeof *node);
        node->item = scramble(i);
        end = &node->next;
    }
    *end = NULL;
    return list;
}

/* Keeps the items from least up to beyond. */
static inline Node *filter(int64_t least, int64_t beyond, Node *list) {
    for (Node **link = &list, *node; (node = *link) != NULL;) {
        if (least <= node->item && node->item < beyond) {
            link = &node->next;
        } else {
            *link = node->next;
            release(node, sizeof *node);
        }
    }
    return list;
}

static Node *reverse_onto(Node *done, Node *list) {
    while (list != NULL) {
        Node *rest = list->next;
        list->next = done;
        done = list;
        list = rest;
    }
    return done;
}

static int64_t turn(int64_t first, int64_t n) {
    Node *list = input(first, n);
    for (Node *node = list; node != NULL; node = node->next) {
        node->item++;
    }
    list = filter(BOUND, INT64_MAX, list);
    int64_t total = 0;
    for (const Node *node = list; node != NULL; node = node->next) {
        total += node->item;
    }
    list = reverse_onto(NULL, list);
    total += list != NULL ? list->item : 0;
    while (list != NULL) {
        Node *rest = list->next;
        release(list, sizeof *list);
        list = rest;
    }
    return total;
}

static Node *worn(int64_t rounds, int64_t n) {
    Node *kept = filter(0, 0, reverse_onto(NULL, input(0, n + n / 10)));
    for (int64_t round = 0; round < rounds; round++) {
        int64_t last = turn(round * n, n) & 255;
        Node *node = allocate(sizeof *node);
        *node = (Node){last, kept};
        kept = reverse_onto(node, filter(0, MASK / 500, input(round * n, n)));
    }
    return kept;
}

#include "turns.h"
