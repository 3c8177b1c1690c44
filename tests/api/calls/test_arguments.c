/* What every call does with its arguments: layouts, refusals, and structs of other versions. */
#include "support/calls.h"
#include "support/check.h"

#include <stdio.h>

static const double tetrahedron[] = {0, 0, 0, 3, 1, 0, 1, 0, 2, 0, 4, 1};

static minbox_status box_with(const minbox_options *options, minbox_report *report)
{
    const minbox_points points = minbox_points_f64(tetrahedron, 4);
    minbox_box box;
    return minbox_min_box(&points, options, &box, report);
}

/* Each struct lies in a block of exactly its size, so a sanitizer sees any access past it. */
static void shorter_options_take_the_defaults(void **state)
{
    (void)state;
    minbox_options options = minbox_default_options();
    options.objective = MINBOX_OBJECTIVE_LENGTH;
    minbox_report by_volume = minbox_empty_report();
    minbox_report by_length = minbox_empty_report();
    box_with(NULL, &by_volume);
    box_with(&options, &by_length);
    for (options.size = sizeof(size_t); options.size <= sizeof options;
         options.size += sizeof(size_t)) {
        void *older = memcpy(malloc(options.size), &options, options.size);
        minbox_report report = minbox_empty_report();
        assert_int_equal(box_with(older, &report), MINBOX_OK);
        assert_memory_equal(
            &report, options.size > offsetof(minbox_options, objective) ? &by_length : &by_volume,
            sizeof report);
        free(older);
    }
}

static void a_shorter_report_is_filled_as_far_as_it_goes(void **state)
{
    (void)state;
    minbox_report whole = minbox_empty_report();
    box_with(NULL, &whole);
    for (whole.size = sizeof(size_t); whole.size <= sizeof whole; whole.size += sizeof(uint32_t)) {
        unsigned char bytes[sizeof whole + 1];
        minbox_report older;
        memset(bytes, 0xAB, sizeof bytes);
        memcpy(&older, bytes, sizeof older);
        older.size = whole.size;
        assert_int_equal(box_with(NULL, &older), MINBOX_OK);
        memcpy(bytes, &whole, whole.size);
        assert_memory_equal(&older, bytes, sizeof older);
    }
}

static void longer_structs_are_accepted_unless_they_ask_for_more(void **state)
{
    (void)state;
    struct {
        minbox_options known;
        uint64_t later;
    } options = {minbox_default_options(), 0};
    options.known.size = sizeof options;
    assert_int_equal(box_with(&options.known, NULL), MINBOX_OK);
    options.later = 1;
    assert_int_equal(box_with(&options.known, NULL), MINBOX_ERROR_UNSUPPORTED);
}

static void bad_options_are_refused(void **state)
{
    (void)state;
    enum { BAD = 6, UNSERVED = 7 };
    minbox_options options[BAD + UNSERVED];
    for (size_t k = 0; k < COUNT_OF(options); ++k) {
        options[k] = minbox_default_options();
    }
    options[0].size = 0;
    options[1].tolerance = NAN;
    options[2].tolerance = -0.5;
    options[3].threads = -2;
    options[4].up[1] = INFINITY;
    options[5].objective = (minbox_objective)7;
    options[6].method = MINBOX_METHOD_WELZL;
    options[7].objective = MINBOX_OBJECTIVE_WIDTH;
    options[8].flags = MINBOX_EXTRUDE;
    options[9].flags = 1U << 15U;
    options[10].grid_size = 4;
    options[11].method = MINBOX_METHOD_PCA;
    options[11].up[2] = 1;
    options[12].method = MINBOX_METHOD_CONSTANT;
    options[12].tolerance = 0.1;
    for (size_t k = 0; k < COUNT_OF(options); ++k) {
        assert_int_equal(box_with(&options[k], NULL),
                         k < BAD ? MINBOX_ERROR_ARGUMENT : MINBOX_ERROR_UNSUPPORTED);
    }
}

static void assert_refused(const library_call *call, const cloud *points, uint32_t flags,
                           minbox_status status)
{
    minbox_options options = minbox_default_options();
    options.flags = flags;
    const minbox_status found = run_call(call, points, &options).status;
    if (found != status) {
        fail_msg("%s on %zu points: %s", call->name, points->count, minbox_status_text(found));
    }
}

