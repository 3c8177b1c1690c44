/* A shell that lies wholly inside the material of another is its cavity, and a shell inside a
 * cavity is a body again. Which way the triangles face is not used, since files often have that
 * wrong.
 *
 * The shells take turns from the smallest up, and each claims those inside it that are still free.
 * Its candidates come from a tree of one point for each shell, searched with its oriented box. So
 * neither the inner ones of many nested shells, nor the neighbours of a tilted rod, are looked at.
 * Its triangles are then crossed with vertical lines through a few points, the probes, of each. */
#include "parts/clusters/moments.h"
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
    uint32_t label;
    mb_vec3 corner;             /* any one of its vertices */
    const struct shell *around; /* the smallest shell that holds it */
    size_t probes_inside;       /* of the shell being tested */
    bool is_cavity;
} shell;

typedef struct probe {
    mb_vec3 at;
    shell *owner;
    bool is_odd[2]; /* the crossings below and above it, of the shell being tested */
} probe;

typedef struct nesting {
    mb_job *job;
    const mb_surface *surface;
    shell *shells;
    size_t count, capacity;
    size_t *earlier_triangles; /* for each triangle, the one before it in its shell */
    mb_point_tree corners;     /* of the shells */
    bool *is_claimed;          /* for each node of that tree: all its shells are known to be */

    /* The search in progress. */
    const shell *outer;
    mb_frame axes;     /* the outer shell's principal axes */
    mb_bounds in_axes; /* and its bounds along them */
    probe *probes;     /* of its candidates */
    size_t probe_count, probe_capacity;
    mb_placed_triangle triangle;
    mb_bounds column; /* above and below that triangle */
} nesting;

static mb_bounds bounds_with_triangle(mb_bounds bounds, const mb_placed_triangle *t)
{
    return mb_bounds_with(mb_bounds_with(mb_bounds_with(bounds, t->a), t->b), t->c);
}

static uint64_t edge_hash(uint64_t a, uint64_t b)
{
    return a == b ? 0 : mb_hash(a + b);
}

