/* The real models against the answers of other programs. */
#include "../solve.h"
#include "corpus/corpus.h"

/* The table's cylinders are known to about this share. */
static const double table_error = 1e-8;

static void assert_cylinder(const cloud *points, minbox_objective objective, double expected)
{
    minbox_cylinder cylinder;
    const minbox_report report = checked_cylinder(points, objective, NULL, &cylinder);
    assert_at_most(report.lower_bound, expected * (1 + table_error));
    assert_at_most(report.value, report.lower_bound * (1 + 1e-6));
    assert_close(report.value, expected, 1e-6, 0);
}

/* Every other model is turned, since no answer may depend on the pose. */
static void the_models_have_their_containers(void **state)
{
    (void)state;
    corpus_table table = corpus_open_table("models", "CONTAINERS.tsv");
    for (uint64_t row = 0; corpus_next(&table); ++row) {
        rng random = {row};
        cloud points = corpus_load(table.path);
        print_message("%s\n", table.name);
        if (row % 2 == 1) {
            cloud_rotate(&points, &random);
        }
        assert_cylinder(&points, MINBOX_OBJECTIVE_VOLUME, corpus_number(&table, "cylinder_volume"));
        assert_cylinder(&points, MINBOX_OBJECTIVE_RADIUS, corpus_number(&table, "cylinder_radius"));
        minbox_capsule capsule;
        assert_at_most(checked_capsule(&points, &capsule).value,
                       1.001 * corpus_number(&table, "capsule_volume"));
        minbox_parallelepiped shape;
        const double volume = checked_parallelepiped(&points, &shape).value;
        const double expected = corpus_number(&table, "parallelepiped_volume");
        if (expected > 0) {
            assert_close(volume, expected, 1e-8, 0);
        }
        cloud_free(&points);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(the_models_have_their_containers)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
