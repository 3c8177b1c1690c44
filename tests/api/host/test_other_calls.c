/* The public calls that the shared table does not make, or that take more than points. In every
 * floating-point mode they give the same bits, and leave the mode and the flags as they were.
 *
 * Nothing here computes while a mode is set, so even an inexact result may trap: a call that lacks
 * its guard ends the test. */
#include "modes.h"
#include "support/check.h"

#include <fenv.h>

typedef struct transcript {
    size_t length;
    unsigned char bytes[8192];
} transcript;

static transcript log_of_calls;

static void note(const void *data, size_t bytes)
{
    assert_true(log_of_calls.length + bytes <= sizeof log_of_calls.bytes);
    memcpy(log_of_calls.bytes + log_of_calls.length, data, bytes);
    log_of_calls.length += bytes;
}

static void note_int(int value)
{
    note(&value, sizeof value);
}

static void note_double(double value)
{
    note(&value, sizeof value);
}

#define NOTE_WRITTEN(function, shape, dimensions)                                                  \
    {                                                                                              \
        double written dimensions;                                                                 \
        function(shape, written);                                                                  \
        note(written, sizeof written);                                                             \
    }

static const double probes[][3] = {
    {0.1, 0.2, 0.3}, {1e-310, -3e-320, 0}, {NAN, 0, 0}, {9, 7, 1e99}};
static const double direction[3] = {0.3, -0.7, 1e-312};

#define NOTE_CONTAINS(function, shape)                                                             \
    for (size_t k = 0; k < COUNT_OF(probes); ++k) {                                                \
        note_int(function(shape, probes[k]));                                                      \
    }

#define NOTE_RAYS(function, shape)                                                                 \
    for (size_t k = 0; k < COUNT_OF(probes); ++k) {                                                \
        double interval[2] = {0, 0};                                                               \
        note_int(function(shape, probes[k], direction, interval));                                 \
        note(interval, sizeof interval);                                                           \
    }

static void use_a_box(const minbox_points *points)
{
    minbox_box box;
    assert_int_equal(minbox_min_box_along(points, direction, NULL, &box, NULL), MINBOX_OK);
    note_double(minbox_box_volume(&box));
    note_double(minbox_box_area(&box));
    note_double(minbox_box_yaw(&box));
    note_double(minbox_estimate_rounding(points));
    NOTE_WRITTEN(minbox_box_corners, &box, [8][3])
    NOTE_WRITTEN(minbox_box_quaternion, &box, [4])
    NOTE_WRITTEN(minbox_box_to_world, &box, [4][4])
    NOTE_WRITTEN(minbox_box_from_world, &box, [4][4])
    NOTE_CONTAINS(minbox_box_contains, &box)
    NOTE_RAYS(minbox_box_hit_by_ray, &box)
    const minbox_box others[] = {minbox_box_padded(&box, 0.1), minbox_box_padded(&box, 1e-315),
                                 minbox_box_nearest_frame(&box, (double[]){1, 2, 3, 0.1}, false)};
    note(others, sizeof others);
    note_int(minbox_box_overlaps(&box, &others[2]));
    note_double(minbox_box_intersection(&box, &others[0]));
    note_double(minbox_box_iou(&box, &others[2]));
}

static void use_planar_shapes(const minbox_points *points)
{
    minbox_points plane = *points;
    plane.dimension = 2;
    minbox_rect rect;
    minbox_parallelogram parallelogram;
    assert_int_equal(minbox_min_parallelogram(&plane, NULL, &parallelogram, NULL), MINBOX_OK);
    plane.count = 3;
    assert_int_equal(minbox_min_rect_convex(&plane, NULL, &rect, NULL), MINBOX_OK);
    note_double(minbox_rect_angle(&rect));
    note_int(minbox_rect_overlaps(&rect, &rect));
    note_double(minbox_rect_intersection(&rect, &rect));
    note_double(minbox_rect_iou(&rect, &rect));
    NOTE_WRITTEN(minbox_rect_corners, &rect, [4][2])
    NOTE_WRITTEN(minbox_parallelogram_corners, &parallelogram, [4][2])
    NOTE_CONTAINS(minbox_rect_contains, &rect)
    NOTE_CONTAINS(minbox_parallelogram_contains, &parallelogram)
}

