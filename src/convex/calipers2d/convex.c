/* A polygon from the vertices of one that is convex already. They rise to the last site and fall
 * again, so one merge sorts them. */
#include "convex/calipers2d/calipers.h"
#include "convex/calipers2d/sites.h"

/* Returns false if they are not in that order. */
static bool merge_ring(const mb_sites *ring, mb_site *sorted)
{
    const mb_site *items = ring->items;
    const size_t last = ring->count - 1;
    size_t ahead = 0;
    for (size_t i = 1; i <= last; ++i) {
        ahead = mb_site_precedes(&items[i], &items[ahead]) ? i : ahead;
    }
    size_t behind = ahead == 0 ? last : ahead - 1;
    for (size_t i = 0; i <= last; ++i) {
        if (mb_site_precedes(&items[behind], &items[ahead])) {
            sorted[i] = items[behind];
            behind = behind == 0 ? last : behind - 1;
        } else {
            sorted[i] = items[ahead];
            ahead = ahead == last ? 0 : ahead + 1;
        }
        if (i > 0 && mb_site_precedes(&sorted[i], &sorted[i - 1])) {
            return false;
        }
    }
    return true;
}

typedef struct outline {
    double length, double_area;
} outline;

/* Adds an edge, whose ends are measured from one vertex of the outline. */
static void add_edge(outline *total, mb_vec2 from, mb_vec2 to)
{
    const mb_vec2 edge = mb_vec2_sub(to, from);
    total->length += sqrt(mb_vec2_dot(edge, edge));
    total->double_area += mb_vec2_cross(from, edge);
}

/* A closed path has its hull's length only if it runs once around it. Area shows a shallow dent
 * better than length does. `noise` is how far rounding can have moved a vertex. */
static bool follows_hull(const mb_sites *ring, const mb_polygon *hull, double noise)
{
    outline path = {0};
    outline around = {0};
    const mb_site *items = ring->items;
    for (size_t i = 0; i < ring->count; ++i) {
        add_edge(&path, mb_vec2_sub(items[i].at, items[0].at),
                 mb_vec2_sub(items[i + 1 == ring->count ? 0 : i + 1].at, items[0].at));
    }
    for (size_t i = 0; i < hull->count; ++i) {
        add_edge(&around, mb_polygon_chord(hull, 0, i),
                 mb_polygon_chord(hull, 0, mb_polygon_next(hull, i)));
    }
    const double count = (double)ring->count;
    const double summing_error = count * MB_EPSILON; /* relative: a rounding per term */
    return path.length <= around.length * (1 + summing_error) + count * noise &&
           fabs(path.double_area) >=
               around.double_area * (1 - summing_error) - 2 * noise * around.length;
}

static minbox_status wrap_ring(const mb_job *job, const mb_sites *ring, mb_polygon *polygon)
{
    mb_sites sorted = *ring;
    sorted.items = mb_alloc(job, ring->count, sizeof *ring->items);
    if (sorted.items == NULL) {
        return MINBOX_ERROR_MEMORY;
    }
    /* Rounding can disorder vertices along a side that is all but vertical. */
    const bool are_sorted = merge_ring(ring, sorted.items);
    if (!are_sorted) {
        memcpy(sorted.items, ring->items, ring->count * sizeof *ring->items);
    }
    const minbox_status status = mb_wrap_sites(job, &sorted, are_sorted, polygon);
    mb_release(job, sorted.items);
    return status;
}

minbox_status mb_polygon_from_convex(const mb_job *job, const minbox_points *vertices,
                                     mb_polygon *polygon)
{
    /* As a share of the largest coordinate: a few roundings of a vertex, in its own type. */
    const double noise = 8 * (vertices->scalar == MINBOX_F32 ? FLT_EPSILON : MB_EPSILON);
    const mb_frame unturned = mb_identity_frame();
    mb_sites ring;
    *polygon = (mb_polygon){0};
    minbox_status status =
        mb_cast_sites(job, vertices, (mb_vec3){0, 0, 0}, &unturned, &mb_no_area, &ring);
    status = status < 0 ? status : wrap_ring(job, &ring, polygon);
    if (status == MINBOX_OK && !follows_hull(&ring, polygon, noise)) {
        mb_polygon_release(job, polygon);
        status = MINBOX_ERROR_ARGUMENT;
    }
    mb_release(job, ring.items);
    return status;
}
