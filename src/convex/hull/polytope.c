/* From any points to a polytope of their rank. mesh.h describes the steps for a solid. */
#include "base/core/assert.h"
#include "convex/calipers2d/calipers2d.h"
#include "convex/hull/mesh.h"

/* The tolerance stays below this share of the thickness, so that a thin solid keeps its shape. */
static const double tolerance_per_thickness = 1.0 / 64;

/* Dropping vertices can show up a few more. A round can move the surface by three tolerances. */
enum { MOST_PRUNINGS = 3, TOLERANCES_PER_PRUNING = 3 };

/* How far centring and snapping can move a point, and its neighbour the other way. */
static const double grid_rounding = 4 * MB_EPSILON;

static double pruning_tolerance(const mb_polytope *polytope)
{
    const mb_span *span = &polytope->span;
    const double thickness = mb_min(span->extents[1], span->extents[span->rank - 1]);
    return mb_min(polytope->tolerance, thickness * polytope->scale * tolerance_per_thickness);
}

/* Leaves no triangles if the points prove to be flat. */
static minbox_status find_surface(const mb_job *job, mb_polytope *polytope, mb_mesh *mesh)
{
    mb_mesh_snap(mesh, &polytope->span);
    mesh->tolerance = pruning_tolerance(polytope);
    for (int prunings = 0;; ++prunings) {
        MB_TRY(mb_mesh_triangulate(job, mesh));
        polytope->origin = mesh->origin > polytope->origin ? mesh->origin : polytope->origin;
        MB_TRY(mb_mesh_find_patches(job, mesh));
        bool has_changed = false;
        if (mesh->triangle_count > 0 && prunings < MOST_PRUNINGS) {
            MB_TRY(mb_mesh_prune(job, mesh, &has_changed));
        }
        if (!has_changed) {
            return MINBOX_OK;
        }
        polytope->overhang += TOLERANCES_PER_PRUNING * mesh->tolerance;
        mb_mesh_release_triangles(job, mesh);
    }
}

/* Euler's formula holds, every vertex and face has three edges or more, and each edge joins two
 * vertices and separates two faces. */
static void assert_closed_surface(const mb_polytope *solid)
{
    MB_ASSERT(solid->vertex_count + solid->face_count == solid->edge_count + 2);
    MB_ASSERT(solid->neighbour_starts[solid->vertex_count] == 2 * solid->edge_count);
    MB_ASSERT(solid->face_starts[solid->face_count] == 2 * solid->edge_count);
    for (uint32_t v = 0; v < solid->vertex_count; ++v) {
        MB_ASSERT(solid->neighbour_starts[v + 1] >= solid->neighbour_starts[v] + 3);
    }
    for (uint32_t f = 0; f < solid->face_count; ++f) {
        MB_ASSERT(solid->face_starts[f + 1] >= solid->face_starts[f] + 3);
    }
    for (const mb_edge *edge = solid->edges; edge < solid->edges + solid->edge_count; ++edge) {
        MB_ASSERT(edge->vertices[0] != edge->vertices[1] && edge->faces[0] != edge->faces[1]);
    }
}

/* Lowers the rank instead if the points prove to be flat. */
static minbox_status build_solid(const mb_job *job, const minbox_points *points, mb_mesh *mesh,
                                 mb_polytope *polytope)
{
    mb_selection candidates;
    MB_TRY(mb_hull_candidates(job, points, MB_DROP_BOUNDARY, &candidates));
    const minbox_status status = mb_mesh_gather(job, points, &candidates, mesh);
    mb_release(job, candidates.indices);
    MB_TRY(status);
    MB_TRY(find_surface(job, polytope, mesh));
    if (mesh->triangle_count == 0) {
        polytope->span.rank = 2;
        return MINBOX_OK;
    }
    MB_TRY(mb_mesh_to_polytope(job, mesh, polytope));
    assert_closed_surface(polytope);
    return MINBOX_OK;
}

/* Vertices count on round the polygon. */
static mb_vec3 polygon_vertex(const mb_polygon *polygon, double scale, size_t index)
{
    const mb_vec2 vertex = polygon->vertices[index % polygon->count];
    return (mb_vec3){vertex.x * scale, vertex.y * scale, 0};
}

/* The last vertex up to `limit` whose chord from `start` passes within the tolerance of those
 * between. The farthest of them only moves forward. */
