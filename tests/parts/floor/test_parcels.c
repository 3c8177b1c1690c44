/* Parcels of known size, as a simulated depth camera sees them. */
#include "support/budget.h"
#include "support/check.h"

#include "base/core/core.h"

/* In metres and degrees. The camera is 1.5 from the middle of the parcel's base, and looks at it.
 */
typedef struct scene {
    double sides[3];
    double tilt;
    double noise;    /* along the rays */
    bool grows;      /* with the square of the range */
    bool is_rounded; /* to whole millimetres of depth */
    double zeros;    /* the share of pixels without depth */
    double wall;     /* its distance behind the middle, or 0 */
} scene;

enum { WIDTH = 320, HEIGHT = 240 };

static double depth_along(const scene *view, mb_vec3 eye, mb_vec3 ray, double yaw)
{
    const double to_floor = ray.z < 0 ? -eye.z / ray.z : HUGE_VAL;
    const double to_wall = view->wall > 0 && ray.y > 0 ? (view->wall - eye.y) / ray.y : HUGE_VAL;
    const mb_frame parcel = {{{cos(yaw), sin(yaw), 0}, {-sin(yaw), cos(yaw), 0}, {0, 0, 1}}};
    double enter = 0;
    double leave = HUGE_VAL;
    for (int k = 0; k < 3; ++k) {
        const double low = (k < 2 ? -view->sides[k] / 2 : 0) - mb_dot(parcel.axes[k], eye);
        const double rate = mb_dot(parcel.axes[k], ray);
        enter = fmax(enter, fmin(low / rate, (low + view->sides[k]) / rate));
        leave = fmin(leave, fmax(low / rate, (low + view->sides[k]) / rate));
    }
    return enter < leave ? enter : fmin(to_floor, to_wall);
}

/* In the camera's frame, in which `up` is written. */
static cloud photograph(const scene *view, rng *random, mb_vec3 *up)
{
    const double c = cos(view->tilt * MB_PI / 180);
    const double s = sin(view->tilt * MB_PI / 180);
    const mb_frame camera = {{{1, 0, 0}, {0, -c, -s}, {0, s, -c}}};
    const double yaw = rng_uniform(random, 0.05, 0.15);
    const cloud points = cloud_zeros((size_t)WIDTH * HEIGHT, 3);
    for (size_t i = 0; i < points.count; ++i) {
        const size_t row = i / WIDTH;
        const mb_vec3 pixel = {((double)(i % WIDTH) - WIDTH / 2.0) / WIDTH,
                               ((double)row - HEIGHT / 2.0) / WIDTH, 1};
        double depth =
            depth_along(view, mb_scale(camera.axes[2], -1.5), mb_from_frame(&camera, pixel), yaw);
        if (depth < 8 && rng_uniform(random, 0, 1) >= view->zeros) {
            depth += view->noise * rng_gaussian(random) * (view->grows ? depth * depth / 2.25 : 1);
            depth = view->is_rounded ? round(1000 * depth) / 1000 : depth;
            mb_vec3_store(mb_scale(pixel, depth), points.data + 3 * i);
        }
    }
    *up = mb_to_frame(&camera, (mb_vec3){0, 0, 1});
    return points;
}

static void assert_parcel(const scene *view, rng *random)
{
    mb_vec3 up;
    cloud points = photograph(view, random, &up);
    minbox_points all = cloud_view(&points);
    minbox_floor *found = NULL;
    assert_int_equal(minbox_find_floor(&all, NULL, &found, NULL), MINBOX_OK);
    assert_close(mb_dot(mb_vec3_load(found->normal), up), 1, 1e-5, 0);
    assert_close(found->offset, 1.5 * up.z, 0, 1e-3);
    if (view->tilt == 0 && !view->is_rounded) {
        assert_close(found->noise, view->noise, 0.1, 1e-12);
    }
    double height = 0;
    for (all.count = 0; all.count < found->count; ++all.count) {
        const mb_vec3 at = mb_vec3_load(points.data + 3 * found->indices[all.count]);
        height = fmax(height, mb_dot(at, mb_vec3_load(found->normal)) - found->offset);
        mb_vec3_store(at, points.data + 3 * all.count);
    }
    minbox_box box;
    assert_int_equal(minbox_min_box_along(&all, found->normal, NULL, &box, NULL), MINBOX_OK);
    assert_close(box.extents[0], view->sides[0], 0, 0.008);
    assert_close(box.extents[1], view->sides[1], 0, 0.008);
    assert_close(height, view->sides[2], 0, 0.008);
    minbox_free(found);
    cloud_free(&points);
}

