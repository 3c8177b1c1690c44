#include "support/check.h"

/* Does an edge of `a` pass through `b`, once b's sides have moved out by the margin? Two convex
 * polytopes meet only if an edge of one meets the other. */
static bool has_edge_in(const minbox_box *a, const minbox_box *b, double margin)
{
    double corners[8][3];
    minbox_box_corners(a, corners);
    for (int edge = 0; edge < 24; ++edge) {
        const double *from = corners[edge / 3];
        const double *to = corners[edge / 3 ^ 1 << edge % 3];
        double first = 0;
        double last = 1;
        for (int i = 0; i < 6; ++i) {
            double excess[2] = {-b->extents[i / 2] / 2 - margin, -b->extents[i / 2] / 2 - margin};
            for (int k = 0; k < 3; ++k) {
                const double normal = i % 2 == 0 ? b->axes[i / 2][k] : -b->axes[i / 2][k];
                excess[0] += (from[k] - b->center[k]) * normal;
                excess[1] += (to[k] - b->center[k]) * normal;
            }
            const double crossing = excess[0] / (excess[0] - excess[1]);
            first = excess[0] > 0 ? fmax(first, excess[1] > 0 ? 2 : crossing) : first;
            last = excess[1] > 0 && excess[0] <= 0 ? fmin(last, crossing) : last;
        }
        if (first <= last) {
            return true;
        }
    }
    return false;
}

static bool edges_meet(const minbox_box *a, const minbox_box *b, double margin)
{
    return has_edge_in(a, b, margin) || has_edge_in(b, a, margin);
}

static void turn_about(minbox_box *box, int axis, double angle)
{
    double *u = box->axes[(axis + 1) % 3];
    double *v = box->axes[(axis + 2) % 3];
    for (int k = 0; k < 3; ++k) {
        const double first = u[k];
        u[k] = cos(angle) * first + sin(angle) * v[k];
        v[k] = cos(angle) * v[k] - sin(angle) * first;
    }
}

