/* Clusters, strays, bodies and grains: checking the arguments and numbering the groups. */
#include "api/surface.h"
#include "base/core/host.h"
#include "parts/clusters/drawing.h"

typedef struct groups_result {
    minbox_groups groups;
    size_t sizes[]; /* followed by each point's group */
} groups_result;

typedef struct strays_result {
    minbox_strays strays;
    size_t indices[];
} strays_result;

typedef struct group_request {
    const mb_surface *surface; /* NULL for points alone */
    double gap;
    bool wants_strays;
    void *result; /* the caller's pointer to groups or to strays */
} group_request;

/* `numbers` is scratch memory, with an entry for each point. */
static minbox_status write_groups(mb_call *call, const group_request *request,
                                  const uint32_t *roots, uint32_t *numbers)
{
    const size_t records = call->points.count + (size_t)call->report.skipped;
    uint32_t count = 0;
    memset(numbers, UINT8_MAX, call->points.count * sizeof *numbers); /* MINBOX_NO_GROUP */
    for (size_t i = 0; i < call->points.count; ++i) {
        if (roots[i] != MINBOX_NO_GROUP && numbers[roots[i]] == MINBOX_NO_GROUP) {
            numbers[roots[i]] = count++;
        }
    }
    groups_result *result = mb_alloc_result(&call->job, sizeof *result + count * sizeof(size_t) +
                                                            records * sizeof(uint32_t));
    if (result == NULL) {
        return MINBOX_ERROR_MEMORY;
    }
    uint32_t *group_of = (void *)(result->sizes + count);
    memset(group_of, UINT8_MAX, records * sizeof *group_of);
    for (size_t i = 0; i < call->points.count; ++i) {
        if (roots[i] != MINBOX_NO_GROUP) {
            group_of[mb_call_index(call, i)] = numbers[roots[i]];
            ++result->sizes[numbers[roots[i]]];
        }
    }
    result->groups = (minbox_groups){count, result->sizes, records, group_of, request->gap};
    *(minbox_groups **)request->result = &result->groups;
    mb_call_report_exact(call, (double)count, -1);
    return MINBOX_OK;
}

static minbox_status list_strays(mb_call *call, const group_request *request, const bool *is_stray)
{
    size_t count = 0;
    strays_result *result =
        mb_call_list_marked(call, is_stray, offsetof(strays_result, indices), &count);
    if (result == NULL) {
        return MINBOX_ERROR_MEMORY;
    }
    result->strays = (minbox_strays){count, result->indices, request->gap};
    *(minbox_strays **)request->result = &result->strays;
    return MINBOX_OK;
}

static minbox_status find_strays(mb_call *call, group_request *request)
{
    bool *is_stray = mb_alloc(&call->job, call->points.count, sizeof *is_stray);
    minbox_status status =
        is_stray == NULL
            ? MINBOX_ERROR_MEMORY
            : mb_find_strays(&call->job, &call->points, request->surface, &request->gap, is_stray);
    if (status == MINBOX_OK) {
        status = list_strays(call, request, is_stray);
    }
    mb_release(&call->job, is_stray);
    return status;
}

static minbox_status find_clusters_or_bodies(mb_call *call, group_request *request)
{
    const size_t count = call->points.count;
    uint32_t *roots = mb_alloc(&call->job, count, 2 * sizeof *roots);
    if (roots == NULL) {
        return MINBOX_ERROR_MEMORY;
    }
    minbox_status status = request->surface != NULL
                               ? mb_find_outlines_or_bodies(&call->job, request->surface, roots)
                               : mb_find_clusters(&call->job, &call->points, &request->gap, roots);
    /* Unfinished groups would split a part in pieces, which a single group does not. */
    if (call->job.stopped != MINBOX_OK) {
        memset(roots, 0, count * sizeof *roots);
    }
    if (status == MINBOX_OK) {
        status = write_groups(call, request, roots, roots + count);
    }
    mb_release(&call->job, roots);
    return status;
}

static minbox_status find_groups(mb_call *call, void *context)
{
    group_request *request = context;
    MB_TRY(mb_call_require(call, 2, 3, 0));
    if (!(request->gap >= 0 && isfinite(request->gap))) {
        return MINBOX_ERROR_ARGUMENT;
    }
    MB_TRY(request->wants_strays ? find_strays(call, request)
                                 : find_clusters_or_bodies(call, request));
    mb_call_report_unless_stopped(call, call->report.value, -1, (double)call->points.count);
    return MINBOX_OK;
}

