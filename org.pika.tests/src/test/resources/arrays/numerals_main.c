/* Holds the numerals of std/string against those of the C library, on so many random numbers and at each power of two.
 */
#include "numerals.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static char text[2000];

static void expect(bool holds, const char *what) {
    if (!holds) {
        fprintf(stderr, "%s: %s\n", what, text);
        exit(1);
    }
}

static uint64_t random_bits(void) {
    static uint64_t state = 1;
    state = state * 6364136223846793005u + 1442695040888963407u;
    return state ^ state >> 29;
}

static void check_parsing(void) { expect(parsed(text, strlen(text)) == strtod(text, NULL), "misread"); }

static int significant_digits(const char *numeral) {
    int count = 0, zeros = 0;
    for (numeral += strspn(numeral, "-0."); *numeral != 0 && *numeral != 'e'; numeral++) {
        if (*numeral > '0') {
            count += zeros + 1;
            zeros = 0;
        }
        zeros += *numeral == '0';
    }
    return count;
}

static void check_writing(double x) {
    String *ours = written(x);
    strcpy(text, String_items(ours));
    expect(strtod(text, NULL) == x, "does not read back");
    check_parsing();
    int digits = significant_digits(text);
    if (digits > 1) {
        sprintf(text, "%.*e", digits - 2, x);
        expect(strtod(text, NULL) != x, "is shorter");
        sprintf(text, "%.*e", digits - 1, x);
        expect(strtod(text, NULL) != x || strtold(text, NULL) == strtold(String_items(ours), NULL), "is nearer");
    }
    String_free(ours);
    int places = (int)(random_bits() % 12);
    ours = withPlaces(places, x);
    sprintf(text, "%.*f", places, x);
    expect(strcmp(text, String_items(ours)) == 0, "is rounded otherwise");
    String_free(ours);
}

/* The hardest texts are the exact midpoint of two neighbours, and that with a little more or cut short. */
static void check_midpoint(double x) {
    long double middle = ((long double)x + nextafter(x, 0)) / 2;
    sprintf(text, "%.800Le", middle);
    check_parsing();
    strchr(text, 'e')[-1] = '1';
    check_parsing();
    sprintf(text, "%.*Le", (int)(random_bits() % 30), middle);
    check_parsing();
}

static void check(double x) {
    if (isfinite(x)) {
        check_writing(x);
        check_midpoint(x);
    }
}

int main(int count, char **words) {
    for (int twos = -1074; twos <= 1024; twos++) {
        check(ldexp(1, twos));
        check(nextafter(ldexp(1, twos), 0));
    }
    for (int rounds = count > 1 ? atoi(words[1]) : 500; rounds > 0; rounds--) {
        uint64_t bits = random_bits();
        double x;
        memcpy(&x, &bits, sizeof x);
        check(x);
        check(ldexp((double)(bits >> (11 + bits % 50)), -(int)(random_bits() % 12)));
        sprintf(text, "%de%d", (int)(bits % 1000), (int)(random_bits() % 660) - 335);
        check_parsing();
        check(strtod(text, NULL));
    }
    return 0;
}
