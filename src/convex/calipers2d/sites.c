/* From points to sites, leaving out those inside a polygon of known points, as Akl and Toussaint do
 * in "A fast convex hull algorithm" (1978). Ours comes from a sample, which saves their first pass.
 */
#include "convex/calipers2d/sites.h"

#include "convex/calipers2d/calipers.h"
#include "convex/calipers2d/orientation.h"

/* No shadow of points within the library's limits comes near this. */
static const double largest_shadow = 1e200;

/* What normalising needs to know, gathered while each block is in the cache. */
typedef struct survey {
    mb_site_range x;
    double largest_y;
    bool is_finite;
} survey;

static survey append_block(mb_site *added, const mb_shadow_block *block, size_t first, survey seen)
{
    for (size_t i = 0; i < block->count; ++i) {
        const mb_vec2 at = {block->x[i], block->y[i]};
        added[i] = (mb_site){at, first + (size_t)(int32_t)block->index[i]};
        seen.x = mb_site_range_with(seen.x, at.x);
        seen.largest_y = mb_max(seen.largest_y, fabs(at.y));
        seen.is_finite = seen.is_finite && fabs(at.x) <= DBL_MAX && fabs(at.y) <= DBL_MAX;
    }
    return seen;
}

static minbox_status normalise(mb_sites *sites, survey seen)
{
    const double largest = mb_max(mb_max(-seen.x.low, seen.x.high), seen.largest_y);
    if (!seen.is_finite) {
        return MINBOX_ERROR_NON_FINITE;
    }
    if (largest > largest_shadow) {
        return MINBOX_ERROR_TOO_LARGE;
    }
    const double scale = mb_unit_scale(largest);
    for (size_t i = 0; i < sites->count; ++i) {
        sites->items[i].at = mb_normalised(sites->items[i].at, scale);
    }
    const mb_vec2 ends = mb_normalised((mb_vec2){seen.x.low, seen.x.high}, scale);
    sites->x = (mb_site_range){ends.x, ends.y};
    sites->scale = scale;
    return MINBOX_OK;
}

minbox_status mb_cast_sites(const mb_job *job, const minbox_points *points, mb_vec3 origin,
                            const mb_frame *frame, const mb_inner_area *area, mb_sites *sites)
{
    *sites = (mb_sites){0};
    size_t capacity = 0;
    survey seen = {{HUGE_VAL, -HUGE_VAL}, 0, true};
    mb_shadow_block block;
    for (size_t first = 0; first < points->count; first += MB_SHADOW_BLOCK) {
        const size_t left = points->count - first;
        const minbox_points part =
            mb_points_slice(points, first, left < MB_SHADOW_BLOCK ? left : MB_SHADOW_BLOCK);
        mb_scan_shadow(&part, origin, frame, area, &block);
        if (sites->items == NULL || sites->count + block.count > capacity) {
            /* Room for the rest, at a little over the rate so far, saves copying. */
            const size_t needed = sites->count + block.count;
            const double rate = mb_min(1.25 * (double)needed / (double)(first + part.count), 1);
            const size_t expected = needed + (size_t)(rate * (double)(left - part.count));
            MB_TRY_GROW(job, sites->items, capacity, expected);
        }
        seen = append_block(sites->items + sites->count, &block, first, seen);
        sites->count += block.count;
    }
    return normalise(sites, seen);
}

/* The vertex between two corners that adds the most area, and twice that area. */
typedef struct bulge {
    size_t vertex;
    double area;
} bulge;

/* `to` may be the vertex count, which stands for vertex 0. */
static bulge find_bulge(const mb_polygon *polygon, size_t from, size_t to)
{
    const mb_vec2 chord = mb_polygon_chord(polygon, from, to % polygon->count);
    bulge best = {from, 0};
    for (size_t vertex = from + 1; vertex < to; ++vertex) {
        const double area = mb_vec2_cross(mb_polygon_chord(polygon, from, vertex), chord);
        if (area > best.area) {
            best = (bulge){vertex, area};
        }
    }
    return best;
}

/* Picks vertices greedily by the area that they add. Returns how many. One more closes the ring. */
static int pick_corners(const mb_polygon *polygon, size_t corners[MB_MOST_HALF_PLANES + 1])
{
    corners[0] = 0;
    corners[1] = polygon->count / 2;
    corners[2] = polygon->count;
    bulge bulges[MB_MOST_HALF_PLANES] = {find_bulge(polygon, corners[0], corners[1]),
                                         find_bulge(polygon, corners[1], corners[2])};
    int count = 2;
    for (; count < MB_MOST_HALF_PLANES; ++count) {
        int side = 0;
        for (int i = 1; i < count; ++i) {
            side = bulges[i].area > bulges[side].area ? i : side;
        }
        if (bulges[side].area == 0) {
            break;
        }
        for (int i = count; i > side; --i) {
            corners[i + 1] = corners[i];
            bulges[i] = bulges[i - 1];
        }
        corners[side + 1] = bulges[side].vertex;
        bulges[side] = find_bulge(polygon, corners[side], corners[side + 1]);
        bulges[side + 1] = find_bulge(polygon, corners[side + 1], corners[side + 2]);
    }
    return count;
}

mb_inner_area mb_area_within(const mb_polygon *polygon)
{
    /* Covers the rounding of a half-plane's normal, its offset and its test, as a share of their
     * terms.
     */
    const double half_plane_error = 4 * MB_EPSILON;
    mb_inner_area area = mb_no_area;
    if (polygon->count < 3) {
        return area;
    }
    size_t corners[MB_MOST_HALF_PLANES + 1];
    area.max_coordinate = 1 / polygon->scale;
    area.half_plane_count = pick_corners(polygon, corners);
    for (int i = 0; i < area.half_plane_count; ++i) {
        const mb_vec2 outward =
            mb_vec2_right(mb_polygon_chord(polygon, corners[i], corners[i + 1] % polygon->count));
        const double margin =
            half_plane_error * (fabs(outward.x) + fabs(outward.y)) * area.max_coordinate;
        const double offset = mb_vec2_dot(outward, polygon->vertices[corners[i]]);
        area.half_planes[i] = (mb_vec3){outward.x, outward.y, offset - mb_max(margin, DBL_MIN)};
    }
    return area;
}