static void use_round_shapes(const minbox_points *points)
{
    minbox_ball *ball;
    minbox_ellipsoid *ellipsoid;
    assert_int_equal(minbox_min_ball(points, NULL, &ball, NULL), MINBOX_OK);
    assert_int_equal(minbox_min_ellipsoid(points, NULL, &ellipsoid, NULL), MINBOX_OK);
    note_int(minbox_ball_overlaps(ball, ball));
    note_double(minbox_ball_volume(ball));
    const minbox_box pose = minbox_ellipsoid_box(ellipsoid);
    note(&pose, sizeof pose);
    NOTE_CONTAINS(minbox_ball_contains, ball)
    NOTE_CONTAINS(minbox_ellipsoid_contains, ellipsoid)
    NOTE_RAYS(minbox_ball_hit_by_ray, ball)
    NOTE_RAYS(minbox_ellipsoid_hit_by_ray, ellipsoid)
    minbox_free(ball);
    minbox_free(ellipsoid);
}

static void use_polytopes(const minbox_points *points)
{
    minbox_aabb *aabb;
    minbox_kdop *slabs;
    minbox_box_nd *box;
    minbox_hull *hull;
    assert_int_equal(minbox_min_aabb(points, NULL, &aabb, NULL), MINBOX_OK);
    assert_int_equal(minbox_min_slabs(points, probes[0], 2, NULL, &slabs, NULL), MINBOX_OK);
    assert_int_equal(minbox_approximate_box_nd(points, NULL, &box, NULL), MINBOX_OK);
    assert_int_equal(minbox_convex_hull(points, NULL, &hull, NULL), MINBOX_OK);
    note_int(minbox_aabb_overlaps(aabb, aabb));
    note_int(minbox_kdop_overlaps(slabs, slabs));
    NOTE_CONTAINS(minbox_aabb_contains, aabb)
    NOTE_CONTAINS(minbox_kdop_contains, slabs)
    NOTE_CONTAINS(minbox_box_nd_contains, box)
    NOTE_CONTAINS(minbox_hull_contains, hull)
    NOTE_RAYS(minbox_aabb_hit_by_ray, aabb)
    NOTE_RAYS(minbox_kdop_hit_by_ray, slabs)
    minbox_free(aabb);
    minbox_free(slabs);
    minbox_free(box);
    minbox_free(hull);
}

static void use_axial_shapes(const minbox_points *points)
{
    minbox_cylinder cylinder;
    minbox_capsule capsule;
    minbox_parallelepiped slanted;
    assert_int_equal(minbox_min_cylinder(points, NULL, &cylinder, NULL), MINBOX_OK);
    assert_int_equal(minbox_tight_capsule(points, NULL, &capsule, NULL), MINBOX_OK);
    assert_int_equal(minbox_min_parallelepiped(points, NULL, &slanted, NULL), MINBOX_OK);
    note_double(minbox_cylinder_volume(&cylinder));
    note_double(minbox_capsule_volume(&capsule));
    const minbox_box poses[] = {minbox_cylinder_box(&cylinder), minbox_capsule_box(&capsule)};
    note(poses, sizeof poses);
    note_double(minbox_parallelepiped_volume(&slanted));
    NOTE_WRITTEN(minbox_parallelepiped_corners, &slanted, [8][3])
    NOTE_CONTAINS(minbox_cylinder_contains, &cylinder)
    NOTE_CONTAINS(minbox_capsule_contains, &capsule)
    NOTE_CONTAINS(minbox_parallelepiped_contains, &slanted)
    NOTE_RAYS(minbox_capsule_hit_by_ray, &capsule)
}

static void use_cartons_and_certificates(const minbox_points *points)
{
    const double cartons[] = {0.7, 0.1, 0.3, 9.1, 7.3, INFINITY, 5.1, 6.3, 7.7};
    size_t chosen = 0;
    minbox_fit fit;
    assert_int_equal(minbox_choose_carton(points, cartons, 3, 0.01, NULL, &chosen, &fit, NULL),
                     MINBOX_OK);
    note(&chosen, sizeof chosen);
    note_double(fit.scale);
    assert_int_equal(minbox_choose_tube(points, cartons, 4, 0.01, NULL, &chosen, &fit, NULL),
                     MINBOX_OK);
    note(&fit.box, sizeof fit.box);
    minbox_certificate *proof;
    assert_int_equal(minbox_certify_box(points, NULL, NULL, &fit.box, &proof, NULL), MINBOX_OK);
    note(&proof->length, sizeof proof->length);
    note(proof->text, proof->length < 4000 ? proof->length : 4000);
    minbox_free(proof);
}

static minbox_voxels image_with_spacing(const double spacing[2])
{
    static const uint8_t labels[2][3] = {{1, 1, 0}, {1, 1, 1}};
    minbox_voxels image = {sizeof image, labels, 2, {2, 3}, {3, 1}, .item_size = 1};
    memcpy(image.spacing, spacing, 2 * sizeof *spacing);
    return image;
}