/* `shell_of` has the index of each label's shell, once it has one. */
static minbox_status add_triangle(nesting *nest, size_t index, uint32_t label, uint32_t *shell_of)
{
    const mb_placed_triangle triangle = mb_surface_triangle(nest->surface, index);
    if (shell_of[label] == MINBOX_NO_GROUP) {
        MB_TRY_GROW(nest->job, nest->shells, nest->capacity, nest->count + 1);
        shell_of[label] = (uint32_t)nest->count;
        nest->shells[nest->count++] = (shell){.bounds = mb_bounds_at(triangle.a),
                                              .sums.origin = triangle.a,
                                              .label = label,
                                              .corner = triangle.a};
    }
    shell *own = &nest->shells[shell_of[label]];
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

static int smaller_first(const void *a, const void *b)
{
    const shell *first = a;
    const shell *second = b;
    const double excess = mb_bounds_sides(&first->bounds).x - mb_bounds_sides(&second->bounds).x;
    return excess < 0 || (excess == 0 && first->label < second->label) ? -1 : first != second;
}

static size_t probe_count(const shell *own)
{
    return own->triangle_count < MOST_PROBES ? own->triangle_count : MOST_PROBES;
}

/* At the centroids of triangles that are drawn evenly, but in no regular pattern. */
static minbox_status add_probes(nesting *nest, shell *own)
{
    size_t wanted = probe_count(own);
    MB_TRY_GROW(nest->job, nest->probes, nest->probe_capacity, nest->probe_count + wanted);
    own->probes_inside = 0;
    size_t t = own->last_triangle;
    for (size_t left = own->triangle_count; wanted > 0; --left, t = nest->earlier_triangles[t]) {
        if ((mb_hash(left) >> 32) % left < wanted) {
            const mb_placed_triangle triangle = mb_surface_triangle(nest->surface, t);
            nest->probes[nest->probe_count++] =
                (probe){.at = mb_triangle_centroid(&triangle), .owner = own};
            --wanted;
        }
    }
    return MINBOX_OK;
}

static void fit_oriented_box(nesting *nest)
{
    const shell *outer = nest->outer;
    mb_moments moments = {0};
    size_t t = outer->last_triangle;
    for (size_t left = outer->triangle_count; left > 0; --left, t = nest->earlier_triangles[t]) {
        const mb_placed_triangle triangle = mb_surface_triangle(nest->surface, t);
        mb_moments_add(&moments, mb_sub(mb_triangle_centroid(&triangle), outer->corner));
    }
    const mb_frame axes = nest->axes = mb_moments_axes(&moments);
    nest->in_axes = mb_bounds_at(mb_to_frame(&axes, outer->corner));
    t = outer->last_triangle;
    for (size_t left = outer->triangle_count; left > 0; --left, t = nest->earlier_triangles[t]) {
        const mb_placed_triangle own = mb_surface_triangle(nest->surface, t);
        const mb_placed_triangle turned = {mb_to_frame(&axes, own.a), mb_to_frame(&axes, own.b),
                                           mb_to_frame(&axes, own.c)};
        nest->in_axes = bounds_with_triangle(nest->in_axes, &turned);
    }
    /* In the surface's units, in which no coordinate is above 1. */
    const double rounding = 16 * MB_EPSILON;
    nest->in_axes = mb_widen_bounds(nest->in_axes, rounding);
}

/* May the bounds reach into both boxes of the outer shell? */
static bool meets_outer(const nesting *nest, const mb_bounds *bounds)
{
    const mb_vec3 half = mb_scale(mb_bounds_sides(bounds), 0.5);
    const mb_vec3 center = mb_to_frame(&nest->axes, mb_add(bounds->low, half));
    for (int k = 0; k < 3; ++k) {
        const mb_vec3 axis = nest->axes.axes[k];
        const double radius = mb_dot((mb_vec3){fabs(axis.x), fabs(axis.y), fabs(axis.z)}, half);
        if (mb_component(center, k) + radius < mb_component(nest->in_axes.low, k) ||
            mb_component(center, k) - radius > mb_component(nest->in_axes.high, k)) {
            return false;
        }
    }
    return mb_bounds_squared_distance(&nest->outer->bounds, bounds) == 0;
}

static bool is_below(mb_vec3 a, mb_vec3 b)
{
    return a.x < b.x && a.y < b.y && a.z < b.z;
}

/* The tests that need only the tree come first, since the shells lie scattered in memory. */
static bool is_candidate(const nesting *nest, const mb_tree_point *corner)
{
    const shell *inner = &nest->shells[corner->source];
    const mb_vec3 turned = mb_to_frame(&nest->axes, corner->at);
    return inner < nest->outer && is_below(nest->in_axes.low, turned) &&
           is_below(turned, nest->in_axes.high) &&
           is_below(nest->outer->bounds.low, inner->bounds.low) &&
           is_below(inner->bounds.high, nest->outer->bounds.high);
}

static minbox_status gather_candidates(nesting *nest, size_t index)
{
    const mb_tree_node *node = &nest->corners.nodes[index];
    if (nest->is_claimed[index] || !meets_outer(nest, &node->bounds)) {
        return MINBOX_OK;
    }
    if (node->children != 0) {
        MB_TRY(gather_candidates(nest, node->children));
        MB_TRY(gather_candidates(nest, node->children + 1));
        nest->is_claimed[index] =
            nest->is_claimed[node->children] && nest->is_claimed[node->children + 1];
        return MINBOX_OK;
    }
    nest->is_claimed[index] = true;
    for (uint32_t i = node->first; i < node->first + node->count; ++i) {
        const mb_tree_point *corner = &nest->corners.points[i];
        shell *inner = &nest->shells[corner->source];
        nest->is_claimed[index] = nest->is_claimed[index] && inner->around != NULL;
        if (is_candidate(nest, corner) && inner->around == NULL) {
            MB_TRY(add_probes(nest, inner));
        }
    }
    return MINBOX_OK;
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

static bool meets_column(const void *context, const mb_bounds *bounds)
{
    return mb_bounds_squared_distance(&((const nesting *)context)->column, bounds) == 0;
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

static void claim_candidates(nesting *nest, const mb_point_tree *probes)
{
    const shell *outer = nest->outer;
    size_t t = outer->last_triangle;
    for (size_t left = outer->triangle_count; left > 0; --left, t = nest->earlier_triangles[t]) {
        nest->triangle = mb_surface_triangle(nest->surface, t);
        nest->column = bounds_with_triangle(mb_bounds_at(nest->triangle.a), &nest->triangle);
        nest->column.low.z = outer->bounds.low.z;
        nest->column.high.z = outer->bounds.high.z;
        mb_point_tree_search(probes, &(mb_tree_query){meets_column, count_crossing, nest});
    }
    for (const probe *own = nest->probes; own < nest->probes + nest->probe_count; ++own) {
        if (own->is_odd[0] && own->is_odd[1] &&
            ++own->owner->probes_inside == probe_count(own->owner)) {
            own->owner->around = outer;
        }
    }
}

static minbox_status claim_shells_inside(nesting *nest, const shell *outer)
{
    nest->outer = outer;
    nest->probe_count = 0;
    fit_oriented_box(nest);
    MB_TRY(gather_candidates(nest, 0));
    if (nest->probe_count == 0) {
        return MINBOX_OK;
    }
    minbox_points view = mb_vec3_points(&nest->probes->at, nest->probe_count);
    view.point_stride = sizeof(probe);
    mb_point_tree probes;
    const minbox_status status = mb_point_tree_build(nest->job, &view, 1, &probes);
    if (status == MINBOX_OK) {
        claim_candidates(nest, &probes);
    }
    mb_point_tree_release(nest->job, &probes);
    return status;
}

static minbox_status nest_shells(nesting *nest, bool are_closed)
{
    qsort(nest->shells, nest->count, sizeof(shell), smaller_first);
    minbox_points view = mb_vec3_points(&nest->shells->corner, nest->count);
    view.point_stride = sizeof(shell);
    MB_TRY(mb_point_tree_build(nest->job, &view, 1, &nest->corners));
    nest->is_claimed = mb_alloc_zeroed(nest->job, nest->corners.node_count, sizeof(bool));
    if (nest->is_claimed == NULL) {
        return MINBOX_ERROR_MEMORY;
    }
    for (size_t s = 1; s < nest->count && mb_job_spend(nest->job, 0, 1); ++s) {
        if (are_closed || is_closed(&nest->shells[s])) {
            MB_TRY(claim_shells_inside(nest, &nest->shells[s]));
        }
    }
    return MINBOX_OK;
}

static minbox_status find_cavities(nesting *nest, const uint32_t *labels, bool are_closed,
                                   uint32_t *owners)
{
    for (size_t t = 0; t < nest->surface->triangle_count; ++t) {
        MB_TRY(add_triangle(nest, t, labels[t], owners));
    }
    MB_TRY(nest->count < 2 ? MINBOX_OK : nest_shells(nest, are_closed));
    /* From the largest down, so that it is known whether the shell around is a cavity. */
    for (size_t s = nest->count; s-- > 0;) {
        shell *own = &nest->shells[s];
        own->is_cavity = own->around != NULL && !own->around->is_cavity;
        owners[own->label] = own->is_cavity ? own->around->label : own->label;
    }
    return MINBOX_OK;
}

minbox_status mb_find_cavities(mb_job *job, const mb_surface *surface, const uint32_t *labels,
                               size_t label_count, bool are_closed, uint32_t *owners)
{
    nesting nest = {.job = job,
                    .surface = surface,
                    .earlier_triangles = mb_alloc(job, surface->triangle_count, sizeof(size_t))};
    memset(owners, UINT8_MAX, label_count * sizeof *owners); /* MINBOX_NO_GROUP */
    const minbox_status status = nest.earlier_triangles == NULL
                                     ? MINBOX_ERROR_MEMORY
                                     : find_cavities(&nest, labels, are_closed, owners);
    mb_point_tree_release(job, &nest.corners);
    mb_release(job, nest.is_claimed);
    mb_release(job, nest.probes);
    mb_release(job, nest.shells);
    mb_release(job, nest.earlier_triangles);
    return status;
}
