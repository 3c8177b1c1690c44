#include "convex/hull/hull.h"
#include "convex/supports/supports.h"

/* In points. So few are all taken at once. */
static const size_t most_taken_whole = 32;

/* In points. For more, dropping the inner ones costs less than the passes that it shortens. */
static const size_t most_unsifted = 400000;

/* Inner points are dropped only if at most this share of so many points may be on their hull. */
static const size_t trial_points = 20000;
static const double most_outer_share = 0.25;

/* A scan of fewer points than this is as quick as a query of the tree. */
static const size_t least_for_tree = 256;
static const size_t leaf_size = 16;

/* See asks_tree_for_farthest(). In points, and in square roots of their number. */
static const size_t least_for_farthest_in_tree = 768;
static const double band_points_per_root = 8;

/* In a unit of work: the points that a pass takes, and the bundles that a query does. */
static const size_t points_per_work = 32;
static const size_t bundles_per_work = 6;
static const uint64_t tree_work_per_point = 4;

/* In points. One round of a search can take hundreds of passes, so long ones report progress. */
static const size_t least_reported = 50000;

/* In local units: heights that differ by less are a tie, which spares the tree a flat face. */
static const double tied_height = MB_EPSILON;

static size_t bundle_count(const mb_support_points *subset)
{
    return (subset->count + MB_BUNDLE - 1) / MB_BUNDLE;
}

static mb_vec3 local_point(const mb_supports *set, size_t index)
{
    return mb_to_local(&set->units, mb_point(&set->pool, index));
}

/* Meshes repeat their vertices, so the points from `first_new` on are looked through for it. */
static minbox_status add(const mb_job *job, mb_support_points *subset, mb_vec3 point,
                         size_t first_new)
{
    for (size_t i = first_new; i < subset->count; ++i) {
        if (mb_largest_magnitude(mb_sub(mb_bundled_point(subset->bundles, i), point)) == 0) {
            return MINBOX_OK;
        }
    }
    const size_t last = subset->count / MB_BUNDLE;
    MB_TRY_GROW(job, subset->bundles, subset->bundle_capacity, last + 1);
    for (size_t k = subset->count++ % MB_BUNDLE; k < MB_BUNDLE; ++k) {
        subset->bundles[last].x[k] = point.x;
        subset->bundles[last].y[k] = point.y;
        subset->bundles[last].z[k] = point.z;
    }
    return MINBOX_OK;
}

/* If most points are on the hull, that would take a large hull, which cannot be interrupted, and
 * drop little. So it is tried on a sample first. */
static minbox_status drop_inner_points(mb_supports *set, const minbox_points *points)
{
    const minbox_points sample = mb_every_nth_point(points, points->count / trial_points);
    mb_selection outer;
    MB_TRY(mb_hull_candidates(set->job, &sample, MB_DROP_INTERIOR, &outer));
    mb_release(set->job, outer.indices);
    if ((double)outer.count > most_outer_share * (double)sample.count) {
        return MINBOX_OK;
    }
    size_t outer_count = 0;
    MB_TRY(mb_subset_of_outer_points(&set->outer, set->job, points, &outer_count));
    set->pool = set->outer.count > 0 ? mb_subset_points(&set->outer) : *points;
    return MINBOX_OK;
}

minbox_status mb_supports_init(mb_supports *set, mb_job *job, const minbox_points *points,
                               const mb_span *span)
{
    *set = (mb_supports){.job = job,
                         .pool = *points,
                         .outer.job = job,
                         .units = {span->center, mb_span_scale(span)},
                         .is_whole = points->count <= most_taken_whole,
                         .first_work = job->work};
    set->diagonal = mb_length(mb_scale(mb_sub(span->high, span->low), set->units.scale));
    const size_t extreme_count = sizeof span->extreme_points / sizeof span->extreme_points[0];
    for (size_t k = 0; k < (set->is_whole ? points->count : extreme_count); ++k) {
        const mb_vec3 point = local_point(set, set->is_whole ? k : span->extreme_points[k]);
        MB_TRY(add(job, &set->for_ends, point, 0));
        MB_TRY(add(job, &set->for_farthest, point, 0));
    }
    return points->count > most_unsifted && span->rank > 1 ? drop_inner_points(set, points)
                                                           : MINBOX_OK;
}

void mb_supports_release(mb_supports *set)
{
    mb_subset_release(&set->outer);
    mb_release(set->job, set->for_ends.bundles);
    mb_release(set->job, set->for_farthest.bundles);
    mb_release(set->job, set->tree_points);
    mb_release(set->job, set->tree.nodes);
}

/* ---- Queries --------------------------------------------------------------------------------- */

void mb_supports_ends(const mb_supports *set, mb_vec3 direction, mb_vec3 ends[2], uint64_t *work)
{
    if (set->tree_points != NULL) {
        const mb_vec3 any = mb_supports_any_point(set);
        ends[0] = mb_box_tree_highest(&set->tree, mb_negate(direction), any, tied_height, work);
        ends[1] = mb_box_tree_highest(&set->tree, direction, any, tied_height, work);
        return;
    }
    const size_t count = bundle_count(&set->for_ends);
    *work += 1 + count / bundles_per_work;
    MB_KERNELS(mb_axial_kernels)->ends(set->for_ends.bundles, count, &direction, ends);
}

