/* Callahan and Kosaraju's fair-split tree, built on demand. */
#ifndef MB_DIAMETER_SPLIT_TREE_H
#define MB_DIAMETER_SPLIT_TREE_H

#include "containers/diameter_wspd/point_set.h"

/* A node is a run of the set's rows. Points that all coincide count as one. */
typedef struct mb_split_node {
    size_t first, count;
    size_t left; /* the first of two consecutive children, or 0 before the node is split */
    size_t longest_axis;
    double longest_side;
    double radius_squared; /* from the tree's centre to the farthest row */
} mb_split_node;

typedef struct mb_split_tree {
    mb_point_set *set;
    const double *center; /* [dimension], or NULL if the nodes need no radii */
    size_t node_count, node_capacity, box_capacity;
    mb_split_node *nodes; /* the root comes first */
    double *boxes;        /* per node, the least and then the greatest value of each coordinate */
} mb_split_tree;

/* Makes the root. Release the tree also if this fails. */
minbox_status mb_split_tree_start(const mb_job *job, mb_point_set *set, const double *center,
                                  mb_split_tree *tree);
void mb_split_tree_release(const mb_job *job, mb_split_tree *tree);

/* Gives a node of several points its children, unless it has them. This moves the arrays. */
minbox_status mb_split_tree_divide(const mb_job *job, mb_split_tree *tree, size_t node);

static inline double *mb_split_tree_box(const mb_split_tree *tree, size_t node)
{
    return tree->boxes + 2 * tree->set->dimension * node;
}

#endif
