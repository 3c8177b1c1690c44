#include "boxes/calipers3d/bases.h"

#include "convex/calipers2d/calipers.h"

/* How far two measurements of an extent can differ by rounding, as a share of the sum of both. */
static const double tie_slack = 2 * MB_EPSILON;

/* The rectangle that has a side along the edge from `start`, with its direction in the first
 * quadrant. */
static mb_rectangle base_on(const mb_vec2 *vertices, size_t count, mb_vec2 start, mb_vec2 edge)
{
    const mb_vec2 along = mb_vec2_unit(edge);
    double low = 0;
    double high = 0;
    double height = 0;
    for (size_t i = 0; i < count; ++i) {
        const mb_vec2 offset = mb_vec2_sub(vertices[i], start);
        low = mb_min(mb_vec2_dot(along, offset), low);
        high = mb_max(mb_vec2_dot(along, offset), high);
        height = mb_max(mb_vec2_cross(along, offset), height);
    }
    /* Indexing spares a branch that nothing could predict. */
    const int turns = (along.x == 0) | (along.x * along.y < 0);
    const double parts[2] = {fabs(along.x), fabs(along.y)};
    const double extents[2] = {high - low, height};
    return (mb_rectangle){{parts[turns], parts[1 - turns]}, {extents[turns], extents[1 - turns]}};
}

void mb_list_bases(const mb_polygon *polygon, mb_bases *bases)
{
    const size_t count = polygon->count;
    bases->polygon = polygon;
    bases->count = count >= 3 && count <= MB_MOST_LISTED_BASES ? count : 0;
    mb_vec2 vertices[MB_MOST_LISTED_BASES];
    for (size_t i = 0; i < bases->count; ++i) {
        vertices[i] = mb_vec2_scale(polygon->vertices[i], polygon->scale);
    }
    for (size_t i = 0; i < bases->count; ++i) {
        const mb_vec2 edge = mb_vec2_sub(vertices[mb_polygon_next(polygon, i)], vertices[i]);
        bases->items[i] = base_on(vertices, count, vertices[i], edge);
    }
}

mb_rectangle mb_least_base(const mb_bases *bases, minbox_objective objective)
{
    if (bases->count == 0) {
        return mb_polygon_rectangle(bases->polygon, objective, 0);
    }
    const mb_rectangle *end = bases->items + bases->count;
    double limit = HUGE_VAL;
    for (const mb_rectangle *base = bases->items; base < end; ++base) {
        const double slack = tie_slack * (base->extents[0] + base->extents[1]);
        limit = mb_min(limit, mb_rectangle_value(objective, base->extents[0] + slack,
                                                 base->extents[1] + slack));
    }
    mb_rectangle best = {{0, 0}, {0, 0}};
    for (const mb_rectangle *base = bases->items; base < end; ++base) {
        if (mb_rectangle_value(objective, base->extents[0], base->extents[1]) <= limit) {
            const mb_rectangle tied = mb_long_side_first(*base);
            best = mb_vec2_cross(tied.direction, best.direction) >= 0 ? tied : best;
        }
    }
    best.extents[0] /= bases->polygon->scale;
    best.extents[1] /= bases->polygon->scale;
    return best;
}
