/* A tight capsule: measuring its result, its size, and which points it holds. */
#include "containers/capsule/capsule.h"
#include "api/call.h"
#include "base/search/search.h"
#include "containers/cylinder/cylinder.h"
#include "containers/cylinder/spine.h"

static mb_vec3 chord_of(const minbox_capsule *capsule)
{
    return mb_sub(mb_vec3_load(capsule->ends[1]), mb_vec3_load(capsule->ends[0]));
}

/* The capsule's axis, in local units whose origin is its first end. */
static mb_segment spine_of(const minbox_capsule *capsule, double scale)
{
    const mb_vec3 direction = mb_unit(chord_of(capsule));
    return (mb_segment){
        {0, 0, 0}, direction, 0, mb_dot(mb_scale(chord_of(capsule), scale), direction)};
}

static double volume_of(const minbox_capsule *capsule)
{
    return mb_capsule_volume(capsule->radius, spine_of(capsule, 1).to);
}

/* The ends are rounded first, and the pass repeats the arithmetic of the `contains` test. */
static minbox_capsule measure(const mb_call *call, const mb_local_units *units,
                              const mb_capsule *found)
{
    const mb_vec3 ends[2] = {mb_from_local(units, found->ends[0]),
                             mb_from_local(units, found->ends[1])};
    const mb_vec3 direction = mb_unit(mb_sub(ends[1], ends[0]));
    const bool is_reversed = mb_dot(mb_canonical_sign(direction), direction) < 0;
    minbox_capsule capsule;
    mb_vec3_store(ends[is_reversed], capsule.ends[0]);
    mb_vec3_store(ends[!is_reversed], capsule.ends[1]);
    const mb_local_units from_end = {ends[is_reversed], units->scale};
    const mb_segment spine = spine_of(&capsule, units->scale);
    const double square = mb_scan_axial(&call->job, &call->points, &from_end, &spine, NULL).square;
    capsule.radius = mb_unscaled_length(sqrt(square), units->scale);
    return capsule;
}

static minbox_status find_capsule(mb_call *call, void *result)
{
    MB_TRY(mb_call_require(call, 2, 3, 0));
    mb_job_set_defaults(&call->job, 0, MB_SEARCH_WORK_LIMIT);
    mb_span span;
    MB_TRY(mb_scan_span(&call->job, &call->points, &span));
    mb_supports set;
    mb_capsule found;
    double lower_bound = 0;
    minbox_status status = mb_supports_init(&set, &call->job, &call->points, &span);
    if (status == MINBOX_OK) {
        status = mb_tight_capsule(&set, &span, &found, &lower_bound);
    }
    mb_supports_release(&set);
    MB_TRY(status);
    minbox_capsule *capsule = result;
    *capsule = measure(call, &set.units, &found);
    /* Only a point and a line have a bound that closes the gap. */
    mb_call_report_bounded(call, volume_of(capsule),
                           mb_unscaled_bound(lower_bound, 3, set.units.scale), span.rank,
                           span.rank < 2);
    return MINBOX_OK;
}

minbox_status minbox_tight_capsule(const minbox_points *points, const minbox_options *options,
                                   minbox_capsule *capsule, minbox_report *report)
{
    return mb_call_run(points, options, report, find_capsule, capsule);
}

double minbox_capsule_volume(const minbox_capsule *capsule)
{
    MB_RETURN_IN_DEFAULT_MODE(double, volume_of(capsule));
}

static minbox_box capsule_box(const minbox_capsule *capsule)
{
    const mb_segment spine = spine_of(capsule, 1);
    minbox_cylinder around = {.radius = capsule->radius, .height = spine.to + 2 * capsule->radius};
    mb_vec3_store(mb_add_scaled(mb_vec3_load(capsule->ends[0]), chord_of(capsule), 0.5),
                  around.center);
    mb_vec3_store(spine.to > 0 ? spine.direction : (mb_vec3){0, 0, 1}, around.axis);
    return mb_box_of_cylinder(&around);
}

minbox_box minbox_capsule_box(const minbox_capsule *capsule)
{
    MB_RETURN_IN_DEFAULT_MODE(minbox_box, capsule_box(capsule));
}

static bool capsule_contains(const minbox_capsule *capsule, const double point[3])
{
    const mb_local_units units = mb_spine_units(
        capsule->ends[0], mb_max(capsule->radius, mb_largest_magnitude(chord_of(capsule))));
    const mb_segment spine = spine_of(capsule, units.scale);
    const double square = mb_square_from_segment(&spine, mb_to_local(&units, mb_vec3_load(point)));
    return mb_radius_holds(capsule->radius, square, units.scale);
}

bool minbox_capsule_contains(const minbox_capsule *capsule, const double point[3])
{
    MB_RETURN_IN_DEFAULT_MODE(bool, capsule_contains(capsule, point));
}