static size_t end_of_straight_run(const mb_polygon *polygon, const mb_polytope *polytope,
                                  size_t start, size_t limit)
{
    const double scale = polytope->scale;
    const mb_vec3 from = polygon_vertex(polygon, scale, start);
    size_t farthest = start + 1;
    for (size_t end = start + 2; end <= limit; ++end) {
        const mb_vec3 to = polygon_vertex(polygon, scale, end);
        double gap = 0;
        for (size_t i = farthest; i < end; ++i) {
            const double distance =
                mb_distance_to_segment(polygon_vertex(polygon, scale, i), from, to);
            if (distance < gap - grid_rounding) {
                break;
            }
            farthest = distance >= gap ? i : farthest;
            gap = mb_max(gap, distance);
        }
        if (gap > pruning_tolerance(polytope)) {
            return end - 1;
        }
    }
    return limit;
}

/* Starts at the vertex farthest from the centre, which cannot lie along a side. */
static void keep_corners(const mb_polygon *polygon, mb_polytope *polytope)
{
    size_t first = 0;
    double greatest = 0;
    for (size_t i = 0; i < polygon->count; ++i) {
        const double distance = mb_length(polygon_vertex(polygon, polytope->scale, i));
        first = distance > greatest ? i : first;
        greatest = mb_max(greatest, distance);
    }
    const size_t limit = first + polygon->count;
    for (size_t i = first; i < limit; i = end_of_straight_run(polygon, polytope, i, limit)) {
        polytope->sources[polytope->vertex_count++] = polygon->sources[i % polygon->count];
    }
    polytope->overhang += polytope->vertex_count < polygon->count ? polytope->tolerance : 0;
}

static minbox_status build_polygon(const mb_job *job, const minbox_points *points,
                                   mb_polytope *polytope)
{
    mb_polygon polygon;
    MB_TRY(mb_polygon_build(job, points, polytope->span.center, &polytope->span.frame, &polygon));
    polytope->sources = mb_alloc(job, polygon.count, sizeof *polytope->sources);
    if (polytope->sources != NULL) {
        keep_corners(&polygon, polytope);
    }
    mb_polygon_release(job, &polygon);
    return polytope->sources == NULL ? MINBOX_ERROR_MEMORY : MINBOX_OK;
}

/* A point, or the two ends of a line. */
static minbox_status build_segment(const mb_job *job, const minbox_points *points,
                                   mb_polytope *polytope)
{
    const mb_span *span = &polytope->span;
    polytope->sources = mb_alloc_zeroed(job, 2, sizeof *polytope->sources);
    if (polytope->sources == NULL) {
        return MINBOX_ERROR_MEMORY;
    }
    polytope->vertex_count = (uint32_t)span->rank + 1;
    if (span->rank == 1) {
        const mb_extremes ends = mb_scan_extremes(job, points, span->center, &span->frame);
        polytope->sources[0] = ends.lowest[0];
        polytope->sources[1] = ends.highest[0];
    }
    return MINBOX_OK;
}

static minbox_status build(const mb_job *job, const minbox_points *points, mb_polytope *polytope)
{
    const mb_span *span = &polytope->span;
    MB_TRY(mb_scan_span(job, points, &polytope->span));
    polytope->scale = mb_span_scale(span);
    polytope->overhang = grid_rounding;
    polytope->tolerance = MB_FLAT_THICKNESS * (span->largest_coordinate * polytope->scale);
    if (span->rank == 3) {
        mb_mesh mesh = {0};
        const minbox_status status = build_solid(job, points, &mesh, polytope);
        mb_mesh_release(job, &mesh);
        MB_TRY(status);
    }
    if (span->rank < 3) {
        MB_TRY(span->rank == 2 ? build_polygon(job, points, polytope)
                               : build_segment(job, points, polytope));
    }
    polytope->vertices = mb_alloc(job, polytope->vertex_count, sizeof *polytope->vertices);
    if (polytope->vertices == NULL) {
        return MINBOX_ERROR_MEMORY;
    }
    for (uint32_t v = 0; v < polytope->vertex_count; ++v) {
        const mb_vec3 point = mb_point(points, polytope->sources[v]);
        polytope->vertices[v] = mb_scale(mb_sub(point, span->center), polytope->scale);
    }
    return MINBOX_OK;
}

minbox_status mb_polytope_build(const mb_job *job, const minbox_points *points,
                                mb_polytope *polytope)
{
    *polytope = (mb_polytope){0};
    const minbox_status status = build(job, points, polytope);
    if (status != MINBOX_OK) {
        mb_polytope_release(job, polytope);
    }
    return status;
}

void mb_polytope_release(const mb_job *job, mb_polytope *polytope)
{
    mb_release(job, polytope->vertices);
    mb_release(job, polytope->sources);
    mb_release(job, polytope->neighbour_starts);
    mb_release(job, polytope->neighbours);
    mb_release(job, polytope->neighbour_edges);
    mb_release(job, polytope->edges);
    mb_release(job, polytope->face_starts);
    mb_release(job, polytope->face_vertices);
    mb_release(job, polytope->face_edges);
    mb_release(job, polytope->normals);
    *polytope = (mb_polytope){0};
}
