#include "solve.h"

static double distance_to_segment(mb_vec3 point, const mb_vec3 ends[2])
{
    const mb_vec3 chord = mb_sub(ends[1], ends[0]);
    const mb_vec3 offset = mb_sub(point, ends[0]);
    const double share = mb_dot(offset, chord) / mb_max(mb_dot(chord, chord), DBL_MIN);
    return mb_length(mb_add_scaled(offset, chord, -mb_min(mb_max(share, 0), 1)));
}

static double volume_about(const cloud *points, const mb_vec3 ends[2])
{
    const minbox_points view = cloud_view(points);
    double r = 0;
    for (size_t i = 0; i < points->count; ++i) {
        r = mb_max(r, distance_to_segment(mb_point(&view, i), ends));
    }
    return MB_PI * r * r * mb_length(mb_sub(ends[1], ends[0])) + 4 * MB_PI / 3 * r * r * r;
}

/* Random steps of the ends, up to a length, that are kept if they help. */
static double least_by_trial(const cloud *points, const minbox_capsule *start, double longest,
                             rng *random)
{
    mb_vec3 ends[2] = {mb_vec3_load(start->ends[0]), mb_vec3_load(start->ends[1])};
    double least = volume_about(points, ends);
    for (int k = 0; k < 2000; ++k) {
        const double length = longest * pow(10, rng_uniform(random, -3, 0));
        mb_vec3 next[2];
        for (int end = 0; end < 2; ++end) {
            const mb_vec3 direction = random_direction(random);
            next[end] = mb_add_scaled(ends[end], direction, length * rng_uniform(random, 0, 1));
        }
        const double volume = volume_about(points, next);
        if (volume < least) {
            least = volume;
            memcpy(ends, next, sizeof ends);
        }
    }
    return least;
}

static void it_is_a_local_minimum_and_a_good_one(void **state)
{
    (void)state;
    for (size_t trial = 0; trial < test_trials(60); ++trial) {
        rng random = {trial};
        cloud points = random_points(&random, trial % 2 == 0 ? 8 : 60);
        minbox_capsule capsule;
        const minbox_report report = checked_capsule(&points, &capsule);
        assert_close(report.value, least_by_trial(&points, &capsule, 1e-4, &random), 1e-8, 0);
        const minbox_capsule elsewhere = {{{0, 0, 0}, {0.1, 0, 0}}, 0};
        const double other = least_by_trial(&points, &elsewhere, 1, &random);
        assert_at_most(report.lower_bound, other);
        assert_at_most(report.value, other * 1.001);
        const double factor = disguise(&points, &random);
        assert_close(checked_capsule(&points, &capsule).value / factor / factor / factor,
                     report.value, 1e-3, 0);
        cloud_free(&points);
    }
}

/* The halves of a globe of radius 1, moved apart. */
static void points_of_a_capsule_give_it_back(void **state)
{
    (void)state;
    const double lengths[] = {0, 0.05, 1, 30, 1e6};
    for (size_t k = 0; k < COUNT_OF(lengths); ++k) {
        rng random = {k};
        cloud points = cloud_globe(40, 48);
        for (size_t i = 0; i < points.count; ++i) {
            points.data[3 * i + 2] += copysign(lengths[k] / 2, points.data[3 * i + 2]);
        }
        cloud_rotate(&points, &random);
        minbox_capsule capsule;
        const minbox_report report = checked_capsule(&points, &capsule);
        const double volume = MB_PI * (lengths[k] + 4.0 / 3);
        assert_at_most(report.value, volume * (1 + 1e-8));
        assert_close(report.value, volume, 2e-3, 0);
        assert_at_most(0.85 * volume, report.lower_bound);
        cloud_free(&points);
    }
}

static void awkward_sets_do_no_worse_than_their_ball_or_cylinder(void **state)
{
    (void)state;
    for (size_t seed = 0; seed < test_trials(300); ++seed) {
        cloud points = torture_cloud(seed);
        const minbox_points view = cloud_view(&points);
        minbox_capsule capsule;
        minbox_cylinder tube;
        minbox_ball *ball = NULL;
        checked_capsule(&points, &capsule);
        checked_cylinder(&points, MINBOX_OBJECTIVE_RADIUS, NULL, &tube);
        assert_int_equal(minbox_min_ball(&view, NULL, &ball, NULL), MINBOX_OK);
        const double r = tube.radius;
        const double other = MB_PI * mb_min(4.0 / 3 * ball->radius * ball->radius * ball->radius,
                                            1.001 * r * (tube.height + 4.0 / 3 * r) * r);
        capsule.radius = mb_max(capsule.radius - 128 * MB_EPSILON * largest_coordinate(&points), 0);
        assert_at_most(minbox_capsule_volume(&capsule), other + DBL_MIN);
        minbox_free(ball);
        cloud_free(&points);
    }
}

