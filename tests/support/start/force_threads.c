/* Linked into every test. Most of their calls are too short to start a thread by themselves. */
#include "base/core/host.h"

#if defined(__GNUC__)
__attribute__((constructor)) static void force_threads(void)
{
    mb_force_threads();
}
#endif
