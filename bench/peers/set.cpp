// Red-black insertion with the C++ library's own tree.
#include "../measure.h"

#include <set>

int main(int count, char **arguments) {
    if (count != 4 || strcmp(arguments[1], "red-black") != 0) {
        return 2;
    }
    const int64_t n = atoll(arguments[2]), turns = atoll(arguments[3]);
    std::set<int64_t> keys;
    const double start = cpu_seconds();
    for (int64_t turn = 0; turn < turns; turn++) {
        keys.clear();
        for (int64_t i = 0; i < n; i++) {
            keys.insert(key_at(i));
        }
    }
    const double seconds = cpu_seconds() - start;
    int64_t hash = 0;
    for (int64_t key : keys) {
        hash = mix(hash, key);
    }
    exit(report(seconds, hash));
}
