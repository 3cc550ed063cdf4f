#include "records.h"
#include <assert.h>
#include <stdlib.h>

static long allocations;

void *counting(size_t size) {
    allocations++;
    return malloc(size);
}

Maybe_Point judge(Outcome outcome, Tuple2_Sll_Point pair) {
    return Outcome_is_Ratio(outcome) && Outcome_Ratio_2(outcome) == 0.5 && pair.first == NULL
               ? Maybe_Point_Just(pair.second)
               : Maybe_Point_Nothing();
}

int main(void) {
    Point p = flipped((Point){.x = 1, .y = 2});
    assert(p.x == 2 && p.y == 1 && Point_Point_x(p) == 2);
    assert(fibonacci(90) == 2880067194370816120);
    assert(Outcome_is_Unbounded(ratio(1, 0)) && Outcome_Failed_1(ratio(-1, 0)));
    assert(Maybe_Point_Just_1(asked(7, NULL)).x == 7 && Maybe_Point_is_Nothing(asked(0, NULL)));
    assert(allocations == 0);

    Tree_Point *tree = count(p, count(p, Tree_Point_Tip()));
    assert(Tree_Point_Bin_2(tree).y == 1 && Maybe_Point_Just_1(find(2, tree)).x == 2 && allocations == 1);
    Tree_Point_free(tree);

    Tuple2_Sll_Sll both = halves(Sll_More(1, Sll_More(2, Sll_More(3, NULL))));
    assert(both.first->tail->head == 3 && both.second->head == 2 && weave(both) != 0 && allocations == 4);
    Tuple2_Sll_Sll_free(both);
    return 0;
}
