#include "check.h"
#include "layouts.h"

_Static_assert(sizeof(Dll) == 32 && offsetof(Dll, prev) == 8 && offsetof(Dll, head) == 24, "padding");
_Static_assert(offsetof(Odd, a) == 16 && offsetof(Odd, Line_a) == 8 && offsetof(Odd, on) == 16, "unions");

static void check_corner(Pairwise *corner, int64_t weight, bool top) {
    CHECK(weigh(corner) == weight && isTop(corner) == top);
    Pairwise_free(corner);
}

int main(void) {
    CHECK(viaTwin(Sll_Cons(41, NULL)) == 42 && viaTwin(upTo(10)) == 65);
    Sll *xs = upTo(3);
    Dll *linked = toDll(xs);
    CHECK(linked->prev == NULL && linked->tail->prev == linked && linked->tail->tail->head == 3);
    Dll_free(linked);
    Twin *twin = toTwin(xs);
    CHECK(twin->value == 1 && twin->next->next->value == 3 && twin->next->next->next == NULL);
    Twin_free(twin);

    Odd *shape = turn(Odd_Dot(7));
    CHECK(shape->tag == 1 && shape->Line_a == 7);
    shape = turn(shape);
    CHECK(shape->tag == 2 && shape->on == 1 && shape->Flag_tag == Wide_Huge);
    shape = turn(shape);
    CHECK(shape->tag == 0 && shape->a == 1);
    Odd_free(shape);

    check_corner(Pairwise_Top(1), 101, true);
    check_corner(Pairwise_Side(2), 202, false);
    check_corner(Pairwise_Base(3), 303, false);
    CHECK(larger(Wide_Tiny) == 4294967296 && larger(Wide_Huge) == INT64_MAX && larger(Wide_Vast) == -1);
    CHECK(unit(5) == 0);
}
