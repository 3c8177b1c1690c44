/* The containers of curved shapes, against closed forms and against the calls on points. */
#include "solids.h"
#include "support/check.h"

static const double pi = 3.141592653589793;

static void assert_brackets(minbox_status status, const minbox_report *report, double expected)
{
    assert_int_equal(status, MINBOX_OK);
    assert_true(report->converged);
    assert_at_most(report->lower_bound, expected * (1 + 1e-12));
    assert_at_most(expected * (1 - 1e-12), report->value);
    assert_at_most(report->value, report->lower_bound * (1 + 1.001e-6));
}

/* 0 where the closed form is not known. */
typedef struct known {
    size_t count;
    ring rings[4];
    double box, width, cylinder, ball; /* the cylinder's is its volume over pi */
} known;

static const known knowns[] = {
    {1, {{{0, 0, 0}, 0, 3}}, 216, 6, 54, 3},                                    /* sphere */
    {2, {{{0, 0, 0}, 0, 1}, {{0, 0, 5}, 0, 1}}, 28, 2, 7, 3.5},                 /* capsule */
    {2, {{{0, 0, 0}, 3, 0}, {{0, 0, 8}, 3, 0}}, 288, 6, 72, 5},                 /* rod */
    {1, {{{0, 0, 0}, 30, 8}}, 92416, 16, 23104, 38},                            /* torus */
    {2, {{{0, 0, 0}, 20, 0}, {{0, 0, 10}, 0, 0}}, 16000, 10, 4000, 20},         /* flat cone */
    {2, {{{0, 0, 0}, 5, 0}, {{0, 0, 12}, 0, 0}}, 0, 120.0 / 13, 0, 169.0 / 24}, /* tall cone */
    /* A disc with a tab, which hides in a corner of the box. */
    {4,
     {{{0, 0, 0}, 5, 0}, {{0, 0, 2}, 5, 0}, {{6, 0, 0}, 0, 0}, {{6, 0, 2}, 0, 0}},
     200,
     2,
     60.5,
     0},
};

static void turned_shapes_close_their_gaps_and_are_enclosed(void **state)
{
    (void)state;
    rng random = {1};
    for (const known *row = knowns; row < knowns + COUNT_OF(knowns); ++row) {
        solid body = solid_of(row->rings, row->count, &random);
        const minbox_shape shape = shape_of(&body);
        minbox_report report = minbox_empty_report();
        minbox_box box;
        minbox_width width;
        minbox_cylinder cylinder;
        minbox_ball *ball = NULL;
        minbox_aabb *aabb = NULL;
        minbox_status status = minbox_shape_box(&shape, NULL, &box, &report);
        assert_brackets(status, &report, row->box > 0 ? row->box : minbox_box_volume(&box));
        assert_int_equal(report.rank, 3);
        status = minbox_shape_width(&shape, NULL, &width, &report);
        assert_brackets(status, &report, row->width);
        status = minbox_shape_cylinder(&shape, NULL, &cylinder, &report);
        assert_brackets(status, &report,
                        row->cylinder > 0 ? pi * row->cylinder : minbox_cylinder_volume(&cylinder));
        status = minbox_shape_ball(&shape, NULL, &ball, &report);
        assert_brackets(status, &report, row->ball > 0 ? row->ball : ball->radius);
        status = minbox_shape_aabb(&shape, NULL, &aabb, &report);
        assert_brackets(status, &report,
                        (aabb->max[0] - aabb->min[0]) * (aabb->max[1] - aabb->min[1]) *
                            (aabb->max[2] - aabb->min[2]));
        cloud points = cloud_zeros(500, 3);
        for (double *point = points.data; point < points.data + 3 * points.count; point += 3) {
            point_on(&body, &random, point);
            assert_true(minbox_cylinder_contains(&cylinder, point));
            assert_true(minbox_ball_contains(ball, point));
            assert_true(minbox_aabb_contains(aabb, point));
        }
        assert_valid_box(&box, &points, false);
        cloud_free(&points);
        minbox_free(ball);
        minbox_free(aabb);
    }
}

