/* One carton: the best pose in it, or the simplest pose that fits. */
#include "boxes/cartons/fitter.h"

#include "base/core/assert.h"
#include "base/core/rounding.h"
#include "base/core/vectors.h"
#include "boxes/calipers3d/tie_break.h"
#include "boxes/rotation_search/rotation_search.h"
#include "containers/directions/width.h"
#include "convex/calipers2d/calipers2d.h"

/* As a share of the longest extent: what our arithmetic can add to an extent. */
static const double extent_error = 16 * MB_EPSILON;

/* A carton's finite sides must be within this factor of each other, lest their ratios overflow. */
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

mb_fitter mb_make_fitter(mb_job *job, const minbox_points *points)
{
    return (mb_fitter){.job = job,
                       .points = points,
                       .tolerance = job->options.tolerance,
                       .up = mb_vec3_load(job->options.up)};
}

static bool may_tip(const mb_fitter *fitter)
{
    return !mb_is_upright(fitter) && !fitter->is_tube;
}

/* Orders a box's axes so that its longest side runs along the carton's longest, and so on. */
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

/* ---- Verdicts -------------------------------------------------------------------------------- */

static double length_of(const minbox_box *box)
{
    return mb_largest_magnitude(mb_vec3_load(box->extents));
}

static mb_vec3 rounding_of(mb_fitter *fitter)
{
    if (!fitter->has_rounding) {
        fitter->rounding = mb_allowed_rounding(fitter->job, fitter->points);
        fitter->has_rounding = true;
    }
    return fitter->rounding;
}

/* How long a box may be along its axis i, given the tolerance and the rounding of the points. */
static double allowed_extent(mb_fitter *fitter, const minbox_box *box, const double sides[3], int i)
{
    /* A diameter runs in every direction, so it takes the one in which rounding counts the most. */
    const mb_vec3 rounding = rounding_of(fitter);
    const mb_vec3 axis = fitter->is_tube && i < 2 ? mb_unit(rounding) : mb_vec3_load(box->axes[i]);
    const double excess = mb_rounding_along(rounding, axis, length_of(box));
    return mb_max(sides[i] * (1 + fitter->tolerance), sides[i] + excess);
}

static bool fits_but_for_rounding(mb_fitter *fitter, const minbox_box *box, const double sides[3])
{
    bool fits = true;
    /* Most poses miss by far, which spares the estimate of the rounding. */
    for (int i = 0; i < 3 && fits; ++i) {
        fits = box->extents[i] <=
               sides[i] * (1 + fitter->tolerance) + MB_MOST_ROUNDING * length_of(box);
    }
    for (int i = 0; i < 3 && fits; ++i) {
        fits = box->extents[i] <= allowed_extent(fitter, box, sides, i);
    }
    return fits;
}

/* A no holds for the points as they are. reconsider_no() then allows for their rounding. */
static minbox_verdict judge(mb_fitter *fitter, const mb_carton_fit *result, const double sides[3])
{
    if (result->fit.scale <= 1 + fitter->tolerance ||
        fits_but_for_rounding(fitter, &result->fit.box, sides)) {
        return MINBOX_FIT_YES;
    }
    if (result->lower_bound > 1) {
        return MINBOX_FIT_NO;
    }
    /* If the search has converged, only its own rounding keeps the scale above the tolerance. */
    return result->converged ? MINBOX_FIT_YES : MINBOX_FIT_UNDECIDED;
}

/* Fills in the fit of a box whose axes run along the sides. The bound is already in the result. */
static void take_pose(mb_fitter *fitter, const minbox_box *box, const double sides[3],
                      mb_carton_fit *result)
{
    minbox_fit *fit = &result->fit;
    *fit = (minbox_fit){.box = *box};
    /* A part whose height runs along z is never turned upside down. */
    const bool is_level = !mb_is_upright(fitter) && box->axes[2][0] == 0 && box->axes[2][1] == 0;
    fit->box.axes[2][2] = is_level ? 1 : box->axes[2][2];
    mb_make_signs_canonical(&fit->box, mb_is_upright(fitter) || is_level);
    for (int i = 0; i < 3; ++i) {
        fit->scale = mb_max(fit->scale, box->extents[i] / sides[i]);
    }
    MB_ASSERT(result->lower_bound <= fit->scale);
    result->lower_bound = mb_min(result->lower_bound, fit->scale);
    fit->verdict = judge(fitter, result, sides);
}

