/* The volumes and the poses of balls, ellipsoids, cylinders and capsules. */
#include "base/core/core.h"
#include "support/check.h"

static void a_ball_has_the_volume_of_its_dimension(void **state)
{
    (void)state;
    const double center[4] = {0, 0, 0, 0};
    const double volumes[4] = {4, 4 * MB_PI, 32 * MB_PI / 3, 8 * MB_PI * MB_PI};
    for (size_t d = 1; d <= 4; ++d) {
        assert_close(minbox_ball_volume(&(minbox_ball){d, center, 2, 0, NULL}), volumes[d - 1],
                     1e-15, 0);
    }
}

static void assert_pose(minbox_box box, mb_vec3 center, mb_vec3 axis, mb_vec3 extents)
{
    const mb_frame frame = mb_box_frame(&box);
    assert_close(mb_length(mb_sub(mb_vec3_load(box.center), center)), 0, 0, 1e-14);
    assert_close(mb_length(mb_sub(frame.axes[2], axis)), 0, 0, 1e-15);
    assert_close(mb_length(mb_sub(mb_cross(frame.axes[0], frame.axes[1]), axis)), 0, 0, 1e-15);
    assert_close(mb_length(mb_sub(mb_vec3_load(box.extents), extents)), 0, 0, 1e-14);
}

static void the_axis_of_a_round_shape_is_the_z_of_its_box(void **state)
{
    (void)state;
    const mb_vec3 center = {1, 2, 3};
    const mb_vec3 axis = {0.8, 0, -0.6};
    const mb_vec3 z = {0, 0, 1};
    assert_pose(minbox_cylinder_box(&(minbox_cylinder){{1, 2, 3}, {0.8, 0, -0.6}, 2, 7}), center,
                axis, (mb_vec3){4, 4, 7});
    assert_pose(minbox_capsule_box(&(minbox_capsule){{{-3, 2, 6}, {5, 2, 0}}, 1}), center, axis,
                (mb_vec3){2, 2, 12});
    assert_pose(minbox_capsule_box(&(minbox_capsule){{{1, 2, 3}, {1, 2, 3}}, 1}), center, z,
                (mb_vec3){2, 2, 2});
    const double radii[3] = {3, 2, 1};
    const minbox_ellipsoid solid = {3, (double[]){1, 2, 3},
                                    (double[]){0, 1, 0, 0.6, 0, 0.8, 0.8, 0, -0.6}, radii};
    assert_pose(minbox_ellipsoid_box(&solid), center, axis, (mb_vec3){6, 4, 2});
    const minbox_ellipsoid planar = {2, solid.center, (double[]){0.6, 0.8, -0.8, 0.6}, radii};
    assert_pose(minbox_ellipsoid_box(&planar), (mb_vec3){1, 2, 0}, z, (mb_vec3){6, 4, 0});
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_ball_has_the_volume_of_its_dimension),
        cmocka_unit_test(the_axis_of_a_round_shape_is_the_z_of_its_box),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
