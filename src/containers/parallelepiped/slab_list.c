/* The normals of the planes that rest on an edge form an arc. Along it, the opposite plane moves
 * from vertex to vertex, and rests on an edge at each change. The changes are found by bisection
 * with support queries, which costs no more at the tip of a cone than anywhere else. */
#include "containers/parallelepiped/steps.h"
#include "convex/supports/supports.h"

/* Each pair of edges is met twice, with opposite normals. The one on this side of the sphere is
 * kept. The direction is one that no common shape lines up with, and the margin is a cosine. */
static const mb_vec3 kept_side = {0.8125, 0.484375, 0.328125};
static const double side_margin = 1e-9;

enum { LEAF_SIZE = 12, WORK_PER_REPORT = 1 << 16 };

/* A direction, and the vertex that is lowest along it. */
typedef struct stop {
    mb_vec3 normal, bottom;
    bool is_listed;
} stop;

typedef struct lister {
    mb_job *job;
    const mb_polytope *polytope;
    mb_box_tree tree;
    mb_slab_list *list;
    uint64_t work; /* not yet reported */
} lister;

static minbox_status add_slab(lister *state, mb_vec3 top, stop *slab)
{
    mb_slab_list *list = state->list;
    if (slab->is_listed) {
        return MINBOX_OK;
    }
    MB_TRY_GROW(state->job, list->vectors, list->capacity, list->count + 1);
    const double width = mb_dot(mb_sub(top, slab->bottom), slab->normal);
    const double sign = mb_dot(slab->normal, kept_side) < 0 ? -1 : 1;
    list->vectors[list->count++] = mb_scale(slab->normal, sign / width);
    slab->is_listed = true;
    return MINBOX_OK;
}

static stop stop_at(lister *state, mb_vec3 normal, mb_vec3 known)
{
    return (stop){normal,
                  mb_box_tree_highest(&state->tree, mb_negate(normal), known,
                                      state->polytope->tolerance, &state->work),
                  false};
}

static bool goes_on(lister *state)
{
    if (state->work >= WORK_PER_REPORT) {
        mb_search_spend(state->job, state->work);
        state->work = 0;
    }
    return state->job->stopped == MINBOX_OK;
}

/* Lists the changes between two stops on the arc of an edge, one of whose ends is `top`. */
static minbox_status bisect(lister *state, mb_vec3 top, stop *from, stop *to)
{
    const mb_vec3 move = mb_sub(to->bottom, from->bottom);
    if (mb_largest_magnitude(move) == 0 ||
        mb_max(mb_dot(from->normal, kept_side), mb_dot(to->normal, kept_side)) < -side_margin) {
        return MINBOX_OK;
    }
    const double lead_at_start = mb_dot(move, from->normal);
    const double lead_at_end = -mb_dot(move, to->normal);
    if (mb_min(lead_at_start, lead_at_end) <= state->polytope->tolerance / 2) {
        return add_slab(state, top, lead_at_start < lead_at_end ? from : to);
    }
    const mb_vec3 tied =
        mb_unit(mb_add_scaled(mb_scale(from->normal, lead_at_end), to->normal, lead_at_start));
    stop middle = stop_at(state, tied, from->bottom);
    if (mb_largest_magnitude(mb_sub(middle.bottom, from->bottom)) == 0) {
        return add_slab(state, top, &middle);
    }
    MB_TRY(bisect(state, top, from, &middle));
    return bisect(state, top, &middle, to);
}

static minbox_status list_all(lister *state, stop *faces)
{
    const mb_polytope *polytope = state->polytope;
    for (uint32_t f = 0; f < polytope->face_count && goes_on(state); ++f) {
        const mb_vec3 top = polytope->vertices[polytope->face_vertices[polytope->face_starts[f]]];
        faces[f] = stop_at(state, polytope->normals[f], f > 0 ? faces[f - 1].bottom : top);
        MB_TRY(add_slab(state, top, &faces[f]));
    }
    for (uint32_t e = 0; e < polytope->edge_count && goes_on(state); ++e) {
        const mb_edge *edge = &polytope->edges[e];
        MB_TRY(bisect(state, polytope->vertices[edge->vertices[0]], &faces[edge->faces[0]],
                      &faces[edge->faces[1]]));
    }
    state->job->work += state->work;
    return MINBOX_OK;
}

minbox_status mb_list_slabs(mb_job *job, const mb_polytope *polytope, mb_slab_list *list)
{
    lister state = {.job = job, .polytope = polytope, .list = list};
    mb_vec3 *vertices = mb_alloc(job, polytope->vertex_count, sizeof *vertices);
    stop *faces = mb_alloc(job, polytope->face_count, sizeof *faces);
    minbox_status status = MINBOX_ERROR_MEMORY;
    if (vertices != NULL && faces != NULL) {
        memcpy(vertices, polytope->vertices, polytope->vertex_count * sizeof *vertices);
        status = mb_box_tree_build(job, vertices, polytope->vertex_count, LEAF_SIZE, &state.tree);
    }
    if (status == MINBOX_OK) {
        status = list_all(&state, faces);
    }
    mb_release(job, state.tree.nodes);
    mb_release(job, faces);
    mb_release(job, vertices);
    return status;
}
