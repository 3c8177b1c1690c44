#include "containers/diameter_wspd/split_tree.h"

#include "base/core/assert.h"
#include "base/scan/scan.h"

/* Below this many rows, setting up a vector pass costs more than it saves. */
static const size_t least_rows_to_scan = 48;

static void bound_rows(const mb_job *job, const minbox_points *rows, double *low, double *high)
{
    if (rows->dimension == 3 && rows->count >= least_rows_to_scan) {
        (void)mb_scan_bounds(job, rows, low, high); /* cannot fail: the points were checked */
        return;
    }
    const double *row = rows->data;
    memcpy(low, row, rows->point_stride);
    memcpy(high, row, rows->point_stride);
    for (size_t index = 0; index < rows->count; ++index, row += rows->dimension) {
        for (size_t k = 0; k < rows->dimension; ++k) {
            low[k] = mb_min(row[k], low[k]);
            high[k] = mb_max(row[k], high[k]);
        }
    }
}

static minbox_status add_node(const mb_job *job, mb_split_tree *tree, size_t first, size_t count)
{
    const mb_point_set *set = tree->set;
    const size_t needed = tree->node_count + 1;
    mb_split_node *nodes = mb_grow(job, tree->nodes, &tree->node_capacity, needed, sizeof *nodes);
    tree->nodes = nodes != NULL ? nodes : tree->nodes;
    double *boxes =
        mb_grow(job, tree->boxes, &tree->box_capacity, needed, 2 * set->dimension * sizeof *boxes);
    tree->boxes = boxes != NULL ? boxes : tree->boxes;
    if (nodes == NULL || boxes == NULL) {
        return MINBOX_ERROR_MEMORY;
    }

    double *low = mb_split_tree_box(tree, tree->node_count);
    double *high = low + set->dimension;
    const minbox_points rows = mb_packed_points(mb_row(set, first), count, set->dimension);
    bound_rows(job, &rows, low, high);
    mb_split_node node = {.first = first};
    for (size_t k = 0; k < set->dimension; ++k) {
        if (high[k] - low[k] > node.longest_side) {
            node.longest_side = high[k] - low[k];
            node.longest_axis = k;
        }
    }
    node.count = node.longest_side > 0 ? count : 1;
    for (size_t index = first; tree->center != NULL && index < first + node.count; ++index) {
        const double *row = mb_row(set, index);
        node.radius_squared =
            mb_max(mb_row_distance_squared(row, tree->center, set->dimension), node.radius_squared);
    }
    nodes[tree->node_count++] = node;
    return MINBOX_OK;
}

minbox_status mb_split_tree_start(const mb_job *job, mb_point_set *set, const double *center,
                                  mb_split_tree *tree)
{
    *tree = (mb_split_tree){.set = set, .center = center};
    return add_node(job, tree, 0, set->count);
}

void mb_split_tree_release(const mb_job *job, mb_split_tree *tree)
{
    mb_release(job, tree->nodes);
    mb_release(job, tree->boxes);
}

static inline void swap_rows(const mb_point_set *set, size_t dimension, size_t a, size_t b)
{
    for (size_t k = 0; k < dimension; ++k) {
        const double value = set->rows[a * dimension + k];
        set->rows[a * dimension + k] = set->rows[b * dimension + k];
        set->rows[b * dimension + k] = value;
    }
    const uint32_t source = set->sources[a];
    set->sources[a] = set->sources[b];
    set->sources[b] = source;
}

/* Returns the first row above `middle`. Swapping every row costs less than guessing a branch. */
static inline size_t partition(const mb_point_set *set, size_t dimension, mb_split_node node,
                               double middle)
{
    size_t boundary = node.first;
    for (size_t index = node.first; index < node.first + node.count; ++index) {
        const bool is_below = set->rows[index * dimension + node.longest_axis] <= middle;
        swap_rows(set, dimension, index, boundary);
        boundary += is_below;
    }
    return boundary;
}

minbox_status mb_split_tree_divide(const mb_job *job, mb_split_tree *tree, size_t node)
{
    const mb_split_node parent = tree->nodes[node];
    if (parent.left != 0) {
        return MINBOX_OK;
    }
    const mb_point_set set = *tree->set;
    const double low = mb_split_tree_box(tree, node)[parent.longest_axis];
    const double high = mb_split_tree_box(tree, node)[set.dimension + parent.longest_axis];
    /* Between neighbouring doubles, the middle may round to the upper one. */
    const double middle = (low + high) / 2 < high ? (low + high) / 2 : low;
    const size_t boundary = set.dimension == 3 ? partition(&set, 3, parent, middle)
                                               : partition(&set, set.dimension, parent, middle);
    MB_ASSERT(parent.first < boundary && boundary < parent.first + parent.count);
    tree->nodes[node].left = tree->node_count;
    MB_TRY(add_node(job, tree, parent.first, boundary - parent.first));
    return add_node(job, tree, boundary, parent.first + parent.count - boundary);
}
