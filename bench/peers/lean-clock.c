/* Lean's library has no clock of CPU time. */
#include "../measure.h"

uint64_t cpu_nanoseconds(uint64_t after) {
    (void)after;
    return (uint64_t)(cpu_seconds() * 1e9);
}
