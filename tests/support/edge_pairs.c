#include "support/edge_pairs.h"

#include <stdlib.h>

static mb_vec3 *vectors(size_t count)
{
    mb_vec3 *block = calloc(count + 1, sizeof *block);
    if (block == NULL) {
        abort();
    }
    return block;
}

static size_t list_edges(const minbox_points *view, const minbox_hull *hull, mb_vec3 *edges)
{
    size_t count = 0;
    for (size_t face = 0; face < hull->face_count; ++face) {
        const size_t end = hull->face_starts[face + 1];
        for (size_t k = hull->face_starts[face], before = end - 1; k < end; before = k++) {
            const size_t from = hull->face_vertices[before];
            const size_t to = hull->face_vertices[k];
            if (from < to || hull->face_count == 1) {
                edges[count++] = mb_sub(mb_point(view, to), mb_point(view, from));
            }
        }
    }
    return count;
}

mb_vec3 *edge_pair_normals(const cloud *points, size_t most_edges, size_t *count)
{
    const minbox_points view = cloud_view(points);
    minbox_hull *hull = NULL;
    if (minbox_convex_hull(&view, NULL, &hull, NULL) != MINBOX_OK) {
        abort();
    }
    mb_vec3 *edges = vectors(3 * hull->vertex_count);
    size_t edge_count = list_edges(&view, hull, edges);
    edge_count = edge_count > most_edges ? 0 : edge_count;
    mb_vec3 *normals = vectors(edge_count * edge_count / 2);
    *count = 0;
    for (size_t i = 0; i < edge_count; ++i) {
        for (size_t j = 0; j < i; ++j) {
            normals[(*count)++] = mb_frame_from(edges[i], edges[j]).axes[2];
        }
    }
    free(edges);
    minbox_free(hull);
    return normals;
}

double width_along(const cloud *points, mb_vec3 direction, double enough)
{
    const minbox_points view = cloud_view(points);
    double low = 0;
    double high = 0;
    for (size_t i = 0; i < points->count && high - low < enough; ++i) {
        const double height = mb_dot(mb_sub(mb_point(&view, i), mb_point(&view, 0)), direction);
        low = mb_min(low, height);
        high = mb_max(high, height);
    }
    return high - low;
}

double width_by_edge_pairs(const cloud *points, size_t most_edges)
{
    size_t count = 0;
    mb_vec3 *normals = edge_pair_normals(points, most_edges, &count);
    double least = HUGE_VAL;
    for (size_t k = 0; k < count; ++k) {
        least = mb_min(least, width_along(points, normals[k], least));
    }
    free(normals);
    return least;
}

double largest_coordinate(const cloud *points)
{
    double largest = DBL_MIN;
    for (size_t i = 0; i < points->count * points->dimension; ++i) {
        largest = mb_max(largest, fabs(points->data[i]));
    }
    return largest;
}
