/* The other tests compare the paths that are available, and would not notice a missing one. */
#include "support/check.h"

#include "base/scan/path.h"

static mb_path widest_path_of_this_processor(void)
{
#if defined(__GNUC__) && defined(__aarch64__)
    return MB_PATH_NEON;
#elif defined(__GNUC__) && defined(__x86_64__) && !defined(_WIN32)
    return __builtin_cpu_supports("avx512vl") ? MB_PATH_AVX512
           : __builtin_cpu_supports("avx2")   ? MB_PATH_AVX2
                                              : MB_PATH_SCALAR;
#else
    return MB_PATH_COUNT;
#endif
}

static void the_widest_path_is_built_and_chosen(void **state)
{
    (void)state;
    const mb_path widest = widest_path_of_this_processor();
    if (widest == MB_PATH_COUNT) {
        skip_because("the test cannot ask this processor for its widest SIMD path");
    }
    assert_int_equal(mb_scan_path(), widest);
    assert_true(mb_scan_force_path(MB_PATH_SCALAR));
    assert_int_equal(mb_scan_path(), MB_PATH_SCALAR);
    assert_true(mb_scan_force_path(MB_PATH_COUNT));
    assert_int_equal(mb_scan_path(), widest);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(the_widest_path_is_built_and_chosen)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
