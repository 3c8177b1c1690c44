/* Asks the callback for farthest points, keeps them, and encloses the shape in a given pose. */
#include "shapes/shapes.h"

#include "base/scan/scan.h"
#include "base/search/search.h"

/* What a query counts as, in the searches' unit of work: about 30 microseconds along a direction.
 * From a line or a point, a whole circle of points often ties, which a CAD kernel takes longer
 * over. */
enum { DIRECTION_WORK = 1000, DISTANCE_WORK = 30000 };

/* As a share of the largest coordinate: the rounding of a point and of its height along an axis. */
static const double point_rounding = 4 * MB_EPSILON;

/* As a share of the shape's length. A CAD file has about twelve digits, so a sheet in a skew pose
 * is not flat to the precision of a double. */
static const double flat_thickness = 1e-9;

/* The first points only have to show the shape's size and rank: a share of each extent. */
static const double first_accuracy = 1e-3;

static const mb_sides box_sides = {3, false};

static minbox_status ask(mb_probe *probe, minbox_query query, mb_vec3 *point, double *slack)
{
    mb_vec3 *points =
        mb_grow(probe->job, probe->points, &probe->capacity, probe->count + 1, sizeof *points);
    if (points == NULL) {
        return MINBOX_ERROR_MEMORY;
    }
    probe->points = points;
    query.accuracy = mb_max(query.accuracy, probe->rounding);
    double found[3] = {NAN, NAN, NAN};
    *slack = 0;
    const mb_float_mode ours = mb_set_float_mode(probe->callers_mode);
    const minbox_status status = probe->shape.farthest(probe->shape.context, &query, found, slack);
    mb_set_float_mode(ours);
    MB_TRY(status);
    if (!isfinite(found[0]) || !isfinite(found[1]) || !isfinite(found[2]) || !isfinite(*slack)) {
        return MINBOX_ERROR_NON_FINITE;
    }
    *point = mb_vec3_load(found);
    if (mb_max(mb_largest_magnitude(*point), *slack) > MINBOX_MAX_COORDINATE) {
        return MINBOX_ERROR_TOO_LARGE;
    }
    *slack = mb_max(*slack, 0);
    points[probe->count++] = *point;
    probe->rounding = mb_max(probe->rounding, point_rounding * mb_largest_magnitude(*point));
    mb_search_spend(probe->job,
                    query.kind == MINBOX_ALONG_DIRECTION ? DIRECTION_WORK : DISTANCE_WORK);
    return MINBOX_OK;
}

static minbox_query along(mb_vec3 direction, double accuracy)
{
    return (minbox_query){
        MINBOX_ALONG_DIRECTION, {0, 0, 0}, {direction.x, direction.y, direction.z}, accuracy};
}

minbox_status mb_probe_along(mb_probe *probe, mb_vec3 direction, double accuracy, mb_vec3 *point)
{
    double slack = 0;
    return ask(probe, along(direction, accuracy), point, &slack);
}

minbox_box mb_pose_of(const mb_frame *frame, mb_vec3 center)
{
    minbox_box pose = {.extents = {0, 0, 0}};
    mb_vec3_store(center, pose.center);
    for (int k = 0; k < 3; ++k) {
        mb_vec3_store(frame->axes[k], pose.axes[k]);
    }
    return pose;
}

minbox_box mb_probe_extents(const mb_probe *probe, mb_sides sides, minbox_box pose)
{
    const minbox_points points = mb_vec3_points(probe->points, probe->count);
    const mb_frame frame = mb_box_frame(&pose);
    const mb_extremes range = mb_scan_extremes(probe->job, &points, probe->points[0], &frame);
    for (int k = 3 - sides.slab_count; k < 3; ++k) {
        pose.extents[k] = range.high[k] - range.low[k];
    }
    return pose;
}

/* Heights along a coordinate axis are not rounded, and so a square part keeps its exact sizes. */
static double margin_along(const mb_probe *probe, mb_vec3 axis)
{
    return (axis.x == 0) + (axis.y == 0) + (axis.z == 0) == 2 ? 0 : probe->rounding;
}

