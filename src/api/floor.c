/* The floor of a scan. */
#include "parts/floor/floor.h"
#include "api/surface.h"

typedef struct floor_result {
    minbox_floor floor;
    size_t indices[];
} floor_result;

static minbox_status write_floor(mb_call *call, const mb_floor *found, const bool *stands,
                                 minbox_floor **written)
{
    size_t count = 0;
    floor_result *result =
        mb_call_list_marked(call, stands, offsetof(floor_result, indices), &count);
    if (result == NULL) {
        return MINBOX_ERROR_MEMORY;
    }
    result->floor = (minbox_floor){
        .offset = found->offset, .noise = found->noise, .count = count, .indices = result->indices};
    mb_vec3_store(found->normal, result->floor.normal);
    *written = &result->floor;
    return MINBOX_OK;
}

static minbox_status find_floor(mb_call *call, void *written)
{
    MB_TRY(mb_call_require(call, 3, 3, 0));
    mb_floor found;
    bool *stands = mb_alloc(&call->job, call->points.count, sizeof *stands);
    minbox_status status = stands == NULL
                               ? MINBOX_ERROR_MEMORY
                               : mb_find_floor(&call->job, &call->points, &found, stands);
    if (status == MINBOX_OK) {
        status = write_floor(call, &found, stands, (minbox_floor **)written);
    }
    mb_release(&call->job, stands);
    return status;
}

minbox_status minbox_find_floor(const minbox_points *points, const minbox_options *options,
                                minbox_floor **found, minbox_report *report)
{
    MB_TRY(MB_CLEAR_RESULT(found));
    return mb_call_run(points, options, report, find_floor, (void *)found);
}
