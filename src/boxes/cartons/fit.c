/* One carton: the best pose in it, or the plainest that fits. */
#include "boxes/cartons/fitter.h"

#include "base/core/assert.h"
#include "base/core/vectors.h"
#include "boxes/rotation_search/rotation_search.h"
#include "containers/directions/width.h"
#include "convex/calipers2d/calipers2d.h"

/* As a share of the longest extent: what rounding can add to an extent. */
static const double extent_rounding = 16 * MB_EPSILON;

/* A carton's finite sides must be within this factor of each other, or its ratios could overflow.
 */
static const double widest_side_ratio = 1e50;

/* A verdict is sought at this relative tolerance first, and then at ever tighter ones. Most cartons
 * are far too large or too small, and a loose search shows that in a few cells. */
static const double loosest_tolerance = 0.25;
static const double tightening = 1.0 / 32;

bool mb_is_carton(const double sides[3])
{
    const double shortest = mb_min(sides[0], mb_min(sides[1], sides[2]));
    for (int i = 0; i < 3; ++i) {
        const bool is_in_range = sides[i] >= DBL_MIN && sides[i] <= MINBOX_MAX_COORDINATE &&
                                 sides[i] <= shortest * widest_side_ratio;
        if (!is_in_range && sides[i] != HUGE_VAL) {
            return false;
        }
    }
    return isfinite(shortest);
}

static bool is_upright(const mb_fitter *fitter)
{
    return mb_has_up(&fitter->job->options);
}

/* Deals a box's axes, longest first, to the carton's sides in the same order. */
static minbox_box along_carton(minbox_box sorted, const double sides[3])
{
    int shortest_first[3];
    mb_order_by_width(sides, shortest_first);
    mb_make_canonical(&sorted, false);
    minbox_box box = sorted;
    for (int k = 0; k < 3; ++k) {
        memcpy(box.axes[shortest_first[k]], sorted.axes[2 - k], sizeof box.axes[0]);
        box.extents[shortest_first[k]] = sorted.extents[2 - k];
    }
    return box;
}

/* A quarter turn about the third axis, up to the signs of the axes. */
static minbox_box turned_on_its_base(minbox_box box)
{
    mb_swap_n(box.axes[0], box.axes[1], 3);
    mb_swap_n(&box.extents[0], &box.extents[1], 1);
    return box;
}

static minbox_verdict judge(const mb_carton_fit *result, double tolerance)
{
    if (result->fit.scale <= 1 + tolerance) {
        return MINBOX_FIT_YES;
    }
    if (result->lower_bound > 1) {
        return MINBOX_FIT_NO;
    }
    /* Only rounding is left between a closed gap and the tolerance. */
    return result->converged ? MINBOX_FIT_YES : MINBOX_FIT_UNDECIDED;
}

/* Fills in the fit of a box whose axes run along the sides. The bound is already in the result. */
static void take_pose(const mb_fitter *fitter, const minbox_box *box, const double sides[3],
                      mb_carton_fit *result)
{
    minbox_fit *fit = &result->fit;
    *fit = (minbox_fit){.box = *box};
    mb_make_signs_canonical(&fit->box, is_upright(fitter));
    for (int i = 0; i < 3; ++i) {
        fit->scale = mb_max(fit->scale, box->extents[i] / sides[i]);
    }
    MB_ASSERT(result->lower_bound <= fit->scale);
    result->lower_bound = mb_min(result->lower_bound, fit->scale);
    fit->verdict = judge(result, fitter->job->options.tolerance);
}

/* ---- The best pose --------------------------------------------------------------------------- */

/* The calipers want finite sides. Beside one this much longer, only the other side counts. */
static minbox_status turn_upright(const mb_fitter *fitter, const double sides[2], mb_frame *frame,
                                  double extents[3])
{
    const mb_vec3 up = mb_vec3_load(fitter->job->options.up);
    const bool is_strip = isinf(sides[0]) || isinf(sides[1]);
    const double strip[2] = {isinf(sides[0]) ? widest_side_ratio : 1,
                             isinf(sides[1]) ? widest_side_ratio : 1};
    return mb_best_fit_about(fitter->job, fitter->points, up, is_strip ? strip : sides, frame,
                             extents);
}

