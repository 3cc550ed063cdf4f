// The task of set.c, with the C++ library's red-black tree.
#include "../measure.h"

#include <set>

static std::set<int> filled(int64_t first, int64_t n) {
    std::set<int> keys;
    for (int64_t i = first; i < first + n; i++) {
        keys.insert(random_key(i));
    }
    return keys;
}

static int64_t search(int64_t first, int64_t n) {
    const std::set<int> keys = filled(first, n);
    int64_t found = 0;
    for (int64_t i = 0; i < n; i++) {
        found += keys.find(random_key(first + 2 * i)) != keys.end() ? i : 0;
    }
    return found;
}

int main(int count, char **arguments) {
    if (count != 4) {
        return 2;
    }
    const int64_t n = atoll(arguments[2]), turns = atoll(arguments[3]);
    if (turns == 0) {
        const std::set<int> keys = filled(0, n);
        return report_weight(keys.size());
    }
    NUMBERS(search(turn * n, n));
}
