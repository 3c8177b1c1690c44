/* The list of all minimal boxes. */
#include "base/scan/scan.h"
#include "boxes.h"
#include "boxes/calipers3d/calipers3d.h"

static bool is_listed(const minbox_box *boxes, size_t count, const mb_frame *frame)
{
    for (size_t i = 0; i < count; ++i) {
        const mb_frame listed = mb_box_frame(&boxes[i]);
        if (mb_frames_match(&listed, frame, 1e-6)) {
            return true;
        }
    }
    return false;
}

/* The boxes must be valid, distinct, in order and within the tolerance. */
static minbox_box_list *all_boxes(const cloud *points, const minbox_options *options)
{
    const minbox_points view = cloud_view(points);
    minbox_box_list *list = NULL;
    minbox_report report = minbox_empty_report();
    assert_int_equal(minbox_all_min_boxes(&view, options, &list, &report), MINBOX_OK);
    const double rounding = 1e-12 * pow(list->boxes[0].extents[0], 3);
    double previous = report.value;
    for (size_t i = 0; i < list->count; ++i) {
        const minbox_box *box = &list->boxes[i];
        const mb_frame frame = mb_box_frame(box);
        const double value = mb_box_value(options->objective, box->extents);
        assert_valid_box(box, points, mb_has_up(options));
        assert_false(is_listed(list->boxes, i, &frame));
        assert_close(value, report.value, fmax(options->tolerance, 1e-10), rounding);
        assert_at_most(previous, value + rounding);
        previous = value;
    }
    return list;
}

static size_t count_boxes(const cloud *points, const minbox_options *options)
{
    minbox_box_list *list = all_boxes(points, options);
    const size_t count = list->count;
    minbox_free(list);
    return count;
}

static void assert_box_count(cloud points, size_t expected)
{
    const minbox_options options = minbox_default_options();
    rng random = {1};
    for (int turn = 0; turn < 3; ++turn) {
        assert_int_equal(count_boxes(&points, &options), expected);
        cloud_rotate(&points, &random);
        cloud_scale(&points, 1e-30);
    }
    cloud_free(&points);
}

static void symmetric_solids_have_their_known_counts(void **state)
{
    (void)state;
    assert_box_count(icosahedron(), 5);
    assert_box_count(load_case("box_torus_64x8.txt"), 16);
    assert_box_count(load_case("box_unit_cube.txt"), 1);
    assert_box_count(load_case("box_regular_tetrahedron.txt"), 1);
    assert_box_count(cloud_brick((const double[]){1, 2e-7, 1e-7}, 4), 1);
    assert_box_count(cloud_brick((const double[]){1, 1, 1e-7}, 4), 1);
    for (size_t sides = 4; sides <= 40; sides += 4) {
        assert_box_count(cloud_cylinder(sides), sides / 4);
    }
}

static void flat_sets_have_their_tied_rectangles(void **state)
{
    (void)state;
    assert_box_count(load_case("box_planar_triangle.txt"), 2);
    assert_box_count(cloud_brick((const double[]){3, 0, 0}, 4), 1);
    assert_box_count(cloud_zeros(3, 3), 1);
    assert_box_count(cloud_brick((const double[]){3, 2, 0}, 4), 1);
    for (size_t sides = 3; sides <= 24; ++sides) {
        cloud polygon = cloud_cylinder(sides);
        cloud_stretch(&polygon, (const double[]){1, 1, 0});
        assert_box_count(polygon, sides % 4 == 0 ? sides / 4 : sides % 2 == 0 ? sides / 2 : sides);
    }
}

