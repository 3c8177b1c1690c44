/* Single-linkage clusters, by a walk over pairs of tree nodes from the leaves up. No neighbour is
 * listed: once all points of a node are known to be connected, one close pair joins it to another
 * such node, and the rest of the two is never looked at. */
#include "parts/clusters/steps.h"

/* What is known of a node once all links among its points have been made. */
typedef struct node_state {
    double squared_gap; /* the greatest of its points' */
    bool is_connected;  /* its points are known to be in one set */
} node_state;

typedef struct linkage {
    mb_job *job;
    const mb_point_tree *tree;
    const double *squared_gaps;
    uint32_t *parents; /* disjoint sets of the tree's points */
    node_state *states;
} linkage;

static node_state *state_of(const linkage *links, const mb_tree_node *node)
{
    return &links->states[node - links->tree->nodes];
}

static bool is_connected(const linkage *links, const mb_tree_node *node)
{
    return state_of(links, node)->is_connected;
}

static bool are_linked(const linkage *links, uint32_t a, uint32_t b)
{
    const mb_tree_point *points = links->tree->points;
    return mb_squared_distance_between(points[a].at, points[b].at) <=
           mb_min(links->squared_gaps[a], links->squared_gaps[b]);
}

static bool are_one_set(const linkage *links, const mb_tree_node *a, const mb_tree_node *b)
{
    return is_connected(links, a) && is_connected(links, b) &&
           mb_set_root(links->parents, a->first) == mb_set_root(links->parents, b->first);
}

/* Lists the points of a leaf that are within their gap of a box. */
static size_t points_near(const linkage *links, const mb_tree_node *leaf, const mb_bounds *box,
                          uint32_t listed[MB_LEAF_POINTS])
{
    size_t count = 0;
    for (uint32_t i = leaf->first; i < leaf->first + mb_leaf_positions(leaf); ++i) {
        const mb_bounds point = mb_bounds_at(links->tree->points[i].at);
        listed[count] = i;
        count += mb_bounds_squared_distance(&point, box) <= links->squared_gaps[i];
    }
    return count;
}

static void link_leaves(const linkage *links, const mb_tree_node *a, const mb_tree_node *b)
{
    uint32_t of_a[MB_LEAF_POINTS] = {0};
    uint32_t of_b[MB_LEAF_POINTS] = {0};
    const size_t a_count = points_near(links, a, &b->bounds, of_a);
    const size_t b_count = a_count == 0 ? 0 : points_near(links, b, &a->bounds, of_b);
    for (size_t i = 0; i < a_count; ++i) {
        for (size_t j = 0; j < b_count; ++j) {
            if (!are_linked(links, of_a[i], of_b[j])) {
                continue;
            }
            mb_set_join(links->parents, of_a[i], of_b[j]);
            if (is_connected(links, b)) {
                if (is_connected(links, a)) {
                    return;
                }
                break;
            }
        }
    }
}

static bool should_go_on(const linkage *links, const mb_tree_node *node)
{
    return node->count > MB_POINTS_BETWEEN_REPORTS
               ? mb_job_spend(links->job, 0, 0.5 + 0.5 * node->first / links->tree->nodes[0].count)
               : links->job->stopped == MINBOX_OK;
}

static double longest_side(const mb_tree_node *node)
{
    return mb_largest_magnitude(mb_bounds_sides(&node->bounds));
}

/* Makes every link between the points of two nodes. */
static void link_nodes(const linkage *links, const mb_tree_node *a, const mb_tree_node *b)
{
    if (are_one_set(links, a, b)) {
        return;
    }
    if (a->children == 0 && b->children == 0) {
        link_leaves(links, a, b);
        return;
    }
    const bool opens_a =
        b->children == 0 || (a->children != 0 && longest_side(a) > longest_side(b));
    const mb_tree_node *children = &links->tree->nodes[(opens_a ? a : b)->children];
    const mb_tree_node *other = opens_a ? b : a;
    const double squared[2] = {mb_bounds_squared_distance(&children[0].bounds, &other->bounds),
                               mb_bounds_squared_distance(&children[1].bounds, &other->bounds)};
    const int nearer = squared[1] < squared[0];
    for (int k = 0; k < 2; ++k) {
        if (squared[k ^ nearer] <= mb_min(state_of(links, &children[k ^ nearer])->squared_gap,
                                          state_of(links, other)->squared_gap)) {
            link_nodes(links, &children[k ^ nearer], other);
        }
    }
}

/* A breadth-first search of a leaf. Returns whether one set took all of its points. */
static bool link_within_leaf(const linkage *links, const mb_tree_node *leaf)
{
    uint32_t order[MB_LEAF_POINTS] = {0}; /* the points that were reached, and then the others */
    for (uint32_t i = 0; i < leaf->count; ++i) {
        order[i] = leaf->first + i;
    }
    uint32_t sets = 0;
    uint32_t root = leaf->first;
    for (uint32_t next = 0, reached = 0; next < leaf->count; ++next) {
        if (next == reached) {
            root = order[reached++];
            ++sets;
        }
        links->parents[order[next]] = root;
        for (uint32_t i = reached; i < leaf->count; ++i) {
            const uint32_t other = order[i];
            order[i] = order[reached];
            order[reached] = other;
            reached += are_linked(links, order[next], other);
        }
    }
    return sets == 1;
}

/* Starts the sets of a node's points, and makes every link among them. */
static void link_within(const linkage *links, size_t index)
{
    const mb_tree_node *node = &links->tree->nodes[index];
    if (!should_go_on(links, node)) {
        return;
    }
    node_state *state = state_of(links, node);
    if (node->children != 0) {
        const mb_tree_node *children = &links->tree->nodes[node->children];
        link_within(links, node->children);
        link_within(links, node->children + 1);
        if (links->job->stopped == MINBOX_OK) {
            link_nodes(links, &children[0], &children[1]);
            *state = (node_state){mb_max(state_of(links, &children[0])->squared_gap,
                                         state_of(links, &children[1])->squared_gap),
                                  are_one_set(links, &children[0], &children[1])};
        }
        return;
    }
    state->squared_gap = 0;
    for (uint32_t i = node->first; i < node->first + node->count; ++i) {
        state->squared_gap = mb_max(state->squared_gap, links->squared_gaps[i]);
        links->parents[i] = node->first;
    }
    state->is_connected = node->count > MB_LEAF_POINTS || link_within_leaf(links, node);
}

minbox_status mb_link_points(mb_job *job, const mb_point_tree *tree, const double *squared_gaps,
                             uint32_t *roots)
{
    const uint32_t count = tree->nodes[0].count;
    const linkage links = {job, tree, squared_gaps, mb_alloc(job, count, sizeof(uint32_t)),
                           mb_alloc(job, tree->node_count, sizeof(node_state))};
    const bool has_memory = links.parents != NULL && links.states != NULL;
    if (has_memory) {
        link_within(&links, 0);
        for (uint32_t i = 0; i < count && job->stopped == MINBOX_OK; ++i) {
            roots[tree->points[i].source] = tree->points[mb_set_root(links.parents, i)].source;
        }
    }
    mb_release(job, links.states);
    mb_release(job, links.parents);
    return has_memory ? MINBOX_OK : MINBOX_ERROR_MEMORY;
}
