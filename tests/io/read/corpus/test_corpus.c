/* Files as other programs write them. */
#include <minbox_io.h>

#include "corpus/corpus.h"
#include "support/check.h"

/* Scenes compose their transforms in another order than the table did. Relative to the largest
 * coordinate. */
static const double SCENE_TOLERANCE = 2e-7;

static void models_have_their_point_counts(void **state)
{
    (void)state;
    corpus_table table = corpus_open("models");
    size_t files = 0;
    for (; corpus_next(&table); files++) {
        cloud points = corpus_load(table.path);
        assert_int_equal(points.count, (size_t)corpus_number(&table, "points"));
        assert_int_equal(points.dimension, 3);
        cloud_free(&points);
    }
    assert_true(files > 0);
}

static void check_bounds(const corpus_table *table, double tolerance)
{
    static const char *const columns[2][3] = {{"min_x", "min_y", "min_z"},
                                              {"max_x", "max_y", "max_z"}};
    cloud points = corpus_load(table->path);
    double bounds[2][3] = {{INFINITY, INFINITY, INFINITY}, {-INFINITY, -INFINITY, -INFINITY}};
    double largest = 0;
    assert_int_equal(points.count, (size_t)corpus_number(table, "finite_vertices"));
    for (size_t i = 0; i < 3 * points.count; i++) {
        bounds[0][i % 3] = fmin(bounds[0][i % 3], points.data[i]);
        bounds[1][i % 3] = fmax(bounds[1][i % 3], points.data[i]);
        largest = fmax(largest, fabs(points.data[i]));
    }
    for (size_t i = 0; i < 6; i++) {
        assert_close(bounds[i / 3][i % 3], corpus_number(table, columns[i / 3][i % 3]), 0,
                     tolerance * largest);
    }
    cloud_free(&points);
}

static void formats_have_their_bounds(void **state)
{
    (void)state;
    corpus_table table = corpus_open("formats");
    size_t files = 0;
    for (; corpus_next(&table); files++) {
        if (!strstr(table.name, ".gl") && !strstr(table.name, ".3mf")) {
            check_bounds(&table, 0);
        } else if (minbox_can_read(minbox_format_of_path(table.name))) {
            check_bounds(&table, SCENE_TOLERANCE);
        }
    }
    assert_true(files > 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(models_have_their_point_counts),
                                       cmocka_unit_test(formats_have_their_bounds)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
