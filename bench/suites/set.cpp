// The task of redblack.pika, with the C++ library's red-black tree.
#include "../measure.h"

#include <set>

static std::set<int> input(int64_t first, int64_t n) {
    std::set<int> keys;
    for (int64_t i = first; i < first + n; i++) {
        keys.insert(random_key(i));
    }
    return keys;
}

static int64_t turn(int64_t first, int64_t n) {
    const std::set<int> keys = input(first, n);
    int64_t found = 0;
    for (int64_t i = 0; i < n; i++) {
        found += keys.find(random_key(first + 2 * i)) != keys.end() ? i : 0;
    }
    return found;
}

#include "turns.h"
