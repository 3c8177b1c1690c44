#include "convex/calipers2d/calipers.h"

/* Turned clockwise by that many quarters, without a branch. */
static inline mb_vec2 edge_in_quadrant(const mb_polygon *polygon, size_t vertex, int quadrant)
{
    static const mb_vec2 turns[4] = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}};
    const mb_vec2 edge = mb_polygon_chord(polygon, vertex, mb_polygon_next(polygon, vertex));
    return (mb_vec2){mb_vec2_dot(turns[quadrant], edge), mb_vec2_cross(turns[quadrant], edge)};
}

static inline double slope_after(const mb_calipers *calipers, int k, size_t vertex)
{
    if (vertex == calipers->ends[k]) {
        return HUGE_VAL;
    }
    const mb_vec2 edge = edge_in_quadrant(calipers->polygon, vertex, k);
    return edge.y / edge.x;
}

static inline void look_ahead(mb_calipers *calipers, int k)
{
    const size_t contact = calipers->contacts[k];
    calipers->upcoming[k] = slope_after(
        calipers, k,
        contact == calipers->ends[k] ? contact : mb_polygon_next(calipers->polygon, contact));
}

/* The first vertex from this one on whose edge is in another quadrant. */
static size_t pass_quadrant(const mb_polygon *polygon, size_t vertex, int quadrant)
{
    for (;; vertex = mb_polygon_next(polygon, vertex)) {
        const mb_vec2 edge = edge_in_quadrant(polygon, vertex, quadrant);
        if (edge.x <= 0 || edge.y < 0) {
            return vertex;
        }
    }
}

mb_calipers mb_calipers_start(const mb_polygon *polygon)
{
    mb_calipers calipers = {.polygon = polygon, .direction = {1, 0}, .flush = -1};
    /* Vertex 0 is the lowest of the leftmost, so only edges of the last quadrant precede the first.
     */
    size_t vertex = 0;
    for (int k = 0; k < 4; ++k) {
        vertex = pass_quadrant(polygon, vertex, (k + 3) % 4);
        calipers.contacts[k] = vertex;
        calipers.ends[(k + 3) % 4] = vertex;
    }
    for (int k = 0; k < 4; ++k) {
        calipers.slopes[k] = slope_after(&calipers, k, calipers.contacts[k]);
        look_ahead(&calipers, k);
    }
    return calipers;
}

bool mb_calipers_turn(mb_calipers *calipers)
{
    double *slopes = calipers->slopes;
    if (calipers->flush >= 0) {
        const int last = calipers->flush;
        slopes[last] = calipers->upcoming[last];
        calipers->contacts[last] = mb_polygon_next(calipers->polygon, calipers->contacts[last]);
        look_ahead(calipers, last);
    }
    /* Which caliper comes next is unpredictable, so it is computed instead of branched on. */
    const double firsts[2] = {mb_min(slopes[0], slopes[1]), mb_min(slopes[2], slopes[3])};
    const int pair = firsts[1] < firsts[0];
    const int within = (slopes[1] < slopes[0]) + 2 * (slopes[3] < slopes[2]);
    const double slope = mb_min(firsts[0], firsts[1]);
    if (slope == HUGE_VAL) {
        calipers->direction = (mb_vec2){0, 1};
        calipers->flush = -1;
        return false;
    }
    calipers->flush = 2 * pair + ((within >> pair) & 1);
    const double cosine = 1 / sqrt(1 + slope * slope);
    calipers->direction = (mb_vec2){cosine, slope * cosine + 0.0};
    return true;
}
