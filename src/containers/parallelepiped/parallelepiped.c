/* An affine map takes the least parallelepiped to the least, so the points are first stretched to
 * fill a cube. Every later step is then well conditioned, however thin they were. */
#include "containers/parallelepiped/parallelepiped.h"

#include "base/scan/axial.h"
#include "containers/parallelepiped/steps.h"
#include "convex/calipers2d/calipers2d.h"

/* As a share of the points' diagonal: how far centring and turning can move one. */
static const double turning_error = 3 * MB_EPSILON;

/* In the hull's tolerances: what its faces and the support queries can add to a width. */
static const double tolerances_per_width = 4;

typedef struct stretch {
    mb_local_units units;
    mb_frame rows;   /* take local coordinates to the cube's */
    double volume;   /* of the cube, in local units */
    double rounding; /* of a point, in the cube's units */
} stretch;

static stretch stretch_of(const mb_span *span)
{
    stretch map = {.units = {span->center, mb_span_scale(span)}, .volume = 1};
    const double diagonal = mb_length(mb_scale(mb_sub(span->high, span->low), map.units.scale));
    for (int i = 0; i < 3; ++i) {
        const double extent = span->extents[i] * map.units.scale;
        map.rows.axes[i] = mb_scale(span->frame.axes[i], 1 / extent);
        map.volume *= extent;
        map.rounding += turning_error * diagonal / extent;
    }
    return map;
}

static minbox_status build_stretched_hull(const mb_job *job, const minbox_points *points,
                                          const stretch *map, mb_polytope *polytope)
{
    mb_selection outer;
    MB_TRY(mb_hull_candidates(job, points, MB_DROP_BOUNDARY, &outer));
    mb_vec3 *stretched = mb_alloc(job, outer.count, sizeof *stretched);
    minbox_status status = MINBOX_ERROR_MEMORY;
    if (stretched != NULL) {
        /* Measuring from a point of the set keeps the cube near the origin. */
        const mb_local_units units = {mb_point(points, 0), map->units.scale};
        for (size_t k = 0; k < outer.count; ++k) {
            const mb_vec3 local = mb_to_local(&units, mb_point(points, outer.indices[k]));
            stretched[k] = mb_to_frame(&map->rows, local);
        }
        const minbox_points view = mb_vec3_points(stretched, outer.count);
        status = mb_polytope_build(job, &view, polytope);
    }
    mb_release(job, stretched);
    mb_release(job, outer.indices);
    return status;
}

static double narrowest_of(const mb_slab_list *list)
{
    double longest = 0;
    for (size_t k = 0; k < list->count; ++k) {
        longest = mb_max(longest, mb_length(list->vectors[k]));
    }
    return 1 / longest;
}

/* An incomplete list proves nothing, which leaves the hull's volume as a bound. */
static minbox_status search_hull(mb_job *job, const mb_polytope *polytope, const stretch *map,
                                 mb_slab_list *list, mb_three_slabs *slabs)
{
    double least = 0;
    double area = 0;
    mb_polytope_measure(polytope, &least, &area);
    /* A convex body holds a ball of at least this radius. */
    double narrowest = least / area;
    MB_TRY(mb_list_slabs(job, polytope, list));
    if (list->count >= 3) {
        const bool is_complete = job->stopped == MINBOX_OK;
        narrowest = is_complete ? narrowest_of(list) : narrowest;
        mb_frame best;
        double determinant = 0;
        MB_TRY(mb_largest_determinant(job, list, &best, &determinant));
        for (int i = 0; i < 3; ++i) {
            slabs->normals.axes[i] = mb_unit(mb_from_frame(&map->rows, best.axes[i]));
        }
        least = is_complete ? mb_max(1 / determinant, least) : least;
    }
    const double width_error =
        2 * map->rounding * polytope->scale + tolerances_per_width * polytope->tolerance;
    least *= mb_max(1 - 3 * width_error / narrowest - 2 * MB_TIED_DETERMINANT, 0);
    slabs->lower_bound = mb_unscaled_bound(
        mb_unscaled_bound(least, 3, polytope->scale) * map->volume, 3, map->units.scale);
    slabs->converged = job->stopped == MINBOX_OK;
    return MINBOX_OK;
}

static minbox_status fit_flat(const mb_job *job, const minbox_points *points, const mb_span *span,
                              mb_frame *normals)
{
    mb_polygon polygon;
    MB_TRY(mb_polygon_build(job, points, span->center, &span->frame, &polygon));
    mb_vec2 sides[2] = {{1, 0}, {0, 1}};
    double area = 0;
    const minbox_status status =
        polygon.count < 3 ? MINBOX_OK : mb_polygon_parallelogram(job, &polygon, sides, &area);
    mb_polygon_release(job, &polygon);
    for (int i = 0; i < 2; ++i) {
        normals->axes[i] = mb_from_frame(&span->frame, (mb_vec3){sides[i].x, sides[i].y, 0});
    }
    return status;
}

minbox_status mb_least_parallelepiped(mb_job *job, const minbox_points *points, const mb_span *span,
                                      mb_three_slabs *slabs)
{
    *slabs = (mb_three_slabs){span->frame, 0, true};
    if (span->rank < 3) {
        return span->rank == 2 ? fit_flat(job, points, span, &slabs->normals) : MINBOX_OK;
    }
    const stretch map = stretch_of(span);
    mb_polytope polytope = {0};
    mb_slab_list list = {0};
    minbox_status status = build_stretched_hull(job, points, &map, &polytope);
    if (status == MINBOX_OK) {
        status = polytope.span.rank == 3 ? search_hull(job, &polytope, &map, &list, slabs)
                                         : fit_flat(job, points, span, &slabs->normals);
    }
    mb_release(job, list.vectors);
    mb_polytope_release(job, &polytope);
    return status;
}
