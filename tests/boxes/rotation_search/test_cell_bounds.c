/* What is claimed for one cell of rotations, against widths measured inside it in long double. */
#include "support/check.h"

#include "boxes/rotation_search/descent.h"
#include "boxes/rotation_search/split.h"
#include "boxes/rotation_search/working_set.h"

enum { CORNERS = 8, SAMPLES = 40, GOAL_KINDS = 4 };

/* The share that the search takes off its final bound for the rounding of a goal's formula. */
static const double formula_rounding = 32 * DBL_EPSILON;

/* A working set that holds a whole cloud, along the cloud's own axes. */
typedef struct scene {
    cloud points;
    minbox_points view;
    mb_job job;
    mb_working_set set;
} scene;

static double power_of_ten(rng *random, double lowest)
{
    return pow(10, rng_uniform(random, lowest, 0));
}

/* Makes about half of all clouds plates or needles. */
static cloud perhaps_thin(cloud points, rng *random)
{
    double factors[3] = {1, 1, 1};
    for (int k = 0; k < 2; ++k) {
        factors[rng_below(random, 3)] *= rng_below(random, 3) == 0 ? power_of_ten(random, -9) : 1;
    }
    cloud_stretch(&points, factors);
    return points;
}

/* Takes over the cloud. */
static void open_scene(scene *made, cloud points)
{
    made->points = points;
    made->view = cloud_view(&made->points);
    mb_span span;
    const mb_frame axes = mb_identity_frame();
    assert_int_equal(mb_job_init(&made->job, NULL), MINBOX_OK);
    assert_int_equal(mb_scan_span(&made->job, &made->view, &span), MINBOX_OK);
    assert_int_equal(mb_working_set_init(&made->set, &made->job, &made->view, &span), MINBOX_OK);
    if (!made->set.is_complete) {
        assert_int_equal(mb_working_set_complete(&made->set), MINBOX_OK);
    }
    mb_working_set_rebase(&made->set, &axes);
}

static void close_scene(scene *made)
{
    mb_working_set_release(&made->set);
    cloud_free(&made->points);
}

/* From the size of the search's first cells down, and often next to the base frame. */
static mb_cell random_cell(rng *random)
{
    const double largest = 27.0 / 256 * (rng_below(random, 2) == 0 ? 1 : power_of_ten(random, -6));
    double center[3];
    double half[3];
    for (int k = 0; k < 3; ++k) {
        half[k] = largest * (rng_below(random, 3) == 0 ? power_of_ten(random, -6) : 1);
        center[k] = rng_below(random, 2) == 0 ? half[k] * rng_uniform(random, -3, 3)
                                              : rng_uniform(random, -0.3, 0.3);
    }
    return (mb_cell){mb_vec3_load(center), mb_vec3_load(half)};
}

/* The corners first. Later samples lie on edges, on faces and inside. */
static void sample_rotation(const mb_cell *cell, unsigned sample, rng *random, long double r[3])
{
    for (int k = 0; k < 3; ++k) {
        const double end = ((sample >> (unsigned)k) & 1U) != 0 ? 1 : -1;
        const bool is_at_end = sample < CORNERS || rng_below(random, 2) == 0;
        r[k] = mb_component(cell->center, k) + (long double)mb_component(cell->half, k) *
                                                   (is_at_end ? end : rng_uniform(random, -1, 1));
    }
}

/* How far the points reach towards a side. The axis comes from turning a unit vector about r. */
static long double support(const mb_columns *points, const long double r[3], int side)
{
    const int i = side / 2;
    const long double square = r[0] * r[0] + r[1] * r[1] + r[2] * r[2];
    long double axis[3] = {2 * r[i] * r[0], 2 * r[i] * r[1], 2 * r[i] * r[2]};
    axis[i] += 1 - square;
    axis[(i + 1) % 3] += 2 * r[(i + 2) % 3];
    axis[(i + 2) % 3] -= 2 * r[(i + 1) % 3];
    long double farthest = -HUGE_VAL;
    for (size_t k = 0; k < points->count; ++k) {
        const long double along =
            points->x[k] * axis[0] + points->y[k] * axis[1] + points->z[k] * axis[2];
        const long double outward = side % 2 == 0 ? -along : along;
        farthest = outward > farthest ? outward : farthest;
    }
    return farthest / (1 + square);
}

static double value_at(const mb_sides *sides, const mb_goal *goal, const long double r[3])
{
    double w[3];
    for (int side = 0; side < MB_SIDES; side += 2) {
        w[side / 2] = goal->weights[side / 2] * (double)(support(&sides->of[side], r, side) +
                                                         support(&sides->of[side], r, side + 1));
    }
    if (goal->is_maximum) {
        return fmax(w[0], fmax(w[1], w[2]));
    }
    return goal->objective == MINBOX_OBJECTIVE_VOLUME ? w[0] * w[1] * w[2]
           : goal->objective == MINBOX_OBJECTIVE_AREA
               ? 2 * (w[0] * w[1] + w[1] * w[2] + w[2] * w[0])
               : w[0] + w[1] + w[2];
}

