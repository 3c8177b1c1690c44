#include "rotation_search/incumbent.h"

#include "rotation_search/descent.h"

/* The tightest relative gap: what the bound gives up for rounding, with room to reach it. */
static const double tightest_tolerance = 256 * MB_EPSILON;

/* As a share of the diagonal: a frame of doubles cannot hold any width more finely. */
static const double width_resolution = MB_EPSILON;

enum { MOST_CONFIRMATIONS = 8 };

mb_box_incumbent mb_no_box_incumbent(double tolerance)
{
    return (mb_box_incumbent){
        .value = HUGE_VAL, .tolerance = tolerance, .cutoff = HUGE_VAL, .challenge = HUGE_VAL};
}

double mb_incumbent_blur(const mb_box_incumbent *best, const mb_goal *goal, double share)
{
    const double slack = share * mb_length(mb_vec3_load(best->widths));
    const double blurred[3] = {best->widths[0] + slack, best->widths[1] + slack,
                               best->widths[2] + slack};
    return mb_goal_best_value(goal, blurred) - best->value;
}

void mb_incumbent_set_tolerance(mb_box_incumbent *best, const mb_goal *goal, double tolerance)
{
    const double resolution = mb_incumbent_blur(best, goal, width_resolution);
    /* Part of the tolerance is left for the rounding of the final box. */
    const double gap = best->value * (0.9 * tolerance / (1 + tolerance));
    const double allowed =
        mb_max(gap - 6 * resolution, mb_max(resolution, tightest_tolerance * best->value));
    best->tolerance = tolerance;
    best->cutoff = best->value - allowed;
    best->challenge = best->value - allowed / 2;
}

static void keep_if_better(mb_box_incumbent *best, const mb_search_set *set, const mb_goal *goal,
                           const mb_candidate *candidate)
{
    const double value = mb_goal_best_value(goal, candidate->widths);
    if (value < best->value) {
        best->frame = mb_search_set_frame(set, candidate->rotation, candidate->widths);
        memcpy(best->widths, candidate->widths, sizeof best->widths);
        best->value = value;
        mb_incumbent_set_tolerance(best, goal, best->tolerance);
    }
}

minbox_status mb_incumbent_offer(mb_box_incumbent *best, mb_search_set *set, const mb_goal *goal,
                                 mb_vec3 rotation)
{
    mb_candidate candidate = mb_candidate_at(&set->sides, goal, rotation);
    for (int round = 0; round < MOST_CONFIRMATIONS; ++round) {
        if (round > 0 || set->is_complete) {
            candidate = mb_descend(&set->sides, goal, candidate);
        }
        if (!(candidate.value < best->value)) {
            break;
        }
        const size_t known = set->count;
        MB_TRY(mb_search_set_confirm(set, candidate.rotation));
        if (set->count > known) {
            candidate = mb_candidate_at(&set->sides, goal, candidate.rotation);
        }
        const bool was_beaten = round == 0 && !(candidate.value < best->value);
        keep_if_better(best, set, goal, &candidate);
        if (was_beaten || (set->count == known && (round > 0 || set->is_complete))) {
            break;
        }
    }
    return MINBOX_OK;
}
