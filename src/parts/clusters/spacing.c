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

/* Neighbours are flat if their least variance is at most this share of the total, so that they are
 * about a seventh as thick as they are wide. In scattered points the share is about 0.2. */
static const double flat_variance = 0.01;

typedef struct neighbours {
    mb_bounds center;
    size_t wanted, count;
    double limit; /* the squared distance below which a point is of interest */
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
            nearest->limit = found[nearest->count - 1];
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

/* Returns the distance to the last neighbour, of those that are nearer than `limit`. */
static double find_neighbours(const mb_point_tree *tree, mb_vec3 at, size_t wanted, double limit,
                              neighbours *nearest)
{
    *nearest = (neighbours){.center = mb_bounds_at(at), .wanted = wanted, .limit = limit * limit};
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
        distances[i] =
            find_neighbours(tree, drawn.positions[i], spacing->neighbours, HUGE_VAL, &nearest);
    }
    qsort(distances, drawn.count, sizeof *distances, mb_compare_doubles);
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
    /* The invariants of the covariance are about the products of its one, two and three greatest
     * eigenvalues, so their ratios tell the variances without the axes. */
    const mb_frame covariance = mb_moments_covariance(&moments);
    const mb_vec3 *rows = covariance.axes;
    const double one = rows[0].x + rows[1].y + rows[2].z;
    const double two =
        mb_cross(rows[1], rows[2]).x + mb_cross(rows[2], rows[0]).y + mb_cross(rows[0], rows[1]).z;
    const double three = mb_dot(rows[0], mb_cross(rows[1], rows[2]));
    const bool is_line = two <= flat_variance * one * one;
    const mb_vec3 sides = mb_bounds_sides(&tree->nodes[0].bounds);
    const bool is_planar = sides.x == 0 || sides.y == 0 || sides.z == 0;
    return is_planar ? is_line : !is_line && three <= flat_variance * one * two;
}

/* Points that are close in the tree's order are mostly close in space. Counting the neighbours
 * among those shows nearly every dense point to be so, some ten times faster than a search. */
static bool is_plainly_dense(const mb_point_tree *tree, size_t index, size_t wanted, double radius)
{
    const size_t window = 128; /* a power of two */
    const mb_tree_point *points = tree->points;
    size_t found = 0;
    for (size_t step = 1; step < window && found < wanted; ++step) {
        const size_t other = index ^ step;
        if (other < tree->nodes[0].count) {
            const double squared = mb_squared_distance_between(points[other].at, points[index].at);
            found += (size_t)(squared <= radius * radius) & !points[other].is_repeat;
        }
    }
    return found == wanted;
}

mb_surroundings mb_survey_point(const mb_point_tree *tree, const mb_spacing *spacing, size_t index,
                                double *own)
{
    const double greatest_dense = sparse_spacing * spacing->median;
    if (is_plainly_dense(tree, index, spacing->neighbours, greatest_dense)) {
        return MB_DENSE;
    }
    neighbours nearest;
    const double radius =
        find_neighbours(tree, tree->points[index].at, spacing->neighbours, HUGE_VAL, &nearest);
    if (nearest.count == 0 || radius <= greatest_dense) {
        return MB_DENSE;
    }
    /* A scan's spacing changes gradually, so a point that is far sparser than its neighbour lies
     * off that neighbour's surface. */
    neighbours next;
    const double of_next = find_neighbours(tree, *nearest.positions[nearest.count - 1],
                                           spacing->neighbours, radius / sparse_spacing, &next);
    if (next.count == nearest.count) {
        *own = mb_max(of_next, spacing->median);
        return MB_OFF_SURFACE;
    }
    *own = radius;
    return are_flat(tree, &nearest, radius) ? MB_SPARSE_SURFACE : MB_SPARSE;
}