static void each_side_is_right_from_any_angle(void **state)
{
    (void)state;
    rng random = {1};
    for (size_t trial = 0; trial < test_trials(16); ++trial) {
        const scene view = {{0.4, 0.3, trial % 2 == 0 ? 0.2 : 0.03},
                            .tilt = trial < 2 ? 0 : rng_uniform(&random, 0, 65),
                            .noise = 0.001,
                            .grows = trial / 2 % 4 == 1,
                            .is_rounded = trial / 2 % 4 == 2,
                            .zeros = trial / 2 % 4 == 3 ? 0.6 : 0};
        assert_parcel(&view, &random);
    }
}

static void exact_and_rounded_depths_serve_too(void **state)
{
    (void)state;
    rng random = {2};
    assert_parcel(&(scene){{0.4, 0.3, 0.2}, .tilt = 0}, &random);
    assert_parcel(&(scene){{0.4, 0.3, 0.2}, .tilt = 30}, &random);
    assert_parcel(&(scene){{0.4, 0.3, 0.2}, .noise = 0.0003, .is_rounded = true}, &random);
}

static void a_larger_lid_or_wall_is_not_the_floor(void **state)
{
    (void)state;
    rng random = {3};
    assert_parcel(&(scene){{0.9, 0.65, 0.4}, .noise = 0.001}, &random);
    assert_parcel(&(scene){{0.9, 0.6, 0.3}, .tilt = 25, .noise = 0.001}, &random);
    assert_parcel(&(scene){{0.4, 0.3, 0.2}, .tilt = 70, .noise = 0.001, .wall = 0.3}, &random);
}

static void assert_refusal(cloud points, minbox_status expected)
{
    const minbox_points view = cloud_view(&points);
    minbox_floor *found = NULL;
    assert_int_equal(minbox_find_floor(&view, NULL, &found, NULL), expected);
    assert_null(found);
    cloud_free(&points);
}

static void no_floor_or_an_empty_one_is_refused(void **state)
{
    (void)state;
    rng random = {4};
    mb_vec3 up;
    const scene empty = {.tilt = 60, .noise = 0.001, .grows = true, .zeros = 0.1};
    assert_refusal(photograph(&empty, &random, &up), MINBOX_ERROR_NO_FLOOR);
    for (size_t count = 1; count < 10000; count *= 3) {
        assert_refusal(cloud_sphere(&random, count, 3), MINBOX_ERROR_NO_FLOOR);
        assert_refusal(cloud_uniform(&random, count, 3), MINBOX_ERROR_NO_FLOOR);
        assert_refusal(cloud_zeros(count, 3), MINBOX_ERROR_NO_FLOOR);
    }
    assert_refusal(cloud_uniform(&random, 100, 2), MINBOX_ERROR_DIMENSION);
}

static void indices_count_skipped_points_and_each_allocation_may_fail(void **state)
{
    (void)state;
    rng random = {5};
    mb_vec3 up;
    cloud points = photograph(&(scene){{0.4, 0.3, 0.2}, .noise = 0.001}, &random, &up);
    for (size_t i = 0; i < points.count; i += 7) {
        points.data[3 * i] = NAN;
    }
    points.data[3] = 1e99;
    const minbox_points view = cloud_view(&points);
    minbox_floor *found = NULL;
    assert_int_equal(minbox_find_floor(&view, NULL, &found, NULL), MINBOX_ERROR_NON_FINITE);
    for (size_t fault = 1; found == NULL; ++fault) {
        budget memory = {.failing_call = fault};
        minbox_options options = budget_options(&memory);
        options.flags = MINBOX_SKIP_NON_FINITE;
        const minbox_status status = minbox_find_floor(&view, &options, &found, NULL);
        assert_int_equal(status, memory.calls < fault ? MINBOX_OK : MINBOX_ERROR_MEMORY);
        for (size_t k = 0; found != NULL && k < found->count; ++k) {
            assert_close(points.data[3 * found->indices[k] + 2], 1.3, 0, 0.006);
            assert_true(found->indices[k] % 7 != 0);
        }
        minbox_free(found);
        assert_int_equal(memory.bytes, 0);
    }
    cloud_free(&points);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_side_is_right_from_any_angle),
        cmocka_unit_test(exact_and_rounded_depths_serve_too),
        cmocka_unit_test(a_larger_lid_or_wall_is_not_the_floor),
        cmocka_unit_test(no_floor_or_an_empty_one_is_refused),
        cmocka_unit_test(indices_count_skipped_points_and_each_allocation_may_fail)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
