#include "solids.h"

#include "base/core/frame.h"

solid solid_of(const ring *rings, size_t count, rng *random)
{
    solid body = {.count = count, .rotation = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
    memcpy(body.rings, rings, count * sizeof *rings);
    if (random != NULL) {
        rng_rotation(random, body.rotation);
        for (int k = 0; k < 3; ++k) {
            body.shift[k] = rng_uniform(random, -20, 20);
        }
    }
    return body;
}

typedef struct local_query {
    minbox_query_kind kind;
    mb_vec3 origin, direction;
} local_query;

static mb_vec3 outward_at(const local_query *query, mb_vec3 point)
{
    const mb_vec3 offset = mb_sub(point, query->origin);
    const mb_vec3 across =
        mb_add_scaled(offset, query->direction, -mb_dot(offset, query->direction));
    if (query->kind == MINBOX_ALONG_DIRECTION) {
        return query->direction;
    }
    /* On the line itself, what is left is rounding, and any way across serves. */
    return mb_length(across) > 1e-13         ? mb_unit(across)
           : query->kind == MINBOX_FROM_LINE ? mb_frame_about(query->direction).axes[0]
                                             : (mb_vec3){1, 0, 0};
}

static double distance_of(const local_query *query, mb_vec3 point)
{
    return mb_dot(mb_sub(point, query->origin), outward_at(query, point));
}

static mb_vec3 on_ring(const ring *circle, double angle)
{
    return mb_add_scaled(mb_vec3_load(circle->center), (mb_vec3){cos(angle), sin(angle), 0},
                         circle->radius);
}

/* The distance from a line has at most two maxima on a circle. Golden sections refine each. */
static mb_vec3 farthest_on_ring(const local_query *query, const ring *circle)
{
    enum { SAMPLES = 24, SECTIONS = 40 };
    if (query->kind != MINBOX_FROM_LINE) {
        const mb_vec3 outward = outward_at(query, mb_vec3_load(circle->center));
        return on_ring(circle, atan2(outward.y, outward.x));
    }
    const double step = 2 * MB_PI / SAMPLES;
    mb_vec3 best = on_ring(circle, 0);
    for (int i = 0; i < SAMPLES && circle->radius > 0; ++i) {
        double low = (i - 1) * step;
        double high = (i + 1) * step;
        const double here = distance_of(query, on_ring(circle, i * step));
        if (here < distance_of(query, on_ring(circle, low)) ||
            here < distance_of(query, on_ring(circle, high))) {
            continue;
        }
        for (int section = 0; section < SECTIONS; ++section) {
            const double a = low + 0.382 * (high - low);
            const double b = low + 0.618 * (high - low);
            if (distance_of(query, on_ring(circle, a)) < distance_of(query, on_ring(circle, b))) {
                low = a;
            } else {
                high = b;
            }
        }
        const mb_vec3 found = on_ring(circle, low);
        best = distance_of(query, found) > distance_of(query, best) ? found : best;
    }
    return best;
}

static minbox_status farthest(void *context, const minbox_query *query, double point[3],
                              double *slack)
{
    solid *body = context;
    mb_frame frame;
    memcpy(&frame, body->rotation, sizeof frame);
    const mb_vec3 shift = mb_vec3_load(body->shift);
    const local_query local = {query->kind,
                               mb_to_frame(&frame, mb_sub(mb_vec3_load(query->origin), shift)),
                               mb_to_frame(&frame, mb_vec3_load(query->direction))};
    double greatest = -HUGE_VAL;
    for (const ring *circle = body->rings; circle < body->rings + body->count; ++circle) {
        const mb_vec3 middle = farthest_on_ring(&local, circle);
        const double distance = distance_of(&local, middle) + circle->thickness;
        if (distance > greatest) {
            greatest = distance;
            const mb_vec3 found =
                mb_add_scaled(middle, outward_at(&local, middle), circle->thickness);
            mb_vec3_store(mb_add(mb_from_frame(&frame, found), shift), point);
        }
    }
    *slack = body->slack;
    ++body->queries;
    return MINBOX_OK;
}

minbox_shape shape_of(solid *body)
{
    minbox_shape shape = {sizeof shape, farthest, body, 0};
    for (size_t i = 0; i < body->count; ++i) {
        shape.inner_radius = mb_max(shape.inner_radius, body->rings[i].thickness);
    }
    return shape;
}

void point_on(solid *body, rng *random, double point[3])
{
    double rotation[3][3];
    rng_rotation(random, rotation);
    minbox_query query = {.kind = MINBOX_ALONG_DIRECTION};
    memcpy(query.direction, rotation[0], sizeof query.direction);
    double slack = 0;
    farthest(body, &query, point, &slack);
}
