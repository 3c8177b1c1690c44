/* What the files of this module share. */
#ifndef MB_CLUSTERS_STEPS_H
#define MB_CLUSTERS_STEPS_H

#include "base/core/hash.h"
#include "parts/clusters/clusters.h"

/* The median distance from a position to the eighth nearest other one, in the tree's units. */
minbox_status mb_point_spacing(const mb_job *job, const mb_point_tree *tree, double *spacing);

/* Gives each point the index of one that stands for all at its position, to rounding. */
minbox_status mb_weld_points(mb_job *job, const mb_surface *surface, uint32_t *roots);

/* `roots` gives each point's shell, a connected piece of the surface, as mb_find_bodies() gives its
 * body. The points of each cavity get the root of the shell around it. */
minbox_status mb_join_cavities(mb_job *job, const mb_surface *surface, uint32_t *roots);

/* Disjoint sets, as a forest in which a root is its own parent. */
static inline uint32_t mb_set_root(uint32_t *parents, uint32_t member)
{
    while (parents[member] != member) {
        parents[member] = parents[parents[member]];
        member = parents[member];
    }
    return member;
}

static inline void mb_set_join(uint32_t *parents, uint32_t a, uint32_t b)
{
    a = mb_set_root(parents, a);
    b = mb_set_root(parents, b);
    parents[a > b ? a : b] = a > b ? b : a;
}

#endif
