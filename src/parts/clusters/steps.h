/* What the files of this module share. */
#ifndef MB_CLUSTERS_STEPS_H
#define MB_CLUSTERS_STEPS_H

#include "base/core/hash.h"
#include "parts/clusters/clusters.h"

/* A point's spacing is the distance to the last of a number of its nearest neighbours. */
enum { MB_FEWEST_NEIGHBOURS = 8, MB_MOST_NEIGHBOURS = 16 };

typedef struct mb_spacing {
    size_t neighbours;
    double median; /* in the tree's units */
} mb_spacing;

/* Finds the median, and lowers the number of neighbours in a small set. Repeats must be marked. */
minbox_status mb_measure_spacing(const mb_job *job, const mb_point_tree *tree, mb_spacing *spacing);

typedef enum mb_surroundings {
    MB_REPEAT,         /* another point stands for its position */
    MB_DENSE,          /* its spacing is at most twice the median */
    MB_OFF_SURFACE,    /* it is more, and more than twice its last neighbour's */
    MB_SPARSE_SURFACE, /* the neighbours are about as sparse, and form a sheet */
    MB_SPARSE
} mb_surroundings;

/* For a point of the tree that is no repeat. Unless it is dense, this also writes its spacing, or
 * that of the surface which it is off. */
mb_surroundings mb_survey_point(const mb_point_tree *tree, const mb_spacing *spacing, size_t index,
                                double *own);

/* Joins two points if they are within the gaps of both, whose squares are in the tree's order. Each
 * point of the input gets the index of one that stands for its cluster. */
minbox_status mb_link_points(mb_job *job, const mb_point_tree *tree, const double *squared_gaps,
                             uint32_t *roots);

/* As mb_find_clusters(), with the wider gaps that suit strays. Also writes each point's
 * mb_surroundings. With a given gap, each point is MB_DENSE. */
minbox_status mb_cluster_for_strays(mb_job *job, const minbox_points *points, double *gap,
                                    uint32_t *roots, uint8_t *surroundings);

/* Gives each point the index of one that stands for all at its position, to rounding. */
minbox_status mb_weld_points(mb_job *job, const mb_surface *surface, uint32_t *roots);

/* `labels` gives each triangle's shell, a connected piece of the surface, as a number below
 * `label_count`. For each label in use, `owners` gets that of the shell whose cavity it is, or else
 * its own. Unless they `are_closed`, each shell is tested for that. */
minbox_status mb_find_cavities(mb_job *job, const mb_surface *surface, const uint32_t *labels,
                               size_t label_count, bool are_closed, uint32_t *owners);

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
