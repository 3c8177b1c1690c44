/* Finds the bodies of a drawing. Its connected pieces nest as a cutter sees them: a closed piece
 * in a part is a hole, a closed piece in a hole is a part again, and an open piece is a mark on
 * whatever surrounds it. To find what lies inside a piece, its edges are crossed with rays along x
 * from a few points, the probes, of each smaller piece. */
#include "parts/clusters/drawing.h"

#include <stdlib.h>

/* Along the edges of each piece. The ends of its paths are probes too. */
enum { MOST_EDGE_PROBES = 16 };

typedef struct piece {
    mb_bounds bounds;
    uint32_t root;
    size_t edge_count;
    size_t last_edge; /* the start of a chain through `earlier_edges` */
    size_t probe_count;
    bool is_closed; /* it has a cycle */

    struct piece *around; /* the smallest piece so far that holds it */
    bool is_double;       /* it is drawn on top of that one */
    bool is_hole;
    size_t holes; /* the closed pieces directly inside it */

    size_t probes_inside, probes_on_edge; /* of the piece being tested */
} piece;

typedef struct probe {
    mb_vec3 at;
    piece *owner;
    uint64_t cycles; /* those around it, of the piece being tested */
    bool is_on_edge;
} probe;

typedef struct nest {
    mb_drawing drawing;
    piece *pieces;
    size_t count;
    uint32_t *of_root;     /* first each root's piece, and at last its body's root */
    size_t *earlier_edges; /* for each edge, the one before it in its piece */
    probe *probes;
    size_t probe_count, probe_capacity;
    mb_point_tree tree; /* of the probes */

    /* The search in progress. */
    piece *outer;
    double tolerance;
    bool has_candidate;
    mb_drawing_edge edge;
    mb_bounds region;
} nest;

/* ---- Pieces and their probes ----------------------------------------------------------------- */

static uint32_t root_of(const nest *n, size_t point)
{
    return mb_set_root(n->drawing.pieces, n->drawing.vertex_of[point]);
}

static piece *piece_of(const nest *n, size_t point)
{
    return &n->pieces[n->of_root[root_of(n, point)]];
}

/* A piece comes after all that can hold it. */
static int outer_first(const void *a, const void *b)
{
    const piece *first = a;
    const piece *second = b;
    if (first->is_closed != second->is_closed) {
        return first->is_closed ? -1 : 1;
    }
    const mb_vec3 excess =
        mb_sub(mb_bounds_sides(&first->bounds), mb_bounds_sides(&second->bounds));
    const double sum = excess.x + excess.y;
    return sum > 0 || (sum == 0 && first->root < second->root) ? -1 : first->root != second->root;
}

static minbox_status list_pieces(const mb_job *job, nest *n)
{
    const mb_drawing *drawing = &n->drawing;
    for (uint32_t i = 0; i < drawing->count; ++i) {
        n->of_root[i] = root_of(n, i) == i ? (uint32_t)n->count++ : MINBOX_NO_GROUP;
    }
    n->pieces = mb_alloc(job, n->count, sizeof(piece));
    n->earlier_edges = mb_alloc(job, drawing->edge_count, sizeof(size_t));
    if (n->pieces == NULL || n->earlier_edges == NULL) {
        return MINBOX_ERROR_MEMORY;
    }
    for (uint32_t i = 0; i < drawing->count; ++i) {
        if (n->of_root[i] != MINBOX_NO_GROUP) {
            n->pieces[n->of_root[i]] = (piece){.bounds = mb_bounds_at(drawing->at[i]), .root = i};
        }
    }
    for (size_t e = 0; e < drawing->edge_count; ++e) {
        const mb_drawing_edge edge = drawing->edges[e];
        piece *own = piece_of(n, edge.from);
        own->bounds = mb_bounds_with(mb_bounds_with(own->bounds, drawing->at[edge.from]),
                                     drawing->at[edge.to]);
        own->is_closed |= edge.cycles != 0;
        n->earlier_edges[e] = own->last_edge;
        own->last_edge = e;
        ++own->edge_count;
    }
    qsort(n->pieces, n->count, sizeof(piece), outer_first);
    for (size_t p = 0; p < n->count; ++p) {
        n->of_root[n->pieces[p].root] = (uint32_t)p;
    }
    return MINBOX_OK;
}