static void upright_ties_keep_the_axis(void **state)
{
    (void)state;
    cloud prism = cloud_cylinder(20);
    minbox_options options = minbox_default_options();
    options.up[2] = -3;
    for (int objective = MINBOX_OBJECTIVE_VOLUME; objective <= MINBOX_OBJECTIVE_LENGTH;
         ++objective) {
        options.objective = (minbox_objective)objective;
        minbox_box_list *list = all_boxes(&prism, &options);
        assert_int_equal(list->count, 5);
        for (size_t i = 0; i < list->count; ++i) {
            assert_close(list->boxes[i].axes[2][2], -1, 0, 0);
        }
        minbox_free(list);
    }
    cloud_stretch(&prism, (const double[]){0, 0, 1});
    assert_int_equal(count_boxes(&prism, &options), 1);
    cloud_free(&prism);
}

static double volume_in(const cloud *points, const mb_frame *frame)
{
    const minbox_points view = cloud_view(points);
    mb_job job;
    assert_int_equal(mb_job_init(&job, NULL), MINBOX_OK);
    const minbox_box box = mb_scan_box(&job, &view, frame);
    return minbox_box_volume(&box);
}

static void assert_local_minimum(const cloud *points, const minbox_box *box, rng *random)
{
    const mb_frame frame = mb_box_frame(box);
    for (int probe = 0; probe < 100; ++probe) {
        double nudges[3][3];
        rng_rotation(random, nudges);
        const mb_frame near =
            mb_frame_from(mb_add_scaled(frame.axes[0], mb_vec3_load(nudges[0]), 1e-6),
                          mb_add_scaled(frame.axes[1], mb_vec3_load(nudges[1]), 1e-6));
        assert_at_most(minbox_box_volume(box), volume_in(points, &near) * (1 + 1e-13));
    }
}

/* A solid that equals its own mirror image has the mirror image of each minimum too. */
static void wide_tolerance_lists_local_minima_and_their_mirror_images(void **state)
{
    (void)state;
    rng random = {2};
    minbox_options options = minbox_default_options();
    options.tolerance = 0.3;
    size_t total = 0;
    for (size_t trial = 0; trial < test_trials(100); ++trial) {
        cloud points = cloud_uniform(&random, 2 * (3 + rng_below(&random, 6)), 3);
        for (size_t i = 0; i < points.count; i += 2) {
            double *point = &points.data[3 * i];
            mb_vec3_store((mb_vec3){-point[0], point[1], point[2]}, point + 3);
        }
        minbox_box_list *list = all_boxes(&points, &options);
        for (size_t i = 0; i < list->count; ++i) {
            assert_local_minimum(&points, &list->boxes[i], &random);
            mb_frame image = mb_box_frame(&list->boxes[i]);
            for (int k = 0; k < 3; ++k) {
                image.axes[k].x = -image.axes[k].x;
            }
            assert_true(is_listed(list->boxes, list->count, &image));
        }
        total += list->count;
        minbox_free(list);
        cloud_free(&points);
    }
    assert_true(total > 3 * test_trials(100));
}

static void other_methods_and_objectives_are_refused(void **state)
{
    (void)state;
    cloud points = icosahedron();
    const minbox_points view = cloud_view(&points);
    minbox_options options[] = {options_for(MINBOX_METHOD_CERTIFIED), minbox_default_options(),
                                minbox_default_options()};
    options[1].objective = MINBOX_OBJECTIVE_AREA;
    options[2].flags = MINBOX_IMPROVE;
    for (size_t i = 0; i < COUNT_OF(options); ++i) {
        minbox_box_list *list = &(minbox_box_list){0};
        assert_int_equal(minbox_all_min_boxes(&view, &options[i], &list, NULL),
                         MINBOX_ERROR_UNSUPPORTED);
        assert_null(list);
    }
    cloud_free(&points);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(symmetric_solids_have_their_known_counts),
        cmocka_unit_test(flat_sets_have_their_tied_rectangles),
        cmocka_unit_test(upright_ties_keep_the_axis),
        cmocka_unit_test(wide_tolerance_lists_local_minima_and_their_mirror_images),
        cmocka_unit_test(other_methods_and_objectives_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
