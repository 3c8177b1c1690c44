#include "base/core/core.h"
#include "support/check.h"

static minbox_box random_box(rng *random)
{
    minbox_box box;
    rng_rotation(random, box.axes);
    for (int k = 0; k < 3; ++k) {
        box.center[k] = rng_uniform(random, -1, 1);
        box.extents[k] = rng_uniform(random, 0.1, 3);
    }
    return box;
}

/* The hull of the points where three of the twelve planes meet, if they lie in both boxes. */
static double volume_by_half_spaces(const minbox_box boxes[2])
{
    mb_vec3 normals[12];
    double levels[12];
    for (int i = 0; i < 12; ++i) {
        const minbox_box *box = &boxes[i / 6];
        normals[i] = mb_scale(mb_vec3_load(box->axes[i % 3]), i % 6 < 3 ? 1 : -1);
        levels[i] = mb_dot(normals[i], mb_vec3_load(box->center)) + box->extents[i % 3] / 2;
    }
    double corners[220][3];
    size_t count = 0;
    for (int triple = 0; triple < 12 * 12 * 12; ++triple) {
        const int at[3] = {triple / 144, triple / 12 % 12, triple % 12};
        const double determinant = mb_dot(normals[at[0]], mb_cross(normals[at[1]], normals[at[2]]));
        bool is_corner = at[0] < at[1] && at[1] < at[2] && fabs(determinant) > 1e-9;
        mb_vec3 corner = {0, 0, 0};
        for (int k = 0; k < 3 && is_corner; ++k) {
            const mb_vec3 edge = mb_cross(normals[at[(k + 1) % 3]], normals[at[(k + 2) % 3]]);
            corner = mb_add_scaled(corner, edge, levels[at[k]] / determinant);
        }
        for (int i = 0; i < 12 && is_corner; ++i) {
            is_corner = mb_dot(normals[i], corner) <= levels[i] + 1e-11;
        }
        if (is_corner) {
            mb_vec3_store(corner, corners[count++]);
        }
    }
    const minbox_points points = minbox_points_f64(corners[0], count);
    minbox_hull *hull = NULL;
    const double volume = minbox_convex_hull(&points, NULL, &hull, NULL) < 0 ? 0 : hull->volume;
    minbox_free(hull);
    return volume;
}

static void turn_about_third_axis(minbox_box *box, double angle)
{
    const mb_frame frame = mb_box_frame(box);
    mb_vec3_store(mb_from_frame(&frame, (mb_vec3){cos(angle), sin(angle), 0}), box->axes[0]);
    mb_vec3_store(mb_from_frame(&frame, (mb_vec3){-sin(angle), cos(angle), 0}), box->axes[1]);
}

static void move_along(minbox_box *box, int axis, double distance)
{
    mb_vec3_store(mb_add_scaled(mb_vec3_load(box->center), mb_vec3_load(box->axes[axis]), distance),
                  box->center);
}

static void assert_overlap(const minbox_box boxes[2], double volume)
{
    const double both = minbox_box_volume(&boxes[0]) + minbox_box_volume(&boxes[1]);
    const double iou = minbox_box_iou(&boxes[0], &boxes[1]);
    assert_close(minbox_box_intersection(&boxes[0], &boxes[1]), volume, 0, 1e-10 * both);
    assert_close(iou, volume / (both - volume), 0, 1e-10);
    assert_true(iou >= 0 && iou <= 1 && iou == minbox_box_iou(&boxes[1], &boxes[0]));
}

static void volumes_match_an_intersection_of_half_spaces(void **state)
{
    (void)state;
    rng random = {1};
    for (size_t trial = 0; trial < test_trials(600); ++trial) {
        minbox_box boxes[2] = {random_box(&random), random_box(&random)};
        if (trial % 3 != 0) { /* with coplanar faces */
            boxes[1] = boxes[0];
            turn_about_third_axis(&boxes[1],
                                  trial % 3 == 1 ? rng_uniform(&random, 0, 7) : MB_PI / 2);
            move_along(&boxes[1], (int)rng_below(&random, 3), (double)rng_below(&random, 3) / 2);
        }
        assert_overlap(boxes, volume_by_half_spaces(boxes));
    }
}

