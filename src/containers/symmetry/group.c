/* Guessing the group. A symmetry of the hull also takes the points on its smallest ball to
 * themselves, whatever lies inside. Their second moments show the axis, and the ring of points
 * farthest from it shows the number of sides. */
#include "base/core/vectors.h"
#include "containers/balls/balls.h"
#include "containers/symmetry/steps.h"

/* With fewer sides, too few boxes tie for the symmetry to matter. */
enum { LEAST_SIDES = 12 };

/* A tooth of a gear or a rib of a knob may have so many points on the outer ring. */
enum { MOST_POINTS_PER_SIDE = 8 };

/* As a share of their sum: second moments that differ by less are equal. */
static const double same_moment = 16 * MB_SAME_POINT;

/* Taylor's series stands in for libm, whose last bits differ between systems. It has converged to
 * rounding on a quarter turn. */
mb_quaternion mb_turn_about(mb_vec3 axis, size_t k, size_t n)
{
    const double half_angle = MB_PI * ((double)k - (2 * k > n ? (double)n : 0)) / (double)n;
    const double square = half_angle * half_angle;
    double cosine = 1;
    double sine = 1;
    for (int power = 22; power > 0; power -= 2) {
        cosine = 1 - cosine * (square / (power * (power - 1)));
        sine = 1 - sine * (square / (power * (power + 1)));
    }
    return (mb_quaternion){cosine, mb_scale(axis, sine * half_angle)};
}

/* The ball is found at the library's own tolerance, and is no part of the call's progress. */
static minbox_status find_points_on_ball(const mb_job *job, const mb_vec3 *points, size_t count,
                                         mb_point_grid *sphere)
{
    mb_job inner = {.options = job->options, .team = job->team};
    inner.options.tolerance = 0;
    inner.options.work_limit = 0;
    inner.options.progress = NULL;
    double center[3];
    size_t support[4];
    mb_ball ball = {.center = center, .support = support};
    const minbox_points view = mb_vec3_points(points, count);
    MB_TRY(mb_exact_ball(&inner, &view, MINBOX_METHOD_WELZL, &ball));
    const double least = ball.radius - MB_SAME_POINT;
    size_t capacity = 0;
    for (size_t i = 0; i < count; ++i) {
        const mb_vec3 ray = mb_sub(points[i], mb_vec3_load(center));
        capacity += mb_dot(ray, ray) > least * least;
    }
    MB_TRY(mb_point_grid_init(job, capacity, sphere));
    for (size_t i = 0; i < count; ++i) {
        const mb_vec3 ray = mb_sub(points[i], mb_vec3_load(center));
        if (mb_dot(ray, ray) > least * least) {
            mb_point_grid_add(sphere, points[i]);
        }
    }
    return MINBOX_OK;
}

static mb_vec3 mean_of(const mb_point_grid *set)
{
    mb_vec3 sum = {0, 0, 0};
    for (uint32_t i = 0; i < set->count; ++i) {
        sum = mb_add(sum, set->points[i]);
    }
    return mb_scale(sum, 1 / (double)set->count);
}

/* Returns how many of the principal axes have equal moments across them, and gives one of those. */
static int count_axes(const mb_point_grid *set, mb_vec3 center, mb_vec3 *axis)
{
    double moments[3][3] = {{0}};
    double axes[3][3];
    for (uint32_t i = 0; i < set->count; ++i) {
        double ray[3];
        mb_vec3_store(mb_sub(set->points[i], center), ray);
        for (int k = 0; k < 3; ++k) {
            mb_add_scaled_n(moments[k], ray, ray[k], 3);
        }
    }
    mb_principal_axes(3, (double *)moments, (double *)axes);
    const double sum = moments[0][0] + moments[1][1] + moments[2][2];
    int count = 0;
    for (int i = 0; i < 3; ++i) {
        const int j = (i + 1) % 3;
        const int l = (i + 2) % 3;
        if (fabs(moments[j][j] - moments[l][l]) < same_moment * sum) {
            *axis = mb_unit(mb_vec3_load(axes[i]));
            ++count;
        }
    }
    return count;
}

