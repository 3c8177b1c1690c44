/* On a ball, a whole equator is nearly the farthest from any axis, so a tree finds the farthest
 * point slowly. Here the directions are cut into squares, and each square lists the band of points
 * that can be far from its axes. A sample on any subset is a lower bound, so a list that misses a
 * point costs time and never a wrong result. */
#include "containers/cylinder/cylinder.h"

/* Along a side of each of the cube's three faces. A band then has a tenth of a ball's points. */
enum { SQUARES = 16, BAND_COUNT = 3 * SQUARES * SQUARES };

/* Of a finer ball only a subset is listed. That keeps the bands of a ball, which take about 2 kB
 * for each point, below 100 MB. */
static const size_t most_points = 44000;

/* A longer band means that the shape is no ball there, and would be no faster than the tree. */
static const size_t most_band_points = 6000;

/* As a share of the radius: a point that stays this far inside the best cylinder is not listed. */
static const double depth = 1e-4;

/* The centre of the sphere of about this radius on which many of the points lie, from a guess. Each
 * step removes two thirds of the error on a ball, and all of it on a ring. */
static mb_vec3 fit_sphere(const mb_supports *set, mb_vec3 center, double radius)
{
    const double widest_shell = 0.1; /* as a share of the radius; each step halves it */
    const int steps = 9;
    for (int step = 0; step < steps; ++step) {
        mb_vec3 pull = {0, 0, 0};
        double count = DBL_MIN;
        for (size_t i = 0; i < set->pool.count; ++i) {
            const mb_vec3 q = mb_sub(mb_to_local(&set->units, mb_point(&set->pool, i)), center);
            const double distance = mb_length(q);
            if (fabs(distance - radius) < ldexp(widest_shell, -step) * radius) {
                pull = mb_add_scaled(pull, q, 1 - radius / distance);
                count += 1;
            }
        }
        center = mb_add_scaled(center, pull, 2 / count);
    }
    return center;
}

static int square_of(double coordinate)
{
    return (int)mb_min(mb_max((coordinate + 1) / 2 * SQUARES, 0), SQUARES - 1);
}

static int band_of(mb_vec3 axis)
{
    const double size = mb_largest_magnitude(axis);
    const int face = fabs(axis.x) == size ? 0 : fabs(axis.y) == size ? 1 : 2;
    const double major = mb_component(axis, face);
    return (face * SQUARES + square_of(mb_component(axis, (face + 1) % 3) / major)) * SQUARES +
           square_of(mb_component(axis, (face + 2) % 3) / major);
}

/* The unit direction through a band's square, and the most that its other directions differ. */
static mb_vec3 axis_of(int band, double *spread)
{
    const int face = band / (SQUARES * SQUARES);
    double through[3];
    through[face] = 1;
    through[(face + 1) % 3] = (2.0 * (double)(band / SQUARES % SQUARES) + 1) / SQUARES - 1;
    through[(face + 2) % 3] = (2.0 * (double)(band % SQUARES) + 1) / SQUARES - 1;
    *spread = sqrt(2) / SQUARES / mb_length(mb_vec3_load(through));
    return mb_unit(mb_vec3_load(through));
}

/* A point that may belong to bands. Its offset is from the centre of the ball. */
typedef struct outer_point {
    mb_vec3 at, offset;
    double length;
    double most_height; /* along an axis, for it to be far enough from that axis */
} outer_point;

/* Lists the points that are far enough from the centre, or evenly spaced ones among them. */
static size_t list_outer_points(const mb_supports *set, mb_vec3 center, double least,
                                outer_point *outer)
{
    size_t count = 0;
    size_t stride = 1;
    for (size_t i = 0, seen = 0; i < set->pool.count; ++i) {
        const mb_vec3 at = mb_to_local(&set->units, mb_point(&set->pool, i));
        const mb_vec3 offset = mb_sub(at, center);
        const double square = mb_dot(offset, offset);
        if (square < least * least || seen++ % stride != 0) {
            continue;
        }
        outer[count++] = (outer_point){at, offset, sqrt(square), sqrt(square - least * least)};
        if (count == most_points) {
            count /= 2;
            stride *= 2;
            for (size_t k = 0; k < count; ++k) {
                outer[k] = outer[2 * k];
            }
        }
    }
    return count;
}

