/* The one file that includes Qhull (Barber, Dobkin and Huhdanpaa, 1996), which builds every hull.
 *
 * Left to itself, it merges facets that rounding cannot tell apart. That is quadratic on a large
 * flat face and at a cone's apex, so merging is off, and the points are joggled instead. Qhull's
 * own joggle moves them every way, which folds the triangles between collinear points once they
 * move back. This one keeps each point on its ray from the hub, so moving back leaves only dents,
 * and flips can mend those. */
#define _POSIX_C_SOURCE 200809L /* for fmemopen() */
#include "convex/hull/star.h"

#include <libqhull_r/qhull_ra.h>

/* As shares of a ray's length. The least is about Qhull's own joggle. A thin shape needs more, to
 * drown the rounding that stretching it magnifies. */
static const double least_joggle = 0x1p-34;
static const double joggle_per_aspect = 0x1p12 * MB_EPSILON;
static const double most_joggle = 0x1p-12;

/* Long rays grow by this many joggles more than short ones. That hollows flat faces and straight
 * edges, so that the points within them do not become vertices. */
static const double outward_bias = 128;

/* Each sweep over the facets takes those with this many times fewer points than the one before. */
enum { REFINEMENT = 8 };

static void prepare_points(const mb_star *star, const mb_mesh *mesh, double *coordinates)
{
    const double joggle =
        mb_min(mb_max(joggle_per_aspect * star->aspect, least_joggle), most_joggle);
    uint64_t random = 1;
    for (uint32_t point = 0; point < mesh->point_count; ++point) {
        const mb_vec3 ray = mb_star_ray(star, mesh->points[point]);
        const double growth = joggle * (mb_next_share(&random) + outward_bias * mb_dot(ray, ray));
        mb_vec3_store(mb_scale(ray, 1 + growth), &coordinates[3 * (size_t)point]);
    }
}

static mb_triangle read_facet(qhT *qh, const facetT *facet, const mb_mesh *mesh)
{
    /* Qhull's neighbour i lies opposite its vertex i. */
    const int order[3] = {facet->toporient ? 1 : 0, facet->toporient ? 0 : 1, 2};
    mb_triangle triangle;
    for (uint32_t k = 0; k < 3; ++k) {
        const vertexT *vertex = SETelem_(facet->vertices, order[k]);
        const facetT *opposite = SETelem_(facet->neighbors, order[k]);
        triangle.corners[k] = (uint32_t)qh_pointid(qh, vertex->point);
        triangle.neighbours[mb_next_corner(k)] = opposite->visitid;
    }
    triangle.normal = mb_corner_normal(mesh->points, triangle.corners);
    return triangle;
}

/* Calls nothing in Qhull that can fail, since an error would now end the process. */
static minbox_status read_hull(const mb_job *job, qhT *qh, mb_mesh *mesh)
{
    uint32_t count = 0;
    for (facetT *facet = qh->facet_list; facet->next != NULL; facet = facet->next) {
        facet->visitid = count++;
    }
    mesh->triangles = mb_alloc(job, count, sizeof *mesh->triangles);
    if (mesh->triangles == NULL) {
        return MINBOX_ERROR_MEMORY;
    }
    for (const facetT *facet = qh->facet_list; facet->next != NULL; facet = facet->next) {
        mesh->triangles[mesh->triangle_count++] = read_facet(qh, facet, mesh);
    }
    return MINBOX_OK;
}

/* Adds the farthest point of each facet that has at least so many outside it, new facets too.
 * Returns false after a cancellation. */
static bool refine_facets(qhT *qh, int least_outside, mb_job *cancellable)
{
    qh->facet_next = qh->facet_list;
    while (qh->facet_next != qh->facet_tail) {
        facetT *facet = qh->facet_next;
        if (qh_setsize(qh, facet->outsideset) < least_outside) {
            qh->facet_next = facet->next;
            continue;
        }
        pointT *farthest = qh_nextfurthest(qh, &facet);
        if (farthest != NULL) {
            --qh->num_outside;
            (void)qh_addpoint(qh, farthest, facet, False);
            if (qh->vertex_id % MB_VERTICES_PER_POLL == 0 && mb_poll_cancellation(cancellable)) {
                return false;
            }
        }
    }
    return true;
}

