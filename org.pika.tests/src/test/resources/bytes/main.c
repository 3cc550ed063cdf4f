#include "shapes.h"
#include "widths.h"
#include <assert.h>
#include <stdlib.h>

uint16_t sensor(int8_t level) { return level < 0 ? UINT16_MAX : 0; }

static event_t *event(event_t content) {
    event_t *made = malloc(sizeof *made);
    *made = content;
    return made;
}

static void structs(void) {
    event_t *log = flip(event((event_t){.kind = 2, .next = event((event_t){.kind = 1, .code = 4000000999u})}));
    assert(log->kind == 2 && log->dx == 999 && log->dy == 4000000999u % 7 && log->next == NULL);
    free(log);
    struct big last = {.id = -3, .grade = (char)200}, first = {.id = 1LL << 40, .grade = 2, .next = &last};
    assert(total(&first) == (1LL << 41) - 600);
}

static void shapes(void) {
    Tight *shape = turn(Tight_Over(Tight_Wide(-2), Tight_Blank()));
    assert(shape->top->top == (Tight *)4095 && !isBox(shape->top->below) && isBox(shape->below));
    assert(shape->below->width == 254 && shape->below->height == -2 && shape->below->colour == Colours_Blue);
    Tight_free(shape);
}

static void trap(int which, int64_t n) {
    switch (which) {
    case 0:
        lift(n, Sll_I16_Cons(INT16_MAX, NULL));
        break;
    case 1:
        wide(n);
        break;
    case 2:
        next((uint8_t)n);
        break;
    case 3:
        brighter(n, (Pixel){.red = 1});
        break;
    case 4:
        bang(n);
        break;
    case 5:
        same(Loose_Box(n, 0, Other_Red, true));
        break;
    default:
        peek(n);
    }
}

int main(int count, char **arguments) {
    if (count == 3) {
        trap(atoi(arguments[1]), atoll(arguments[2]));
    }
    structs();
    shapes();
    assert(ask(-64) == 65536 && next(254) == 255 && peek(255) == 255);
    Counted_I8 *tree = insert(INT8_MAX, insert(INT8_MIN, insert(0, NULL)));
    assert(member(INT8_MIN, tree) && member(INT8_MAX, tree) && !member(128, tree));
    Counted_I8_free(tree);
}
