/* The tightest slabs along given directions. */
#include "containers/slabs/slabs.h"

#include "base/scan/scan.h"

/* Up to three dimensions, one vectorised pass serves three slabs. */
static void measure_in_threes(const mb_job *job, const minbox_points *points,
                              const double *directions, size_t slab_count, double *low,
                              double *high)
{
    const minbox_points rows = mb_packed_points(directions, slab_count, points->dimension);
    for (size_t first = 0; first < slab_count; first += 3) {
        const size_t count = slab_count - first < 3 ? slab_count - first : 3;
        mb_frame frame = mb_identity_frame();
        for (size_t i = 0; i < count; ++i) {
            frame.axes[i] = mb_point(&rows, first + i);
        }
        const mb_extremes extremes = mb_scan_extremes(job, points, (mb_vec3){0, 0, 0}, &frame);
        memcpy(low + first, extremes.low, count * sizeof *low);
        memcpy(high + first, extremes.high, count * sizeof *high);
    }
}

typedef struct slab_pass {
    const minbox_points *points;
    const double *directions;
    double *low, *high;
} slab_pass;

static void measure_one(void *context, size_t slab, int worker)
{
    (void)worker;
    const slab_pass *pass = context;
    const minbox_points points = *pass->points;
    const double *direction = pass->directions + slab * points.dimension;
    double low = HUGE_VAL;
    double high = -HUGE_VAL;
    for (size_t index = 0; index < points.count; ++index) {
        double position = 0;
        for (size_t k = 0; k < points.dimension; ++k) {
            position += mb_coordinate(&points, index, k) * direction[k];
        }
        low = mb_min(low, position);
        high = mb_max(high, position);
    }
    pass->low[slab] = low;
    pass->high[slab] = high;
}

void mb_measure_slabs(const mb_job *job, const minbox_points *points, const double *directions,
                      size_t slab_count, double *low, double *high)
{
    if (points->dimension <= 3) {
        measure_in_threes(job, points, directions, slab_count, low, high);
    } else {
        slab_pass pass = {points, directions, low, high};
        mb_parallel_for(job, slab_count, measure_one, &pass);
    }
}
