/* Families of shapes that are hard for some call, each at any size. */
#ifndef BENCH_FAMILIES_H
#define BENCH_FAMILIES_H

#include "support/shapes.h"

typedef struct bench_family {
    const char *name;
    cloud (*make)(size_t count); /* about so many points, at least 100 */
} bench_family;

extern const bench_family bench_families[];
extern const size_t bench_family_count;

#endif
