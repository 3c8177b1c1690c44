/* Passes that skip blocks, against passes that read every point. */
#include "support/check.h"

#include "base/scan/blocks.h"

/* A random walk, a lattice with many ties, or a sphere in no order, at any scale and offset. */
static cloud make_points(size_t trial, rng *random)
{
    const size_t count = 33 + rng_below(random, 3000);
    cloud points = trial % 3 == 0   ? cloud_gaussian(random, count, 3)
                   : trial % 3 == 1 ? cloud_brick((const double[]){3, 2, 1}, 3 + count / 200)
                                    : cloud_sphere(random, count, 3);
    for (size_t k = 3; k < 3 * points.count && trial % 3 == 0; ++k) {
        points.data[k] += points.data[k - 3];
    }
    if (rng_below(random, 2) == 0) {
        cloud_rotate(&points, random);
        cloud_translate(&points, (const double[]){pow(10, rng_uniform(random, 0, 12)), 0, 5});
    }
    cloud_scale(&points, trial % 7 == 0 ? 1e-320 : trial % 7 == 1 ? 1e30 : 1);
    return points;
}

static void assert_same_ranges(const mb_job *job, const minbox_points *view, mb_vec3 origin,
                               const mb_frame *frame)
{
    const minbox_points unlisted = *view;
    const mb_extremes found = mb_scan_extremes(job, view, origin, frame);
    const mb_extremes expected = mb_scan_extremes(job, &unlisted, origin, frame);
    assert_memory_equal(found.low, expected.low, sizeof found.low);
    assert_memory_equal(found.high, expected.high, sizeof found.high);
    for (int i = 0; i < 3; ++i) {
        assert_true(found.lowest[i] < view->count && found.highest[i] < view->count);
        assert_true(mb_dot(mb_sub(mb_point(view, found.lowest[i]), origin), frame->axes[i]) ==
                    found.low[i]);
        assert_true(mb_dot(mb_sub(mb_point(view, found.highest[i]), origin), frame->axes[i]) ==
                    found.high[i]);
    }
}

/* Returns how many tables it came to. */
static int check_passes(const minbox_points *view, rng *random)
{
    mb_job job;
    mb_blocks blocks;
    assert_int_equal(mb_job_init(&job, NULL), MINBOX_OK);
    assert_int_equal(mb_blocks_init(&job, view, &blocks), MINBOX_OK);
    mb_vec3 turn = {0, 0, 0};
    for (int pass = 0; pass < 24; ++pass) {
        const mb_frame frame = mb_rodrigues_frame(turn);
        assert_same_ranges(&job, view, mb_point(view, rng_below(random, view->count)), &frame);
        const mb_vec3 step = {rng_gaussian(random), rng_gaussian(random), rng_gaussian(random)};
        turn = mb_add_scaled(turn, step, pass % 6 == 0 ? 0.3 : pass % 2 == 0 ? 1e-15 : 0);
    }
    mb_blocks_release(&job, &blocks);
    return blocks.table_count;
}

static void the_ranges_are_those_of_a_whole_pass(void **state)
{
    (void)state;
    rng random = {1};
    const size_t trials = test_trials(84);
    size_t with_two_tables = 0;
    for (size_t trial = 0; trial < trials; ++trial) {
        cloud points = make_points(trial, &random);
        minbox_points view = mb_packed_points(points.data, points.count, 3);
        if (trial % 4 == 3) {
            view.count /= 2;
            view.point_stride *= 2;
        }
        mb_scan_force_path((mb_path)(trial % MB_PATH_COUNT));
        with_two_tables += check_passes(&view, &random) == 2;
        cloud_free(&points);
    }
    mb_scan_force_path(MB_PATH_COUNT);
    assert_true(with_two_tables > trials / 4);
}

/* The indices that a series of passes finds, hashed. */
static uint64_t winners_on_path(mb_path path, const minbox_points *view)
{
    mb_job job;
    mb_blocks blocks;
    mb_scan_force_path(path);
    assert_int_equal(mb_job_init(&job, NULL), MINBOX_OK);
    assert_int_equal(mb_blocks_init(&job, view, &blocks), MINBOX_OK);
    rng random = {3};
    uint64_t hash = 0;
    for (int pass = 0; pass < 40; ++pass) {
        const mb_vec3 turn = {rng_gaussian(&random), rng_gaussian(&random), rng_gaussian(&random)};
        const mb_frame frame = pass % 2 == 0 ? mb_rodrigues_frame(turn) : mb_identity_frame();
        const mb_extremes found = mb_scan_blocks(&blocks, (mb_vec3){0, 0, 0}, &frame);
        for (int i = 0; i < 3; ++i) {
            hash = (hash * 31 + found.lowest[i]) * 31 + found.highest[i];
        }
    }
    mb_blocks_release(&job, &blocks);
    mb_scan_force_path(MB_PATH_COUNT);
    return hash;
}

static void ties_go_to_the_same_point_on_every_path(void **state)
{
    (void)state;
    rng random = {4};
    cloud points = cloud_uniform(&random, 3000, 3);
    for (size_t k = 60; k < points.count; ++k) { /* a mesh repeats its vertices */
        mb_vec3_store(mb_vec3_load(points.data + 3 * rng_below(&random, 60)), points.data + 3 * k);
    }
    const minbox_points view = mb_packed_points(points.data, points.count, 3);
    for (int path = MB_PATH_SCALAR + 1; path < MB_PATH_COUNT; ++path) {
        assert_int_equal(winners_on_path((mb_path)path, &view),
                         winners_on_path(MB_PATH_SCALAR, &view));
    }
    cloud_free(&points);
}

static void floats_are_read_and_bad_points_are_refused(void **state)
{
    (void)state;
    static float line[2000][3];
    rng random = {2};
    for (size_t k = 0; k < COUNT_OF(line); ++k) {
        line[k][0] = (float)k;
        line[k][1] = (float)rng_gaussian(&random);
        line[k][2] = (float)rng_gaussian(&random);
    }
    const minbox_points view = {sizeof view,   line, COUNT_OF(line), sizeof *line,
                                sizeof(float), 3,    MINBOX_F32};
    assert_true(mb_suits_blocks(&view, true));
    check_passes(&view, &random);
    minbox_box box;
    line[1999][2] = NAN;
    assert_int_equal(minbox_min_box(&view, NULL, &box, NULL), MINBOX_ERROR_NON_FINITE);
    line[1999][2] = 0;
    line[77][1] = -INFINITY;
    assert_int_equal(minbox_min_box(&view, NULL, &box, NULL), MINBOX_ERROR_NON_FINITE);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_ranges_are_those_of_a_whole_pass),
        cmocka_unit_test(ties_go_to_the_same_point_on_every_path),
        cmocka_unit_test(floats_are_read_and_bad_points_are_refused)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
