/* The volume of a mesh, by the divergence theorem. Files often wind triangles wrongly, so they are
 * first made to agree across every edge that has exactly two, which groups them into patches. The
 * mesh is closed if each edge is then run as often in one direction as in the other. A patch that
 * is closed is a shell. Open patches, as where solids share a face, form one with those that they
 * meet. A shell's volume is added, or subtracted if it is a cavity. */
#include "parts/clusters/steps.h"

#include <stdlib.h>

/* A side of a triangle, between welded vertices. */
typedef struct side {
    uint64_t edge; /* the lesser vertex in the high half, and the greater in the low */
    uint32_t triangle;
    bool is_ascending;
} side;

/* Of a patch or a shell, at the triangle that stands for it. */
typedef struct patch {
    double reversed_area; /* less the area that keeps its winding */
    double volume;
    int64_t balance; /* on the edge in hand */
} patch;

typedef struct solid {
    const mb_surface *surface;
    side *sides;
    size_t side_count;
    uint32_t *parents; /* disjoint sets of triangles */
    bool *is_reversed; /* against its parent, and at last against the file */
    patch *patches;
} solid;

static int compare_sides(const void *a, const void *b)
{
    const side *first = a;
    const side *second = b;
    return first->edge != second->edge
               ? (first->edge > second->edge) - (first->edge < second->edge)
               : (first->triangle > second->triangle) - (first->triangle < second->triangle);
}

/* A triangle with a repeated vertex bounds nothing, and is left out. */
static void list_sides(solid *mesh, const uint32_t *welded)
{
    for (uint32_t t = 0; t < mesh->surface->triangle_count; ++t) {
        uint64_t ends[4];
        for (size_t k = 0; k < 4; ++k) {
            ends[k] = welded[mb_surface_index(mesh->surface, t, k % 3)];
        }
        const bool has_area = ends[0] != ends[1] && ends[1] != ends[2] && ends[2] != ends[0];
        for (size_t k = 0; k < 3 && has_area; ++k) {
            const bool is_ascending = ends[k] < ends[k + 1];
            mesh->sides[mesh->side_count++] =
                (side){ends[k + !is_ascending] << 32 | ends[k + is_ascending], t, is_ascending};
        }
        mesh->parents[t] = t;
    }
    qsort(mesh->sides, mesh->side_count, sizeof(side), compare_sides);
}

static size_t end_of_edge(const solid *mesh, size_t first)
{
    size_t end = first + 1;
    while (end < mesh->side_count && mesh->sides[end].edge == mesh->sides[first].edge) {
        ++end;
    }
    return end;
}

/* As mb_set_root(). It also tells whether the triangle is wound against the root. */
static uint32_t patch_of(const solid *mesh, uint32_t t, bool *is_reversed)
{
    for (*is_reversed = false; mesh->parents[t] != t; t = mesh->parents[t]) {
        const uint32_t parent = mesh->parents[t];
        mesh->is_reversed[t] ^= mesh->is_reversed[parent];
        mesh->parents[t] = mesh->parents[parent];
        *is_reversed ^= mesh->is_reversed[t];
    }
    return t;
}

static double area_of(const solid *mesh, size_t t)
{
    const mb_placed_triangle triangle = mb_surface_triangle(mesh->surface, t);
    return mb_length(mb_triangle_area_vector(&triangle));
}

/* Each patch takes the winding that most of its area has. Its root becomes each triangle's parent.
 */
static void orient_patches(const solid *mesh)
{
    for (size_t first = 0, end = 0; first < mesh->side_count; first = end) {
        end = end_of_edge(mesh, first);
        if (end == first + 2) {
            const side *pair = mesh->sides + first;
            bool reversed[2];
            const uint32_t a = patch_of(mesh, pair[0].triangle, &reversed[0]);
            const uint32_t b = patch_of(mesh, pair[1].triangle, &reversed[1]);
            mesh->parents[a > b ? a : b] = a > b ? b : a;
            mesh->is_reversed[a > b ? a : b] = a != b && (pair[0].is_ascending ^ reversed[0]) ==
                                                             (pair[1].is_ascending ^ reversed[1]);
        }
    }
    /* A parent comes before its children, so it is final by the time that they ask. */
    for (size_t t = 0; t < mesh->surface->triangle_count; ++t) {
        mesh->is_reversed[t] ^= mesh->is_reversed[mesh->parents[t]];
        mesh->parents[t] = mesh->parents[mesh->parents[t]];
        mesh->patches[mesh->parents[t]].reversed_area +=
            (mesh->is_reversed[t] ? 1 : -1) * area_of(mesh, t);
    }
    for (size_t t = 0; t < mesh->surface->triangle_count; ++t) {
        mesh->is_reversed[t] ^= mesh->patches[mesh->parents[t]].reversed_area > 0;
    }
}

