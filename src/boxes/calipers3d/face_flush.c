/* The heuristic that O'Rourke's paper refutes: lay a side of the box on each face of the hull in
 * turn. A regular tetrahedron gets twice the least volume. */
#include "boxes/calipers3d/searches.h"

#include "convex/calipers2d/calipers2d.h"

/* Projecting this many takes about as long as a step of O'Rourke's search. */
static const uint32_t vertices_per_step = 4;

static minbox_status try_face(const mb_job *job, const void *context, uint64_t face,
                              mb_round_findings *findings)
{
    const mb_polytope *polytope = context;
    const minbox_points vertices = mb_vec3_points(polytope->vertices, polytope->vertex_count);
    mb_scored_box box;
    MB_TRY(mb_best_box_about(job, &vertices, polytope->normals[face], &box));
    mb_keep_better_box(&findings->best, &box);
    findings->work += polytope->vertex_count / vertices_per_step;
    return MINBOX_OK;
}

minbox_status mb_search_faces(mb_job *job, const mb_polytope *polytope, mb_proposal *proposal)
{
    mb_round_findings all = {.best = mb_no_box()};
    MB_TRY(mb_run_rounds(job, NULL, polytope->face_count, try_face, polytope, &all));
    proposal->frame = all.best.frame;
    return MINBOX_OK;
}
