#include "support/check.h"

typedef enum kind { BOX, BALL, ELLIPSOID, AABB, KDOP, KIND_COUNT } kind;

/* Every kind is made from one centre, frame and set of half extents. */
typedef struct shape {
    kind kind;
    double center[3], axes[3][3], halves[3];
} shape;

static double along(const double *axis, const double *v)
{
    return axis[0] * v[0] + axis[1] * v[1] + axis[2] * v[2];
}

static bool cast(const shape *s, const double *origin, const double *direction, double *interval)
{
    minbox_box box;
    double low[3];
    double high[3];
    memcpy(box.center, s->center, sizeof box.center);
    memcpy(box.axes, s->axes, sizeof box.axes);
    for (int i = 0; i < 3; ++i) {
        box.extents[i] = 2 * s->halves[i];
        low[i] = along(s->axes[i], s->center) - s->halves[i];
        high[i] = along(s->axes[i], s->center) + s->halves[i];
    }
    const minbox_ball ball = {3, s->center, s->halves[0], 0, NULL};
    const minbox_ellipsoid ellipsoid = {3, s->center, (const double *)s->axes, s->halves};
    const minbox_aabb aabb = {3, low, high};
    const minbox_kdop kdop = {3, 3, (const double *)s->axes, low, high};
    switch (s->kind) {
    case BOX:
        return minbox_box_hit_by_ray(&box, origin, direction, interval);
    case BALL:
        return minbox_ball_hit_by_ray(&ball, origin, direction, interval);
    case ELLIPSOID:
        return minbox_ellipsoid_hit_by_ray(&ellipsoid, origin, direction, interval);
    case AABB:
        return minbox_aabb_hit_by_ray(&aabb, origin, direction, interval);
    default:
        return minbox_kdop_hit_by_ray(&kdop, origin, direction, interval);
    }
}

/* The factor on the shape that reaches the ray's point at t. It is convex in t. */
static double size_to_reach(const shape *s, const double *origin, const double *direction, double t)
{
    double offset[3];
    for (int k = 0; k < 3; ++k) {
        offset[k] = origin[k] + t * direction[k] - s->center[k];
    }
    double size = 0;
    for (int i = 0; i < 3; ++i) {
        const double term = fabs(along(s->axes[i], offset)) / s->halves[s->kind == BALL ? 0 : i];
        size = s->kind == BALL || s->kind == ELLIPSOID ? hypot(size, term) : fmax(size, term);
    }
    return size;
}

static double least_size_to_reach(const shape *s, const double *origin, const double *direction)
{
    double low = 0;
    double high = 100;
    while (high - low > 1e-10) {
        const double third = (high - low) / 3;
        if (size_to_reach(s, origin, direction, low + third) <
            size_to_reach(s, origin, direction, high - third)) {
            high -= third;
        } else {
            low += third;
        }
    }
    return size_to_reach(s, origin, direction, low);
}

static shape aligned_shape(kind of, double x, double y, double z)
{
    return (shape){of, {0, 0, 0}, {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}, {x, y, z}};
}

static void random_rays_agree_with_a_search_along_them(void **state)
{
    (void)state;
    size_t hits[KIND_COUNT] = {0};
    rng random = {1};
    for (size_t trial = 0; trial < test_trials(10000); ++trial) {
        shape s = aligned_shape((kind)(trial % KIND_COUNT), 0, 0, 0);
        if (s.kind != AABB && trial % 2 == 0) {
            rng_rotation(&random, s.axes);
        }
        double origin[3];
        double direction[3];
        for (int k = 0; k < 3; ++k) {
            s.center[k] = rng_uniform(&random, -1, 1);
            s.halves[k] = rng_uniform(&random, 0.1, 2);
            origin[k] = rng_uniform(&random, -2, 2);
            direction[k] = ((double)rng_below(&random, 3) - 1) * rng_uniform(&random, 0.2, 2);
        }
        double t[2] = {-1, -1};
        const bool is_hit = cast(&s, origin, direction, t);
        assert_int_equal(is_hit, least_size_to_reach(&s, origin, direction) <= 1);
        assert_int_equal(is_hit, cast(&s, origin, direction, NULL));
        hits[s.kind] += is_hit;
        if (!is_hit) {
            assert_true(t[0] == -1 && t[1] == -1);
        } else if (along(direction, direction) == 0) {
            assert_true(t[0] == 0 && t[1] == HUGE_VAL);
        } else {
            const double at_start = size_to_reach(&s, origin, direction, 0);
            assert_true(t[0] < t[1] && (t[0] == 0) == (at_start <= 1));
            assert_close(size_to_reach(&s, origin, direction, t[0]), fmin(at_start, 1), 1e-12, 0);
            assert_close(size_to_reach(&s, origin, direction, t[1]), 1, 1e-12, 0);
        }
    }
    for (int of = 0; of < KIND_COUNT; ++of) {
        assert_true(hits[of] > test_trials(200));
    }
}

