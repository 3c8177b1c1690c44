/* Measuring chords, and the first chord of every search: the extremes along the coordinate axes.
 * Har-Peled (2001), section 2.2, and Barequet and Har-Peled (2001), Lemma 3.2. */
#include "containers/diameter_wspd/steps.h"

#include "base/scan/scan.h"

double mb_point_distance(const minbox_points *points, size_t a, size_t b)
{
    double largest = 0;
    for (size_t k = 0; k < points->dimension; ++k) {
        largest = mb_max(fabs(mb_coordinate(points, a, k) - mb_coordinate(points, b, k)), largest);
    }
    const double scale = mb_unit_scale(largest);
    double sum = 0;
    for (size_t k = 0; k < points->dimension; ++k) {
        const double offset = (mb_coordinate(points, a, k) - mb_coordinate(points, b, k)) * scale;
        sum += offset * offset;
    }
    return sqrt(sum) / scale;
}

void mb_offer_rows(const mb_point_set *set, size_t a, size_t b, mb_chord *chord)
{
    const double length =
        sqrt(mb_row_distance_squared(mb_row(set, a), mb_row(set, b), set->dimension)) / set->scale;
    if (length > chord->length) {
        chord->length = length;
        chord->ends[0] = set->sources[a];
        chord->ends[1] = set->sources[b];
    }
}

mb_row_range mb_project_rows(const mb_point_set *set, size_t first, size_t count,
                             const double *direction)
{
    mb_row_range range = {HUGE_VAL, -HUGE_VAL, first, first};
    for (size_t index = first; index < first + count; ++index) {
        const double along = mb_row_dot(mb_row(set, index), direction, set->dimension);
        if (along < range.low) {
            range.low = along;
            range.lowest = index;
        }
        if (along > range.high) {
            range.high = along;
            range.highest = index;
        }
    }
    return range;
}

static double add_in_quadrature(double a, double b)
{
    const double scale = mb_unit_scale(mb_max(a, b));
    return sqrt((a * scale) * (a * scale) + (b * scale) * (b * scale)) / scale;
}

static minbox_status scan_axes(const mb_job *job, const minbox_points *points, mb_chord *chord)
{
    double largest = 0;
    *chord = (mb_chord){0};
    for (size_t first = 0; first < points->dimension; first += 3) {
        const mb_extremes found = mb_scan_coordinates(job, points, first);
        if (!found.is_finite) {
            return MINBOX_ERROR_NON_FINITE;
        }
        for (size_t k = 0; k < 3 && first + k < points->dimension; ++k) {
            const double length = mb_point_distance(points, found.lowest[k], found.highest[k]);
            if (length > chord->length) {
                *chord =
                    (mb_chord){{found.lowest[k], found.highest[k]}, length, chord->upper_bound};
            }
            chord->upper_bound =
                add_in_quadrature(chord->upper_bound, found.high[k] - found.low[k]);
            largest = mb_max(mb_max(-found.low[k], found.high[k]), largest);
        }
    }
    return largest > MINBOX_MAX_COORDINATE ? MINBOX_ERROR_TOO_LARGE : MINBOX_OK;
}

minbox_status mb_find_axis_extremes(mb_job *job, const minbox_points *points, double tolerance,
                                    mb_chord *chord)
{
    (void)tolerance;
    MB_TRY(scan_axes(job, points, chord));
    job->work += points->count;
    return MINBOX_OK;
}

mb_chord mb_first_chord(const mb_job *job, const mb_point_set *set)
{
    const minbox_points view = mb_point_set_view(set);
    mb_chord found;
    (void)scan_axes(job, &view, &found); /* cannot fail: the points were checked */
    return (mb_chord){{set->sources[found.ends[0]], set->sources[found.ends[1]]},
                      found.length / set->scale,
                      found.upper_bound / set->scale};
}
