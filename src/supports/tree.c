/* A node's box lies along its points' own frame, and is halved across its longest side. */
#include "supports/supports.h"

/* Below this depth a node is halved by count, so that no spacing can make the recursion deep. */
enum { MOST_SPATIAL_DEPTH = 48 };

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

static double reach_of(const mb_vec3 *points, uint32_t count)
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
        node.reach = reach_of(points, node.count);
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
    mb_box_node *nodes =
        mb_grow(state->job, tree->nodes, &tree->node_capacity, tree->node_count + 2, sizeof *nodes);
    if (nodes == NULL) {
        return MINBOX_ERROR_MEMORY;
    }
    tree->nodes = nodes;
    node.child = (uint32_t)tree->node_count;
    tree->node_count += 2;
    const mb_box_node lower = {.first = node.first, .count = below};
    const mb_box_node upper = {.first = node.first + below, .count = node.count - below};
    MB_TRY(build_node(state, node.child, lower, span.frame, depth + 1));
    MB_TRY(build_node(state, node.child + 1, upper, span.frame, depth + 1));
    node.reach = mb_max(tree->nodes[node.child].reach, tree->nodes[node.child + 1].reach);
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

/* It maximises the height along the segment's direction, or else the squared distance from it. */
typedef struct query {
    const mb_box_tree *tree;
    mb_segment segment;
    bool is_height;
    double slack;
    mb_vec3 best;
    double to_beat;
    uint64_t nodes_seen, points_seen;
} query;

static inline double value_at(const query *state, mb_vec3 point)
{
    return state->is_height ? mb_dot(point, state->segment.direction)
                            : mb_square_from_segment(&state->segment, point);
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

static inline double most_value(const query *state, const mb_box_node *node)
{
    const mb_vec3 direction = state->segment.direction;
    return state->is_height ? mb_dot(node->center, direction) + mb_node_spread(node, direction)
                            : most_square(&state->segment, node);
}

static void search_leaf(query *state, const mb_box_node *leaf)
{
    const mb_vec3 *points = state->tree->points + leaf->first;
    uint32_t best = 0;
    double most = -HUGE_VAL;
    for (uint32_t i = 0; i < leaf->count; ++i) {
        const double value = value_at(state, points[i]);
        best = value > most ? i : best;
        most = mb_max(value, most);
    }
    if (most > state->to_beat) {
        state->best = points[best];
        state->to_beat = most + state->slack;
    }
    state->points_seen += leaf->count;
}

static void search_node(query *state, const mb_box_node *node)
{
    while (node->child != 0) {
        const mb_box_node *children = &state->tree->nodes[node->child];
        const double most[2] = {most_value(state, &children[0]), most_value(state, &children[1])};
        const int first = most[1] > most[0];
        state->nodes_seen += 2;
        if (most[first] > state->to_beat) {
            search_node(state, &children[first]);
        }
        if (!(most[1 - first] > state->to_beat)) {
            return;
        }
        node = &children[1 - first];
    }
    search_leaf(state, node);
}

static mb_vec3 run(query state, uint64_t *work)
{
    state.to_beat = value_at(&state, state.best) + state.slack;
    search_node(&state, state.tree->nodes);
    const uint64_t plain =
        1 + state.nodes_seen / NODES_PER_WORK + state.points_seen / POINTS_PER_WORK;
    *work += state.is_height ? plain : 2 * plain;
    return state.best;
}

mb_vec3 mb_box_tree_highest(const mb_box_tree *tree, mb_vec3 direction, mb_vec3 known, double slack,
                            uint64_t *work)
{
    return run((query){tree, {.direction = direction}, true, slack, .best = known}, work);
}

mb_vec3 mb_box_tree_farthest(const mb_box_tree *tree, const mb_segment *segment, mb_vec3 known,
                             uint64_t *work)
{
    return run((query){tree, *segment, .best = known}, work);
}
