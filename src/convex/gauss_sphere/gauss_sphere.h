/* A polytope's normal diagram, and the frames that contact edges fix. */
#ifndef MB_GAUSS_SPHERE_H
#define MB_GAUSS_SPHERE_H

#include "base/core/core.h"
#include "convex/hull/hull.h"

/* ---- Frames from contacts. An edge is a direction of any length; a zero edge fixes nothing. Each
 * axis is perpendicular to its edges to a few MB_EPSILON, however badly the edges fix it. The signs
 * of the axes mean nothing. */

/* The frames whose axis i is perpendicular to edges[i]. Returns how many there are, from 0 to 2.
 * Edges that leave the frame free to turn give none, or any of the frames that serve. */
int mb_frames_from_three_edges(const mb_vec3 edges[3], mb_frame frames[2]);

/* The frame whose axis 0 is perpendicular to `first` and `second`, and axis 1 to `other`. Returns
 * false if the edges do not fix one: the first two are parallel, or `other` runs along axis 0. */
bool mb_frame_from_two_and_one(mb_vec3 first, mb_vec3 second, mb_vec3 other, mb_frame *frame);

/* A unit vector perpendicular to two unit vectors. Their plain cross product is not, if they are
 * nearly parallel. Returns false if they are parallel to rounding, or one is zero. */
bool mb_common_normal(mb_vec3 a, mb_vec3 b, mb_vec3 *normal);

/* ---- The normal diagram: each direction on the unit sphere belongs to the feature that is
 * farthest along it. A face is a point, its normal. An edge is an arc, and a vertex is the convex
 * region within its edges' arcs. A direction leaves vertex v's region for a neighbour w's where its
 * dot product with w - v turns positive. */

/* The normals of the planes that rest on an edge. They turn anticlockwise about `pole`, by less
 * than a half turn, from ends[0] through `middle` to ends[1]. On a thin polytope the ends can be
 * opposite to rounding, so points between them are best made from `middle` and `tangent`. */
typedef struct mb_arc {
    mb_vec3 ends[2]; /* the normals of the edge's faces[0] and faces[1] */
    mb_vec3 pole;    /* unit, from the edge's vertices[0] to its vertices[1] */
    mb_vec3 middle;  /* unit, perpendicular to the pole */
    mb_vec3 tangent; /* pole x middle */
    double half_angle;
    double half_sine; /* its sine */
} mb_arc;

typedef struct mb_gauss_sphere {
    const mb_polytope *polytope; /* borrowed */
    mb_arc *arcs;                /* per edge */
} mb_gauss_sphere;

/* For a polytope of rank 3. */
minbox_status mb_gauss_sphere_build(const mb_job *job, const mb_polytope *polytope,
                                    mb_gauss_sphere *sphere);

/* Also fine on a diagram that is zeroed, or whose build failed. */
void mb_gauss_sphere_release(const mb_job *job, mb_gauss_sphere *sphere);

/* A cosine within which a near miss on the diagram counts as a tie: the rounding of its normals. */
#define MB_TIE_MARGIN (64 * MB_EPSILON)

/* Those frames of mb_frames_from_three_edges() whose box rests on the edges: arcs[i] holds axis i
 * or its opposite. */
int mb_frames_on_three_arcs(const mb_arc *const arcs[3], mb_frame frames[2]);

/* Is some normal of one arc perpendicular to some normal of the other, to within a cosine of
 * `margin`? Then the two edges can lie on adjacent faces of a box. The cosine is bilinear in the
 * ends, so its signs at the four pairs of ends decide (Jylänki, section 3.3). */
static inline bool mb_arcs_are_sidepodal(const mb_arc *a, const mb_arc *b, double margin)
{
    const double c00 = mb_dot(a->ends[0], b->ends[0]);
    const double c01 = mb_dot(a->ends[0], b->ends[1]);
    const double c10 = mb_dot(a->ends[1], b->ends[0]);
    const double c11 = mb_dot(a->ends[1], b->ends[1]);
    return mb_min(mb_min(c00, c01), mb_min(c10, c11)) <= margin &&
           mb_max(mb_max(c00, c01), mb_max(c10, c11)) >= -margin;
}

#endif
