/* A shell that lies wholly inside the material of another is its cavity, and a shell inside a
 * cavity is a body again. Which way the triangles face is not used, since files often have that
 * wrong. To find what lies inside a shell, its triangles are crossed with vertical lines through a
 * few points, the probes, of each other shell. */
#include "parts/clusters/steps.h"

#include <stdlib.h>

/* Per shell. A pin that is pressed into a hole is inside the material but for its ends, and it is
 * very likely that one of this many probes lies on an end. */
enum { MOST_PROBES = 16 };

typedef struct shell {
    mb_bounds bounds;
    mb_surface_sums sums;
    uint64_t unpaired_edges; /* the exclusive or of the edges' hashes */
    size_t triangle_count;
    size_t last_triangle; /* the start of a chain through `earlier_triangles` */
    uint32_t root;
    const struct shell *around; /* the smallest shell so far that holds it */
    size_t probes_inside;       /* of the shell being tested */
    bool is_cavity;
} shell;

typedef struct probe {
    mb_vec3 at;
    shell *owner;
    bool is_odd[2]; /* the crossings below and above it, of the shell being tested */
} probe;

typedef struct nesting {
    const mb_surface *surface;
    shell *shells;
    size_t count, capacity;
    size_t *earlier_triangles; /* for each triangle, the one before it in its shell */
    uint32_t *of_root;         /* first each root's shell, and at last its body's root */
    probe *probes;
    mb_point_tree tree; /* of the probes */

    /* The search in progress. */
    const shell *outer;
    bool has_candidate;
    mb_placed_triangle triangle;
    mb_bounds region;
} nesting;

static mb_bounds bounds_with_triangle(mb_bounds bounds, const mb_placed_triangle *t)
{
    return mb_bounds_with(mb_bounds_with(mb_bounds_with(bounds, t->a), t->b), t->c);
}

static uint64_t edge_hash(uint64_t a, uint64_t b)
{
    return a == b ? 0 : mb_hash(a + b);
}

static minbox_status add_triangle(const mb_job *job, nesting *nest, size_t index, uint32_t root)
{
    const mb_placed_triangle triangle = mb_surface_triangle(nest->surface, index);
    if (nest->of_root[root] == MINBOX_NO_GROUP) {
        shell *shells = mb_grow(job, nest->shells, &nest->capacity, nest->count + 1, sizeof(shell));
        if (shells == NULL) {
            return MINBOX_ERROR_MEMORY;
        }
        nest->shells = shells;
        nest->of_root[root] = (uint32_t)nest->count;
        shells[nest->count++] =
            (shell){.bounds = mb_bounds_at(triangle.a), .sums.origin = triangle.a, .root = root};
    }
    shell *own = &nest->shells[nest->of_root[root]];
    const uint64_t a = mb_position_hash(triangle.a);
    const uint64_t b = mb_position_hash(triangle.b);
    const uint64_t c = mb_position_hash(triangle.c);
    own->unpaired_edges ^= edge_hash(a, b) ^ edge_hash(b, c) ^ edge_hash(c, a);
    own->bounds = bounds_with_triangle(own->bounds, &triangle);
    mb_surface_sums_add(&own->sums, &triangle);
    nest->earlier_triangles[index] = own->last_triangle;
    own->last_triangle = index;
    ++own->triangle_count;
    return MINBOX_OK;
}

/* The first test passes triangles that face any way, and the second a surface with cracks. */
static bool is_closed(const shell *own)
{
    return own->unpaired_edges == 0 || mb_encloses_volume(&own->sums);
}

static int larger_first(const void *a, const void *b)
{
    const shell *first = a;
    const shell *second = b;
    const double excess = mb_bounds_sides(&first->bounds).x - mb_bounds_sides(&second->bounds).x;
    return excess > 0 || (excess == 0 && first->root < second->root) ? -1 : first != second;
}

static size_t probe_count(const shell *own)
{
    return own->triangle_count < MOST_PROBES ? own->triangle_count : MOST_PROBES;
}

/* At the centroids of triangles that are drawn evenly, but in no regular pattern. */
static void place_probes(const nesting *nest, shell *own, probe *probes)
{
    size_t wanted = probe_count(own);
    size_t t = own->last_triangle;
    for (size_t left = own->triangle_count; wanted > 0; --left, t = nest->earlier_triangles[t]) {
        if ((mb_hash(left) >> 32) % left < wanted) {
            const mb_placed_triangle triangle = mb_surface_triangle(nest->surface, t);
            probes[--wanted] = (probe){.at = mb_triangle_centroid(&triangle), .owner = own};
        }
    }
}

