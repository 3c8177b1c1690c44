#include "base/scan/distant.h"

typedef struct distant_pass {
    const minbox_points *points;
    const mb_scaled_ball *ball;
    uint64_t *marks;
    size_t slices;
    double greatest[MB_MAX_THREADS]; /* squared */
} distant_pass;

static double mark_beyond_space(const minbox_points *points, const mb_scaled_ball *ball,
                                uint64_t *marks)
{
    double greatest = 0;
    for (size_t index = 0; index < points->count; ++index) {
        double squared = 0;
        for (size_t k = 0; k < points->dimension; ++k) {
            const double offset = (mb_coordinate(points, index, k) - ball->center[k]) * ball->scale;
            squared += offset * offset;
        }
        greatest = mb_max(squared, greatest);
        const uint64_t is_distant = !(squared <= ball->radius * ball->radius);
        marks[index / MB_MARKS_PER_WORD] |= is_distant << (index % MB_MARKS_PER_WORD);
    }
    return greatest;
}

/* No two slices share a word of marks. */
static size_t slice_start(const distant_pass *pass, size_t slice)
{
    const size_t start = mb_scan_slice_start(pass->points, slice, pass->slices);
    return slice == pass->slices ? start : start - start % MB_MARKS_PER_WORD;
}

static void mark_slice(void *context, size_t slice, int worker)
{
    (void)worker;
    distant_pass *pass = context;
    const size_t first = slice_start(pass, slice);
    const minbox_points part =
        mb_points_slice(pass->points, first, slice_start(pass, slice + 1) - first);
    mb_distant_kernel *mark = part.dimension > 3 ? mark_beyond_space : MB_KERNELS(mb_mark_distant);
    pass->greatest[slice] = mark(&part, pass->ball, pass->marks + first / MB_MARKS_PER_WORD);
}

double mb_scan_mark_distant(const mb_job *job, const minbox_points *points,
                            const mb_scaled_ball *ball, uint64_t *marks)
{
    const size_t words = mb_mark_words(points->count);
    memset(marks, 0, words * sizeof *marks);
    distant_pass pass = {points, ball, marks, mb_scan_slices(job, points), {0}};
    mb_parallel_for(job, pass.slices, mark_slice, &pass);
    marks[words - 1] &= (UINT64_C(1) << (points->count % MB_MARKS_PER_WORD)) - 1;
    double greatest = 0;
    for (size_t slice = 0; slice < pass.slices; ++slice) {
        greatest = mb_max(pass.greatest[slice], greatest);
    }
    return sqrt(greatest);
}
