/* Single-linkage clusters, by a walk over pairs of tree nodes from the leaves up. No neighbour is
 * listed: once all points of a node are known to be connected, one close pair joins it to another
 * such node, and the rest of the two is never looked at. */
#include "parts/clusters/steps.h"

#include "base/scan/scan.h"

/* In spacings. A surface sampled at random then has 32 points within the gap of each, which is
 * enough that it does not fall apart. */
static const double default_gap = 2;

typedef struct linkage {
    mb_job *job;
    const mb_point_tree *tree;
    double squared_gap;
    uint32_t *parents;  /* disjoint sets of the tree's points */
    bool *is_connected; /* for each node: its points are known to be in one set */
} linkage;

static bool is_connected(const linkage *links, const mb_tree_node *node)
{
    return links->is_connected[node - links->tree->nodes];
}

static bool are_one_set(const linkage *links, const mb_tree_node *a, const mb_tree_node *b)
{
    return is_connected(links, a) && is_connected(links, b) &&
           mb_set_root(links->parents, a->first) == mb_set_root(links->parents, b->first);
}

/* Lists the points of a leaf that are within the gap of a box. */
static size_t points_near(const linkage *links, const mb_tree_node *leaf, const mb_bounds *box,
                          uint32_t listed[MB_LEAF_POINTS])
{
    size_t count = 0;
    for (uint32_t i = leaf->first; i < leaf->first + mb_leaf_positions(leaf); ++i) {
        const mb_bounds point = mb_bounds_at(links->tree->points[i].at);
        listed[count] = i;
        count += mb_bounds_squared_distance(&point, box) <= links->squared_gap;
    }
    return count;
}

static void link_leaves(const linkage *links, const mb_tree_node *a, const mb_tree_node *b)
{
    const mb_tree_point *points = links->tree->points;
    uint32_t of_a[MB_LEAF_POINTS];
    uint32_t of_b[MB_LEAF_POINTS];
    const size_t a_count = points_near(links, a, &b->bounds, of_a);
    const size_t b_count = a_count == 0 ? 0 : points_near(links, b, &a->bounds, of_b);
    for (size_t i = 0; i < a_count; ++i) {
        const mb_vec3 at = points[of_a[i]].at;
        for (size_t j = 0; j < b_count; ++j) {
            if (mb_squared_distance_between(at, points[of_b[j]].at) > links->squared_gap) {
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

/* Makes every link between the points of two nodes whose boxes are within the gap. */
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
        if (squared[k ^ nearer] <= links->squared_gap) {
            link_nodes(links, &children[k ^ nearer], other);
        }
    }
}

/* A breadth-first search of a leaf. Returns whether one set took all of its points. */
static bool link_within_leaf(const linkage *links, const mb_tree_node *leaf)
{
    const mb_tree_point *points = links->tree->points;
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
        const mb_vec3 at = points[order[next]].at;
        for (uint32_t i = reached; i < leaf->count; ++i) {
            const uint32_t other = order[i];
            order[i] = order[reached];
            order[reached] = other;
            reached += mb_squared_distance_between(at, points[other].at) <= links->squared_gap;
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
    if (node->children != 0) {
        const mb_tree_node *children = &links->tree->nodes[node->children];
        link_within(links, node->children);
        link_within(links, node->children + 1);
        if (links->job->stopped == MINBOX_OK) {
            link_nodes(links, &children[0], &children[1]);
            links->is_connected[index] = are_one_set(links, &children[0], &children[1]);
        }
    } else if (node->count > MB_LEAF_POINTS) {
        for (uint32_t i = 0; i < node->count; ++i) {
            links->parents[node->first + i] = node->first;
        }
        links->is_connected[index] = true;
    } else {
        links->is_connected[index] = link_within_leaf(links, node);
    }
}

/* The greatest square whose root, as it is computed, is at most the gap. */
static double squared_limit(double gap)
{
    const double larger = nextafter(gap * gap, HUGE_VAL);
    return sqrt(larger) <= gap ? larger : gap * gap;
}

static minbox_status link_points(mb_job *job, const mb_point_tree *tree, double gap,
                                 uint32_t *roots)
{
    const uint32_t count = tree->nodes[0].count;
    const linkage links = {job, tree, squared_limit(gap), mb_alloc(job, count, sizeof(uint32_t)),
                           mb_alloc(job, tree->node_count, sizeof(bool))};
    const bool has_memory = links.parents != NULL && links.is_connected != NULL;
    if (has_memory) {
        link_within(&links, 0);
        for (uint32_t i = 0; i < count && job->stopped == MINBOX_OK; ++i) {
            roots[tree->points[i].source] = tree->points[mb_set_root(links.parents, i)].source;
        }
    }
    mb_release(job, links.is_connected);
    mb_release(job, links.parents);
    return has_memory ? MINBOX_OK : MINBOX_ERROR_MEMORY;
}

static minbox_status find_roots(mb_job *job, const minbox_points *points, bool finds_gap,
                                double *gap, uint32_t *roots)
{
    double low[3] = {0, 0, 0};
    double high[3] = {0, 0, 0};
    MB_TRY(mb_scan_bounds(job, points, low, high));
    /* Tiny coordinates are scaled up, so that their squares do not underflow. */
    const double scale = mb_max(1, mb_unit_scale(mb_max(mb_largest_magnitude(mb_vec3_load(low)),
                                                        mb_largest_magnitude(mb_vec3_load(high)))));
    mb_point_tree tree;
    minbox_status status = mb_point_tree_build(job, points, scale, &tree);
    if (status == MINBOX_OK && job->stopped == MINBOX_OK && finds_gap) {
        double spacing = 0;
        status = mb_point_spacing(job, &tree, &spacing);
        *gap = default_gap * spacing / scale;
    }
    if (status == MINBOX_OK) {
        status = link_points(job, &tree, *gap * scale, roots);
    }
    mb_point_tree_release(job, &tree);
    return status;
}

minbox_status mb_find_clusters(mb_job *job, const minbox_points *points, double *gap,
                               uint32_t *roots)
{
    return find_roots(job, points, *gap == 0, gap, roots);
}

/* CAD programs write the same corner as 0 in one face and as 1e-19 in the next. */
minbox_status mb_weld_points(mb_job *job, const mb_surface *surface, uint32_t *roots)
{
    double gap = MB_FLAT_THICKNESS * (mb_largest_magnitude(surface->center) + 1 / surface->scale);
    return find_roots(job, &surface->points, false, &gap, roots);
}