static minbox_status add_probe(const mb_job *job, nest *n, piece *owner, mb_vec3 at)
{
    MB_TRY_GROW(job, n->probes, n->probe_capacity, n->probe_count + 1);
    n->probes[n->probe_count++] = (probe){.at = at, .owner = owner};
    ++owner->probe_count;
    return MINBOX_OK;
}

static mb_vec3 middle_of(const nest *n, size_t edge)
{
    const mb_drawing_edge ends = n->drawing.edges[edge];
    return mb_scale(mb_add(n->drawing.at[ends.from], n->drawing.at[ends.to]), 0.5);
}

static minbox_status index_probes(mb_job *job, nest *n)
{
    for (piece *own = n->pieces; own < n->pieces + n->count; ++own) {
        const size_t step = (own->edge_count + MOST_EDGE_PROBES - 1) / MOST_EDGE_PROBES;
        for (size_t i = 0, e = own->last_edge; i < own->edge_count; ++i, e = n->earlier_edges[e]) {
            MB_TRY(i % step == 0 ? add_probe(job, n, own, middle_of(n, e)) : MINBOX_OK);
        }
        if (own->edge_count == 0) {
            MB_TRY(add_probe(job, n, own, own->bounds.low));
        }
    }
    for (size_t i = 0; i < n->drawing.count; ++i) {
        if (mb_is_end_of_path(&n->drawing, i)) {
            MB_TRY(add_probe(job, n, piece_of(n, i), n->drawing.at[i]));
        }
    }
    minbox_points view = mb_vec3_points(&n->probes->at, n->probe_count);
    view.point_stride = sizeof(probe);
    return mb_point_tree_build(job, &view, 1, &n->tree);
}

/* ---- What lies inside a piece ---------------------------------------------------------------- */

static bool is_in_region(const void *context, const mb_bounds *bounds)
{
    return mb_bounds_squared_distance(&((const nest *)context)->region, bounds) == 0;
}

static void search_probes(nest *n, mb_bounds region, void (*visit)(void *, uint32_t))
{
    n->region = mb_widen_bounds(region, n->tolerance);
    mb_point_tree_search(&n->tree, &(mb_tree_query){is_in_region, visit, n});
}

static bool may_lie_inside(const nest *n, const piece *inner)
{
    const mb_bounds room = mb_widen_bounds(n->outer->bounds, n->tolerance);
    return inner > n->outer && room.low.x <= inner->bounds.low.x &&
           room.low.y <= inner->bounds.low.y && inner->bounds.high.x <= room.high.x &&
           inner->bounds.high.y <= room.high.y;
}

static void clear_probe(void *context, uint32_t source)
{
    nest *n = context;
    probe *own = &n->probes[source];
    *own = (probe){.at = own->at, .owner = own->owner};
    own->owner->probes_inside = own->owner->probes_on_edge = 0;
    n->has_candidate |= may_lie_inside(n, own->owner);
}

static void cross_edge(void *context, uint32_t source)
{
    const nest *n = context;
    probe *own = &n->probes[source];
    const mb_vec3 from = n->drawing.at[n->edge.from];
    const mb_vec3 to = n->drawing.at[n->edge.to];
    const mb_vec3 along = mb_sub(to, from);
    const mb_vec3 offset = mb_sub(own->at, from);
    if ((from.y > own->at.y) != (to.y > own->at.y) &&
        (mb_cross(along, offset).z > 0) == (along.y > 0)) {
        own->cycles ^= n->edge.cycles;
    }
    const double share = mb_min(1, mb_max(0, mb_dot(offset, along) / mb_dot(along, along)));
    own->is_on_edge |=
        mb_squared_distance_between(offset, mb_scale(along, share)) <= n->tolerance * n->tolerance;
}

static void judge_probe(void *context, uint32_t source)
{
    const nest *n = context;
    const probe *own = &n->probes[source];
    piece *inner = own->owner;
    if ((own->is_on_edge || own->cycles != 0) && may_lie_inside(n, inner)) {
        ++*(own->is_on_edge ? &inner->probes_on_edge : &inner->probes_inside);
        if (inner->probes_on_edge + inner->probes_inside == inner->probe_count) {
            inner->around = n->outer;
            inner->is_double = inner->probes_inside == 0;
        }
    }
}

