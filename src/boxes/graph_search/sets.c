/* The flood fills of Jylänki's section 5.1.
 *
 * A vertex is sidepodal if one of its edges is (his Proposition 3.3), so the sidepodal fills test
 * edges only. The edges sidepodal to a pair can form more components than the two of his Theorem
 * 4.3, so that fill starts from up to eight vertices: see start_third_sides(). */
#include "boxes/graph_search/sets.h"

minbox_status mb_flood_init(const mb_job *job, const mb_edge_graph *graph, mb_flood *flood)
{
    const size_t vertices = graph->sphere.polytope->vertex_count;
    const size_t edges = graph->sphere.polytope->edge_count;
    *flood = (mb_flood){.graph = graph};
    flood->stack = mb_alloc(job, vertices + 3 * edges, sizeof *flood->stack);
    flood->vertex_stamps = mb_alloc_zeroed(job, vertices + 2 * edges, sizeof *flood->vertex_stamps);
    if (flood->stack == NULL || flood->vertex_stamps == NULL) {
        return MINBOX_ERROR_MEMORY;
    }
    flood->antipodal.edges = flood->stack + vertices;
    flood->sidepodal.edges = flood->antipodal.edges + edges;
    flood->shared.edges = flood->sidepodal.edges + edges;
    flood->edge_stamps = flood->vertex_stamps + vertices;
    flood->side_stamps = flood->edge_stamps + edges;
    return MINBOX_OK;
}

void mb_flood_release(const mb_job *job, mb_flood *flood)
{
    mb_release(job, flood->vertex_stamps);
    mb_release(job, flood->stack);
}

static void reach(mb_flood *flood, uint32_t vertex)
{
    if (flood->vertex_stamps[vertex] != flood->stamp) {
        flood->vertex_stamps[vertex] = flood->stamp;
        flood->stack[flood->stack_size++] = vertex;
    }
}

static bool is_first_visit(mb_flood *flood, uint32_t edge)
{
    const bool is_first = flood->edge_stamps[edge] != flood->stamp;
    flood->edge_stamps[edge] = flood->stamp;
    return is_first;
}

const mb_edge_set *mb_find_antipodal(mb_flood *flood, uint32_t edge)
{
    const mb_gauss_sphere *sphere = &flood->graph->sphere;
    const mb_polytope *polytope = sphere->polytope;
    const mb_arc *arc = &sphere->arcs[edge];
    mb_edge_set *set = &flood->antipodal;
    set->count = 0;
    ++flood->stamp;
    reach(flood, flood->graph->facts[edge].opposite);
    while (flood->stack_size > 0) {
        const uint32_t vertex = flood->stack[--flood->stack_size];
        const uint32_t first = polytope->neighbour_starts[vertex];
        const uint32_t end = polytope->neighbour_starts[vertex + 1];
        flood->work += end - first;
        if (!mb_vertex_is_antipodal(sphere, vertex, arc)) {
            continue;
        }
        for (uint32_t k = first; k < end; ++k) {
            const uint32_t other = polytope->neighbour_edges[k];
            reach(flood, polytope->neighbours[k]);
            /* The second visit of an edge shows that both its ends are antipodal. */
            if (!is_first_visit(flood, other) && mb_arcs_are_antipodal(arc, &sphere->arcs[other])) {
                set->edges[set->count++] = other;
            }
        }
    }
    return set;
}

/* Spreads from the vertices reached, along the edges that are sidepodal to `edge`. With
 * `within_side`, it keeps to the members of flood->sidepodal. */
static inline void spread_sidepodal(mb_flood *flood, uint32_t edge, bool within_side,
                                    mb_edge_set *set)
{
    const mb_polytope *polytope = flood->graph->sphere.polytope;
    const mb_arc *arcs = flood->graph->sphere.arcs;
    set->count = 0;
    while (flood->stack_size > 0) {
        const uint32_t vertex = flood->stack[--flood->stack_size];
        const uint32_t first = polytope->neighbour_starts[vertex];
        const uint32_t end = polytope->neighbour_starts[vertex + 1];
        flood->work += end - first;
        for (uint32_t k = first; k < end; ++k) {
            const uint32_t other = polytope->neighbour_edges[k];
            if ((!within_side || flood->side_stamps[other] == flood->side_stamp) &&
                is_first_visit(flood, other) &&
                mb_arcs_are_sidepodal(&arcs[edge], &arcs[other], MB_TIE_MARGIN)) {
                set->edges[set->count++] = other;
                reach(flood, polytope->neighbours[k]);
            }
        }
    }
}

const mb_edge_set *mb_find_sidepodal(mb_flood *flood, uint32_t edge)
{
    const mb_edge_facts *facts = &flood->graph->facts[edge];
    flood->side_edge = edge;
    flood->side_stamp = ++flood->stamp;
    for (int side = 0; side < 2; ++side) {
        flood->third_sides[side] = facts->beside[side];
        reach(flood, facts->beside[side]);
    }
    spread_sidepodal(flood, edge, false, &flood->sidepodal);
    for (uint32_t i = 0; i < flood->sidepodal.count; ++i) {
        flood->side_stamps[flood->sidepodal.edges[i]] = flood->side_stamp;
    }
    return &flood->sidepodal;
}

/* As a box turns on two edges, its third axis draws at most two curves on the sphere, and as many
 * opposite them. The edges that complete a box are those whose arcs a curve meets, and each curve's
 * are connected. A curve ends where the box lies on a face of one of the two edges. This reaches
 * the vertices at the ends that belong to the faces of `on_face`. */
static void start_third_sides(mb_flood *flood, const mb_arc *on_face, const mb_arc *other,
                              mb_vec3 forward)
{
    const mb_polytope *polytope = flood->graph->sphere.polytope;
    for (int end = 0; end < 2; ++end) {
        const mb_vec3 normal = on_face->ends[end];
        if (!mb_arc_meets_circle(other, normal, MB_TIE_MARGIN)) {
            continue;
        }
        mb_vec3 third = mb_add_scaled(other->pole, normal, -mb_dot(other->pole, normal));
        third = mb_dot(third, forward) < 0 ? mb_negate(third) : third;
        for (int side = 0; side < 2; ++side, third = mb_negate(third)) {
            flood->third_sides[side] = mb_polytope_climb(polytope, third, flood->third_sides[side]);
            reach(flood, flood->third_sides[side]);
        }
    }
}

const mb_edge_set *mb_find_sidepodal_to_both(mb_flood *flood, uint32_t second)
{
    const mb_arc *a = &flood->graph->sphere.arcs[flood->side_edge];
    const mb_arc *b = &flood->graph->sphere.arcs[second];
    /* A steady choice of sign keeps each warm start on its own side of the polytope. */
    const mb_vec3 forward = mb_cross(a->middle, b->middle);
    ++flood->stamp;
    start_third_sides(flood, a, b, forward);
    start_third_sides(flood, b, a, forward);
    spread_sidepodal(flood, second, true, &flood->shared);
    return &flood->shared;
}
