/* The task of expression.pika on cells of 8 bytes. The unknown is NULL, and a node is as large as its kind needs. */
#include "../measure.h"
#include "../peers/allocator.h"

typedef enum { NUMBER, NEGATED, SUM, PRODUCT } Kind;

typedef struct {
    int64_t kind;
} Expr;

typedef struct {
    Expr head;
    int64_t value;
} Number;

typedef struct {
    Expr head;
    Expr *operand;
} Unary;

typedef struct {
    Expr head;
    Expr *left, *right;
} Binary;

static Expr *input(int64_t first, int64_t n) {
    if (n == 2) {
        Unary *node = allocate(sizeof *node);
        node->head.kind = NEGATED;
        node->operand = input(first + 1, 1);
        return &node->head;
    }
    int64_t dice = scramble(first);
    if (n == 1) {
        if ((dice & 3) == 0) {
            return NULL;
        }
        Number *node = allocate(sizeof *node);
        *node = (Number){{NUMBER}, dice >> 2 & 15};
        return &node->head;
    }
    int64_t left = 1 + (dice * (n - 2) >> 30);
    Binary *node = allocate(sizeof *node);
    node->head.kind = (dice & 1) == 0 ? SUM : PRODUCT;
    node->left = input(first + 1, left);
    node->right = input(first + 1 + left, n - 1 - left);
    return &node->head;
}

static int64_t evaluate(int64_t x, const Expr *e) {
    if (e == NULL) {
        return x;
    }
    switch (e->kind) {
    case NUMBER:
        return ((const Number *)e)->value;
    case NEGATED:
        return -evaluate(x, ((const Unary *)e)->operand);
    case SUM:
        return evaluate(x, ((const Binary *)e)->left) + evaluate(x, ((const Binary *)e)->right);
    default:
        return evaluate(x, ((const Binary *)e)->left) * evaluate(x, ((const Binary *)e)->right);
    }
}

static Number *number(Expr *e) { return e != NULL && e->kind == NUMBER ? (Number *)e : NULL; }

/* Frees an operator and the number on one side of it, and gives the other side. */
static Expr *only(Expr *kept, Number *dropped, Binary *node) {
    release(dropped, sizeof *dropped);
    release(node, sizeof *node);
    return kept;
}

/* In place. */
static Expr *simplify(Expr *e) {
    if (e == NULL || e->kind == NUMBER) {
        return e;
    }
    if (e->kind == NEGATED) {
        Unary *node = (Unary *)e;
        Number *operand = number(node->operand = simplify(node->operand));
        if (operand == NULL) {
            return e;
        }
        operand->value = -operand->value;
        release(node, sizeof *node);
        return &operand->head;
    }
    Binary *node = (Binary *)e;
    Number *left = number(node->left = simplify(node->left));
    Number *right = number(node->right = simplify(node->right));
    if (e->kind == SUM && left != NULL && right != NULL) {
        left->value += right->value;
        return only(node->left, right, node);
    }
    int64_t neutral = e->kind == PRODUCT;
    if (left != NULL && left->value == neutral) {
        return only(node->right, left, node);
    }
    return right != NULL && right->value == neutral ? only(node->left, right, node) : e;
}

static int64_t edge(const Expr *e) {
    if (e == NULL || e->kind == NUMBER) {
        return e == NULL ? 1 : ((const Number *)e)->value;
    }
    return 1 + e->kind + 31 * edge(e->kind == NEGATED ? ((const Unary *)e)->operand : ((const Binary *)e)->left);
}

static void discard(Expr *e) {
    while (e != NULL && e->kind != NUMBER) {
        if (e->kind == NEGATED) {
            Unary *node = (Unary *)e;
            e = node->operand;
            release(node, sizeof *node);
        } else {
            Binary *node = (Binary *)e;
            Expr *left = node->left;
            e = node->right;
            release(node, sizeof *node);
            discard(left);
        }
    }
    if (e != NULL) {
        release(e, sizeof(Number));
    }
}

static int64_t turn(int64_t first, int64_t n) {
    Expr *e = input(first, n);
    int64_t value = evaluate(3, e);
    e = simplify(e);
    value += edge(e);
    discard(e);
    return value;
}

#include "turns.h"