/* A ball that sweeps a polytope adds its diameter to every extent, and so to each least length. */
static void equal_balls_agree_with_their_centres(void **state)
{
    (void)state;
    rng random = {2};
    for (size_t trial = 0; trial < test_trials(6); ++trial) {
        cloud centers = cloud_uniform(&random, 8, 3);
        const minbox_points points = cloud_view(&centers);
        ring balls[8];
        for (size_t i = 0; i < 8; ++i) {
            balls[i] = (ring){.thickness = 0.25};
            memcpy(balls[i].center, centers.data + 3 * i, sizeof balls[i].center);
        }
        solid body = solid_of(balls, 8, NULL);
        const minbox_shape shape = shape_of(&body);
        minbox_options options = minbox_default_options();
        options.up[0] = options.up[2] = (double)(trial % 2);
        options.objective = MINBOX_OBJECTIVE_LENGTH;
        minbox_report plain = minbox_empty_report();
        minbox_report report = minbox_empty_report();
        minbox_box box;
        assert_int_equal(minbox_min_box(&points, &options, &box, &plain), MINBOX_OK);
        assert_int_equal(minbox_shape_box(&shape, &options, &box, &report), MINBOX_OK);
        assert_close(report.value, plain.value + 1.5, 1e-6, 0);
        assert_at_most(report.lower_bound, plain.value + 1.5);
        if (trial % 2 == 1) {
            assert_close(box.axes[2][0], sqrt(0.5), 1e-15, 0);
        }
        options.objective = MINBOX_OBJECTIVE_RADIUS;
        minbox_cylinder cylinder;
        assert_int_equal(minbox_min_cylinder(&points, &options, &cylinder, &plain), MINBOX_OK);
        assert_int_equal(minbox_shape_cylinder(&shape, &options, &cylinder, &report), MINBOX_OK);
        assert_close(cylinder.radius, plain.value + 0.25, 2e-6, 0);
        cloud_free(&centers);
    }
}

static void a_shape_keeps_its_own_axes_and_exact_sizes_in_a_tie(void **state)
{
    (void)state;
    solid body = solid_of(knowns[2].rings, 2, NULL);
    const minbox_shape shape = shape_of(&body);
    minbox_box box;
    assert_int_equal(minbox_shape_box(&shape, NULL, &box, NULL), MINBOX_OK);
    const minbox_box expected = {{0, 0, 4}, {{0, 0, 1}, {1, 0, 0}, {0, 1, 0}}, {8, 6, 6}};
    assert_memory_equal(&box, &expected, sizeof box);
}

static void a_disc_a_line_and_a_point_have_lower_ranks(void **state)
{
    (void)state;
    static const struct {
        ring rings[2];
        double extents[2], radius;
    } rows[] = {{{{{1, 2, 3}, 0, 0}, {{1, 2, 3}, 0, 0}}, {0, 0}, 0},
                {{{{0, 0, 0}, 0, 0}, {{2, 3, 6}, 0, 0}}, {7, 0}, 0},
                {{{{0, 0, 0}, 2, 0}, {{6, 0, 0}, 2, 0}}, {10, 4}, 5}};
    rng random = {3};
    for (int rank = 0; rank < 3; ++rank) {
        solid body = solid_of(rows[rank].rings, 2, &random);
        const minbox_shape shape = shape_of(&body);
        minbox_report report = minbox_empty_report();
        minbox_box box;
        minbox_cylinder cylinder;
        assert_int_equal(minbox_shape_box(&shape, NULL, &box, &report), MINBOX_OK);
        assert_true(report.converged && report.rank == rank && report.lower_bound == 0);
        for (int k = 0; k < 3; ++k) {
            assert_close(box.extents[k], k < 2 ? rows[rank].extents[k] : 0, 2e-6, 1e-12);
        }
        assert_int_equal(minbox_shape_cylinder(&shape, NULL, &cylinder, &report), MINBOX_OK);
        assert_true(report.converged);
        assert_close(cylinder.radius, rows[rank].radius, 1e-6, 1e-12);
    }
}

