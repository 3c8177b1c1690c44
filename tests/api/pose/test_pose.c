#include "support/check.h"

#include "base/core/core.h"

enum { TRIALS = 500 };
static const double rounding = 1e-14; /* for quantities of size 1 to 10 */

static mb_vec3 rotate(const double q[4], mb_vec3 v)
{
    const mb_vec3 twice = mb_scale(mb_cross(mb_vec3_load(q), v), 2);
    return mb_add(mb_add_scaled(v, twice, q[3]), mb_cross(mb_vec3_load(q), twice));
}

static minbox_box box_of(const double q[4])
{
    minbox_box box = {.center = {1, -2, 3}, .extents = {4, 2, 1}};
    for (int i = 0; i < 3; ++i) {
        mb_vec3_store(rotate(q, mb_identity_frame().axes[i]), box.axes[i]);
    }
    return box;
}

static minbox_box random_box(rng *random, double q[4])
{
    cloud unit = cloud_sphere(random, 1, 4);
    memcpy(q, unit.data, 4 * sizeof *q);
    cloud_free(&unit);
    return box_of(q);
}

static void assert_same_vector(mb_vec3 actual, mb_vec3 expected)
{
    assert_at_most(mb_length(mb_sub(actual, expected)), rounding);
}

static mb_vec3 transform(double matrix[4][4], mb_vec3 v)
{
    assert_true(matrix[3][0] == 0 && matrix[3][1] == 0 && matrix[3][2] == 0 && matrix[3][3] == 1);
    double moved[3];
    for (int row = 0; row < 3; ++row) {
        moved[row] = mb_dot(mb_vec3_load(matrix[row]), v) + matrix[row][3];
    }
    return mb_vec3_load(moved);
}

static void assert_quaternion_gives_axes(const minbox_box *box)
{
    double q[4];
    minbox_box_quaternion(box, q);
    assert_true(q[3] >= 0);
    const minbox_box back = box_of(q);
    for (int i = 0; i < 3; ++i) {
        assert_same_vector(mb_vec3_load(back.axes[i]), mb_vec3_load(box->axes[i]));
    }
}

static void quaternion_turns_the_box_frame_into_the_world(void **state)
{
    (void)state;
    const double half_turns[][4] = {{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0.6, -0.8, 0, 0}};
    for (size_t i = 0; i < COUNT_OF(half_turns); ++i) {
        const minbox_box box = box_of(half_turns[i]);
        assert_quaternion_gives_axes(&box);
    }
    rng random = {1};
    for (int trial = 0; trial < TRIALS; ++trial) {
        double q[4];
        const minbox_box box = random_box(&random, q);
        assert_quaternion_gives_axes(&box);
    }
}

static void transforms_carry_corners_in_bit_order(void **state)
{
    (void)state;
    rng random = {2};
    for (int trial = 0; trial < TRIALS; ++trial) {
        double q[4];
        const minbox_box box = random_box(&random, q);
        double corners[8][3];
        double to_world[4][4];
        double from_world[4][4];
        minbox_box_corners(&box, corners);
        minbox_box_to_world(&box, to_world);
        minbox_box_from_world(&box, from_world);
        for (int i = 0; i < 8; ++i) {
            const mb_vec3 local = {i & 1 ? 2 : -2, i & 2 ? 1 : -1, i & 4 ? 0.5 : -0.5};
            assert_same_vector(transform(to_world, local), mb_vec3_load(corners[i]));
            assert_same_vector(transform(from_world, mb_vec3_load(corners[i])), local);
        }
    }
}

