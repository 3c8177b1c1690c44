/* Every file that sees Qhull starts with this in WebAssembly. minbox shows none of Qhull's messages
 * or statistics, so leaving them out only makes the download smaller. */
#define qh_NOtrace
#include <libqhull_r/user_r.h>

#undef qh_KEEPstatistics
#define qh_KEEPstatistics 0
#include <libqhull_r/qhull_ra.h>

#define qh_fprintf(...) ((void)0)
