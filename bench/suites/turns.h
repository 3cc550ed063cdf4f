/*
 * The main function of a task that has these two, in Pika, C or C++. See measure.h for the protocol.
 * - input(first, n) builds the data that is weighed, from the random numbers that start at first.
 * - turn(first, n) builds such data, works on it, frees it and gives a number.
 * With AGEING, worn(rounds, n) first puts the heap through some rounds, and gives what survives them.
 */
#include "../measure.h"

int main(int count, char **arguments) {
    if (count != 4) {
        return 2;
    }
    const int64_t n = atoll(arguments[2]), turns = atoll(arguments[3]);
    if (turns == 0) {
        const __typeof__(input(0, n)) data = input(0, n);
        __asm__ __volatile__("" : : "r"(&data) : "memory");
        return report_weight(0);
    }
#ifdef AGEING
    worn(AGEING, n);
#endif
    cpu_seconds(); /* its first call is slow */
    const double start = cpu_seconds();
    int64_t hash = 0;
    for (int64_t i = 0; i < turns; i++) {
        hash = mix(hash, turn(i * n, n));
    }
    return report(cpu_seconds() - start, hash);
}
