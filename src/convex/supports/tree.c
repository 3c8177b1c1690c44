/* A node's box lies along its points' own frame, and is halved across its longest side. */
#include "convex/supports/supports.h"

/* Below this depth a node is halved by count, so that no spacing can make the recursion deep. */
enum { MOST_SPATIAL_DEPTH = 48, MOST_DEPTH = MOST_SPATIAL_DEPTH + 36 };

/* In a unit of work, a query looks at this many nodes or points, and the build sorts this many. */
enum { NODES_PER_WORK = 4, POINTS_PER_WORK = 16, SORTED_PER_WORK = 4 };

/* In points. Only a node of this size is worth a report of progress. */
enum { LEAST_REPORTED = 1 << 14 };

typedef struct builder {
    mb_job *job;
    mb_vec3 *points;
    size_t leaf_size;
    mb_box_tree *tree;
} builder;

/* Returns the longest side's direction. */
static mb_vec3 fit_box(const mb_job *job, const minbox_points *points, const mb_frame *frame,
                       mb_box_node *node)
{
    const mb_vec3 origin = mb_point(points, 0);
    const mb_extremes range = mb_scan_extremes(job, points, origin, frame);
    const mb_vec3 low = mb_vec3_load(range.low);
    const mb_vec3 half = mb_scale(mb_sub(mb_vec3_load(range.high), low), 0.5);
    node->center = mb_add(origin, mb_from_frame(frame, mb_add(low, half)));
    node->radius = mb_length(half);
    int longest = 0;
    for (int i = 0; i < 3; ++i) {
        node->halves[i] = mb_scale(frame->axes[i], mb_component(half, i));
        longest = mb_component(half, i) > mb_component(half, longest) ? i : longest;
    }
    return frame->axes[longest];
}

/* Moves the points below a level to the front, without a branch, and returns their number. */
static uint32_t partition(mb_vec3 *points, uint32_t count, mb_vec3 direction, double level)
{
    uint32_t below = 0;
    for (uint32_t i = 0; i < count; ++i) {
        const mb_vec3 point = points[i];
        points[i] = points[below];
        points[below] = point;
        below += mb_dot(point, direction) < level;
    }
    return below;
}

static double max_norm_of(const mb_vec3 *points, uint32_t count)
{
    double square = 0;
    for (uint32_t i = 0; i < count; ++i) {
        square = mb_max(square, mb_dot(points[i], points[i]));
    }
    return sqrt(square);
}

/* A leaf keeps its parent's frame. */
static minbox_status build_node(const builder *state, size_t index, mb_box_node node,
                                mb_frame frame, int depth)
{
    mb_box_tree *tree = state->tree;
    mb_vec3 *points = state->points + node.first;
    const minbox_points view = mb_vec3_points(points, node.count);
    state->job->work += node.count / SORTED_PER_WORK;
    const bool is_leaf = node.count <= state->leaf_size ||
                         (node.count >= LEAST_REPORTED && !mb_search_spend(state->job, 0));
    if (is_leaf) {
        (void)fit_box(state->job, &view, &frame, &node);
        node.max_norm = max_norm_of(points, node.count);
        tree->nodes[index] = node;
        return MINBOX_OK;
    }
    mb_span span;
    MB_TRY(mb_scan_span(state->job, &view, &span));
    const mb_vec3 longest = fit_box(state->job, &view, &span.frame, &node);
    uint32_t below = partition(points, node.count, longest, mb_dot(node.center, longest));
    if (below == 0 || below == node.count || depth > MOST_SPATIAL_DEPTH) {
        below = node.count / 2;
    }
    MB_TRY_GROW(state->job, tree->nodes, tree->node_capacity, tree->node_count + 2);
    node.child = (uint32_t)tree->node_count;
    tree->node_count += 2;
    const mb_box_node lower = {.first = node.first, .count = below};
    const mb_box_node upper = {.first = node.first + below, .count = node.count - below};
    MB_TRY(build_node(state, node.child, lower, span.frame, depth + 1));
    MB_TRY(build_node(state, node.child + 1, upper, span.frame, depth + 1));
    node.max_norm = mb_max(tree->nodes[node.child].max_norm, tree->nodes[node.child + 1].max_norm);
    tree->nodes[index] = node;
    return MINBOX_OK;
}

