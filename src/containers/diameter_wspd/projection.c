/* Har-Peled (2001), section 2.2: the extremes along each direction of a net. The net is a grid on
 * the faces of a cube. */
#include "containers/diameter_wspd/steps.h"

/* More directions than any run can visit. */
static const double endless = 0x1p62;

void mb_net_direction(size_t dimension, uint64_t cells, uint64_t index, double *direction)
{
    const size_t face = (size_t)(index % dimension);
    index /= dimension;
    for (size_t k = 0; k < dimension; ++k) {
        direction[k] = 1;
        if (k != face) {
            direction[k] = (2 * (double)(index % cells) + 1) / (double)cells - 1;
            index /= cells;
        }
    }
    const double length = sqrt(mb_row_dot(direction, direction, dimension));
    for (size_t k = 0; k < dimension; ++k) {
        direction[k] /= length;
    }
}

minbox_status mb_search_projection(mb_job *job, mb_point_set *set, double tolerance,
                                   mb_chord *chord)
{
    double *direction = mb_alloc(job, set->dimension, sizeof *direction);
    if (direction == NULL) {
        return MINBOX_ERROR_MEMORY;
    }
    const double half_diagonal = sqrt((double)set->dimension - 1);
    const double cells = mb_min(floor(half_diagonal / mb_harmless_sine(tolerance)) + 1, endless);
    double count = (double)set->dimension;
    for (size_t k = 1; k < set->dimension; ++k) {
        count = mb_min(count * cells, endless);
    }

    *chord = mb_first_chord(job, set);
    double widest = 0;
    uint64_t done = 0;
    for (uint64_t steps = 0;
         done < (uint64_t)count && mb_job_spend(job, steps, (double)done / count); ++done) {
        mb_net_direction(set->dimension, (uint64_t)cells, done, direction);
        const mb_row_range range = mb_project_rows(set, 0, set->count, direction);
        mb_offer_rows(set, range.lowest, range.highest, chord);
        widest = mb_max(range.high - range.low, widest);
        steps = set->count + MB_STEPS_PER_DIRECTION;
    }
    if (done == (uint64_t)count) {
        const double sine = half_diagonal / cells;
        chord->upper_bound =
            mb_min(widest / sqrt(1 - sine * sine) / set->scale, chord->upper_bound);
    }
    mb_release(job, direction);
    return MINBOX_OK;
}
