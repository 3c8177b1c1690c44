/* A polytope's volume and area. */
#include "convex/hull/hull.h"

/* Twice a face's area. A flat polytope's one face has all of its vertices. */
static double doubled_area(const mb_polytope *polytope, const uint32_t *corners, size_t count,
                           mb_vec3 normal)
{
    const mb_vec3 *vertices = polytope->vertices;
    const mb_vec3 first = vertices[corners == NULL ? 0 : corners[0]];
    mb_vec3 previous = {0, 0, 0};
    double sum = 0;
    for (size_t k = 1; k < count; ++k) {
        const mb_vec3 spoke = mb_sub(vertices[corners == NULL ? k : corners[k]], first);
        sum += mb_dot(mb_cross(previous, spoke), normal);
        previous = spoke;
    }
    return sum;
}

/* Areas times heights keep more of a needle's digits than determinants do. */
void mb_polytope_measure(const mb_polytope *polytope, double *volume, double *area)
{
    double doubled = 0;
    double sixfold = 0;
    if (polytope->span.rank == 2) {
        doubled =
            doubled_area(polytope, NULL, polytope->vertex_count, polytope->span.frame.axes[2]);
    }
    for (uint32_t f = 0; f < polytope->face_count; ++f) {
        const uint32_t *corners = &polytope->face_vertices[polytope->face_starts[f]];
        const uint32_t count = polytope->face_starts[f + 1] - polytope->face_starts[f];
        const double face = doubled_area(polytope, corners, count, polytope->normals[f]);
        const mb_vec3 offset = mb_sub(polytope->vertices[corners[0]], polytope->vertices[0]);
        doubled += face;
        sixfold += face * mb_dot(offset, polytope->normals[f]);
    }
    *area = mb_max(doubled, 0) / 2;
    *volume = mb_max(sixfold, 0) / 6;
}
