/* Strays are the points of clusters that have few positions in dense surroundings, and are no
 * sparse surface either. So a scan's distant wall stays, while repeats of one position and
 * scattered noise go, however many points they are. With a given gap, every point simply counts. */
#include "parts/clusters/steps.h"

/* A cluster is stray if the largest has more than this many times its dense positions. The same
 * ratio holds for a body's area. */
enum { STRAY_RATIO = 100 };

typedef struct tally {
    uint32_t positions, dense, on_surface;
} tally;

typedef struct body {
    double area;
    bool has_staying_point;
} body;

/* Some scattered points have flat neighbours by chance, but not most of a cluster's. */
static bool is_sparse_surface(tally cluster)
{
    return cluster.on_surface > MB_MOST_NEIGHBOURS && cluster.on_surface >= cluster.positions / 2;
}

/* `tallies` has zeros at each root. */
static void mark_small_clusters(size_t count, const uint32_t *roots, const uint8_t *surroundings,
                                tally *tallies, bool drops_singles, bool *is_stray)
{
    uint32_t largest = 1;
    for (size_t i = 0; i < count; ++i) {
        tally *own = &tallies[roots[i]];
        own->positions += surroundings[i] != MB_REPEAT;
        own->dense += surroundings[i] == MB_DENSE;
        own->on_surface += surroundings[i] == MB_SPARSE_SURFACE;
        largest = own->dense > largest ? own->dense : largest;
    }
    for (size_t i = 0; i < count; ++i) {
        const tally own = tallies[roots[i]];
        const bool is_single = drops_singles && own.dense == 1 && largest > 1;
        is_stray[i] =
            (own.dense <= (largest - 1) / STRAY_RATIO || is_single) && !is_sparse_surface(own);
    }
}

/* A mesh's vertices do not tell what is small or detached: a flat CAD part has few, far apart. So
 * this unmarks each body that has an unmarked point or a large area. `bodies` starts as zeros. */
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

minbox_status mb_find_strays(mb_job *job, const minbox_points *points, const mb_surface *mesh,
                             double *gap, bool *is_stray)
{
    const size_t count = points->count;
    const bool is_local = *gap == 0;
    const bool has_faces = mesh != NULL && mesh->triangle_count > 0;
    uint32_t *roots = mb_alloc(job, count, sizeof *roots);
    uint8_t *surroundings = mb_alloc(job, count, sizeof *surroundings);
    tally *tallies = mb_alloc_zeroed(job, count, sizeof *tallies);
    body *bodies = mb_alloc_zeroed(job, has_faces ? count : 0, sizeof *bodies);
    minbox_status status = MINBOX_ERROR_MEMORY;
    if (roots != NULL && surroundings != NULL && tallies != NULL && bodies != NULL) {
        status = mb_cluster_for_strays(job, points, gap, roots, surroundings);
    }
    if (status == MINBOX_OK && job->stopped == MINBOX_OK) {
        mark_small_clusters(count, roots, surroundings, tallies, is_local, is_stray);
        status = has_faces ? mb_find_bodies(job, mesh, roots) : MINBOX_OK;
    }
    if (job->stopped != MINBOX_OK) {
        memset(is_stray, 0, count * sizeof *is_stray);
    } else if (status == MINBOX_OK && has_faces) {
        spare_bodies(mesh, roots, bodies, is_stray);
    }
    mb_release(job, bodies);
    mb_release(job, tallies);
    mb_release(job, surroundings);
    mb_release(job, roots);
    return status;
}
