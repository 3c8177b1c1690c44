/* A cell bound that is too high must trip an assertion, and not be hidden by a clamp. */
#include "support/check.h"

#include "base/core/assert.h"
#include "boxes/rotation_search/problem.h"

static size_t failures;
static double inflation;

/* Takes the place of the library's own, which would end the program. */
void mb_assertion_failed(const char *condition, const char *file, int line)
{
    (void)condition;
    (void)file;
    (void)line;
    ++failures;
}

static mb_findings inflated_bounds(const mb_sides *sides, const mb_goal *goal, double cutoff,
                                   double kink_ratio, mb_cell_batch *cells)
{
    for (size_t k = 0; k < cells->count; ++k) {
        cells->rows[MB_CELL_BOUND][k] /= inflation;
    }
    mb_findings found =
        MB_KERNELS(mb_bound_box_cells)(sides, goal, cutoff / inflation, kink_ratio, cells);
    found.closed_bound *= inflation;
    for (size_t k = 0; k < cells->count; ++k) {
        cells->rows[MB_CELL_BOUND][k] *= inflation;
    }
    return found;
}

static double inflated_mixes(const mb_sides *sides, const mb_goal *goal,
                             const mb_mixed_cells *cells)
{
    return inflation * MB_KERNELS(mb_bound_box_mixes)(sides, goal, cells);
}

static size_t count_failed_searches(double factor, size_t trials)
{
    rng random = {1};
    size_t failed = 0;
    inflation = factor;
    for (size_t trial = 0; trial < trials; ++trial) {
        cloud points = cloud_gaussian(&random, 4 + rng_below(&random, 300), 3);
        const minbox_points view = cloud_view(&points);
        mb_box_problem problem = {
            .goals = {mb_box_goal(MINBOX_OBJECTIVE_VOLUME)}, .goal_count = 1, .tolerance = 1e-10};
        problem.goals[0].bound_cells = inflated_bounds;
        problem.goals[0].bound_mixes = inflated_mixes;
        mb_job job;
        mb_span span;
        mb_proposal proposal;
        failures = 0;
        assert_int_equal(mb_job_init(&job, NULL), MINBOX_OK);
        assert_int_equal(mb_scan_span(&job, &view, &span), MINBOX_OK);
        assert_int_equal(
            mb_search_rotations(&job, &view, &span, &problem, &(mb_shape_hints){0}, &proposal),
            MINBOX_OK);
        failed += failures > 0;
        cloud_free(&points);
    }
    return failed;
}

static void only_an_inflated_cell_bound_trips_an_assertion(void **state)
{
    (void)state;
    assert_int_equal(count_failed_searches(1, 40), 0);
    assert_int_equal(count_failed_searches(1.5, 40), 40);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(only_an_inflated_cell_bound_trips_an_assertion)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
