/* A node is cut across the middle of its longest side, which keeps nodes round and separates
 * outliers from the rest early. The cut is then moved into the range of a few of the node's points,
 * so that outliers at many scales do not each cost a pass. */
#include "parts/clusters/point_tree.h"

enum {
    SAMPLE_POINTS = 8,
    /* Below this, nodes are halved as they lie. That bounds the recursion whatever the input. */
    DEEPEST_CUT = 160
};

static mb_tree_node node_over(const mb_tree_point *points, uint32_t first, uint32_t count)
{
    mb_bounds bounds = mb_bounds_at(points[first].at);
    for (uint32_t i = 1; i < count; ++i) {
        bounds = mb_bounds_with(bounds, points[first + i].at);
    }
    return (mb_tree_node){bounds, first, count, 0};
}

/* At least one point lies below the result, and at least one does not. */
static double choose_cut(const mb_tree_point *points, const mb_tree_node *node, int axis)
{
    const double low = mb_component(node->bounds.low, axis);
    const double high = mb_component(node->bounds.high, axis);
    const double middle = (low + high) / 2 > low ? (low + high) / 2 : high;
    const uint32_t step = node->count / SAMPLE_POINTS;
    double least = high;
    double greatest = low;
    for (uint32_t k = 0; k < SAMPLE_POINTS; ++k) {
        const double value = mb_component(points[step / 2 + k * step].at, axis);
        least = mb_min(least, value);
        greatest = mb_max(greatest, value);
    }
    return middle > greatest ? nextafter(greatest, high) : mb_max(middle, least);
}

/* Moves the points below the cut to the front, and counts them. It swaps every point, as a branch
 * would be mispredicted half of the time. */
static uint32_t partition(mb_tree_point *points, uint32_t count, int axis, double cut)
{
    uint32_t below = 0;
    for (uint32_t i = 0; i < count; ++i) {
        double value = 0;
        memcpy(&value, (const char *)&points[i].at + (size_t)axis * sizeof value, sizeof value);
        mb_tree_point point;
        memcpy(&point, &points[i], sizeof point);
        memmove(&points[i], &points[below], sizeof point);
        memcpy(&points[below], &point, sizeof point);
        below += value < cut;
    }
    return below;
}

static minbox_status split(mb_job *job, mb_point_tree *tree, size_t index, int depth)
{
    const mb_tree_node node = tree->nodes[index];
    const mb_vec3 sides = mb_bounds_sides(&node.bounds);
    const double longest = mb_largest_magnitude(sides);
    if (node.count <= MB_LEAF_POINTS || longest == 0) {
        return MINBOX_OK;
    }
    /* The tree is about half the work of a call that builds one. */
    if (node.count > MB_POINTS_BETWEEN_REPORTS &&
        !mb_job_spend(job, 0, 0.5 * node.first / tree->nodes[0].count)) {
        return MINBOX_OK;
    }
    const size_t children = tree->node_count;
    MB_TRY_GROW(job, tree->nodes, tree->node_capacity, children + 2);
    tree->node_count += 2;
    const int axis = sides.x == longest ? 0 : sides.y == longest ? 1 : 2;
    mb_tree_point *points = tree->points + node.first;
    const uint32_t below =
        depth < DEEPEST_CUT ? partition(points, node.count, axis, choose_cut(points, &node, axis))
                            : node.count / 2;
    tree->nodes[index].children = children;
    tree->nodes[children] = node_over(tree->points, node.first, below);
    tree->nodes[children + 1] = node_over(tree->points, node.first + below, node.count - below);
    MB_TRY(split(job, tree, children, depth + 1));
    return split(job, tree, children + 1, depth + 1);
}

minbox_status mb_point_tree_build(mb_job *job, const minbox_points *points, double scale,
                                  mb_point_tree *tree)
{
    /* Leaves are a little over half full, so this many nodes are usually enough. */
    const size_t capacity = 1 + points->count / MB_LEAF_POINTS * 4;
    *tree = (mb_point_tree){.points = mb_alloc(job, points->count, sizeof *tree->points),
                            .nodes = mb_alloc(job, capacity, sizeof *tree->nodes),
                            .node_count = 1,
                            .node_capacity = capacity};
    if (tree->points == NULL || tree->nodes == NULL) {
        return MINBOX_ERROR_MEMORY;
    }
    for (uint32_t i = 0; i < points->count; ++i) {
        tree->points[i] = (mb_tree_point){mb_scale(mb_point(points, i), scale), i, false};
    }
    tree->nodes[0] = node_over(tree->points, 0, (uint32_t)points->count);
    return split(job, tree, 0, 0);
}

void mb_point_tree_release(const mb_job *job, mb_point_tree *tree)
{
    mb_release(job, tree->nodes);
    mb_release(job, tree->points);
    *tree = (mb_point_tree){0};
}

/* Points that coincide share a leaf. */
void mb_point_tree_mark_repeats(const mb_point_tree *tree)
{
    for (const mb_tree_node *leaf = tree->nodes; leaf < tree->nodes + tree->node_count; ++leaf) {
        mb_tree_point *points = tree->points + leaf->first;
        for (uint32_t i = 1; leaf->children == 0 && i < leaf->count; ++i) {
            const mb_vec3 at = points[i].at;
            for (uint32_t j = 0; j < i && !points[i].is_repeat; ++j) {
                points[i].is_repeat =
                    at.x == points[j].at.x && at.y == points[j].at.y && at.z == points[j].at.z;
            }
        }
    }
}

static void search_below(const mb_point_tree *tree, size_t index, const mb_tree_query *query)
{
    const mb_tree_node *node = &tree->nodes[index];
    if (!query->meets(query->context, &node->bounds)) {
        return;
    }
    if (node->children != 0) {
        search_below(tree, node->children, query);
        search_below(tree, node->children + 1, query);
        return;
    }
    for (uint32_t i = node->first; i < node->first + node->count; ++i) {
        const mb_bounds point = mb_bounds_at(tree->points[i].at);
        if (query->meets(query->context, &point)) {
            query->visit(query->context, tree->points[i].source);
        }
    }
}

void mb_point_tree_search(const mb_point_tree *tree, const mb_tree_query *query)
{
    search_below(tree, 0, query);
}
