/* Every call survives each allocation failing, and being stopped at each stage. */
#include "samples.h"
#include "support/budget.h"
#include "support/check.h"

/* The first of a long run are each tried, and then ever fewer, unless MINBOX_TEST_SCALE is raised.
 */
static size_t next_fault(size_t fault)
{
    return fault + 1 + fault / test_trials(16);
}

static size_t faults_injected;

static void require(bool condition, const library_call *call, const cloud *points, size_t fault)
{
    if (!condition) {
        fail_msg("%s on %zu points in %zu dimensions, at fault %zu", call->name, points->count,
                 points->dimension, fault);
    }
}

static void fail_each_allocation(const library_call *call, const cloud *points,
                                 const minbox_options *base)
{
    const uint64_t expected = run_call(call, points, base).digest;
    for (size_t fault = 0;; fault = next_fault(fault), ++faults_injected) {
        budget memory = {.failing_call = fault + 1};
        minbox_options options = *base;
        options.allocator = budget_options(&memory).allocator;
        const outcome result = run_call(call, points, &options);
        require(memory.bytes == 0, call, points, fault);
        if (memory.calls <= fault) {
            require(result.status == MINBOX_OK && result.digest == expected, call, points, fault);
            return;
        }
        require(result.status == MINBOX_ERROR_MEMORY, call, points, fault);
    }
}

typedef struct watcher {
    size_t calls, cancelling;
    uint64_t work;
    bool is_orderly;
} watcher;

static bool watch(void *context, uint64_t work, double fraction)
{
    watcher *seen = context;
    seen->is_orderly &=
        seen->calls <= seen->cancelling && work >= seen->work && fraction >= 0 && fraction <= 1;
    seen->work = work;
    return seen->calls++ != seen->cancelling;
}

static void cancel_at_each_stage(const library_call *call, const cloud *points,
                                 const minbox_options *base)
{
    const outcome whole = run_call(call, points, base);
    evidence known = no_evidence();
    agrees_with(&known, call, &whole);
    for (size_t fault = 0;; fault = next_fault(fault), ++faults_injected) {
        watcher seen = {.cancelling = fault, .is_orderly = true};
        minbox_options options = *base;
        options.progress = watch;
        options.progress_context = &seen;
        const outcome result = run_call(call, points, &options);
        require(result.status == (seen.calls > fault ? MINBOX_CANCELLED : MINBOX_OK) &&
                    seen.is_orderly,
                call, points, fault);
        require(broken_promise(&result) == NULL && agrees_with(&known, call, &result), call, points,
                fault);
        if (seen.calls <= fault) {
            require(result.digest == whole.digest, call, points, fault);
            return;
        }
    }
}

static void stop_at_each_limit(const library_call *call, const cloud *points,
                               const minbox_options *base)
{
    const outcome whole = run_call(call, points, base);
    minbox_options options = *base;
    for (options.work_limit = 1; options.work_limit < whole.report.work;
         options.work_limit *= 3, ++faults_injected) {
        const outcome result = run_call(call, points, &options);
        const bool agree = result.report.lower_bound <= whole.report.upper_bound &&
                           whole.report.lower_bound <= result.report.upper_bound;
        require(result.status == MINBOX_WORK_LIMIT || result.status == MINBOX_OK, call, points,
                options.work_limit);
        require(broken_promise(&result) == NULL && agree, call, points, options.work_limit);
    }
}

static void inject(void **state)
{
    faults_injected = 0;
    check_every_call(*(const call_check *)*state);
    print_message("%zu faults\n", faults_injected);
    assert_true(faults_injected > 0);
}

int main(void)
{
    call_check checks[] = {fail_each_allocation, cancel_at_each_stage, stop_at_each_limit};
    const struct CMUnitTest tests[] = {
        {"fail_each_allocation", inject, NULL, NULL, &checks[0]},
        {"cancel_at_each_stage", inject, NULL, NULL, &checks[1]},
        {"stop_at_each_limit", inject, NULL, NULL, &checks[2]},
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
