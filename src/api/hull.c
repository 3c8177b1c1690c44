/* The convex hull as indices, and the planes behind its `contains` test. */
#include "convex/hull/hull.h"
#include "api/call.h"

/* The rounding of a point's height above a plane, for points and normals of size 1. */
static const double height_rounding = 8 * MB_EPSILON;

typedef struct half_space {
    mb_vec3 normal;
    double offset;
} half_space;

/* One block holds the public struct, the data for `contains`, and the arrays of indices. `contains`
 * also tests a box along `frame`. That is the whole test for a point or a line, and it keeps the
 * planes' tolerance from admitting points beyond the rim of a plate or the tip of a needle. */
typedef struct hull_block {
    minbox_hull hull;
    mb_vec3 center;
    mb_frame frame;
    mb_extremes box;
    double scale;
    size_t plane_count;
    half_space planes[]; /* in the frame's coordinates, times the scale */
} hull_block;

/* Repeats the arithmetic of mb_scan_extremes(). */
static mb_vec3 along_frame(const hull_block *block, mb_vec3 point)
{
    return mb_to_frame(&block->frame, mb_sub(point, block->center));
}

static mb_vec3 plane_coordinates(const hull_block *block, const minbox_points *points, size_t index)
{
    return mb_scale(along_frame(block, mb_point(points, index)), block->scale);
}

static void fit_planes(hull_block *block, const minbox_points *points, const mb_polytope *polytope)
{
    const minbox_hull *hull = &block->hull;
    const double slack = polytope->overhang + height_rounding + 8 * (DBL_TRUE_MIN * block->scale);
    for (size_t i = 0; i < block->plane_count; ++i) {
        half_space *plane = &block->planes[i];
        if (polytope->span.rank == 2) {
            const size_t next = (i + 1) % hull->vertex_count;
            const mb_vec3 start = plane_coordinates(block, points, hull->vertices[i]);
            const mb_vec3 end = plane_coordinates(block, points, hull->vertices[next]);
            plane->normal = mb_unit((mb_vec3){end.y - start.y, start.x - end.x, 0});
            plane->offset = mb_dot(plane->normal, start) + slack;
            continue;
        }
        plane->normal = mb_to_frame(&block->frame, polytope->normals[i]);
        plane->offset = -HUGE_VAL;
        for (size_t k = hull->face_starts[i]; k < hull->face_starts[i + 1]; ++k) {
            const mb_vec3 corner = plane_coordinates(block, points, hull->face_vertices[k]);
            plane->offset = mb_max(plane->offset, mb_dot(plane->normal, corner) + slack);
        }
    }
}

/* With the indices of call->points. A flat hull's face shares the array of the vertices. */
static void write_indices(const mb_polytope *polytope, size_t *indices, minbox_hull *hull)
{
    size_t *corners = indices + polytope->vertex_count;
    size_t *starts = corners + 2 * (size_t)polytope->edge_count;
    *hull = (minbox_hull){.vertex_count = polytope->vertex_count,
                          .vertices = indices,
                          .face_count = polytope->face_count,
                          .face_starts = starts,
                          .face_vertices = polytope->span.rank == 3 ? corners : indices};
    memcpy(indices, polytope->sources, polytope->vertex_count * sizeof *indices);
    for (size_t k = 0; k < 2 * (size_t)polytope->edge_count; ++k) {
        corners[k] = polytope->sources[polytope->face_vertices[k]];
    }
    for (size_t f = 1; f <= polytope->face_count; ++f) {
        starts[f] = polytope->face_starts[f];
    }
    if (polytope->span.rank == 2) {
        hull->face_count = 1;
        starts[1] = polytope->vertex_count;
    }
}

static minbox_hull *make_hull(const mb_call *call, const mb_polytope *polytope)
{
    const mb_span *span = &polytope->span;
    const size_t plane_count = span->rank == 2 ? polytope->vertex_count : polytope->face_count;
    const size_t index_count = polytope->vertex_count + 2 * (size_t)polytope->edge_count;
    hull_block *block =
        mb_alloc_result(&call->job, sizeof *block + plane_count * sizeof(half_space) +
                                        (index_count + polytope->face_count + 2) * sizeof(size_t));
    if (block == NULL) {
        return NULL;
    }
    block->center = span->center;
    block->frame = span->frame;
    block->box = mb_scan_extremes(&call->job, &call->points, span->center, &span->frame);
    block->scale = polytope->scale;
    block->plane_count = plane_count;
    size_t *indices = (size_t *)(void *)(block->planes + plane_count);
    write_indices(polytope, indices, &block->hull);
    block->hull.dimension = call->points.dimension;
    double volume = 0;
    double area = 0;
    mb_polytope_measure(polytope, &volume, &area);
    block->hull.volume = volume / block->scale / block->scale / block->scale;
    block->hull.area = area / block->scale / block->scale;
    fit_planes(block, &call->points, polytope);
    for (size_t k = 0; k < index_count; ++k) {
        indices[k] = mb_call_index(call, indices[k]);
    }
    return &block->hull;
}

static minbox_status find_hull(mb_call *call, void *context)
{
    MB_TRY(mb_call_require(call, 2, 3, 0));
    mb_polytope polytope;
    MB_TRY(mb_polytope_build(&call->job, &call->points, &polytope));
    minbox_hull *hull = make_hull(call, &polytope);
    const int rank = polytope.span.rank;
    mb_polytope_release(&call->job, &polytope);
    if (hull == NULL) {
        return MINBOX_ERROR_MEMORY;
    }
    mb_call_report_exact(call, call->points.dimension == 2 ? hull->area : hull->volume, rank);
    *(minbox_hull **)context = hull;
    return MINBOX_OK;
}

minbox_status minbox_convex_hull(const minbox_points *points, const minbox_options *options,
                                 minbox_hull **hull, minbox_report *report)
{
    MB_TRY(MB_CLEAR_RESULT(hull));
    return mb_call_run(points, options, report, find_hull, (void *)hull);
}

static bool hull_contains(const minbox_hull *hull, const double *point)
{
    const hull_block *block = (const hull_block *)hull;
    const mb_vec3 along =
        along_frame(block, (mb_vec3){point[0], point[1], hull->dimension == 3 ? point[2] : 0});
    bool is_inside = true;
    for (int k = 0; k < 3; ++k) {
        is_inside &= mb_component(along, k) >= block->box.low[k] &&
                     mb_component(along, k) <= block->box.high[k];
    }
    const mb_vec3 scaled = mb_scale(along, block->scale);
    for (size_t i = 0; is_inside && i < block->plane_count; ++i) {
        is_inside = mb_dot(block->planes[i].normal, scaled) <= block->planes[i].offset;
    }
    return is_inside;
}

bool minbox_hull_contains(const minbox_hull *hull, const double *point)
{
    MB_RETURN_IN_DEFAULT_MODE(bool, hull_contains(hull, point));
}
