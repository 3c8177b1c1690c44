/* The normal diagram of J. O'Rourke, "Finding Minimal Enclosing Boxes" (1985), section 3. */
#include "convex/gauss_sphere/gauss_sphere.h"

static mb_arc arc_of_edge(const mb_polytope *polytope, const mb_edge *edge)
{
    mb_arc arc = {.ends = {polytope->normals[edge->faces[0]], polytope->normals[edge->faces[1]]}};
    const mb_vec3 along =
        mb_sub(polytope->vertices[edge->vertices[1]], polytope->vertices[edge->vertices[0]]);
    const mb_frame start = mb_frame_from(along, arc.ends[0]);
    const mb_vec3 end = mb_to_frame(&start, arc.ends[1]);
    /* Rounding can give the sine the wrong sign at either extreme, a flat edge or a knife's. */
    arc.half_angle = atan2(fabs(end.z), end.y) / 2;
    arc.half_sine = sin(arc.half_angle);
    arc.pole = start.axes[0];
    arc.middle = mb_from_frame(&start, (mb_vec3){0, cos(arc.half_angle), arc.half_sine});
    arc.tangent = mb_cross(arc.pole, arc.middle);
    return arc;
}

minbox_status mb_gauss_sphere_build(const mb_job *job, const mb_polytope *polytope,
                                    mb_gauss_sphere *sphere)
{
    sphere->polytope = polytope;
    sphere->arcs = mb_alloc(job, polytope->edge_count, sizeof *sphere->arcs);
    if (sphere->arcs == NULL) {
        return MINBOX_ERROR_MEMORY;
    }
    for (uint32_t edge = 0; edge < polytope->edge_count; ++edge) {
        sphere->arcs[edge] = arc_of_edge(polytope, &polytope->edges[edge]);
    }
    return MINBOX_OK;
}

void mb_gauss_sphere_release(const mb_job *job, mb_gauss_sphere *sphere)
{
    mb_release(job, sphere->arcs);
    sphere->arcs = NULL;
}
