#include "boxes/certificate/support.h"

#include "convex/hull/hull.h"

/* A node of the tree with no more points than this is scanned faster than it is divided. */
static const size_t leaf_points = 24;

/* As a share of the set's size. Nodes this small are not divided, which limits the tree's depth. */
static const double least_node_side = 0x1p-60;

/* As a share of the set's size. Errors are allowed for in epsilons of the largest coordinates.
 * Raising those by this much covers the errors of second order too, such as double-doubles have. */
static const double coordinate_margin = 0x1p-45;

/* A number of about 104 bits, as the sum of two doubles (Dekker, 1971). */
typedef struct wide {
    double high, low;
} wide;

static wide exact_sum(double a, double b)
{
    const double sum = a + b;
    const double b_as_used = sum - a;
    return (wide){sum, (a - (sum - b_as_used)) + (b - b_as_used)};
}

static double upper_bits(double a)
{
    const double spread = a * (0x1p27 + 1);
    return spread - (spread - a);
}

static wide exact_product(double a, double b)
{
    const double a1 = upper_bits(a);
    const double b1 = upper_bits(b);
    const double product = a * b;
    return (wide){product, a1 * b1 - product + a1 * (b - b1) + (a - a1) * b1 + (a - a1) * (b - b1)};
}

static wide wide_add(wide a, wide b)
{
    const wide sum = exact_sum(a.high, b.high);
    return exact_sum(sum.high, sum.low + (a.low + b.low));
}

static wide wide_multiply(wide a, wide b)
{
    const wide product = exact_product(a.high, b.high);
    return exact_sum(product.high, product.low + (a.high * b.low + a.low * b.high));
}

static wide wide_dot(const double a[4], const double b[4])
{
    return wide_add(wide_add(exact_product(a[0], b[0]), exact_product(a[1], b[1])),
                    wide_add(exact_product(a[2], b[2]), exact_product(a[3], b[3])));
}

static void rotation_of(const double q[4], wide rows[3][3])
{
    /* The norm is within a few epsilons of 1, so 2 - norm is its inverse to second order. */
    const wide norm = wide_dot(q, q);
    const wide inverse = wide_add((wide){2, 0}, (wide){-norm.high, -norm.low});
    for (int i = 0; i < 3; ++i) {
        const int j = (i + 1) % 3;
        const int l = (i + 2) % 3;
        const double v[4] = {q[0], q[1 + i], q[1 + j], q[1 + l]};
        rows[i][i] = wide_multiply(inverse, wide_dot(v, (double[]){v[0], v[1], -v[2], -v[3]}));
        rows[i][j] = wide_multiply(inverse, wide_dot(v, (double[]){v[3], v[2], v[1], v[0]}));
        rows[i][l] = wide_multiply(inverse, wide_dot(v, (double[]){-v[2], v[3], -v[0], v[1]}));
    }
}

static mb_vec3 times_each(mb_vec3 a, mb_vec3 b)
{
    return (mb_vec3){a.x * b.x, a.y * b.y, a.z * b.z};
}

/* With double-double numbers each coordinate is rounded at its own size and not at the set's, which
 * keeps the thickness of a plate or a needle exact to its last bits. */
static void place_points(mb_job *job, const mb_claim *claim, const double quaternion[4],
                         mb_support *support)
{
    const size_t points_per_report = 65536;
    wide rows[3][3];
    rotation_of(quaternion, rows);
    double largest[3] = {0, 0, 0};
    for (size_t index = 0; index < support->set.count; ++index) {
        const mb_vec3 point = mb_point(claim->points, support->set.sources[index]);
        wide local[3] = {{0, 0}, {0, 0}, {0, 0}};
        for (int k = 0; k < 3; ++k) {
            const wide offset = exact_sum(mb_component(point, k), -claim->box.center[k]);
            const wide scaled = {offset.high * support->scale, offset.low * support->scale};
            for (int i = 0; i < 3; ++i) {
                local[i] = wide_add(local[i], wide_multiply(rows[i][k], scaled));
            }
        }
        for (int i = 0; i < 3; ++i) {
            mb_row(&support->set, index)[i] = local[i].high;
            largest[i] = mb_max(fabs(local[i].high), largest[i]);
        }
        if ((index + 1) % points_per_report == 0 && !mb_job_spend(job, points_per_report, 0)) {
            return;
        }
    }
    support->largest = mb_add(mb_vec3_load(largest),
                              (mb_vec3){coordinate_margin, coordinate_margin, coordinate_margin});
    support->stretch = (mb_vec3){mb_unit_scale(mb_max(largest[0], MB_EPSILON)),
                                 mb_unit_scale(mb_max(largest[1], MB_EPSILON)),
                                 mb_unit_scale(mb_max(largest[2], MB_EPSILON))};
    for (size_t index = 0; index < support->set.count; ++index) {
        double *row = mb_row(&support->set, index);
        mb_vec3_store(times_each(mb_vec3_load(row), support->stretch), row);
    }
}

