/* A cavity is a closed shell that lies inside another and faces the other way. A shell inside a
 * cavity is a body again. To find what lies inside a shell, its triangles are crossed with vertical
 * lines through one point, the probe, of each other shell. */
#include "clusters/steps.h"

#include <stdlib.h>

typedef struct shell {
    mb_surface_sums sums;
    mb_bounds bounds;
    mb_vec3 probe;
    uint32_t root;
    size_t last_triangle;       /* the start of a chain through `earlier_triangles` */
    const struct shell *around; /* the smallest shell so far that holds it */
    bool is_cavity;
    bool is_odd[2]; /* the crossings below and above the probe, of the shell being tested */
} shell;

typedef struct nesting {
    const mb_surface *surface;
    shell *shells;
    size_t count, capacity;
    size_t *earlier_triangles; /* for each triangle, the one before it in its shell, or SIZE_MAX */
    uint32_t *of_root;         /* first each root's shell, and at last its body's root */

    /* The search in progress. */
    const shell *outer;
    mb_triangle triangle;
    mb_bounds region;
} nesting;

static minbox_status add_triangle(const mb_job *job, nesting *nest, size_t index, uint32_t root)
{
    const mb_triangle triangle = mb_surface_triangle(nest->surface, index);
    if (nest->of_root[root] == MINBOX_NO_GROUP) {
        shell *shells = mb_grow(job, nest->shells, &nest->capacity, nest->count + 1, sizeof(shell));
        if (shells == NULL) {
            return MINBOX_ERROR_MEMORY;
        }
        nest->shells = shells;
        nest->of_root[root] = (uint32_t)nest->count;
        shells[nest->count++] = (shell){.sums.origin = triangle.a,
                                        .bounds = mb_bounds_at(triangle.a),
                                        .probe = mb_triangle_centroid(&triangle),
                                        .root = root,
                                        .last_triangle = SIZE_MAX};
    }
    shell *own = &nest->shells[nest->of_root[root]];
    mb_surface_sums_add(&own->sums, &triangle);
    own->bounds = mb_bounds_with(
        mb_bounds_with(mb_bounds_with(own->bounds, triangle.a), triangle.b), triangle.c);
    nest->earlier_triangles[index] = own->last_triangle;
    own->last_triangle = index;
    return MINBOX_OK;
}

/* Drops the open shells. Returns whether those that are left face both ways. */
static bool keep_closed_shells(nesting *nest)
{
    size_t kept = 0;
    size_t inward = 0;
    for (size_t s = 0; s < nest->count; ++s) {
        if (mb_encloses_volume(&nest->shells[s].sums)) {
            inward += nest->shells[s].sums.volume < 0;
            nest->shells[kept++] = nest->shells[s];
        }
    }
    nest->count = kept;
    return inward > 0 && inward < kept;
}

static int larger_first(const void *a, const void *b)
{
    const shell *first = a;
    const shell *second = b;
    const double excess = fabs(first->sums.volume) - fabs(second->sums.volume);
    return excess > 0 || (excess == 0 && first->root < second->root) ? -1 : first != second;
}

/* Seen from above, does the edge cross the ray from p along x? The ends are put in order, so that
 * both triangles of an edge get the same answer and exactly one of them takes a point on it. */
static bool crosses_ray(mb_vec3 a, mb_vec3 b, mb_vec3 p)
{
    const mb_vec3 low = a.y < b.y ? a : b;
    const mb_vec3 high = a.y < b.y ? b : a;
    return low.y <= p.y && p.y < high.y &&
           (high.x - low.x) * (p.y - low.y) > (high.y - low.y) * (p.x - low.x);
}

static bool lies_above(const mb_triangle *t, mb_vec3 p)
{
    const bool is_above = t->a.z > p.z;
    if (is_above == (t->b.z > p.z) && is_above == (t->c.z > p.z)) {
        return is_above;
    }
    const mb_vec3 normal = mb_triangle_area_vector(t);
    return (mb_dot(normal, mb_sub(t->a, p)) > 0) == (normal.z > 0);
}

static bool meets_region(const void *context, const mb_bounds *bounds)
{
    return mb_bounds_squared_distance(&((const nesting *)context)->region, bounds) == 0;
}

