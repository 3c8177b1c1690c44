/* The principal axes of the hull's surface, as in Gottschalk, Lin and Manocha's OBB-tree (1996).
 * Unlike those of the points, they do not depend on how densely a part is sampled. No guarantee. */
#include "boxes/bbox_approx/steps.h"

#include "base/core/vectors.h"
#include "convex/hull/hull.h"

/* Integrals over the surface, in the span's frame. A thin direction is nearly an axis of that
 * frame, so its small variance is not lost in the rounding of the large ones. */
typedef struct surface_moments {
    double area;
    double first[3];
    double second[3][3];
} surface_moments;

static void add_triangle(const mb_polytope *hull, const uint32_t corners[3],
                         surface_moments *moments)
{
    mb_vec3 terms[4];
    for (int i = 0; i < 3; ++i) {
        terms[i] = mb_to_frame(&hull->span.frame, hull->vertices[corners[i]]);
    }
    terms[3] = mb_add(mb_add(terms[0], terms[1]), terms[2]);
    const double area =
        mb_length(mb_cross(mb_sub(terms[1], terms[0]), mb_sub(terms[2], terms[0]))) / 2;
    moments->area += area;
    for (int i = 0; i < 3; ++i) {
        moments->first[i] += area / 3 * mb_component(terms[3], i);
        for (int j = 0; j < 3; ++j) {
            for (int t = 0; t < 4; ++t) {
                moments->second[i][j] +=
                    area / 12 * (mb_component(terms[t], i) * mb_component(terms[t], j));
            }
        }
    }
}

static surface_moments integrate_surface(const mb_polytope *hull)
{
    surface_moments moments = {0};
    for (uint32_t v = 2; hull->span.rank == 2 && v < hull->vertex_count; ++v) {
        add_triangle(hull, (uint32_t[]){0, v - 1, v}, &moments);
    }
    for (uint32_t face = 0; hull->span.rank == 3 && face < hull->face_count; ++face) {
        const uint32_t *corners = hull->face_vertices + hull->face_starts[face];
        for (uint32_t v = 2; v < hull->face_starts[face + 1] - hull->face_starts[face]; ++v) {
            add_triangle(hull, (uint32_t[]){corners[0], corners[v - 1], corners[v]}, &moments);
        }
    }
    return moments;
}

static mb_frame principal_frame(const mb_polytope *hull)
{
    const surface_moments moments = integrate_surface(hull);
    const int rank = moments.area > 0 ? hull->span.rank : 0;
    double covariance[9] = {0};
    for (int i = 0; i < rank; ++i) {
        for (int j = 0; j < rank; ++j) {
            covariance[3 * i + j] =
                moments.second[i][j] - moments.first[i] * moments.first[j] / moments.area;
        }
    }
    double axes[9];
    mb_principal_axes(3, covariance, axes);
    const mb_vec3 first = mb_from_frame(&hull->span.frame, mb_vec3_load(axes));
    return hull->span.rank < 3
               ? mb_flat_frame(&hull->span, first)
               : mb_frame_from(first, mb_from_frame(&hull->span.frame, mb_vec3_load(axes + 3)));
}

minbox_status mb_propose_by_pca(mb_job *job, const minbox_points *points, mb_proposal *proposal)
{
    mb_polytope hull;
    MB_TRY(mb_polytope_build(job, points, &hull));
    proposal->frame = principal_frame(&hull);
    proposal->rank = hull.span.rank;
    mb_polytope_release(job, &hull);
    return MINBOX_OK;
}
