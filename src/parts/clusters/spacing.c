/* The spacing of points, from their nearest neighbours. Repeated positions count once, and the
 * median comes from a sample that is drawn by a hash of the position. So neither repeats nor the
 * order of the points change a result. */
#include "parts/clusters/moments.h"
#include "parts/clusters/steps.h"

#include <stdlib.h>

/* A sample has from half this many positions to this many, unless there are fewer. Its median is
 * then within about 1% of the whole set's. */
enum { LARGEST_SAMPLE = 8192 };

/* A point is sparse if its spacing is more than this many times the median. At the corner of an
 * evenly sampled sheet it is exactly twice the median. */
static const double sparse_spacing = 2.001;

/* Neighbours are flat if their least variance is at most this share of their greatest, so that they
 * are a tenth as thick as they are wide. In scattered points the share is about 0.4. */
static const double flat_variance = 0.01;

typedef struct neighbours {
    mb_bounds center;
    size_t wanted, count;
    double limit;  /* the squared distance below which a point is of interest */
    double enough; /* the search ends once all that are wanted lie within this squared distance */
    double squared_distances[MB_MOST_NEIGHBOURS]; /* ascending */
    const mb_vec3 *positions[MB_MOST_NEIGHBOURS];
} neighbours;

static void search_leaf(const mb_point_tree *tree, const mb_tree_node *leaf, neighbours *nearest)
{
    double *found = nearest->squared_distances;
    const mb_tree_point *point = tree->points + leaf->first;
    for (const mb_tree_point *end = point + mb_leaf_positions(leaf); point < end; ++point) {
        const double squared = mb_squared_distance_between(point->at, nearest->center.low);
        if (squared >= nearest->limit || squared == 0 || point->is_repeat) {
            continue;
        }
        nearest->count += nearest->count < nearest->wanted;
        size_t place = nearest->count - 1;
        for (; place > 0 && found[place - 1] > squared; --place) {
            found[place] = found[place - 1];
            nearest->positions[place] = nearest->positions[place - 1];
        }
        found[place] = squared;
        nearest->positions[place] = &point->at;
        if (nearest->count == nearest->wanted) {
            const double last = found[nearest->count - 1];
            nearest->limit = last <= nearest->enough ? 0 : last;
        }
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
        if (squared[k ^ nearer] < nearest->limit) {
            search_node(tree, &children[k ^ nearer], nearest);
        }
    }
}

/* Returns the distance to the last neighbour, or any distance up to `enough` if it is no more. */
static double find_neighbours(const mb_point_tree *tree, mb_vec3 at, size_t wanted, double enough,
                              neighbours *nearest)
{
    *nearest = (neighbours){
        .center = mb_bounds_at(at), .wanted = wanted, .limit = HUGE_VAL, .enough = enough * enough};
    search_node(tree, tree->nodes, nearest);
    return nearest->count == 0 ? 0 : sqrt(nearest->squared_distances[nearest->count - 1]);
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

static int compare_distances(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

minbox_status mb_measure_spacing(const mb_job *job, const mb_point_tree *tree, mb_spacing *spacing)
{
    const size_t count = tree->nodes[0].count;
    const size_t room = count <= LARGEST_SAMPLE ? count : LARGEST_SAMPLE + 1;
    sample drawn = {mb_alloc(job, room, sizeof(mb_vec3) + sizeof(double)), 0, UINT64_MAX};
    if (drawn.positions == NULL) {
        return MINBOX_ERROR_MEMORY;
    }
    for (const mb_tree_point *point = tree->points; point < tree->points + count; ++point) {
        if (!point->is_repeat && mb_position_hash(point->at) <= drawn.greatest_hash) {
            drawn.positions[drawn.count++] = point->at;
            if (drawn.count > LARGEST_SAMPLE) {
                halve(&drawn);
            }
        }
    }
    /* In a small set, no more than half are neighbours, or the strays would be among them. */
    while (spacing->neighbours > MB_FEWEST_NEIGHBOURS && spacing->neighbours > drawn.count / 2) {
        --spacing->neighbours;
    }
    double *distances = (double *)(void *)(drawn.positions + room);
    for (size_t i = 0; i < drawn.count; ++i) {
        neighbours nearest;
        distances[i] = find_neighbours(tree, drawn.positions[i], spacing->neighbours, 0, &nearest);
    }
    qsort(distances, drawn.count, sizeof *distances, compare_distances);
    spacing->median =
        drawn.count == 0 ? 0 : (distances[(drawn.count - 1) / 2] + distances[drawn.count / 2]) / 2;
    mb_release(job, drawn.positions);
    return MINBOX_OK;
}

/* Do they form a sheet, or a line if the whole set is planar? */
static bool are_flat(const mb_point_tree *tree, const neighbours *nearest, double radius)
{
    mb_moments moments = {0};
    for (size_t i = 0; i < nearest->count; ++i) {
        mb_moments_add(&moments,
                       mb_scale(mb_sub(*nearest->positions[i], nearest->center.low), 1 / radius));
    }
    double variances[3];
    mb_moments_axes(&moments, variances);
    const mb_vec3 sides = mb_bounds_sides(&tree->nodes[0].bounds);
    const bool is_planar = sides.x == 0 || sides.y == 0 || sides.z == 0;
    const double thin = flat_variance * variances[2];
    return is_planar ? variances[1] <= thin : variances[0] <= thin && variances[1] > thin;
}

mb_surroundings mb_survey_point(const mb_point_tree *tree, const mb_spacing *spacing, mb_vec3 at,
                                bool measures_dense, double *own)
{
    neighbours nearest;
    const double greatest_dense = sparse_spacing * spacing->median;
    const double radius = find_neighbours(
        tree, at, spacing->neighbours, measures_dense ? spacing->median : greatest_dense, &nearest);
    *own = mb_max(radius, spacing->median);
    if (nearest.count == 0 || radius <= greatest_dense) {
        return MB_DENSE;
    }
    /* A scan's spacing changes gradually, so a point that is far sparser than a dense neighbour
     * lies off that neighbour's surface. */
    neighbours next;
    const double of_next = find_neighbours(tree, *nearest.positions[nearest.count - 1],
                                           spacing->neighbours, spacing->median, &next);
    if (of_next <= greatest_dense && radius > sparse_spacing * mb_max(of_next, spacing->median)) {
        return MB_OFF_SURFACE;
    }
    return are_flat(tree, &nearest, radius) ? MB_SPARSE_SURFACE : MB_SPARSE;
}
