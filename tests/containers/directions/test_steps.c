/* What the searches stand on: the tree of supports, and the bounds on a cell of directions. */
#include "containers/directions/cell.h"
#include "solve.h"

static void assert_tree_matches_a_scan(cloud points, rng *random)
{
    mb_job job = {.options = minbox_default_options()};
    mb_vec3 *all = (mb_vec3 *)(void *)points.data;
    mb_box_tree tree;
    assert_int_equal(mb_box_tree_build(&job, all, points.count, 4, &tree), MINBOX_OK);
    for (int query = 0; query < 200; ++query) {
        const mb_vec3 origin = mb_scale(random_direction(random), 0.1);
        mb_segment segment = mb_line(origin, random_direction(random));
        if (query % 2 == 0) {
            segment.from = rng_uniform(random, -1, 0);
            segment.to = rng_uniform(random, 0, 1);
        }
        double height = -HUGE_VAL;
        double square = 0;
        for (size_t i = 0; i < points.count; ++i) {
            height = mb_max(height, mb_dot(all[i], segment.direction));
            square = mb_max(square, mb_square_from_segment(&segment, all[i]));
        }
        const mb_vec3 highest = mb_box_tree_highest(&tree, segment.direction, all[0], 0, &job.work);
        const mb_vec3 farthest = mb_box_tree_farthest(&tree, &segment, all[0], &job.work);
        assert_close(mb_dot(highest, segment.direction), height, 0, 8 * MB_EPSILON);
        assert_close(mb_square_from_segment(&segment, farthest), square, 0, 16 * MB_EPSILON);
    }
    mb_release(&job, tree.nodes);
    cloud_free(&points);
}

static void the_tree_answers_as_a_scan_does(void **state)
{
    (void)state;
    rng random = {1};
    cloud crowded = cloud_sphere(&random, 900, 3);
    for (size_t i = 0; i < 3 * crowded.count; ++i) {
        crowded.data[i] = ldexp(crowded.data[i], -(int)(i / 3));
    }
    assert_tree_matches_a_scan(crowded, &random);
    assert_tree_matches_a_scan(cloud_zeros(100, 3), &random);
    assert_tree_matches_a_scan(cloud_cylinder(700), &random);
    assert_tree_matches_a_scan(cloud_brick((const double[]){2, 1, 0}, 9), &random);
    for (size_t trial = 0; trial < test_trials(10); ++trial) {
        assert_tree_matches_a_scan(random_points(&random, 2000), &random);
    }
}

static double value_by_chords(const mb_direction_cell *cell, int factor_count, mb_vec3 direction)
{
    double factors[MB_MOST_FACTORS] = {0, 0};
    for (int f = 0; f < factor_count; ++f) {
        for (size_t j = 0; j < cell->factors[f].count; ++j) {
            factors[f] = mb_max(factors[f], mb_dot(cell->factors[f].chords[j], mb_unit(direction)));
        }
    }
    return factor_count == 1 ? factors[0] : factors[0] * factors[1] * factors[1];
}

/* The chords cross within the cell, and some are all but equal. */
static mb_direction_cell random_cell(rng *random, int factor_count)
{
    mb_direction_cell cell = {(int)rng_below(random, 3),
                              .half = pow(10, rng_uniform(random, -9, 0))};
    cell.x = rng_uniform(random, -1, 1) * (1 - cell.half);
    cell.y = rng_uniform(random, -1, 1) * (1 - cell.half);
    const mb_vec3 center = mb_unit(mb_cell_point(&cell, 0, 0));
    for (int f = 0; f < factor_count; ++f) {
        mb_chord_list *list = &cell.factors[f];
        list->count = 1 + rng_below(random, MB_MOST_CHORDS);
        for (size_t j = 0; j < list->count; ++j) {
            const mb_vec3 any = random_direction(random);
            const double length = 1 + cell.half * rng_uniform(random, 0, 0.5);
            list->chords[j] = j > 0 && rng_below(random, 4) == 0
                                  ? mb_add_scaled(list->chords[j - 1], any, MB_EPSILON)
                                  : mb_add_scaled(mb_cross(center, any), center, length);
        }
    }
    return cell;
}

static void a_cell_bound_is_the_least_that_its_chords_allow(void **state)
{
    (void)state;
    const double rounding = 1e-14;
    for (size_t trial = 0; trial < test_trials(2000); ++trial) {
        rng random = {trial};
        const int factor_count = 1 + (int)(trial % 2);
        const mb_direction_cell whole = random_cell(&random, factor_count);
        mb_direction_cell cell = whole;
        uint64_t work = 0;
        const double quick = mb_cell_bound_quickly(&cell, factor_count, 0);
        const double bound = mb_cell_bound(&cell, factor_count, 0, &work);
        assert_at_most(quick, bound + rounding);
        assert_close(value_by_chords(&whole, factor_count, cell.lowest), bound, 0, rounding);
        for (int row = -6; row <= 6; ++row) {
            for (int column = -6; column <= 6; ++column) {
                const mb_vec3 point = mb_cell_point(&whole, column / 6.0, row / 6.0);
                assert_at_most(bound, value_by_chords(&whole, factor_count, point) + rounding);
            }
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_tree_answers_as_a_scan_does),
        cmocka_unit_test(a_cell_bound_is_the_least_that_its_chords_allow),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