static void use_grains(const minbox_points *points)
{
    (void)points;
    const minbox_voxels image = image_with_spacing((double[]){0.1, 1e-310});
    minbox_grains *grains;
    assert_int_equal(minbox_find_grains(&image, NULL, &grains), MINBOX_OK);
    note(grains->sets->data, grains->sets->count * 2 * sizeof(double));
    minbox_free(grains);
    assert_int_equal(minbox_find_grain_centers(&image, NULL, &grains), MINBOX_OK);
    note(grains->sets->data, grains->sets->count * 2 * sizeof(double));
    note(grains->areas, sizeof(double));
    minbox_free(grains);
}

/* A grid whose middle is raised. */
static void use_a_floor(const minbox_points *points)
{
    (void)points;
    static double grid[40 * 40 * 3];
    for (int32_t i = 0; i < 40 * 40; ++i) {
        const int32_t x = i % 40;
        const int32_t y = i / 40;
        memcpy(grid + 3 * (size_t)i,
               (double[]){x, y, abs(x - 20) < 5 && abs(y - 20) < 5 ? 7 + x : 1 + x},
               3 * sizeof(double));
    }
    const minbox_points view = minbox_points_f64(grid, COUNT_OF(grid) / 3);
    minbox_floor *found;
    assert_int_equal(minbox_find_floor(&view, NULL, &found, NULL), MINBOX_OK);
    assert_int_equal(found->count, 81);
    note(found, offsetof(minbox_floor, indices));
    minbox_free(found);
}

static void use_a_batch(const minbox_points *points)
{
    minbox_points sets[8];
    minbox_box boxes[COUNT_OF(sets)];
    for (size_t k = 0; k < COUNT_OF(sets); ++k) {
        sets[k] = *points;
        sets[k].count -= k;
    }
    minbox_options options = minbox_default_options();
    options.threads = 3;
    note_int(minbox_min_box_batch(sets, COUNT_OF(sets), &options, boxes, NULL, NULL));
    note(boxes, sizeof boxes);
}

static void use_accumulators(const minbox_points *points)
{
    minbox_accumulator *first;
    minbox_accumulator *second;
    minbox_points kept = minbox_points_f64(NULL, 0);
    const uint64_t *indices;
    assert_int_equal(minbox_accumulator_create(3, NULL, &first), MINBOX_OK);
    assert_int_equal(minbox_accumulator_create(3, NULL, &second), MINBOX_OK);
    assert_int_equal(minbox_accumulator_add(first, points, 0), MINBOX_OK);
    assert_int_equal(minbox_accumulator_points(first, &kept, &indices), MINBOX_OK);
    assert_int_equal(minbox_accumulator_add_indexed(second, &kept, indices), MINBOX_OK);
    assert_int_equal(minbox_accumulator_merge(second, first), MINBOX_OK);
    assert_int_equal(minbox_accumulator_points(second, &kept, &indices), MINBOX_OK);
    note(indices, kept.count * sizeof *indices);
    minbox_accumulator_destroy(first);
    minbox_accumulator_destroy(second);
}

static uint64_t controls_of_host;

/* The farthest corner of a brick, by sign bits alone. That is right for a line only along z. */
static minbox_status corner_of_brick(void *context, const minbox_query *query, double point[3],
                                     double *slack)
{
    static const double corners[2][3] = {{0.3, 0.7, 1.1}, {-0.3, -0.7, -1.1}};
    const bool is_height = query->kind == MINBOX_ALONG_DIRECTION;
    (void)context;
    memset(slack, 0, sizeof *slack);
    assert_true(current_controls() == controls_of_host);
    for (size_t k = 0; k < 3; ++k) {
        uint64_t bits = 0;
        memcpy(&bits, is_height ? &query->direction[k] : &query->origin[k], sizeof bits);
        memcpy(&point[k], &corners[(bits >> 63) ^ !is_height][k], sizeof *point);
    }
    return MINBOX_OK;
}

