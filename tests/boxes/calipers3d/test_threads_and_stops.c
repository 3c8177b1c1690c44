/* The searches under threads, work limits, cancellation and failing allocations. */
#include "base/scan/scan.h"
#include "boxes.h"
#include "support/budget.h"

static const minbox_method methods[] = {MINBOX_METHOD_OROURKE, MINBOX_METHOD_FACE_FLUSH};

static void threads_and_paths_give_the_same_bits(void **state)
{
    (void)state;
    rng random = {1};
    cloud points = cloud_cylinder(24);
    cloud_rotate(&points, &random);
    const minbox_points view = cloud_view(&points);
    minbox_box_list *reference = NULL;
    assert_int_equal(minbox_all_min_boxes(&view, NULL, &reference, NULL), MINBOX_OK);
    const outcome references[] = {box_by(&points, methods[0]), box_by(&points, methods[1])};
    for (int path = 0; path <= MB_PATH_COUNT; ++path) {
        mb_scan_force_path((mb_path)path);
        minbox_options options = minbox_default_options();
        options.threads = 1 + path;
        minbox_box_list *list = NULL;
        assert_int_equal(minbox_all_min_boxes(&view, &options, &list, NULL), MINBOX_OK);
        assert_int_equal(list->count, reference->count);
        assert_memory_equal(list->boxes, reference->boxes, list->count * sizeof *list->boxes);
        minbox_free(list);
        for (size_t i = 0; i < COUNT_OF(methods); ++i) {
            options.method = methods[i];
            const outcome found = box_with(&points, &options);
            assert_memory_equal(&found.box, &references[i].box, sizeof found.box);
            assert_memory_equal(&found.report, &references[i].report, sizeof found.report);
        }
    }
    minbox_free(reference);
    cloud_free(&points);
}

static bool until_halfway(void *context, uint64_t work, double fraction)
{
    double *reached = context;
    assert_true(work > 0 && fraction >= *reached);
    *reached = fraction;
    return fraction < 0.5;
}

static void an_early_stop_gives_a_box_and_no_bound(void **state)
{
    (void)state;
    rng random = {2};
    cloud points = cloud_sphere(&random, 100, 3);
    for (size_t i = 0; i < COUNT_OF(methods); ++i) {
        const uint64_t all_work = box_by(&points, methods[i]).report.work;
        minbox_options limited = options_for(methods[i]);
        limited.work_limit = all_work / 2;
        double reached = 0;
        minbox_options watched = options_for(methods[i]);
        watched.progress = until_halfway;
        watched.progress_context = &reached;
        const outcome stopped[] = {box_with(&points, &limited), box_with(&points, &watched)};
        assert_int_equal(stopped[0].status, MINBOX_WORK_LIMIT);
        assert_int_equal(stopped[1].status, MINBOX_CANCELLED);
        for (size_t k = 0; k < COUNT_OF(stopped); ++k) {
            assert_true(stopped[k].report.work < all_work && !stopped[k].report.converged);
            assert_close(stopped[k].report.lower_bound, 0, 0, 0);
        }
    }
    cloud_free(&points);
}

static void a_list_that_is_cut_short_says_so(void **state)
{
    (void)state;
    cloud points = cloud_cylinder(16);
    const minbox_points view = cloud_view(&points);
    for (int is_upright = 0; is_upright < 2; ++is_upright) {
        minbox_options options = minbox_default_options();
        options.up[2] = is_upright;
        size_t counts[2];
        minbox_report report = minbox_empty_report();
        for (int is_limited = 0; is_limited < 2; ++is_limited) {
            minbox_box_list *list = NULL;
            options.work_limit = is_limited ? report.work - 6 : 0;
            assert_int_equal(minbox_all_min_boxes(&view, &options, &list, &report),
                             is_limited ? MINBOX_WORK_LIMIT : MINBOX_OK);
            counts[is_limited] = list->count;
            minbox_free(list);
        }
        assert_true(counts[0] == 4 && counts[1] >= 1 && counts[1] < 4);
    }
    cloud_free(&points);
}

enum { FACE_FLUSH, ALL_UPRIGHT, ALL, CONVEX_RECT, PARALLELOGRAM, CALL_COUNT };

static minbox_status run_call(int call, const cloud *solid, const cloud *ring,
                              minbox_options options)
{
    const minbox_points view = cloud_view(call < CONVEX_RECT ? solid : ring);
    if (call == CONVEX_RECT) {
        return minbox_min_rect_convex(&view, &options, &(minbox_rect){0}, NULL);
    }
    if (call == PARALLELOGRAM) {
        return minbox_min_parallelogram(&view, &options, &(minbox_parallelogram){0}, NULL);
    }
    if (call == FACE_FLUSH) {
        options.method = MINBOX_METHOD_FACE_FLUSH;
        return minbox_min_box(&view, &options, &(minbox_box){0}, NULL);
    }
    minbox_box_list *list = NULL;
    options.up[2] = call == ALL_UPRIGHT;
    const minbox_status status = minbox_all_min_boxes(&view, &options, &list, NULL);
    minbox_free(list);
    return status;
}

static void each_failed_allocation_is_reported_and_leaks_nothing(void **state)
{
    (void)state;
    cloud solid = cloud_cylinder(8);
    cloud ring = cloud_zeros(1000, 2);
    for (size_t i = 0; i < ring.count; ++i) {
        ring.data[2 * i] = (double)i;
        ring.data[2 * i + 1] = fabs((double)i - 300);
    }
    for (int call = 0; call < CALL_COUNT; ++call) {
        minbox_status status = MINBOX_ERROR_MEMORY;
        for (size_t failing = 1; status != MINBOX_OK; ++failing) {
            budget use = {.failing_call = failing};
            status = run_call(call, &solid, &ring, budget_options(&use));
            assert_int_equal(use.bytes, 0);
            assert_int_equal(status, use.calls >= failing ? MINBOX_ERROR_MEMORY : MINBOX_OK);
        }
    }
    cloud_free(&ring);
    cloud_free(&solid);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(threads_and_paths_give_the_same_bits),
        cmocka_unit_test(an_early_stop_gives_a_box_and_no_bound),
        cmocka_unit_test(a_list_that_is_cut_short_says_so),
        cmocka_unit_test(each_failed_allocation_is_reported_and_leaks_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
