/* What minbox_certify_box() promises besides a true proof. */
#include "boxes/certificate/certificate.h"
#include "gmp_checker.h"
#include "support/budget.h"
#include "support/check.h"

typedef struct proof {
    minbox_status status;
    minbox_box box;
    minbox_report report;
    minbox_certificate *certificate;
} proof;

static proof certify(const minbox_points *view, const uint64_t *indices,
                     const minbox_options *options)
{
    proof made = {.report = minbox_empty_report()};
    made.status =
        minbox_certify_box(view, indices, options, &made.box, &made.certificate, &made.report);
    assert_true((made.status < 0) == (made.certificate == NULL));
    return made;
}

/* Checks the certificate against `points`, and frees it. Returns its number of leaves. */
static size_t assert_proves(proof made, const cloud *points)
{
    assert_true(made.status >= 0);
    assert_int_equal(strlen(made.certificate->text), made.certificate->length);
    const verdict found = check_with_gmp(made.certificate->text, points);
    assert_string_equal(found.fault != NULL ? found.fault : "", "");
    assert_true(found.bound == made.report.lower_bound);
    minbox_free(made.certificate);
    return found.leaves;
}

static cloud some_points(size_t count)
{
    rng random = {count};
    cloud points = cloud_gaussian(&random, count, 3);
    cloud_round_to_float(&points);
    return points;
}

static void the_box_and_the_bound_are_those_of_the_plain_call(void **state)
{
    (void)state;
    for (size_t count = 1; count < 200000; count = 5 * count - 2) {
        cloud points = some_points(count);
        const minbox_points view = cloud_view(&points);
        minbox_box box;
        minbox_report report = minbox_empty_report();
        assert_int_equal(minbox_min_box(&view, NULL, &box, &report), MINBOX_OK);
        const proof made = certify(&view, NULL, NULL);
        assert_memory_equal(&made.box, &box, sizeof box);
        assert_true(made.report.lower_bound == report.lower_bound && made.report.converged);
        assert_true((assert_proves(made, &points) == 1) == (count < 4));
        cloud_free(&points);
    }
}

static void indices_count_the_callers_records(void **state)
{
    (void)state;
    enum { COUNT = 3000 };
    cloud points = some_points(COUNT);
    static float singles[3 * COUNT];
    for (size_t k = 0; k < 3 * COUNT; ++k) {
        singles[k] = k % 7 == 0 ? NAN : (float)points.data[k];
        points.data[k] = singles[k];
    }
    minbox_points view = minbox_points_f32(singles, COUNT);
    minbox_options options = minbox_default_options();
    assert_int_equal(certify(&view, NULL, &options).status, MINBOX_ERROR_NON_FINITE);
    options.flags = MINBOX_SKIP_NON_FINITE;
    assert_proves(certify(&view, NULL, &options), &points);

    minbox_accumulator *accumulator = NULL;
    const uint64_t *indices = NULL;
    assert_int_equal(minbox_accumulator_create(3, &options, &accumulator), MINBOX_OK);
    assert_int_equal(minbox_accumulator_add(accumulator, &view, 0), MINBOX_OK);
    assert_int_equal(minbox_accumulator_points(accumulator, &view, &indices), MINBOX_OK);
    assert_true(view.count < COUNT / 4);
    assert_proves(certify(&view, indices, NULL), &points);
    minbox_accumulator_destroy(accumulator);
    cloud_free(&points);
}

static void points_in_the_plane_have_an_area_and_a_length(void **state)
{
    (void)state;
    rng random = {1};
    cloud points = cloud_gaussian(&random, 50, 2);
    const minbox_points view = cloud_view(&points);
    minbox_options options = minbox_default_options();
    assert_int_equal(assert_proves(certify(&view, NULL, &options), &points), 1);
    for (int objective = MINBOX_OBJECTIVE_AREA; objective <= MINBOX_OBJECTIVE_LENGTH; ++objective) {
        options.objective = (minbox_objective)objective;
        const proof made = certify(&view, NULL, &options);
        assert_close(made.report.lower_bound, made.report.value, 1e-13, 0);
        assert_proves(made, &points);
    }
    cloud_free(&points);
}

static void any_tolerance_and_any_work_limit_is_proved(void **state)
{
    (void)state;
    cloud points = cloud_cylinder(23);
    const minbox_points view = cloud_view(&points);
    const double tolerances[] = {0, 1e-4, 0.5};
    minbox_options options = minbox_default_options();
    for (size_t k = 0; k < 3 * COUNT_OF(tolerances); ++k) {
        options.tolerance = tolerances[k / 3];
        options.objective = (minbox_objective)(MINBOX_OBJECTIVE_VOLUME + k % 3);
        assert_proves(certify(&view, NULL, &options), &points);
    }
    options = minbox_default_options();
    options.work_limit = 300;
    const proof stopped = certify(&view, NULL, &options);
    assert_true(stopped.status == MINBOX_WORK_LIMIT && stopped.report.lower_bound > 0);
    assert_proves(stopped, &points);
    cloud_free(&points);
}

