#include "rotation_search/split.h"

static size_t mark_bytes(const mb_columns *points)
{
    return points->count / MB_WIDEST_LANES + 1;
}

static minbox_status draw_with_marks(const mb_job *job, const mb_sides *from, const mb_cell *region,
                                     uint8_t *marks, mb_shortlist **shortlist)
{
    const mb_contact_kernels *kernels = MB_KERNELS(mb_contact_kernels);
    size_t counts[MB_SIDES];
    size_t kept = 0;
    for (size_t side = 0, at = 0; side < MB_SIDES; at += mark_bytes(&from->of[side++])) {
        counts[side] = kernels->mark(&from->of[side], (int)side, region, marks + at);
        kept += counts[side];
    }
    /* A copy of most of the points would cost more memory than it saves time. */
    if (2 * kept > mb_sides_total(from)) {
        return MINBOX_OK;
    }
    const size_t bytes =
        sizeof(mb_shortlist) + 3 * (kept + MB_SIDES * MB_WIDEST_LANES) * sizeof(double);
    mb_shortlist *made = mb_alloc(job, 1, bytes);
    if (made == NULL) {
        return MINBOX_ERROR_MEMORY;
    }
    *made = (mb_shortlist){.sides = *from, .bytes = bytes};
    double *next = (double *)(void *)(made + 1);
    for (size_t side = 0, at = 0; side < MB_SIDES; at += mark_bytes(&from->of[side++])) {
        const size_t stride = counts[side] + MB_WIDEST_LANES;
        made->sides.of[side] = (mb_columns){next, next + stride, next + 2 * stride, 0};
        kernels->keep_marked(&from->of[side], marks + at, &made->sides.of[side]);
        next += 3 * stride;
    }
    *shortlist = made;
    return MINBOX_OK;
}

minbox_status mb_shortlist_draw(const mb_job *job, const mb_sides *from, const mb_cell *region,
                                mb_shortlist **shortlist)
{
    uint8_t few_marks[2048];
    const size_t bytes = mb_sides_total(from) / MB_WIDEST_LANES + MB_SIDES;
    uint8_t *marks = bytes <= sizeof few_marks ? few_marks : mb_alloc(job, bytes, 1);
    *shortlist = NULL;
    if (marks == NULL) {
        return MINBOX_ERROR_MEMORY;
    }
    const minbox_status status = draw_with_marks(job, from, region, marks, shortlist);
    if (marks != few_marks) {
        mb_release(job, marks);
    }
    return status;
}
