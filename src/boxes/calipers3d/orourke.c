/* O'Rourke, "Finding minimal enclosing boxes" (1985). A least box has two adjacent faces flush with
 * hull edges. For each pair of edges, walk the calipers through the one freedom that is left, and
 * minimise the volume between the events at which a contact changes.
 *
 * How we differ:
 * - All six contacts are walked, not four, so that an arc's rounded ends do no harm.
 * - A contact moves only when a neighbour is clearly higher. Every move then gains height, and a
 *   path through a corner of the normal diagram or along an arc cannot make the walk cycle.
 * - Contacts that lag give too small a volume, never too large. So every promising frame is
 *   measured against all vertices, and if a contact was stuck on a hull that is not quite convex,
 *   the path is walked again with every vertex as a neighbour. */
#include "boxes/calipers3d/searches.h"

#include "base/core/assert.h"
#include "boxes/calipers3d/path.h"
#include "convex/calipers2d/calipers2d.h"

/* The slope at which a neighbour is clearly higher: above the rounding of a dot product and a root.
 */
static const double clear_slope = 4 * MB_EPSILON;

/* A contact is stuck if another vertex is this much higher, on a polytope of size 1. That is more
 * than clear_slope can explain. */
static const double stuck_lag = 32 * MB_EPSILON;

/* A step of work is a pair of edges, a move of a caliper, or as much else as takes as long. */
enum { NEIGHBOURS_PER_STEP = 16, SCANNED_PER_STEP = 128 };

/* A round of tasks of this size takes some tens of milliseconds, however large the hull. */
enum { PAIRS_PER_TASK = 320 };

typedef struct search {
    mb_gauss_sphere sphere;
    mb_scoring scoring;
    bool keeps_ties;
} search;

/* Caliper 2i touches along axis i, and caliper 2i + 1 against it. */
typedef struct caliper {
    uint32_t contact, successor;
    double leaves_at;
} caliper;

typedef struct walk {
    const mb_job *job;
    const search *search;
    mb_round_findings *findings;
    double limit; /* volumes below this are of interest */
    const mb_caliper_path *path;
    caliper calipers[6];
    bool tries_all_vertices, is_stuck;
} walk;

/* Where a quadratic that is not positive at `now` next turns positive, or infinity. */
static double first_positive(double constant, double linear, double square, double now)
{
    const bool is_rising = linear + 2 * square * now > 0;
    const double discriminant = linear * linear - 4 * square * constant;
    if (square <= 0 && (!is_rising || discriminant < 0)) {
        return HUGE_VAL;
    }
    const double root = sqrt(mb_max(discriminant, 0));
    return mb_max(linear > 0 ? -2 * constant / (linear + root) : (root - linear) / (2 * square),
                  now);
}

/* Finds where a caliper's path leaves its contact's region of the normal diagram. If it is
 * outside already, the highest neighbour takes over at once. */
static void find_exit(walk *w, int side, double now)
{
    const mb_polytope *polytope = w->search->sphere.polytope;
    const int axis = side / 2;
    const mb_vec3 *terms = w->path->terms[axis];
    const double sizes[3] = {axis == 0 ? 1 : w->path->skew, 1, axis == 2 ? 1 : 0};
    const double sign = side % 2 == 0 ? 1 : -1;
    caliper *c = &w->calipers[side];
    const uint32_t *starts = &polytope->neighbour_starts[c->contact];
    const uint32_t count = w->tries_all_vertices ? polytope->vertex_count : starts[1] - starts[0];
    double greatest_rise = 0;
    c->leaves_at = HUGE_VAL;
    for (uint32_t i = 0; i < count; ++i) {
        const uint32_t other = w->tries_all_vertices ? i : polytope->neighbours[starts[0] + i];
        const mb_vec3 step = mb_sub(polytope->vertices[other], polytope->vertices[c->contact]);
        const double margin = clear_slope * (fabs(step.x) + fabs(step.y) + fabs(step.z));
        const double constant = sign * mb_dot(step, terms[0]) - margin * sizes[0];
        const double linear = sign * mb_dot(step, terms[1]) - margin * sizes[1];
        const double square = sign * mb_dot(step, terms[2]) - margin * sizes[2];
        const double rise = constant + now * (linear + now * square);
        if (rise > greatest_rise) {
            greatest_rise = rise;
            *c = (caliper){c->contact, other, now};
        } else if (greatest_rise == 0) {
            const double t = first_positive(constant, linear, square, now);
            *c = t < c->leaves_at ? (caliper){c->contact, other, t} : *c;
        }
    }
    w->findings->work += 1 + count / NEIGHBOURS_PER_STEP;
}