static void equal_touching_and_nested_boxes_are_exact(void **state)
{
    (void)state;
    rng random = {2};
    for (size_t trial = 0; trial < test_trials(300); ++trial) {
        const int axis = (int)(trial % 3);
        minbox_box boxes[2] = {random_box(&random)};
        boxes[1] = boxes[0];
        move_along(&boxes[1], axis, boxes[0].extents[axis]);
        assert_overlap(boxes, 0);
        boxes[1] = boxes[0];
        boxes[1].extents[axis] /= 4;
        move_along(&boxes[1], axis, boxes[0].extents[axis] * 3 / 8);
        assert_overlap(boxes, minbox_box_volume(&boxes[1]));
        boxes[1] = random_box(&random);
        mb_vec3_store(mb_scale(mb_vec3_load(boxes[1].extents), 1e7), boxes[1].extents);
        assert_close(minbox_box_intersection(&boxes[0], &boxes[1]), minbox_box_volume(&boxes[0]),
                     1e-9, 0);

        move_along(&boxes[0], axis, 6e6);
        boxes[0].extents[axis] *= trial % 2 == 0 ? 1 : pow(10, -rng_uniform(&random, 0, 20));
        assert_true(minbox_box_iou(&boxes[0], &boxes[0]) == 1);
    }
}

static void flat_boxes_are_compared_in_their_own_subspace(void **state)
{
    (void)state;
    rng random = {3};
    for (size_t trial = 0; trial < test_trials(100); ++trial) {
        minbox_box solids[2] = {random_box(&random)};
        solids[1] = solids[0];
        turn_about_third_axis(&solids[1], rng_uniform(&random, 0, 7));
        move_along(&solids[1], 0, rng_uniform(&random, 0, 1));
        minbox_box flats[2] = {solids[0], solids[1]};
        flats[0].extents[2] = flats[1].extents[2] = 0;
        assert_close(minbox_box_iou(&flats[0], &flats[1]), minbox_box_iou(&solids[0], &solids[1]),
                     0, 1e-12);
        assert_true(minbox_box_intersection(&flats[0], &flats[1]) == 0);
        assert_true(minbox_box_iou(&flats[0], &solids[0]) == 0);
        move_along(&flats[1], 2, 1e-9);
        assert_true(minbox_box_iou(&flats[0], &flats[1]) == 0);

        flats[0].extents[1] = 0;
        flats[1] = flats[0];
        move_along(&flats[1], 0, flats[0].extents[0] / 2);
        assert_close(minbox_box_iou(&flats[0], &flats[1]), 1.0 / 3, 0, 1e-12);
        flats[0].extents[0] = flats[1].extents[0] = 0;
        assert_true(minbox_box_iou(&flats[0], &flats[0]) == 1);
        assert_true(minbox_box_iou(&flats[0], &flats[1]) == 0);
    }
}

static void turned_squares_share_an_octagon(void **state)
{
    (void)state;
    const double c = sqrt(0.5);
    const double sizes[] = {1, 1e-150, 1e90};
    for (size_t k = 0; k < COUNT_OF(sizes); ++k) {
        const double s = sizes[k];
        const minbox_rect square = {{6e6 * s, -4e5 * s}, {{1, 0}, {0, 1}}, {s, s}};
        const minbox_rect mirrored = {{6e6 * s, -4e5 * s}, {{c, c}, {c, -c}}, {s, s}};
        assert_close(minbox_rect_intersection(&square, &mirrored), 2 * (sqrt(2) - 1) * s * s, 1e-14,
                     0);
        assert_close(minbox_rect_iou(&square, &mirrored), c, 1e-14, 0);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(volumes_match_an_intersection_of_half_spaces),
        cmocka_unit_test(equal_touching_and_nested_boxes_are_exact),
        cmocka_unit_test(flat_boxes_are_compared_in_their_own_subspace),
        cmocka_unit_test(turned_squares_share_an_octagon),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
