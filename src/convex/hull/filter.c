/* Passing points through a sieve, and through ever better sieves from samples of themselves. */
#include "convex/hull/sieve.h"

/* Each sample is this many times the one before. A prime does not fall in step with rows. */
enum { SAMPLE_GROWTH = 23, SMALLEST_SAMPLE = 48 };

/* Fewer blocks than this take less time than waking a thread. */
enum { BLOCKS_PER_TASK = 16, WORD_BITS = 64 };

/* Where every point is on the hull, this many take a thread some hundredths of a second. */
enum { BLOCKS_PER_POLL = 2 };

typedef struct filter_pass {
    const mb_sieve *sieve;
    const minbox_points *points;
    uint64_t *marks; /* a bit for each point, set if it passes */
    size_t first_block, blocks_per_task;
} filter_pass;

static void mark(uint64_t *marks, size_t index)
{
    marks[index / WORD_BITS] |= (uint64_t)1 << index % WORD_BITS;
}

static bool is_within_bounds(const mb_span *span, mb_vec3 p)
{
    return p.x >= span->low.x && p.x <= span->high.x && p.y >= span->low.y && p.y <= span->high.y &&
           p.z >= span->low.z && p.z <= span->high.z;
}

static bool is_dropped(const mb_sieve *sieve, mb_vec3 input, uint32_t cell)
{
    if (cell == MB_GAUGE_OUTSIDE || !is_within_bounds(&sieve->span, input)) {
        return false;
    }
    const mb_mesh *mesh = &sieve->mesh;
    const mb_vec3 point = mb_mesh_grid_point(mesh, input);
    uint32_t t = sieve->cell_triangles[cell];
    const double gauge = mb_sieve_gauge(sieve, mb_sub(point, sieve->hub), &t);
    if (gauge < sieve->table.limit) {
        return true;
    }
    if (sieve->dropping == MB_DROP_INTERIOR || gauge == HUGE_VAL) {
        return false;
    }
    const mb_triangle *triangle = &mesh->triangles[t];
    return mb_grid_height(mesh->points, triangle->corners, triangle->normal, point) <= 0;
}

static void filter_blocks(void *context, size_t task, int worker)
{
    (void)worker;
    const filter_pass *pass = context;
    mb_undecided_point undecided[MB_GAUGE_BLOCK];
    size_t first = (pass->first_block + task * pass->blocks_per_task) * MB_GAUGE_BLOCK;
    for (size_t i = 0; i < pass->blocks_per_task && first < pass->points->count; ++i) {
        const size_t left = pass->points->count - first;
        const minbox_points block =
            mb_points_slice(pass->points, first, left < MB_GAUGE_BLOCK ? left : MB_GAUGE_BLOCK);
        const size_t count = MB_KERNELS(mb_find_undecided)(&pass->sieve->table, &block, undecided);
        for (const mb_undecided_point *point = undecided; point < undecided + count; ++point) {
            if (!is_dropped(pass->sieve, mb_point(&block, point->index), point->cell)) {
                mark(pass->marks, first + point->index);
            }
        }
        first += block.count;
    }
}

/* `cancellable` is the job itself if the caller may be interrupted, and otherwise NULL. */
static bool is_cancelled(const mb_job *cancellable)
{
    return cancellable != NULL && cancellable->stopped == MINBOX_CANCELLED;
}

static void mark_passing_points(const mb_job *job, mb_job *cancellable, filter_pass *pass)
{
    const size_t blocks = pass->points->count / MB_GAUGE_BLOCK + 1;
    if (cancellable == NULL || job->options.progress == NULL || blocks <= BLOCKS_PER_POLL) {
        pass->blocks_per_task = BLOCKS_PER_TASK;
        mb_parallel_for(job, (blocks - 1) / BLOCKS_PER_TASK + 1, filter_blocks, pass);
        return;
    }
    const size_t tasks = (size_t)job->options.threads;
    pass->blocks_per_task = BLOCKS_PER_POLL;
    for (; pass->first_block < blocks && !is_cancelled(cancellable);
         pass->first_block += tasks * BLOCKS_PER_POLL) {
        mb_parallel_for(job, tasks, filter_blocks, pass);
        (void)mb_poll_cancellation(cancellable);
    }
}

