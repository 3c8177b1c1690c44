/* Support queries: which point lies farthest along a direction, or farthest from a segment?
 * Work is counted in the unit of search/search.h. */
#ifndef MB_SUPPORTS_H
#define MB_SUPPORTS_H

#include "base/scan/axial.h"
#include "base/search/search.h"
#include "convex/reduce/reduce.h"

/* ---- A tree of oriented boxes. A patch of a curved surface is thin in its own box, so a query
 * takes about logarithmic time even if every point is on the hull. ------------------------------
 */

typedef struct mb_box_node {
    mb_vec3 center;
    mb_vec3 halves[3]; /* perpendicular; the box is center +- each of them */
    double radius;     /* half of the box's diagonal */
    double max_norm;   /* no point of the node is farther from the origin */
    uint32_t first, count;
    uint32_t child; /* the first of two in a row, or 0 for a leaf */
} mb_box_node;

typedef struct mb_box_tree {
    const mb_vec3 *points; /* borrowed */
    mb_box_node *nodes;    /* the root comes first */
    size_t node_count, node_capacity;
} mb_box_tree;

/* Reorders the points, which are at least one, and of a size near 1. If the job stops, the nodes
 * that are not yet split stay leaves. Release `nodes` with mb_release(), also if this fails. */
minbox_status mb_box_tree_build(mb_job *job, mb_vec3 *points, size_t count, size_t leaf_size,
                                mb_box_tree *tree);

/* How far a node's box reaches along a direction, from its centre. */
static inline double mb_node_spread(const mb_box_node *node, mb_vec3 direction)
{
    return fabs(mb_dot(node->halves[0], direction)) + fabs(mb_dot(node->halves[1], direction)) +
           fabs(mb_dot(node->halves[2], direction));
}

/* The highest point along a direction, to within `slack`. It is `known` unless another is higher
 * by more than that. Adds to `work`. */
mb_vec3 mb_box_tree_highest(const mb_box_tree *tree, mb_vec3 direction, mb_vec3 known, double slack,
                            uint64_t *work);

/* Likewise the farthest from a segment, to rounding. */
mb_vec3 mb_box_tree_farthest(const mb_box_tree *tree, const mb_segment *segment, mb_vec3 known,
                             uint64_t *work);

/* ---- Working sets. A query sees only a subset, so what it gives is a lower bound, and the subset
 * grows when a promising answer is confirmed against all the points. Once that has cost as much as
 * a tree would, the tree is built. --------------------------------------------------------------
 */

typedef struct mb_support_points {
    mb_bundle *bundles; /* the last is filled up with repeats */
    size_t count, bundle_capacity;
} mb_support_points;

typedef struct mb_supports {
    mb_job *job;
    minbox_points pool;   /* the input, or `outer` */
    mb_subset outer;      /* of large input, the points that may be on the hull; or empty */
    mb_local_units units; /* of all queries and answers; the points then have a size near 1 */
    double diagonal;      /* of their axis-aligned box */
    bool is_whole;        /* the working sets hold every point */
    uint64_t first_work;  /* the job's count at the start */

    mb_support_points for_ends, for_farthest;
    mb_vec3 *tree_points; /* NULL until there is a tree */
    mb_box_tree tree;
} mb_supports;

/* A number that rises whenever the answer to a query may have changed. */
static inline size_t mb_supports_size(const mb_supports *set)
{
    return set->for_ends.count + set->for_farthest.count + set->tree.node_count;
}

static inline mb_vec3 mb_supports_any_point(const mb_supports *set)
{
    return mb_bundled_point(set->for_farthest.bundles, 0);
}

/* For finite points and their span. Release the set also if this fails. */
minbox_status mb_supports_init(mb_supports *set, mb_job *job, const minbox_points *points,
                               const mb_span *span);
void mb_supports_release(mb_supports *set);

/* The lowest and the highest point along a direction. */
void mb_supports_ends(const mb_supports *set, mb_vec3 direction, mb_vec3 ends[2], uint64_t *work);

/* The farthest point from a segment. `known` is any point of the set, at best a far one. */
mb_vec3 mb_supports_farthest(const mb_supports *set, const mb_segment *segment, mb_vec3 known,
                             uint64_t *work);

enum { MB_CONFIRM_ENDS = 1 << 0, MB_CONFIRM_FARTHEST = 1 << 1 };

/* Takes in points that would change the answers to these queries. If it says that the set has not
 * grown, the answers hold for all the points. It adds its work to the job's, which may stop. */
minbox_status mb_supports_confirm(mb_supports *set, const mb_segment *segment, unsigned queries,
                                  bool *has_grown);

#endif
