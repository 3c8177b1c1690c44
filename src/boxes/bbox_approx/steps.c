#include "boxes/bbox_approx/steps.h"

/* How far two measurements of one extent can differ, as a share of the longest extent. */
static const double extent_slack = 4 * MB_EPSILON;

bool mb_is_smaller(minbox_objective objective, const mb_scored_box *a, const mb_scored_box *b)
{
    const double scale = mb_unit_scale(mb_largest_magnitude(mb_vec3_load(b->extents)));
    double first[3];
    double second[3];
    mb_vec3_store(mb_scale(mb_vec3_load(a->extents), scale), first);
    mb_vec3_store(mb_scale(mb_vec3_load(b->extents), scale), second);
    return mb_box_value(objective, first) + mb_box_value_slack(objective, first, extent_slack) <
           mb_box_value(objective, second);
}

mb_frame mb_flat_frame(const mb_span *span, mb_vec3 along)
{
    if (span->rank == 2) {
        return mb_frame_from(span->frame.axes[2], along);
    }
    return span->rank == 1 ? span->frame : mb_identity_frame();
}
