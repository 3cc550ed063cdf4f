/* The hand-written C has the layouts and the interface of the generated C, so that one driver times both. */
#ifndef TASKS_H
#define TASKS_H

#include <stddef.h>
#include <stdint.h>

typedef struct Sll {
    int64_t head;
    struct Sll *tail;
} Sll;

typedef struct Bin {
    int64_t label;
    struct Bin *left, *right;
} Bin;

typedef struct Rb {
    int64_t colour;
    struct Rb *left;
    int64_t key;
    struct Rb *right;
} Rb;

/* The unknown is the null pointer. */
typedef struct Ast {
    int64_t tag;
    union {
        int64_t value;
        struct Ast *a;
    };
    struct Ast *b;
} Ast;

Sll *Sll_Cons(int64_t head, Sll *tail);
void Sll_free(Sll *xs);
int64_t sum(const Sll *xs);
int64_t smooth(const Sll *xs);
Sll *shift(int64_t n, const Sll *xs);
Sll *shiftHere(int64_t n, Sll *xs);
Sll *atLeast(int64_t bound, const Sll *xs);
Sll *atLeastHere(int64_t bound, Sll *xs);
Sll *take(int64_t n, const Sll *xs);
Sll *reverseHere(Sll *xs);
Sll *sort(const Sll *xs);

Bin *Bin_Node(int64_t label, Bin *left, Bin *right);
void Bin_free(Bin *t);
int64_t size(const Bin *t);
Sll *leftSpine(const Bin *t);
Bin *relabel(int64_t n, const Bin *t);
Bin *relabelHere(int64_t n, Bin *t);

void Rb_free(Rb *t);
Rb *insert(int64_t key, Rb *root);

Ast *Ast_Number(int64_t value);
Ast *Ast_Sum(Ast *a, Ast *b);
Ast *Ast_Product(Ast *a, Ast *b);
Ast *Ast_Negated(Ast *a);
void Ast_free(Ast *e);
int64_t evaluate(int64_t x, const Ast *e);
Ast *derive(const Ast *e);

#endif
