/* Fails each allocation of every approximate box and every diameter method in turn. */
#include "support/check.h"

#include "support/budget.h"

typedef minbox_status (*call)(const minbox_points *points, const minbox_options *options);

static minbox_status call_box(const minbox_points *points, const minbox_options *options)
{
    minbox_box box;
    return minbox_min_box(points, options, &box, NULL);
}

static minbox_status call_diameter(const minbox_points *points, const minbox_options *options)
{
    minbox_diameter diameter;
    return minbox_find_diameter(points, options, &diameter, NULL);
}

static minbox_status call_box_nd(const minbox_points *points, const minbox_options *options)
{
    minbox_box_nd *box = NULL;
    const minbox_status status = minbox_approximate_box_nd(points, options, &box, NULL);
    assert_true((box == NULL) == (status < 0));
    minbox_free(box);
    return status;
}

static void each_failure_is_reported_and_leaks_nothing(void **state)
{
    (void)state;
    const struct {
        call run;
        minbox_method method;
        uint32_t flags;
        double tolerance;
    } calls[] = {{call_box, MINBOX_METHOD_CONSTANT, MINBOX_IMPROVE, -1},
                 {call_box, MINBOX_METHOD_DIAMETER, 0, -1},
                 {call_box, MINBOX_METHOD_CORESET, 0, -1},
                 {call_box, MINBOX_METHOD_CORESET, MINBOX_DUDLEY_CORESET, -1},
                 {call_box, MINBOX_METHOD_GRID, 0, -1},
                 {call_box, MINBOX_METHOD_PCA, 0, -1},
                 {call_box_nd, MINBOX_METHOD_DEFAULT, 0, -1},
                 {call_diameter, MINBOX_METHOD_DEFAULT, 0, -1},
                 {call_diameter, MINBOX_METHOD_LEVELS, MINBOX_GRID_CLEANING, 0.1},
                 {call_diameter, MINBOX_METHOD_PROJECTION, 0, 0.1},
                 {call_diameter, MINBOX_METHOD_CHAN, 0, 0.5},
                 {call_diameter, MINBOX_METHOD_CHAN_TREE, 0, 0.5},
                 {call_diameter, MINBOX_METHOD_PCA, 0, -1}};
    rng random = {1};
    cloud points = cloud_gaussian(&random, 600, 3);
    const minbox_points view = cloud_view(&points);
    for (size_t c = 0; c < COUNT_OF(calls); ++c) {
        budget use = {0};
        minbox_options options = budget_options(&use);
        options.method = calls[c].method;
        options.flags = calls[c].flags;
        options.tolerance = calls[c].tolerance;
        options.grid_size = options.method == MINBOX_METHOD_GRID;
        while (use.calls >= use.failing_call) {
            use = (budget){.failing_call = use.failing_call + 1};
            const minbox_status status = calls[c].run(&view, &options);
            assert_int_equal(status,
                             use.calls >= use.failing_call ? MINBOX_ERROR_MEMORY : MINBOX_OK);
            assert_int_equal(use.bytes, 0);
        }
        assert_true(use.calls > 0);
    }
    cloud_free(&points);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_failure_is_reported_and_leaks_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
