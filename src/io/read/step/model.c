/* Prepares bodies for the search, and adds up the measures of their instances. */
#include <stdlib.h>

#include "model.h"

static void include_point(mb_vec3 *low, mb_vec3 *high, mb_vec3 p)
{
    *low = (mb_vec3){mb_min(low->x, p.x), mb_min(low->y, p.y), mb_min(low->z, p.z)};
    *high = (mb_vec3){mb_max(high->x, p.x), mb_max(high->y, p.y), mb_max(high->z, p.z)};
}

static void build_tree(mb_body *body, size_t node, size_t first, size_t count)
{
    const size_t last = first + count - 1;
    const size_t end = body->first_controls[last] + mb_control_count(&body->pieces[last]);
    mb_vec3 low = {INFINITY, INFINITY, INFINITY};
    mb_vec3 high = mb_negate(low);
    for (size_t i = body->first_controls[first]; i < end; i++) {
        include_point(&low, &high, mb_vec3_load(body->controls[i].point));
    }
    body->tree[node] =
        (mb_bounds){mb_scale(mb_add(low, high), 0.5), mb_scale(mb_sub(high, low), 0.5)};
    if (count > 1) {
        build_tree(body, node + 1, first, count / 2);
        build_tree(body, mb_second_half(node, count), first + count / 2, count - count / 2);
    }
}

bool mb_index_body(mb_body *body)
{
    const size_t count = (size_t)body->counts.piece_count;
    body->first_controls = calloc(count, sizeof *body->first_controls);
    body->tree = calloc(2 * count, sizeof *body->tree);
    if (!body->first_controls || !body->tree) {
        return false;
    }
    for (size_t i = 0, first = 0; i < count; first += mb_control_count(&body->pieces[i++])) {
        const uint32_t *const degrees = body->pieces[i].degrees;
        const size_t net = (2 * (size_t)degrees[0] + 1) * (2 * degrees[1] + 1);
        body->first_controls[i] = first;
        body->largest_net = net > body->largest_net ? net : body->largest_net;
    }
    build_tree(body, 0, 0, count);
    return true;
}

void mb_finish_model(mb_model *model)
{
    minbox_model *const sums = &model->model;
    *sums = (minbox_model){.shape = {sizeof sums->shape, mb_farthest_in_model, model, 0}};
    for (size_t i = 0; i < model->count; i++) {
        const mb_step_body *const own = &model->instances[i].body->counts;
        const double scale = mb_length(model->instances[i].placement.axes[0]);
        sums->shape.inner_radius = mb_max(sums->shape.inner_radius, scale * own->inner_radius);
        sums->deviation = mb_max(sums->deviation, scale * own->deviation);
        sums->volume += scale * scale * scale * own->volume;
        sums->area += scale * scale * own->area;
    }
}

void mb_assembly_free(mb_assembly *assembly)
{
    if (!assembly) {
        return;
    }
    for (size_t i = 0; i < assembly->body_count; i++) {
        mb_body *const body = &assembly->bodies[i];
        free(body->pieces);
        free(body->controls);
        free(body->segments);
        free(body->vertices);
        free(body->triangles);
        free(body->first_controls);
        free(body->tree);
    }
    free(assembly->bodies);
    free(assembly->instances);
    free(assembly->models);
    free((void *)assembly->object_models);
    free(assembly);
}
