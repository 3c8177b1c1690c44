/* Har-Peled, "A practical approach for computing the diameter of a point set" (2001), sections 3
 * and 5.1: refine pairs of nodes of a fair-split tree, and drop those that hold no longer chord.
 *
 * How we differ. A pair's bound is the distance between its boxes' farthest corners, which is never
 * above the paper's bound from their balls. Nodes of a few points are compared point by point. The
 * default search adds a second bound, which makes spheres and cylinders easy. */
#include "containers/diameter_wspd/pair_queue.h"
#include "containers/diameter_wspd/steps.h"

static const size_t most_points_per_leaf = 32;
static const uint64_t steps_between_reports = 1 << 15;

typedef struct search_variant {
    bool splits_both; /* otherwise the node with the longer side, as a WSPD does */
    bool goes_by_level;
    bool projects_narrow_pairs;
    bool bounds_by_radii;
} search_variant;

/* Lengths are in the set's units. */
typedef struct tree_search {
    mb_job *job;
    search_variant variant;
    double tolerance;
    mb_split_tree tree;
    mb_pair_queue queue;
    double *vector; /* room for a pair's direction, or the tree's centre */
    size_t ends[2];
    double best_squared;
    double dropped_squared; /* the greatest bound of a pair that was dropped */
    double settled_pairs;   /* of points, counted in both orders */
    uint64_t steps;         /* not yet reported */
} tree_search;

static void measure_rows(tree_search *search, size_t a, size_t b)
{
    const mb_point_set *set = search->tree.set;
    const double squared = mb_row_distance_squared(mb_row(set, a), mb_row(set, b), set->dimension);
    if (squared > search->best_squared) {
        search->best_squared = squared;
        search->ends[0] = set->sources[a];
        search->ends[1] = set->sources[b];
    }
}

static inline double sum_squared_spans(const double *low, const double *high, const double *box,
                                       size_t dimension)
{
    double sum = 0;
    for (size_t k = 0; k < dimension; ++k) {
        const double span = mb_max(high[k] - box[k], box[dimension + k] - low[k]);
        sum += span * span;
    }
    return sum;
}

/* A constant dimension lets the compiler unroll the sum. */
static inline double farthest_corners_squared(const double *low, const double *high,
                                              const double *box, size_t dimension)
{
    return dimension == 3 ? sum_squared_spans(low, high, box, 3)
                          : sum_squared_spans(low, high, box, dimension);
}

/* |p - q|^2 = 2|p|^2 + 2|q|^2 - |p + q|^2, with p and q taken from the tree's centre. On a sphere
 * about it this bound's error is of second order in the size of the nodes, where that of the
 * corners is of first order. */
static double bound_by_radii(const mb_split_tree *tree, size_t a, size_t b)
{
    const size_t dimension = tree->set->dimension;
    const double *box_a = mb_split_tree_box(tree, a);
    const double *box_b = mb_split_tree_box(tree, b);
    double least_sum = 0;
    for (size_t k = 0; k < dimension; ++k) {
        const double center = tree->center[k];
        const double low = (box_a[k] - center) + (box_b[k] - center);
        const double high = (box_a[dimension + k] - center) + (box_b[dimension + k] - center);
        const double gap = mb_max(mb_max(low, -high), 0);
        least_sum += gap * gap;
    }
    const double radii = 2 * (tree->nodes[a].radius_squared + tree->nodes[b].radius_squared);
    return radii * (1 + 2 * mb_distance_rounding(dimension)) - least_sum;
}

static void settle(tree_search *search, const mb_node_pair *pair, double bound_squared)
{
    const mb_split_node *nodes = search->tree.nodes;
    const double orders = pair->nodes[0] == pair->nodes[1] ? 1 : 2;
    search->settled_pairs +=
        orders * (double)nodes[pair->nodes[0]].count * (double)nodes[pair->nodes[1]].count;
    search->dropped_squared = mb_max(bound_squared, search->dropped_squared);
}

static bool drop_if_short(tree_search *search, const mb_node_pair *pair)
{
    const double factor = 1 + search->tolerance;
    if (pair->bound_squared > search->best_squared * factor * factor) {
        return false;
    }
    settle(search, pair, pair->bound_squared);
    return true;
}