/* Does the band's square, or its opposite, reach into the request's cone of directions? */
static bool is_wanted(const mb_direction_request *request, mb_vec3 axis, double spread)
{
    bool is_in_front = true;
    bool is_opposite_in_front = true;
    for (size_t k = 0; k < request->normal_count; ++k) {
        const double height = mb_dot(mb_unit(request->normals[k]), axis);
        is_in_front = is_in_front && height >= -spread;
        is_opposite_in_front = is_opposite_in_front && height <= spread;
    }
    return is_in_front || is_opposite_in_front;
}

static minbox_status fill_bands(mb_job *job, const mb_direction_request *request,
                                const outer_point *outer, size_t outer_count, mb_bands *bands)
{
    size_t capacity = 0;
    size_t used = 0; /* in points; each band ends on a full bundle */
    for (int band = 0; band < BAND_COUNT; ++band) {
        double spread = 0;
        const mb_vec3 axis = axis_of(band, &spread);
        const size_t count = is_wanted(request, axis, spread) ? outer_count : 0;
        mb_bundle *bundles = mb_grow(job, bands->bundles, &capacity, (used + count) / MB_BUNDLE + 1,
                                     sizeof *bundles);
        if (bundles == NULL) {
            return MINBOX_ERROR_MEMORY;
        }
        bands->bundles = bundles;
        /* A band that is too long is left empty, and so is searched as if there were none. */
        const size_t first = used;
        for (size_t i = 0; i < count || used % MB_BUNDLE != 0; ++i) {
            const outer_point *point = &outer[i < count ? i : 0];
            mb_bundle *bundle = &bundles[used / MB_BUNDLE];
            bundle->x[used % MB_BUNDLE] = point->at.x;
            bundle->y[used % MB_BUNDLE] = point->at.y;
            bundle->z[used % MB_BUNDLE] = point->at.z;
            used += i >= count || fabs(mb_dot(point->offset, axis)) <=
                                      point->most_height + spread * point->length;
        }
        used = used - first > most_band_points ? first : used;
        bands->starts[band + 1] = used / MB_BUNDLE;
    }
    return MINBOX_OK;
}

uint64_t mb_work_of_bands(const mb_supports *set)
{
    const uint64_t tests_per_work = 8;
    const size_t count = set->pool.count;
    return BAND_COUNT * (count < most_points ? count : most_points) / tests_per_work + 4 * count;
}

minbox_status mb_build_bands(mb_supports *set, const mb_direction_request *request,
                             const mb_best_direction *best, mb_bands *bands)
{
    const mb_vec3 center = best->sample.line.origin; /* on the axis, level with its contacts */
    const double radius = best->value;
    mb_job *job = set->job;
    outer_point *outer =
        mb_alloc(job, set->pool.count < most_points ? set->pool.count : most_points, sizeof *outer);
    bands->starts = mb_alloc_zeroed(job, BAND_COUNT + 1, sizeof *bands->starts);
    minbox_status status = MINBOX_ERROR_MEMORY;
    if (outer != NULL && bands->starts != NULL) {
        const size_t count =
            list_outer_points(set, fit_sphere(set, center, radius), (1 - depth) * radius, outer);
        status = fill_bands(job, request, outer, count, bands);
        job->work += mb_work_of_bands(set);
    }
    mb_release(job, outer);
    return status;
}

void mb_release_bands(const mb_job *job, mb_bands *bands)
{
    mb_release(job, bands->bundles);
    mb_release(job, bands->starts);
}

mb_band mb_band_along(const mb_bands *bands, mb_vec3 axis)
{
    if (bands == NULL || bands->bundles == NULL) {
        return (mb_band){NULL, 0, 0};
    }
    const size_t *start = &bands->starts[band_of(axis)];
    return (mb_band){bands->bundles + start[0], start[1] - start[0], HUGE_VAL};
}
