/* Building a sieve: the hull of its points, and their corners. */
#include "convex/hull/sieve.h"

static void add_apexes(mb_mesh *mesh, const mb_span *span)
{
    mb_vec3 sum = {0, 0, 0};
    const size_t count = sizeof span->extreme_points / sizeof *span->extreme_points;
    for (size_t i = 0; i < count; ++i) {
        sum = mb_add(sum, mb_sub(mesh->points[span->extreme_points[i]], span->center));
    }
    const mb_vec3 foot = mb_add_scaled(span->center, sum, 1 / (double)count);
    mesh->points[mesh->point_count++] = mb_add_scaled(foot, span->frame.axes[2], span->extents[1]);
    mesh->points[mesh->point_count++] = mb_add_scaled(foot, span->frame.axes[2], -span->extents[1]);
}

static void mark_unless_repeated(const minbox_points *points, const mb_mesh *mesh, uint32_t count,
                                 size_t point, bool *is_corner)
{
    const mb_vec3 position = mb_point(points, mesh->sources[point]);
    for (uint32_t other = 0; other < count && !is_corner[point]; ++other) {
        if (is_corner[other] &&
            mb_largest_magnitude(mb_sub(mb_point(points, mesh->sources[other]), position)) == 0) {
            return;
        }
    }
    is_corner[point] = true;
}

/* The mesh's vertices among the first `count` points, which leaves out the apexes. */
static minbox_status list_corners(const mb_job *job, const minbox_points *points, mb_sieve *sieve,
                                  uint32_t count)
{
    const mb_mesh *mesh = &sieve->mesh;
    const size_t extreme_count = sizeof sieve->span.extreme_points / sizeof(size_t);
    bool *is_corner = mb_alloc_zeroed(job, mesh->point_count, sizeof *is_corner);
    sieve->corners.indices =
        mb_alloc(job, mesh->triangle_count / 2 + 2 + extreme_count, sizeof(size_t));
    const bool has_memory = is_corner != NULL && sieve->corners.indices != NULL;
    if (has_memory) {
        for (size_t i = 0; i < 3 * (size_t)mesh->triangle_count; ++i) {
            is_corner[mesh->triangles[i / 3].corners[i % 3]] = true;
        }
        for (size_t i = 0; i < extreme_count; ++i) {
            /* One point is both ends of a range only where all the points tie. */
            const size_t *ends = sieve->span.extreme_points;
            if (ends[i] != ends[i ^ 1U] || sieve->span.rank == 0) {
                mark_unless_repeated(points, mesh, count, ends[i], is_corner);
            }
        }
        for (uint32_t point = 0; point < count; ++point) {
            if (is_corner[point]) {
                sieve->corners.indices[sieve->corners.count++] = mesh->sources[point];
            }
        }
    }
    mb_release(job, is_corner);
    return has_memory ? MINBOX_OK : MINBOX_ERROR_MEMORY;
}

/* Also sets the slab. It is measured from the span's centre, which is the table's origin. */
static minbox_status wrap_points(const mb_job *job, mb_sieve *sieve)
{
    mb_mesh *mesh = &sieve->mesh;
    if (sieve->span.rank == 2) {
        const minbox_points view = mb_vec3_points(mesh->points, mesh->point_count);
        const mb_extremes range =
            mb_scan_extremes(job, &view, sieve->span.center, &sieve->span.frame);
        sieve->table.is_flat = true;
        sieve->table.box_low = sieve->span.low;
        sieve->table.box_high = sieve->span.high;
        sieve->table.normal = sieve->span.frame.axes[2];
        sieve->table.low = range.low[2];
        sieve->table.high = range.high[2];
        add_apexes(mesh, &sieve->span);
    }
    mb_mesh_snap(mesh, &sieve->span);
    return mb_mesh_triangulate(job, mesh);
}

static minbox_status build(const mb_job *job, const minbox_points *points,
                           const mb_selection *chosen, uint64_t workload, mb_sieve *sieve)
{
    MB_TRY(mb_mesh_gather(job, points, chosen, &sieve->mesh));
    const uint32_t count = sieve->mesh.point_count;
    if (count == 0) {
        return MINBOX_OK;
    }
    const minbox_points view = mb_vec3_points(sieve->mesh.points, count);
    MB_TRY(mb_scan_span(job, &view, &sieve->span));
    if (sieve->span.rank >= 2) {
        MB_TRY(wrap_points(job, sieve));
    }
    MB_TRY(list_corners(job, points, sieve, count));
    const int least_rank = sieve->dropping == MB_DROP_INTERIOR ? 3 : 2;
    return sieve->span.rank >= least_rank && sieve->mesh.triangle_count > 0
               ? mb_sieve_tabulate(job, sieve, workload)
               : MINBOX_OK;
}

minbox_status mb_sieve_build(const mb_job *job, mb_job *cancellable, const minbox_points *points,
                             const mb_selection *chosen, mb_dropping dropping, uint64_t workload,
                             mb_sieve **sieve)
{
    *sieve = mb_alloc_zeroed(job, 1, sizeof **sieve);
    if (*sieve == NULL) {
        return MINBOX_ERROR_MEMORY;
    }
    (*sieve)->dropping = dropping;
    (*sieve)->mesh.cancellable = cancellable;
    const minbox_status status = build(job, points, chosen, workload, *sieve);
    if (status != MINBOX_OK) {
        mb_sieve_release(job, *sieve);
        *sieve = NULL;
    }
    return status;
}

void mb_sieve_release(const mb_job *job, mb_sieve *sieve)
{
    if (sieve != NULL) {
        mb_mesh_release(job, &sieve->mesh);
        mb_release(job, sieve->corners.indices);
        mb_release(job, sieve->table.planes);
        mb_release(job, sieve->cell_triangles);
        mb_release(job, sieve);
    }
}

const mb_selection *mb_sieve_corners(const mb_sieve *sieve)
{
    return &sieve->corners;
}