static void every_call_refuses_bad_points(void **state)
{
    (void)state;
    rng random = {1};
    for (size_t k = 0; k < 2 * library_call_count; ++k) {
        const library_call *call = &library_calls[k / 2];
        cloud points =
            cloud_gaussian(&random, k % 2 == 0 ? 30 : 50001, call->most_dimension == 2 ? 2 : 3);
        double *late = points.data + (points.count - 2) * points.dimension + 1;
        *late = NAN;
        assert_refused(call, &points, 0, MINBOX_ERROR_NON_FINITE);
        *late = -INFINITY;
        assert_refused(call, &points, 0, MINBOX_ERROR_NON_FINITE);
        *late = 1.1e100;
        assert_refused(call, &points, 0, MINBOX_ERROR_TOO_LARGE);
        *late = -1.7e308;
        assert_refused(call, &points, MINBOX_SKIP_NON_FINITE, MINBOX_ERROR_TOO_LARGE);
        points.data[0] = NAN;
        points.count = 1;
        assert_refused(call, &points, MINBOX_SKIP_NON_FINITE, MINBOX_ERROR_EMPTY);
        points.count = 0;
        assert_refused(call, &points, 0, MINBOX_ERROR_EMPTY);
        /* Past a limit, nothing is read. */
        points.count = (size_t)MINBOX_MAX_POINTS + 1;
        assert_refused(call, &points, 0, MINBOX_ERROR_TOO_LARGE);
        points.count = 1;
        points.dimension = MINBOX_MAX_DIMENSION + 1;
        assert_refused(call, &points, 0, MINBOX_ERROR_TOO_LARGE);
        points.dimension = call->most_dimension <= 3 ? 4 : 0;
        assert_refused(call, &points, 0, MINBOX_ERROR_DIMENSION);
        cloud_free(&points);
    }
}

static void every_layout_gives_the_same_box(void **state)
{
    (void)state;
    enum { COUNT = 101, RECORD = 17 };
    rng random = {2};
    cloud points = cloud_gaussian(&random, COUNT, 3);
    cloud_round_to_float(&points);
    float packed[3 * COUNT];
    double columns[3 * COUNT];
    unsigned char records[1 + RECORD * COUNT];
    for (size_t i = 0; i < COUNT_OF(packed); ++i) {
        packed[i] = (float)points.data[i];
        columns[i % 3 * COUNT + i / 3] = points.data[i];
        memcpy(records + 1 + i / 3 * RECORD + i % 3 * sizeof(float), &packed[i], sizeof(float));
    }
    minbox_points views[] = {minbox_points_f64(points.data, COUNT),
                             minbox_points_f32(packed, COUNT), minbox_points_f64(columns, COUNT),
                             minbox_points_f32(NULL, COUNT)};
    views[2].point_stride = sizeof(double);
    views[2].coordinate_stride = COUNT * sizeof(double);
    views[3].data = records + 1;
    views[3].point_stride = RECORD;
    minbox_box boxes[COUNT_OF(views)];
    for (size_t k = 0; k < COUNT_OF(views); ++k) {
        assert_int_equal(minbox_min_box(&views[k], NULL, &boxes[k], NULL), MINBOX_OK);
        assert_memory_equal(&boxes[k], &boxes[0], sizeof boxes[0]);
    }
    cloud_free(&points);
}

static void indices_count_skipped_points(void **state)
{
    (void)state;
    const double line[] = {NAN, 5, NAN, NAN, 9, 1, INFINITY};
    minbox_points points = minbox_points_f64(line, COUNT_OF(line));
    points.dimension = 1;
    minbox_options options = minbox_default_options();
    options.flags = MINBOX_SKIP_NON_FINITE;
    minbox_diameter pair;
    minbox_report report = minbox_empty_report();
    assert_int_equal(minbox_find_diameter(&points, &options, &pair, &report), MINBOX_OK);
    assert_true(pair.indices[0] == 4 && pair.indices[1] == 5 && report.skipped == 4);
}

static void texts_are_there(void **state)
{
    (void)state;
    char version[32];
    (void)snprintf(version, sizeof version, "%d.%d.%d", MINBOX_VERSION_MAJOR, MINBOX_VERSION_MINOR,
                   MINBOX_VERSION_PATCH);
    assert_string_equal(minbox_version(), version);
    for (int status = MINBOX_ERROR_MEMORY; status <= MINBOX_CANCELLED; ++status) {
        assert_string_not_equal(minbox_status_text((minbox_status)status),
                                minbox_status_text((minbox_status)7));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(shorter_options_take_the_defaults),
        cmocka_unit_test(a_shorter_report_is_filled_as_far_as_it_goes),
        cmocka_unit_test(longer_structs_are_accepted_unless_they_ask_for_more),
        cmocka_unit_test(bad_options_are_refused),
        cmocka_unit_test(every_call_refuses_bad_points),
        cmocka_unit_test(every_layout_gives_the_same_box),
        cmocka_unit_test(indices_count_skipped_points),
        cmocka_unit_test(texts_are_there),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
