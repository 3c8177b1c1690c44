#include "boxes/rotation_search/working_set.h"

#include "base/core/assert.h"
#include "base/core/hash.h"
#include "boxes/rotation_search/tuning.h"
#include "convex/hull/hull.h"

/* Adding and subtracting this rounds a number below 4 to a multiple of 2^-24, and the products of
 * such numbers, and their sums, are exact. */
static const double coarse_grid = 0x1.8p28;

static mb_vec3 coarse_part(mb_vec3 v)
{
    const mb_vec3 grid = {coarse_grid, coarse_grid, coarse_grid};
    return mb_sub(mb_add(v, grid), grid);
}

/* What rounding took from a - b (Knuth's two-sum). */
static mb_vec3 error_of_difference(mb_vec3 a, mb_vec3 b)
{
    const mb_vec3 difference = mb_sub(a, b);
    const mb_vec3 b_as_used = mb_sub(a, difference);
    return mb_add(mb_sub(a, mb_add(difference, b_as_used)), mb_sub(b_as_used, b));
}

/* Each coordinate comes out with one rounding of its own size, and not of the set's size. That
 * keeps the bound tight across a thin plate or a needle. */
static void place_points(mb_working_set *set, size_t first)
{
    mb_frame coarse_base;
    mb_frame fine_base;
    for (int i = 0; i < 3; ++i) {
        coarse_base.axes[i] = coarse_part(set->base.axes[i]);
        fine_base.axes[i] = mb_sub(set->base.axes[i], coarse_base.axes[i]);
    }
    mb_columns points = set->sides.of[0];
    mb_vec3 sizes = set->sides.max_coordinates;
    for (size_t i = first; i < set->count; ++i) {
        const mb_vec3 point = mb_point(set->all, set->sources[i]);
        const mb_vec3 offset = mb_scale(mb_sub(point, set->origin), set->scale);
        const mb_vec3 coarse = coarse_part(offset);
        const mb_vec3 fine = mb_add_scaled(mb_sub(offset, coarse),
                                           error_of_difference(point, set->origin), set->scale);
        const mb_vec3 rest = mb_add(mb_to_frame(&fine_base, coarse), mb_to_frame(&set->base, fine));
        const mb_vec3 local = mb_add(mb_to_frame(&coarse_base, coarse), rest);
        points.x[i] = local.x;
        points.y[i] = local.y;
        points.z[i] = local.z;
        sizes = (mb_vec3){mb_max(sizes.x, fabs(local.x)), mb_max(sizes.y, fabs(local.y)),
                          mb_max(sizes.z, fabs(local.z))};
    }
    /* Padding needs a point and room, and coarse_part() needs coordinates below 4. */
    MB_ASSERT(set->count > 0 && set->count <= set->capacity);
    MB_ASSERT(mb_largest_magnitude(sizes) < 4);
    points.count = set->count;
    mb_columns_pad(&points);
    set->sides.max_coordinates = sizes;
    for (int side = 0; side < MB_SIDES; ++side) {
        set->sides.of[side] = points;
    }
}

/* The fine parts above are rounded at this share of the set's size. The allowance for rounding
 * grows with `max_coordinates`, so it covers them too if that is never less than this. */
static const mb_vec3 least_max_coordinates = {0x1p-25, 0x1p-25, 0x1p-25};

/* One block holds the three columns and the sources. The columns are placed anew. */
static minbox_status reserve(mb_working_set *set, size_t capacity)
{
    const size_t stride = capacity + MB_WIDEST_LANES;
    double *block = mb_alloc(set->job, stride, 3 * sizeof(double) + sizeof(uint32_t));
    if (block == NULL) {
        return MINBOX_ERROR_MEMORY;
    }
    uint32_t *sources = (uint32_t *)(void *)(block + 3 * stride);
    if (set->count > 0) {
        memcpy(sources, set->sources, set->count * sizeof *sources);
    }
    mb_release(set->job, set->sides.of[0].x);
    set->sides.of[0] = (mb_columns){block, block + stride, block + 2 * stride, 0};
    set->sources = sources;
    set->capacity = capacity;
    if (set->count > 0) {
        place_points(set, 0);
    }
    return MINBOX_OK;
}

