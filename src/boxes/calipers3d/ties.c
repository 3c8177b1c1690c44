#include "boxes/calipers3d/ties.h"

#include <stdlib.h>

/* Frames closer than this many radians are one box. A smooth minimum is only located to the square
 * root of rounding, and coordinates that were once floats leave ripples of about 1e-7. */
static const double finest_resolution = 1e-6;

mb_scored_box mb_score_frame(const mb_job *job, const mb_scoring *scoring, const mb_frame *frame)
{
    mb_scored_box box = mb_scan_scored_box(job, &scoring->points, (mb_vec3){0, 0, 0}, frame);
    box.extents[2] = scoring->is_upright ? scoring->height : box.extents[2];
    box.value = mb_box_value(scoring->objective, box.extents);
    return box;
}

double mb_scoring_slack(const mb_scoring *scoring, const mb_scored_box *box)
{
    const double widened[3] = {box->extents[0] + scoring->noise, box->extents[1] + scoring->noise,
                               box->extents[2] + (scoring->is_upright ? 0 : scoring->noise)};
    return mb_box_value(scoring->objective, widened) - box->value;
}

double mb_tie_limit(const mb_job *job, const mb_scoring *scoring, const mb_scored_box *best)
{
    return best->value * (1 + job->options.tolerance) + mb_scoring_slack(scoring, best);
}

/* A needle's box can roll about its long axis without a change that rounding would show. */
static double resolution_for(const mb_scoring *scoring, const mb_scored_box *best)
{
    const double *e = best->extents;
    const double longer = mb_max(e[0], e[1]);
    const double lever =
        scoring->is_upright ? longer : mb_max(mb_min(e[0], e[1]), mb_min(longer, e[2]));
    return mb_max(finest_resolution, 4 * scoring->noise / mb_max(lever, scoring->noise));
}

bool mb_frames_match(const mb_frame *a, const mb_frame *b, double angle)
{
    for (int i = 0; i < 2; ++i) {
        const mb_vec3 v = mb_to_frame(a, b->axes[i]);
        const double off_axis = fabs(v.x) + fabs(v.y) + fabs(v.z) - mb_largest_magnitude(v);
        if (off_axis > angle) {
            return false;
        }
    }
    return true;
}

/* A box's symmetries leave this unchanged, and it changes more slowly than twice the angle. */
static double key_of(const mb_frame *frame)
{
    const mb_vec3 no_special_direction = {0.3141, 0.5772, 0.7538};
    const mb_vec3 v = mb_to_frame(frame, no_special_direction);
    return fabs(v.x) + fabs(v.y) + fabs(v.z);
}

minbox_status mb_ties_append(const mb_job *job, mb_ties *ties, const mb_ties *more)
{
    if (more->count == 0) {
        return MINBOX_OK;
    }
    MB_TRY_GROW(job, ties->items, ties->capacity, ties->count + more->count);
    memcpy(ties->items + ties->count, more->items, more->count * sizeof *ties->items);
    ties->count += more->count;
    return MINBOX_OK;
}

minbox_status mb_ties_add(const mb_job *job, mb_ties *ties, const mb_scored_box *box,
                          bool is_sloping)
{
    mb_tie tie = {box->frame, box->value, is_sloping ? box->value : HUGE_VAL, key_of(&box->frame)};
    return mb_ties_append(job, ties, &(mb_ties){&tie, 1, 1});
}

/* A total order, so that the result does not depend on how qsort treats equals. */
static int compare_keys(const void *left, const void *right)
{
    const double a = ((const mb_tie *)left)->key;
    const double b = ((const mb_tie *)right)->key;
    return a < b ? -1 : a > b ? 1 : memcmp(left, right, sizeof(mb_tie));
}

/* Among the first `count` ties, which are sorted by key. */
static mb_tie *find_match(mb_tie *items, size_t count, const mb_tie *tie, double resolution)
{
    for (size_t i = count; i-- > 0 && tie->key - items[i].key <= 4 * resolution;) {
        if (mb_frames_match(&items[i].frame, &tie->frame, resolution)) {
            return &items[i];
        }
    }
    return NULL;
}

void mb_ties_merge(const mb_job *job, const mb_scoring *scoring, const mb_scored_box *best,
                   mb_ties *ties)
{
    if (ties->count == 0) {
        return;
    }
    const double limit = mb_tie_limit(job, scoring, best);
    const double resolution = resolution_for(scoring, best);
    qsort(ties->items, ties->count, sizeof *ties->items, compare_keys);
    size_t kept = 0;
    for (size_t i = 0; i < ties->count; ++i) {
        const mb_tie tie = ties->items[i];
        if (tie.value > limit) {
            continue;
        }
        mb_tie *match = find_match(ties->items, kept, &tie, resolution);
        if (match == NULL) {
            ties->items[kept++] = tie;
            continue;
        }
        match->least_sloping = mb_min(match->least_sloping, tie.least_sloping);
        if (tie.value < match->value) {
            match->frame = tie.frame;
            match->value = tie.value;
        }
    }
    ties->count = kept;
    for (size_t i = 0; i < kept; ++i) {
        ties->items[i].key = key_of(&ties->items[i].frame);
    }
}

/* The caliper paths miss only turns about the frame's own axes, so those are tested here. */
static bool turning_leads_below(const mb_job *job, const mb_scoring *scoring, const mb_frame *frame,
                                double angle, double value)
{
    for (int probe = scoring->is_upright ? 4 : 0; probe < 6; ++probe) {
        const int i = (probe / 2 + 1) % 3;
        const int j = (probe / 2 + 2) % 3;
        const double tangent = probe % 2 == 0 ? angle : -angle;
        mb_frame turned = *frame;
        turned.axes[i] = mb_unit(mb_add_scaled(frame->axes[i], frame->axes[j], tangent));
        turned.axes[j] = mb_unit(mb_add_scaled(frame->axes[j], frame->axes[i], -tangent));
        if (mb_score_frame(job, scoring, &turned).value < value) {
            return true;
        }
    }
    return false;
}

minbox_status mb_ties_finish(mb_job *job, const mb_scoring *scoring, const mb_scored_box *best,
                             mb_ties *ties, mb_tied_frames *minima)
{
    mb_ties_merge(job, scoring, best, ties);
    *minima = (mb_tied_frames){.frames = mb_alloc(job, ties->count, sizeof *minima->frames),
                               .resolution = resolution_for(scoring, best)};
    if (minima->frames == NULL) {
        return MINBOX_ERROR_MEMORY;
    }
    const double slack = mb_scoring_slack(scoring, best);
    for (size_t i = 0; i < ties->count && mb_spend_on_tie(job, &scoring->points); ++i) {
        const mb_tie *tie = &ties->items[i];
        if (tie->least_sloping > tie->value + slack / 2 &&
            !turning_leads_below(job, scoring, &tie->frame, minima->resolution,
                                 tie->value - slack)) {
            minima->frames[minima->count++] = tie->frame;
        }
    }
    return MINBOX_OK;
}
