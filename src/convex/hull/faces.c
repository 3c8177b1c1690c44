/* From patches to the polytope's faces, edges and vertex graph. */
#include "convex/hull/mesh.h"

typedef struct patch_summary {
    mb_side border; /* any one */
    uint32_t triangle_count;
    bool is_face;
} patch_summary;

static void summarise_patches(const mb_mesh *mesh, patch_summary *summaries)
{
    memset(summaries, 0, mesh->triangle_count * sizeof *summaries);
    for (uint32_t t = 0; t < mesh->triangle_count; ++t) {
        patch_summary *summary = &summaries[mesh->patches[t]];
        ++summary->triangle_count;
        for (mb_side side = {t, 0}; side.corner < 3; ++side.corner) {
            if (mb_side_is_border(mesh, side)) {
                summary->border = side;
                summary->is_face = true;
            }
        }
    }
}

static bool is_same_side(mb_side a, mb_side b)
{
    return a.triangle == b.triangle && a.corner == b.corner;
}

/* A climb would stop at a reflex corner, so a face must be a convex polygon. It must also have no
 * vertex inside it, and none that belongs to just one other face. */
static bool is_convex_polygon(const mb_mesh *mesh, uint32_t patch, const patch_summary *summary,
                              const uint32_t *borders)
{
    const mb_vec3 normal = mb_mesh_normal(mesh, patch);
    uint32_t side_count = 0;
    mb_side side = summary->border;
    do {
        const mb_side next = mb_next_border(mesh, side);
        const mb_vec3 corner = mb_mesh_position(mesh, mb_side_end(mesh, side));
        const mb_vec3 in = mb_sub(corner, mb_mesh_position(mesh, mb_side_start(mesh, side)));
        const mb_vec3 out = mb_sub(mb_mesh_position(mesh, mb_side_end(mesh, next)), corner);
        if (borders[mb_side_end(mesh, side)] < 3 || mb_dot(mb_cross(in, out), normal) <= 0) {
            return false;
        }
        ++side_count;
        side = next;
    } while (!is_same_side(side, summary->border));
    return side_count == summary->triangle_count + 2;
}

static minbox_status split_unfit_patches(const mb_job *job, mb_mesh *mesh, patch_summary *summaries)
{
    uint32_t *borders = mb_mesh_count_borders(job, mesh);
    if (borders == NULL) {
        return MINBOX_ERROR_MEMORY;
    }
    summarise_patches(mesh, summaries);
    for (uint32_t patch = 0; patch < mesh->triangle_count; ++patch) {
        patch_summary *summary = &summaries[patch];
        if (summary->is_face && summary->triangle_count > 1) {
            summary->is_face = is_convex_polygon(mesh, patch, summary, borders);
        }
    }
    for (uint32_t t = 0; t < mesh->triangle_count; ++t) {
        mesh->patches[t] = summaries[mesh->patches[t]].is_face ? mesh->patches[t] : t;
    }
    summarise_patches(mesh, summaries);
    mb_release(job, borders);
    return MINBOX_OK;
}

static bool allocate_arrays(const mb_job *job, mb_polytope *p)
{
    const size_t ends = 2 * (size_t)p->edge_count;
    p->sources = mb_alloc(job, p->vertex_count, sizeof *p->sources);
    p->neighbour_starts = mb_alloc_zeroed(job, (size_t)p->vertex_count + 1, sizeof(uint32_t));
    p->neighbours = mb_alloc(job, ends, sizeof(uint32_t));
    p->neighbour_edges = mb_alloc(job, ends, sizeof(uint32_t));
    p->edges = mb_alloc_zeroed(job, p->edge_count, sizeof *p->edges);
    p->face_starts = mb_alloc(job, (size_t)p->face_count + 1, sizeof(uint32_t));
    p->face_vertices = mb_alloc(job, ends, sizeof(uint32_t));
    p->face_edges = mb_alloc(job, ends, sizeof(uint32_t));
    p->normals = mb_alloc(job, p->face_count, sizeof *p->normals);
    return p->sources != NULL && p->neighbour_starts != NULL && p->neighbours != NULL &&
           p->neighbour_edges != NULL && p->edges != NULL && p->face_starts != NULL &&
           p->face_vertices != NULL && p->face_edges != NULL && p->normals != NULL;
}