minbox_status mb_box_tree_build(mb_job *job, mb_vec3 *points, size_t count, size_t leaf_size,
                                mb_box_tree *tree)
{
    /* Leaves are about two thirds full, and as many as the other nodes. */
    const size_t expected = 1 + count / leaf_size * 7 / 2;
    *tree = (mb_box_tree){points, mb_alloc(job, expected, sizeof *tree->nodes), 1, expected};
    if (tree->nodes == NULL) {
        return MINBOX_ERROR_MEMORY;
    }
    const builder state = {job, points, leaf_size, tree};
    return build_node(&state, 0, (mb_box_node){.count = (uint32_t)count}, mb_identity_frame(), 0);
}

/* ---- Queries --------------------------------------------------------------------------------- */

/* A node that a query has put off, and the most that it can offer. */
typedef struct pending {
    const mb_box_node *node;
    double most;
} pending;

/* It maximises the height along the segment's direction, or else the squared distance from it. */
typedef struct query {
    const mb_box_tree *tree;
    mb_segment segment;
    double slack;
    mb_vec3 best;
} query;

static inline double value_at(const mb_segment *segment, bool is_height, mb_vec3 point)
{
    return is_height ? mb_dot(point, segment->direction) : mb_square_from_segment(segment, point);
}

/* The squared distance is at most its tangent plane at the box's centre plus the squared step from
 * there. Beside the segment, only the part of the step across it counts. */
static double most_square(const mb_segment *segment, const mb_box_node *node)
{
    double along = 0;
    const mb_vec3 offset = mb_offset_from_segment(segment, node->center, &along);
    const double a = fabs(mb_dot(node->halves[0], segment->direction));
    const double b = fabs(mb_dot(node->halves[1], segment->direction));
    const double c = fabs(mb_dot(node->halves[2], segment->direction));
    const double whole_step = node->radius * node->radius;
    double step = whole_step;
    if (along - (a + b + c) >= segment->from && along + (a + b + c) <= segment->to) {
        const double cancellation = 8 * MB_EPSILON * whole_step;
        step += cancellation + 2 * (a * b + b * c + c * a) - (a * a + b * b + c * c);
    }
    return mb_dot(offset, offset) + 2 * mb_node_spread(node, offset) + mb_min(step, whole_step);
}

static inline double most_value(const mb_segment *segment, bool is_height, const mb_box_node *node)
{
    const mb_vec3 direction = segment->direction;
    return is_height ? mb_dot(node->center, direction) + mb_node_spread(node, direction)
                     : most_square(segment, node);
}

/* Goes down the more promising side first. */
static inline mb_vec3 run(query state, bool is_height, uint64_t *work)
{
    const mb_segment *segment = &state.segment;
    double to_beat = value_at(segment, is_height, state.best) + state.slack;
    uint64_t seen = 0;
    pending stack[MOST_DEPTH];
    size_t depth = 0;
    stack[depth++] = (pending){state.tree->nodes, HUGE_VAL};
    while (depth > 0) {
        pending next = stack[--depth];
        while (next.most > to_beat && next.node->child != 0) {
            const mb_box_node *children = &state.tree->nodes[next.node->child];
            const double lower = most_value(segment, is_height, &children[0]);
            const double upper = most_value(segment, is_height, &children[1]);
            const int first = upper > lower;
            stack[depth] = (pending){&children[1 - first], mb_min(lower, upper)};
            depth += stack[depth].most > to_beat;
            next = (pending){&children[first], mb_max(lower, upper)};
            seen += 2 * POINTS_PER_WORK / NODES_PER_WORK;
        }
        if (next.most > to_beat) {
            const mb_vec3 *points = state.tree->points + next.node->first;
            uint32_t best = 0;
            double most = -HUGE_VAL;
            for (uint32_t i = 0; i < next.node->count; ++i) {
                const double value = value_at(segment, is_height, points[i]);
                best = value > most ? i : best;
                most = mb_max(value, most);
            }
            if (most > to_beat) {
                state.best = points[best];
                to_beat = most + state.slack;
            }
            seen += next.node->count;
        }
    }
    *work += (is_height ? 1U : 2U) * (1 + seen / POINTS_PER_WORK);
    return state.best;
}

mb_vec3 mb_box_tree_highest(const mb_box_tree *tree, mb_vec3 direction, mb_vec3 known, double slack,
                            uint64_t *work)
{
    return run((query){tree, {.direction = direction}, slack, known}, true, work);
}

mb_vec3 mb_box_tree_farthest(const mb_box_tree *tree, const mb_segment *segment, mb_vec3 known,
                             uint64_t *work)
{
    return run((query){tree, *segment, 0, known}, false, work);
}
