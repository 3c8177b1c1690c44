/* The convex hull in space, as a polytope with adjacency. Qhull stays behind this header. */
#ifndef MB_HULL_H
#define MB_HULL_H

#include "base/core/core.h"
#include "base/scan/scan.h"

typedef struct mb_edge {
    uint32_t vertices[2];
    uint32_t
        faces[2]; /* seen from outside, faces[0] is on the left of vertices[0] -> vertices[1] */
} mb_edge;

/* What became of Qhull's triangles, from best to worst. */
typedef enum mb_hull_origin {
    MB_HULL_UNCHANGED,
    MB_HULL_MENDED, /* edges were flipped, or vertices removed or added */
    MB_HULL_REBUILT /* Qhull failed, or its triangles could not be mended */
} mb_hull_origin;

/* Coplanar faces are merged, so a face is a polygon and no edge is flat.
 * Below rank 3 there are only vertices: in order around the polygon at rank 2. */
typedef struct mb_polytope {
    mb_span span; /* of the input; holds the rank */
    double scale; /* a power of two: vertices[v] = (input point - span.center) * scale, of size 1 */
    /* The rounding of the input, in the vertices' units. A face's plane supports the vertices, and
     * its own lie no deeper than this. Where noise of about this size leaves no clean polygon, the
     * triangles stay, and their edges are nearly flat. */
    double tolerance;
    double overhang; /* how far an input point can lie outside; if flat, within the plane */
    uint32_t vertex_count, edge_count, face_count;
    mb_hull_origin origin; /* the worst of the rounds of pruning */

    mb_vec3 *vertices;
    size_t *sources; /* each vertex's index in the input */

    /* Vertex v has the entries from neighbour_starts[v] to before neighbour_starts[v + 1]. */
    uint32_t *neighbour_starts;
    uint32_t *neighbours;      /* the vertex at the other end */
    uint32_t *neighbour_edges; /* the edge that leads there */

    mb_edge *edges;

    /* Likewise for face f, anticlockwise from outside. An edge leaves the vertex that it lies
     * beside. */
    uint32_t *face_starts;
    uint32_t *face_vertices;
    uint32_t *face_edges;
    mb_vec3 *normals; /* per face: unit, outward */
} mb_polytope;

/* For any points in the plane or in space, which it checks as mb_scan_span() does. */
minbox_status mb_polytope_build(const mb_job *job, const minbox_points *points,
                                mb_polytope *polytope);

/* Also fine on a polytope that is zeroed, or whose build failed. */
void mb_polytope_release(const mb_job *job, mb_polytope *polytope);

/* The vertex farthest along `direction`, by climbing the graph from `start`. Rank 3 only.
 * It crosses near ties, so the result is short by a few times the tolerance at most. */
uint32_t mb_polytope_climb(const mb_polytope *polytope, mb_vec3 direction, uint32_t start);

/* In the vertices' units. The area of a flat polytope is that of one side. */
void mb_polytope_measure(const mb_polytope *polytope, double *volume, double *area);

/* ---- Dropping interior points ---------------------------------------------------------------- */

/* Ascending indices into a view. Release them with mb_release(). */
typedef struct mb_selection {
    size_t *indices;
    size_t count;
} mb_selection;

typedef enum mb_dropping {
    /* Only points that are deeper inside than rounding. A convex shape that holds the others by its
     * `contains` test holds these too. A flat set has none. */
    MB_DROP_INTERIOR,
    /* Also points on the boundary, to rounding. A sieve then drops even its own corners. */
    MB_DROP_BOUNDARY
} mb_dropping;

/* The points in the plane or in space that may be hull vertices: all of a small set, and otherwise
 * about twenty times the hull of a twentieth of them. Takes about two passes, and a bit per point.
 * It does not check the points: those that are not finite or too large are always selected. */
minbox_status mb_hull_candidates(const mb_job *job, const minbox_points *points,
                                 mb_dropping dropping, mb_selection *candidates);

/* The same, but it reports progress as it goes, and selects every point once the job is cancelled.
 */
minbox_status mb_outer_points(mb_job *job, const minbox_points *points, mb_dropping dropping,
                              mb_selection *outer);

/* A quick test of points against the hull of some others. */
typedef struct mb_sieve mb_sieve;

/* From the chosen points, or all if `chosen` is NULL, leaving out any that is not finite or too
 * large. `workload` is about how many points will be tested, and sets the effort. `cancellable` is
 * NULL, or the job itself: a cancellation then leaves a sieve that drops nothing. */
minbox_status mb_sieve_build(const mb_job *job, mb_job *cancellable, const minbox_points *points,
                             const mb_selection *chosen, mb_dropping dropping, uint64_t workload,
                             mb_sieve **sieve);

/* NULL is allowed. */
void mb_sieve_release(const mb_job *job, mb_sieve *sieve);

/* The points that the sieve does not drop. A NULL sieve drops none. */
minbox_status mb_sieve_filter(const mb_job *job, const mb_sieve *sieve, const minbox_points *points,
                              mb_selection *passed);

/* The points that span the sieve's hull, as indices into the view that it was built from. They
 * include every vertex, however slight, and the extremes along the coordinate axes. */
const mb_selection *mb_sieve_corners(const mb_sieve *sieve);

/* The points at 0, step, 2 * step and so on. */
static inline minbox_points mb_every_nth_point(const minbox_points *points, size_t step)
{
    minbox_points sample = *points;
    sample.count = (points->count + step - 1) / step;
    sample.point_stride *= step;
    return sample;
}

/* Is the point finite and within MINBOX_MAX_COORDINATE? */
static inline bool mb_is_valid_point(mb_vec3 point)
{
    return fabs(point.x) <= MINBOX_MAX_COORDINATE && fabs(point.y) <= MINBOX_MAX_COORDINATE &&
           fabs(point.z) <= MINBOX_MAX_COORDINATE;
}

#endif