static minbox_status add_points(mb_working_set *set, const size_t *indices, size_t count)
{
    if (set->count + count > set->capacity) {
        MB_TRY(reserve(set, 4 * (set->count + count)));
    }
    const size_t first = set->count;
    for (size_t k = 0; k < count; ++k) {
        MB_ASSERT(indices[k] < set->all->count);
        const uint32_t source = (uint32_t)indices[k];
        uint32_t matches = 0;
        for (size_t i = 0; i < set->count; ++i) {
            matches += set->sources[i] == source;
        }
        set->sources[set->count] = source;
        set->count += matches == 0;
    }
    if (set->count > first) {
        place_points(set, first);
    }
    return MINBOX_OK;
}

minbox_status mb_working_set_take_all(mb_working_set *set)
{
    set->count = 0;
    MB_TRY(reserve(set, set->all->count));
    for (; set->count < set->all->count; ++set->count) {
        set->sources[set->count] = (uint32_t)set->count;
    }
    place_points(set, 0);
    set->is_complete = true;
    return MINBOX_OK;
}

minbox_status mb_working_set_init(mb_working_set *set, mb_job *job, const minbox_points *all,
                                  const mb_span *span)
{
    *set = (mb_working_set){.job = job,
                            .all = all,
                            .distinct_count = all->count,
                            .origin = span->center,
                            .base = span->frame,
                            .scale = mb_span_scale(span),
                            .sides.max_coordinates = least_max_coordinates};
    if (all->count <= MB_FEW_POINTS) {
        return mb_working_set_take_all(set);
    }
    return add_points(set, span->extreme_points, sizeof span->extreme_points / sizeof(size_t));
}

void mb_working_set_release(mb_working_set *set)
{
    mb_release(set->job, set->sides.of[0].x);
}

bool mb_working_set_is_too_large(const mb_working_set *set, bool is_of_sample)
{
    const bool is_large_share = is_of_sample || set->count >= MB_LARGE_ROUND_SET ||
                                set->count * MB_POINTS_PER_ROUND_SET >= set->distinct_count;
    return !set->is_complete && is_large_share &&
           set->count >=
               (set->distinct_count <= MB_SMALL_INPUT ? MB_SMALL_ROUND_SET : MB_ROUND_SET);
}

/* A mesh lists each vertex about six times. `latest` holds, for each hash, the last point that had
 * it, so a few repeats get through, and no input can make this slow. */
static bool is_repeat(const mb_working_set *set, size_t index, uint32_t *latest, size_t slots)
{
    const mb_vec3 point = mb_point(set->all, index);
    uint32_t *slot = &latest[(mb_position_hash(point) >> 32U) & (slots - 1)];
    if (*slot != 0 && mb_largest_magnitude(mb_sub(mb_point(set->all, *slot - 1), point)) == 0) {
        return true;
    }
    *slot = (uint32_t)index + 1;
    return false;
}

minbox_status mb_working_set_complete(mb_working_set *set)
{
    const size_t most_slots = (size_t)1 << 18U;
    mb_selection candidates;
    MB_TRY(set->distinct_count <= MB_SMALL_INPUT
               ? mb_sieve_filter(set->job, NULL, set->all, &candidates)
               : mb_outer_points(set->job, set->all, MB_DROP_BOUNDARY, &candidates));
    size_t slots = 1;
    while (slots < 2 * candidates.count && slots < most_slots) {
        slots *= 2;
    }
    uint32_t *latest = mb_alloc_zeroed(set->job, slots, sizeof *latest);
    const minbox_status status =
        latest == NULL ? MINBOX_ERROR_MEMORY : reserve(set, set->count + candidates.count);
    if (status == MINBOX_OK) {
        const size_t first = set->count;
        for (size_t k = 0; k < first; ++k) {
            is_repeat(set, set->sources[k], latest, slots);
        }
        for (size_t k = 0; k < candidates.count; ++k) {
            set->sources[set->count] = (uint32_t)candidates.indices[k];
            set->count += !is_repeat(set, candidates.indices[k], latest, slots);
        }
        place_points(set, first);
        set->is_complete = true;
    }
    mb_release(set->job, latest);
    mb_release(set->job, candidates.indices);
    return status;
}

