/* Which clusters are strays, and which of those a mesh's faces speak for. */
#include "parts/clusters/clusters.h"

/* A cluster is stray if the largest has more than this many times its points. The same ratio holds
 * for a body's area. */
enum { STRAY_RATIO = 100 };

typedef struct body {
    double area;
    bool has_staying_point;
} body;

void mb_mark_strays(size_t count, const uint32_t *roots, const uint32_t *sizes, bool *is_stray)
{
    uint32_t largest = 0;
    for (size_t i = 0; i < count; ++i) {
        largest = sizes[i] > largest ? sizes[i] : largest;
    }
    for (size_t i = 0; i < count; ++i) {
        is_stray[i] = sizes[roots[i]] <= (largest - 1) / STRAY_RATIO;
    }
}

/* `bodies` has zeros at each root. */
static void spare_bodies(const mb_surface *surface, const uint32_t *roots, body *bodies,
                         bool *is_stray)
{
    double largest_area = 0;
    for (size_t t = 0; t < surface->triangle_count; ++t) {
        const mb_placed_triangle triangle = mb_surface_triangle(surface, t);
        body *own = &bodies[roots[mb_surface_index(surface, t, 0)]];
        own->area += mb_length(mb_triangle_area_vector(&triangle));
        largest_area = mb_max(largest_area, own->area);
    }
    for (size_t i = 0; i < surface->points.count; ++i) {
        if (roots[i] != MINBOX_NO_GROUP && !is_stray[i]) {
            bodies[roots[i]].has_staying_point = true;
        }
    }
    for (size_t i = 0; i < surface->points.count; ++i) {
        if (roots[i] != MINBOX_NO_GROUP) {
            const body *own = &bodies[roots[i]];
            is_stray[i] &= !own->has_staying_point && STRAY_RATIO * own->area <= largest_area;
        }
    }
}

minbox_status mb_spare_bodies(mb_job *job, const mb_surface *surface, bool *is_stray)
{
    const size_t count = surface->points.count;
    uint32_t *roots = mb_alloc(job, count, sizeof *roots);
    body *bodies = mb_alloc_zeroed(job, count, sizeof *bodies);
    const minbox_status status =
        roots == NULL || bodies == NULL ? MINBOX_ERROR_MEMORY : mb_find_bodies(job, surface, roots);
    if (job->stopped != MINBOX_OK) {
        memset(is_stray, 0, count * sizeof *is_stray);
    } else if (status == MINBOX_OK) {
        spare_bodies(surface, roots, bodies, is_stray);
    }
    mb_release(job, bodies);
    mb_release(job, roots);
    return status;
}
