/* Inserting points into a convex surface with exact signs, farthest first as in Quickhull. This
 * adds the vertices that Qhull missed, and is the last resort if its surface cannot be mended.
 *
 * A point sees a triangle only from strictly above. So no triangle is degenerate, though
 * neighbours may be coplanar. */
#include "convex/hull/star.h"

/* What the construction knows about the triangle in the same slot. */
typedef struct slot {
    double greatest_height;
    uint32_t farthest;     /* of the outside points */
    uint32_t outside;      /* a list of points that see this triangle */
    uint32_t next;         /* in the list of visible, new or free slots */
    uint32_t next_waiting; /* in the queue */
    uint32_t tested_for;   /* the last apex that was tested against it */
    bool is_waiting, is_removed;
} slot;

typedef struct builder {
    const mb_job *job;
    const mb_vec3 *points;
    uint32_t *next_outside; /* per point */
    uint32_t *fan;          /* per point on the horizon: the new triangle that starts there */
    mb_triangle *triangles;
    slot *slots;
    size_t triangle_capacity, slot_capacity;
    uint32_t slot_count, first_free, first_waiting, last_waiting;
} builder;

static double height_above(const builder *b, uint32_t t, uint32_t point)
{
    const mb_triangle *triangle = &b->triangles[t];
    return mb_grid_height(b->points, triangle->corners, triangle->normal, b->points[point]);
}

static minbox_status add_free_slot(builder *b)
{
    const size_t needed = (size_t)b->slot_count + 1;
    MB_TRY_GROW(b->job, b->triangles, b->triangle_capacity, needed);
    MB_TRY_GROW(b->job, b->slots, b->slot_capacity, needed);
    b->slots[b->slot_count] = (slot){.next = MB_NO_INDEX, .tested_for = MB_NO_INDEX};
    b->first_free = b->slot_count++;
    return MINBOX_OK;
}

/* Puts a triangle at the head of a list. A slot that is used again keeps its place in the queue. */
static minbox_status add_triangle(builder *b, mb_triangle triangle, uint32_t *list)
{
    if (b->first_free == MB_NO_INDEX) {
        MB_TRY(add_free_slot(b));
    }
    const uint32_t t = b->first_free;
    slot *state = &b->slots[t];
    b->first_free = state->next;
    state->next = *list;
    state->outside = MB_NO_INDEX;
    state->greatest_height = 0;
    state->is_removed = false;
    triangle.normal = mb_corner_normal(b->points, triangle.corners);
    b->triangles[t] = triangle;
    *list = t;
    return MINBOX_OK;
}

/* First in, first out refines the hull evenly, which keeps the fans on a cylinder small. */
static void enqueue(builder *b, uint32_t t)
{
    b->slots[t].is_waiting = true;
    b->slots[t].next_waiting = MB_NO_INDEX;
    if (b->first_waiting == MB_NO_INDEX) {
        b->first_waiting = t;
    } else {
        b->slots[b->last_waiting].next_waiting = t;
    }
    b->last_waiting = t;
}

/* Hands a point to a triangle, if it sees it. */
static bool offer(builder *b, uint32_t point, uint32_t t)
{
    const double height = height_above(b, t, point);
    if (height <= 0) {
        return false;
    }
    slot *state = &b->slots[t];
    b->next_outside[point] = state->outside;
    state->outside = point;
    if (height > state->greatest_height) {
        state->greatest_height = height;
        state->farthest = point;
    }
    if (!state->is_waiting) {
        enqueue(b, t);
    }
    return true;
}

/* A point that sees no triangle of the list is inside. */
static void assign(builder *b, uint32_t point, uint32_t list)
{
    while (list != MB_NO_INDEX && !offer(b, point, list)) {
        list = b->slots[list].next;
    }
}

/* Lists, from `first` on, the triangles that the apex sees, and marks them as removed. */
static void remove_visible(builder *b, uint32_t first, uint32_t apex)
{
    uint32_t last = first;
    b->slots[first].is_removed = true;
    b->slots[first].tested_for = apex;
    b->slots[first].next = MB_NO_INDEX;
    for (uint32_t t = first; t != MB_NO_INDEX; t = b->slots[t].next) {
        for (int side = 0; side < 3; ++side) {
            const uint32_t other = b->triangles[t].neighbours[side];
            if (b->slots[other].tested_for != apex && height_above(b, other, apex) > 0) {
                b->slots[other].is_removed = true;
                b->slots[other].next = MB_NO_INDEX;
                b->slots[last].next = other;
                last = other;
            }
            b->slots[other].tested_for = apex;
        }
    }
}

