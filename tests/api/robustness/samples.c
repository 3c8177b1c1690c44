#include "samples.h"

#include <math.h>

enum { SAMPLE_COUNT = 9, MOST_FOR_SLOW_METHODS = 200 };

static cloud make_sample(int kind, rng *random)
{
    switch (kind) {
    case 0:
        return cloud_gaussian(random, 60, 3);
    case 1:
        return cloud_brick((double[]){4, 2, 0}, 3);
    case 2:
        return cloud_cylinder(12);
    case 3:
        return cloud_uniform(random, 40, 2);
    case 4:
        return cloud_gaussian(random, 50, 12);
    case 5:
        return cloud_sphere(random, 600, 3);
    case 6:
        return cloud_gaussian(random, 45000, 2);
    case 7:
        return cloud_globe(10, 20);
    default:
        return cloud_gaussian(random, 45000, 3);
    }
}

void check_every_call(call_check check)
{
    rng random = {1};
    for (int kind = 0; kind < SAMPLE_COUNT; ++kind) {
        cloud points = make_sample(kind, &random);
        minbox_options options = minbox_default_options();
        cloud_rotate(&points, &random);
        if (kind == 0) {
            points.data[7] = NAN;
            options.flags = MINBOX_SKIP_NON_FINITE;
        }
        for (size_t k = 0; k < library_call_count; ++k) {
            const library_call *call = &library_calls[k];
            if (call_takes(call, &points) &&
                (call->is_default || points.count <= MOST_FOR_SLOW_METHODS)) {
                check(call, &points, &options);
            }
        }
        cloud_free(&points);
    }
}
