/* What the files of this module share. */
#ifndef MB_SYMMETRY_STEPS_H
#define MB_SYMMETRY_STEPS_H

#include "containers/symmetry/symmetry.h"

/* For a set of a size near 1: points this close count as one. It allows for floats far from the
 * origin and for six printed digits, and is well below the spacing of a fine mesh. */
#define MB_SAME_POINT 0x1p-17

#define MB_NO_POINT UINT32_MAX

/* Distinct points, hashed by their place in a grid. */
typedef struct mb_point_grid {
    mb_vec3 *points;
    uint32_t count;
    uint32_t *firsts, *nexts; /* the lists of points with one hash */
    uint32_t hash_mask;
} mb_point_grid;

/* An empty set with room for so many points. Release it also if this fails. */
minbox_status mb_point_grid_init(const mb_job *job, size_t capacity, mb_point_grid *set);
void mb_point_grid_release(const mb_job *job, mb_point_grid *set);

/* Does nothing if the set has the point, or is crowded around it. */
void mb_point_grid_add(mb_point_grid *set, mb_vec3 point);

/* The index of the point, or MB_NO_POINT. */
uint32_t mb_point_grid_find(const mb_point_grid *set, mb_vec3 point);

/* Fills in the rotations and the order, if a group suggests itself, and gives their centre. */
minbox_status mb_guess_group(const mb_job *job, const mb_vec3 *points, size_t count,
                             mb_symmetry *symmetry, mb_vec3 *center);

/* The rotation by k / n of a full turn about a unit axis, for k < n. */
mb_quaternion mb_turn_about(mb_vec3 axis, size_t k, size_t n);

/* The same as mb_guess_group(), for points on a sphere about `center` that favour no axis. */
minbox_status mb_guess_polyhedral_group(const mb_job *job, const mb_point_grid *sphere,
                                        mb_vec3 center, mb_symmetry *symmetry);

#endif