static minbox_status propose_upright(const mb_fitter *fitter, const double sides[3],
                                     mb_proposal *proposal)
{
    mb_span span;
    double extents[3];
    MB_TRY(mb_scan_span(fitter->job, fitter->points, &span));
    MB_TRY(turn_upright(fitter, sides, &proposal->frame, extents));
    const double rounding = extent_rounding * mb_largest_magnitude(mb_vec3_load(extents));
    for (int i = 0; i < 3; ++i) {
        proposal->lower_bound = mb_max(proposal->lower_bound, (extents[i] - rounding) / sides[i]);
    }
    proposal->box = mb_scan_box(fitter->job, fitter->points, &proposal->frame);
    proposal->converged = true;
    proposal->rank = span.rank;
    return MINBOX_OK;
}

/* In sheet stock only the width counts. Every turn about its direction ties, so take the one that
 * wastes the least. */
static minbox_status propose_on_sheet(const mb_fitter *fitter, double thickness, double tolerance,
                                      mb_proposal *proposal)
{
    mb_span span;
    mb_narrowest narrowest;
    mb_scored_box flat;
    MB_TRY(mb_scan_span(fitter->job, fitter->points, &span));
    MB_TRY(mb_least_width(fitter->job, fitter->points, &span, tolerance, &narrowest));
    MB_TRY(mb_best_box_about(fitter->job, fitter->points, narrowest.direction, &flat));
    proposal->box = mb_scan_box(fitter->job, fitter->points, &flat.frame);
    const double rounding = extent_rounding * mb_max(span.extents[0], DBL_MIN);
    proposal->lower_bound = mb_max(narrowest.lower_bound - rounding, 0) / thickness;
    proposal->converged = narrowest.converged;
    proposal->rank = span.rank;
    return MINBOX_OK;
}

static minbox_status propose_free(const mb_fitter *fitter, const double sides[3], double tolerance,
                                  mb_proposal *proposal)
{
    int order[3];
    mb_order_by_width(sides, order);
    MB_TRY(isinf(sides[order[1]])
               ? propose_on_sheet(fitter, sides[order[0]], tolerance, proposal)
               : mb_certified_fit(fitter->job, fitter->points, sides, tolerance, proposal));
    proposal->box = along_carton(proposal->box, sides);
    return MINBOX_OK;
}

static minbox_status fit_to_tolerance(const mb_fitter *fitter, const double sides[3],
                                      double tolerance, mb_carton_fit *result)
{
    mb_proposal proposal = {0};
    MB_TRY(is_upright(fitter) ? propose_upright(fitter, sides, &proposal)
                              : propose_free(fitter, sides, tolerance, &proposal));
    const bool is_tight = is_upright(fitter) || tolerance <= fitter->job->options.tolerance;
    *result = (mb_carton_fit){.lower_bound = proposal.lower_bound,
                              .converged = proposal.converged && is_tight,
                              .rank = proposal.rank};
    take_pose(fitter, &proposal.box, sides, result);
    return MINBOX_OK;
}

/* Searches again, and keeps the better pose and the better bound of the two. */
static minbox_status improve(const mb_fitter *fitter, const double sides[3], double tolerance,
                             mb_carton_fit *result)
{
    const mb_carton_fit old = *result;
    MB_TRY(fit_to_tolerance(fitter, sides, tolerance, result));
    const minbox_box box = old.fit.scale <= result->fit.scale ? old.fit.box : result->fit.box;
    result->lower_bound = mb_max(result->lower_bound, old.lower_bound);
    take_pose(fitter, &box, sides, result);
    return MINBOX_OK;
}

minbox_status mb_fit_refine(const mb_fitter *fitter, const double sides[3], mb_carton_fit *result)
{
    return result->converged || fitter->job->stopped != MINBOX_OK
               ? MINBOX_OK
               : improve(fitter, sides, fitter->job->options.tolerance, result);
}