static void other_options_are_refused(void **state)
{
    (void)state;
    cloud points = some_points(9);
    const minbox_points view = cloud_view(&points);
    minbox_options options[3] = {minbox_default_options(), minbox_default_options(),
                                 minbox_default_options()};
    options[0].up[2] = 1;
    options[1].method = MINBOX_METHOD_OROURKE;
    options[2].objective = MINBOX_OBJECTIVE_WIDTH;
    for (size_t k = 0; k < COUNT_OF(options); ++k) {
        assert_int_equal(certify(&view, NULL, &options[k]).status, MINBOX_ERROR_UNSUPPORTED);
    }
    minbox_box box;
    minbox_certificate *none = NULL;
    assert_int_equal(minbox_certify_box(&view, NULL, NULL, &box, NULL, NULL),
                     MINBOX_ERROR_ARGUMENT);
    assert_int_equal(minbox_certify_box(&view, NULL, NULL, NULL, &none, NULL),
                     MINBOX_ERROR_ARGUMENT);
    cloud_free(&points);
}

static uint64_t same_index(const void *context, size_t index)
{
    (void)context;
    return index;
}

/* The least volume of this brick is exactly 8, and the test leaves no room for rounding there. */
static void a_false_bound_is_refused_and_a_forged_one_rejected(void **state)
{
    (void)state;
    cloud points = cloud_brick((double[]){4, 2, 1}, 2);
    const minbox_points view = cloud_view(&points);
    const proof made = certify(&view, NULL, NULL);
    const double bounds[] = {8, 8 + 1e-12, 8.001, 1e300};
    for (size_t k = 0; k < COUNT_OF(bounds); ++k) {
        mb_job job;
        assert_int_equal(mb_job_init(&job, NULL), MINBOX_OK);
        mb_claim claim = {&view, bounds[k], made.box, {0, 0, 0, 1}, same_index, NULL};
        minbox_certificate *certificate = NULL;
        assert_int_equal(mb_certify(&job, &claim, &certificate), MINBOX_ERROR_UNPROVEN);
    }
    assert_null(check_with_gmp(made.certificate->text, &points).fault);
    cloud_scale(&points, 1 - 1e-10);
    assert_non_null(check_with_gmp(made.certificate->text, &points).fault);
    cloud_scale(&points, -2);
    assert_string_equal(check_with_gmp(made.certificate->text, &points).fault,
                        "a width is negative");
    assert_string_equal(
        check_with_gmp("minbox-certificate 1 area 0x1p0 1 0 0 0 out", &points).fault,
        "a needed cell is left out");
    minbox_free(made.certificate);
    cloud_free(&points);
}

static void threads_do_not_change_the_text(void **state)
{
    (void)state;
    cloud points = cloud_globe(5, 10);
    const minbox_points view = cloud_view(&points);
    minbox_options options = minbox_default_options();
    const proof alone = certify(&view, NULL, &options);
    options.threads = 4;
    const proof together = certify(&view, NULL, &options);
    assert_string_equal(alone.certificate->text, together.certificate->text);
    minbox_free(alone.certificate);
    assert_proves(together, &points);
    cloud_free(&points);
}

static bool count_down(void *context, uint64_t work, double fraction)
{
    (void)work;
    (void)fraction;
    return --*(long *)context > 0;
}

static void failed_allocations_and_cancellations_are_survived(void **state)
{
    (void)state;
    cloud points = some_points(60);
    const minbox_points view = cloud_view(&points);
    proof made = {.status = MINBOX_ERROR_MEMORY};
    for (size_t fault = 1; made.status == MINBOX_ERROR_MEMORY; ++fault) {
        budget memory = {.failing_call = fault};
        const minbox_options options = budget_options(&memory);
        made = certify(&view, NULL, &options);
        assert_int_equal(made.status, memory.calls < fault ? MINBOX_OK : MINBOX_ERROR_MEMORY);
        minbox_free(made.certificate);
        assert_int_equal(memory.bytes, 0);
    }
    made.status = MINBOX_CANCELLED;
    for (long calls = 1; made.status == MINBOX_CANCELLED; calls += 1 + calls / 8) {
        long left = calls;
        minbox_options options = minbox_default_options();
        options.progress = count_down;
        options.progress_context = &left;
        made = certify(&view, NULL, &options);
        assert_true(left >= 0 && made.status == (left > 0 ? MINBOX_OK : MINBOX_CANCELLED));
        assert_true((made.report.lower_bound > 0) == (left > 0) &&
                    made.report.converged == (left > 0));
        assert_valid_box(&made.box, &points, false);
        assert_proves(made, &points);
    }
    cloud_free(&points);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_box_and_the_bound_are_those_of_the_plain_call),
        cmocka_unit_test(indices_count_the_callers_records),
        cmocka_unit_test(points_in_the_plane_have_an_area_and_a_length),
        cmocka_unit_test(any_tolerance_and_any_work_limit_is_proved),
        cmocka_unit_test(other_options_are_refused),
        cmocka_unit_test(a_false_bound_is_refused_and_a_forged_one_rejected),
        cmocka_unit_test(threads_do_not_change_the_text),
        cmocka_unit_test(failed_allocations_and_cancellations_are_survived),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
