/* Boxes whose answer is known from a closed form or from elsewhere. */
#include "solve.h"
#include "support/paper_examples.h"

#ifdef HAS_CORPUS
#include "base/scan/path.h"
#include "corpus/corpus.h"
#endif

static const double pi = 3.14159265358979323846;

static void assert_least_volume(cloud points, double volume, double precision)
{
    rng random = {1};
    for (int order = 0; order < 12; ++order) {
        const solution found = solve(&points, MINBOX_OBJECTIVE_VOLUME);
        assert_close(found.report.value, volume, precision, 0);
        assert_close(found.report.lower_bound, volume, precision, 0);
        cloud_shuffle(&points, &random);
        if (order >= 6) {
            cloud_rotate(&points, &random);
        }
    }
    cloud_free(&points);
}

static void the_axis_aligned_box_wins_a_tie(void **state)
{
    (void)state;
    const char *names[] = {"box_unit_cube.txt", "box_regular_tetrahedron.txt"};
    rng random = {2};
    for (size_t trial = 0; trial < 40; ++trial) {
        cloud points = load_case(names[trial % 2]);
        cloud_shuffle(&points, &random);
        assert_true(solve(&points, MINBOX_OBJECTIVE_VOLUME).report.value == 1);
        cloud_free(&points);
    }
}

static void the_papers_examples(void **state)
{
    (void)state;
    for (size_t i = 0; i < COUNT_OF(paper_examples); ++i) {
        const paper_example *example = &paper_examples[i];
        assert_least_volume(cloud_copy(example->xyz, example->count, 3), example->volume, 1e-9);
    }

    const double half = sqrt(0.5);
    const double tetrahedron[] = {0, 0, 0, half, half, 0, half, 0, half, 0, half, half};
    assert_least_volume(cloud_copy(tetrahedron, 4, 3), half * half * half, 1e-9);

    const double phi = (1 + sqrt(5)) / 2;
    cloud icosahedron = cloud_zeros(12, 3);
    for (size_t i = 0; i < 12; ++i) {
        icosahedron.data[3 * i + (i + 1) % 3] = i % 2 == 0 ? 1 : -1;
        icosahedron.data[3 * i + (i + 2) % 3] = i % 4 < 2 ? phi : -phi;
    }
    assert_least_volume(icosahedron, 8 * phi * phi * phi, 1e-9);
}

static void prisms_lie_in_long_valleys(void **state)
{
    (void)state;
    for (size_t sides = 8; sides <= 512; sides *= 4) {
        assert_least_volume(cloud_cylinder(sides), 8 * pow(cos(pi / (double)sides), 2), 1e-9);
    }
}

static void assert_brick(const double sides[3], double offset, bool at_corner, double scale,
                         rng *random)
{
    cloud points = cloud_brick(sides, 2 + rng_below(random, 12));
    if (at_corner) {
        cloud_translate(&points, (double[]){sides[0] / 2, sides[1] / 2, sides[2] / 2});
    }
    cloud_rotate(&points, random);
    cloud_translate(&points, (double[]){offset, offset, offset});
    cloud_scale(&points, scale);
    double largest = 0;
    for (size_t i = 0; i < 3 * points.count; ++i) {
        largest = fmax(largest, fabs(points.data[i]));
    }
    const double blur = 48 * (nextafter(largest, HUGE_VAL) - largest);
    const double face = sides[0] * sides[1] * scale * scale;
    const solution found = solve(&points, MINBOX_OBJECTIVE_VOLUME);
    assert_close(found.report.value, face * sides[2] * scale, 1e-9,
                 blur * face + (face == 0 ? blur * blur * scale * sides[0] : 0));
    assert_close(found.report.lower_bound, face * sides[2] * scale, 1e-9, blur * face);
    assert_int_equal(found.report.rank, 1 + (sides[1] > 0) + (sides[2] > 0));
    if (sides[2] == 0) {
        assert_close(found.box.extents[0], sides[0] * scale, 1e-9, blur);
        assert_close(found.box.extents[1], sides[1] * scale, 1e-9, blur);
    }
    cloud_free(&points);
}

static void bricks_come_out_right_to_rounding(void **state)
{
    (void)state;
    const double sides[][3] = {{4, 2, 1}, {1, 1, 1e-7}, {1, 2e-7, 1e-7}, {4, 2, 0}, {4, 0, 0}};
    const double offsets[] = {0, 1e3, 6e6};
    const double scales[] = {1, 1e-90, 1e90};
    rng random = {3};
    for (size_t trial = 0; trial < test_trials(3600); ++trial) {
        assert_brick(sides[trial % 5], offsets[trial / 5 % 3], trial / 15 % 2 == 1,
                     scales[trial / 30 % 3], &random);
    }
}

#ifdef HAS_CORPUS
static void assert_same_on_every_path(const cloud *points, minbox_objective objective,
                                      const solution *expected)
{
    for (int path = 0; path < MB_PATH_COUNT; ++path) {
        if (mb_scan_force_path((mb_path)path)) {
            const solution found = solve(points, objective);
            assert_memory_equal(&found.box, &expected->box, sizeof found.box);
            assert_int_equal(found.report.work, expected->report.work);
        }
    }
    mb_scan_force_path(MB_PATH_COUNT);
}

static void real_models(void **state)
{
    (void)state;
    const char *columns[] = {"volume", "area", "length"};
    corpus_table table = corpus_open("models");
    while (corpus_next(&table)) {
        cloud points = corpus_load(table.path);
        for (int k = 0; k < 3; ++k) {
            const solution found = solve(&points, (minbox_objective)(MINBOX_OBJECTIVE_VOLUME + k));
            assert_close(found.report.value, corpus_number(&table, columns[k]), 1e-9, 0);
            assert_close(found.report.lower_bound, corpus_number(&table, columns[k]), 1e-9, 0);
            assert_same_on_every_path(&points, (minbox_objective)(MINBOX_OBJECTIVE_VOLUME + k),
                                      &found);
        }
        cloud_free(&points);
    }
}
#endif

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_axis_aligned_box_wins_a_tie),
        cmocka_unit_test(the_papers_examples),
        cmocka_unit_test(prisms_lie_in_long_valleys),
        cmocka_unit_test(bricks_come_out_right_to_rounding),
#ifdef HAS_CORPUS
        cmocka_unit_test(real_models),
#endif
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
