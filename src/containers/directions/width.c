/* The width in any direction is at least the part along it of any chord between two points. Near a
 * minimum a few chords give the width exactly, so the search ends on it and need not close in. */
#include "containers/directions/width.h"

#include "containers/directions/directions.h"

static void sample_width(const mb_direction_query *query, mb_direction_sample *sample,
                         uint64_t *work)
{
    mb_vec3 ends[2];
    mb_supports_ends(query->set, sample->line.direction, ends, work);
    sample->chords[0] = mb_sub(ends[1], ends[0]);
}

/* The rounding is that of centring, of the chord, of a polygon's vertex and of their product. */
static const mb_direction_goal least_width = {1, MB_CONFIRM_ENDS, 6 * MB_EPSILON, sample_width};

minbox_status mb_least_width(mb_job *job, const minbox_points *points, const mb_span *span,
                             double tolerance, mb_narrowest *narrowest)
{
    *narrowest = (mb_narrowest){span->frame.axes[2], 0, true};
    if (span->rank < 3) {
        return MINBOX_OK;
    }
    mb_supports set;
    mb_best_direction best;
    minbox_status status = mb_supports_init(&set, job, points, span);
    if (status == MINBOX_OK) {
        const mb_direction_request request = {&least_width, tolerance, .guesses = span->frame};
        status = mb_find_best_direction(&set, &request, &best);
    }
    if (status == MINBOX_OK) {
        *narrowest =
            (mb_narrowest){best.sample.line.direction,
                           mb_unscaled_bound(best.lower_bound, 1, set.units.scale), best.converged};
    }
    mb_supports_release(&set);
    return status;
}