static patch *patch_at(const solid *mesh, size_t index)
{
    return &mesh->patches[mb_set_root(mesh->parents, mesh->sides[index].triangle)];
}

/* Joins the sets that leave an edge unbalanced, and returns whether there were none. */
static bool join_open_patches(const solid *mesh)
{
    bool is_closed = true;
    for (size_t first = 0, end = 0; first < mesh->side_count; first = end) {
        end = end_of_edge(mesh, first);
        for (size_t i = first; i < end; ++i) {
            const side *own = &mesh->sides[i];
            patch_at(mesh, i)->balance +=
                own->is_ascending != mesh->is_reversed[own->triangle] ? 1 : -1;
        }
        for (size_t i = first, open = end; i < end; ++i) {
            patch *own = patch_at(mesh, i);
            if (own->balance != 0) {
                own->balance = 0;
                open = open == end ? i : open;
                mb_set_join(mesh->parents, mesh->sides[open].triangle, mesh->sides[i].triangle);
                is_closed = false;
            }
        }
    }
    return is_closed;
}

/* `owners` is scratch memory, with an entry for each triangle. */
static minbox_status sum_shells(mb_job *job, const solid *mesh, uint32_t *owners, double *volume)
{
    const size_t count = mesh->surface->triangle_count;
    for (uint32_t t = 0; t < count; ++t) {
        const uint32_t shell = mesh->parents[t] = mb_set_root(mesh->parents, t);
        /* A corner of the shell as the apex keeps the terms small beside the result. */
        const mb_vec3 apex = mb_surface_triangle(mesh->surface, shell).a;
        const mb_placed_triangle base = mb_surface_triangle(mesh->surface, t);
        const double pyramid = mb_dot(mb_triangle_area_vector(&base), mb_sub(base.a, apex)) / 3;
        mesh->patches[shell].volume += mesh->is_reversed[t] ? -pyramid : pyramid;
    }
    MB_TRY(mb_find_cavities(job, mesh->surface, mesh->parents, count, true, owners));
    for (size_t t = 0; t < count; ++t) {
        if (mesh->parents[t] == t) {
            *volume += (owners[t] == t ? 1 : -1) * fabs(mesh->patches[t].volume);
        }
    }
    return MINBOX_OK;
}

minbox_status mb_measure_mesh(mb_job *job, const mb_surface *surface,
                              minbox_mesh_measures *measures)
{
    const size_t count = surface->triangle_count;
    uint32_t *scratch = mb_alloc(job, count + surface->points.count, sizeof *scratch);
    solid mesh = {.surface = surface,
                  .sides = mb_alloc(job, count, 3 * sizeof(side)),
                  .parents = mb_alloc(job, count, sizeof(uint32_t)),
                  .is_reversed = mb_alloc_zeroed(job, count, sizeof(bool)),
                  .patches = mb_alloc_zeroed(job, count, sizeof(patch))};
    const bool has_memory = scratch != NULL && mesh.sides != NULL && mesh.parents != NULL &&
                            mesh.is_reversed != NULL && mesh.patches != NULL;
    minbox_status status = has_memory ? mb_weld_points(job, surface, scratch) : MINBOX_ERROR_MEMORY;
    double volume = 0;
    double area = 0;
    bool is_closed = false;
    if (status == MINBOX_OK && job->stopped == MINBOX_OK) {
        list_sides(&mesh, scratch);
        orient_patches(&mesh);
        /* Once open patches have been joined, only a hole leaves an edge unbalanced. */
        join_open_patches(&mesh);
        is_closed = mesh.side_count > 0 && join_open_patches(&mesh);
        status = is_closed ? sum_shells(job, &mesh, scratch, &volume) : MINBOX_OK;
    }
    for (size_t t = 0; t < count; ++t) {
        area += area_of(&mesh, t);
    }
    is_closed = is_closed && job->stopped == MINBOX_OK;
    const double scale = surface->scale;
    *measures = (minbox_mesh_measures){is_closed ? mb_max(volume, 0) / scale / scale / scale : 0,
                                       area / scale / scale, is_closed};
    mb_release(job, mesh.patches);
    mb_release(job, mesh.is_reversed);
    mb_release(job, mesh.parents);
    mb_release(job, mesh.sides);
    mb_release(job, scratch);
    return status;
}
