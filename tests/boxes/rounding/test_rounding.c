/* Parts as files store them: rounded to floats or to digits. */
#include "support/check.h"

#include <stdio.h>

/* A way to store a number: as a float or not, and then as text or not. */
typedef struct storage {
    bool is_float;
    const char *format;
    double rounding_at_600; /* the most by which that moves a number from 512 to 1000 */
} storage;

/* Four decimals are as coarse as floats there, so they may be printed floats. */
static const storage storages[] = {
    {true, NULL, 3.05e-5}, {true, "%.9g", 3.1e-5},   {true, "%.6f", 3.1e-5},
    {true, "%e", 8.05e-5}, {false, "%.4f", 8.05e-5}, {false, "%g", 5e-4},
    {false, "%.6f", 5e-7}, {false, "%.8e", 5e-7},    {true, "%.17g", 3.05e-5}};

static void store(cloud *points, const storage *way)
{
    if (way->is_float) {
        cloud_round_to_float(points);
    }
    for (size_t i = 0; way->format != NULL && i < points->count * points->dimension; ++i) {
        char text[64];
        (void)snprintf(text, sizeof text, way->format, points->data[i]);
        points->data[i] = strtod(text, NULL);
    }
}

static void place_and_store(cloud *points, rng *random, const storage *way)
{
    cloud_rotate(points, random);
    cloud_translate(points, (const double[]){rng_uniform(random, 600, 700), 610, -620});
    store(points, way);
}

static double rounding_of(const cloud *points)
{
    const minbox_points view = cloud_view(points);
    return minbox_estimate_rounding(&view);
}

static minbox_fit fit_with(const cloud *points, const double sides[3], minbox_options options)
{
    const minbox_points view = cloud_view(points);
    minbox_fit fit;
    minbox_report report = minbox_empty_report();
    assert_int_equal(minbox_fit_carton(&view, sides, &options, &fit, &report), MINBOX_OK);
    assert_at_most(report.lower_bound, fit.scale);
    return fit;
}

/* The best pose, any pose and a choice among cartons must all give this verdict. */
static void assert_verdict(const cloud *points, const double sides[3], minbox_verdict expected)
{
    const minbox_points view = cloud_view(points);
    for (int way = 0; way < 2; ++way) {
        minbox_options options = minbox_default_options();
        options.flags = way == 0 ? 0 : MINBOX_ANY_POSE;
        minbox_fit fits[2] = {fit_with(points, sides, options)};
        size_t chosen = 0;
        assert_int_equal(
            minbox_choose_carton(&view, sides, 1, 0, &options, &chosen, &fits[1], NULL), MINBOX_OK);
        for (int k = 0; k < 2; ++k) {
            assert_int_equal(fits[k].verdict, expected);
            const double *extents = fits[k].box.extents;
            const double length = fmax(extents[0], fmax(extents[1], extents[2]));
            for (int i = 0; i < 3 && expected == MINBOX_FIT_YES; ++i) {
                assert_at_most(extents[i], sides[i] + 2e-5 * length);
            }
        }
    }
}

static void the_estimate_is_the_rounding_of_the_storage(void **state)
{
    (void)state;
    rng random = {1};
    for (size_t trial = 0; trial < test_trials(90); ++trial) {
        const storage *way = &storages[trial % COUNT_OF(storages)];
        cloud points = cloud_uniform(&random, trial % 2 == 0 ? 8 : 500, 3);
        cloud_scale(&points, 50);
        place_and_store(&points, &random, way);
        const double rounding = rounding_of(&points);
        assert_close(rounding, way->rounding_at_600, 0.02, 0);
        cloud_shuffle(&points, &random);
        points.data[0] = trial % 2 == 0 ? points.data[0] : (double)NAN;
        assert_close(rounding_of(&points), rounding, 0.02, 0);
        cloud_free(&points);
    }
    assert_true(minbox_estimate_rounding(NULL) == 0);
}

static void exact_numbers_show_no_rounding(void **state)
{
    (void)state;
    rng random = {2};
    cloud doubles = cloud_gaussian(&random, 20, 3);
    cloud whole = cloud_brick((const double[]){1234562, 7654322, 86}, 3);
    cloud short_numbers = cloud_brick((const double[]){100, 50.5, 20.2}, 3);
    cloud one_odd_side = cloud_brick((const double[]){100.001, 50, 20}, 3);
    cloud *clouds[] = {&doubles, &whole, &short_numbers, &one_odd_side};
    for (size_t k = 0; k < COUNT_OF(clouds); ++k) {
        assert_true(rounding_of(clouds[k]) == 0);
        cloud_free(clouds[k]);
    }
}

static void a_part_of_the_size_of_its_stock_fits(void **state)
{
    (void)state;
    static const double stock[][3] = {{100, 50, 20}, {150, 1, 90}, {6, 6, 160}, {80, 80, 80}};
    rng random = {3};
    for (size_t trial = 0; trial < test_trials(72); ++trial) {
        const double *sides = stock[trial % COUNT_OF(stock)];
        cloud part = cloud_brick(sides, 2 + trial % 2);
        place_and_store(&part, &random, &storages[trial % COUNT_OF(storages)]);
        assert_verdict(&part, sides, MINBOX_FIT_YES);
        const double less = 4e-3; /* more than any of these storages can explain */
        assert_verdict(&part, (const double[]){sides[0] - less, sides[1], sides[2]}, MINBOX_FIT_NO);
        cloud_free(&part);
    }
}