static void update_limit(walk *w)
{
    const mb_scored_box *best = &w->findings->best;
    w->limit =
        w->search->keeps_ties ? mb_tie_limit(w->job, &w->search->scoring, best) : best->value;
}

/* Measures the frame at a stop. `beside` is the lesser volume at the stops on either side. */
static minbox_status try_stop(walk *w, mb_path_stop stop, double beside)
{
    const mb_scoring *scoring = &w->search->scoring;
    mb_round_findings *findings = w->findings;
    const mb_frame frame =
        mb_frame_from(mb_path_axis(w->path, 0, stop.t), mb_path_axis(w->path, 1, stop.t));
    const mb_scored_box box = mb_score_frame(w->job, scoring, &frame);
    findings->work += 1 + scoring->points.count / SCANNED_PER_STEP;
    if (!w->tries_all_vertices &&
        box.value > stop.volume + mb_box_value_slack(scoring->objective, box.extents, stuck_lag)) {
        w->is_stuck = true;
        return MINBOX_OK;
    }
    findings->least_seen = mb_min(findings->least_seen, stop.volume);
    if (mb_keep_better_box(&findings->best, &box)) {
        update_limit(w);
    }
    return w->search->keeps_ties
               ? mb_ties_add(w->job, &findings->ties, &box,
                             beside < stop.volume - mb_scoring_slack(scoring, &box))
               : MINBOX_OK;
}

static minbox_status minimise_between(walk *w, double from, double to)
{
    const mb_vec3 *vertices = w->search->sphere.polytope->vertices;
    mb_vec3 chords[3];
    for (size_t i = 0; i < 3; ++i) {
        chords[i] =
            mb_sub(vertices[w->calipers[2 * i].contact], vertices[w->calipers[2 * i + 1].contact]);
    }
    mb_path_stop stops[MB_MOST_STOPS];
    const int count = mb_volume_stops(w->path, chords, from, to, w->limit, stops);
    for (int i = 0; i < count; ++i) {
        if (stops[i].volume < w->limit) {
            const double before = stops[i > 0 ? i - 1 : i].volume;
            const double after = stops[i + 1 < count ? i + 1 : i].volume;
            MB_TRY(try_stop(w, stops[i], mb_min(before, after)));
        }
    }
    return MINBOX_OK;
}

/* Each axis starts from its last two contacts, in the better order. The walk's own moves then climb
 * to the true ones. */
static void place_calipers(walk *w)
{
    const mb_vec3 *vertices = w->search->sphere.polytope->vertices;
    for (int side = 0; side < 6; side += 2) {
        const uint32_t along = w->calipers[side].contact;
        const uint32_t against = w->calipers[side + 1].contact;
        const mb_vec3 axis = mb_path_axis(w->path, side / 2, w->path->from);
        if (mb_dot(mb_sub(vertices[along], vertices[against]), axis) < 0) {
            w->calipers[side].contact = against;
            w->calipers[side + 1].contact = along;
        }
        find_exit(w, side, w->path->from);
        find_exit(w, side + 1, w->path->from);
    }
}

static minbox_status walk_path(walk *w)
{
    place_calipers(w);
    w->is_stuck = false;
    double now = w->path->from;
    while (!w->is_stuck) {
        int side = 0;
        for (int other = 1; other < 6; ++other) {
            side = w->calipers[other].leaves_at < w->calipers[side].leaves_at ? other : side;
        }
        const double event = w->calipers[side].leaves_at;
        if (event > w->path->to) {
            return minimise_between(w, now, w->path->to);
        }
        if (event > now) {
            MB_TRY(minimise_between(w, now, event));
            now = event;
        }
        w->calipers[side].contact = w->calipers[side].successor;
        find_exit(w, side, now);
    }
    return MINBOX_OK;
}

