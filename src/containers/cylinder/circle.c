/* The least circle, by pivoting: take in the farthest point, and keep the two or three that fix the
 * circle around it and the old ones. From the circle of a nearby axis, that is a pivot or two. */
#include "containers/cylinder/cylinder.h"

/* Each pivot takes the farthest point, so no input has come near this many. */
enum { MOST_PIVOTS = 64, WORK_PER_PIVOT = 2 };

/* A part of a band takes about as long to scan as a pivot does. */
enum { BUNDLES_PER_PART = 32, BUNDLES_PER_WORK = 6 };

/* In the set's units: a point that is outside by less may be so by the rounding of its shadow. */
static const double outside_by_rounding = 2 * MB_EPSILON;

/* Up to three old points, whose shadows are seen from that of a new one. */
typedef struct pivot {
    mb_vec3 shadows[3];
    size_t count;

    size_t first, second; /* of the best circle so far; the same for a circle on a diameter */
    double first_weight, second_weight;
    double
        farthest_square; /* the squared distance from its centre to the farthest of the shadows */
} pivot;

static mb_vec3 across(mb_vec3 v, mb_vec3 axis)
{
    return mb_add_scaled(v, axis, -mb_dot(v, axis));
}

/* Centres are compared by the distance to their farthest point. The radius of the circle itself
 * would not do, since near the least circle it changes only by the square of an error. */
static void try_center(pivot *state, size_t i, size_t j, double first_weight, double second_weight)
{
    const mb_vec3 center =
        mb_add_scaled(mb_scale(state->shadows[i], first_weight), state->shadows[j], second_weight);
    double farthest_square = mb_dot(center, center);
    for (size_t k = 0; k < state->count; ++k) {
        const mb_vec3 offset = mb_sub(state->shadows[k], center);
        farthest_square = mb_max(farthest_square, mb_dot(offset, offset));
    }
    if (farthest_square < state->farthest_square) {
        state->first = i;
        state->second = j;
        state->first_weight = first_weight;
        state->second_weight = second_weight;
        state->farthest_square = farthest_square;
    }
}

/* Only a triangle without an obtuse angle is fixed by all three corners. */
static void try_triangle(pivot *state, size_t i, size_t j)
{
    const mb_vec3 a = state->shadows[i];
    const mb_vec3 b = state->shadows[j];
    const mb_vec3 c = mb_sub(b, a);
    const double at_new = mb_dot(c, c) * mb_dot(a, b);
    const double at_a = mb_dot(b, b) * -mb_dot(a, c);
    const double at_b = mb_dot(a, a) * mb_dot(b, c);
    if (mb_min(at_new, mb_min(at_a, at_b)) > 0) {
        const double sum = at_new + at_a + at_b;
        try_center(state, i, j, at_a / sum, at_b / sum);
    }
}

/* The least circle that passes through `point` and holds the points that fix the old circle. */
static mb_shadow_circle take_in(const mb_shadow_circle *circle, mb_vec3 point, mb_vec3 axis)
{
    pivot state = {.count = circle->count, .farthest_square = HUGE_VAL};
    for (size_t i = 0; i < state.count; ++i) {
        state.shadows[i] = across(mb_sub(circle->points[i], point), axis);
    }
    for (size_t i = 0; i < state.count; ++i) {
        try_center(&state, i, i, 0.5, 0);
        for (size_t j = 0; j < i; ++j) {
            try_triangle(&state, i, j);
        }
    }
    const mb_vec3 a = circle->points[state.first];
    const mb_vec3 b = circle->points[state.second];
    return (mb_shadow_circle){
        {point, a, b},
        {1 - state.first_weight - state.second_weight, state.first_weight, state.second_weight},
        state.first == state.second ? 2 : 3,
        mb_add(point, mb_add_scaled(mb_scale(mb_sub(a, point), state.first_weight),
                                    mb_sub(b, point), state.second_weight)),
        state.farthest_square};
}

static bool is_outside(const mb_shadow_circle *circle, mb_vec3 point, mb_vec3 axis)
{
    const double limit = sqrt(circle->square) + outside_by_rounding;
    const mb_vec3 offset = across(mb_sub(point, circle->center), axis);
    return mb_dot(offset, offset) > limit * limit;
}

/* Any point outside the circle is a valid pivot, so the band is taken in parts, round and round.
 * Most circles are ample before the first round is over. */
static void grow_in_band(mb_band band, mb_vec3 axis, mb_shadow_circle *circle, uint64_t *work)
{
    const size_t parts = (band.count - 1) / BUNDLES_PER_PART + 1;
    size_t unchanged = 0;
    for (size_t step = 0; step < parts * MOST_PIVOTS && unchanged < parts; ++step) {
        if (circle->square > band.ample * band.ample) {
            return;
        }
        const size_t first = band.count * (step % parts) / parts;
        const size_t count = band.count * (step % parts + 1) / parts - first;
        const mb_segment line = mb_line(circle->center, axis);
        const mb_vec3 farthest = mb_bundled_point(
            band.bundles + first,
            MB_KERNELS(mb_axial_kernels)->farthest(band.bundles + first, count, &line));
        *work += WORK_PER_PIVOT + count / BUNDLES_PER_WORK;
        ++unchanged;
        if (is_outside(circle, farthest, axis)) {
            *circle = take_in(circle, farthest, axis);
            unchanged = 0;
        }
    }
}

void mb_find_shadow_circle(const mb_supports *set, mb_band band, mb_vec3 axis,
                           mb_shadow_circle *circle, uint64_t *work)
{
    const mb_shadow_circle old = *circle;
    const mb_vec3 first = old.count > 0 ? old.points[0] : mb_supports_any_point(set);
    *circle = (mb_shadow_circle){{first}, {1}, 1, first, 0};
    for (size_t k = 1; k < old.count; ++k) {
        if (is_outside(circle, old.points[k], axis)) {
            *circle = take_in(circle, old.points[k], axis);
        }
    }
    if (band.count > 0) {
        grow_in_band(band, axis, circle, work);
        return;
    }
    for (int pivots = 0; pivots < MOST_PIVOTS; ++pivots) {
        const mb_segment line = mb_line(circle->center, axis);
        const mb_vec3 farthest = mb_supports_farthest(set, &line, circle->points[0], work);
        *work += WORK_PER_PIVOT;
        if (!is_outside(circle, farthest, axis)) {
            return;
        }
        *circle = take_in(circle, farthest, axis);
    }
}