static void short_numbers_do_not_hide_significant_digits(void **state)
{
    (void)state;
    const double corners[] = {21.6279,  109.692,  -0.25, 100.73,  48.5126,  0.25,
                              -21.6279, -109.692, 0.25,  -100.73, -48.5126, -0.25};
    cloud plate = cloud_copy(corners, 4, 3);
    assert_close(rounding_of(&plate), 5e-4, 0.01, 0);
    cloud_free(&plate);
}

static void a_part_that_is_really_too_large_does_not_fit(void **state)
{
    (void)state;
    const double stock[3] = {100, 50, 20};
    static const double parts[][3] = {{100.001, 50, 20},
                                      {100.001, 50.001, 20.001},
                                      {100.001, 50.0005, 20.0002},
                                      {99.1234, 50.0005, 19.1234}};
    static const double offsets[][3] = {{0, 0, 0}, {50, 25, 10}, {10000.123, 20000.456, 7.891}};
    rng random = {4};
    for (size_t trial = 0; trial < COUNT_OF(parts) * COUNT_OF(offsets); ++trial) {
        cloud part = cloud_brick(parts[trial % COUNT_OF(parts)], 2);
        cloud_translate(&part, offsets[trial % COUNT_OF(offsets)]);
        assert_verdict(&part, stock, MINBOX_FIT_NO);
        cloud_rotate(&part, &random);
        assert_verdict(&part, stock, MINBOX_FIT_NO);
        cloud_free(&part);
    }
}

static void the_options_set_the_allowance(void **state)
{
    (void)state;
    cloud part = cloud_brick((const double[]){100.001, 50, 20}, 2);
    minbox_options options = minbox_default_options();
    options.rounding = 1;
    assert_int_equal(fit_with(&part, (double[]){100, 50, 20}, options).verdict, MINBOX_FIT_YES);
    assert_int_equal(fit_with(&part, (double[]){99.998, 50, 20}, options).verdict, MINBOX_FIT_NO);
    options.up[2] = 1;
    assert_int_equal(fit_with(&part, (double[]){50, 100, 20}, options).verdict, MINBOX_FIT_YES);
    options.tolerance = 0;
    assert_int_equal(fit_with(&part, (double[]){100, 50, 20}, options).verdict, MINBOX_FIT_NO);
    const minbox_points view = cloud_view(&part);
    minbox_box box;
    options.rounding = -1;
    assert_int_equal(minbox_min_box(&view, &options, &box, NULL), MINBOX_ERROR_ARGUMENT);
    cloud_free(&part);
}

/* A prism on the triangle (0, 0), (base, 0), (foot, height), with more points inside it. */
static cloud triangular_plate(rng *random, const double triangle[3], size_t count, size_t dimension)
{
    cloud plate = cloud_zeros(count, dimension);
    for (size_t i = 0; i < count; ++i) {
        const double s = i < 6 ? i % 3 == 1 : rng_uniform(random, 0, 1);
        const double t = i < 6 ? i % 3 == 2 : rng_uniform(random, 0, 1 - s);
        const double point[3] = {s * triangle[0] + t * triangle[1], t * triangle[2],
                                 i % 2 == 0 ? 0 : 10};
        memcpy(plate.data + i * dimension, point, dimension * sizeof *point);
    }
    cloud_shuffle(&plate, random);
    return plate;
}

static void assert_sides(const double *extents, const double triangle[3])
{
    assert_close(extents[0], fmax(triangle[0], triangle[2]), 1e-4, 0);
    assert_close(extents[1], fmin(triangle[0], triangle[2]), 1e-4, 0);
}

/* Each base is a shortest side, or a leg of a right angle. */
static const double triangles[][3] = {{200, 0, 300}, {100, 30, 150}, {20, 0, 300}, {100, 45, 95}};

static void a_triangle_gets_its_shortest_box(void **state)
{
    (void)state;
    static const size_t counts[] = {6, 60, 600, 6, 20000};
    static const storage exact = {false, NULL, 0};
    rng random = {5};
    for (size_t trial = 0; trial < test_trials(120); ++trial) {
        const double *triangle = triangles[trial % COUNT_OF(triangles)];
        const size_t count = trial < 20 ? counts[trial % 5] : counts[trial % 3];
        cloud plate = triangular_plate(&random, triangle, count, 3);
        place_and_store(&plate, &random, trial % 7 == 0 ? &exact : &storages[trial % 11 % 9]);
        const minbox_points view = cloud_view(&plate);
        minbox_box box;
        minbox_report report = minbox_empty_report();
        assert_int_equal(minbox_min_box(&view, NULL, &box, &report), MINBOX_OK);
        assert_valid_box(&box, &plate, false);
        assert_sides(box.extents, triangle);
        minbox_options strict = minbox_default_options();
        strict.tolerance = 0;
        assert_int_equal(minbox_min_box(&view, &strict, &box, NULL), MINBOX_OK);
        assert_at_most(report.lower_bound, minbox_box_volume(&box));
        assert_close(report.lower_bound, minbox_box_volume(&box), 1e-9, 0);
        cloud_free(&plate);
    }
}