/* Joins the apex to the horizon around the visible triangles, and lists the new ones. */
static minbox_status add_cone(builder *b, uint32_t visible, uint32_t apex, uint32_t *cone)
{
    for (uint32_t t = visible; t != MB_NO_INDEX; t = b->slots[t].next) {
        for (uint32_t side = 0; side < 3; ++side) {
            const uint32_t kept = b->triangles[t].neighbours[side];
            if (b->slots[kept].is_removed) {
                continue;
            }
            const uint32_t start = b->triangles[t].corners[side];
            const uint32_t end = b->triangles[t].corners[mb_next_corner(side)];
            MB_TRY(add_triangle(
                b, (mb_triangle){.corners = {start, end, apex}, .neighbours = {kept}}, cone));
            b->triangles[kept].neighbours[mb_corner_at(&b->triangles[kept], end)] = *cone;
            b->fan[start] = *cone;
        }
    }
    for (uint32_t t = *cone; t != MB_NO_INDEX; t = b->slots[t].next) {
        const uint32_t following = b->fan[b->triangles[t].corners[1]];
        b->triangles[t].neighbours[1] = following;
        b->triangles[following].neighbours[2] = t;
    }
    return MINBOX_OK;
}

static minbox_status add_farthest_point(builder *b, uint32_t visible)
{
    const uint32_t apex = b->slots[visible].farthest;
    uint32_t cone = MB_NO_INDEX;
    remove_visible(b, visible, apex);
    MB_TRY(add_cone(b, visible, apex, &cone));
    while (visible != MB_NO_INDEX) {
        slot *state = &b->slots[visible];
        while (state->outside != MB_NO_INDEX) {
            const uint32_t point = state->outside;
            state->outside = b->next_outside[point];
            if (point != apex) {
                assign(b, point, cone);
            }
        }
        const uint32_t next = state->next;
        state->next = b->first_free;
        b->first_free = visible;
        visible = next;
    }
    return MINBOX_OK;
}

/* How far a point is from the span of the first `known` corners. Zero only if it lies there. */
static double distance_from_span(const mb_vec3 *points, const uint32_t corners[3], int known,
                                 mb_vec3 normal, mb_vec3 point)
{
    if (known == 1) {
        return mb_largest_magnitude(mb_sub(point, points[corners[0]]));
    }
    if (known == 2) {
        return mb_largest_magnitude(mb_grid_normal(points[corners[0]], points[corners[1]], point));
    }
    return fabs(mb_grid_height(points, corners, normal, point));
}

bool mb_mesh_find_tetrahedron(const mb_mesh *mesh, uint32_t corners[4])
{
    memset(corners, 0, 4 * sizeof *corners);
    const mb_vec3 *points = mesh->points;
    mb_vec3 normal = {0, 0, 0};
    for (uint32_t point = 0; point < mesh->point_count; ++point) {
        corners[0] = points[point].x < points[corners[0]].x ? point : corners[0];
    }
    for (int known = 1; known < 4; ++known) {
        double greatest = 0;
        for (uint32_t point = 0; point < mesh->point_count; ++point) {
            const double distance =
                distance_from_span(points, corners, known, normal, points[point]);
            if (distance > greatest) {
                greatest = distance;
                corners[known] = point;
            }
        }
        if (greatest == 0) {
            return false;
        }
        normal = mb_corner_normal(points, corners);
    }
    if (mb_grid_height(points, corners, normal, points[corners[3]]) > 0) {
        const uint32_t first = corners[0];
        corners[0] = corners[1];
        corners[1] = first;
    }
    return true;
}