static minbox_status select_points(const mb_job *job, const minbox_points *points,
                                   mb_point_set *set)
{
    mb_selection outer;
    MB_TRY(mb_hull_candidates(job, points, MB_DROP_INTERIOR, &outer));
    const minbox_status status = mb_point_set_create(job, outer.count, 3, set);
    for (size_t index = 0; status == MINBOX_OK && index < outer.count; ++index) {
        set->sources[index] = (uint32_t)outer.indices[index];
    }
    mb_release(job, outer.indices);
    return status;
}

static minbox_status build_tree(mb_job *job, mb_support *support)
{
    const size_t points_per_work = 4;
    mb_split_tree *tree = &support->tree;
    MB_TRY(mb_split_tree_start(job, &support->set, NULL, tree));
    size_t moved = 0;
    for (size_t node = 0; node < tree->node_count && job->stopped == MINBOX_OK; ++node) {
        if (tree->nodes[node].count > leaf_points &&
            tree->nodes[node].longest_side > least_node_side) {
            MB_TRY(mb_split_tree_divide(job, tree, node));
            moved += tree->nodes[node].count;
        }
        if (moved >= support->set.count) {
            (void)mb_job_spend(job, moved / points_per_work, 0);
            moved = 0;
        }
    }
    return MINBOX_OK;
}

typedef struct query {
    const mb_support *support;
    mb_vec3 direction;
    int far_corner[3]; /* of a node's box, as places in its six bounds */
    double best;
    size_t winner;
    uint64_t visits;
} query;

static double node_bound(const query *q, size_t node)
{
    const double *box = q->support->tree.boxes + 6 * node;
    return mb_dot((mb_vec3){box[q->far_corner[0]], box[q->far_corner[1]], box[q->far_corner[2]]},
                  q->direction);
}

static void visit(query *q, size_t index)
{
    const mb_split_node *node = &q->support->tree.nodes[index];
    ++q->visits;
    if (node->left == 0) {
        for (size_t row = node->first; row < node->first + node->count; ++row) {
            const double along = mb_dot(mb_vec3_load(q->support->set.rows + 3 * row), q->direction);
            q->winner = along > q->best ? row : q->winner;
            q->best = mb_max(along, q->best);
        }
        return;
    }
    const double bounds[2] = {node_bound(q, node->left), node_bound(q, node->left + 1)};
    const size_t first = bounds[1] > bounds[0];
    if (bounds[first] > q->best) {
        visit(q, node->left + first);
    }
    if (bounds[1 - first] > q->best) {
        visit(q, node->left + 1 - first);
    }
}

static size_t farthest_row(const mb_support *support, mb_vec3 direction, uint64_t *work)
{
    query q = {
        .support = support,
        .direction = direction,
        .far_corner = {direction.x > 0 ? 3 : 0, direction.y > 0 ? 4 : 1, direction.z > 0 ? 5 : 2},
        .best = -HUGE_VAL};
    visit(&q, 0);
    *work += q.visits;
    return q.winner;
}

mb_difference mb_widest_chord(const mb_support *support, mb_vec3 direction, uint64_t *work)
{
    const mb_vec3 shrink = {1 / support->stretch.x, 1 / support->stretch.y, 1 / support->stretch.z};
    const size_t head = farthest_row(support, times_each(direction, shrink), work);
    const size_t tail = farthest_row(support, times_each(mb_negate(direction), shrink), work);
    const mb_point_set *set = &support->set;
    const mb_vec3 vector = mb_sub(mb_vec3_load(mb_row(set, head)), mb_vec3_load(mb_row(set, tail)));
    return (mb_difference){times_each(vector, shrink), set->sources[head], set->sources[tail]};
}

/* Each chord is the widest across those before it, in the stretched set. */
static void find_spanning_chords(mb_support *support)
{
    uint64_t work = 0;
    mb_vec3 stretched[3];
    mb_vec3 across = {1, 0, 0};
    for (int k = 0; k < 3; ++k) {
        support->spanning[k] =
            mb_widest_chord(support, times_each(across, support->stretch), &work);
        stretched[k] = times_each(support->spanning[k].vector, support->stretch);
        across = mb_cross(stretched[0], k == 0 ? (mb_vec3){0, 0, 1} : stretched[1]);
    }
}

mb_vec3 mb_spanning_factors(const mb_support *support, mb_vec3 direction)
{
    const mb_difference *d = support->spanning;
    const mb_frame normals = {{mb_cross(d[1].vector, d[2].vector),
                               mb_cross(d[2].vector, d[0].vector),
                               mb_cross(d[0].vector, d[1].vector)}};
    const mb_vec3 factors = mb_to_frame(&normals, direction);
    return mb_dot(normals.axes[0], d[0].vector) < 0 ? mb_negate(factors) : factors;
}

minbox_status mb_support_build(mb_job *job, const mb_claim *claim, const double quaternion[4],
                               mb_support *support)
{
    *support = (mb_support){
        .scale = mb_unit_scale(mb_largest_magnitude(mb_vec3_load(claim->box.extents)))};
    MB_TRY(select_points(job, claim->points, &support->set));
    place_points(job, claim, quaternion, support);
    if (job->stopped == MINBOX_OK) {
        MB_TRY(build_tree(job, support));
        find_spanning_chords(support);
    }
    return MINBOX_OK;
}

void mb_support_release(const mb_job *job, mb_support *support)
{
    mb_split_tree_release(job, &support->tree);
    mb_point_set_release(job, &support->set);
}