static minbox_status walk_pair(walk *w, uint32_t first, uint32_t second)
{
    const mb_gauss_sphere *sphere = &w->search->sphere;
    mb_caliper_path paths[MB_MOST_PATHS];
    const int count = mb_caliper_paths(&sphere->arcs[first], &sphere->arcs[second], paths);
    for (int i = 0; i < count; ++i) {
        const size_t earlier_ties = w->findings->ties.count;
        w->path = &paths[i];
        w->calipers[0].contact = sphere->polytope->edges[first].vertices[0];
        w->calipers[2].contact = sphere->polytope->edges[second].vertices[0];
        w->tries_all_vertices = false;
        MB_TRY(walk_path(w));
        if (w->is_stuck) {
            w->findings->ties.count = earlier_ties;
            w->tries_all_vertices = true;
            MB_TRY(walk_path(w));
        }
    }
    return MINBOX_OK;
}

/* An edge is paired with itself, as it may lie on two faces, and with the half of the others that
 * follow it cyclically. So all edges have as many tasks. */
static uint32_t tasks_per_edge(const mb_polytope *polytope)
{
    return polytope->edge_count / 2 / PAIRS_PER_TASK + 1;
}

static minbox_status walk_some_pairs(const mb_job *job, const void *context, uint64_t task,
                                     mb_round_findings *findings)
{
    walk w = {.job = job, .search = context, .findings = findings};
    update_limit(&w);
    const mb_polytope *polytope = w.search->sphere.polytope;
    const uint32_t edge_count = polytope->edge_count;
    const uint32_t edge = (uint32_t)(task / tasks_per_edge(polytope));
    const uint32_t first = (uint32_t)(task % tasks_per_edge(polytope)) * PAIRS_PER_TASK;
    MB_ASSERT(edge < edge_count);
    for (uint32_t ahead = first; ahead <= edge_count / 2 && ahead < first + PAIRS_PER_TASK;
         ++ahead) {
        MB_TRY(walk_pair(&w, edge, edge + ahead - (edge + ahead < edge_count ? 0 : edge_count)));
        ++findings->work;
    }
    mb_ties_merge(job, &w.search->scoring, &findings->best, &findings->ties);
    return MINBOX_OK;
}

/* The most that a face's vertices differ in height. The true hull has edges within such a face. */
static double greatest_warp(const mb_polytope *polytope)
{
    double warp = 0;
    for (uint32_t face = 0; face < polytope->face_count; ++face) {
        double low = HUGE_VAL;
        double high = -HUGE_VAL;
        for (uint32_t i = polytope->face_starts[face]; i < polytope->face_starts[face + 1]; ++i) {
            const double height =
                mb_dot(polytope->normals[face], polytope->vertices[polytope->face_vertices[i]]);
            low = mb_min(low, height);
            high = mb_max(high, height);
        }
        warp = mb_max(warp, high - low);
    }
    return warp;
}

static double bound_in_input_units(const mb_round_findings *all, const mb_polytope *polytope)
{
    const double net = mb_value_net_of_rounding(MINBOX_OBJECTIVE_VOLUME, all->best.extents,
                                                2 * greatest_warp(polytope));
    const double lag = mb_max(all->best.value - all->least_seen, 0);
    return mb_unscaled_bound(net - lag, 3, polytope->scale);
}

minbox_status mb_search_edge_pairs(mb_job *job, const mb_polytope *polytope, mb_proposal *proposal,
                                   mb_tied_frames *ties)
{
    search s = {.scoring = {.points = mb_vec3_points(polytope->vertices, polytope->vertex_count),
                            .objective = MINBOX_OBJECTIVE_VOLUME,
                            .noise = mb_scoring_noise(&polytope->span, polytope->scale)},
                .keeps_ties = ties != NULL};
    MB_ASSERT(polytope->span.rank == 3);
    MB_TRY(mb_gauss_sphere_build(job, polytope, &s.sphere));
    mb_round_findings all = {.best = mb_score_frame(job, &s.scoring, &polytope->span.frame),
                             .least_seen = HUGE_VAL};
    minbox_status status =
        mb_run_rounds(job, &s.scoring, (uint64_t)polytope->edge_count * tasks_per_edge(polytope),
                      walk_some_pairs, &s, &all);
    /* Only a complete search shows that a frame is a local minimum. */
    if (all.is_complete && ties != NULL) {
        status = mb_ties_finish(job, &s.scoring, &all.best, &all.ties, ties);
    }
    proposal->frame = all.best.frame;
    proposal->converged = all.is_complete;
    proposal->lower_bound = all.is_complete ? bound_in_input_units(&all, polytope) : 0;
    mb_release(job, all.ties.items);
    mb_gauss_sphere_release(job, &s.sphere);
    return status;
}
