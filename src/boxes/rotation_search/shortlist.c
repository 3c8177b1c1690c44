#include "base/core/assert.h"
#include "boxes/rotation_search/split.h"
#include "boxes/rotation_search/tuning.h"

/* Bytes decide when the search goes depth first, so they must not depend on a pointer's size. */
enum { HEADER_BYTES = 256 };
_Static_assert(sizeof(mb_shortlist) <= HEADER_BYTES, "the points follow the header");

static size_t mark_bytes(const mb_columns *points)
{
    return points->count / MB_WIDEST_LANES + 1;
}

/* Near the normal of a flat face, every point of its outline may touch, however small the region.
 * A few of them bound the width nearly as well: the first, which were in the working set before it
 * was completed, and others at even intervals. If these lie much farther apart, in two directions,
 * than a curved surface would put them, this unmarks the rest. Returns whether it did. */
static bool thin_flat_side(const mb_columns *points, uint8_t *marks, size_t marked,
                           double curved_spread)
{
    const size_t first = MB_THINNED_SIDE / 2;
    size_t indices[MB_THINNED_SIDE];
    mb_vec3 gaps[MB_THINNED_SIDE];
    mb_vec3 longest = {0, 0, 0};
    size_t at = 0;
    size_t passed = 0;
    for (size_t k = 0; k < MB_THINNED_SIDE; ++k) {
        const size_t rank = k < first ? k : first + (k - first) * (marked - first) / first;
        for (; passed <= rank; ++at) {
            passed += (unsigned)marks[at / MB_WIDEST_LANES] >> (at % MB_WIDEST_LANES) & 1U;
        }
        indices[k] = at - 1;
        gaps[k] = mb_sub(mb_column_point(points, at - 1), mb_column_point(points, indices[0]));
        longest = mb_dot(gaps[k], gaps[k]) > mb_dot(longest, longest) ? gaps[k] : longest;
    }
    double area = 0;
    for (size_t k = 0; k < MB_THINNED_SIDE; ++k) {
        area = mb_max(area, mb_largest_magnitude(mb_cross(longest, gaps[k])));
    }
    if (area <= curved_spread * mb_length(longest)) {
        return false;
    }
    memset(marks, 0, mark_bytes(points));
    for (size_t k = 0; k < MB_THINNED_SIDE; ++k) {
        marks[indices[k] / MB_WIDEST_LANES] |= (uint8_t)(1U << (indices[k] % MB_WIDEST_LANES));
    }
    return true;
}

static minbox_status draw_with_marks(const mb_job *job, const mb_sides *from,
                                     const mb_cell regions[3], bool may_thin, uint8_t *marks,
                                     mb_shortlist **shortlist)
{
    const mb_contact_kernels *kernels = MB_KERNELS(mb_contact_kernels);
    bool is_thinned = false;
    size_t counts[MB_SIDES];
    size_t kept = 0;
    for (size_t side = 0, at = 0; side < MB_SIDES; at += mark_bytes(&from->of[side++])) {
        const mb_cell *region = &regions[side / 2];
        counts[side] = kernels->mark(&from->of[side], (int)side, region, marks + at);
        const double tilt = mb_component(region->half, (int)(side / 2 + 1) % 3) +
                            mb_component(region->half, (int)(side / 2 + 2) % 3);
        const double curved_spread =
            MB_FLAT_RADIUS * tilt * mb_largest_magnitude(from->max_coordinates);
        if (may_thin && counts[side] > 2 * MB_THINNED_SIDE && curved_spread < 1 &&
            thin_flat_side(&from->of[side], marks + at, counts[side], curved_spread)) {
            counts[side] = MB_THINNED_SIDE;
            is_thinned = true;
        }
        MB_ASSERT(counts[side] > 0); /* some point touches every side */
        kept += counts[side];
    }
    /* A copy of most of the points would cost more memory than it saves time. */
    const double most_share = kept > MB_LONG_LIST ? MB_MOST_KEPT_OF_LONG : MB_MOST_KEPT_SHARE;
    if ((double)kept > most_share * (double)mb_sides_total(from)) {
        return MINBOX_OK;
    }
    const size_t bytes = HEADER_BYTES + 3 * (kept + MB_SIDES * MB_WIDEST_LANES) * sizeof(double);
    mb_shortlist *made = mb_alloc(job, 1, bytes);
    if (made == NULL) {
        return MINBOX_ERROR_MEMORY;
    }
    *made = (mb_shortlist){.sides = *from, .is_thinned = is_thinned, .bytes = bytes};
    double *next = (double *)(void *)(made + 1);
    for (size_t side = 0, at = 0; side < MB_SIDES; at += mark_bytes(&from->of[side++])) {
        const size_t stride = counts[side] + MB_WIDEST_LANES;
        made->sides.of[side] = (mb_columns){next, next + stride, next + 2 * stride, 0};
        kernels->keep_marked(&from->of[side], marks + at, &made->sides.of[side]);
        made->sides.of[side].count = counts[side];
        mb_columns_pad(&made->sides.of[side]);
        next += 3 * stride;
    }
    *shortlist = made;
    return MINBOX_OK;
}

minbox_status mb_shortlist_draw(const mb_job *job, const mb_sides *from, const mb_cell regions[3],
                                bool may_thin, mb_shortlist **shortlist)
{
    uint8_t *marks = mb_alloc(job, mb_sides_total(from) / MB_WIDEST_LANES + MB_SIDES, 1);
    *shortlist = NULL;
    if (marks == NULL) {
        return MINBOX_ERROR_MEMORY;
    }
    const minbox_status status = draw_with_marks(job, from, regions, may_thin, marks, shortlist);
    mb_release(job, marks);
    return status;
}
