/* One way to build and read the values of tasks.h, be they structs or, with -DNO_LAYOUT, handles. */
#ifndef VALUES_H
#define VALUES_H

#include "tasks.h"

#ifndef NO_LAYOUT
typedef Sll List;
typedef Bin Tree;
typedef Rb Set;
typedef Ast Expr;

#define List_Nil() NULL
#define List_Cons Sll_Cons
#define List_is_Cons(xs) ((xs) != NULL)
#define List_Cons_1(xs) (xs)->head
#define List_Cons_2(xs) (xs)->tail
#define List_free Sll_free

#define Tree_Leaf() NULL
#define Tree_Node Bin_Node
#define Tree_is_Node(t) ((t) != NULL)
#define Tree_Node_1(t) (t)->label
#define Tree_Node_2(t) (t)->left
#define Tree_Node_3(t) (t)->right
#define Tree_free Bin_free

#define Set_Empty() NULL
#define Set_is_Fork(t) ((t) != NULL)
#define Set_Fork_2(t) (t)->left
#define Set_Fork_3(t) (t)->key
#define Set_Fork_4(t) (t)->right
#define Set_free Rb_free

#define Expr_Unknown() NULL
#define Expr_Number Ast_Number
#define Expr_Sum Ast_Sum
#define Expr_Product Ast_Product
#define Expr_Negated Ast_Negated
#define Expr_free Ast_free
#endif

#endif
