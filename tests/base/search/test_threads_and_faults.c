/* The search on a problem with no geometry: the least of a jagged function of one variable. */
#include "base/core/vec3.h"
#include "base/search/search.h"
#include "support/budget.h"
#include "support/check.h"

/* Its slope is at most 8, and its least value is 1, at 0.3. */
static double jagged(double x)
{
    return 1 + fabs(x - 0.3) / 64 + fabs(remainder(x - 0.3, 0.01));
}

typedef struct interval {
    double center, half;
} interval;

typedef struct problem {
    mb_search search;
    double best_place;
    size_t made, released;
} problem;

static void split(const void *context, mb_step *step)
{
    (void)context;
    const interval *whole = step->node;
    for (size_t k = 0; k < 2; ++k) {
        const interval part = {whole->center + ((double)k - 0.5) * whole->half, whole->half / 2};
        *(interval *)step->children[k] = part;
        step->child_bounds[k] = mb_max(jagged(part.center) - 8 * part.half, step->bound);
    }
    *(double *)step->finding = jagged(whole->center);
    step->child_count = 2;
    step->work = 1000;
}

static minbox_status merge(void *context, mb_step *step)
{
    problem *state = context;
    const double value = *(const double *)step->finding;
    if (value < state->search.incumbent.value) {
        mb_incumbent_set(&state->search.incumbent, value, 0);
        state->best_place = ((const interval *)step->node)->center;
    }
    state->made += step->child_count;
    return MINBOX_OK;
}

static void release(void *context, void *node)
{
    (void)node;
    ++((problem *)context)->released;
}

typedef struct answer {
    minbox_status status;
    bool converged;
    double place, value, bound;
    uint64_t work;
} answer;

static answer minimise(const minbox_options *options)
{
    static const mb_search_client client = {sizeof(interval), sizeof(double), 2, split, merge,
                                            release};
    const interval roots[] = {{-0.5, 0.5}, {0.5, 0.5}};
    mb_job job;
    assert_int_equal(mb_job_init(&job, options), MINBOX_OK);
    problem state = {.search = {&job, &client, &state, mb_no_incumbent(1e-9)}};
    answer found = {0};
    found.status = mb_search_run(&state.search, roots, 2, &found.bound, &found.converged);
    assert_int_equal(state.released, state.made);
    found.place = state.best_place;
    found.value = state.search.incumbent.value;
    found.work = job.work;
    return found;
}

static void finds_and_proves_the_least_value(void **state)
{
    (void)state;
    const answer found = minimise(NULL);
    assert_true(found.converged);
    assert_close(found.place, 0.3, 0, 1e-8);
    assert_at_most(found.bound, 1);
    assert_at_most(found.value, found.bound * (1 + 1e-9));
}

static void the_bound_holds_at_any_work_limit(void **state)
{
    (void)state;
    minbox_options options = minbox_default_options();
    for (options.work_limit = 1; options.work_limit < 10000000; options.work_limit *= 5) {
        const answer one = minimise(&options);
        assert_at_most(one.bound, 1);
        assert_true(one.converged || one.work >= options.work_limit);
    }
}

static void every_failed_allocation_is_reported(void **state)
{
    (void)state;
    for (size_t failing = 1;; ++failing) {
        budget use = {.failing_call = failing};
        const minbox_options options = budget_options(&use);
        const answer found = minimise(&options);
        assert_int_equal(use.bytes, 0);
        assert_int_equal(found.status, use.calls < failing ? MINBOX_OK : MINBOX_ERROR_MEMORY);
        if (use.calls < failing) {
            break;
        }
    }
}

static void the_heap_sorts(void **state)
{
    (void)state;
    mb_job job;
    mb_heap heap = {0};
    rng random = {1};
    double total = 0;
    assert_int_equal(mb_job_init(&job, NULL), MINBOX_OK);
    for (int k = 0; k < 1000; ++k) {
        const interval item = {(double)rng_below(&random, 100), k};
        assert_int_equal(mb_heap_push(&job, &heap, &item, sizeof item), MINBOX_OK);
    }
    for (interval item = {0, 0}; heap.count > 0;) {
        const double last = item.center;
        mb_heap_pop(&heap, &item, sizeof item);
        assert_at_most(last, item.center);
        total += item.half;
    }
    assert_true(total == 999.0 * 500);
    mb_release(&job, heap.items);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(finds_and_proves_the_least_value),
                                       cmocka_unit_test(the_bound_holds_at_any_work_limit),
                                       cmocka_unit_test(every_failed_allocation_is_reported),
                                       cmocka_unit_test(the_heap_sorts)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
