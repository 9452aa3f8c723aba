// glibc nearly always gives the nearest double, and musl is now and then a last bit off, which can move a
// pixel. So these round from 128 bits.
#include <cmath>

extern "C" {

double sin(double angle) {
    return static_cast<double>(sinl(angle));
}

double cos(double angle) {
    return static_cast<double>(cosl(angle));
}

double tan(double angle) {
    return static_cast<double>(tanl(angle));
}
}
