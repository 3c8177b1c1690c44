/* J. Jylänki, "An Exact Algorithm for Finding Minimum Oriented Bounding Boxes" (2015), Algorithm 6:
 * try every frame that three contacts between hull edges and box faces fix.
 *
 * We search the categories that start from a slab (B, C and D) before category A, which costs the
 * most, so that a search that stops early has a good box. Each set of edges is tried in one order
 * only. As the paper's section 5.3 suggests, A and B leave contacts at the ends of arcs to C. We
 * first find the least width, and pass over edges and pairs that lose even with a side so short. */
#include "base/search/search.h"
#include "boxes/graph_search/sweep.h"
#include "containers/directions/width.h"

/* The work of building and measuring a frame. The unit of work is one visit to an edge. */
enum { frame_work = 8 };

/* Per axis, two vertices that are far along it and against it. */
typedef struct contact_vertices {
    uint32_t tops[3], bottoms[3];
} contact_vertices;

static void rest_on_edge(const mb_edge_graph *graph, uint32_t edge, int axis,
                         contact_vertices *sides)
{
    sides->tops[axis] = graph->sphere.polytope->edges[edge].vertices[0];
    sides->bottoms[axis] = graph->facts[edge].opposite;
}

static minbox_objective objective_of(const mb_turn *turn)
{
    return turn->sweep->job->options.objective;
}

/* Does a box with two extents at least this long lose to the best, however short its third? */
static inline bool is_too_wide(const mb_turn *turn, double first, double second)
{
    const double extents[3] = {first, second, turn->sweep->least_width};
    return mb_box_value(objective_of(turn), extents) >= turn->best.value;
}

/* Any two vertices bound a width from below. */
static inline bool may_be_best(const mb_turn *turn, const mb_frame *frame,
                               const contact_vertices *sides)
{
    const mb_vec3 *vertices = turn->flood->graph->sphere.polytope->vertices;
    double extents[3];
    for (int i = 0; i < 3; ++i) {
        const mb_vec3 chord = mb_sub(vertices[sides->tops[i]], vertices[sides->bottoms[i]]);
        extents[i] = fabs(mb_dot(chord, frame->axes[i]));
    }
    return mb_box_value(objective_of(turn), extents) < turn->best.value;
}

/* Most frames are ruled out by the vertices at hand, and nearly all the others after climbing. The
 * axes point towards the tops, with any handedness. */
static void offer(mb_turn *turn, const mb_frame *frame, contact_vertices *sides)
{
    const mb_polytope *polytope = turn->flood->graph->sphere.polytope;
    if (!may_be_best(turn, frame, sides)) {
        return;
    }
    for (int i = 0; i < 3; ++i) {
        sides->bottoms[i] =
            mb_polytope_climb(polytope, mb_negate(frame->axes[i]), sides->bottoms[i]);
    }
    /* The first two tops are always contacts. */
    sides->tops[2] = mb_polytope_climb(polytope, frame->axes[2], sides->tops[2]);
    if (may_be_best(turn, frame, sides)) {
        const mb_frame rotation = mb_frame_from(frame->axes[0], frame->axes[1]);
        mb_turn_confirm(turn, &rotation);
    }
}

/* Two parallel planes that the polytope fixes: on a face, or on two antipodal edges. */
typedef struct slab_planes {
    mb_vec3 normal;
    uint32_t top, bottom; /* the vertices farthest along it and against it */
    double width;
} slab_planes;

/* The slabs that start from an edge are numbered: 0 and 1 lie on its faces, and the rest on the
 * members of flood->antipodal. Returns false for one that belongs to another edge or is not fixed.
 */