/* ---- The best pose --------------------------------------------------------------------------- */

/* The calipers need finite sides, so an infinite one is replaced by one too long to matter. */
static minbox_status turn_upright(const mb_fitter *fitter, const double sides[2], mb_frame *frame,
                                  double extents[3])
{
    const bool is_strip = isinf(sides[0]) || isinf(sides[1]);
    const double strip[2] = {isinf(sides[0]) ? widest_side_ratio : 1,
                             isinf(sides[1]) ? widest_side_ratio : 1};
    return mb_best_fit_about(fitter->job, fitter->points, fitter->up, is_strip ? strip : sides,
                             frame, extents);
}

static minbox_status propose_upright(const mb_fitter *fitter, const double sides[3],
                                     mb_proposal *proposal)
{
    mb_span span;
    double extents[3];
    MB_TRY(mb_scan_span(fitter->job, fitter->points, &span));
    MB_TRY(turn_upright(fitter, sides, &proposal->frame, extents));
    const double rounding = extent_error * mb_largest_magnitude(mb_vec3_load(extents));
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
    const double rounding = extent_error * mb_max(span.extents[0], DBL_MIN);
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

static minbox_status fit_to_tolerance(mb_fitter *fitter, const double sides[3], double tolerance,
                                      mb_carton_fit *result)
{
    mb_proposal proposal = {0};
    MB_TRY(fitter->is_tube         ? mb_propose_in_tube(fitter, sides, tolerance, &proposal)
           : mb_is_upright(fitter) ? propose_upright(fitter, sides, &proposal)
                                   : propose_free(fitter, sides, tolerance, &proposal));
    const bool is_tight = mb_is_upright(fitter) || tolerance <= fitter->tolerance;
    *result = (mb_carton_fit){.lower_bound = proposal.lower_bound,
                              .converged = proposal.converged && is_tight,
                              .rank = proposal.rank};
    take_pose(fitter, &proposal.box, sides, result);
    return MINBOX_OK;
}

/* Searches again, and keeps the better pose and the better bound of the two. A pose that fits is
 * better than one that does not, even if it has the greater scale, as rounding may allow. */
static minbox_status improve(mb_fitter *fitter, const double sides[3], double tolerance,
                             mb_carton_fit *result)
{
    const mb_carton_fit old = *result;
    MB_TRY(fit_to_tolerance(fitter, sides, tolerance, result));
    const bool did_fit = old.fit.verdict == MINBOX_FIT_YES;
    const bool keeps_old =
        old.fit.scale <= result->fit.scale || (did_fit && result->fit.verdict != MINBOX_FIT_YES);
    const minbox_box box = keeps_old ? old.fit.box : result->fit.box;
    result->lower_bound = mb_max(result->lower_bound, old.lower_bound);
    take_pose(fitter, &box, sides, result);
    result->fit.verdict = did_fit ? MINBOX_FIT_YES : result->fit.verdict;
    return MINBOX_OK;
}

minbox_status mb_fit_refine(mb_fitter *fitter, const double sides[3], mb_carton_fit *result)
{
    return result->converged || fitter->job->stopped != MINBOX_OK
               ? MINBOX_OK
               : improve(fitter, sides, fitter->tolerance, result);
}

static minbox_status search_for_verdict(mb_fitter *fitter, const double sides[3],
                                        mb_carton_fit *result)
{
    const double wanted = fitter->tolerance;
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

/* The pose of least scale favours the carton's short sides, while rounding adds as much to a long
 * extent as to a short one. So a near miss is searched again, in a carton that is widened by it. */
static minbox_status reconsider_no(mb_fitter *fitter, const double sides[3], mb_carton_fit *result)
{
    const double shortest = mb_min(sides[0], mb_min(sides[1], sides[2]));
    const double least_excess = (result->lower_bound - 1 - fitter->tolerance) * shortest;
    if (result->fit.verdict != MINBOX_FIT_NO ||
        least_excess > MB_MOST_ROUNDING * length_of(&result->fit.box)) {
        return MINBOX_OK;
    }
    const double most_excess = 2 * mb_length(rounding_of(fitter));
    if (most_excess == 0 || least_excess > most_excess) {
        return MINBOX_OK;
    }
    MB_TRY(mb_fit_refine(fitter, sides, result));
    double widened[3];
    for (int i = 0; i < 3; ++i) {
        widened[i] = allowed_extent(fitter, &result->fit.box, sides, i);
    }
    mb_fitter strict = *fitter;
    strict.tolerance = 0;
    strict.rounding = (mb_vec3){0, 0, 0};
    mb_carton_fit again = {0};
    take_pose(&strict, &result->fit.box, widened, &again);
    if (again.fit.verdict != MINBOX_FIT_YES) {
        MB_TRY(search_for_verdict(&strict, widened, &again));
    }
    if (again.fit.verdict == MINBOX_FIT_YES) {
        take_pose(fitter, &again.fit.box, sides, result);
    }
    result->fit.verdict = again.fit.verdict;
    return MINBOX_OK;
}

/* ---- Any pose -------------------------------------------------------------------------------- */

static minbox_status find_own_box(mb_fitter *fitter)
{
    MB_TRY(mb_scan_span(fitter->job, fitter->points, &fitter->span));
    const mb_frame frame = mb_is_upright(fitter) ? mb_frame_about(fitter->up) : mb_identity_frame();
    fitter->own_box = mb_scan_box(fitter->job, fitter->points, &frame);
    fitter->has_own_box = true;
    return MINBOX_OK;
}

static minbox_status find_least_box(mb_fitter *fitter)
{
    mb_job *job = fitter->job;
    if (fitter->has_least_box) {
        return MINBOX_OK;
    }
    if (mb_is_upright(fitter)) {
        mb_scored_box upright;
        MB_TRY(mb_best_box_about(job, fitter->points, fitter->up, &upright));
        fitter->least_box = mb_scan_box(job, fitter->points, &upright.frame);
    } else {
        mb_proposal proposal = {0};
        MB_TRY(mb_certified_search(job, fitter->points, fitter->tolerance, &proposal));
        MB_TRY(mb_break_box_tie(job, fitter->points, &proposal));
        fitter->least_box = proposal.box;
    }
    fitter->has_least_box = true;
    return MINBOX_OK;
}

/* Tries a box as it lies, then turned on its base, and only then tipped over. */
static bool fits_squarely(mb_fitter *fitter, const minbox_box *box, bool tries_tipping,
                          const double sides[3], mb_carton_fit *result)
{
    const minbox_box poses[3] = {*box, turned_on_its_base(*box), along_carton(*box, sides)};
    for (int pose = 0; pose < (tries_tipping ? 3 : 2); ++pose) {
        *result = (mb_carton_fit){.rank = fitter->span.rank};
        take_pose(fitter, &poses[pose], sides, result);
        if (result->fit.verdict == MINBOX_FIT_YES) {
            return true;
        }
    }
    return false;
}

minbox_status mb_fit_any(mb_fitter *fitter, const double sides[3], mb_carton_fit *result)
{
    if (!fitter->has_own_box) {
        MB_TRY(find_own_box(fitter));
    }
    if (fits_squarely(fitter, &fitter->own_box, may_tip(fitter), sides, result)) {
        return MINBOX_OK;
    }
    MB_TRY(find_least_box(fitter));
    /* The least box has no pose of its own, so it lies with its longest side along the carton's. */
    const minbox_box least =
        may_tip(fitter) ? along_carton(fitter->least_box, sides) : fitter->least_box;
    if (fits_squarely(fitter, &least, may_tip(fitter), sides, result)) {
        return MINBOX_OK;
    }
    MB_TRY(search_for_verdict(fitter, sides, result));
    MB_TRY(reconsider_no(fitter, sides, result));
    result->is_searched = true;
    return MINBOX_OK;
}

/* ---- Flat poses ------------------------------------------------------------------------------ */

/* Is the part stored on a face of its least box, or nearly as low as that box can lie? */
static bool lies_flat(const mb_fitter *fitter)
{
    const double most_tilt = 1e-3;        /* radians: more than noise tilts a least box by */
    const double most_extra_height = 0.1; /* as a share: a least box may lean over a part's base */
    bool is_flat = false;
    for (int i = 0; i < 3; ++i) {
        is_flat = is_flat || 1 - fabs(fitter->least_box.axes[i][2]) <= most_tilt * most_tilt / 2;
    }
    const double *least = fitter->least_box.extents;
    return is_flat || fitter->own_box.extents[2] <=
                          (1 + most_extra_height) * mb_min(least[0], mb_min(least[1], least[2]));
}

/* Lists the directions to try as the carton's vertical, best first. Returns their number. */
static int list_verticals(const mb_fitter *fitter, bool fits_only_slanted, mb_vec3 verticals[4])
{
    const mb_vec3 z = {0, 0, 1};
    const bool is_flat = lies_flat(fitter);
    int count = 0;
    if (is_flat) {
        verticals[count++] = z;
    }
    if (fits_only_slanted) {
        int thinnest_first[3];
        mb_order_by_width(fitter->least_box.extents, thinnest_first);
        for (int k = 0; k < 3; ++k) {
            verticals[count++] = mb_vec3_load(fitter->least_box.axes[thinnest_first[k]]);
        }
        if (!is_flat) {
            verticals[count++] = z;
        }
    }
    return count;
}

minbox_status mb_fit_flat(mb_fitter *fitter, const double sides[3], mb_carton_fit *result)
{
    mb_carton_fit flat;
    if (!may_tip(fitter) || fits_squarely(fitter, &fitter->own_box, false, sides, &flat)) {
        return MINBOX_OK;
    }
    MB_TRY(find_least_box(fitter));
    mb_vec3 verticals[4];
    const int count = list_verticals(fitter, result->is_searched, verticals);
    for (int k = 0; k < count; ++k) {
        mb_fitter upright = *fitter;
        upright.up = verticals[k];
        upright.has_own_box = upright.has_least_box = false;
        MB_TRY(mb_fit_any(&upright, sides, &flat));
        if (flat.fit.verdict == MINBOX_FIT_YES) {
            take_pose(fitter, &flat.fit.box, sides, result);
            result->fit.verdict = MINBOX_FIT_YES;
            result->converged = false;
            break;
        }
    }
    return MINBOX_OK;
}

minbox_status mb_fit_carton(mb_job *job, const minbox_points *points, const double sides[3],
                            mb_carton_fit *result)
{
    mb_fitter fitter = mb_make_fitter(job, points);
    if ((job->options.flags & MINBOX_ANY_POSE) == 0) {
        MB_TRY(fit_to_tolerance(&fitter, sides, fitter.tolerance, result));
        return reconsider_no(&fitter, sides, result);
    }
    MB_TRY(mb_fit_any(&fitter, sides, result));
    /* After a no, the least scale tells how much room is missing. */
    return result->fit.verdict == MINBOX_FIT_YES  ? mb_fit_flat(&fitter, sides, result)
           : result->fit.verdict == MINBOX_FIT_NO ? mb_fit_refine(&fitter, sides, result)
                                                  : MINBOX_OK;
}
