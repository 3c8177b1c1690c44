/* Where does a ray meet a container? */
#include "base/core/float_mode.h"
#include "base/core/vectors.h"
#include "containers/balls/balls.h"
#include "containers/slabs/slabs.h"

/* The values of t that are still possible. None is when `enter` is above `leave`. */
typedef struct ray_range {
    double enter, leave;
} ray_range;

static const ray_range whole_ray = {0, HUGE_VAL};
static const ray_range no_range = {HUGE_VAL, -HUGE_VAL};

/* Keeps the t with low <= start + t * speed <= high. A NaN keeps none. */
static void clip(ray_range *range, double start, double speed, double low, double high)
{
    if (speed == 0) {
        *range = low <= start && start <= high ? *range : no_range;
        return;
    }
    const double enter = ((speed > 0 ? low : high) - start) / speed;
    const double leave = ((speed > 0 ? high : low) - start) / speed;
    *range = enter <= leave ? (ray_range){mb_max(enter, range->enter), mb_min(leave, range->leave)}
                            : no_range;
}

static bool report_hit(ray_range range, double interval[2])
{
    const bool is_hit = range.enter <= range.leave && range.enter < HUGE_VAL;
    if (is_hit && interval != NULL) {
        interval[0] = range.enter;
        interval[1] = range.leave + 0.0; /* turns -0 into 0 */
    }
    return is_hit;
}

static bool box_hit_by_ray(const minbox_box *box, const double origin[3], const double direction[3],
                           double interval[2])
{
    const mb_vec3 offset = mb_sub(mb_vec3_load(origin), mb_vec3_load(box->center));
    ray_range range = whole_ray;
    for (int i = 0; i < 3; ++i) {
        const mb_vec3 axis = mb_vec3_load(box->axes[i]);
        clip(&range, mb_dot(offset, axis), mb_dot(mb_vec3_load(direction), axis),
             -box->extents[i] / 2, box->extents[i] / 2);
    }
    return report_hit(range, interval);
}

bool minbox_box_hit_by_ray(const minbox_box *box, const double origin[3], const double direction[3],
                           double interval[2])
{
    MB_RETURN_IN_DEFAULT_MODE(bool, box_hit_by_ray(box, origin, direction, interval));
}

static bool aabb_hit_by_ray(const minbox_aabb *aabb, const double *origin, const double *direction,
                            double interval[2])
{
    ray_range range = whole_ray;
    for (size_t k = 0; k < aabb->dimension; ++k) {
        clip(&range, origin[k], direction[k], aabb->min[k], aabb->max[k]);
    }
    return report_hit(range, interval);
}

bool minbox_aabb_hit_by_ray(const minbox_aabb *aabb, const double *origin, const double *direction,
                            double interval[2])
{
    MB_RETURN_IN_DEFAULT_MODE(bool, aabb_hit_by_ray(aabb, origin, direction, interval));
}

static bool kdop_hit_by_ray(const minbox_kdop *kdop, const double *origin, const double *direction,
                            double interval[2])
{
    ray_range range = whole_ray;
    for (size_t slab = 0; slab < kdop->slab_count; ++slab) {
        const double *normal = kdop->directions + slab * kdop->dimension;
        clip(&range, mb_slab_position(normal, origin, kdop->dimension),
             mb_slab_position(normal, direction, kdop->dimension), kdop->min[slab],
             kdop->max[slab]);
    }
    return report_hit(range, interval);
}

bool minbox_kdop_hit_by_ray(const minbox_kdop *kdop, const double *origin, const double *direction,
                            double interval[2])
{
    MB_RETURN_IN_DEFAULT_MODE(bool, kdop_hit_by_ray(kdop, origin, direction, interval));
}

/* A ray in the units in which an ellipsoid is the unit ball. Over the axes taken in so far, its
 * squared distance from the centre is (start + t * speed)^2 + miss. Rotating each axis into that
 * form avoids the quadratic's discriminant, which cancels for a far origin or a thin shape. */
typedef struct round_ray {
    double start, speed, miss;
    ray_range range; /* of the axes too thin to divide by */
    double pace;     /* a factor on the direction, which the result's t gets too */
} round_ray;

/* Scales down a direction that is so long beside the shape that every axis would count as thin. */
static round_ray start_round_ray(const double *direction, size_t dimension, double longest_radius)
{
    /* A power of two near the root of the largest double, which leaves room on both sides. */
    const double slowing = 0x1p-500;
    const double size = fabs(direction[mb_leading_index(direction, dimension)]);
    const bool is_too_fast = longest_radius > 0 && size * slowing > longest_radius;
    return (round_ray){.range = whole_ray, .pace = is_too_fast ? slowing : 1};
}

static void include_axis(round_ray *ray, double start, double speed, double radius)
{
    /* Thousands of quotients below this still have a finite length. */
    const double largest_quotient = 1e300;
    speed *= ray->pace;
    if (!(fabs(start) + fabs(speed) < largest_quotient * radius)) {
        clip(&ray->range, start, speed, -radius, radius);
        return;
    }
    start /= radius;
    speed /= radius;
    const double length = hypot(ray->speed, speed);
    const double c = length > 0 ? ray->speed / length : 1;
    const double s = length > 0 ? speed / length : 0;
    const double across = c * start - s * ray->start;
    ray->miss += across * across;
    ray->start = c * ray->start + s * start;
    ray->speed = length;
}

