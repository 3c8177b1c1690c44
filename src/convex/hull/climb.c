/* Support queries on the vertex graph.
 *
 * From any vertex, some path leads to the top without ever descending by more than the faces'
 * thickness. So a vertex is the top if no higher one can be reached through near ties. */
#include "convex/hull/hull.h"

/* Past this many near ties, a scan of all the vertices settles the matter. */
enum { MOST_TIES = 32 };

static uint32_t scan_vertices(const mb_polytope *polytope, mb_vec3 direction)
{
    const mb_job one_thread = {.options = minbox_default_options()};
    const minbox_points points = mb_vec3_points(polytope->vertices, polytope->vertex_count);
    const mb_frame along = {{direction, direction, direction}};
    return (uint32_t)mb_scan_extremes(&one_thread, &points, (mb_vec3){0, 0, 0}, &along).highest[0];
}

static bool borders_top_face(const mb_polytope *polytope, uint32_t edge, mb_vec3 unit)
{
    const uint32_t *faces = polytope->edges[edge].faces;
    return mb_min(mb_largest_magnitude(mb_sub(polytope->normals[faces[0]], unit)),
                  mb_largest_magnitude(mb_sub(polytope->normals[faces[1]], unit))) <=
           polytope->tolerance;
}

static bool is_listed(const uint32_t *list, size_t count, uint32_t vertex)
{
    for (size_t i = 0; i < count; ++i) {
        if (list[i] == vertex) {
            return true;
        }
    }
    return false;
}

/* A higher vertex that near ties lead to, or `start` itself if that is the top. */
static uint32_t cross_ties(const mb_polytope *polytope, mb_vec3 direction, uint32_t start,
                           double slack)
{
    const mb_vec3 unit = mb_unit(direction);
    const double level = mb_dot(polytope->vertices[start], direction);
    uint32_t ties[MOST_TIES];
    size_t count = 0;
    ties[count++] = start;
    for (size_t i = 0; i < count; ++i) {
        const uint32_t end = polytope->neighbour_starts[ties[i] + 1];
        for (uint32_t entry = polytope->neighbour_starts[ties[i]]; entry < end; ++entry) {
            const uint32_t other = polytope->neighbours[entry];
            const double height = mb_dot(polytope->vertices[other], direction);
            if (height < level - slack || is_listed(ties, count, other)) {
                continue;
            }
            if (borders_top_face(polytope, polytope->neighbour_edges[entry], unit)) {
                return start;
            }
            if (height > level) {
                return other;
            }
            if (count == MOST_TIES) {
                const uint32_t top = scan_vertices(polytope, direction);
                return mb_dot(polytope->vertices[top], direction) > level ? top : start;
            }
            ties[count++] = other;
        }
    }
    return start;
}

uint32_t mb_polytope_climb(const mb_polytope *polytope, mb_vec3 direction, uint32_t start)
{
    const double slack =
        2 * polytope->tolerance * (fabs(direction.x) + fabs(direction.y) + fabs(direction.z));
    for (uint32_t vertex = start;;) {
        const double level = mb_dot(polytope->vertices[vertex], direction);
        uint32_t best = vertex;
        double best_height = -HUGE_VAL;
        const uint32_t end = polytope->neighbour_starts[vertex + 1];
        for (uint32_t entry = polytope->neighbour_starts[vertex]; entry < end; ++entry) {
            const uint32_t other = polytope->neighbours[entry];
            const double height = mb_dot(polytope->vertices[other], direction);
            best = height > best_height ? other : best;
            best_height = mb_max(height, best_height);
        }
        if (!(best_height > level)) {
            best = best_height > level - slack ? cross_ties(polytope, direction, vertex, slack)
                                               : vertex;
        }
        if (best == vertex) {
            return vertex;
        }
        vertex = best;
    }
}
