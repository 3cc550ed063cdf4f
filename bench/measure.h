/*
 * Every contender is run as `PROGRAM TASK SIZE TURNS`. It builds its input, repeats the task, and prints the CPU
 * seconds of the turns, a hash of the last result, and the line of /proc/self/status that has its peak memory.
 * A task that is weighed may be given no turns: it then builds its input, and prints the memory that it has now.
 */
#ifndef MEASURE_H
#define MEASURE_H

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

/* Values and hashes have 30 bits, on which OCaml's 63-bit integers agree with the others. A filter drops a tenth. */
enum { MASK = (1 << 30) - 1, BOUND = MASK / 10 };

static inline int64_t scramble(int64_t i) {
    int64_t x = (i + 1) * 506952113 & MASK;
    x = (x ^ x >> 15) * 739982445 & MASK;
    return x ^ x >> 13;
}

/* Keys rise, but come in random order within each run of 4096. */
static inline int64_t key_at(int64_t i) { return (i >> 12 << 30) + scramble(i); }

/* Distinct keys of 32 bits, in random order. */
static inline int32_t random_key(int64_t i) {
    uint32_t x = (uint32_t)(i + 1) * 2654435761u;
    x = (x ^ x >> 16) * 2246822507u;
    return (int32_t)(x ^ x >> 13);
}

static inline int64_t mix(int64_t hash, int64_t value) { return (hash * 31 + (value & MASK)) & MASK; }

static inline double cpu_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

static inline int report_with(double seconds, int64_t hash, const char *file, const char *label) {
    char line[256];
    FILE *status = fopen(file, "r");
    printf("%.9f %" PRId64 " ", seconds, hash);
    while (status != NULL && fgets(line, sizeof line, status) != NULL) {
        if (strncmp(line, label, strlen(label)) == 0) {
            fputs(line, stdout);
        }
    }
    return status == NULL || fclose(status) != 0;
}

static inline int report(double seconds, int64_t hash) {
    return report_with(seconds, hash, "/proc/self/status", "VmHWM:");
}

static inline int report_weight(int64_t hash) { return report_with(0, hash, "/proc/self/smaps_rollup", "Anonymous:"); }

/* Each turn frees the result of the one before, as a collector would have to. */
#define REPEAT(type, initial, step, hash)                                                                              \
    do {                                                                                                               \
        type result = initial;                                                                                         \
        double start = cpu_seconds();                                                                                  \
        for (int64_t turn = 0; turn < turns; turn++) {                                                                 \
            result = step;                                                                                             \
        }                                                                                                              \
        double seconds = cpu_seconds() - start;                                                                        \
        return report(seconds, hash);                                                                                  \
    } while (0)
#define NUMBERS(call) REPEAT(int64_t, 0, mix(result, call), result)
#define ON(name, ...)                                                                                                  \
    if (strcmp(task, name) == 0) {                                                                                     \
        __VA_ARGS__;                                                                                                   \
    }

#endif
