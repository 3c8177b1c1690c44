/* Every smallest box. */
#include "api/box.h"

#include "base/scan/scan.h"
#include "boxes/calipers3d/calipers3d.h"

#include <stdlib.h>

typedef struct ranked_box {
    double value;
    minbox_box box;
} ranked_box;

typedef struct box_list_block {
    minbox_box_list list;
    minbox_box boxes[];
} box_list_block;

/* A total order, so that the result does not depend on how qsort treats equals. */
static int compare_values(const void *left, const void *right)
{
    const double a = ((const ranked_box *)left)->value;
    const double b = ((const ranked_box *)right)->value;
    return a < b ? -1 : a > b ? 1 : memcmp(left, right, sizeof(ranked_box));
}

/* Measures the ties other than the first box, best first. Returns how many there are. */
static size_t rank_others(mb_call *call, const minbox_box *first, const mb_tied_frames *ties,
                          ranked_box *others)
{
    const minbox_options *options = &call->job.options;
    const mb_frame first_frame = mb_box_frame(first);
    /* Flat boxes have no volume to tell them apart. */
    const bool by_area = call->report.rank < 3 && options->objective == MINBOX_OBJECTIVE_DEFAULT;
    size_t count = 0;
    for (size_t i = 0; i < ties->count && mb_spend_on_tie(&call->job, &call->points); ++i) {
        if (!mb_frames_match(&first_frame, &ties->frames[i], ties->resolution)) {
            minbox_box box = mb_scan_box(&call->job, &call->points, &ties->frames[i]);
            mb_make_result_canonical(call, &box);
            others[count++] = (ranked_box){
                mb_box_value(by_area ? MINBOX_OBJECTIVE_AREA : options->objective, box.extents),
                box};
        }
    }
    qsort(others, count, sizeof *others, compare_values);
    return count;
}

static minbox_status list_boxes(mb_call *call, const minbox_box *first, const mb_tied_frames *ties,
                                minbox_box_list **list)
{
    ranked_box *others = mb_alloc(&call->job, ties->count, sizeof *others);
    if (others == NULL) {
        return MINBOX_ERROR_MEMORY;
    }
    const size_t count = 1 + rank_others(call, first, ties, others);
    box_list_block *block = mb_alloc_result(&call->job, sizeof *block + count * sizeof *first);
    if (block != NULL) {
        block->list = (minbox_box_list){count, block->boxes};
        for (size_t i = 0; i < count; ++i) {
            block->boxes[i] = i == 0 ? *first : others[i - 1].box;
        }
        *list = &block->list;
    }
    mb_release(&call->job, others);
    return block == NULL ? MINBOX_ERROR_MEMORY : MINBOX_OK;
}

static minbox_status find_all_boxes(mb_call *call, void *list)
{
    minbox_options *options = &call->job.options;
    if (options->method == MINBOX_METHOD_DEFAULT) {
        options->method = MINBOX_METHOD_OROURKE;
    }
    if (options->method != MINBOX_METHOD_OROURKE || (options->flags & MINBOX_IMPROVE) != 0) {
        return MINBOX_ERROR_UNSUPPORTED;
    }
    const mb_box_method *method = mb_calipers3d_method(options);
    MB_TRY(mb_prepare_box_call(call, method));
    mb_proposal proposal = {0};
    mb_tied_frames ties = {0};
    minbox_status status = mb_propose_with_ties(&call->job, &call->points, &proposal, &ties);
    if (status == MINBOX_OK) {
        const minbox_box first = mb_finish_box(call, method, &proposal);
        status = list_boxes(call, &first, &ties, list);
        /* After an early stop the list may lack boxes. */
        call->report.converged = call->report.converged && call->job.stopped == MINBOX_OK;
    }
    mb_release(&call->job, ties.frames);
    return status;
}

minbox_status minbox_all_min_boxes(const minbox_points *points, const minbox_options *options,
                                   minbox_box_list **list, minbox_report *report)
{
    MB_TRY(MB_CLEAR_RESULT(list));
    return mb_call_run(points, options, report, find_all_boxes, (void *)list);
}