static double least_sampled(const mb_sides *sides, const mb_goal *goal, const mb_cell *cell,
                            rng *random)
{
    double least = HUGE_VAL;
    for (unsigned sample = 0; sample < SAMPLES; ++sample) {
        long double r[3];
        sample_rotation(cell, sample, random, r);
        least = fmin(least, value_at(sides, goal, r));
    }
    return least;
}

/* The cell's bound, whether it is closed or not. A kink ratio of 0 lets the valley program try. */
static double bound_of(const mb_sides *sides, const mb_goal *goal, const mb_cell *cell,
                       double cutoff, double kink_ratio)
{
    mb_cell_batch batch = {.count = 1};
    for (int k = 0; k < 3; ++k) {
        batch.rows[MB_CELL_CENTER + k][0] = mb_component(cell->center, k);
        batch.rows[MB_CELL_HALF + k][0] = mb_component(cell->half, k);
    }
    batch.rows[MB_CELL_WITNESS_VALUE][0] = HUGE_VAL;
    const mb_findings found = goal->bound_cells(sides, goal, cutoff, kink_ratio, &batch);
    return batch.count == 0 ? found.closed_bound : batch.rows[MB_CELL_BOUND][0];
}

typedef struct tally {
    size_t tight;    /* bounds within 1e-6 of the least sampled value */
    size_t improved; /* bounds that the valley program raised */
} tally;

static void check_bounds(const mb_sides *sides, const mb_goal *goal, const mb_cell *cell,
                         rng *random, tally *counts)
{
    const double least = least_sampled(sides, goal, cell, random);
    const double by_contacts = bound_of(sides, goal, cell, 0, DBL_MAX);
    const double cutoff = by_contacts + rng_uniform(random, 0, 1) * (least - by_contacts);
    const double by_valley = bound_of(sides, goal, cell, cutoff, 0);
    assert_at_most(by_contacts * (1 - formula_rounding), least);
    assert_at_most(by_valley * (1 - formula_rounding), least);
    counts->tight += by_contacts > least * (1 - 1e-6);
    counts->improved += by_valley > by_contacts;
}

static mb_goal random_goal(size_t trial, rng *random)
{
    const minbox_objective objectives[] = {MINBOX_OBJECTIVE_VOLUME, MINBOX_OBJECTIVE_AREA,
                                           MINBOX_OBJECTIVE_LENGTH};
    if (trial % GOAL_KINDS < COUNT_OF(objectives)) {
        return mb_box_goal(objectives[trial % GOAL_KINDS]);
    }
    double weights[3];
    for (int i = 0; i < 3; ++i) {
        weights[i] = 1 / power_of_ten(random, rng_below(random, 4) == 0 ? -9 : -0.5);
    }
    return mb_carton_goal(weights);
}

static void no_rotation_of_a_cell_is_below_its_bounds(void **state)
{
    (void)state;
    rng random = {1};
    const size_t trials = test_trials(12000);
    tally counts = {0};
    for (size_t trial = 0; trial < trials; ++trial) {
        scene made;
        open_scene(&made,
                   perhaps_thin(cloud_uniform(&random, 2 + rng_below(&random, 10), 3), &random));
        const mb_goal goal = random_goal(trial, &random);
        const mb_cell cell = random_cell(&random);
        check_bounds(&made.set.sides, &goal, &cell, &random, &counts);
        close_scene(&made);
    }
    /* A bound of zero would pass the rest. */
    assert_true(counts.tight > trials / 4);
    assert_true(counts.improved > trials / 100);
}

/* Cubes on a grid of floats. The smallest are points to the screen, and test its rounding alone. */
static void no_rotation_of_a_coarse_cell_is_below_its_bound(void **state)
{
    (void)state;
    rng random = {5};
    const size_t trials = test_trials(120);
    const size_t cells_per_trial = 50;
    size_t tight = 0;
    for (size_t trial = 0; trial < trials; ++trial) {
        scene made;
        mb_shortcuts known = {0};
        cloud points = cloud_sphere(&random, 4 + rng_below(&random, 60), 3);
        cloud_stretch(&points,
                      (const double[]){1, power_of_ten(&random, trial % 4 == 0 ? -4 : -1), 1});
        open_scene(&made, points);
        const mb_sides *sides = &made.set.sides;
        if (trial % 2 == 1) { /* the others scan the points */
            assert_int_equal(mb_chord_table_build(&made.job, sides, 32, &known.table), MINBOX_OK);
        }
        for (size_t k = 0; k < cells_per_trial; ++k) {
            const mb_goal goal = random_goal(k, &random);
            const float half = ldexpf(1, -3 - (int)rng_below(&random, 21));
            mb_coarse_batch batch = {.count = 1, .half = {half, half, half}};
            for (int i = 0; i < 3; ++i) {
                batch.centers[i][0] =
                    ldexpf((float)(int)rng_uniform(&random, -0x1.5p21, 0x1.5p21), -23);
            }
            const mb_cell cell = {{batch.centers[0][0], batch.centers[1][0], batch.centers[2][0]},
                                  {half, half, half}};
            const double least = least_sampled(sides, &goal, &cell, &random);
            const double bound =
                MB_KERNELS(mb_screen_kernels)->screen(&known, sides, &goal, 0, &batch).closed_bound;
            assert_at_most(bound, least);
            tight += bound > least * (1 - 1e-4);
        }
        mb_release(&made.job, known.table.chords);
        close_scene(&made);
    }
    assert_true(tight > trials * cells_per_trial / 4);
}

