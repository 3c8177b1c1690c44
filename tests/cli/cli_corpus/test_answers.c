/* The corpus, from its files through the command. */
#include "../support/shell.h"

#include "corpus/corpus.h"

static const double agreement = 1e-9; /* relative; the precision of the expected values */

static void assert_least(const corpus_table *table, const char *options, const char *key,
                         const char *column)
{
    run(0, "minbox box '%s' --json %s", table->path, options);
    assert_close(json_number(0, key), corpus_number(table, column), agreement, 0);
    assert_close(json_number(0, "lower_bound"), corpus_number(table, column), agreement, 0);
}

static void models_have_their_least_boxes(void **state)
{
    (void)state;
    corpus_table table = corpus_open("models");
    while (corpus_next(&table)) {
        assert_least(&table, "--objective area", "area", "area");
        assert_least(&table, "--objective length", "length", "length");
        assert_least(&table, "--up z", "volume", "upright_volume");
        assert_least(&table, "", "volume", "volume");
        assert_close(json_number(0, "points"), corpus_number(&table, "points"), 0, 0);
        const minbox_box box = json_box(0);
        cloud points = corpus_load(table.path);
        assert_valid_box(&box, &points, false);
        cloud_free(&points);
    }
}

static void format_samples_have_their_bounds(void **state)
{
    (void)state;
    corpus_table table = corpus_open("formats");
    while (corpus_next(&table)) {
        const bool is_scene = strstr(table.row, "compare with a tolerance") != NULL;
        /* A build may leave out Assimp, and must then say so. */
        run(0, "minbox aabb '%s' --json || test $? = 2", table.path);
        if (is_scene && strstr(complained, "without Assimp") != NULL) {
            continue;
        }
        double bounds[2][3];
        json_numbers(0, "min", bounds[0], 3);
        json_numbers(0, "max", bounds[1], 3);
        for (int i = 0; i < 6; ++i) {
            char column[8];
            snprintf(column, sizeof column, "%s_%c", i < 3 ? "min" : "max", 'x' + i % 3);
            /* Assimp holds transforms in floats. */
            const double slack = is_scene ? 1e-6 * (bounds[1][0] - bounds[0][0]) : 0;
            assert_close(bounds[i / 3][i % 3], corpus_number(&table, column), 1e-15, slack);
        }
    }
}

static void assert_containers(const corpus_table *table)
{
    run(0,
        "f='%s'; minbox cylinder \"$f\" --json; minbox cylinder \"$f\" --objective radius --json\n"
        "minbox capsule \"$f\" --json; minbox parallelepiped \"$f\" --json\n"
        "awk -v OFS=, '$1 == \"%s\" { print \"{\\\"least\\\":[\" $2, $3, $4, $5 \"]}\" }' "
        "\"$(dirname \"$f\")/CONTAINERS.tsv\"",
        table->path, table->name);
    double least[4];
    json_numbers(4, "least", least, 4);
    assert_close(json_number(0, "volume"), least[0], 1.1e-6, 0);
    assert_at_most(json_number(0, "lower_bound"), least[0] * (1 + 1e-8));
    assert_close(json_number(1, "radius"), least[1], 1.1e-6, 0);
    assert_at_most(json_number(1, "lower_bound"), least[1] * (1 + 1e-8));
    assert_at_most(json_number(2, "volume"), least[2] * 1.001);
    assert_close(json_number(3, "volume"), least[3], 1e-8, 0);
}

/* A few models show that the command passes on the library's answers. */
static void other_containers_have_their_least_values(void **state)
{
    (void)state;
    size_t count = 0;
    corpus_table table = corpus_open("models");
    while (corpus_next(&table)) {
        if (strstr("angle_block.STL fuze.obj tet.ply", table.name) != NULL) {
            assert_containers(&table);
            ++count;
        }
    }
    assert_int_equal(count, 3);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(models_have_their_least_boxes),
        cmocka_unit_test(format_samples_have_their_bounds),
        cmocka_unit_test(other_containers_have_their_least_values),
    };
    return cmocka_run_group_tests(tests, enter_scratch, leave_scratch);
}
