/* Values among the subnormal numbers, where rounding to nearest could lift a lower bound above the
 * least value. */
#include "support/check.h"

#include <float.h>
#include <math.h>

/* The least value of each shape below, in units of DBL_TRUE_MIN. It rounds up to 2. */
static const double least_steps = 1.6;

/* The corners of a square or a cube whose area or volume is the least value. */
static minbox_points tiny_cube(uint32_t dimension, double corners[24])
{
    const int exponent = ilogb(DBL_TRUE_MIN) / (int)dimension;
    const double side = ldexp(pow(least_steps, 1.0 / dimension), exponent);
    minbox_points points = minbox_points_f64(corners, (size_t)1 << dimension);
    points.dimension = dimension;
    for (size_t at = 0; at < points.count * dimension; ++at) {
        corners[at] = ((at / dimension) >> (at % dimension) & 1) != 0 ? side : 0;
    }
    return points;
}

static void assert_true_bound(const minbox_report *report)
{
    assert_true(report->lower_bound >= 0 && report->lower_bound / DBL_TRUE_MIN <= least_steps);
}

static void box_bounds_round_down(void **state)
{
    (void)state;
    double corners[24];
    const minbox_points points = tiny_cube(3, corners);
    for (int method = MINBOX_METHOD_DEFAULT; method <= MINBOX_METHOD_PCA; ++method) {
        minbox_options options = minbox_default_options();
        options.method = (minbox_method)method;
        options.up[2] = method == MINBOX_METHOD_DEFAULT;
        minbox_box box;
        minbox_report report = minbox_empty_report();
        assert_int_equal(minbox_min_box(&points, &options, &box, &report), MINBOX_OK);
        assert_true_bound(&report);
    }
}

static void planar_bounds_round_down(void **state)
{
    (void)state;
    double corners[24];
    const minbox_points points = tiny_cube(2, corners);
    minbox_report report = minbox_empty_report();
    minbox_rect rect;
    assert_int_equal(minbox_min_rect(&points, NULL, &rect, &report), MINBOX_OK);
    assert_true_bound(&report);
    minbox_parallelogram parallelogram;
    assert_int_equal(minbox_min_parallelogram(&points, NULL, &parallelogram, &report), MINBOX_OK);
    assert_true_bound(&report);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(box_bounds_round_down),
        cmocka_unit_test(planar_bounds_round_down),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