static void no_rotation_near_a_proved_minimum_is_below_its_bound(void **state)
{
    (void)state;
    rng random = {6};
    const size_t trials = test_trials(600);
    size_t proved_count = 0;
    for (size_t trial = 0; trial < trials; ++trial) {
        scene made;
        open_scene(&made,
                   perhaps_thin(cloud_gaussian(&random, 4 + rng_below(&random, 30), 3), &random));
        const mb_sides *sides = &made.set.sides;
        const mb_goal goal = random_goal(trial % 3, &random);
        const mb_candidate minimum =
            mb_descend(&made.job, sides, &goal, mb_candidate_at(sides, &goal, (mb_vec3){0, 0, 0}));
        mb_cell proved;
        const double bound =
            mb_prove_minimum(sides, &goal, &minimum, minimum.value * (1 - 1e-10), &proved);
        for (int shrinking = 0; shrinking < 3 && bound > 0; ++shrinking) {
            assert_at_most(bound * (1 - formula_rounding),
                           least_sampled(sides, &goal, &proved, &random));
            proved.half = mb_scale(proved.half, shrinking == 0 ? 0.3 : 1e-12);
        }
        proved_count += bound > 0;
        close_scene(&made);
    }
    assert_true(proved_count > trials / 2);
}

/* Across a plate that is tilted against the base frame, a width is a difference of large terms. */
static void bounds_allow_for_rounding(void **state)
{
    (void)state;
    rng random = {4};
    for (size_t trial = 0; trial < test_trials(2000); ++trial) {
        const mb_cell cell = {random_cell(&random).center, {0x1p-56, 0x1p-56, 0x1p-56}};
        const mb_frame tilt = mb_rodrigues_frame(cell.center);
        cloud points = cloud_uniform(&random, 6, 3);
        cloud_stretch(&points, (const double[]){1, 1, power_of_ten(&random, -14)});
        for (double *p = points.data; p < points.data + 3 * points.count; p += 3) {
            mb_vec3_store(mb_from_frame(&tilt, mb_vec3_load(p)), p);
        }
        scene made;
        open_scene(&made, points);
        const mb_goal goal = random_goal(trial, &random);
        check_bounds(&made.set.sides, &goal, &cell, &random, &(tally){0});
        close_scene(&made);
    }
}

static void no_width_is_below_the_floor(void **state)
{
    (void)state;
    rng random = {2};
    const size_t trials = test_trials(1000);
    size_t useful = 0;
    for (size_t trial = 0; trial < trials; ++trial) {
        scene made;
        open_scene(&made,
                   perhaps_thin(cloud_uniform(&random, 4 + rng_below(&random, 8), 3), &random));
        minbox_width slab;
        minbox_report width = minbox_empty_report();
        assert_int_equal(minbox_min_width(&made.view, NULL, &slab, &width), MINBOX_OK);
        const double floor = made.set.sides.floor / made.set.scale;
        assert_at_most(floor, width.value);
        useful += floor > width.value / 10;
        close_scene(&made);
    }
    assert_true(useful > trials / 2);
}

static void a_shortlist_keeps_every_contact_of_its_region(void **state)
{
    (void)state;
    rng random = {3};
    const size_t trials = test_trials(200);
    size_t drawn = 0;
    for (size_t trial = 0; trial < trials; ++trial) {
        scene made;
        open_scene(&made,
                   perhaps_thin(cloud_sphere(&random, 50 + rng_below(&random, 400), 3), &random));
        const mb_cell region = random_cell(&random);
        mb_shortlist *list = NULL;
        assert_int_equal(mb_shortlist_draw(&made.job, &made.set.sides,
                                           (mb_cell[]){region, region, region}, false, &list),
                         MINBOX_OK);
        for (unsigned sample = 0; sample < SAMPLES && list != NULL; ++sample) {
            long double r[3];
            sample_rotation(&region, sample, &random, r);
            for (int side = 0; side < MB_SIDES; ++side) {
                assert_close((double)support(&list->sides.of[side], r, side),
                             (double)support(&made.set.sides.of[side], r, side), 0, DBL_EPSILON);
            }
        }
        drawn += list != NULL;
        mb_release(&made.job, list);
        close_scene(&made);
    }
    assert_true(drawn > trials / 2);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_rotation_of_a_cell_is_below_its_bounds),
        cmocka_unit_test(no_rotation_of_a_coarse_cell_is_below_its_bound),
        cmocka_unit_test(no_rotation_near_a_proved_minimum_is_below_its_bound),
        cmocka_unit_test(bounds_allow_for_rounding),
        cmocka_unit_test(no_width_is_below_the_floor),
        cmocka_unit_test(a_shortlist_keeps_every_contact_of_its_region),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
