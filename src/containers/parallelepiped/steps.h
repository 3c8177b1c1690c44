/* A slab with unit normal n and width w stands as the vector n / w. Three slabs then enclose the
 * volume 1 / |determinant|. That is linear in each vector, so the best three are vertices of the
 * convex body that all the vectors fill. */
#ifndef MB_PARALLELEPIPED_STEPS_H
#define MB_PARALLELEPIPED_STEPS_H

#include "convex/hull/hull.h"

typedef struct mb_slab_list {
    mb_vec3 *vectors; /* release them with mb_release() */
    size_t count, capacity;
} mb_slab_list;

/* Lists those vertices, one of each opposite pair, for a polytope of rank 3 without sharp edges.
 * They are the slabs that rest on a face and a vertex, or on two edges. The list starts zeroed, and
 * is incomplete if the job stops. */
minbox_status mb_list_slabs(mb_job *job, const mb_polytope *polytope, mb_slab_list *list);

/* As a share: a determinant that is larger by less than this counts as a tie. */
#define MB_TIED_DETERMINANT (64 * MB_EPSILON)

/* The three vectors whose determinant is largest in magnitude. No three have one above `most`,
 * also if the job stops. It overwrites the list. */
minbox_status mb_largest_determinant(mb_job *job, mb_slab_list *list, mb_frame *best, double *most);

#endif
