#include "boxes/graph_search/relations.h"

/* Is the vertex lowest along some direction between two that are at most a quarter turn apart? Each
 * neighbour rules out one end of the range. It must lie lower by more than `noise` to do so. */
static bool is_lowest_between(const mb_polytope *polytope, uint32_t vertex, mb_vec3 from,
                              mb_vec3 to, double noise)
{
    double first = 0;
    double last = 1;
    for (uint32_t k = polytope->neighbour_starts[vertex];
         k < polytope->neighbour_starts[vertex + 1] && first <= last; ++k) {
        const mb_vec3 step =
            mb_sub(polytope->vertices[polytope->neighbours[k]], polytope->vertices[vertex]);
        const double rise_from = mb_dot(step, from) + noise;
        const double rise_to = mb_dot(step, to) + noise;
        if (rise_from < 0 && rise_to < 0) {
            return false;
        }
        if (rise_from < 0) {
            first = mb_max(first, rise_from / (rise_from - rise_to));
        } else if (rise_to < 0) {
            last = mb_min(last, rise_from / (rise_from - rise_to));
        }
    }
    return first <= last;
}

bool mb_vertex_is_antipodal(const mb_gauss_sphere *sphere, uint32_t vertex, const mb_arc *arc)
{
    /* A merged face is flat only to the rounding of the input's coordinates. */
    const mb_polytope *polytope = sphere->polytope;
    const double noise = MB_TIE_MARGIN + 2 * polytope->tolerance;
    if (arc->half_angle <= MB_PI / 4) {
        return is_lowest_between(polytope, vertex, arc->ends[0], arc->ends[1], noise);
    }
    return is_lowest_between(polytope, vertex, arc->ends[0], arc->middle, noise) ||
           is_lowest_between(polytope, vertex, arc->middle, arc->ends[1], noise);
}

bool mb_arcs_are_antipodal(const mb_arc *a, const mb_arc *b)
{
    if (mb_length(mb_cross(a->pole, b->pole)) <= MB_TIE_MARGIN) {
        /* The arcs share a great circle, and the planes hinge over the part that they share. */
        const double apart = atan2(mb_dot(b->middle, a->tangent), -mb_dot(b->middle, a->middle));
        return fabs(apart) <= a->half_angle + b->half_angle + MB_TIE_MARGIN;
    }
    /* Test the arcs' ends, since the error in a short edge's direction can exceed its arc's
     * length. */
    mb_vec3 normal;
    return mb_arc_meets_circle(a, b->pole, MB_TIE_MARGIN) &&
           mb_arc_meets_circle(b, a->pole, MB_TIE_MARGIN) &&
           mb_common_normal(a->pole, b->pole, &normal) &&
           mb_dot(mb_arc_outward(a, normal), b->middle) <= 0;
}

static bool clearly_crosses(const mb_gauss_sphere *sphere, uint32_t edge, uint32_t other)
{
    const mb_polytope *polytope = sphere->polytope;
    const uint32_t *ends = polytope->edges[other].vertices;
    const mb_vec3 along = mb_sub(polytope->vertices[ends[1]], polytope->vertices[ends[0]]);
    return mb_arc_meets_circle(&sphere->arcs[edge], along, -MB_FACE_MARGIN);
}

bool mb_antipodal_direction(const mb_gauss_sphere *sphere, uint32_t edge, uint32_t opposite,
                            mb_vec3 *direction)
{
    const mb_arc *arc = &sphere->arcs[edge];
    if (!clearly_crosses(sphere, edge, opposite) || !clearly_crosses(sphere, opposite, edge) ||
        !mb_common_normal(arc->pole, sphere->arcs[opposite].pole, direction)) {
        return false;
    }
    *direction = mb_arc_outward(arc, *direction);
    return true;
}
