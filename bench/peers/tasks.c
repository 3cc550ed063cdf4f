/* The tasks in hand-written C. Compile with -fwrapv. */
#include "tasks.h"
#include "allocator.h"

static inline void append(Sll ***end, int64_t head) {
    Sll *node = allocate(sizeof *node);
    node->head = head;
    **end = node;
    *end = &node->tail;
}

Sll *Sll_Cons(int64_t head, Sll *tail) {
    Sll *node = allocate(sizeof *node);
    *node = (Sll){head, tail};
    return node;
}

void Sll_free(Sll *xs) {
    while (xs) {
        Sll *next = xs->tail;
        release(xs, sizeof *xs);
        xs = next;
    }
}

int64_t sum(const Sll *xs) {
    int64_t total = 0;
    for (; xs; xs = xs->tail) {
        total += xs->head;
    }
    return total;
}

int64_t smooth(const Sll *xs) {
    size_t count = 0, capacity = 256;
    int64_t *values = checked(malloc(capacity * sizeof *values)), result = 0;
    for (; xs; xs = xs->tail) {
        if (count == capacity) {
            values = checked(realloc(values, (capacity *= 2) * sizeof *values));
        }
        values[count++] = xs->head;
    }
    while (count > 0) {
        result = values[--count] + result / 2;
    }
    free(values);
    return result;
}

Sll *shift(int64_t n, const Sll *xs) {
    Sll *result, **end = &result;
    for (; xs; xs = xs->tail) {
        append(&end, xs->head + n);
    }
    *end = NULL;
    return result;
}

Sll *shiftHere(int64_t n, Sll *xs) {
    for (Sll *node = xs; node; node = node->tail) {
        node->head += n;
    }
    return xs;
}

Sll *atLeast(int64_t bound, const Sll *xs) {
    Sll *result, **end = &result;
    for (; xs; xs = xs->tail) {
        if (xs->head >= bound) {
            append(&end, xs->head);
        }
    }
    *end = NULL;
    return result;
}

Sll *atLeastHere(int64_t bound, Sll *xs) {
    Sll **link = &xs;
    for (Sll *node = xs, *next; node; node = next) {
        next = node->tail;
        if (node->head < bound) {
            *link = next;
            release(node, sizeof *node);
        } else {
            link = &node->tail;
        }
    }
    return xs;
}

Sll *take(int64_t n, const Sll *xs) {
    Sll *result, **end = &result;
    for (; xs && n > 0; xs = xs->tail, n--) {
        append(&end, xs->head);
    }
    *end = NULL;
    return result;
}

Sll *reverseHere(Sll *xs) {
    Sll *done = NULL;
    while (xs) {
        Sll *next = xs->tail;
        xs->tail = done;
        done = xs;
        xs = next;
    }
    return done;
}

/* Neither list is empty. */
static Sll *merge(Sll *xs, Sll *ys) {
    Sll *result, **end = &result;
    for (;;) {
        if (xs->head <= ys->head) {
            *end = xs;
            end = &xs->tail;
            if (!(xs = xs->tail)) {
                *end = ys;
                return result;
            }
        } else {
            *end = ys;
            end = &ys->tail;
            if (!(ys = ys->tail)) {
                *end = xs;
                return result;
            }
        }
    }
}

Sll *sort(const Sll *xs) {
    Sll *runs[64] = {NULL}, *sorted = NULL;
    for (; xs; xs = xs->tail) {
        Sll *run = Sll_Cons(xs->head, NULL);
        int i = 0;
        for (; runs[i]; i++) {
            run = merge(runs[i], run);
            runs[i] = NULL;
        }
        runs[i] = run;
    }
    for (int i = 0; i < 64; i++) {
        if (runs[i]) {
            sorted = sorted ? merge(runs[i], sorted) : runs[i];
        }
    }
    return sorted;
}

Bin *Bin_Node(int64_t label, Bin *left, Bin *right) {
    Bin *node = allocate(sizeof *node);
    *node = (Bin){label, left, right};
    return node;
}

void Bin_free(Bin *t) {
    while (t) {
        Bin *left = t->left, *right = t->right;
        release(t, sizeof *t);
        if (left) {
            Bin_free(left);
        }
        t = right;
    }
}

int64_t size(const Bin *t) {
    int64_t count = 0;
    for (; t; t = t->right) {
        count += t->left ? 1 + size(t->left) : 1;
    }
    return count;
}

Sll *leftSpine(const Bin *t) {
    Sll *result, **end = &result;
    for (; t; t = t->left) {
        append(&end, t->label);
    }
    *end = NULL;
    return result;
}