static void find_pieces_inside(nest *n, piece *outer)
{
    n->outer = outer;
    n->tolerance = mb_drawing_tolerance(&n->drawing, &outer->bounds);
    n->has_candidate = false;
    search_probes(n, outer->bounds, clear_probe);
    if (!n->has_candidate) {
        return;
    }
    for (size_t i = 0, e = outer->last_edge; i < outer->edge_count; ++i, e = n->earlier_edges[e]) {
        n->edge = n->drawing.edges[e];
        mb_bounds strip =
            mb_bounds_with(mb_bounds_at(n->drawing.at[n->edge.from]), n->drawing.at[n->edge.to]);
        strip.low.x = outer->bounds.low.x;
        search_probes(n, strip, cross_edge);
    }
    search_probes(n, outer->bounds, judge_probe);
}

/* ---- Bodies ---------------------------------------------------------------------------------- */

/* Once the piece around it is known. A point that lies on no body belongs to none. */
static void assign_body(const nest *n, piece *own)
{
    piece *around = own->around;
    const bool is_outline = own->is_closed && !own->is_double;
    if (around == NULL || (is_outline && around->is_hole)) {
        n->of_root[own->root] = own->edge_count > 0 ? own->root : MINBOX_NO_GROUP;
    } else {
        n->of_root[own->root] = n->of_root[around->root];
        own->is_hole = is_outline;
    }
    if (around != NULL && is_outline) {
        ++around->holes;
    }
}

static bool is_rectangle(const nest *n, const piece *own)
{
    const mb_bounds inner =
        mb_widen_bounds(own->bounds, -mb_drawing_tolerance(&n->drawing, &own->bounds));
    for (size_t i = 0, e = own->last_edge; i < own->edge_count; ++i, e = n->earlier_edges[e]) {
        const mb_vec3 p = middle_of(n, e);
        if (inner.low.x < p.x && p.x < inner.high.x && inner.low.y < p.y && p.y < inner.high.y) {
            return false;
        }
    }
    return true;
}

/* A sheet with parts that have holes is drawn exactly like a plate with parts in its holes. Both
 * readings are plausible where each outermost outline is a rectangle around several outlines, and
 * one of these holds another. */
static bool may_be_sheets(const nest *n)
{
    bool is_three_deep = false;
    for (const piece *own = n->pieces; own < n->pieces + n->count && own->is_closed; ++own) {
        if (own->around == NULL && (own->holes < 2 || !is_rectangle(n, own))) {
            return false;
        }
        is_three_deep |= own->around != NULL && own->holes > 0;
    }
    return is_three_deep;
}

static minbox_status find_outlines(mb_job *job, nest *n, uint32_t *roots)
{
    MB_TRY(list_pieces(job, n));
    MB_TRY(index_probes(job, n));
    for (piece *own = n->pieces; own < n->pieces + n->count; ++own) {
        assign_body(n, own);
        if (own->is_closed && !own->is_double && mb_job_spend(job, 0, 1)) {
            find_pieces_inside(n, own);
        }
    }
    for (size_t i = 0; i < n->drawing.count; ++i) {
        roots[i] = n->of_root[root_of(n, i)];
    }
    return job->stopped == MINBOX_OK && may_be_sheets(n) ? MINBOX_ERROR_UNSUPPORTED : MINBOX_OK;
}

minbox_status mb_find_outlines_or_bodies(mb_job *job, const mb_surface *surface, uint32_t *roots)
{
    mb_vec3 normal;
    if (!mb_find_drawing_plane(surface, &normal)) {
        return mb_find_bodies(job, surface, roots);
    }
    nest n = {.of_root = mb_alloc(job, surface->points.count, sizeof(uint32_t))};
    minbox_status status = n.of_root == NULL ? MINBOX_ERROR_MEMORY
                                             : mb_build_drawing(job, surface, normal, &n.drawing);
    if (status == MINBOX_OK && job->stopped == MINBOX_OK) {
        status = find_outlines(job, &n, roots);
    }
    mb_point_tree_release(job, &n.tree);
    mb_release(job, n.probes);
    mb_release(job, n.earlier_edges);
    mb_release(job, n.pieces);
    mb_release(job, n.of_root);
    mb_release_drawing(job, &n.drawing);
    return status;
}
