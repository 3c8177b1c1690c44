/* Which search serves which options, and what they share: the hull and flat input. */
#include "boxes/calipers3d/searches.h"

#include "convex/calipers2d/calipers2d.h"

static minbox_status search_hull(mb_job *job, const minbox_points *points,
                                 const mb_polytope *polytope, mb_proposal *proposal,
                                 mb_tied_frames *ties)
{
    const mb_span *span = &polytope->span;
    if (span->rank < 3) {
        MB_TRY(mb_propose_flat(job, points, span, proposal));
        return ties == NULL || span->rank < 2
                   ? MINBOX_OK
                   : mb_find_ties_about(job, points, span, &proposal->frame, ties);
    }
    proposal->rank = span->rank;
    return job->options.method == MINBOX_METHOD_FACE_FLUSH
               ? mb_search_faces(job, polytope, proposal)
               : mb_search_edge_pairs(job, polytope, proposal, ties);
}

minbox_status mb_propose_with_ties(mb_job *job, const minbox_points *points, mb_proposal *proposal,
                                   mb_tied_frames *ties)
{
    if (mb_has_up(&job->options)) {
        return mb_search_upright(job, points, proposal, ties);
    }
    mb_polytope polytope;
    MB_TRY(mb_polytope_build(job, points, &polytope));
    const minbox_status status = search_hull(job, points, &polytope, proposal, ties);
    mb_polytope_release(job, &polytope);
    return status;
}

static minbox_status propose(mb_job *job, const minbox_points *points, mb_proposal *proposal)
{
    return mb_propose_with_ties(job, points, proposal, NULL);
}

/* The searches are exact whatever the tolerance, which only says what ties. */
#define TIE_TOLERANCE 1e-10

/* Worth about a minute. */
#define WORK_LIMIT 1000000000U

static const mb_box_method orourke = {.id = MINBOX_METHOD_OROURKE,
                                      .serves = MB_SERVES_TOLERANCE,
                                      .default_tolerance = TIE_TOLERANCE,
                                      .default_work_limit = WORK_LIMIT,
                                      .is_exact = true,
                                      .propose = propose};

static const mb_box_method face_flush = {.id = MINBOX_METHOD_FACE_FLUSH,
                                         .serves = MB_SERVES_OBJECTIVE,
                                         .default_work_limit = WORK_LIMIT,
                                         .propose = propose};

static const mb_box_method upright = {.id = MINBOX_METHOD_CERTIFIED,
                                      .serves =
                                          MB_SERVES_OBJECTIVE | MB_SERVES_TOLERANCE | MB_SERVES_UP,
                                      .default_tolerance = TIE_TOLERANCE,
                                      .default_work_limit = WORK_LIMIT,
                                      .is_exact = true,
                                      .propose = propose};

const mb_box_method *mb_calipers3d_method(const minbox_options *options)
{
    switch (options->method) {
    case MINBOX_METHOD_DEFAULT:
    case MINBOX_METHOD_CERTIFIED:
        return mb_has_up(options) ? &upright : NULL;
    case MINBOX_METHOD_OROURKE:
        return mb_has_up(options) ? &upright : &orourke;
    case MINBOX_METHOD_FACE_FLUSH:
        return &face_flush;
    default:
        return NULL;
    }
}
