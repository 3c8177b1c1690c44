/* The coherent order of the edges, and what is kept for each (Jylänki, section 5.2). */
#include "boxes/graph_search/sets.h"

#include "base/search/search.h"

/* Depth first through the vertices, listing each edge at the first of its ends to be left. */
static minbox_status order_edges(const mb_job *job, const mb_polytope *polytope, uint32_t *order)
{
    enum { unseen, waiting, done };
    uint32_t *stack = mb_alloc(job, polytope->vertex_count, sizeof *stack);
    uint8_t *states = mb_alloc_zeroed(job, polytope->vertex_count, sizeof *states);
    const bool has_memory = stack != NULL && states != NULL;
    uint32_t size = 0;
    if (has_memory) {
        stack[size++] = 0;
    }
    while (size > 0) {
        const uint32_t vertex = stack[--size];
        states[vertex] = done;
        for (uint32_t k = polytope->neighbour_starts[vertex];
             k < polytope->neighbour_starts[vertex + 1]; ++k) {
            const uint32_t next = polytope->neighbours[k];
            if (states[next] != done) {
                *order++ = polytope->neighbour_edges[k];
            }
            if (states[next] == unseen) {
                states[next] = waiting;
                stack[size++] = next;
            }
        }
    }
    mb_release(job, states);
    mb_release(job, stack);
    return has_memory ? MINBOX_OK : MINBOX_ERROR_MEMORY;
}

/* On one side of the equator, the height of an arc is concave. */
static double least_steepness(const mb_arc *arc)
{
    const double first = arc->ends[0].z;
    const double second = arc->ends[1].z;
    return first * second <= 0 ? 0 : mb_min(first * first, second * second);
}

/* A chord bounds the width from below. If that bound is positive at both ends of an arc, it is
 * concave between them. */
static double least_width(const mb_gauss_sphere *sphere, uint32_t edge, uint32_t opposite)
{
    const mb_polytope *polytope = sphere->polytope;
    const mb_vec3 *ends = sphere->arcs[edge].ends;
    const mb_vec3 chord =
        mb_sub(polytope->vertices[polytope->edges[edge].vertices[0]], polytope->vertices[opposite]);
    return mb_max(mb_min(mb_dot(chord, ends[0]), mb_dot(chord, ends[1])), 0);
}

/* Each hill climb starts where that of the previous edge ended. On a helix they are still long. */
static void find_facts(mb_job *job, mb_edge_graph *graph)
{
    const uint32_t edges_per_poll = 1024;
    const mb_polytope *polytope = graph->sphere.polytope;
    mb_edge_facts facts = {0};
    for (uint32_t i = 0; i < polytope->edge_count; ++i) {
        if ((i + 1) % edges_per_poll == 0 && !mb_job_spend(job, 0, mb_share_of_work_limit(job))) {
            return;
        }
        const uint32_t edge = graph->order[i];
        const mb_arc *arc = &graph->sphere.arcs[edge];
        facts.opposite = mb_polytope_climb(polytope, mb_negate(arc->middle), facts.opposite);
        facts.beside[0] = mb_polytope_climb(polytope, arc->tangent, facts.beside[0]);
        facts.beside[1] = mb_polytope_climb(polytope, mb_negate(arc->tangent), facts.beside[1]);
        facts.least_width = least_width(&graph->sphere, edge, facts.opposite);
        facts.steepness = least_steepness(arc);
        graph->facts[edge] = facts;
    }
}

minbox_status mb_edge_graph_build(mb_job *job, const mb_polytope *polytope, mb_edge_graph *graph)
{
    *graph = (mb_edge_graph){.order = mb_alloc(job, polytope->edge_count, sizeof *graph->order)};
    graph->facts = mb_alloc(job, polytope->edge_count, sizeof *graph->facts);
    if (graph->order == NULL || graph->facts == NULL) {
        return MINBOX_ERROR_MEMORY;
    }
    MB_TRY(mb_gauss_sphere_build(job, polytope, &graph->sphere));
    MB_TRY(order_edges(job, polytope, graph->order));
    find_facts(job, graph);
    return MINBOX_OK;
}

void mb_edge_graph_release(const mb_job *job, mb_edge_graph *graph)
{
    mb_gauss_sphere_release(job, &graph->sphere);
    mb_release(job, graph->facts);
    mb_release(job, graph->order);
}