/* On a ball of n points a whole band of them is nearly the farthest from a line. The tree has to
 * look at about sqrt(n) of them, and a subset of that size already comes very near. */
static bool asks_tree_for_farthest(const mb_supports *set)
{
    const size_t count = set->for_farthest.count;
    return set->tree_points != NULL && count >= least_for_farthest_in_tree &&
           (double)count > band_points_per_root * sqrt((double)set->pool.count);
}

mb_vec3 mb_supports_farthest(const mb_supports *set, const mb_segment *segment, mb_vec3 known,
                             uint64_t *work)
{
    if (asks_tree_for_farthest(set)) {
        return mb_box_tree_farthest(&set->tree, segment, known, work);
    }
    const mb_bundle *bundles = set->for_farthest.bundles;
    const size_t count = bundle_count(&set->for_farthest);
    *work += 1 + count / bundles_per_work;
    return mb_bundled_point(bundles,
                            MB_KERNELS(mb_axial_kernels)->farthest(bundles, count, segment));
}

/* ---- Confirming ------------------------------------------------------------------------------ */

static bool is_tree_due(const mb_supports *set)
{
    return set->tree_points == NULL && set->job->stopped == MINBOX_OK &&
           set->for_ends.count + set->for_farthest.count >= least_for_tree &&
           set->job->work - set->first_work > tree_work_per_point * set->pool.count;
}

static minbox_status build_tree(mb_supports *set)
{
    set->tree_points = mb_alloc(set->job, set->pool.count, sizeof *set->tree_points);
    if (set->tree_points == NULL) {
        return MINBOX_ERROR_MEMORY;
    }
    for (size_t index = 0; index < set->pool.count; ++index) {
        set->tree_points[index] = local_point(set, index);
    }
    const minbox_status status =
        mb_box_tree_build(set->job, set->tree_points, set->pool.count, leaf_size, &set->tree);
    if (status < 0) { /* the rest of a search's round still makes queries */
        mb_release(set->job, set->tree_points);
        mb_release(set->job, set->tree.nodes);
        set->tree_points = NULL;
        set->tree = (mb_box_tree){0};
    }
    return status;
}

static minbox_status confirm_by_tree(mb_supports *set, const mb_segment *segment)
{
    uint64_t *work = &set->job->work;
    const mb_vec3 held = mb_supports_farthest(set, segment, mb_supports_any_point(set), work);
    const mb_vec3 farthest = mb_box_tree_farthest(&set->tree, segment, held, work);
    return mb_square_from_segment(segment, farthest) > mb_square_from_segment(segment, held)
               ? add(set->job, &set->for_farthest, farthest, set->for_farthest.count)
               : MINBOX_OK;
}

/* Each part of the pass can give points. The comparisons repeat its arithmetic. */
static minbox_status confirm_by_pass(mb_supports *set, const mb_segment *segment, unsigned queries)
{
    mb_job *job = set->job;
    mb_axial_extremes held = {.low = -HUGE_VAL, .high = HUGE_VAL, .square = HUGE_VAL};
    if ((queries & MB_CONFIRM_ENDS) != 0) {
        mb_vec3 ends[2];
        mb_supports_ends(set, segment->direction, ends, &job->work);
        held.low = mb_dot(ends[0], segment->direction);
        held.high = mb_dot(ends[1], segment->direction);
    }
    if ((queries & MB_CONFIRM_FARTHEST) != 0) {
        held.square = mb_square_from_segment(
            segment, mb_supports_farthest(set, segment, mb_supports_any_point(set), &job->work));
    }
    mb_axial_extremes parts[MB_AXIAL_PARTS];
    (void)mb_scan_axial(job, &set->pool, &set->units, segment, parts);
    job->work += set->pool.count / points_per_work;
    if (set->pool.count >= least_reported) {
        (void)mb_search_spend(job, 0);
    }

    const size_t old_ends = set->for_ends.count;
    const size_t old_farthest = set->for_farthest.count;
    for (const mb_axial_extremes *part = parts; part < parts + MB_AXIAL_PARTS; ++part) {
        if (part->low < held.low) {
            MB_TRY(add(job, &set->for_ends, local_point(set, part->lowest), old_ends));
        }
        if (part->high > held.high) {
            MB_TRY(add(job, &set->for_ends, local_point(set, part->highest), old_ends));
        }
        if (part->square > held.square) {
            MB_TRY(add(job, &set->for_farthest, local_point(set, part->farthest), old_farthest));
        }
    }
    return MINBOX_OK;
}

minbox_status mb_supports_confirm(mb_supports *set, const mb_segment *segment, unsigned queries,
                                  bool *has_grown)
{
    const size_t old_size = mb_supports_size(set);
    if (is_tree_due(set)) {
        MB_TRY(build_tree(set));
    } else if (set->tree_points == NULL && !set->is_whole) {
        MB_TRY(confirm_by_pass(set, segment, queries));
    } else if (set->tree_points != NULL && (queries & MB_CONFIRM_FARTHEST) != 0 &&
               !asks_tree_for_farthest(set)) {
        MB_TRY(confirm_by_tree(set, segment));
    }
    *has_grown = mb_supports_size(set) > old_size;
    return MINBOX_OK;
}
