/* Finds the largest planes in a sample of the points, by RANSAC (Fischler and Bolles, 1981) with a
 * fixed seed and then by least squares. The floor is the first on which something stands, since the
 * lid of a large parcel may have more points. If nothing is seen to touch that plane, it may be a
 * wall, and a plane across it that something does touch is preferred. */
#include "parts/floor/floor.h"

#include "base/core/hash.h"
#include "base/scan/scan.h"
#include "parts/clusters/moments.h"
#include "parts/floor/plane.h"

#include <stdlib.h>

enum {
    /* A plane that is fitted to a tenth of these is right to about a fifth of its noise. */
    SAMPLE_POINTS = 2048,
    /* A floor has a tenth of the points, and enough of them to show its noise. */
    LEAST_SHARE = 10,
    FEWEST_FLOOR_POINTS = 16,
    MOST_TRIALS = 4000,
    /* The search ends when it can expect to have drawn this many triples from the best plane. */
    TRIPLES_ON_PLANE = 16,
    REFITS = 8
};

/* As shares of the scene's radius: the distance within which a point supports a drawn plane, and
 * the noise above which a surface is curved or a cloud, and no plane. */
static const double support_distance = 0.01;
static const double greatest_noise = 0.025;

/* Two planes are across each other if the cosine of their angle is below this. */
static const double across_cosine = 0.5;

/* In standard deviations: a plane is fitted to the points within this distance of it. */
static const double fit_band = 3;

/* Its points are measured from `middle`, in units of `radius`. */
typedef struct sample {
    mb_vec3 points[SAMPLE_POINTS];
    double scratch[SAMPLE_POINTS];
    size_t count;
    mb_vec3 middle;
    double radius;
} sample;

/* A few hundred points place the median well enough, and sorting all would take longer than the
 * search. */
static double median_of_some(sample *drawn)
{
    const size_t step = 1 + drawn->count / 256;
    size_t count = 0;
    for (size_t i = 0; i < drawn->count; i += step) {
        drawn->scratch[count++] = drawn->scratch[i];
    }
    qsort(drawn->scratch, count, sizeof(double), mb_compare_doubles);
    return drawn->scratch[count / 2];
}

/* Takes a point from each of some equal runs. A repeated position is taken once, as far as a small
 * table of hashes tells, or every plane through it would seem large. */
static void draw_sample(const minbox_points *points, sample *drawn)
{
    const uint64_t runs = points->count < SAMPLE_POINTS ? points->count : SAMPLE_POINTS;
    uint64_t seen[256] = {0};
    drawn->count = 0;
    for (uint64_t run = 0; run < runs; ++run) {
        const uint64_t first = run * points->count / runs;
        const uint64_t length = (run + 1) * points->count / runs - first;
        const mb_vec3 at = mb_point(points, (size_t)(first + (mb_hash(run) >> 32) % length));
        const uint64_t hash = mb_position_hash(at);
        if (!mb_lacks_depth(at) && seen[hash >> 56] != hash) {
            seen[hash >> 56] = hash;
            drawn->points[drawn->count++] = at;
        }
    }
}

/* Returns false if the points have no size to speak of. */
static bool center_and_scale(sample *drawn)
{
    double middle[3];
    for (int k = 0; k < 3; ++k) {
        for (size_t i = 0; i < drawn->count; ++i) {
            drawn->scratch[i] = mb_component(drawn->points[i], k);
        }
        middle[k] = median_of_some(drawn);
    }
    drawn->middle = mb_vec3_load(middle);
    for (size_t i = 0; i < drawn->count; ++i) {
        drawn->points[i] = mb_sub(drawn->points[i], drawn->middle);
        drawn->scratch[i] = mb_length(drawn->points[i]);
    }
    drawn->radius = median_of_some(drawn);
    if (drawn->radius < 1 / MINBOX_MAX_COORDINATE) {
        return false;
    }
    for (size_t i = 0; i < drawn->count; ++i) {
        drawn->points[i] = mb_scale(drawn->points[i], 1 / drawn->radius);
    }
    return true;
}

static double distance_from(const mb_noisy_plane *plane, mb_vec3 point)
{
    return fabs(mb_dot(plane->normal, mb_sub(point, plane->center)));
}

static mb_noisy_plane best_drawn_plane(const sample *drawn)
{
    mb_noisy_plane best = {.center = drawn->points[0], .normal = {0, 0, 1}};
    double best_share = 0;
    for (uint64_t trial = 0;
         trial < MOST_TRIALS &&
         (double)trial * best_share * best_share * best_share < TRIPLES_ON_PLANE;
         ++trial) {
        mb_vec3 corners[3];
        for (uint64_t k = 0; k < 3; ++k) {
            corners[k] = drawn->points[(mb_hash(3 * trial + k + 1) >> 32) % drawn->count];
        }
        const mb_vec3 normal = mb_cross(mb_unit(mb_sub(corners[1], corners[0])),
                                        mb_unit(mb_sub(corners[2], corners[0])));
        const mb_noisy_plane tried = {.center = corners[0], .normal = mb_unit(normal)};
        size_t support = 0;
        for (size_t i = 0; i < drawn->count; ++i) {
            support += distance_from(&tried, drawn->points[i]) <= support_distance;
        }
        if (mb_largest_magnitude(normal) > 0 &&
            (double)support > best_share * (double)drawn->count) {
            best = tried;
            best_share = (double)support / (double)drawn->count;
        }
    }
    return best;
}

