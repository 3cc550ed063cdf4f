// The task of map.pika, with the C++ library's map.
#include "../measure.h"

#include <map>

static std::map<int64_t, int64_t> input(int64_t first, int64_t n) {
    std::map<int64_t, int64_t> entries;
    for (int64_t i = first; i < first + n; i++) {
        entries.insert_or_assign(random_key(i), i);
    }
    return entries;
}

static int64_t turn(int64_t first, int64_t n) {
    std::map<int64_t, int64_t> entries = input(first, n);
    int64_t total = 0;
    for (int64_t i = 0; i < n; i++) {
        const auto found = entries.find(random_key(first + 2 * i));
        total += found != entries.end() ? found->second : 0;
    }
    for (int64_t i = 0; i < n; i++) {
        entries.erase(random_key(first + 2 * i));
    }
    return total + entries.size();
}

#include "turns.h"
