/* The table of diameter methods, and what happens around each. */
#include "base/core/assert.h"
#include "containers/diameter_wspd/steps.h"

enum {
    SERVES_SEARCH = MB_SERVES_TOLERANCE | MINBOX_GRID_CLEANING,

    /* At a tolerance of 0.01, a seventh dimension would take a hundred million directions. */
    MOST_NET_DIMENSION = 6,

    /* Its eigenvectors cost d^3, and cannot be interrupted. */
    MOST_PCA_DIMENSION = 256
};

/* The default method has both entry points. After grid cleaning it skips its first filtering
 * pass. */
static const mb_diameter_method methods[] = {
    {MINBOX_METHOD_DEFAULT, SERVES_SEARCH, MINBOX_MAX_DIMENSION, false, mb_find_diameter,
     mb_search_default},
    {MINBOX_METHOD_HEAP, SERVES_SEARCH, MINBOX_MAX_DIMENSION, false, NULL, mb_search_heap},
    {MINBOX_METHOD_WSPD, SERVES_SEARCH, MINBOX_MAX_DIMENSION, false, NULL, mb_search_wspd},
    {MINBOX_METHOD_LEVELS, SERVES_SEARCH, MINBOX_MAX_DIMENSION, false, NULL, mb_search_levels},
    {MINBOX_METHOD_DIRECTIONS, SERVES_SEARCH, MINBOX_MAX_DIMENSION, false, NULL,
     mb_search_directions},
    {MINBOX_METHOD_PROJECTION, SERVES_SEARCH, MOST_NET_DIMENSION, true, NULL, mb_search_projection},
    {MINBOX_METHOD_CHAN, SERVES_SEARCH, MOST_NET_DIMENSION, true, NULL, mb_search_chan},
    {MINBOX_METHOD_CHAN_TREE, SERVES_SEARCH, MOST_NET_DIMENSION, true, NULL, mb_search_chan_tree},
    {MINBOX_METHOD_AXIS_EXTREMES, 0, MINBOX_MAX_DIMENSION, false, mb_find_axis_extremes, NULL},
    {MINBOX_METHOD_PCA, 0, MOST_PCA_DIMENSION, false, NULL, mb_search_pca},
};

const mb_diameter_method *mb_diameter_method_of(minbox_method id)
{
    for (size_t index = 0; index < sizeof methods / sizeof methods[0]; ++index) {
        if (methods[index].id == id) {
            return &methods[index];
        }
    }
    return NULL;
}

static minbox_status clean_and_search(mb_job *job, const mb_diameter_method *method,
                                      const mb_point_set *set, double tolerance, mb_chord *chord)
{
    const double share = mb_share_tolerance(tolerance, 2);
    mb_point_set cleaned;
    MB_TRY(mb_clean_grid(job, set, share, &cleaned));
    minbox_status status = MINBOX_OK;
    if (cleaned.count == 0) {
        *chord = mb_first_chord(job, set);
    } else {
        status = method->search(job, &cleaned, share, chord);
        chord->upper_bound *= cleaned.count < set->count ? 1 + share : 1;
    }
    mb_point_set_release(job, &cleaned);
    return status;
}

static minbox_status run(mb_job *job, const mb_diameter_method *method, const minbox_points *points,
                         mb_chord *chord)
{
    /* A looser tolerance would save nothing, and its square could overflow. */
    const double loosest_tolerance = 100;
    const double tolerance = mb_min(job->options.tolerance, loosest_tolerance);
    const bool cleans = (job->options.flags & MINBOX_GRID_CLEANING) != 0;
    if (method->scan != NULL && !cleans) {
        return method->scan(job, points, tolerance, chord);
    }
    mb_point_set set;
    MB_TRY(mb_point_set_load(job, points, NULL, &set));
    const minbox_status status = cleans ? clean_and_search(job, method, &set, tolerance, chord)
                                        : method->search(job, &set, tolerance, chord);
    mb_point_set_release(job, &set);
    return status;
}

minbox_status mb_run_diameter_method(mb_job *job, const mb_diameter_method *method,
                                     const minbox_points *points, mb_chord *chord)
{
    mb_chord found = {0};
    MB_TRY(run(job, method, points, &found));
    const size_t lower = found.ends[0] > found.ends[1];
    *chord = (mb_chord){.ends = {found.ends[lower], found.ends[1 - lower]}};
    chord->length = mb_point_distance(points, chord->ends[0], chord->ends[1]);
    MB_ASSERT(chord->length <= found.upper_bound * (1 + mb_distance_rounding(points->dimension)) +
                                   MB_UNDERFLOW_ERROR);
    chord->upper_bound =
        mb_max(found.upper_bound, chord->length) * (1 + mb_distance_rounding(points->dimension));
    return MINBOX_OK;
}