static minbox_status index_probes(mb_job *job, nesting *nest)
{
    size_t count = 0;
    for (size_t s = 0; s < nest->count; ++s) {
        count += probe_count(&nest->shells[s]);
    }
    nest->probes = mb_alloc(job, count, sizeof(probe));
    if (nest->probes == NULL) {
        return MINBOX_ERROR_MEMORY;
    }
    for (size_t s = 0, placed = 0; s < nest->count; placed += probe_count(&nest->shells[s++])) {
        place_probes(nest, &nest->shells[s], nest->probes + placed);
    }
    minbox_points view = mb_vec3_points(&nest->probes->at, count);
    view.point_stride = sizeof(probe);
    return mb_point_tree_build(job, &view, 1, &nest->tree);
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

static bool lies_above(const mb_placed_triangle *t, mb_vec3 p)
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

static bool is_below(mb_vec3 a, mb_vec3 b)
{
    return a.x < b.x && a.y < b.y && a.z < b.z;
}

static bool is_candidate(const nesting *nest, const shell *inner)
{
    return is_below(nest->outer->bounds.low, inner->bounds.low) &&
           is_below(inner->bounds.high, nest->outer->bounds.high);
}

static void reset_probe(void *context, uint32_t source)
{
    nesting *nest = context;
    probe *own = &nest->probes[source];
    own->is_odd[0] = own->is_odd[1] = false;
    own->owner->probes_inside = 0;
    nest->has_candidate |= is_candidate(nest, own->owner);
}

static void count_crossing(void *context, uint32_t source)
{
    const nesting *nest = context;
    const mb_placed_triangle *t = &nest->triangle;
    probe *own = &nest->probes[source];
    const mb_vec3 p = own->at;
    if (crosses_ray(t->a, t->b, p) ^ crosses_ray(t->b, t->c, p) ^ crosses_ray(t->c, t->a, p)) {
        own->is_odd[lies_above(t, p)] ^= true;
    }
}

static void settle_probe(void *context, uint32_t source)
{
    const nesting *nest = context;
    const probe *own = &nest->probes[source];
    if (own->is_odd[0] && own->is_odd[1] && is_candidate(nest, own->owner) &&
        ++own->owner->probes_inside == probe_count(own->owner)) {
        own->owner->around = nest->outer;
    }
}

static void visit_probes(nesting *nest, mb_bounds region, void (*visit)(void *, uint32_t))
{
    nest->region = region;
    mb_point_tree_search(&nest->tree, &(mb_tree_query){meets_region, visit, nest});
}

static void find_shells_inside(nesting *nest, const shell *outer)
{
    nest->outer = outer;
    nest->has_candidate = false;
    visit_probes(nest, outer->bounds, reset_probe);
    if (!nest->has_candidate) {
        return;
    }
    size_t t = outer->last_triangle;
    for (size_t left = outer->triangle_count; left > 0; --left, t = nest->earlier_triangles[t]) {
        nest->triangle = mb_surface_triangle(nest->surface, t);
        mb_bounds column = bounds_with_triangle(mb_bounds_at(nest->triangle.a), &nest->triangle);
        column.low.z = outer->bounds.low.z;
        column.high.z = outer->bounds.high.z;
        visit_probes(nest, column, count_crossing);
    }
    visit_probes(nest, outer->bounds, settle_probe);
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
    if (nest->count < 2) {
        return MINBOX_OK;
    }
    /* From the largest down, so that each shell's place is known when its turn comes. */
    qsort(nest->shells, nest->count, sizeof(shell), larger_first);
    MB_TRY(index_probes(job, nest));
    for (size_t s = 0; s < nest->count; ++s) {
        shell *own = &nest->shells[s];
        own->is_cavity = own->around != NULL && !own->around->is_cavity;
        nest->of_root[own->root] = own->is_cavity ? own->around->root : own->root;
        if (is_closed(own) && mb_job_spend(job, 0, 1)) {
            find_shells_inside(nest, own);
        }
    }
    for (size_t i = 0; i < surface->points.count; ++i) {
        roots[i] = roots[i] == MINBOX_NO_GROUP ? MINBOX_NO_GROUP : nest->of_root[roots[i]];
    }
    return MINBOX_OK;
}

minbox_status mb_join_cavities(mb_job *job, const mb_surface *surface, uint32_t *roots)
{
    nesting nest = {.surface = surface,
                    .earlier_triangles = mb_alloc(job, surface->triangle_count, sizeof(size_t)),
                    .of_root = mb_alloc(job, surface->points.count, sizeof(uint32_t))};
    const minbox_status status = nest.earlier_triangles == NULL || nest.of_root == NULL
                                     ? MINBOX_ERROR_MEMORY
                                     : join_cavities(job, &nest, roots);
    mb_point_tree_release(job, &nest.tree);
    mb_release(job, nest.probes);
    mb_release(job, nest.shells);
    mb_release(job, nest.of_root);
    mb_release(job, nest.earlier_triangles);
    return status;
}
