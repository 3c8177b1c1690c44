/* Finds the pieces that may hold a model's farthest point, the most promising first. */
#include <stdlib.h>

#include "base/core/float_mode.h"
#include "model.h"

static mb_vec3 to_body(const mb_affine *placement, mb_vec3 v, double factor)
{
    return mb_scale((mb_vec3){mb_dot(v, placement->axes[0]), mb_dot(v, placement->axes[1]),
                              mb_dot(v, placement->axes[2])},
                    factor);
}

static mb_gauge gauge_for(const minbox_query *query, const mb_instance *instance)
{
    const mb_affine *const placement = &instance->placement;
    const double scale = mb_length(placement->axes[0]);
    const mb_vec3 origin = mb_sub(mb_vec3_load(query->origin), placement->origin);
    return (mb_gauge){query->kind == MINBOX_ALONG_DIRECTION,
                      to_body(placement, origin, 1 / (scale * scale)),
                      to_body(placement, mb_vec3_load(query->direction), 1 / scale), scale};
}

static double bound_of(const mb_gauge *gauge, const mb_bounds *box)
{
    const mb_vec3 d = gauge->direction;
    const double reach = gauge->is_height
                             ? mb_dot(box->half, (mb_vec3){fabs(d.x), fabs(d.y), fabs(d.z)})
                             : mb_length(box->half);
    return mb_gauge_value(gauge, box->center) + gauge->scale * reach;
}

static void search_node(mb_piece_search *search, bool of_faces, size_t node, size_t first,
                        size_t count)
{
    if (count == 1) {
        if ((search->instance->body->pieces[first].segment_count > 0) == of_faces) {
            mb_search_piece(search, first);
        }
        return;
    }
    const mb_bounds *const tree = search->instance->body->tree;
    const size_t nodes[2] = {node + 1, mb_second_half(node, count)};
    const size_t starts[3] = {first, first + count / 2, first + count};
    const double bounds[2] = {bound_of(&search->gauge, &tree[nodes[0]]),
                              bound_of(&search->gauge, &tree[nodes[1]])};
    for (int turn = 0; turn < 2; turn++) {
        const int half = turn ^ (bounds[1] > bounds[0]);
        if (bounds[half] > search->best) {
            search_node(search, of_faces, nodes[half], starts[half],
                        starts[half + 1] - starts[half]);
        }
    }
}

static void search_instance(mb_piece_search *search, const minbox_query *query,
                            const mb_instance *instance)
{
    search->gauge = gauge_for(query, instance);
    search->instance = instance;
    /* The edges go first. A face gives no point on its outline, so a ridge along that would be
     * followed to its end. */
    const mb_body *const body = instance->body;
    for (int of_faces = 0; of_faces <= (body->counts.segment_count > 0); of_faces++) {
        if (bound_of(&search->gauge, body->tree) > search->best) {
            search_node(search, of_faces, 0, 0, (size_t)body->counts.piece_count);
        }
    }
}

static minbox_status find_farthest(const mb_model *model, const minbox_query *query,
                                   double point[3], double *slack)
{
    const mb_instance *const end = model->instances + model->count;
    const mb_instance *likeliest = model->instances;
    double highest = -INFINITY;
    size_t largest_net = 1;
    for (const mb_instance *instance = model->instances; instance < end; instance++) {
        const mb_gauge gauge = gauge_for(query, instance);
        const double bound = bound_of(&gauge, instance->body->tree);
        likeliest = bound > highest ? instance : likeliest;
        highest = mb_max(bound, highest);
        largest_net =
            instance->body->largest_net > largest_net ? instance->body->largest_net : largest_net;
    }
    mb_piece_search search = {
        /* Below this, rounding hides whether a piece is flat. */
        .accuracy = mb_max(query->accuracy, 16 * DBL_EPSILON * fabs(highest)),
        .scratch = malloc((MB_MOST_HALVINGS + 2) * largest_net * sizeof *search.scratch),
        .best = -INFINITY,
        .bound = -INFINITY};
    if (!search.scratch) {
        return MINBOX_ERROR_MEMORY;
    }
    search_instance(&search, query, likeliest);
    for (const mb_instance *instance = model->instances; instance < end; instance++) {
        if (instance != likeliest) {
            search_instance(&search, query, instance);
        }
    }
    free(search.scratch);
    if (!search.best_instance) {
        return MINBOX_ERROR_ARGUMENT; /* only a query with a NaN finds nothing */
    }
    const mb_vec3 own =
        mb_piece_point(search.best_instance->body, search.best_piece, search.best_at);
    mb_vec3_store(mb_map_point(&search.best_instance->placement, own), point);
    *slack = mb_max(search.bound - search.best, 0);
    return MINBOX_OK;
}

minbox_status mb_farthest_in_model(void *context, const minbox_query *query, double point[3],
                                   double *slack)
{
    MB_RETURN_IN_DEFAULT_MODE(minbox_status, find_farthest(context, query, point, slack));
}
