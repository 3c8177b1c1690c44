/* Every call of the table gives the same bits in any floating-point mode, on helper threads
 * too. The caller's mode holds in its callbacks, and afterwards. */
#include "modes.h"
#include "support/check.h"
#include "trials.h"

#include "base/core/atomic.h"

#include <fenv.h>

/* The table's own checks of a result raise the other flags. test_other_calls.c watches all. */
static const int watched_flags = FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW;

typedef struct witness {
    uint64_t controls;
    mb_atomic calls;
    mb_atomic calls_in_another_mode;
} witness;

static void take_note(witness *seen)
{
    mb_atomic_add(&seen->calls, 1);
    mb_atomic_add(&seen->calls_in_another_mode, current_controls() != seen->controls);
}

static void *allocate(void *context, size_t bytes)
{
    take_note(context);
    return malloc(bytes);
}

static void release(void *context, void *block)
{
    take_note(context);
    free(block);
}

static bool go_on(void *context, uint64_t work, double fraction)
{
    (void)work;
    (void)fraction;
    take_note(context);
    return true;
}

static witness seen;

static void check_in_mode(const trial *ordinary, host_mode mode)
{
    trial current = *ordinary;
    current.options.allocator = (minbox_allocator){allocate, release, &seen};
    current.options.progress = go_on;
    current.options.progress_context = &seen;
    mode.traps &= watched_flags;

    enter_mode(&mode);
    seen.controls = current_controls();
    const int flags_before = fetestexcept(watched_flags);
    const outcome found = run_trial(&current, 3);
    const uint64_t controls_after = current_controls();
    const int flags_after = fetestexcept(watched_flags);
    leave_mode();

    require_expected(&current, &found, mode.name);
    assert_int_equal(controls_after, seen.controls);
    assert_int_equal(flags_after, flags_before);
    assert_int_equal(mb_atomic_load(&seen.calls_in_another_mode), 0);
}

static void check_in_every_mode(const trial *current)
{
    for (size_t k = 1; k < host_mode_count; ++k) {
        check_in_mode(current, host_modes[k]);
    }
}

static void the_mode_changes_nothing(void **state)
{
    (void)state;
    for_each_trial(check_in_every_mode);
    assert_true(mb_atomic_load(&seen.calls) > 0);
}

static bool round_upward(void *context, uint64_t work, double fraction)
{
    (void)context;
    (void)work;
    (void)fraction;
    return fesetround(FE_UPWARD) == 0;
}

static void check_with_a_meddler(const trial *ordinary)
{
    trial current = *ordinary;
    current.options.progress = round_upward;
    if (current.call->is_default) {
        const outcome found = run_trial(&current, 1);
        require_expected(&current, &found, "changes the mode in its callback");
    }
}

static void a_callback_cannot_change_our_mode(void **state)
{
    (void)state;
    for_each_trial(check_with_a_meddler);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_mode_changes_nothing),
        cmocka_unit_test(a_callback_cannot_change_our_mode),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
