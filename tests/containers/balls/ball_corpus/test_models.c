#include "corpus/corpus.h"
#include "support/check.h"

static void assert_ball(const cloud *points, minbox_method method, double radius)
{
    const minbox_points view = cloud_view(points);
    minbox_options options = minbox_default_options();
    options.method = method;
    minbox_report report = minbox_empty_report();
    minbox_ball *ball = NULL;
    assert_int_equal(minbox_min_ball(&view, &options, &ball, &report), MINBOX_OK);
    assert_close(ball->radius, radius, 1e-9, 0);
    assert_close(report.lower_bound, radius, 1e-9, 0);
    assert_true(report.converged);
    for (size_t i = 0; i < points->count; ++i) {
        assert_true(minbox_ball_contains(ball, points->data + 3 * i));
    }
    minbox_free(ball);
}

static void assert_ellipsoid(const cloud *points, double ball_radius)
{
    const minbox_points view = cloud_view(points);
    minbox_report report = minbox_empty_report();
    minbox_ellipsoid *ellipsoid = NULL;
    assert_int_equal(minbox_min_ellipsoid(&view, NULL, &ellipsoid, &report), MINBOX_OK);
    assert_true(report.converged);
    if (report.rank == 3) {
        assert_at_most(report.value, report.lower_bound * (1 + 1e-6));
    }
    assert_at_most(report.lower_bound, 4 * acos(-1) / 3 * pow(ball_radius, 3) * (1 + 1e-9));
    for (size_t i = 0; i < points->count; ++i) {
        assert_true(minbox_ellipsoid_contains(ellipsoid, points->data + 3 * i));
    }
    minbox_free(ellipsoid);
}

static void every_model_gets_its_ball_and_an_ellipsoid(void **state)
{
    (void)state;
    corpus_table table = corpus_open("models");
    while (corpus_next(&table)) {
        cloud points = corpus_load(table.path);
        /* No radius is below half the diameter, though the table's is for cylinder.stl. */
        const double radius =
            fmax(corpus_number(&table, "radius"), corpus_number(&table, "diameter") / 2);
        assert_ball(&points, MINBOX_METHOD_WELZL, radius);
        assert_ball(&points, MINBOX_METHOD_FISCHER, radius);
        assert_ellipsoid(&points, radius);
        cloud_free(&points);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_model_gets_its_ball_and_an_ellipsoid)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
