/* What the files of this module share. */
#ifndef MB_CLUSTERS_STEPS_H
#define MB_CLUSTERS_STEPS_H

#include "clusters/clusters.h"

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

/* Spreads every bit of a key over the high bits of the result. The factor is 2^64 over the golden
 * ratio. */
static inline uint64_t mb_hash(uint64_t key)
{
    const uint64_t factor = UINT64_C(0x9E3779B97F4A7C15);
    key = (key ^ (key >> 32)) * factor;
    return (key ^ (key >> 29)) * factor;
}

static inline uint64_t mb_position_hash(mb_vec3 at)
{
    const double coordinates[3] = {at.x + 0.0, at.y + 0.0, at.z + 0.0}; /* -0 + 0 is 0 */
    uint64_t bits[3];
    memcpy(bits, coordinates, sizeof bits);
    return mb_hash(mb_hash(mb_hash(bits[0]) + bits[1]) + bits[2]);
}

#endif