/* Finds the planes of slab k, and moves the centre between them. */
static minbox_status find_slab(mb_probe *probe, int k, double accuracy, mb_enclosure *enclosure)
{
    minbox_box *box = &enclosure->box;
    const mb_vec3 axis = mb_vec3_load(box->axes[k]);
    double planes[2];
    enclosure->reached[k] = 0;
    for (int side = 0; side < 2; ++side) {
        const mb_vec3 direction = side == 0 ? axis : mb_negate(axis);
        mb_vec3 point;
        double slack = 0;
        MB_TRY(ask(probe, along(direction, accuracy * box->extents[k]), &point, &slack));
        planes[side] = mb_dot(direction, point) + slack + margin_along(probe, axis);
        enclosure->reached[k] += mb_dot(direction, point);
        enclosure->contacts[enclosure->contact_count++] = (mb_contact){point, direction, k};
    }
    enclosure->high[k] = planes[0];
    enclosure->low[k] = -planes[1];
    const mb_vec3 center = mb_vec3_load(box->center);
    const double shift = (planes[0] - planes[1]) / 2 - mb_dot(axis, center);
    mb_vec3_store(mb_add_scaled(center, axis, shift), box->center);
    return MINBOX_OK;
}

static minbox_status find_radius(mb_probe *probe, mb_sides sides, double accuracy,
                                 mb_enclosure *enclosure)
{
    minbox_box *box = &enclosure->box;
    const mb_vec3 axis = sides.slab_count > 0 ? mb_vec3_load(box->axes[2]) : (mb_vec3){0, 0, 0};
    minbox_query query = along(axis, accuracy * box->extents[0]);
    query.kind = sides.slab_count > 0 ? MINBOX_FROM_LINE : MINBOX_FROM_POINT;
    memcpy(query.origin, box->center, sizeof query.origin);
    mb_vec3 point;
    double slack = 0;
    MB_TRY(ask(probe, query, &point, &slack));
    const mb_vec3 offset = mb_sub(point, mb_vec3_load(box->center));
    const mb_vec3 outward = mb_add_scaled(offset, axis, -mb_dot(offset, axis));
    const double radius = mb_dot(outward, mb_unit(outward));
    for (int k = 0; k < 3 - sides.slab_count; ++k) {
        enclosure->reached[k] = 2 * radius;
        box->extents[k] = 2 * (radius + slack + 2 * probe->rounding);
    }
    enclosure->contacts[enclosure->contact_count++] = (mb_contact){point, mb_unit(outward), 0};
    return MINBOX_OK;
}

minbox_status mb_probe_enclose(mb_probe *probe, mb_sides sides, const minbox_box *pose,
                               double accuracy, mb_enclosure *enclosure)
{
    *enclosure = (mb_enclosure){.box = mb_probe_extents(probe, sides, *pose)};
    minbox_box *box = &enclosure->box;
    if (!sides.is_round) {
        memset(box->center, 0, sizeof box->center);
    }
    for (int k = 3 - sides.slab_count; k < 3; ++k) {
        MB_TRY(find_slab(probe, k, accuracy, enclosure));
    }
    /* The centre is now rounded, so the extents are measured from it. */
    for (int k = 3 - sides.slab_count; k < 3; ++k) {
        const double middle = mb_dot(mb_vec3_load(box->axes[k]), mb_vec3_load(box->center));
        box->extents[k] = 2 * mb_max(enclosure->high[k] - middle, middle - enclosure->low[k]);
    }
    return sides.is_round ? find_radius(probe, sides, accuracy, enclosure) : MINBOX_OK;
}

minbox_status mb_probe_start(mb_probe *probe)
{
    const mb_frame world = mb_identity_frame();
    for (int side = 0; side < 6; ++side) {
        const mb_vec3 direction = mb_scale(world.axes[side / 2], side % 2 == 0 ? 1 : -1);
        mb_vec3 point;
        MB_TRY(mb_probe_along(probe, direction, HUGE_VAL, &point));
    }
    /* Each pass looks across the points so far. If they lack a dimension of the shape, it finds
     * that dimension, and at most three can be lacking. */
    mb_enclosure across;
    for (int pass = 0; pass <= 3; ++pass) {
        const minbox_points points = mb_vec3_points(probe->points, probe->count);
        mb_span span;
        MB_TRY(mb_scan_span(probe->job, &points, &span));
        const minbox_box pose = mb_pose_of(&span.frame, span.center);
        MB_TRY(mb_probe_enclose(probe, box_sides, &pose, first_accuracy, &across));
        const double length = mb_largest_magnitude(mb_vec3_load(across.box.extents));
        probe->least_extent = mb_max(flat_thickness * length, 8 * probe->rounding);
        probe->span = span.frame;
        probe->rank = 0;
        int spanned = 0;
        for (int k = 0; k < 3; ++k) {
            probe->rank += across.box.extents[k] > probe->least_extent;
            spanned += span.extents[k] > probe->least_extent;
        }
        if (spanned == probe->rank) {
            break;
        }
    }
    return MINBOX_OK;
}