/* Any side may be zero. The second box is often parallel to the first, or nearly so. */
static void make_pair(rng *random, bool is_planar, minbox_box boxes[2])
{
    boxes[0] = (minbox_box){.axes = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
    for (int i = 0; i < 2; ++i) {
        boxes[i] = boxes[0];
        const double most =
            i == 1 && rng_below(random, 2) ? pow(0.1, rng_uniform(random, 0, 18)) : 3;
        for (int axis = is_planar ? 2 : 0; axis < 3; ++axis) {
            turn_about(&boxes[i], axis,
                       rng_below(random, 4) ? rng_uniform(random, -most, most) : 0);
        }
        for (int k = 0; k < (is_planar ? 2 : 3); ++k) {
            boxes[i].extents[k] = rng_below(random, 5) == 0 ? 0 : rng_uniform(random, 0.1, 3);
        }
    }
}

static bool library_overlaps(const minbox_box boxes[2], bool is_planar, double scale)
{
    minbox_box scaled[2] = {boxes[0], boxes[1]};
    minbox_rect rects[2];
    for (int i = 0; i < 2; ++i) {
        for (int k = 0; k < 3; ++k) {
            scaled[i].center[k] *= scale;
            scaled[i].extents[k] *= scale;
        }
        const minbox_box *b = &scaled[i];
        rects[i] = (minbox_rect){{b->center[0], b->center[1]},
                                 {{b->axes[0][0], b->axes[0][1]}, {b->axes[1][0], b->axes[1][1]}},
                                 {b->extents[0], b->extents[1]}};
    }
    return is_planar ? minbox_rect_overlaps(&rects[0], &rects[1])
                     : minbox_box_overlaps(&scaled[0], &scaled[1]);
}

static void boxes_and_rectangles_agree_with_their_edges(void **state)
{
    (void)state;
    const double scales[] = {1, 1e-290, 1e99};
    size_t answers[2] = {0, 0};
    rng random = {1};
    for (size_t trial = 0; trial < test_trials(30000); ++trial) {
        const bool is_planar = trial % 4 == 0;
        minbox_box boxes[2];
        make_pair(&random, is_planar, boxes);
        for (int k = 0; k < (is_planar ? 2 : 3); ++k) {
            boxes[1].center[k] = rng_uniform(&random, -1.5, 1.5);
        }
        const bool overlaps = library_overlaps(boxes, is_planar, scales[trial % 3]);
        assert_int_equal(overlaps, edges_meet(&boxes[0], &boxes[1], overlaps ? 1e-13 : 0));
        ++answers[overlaps];
    }
    assert_true(answers[0] > test_trials(5000) && answers[1] > test_trials(5000));
}

static void boxes_that_share_one_point_overlap(void **state)
{
    (void)state;
    rng random = {2};
    for (size_t trial = 0; trial < test_trials(30000); ++trial) {
        const bool is_planar = trial % 4 == 0;
        minbox_box boxes[2];
        make_pair(&random, is_planar, boxes);
        /* The origin becomes a corner, or the middle of an edge or a face. */
        for (int i = 0; i < 6; ++i) {
            minbox_box *box = &boxes[i / 3];
            const double along = ((double)rng_below(&random, 3) - 1) * box->extents[i % 3] / 2;
            for (int k = 0; k < 3; ++k) {
                box->center[k] += along * box->axes[i % 3][k];
            }
        }
        assert_true(library_overlaps(boxes, is_planar, 1));
    }
}

static void balls_overlap_up_to_touching(void **state)
{
    (void)state;
    for (int exponent = -1000; exponent <= 300; exponent += 100) {
        const double unit = ldexp(1, exponent);
        const double origin[4] = {0};
        const double far[4] = {unit, 2 * unit, -2 * unit, 4 * unit};
        const minbox_ball a = {4, origin, 2 * unit, 0, NULL};
        minbox_ball b = {4, far, 3 * unit, 0, NULL};
        assert_true(minbox_ball_overlaps(&a, &b) && minbox_ball_overlaps(&b, &a));
        b.radius *= 1 - 1e-15;
        assert_false(minbox_ball_overlaps(&a, &b));
        const minbox_ball points[3] = {
            {4, origin, 0, 0, NULL}, {4, far, 0, 0, NULL}, {3, origin, 1, 0, NULL}};
        assert_true(minbox_ball_overlaps(&points[0], &points[0]));
        assert_false(minbox_ball_overlaps(&points[0], &points[1]));
        assert_false(minbox_ball_overlaps(&points[0], &points[2]));
    }
}

/* Containers of a few integer points in the plane have their corners on the half-integer grid, and
 * two of them meet only if they share a point of that grid. */
static void aabbs_and_kdops_overlap_where_they_share_a_grid_point(void **state)
{
    (void)state;
    size_t answers[2] = {0, 0};
    rng random = {3};
    for (size_t trial = 0; trial < test_trials(1000); ++trial) {
        minbox_aabb *aabbs[2];
        minbox_kdop *kdops[2];
        for (int i = 0; i < 2; ++i) {
            double xy[6];
            for (int k = 0; k < 6; ++k) {
                xy[k] = (double)rng_below(&random, 6);
            }
            minbox_points view = minbox_points_f64(xy, 1 + rng_below(&random, 3));
            view.dimension = 2;
            assert_int_equal(minbox_min_aabb(&view, NULL, &aabbs[i], NULL), MINBOX_OK);
            assert_int_equal(minbox_min_kdop(&view, trial % 2 ? 4 : 8, NULL, &kdops[i], NULL), 0);
        }
        bool shared[2] = {false, false};
        for (int x = -6; x <= 16; ++x) {
            for (int y = -6; y <= 16; ++y) {
                const double p[2] = {x / 2.0, y / 2.0};
                shared[0] |= minbox_aabb_contains(aabbs[0], p) && minbox_aabb_contains(aabbs[1], p);
                shared[1] |= minbox_kdop_contains(kdops[0], p) && minbox_kdop_contains(kdops[1], p);
            }
        }
        assert_int_equal(minbox_aabb_overlaps(aabbs[0], aabbs[1]), shared[0]);
        assert_int_equal(minbox_kdop_overlaps(kdops[0], kdops[1]), shared[1]);
        ++answers[shared[1]];
        for (int i = 0; i < 2; ++i) {
            minbox_free(aabbs[i]);
            minbox_free(kdops[i]);
        }
    }
    assert_true(answers[0] > test_trials(100) && answers[1] > test_trials(100));
}

static void kdops_of_different_kinds_are_compared_along_shared_lines(void **state)
{
    (void)state;
    const double low[2] = {0, 0};
    const double high[2] = {1, 1};
    const minbox_kdop a = {2, 2, (const double[]){1, 0, 1, 1}, low, high};
    double other_low[2] = {-3, 50};
    double other_high[2] = {-1, 60};
    minbox_kdop b = {2, 2, (const double[]){-1, -1, 1, 2}, other_low, other_high};
    assert_true(minbox_kdop_overlaps(&a, &b) && minbox_kdop_overlaps(&b, &a));
    other_high[0] = -1.5;
    assert_false(minbox_kdop_overlaps(&a, &b) || minbox_kdop_overlaps(&b, &a));
    b = a;
    b.dimension = 1;
    assert_false(minbox_kdop_overlaps(&a, &b));
    assert_false(minbox_aabb_overlaps(&(minbox_aabb){2, low, high}, &(minbox_aabb){1, low, high}));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(boxes_and_rectangles_agree_with_their_edges),
        cmocka_unit_test(boxes_that_share_one_point_overlap),
        cmocka_unit_test(balls_overlap_up_to_touching),
        cmocka_unit_test(aabbs_and_kdops_overlap_where_they_share_a_grid_point),
        cmocka_unit_test(kdops_of_different_kinds_are_compared_along_shared_lines)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