static double square_from_axis(mb_vec3 ray, mb_vec3 axis)
{
    const mb_vec3 across = mb_cross(ray, axis);
    return mb_dot(across, across);
}

/* The ring is given as rays from the centre. */
static minbox_status find_outer_ring(const mb_job *job, const mb_vec3 *points, size_t count,
                                     mb_vec3 center, mb_vec3 axis, mb_point_grid *ring)
{
    double greatest = 0;
    double height = 0;
    for (size_t i = 0; i < count; ++i) {
        const mb_vec3 ray = mb_sub(points[i], center);
        if (square_from_axis(ray, axis) > greatest) {
            greatest = square_from_axis(ray, axis);
            height = mb_dot(ray, axis);
        }
    }
    const double least = sqrt(greatest) - MB_SAME_POINT;
    size_t capacity = 0;
    for (size_t i = 0; i < count; ++i) {
        capacity += fabs(mb_dot(mb_sub(points[i], center), axis) - height) < MB_SAME_POINT;
    }
    MB_TRY(mb_point_grid_init(job, capacity, ring));
    for (size_t i = 0; i < count; ++i) {
        const mb_vec3 ray = mb_sub(points[i], center);
        if (fabs(mb_dot(ray, axis) - height) < MB_SAME_POINT &&
            square_from_axis(ray, axis) > least * least) {
            mb_point_grid_add(ring, ray);
        }
    }
    return MINBOX_OK;
}

static bool has_sides(const mb_point_grid *ring, mb_vec3 axis, size_t sides)
{
    const mb_frame turn = mb_quaternion_frame(mb_turn_about(axis, 1, sides));
    mb_vec3 ray = ring->points[0];
    size_t found = 0;
    while (found < sides && mb_point_grid_find(ring, ray) != MB_NO_POINT) {
        ray = mb_from_frame(&turn, ray);
        ++found;
    }
    return found == sides;
}

/* Returns 0 if there are too few. */
static size_t count_sides(const mb_point_grid *ring, mb_vec3 axis)
{
    for (size_t per_side = 1; per_side <= MOST_POINTS_PER_SIDE; ++per_side) {
        const size_t sides = ring->count / per_side;
        if (sides >= LEAST_SIDES && has_sides(ring, axis, sides)) {
            return sides;
        }
    }
    return 0;
}

static minbox_status guess_axial_group(const mb_job *job, const mb_vec3 *points, size_t count,
                                       mb_vec3 center, mb_vec3 axis, mb_symmetry *symmetry)
{
    mb_point_grid ring = {0};
    const minbox_status status = find_outer_ring(job, points, count, center, axis, &ring);
    const size_t sides = status == MINBOX_OK ? count_sides(&ring, axis) : 0;
    mb_point_grid_release(job, &ring);
    if (sides == 0) {
        return status;
    }
    symmetry->rotations = mb_alloc(job, sides, sizeof *symmetry->rotations);
    if (symmetry->rotations == NULL) {
        return MINBOX_ERROR_MEMORY;
    }
    for (; symmetry->order < sides; ++symmetry->order) {
        symmetry->rotations[symmetry->order] = mb_turn_about(axis, symmetry->order, sides);
    }
    return MINBOX_OK;
}

minbox_status mb_guess_group(const mb_job *job, const mb_vec3 *points, size_t count,
                             mb_symmetry *symmetry, mb_vec3 *center)
{
    mb_point_grid sphere = {0};
    minbox_status status = find_points_on_ball(job, points, count, &sphere);
    if (status == MINBOX_OK) {
        mb_vec3 axis = {0, 0, 0};
        *center = mean_of(&sphere);
        const int axis_count = count_axes(&sphere, *center, &axis);
        if (axis_count == 1) {
            status = guess_axial_group(job, points, count, *center, axis, symmetry);
        } else if (axis_count == 3) {
            status = mb_guess_polyhedral_group(job, &sphere, *center, symmetry);
        }
    }
    mb_point_grid_release(job, &sphere);
    return status;
}
