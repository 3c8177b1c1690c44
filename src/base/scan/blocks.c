#include "base/scan/blocks.h"

/* In points. With fewer, a pass is over before a table could shorten it. */
static const size_t least_points = 1024;

/* The order follows the position if two points of a block are on average at most this share as far
 * apart as points of different blocks, among so many pairs. A large input needs the stricter share,
 * since it could be sampled instead. */
static const double most_distance_share = 0.7;
static const double most_distance_share_if_large = 0.3;
enum { PAIR_COUNT = 32 };

/* A pass that reads more than one block in so many for an axis wastes the rest. The second table is
 * made once the waste has come to so many reads of every block, which is about what that costs. */
enum { BLOCKS_PER_USEFUL_READ = 10, READS_PER_TABLE = 2 };

bool mb_suits_blocks(const minbox_points *points, bool is_large)
{
    if (points->count < least_points || points->dimension != 3) {
        return false;
    }
    const size_t step = (points->count - MB_BLOCK_POINTS) / PAIR_COUNT;
    double near = 0;
    double far = 0;
    for (size_t k = 0; k < PAIR_COUNT; ++k) {
        const mb_vec3 point = mb_point(points, k * step);
        const size_t other = (k + PAIR_COUNT / 3) % PAIR_COUNT * step;
        near +=
            mb_largest_magnitude(mb_sub(mb_point(points, k * step + MB_BLOCK_POINTS / 2), point));
        far += mb_largest_magnitude(mb_sub(mb_point(points, other), point));
    }
    return near < (is_large ? most_distance_share_if_large : most_distance_share) * far;
}

static size_t row_length(const mb_blocks *blocks)
{
    return (blocks->count + 7) / 8 * 8;
}

static bool add_table(mb_blocks *blocks, mb_vec3 origin, const mb_frame *frame)
{
    mb_block_boxes *table = &blocks->tables[blocks->table_count];
    table->origin = origin;
    table->frame = *frame;
    const bool is_finite = MB_KERNELS(mb_block_kernels)->measure(blocks, table);
    for (int row = 0; row < 6; ++row) {
        double *ends = table->ends[row / 2][row % 2];
        for (size_t k = blocks->count; k < row_length(blocks); ++k) {
            ends[k] = ends[k - 1];
        }
    }
    ++blocks->table_count;
    return is_finite;
}

minbox_status mb_blocks_init(mb_job *job, const minbox_points *points, mb_blocks *blocks)
{
    *blocks = (mb_blocks){.points = points, .count = (points->count - 1) / MB_BLOCK_POINTS + 1};
    double *rows = mb_alloc_zeroed(job, 13 * row_length(blocks), sizeof *rows);
    if (rows == NULL) {
        return MINBOX_ERROR_MEMORY;
    }
    for (size_t row = 0; row < 12; ++row) {
        blocks->tables[row / 6].ends[row / 2 % 3][row % 2] = rows + row * row_length(blocks);
    }
    blocks->bounds = rows + 12 * row_length(blocks);
    const mb_vec3 zero = {0, 0, 0};
    const mb_frame axes = mb_identity_frame();
    if (!add_table(blocks, zero, &axes)) {
        return MINBOX_ERROR_NON_FINITE;
    }
    const mb_extremes bounds = mb_scan_blocks(blocks, zero, &axes);
    const mb_vec3 low = mb_vec3_load(bounds.low);
    const mb_vec3 high = mb_vec3_load(bounds.high);
    if (mb_max(mb_largest_magnitude(low), mb_largest_magnitude(high)) > MINBOX_MAX_COORDINATE) {
        return MINBOX_ERROR_TOO_LARGE;
    }
    blocks->size = mb_largest_magnitude(mb_sub(high, low));
    job->blocks = blocks;
    return MINBOX_OK;
}

void mb_blocks_release(mb_job *job, mb_blocks *blocks)
{
    job->blocks = NULL;
    mb_release(job, blocks->tables[0].ends[0][0]);
}

mb_extremes mb_scan_blocks(mb_blocks *blocks, mb_vec3 origin, const mb_frame *frame)
{
    if (blocks->table_count == 1 && blocks->wasted_reads > READS_PER_TABLE * blocks->count) {
        (void)add_table(blocks, origin, frame);
    }
    mb_extremes extremes = {.is_finite = true};
    const size_t useful = blocks->count / BLOCKS_PER_USEFUL_READ;
    for (int axis = 0; axis < 3; ++axis) {
        const size_t reads =
            MB_KERNELS(mb_block_kernels)->search(blocks, origin, frame, axis, &extremes);
        blocks->wasted_reads += reads > useful ? reads - useful : 0;
    }
    return extremes;
}
