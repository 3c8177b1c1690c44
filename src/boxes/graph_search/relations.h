/* Which features can touch a box together (Jylänki, sections 3.1 to 3.4). Two are antipodal if they
 * can lie on opposite faces of a box, and sidepodal if on adjacent faces. */
#ifndef MB_GRAPH_SEARCH_RELATIONS_H
#define MB_GRAPH_SEARCH_RELATIONS_H

#include "convex/gauss_sphere/gauss_sphere.h"

/* A cosine, or a length on a polytope of size 1, that is only the rounding of its own arithmetic.
 * A contact this near the end of an arc is left to the search of the face that lies there. */
#define MB_FACE_MARGIN (4 * MB_EPSILON)

/* Does the arc meet the great circle about `axis`? A negative margin asks for a clear crossing. */
static inline bool mb_arc_meets_circle(const mb_arc *arc, mb_vec3 axis, double margin)
{
    const double first = mb_dot(arc->ends[0], axis);
    const double second = mb_dot(arc->ends[1], axis);
    return mb_min(first, second) <= margin && mb_max(first, second) >= -margin;
}

/* The axis or its opposite, whichever is on the side of the arc. */
static inline mb_vec3 mb_arc_outward(const mb_arc *arc, mb_vec3 axis)
{
    return mb_scale(axis, copysign(1, mb_dot(axis, arc->middle)));
}

bool mb_vertex_is_antipodal(const mb_gauss_sphere *sphere, uint32_t vertex, const mb_arc *arc);
bool mb_arcs_are_antipodal(const mb_arc *a, const mb_arc *b);

/* The normal on `edge` of the two parallel planes that rest on it and on an antipodal edge. Returns
 * false if either plane also holds a face, or the edges are parallel and so fix no normal. */
bool mb_antipodal_direction(const mb_gauss_sphere *sphere, uint32_t edge, uint32_t opposite,
                            mb_vec3 *direction);

#endif