/* Qhull's own loop sends a facet to the back of its queue whenever a neighbour replaces it. One rim
 * of a cylinder can so wait until the other is done, and each of its points then replaces a fan of
 * thousands of triangles. Taking the fullest facets first refines the hull evenly. */
static bool add_points(qhT *qh, mb_job *cancellable)
{
    for (int least_outside = qh->num_points / REFINEMENT; least_outside > 1;
         least_outside /= REFINEMENT) {
        if (!refine_facets(qh, least_outside, cancellable)) {
            return false;
        }
    }
    return refine_facets(qh, 1, cancellable);
}

/* Any failure but a lack of memory leaves no triangles. Our exact check follows, so Qhull's is left
 * out. */
static minbox_status build_hull(const mb_job *job, qhT *qh, double *coordinates, mb_mesh *mesh)
{
    /* Do not merge (Q0), keep inner points (Q8) or warn (Pp). */
    char command[] = "qhull Q0 Q8 Pp";
    switch (setjmp(qh->errexit)) {
    case qh_ERRnone:
        break;
    case qh_ERRmem:
        return MINBOX_ERROR_MEMORY;
    default:
        return MINBOX_OK;
    }
    qh->NOerrexit = False;
    qh_initflags(qh, command);
    qh_init_B(qh, coordinates, (int)mesh->point_count, 3, False);
    qh_initbuild(qh);
    const bool is_complete = add_points(qh, mesh->cancellable);
    qh->NOerrexit = True;
    return is_complete ? read_hull(job, qh, mesh) : MINBOX_OK;
}

static minbox_status run_qhull(const mb_job *job, FILE *sink, double *coordinates, mb_mesh *mesh)
{
    qhT qh;
    qh_init_A(&qh, NULL, NULL, sink, 0, NULL);
    const minbox_status status = build_hull(job, &qh, coordinates, mesh);
    int blocks_left = 0;
    int bytes_left = 0;
    qh_freeqhull(&qh, !qh_ALL);
    qh_memfreeshort(&qh, &blocks_left, &bytes_left);
    return status;
}

/* Qhull prints its errors, and takes a NULL stream to mean standard error. This stream needs no
 * file system: a jail may lack /dev/null, and a busy server may have no descriptor left. */
static FILE *open_sink(void)
{
#if defined(_WIN32)
    return fopen("NUL", "w");
#else
    return fmemopen(NULL, 1, "w+");
#endif
}

/* Another series of Qhull than that of our headers lays its structs out differently. Qhull's own
 * check would end the program. A Windows DLL does not export the version as data. */
static bool is_expected_qhull(void)
{
#if defined(_WIN32)
    return true;
#else
    static const char expected[] = "qhull_r " MB_QHULL_SERIES ".";
    return strncmp(qh_version2, expected, sizeof expected - 1) == 0;
#endif
}

minbox_status mb_mesh_by_qhull(const mb_job *job, const mb_star *star, mb_mesh *mesh)
{
    if (!is_expected_qhull()) {
        return MINBOX_ERROR_UNSUPPORTED;
    }
    double *coordinates = mb_alloc(job, mesh->point_count, 3 * sizeof *coordinates);
    if (coordinates == NULL) {
        return MINBOX_ERROR_MEMORY;
    }
    minbox_status status = MINBOX_ERROR_MEMORY;
    FILE *sink = open_sink();
    if (sink != NULL) {
        prepare_points(star, mesh, coordinates);
        status = run_qhull(job, sink, coordinates, mesh);
        (void)fclose(sink);
    }
    mb_release(job, coordinates);
    return status;
}