static void yaw_is_anticlockwise_about_any_up(void **state)
{
    (void)state;
    /* The zero direction and the up direction. */
    const mb_vec3 settings[][2] = {{{1, 0, 0}, {0, 0, 1}},
                                   {{1, 0, 0}, {0, 0, -1}},
                                   {{1, 0, 0}, {0, 1, 0}},
                                   {{0, 1, 0}, {1, 0, 0}},
                                   {{0.8, 0, -0.6}, {0.6, 0, 0.8}}};
    for (size_t s = 0; s < COUNT_OF(settings); ++s) {
        const mb_vec3 zero = settings[s][0];
        const mb_vec3 up = settings[s][1];
        for (int step = -11; step <= 11; ++step) {
            const double yaw = step * MB_PI / 12;
            const mb_vec3 first =
                mb_add_scaled(mb_scale(zero, cos(yaw)), mb_cross(up, zero), sin(yaw));
            minbox_box box = {.extents = {1, 1, 1}};
            mb_vec3_store(first, box.axes[0]);
            mb_vec3_store(mb_cross(up, first), box.axes[1]);
            mb_vec3_store(up, box.axes[2]);
            assert_close(minbox_box_yaw(&box), yaw, 0, rounding);
        }
    }
    const minbox_box reversed = {.axes = {{-1, -1e-300, 0}, {1e-300, -1, 0}, {0, 0, 1}}};
    assert_true(minbox_box_yaw(&reversed) == MB_PI);
}

static void padding_moves_each_side_and_stops_at_zero(void **state)
{
    (void)state;
    const minbox_box box = box_of((double[]){0, 0, 0, 1});
    const minbox_box grown = minbox_box_padded(&box, 0.25);
    const minbox_box shrunk = minbox_box_padded(&box, -0.75);
    assert_same_vector(mb_vec3_load(grown.extents), (mb_vec3){4.5, 2.5, 1.5});
    assert_same_vector(mb_vec3_load(shrunk.extents), (mb_vec3){2.5, 0.5, 0});
    assert_memory_equal(&grown, &box, offsetof(minbox_box, extents));
}

/* The cosine of half the least angle from a box's frames to q, by trying every pair of sides. */
static double best_alignment(const minbox_box *box, const double q[4], bool keep_up)
{
    double best = 0;
    for (int choice = 0; choice < 36; ++choice) {
        const int i = choice % 6;
        const int j = choice / 6;
        const mb_vec3 first = mb_scale(mb_vec3_load(box->axes[i % 3]), i < 3 ? 1 : -1);
        const mb_vec3 second = mb_scale(mb_vec3_load(box->axes[j % 3]), j < 3 ? 1 : -1);
        const mb_vec3 third = mb_cross(first, second);
        if (i % 3 == j % 3 || (keep_up && mb_dot(third, mb_vec3_load(box->axes[2])) < 0.5)) {
            continue;
        }
        minbox_box other = *box;
        mb_vec3_store(first, other.axes[0]);
        mb_vec3_store(second, other.axes[1]);
        mb_vec3_store(third, other.axes[2]);
        double p[4];
        minbox_box_quaternion(&other, p);
        best = fmax(best, fabs(mb_dot(mb_vec3_load(p), mb_vec3_load(q)) + p[3] * q[3]));
    }
    return best;
}

static void nearest_frame_matches_brute_force_and_keeps_the_box(void **state)
{
    (void)state;
    const double lengths[] = {1, -3, 1e-200, 1e200};
    rng random = {3};
    for (int trial = 0; trial < TRIALS; ++trial) {
        const bool keep_up = trial % 3 == 0;
        double p[4];
        double q[4];
        const minbox_box box = random_box(&random, p);
        random_box(&random, q);
        const double s = lengths[trial % 4];
        const minbox_box nearest = minbox_box_nearest_frame(
            &box, (double[]){s * q[0], s * q[1], s * q[2], s * q[3]}, keep_up);
        assert_quaternion_gives_axes(&nearest);
        minbox_box_quaternion(&nearest, p);
        assert_close(fabs(mb_dot(mb_vec3_load(p), mb_vec3_load(q)) + p[3] * q[3]),
                     best_alignment(&box, q, keep_up), 0, rounding);
        double corners[8][3];
        minbox_box_corners(&box, corners);
        for (int i = 0; i < 8; ++i) {
            assert_int_equal(minbox_box_contains(&nearest, corners[i]),
                             minbox_box_contains(&box, corners[i]));
        }
        assert_close(minbox_box_area(&nearest), 28, 0, 0);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(quaternion_turns_the_box_frame_into_the_world),
        cmocka_unit_test(transforms_carry_corners_in_bit_order),
        cmocka_unit_test(yaw_is_anticlockwise_about_any_up),
        cmocka_unit_test(padding_moves_each_side_and_stops_at_zero),
        cmocka_unit_test(nearest_frame_matches_brute_force_and_keeps_the_box),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
