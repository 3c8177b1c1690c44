/* The table of this module's box methods. */
#include "boxes/bbox_approx/bbox_approx.h"

#include "boxes/bbox_approx/steps.h"
#include "boxes/rotation_search/rotation_search.h"

/* Each limit comes to about ten seconds. The first counts hull vertices times directions, and the
 * second counts distances. */
#define DIRECTIONS_WORK_LIMIT UINT64_C(300000000)
#define DIAMETER_WORK_LIMIT UINT64_C(5000000000)

static const mb_box_method methods[] = {
    {.id = MINBOX_METHOD_CORESET,
     .serves = MB_SERVES_OBJECTIVE | MB_SERVES_TOLERANCE | MINBOX_DUDLEY_CORESET,
     .default_tolerance = 0.01,
     .default_work_limit = MB_SEARCH_WORK_LIMIT,
     .propose = mb_propose_by_coreset},
    {.id = MINBOX_METHOD_GRID,
     .serves = MB_SERVES_OBJECTIVE | MB_SERVES_GRID_SIZE | MINBOX_XYZ_GRID,
     .default_work_limit = DIRECTIONS_WORK_LIMIT,
     .propose = mb_propose_by_grid},
    {.id = MINBOX_METHOD_ALL_PAIRS,
     .serves = MB_SERVES_OBJECTIVE,
     .default_work_limit = DIRECTIONS_WORK_LIMIT,
     .propose = mb_propose_by_all_pairs},
    {.id = MINBOX_METHOD_DIAMETER,
     .serves = MB_SERVES_OBJECTIVE,
     .default_work_limit = DIAMETER_WORK_LIMIT,
     .propose = mb_propose_along_diameter},
    {.id = MINBOX_METHOD_CONSTANT,
     .default_work_limit = MINBOX_NO_WORK_LIMIT,
     .propose = mb_propose_constant},
    {.id = MINBOX_METHOD_PCA,
     .default_work_limit = MINBOX_NO_WORK_LIMIT,
     .propose = mb_propose_by_pca},
};

const mb_box_method *mb_bbox_approx_method(const minbox_options *options)
{
    for (size_t index = 0; index < sizeof methods / sizeof methods[0]; ++index) {
        if (methods[index].id == options->method) {
            return &methods[index];
        }
    }
    return NULL;
}
