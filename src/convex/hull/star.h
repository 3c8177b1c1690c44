/* The steps of mb_mesh_triangulate(), for this module only. */
#ifndef MB_HULL_STAR_H
#define MB_HULL_STAR_H

#include "convex/hull/mesh.h"

/* Qhull adds so many vertices in some tens of milliseconds. */
enum { MB_VERTICES_PER_POLL = 4096 };

/* The view from a grid point well inside the hull. */
typedef struct mb_star {
    mb_vec3 hub;
    mb_frame
        rows; /* from grid steps to coordinates in which the hull is about 1 in size all round */
    double aspect; /* how much that magnifies rounding */
} mb_star;

static inline mb_vec3 mb_star_ray(const mb_star *star, mb_vec3 point)
{
    return mb_to_frame(&star->rows, mb_sub(point, star->hub));
}

/* With the exact sign: positive if the triangle turns its inner side to the hub. */
static inline double mb_star_turn(const mb_star *star, mb_vec3 a, mb_vec3 b, mb_vec3 c)
{
    return -mb_grid_orientation(a, b, c, star->hub);
}

/* The next number from 0 to 1 of a fixed sequence, by Knuth's multiplier for 64 bits. */
static inline double mb_next_share(uint64_t *state)
{
    *state = *state * 6364136223846793005U + 1;
    return (double)(*state >> 32) * 0x1p-32;
}

/* A triangle that has gone keeps its place in the array until mb_mesh_insert() closes the gaps. */
static inline bool mb_is_gap(const mb_triangle *triangle)
{
    return triangle->corners[0] == MB_NO_INDEX;
}

/* Fills in Qhull's triangles, or leaves none if it fails or is cancelled. */
minbox_status mb_mesh_by_qhull(const mb_job *job, const mb_star *star, mb_mesh *mesh);

/* Checks the triangles with exact signs and flips away their dents, which can leave gaps and drop
 * vertices. Leaves a convex surface around the hub, or no triangles. */
minbox_status mb_mesh_mend(const mb_job *job, const mb_star *star, mb_mesh *mesh);

/* Extends a convex surface to the hull of all the points. `seen` has, per point, a triangle that it
 * lies strictly above, or MB_NO_INDEX if there is none. */
minbox_status mb_mesh_insert(const mb_job *job, const uint32_t *seen, mb_mesh *mesh);

/* Four points far apart, of which the last lies below the triangle of the others. False if all the
 * points lie in one plane. */
bool mb_mesh_find_tetrahedron(const mb_mesh *mesh, uint32_t corners[4]);

/* The last resort: inserts all the points into that tetrahedron. Leaves no triangles if there is
 * none. */
minbox_status mb_mesh_exactly(const mb_job *job, mb_mesh *mesh);

#endif
