/* Barequet and Har-Peled, "Efficiently approximating the minimum-volume bounding box of a point set
 * in three dimensions" (2001): the two boxes that the paper calls B*.
 *
 * A convex body has at least a third of the volume of the prism on its shadow along any chord, and
 * the shadow has at least half the area of a rectangle around it. How we differ: the lower bounds
 * use the chords that were found, so they are never weaker than the paper's factors. */
#include "boxes/bbox_approx/steps.h"

#include "containers/diameter_wspd/diameter_wspd.h"
#include "convex/calipers2d/calipers2d.h"

static double bound_from_chords(double first, double second, double third)
{
    const double lengths[3] = {first, second, third};
    return mb_value_net_of_rounding(MINBOX_OBJECTIVE_VOLUME, lengths, 0) / 6;
}

static mb_vec3 chord_between(const minbox_points *points, size_t from, size_t to)
{
    return mb_sub(mb_point(points, to), mb_point(points, from));
}

static double length_of(mb_vec3 v)
{
    return mb_dot(v, mb_unit(v));
}

/* Lemma 3.2: the chord that spans the longest side of the axis-aligned box. */
static mb_vec3 first_chord(const minbox_points *points, const mb_span *span)
{
    const mb_vec3 sides = mb_sub(span->high, span->low);
    const double longest = mb_largest_magnitude(sides);
    const size_t axis = sides.x == longest ? 0 : sides.y == longest ? 1 : 2;
    return chord_between(points, span->extreme_points[2 * axis],
                         span->extreme_points[2 * axis + 1]);
}

mb_scored_box mb_constant_box(const mb_job *job, const minbox_points *points, const mb_span *span,
                              double *lower_bound)
{
    const mb_vec3 first = first_chord(points, span);
    const mb_frame about = mb_frame_about(first);
    const mb_extremes shadow = mb_scan_extremes(job, points, mb_point(points, 0), &about);
    const size_t wider = shadow.high[1] - shadow.low[1] > shadow.high[0] - shadow.low[0];
    mb_vec3 second =
        mb_to_frame(&about, chord_between(points, shadow.lowest[wider], shadow.highest[wider]));
    second.z = 0;

    const mb_frame frame = mb_frame_from(first, mb_from_frame(&about, second));
    const mb_scored_box box = mb_scan_scored_box(job, points, mb_point(points, 0), &frame);
    *lower_bound = bound_from_chords(length_of(first), length_of(second), box.extents[2]);
    return box;
}

minbox_status mb_propose_constant(mb_job *job, const minbox_points *points, mb_proposal *proposal)
{
    mb_span span;
    MB_TRY(mb_scan_span(job, points, &span));
    proposal->rank = span.rank;
    proposal->frame = span.rank < 3
                          ? mb_flat_frame(&span, first_chord(points, &span))
                          : mb_constant_box(job, points, &span, &proposal->lower_bound).frame;
    return MINBOX_OK;
}

minbox_status mb_diameter_box(mb_job *job, const minbox_points *points, mb_scored_box *box,
                              double *lower_bound)
{
    mb_chord chord;
    MB_TRY(mb_find_diameter(job, points, 0, &chord));
    const mb_vec3 axis = chord_between(points, chord.ends[0], chord.ends[1]);
    MB_TRY(mb_best_box_about(job, points, axis, box));
    *lower_bound = job->options.objective == MINBOX_OBJECTIVE_DEFAULT
                       ? bound_from_chords(box->extents[0], box->extents[1], length_of(axis))
                       : 0;
    return MINBOX_OK;
}

minbox_status mb_propose_along_diameter(mb_job *job, const minbox_points *points,
                                        mb_proposal *proposal)
{
    mb_span span;
    MB_TRY(mb_scan_span(job, points, &span));
    proposal->rank = span.rank;
    if (span.rank < 3) {
        mb_chord chord;
        MB_TRY(mb_find_diameter(job, points, 0, &chord));
        proposal->frame = mb_flat_frame(&span, chord_between(points, chord.ends[0], chord.ends[1]));
        return MINBOX_OK;
    }
    mb_scored_box box;
    MB_TRY(mb_diameter_box(job, points, &box, &proposal->lower_bound));
    proposal->frame = box.frame;
    return MINBOX_OK;
}