static void use_a_shape(const minbox_points *points)
{
    (void)points;
    controls_of_host = current_controls();
    const minbox_shape shape = {sizeof shape, corner_of_brick, NULL, 0};
    minbox_options upright = minbox_default_options();
    upright.up[2] = 1;
    const double sizes[3] = {3, 2, 1};
    minbox_box box;
    minbox_width width;
    minbox_cylinder cylinder;
    minbox_fit fit;
    minbox_ball *ball;
    minbox_aabb *aabb;
    size_t chosen;
    assert_int_equal(minbox_shape_box(&shape, NULL, &box, NULL), MINBOX_OK);
    assert_int_equal(minbox_shape_width(&shape, NULL, &width, NULL), MINBOX_OK);
    assert_int_equal(minbox_shape_cylinder(&shape, &upright, &cylinder, NULL), MINBOX_OK);
    assert_int_equal(minbox_shape_ball(&shape, NULL, &ball, NULL), MINBOX_OK);
    assert_int_equal(minbox_shape_aabb(&shape, NULL, &aabb, NULL), MINBOX_OK);
    assert_int_equal(minbox_shape_fit(&shape, sizes, 1, 0, NULL, &chosen, &fit, NULL), MINBOX_OK);
    note(&fit.box, sizeof fit.box);
    assert_int_equal(minbox_shape_fit_tube(&shape, sizes, 1, 0, &upright, &chosen, &fit, NULL),
                     MINBOX_OK);
    note(&fit.box, sizeof fit.box);
    note(&box, sizeof box);
    note(&width, sizeof width);
    note(&cylinder, sizeof cylinder);
    note(&ball->radius, sizeof ball->radius);
    note(aabb->max, 3 * sizeof *aabb->max);
    minbox_free(ball);
    minbox_free(aabb);
}

/* Even checking an argument may trap, or take a subnormal number for zero. */
static void pass_awkward_arguments(const minbox_points *points)
{
    const double *not_a_number = probes[2];
    minbox_options options = minbox_default_options();
    memcpy(&options.tolerance, not_a_number, sizeof options.tolerance);
    minbox_box box;
    minbox_fit fit;
    minbox_accumulator *accumulator;
    minbox_groups *groups;
    minbox_strays *strays;
    minbox_grains *grains;
    size_t chosen;
    const minbox_voxels image = image_with_spacing(not_a_number);
    const minbox_status refusals[] = {
        minbox_find_clusters(points, *not_a_number, NULL, &groups, NULL),
        minbox_find_strays(points, *not_a_number, NULL, &strays, NULL),
        minbox_find_mesh_strays(points, NULL, 0, *not_a_number, NULL, &strays, NULL),
        minbox_find_grains(&image, NULL, &grains),
        minbox_find_grain_centers(&image, NULL, &grains),
        minbox_choose_carton(points, not_a_number, 1, 0, NULL, &chosen, &fit, NULL),
        minbox_choose_carton(points, probes[0], 1, *not_a_number, NULL, &chosen, &fit, NULL),
        minbox_min_box(points, &options, &box, NULL),
        minbox_min_box_batch(points, 1, &options, &box, NULL, NULL),
        minbox_accumulator_create(3, &options, &accumulator),
        minbox_min_box_along(points, not_a_number, NULL, &box, NULL),
        minbox_fit_carton(points, not_a_number, NULL, &fit, NULL),
    };
    for (size_t k = 0; k < COUNT_OF(refusals); ++k) {
        assert_int_equal(refusals[k], MINBOX_ERROR_ARGUMENT);
    }
    assert_int_equal(minbox_min_box_along(points, probes[1], NULL, &box, NULL), MINBOX_OK);
    note(&box, sizeof box);
}

static void (*const uses[])(const minbox_points *points) = {
    use_a_box,        use_planar_shapes, use_a_shape,
    use_round_shapes, use_polytopes,     use_a_batch,
    use_accumulators, use_axial_shapes,  use_cartons_and_certificates,
    use_a_floor,      use_grains,        pass_awkward_arguments,
};

static void check_in_every_mode(size_t use, const minbox_points *points)
{
    static transcript expected;
    for (size_t k = 0; k < host_mode_count; ++k) {
        log_of_calls.length = 0;
        enter_mode(&host_modes[k]);
        const uint64_t controls = current_controls();
        const int flags = fetestexcept(FE_ALL_EXCEPT);
        uses[use](points);
        const bool is_restored =
            current_controls() == controls && fetestexcept(FE_ALL_EXCEPT) == flags;
        leave_mode();
        if (k == 0) {
            expected = log_of_calls;
        }
        if (!is_restored || log_of_calls.length != expected.length ||
            memcmp(log_of_calls.bytes, expected.bytes, expected.length) != 0) {
            fail_msg("use %u %s in a host that %s", (unsigned)use,
                     is_restored ? "differs" : "changes the mode or flags", host_modes[k].name);
        }
    }
}

static void the_mode_changes_nothing(void **state)
{
    (void)state;
    rng random = {1};
    const double scales[] = {1, 1e-310};
    for (size_t k = 0; k < COUNT_OF(scales); ++k) {
        cloud points = cloud_gaussian(&random, 30, 3);
        cloud_scale(&points, scales[k]);
        const minbox_points view = cloud_view(&points);
        for (size_t use = 0; use < COUNT_OF(uses); ++use) {
            check_in_every_mode(use, &view);
        }
        cloud_free(&points);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(the_mode_changes_nothing)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
