/* Choosing an instruction set at run time. */
#ifndef MB_SCAN_PATH_H
#define MB_SCAN_PATH_H

#include <stdbool.h>

typedef enum mb_path {
    MB_PATH_SCALAR,
    MB_PATH_NEON,
    MB_PATH_AVX2,
    MB_PATH_AVX512,
    MB_PATH_COUNT
} mb_path;

/* The widest path that this build and this processor have, unless a test has forced another. */
mb_path mb_scan_path(void);

/* For tests: makes the whole process use one path, while no call is running. Returns false if it
 * is not available. MB_PATH_COUNT restores the automatic choice. */
bool mb_scan_force_path(mb_path path);

/* A file in kernels/ defines LANES_NAME(name), which is a function or a table of functions.
 * MB_DECLARE_KERNELS declares it for every path, and MB_KERNELS points to the one in use. */
#define MB_DECLARE_KERNELS(type, name)                                                             \
    extern type name##_scalar, name##_neon, name##_avx2, name##_avx512, name##_simd128

#if defined(MB_HAS_AVX512)
#define MB_KERNELS(name)                                                                           \
    (mb_scan_path() == MB_PATH_AVX512 ? &name##_avx512                                             \
     : mb_scan_path() == MB_PATH_AVX2 ? &name##_avx2                                               \
                                      : &name##_scalar)
#elif defined(MB_HAS_AVX2)
#define MB_KERNELS(name) (mb_scan_path() == MB_PATH_AVX2 ? &name##_avx2 : &name##_scalar)
#elif defined(MB_HAS_NEON)
#define MB_KERNELS(name) (mb_scan_path() == MB_PATH_NEON ? &name##_neon : &name##_scalar)
#elif defined(MB_HAS_SIMD128) /* a WebAssembly module cannot choose at run time */
#define MB_KERNELS(name) (&name##_simd128)
#else
#define MB_KERNELS(name) (&name##_scalar)
#endif

#endif
