/* The rotations that take a set of points nearly to itself: those of a turned part about its axis,
 * or those of a subdivided icosahedron or cube.
 *
 * The group is only a guess. What a bound may rest on is measured afterwards: the result stands for
 * a set that has the symmetry exactly, and says how far that is from the real points. */
#ifndef MB_SYMMETRY_H
#define MB_SYMMETRY_H

#include "base/core/quaternion.h"
#include "base/scan/axial.h"

typedef struct mb_symmetry {
    mb_quaternion *rotations; /* a group, to a few roundings; the identity comes first */
    size_t order;             /* 0 if none was found */

    /* After one translation, every rotation of each of these lies within `error` of a real point.
     * Real points that break the symmetry have no counterpart here. */
    mb_vec3 *points;
    size_t count;
    double error;
} mb_symmetry;

/* Takes the `count` points that `chosen` lists, or the first so many if it is NULL. The result is
 * in `units`, which give them a size near 1. Release it also if this fails. */
minbox_status mb_find_symmetry(const mb_job *job, const minbox_points *points,
                               const uint32_t *chosen, size_t count, const mb_local_units *units,
                               mb_symmetry *symmetry);

void mb_symmetry_release(const mb_job *job, mb_symmetry *symmetry);

enum { MB_MOST_CONE_SIDES = 8 };

/* A cone that holds an image of every direction, as the inward normals of its sides. Returns how
 * many. */
size_t mb_fundamental_cone(const mb_symmetry *symmetry, mb_vec3 normals[MB_MOST_CONE_SIDES]);

#endif
