/* The largest determinant of three vectors from a list, by a search over triples of nodes of their
 * tree. A linear map changes all determinants alike, so the vectors are first made round. Then
 * Hadamard's bound, the product of three lengths, rules out the short ones. */
#include "containers/balls/balls.h"
#include "containers/parallelepiped/steps.h"
#include "convex/supports/supports.h"

enum { LEAF_SIZE = 6, WORK_PER_REPORT = 1 << 18, WORK_PER_SPLIT = 2, PAIRS_PER_WORK = 12 };

/* A list of fewer vectors is searched in less time than it takes to find their ellipsoid. */
static const size_t least_to_round = 512;

typedef struct triple_search {
    mb_job *job;
    mb_box_tree tree;
    mb_frame best;
    double determinant, to_beat;
    uint64_t work; /* not yet reported */
} triple_search;

static void keep(triple_search *state, mb_frame triple, double determinant)
{
    state->best = triple;
    state->determinant = determinant;
    state->to_beat = determinant * (1 + MB_TIED_DETERMINANT);
}

/* Tries each of `count` vectors as the third beside two others. */
static void try_thirds(triple_search *state, mb_vec3 a, mb_vec3 b, const mb_vec3 *thirds,
                       size_t count)
{
    const mb_vec3 normal = mb_cross(a, b);
    for (size_t k = 0; k < count; ++k) {
        const double determinant = fabs(mb_dot(normal, thirds[k]));
        if (determinant > state->to_beat) {
            keep(state, (mb_frame){{a, b, thirds[k]}}, determinant);
        }
    }
}

/* From the longest vector and the one most across it, replaces one at a time while that helps. */
static void ascend(triple_search *state, const mb_slab_list *list)
{
    const int most_replacements = 12;
    mb_vec3 a = list->vectors[0];
    mb_vec3 b = a;
    for (size_t k = 0; k < list->count; ++k) {
        a = mb_dot(list->vectors[k], list->vectors[k]) > mb_dot(a, a) ? list->vectors[k] : a;
    }
    double most = 0;
    for (size_t k = 0; k < list->count; ++k) {
        const mb_vec3 normal = mb_cross(a, list->vectors[k]);
        b = mb_dot(normal, normal) > most ? list->vectors[k] : b;
        most = mb_max(most, mb_dot(normal, normal));
    }
    double before = -1;
    for (int k = 0; k < most_replacements && state->determinant > before; ++k) {
        before = state->determinant;
        try_thirds(state, a, b, list->vectors, list->count);
        a = state->best.axes[1];
        b = state->best.axes[2];
    }
}

/* The determinant at the boxes' centres, plus its terms of first order exactly, plus a bound on the
 * others. `cutoff` spares that work where Hadamard's bound is enough. */
static double most_determinant(const mb_box_node *const nodes[3], double cutoff)
{
    const mb_box_node *a = nodes[0];
    const mb_box_node *b = nodes[1];
    const mb_box_node *c = nodes[2];
    const double hadamard = a->max_norm * b->max_norm * c->max_norm;
    /* Each triple of vectors is tried in the order of the tree only. */
    if (hadamard <= cutoff || a->first + 1 >= b->first + b->count ||
        b->first + 1 >= c->first + c->count) {
        return 0;
    }
    const mb_vec3 normal = mb_cross(b->center, c->center);
    const double linear = fabs(mb_dot(a->center, normal)) + mb_node_spread(a, normal) +
                          mb_node_spread(b, mb_cross(c->center, a->center)) +
                          mb_node_spread(c, mb_cross(a->center, b->center));
    /* The rest is a . (db x dc) + b . (dc x da) + c . (da x db) - 2 det(da, db, dc), with the
     * vectors themselves and their offsets from the centres. */
    const double rest = a->max_norm * b->radius * c->radius + b->max_norm * c->radius * a->radius +
                        (c->max_norm + 2 * c->radius) * a->radius * b->radius;
    return mb_min(linear + rest, hadamard);
}

/* Most pairs are ruled out by the length of the third leaf's vectors or by its box. */
static void try_leaves(triple_search *state, const mb_box_node *const nodes[3])
{
    const mb_vec3 *vectors = state->tree.points;
    const mb_box_node *third = nodes[2];
    const double least_normal = state->to_beat / third->max_norm;
    for (uint32_t i = nodes[0]->first; i < nodes[0]->first + nodes[0]->count; ++i) {
        for (uint32_t j = nodes[1]->first; j < nodes[1]->first + nodes[1]->count; ++j) {
            const mb_vec3 normal = mb_cross(vectors[i], vectors[j]);
            if (mb_dot(normal, normal) > least_normal * least_normal &&
                fabs(mb_dot(normal, third->center)) + mb_node_spread(third, normal) >
                    state->to_beat) {
                try_thirds(state, vectors[i], vectors[j], vectors + third->first, third->count);
                ++state->work;
            }
        }
    }
    state->work += (uint64_t)nodes[0]->count * nodes[1]->count / PAIRS_PER_WORK;
}

static void search_triple(triple_search *state, const mb_box_node *const nodes[3]);

/* A wide leaf would keep the other two nodes from being ruled out, however small they become. */
static void split_leaf(triple_search *state, const mb_box_node *const nodes[3], int widest)
{
    for (uint32_t k = 0; k < nodes[widest]->count; ++k) {
        mb_box_node single = {.first = nodes[widest]->first + k, .count = 1};
        single.center = state->tree.points[single.first];
        single.max_norm = mb_length(single.center);
        const mb_box_node *part[3] = {nodes[0], nodes[1], nodes[2]};
        part[widest] = &single;
        if (most_determinant(part, state->to_beat) > state->to_beat) {
            search_triple(state, part);
        }
    }
}

