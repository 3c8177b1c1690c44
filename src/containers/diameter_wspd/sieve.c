/* The default method: one pass drops the points that cannot end a longest chord, and the tree
 * search runs on the rest.
 *
 * If every point lies within R of a centre, a point within r of it ends no chord longer than r + R.
 * A sample suggests the centre and r. The pass measures R, and the search's result shows whether r
 * was small enough. If not, the second attempt knows an r that is. */
#include "containers/diameter_wspd/steps.h"

#include "base/scan/distant.h"

static const size_t least_points_to_sieve = 512;
static const int centring_steps = 8;

/* The share of the sample's radius r that is tried first, as all the points reach a little farther.
 */
static const double caution = 0.95;

static const double *farthest_row(const mb_point_set *set, const double *from, double *squared)
{
    *squared = 0;
    return mb_row(set, mb_farthest_row(set, 0, set->count, from, squared));
}

/* Moves the centre towards that of the smallest ball, by Frank-Wolfe steps on its dual, from the
 * middle of a chord. Returns the distance to the farthest row. */
static double center_sample(const mb_point_set *sample, double chord_squared, double *center)
{
    double dual = chord_squared / 4;
    for (int step = 0;; ++step) {
        double squared = 0;
        const double *row = farthest_row(sample, center, &squared);
        if (step == centring_steps || squared <= dual) {
            return sqrt(squared);
        }
        const double weight = (squared - dual) / (2 * squared);
        dual += weight * (squared - dual) / 2;
        for (size_t k = 0; k < sample->dimension; ++k) {
            center[k] += weight * (row[k] - center[k]);
        }
    }
}

static minbox_status guess_sieve(const mb_job *job, const minbox_points *points, double *center,
                                 mb_scaled_ball *sieve)
{
    /* A sample of 3 sqrt(n) points balances its own cost against that of a worse guess. */
    const size_t stride = (size_t)sqrt((double)points->count) / 3;
    minbox_points spaced = *points;
    spaced.count /= stride;
    spaced.point_stride *= stride;
    mb_point_set sample;
    MB_TRY(mb_point_set_load(job, &spaced, NULL, &sample));

    double squared = 0;
    memset(center, 0, sample.dimension * sizeof *center);
    const double *b = farthest_row(&sample, center, &squared);
    const double *a = farthest_row(&sample, b, &squared);
    b = farthest_row(&sample, a, &squared);
    for (size_t k = 0; k < sample.dimension; ++k) {
        center[k] = (a[k] + b[k]) / 2;
    }
    const double outer_radius = center_sample(&sample, squared, center);
    for (size_t k = 0; k < sample.dimension; ++k) {
        center[k] = sample.origin[k] + center[k] / sample.scale;
    }
    *sieve = (mb_scaled_ball){center, sample.scale, caution * (sqrt(squared) - outer_radius)};
    mb_point_set_release(job, &sample);
    return MINBOX_OK;
}

static minbox_status search_marked(mb_job *job, const minbox_points *points, const uint64_t *marks,
                                   double tolerance, mb_chord *chord)
{
    mb_point_set set;
    MB_TRY(mb_point_set_load(job, points, marks, &set));
    const minbox_status status = mb_search_default(job, &set, tolerance, chord);
    mb_point_set_release(job, &set);
    return status;
}

/* Loading checks the marked points. The others are finite, but may be too large. */
static minbox_status check_unmarked(const mb_job *job, const minbox_points *points,
                                    const mb_scaled_ball *sieve)
{
    for (size_t k = 0; k < points->dimension; ++k) {
        if (fabs(sieve->center[k]) + sieve->radius / sieve->scale > MINBOX_MAX_COORDINATE / 2) {
            return mb_scan_bounds(job, points, NULL, NULL);
        }
    }
    return MINBOX_OK;
}

static minbox_status sieve_and_search(mb_job *job, const minbox_points *points,
                                      mb_scaled_ball sieve, uint64_t *marks, double tolerance,
                                      mb_chord *chord)
{
    if (sieve.radius <= 0) {
        return search_marked(job, points, NULL, tolerance, chord);
    }
    MB_TRY(check_unmarked(job, points, &sieve));
    const double outer_radius = mb_scan_mark_distant(job, points, &sieve, marks);
    MB_TRY(search_marked(job, points, marks, tolerance, chord));

    /* R overflows if the sample was tiny beside the other points. Then all of them are searched. */
    const double margin = 1 + 2 * mb_distance_rounding(points->dimension);
    const double unmarked_bound = (sieve.radius + outer_radius) * margin / sieve.scale;
    if (unmarked_bound <= chord->length * (1 + tolerance) ||
        (job->stopped != MINBOX_OK && isfinite(outer_radius))) {
        chord->upper_bound = mb_max(unmarked_bound, chord->upper_bound);
        return MINBOX_OK;
    }
    const mb_chord first = *chord;
    sieve.radius = chord->length * sieve.scale / margin - outer_radius;
    if (sieve.radius > 0) {
        (void)mb_scan_mark_distant(job, points, &sieve, marks);
    }
    MB_TRY(search_marked(job, points, sieve.radius > 0 ? marks : NULL, tolerance, chord));
    if (first.length > chord->length) {
        *chord = (mb_chord){
            {first.ends[0], first.ends[1]}, first.length, mb_max(first.length, chord->upper_bound)};
    }
    return MINBOX_OK;
}

minbox_status mb_find_diameter(mb_job *job, const minbox_points *points, double tolerance,
                               mb_chord *chord)
{
    if (points->count < least_points_to_sieve) {
        return search_marked(job, points, NULL, tolerance, chord);
    }
    double *center = mb_alloc(job, points->dimension, sizeof *center);
    uint64_t *marks = mb_alloc(job, mb_mark_words(points->count), sizeof *marks);
    mb_scaled_ball sieve;
    minbox_status status = center == NULL || marks == NULL
                               ? MINBOX_ERROR_MEMORY
                               : guess_sieve(job, points, center, &sieve);
    if (status == MINBOX_OK) {
        status = sieve_and_search(job, points, sieve, marks, tolerance, chord);
    }
    mb_release(job, marks);
    mb_release(job, center);
    return status;
}