/* Turns a count that is positive at the vertices into their numbers, in the input's order. */
static void number_vertices(const mb_mesh *mesh, uint32_t *numbers, mb_polytope *polytope)
{
    uint32_t count = 0;
    for (uint32_t point = 0; point < mesh->point_count; ++point) {
        if (numbers[point] > 0) {
            polytope->sources[count] = mesh->sources[point];
            numbers[point] = count++;
        }
    }
}

/* The first face to reach an edge numbers it, and notes that in `side_edges` for the second. */
static void write_faces(const mb_mesh *mesh, const patch_summary *summaries,
                        const uint32_t *numbers, uint32_t (*side_edges)[3], mb_polytope *polytope)
{
    uint32_t face = 0;
    uint32_t entry = 0;
    uint32_t edge_count = 0;
    for (uint32_t patch = 0; patch < mesh->triangle_count; ++patch) {
        if (!summaries[patch].is_face) {
            continue;
        }
        polytope->face_starts[face] = entry;
        polytope->normals[face] = mb_unit(mb_mesh_normal(mesh, patch));
        mb_side side = summaries[patch].border;
        do {
            const uint32_t start = numbers[mb_side_start(mesh, side)];
            const uint32_t end = mb_side_end(mesh, side);
            if (mb_side_patch_across(mesh, side) > patch) {
                const uint32_t other = mesh->triangles[side.triangle].neighbours[side.corner];
                side_edges[other][mb_corner_at(&mesh->triangles[other], end)] = edge_count;
                polytope->edges[edge_count] = (mb_edge){{start, numbers[end]}, {face, face}};
                polytope->face_edges[entry] = edge_count++;
            } else {
                polytope->face_edges[entry] = side_edges[side.triangle][side.corner];
                polytope->edges[polytope->face_edges[entry]].faces[1] = face;
            }
            polytope->face_vertices[entry++] = start;
            side = mb_next_border(mesh, side);
        } while (!is_same_side(side, summaries[patch].border));
        ++face;
    }
    polytope->face_starts[face] = entry;
}

/* A counting sort, which fills each vertex's entries from their end. */
static void write_graph(mb_polytope *polytope)
{
    uint32_t *starts = polytope->neighbour_starts;
    for (uint32_t edge = 0; edge < polytope->edge_count; ++edge) {
        ++starts[polytope->edges[edge].vertices[0]];
        ++starts[polytope->edges[edge].vertices[1]];
    }
    for (uint32_t vertex = 0; vertex < polytope->vertex_count; ++vertex) {
        starts[vertex + 1] += starts[vertex];
    }
    for (uint32_t edge = polytope->edge_count; edge-- > 0;) {
        const uint32_t *ends = polytope->edges[edge].vertices;
        for (int k = 0; k < 2; ++k) {
            const uint32_t entry = --starts[ends[k]];
            polytope->neighbours[entry] = ends[1 - k];
            polytope->neighbour_edges[entry] = edge;
        }
    }
}

static minbox_status write_polytope(const mb_job *job, const mb_mesh *mesh,
                                    const patch_summary *summaries, mb_polytope *polytope)
{
    for (uint32_t patch = 0; patch < mesh->triangle_count; ++patch) {
        polytope->face_count += summaries[patch].is_face;
    }
    polytope->vertex_count = mesh->triangle_count / 2 + 2;
    polytope->edge_count = polytope->vertex_count + polytope->face_count - 2;
    uint32_t *numbers = mb_mesh_count_borders(job, mesh);
    uint32_t(*side_edges)[3] = mb_alloc_zeroed(job, mesh->triangle_count, sizeof *side_edges);
    const bool has_memory = numbers != NULL && side_edges != NULL && allocate_arrays(job, polytope);
    if (has_memory) {
        number_vertices(mesh, numbers, polytope);
        write_faces(mesh, summaries, numbers, side_edges, polytope);
        write_graph(polytope);
    }
    mb_release(job, side_edges);
    mb_release(job, numbers);
    return has_memory ? MINBOX_OK : MINBOX_ERROR_MEMORY;
}

minbox_status mb_mesh_to_polytope(const mb_job *job, mb_mesh *mesh, mb_polytope *polytope)
{
    patch_summary *summaries = mb_alloc(job, mesh->triangle_count, sizeof *summaries);
    minbox_status status =
        summaries == NULL ? MINBOX_ERROR_MEMORY : split_unfit_patches(job, mesh, summaries);
    if (status == MINBOX_OK) {
        status = write_polytope(job, mesh, summaries, polytope);
    }
    mb_release(job, summaries);
    return status;
}