static minbox_status insert_all(builder *b, const uint32_t *seen, uint32_t point_count)
{
    for (uint32_t t = 0; t < b->slot_count; ++t) {
        b->slots[t] = (slot){.outside = MB_NO_INDEX,
                             .tested_for = MB_NO_INDEX,
                             .is_removed = mb_is_gap(&b->triangles[t])};
    }
    for (uint32_t point = 0; point < point_count; ++point) {
        if (seen[point] != MB_NO_INDEX) {
            (void)offer(b, point, seen[point]);
        }
    }
    while (b->first_waiting != MB_NO_INDEX) {
        const uint32_t t = b->first_waiting;
        b->first_waiting = b->slots[t].next_waiting;
        b->slots[t].is_waiting = false;
        if (b->slots[t].outside != MB_NO_INDEX) {
            MB_TRY(add_farthest_point(b, t));
        }
    }
    return MINBOX_OK;
}

/* Closes the gaps that removed triangles left, and returns how many remain. */
static uint32_t compact(builder *b)
{
    uint32_t count = 0;
    for (uint32_t t = 0; t < b->slot_count; ++t) {
        if (!b->slots[t].is_removed) {
            b->slots[t].next = count;
            b->triangles[count++] = b->triangles[t];
        }
    }
    for (uint32_t t = 0; t < count; ++t) {
        for (int side = 0; side < 3; ++side) {
            b->triangles[t].neighbours[side] = b->slots[b->triangles[t].neighbours[side]].next;
        }
    }
    return count;
}

minbox_status mb_mesh_insert(const mb_job *job, const uint32_t *seen, mb_mesh *mesh)
{
    builder b = {.job = job,
                 .points = mesh->points,
                 .next_outside = mb_alloc(job, mesh->point_count, sizeof(uint32_t)),
                 .fan = mb_alloc(job, mesh->point_count, sizeof(uint32_t)),
                 .triangles = mesh->triangles,
                 .slots = mb_alloc(job, mesh->triangle_count, sizeof(slot)),
                 .triangle_capacity = mesh->triangle_count,
                 .slot_capacity = mesh->triangle_count,
                 .slot_count = mesh->triangle_count,
                 .first_free = MB_NO_INDEX,
                 .first_waiting = MB_NO_INDEX};
    const minbox_status status = b.next_outside == NULL || b.fan == NULL || b.slots == NULL
                                     ? MINBOX_ERROR_MEMORY
                                     : insert_all(&b, seen, mesh->point_count);
    mesh->triangle_count = status == MINBOX_OK ? compact(&b) : 0;
    mesh->triangles = b.triangles;
    mb_release(job, b.slots);
    mb_release(job, b.fan);
    mb_release(job, b.next_outside);
    return status;
}

static void start_from_tetrahedron(mb_mesh *mesh, const uint32_t c[4], uint32_t *seen)
{
    const mb_triangle faces[4] = {{.corners = {c[0], c[1], c[2]}, .neighbours = {1, 2, 3}},
                                  {.corners = {c[1], c[0], c[3]}, .neighbours = {0, 3, 2}},
                                  {.corners = {c[2], c[1], c[3]}, .neighbours = {0, 1, 3}},
                                  {.corners = {c[0], c[2], c[3]}, .neighbours = {0, 2, 1}}};
    for (uint32_t point = 0; point < mesh->point_count; ++point) {
        seen[point] = MB_NO_INDEX;
    }
    for (uint32_t t = 0; t < 4; ++t) {
        const mb_vec3 normal = mb_corner_normal(mesh->points, faces[t].corners);
        mesh->triangles[t] = faces[t];
        mesh->triangles[t].normal = normal;
        for (uint32_t point = 0; point < mesh->point_count; ++point) {
            if (mb_grid_height(mesh->points, faces[t].corners, normal, mesh->points[point]) > 0) {
                seen[point] = t;
            }
        }
    }
    mesh->triangle_count = 4;
}

minbox_status mb_mesh_exactly(const mb_job *job, mb_mesh *mesh)
{
    uint32_t corners[4];
    if (!mb_mesh_find_tetrahedron(mesh, corners)) {
        return MINBOX_OK;
    }
    mesh->triangles = mb_alloc(job, 4, sizeof *mesh->triangles);
    uint32_t *seen = mb_alloc(job, mesh->point_count, sizeof *seen);
    minbox_status status = MINBOX_ERROR_MEMORY;
    if (mesh->triangles != NULL && seen != NULL) {
        start_from_tetrahedron(mesh, corners, seen);
        status = mb_mesh_insert(job, seen, mesh);
    }
    mb_release(job, seen);
    return status;
}