static void split_branch(triple_search *state, const mb_box_node *const nodes[3], int widest)
{
    const mb_box_node *parts[2][3];
    double most[2];
    for (int k = 0; k < 2; ++k) {
        for (int i = 0; i < 3; ++i) {
            parts[k][i] = i == widest ? &state->tree.nodes[nodes[i]->child + (size_t)k] : nodes[i];
        }
        most[k] = most_determinant(parts[k], state->to_beat);
    }
    const int first = most[1] > most[0];
    for (int k = 0; k < 2; ++k) {
        if (most[first ^ k] > state->to_beat) {
            search_triple(state, parts[first ^ k]);
        }
    }
}

static void search_triple(triple_search *state, const mb_box_node *const nodes[3])
{
    state->work += WORK_PER_SPLIT;
    if (state->work >= WORK_PER_REPORT) {
        mb_search_spend(state->job, state->work);
        state->work = 0;
    }
    if (state->job->stopped != MINBOX_OK) {
        return;
    }
    int widest = 0;
    for (int i = 1; i < 3; ++i) {
        const bool is_wider = nodes[i]->count > 1 && nodes[i]->radius > nodes[widest]->radius;
        widest = is_wider || nodes[widest]->count == 1 ? i : widest;
    }
    if (nodes[0]->child == 0 && nodes[1]->child == 0 && nodes[2]->child == 0) {
        try_leaves(state, nodes);
    } else if (nodes[widest]->child == 0) {
        split_leaf(state, nodes, widest);
    } else {
        split_branch(state, nodes, widest);
    }
}

/* Maps the least ellipsoid around the vectors and their opposites to the unit ball. `inverse` gets
 * the images of the coordinate axes on the way back. */
static minbox_status make_round(const mb_job *job, mb_slab_list *list, mb_frame *inverse)
{
    mb_vec3 *both = mb_alloc(job, list->count, 2 * sizeof *both);
    if (both == NULL) {
        return MINBOX_ERROR_MEMORY;
    }
    for (size_t k = 0; k < list->count; ++k) {
        both[2 * k] = list->vectors[k];
        both[2 * k + 1] = mb_negate(list->vectors[k]);
    }
    /* On a ball, the lengths of n vectors differ by about 1 / n. Any ellipsoid gives a correct
     * result, so a few steps are all that it may take. */
    const uint64_t most_steps = 1000000;
    mb_job quiet = *job;
    quiet.work = 0;
    quiet.options.progress = NULL;
    quiet.options.tolerance = 0.1 / (double)list->count;
    quiet.options.work_limit = most_steps;
    double center[3];
    double axes[9];
    double radii[3];
    mb_ellipsoid ellipsoid = {.center = center, .axes = axes, .radii = radii};
    const minbox_points points = mb_vec3_points(both, 2 * list->count);
    const minbox_status status = mb_least_ellipsoid(&quiet, &points, &ellipsoid);
    mb_release(job, both);
    MB_TRY(status);
    mb_frame forward;
    for (size_t i = 0; i < 3; ++i) {
        forward.axes[i] = mb_scale(mb_vec3_load(axes + 3 * i), 1 / radii[i]);
        inverse->axes[i] = mb_scale(mb_vec3_load(axes + 3 * i), radii[i]);
    }
    for (size_t k = 0; k < list->count; ++k) {
        list->vectors[k] = mb_to_frame(&forward, list->vectors[k]);
    }
    return MINBOX_OK;
}

/* Returns Hadamard's bound on every determinant. */
static double drop_short_vectors(mb_slab_list *list, double determinant)
{
    double longest_square = 0;
    for (size_t k = 0; k < list->count; ++k) {
        longest_square = mb_max(longest_square, mb_dot(list->vectors[k], list->vectors[k]));
    }
    size_t kept = 0;
    for (size_t k = 0; k < list->count; ++k) {
        list->vectors[kept] = list->vectors[k];
        kept += mb_length(list->vectors[k]) * longest_square > determinant;
    }
    list->count = kept;
    return longest_square * sqrt(longest_square);
}

minbox_status mb_largest_determinant(mb_job *job, mb_slab_list *list, mb_frame *best, double *most)
{
    triple_search state = {.job = job, .best = mb_identity_frame()};
    mb_frame inverse = mb_identity_frame();
    if (list->count >= least_to_round && job->stopped == MINBOX_OK) {
        MB_TRY(make_round(job, list, &inverse));
    }
    ascend(&state, list);
    const double hadamard = drop_short_vectors(list, state.to_beat);
    minbox_status status = MINBOX_OK;
    if (list->count >= 3 && mb_search_spend(job, 0)) {
        status = mb_box_tree_build(job, list->vectors, list->count, LEAF_SIZE, &state.tree);
        if (status == MINBOX_OK) {
            const mb_box_node *root = state.tree.nodes;
            search_triple(&state, (const mb_box_node *const[]){root, root, root});
        }
    }
    mb_release(job, state.tree.nodes);
    job->work += state.work;
    for (int i = 0; i < 3; ++i) {
        best->axes[i] = mb_from_frame(&inverse, state.best.axes[i]);
    }
    *most = (job->stopped == MINBOX_OK ? state.determinant : hadamard) *
            fabs(mb_dot(inverse.axes[0], mb_cross(inverse.axes[1], inverse.axes[2])));
    return status;
}
