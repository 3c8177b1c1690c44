/* The spacing of points, from the nearest neighbours of a sample. Repeats count once, and the
 * sample is drawn by a hash of the position, so neither repeats nor the order of the points change
 * it. */
#include "parts/clusters/steps.h"

#include <stdlib.h>

enum {
    NEIGHBOURS = 8,
    /* A sample has from half this many positions to this many, unless there are fewer. Its median
     * is then within about 1% of the whole set's. */
    LARGEST_SAMPLE = 8192
};

static bool coincide(mb_vec3 a, mb_vec3 b)
{
    return a.x == b.x && a.y == b.y && a.z == b.z;
}

/* Points that coincide share a leaf. */
static bool is_repeat(const mb_point_tree *tree, const mb_tree_node *leaf, uint32_t index)
{
    for (uint32_t i = leaf->first; i < index; ++i) {
        if (coincide(tree->points[i].at, tree->points[index].at)) {
            return true;
        }
    }
    return false;
}

typedef struct sample {
    mb_vec3 *positions;
    size_t count;
    uint64_t greatest_hash;
} sample;

static void halve(sample *drawn)
{
    drawn->greatest_hash /= 2;
    size_t kept = 0;
    for (size_t i = 0; i < drawn->count; ++i) {
        if (mb_position_hash(drawn->positions[i]) <= drawn->greatest_hash &&
            kept < LARGEST_SAMPLE) {
            drawn->positions[kept++] = drawn->positions[i];
        }
    }
    drawn->count = kept;
}

static void draw_from_leaf(const mb_point_tree *tree, const mb_tree_node *leaf, sample *drawn)
{
    for (uint32_t i = leaf->first; i < leaf->first + mb_leaf_positions(leaf); ++i) {
        const mb_vec3 at = tree->points[i].at;
        if (mb_position_hash(at) <= drawn->greatest_hash && !is_repeat(tree, leaf, i)) {
            drawn->positions[drawn->count++] = at;
            if (drawn->count > LARGEST_SAMPLE) {
                halve(drawn);
            }
        }
    }
}

typedef struct neighbours {
    mb_bounds center;
    size_t count;
    double squared_distances[NEIGHBOURS]; /* ascending; infinite from `count` on */
} neighbours;

static void search_leaf(const mb_point_tree *tree, const mb_tree_node *leaf, neighbours *nearest)
{
    double *found = nearest->squared_distances;
    for (uint32_t i = leaf->first; i < leaf->first + mb_leaf_positions(leaf); ++i) {
        const double squared = mb_squared_distance_between(tree->points[i].at, nearest->center.low);
        if (squared >= found[NEIGHBOURS - 1] || squared == 0 || is_repeat(tree, leaf, i)) {
            continue;
        }
        nearest->count += nearest->count < NEIGHBOURS;
        size_t place = nearest->count - 1;
        for (; place > 0 && found[place - 1] > squared; --place) {
            found[place] = found[place - 1];
        }
        found[place] = squared;
    }
}

static void search_node(const mb_point_tree *tree, const mb_tree_node *node, neighbours *nearest)
{
    if (node->children == 0) {
        search_leaf(tree, node, nearest);
        return;
    }
    const mb_tree_node *children = &tree->nodes[node->children];
    const double squared[2] = {mb_bounds_squared_distance(&children[0].bounds, &nearest->center),
                               mb_bounds_squared_distance(&children[1].bounds, &nearest->center)};
    const int nearer = squared[1] < squared[0];
    for (int k = 0; k < 2; ++k) {
        if (squared[k ^ nearer] < nearest->squared_distances[NEIGHBOURS - 1]) {
            search_node(tree, &children[k ^ nearer], nearest);
        }
    }
}

/* With too few positions, the farthest one counts. */
static double distance_to_last_neighbour(const mb_point_tree *tree, mb_vec3 at)
{
    neighbours nearest = {.center = mb_bounds_at(at)};
    for (int k = 0; k < NEIGHBOURS; ++k) {
        nearest.squared_distances[k] = HUGE_VAL;
    }
    search_node(tree, tree->nodes, &nearest);
    return nearest.count == 0 ? 0 : sqrt(nearest.squared_distances[nearest.count - 1]);
}

static int compare_distances(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

minbox_status mb_point_spacing(const mb_job *job, const mb_point_tree *tree, double *spacing)
{
    const size_t count = tree->nodes[0].count;
    const size_t room = count <= LARGEST_SAMPLE ? count : LARGEST_SAMPLE + 1;
    sample drawn = {mb_alloc(job, room, sizeof(mb_vec3) + sizeof(double)), 0, UINT64_MAX};
    if (drawn.positions == NULL) {
        return MINBOX_ERROR_MEMORY;
    }
    for (size_t index = 0; index < tree->node_count; ++index) {
        if (tree->nodes[index].children == 0) {
            draw_from_leaf(tree, &tree->nodes[index], &drawn);
        }
    }
    double *distances = (double *)(void *)(drawn.positions + room);
    for (size_t i = 0; i < drawn.count; ++i) {
        distances[i] = distance_to_last_neighbour(tree, drawn.positions[i]);
    }
    qsort(distances, drawn.count, sizeof *distances, compare_distances);
    *spacing =
        drawn.count == 0 ? 0 : (distances[(drawn.count - 1) / 2] + distances[drawn.count / 2]) / 2;
    mb_release(job, drawn.positions);
    return MINBOX_OK;
}
