/* Upright boxes and O'Rourke's boxes of the real models. */
#include "corpus/corpus.h"
#include "support/check.h"

static void assert_volume(const cloud *points, const minbox_options *options, double volume)
{
    const minbox_points view = cloud_view(points);
    minbox_box box;
    minbox_report report = minbox_empty_report();
    assert_int_equal(minbox_min_box(&view, options, &box, &report), MINBOX_OK);
    assert_valid_box(&box, points, options->up[2] != 0);
    assert_close(report.value, volume, 1e-9, 0);
    assert_close(report.lower_bound, volume, 1e-9, 0);
}

static size_t hull_size(const cloud *points)
{
    const minbox_points view = cloud_view(points);
    minbox_hull *hull = NULL;
    assert_int_equal(minbox_convex_hull(&view, NULL, &hull, NULL), MINBOX_OK);
    const size_t count = hull->vertex_count;
    minbox_free(hull);
    return count;
}

static void models_have_their_known_volumes(void **state)
{
    (void)state;
    minbox_options upright = minbox_default_options();
    upright.up[2] = 1;
    minbox_options orourke = minbox_default_options();
    orourke.method = MINBOX_METHOD_OROURKE;
    size_t searched = 0;
    corpus_table table = corpus_open("models");
    while (corpus_next(&table)) {
        cloud points = corpus_load(table.path);
        print_message("%s\n", table.name);
        assert_volume(&points, &upright, corpus_number(&table, "upright_volume"));
        if (hull_size(&points) <= test_trials(500)) {
            assert_volume(&points, &orourke, corpus_number(&table, "volume"));
            ++searched;
        }
        cloud_free(&points);
    }
    assert_true(searched > 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(models_have_their_known_volumes)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
