/* Prints the shortest distance from the harbour to each town of a small island. */
#include <inttypes.h>
#include <stdio.h>

#include "routes.h"

enum { HARBOUR, MILL, ABBEY, QUARRY, SUMMIT, LIGHTHOUSE, TOWNS };

static const struct {
    const char *name;
    int count;
    struct {
        int end, length;
    } roads[3];
} towns[TOWNS] = {
    [HARBOUR] = {"Harbour", 2, {{MILL, 4}, {ABBEY, 11}}},
    [MILL] = {"Mill", 3, {{HARBOUR, 4}, {ABBEY, 5}, {QUARRY, 12}}},
    [ABBEY] = {"Abbey", 3, {{MILL, 5}, {QUARRY, 3}, {SUMMIT, 14}}},
    [QUARRY] = {"Quarry", 2, {{ABBEY, 3}, {SUMMIT, 8}}},
    [SUMMIT] = {"Summit", 1, {{QUARRY, 8}}},
    [LIGHTHOUSE] = {"Lighthouse", 1, {{HARBOUR, 2}}},
};

/* routes.pika declares these three, and calls them. */
int64_t roadCount(int64_t town) { return towns[town].count; }
int64_t roadEnd(int64_t town, int64_t road) { return towns[town].roads[road].end; }
int64_t roadLength(int64_t town, int64_t road) { return towns[town].roads[road].length; }

int main(void) {
    Avl *distances = distancesFrom(HARBOUR);
    for (int town = 0; town < TOWNS; town++) {
        int64_t distance = mapGet(town, -1, distances);
        if (distance < 0) {
            printf("%s: no road\n", towns[town].name);
        } else {
            printf("%s: %" PRId64 " km\n", towns[town].name, distance);
        }
    }
    Avl_free(distances);
    return 0;
}