/* The root mean square distance of the points within a band of the plane, of which there is one. */
static double noise_within(const sample *drawn, const mb_noisy_plane *plane, double band)
{
    double sum = 0;
    double count = 0;
    for (size_t i = 0; i < drawn->count; ++i) {
        const double distance = distance_from(plane, drawn->points[i]);
        sum += distance <= band ? distance * distance : 0;
        count += distance <= band;
    }
    return sqrt(sum / mb_max(count, 1));
}

/* Refits while the band follows the noise, which may shrink it or widen it. Returns the band. */
static double refine(const sample *drawn, mb_noisy_plane *plane)
{
    double band = support_distance;
    for (int refit = 0; refit < REFITS; ++refit) {
        mb_moments moments = {0};
        for (size_t i = 0; i < drawn->count; ++i) {
            if (distance_from(plane, drawn->points[i]) <= band) {
                mb_moments_add(&moments, drawn->points[i]);
            }
        }
        if (moments.count < FEWEST_FLOOR_POINTS) {
            break;
        }
        plane->center = mb_scale(moments.sum, 1 / moments.count);
        plane->normal = mb_moments_axes(&moments).axes[0];
        band = fit_band * noise_within(drawn, plane, band);
    }
    /* Where depths are rounded to a grid, the band may have closed on one layer of it. */
    band = mb_max(band, support_distance / 2);
    plane->noise = noise_within(drawn, plane, band);
    return band;
}

/* Removes the largest plane's points from the sample, and returns their number. */
static size_t take_plane(sample *drawn, mb_noisy_plane *plane)
{
    *plane = best_drawn_plane(drawn);
    const double band = refine(drawn, plane);
    const size_t count = drawn->count;
    drawn->count = 0;
    for (size_t i = 0; i < count; ++i) {
        if (distance_from(plane, drawn->points[i]) > band) {
            drawn->points[drawn->count++] = drawn->points[i];
        }
    }
    return count - drawn->count;
}

static minbox_status try_planes(const mb_job *job, const minbox_points *points, sample *drawn,
                                mb_floor *found, bool *stands)
{
    draw_sample(points, drawn);
    if (drawn->count < FEWEST_FLOOR_POINTS || !center_and_scale(drawn)) {
        return MINBOX_ERROR_NO_FLOOR;
    }
    const size_t share = drawn->count / LEAST_SHARE;
    const size_t fewest = share > FEWEST_FLOOR_POINTS ? share : FEWEST_FLOOR_POINTS;
    mb_noisy_plane plane;
    mb_evidence evidence = MB_NOTHING_ABOVE;
    while (evidence != MB_OBJECT_TOUCHES && drawn->count >= fewest &&
           take_plane(drawn, &plane) >= fewest) {
        if (plane.noise > greatest_noise ||
            (evidence == MB_OBJECT_ABOVE &&
             fabs(mb_dot(plane.normal, found->normal)) > across_cosine)) {
            continue;
        }
        plane.center = mb_add_scaled(drawn->middle, plane.center, drawn->radius);
        plane.radius = drawn->radius;
        /* Points exactly on a plane are still off it by their rounding, at worst that of floats. */
        const double rounding = points->scalar == MINBOX_F32 ? FLT_EPSILON : MB_EPSILON;
        plane.noise = mb_max(plane.noise * plane.radius,
                             rounding * (mb_largest_magnitude(plane.center) + plane.radius));
        const mb_evidence before = evidence;
        MB_TRY(mb_find_standing(job, points, &plane, &evidence, stands));
        if (evidence > before) {
            *found = (mb_floor){plane.normal, mb_dot(plane.normal, plane.center), plane.noise};
        }
    }
    return evidence == MB_NOTHING_ABOVE ? MINBOX_ERROR_NO_FLOOR : MINBOX_OK;
}

minbox_status mb_find_floor(const mb_job *job, const minbox_points *points, mb_floor *found,
                            bool *stands)
{
    double low[3];
    double high[3];
    MB_TRY(mb_scan_bounds(job, points, low, high));
    sample *drawn = mb_alloc(job, 1, sizeof *drawn);
    const minbox_status status =
        drawn == NULL ? MINBOX_ERROR_MEMORY : try_planes(job, points, drawn, found, stands);
    mb_release(job, drawn);
    return status;
}