static minbox_status open_pair(tree_search *search, size_t a, size_t b)
{
    const mb_split_tree *tree = &search->tree;
    const size_t dimension = tree->set->dimension;
    const double *box = mb_split_tree_box(tree, a);
    mb_node_pair pair = {
        {a, b},
        farthest_corners_squared(box, box + dimension, mb_split_tree_box(tree, b), dimension)};
    if (search->variant.bounds_by_radii) {
        pair.bound_squared = mb_min(bound_by_radii(tree, a, b), pair.bound_squared);
    }
    measure_rows(search, tree->nodes[a].first, tree->nodes[b].first);
    search->steps += 2;
    return drop_if_short(search, &pair) ? MINBOX_OK
                                        : mb_pair_queue_push(search->job, &search->queue, pair);
}

static void compare_leaves(tree_search *search, const mb_node_pair *pair)
{
    const mb_point_set *set = search->tree.set;
    const mb_split_node a = search->tree.nodes[pair->nodes[0]];
    const mb_split_node b = search->tree.nodes[pair->nodes[1]];
    const double *box = mb_split_tree_box(&search->tree, pair->nodes[1]);
    for (size_t i = a.first; i < a.first + a.count; ++i) {
        const double *row = mb_row(set, i);
        if (farthest_corners_squared(row, row, box, set->dimension) > search->best_squared) {
            double squared = search->best_squared;
            const size_t j = mb_farthest_row(set, b.first, b.count, row, &squared);
            if (squared > search->best_squared) {
                measure_rows(search, i, j);
            }
            search->steps += b.count;
        }
    }
    search->steps += a.count;
    settle(search, pair, 0);
}

/* If every chord of the pair runs nearly along the line between the boxes' centres, the extremes
 * along that line stand for the whole pair. */
static bool project_if_narrow(tree_search *search, const mb_node_pair *pair)
{
    const mb_point_set *set = search->tree.set;
    const size_t dimension = set->dimension;
    const double *box_a = mb_split_tree_box(&search->tree, pair->nodes[0]);
    const double *box_b = mb_split_tree_box(&search->tree, pair->nodes[1]);
    for (size_t k = 0; k < dimension; ++k) {
        search->vector[k] = (box_b[k] + box_b[dimension + k]) - (box_a[k] + box_a[dimension + k]);
    }
    /* Both are doubled: the distance between the centres, and the sum of the radii. */
    const double distance = sqrt(mb_row_dot(search->vector, search->vector, dimension));
    const double radii = sqrt(mb_row_distance_squared(box_a, box_a + dimension, dimension)) +
                         sqrt(mb_row_distance_squared(box_b, box_b + dimension, dimension));
    if (!(radii < distance * mb_harmless_sine(search->tolerance))) {
        return false;
    }
    const mb_split_node a = search->tree.nodes[pair->nodes[0]];
    const mb_split_node b = search->tree.nodes[pair->nodes[1]];
    const mb_row_range near = mb_project_rows(set, a.first, a.count, search->vector);
    const mb_row_range far = mb_project_rows(set, b.first, b.count, search->vector);
    measure_rows(search, near.lowest, far.highest);
    search->steps += a.count + b.count;
    const double width = far.high - near.low;
    const double bound_squared = width * width / ((distance - radii) * (distance + radii));
    settle(search, pair, mb_min(bound_squared, pair->bound_squared));
    return true;
}

static minbox_status refine_pair(tree_search *search, const mb_node_pair *pair)
{
    const bool is_one_node = pair->nodes[0] == pair->nodes[1];
    const mb_split_node a = search->tree.nodes[pair->nodes[0]];
    const mb_split_node b = search->tree.nodes[pair->nodes[1]];
    bool splits[2] = {a.count > most_points_per_leaf, b.count > most_points_per_leaf};
    if (!splits[0] && !splits[1]) {
        compare_leaves(search, pair);
        return MINBOX_OK;
    }
    if (splits[0] && splits[1] && !search->variant.splits_both && !is_one_node) {
        splits[a.longest_side > b.longest_side] = false;
    }
    size_t parts[2] = {pair->nodes[0], pair->nodes[1]};
    for (int side = 0; side < 2; ++side) {
        if (splits[side]) {
            MB_TRY(mb_split_tree_divide(search->job, &search->tree, pair->nodes[side]));
            parts[side] = search->tree.nodes[pair->nodes[side]].left;
        }
    }
    for (size_t i = 0; i <= splits[0]; ++i) {
        for (size_t j = is_one_node ? i : 0; j <= splits[1]; ++j) {
            MB_TRY(open_pair(search, parts[0] + i, parts[1] + j));
        }
    }
    return MINBOX_OK;
}

