#include "convex/gauss_sphere/gauss_sphere.h"
#include "support/check.h"

enum { trials = 20000 };
static const double rounding = 16 * MB_EPSILON;

static mb_frame random_frame(rng *random)
{
    double rows[3][3];
    rng_rotation(random, rows);
    return mb_frame_from(mb_vec3_load(rows[0]), mb_vec3_load(rows[1]));
}

/* An edge across an axis, of any length. If `is_special`, it is on or very near another axis. */
static mb_vec3 edge_across(rng *random, const mb_frame *frame, int axis, bool is_special)
{
    const double lean = rng_below(random, 2) == 0 ? 0 : pow(10, rng_uniform(random, -17, -1));
    const double angle = is_special ? MB_PI / 2 * (double)rng_below(random, 4) + lean
                                    : rng_uniform(random, 0, 2 * MB_PI);
    const mb_vec3 edge = mb_add_scaled(mb_scale(frame->axes[(axis + 1) % 3], cos(angle)),
                                       frame->axes[(axis + 2) % 3], sin(angle));
    return mb_scale(edge, pow(10, rng_uniform(random, -250, 100)));
}

static void assert_rotation(const mb_frame *frame)
{
    for (int i = 0; i < 3; ++i) {
        const mb_vec3 cross = mb_cross(frame->axes[(i + 1) % 3], frame->axes[(i + 2) % 3]);
        assert_close(mb_length(frame->axes[i]), 1, rounding, 0);
        assert_at_most(mb_length(mb_sub(cross, frame->axes[i])), rounding);
    }
}

static void assert_across(mb_vec3 axis, mb_vec3 edge)
{
    assert_at_most(fabs(mb_dot(axis, mb_unit(edge))), rounding);
}

static double frame_distance(const mb_frame *a, const mb_frame *b)
{
    return mb_max(mb_length(mb_cross(a->axes[0], b->axes[0])),
                  mb_length(mb_cross(a->axes[1], b->axes[1])));
}

static void three_edges_give_their_frame_back(void **state)
{
    (void)state;
    rng random = {1};
    for (int trial = 0; trial < trials; ++trial) {
        const bool is_special = trial % 2 == 1;
        const mb_frame truth = random_frame(&random);
        mb_vec3 edges[3];
        for (int i = 0; i < 3; ++i) {
            edges[i] = edge_across(&random, &truth, i, is_special && rng_below(&random, 4) > 0);
        }
        mb_frame frames[2];
        const int count = mb_frames_from_three_edges(edges, frames);
        double nearest = INFINITY;
        for (int k = 0; k < count; ++k) {
            assert_rotation(&frames[k]);
            for (int i = 0; i < 3; ++i) {
                assert_across(frames[k].axes[i], edges[i]);
            }
            nearest = mb_min(nearest, frame_distance(&frames[k], &truth));
        }
        assert_true(is_special || nearest < 1e-9);
    }
}

static void two_and_one_give_their_frame_back(void **state)
{
    (void)state;
    rng random = {2};
    for (int trial = 0; trial < trials; ++trial) {
        const bool is_special = trial % 2 == 1;
        const mb_frame truth = random_frame(&random);
        const mb_vec3 first = edge_across(&random, &truth, 0, is_special);
        const mb_vec3 second = edge_across(&random, &truth, 0, is_special);
        const mb_vec3 other = edge_across(&random, &truth, 1, is_special);
        mb_frame frame;
        const bool found = mb_frame_from_two_and_one(first, second, other, &frame);
        if (found) {
            assert_rotation(&frame);
            assert_across(frame.axes[0], first);
            assert_across(frame.axes[0], second);
            assert_across(frame.axes[1], other);
        }
        assert_true(is_special || (found && frame_distance(&frame, &truth) < 1e-8));
    }
}

static void edges_that_fix_no_frame_give_none(void **state)
{
    (void)state;
    const mb_vec3 x = {1, 0, 0};
    const mb_vec3 y = {0, 2, 0};
    const mb_vec3 z = {0, 0, 3};
    const mb_vec3 zero = {0, 0, 0};
    mb_frame frames[2];
    assert_int_equal(mb_frames_from_three_edges((mb_vec3[]){y, z, x}, frames), 2);
    assert_int_equal(mb_frames_from_three_edges((mb_vec3[]){x, x, x}, frames), 0);
    assert_int_equal(mb_frames_from_three_edges((mb_vec3[]){x, y, zero}, frames), 0);
    assert_true(mb_frame_from_two_and_one(x, y, x, frames));
    assert_false(mb_frame_from_two_and_one(x, mb_negate(x), y, frames));
    assert_false(mb_frame_from_two_and_one(x, y, z, frames));
    assert_false(mb_frame_from_two_and_one(x, y, zero, frames));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(three_edges_give_their_frame_back),
        cmocka_unit_test(two_and_one_give_their_frame_back),
        cmocka_unit_test(edges_that_fix_no_frame_give_none),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