enum { FACE_SLABS = 2 };
static bool find_slab(const mb_flood *flood, uint32_t edge, size_t number, slab_planes *slab)
{
    const mb_gauss_sphere *sphere = &flood->graph->sphere;
    const mb_polytope *polytope = sphere->polytope;
    if (number < FACE_SLABS) {
        const uint32_t face = polytope->edges[edge].faces[number];
        if (polytope->face_edges[polytope->face_starts[face]] != edge) {
            return false;
        }
        slab->normal = polytope->normals[face];
    } else {
        const uint32_t opposite = flood->antipodal.edges[number - FACE_SLABS];
        if (opposite <= edge || !mb_antipodal_direction(sphere, edge, opposite, &slab->normal)) {
            return false;
        }
    }
    slab->top = polytope->edges[edge].vertices[0];
    slab->bottom =
        mb_polytope_climb(polytope, mb_negate(slab->normal), flood->graph->facts[edge].opposite);
    slab->width = mb_dot(mb_sub(polytope->vertices[slab->top], polytope->vertices[slab->bottom]),
                         slab->normal);
    return true;
}

static unsigned category_of(const mb_flood *flood, uint32_t edge, size_t slab, uint32_t beside)
{
    if (slab < FACE_SLABS) {
        return MB_FACE_FLUSH;
    }
    const bool is_shared = beside == edge || beside == flood->antipodal.edges[slab - FACE_SLABS];
    return is_shared ? MB_SHARED_EDGE : MB_OPPOSITE_PAIR;
}

/* Completes a slab's normal to a frame with each edge of the outline seen along it (section 3.6).
 */
static void complete_slab(mb_turn *turn, uint32_t edge, size_t number, const slab_planes *slab)
{
    mb_flood *flood = turn->flood;
    const mb_edge_graph *graph = flood->graph;
    const uint32_t *ends = graph->facts[edge].beside;
    contact_vertices sides = {{slab->top, 0, ends[0]}, {slab->bottom, 0, ends[1]}};
    flood->work += flood->sidepodal.count;
    for (uint32_t i = 0; i < flood->sidepodal.count; ++i) {
        const uint32_t beside = flood->sidepodal.edges[i];
        const mb_arc *arc = &graph->sphere.arcs[beside];
        mb_vec3 second;
        if (!mb_arc_meets_circle(arc, slab->normal, MB_TIE_MARGIN) ||
            !mb_common_normal(slab->normal, arc->pole, &second) ||
            (category_of(flood, edge, number, beside) & turn->sweep->categories) == 0) {
            continue;
        }
        flood->work += frame_work;
        second = mb_arc_outward(arc, second);
        rest_on_edge(graph, beside, 1, &sides);
        offer(turn, &(mb_frame){{slab->normal, second, mb_cross(slab->normal, second)}}, &sides);
    }
}

/* Categories B, C and D. A step is a slab. */
static bool search_slabs(mb_turn *turn, uint32_t edge)
{
    const size_t count = FACE_SLABS + (size_t)mb_find_antipodal(turn->flood, edge)->count;
    bool has_sidepodal = false;
    do {
        slab_planes slab;
        if (!find_slab(turn->flood, edge, turn->step, &slab) ||
            is_too_wide(turn, slab.width, turn->sweep->least_width)) {
            continue;
        }
        if (!has_sidepodal) {
            mb_find_sidepodal(turn->flood, edge);
            has_sidepodal = true;
        }
        complete_slab(turn, edge, turn->step, &slab);
    } while (mb_turn_next(turn, count));
    return turn->step == count;
}

/* Tries the frames that put each edge on its own face of the box (section 3.5). */
static void try_three_edges(mb_turn *turn, const uint32_t edges[3])
{
    const mb_edge_graph *graph = turn->flood->graph;
    const mb_arc *all = graph->sphere.arcs;
    const mb_arc *const arcs[3] = {&all[edges[0]], &all[edges[1]], &all[edges[2]]};
    turn->flood->work += frame_work;
    mb_frame frames[2];
    const int count = mb_frames_on_three_arcs(arcs, frames);
    for (int k = 0; k < count; ++k) {
        contact_vertices sides;
        for (int i = 0; i < 3; ++i) {
            frames[k].axes[i] = mb_arc_outward(arcs[i], frames[k].axes[i]);
            rest_on_edge(graph, edges[i], i, &sides);
        }
        offer(turn, &frames[k], &sides);
    }
}