static void count_crossing(void *context, uint32_t source)
{
    const nesting *nest = context;
    const mb_triangle *t = &nest->triangle;
    shell *inner = &nest->shells[source];
    const mb_vec3 p = inner->probe;
    if (inner > nest->outer &&
        (crosses_ray(t->a, t->b, p) ^ crosses_ray(t->b, t->c, p) ^ crosses_ray(t->c, t->a, p))) {
        inner->is_odd[lies_above(t, p)] ^= true;
    }
}

static void settle(void *context, uint32_t source)
{
    const nesting *nest = context;
    shell *inner = &nest->shells[source];
    const mb_bounds low = mb_bounds_at(inner->bounds.low);
    const mb_bounds high = mb_bounds_at(inner->bounds.high);
    if (inner->is_odd[0] && inner->is_odd[1] && meets_region(nest, &low) &&
        meets_region(nest, &high)) {
        inner->around = nest->outer;
    }
    inner->is_odd[0] = inner->is_odd[1] = false;
}

static void find_shells_inside(nesting *nest, const mb_point_tree *probes, const shell *outer)
{
    nest->outer = outer;
    for (size_t t = outer->last_triangle; t != SIZE_MAX; t = nest->earlier_triangles[t]) {
        const mb_triangle triangle = mb_surface_triangle(nest->surface, t);
        nest->triangle = triangle;
        nest->region =
            mb_bounds_with(mb_bounds_with(mb_bounds_at(triangle.a), triangle.b), triangle.c);
        nest->region.low.z = outer->bounds.low.z;
        nest->region.high.z = outer->bounds.high.z;
        mb_point_tree_search(probes, &(mb_tree_query){meets_region, count_crossing, nest});
    }
    nest->region = outer->bounds;
    mb_point_tree_search(probes, &(mb_tree_query){meets_region, settle, nest});
}

/* Shells are taken from the largest down, so each one's place is known when its turn comes. */
static minbox_status nest_shells(mb_job *job, nesting *nest, uint32_t *roots)
{
    qsort(nest->shells, nest->count, sizeof(shell), larger_first);
    minbox_points view = mb_vec3_points(&nest->shells->probe, nest->count);
    view.point_stride = sizeof(shell);
    mb_point_tree probes;
    const minbox_status status = mb_point_tree_build(job, &view, 1, &probes);
    for (uint32_t i = 0; i < nest->surface->points.count; ++i) {
        nest->of_root[i] = i;
    }
    for (size_t s = 0; s < nest->count && status == MINBOX_OK && mb_job_spend(job, 0, 1); ++s) {
        shell *own = &nest->shells[s];
        own->is_cavity = own->around != NULL && !own->around->is_cavity &&
                         (own->sums.volume < 0) != (own->around->sums.volume < 0);
        nest->of_root[own->root] = own->is_cavity ? own->around->root : own->root;
        find_shells_inside(nest, &probes, own);
    }
    for (size_t i = 0; i < nest->surface->points.count; ++i) {
        roots[i] = roots[i] == MINBOX_NO_GROUP ? MINBOX_NO_GROUP : nest->of_root[roots[i]];
    }
    mb_point_tree_release(job, &probes);
    return status;
}

static minbox_status join_cavities(mb_job *job, nesting *nest, uint32_t *roots)
{
    const mb_surface *surface = nest->surface;
    for (size_t i = 0; i < surface->points.count; ++i) {
        nest->of_root[i] = MINBOX_NO_GROUP;
    }
    for (size_t t = 0; t < surface->triangle_count; ++t) {
        MB_TRY(add_triangle(job, nest, t, roots[mb_surface_index(surface, t, 0)]));
    }
    return keep_closed_shells(nest) ? nest_shells(job, nest, roots) : MINBOX_OK;
}

minbox_status mb_join_cavities(mb_job *job, const mb_surface *surface, uint32_t *roots)
{
    nesting nest = {.surface = surface,
                    .earlier_triangles = mb_alloc(job, surface->triangle_count, sizeof(size_t)),
                    .of_root = mb_alloc(job, surface->points.count, sizeof(uint32_t))};
    const minbox_status status = nest.earlier_triangles == NULL || nest.of_root == NULL
                                     ? MINBOX_ERROR_MEMORY
                                     : join_cavities(job, &nest, roots);
    mb_release(job, nest.shells);
    mb_release(job, nest.of_root);
    mb_release(job, nest.earlier_triangles);
    return status;
}
