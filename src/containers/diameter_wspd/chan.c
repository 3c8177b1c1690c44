/* Chan, "Approximating the diameter, width, smallest enclosing cylinder, and minimum-width annulus"
 * (2002), as Har-Peled (2001) gives it in sections 2.2 and 5.1.2: clean the grid, replace the last
 * two coordinates by their projection on each direction of a fan, and recurse down to the plane.
 * The recursion is on the dimension, which is small. */
#include "containers/diameter_wspd/steps.h"

#include "convex/calipers2d/calipers2d.h"

/* Hashing a point, or sorting it into a hull, takes about as long as this many distances. */
static const uint64_t steps_per_point = 16;

typedef struct chan_search {
    mb_job *job;
    mb_set_search *search_plane;
    double share;       /* the tolerance of each cleaning, each fan and the planar step */
    uint64_t fan_cells; /* a fan has twice this many directions */
    double fraction_done;
    mb_chord longest; /* as projected; its bound is the greatest of the planar steps' */
} chan_search;

/* Cleaning uses up the tolerance, and the calipers are exact. */
static minbox_status search_by_hull(mb_job *job, mb_point_set *set, double tolerance,
                                    mb_chord *chord)
{
    mb_point_set cleaned;
    MB_TRY(mb_clean_grid(job, set, tolerance, &cleaned));
    if (cleaned.count == 0) {
        mb_point_set_release(job, &cleaned);
        *chord = mb_first_chord(job, set);
        return MINBOX_OK;
    }
    const minbox_points view = mb_point_set_view(&cleaned);
    const mb_frame identity = mb_identity_frame();
    mb_polygon hull = {0};
    const minbox_status status = mb_polygon_build(job, &view, (mb_vec3){0, 0, 0}, &identity, &hull);
    if (status == MINBOX_OK) {
        size_t ends[2];
        mb_polygon_diameter(&hull, ends);
        *chord = (mb_chord){0};
        mb_offer_rows(&cleaned, hull.sources[ends[0]], hull.sources[ends[1]], chord);
        chord->upper_bound = chord->length * (1 + tolerance);
        job->work += steps_per_point * set->count;
    }
    mb_polygon_release(job, &hull);
    mb_point_set_release(job, &cleaned);
    return status;
}

static minbox_status search_plane(chan_search *search, mb_point_set *set, double weight)
{
    /* The planar step is short, and its own progress would mean nothing to the caller. */
    mb_job silent = {.options = search->job->options};
    silent.options.progress = NULL;
    silent.options.work_limit = MINBOX_NO_WORK_LIMIT;
    mb_chord chord;
    MB_TRY(search->search_plane(&silent, set, search->share, &chord));
    const double upper_bound = mb_max(chord.upper_bound, search->longest.upper_bound);
    if (chord.length > search->longest.length) {
        search->longest = chord;
    }
    search->longest.upper_bound = upper_bound;
    search->fraction_done += weight;
    (void)mb_job_spend(search->job,
                       silent.work + set->count + steps_per_point * MB_STEPS_PER_DIRECTION,
                       search->fraction_done);
    return MINBOX_OK;
}

static void merge_last_coordinates(const mb_point_set *set, const double direction[2],
                                   mb_point_set *shadow)
{
    const size_t kept = set->dimension - 2;
    for (size_t index = 0; index < set->count; ++index) {
        const double *row = mb_row(set, index);
        double *projected = mb_row(shadow, index);
        for (size_t k = 0; k < kept; ++k) {
            projected[k] = row[k];
        }
        projected[kept] = row[kept] * direction[0] + row[kept + 1] * direction[1];
        shadow->sources[index] = set->sources[index];
    }
    shadow->scale = set->scale;
}

/* `weight` is this set's share of the whole job. */
static minbox_status descend(chan_search *search, mb_point_set *set, double weight)
{
    if (set->dimension == 2) {
        return search_plane(search, set, weight);
    }
    mb_job *job = search->job;
    mb_point_set cleaned;
    mb_point_set shadow;
    MB_TRY(mb_clean_grid(job, set, search->share, &cleaned));
    minbox_status status = mb_point_set_create(job, cleaned.count, set->dimension - 1, &shadow);
    const uint64_t count = 2 * search->fan_cells;
    for (uint64_t index = 0; index < count && status == MINBOX_OK && job->stopped == MINBOX_OK;
         ++index) {
        double direction[2];
        mb_net_direction(2, search->fan_cells, index, direction);
        merge_last_coordinates(&cleaned, direction, &shadow);
        status = descend(search, &shadow, weight / (double)count);
    }
    mb_point_set_release(job, &shadow);
    mb_point_set_release(job, &cleaned);
    return status;
}

static minbox_status search_chan(mb_job *job, mb_point_set *set, double tolerance,
                                 mb_set_search *planar_step, mb_chord *chord)
{
    if (set->dimension <= 2) {
        return planar_step(job, set, tolerance, chord);
    }
    /* The cap keeps the count within an integer. No run could finish so fine a fan anyway. */
    const double most_fan_cells = 0x1p61;
    const size_t lossy_steps = 2 * (set->dimension - 2);
    chan_search search = {.job = job,
                          .search_plane = planar_step,
                          .share = mb_share_tolerance(tolerance, lossy_steps + 1)};
    search.fan_cells = (uint64_t)mb_min(ceil(1 / mb_harmless_sine(search.share)), most_fan_cells);
    *chord = mb_first_chord(job, set);
    MB_TRY(descend(&search, set, 1));

    for (size_t step = 0; step < lossy_steps; ++step) {
        search.longest.upper_bound *= 1 + search.share;
    }
    const bool is_complete = job->stopped == MINBOX_OK;
    search.longest.upper_bound =
        is_complete ? mb_min(search.longest.upper_bound, chord->upper_bound) : chord->upper_bound;
    if (search.longest.length > chord->length) {
        *chord = search.longest;
    }
    chord->upper_bound = search.longest.upper_bound;
    return MINBOX_OK;
}

minbox_status mb_search_chan(mb_job *job, mb_point_set *set, double tolerance, mb_chord *chord)
{
    return search_chan(job, set, tolerance, search_by_hull, chord);
}

minbox_status mb_search_chan_tree(mb_job *job, mb_point_set *set, double tolerance, mb_chord *chord)
{
    return search_chan(job, set, tolerance, mb_search_heap, chord);
}
