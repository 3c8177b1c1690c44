/* The group of a subdivided icosahedron, cube or octahedron. Over a sphere of such points, the sum
 * of the sixth powers of their cosines with a direction is nearly constant. It is farthest from
 * its mean on the axes of the highest order, and the turns about two of those generate the group.
 */
#include "base/core/assert.h"
#include "base/core/vectors.h"
#include "containers/symmetry/steps.h"

enum { DEGREE = 6, MONOMIAL_COUNT = (DEGREE + 1) * (DEGREE + 2) / 2, MOST_ROTATIONS = 60 };

/* Two different axes of the highest order have a cosine of 0.45 or of 0. */
static const double most_cosine = 0.7;

/* Likewise, the quaternions of two different rotations of the group have a product below 0.81. */
static const double same_rotation = 0.9;

static const double factorials[DEGREE + 1] = {1, 1, 2, 6, 24, 120, 720};

/* Each is divided by the roots of its exponents' factorials. By the multinomial theorem, those of
 * two vectors u and v then have the dot product (u . v)^6 / 6!. */
static void find_monomials(mb_vec3 v, double monomials[MONOMIAL_COUNT])
{
    mb_vec3 powers[DEGREE + 1] = {{1, 1, 1}};
    for (int k = 1; k <= DEGREE; ++k) {
        powers[k] = (mb_vec3){powers[k - 1].x * v.x, powers[k - 1].y * v.y, powers[k - 1].z * v.z};
    }
    for (int k = 1; k <= DEGREE; ++k) {
        powers[k] = mb_scale(powers[k], 1 / sqrt(factorials[k]));
    }
    for (int i = 0; i <= DEGREE; ++i) {
        for (int j = 0; i + j <= DEGREE; ++j) {
            *monomials++ = powers[i].x * powers[j].y * powers[DEGREE - i - j].z;
        }
    }
}

/* For each point, how far the sum at its direction lies from the mean, in any unit. Over all
 * directions the mean of a sixth power of a cosine is a seventh. */
static void find_deviations(const mb_point_grid *sphere, mb_vec3 center, double *deviations)
{
    double sums[MONOMIAL_COUNT] = {0};
    double monomials[MONOMIAL_COUNT];
    for (uint32_t i = 0; i < sphere->count; ++i) {
        find_monomials(mb_unit(mb_sub(sphere->points[i], center)), monomials);
        mb_add_scaled_n(sums, monomials, factorials[DEGREE], MONOMIAL_COUNT);
    }
    for (uint32_t i = 0; i < sphere->count; ++i) {
        find_monomials(mb_unit(mb_sub(sphere->points[i], center)), monomials);
        deviations[i] = fabs(mb_dot_n(sums, monomials, MONOMIAL_COUNT) - sphere->count / 7.0);
    }
}

/* The direction of the point that deviates most, of those that are not near the other axis. */
static mb_vec3 find_axis(const mb_point_grid *sphere, mb_vec3 center, const double *deviations,
                         mb_vec3 other)
{
    mb_vec3 axis = {0, 0, 1};
    double greatest = -1;
    for (uint32_t i = 0; i < sphere->count; ++i) {
        if (deviations[i] > greatest) {
            const mb_vec3 direction = mb_unit(mb_sub(sphere->points[i], center));
            const bool is_apart = fabs(mb_dot(direction, other)) < most_cosine;
            greatest = is_apart ? deviations[i] : greatest;
            axis = is_apart ? direction : axis;
        }
    }
    return axis;
}

static void add_if_new(mb_symmetry *symmetry, mb_quaternion rotation)
{
    for (size_t k = 0; k < symmetry->order; ++k) {
        const mb_quaternion old = symmetry->rotations[k];
        if (fabs(old.w * rotation.w + mb_dot(old.v, rotation.v)) > same_rotation) {
            return;
        }
    }
    MB_ASSERT(symmetry->order < MOST_ROTATIONS);
    if (symmetry->order < MOST_ROTATIONS) {
        symmetry->rotations[symmetry->order++] = rotation;
    }
}

/* The second axis is first put at its exact angle, so that the rotations do form a group. */
static void generate_group(mb_vec3 first, mb_vec3 second, mb_symmetry *symmetry)
{
    const double cosine = mb_dot(first, second);
    const bool is_cube = fabs(cosine) < most_cosine / 3;
    const mb_frame frame = mb_frame_from(first, second);
    const mb_vec3 exact = {is_cube ? 0 : copysign(0.5, cosine), 1, 0};
    const size_t fold = is_cube ? 4 : 5;
    const mb_quaternion generators[2] = {
        mb_turn_about(frame.axes[0], 1, fold),
        mb_turn_about(mb_unit(mb_from_frame(&frame, exact)), 1, fold)};
    add_if_new(symmetry, (mb_quaternion){1, {0, 0, 0}});
    for (size_t k = 0; k < 2 * symmetry->order; ++k) {
        add_if_new(symmetry, mb_compose(generators[k % 2], symmetry->rotations[k / 2]));
    }
}

minbox_status mb_guess_polyhedral_group(const mb_job *job, const mb_point_grid *sphere,
                                        mb_vec3 center, mb_symmetry *symmetry)
{
    double *deviations = mb_alloc(job, sphere->count, sizeof *deviations);
    symmetry->rotations = mb_alloc(job, MOST_ROTATIONS, sizeof *symmetry->rotations);
    const bool has_memory = deviations != NULL && symmetry->rotations != NULL;
    if (has_memory) {
        find_deviations(sphere, center, deviations);
        const mb_vec3 first = find_axis(sphere, center, deviations, (mb_vec3){0, 0, 0});
        generate_group(first, find_axis(sphere, center, deviations, first), symmetry);
    }
    mb_release(job, deviations);
    return has_memory ? MINBOX_OK : MINBOX_ERROR_MEMORY;
}
