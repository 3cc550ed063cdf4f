/* Holds std/float to the errors that its comments state, against long doubles. */
#include "reals.h"
#include <assert.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

double outside(double x) { return x; }

static void near(int function, double x, double y, long double exact, long double allowed) {
    double got = elementary(function, x, y);
    if (!(fabsl(got - exact) <= allowed)) {
        fprintf(stderr, "function %d of %a and %a gives %a, not %La\n", function, x, y, got, exact);
        exit(1);
    }
}

static void within_units(int function, double x, double y, long double exact, double units) {
    double size = fabs((double)exact);
    near(function, x, y, exact, units * (long double)(nextafter(size, INFINITY) - size));
}

static double between(double low, double high) { return low + (high - low) * rand() / RAND_MAX; }

int main(void) {
    for (int i = 0; i < 50000; i++) {
        double small = between(-4, 4), power = between(-745, 709), wide = exp(power), angle = between(-1e8, 1e8);
        within_units(0, power, 0, expl(power), 2);
        within_units(1, wide, 0, logl(wide), 3);
        within_units(1, fabs(small), 0, logl(fabs(small)), 3);
        near(2, angle, 0, sinl(angle), 3e-16);
        near(3, small, 0, cosl(small), 3e-16);
        within_units(4, small, 0, atanl(small), 5);
        double y = i % 2 ? between(-40, 40) : i % 70;
        within_units(5, fabs(small), y, powl(fabs(small), y), 4 + 4 * fabs(y * log(fabs(small))) + fabs(y));
        within_units(6, small, y, atan2l(small, y), 6);
    }
    assert(elementary(0, -INFINITY, 0) == 0 && isnan(elementary(1, -1, 0)) && isnan(elementary(2, INFINITY, 0)));
    /* A fused multiply and subtract would keep the 2^-60. */
    volatile double a = 1 + 0x1p-30, b = 1 - 0x1p-30;
    assert(elementary(7, a, b) == 0);
}