static minbox_status select_marked(const mb_job *job, const uint64_t *marks, size_t word_count,
                                   mb_selection *selection)
{
    size_t count = 0;
    for (size_t word = 0; word < word_count; ++word) {
        for (uint64_t bits = marks[word]; bits != 0; bits &= bits - 1) {
            ++count;
        }
    }
    selection->indices = mb_alloc(job, count, sizeof *selection->indices);
    if (selection->indices == NULL) {
        return MINBOX_ERROR_MEMORY;
    }
    for (size_t word = 0; word < word_count; ++word) {
        for (uint64_t bits = marks[word]; bits != 0; bits &= bits - 1) {
            selection->indices[selection->count++] = word * WORD_BITS + mb_lowest_bit(bits);
        }
    }
    return MINBOX_OK;
}

static minbox_status select_all(const mb_job *job, size_t count, mb_selection *selection)
{
    selection->indices = mb_alloc(job, count, sizeof *selection->indices);
    if (selection->indices == NULL) {
        return MINBOX_ERROR_MEMORY;
    }
    for (; selection->count < count; ++selection->count) {
        selection->indices[selection->count] = selection->count;
    }
    return MINBOX_OK;
}

/* If the sieve is from every nth of these same points, its corners pass too. If not, n is 0. */
static minbox_status filter(const mb_job *job, mb_job *cancellable, const mb_sieve *sieve,
                            const minbox_points *points, size_t nth, mb_selection *passed)
{
    *passed = (mb_selection){0};
    if (sieve == NULL || sieve->table.planes == NULL) {
        return select_all(job, points->count, passed);
    }
    const size_t word_count = points->count / WORD_BITS + 1;
    filter_pass pass = {sieve, points, mb_alloc_zeroed(job, word_count, sizeof *pass.marks), 0, 0};
    if (pass.marks == NULL) {
        return MINBOX_ERROR_MEMORY;
    }
    mark_passing_points(job, cancellable, &pass);
    for (size_t i = 0; nth > 0 && i < sieve->corners.count; ++i) {
        mark(pass.marks, sieve->corners.indices[i] * nth);
    }
    const minbox_status status = select_marked(job, pass.marks, word_count, passed);
    mb_release(job, pass.marks);
    return status;
}

minbox_status mb_sieve_filter(const mb_job *job, const mb_sieve *sieve, const minbox_points *points,
                              mb_selection *passed)
{
    return filter(job, NULL, sieve, points, 0, passed);
}

/* Replaces a sample's candidates by those of the next sample, which holds all of its points. */
static minbox_status advance(const mb_job *job, mb_job *cancellable, const minbox_points *sample,
                             const minbox_points *next, mb_dropping dropping,
                             mb_selection *candidates)
{
    mb_sieve *sieve = NULL;
    minbox_status status =
        mb_sieve_build(job, cancellable, sample, candidates, dropping, next->count, &sieve);
    mb_release(job, candidates->indices);
    *candidates = (mb_selection){0};
    if (status == MINBOX_OK) {
        status = filter(job, cancellable, sieve, next, SAMPLE_GROWTH, candidates);
    }
    mb_sieve_release(job, sieve);
    return status;
}

static minbox_status find_candidates(const mb_job *job, mb_job *cancellable,
                                     const minbox_points *points, mb_dropping dropping,
                                     mb_selection *candidates)
{
    size_t step = 1;
    while (points->count / step / SAMPLE_GROWTH >= SMALLEST_SAMPLE) {
        step *= SAMPLE_GROWTH;
    }
    minbox_points sample = mb_every_nth_point(points, step);
    MB_TRY(mb_sieve_filter(job, NULL, &sample, candidates));
    while (step > 1 && !is_cancelled(cancellable)) {
        step /= SAMPLE_GROWTH;
        const minbox_points next = mb_every_nth_point(points, step);
        MB_TRY(advance(job, cancellable, &sample, &next, dropping, candidates));
        sample = next;
    }
    return MINBOX_OK;
}

minbox_status mb_hull_candidates(const mb_job *job, const minbox_points *points,
                                 mb_dropping dropping, mb_selection *candidates)
{
    return find_candidates(job, NULL, points, dropping, candidates);
}

minbox_status mb_outer_points(mb_job *job, const minbox_points *points, mb_dropping dropping,
                              mb_selection *outer)
{
    MB_TRY(find_candidates(job, job, points, dropping, outer));
    if (!is_cancelled(job)) {
        return MINBOX_OK;
    }
    mb_release(job, outer->indices);
    return mb_sieve_filter(job, NULL, points, outer);
}
