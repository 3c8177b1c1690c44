/* The steps from points to a polytope, for this module only.
 *
 * The points are rounded to a grid as fine as their own last bits. Qhull triangulates their hull,
 * and the result is mended until it is exactly convex there (star.h). Only then do tolerances come
 * in, to drop vertices and to join triangles. Neither of these can break the topology, and
 * triangles that do not join cleanly stay as they are. */
#ifndef MB_HULL_MESH_H
#define MB_HULL_MESH_H

#include "base/search/search.h"
#include "convex/hull/grid.h"
#include "convex/hull/hull.h"

#define MB_NO_INDEX UINT32_MAX

/* Side k runs from corner k to the next, anticlockwise from outside. */
typedef struct mb_triangle {
    uint32_t corners[3];
    uint32_t neighbours[3]; /* the triangle across each side */
    mb_vec3 normal;         /* mb_grid_normal() of the corners */
} mb_triangle;

typedef struct mb_mesh {
    mb_vec3 *points; /* on the grid */
    size_t *sources;
    uint32_t point_count;
    mb_vec3 center;   /* the grid's origin, in the input's units */
    double scale;     /* from the input's units to the polytope's */
    mb_vec3 spacing;  /* of the grid along each axis, in the polytope's units */
    double tolerance; /* points this near a plane or a line lie on it, in the same units */

    mb_job *cancellable; /* the job itself if a cancellation may leave no triangles, or else NULL */

    mb_triangle *triangles;
    uint32_t triangle_count;
    mb_hull_origin origin;
    uint32_t *patches; /* per triangle: the one whose plane it shares, which is its own patch */
} mb_mesh;

/* Reports progress to a job that may be cancelled, if there is one. */
static inline bool mb_poll_cancellation(mb_job *cancellable)
{
    return cancellable != NULL &&
           !mb_job_spend(cancellable, 0, mb_share_of_work_limit(cancellable)) &&
           cancellable->stopped == MINBOX_CANCELLED;
}

static inline double mb_distance_to_segment(mb_vec3 point, mb_vec3 start, mb_vec3 end)
{
    const mb_vec3 along = mb_sub(end, start);
    const mb_vec3 offset = mb_sub(point, start);
    const double share = mb_min(mb_max(mb_dot(offset, along) / mb_dot(along, along), 0), 1);
    return mb_length(mb_add_scaled(offset, along, -share));
}

static inline uint32_t mb_next_corner(uint32_t corner)
{
    return corner == 2 ? 0 : corner + 1;
}

static inline uint32_t mb_corner_at(const mb_triangle *triangle, uint32_t point)
{
    return triangle->corners[0] == point ? 0 : triangle->corners[1] == point ? 1 : 2;
}

/* The corner of the neighbour across a side that is not on that side. */
static inline uint32_t mb_mesh_point_across(const mb_mesh *mesh, const mb_triangle *triangle,
                                            uint32_t side)
{
    const mb_triangle *other = &mesh->triangles[triangle->neighbours[side]];
    return other->corners[mb_next_corner(mb_corner_at(other, triangle->corners[side]))];
}

/* A point, and a triangle's normal at twice the length of its area, in the polytope's units. */
static inline mb_vec3 mb_mesh_position(const mb_mesh *mesh, uint32_t point)
{
    const mb_vec3 p = mesh->points[point];
    return (mb_vec3){p.x * mesh->spacing.x, p.y * mesh->spacing.y, p.z * mesh->spacing.z};
}

static inline mb_vec3 mb_mesh_normal(const mb_mesh *mesh, uint32_t triangle)
{
    const mb_vec3 n = mesh->triangles[triangle].normal;
    const mb_vec3 s = mesh->spacing;
    return (mb_vec3){n.x * (s.y * s.z), n.y * (s.z * s.x), n.z * (s.x * s.y)};
}

/* Copies the valid ones among the chosen points, or among all if `chosen` is NULL, with room for
 * two more. They keep the input's coordinates until mb_mesh_snap(). The mesh starts zeroed. */
minbox_status mb_mesh_gather(const mb_job *job, const minbox_points *points,
                             const mb_selection *chosen, mb_mesh *mesh);

/* Lays the finest grid that holds the points, and moves them onto it. */
void mb_mesh_snap(mb_mesh *mesh, const mb_span *span);

/* The grid point nearest an input point that lies within the grid. */
static inline mb_vec3 mb_mesh_grid_point(const mb_mesh *mesh, mb_vec3 point)
{
    const mb_vec3 p = mb_scale(mb_sub(point, mesh->center), mesh->scale);
    return mb_grid_round(
        (mb_vec3){p.x / mesh->spacing.x, p.y / mesh->spacing.y, p.z / mesh->spacing.z});
}

void mb_mesh_release_triangles(const mb_job *job, mb_mesh *mesh);
void mb_mesh_release(const mb_job *job, mb_mesh *mesh);

/* Fills in the triangles of the exact hull, or leaves none if all the points lie in one plane. */
minbox_status mb_mesh_triangulate(const mb_job *job, mb_mesh *mesh);

/* Groups the triangles into connected patches that are flat to the tolerance. */
minbox_status mb_mesh_find_patches(const mb_job *job, mb_mesh *mesh);

/* One side of one triangle. */
typedef struct mb_side {
    uint32_t triangle, corner;
} mb_side;

static inline uint32_t mb_side_start(const mb_mesh *mesh, mb_side side)
{
    return mesh->triangles[side.triangle].corners[side.corner];
}

static inline uint32_t mb_side_end(const mb_mesh *mesh, mb_side side)
{
    return mesh->triangles[side.triangle].corners[mb_next_corner(side.corner)];
}

static inline uint32_t mb_side_patch_across(const mb_mesh *mesh, mb_side side)
{
    return mesh->patches[mesh->triangles[side.triangle].neighbours[side.corner]];
}

static inline bool mb_side_is_border(const mb_mesh *mesh, mb_side side)
{
    return mb_side_patch_across(mesh, side) != mesh->patches[side.triangle];
}

/* The side that follows along the border of the same patch. */
mb_side mb_next_border(const mb_mesh *mesh, mb_side side);

/* Per point, the number of borders that meet there. NULL if memory runs out. */
uint32_t *mb_mesh_count_borders(const mb_job *job, const mb_mesh *mesh);

/* If some vertices lie inside a patch, along an edge or on top of another, leaves only the others
 * in `points`. The triangles are then out of date. */
minbox_status mb_mesh_prune(const mb_job *job, mb_mesh *mesh, bool *has_changed);

/* Fills in the polytope's counts, sources, graph and faces, and leaves out its coordinates. */
minbox_status mb_mesh_to_polytope(const mb_job *job, mb_mesh *mesh, mb_polytope *polytope);

#endif