Bin *relabel(int64_t n, const Bin *t) {
    Bin *result, **end = &result;
    for (; t; t = t->right) {
        Bin *node = *end = allocate(sizeof *node);
        node->label = t->label + n;
        node->left = t->left ? relabel(n, t->left) : NULL;
        end = &node->right;
    }
    *end = NULL;
    return result;
}

Bin *relabelHere(int64_t n, Bin *t) {
    for (Bin *node = t; node; node = node->right) {
        node->label += n;
        if (node->left) {
            relabelHere(n, node->left);
        }
    }
    return t;
}

enum { RED, BLACK };

void Rb_free(Rb *t) {
    while (t) {
        Rb *left = t->left, *right = t->right;
        release(t, sizeof *t);
        if (left) {
            Rb_free(left);
        }
        t = right;
    }
}

static inline void rotate_right(Rb **link) {
    Rb *top = *link, *left = top->left;
    top->left = left->right;
    left->right = top;
    *link = left;
}

static inline void rotate_left(Rb **link) {
    Rb *top = *link, *right = top->right;
    top->right = right->left;
    right->left = top;
    *link = right;
}

/* The textbook's insertion: down in a loop, then up only as far as two reds meet. */
Rb *insert(int64_t key, Rb *root) {
    Rb **path[128], **link = &root;
    int depth = 0;
    for (Rb *node = root; node; node = *link) {
        if (key == node->key) {
            return root;
        }
        path[depth++] = link;
        link = key < node->key ? &node->left : &node->right;
    }
    Rb *node = *link = allocate(sizeof *node);
    *node = (Rb){RED, NULL, key, NULL};
    for (; depth >= 2 && (*path[depth - 1])->colour == RED; depth -= 2) {
        Rb *parent = *path[depth - 1], *grandparent = *path[depth - 2];
        Rb *uncle = parent == grandparent->left ? grandparent->right : grandparent->left;
        grandparent->colour = RED;
        if (uncle && uncle->colour == RED) {
            parent->colour = uncle->colour = BLACK;
            node = grandparent;
            continue;
        }
        if (parent == grandparent->left) {
            if (node == parent->right) {
                rotate_left(path[depth - 1]);
            }
            rotate_right(path[depth - 2]);
        } else {
            if (node == parent->left) {
                rotate_right(path[depth - 1]);
            }
            rotate_left(path[depth - 2]);
        }
        (*path[depth - 2])->colour = BLACK;
        break;
    }
    root->colour = BLACK;
    return root;
}

enum { NUMBER = 1, SUM, PRODUCT, NEGATED };

static inline Ast *tagged(int64_t tag) {
    Ast *node = allocate(sizeof *node);
    node->tag = tag;
    return node;
}

static inline Ast *operation(int64_t tag, Ast *a, Ast *b) {
    Ast *node = tagged(tag);
    node->a = a;
    node->b = b;
    return node;
}

Ast *Ast_Number(int64_t value) {
    Ast *node = tagged(NUMBER);
    node->value = value;
    return node;
}

Ast *Ast_Sum(Ast *a, Ast *b) { return operation(SUM, a, b); }

Ast *Ast_Product(Ast *a, Ast *b) { return operation(PRODUCT, a, b); }

Ast *Ast_Negated(Ast *a) { return operation(NEGATED, a, NULL); }

void Ast_free(Ast *e) {
    while (e) {
        Ast *a = e->tag == NUMBER ? NULL : e->a, *b = e->tag == NUMBER ? NULL : e->b;
        release(e, sizeof *e);
        if (a) {
            Ast_free(a);
        }
        e = b;
    }
}

int64_t evaluate(int64_t x, const Ast *e) {
    if (!e) {
        return x;
    }
    switch (e->tag) {
    case NUMBER:
        return e->value;
    case SUM:
        return evaluate(x, e->a) + evaluate(x, e->b);
    case PRODUCT:
        return evaluate(x, e->a) * evaluate(x, e->b);
    default:
        return -evaluate(x, e->a);
    }
}

static Ast *copy(const Ast *e) {
    if (!e) {
        return NULL;
    }
    if (e->tag == NUMBER) {
        return Ast_Number(e->value);
    }
    Ast *node = tagged(e->tag);
    node->a = copy(e->a);
    node->b = copy(e->b);
    return node;
}

Ast *derive(const Ast *e) {
    if (!e || e->tag == NUMBER) {
        return Ast_Number(!e);
    }
    Ast *node = tagged(e->tag == NEGATED ? NEGATED : SUM);
    if (e->tag == PRODUCT) {
        node->a = tagged(PRODUCT);
        node->a->a = derive(e->a);
        node->a->b = copy(e->b);
        node->b = tagged(PRODUCT);
        node->b->a = copy(e->a);
        node->b->b = derive(e->b);
    } else {
        node->a = derive(e->a);
        node->b = e->tag == SUM ? derive(e->b) : NULL;
    }
    return node;
}
