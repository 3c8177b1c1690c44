/* Faster passes over points whose order follows their position, as in meshes and scans. A table
 * holds a box around each block of consecutive points, and a pass reads only the blocks whose box
 * could hold a new extreme. */
#ifndef MB_SCAN_BLOCKS_H
#define MB_SCAN_BLOCKS_H

#include "base/scan/scan.h"

enum { MB_BLOCK_POINTS = 32 };

/* The ranges of (point - origin) . axis. Each row is padded to a multiple of 8 by repeats. */
typedef struct mb_block_boxes {
    mb_vec3 origin;
    mb_frame frame;
    double *ends[3][2]; /* [axis][low, high][block] */
} mb_block_boxes;

typedef struct mb_blocks {
    const minbox_points *points;
    size_t count;
    double size; /* of the points' axis-aligned box */

    /* The first table lies along the coordinate axes. Its boxes can be loose in other directions,
     * so a pass that finds them so leaves a second table along its own frame. */
    mb_block_boxes tables[2];
    int table_count;
    double *bounds;       /* room for one along some direction for each block */
    size_t winners[3][2]; /* the blocks of the last pass's extremes, where the next one starts */
    size_t wasted_reads;
} mb_blocks;

/* Are there enough points for a table, and do those that are near in order lie near in space? */
bool mb_suits_blocks(const minbox_points *points, bool is_large);

/* Makes the table, and puts it into the job. Until mb_blocks_release(), mb_scan_extremes() uses it
 * for this very view, on the calling thread. It finds the same ranges, but among tied points not
 * always the first. This checks the points as mb_scan_bounds() does. Release it also if it fails.
 */
minbox_status mb_blocks_init(mb_job *job, const minbox_points *points, mb_blocks *blocks);
void mb_blocks_release(mb_job *job, mb_blocks *blocks);

mb_extremes mb_scan_blocks(mb_blocks *blocks, mb_vec3 origin, const mb_frame *frame);

typedef struct mb_block_kernels {
    /* Fills in the rows of the next table. Returns whether the points are finite. */
    bool (*measure)(const mb_blocks *blocks, const mb_block_boxes *table);

    /* Finds the extremes along one axis, and updates the winners. Returns how many blocks it read.
     */
    size_t (*search)(mb_blocks *blocks, mb_vec3 origin, const mb_frame *frame, int axis,
                     mb_extremes *extremes);
} mb_block_kernels;

MB_DECLARE_KERNELS(const mb_block_kernels, mb_block_kernels);

#endif