/* ---- Any pose -------------------------------------------------------------------------------- */

static minbox_status find_own_box(mb_fitter *fitter)
{
    mb_span span;
    MB_TRY(mb_scan_span(fitter->job, fitter->points, &span));
    const mb_frame frame = is_upright(fitter)
                               ? mb_frame_about(mb_vec3_load(fitter->job->options.up))
                               : mb_identity_frame();
    fitter->own_box = mb_scan_box(fitter->job, fitter->points, &frame);
    fitter->rank = span.rank;
    fitter->has_own_box = true;
    return MINBOX_OK;
}

static minbox_status find_least_box(mb_fitter *fitter)
{
    mb_job *job = fitter->job;
    mb_proposal proposal = {0};
    if (is_upright(fitter)) {
        mb_scored_box upright;
        MB_TRY(mb_best_box_about(job, fitter->points, mb_vec3_load(job->options.up), &upright));
        proposal.frame = upright.frame;
    } else {
        MB_TRY(mb_certified_search(job, fitter->points, job->options.tolerance, &proposal));
    }
    fitter->least_box = mb_scan_box(job, fitter->points, &proposal.frame);
    fitter->has_least_box = true;
    return MINBOX_OK;
}

/* Tries a box as it lies, then turned on its base, and only then tipped over. */
static bool fits_squarely(const mb_fitter *fitter, const minbox_box *box, const double sides[3],
                          mb_carton_fit *result)
{
    const minbox_box poses[3] = {*box, turned_on_its_base(*box), along_carton(*box, sides)};
    for (int pose = 0; pose < (is_upright(fitter) ? 2 : 3); ++pose) {
        *result = (mb_carton_fit){.rank = fitter->rank};
        take_pose(fitter, &poses[pose], sides, result);
        if (result->fit.verdict == MINBOX_FIT_YES) {
            return true;
        }
    }
    return false;
}

static minbox_status search_for_verdict(const mb_fitter *fitter, const double sides[3],
                                        mb_carton_fit *result)
{
    const double wanted = fitter->job->options.tolerance;
    double tolerance = loosest_tolerance;
    for (;;) {
        const bool is_last = tolerance <= mb_max(wanted, MB_EPSILON);
        MB_TRY(improve(fitter, sides, is_last ? wanted : tolerance, result));
        if (result->fit.verdict != MINBOX_FIT_UNDECIDED || is_last ||
            fitter->job->stopped != MINBOX_OK) {
            return MINBOX_OK;
        }
        tolerance *= tightening;
    }
}

minbox_status mb_fit_any(mb_fitter *fitter, const double sides[3], mb_carton_fit *result)
{
    if (!fitter->has_own_box) {
        MB_TRY(find_own_box(fitter));
    }
    if (fits_squarely(fitter, &fitter->own_box, sides, result)) {
        return MINBOX_OK;
    }
    if (!fitter->has_least_box) {
        MB_TRY(find_least_box(fitter));
    }
    /* The least box has no pose of its own, so it lies with its longest side along the carton's. */
    const minbox_box least =
        is_upright(fitter) ? fitter->least_box : along_carton(fitter->least_box, sides);
    return fits_squarely(fitter, &least, sides, result) ? MINBOX_OK
                                                        : search_for_verdict(fitter, sides, result);
}

minbox_status mb_fit_carton(mb_job *job, const minbox_points *points, const double sides[3],
                            mb_carton_fit *result)
{
    mb_fitter fitter = {.job = job, .points = points};
    if ((job->options.flags & MINBOX_ANY_POSE) == 0) {
        return fit_to_tolerance(&fitter, sides, job->options.tolerance, result);
    }
    MB_TRY(mb_fit_any(&fitter, sides, result));
    /* After a no, the least scale tells how much room is missing. */
    return result->fit.verdict == MINBOX_FIT_NO ? mb_fit_refine(&fitter, sides, result) : MINBOX_OK;
}
