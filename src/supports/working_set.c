#include "hull/hull.h"
#include "supports/supports.h"

/* In points. So few are all taken at once. */
static const size_t most_taken_whole = 32;

/* In points. For more, dropping the inner ones costs less than the passes that it shortens. */
static const size_t most_unsifted = 400000;

/* A scan of fewer points than this is as quick as a query of the tree. */
static const size_t least_for_tree = 256;
static const size_t leaf_size = 16;

/* In a unit of work: the points that a pass takes, and the bundles that a query does. */
static const size_t points_per_work = 32;
static const size_t bundles_per_work = 6;
static const uint64_t tree_work_per_point = 4;

/* In local units: heights that differ by less are a tie, which spares the tree a flat face. */
static const double tied_height = MB_EPSILON;

static size_t bundle_count(const mb_supports *set)
{
    return (set->count + MB_BUNDLE - 1) / MB_BUNDLE;
}

static mb_vec3 local_point(const mb_supports *set, size_t index)
{
    return mb_to_local(&set->units, mb_point(&set->pool, index));
}

/* Meshes repeat their vertices, so the points from `first_new` on are looked through for it. */
static minbox_status add(mb_supports *set, mb_vec3 point, size_t first_new)
{
    for (size_t i = first_new; i < set->count; ++i) {
        if (mb_largest_magnitude(mb_sub(mb_bundled_point(set->bundles, i), point)) == 0) {
            return MINBOX_OK;
        }
    }
    const size_t last = set->count / MB_BUNDLE;
    mb_bundle *bundles =
        mb_grow(set->job, set->bundles, &set->bundle_capacity, last + 1, sizeof *bundles);
    if (bundles == NULL) {
        return MINBOX_ERROR_MEMORY;
    }
    set->bundles = bundles;
    for (size_t k = set->count++ % MB_BUNDLE; k < MB_BUNDLE; ++k) {
        bundles[last].x[k] = point.x;
        bundles[last].y[k] = point.y;
        bundles[last].z[k] = point.z;
    }
    return MINBOX_OK;
}

/* A copy of most of the points would cost more memory than it saves time. */
static minbox_status drop_inner_points(mb_supports *set)
{
    mb_selection outer;
    MB_TRY(mb_hull_candidates(set->job, &set->pool, MB_DROP_INTERIOR, &outer));
    const bool is_worthwhile = outer.count < set->pool.count / 2;
    set->outer = is_worthwhile ? mb_alloc(set->job, outer.count, sizeof *set->outer) : NULL;
    if (set->outer != NULL) {
        for (size_t k = 0; k < outer.count; ++k) {
            set->outer[k] = mb_point(&set->pool, outer.indices[k]);
        }
        set->pool = mb_vec3_points(set->outer, outer.count);
    }
    mb_release(set->job, outer.indices);
    return is_worthwhile && set->outer == NULL ? MINBOX_ERROR_MEMORY : MINBOX_OK;
}

minbox_status mb_supports_init(mb_supports *set, mb_job *job, const minbox_points *points,
                               const mb_span *span)
{
    *set = (mb_supports){.job = job,
                         .pool = *points,
                         .units = {span->center, mb_span_scale(span)},
                         .is_complete = points->count <= most_taken_whole,
                         .first_work = job->work};
    set->diagonal = mb_length(mb_scale(mb_sub(span->high, span->low), set->units.scale));
    const size_t extreme_count = sizeof span->extreme_points / sizeof span->extreme_points[0];
    for (size_t k = 0; k < (set->is_complete ? points->count : extreme_count); ++k) {
        MB_TRY(add(set, local_point(set, set->is_complete ? k : span->extreme_points[k]), 0));
    }
    return points->count > most_unsifted && span->rank > 1 ? drop_inner_points(set) : MINBOX_OK;
}

void mb_supports_release(mb_supports *set)
{
    mb_release(set->job, set->outer);
    mb_release(set->job, set->bundles);
    mb_release(set->job, set->tree_points);
    mb_release(set->job, set->tree.nodes);
}

void mb_supports_ends(const mb_supports *set, mb_vec3 direction, mb_vec3 ends[2], uint64_t *work)
{
    if (set->tree_points != NULL) {
        const mb_vec3 any = set->tree_points[0];
        ends[0] = mb_box_tree_highest(&set->tree, mb_negate(direction), any, tied_height, work);
        ends[1] = mb_box_tree_highest(&set->tree, direction, any, tied_height, work);
        return;
    }
    *work += 1 + bundle_count(set) / bundles_per_work;
    MB_KERNELS(mb_axial_kernels)->ends(set->bundles, bundle_count(set), &direction, ends);
}

mb_vec3 mb_supports_farthest(const mb_supports *set, const mb_segment *segment, mb_vec3 known,
                             uint64_t *work)
{
    if (set->tree_points != NULL) {
        return mb_box_tree_farthest(&set->tree, segment, known, work);
    }
    *work += 1 + bundle_count(set) / bundles_per_work;
    return mb_bundled_point(
        set->bundles,
        MB_KERNELS(mb_axial_kernels)->farthest(set->bundles, bundle_count(set), segment));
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
    set->is_complete = true;
    return mb_box_tree_build(set->job, set->tree_points, set->pool.count, leaf_size, &set->tree);
}

/* What the set's own points reach, by the arithmetic of the pass. */
static mb_axial_extremes measure_set(const mb_supports *set, const mb_segment *segment)
{
    mb_vec3 ends[2];
    mb_supports_ends(set, segment->direction, ends, &set->job->work);
    const mb_vec3 farthest = mb_supports_farthest(set, segment, ends[0], &set->job->work);
    return (mb_axial_extremes){.low = mb_dot(ends[0], segment->direction),
                               .high = mb_dot(ends[1], segment->direction),
                               .square = mb_square_from_segment(segment, farthest)};
}

minbox_status mb_supports_confirm(mb_supports *set, const mb_segment *segment, unsigned queries,
                                  bool *has_grown)
{
    const uint64_t tree_work = tree_work_per_point * set->pool.count;
    *has_grown = !set->is_complete;
    if (set->is_complete) {
        return MINBOX_OK;
    }
    if (set->count >= least_for_tree && set->job->work - set->first_work > tree_work &&
        set->job->stopped == MINBOX_OK) {
        return build_tree(set);
    }
    const mb_axial_extremes held = measure_set(set, segment);
    mb_axial_extremes parts[MB_AXIAL_PARTS];
    (void)mb_scan_axial(set->job, &set->pool, &set->units, segment, parts);
    set->job->work += set->pool.count / points_per_work;

    const size_t first_new = set->count;
    for (const mb_axial_extremes *part = parts; part < parts + MB_AXIAL_PARTS; ++part) {
        if ((queries & MB_CONFIRM_ENDS) != 0 && part->low < held.low) {
            MB_TRY(add(set, local_point(set, part->lowest), first_new));
        }
        if ((queries & MB_CONFIRM_ENDS) != 0 && part->high > held.high) {
            MB_TRY(add(set, local_point(set, part->highest), first_new));
        }
        if ((queries & MB_CONFIRM_FARTHEST) != 0 && part->square > held.square) {
            MB_TRY(add(set, local_point(set, part->farthest), first_new));
        }
    }
    *has_grown = set->count > first_new;
    return MINBOX_OK;
}