static void a_planar_triangle_gets_its_shortest_rectangle(void **state)
{
    (void)state;
    rng random = {6};
    for (size_t trial = 0; trial < test_trials(108); ++trial) {
        const double *triangle = triangles[trial % COUNT_OF(triangles)];
        cloud plate = triangular_plate(&random, triangle, trial % 5 == 0 ? 100 : 6, 2);
        place_and_store(&plate, &random, &storages[trial % COUNT_OF(storages)]);
        const minbox_points view = cloud_view(&plate);
        minbox_rect rect;
        assert_int_equal(minbox_min_rect(&view, NULL, &rect, NULL), MINBOX_OK);
        assert_sides(rect.extents, triangle);
        minbox_box boxes[2];
        assert_int_equal(minbox_min_box(&view, NULL, &boxes[0], NULL), MINBOX_OK);
        assert_int_equal(minbox_min_box_along(&view, (double[]){0, 0, 1}, NULL, &boxes[1], NULL),
                         MINBOX_OK);
        for (int k = 0; k < 2; ++k) {
            assert_sides(boxes[k].extents, triangle);
            assert_true(boxes[k].axes[2][2] == 1);
            assert_close(sin(minbox_box_yaw(&boxes[k]) - minbox_rect_angle(&rect)), 0, 0, 1e-3);
        }
        cloud_free(&plate);
    }
}

static void turn_about_z(cloud *points, double angle)
{
    for (double *p = points->data; p < points->data + 3 * points->count; p += 3) {
        const double x = p[0];
        p[0] = cos(angle) * x - sin(angle) * p[1];
        p[1] = sin(angle) * x + cos(angle) * p[1];
    }
}

static void own_axes_stay_within_the_tolerance(void **state)
{
    (void)state;
    static const double angles_and_tolerances[][2] = {{1e-12, -1}, {1e-3, 0.01}, {1e-3, 1e-3}};
    for (size_t k = 0; k < 2 * COUNT_OF(angles_and_tolerances); ++k) {
        cloud brick = cloud_brick((const double[]){3, 2, 1}, 2);
        turn_about_z(&brick, angles_and_tolerances[k / 2][0]);
        minbox_points view = cloud_view(&brick);
        minbox_options options = minbox_default_options();
        options.tolerance = angles_and_tolerances[k / 2][1];
        options.up[2] = k % 2 == 0;
        minbox_box box;
        assert_int_equal(minbox_min_box(&view, &options, &box, NULL), MINBOX_OK);
        assert_true(k >= 4 || box.axes[0][1] == 0);
        assert_at_most(minbox_box_volume(&box), 6 * (1 + fabs(options.tolerance)));
        minbox_rect rect;
        view.dimension = 2;
        options.up[2] = 0;
        assert_int_equal(minbox_min_rect(&view, &options, &rect, NULL), MINBOX_OK);
        assert_int_equal(rect.axes[0][1] == 0, k < 4);
        cloud_free(&brick);
    }
}

static void a_bar_lies_flat_if_it_can(void **state)
{
    (void)state;
    minbox_options any = minbox_default_options();
    any.flags = MINBOX_ANY_POSE;
    rng random = {7};
    for (size_t trial = 0; trial < test_trials(20); ++trial) {
        cloud bar = cloud_brick((const double[]){260, 20, 30}, 2);
        turn_about_z(&bar, trial == 0 ? 0 : rng_uniform(&random, 0, 3));
        const double height = trial % 2 == 0 ? 220 : 300;
        const minbox_fit lying = fit_with(&bar, (const double[]){250, 210, height}, any);
        assert_int_equal(lying.verdict, MINBOX_FIT_YES);
        assert_close(lying.box.extents[2], 30, 1e-12, 0);
        assert_true(lying.box.axes[2][2] == 1);
        cloud_rotate(&bar, &random);
        const minbox_fit tumbled = fit_with(&bar, (const double[]){240, 200, 21}, any);
        assert_int_equal(tumbled.verdict, MINBOX_FIT_YES);
        assert_close(tumbled.box.extents[2], 20, 1e-5, 0);
        cloud_free(&bar);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_estimate_is_the_rounding_of_the_storage),
        cmocka_unit_test(exact_numbers_show_no_rounding),
        cmocka_unit_test(a_part_of_the_size_of_its_stock_fits),
        cmocka_unit_test(short_numbers_do_not_hide_significant_digits),
        cmocka_unit_test(a_part_that_is_really_too_large_does_not_fit),
        cmocka_unit_test(the_options_set_the_allowance),
        cmocka_unit_test(a_triangle_gets_its_shortest_box),
        cmocka_unit_test(a_planar_triangle_gets_its_shortest_rectangle),
        cmocka_unit_test(own_axes_stay_within_the_tolerance),
        cmocka_unit_test(a_bar_lies_flat_if_it_can),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