/* An STL file repeats each vertex for every triangle at it. A pole has far more than the others, so
 * the lesser count of two points is taken. */
static void estimate_distinct_count(mb_working_set *set)
{
    const minbox_points all = *set->all;
    const mb_vec3 probes[2] = {mb_point(&all, set->sources[set->count - 1]),
                               mb_point(&all, set->sources[set->count / 2])};
    size_t repeats[2] = {0, 0};
    for (size_t i = 0; i < all.count; ++i) {
        const double x = mb_coordinate(&all, i, 0);
        for (int k = 0; k < 2; ++k) {
            repeats[k] +=
                x == probes[k].x && mb_largest_magnitude(mb_sub(mb_point(&all, i), probes[k])) == 0;
        }
    }
    const size_t least = repeats[0] < repeats[1] ? repeats[0] : repeats[1];
    set->distinct_count = least > 1 ? all.count / least : all.count;
}

minbox_status mb_working_set_confirm(mb_working_set *set, mb_vec3 rotation)
{
    if (set->is_complete) {
        return MINBOX_OK;
    }
    mb_frame frame = mb_rodrigues_frame(rotation);
    for (int i = 0; i < 3; ++i) {
        frame.axes[i] = mb_from_frame(&set->base, frame.axes[i]);
    }
    const mb_extremes extremes = mb_scan_extremes(set->job, set->all, set->origin, &frame);
    const size_t indices[MB_SIDES] = {extremes.lowest[0], extremes.highest[0],
                                      extremes.lowest[1], extremes.highest[1],
                                      extremes.lowest[2], extremes.highest[2]};
    const bool was_small = set->count < MB_SMALL_ROUND_SET;
    MB_TRY(add_points(set, indices, MB_SIDES));
    if (was_small && set->count >= MB_SMALL_ROUND_SET && set->all->count > MB_SMALL_INPUT &&
        set->all->count <= MB_MOST_MID_SIZED) {
        estimate_distinct_count(set);
    }
    return MINBOX_OK;
}

mb_vec3 mb_working_set_middle(const mb_working_set *set, const mb_frame *base)
{
    const minbox_points view = mb_columns_view(&set->sides.of[0]);
    mb_frame turn;
    for (int i = 0; i < 3; ++i) {
        turn.axes[i] = mb_to_frame(&set->base, base->axes[i]);
    }
    const mb_extremes range = mb_scan_extremes(set->job, &view, (mb_vec3){0, 0, 0}, &turn);
    const mb_vec3 middle =
        mb_scale(mb_add(mb_vec3_load(range.low), mb_vec3_load(range.high)), 0.5 / set->scale);
    return mb_add(set->origin, mb_from_frame(base, middle));
}

void mb_working_set_rebase(mb_working_set *set, const mb_frame *base)
{
    set->origin = mb_working_set_middle(set, base);
    set->base = *base;
    set->sides.max_coordinates = least_max_coordinates;
    place_points(set, 0);
    set->sides.floor = mb_max(set->sides.floor, mb_width_floor(&set->sides));
}

mb_frame mb_working_set_frame(const mb_working_set *set, mb_vec3 rotation, const double widths[3])
{
    if (mb_largest_magnitude(rotation) == 0) {
        return set->base;
    }
    const mb_frame turn = mb_rodrigues_numerators(rotation);
    int order[3];
    mb_order_by_width(widths, order);
    const mb_frame thin_first = mb_frame_from(mb_from_frame(&set->base, turn.axes[order[0]]),
                                              mb_from_frame(&set->base, turn.axes[order[1]]));
    return (mb_frame){{thin_first.axes[2], thin_first.axes[1], mb_negate(thin_first.axes[0])}};
}
