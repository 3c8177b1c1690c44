/* A k-d tree over a copy of some points, with a tight box at every node. */
#ifndef MB_CLUSTERS_POINT_TREE_H
#define MB_CLUSTERS_POINT_TREE_H

#include "base/core/core.h"

/* Larger leaves make the tree quicker to build and slower to search; see bench/clusters.c. */
enum { MB_LEAF_POINTS = 32 };

/* Progress is reported at nodes of more points than this, which is every few milliseconds. */
enum { MB_POINTS_BETWEEN_REPORTS = 1 << 15 };

typedef struct mb_bounds {
    mb_vec3 low, high;
} mb_bounds;

typedef struct mb_tree_point {
    mb_vec3 at;
    uint32_t source; /* its index in the input */
    bool is_repeat;  /* of an earlier point of the tree; set by mb_point_tree_mark_repeats() */
} mb_tree_point;

/* A leaf has at most MB_LEAF_POINTS points, or any number that all coincide. */
typedef struct mb_tree_node {
    mb_bounds bounds;
    uint32_t first, count; /* its run of the tree's points */
    size_t children;       /* the first of two nodes in a row; 0 in a leaf */
} mb_tree_node;

typedef struct mb_point_tree {
    mb_tree_point *points;
    mb_tree_node *nodes; /* the root comes first */
    size_t node_count, node_capacity;
} mb_point_tree;

/* Over one or more points, each multiplied by `scale`. Release it also after an error. Once the job
 * has stopped, leaves may be of any size, and only mb_point_tree_search() may be used. */
minbox_status mb_point_tree_build(mb_job *job, const minbox_points *points, double scale,
                                  mb_point_tree *tree);
void mb_point_tree_release(const mb_job *job, mb_point_tree *tree);
void mb_point_tree_mark_repeats(const mb_point_tree *tree);

/* Calls `visit` with the source of every point in a region. `meets` tells whether a box reaches
 * into the region, and is also asked about single points. */
typedef struct mb_tree_query {
    bool (*meets)(const void *context, const mb_bounds *bounds);
    void (*visit)(void *context, uint32_t source);
    void *context;
} mb_tree_query;

void mb_point_tree_search(const mb_point_tree *tree, const mb_tree_query *query);

static inline mb_bounds mb_bounds_at(mb_vec3 point)
{
    return (mb_bounds){point, point};
}

static inline mb_bounds mb_bounds_with(mb_bounds bounds, mb_vec3 p)
{
    return (mb_bounds){
        {mb_min(bounds.low.x, p.x), mb_min(bounds.low.y, p.y), mb_min(bounds.low.z, p.z)},
        {mb_max(bounds.high.x, p.x), mb_max(bounds.high.y, p.y), mb_max(bounds.high.z, p.z)}};
}

static inline mb_bounds mb_widen_bounds(mb_bounds bounds, double margin)
{
    const mb_vec3 diagonal = {margin, margin, margin};
    return (mb_bounds){mb_sub(bounds.low, diagonal), mb_add(bounds.high, diagonal)};
}

static inline mb_vec3 mb_bounds_sides(const mb_bounds *bounds)
{
    return mb_sub(bounds->high, bounds->low);
}

static inline double mb_squared_distance_between(mb_vec3 a, mb_vec3 b)
{
    const mb_vec3 offset = mb_sub(a, b);
    return mb_dot(offset, offset);
}

/* Rounding is monotone, so this is never above the computed distance of two points in the boxes. */
static inline double mb_bounds_squared_distance(const mb_bounds *a, const mb_bounds *b)
{
    const mb_vec3 low = {mb_max(a->low.x, b->low.x), mb_max(a->low.y, b->low.y),
                         mb_max(a->low.z, b->low.z)};
    const mb_vec3 high = {mb_min(a->high.x, b->high.x), mb_min(a->high.y, b->high.y),
                          mb_min(a->high.z, b->high.z)};
    return mb_squared_distance_between(
        low, (mb_vec3){mb_min(low.x, high.x), mb_min(low.y, high.y), mb_min(low.z, high.z)});
}

/* How many of a leaf's first points stand for all of its positions. */
static inline uint32_t mb_leaf_positions(const mb_tree_node *leaf)
{
    return leaf->count > MB_LEAF_POINTS ? 1 : leaf->count;
}

#endif