static void a_point_and_a_line_have_no_radius(void **state)
{
    (void)state;
    const double values[] = {1, 2, 7, 1, 2, 3, 1, 2, 4};
    for (size_t count = 1; count <= 3; count += 2) {
        cloud points = cloud_copy(values, count, 3);
        minbox_capsule capsule;
        assert_int_equal(checked_capsule(&points, &capsule).rank, count / 2);
        assert_true(capsule.radius == 0 && capsule.ends[1][2] == 7);
        assert_true(capsule.ends[0][2] == (count == 1 ? 7 : 3));
        cloud_free(&points);
    }
}

static void assert_hit(const minbox_capsule *capsule, const double ray[6], double enter,
                       double leave)
{
    double interval[2];
    assert_true(minbox_capsule_hit_by_ray(capsule, ray, ray + 3, interval));
    assert_close(interval[0], enter, 1e-14, 0);
    assert_true(interval[1] == leave || fabs(interval[1] - leave) <= 1e-14 * leave);
}

static void rays_meet_known_places(void **state)
{
    (void)state;
    const minbox_capsule pill = {{{0, 0, 0}, {0, 0, 10}}, 5};
    assert_hit(&pill, (const double[]){0, 0, -9, 0, 0, 2}, 2, 12);
    assert_hit(&pill, (const double[]){3, 0, -9, 0, 0, 1}, 5, 23);
    assert_hit(&pill, (const double[]){-9, 4, 5, 1, 0, 0}, 6, 12);
    assert_hit(&pill, (const double[]){-9, 5, 5, 1, 0, 0}, 9, 9);
    assert_hit(&pill, (const double[]){0, 0, 5, 1, 0, 0}, 0, 5);
    assert_hit(&pill, (const double[]){0, 1, 5, 0, 0, 0}, 0, HUGE_VAL);
    const double misses[][6] = {{6, 0, 5, 0, 0, 0},
                                {6, 0, -9, 0, 0, 1},
                                {0, 0, 16, 0, 0, 1},
                                {-9, 4, 14, 1, 0, 0},
                                {NAN, 0, 0, 1, 0, 0}};
    for (size_t k = 0; k < COUNT_OF(misses); ++k) {
        assert_false(minbox_capsule_hit_by_ray(&pill, misses[k], misses[k] + 3, NULL));
    }
    const minbox_capsule wire = {{{0, 0, 0}, {0, 0, 10}}, 0};
    assert_hit(&wire, (const double[]){-2, 0, 5, 1, 0, 0}, 2, 2);
    assert_hit(&wire, (const double[]){0, 0, -1, 0, 0, 1}, 1, 11);
}

static void rays_agree_with_contains(void **state)
{
    (void)state;
    size_t hits = 0;
    for (size_t trial = 0; trial < test_trials(2000); ++trial) {
        rng random = {trial};
        const double size = pow(10, rng_uniform(&random, -200, 90));
        cloud v = cloud_gaussian(&random, 4, 3);
        cloud_scale(&v, size);
        minbox_capsule capsule = {.radius = size * rng_uniform(&random, 0.1, 2)};
        memcpy(capsule.ends[0], v.data, sizeof capsule.ends[0]);
        memcpy(capsule.ends[1], v.data + (trial % 8 == 0 ? 0 : 3), sizeof capsule.ends[1]);
        double interval[2] = {HUGE_VAL, HUGE_VAL};
        hits += minbox_capsule_hit_by_ray(&capsule, v.data + 6, v.data + 9, interval);
        for (int step = 0; step < 100; ++step) {
            const double t = 0.05 * step;
            double point[3];
            mb_vec3_store(mb_add_scaled(mb_vec3_load(v.data + 6), mb_vec3_load(v.data + 9), t),
                          point);
            assert_int_equal(minbox_capsule_contains(&capsule, point),
                             interval[0] <= t && t <= interval[1]);
        }
        cloud_free(&v);
    }
    assert_true(hits > test_trials(2000) / 10);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(it_is_a_local_minimum_and_a_good_one),
        cmocka_unit_test(points_of_a_capsule_give_it_back),
        cmocka_unit_test(awkward_sets_do_no_worse_than_their_ball_or_cylinder),
        cmocka_unit_test(a_point_and_a_line_have_no_radius),
        cmocka_unit_test(rays_meet_known_places),
        cmocka_unit_test(rays_agree_with_contains),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