minbox_status minbox_find_clusters(const minbox_points *points, double gap,
                                   const minbox_options *options, minbox_groups **groups,
                                   minbox_report *report)
{
    MB_TRY(MB_CLEAR_RESULT(groups));
    return mb_call_run(points, options, report, find_groups,
                       &(group_request){.gap = gap, .result = (void *)groups});
}

minbox_status minbox_find_strays(const minbox_points *points, double gap,
                                 const minbox_options *options, minbox_strays **strays,
                                 minbox_report *report)
{
    MB_TRY(MB_CLEAR_RESULT(strays));
    return mb_call_run(
        points, options, report, find_groups,
        &(group_request){.gap = gap, .wants_strays = true, .result = (void *)strays});
}

static minbox_status find_mesh_strays(mb_call *call, const mb_surface *surface, void *context)
{
    group_request *request = context;
    request->surface = surface;
    return find_groups(call, request);
}

minbox_status minbox_find_mesh_strays(const minbox_points *points, const uint32_t *triangles,
                                      size_t triangle_count, double gap,
                                      const minbox_options *options, minbox_strays **strays,
                                      minbox_report *report)
{
    MB_TRY(MB_CLEAR_RESULT(strays));
    group_request request = {.gap = gap, .wants_strays = true, .result = (void *)strays};
    return mb_call_run_on_surface(points, triangles, triangle_count, options, report,
                                  find_mesh_strays, &request);
}

static minbox_status find_bodies(mb_call *call, const mb_surface *surface, void *groups)
{
    group_request request = {.surface = surface, .result = groups};
    return surface->triangle_count == 0 ? MINBOX_ERROR_EMPTY : find_groups(call, &request);
}

minbox_status minbox_find_bodies(const minbox_points *points, const uint32_t *triangles,
                                 size_t triangle_count, const minbox_options *options,
                                 minbox_groups **groups, minbox_report *report)
{
    MB_TRY(MB_CLEAR_RESULT(groups));
    return mb_call_run_on_surface(points, triangles, triangle_count, options, report, find_bodies,
                                  (void *)groups);
}

static minbox_status check_voxels(const minbox_voxels *voxels)
{
    if (voxels == NULL || voxels->size < sizeof *voxels) {
        return MINBOX_ERROR_ARGUMENT;
    }
    if (voxels->dimension != 2 && voxels->dimension != 3) {
        return MINBOX_ERROR_DIMENSION;
    }
    for (size_t k = 0; k < voxels->dimension; ++k) {
        if (!(voxels->spacing[k] > 0 && isfinite(voxels->spacing[k]))) {
            return MINBOX_ERROR_ARGUMENT;
        }
        if (voxels->spacing[k] * (double)voxels->shape[k] > MINBOX_MAX_COORDINATE) {
            return MINBOX_ERROR_TOO_LARGE;
        }
        if (voxels->shape[k] == 0) {
            return MINBOX_ERROR_EMPTY;
        }
    }
    const size_t bytes = voxels->item_size;
    return voxels->data != NULL && (bytes == 1 || bytes == 2 || bytes == 4 || bytes == 8)
               ? MINBOX_OK
               : MINBOX_ERROR_ARGUMENT;
}

typedef struct grains_request {
    const minbox_voxels *voxels;
    bool takes_centers;
    minbox_grains **grains;
} grains_request;

static minbox_status find_grains(mb_job *job, void *context)
{
    const grains_request *request = context;
    MB_TRY(mb_check_options(&job->options, 0));
    MB_TRY(check_voxels(request->voxels));
    return mb_find_grains(job, request->voxels, request->takes_centers, request->grains);
}

static minbox_status run_for_grains(grains_request request, const minbox_options *options)
{
    MB_TRY(MB_CLEAR_RESULT(request.grains));
    return mb_job_run(options, find_grains, &request);
}

minbox_status minbox_find_grains(const minbox_voxels *voxels, const minbox_options *options,
                                 minbox_grains **grains)
{
    return run_for_grains((grains_request){voxels, false, grains}, options);
}

minbox_status minbox_find_grain_centers(const minbox_voxels *voxels, const minbox_options *options,
                                        minbox_grains **grains)
{
    return run_for_grains((grains_request){voxels, true, grains}, options);
}
