/* Calls into a library that is loaded only when a file needs it. Linking libzip, expat and
 * meshoptimizer, with the cryptography and C++ libraries behind them, would more than double the
 * time and memory with which every program starts.
 *
 * Define MB_SONAME before including this. Without it, the library is taken to be linked. */
#ifndef MB_READ_LIBRARY_H
#define MB_READ_LIBRARY_H

#include "io/read/reader.h"

#ifdef MB_SONAME

#include <dlfcn.h>

/* The library stays loaded for the next file. `purpose` completes "... needs the library". */
static inline bool mb_load_library(mb_input *input, const char *purpose, void **library)
{
    *library = dlopen(MB_SONAME, RTLD_LAZY);
    return *library || mb_refuse(input, "%s needs the library %s; install it (%s)", purpose,
                                 MB_SONAME, dlerror());
}

/* The soname promises that the function is there. */
#define MB_FUNCTION(library, name) (__extension__(__typeof__(&(name))) dlsym(library, #name))

#else

static inline bool mb_load_library(mb_input *input, const char *purpose, void **library)
{
    (void)input;
    (void)purpose;
    *library = NULL;
    return true;
}

#define MB_FUNCTION(library, name) ((void)(library), name)

#endif

#endif