/* A ray that misses gets the place of its nearest approach. */
static ray_range range_of(round_ray ray)
{
    const double half_chord = sqrt(mb_max(1 - ray.miss, 0));
    clip(&ray.range, ray.start, ray.speed, -half_chord, half_chord);
    return (ray_range){ray.range.enter * ray.pace, ray.range.leave * ray.pace};
}

/* A ray from a point that the `contains` test accepts hits at 0, however the rest rounds. */
static bool report_hit_from(ray_range range, bool starts_inside, double interval[2])
{
    return report_hit(starts_inside ? (ray_range){0, mb_max(range.leave, 0)} : range, interval);
}

static bool report_round_hit(round_ray ray, bool starts_inside, double interval[2])
{
    return (starts_inside || ray.miss <= 1) &&
           report_hit_from(range_of(ray), starts_inside, interval);
}

static bool ball_hit_by_ray(const minbox_ball *ball, const double *origin, const double *direction,
                            double interval[2])
{
    round_ray ray = start_round_ray(direction, ball->dimension, ball->radius);
    for (size_t k = 0; k < ball->dimension; ++k) {
        include_axis(&ray, origin[k] - ball->center[k], direction[k], ball->radius);
    }
    return report_round_hit(ray, minbox_ball_contains(ball, origin), interval);
}

bool minbox_ball_hit_by_ray(const minbox_ball *ball, const double *origin, const double *direction,
                            double interval[2])
{
    MB_RETURN_IN_DEFAULT_MODE(bool, ball_hit_by_ray(ball, origin, direction, interval));
}

static bool ellipsoid_hit_by_ray(const minbox_ellipsoid *ellipsoid, const double *origin,
                                 const double *direction, double interval[2])
{
    const size_t d = ellipsoid->dimension;
    const minbox_points start = mb_packed_points(origin, 1, d);
    const double *radii = ellipsoid->radii;
    round_ray ray = start_round_ray(direction, d, radii[mb_leading_index(radii, d)]);
    for (size_t i = 0; i < d; ++i) {
        const double *axis = ellipsoid->axes + i * d;
        include_axis(&ray, mb_offset_along(&start, 0, ellipsoid->center, axis),
                     mb_dot_in_order_n(direction, axis, d), ellipsoid->radii[i]);
    }
    return report_round_hit(ray, minbox_ellipsoid_contains(ellipsoid, origin), interval);
}

bool minbox_ellipsoid_hit_by_ray(const minbox_ellipsoid *ellipsoid, const double *origin,
                                 const double *direction, double interval[2])
{
    MB_RETURN_IN_DEFAULT_MODE(bool, ellipsoid_hit_by_ray(ellipsoid, origin, direction, interval));
}

/* Widens a range to hold that of a ray, if it hits. */
static void unite(ray_range *range, round_ray ray)
{
    const ray_range own = range_of(ray);
    if (ray.miss <= 1 && own.enter <= own.leave) {
        *range = (ray_range){mb_min(range->enter, own.enter), mb_max(range->leave, own.leave)};
    }
}

/* A capsule is convex, and the union of two balls and the cylinder between them. */
static bool capsule_hit_by_ray(const minbox_capsule *capsule, const double origin[3],
                               const double direction[3], double interval[2])
{
    const round_ray start = start_round_ray(direction, 3, capsule->radius);
    ray_range range = no_range;
    for (int end = 0; end < 2; ++end) {
        round_ray ray = start;
        for (int k = 0; k < 3; ++k) {
            include_axis(&ray, origin[k] - capsule->ends[end][k], direction[k], capsule->radius);
        }
        unite(&range, ray);
    }
    const mb_vec3 first = mb_vec3_load(capsule->ends[0]);
    const mb_vec3 chord = mb_sub(mb_vec3_load(capsule->ends[1]), first);
    if (mb_largest_magnitude(chord) > 0) {
        const mb_frame frame = mb_frame_about(chord);
        const mb_vec3 from = mb_to_frame(&frame, mb_sub(mb_vec3_load(origin), first));
        const mb_vec3 speed = mb_to_frame(&frame, mb_vec3_load(direction));
        round_ray ray = start;
        include_axis(&ray, from.x, speed.x, capsule->radius);
        include_axis(&ray, from.y, speed.y, capsule->radius);
        clip(&ray.range, from.z, speed.z * ray.pace, 0, mb_dot(chord, frame.axes[2]));
        unite(&range, ray);
    }
    return report_hit_from(range, minbox_capsule_contains(capsule, origin), interval);
}

bool minbox_capsule_hit_by_ray(const minbox_capsule *capsule, const double origin[3],
                               const double direction[3], double interval[2])
{
    MB_RETURN_IN_DEFAULT_MODE(bool, capsule_hit_by_ray(capsule, origin, direction, interval));
}