static bool report_steps(tree_search *search)
{
    const double count = (double)search->tree.set->count;
    const uint64_t steps = search->steps;
    search->steps = 0;
    return mb_job_spend(search->job, steps, search->settled_pairs / (count * count));
}

static minbox_status refine_all_pairs(tree_search *search)
{
    const mb_job *job = search->job;
    const uint64_t limit = job->options.work_limit == 0 ? UINT64_MAX : job->options.work_limit;
    MB_TRY(open_pair(search, 0, 0));
    while (mb_pair_queue_count(&search->queue) > 0 && report_steps(search)) {
        while (mb_pair_queue_count(&search->queue) > 0 && search->steps < steps_between_reports &&
               search->steps < limit - job->work) {
            const mb_node_pair pair = mb_pair_queue_pop(&search->queue);
            if (!drop_if_short(search, &pair) &&
                !(search->variant.projects_narrow_pairs && project_if_narrow(search, &pair))) {
                MB_TRY(refine_pair(search, &pair));
            }
        }
    }
    search->job->work += search->steps;
    return MINBOX_OK;
}

/* Long chords that nearly tie cross near their middles, as on the rim of a bowl. That need not be
 * near the middle of the bounding box, so the centre comes from a long chord. */
static void find_center(const mb_point_set *set, double *center)
{
    const double *ends[2] = {mb_row(set, 0), mb_row(set, 0)};
    for (int sweep = 0; sweep < 3; ++sweep) {
        double squared = 0;
        ends[0] = ends[1];
        ends[1] = mb_row(set, mb_farthest_row(set, 0, set->count, ends[0], &squared));
    }
    for (size_t k = 0; k < set->dimension; ++k) {
        center[k] = (ends[0][k] + ends[1][k]) / 2;
    }
}

static minbox_status start_and_refine(tree_search *search, mb_point_set *set)
{
    const double *center = NULL;
    if (search->variant.bounds_by_radii) {
        find_center(set, search->vector);
        center = search->vector;
    }
    MB_TRY(mb_split_tree_start(search->job, set, center, &search->tree));
    return refine_all_pairs(search);
}

static minbox_status search_tree(mb_job *job, mb_point_set *set, double tolerance,
                                 search_variant variant, mb_chord *chord)
{
    *chord = mb_first_chord(job, set);
    const double first_length = chord->length * set->scale;
    tree_search search = {.job = job,
                          .variant = variant,
                          .tolerance = tolerance,
                          .queue.by_level = variant.goes_by_level,
                          .vector = mb_alloc(job, set->dimension, sizeof(double)),
                          .ends = {chord->ends[0], chord->ends[1]},
                          .best_squared = first_length * first_length};
    const minbox_status status =
        search.vector == NULL ? MINBOX_ERROR_MEMORY : start_and_refine(&search, set);
    const double unsettled =
        mb_max(search.dropped_squared, mb_pair_queue_greatest_bound(&search.queue));
    *chord = (mb_chord){{search.ends[0], search.ends[1]},
                        sqrt(search.best_squared) / set->scale,
                        sqrt(mb_max(unsettled, search.best_squared)) / set->scale};
    mb_pair_queue_release(job, &search.queue);
    mb_split_tree_release(job, &search.tree);
    mb_release(job, search.vector);
    return status;
}

minbox_status mb_search_default(mb_job *job, mb_point_set *set, double tolerance, mb_chord *chord)
{
    const search_variant variant = {.splits_both = true, .bounds_by_radii = true};
    return search_tree(job, set, tolerance, variant, chord);
}

minbox_status mb_search_heap(mb_job *job, mb_point_set *set, double tolerance, mb_chord *chord)
{
    return search_tree(job, set, tolerance, (search_variant){.splits_both = true}, chord);
}

minbox_status mb_search_wspd(mb_job *job, mb_point_set *set, double tolerance, mb_chord *chord)
{
    return search_tree(job, set, tolerance, (search_variant){.splits_both = false}, chord);
}

minbox_status mb_search_levels(mb_job *job, mb_point_set *set, double tolerance, mb_chord *chord)
{
    return search_tree(job, set, tolerance, (search_variant){.goes_by_level = true}, chord);
}

minbox_status mb_search_directions(mb_job *job, mb_point_set *set, double tolerance,
                                   mb_chord *chord)
{
    const search_variant variant = {.splits_both = true, .projects_narrow_pairs = true};
    return search_tree(job, set, tolerance, variant, chord);
}
