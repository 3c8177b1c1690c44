/* The processor is asked anew each time. That only reads what the runtime found at start-up, so
 * there is no state here for threads to share. */
#include "base/scan/path.h"

#if defined(MB_HAS_AVX2) && defined(_MSC_VER)
#include <windows.h>
#endif

static mb_path forced_path = MB_PATH_COUNT;

/* These tests also check that the operating system saves the wide registers. */
static bool is_available(mb_path path)
{
    switch (path) {
#if defined(MB_HAS_AVX512)
    case MB_PATH_AVX512:
        __builtin_cpu_init();
        return __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") &&
               __builtin_cpu_supports("avx512vl");
#endif
#if defined(MB_HAS_AVX2) && defined(_MSC_VER)
    case MB_PATH_AVX2:
        return IsProcessorFeaturePresent(PF_AVX2_INSTRUCTIONS_AVAILABLE);
#elif defined(MB_HAS_AVX2)
    case MB_PATH_AVX2:
        __builtin_cpu_init();
        return __builtin_cpu_supports("avx2");
#elif defined(MB_HAS_NEON)
    case MB_PATH_NEON:
#endif
    case MB_PATH_SCALAR:
        return true;
    default:
        return false;
    }
}

mb_path mb_scan_path(void)
{
    int path = (int)forced_path;
    while (!is_available((mb_path)path)) {
        --path;
    }
    return (mb_path)path;
}

bool mb_scan_force_path(mb_path path)
{
    if (path != MB_PATH_COUNT && !is_available(path)) {
        return false;
    }
    forced_path = path;
    return true;
}
