/* Each step solves the linear program of kernels/valley.h in a trust region. Once that shows which
 * edges touch the box, the frame that they fix in closed form is the minimum, to rounding. */
#include "boxes/rotation_search/descent.h"
#include "base/search/search.h"
#include "boxes/rotation_search/tuning.h"
#include "convex/gauss_sphere/gauss_sphere.h"

/* As a share of the value: a predicted gain below this is rounding. */
static const double least_gain = 8 * MB_EPSILON;

/* The cosine within which a closed-form frame must lie to belong to the same local minimum. */
static const double least_alignment = 0.9;

mb_candidate mb_candidate_at(const mb_sides *sides, const mb_goal *goal, mb_vec3 rotation)
{
    mb_candidate candidate = {.rotation = rotation};
    const mb_frame frame = mb_rodrigues_frame(rotation);
    mb_vec3 chords[3];
    MB_KERNELS(mb_contact_kernels)->chords(sides, &frame, chords);
    for (int i = 0; i < 3; ++i) {
        candidate.widths[i] = mb_dot(chords[i], frame.axes[i]);
    }
    candidate.value = mb_goal_value(goal, candidate.widths);
    return candidate;
}

/* Two chords in one axis's mix differ by an edge that touches a side of that axis. */
static int frames_from_contacts(const mb_valley *valley, mb_frame frames[2])
{
    mb_vec3 edges[3];
    int axes[3];
    int count = 0;
    for (int i = 0; i < 3; ++i) {
        for (int k = 1; k < valley->counts[i] && count < 3; ++k) {
            axes[count] = i;
            edges[count++] = mb_sub(valley->chords[i][k], valley->chords[i][0]);
        }
    }
    if (count < 3 || axes[0] == axes[2]) {
        return 0;
    }
    if (axes[0] != axes[1] && axes[1] != axes[2]) {
        return mb_frames_from_three_edges(edges, frames);
    }
    const int single = axes[0] == axes[1] ? 2 : 0;
    mb_frame found;
    if (!mb_frame_from_two_and_one(edges[1], edges[2 - single], edges[single], &found)) {
        return 0;
    }
    frames[0].axes[axes[1]] = found.axes[0];
    frames[0].axes[axes[single]] = found.axes[1];
    frames[0].axes[3 - axes[1] - axes[single]] = found.axes[2];
    return 1;
}

/* Moves `rotation` onto the frame that the contacts fix, if one lies nearby. */
static bool snap(const mb_valley *valley, mb_vec3 *rotation)
{
    mb_frame frames[2];
    const int count = frames_from_contacts(valley, frames);
    const mb_frame near = mb_rodrigues_frame(*rotation);
    double best = least_alignment;
    for (int k = 0; k < count; ++k) {
        double alignment = 1;
        for (int i = 0; i < 3; ++i) {
            const double cosine = mb_dot(frames[k].axes[i], near.axes[i]);
            frames[k].axes[i] = mb_scale(frames[k].axes[i], cosine < 0 ? -1 : 1);
            alignment = mb_min(alignment, fabs(cosine));
        }
        if (alignment > best) {
            best = alignment;
            *rotation = mb_rodrigues_of(&frames[k]);
        }
    }
    return best > least_alignment;
}

static mb_candidate take_step(const mb_sides *sides, const mb_goal *goal, mb_vec3 from,
                              const mb_valley *valley)
{
    mb_vec3 rotation = mb_add(from, valley->step);
    const mb_candidate stepped = mb_candidate_at(sides, goal, rotation);
    if (!snap(valley, &rotation)) {
        return stepped;
    }
    const mb_candidate snapped = mb_candidate_at(sides, goal, rotation);
    return snapped.value <= stepped.value ? snapped : stepped;
}

mb_candidate mb_descend(mb_job *job, const mb_sides *sides, const mb_goal *goal, mb_candidate start)
{
    mb_candidate best = start;
    double trust = MB_WIDEST_TRUST;
    for (int step = 0; step < MB_MOST_DESCENT_STEPS && mb_largest_magnitude(best.rotation) < 1;
         ++step) {
        if (mb_sides_total(sides) > MB_LEAST_POLLED && !mb_search_spend(job, 0)) {
            break;
        }
        if (mb_is_sharp_minimum(sides, goal, &best)) {
            break;
        }
        const mb_cell region = {best.rotation, {trust, trust, trust}};
        const double enough = best.value * (1 - least_gain);
        mb_valley valley;
        MB_KERNELS(mb_solve_valley)(sides, goal, &region, enough, &valley);
        if (!(valley.least_value < enough)) {
            break;
        }
        const mb_candidate next = take_step(sides, goal, best.rotation, &valley);
        if (next.value < best.value) {
            best = next;
        } else {
            trust = mb_largest_magnitude(valley.step) * MB_TRUST_SHRINKAGE;
        }
    }
    return best;
}
