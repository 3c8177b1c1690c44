/* The planar hull, by Andrew's monotone chain (1979) with an exact orientation test. */
#include "convex/calipers2d/orientation.h"
#include "convex/calipers2d/sites.h"

/* Appends a site to a chain of `count` vertices, and returns the new count. From vertex `first` on,
 * it keeps only left turns. */
static inline size_t extend_chain(const mb_polygon *polygon, size_t first, size_t count,
                                  mb_site site)
{
    mb_vec2 *chain = polygon->vertices;
    while (count >= first + 2 && mb_orientation(chain[count - 2], chain[count - 1], site.at) <= 0) {
        --count;
    }
    chain[count] = site.at;
    polygon->sources[count] = site.source;
    return count + 1;
}

/* Moves the sites that are not above the line through the first and the last to the polygon, and
 * drops repeats. The first site goes to both. Returns how many stay. */
static size_t split_sites(mb_site *sites, size_t count, mb_polygon *polygon)
{
    const mb_vec2 first = sites[0].at;
    const mb_vec2 last = sites[count - 1].at;
    mb_vec2 previous = first;
    size_t above = 1;
    size_t below = 1;
    polygon->vertices[0] = first;
    polygon->sources[0] = sites[0].source;
    for (size_t i = 1; i < count; ++i) {
        /* Writing to both sides spares a branch that nothing could predict. */
        const mb_site site = sites[i];
        const size_t is_new = (size_t)((site.at.x != previous.x) | (site.at.y != previous.y));
        const size_t is_above = mb_orientation(first, last, site.at) > 0;
        sites[above] = site;
        polygon->vertices[below] = site.at;
        polygon->sources[below] = site.source;
        above += is_new & is_above;
        below += is_new & (1 - is_above);
        previous = site.at;
    }
    polygon->count = below;
    return above;
}

static void join_chains(mb_site *sites, size_t site_count, mb_polygon *polygon)
{
    size_t above = split_sites(sites, site_count, polygon);
    size_t count = 0;
    for (size_t i = 0; i < polygon->count; ++i) {
        count =
            extend_chain(polygon, 0, count, (mb_site){polygon->vertices[i], polygon->sources[i]});
    }
    const size_t turn = count - 1;
    while (above-- > 0) {
        count = extend_chain(polygon, turn, count, sites[above]);
    }
    /* The first site has come round again. */
    polygon->count = count - 1;
}

minbox_status mb_wrap_sites(const mb_job *job, const mb_sites *sites, bool are_sorted,
                            mb_polygon *polygon)
{
    /* One block serves the sort and then the polygon, as fresh memory is slow to touch. */
    const size_t room = sites->count + 1;
    void *block = mb_alloc(job, room, sizeof(mb_site));
    if (block == NULL) {
        return MINBOX_ERROR_MEMORY;
    }
    if (!are_sorted) {
        mb_sort_sites(sites, block);
    }
    mb_vec2 *vertices = block;
    *polygon = (mb_polygon){0, vertices, (size_t *)(void *)(vertices + room), sites->scale};
    join_chains(sites->items, sites->count, polygon);
    const double unscale = 1 / polygon->scale;
    for (size_t i = 0; i < polygon->count; ++i) {
        vertices[i] = mb_vec2_scale(vertices[i], unscale);
    }
    return MINBOX_OK;
}

/* With no area, all points are taken to be near the hull, and none is dropped before sorting. */
static minbox_status hull_outside(const mb_job *job, const minbox_points *points, mb_vec3 origin,
                                  const mb_frame *frame, const mb_inner_area *area,
                                  mb_polygon *polygon)
{
    mb_sites sites;
    minbox_status status =
        mb_cast_sites(job, points, origin, frame, area == NULL ? &mb_no_area : area, &sites);
    status = status < 0 || area == NULL ? status : mb_drop_inner_sites(job, &sites);
    status = status < 0 ? status : mb_wrap_sites(job, &sites, false, polygon);
    mb_release(job, sites.items);
    return status;
}

minbox_status mb_polygon_build(const mb_job *job, const minbox_points *points, mb_vec3 origin,
                               const mb_frame *frame, mb_polygon *polygon)
{
    /* With fewer points, a sample costs more than it saves. */
    const size_t least_to_sample = 400;
    *polygon = (mb_polygon){0};
    if (points->count < least_to_sample) {
        return hull_outside(job, points, origin, frame, &mb_no_area, polygon);
    }
    /* A sample of s leaves about n / s points per vertex of its hull, which this s balances. The
     * step is odd, so that it does not fall in step with the rows of a grid. */
    const size_t step = (size_t)(sqrt((double)points->count) / 3) | 1U;
    minbox_points sample = *points;
    sample.count = points->count / step;
    sample.point_stride *= step;
    MB_TRY(hull_outside(job, &sample, origin, frame, &mb_no_area, polygon));
    const mb_inner_area area = mb_area_within(polygon);
    const bool is_round = polygon->count > sample.count - sample.count / 8;
    mb_polygon_release(job, polygon);
    return hull_outside(job, points, origin, frame, is_round ? NULL : &area, polygon);
}

void mb_polygon_release(const mb_job *job, mb_polygon *polygon)
{
    mb_release(job, polygon->vertices);
    *polygon = (mb_polygon){0};
}
