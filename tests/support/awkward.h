/* Seeded point sets of the kinds that break geometric programs. */
#ifndef TEST_AWKWARD_H
#define TEST_AWKWARD_H

#include "support/check.h"

/* Flat faces, lattices, repeats and round shapes of up to about 6 * detail^2 points. They may be
 * thin, turned, noisy, rounded to floats, far from the origin, tiny or huge. */
cloud awkward_cloud(rng *random, size_t detail);

/* The torture run's set for a seed. Each multiple of SLOW_SHARE is small enough for any method. */
enum { SLOW_SHARE = 10 };
cloud torture_cloud(uint64_t seed);

#endif