static void assert_interval(const shape *s, const double *origin, const double *direction,
                            double enter, double leave)
{
    double t[2] = {-1, -1};
    assert_true(cast(s, origin, direction, t));
    assert_close(t[0], enter, 1e-14, 0);
    assert_close(t[1], leave, 1e-14, 0);
}

static void touching_counts_at_any_scale(void **state)
{
    (void)state;
    const double x[3] = {1, 0, -0.0};
    for (int trial = 0; trial < 14 * KIND_COUNT; ++trial) {
        const double u = ldexp(1, 100 * (trial / KIND_COUNT) - 1000);
        const shape s = aligned_shape((kind)(trial % KIND_COUNT), u, u, u);
        const double half_chord = s.kind == BALL || s.kind == ELLIPSOID ? 0 : u;
        assert_interval(&s, (const double[]){-5 * u, u, 0}, x, 5 * u - half_chord,
                        5 * u + half_chord);
        assert_interval(&s, (const double[]){u, 0, 0}, x, 0, 0);
        assert_interval(&s, (const double[]){-3 * u, 0, 0}, (const double[]){u, 0, 0}, 2, 4);
        assert_false(cast(&s, (const double[]){-5 * u, u * (1 + 1e-15), 0}, x, NULL));
        assert_false(cast(&s, (const double[]){2 * u, 0, 0}, x, NULL));
        assert_false(cast(&s, (const double[]){0, NAN, 0}, x, NULL));
        /* From here the quadratic's discriminant would have no digit left. */
        assert_true(cast(&s, (const double[]){-1e9 * u, 0.999 * u, 0}, x, NULL));
        assert_false(cast(&s, (const double[]){-1e9 * u, 1.001 * u, 0}, x, NULL));
    }
}

static void flat_shapes_and_points_can_be_hit(void **state)
{
    (void)state;
    const double thicknesses[] = {0, 1e-310, 1e-200, 1e-17};
    for (size_t trial = 0; trial < COUNT_OF(thicknesses) * KIND_COUNT; ++trial) {
        const kind of = (kind)(trial % KIND_COUNT);
        const double thin = thicknesses[trial / KIND_COUNT];
        const shape point = aligned_shape(of, 0, 0, 0);
        assert_interval(&point, (const double[]){2, 4, 0}, (const double[]){-1, -2, 0}, 2, 2);
        assert_false(cast(&point, (const double[]){2, 4, 0}, (const double[]){-1, -3, 0}, NULL));
        if (of != BALL) {
            const shape plate = aligned_shape(of, 2, 1, thin);
            const double slant[3] = {1, 0, -0.7};
            assert_interval(&plate, (const double[]){-1.1, 0, 2.1}, slant, 3, 3);
            assert_false(cast(&plate, (const double[]){-0.9, 0, 2.1}, slant, NULL));
            assert_interval(&plate, (const double[]){-5, 0, 0}, (const double[]){1, 0, 0}, 3, 7);
            assert_false(
                cast(&plate, (const double[]){-5, 0, 1e-16}, (const double[]){1, 0, 0}, NULL));
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(random_rays_agree_with_a_search_along_them),
                                       cmocka_unit_test(touching_counts_at_any_scale),
                                       cmocka_unit_test(flat_shapes_and_points_can_be_hit)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
