/* The plan of a search: descend to a first box, and then run stages until one closes the gap
 * between the best box and the lower bound. Most inputs need only the first stage. */
#include "boxes/rotation_search/stages.h"

/* A round shape touches its near-optimal boxes almost everywhere, so the working set would grow for
 * a long time. It gets every point that may lie on the hull instead. */
static minbox_status complete_if_round(mb_box_search *state)
{
    if (!mb_working_set_is_too_large(&state->set, state->hints->is_sample)) {
        return MINBOX_OK;
    }
    state->hints->is_round = true;
    if (state->hints->is_sample) {
        return MINBOX_OK;
    }
    MB_TRY(mb_working_set_complete(&state->set));
    return mb_descend_from(state, state->best.frame);
}

static minbox_status search_unless_round(mb_box_search *state)
{
    return state->hints->is_round && state->set.is_complete ? MINBOX_OK
                                                            : mb_search_at_length(state);
}

/* The search of a sample gives up on a hard shape, and its caller then searches all the points. */
static bool is_finished(const mb_box_search *state)
{
    return state->converged || state->job->stopped != MINBOX_OK ||
           mb_sample_is_abandoned(state->hints, state->job);
}

static minbox_status run_stages(mb_box_search *state)
{
    static minbox_status (*const stages[])(mb_box_search *) = {
        mb_search_briefly,     /* settles most shapes */
        search_unless_round,   /* settles those with a valley of near ties */
        complete_if_round,     /* for the stages below */
        mb_search_by_outline,  /* settles discs, lenses and flat cones */
        mb_search_by_symmetry, /* settles turned parts and regular balls */
        mb_search_at_length,   /* settles any shape, unless the work limit comes near */
        mb_search_loosely,     /* then at least gives a useful bound */
    };
    for (size_t k = 0; k < sizeof stages / sizeof *stages && (k == 0 || !is_finished(state)); ++k) {
        MB_TRY(stages[k](state));
    }
    return MINBOX_OK;
}

minbox_status mb_search_rotations(mb_job *job, const minbox_points *points, const mb_span *span,
                                  const mb_box_problem *problem, mb_shape_hints *hints,
                                  mb_proposal *proposal)
{
    mb_box_search state = {.job = job, .problem = problem, .hints = hints};
    minbox_status status = mb_box_search_init(&state, points, span);
    if (status == MINBOX_OK) {
        status = run_stages(&state);
    }
    if (status == MINBOX_OK) {
        proposal->frame = hints->frame = state.best.frame;
        proposal->lower_bound = mb_final_bound(&state);
        proposal->converged = state.converged;
        proposal->rank = span->rank;
        /* Unless the job stopped first, the working set holds the best box's contacts. */
        proposal->has_center = !state.set.is_complete && job->stopped == MINBOX_OK;
        if (proposal->has_center) {
            mb_vec3_store(mb_working_set_middle(&state.set, &state.best.frame),
                          proposal->box.center);
        }
        hints->has_frame = true;
    }
    mb_box_search_release(&state);
    return status;
}