/* Each triple is tried in the order of its edges' steepness. The squares of z on a frame's axes sum
 * to 1, so most pairs are too steep to come first. The margin is far above a normal's rounding. */
static const double most_total_steepness = 1 + 1e-6;

/* Does `second` follow `first`, and can a box turn on both without lying on a face? */
static inline bool is_turning_pair(const mb_edge_graph *graph, uint32_t first, uint32_t second)
{
    const double rise = graph->facts[second].steepness - graph->facts[first].steepness;
    return (rise > 0 || (rise == 0 && first < second)) &&
           mb_arcs_are_sidepodal(&graph->sphere.arcs[first], &graph->sphere.arcs[second],
                                 -MB_FACE_MARGIN);
}

/* Category A. A step is a second edge. */
static bool search_triples(mb_turn *turn, uint32_t first)
{
    const mb_edge_graph *graph = turn->flood->graph;
    const mb_edge_facts *facts = graph->facts;
    if (3 * facts[first].steepness > most_total_steepness ||
        is_too_wide(turn, facts[first].least_width, turn->sweep->least_width)) {
        return true;
    }
    const mb_edge_set *seconds = mb_find_sidepodal(turn->flood, first);
    if (seconds->count == 0) {
        return true;
    }
    do {
        const uint32_t second = seconds->edges[turn->step];
        if (facts[first].steepness + 2 * facts[second].steepness > most_total_steepness ||
            is_too_wide(turn, facts[first].least_width, facts[second].least_width) ||
            !is_turning_pair(graph, first, second)) {
            continue;
        }
        const mb_edge_set *thirds = mb_find_sidepodal_to_both(turn->flood, second);
        for (uint32_t i = 0; i < thirds->count; ++i) {
            const uint32_t third = thirds->edges[i];
            if (is_turning_pair(graph, second, third) && is_turning_pair(graph, first, third)) {
                try_three_edges(turn, (const uint32_t[]){first, second, third});
            }
        }
    } while (mb_turn_next(turn, seconds->count));
    return turn->step == seconds->count;
}

/* A lower bound on the extents that a pair of edges does not fix. It only rules frames out. */
static minbox_status bound_widths(mb_job *job, const mb_polytope *polytope, double *least_width)
{
    const double tolerance = 1e-9;
    const minbox_points vertices = mb_vec3_points(polytope->vertices, polytope->vertex_count);
    mb_span span;
    mb_narrowest narrowest;
    MB_TRY(mb_scan_span(job, &vertices, &span));
    MB_TRY(mb_least_width(job, &vertices, &span, tolerance, &narrowest));
    *least_width = mb_max(narrowest.lower_bound - polytope->tolerance, 0);
    return MINBOX_OK;
}

minbox_status mb_search_contacts(mb_job *job, const mb_polytope *polytope, unsigned categories,
                                 double good_enough, mb_scored_box *best)
{
    const double slab_share = 0.4; /* of the time, on a round polytope */
    mb_sweep sweep;
    double least_width = 0;
    MB_TRY(bound_widths(job, polytope, &least_width));
    const double start = mb_share_of_work_limit(job);
    const double middle = start + (1 - start) * slab_share;
    const minbox_status status = mb_sweep_init(job, polytope, &sweep);
    if (status == MINBOX_OK) {
        sweep.least_width = least_width;
        sweep.categories = categories;
        sweep.good_enough = good_enough;
        mb_sweep_run(&sweep, search_slabs, start, middle);
        if ((categories & MB_THREE_ADJACENT) != 0) {
            mb_sweep_run(&sweep, search_triples, middle, 1);
        }
        *best = sweep.best;
    }
    mb_sweep_release(&sweep);
    return status;
}