static void the_least_carton_is_chosen_by_the_true_surface(void **state)
{
    (void)state;
    rng random = {4};
    solid body = solid_of(knowns[2].rings, 2, &random); /* 6 across and 8 long */
    const minbox_shape shape = shape_of(&body);
    const double cartons[][3] = {{20, 20, 20}, {7, 9, 6.999}, {7, 9.1, 7}, {1, 1, 1}, {5, 5, 5}};
    minbox_options options = minbox_default_options();
    minbox_report report = minbox_empty_report();
    minbox_fit fit;
    size_t chosen = 0;
    minbox_status status =
        minbox_shape_fit(&shape, cartons[0], 5, 0.5, NULL, &chosen, &fit, &report);
    assert_brackets(status, &report, 1);
    assert_true(chosen == 2 && fit.verdict == MINBOX_FIT_YES);
    assert_close(fit.box.extents[1], 8, 0.0126, 0);

    const double tight[][3] = {{5, 5, 5}, {5.9, 8, 5.9}, {5.8, 9, 5.8}};
    status = minbox_shape_fit(&shape, tight[0], 3, 0, NULL, &chosen, &fit, &report);
    assert_brackets(status, &report, 6 / 5.9);
    assert_true(chosen == MINBOX_NO_CARTON && fit.verdict == MINBOX_FIT_NO);

    /* Any pose means the shape's own axes, and else those of its least box. */
    options.flags = MINBOX_ANY_POSE;
    assert_int_equal(minbox_shape_fit(&shape, cartons[0], 1, 0, &options, &chosen, &fit, NULL), 0);
    assert_true(fit.verdict == MINBOX_FIT_YES && fit.box.axes[0][0] == 1 &&
                fit.box.axes[1][1] == 1);
    assert_int_equal(minbox_shape_fit(&shape, cartons[2], 1, 0, &options, &chosen, &fit, NULL), 0);
    assert_close(fit.box.extents[1], 8, 1e-6, 0);
    assert_close(minbox_box_volume(&fit.box), 288, 1e-6, 0);
    assert_int_equal(minbox_shape_fit(&shape, cartons[3], 1, 0.5, NULL, &chosen, &fit, NULL),
                     MINBOX_ERROR_ARGUMENT);
}

static void a_part_takes_the_bar_of_its_own_diameter(void **state)
{
    (void)state;
    static const ring washer[] = {{{0, 0, 0}, 10, 0}, {{0, 0, 2}, 10, 0}};
    static const ring spindle[] = {{{0, 0, -9}, 0, 0}, {{0, 0, 0}, 10, 0}, {{0, 0, 9}, 0, 0}};
    static const ring bar[] = {
        {{0, 0, 0}, 0, 5}, {{10, 0, 0}, 0, 5}, {{0, 0, 40}, 0, 5}, {{10, 0, 40}, 0, 5}};
    const double tubes[][2] = {{25, INFINITY}, {19.999, INFINITY}, {20, INFINITY}};
    rng random = {5};
    solid bodies[] = {solid_of(washer, 2, &random), solid_of(spindle, 3, &random),
                      solid_of(bar, 4, &random)};
    for (size_t i = 0; i < COUNT_OF(bodies); ++i) {
        const minbox_shape shape = shape_of(&bodies[i]);
        minbox_report report = minbox_empty_report();
        minbox_fit fit;
        size_t chosen = 0;
        const minbox_status status =
            minbox_shape_fit_tube(&shape, tubes[0], 3, 0, NULL, &chosen, &fit, &report);
        assert_brackets(status, &report, 1);
        assert_true(chosen == 2 && fit.verdict == MINBOX_FIT_YES);
        assert_close(fit.box.extents[2], ((double[]){2, 18, 50})[i], 1e-3, 0);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(turned_shapes_close_their_gaps_and_are_enclosed),
        cmocka_unit_test(equal_balls_agree_with_their_centres),
        cmocka_unit_test(a_shape_keeps_its_own_axes_and_exact_sizes_in_a_tie),
        cmocka_unit_test(a_disc_a_line_and_a_point_have_lower_ranks),
        cmocka_unit_test(the_least_carton_is_chosen_by_the_true_surface),
        cmocka_unit_test(a_part_takes_the_bar_of_its_own_diameter),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
