/* Counts the blocks that each operation takes and gives back. */
#include "check.h"
#include "values.h"

static long made, alive;

void *counted_alloc(size_t size) {
    made++;
    alive++;
    return malloc(size);
}

void counted_free(void *block, size_t size) {
    (void)size;
    alive--;
    free(block);
}

void caught(const char *message) { fprintf(stderr, "%s\n", message); }

#define ALLOCATES(blocks, statement)                                                                                   \
    do {                                                                                                               \
        long before = made;                                                                                            \
        statement;                                                                                                     \
        CHECK(made - before == (blocks));                                                                              \
    } while (0)

static void one_owner_updates_in_place(void) {
    List *xs = range(10), *kept;
    ALLOCATES(0, xs = bump(xs));
    ALLOCATES(0, kept = List_copy(xs));
    ALLOCATES(10, xs = bump(xs));
    CHECK(sum(kept) == 65 && sum(xs) == 75);
    List_free(kept);

    /* Only the shared part is copied, and the last block before it must point at the copy. */
    kept = List_copy(List_Cons_2(List_Cons_2(xs)));
    ALLOCATES(8, xs = bump(xs));
    CHECK(sum(kept) == 52 && sum(xs) == 85);
    List_free(kept);
    List_free(xs);
}

static void taking_apart_allocates_nothing(void) {
    List *xs = range(10), *rest;
    ALLOCATES(0, rest = skip(7, List_copy(xs)));
    CHECK(sum(rest) == 6 && sum(xs) == 55 && alive == 10);
    ALLOCATES(0, xs = skip(9, xs));
    CHECK(alive == 3 && xs == List_Cons_2(List_Cons_2(rest)));
    List_free(rest);
    List_free(xs);

    Set *set = insertHere(3, insertHere(1, insertHere(2, Set_Tip()))), *right;
    ALLOCATES(0, right = rightOf(Set_copy(set)));
    CHECK(size(set) == 3 && rightOf(set) == right && alive == 1);
    Set_free(right);
    CHECK(Set_Bin_2(right) == 3);
    Set_free(right);
}

static void versions_share_all_but_a_path(void) {
    Set *old = insertHere(3, insertHere(1, insertHere(2, Set_Tip()))), *fresh;
    ALLOCATES(3, fresh = insert(4, old));
    CHECK(size(old) == 3 && size(fresh) == 4 && Set_Bin_1(old) == Set_Bin_1(fresh));
    Set_free(old);
    ALLOCATES(1, fresh = insertHere(0, fresh));
    Set_free(fresh);
}

static void the_tag_lies_beside_the_count(void) {
    CHECK(sizeof(Ast) == 24 && sizeof(List) == 24);
    Ast *e = Ast_Sum(Ast_Number(Sign_Plus, 7), Ast_Flag(true));
    CHECK(Ast_is_Sum(e) && !Ast_is_Negated(e) && !Ast_is_Unknown(e));
    CHECK(Ast_is_Unknown(Ast_Unknown()) && !Ast_is_Sum(Ast_Unknown()) && Ast_Flag_1(Ast_Sum_2(e)));
    Ast *other = flip(Ast_copy(e));
    CHECK(Ast_is_Sum(e) && Ast_is_Negated(other) && Ast_Negated_1(other) == Ast_Sum_1(e));
    Ast_free(e);
    ALLOCATES(0, other = flip(other));
    const Ast *number = Ast_Sum_1(other);
    CHECK(number == Ast_Sum_2(other) && Ast_Number_1(number) == Sign_Plus && Ast_Number_2(number) == 7);
    Ast_free(other);
}

static void uncounted_fields_are_copied_only_if_wanted(void) {
    Shelf *shelf = Shelf_Shelf(Links_Link(1, NULL), Links_Link(2, Links_Link(3, NULL)), Shelf_Bare()), *turned;
    Links *chain;
    ALLOCATES(0, CHECK(Shelf_is_Bare(below(Shelf_copy(shelf)))));
    ALLOCATES(1, chain = front(Shelf_copy(shelf)));
    CHECK(chain->n == 1 && chain != Shelf_Shelf_1(shelf));
    Links_free(chain);
    ALLOCATES(4, turned = turn(Shelf_copy(shelf)));
    Shelf_free(shelf);
    ALLOCATES(0, chain = front(turn(turned)));
    CHECK(chain->n == 1 && alive == 1);
    Links_free(chain);
}

static void any_depth_can_be_freed(void) {
    Set *left = Set_Tip(), *leaf = Set_Bin(Set_Tip(), 0, Set_Tip());
    for (int i = 0; i < 1000000; i++) {
        left = Set_Bin(left, i, Set_copy(leaf));
    }
    Set_free(leaf);
    Set_free(left);
}

static void a_high_count_sticks(void) {
    List *xs = range(1);
    xs->pika_count = 0x7FFFFFFF;
    List_free(xs);
    CHECK(xs->pika_count == 0x7FFFFFFE);
    List_copy(List_copy(xs));
    List_free(xs);
    List_free(bump(xs));
    CHECK(skip(1, xs) == NULL && xs->pika_count == 0x80000000 && List_Cons_1(xs) == 1);
    xs->pika_count = 0xBFFFFFFF;
    CHECK(List_copy(List_copy(xs))->pika_count == 0xC0000000);
    xs->pika_count = 1;
    List_free(xs);
}

int main(void) {
    void (*const tests[])(void) = {
        one_owner_updates_in_place,
        taking_apart_allocates_nothing,
        versions_share_all_but_a_path,
        the_tag_lies_beside_the_count,
        uncounted_fields_are_copied_only_if_wanted,
        any_depth_can_be_freed,
        a_high_count_sticks,
    };
    for (size_t i = 0; i < sizeof tests / sizeof *tests; i++) {
        tests[i]();
        CHECK(alive == 0);
    }
    return 0;
}
