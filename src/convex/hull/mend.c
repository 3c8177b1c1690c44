/* Checking a surface with exact signs, and flipping away its dents.
 *
 * A closed surface is convex if every ray from the hub crosses it once and no edge is a dent
 * (Mehlhorn and others, 1999). A dent is flipped if that keeps the first property. If not, one of
 * its ends is no vertex of the hull, and goes. That is Flip-Flop (Gao, Cao, Tan and Huang, 2013),
 * except that we remove each such end at once. */
#include "convex/hull/star.h"

/* Mending takes a few steps per triangle at most. This only bars a quadratic number. */
enum { MOST_STEPS_PER_TRIANGLE = 64 };

typedef struct mender {
    const mb_star *star;
    mb_mesh *mesh;
    uint32_t *stack; /* triangles whose sides must be checked */
    bool *is_stacked;
    uint32_t stack_size;
    int64_t steps_left;
} mender;

/* The triangles abc and bad, and those beyond their other sides. */
typedef struct hinge {
    uint32_t abc, bad;
    uint32_t a, b, c, d;
    uint32_t beyond_bc, beyond_ca, beyond_ad, beyond_db;
} hinge;

static bool is_closed(const mb_mesh *mesh)
{
    for (uint32_t t = 0; t < mesh->triangle_count; ++t) {
        for (mb_side side = {t, 0}; side.corner < 3; ++side.corner) {
            const mb_triangle *other = &mesh->triangles[mesh->triangles[t].neighbours[side.corner]];
            const uint32_t back = mb_corner_at(other, mb_side_end(mesh, side));
            if (other->neighbours[back] != t || other->corners[back] != mb_side_end(mesh, side) ||
                other->corners[mb_next_corner(back)] != mb_side_start(mesh, side)) {
                return false;
            }
        }
    }
    return true;
}

static uint32_t count_crossings(const mb_star *star, const mb_mesh *mesh, mb_vec3 through)
{
    uint32_t count = 0;
    for (uint32_t t = 0; t < mesh->triangle_count; ++t) {
        bool is_crossed = !mb_is_gap(&mesh->triangles[t]);
        for (mb_side side = {t, 0}; side.corner < 3 && is_crossed; ++side.corner) {
            is_crossed = mb_star_turn(star, mesh->points[mb_side_start(mesh, side)],
                                      mesh->points[mb_side_end(mesh, side)], through) >= 0;
        }
        count += is_crossed;
    }
    return count;
}

/* If the hub is below every triangle, all rays cross equally often. The one that is counted passes
 * through the middle of the triangle that spans the most volume, clear of any edge. */
static bool is_star_shaped(const mb_star *star, const mb_mesh *mesh)
{
    double greatest = 0;
    mb_vec3 middle = star->hub;
    for (uint32_t t = 0; t < mesh->triangle_count; ++t) {
        const uint32_t *corners = mesh->triangles[t].corners;
        if (mb_is_gap(&mesh->triangles[t])) {
            continue;
        }
        const mb_vec3 *points = mesh->points;
        const double depth = -mb_grid_height(points, corners, mesh->triangles[t].normal, star->hub);
        if (depth <= 0) {
            return false;
        }
        if (depth > greatest) {
            greatest = depth;
            middle =
                mb_scale(mb_add(mb_add(points[corners[0]], points[corners[1]]), points[corners[2]]),
                         1.0 / 3);
        }
    }
    return count_crossings(star, mesh, mb_grid_round(middle)) == 1;
}

static double turn(const mender *m, uint32_t a, uint32_t b, uint32_t c)
{
    return mb_star_turn(m->star, m->mesh->points[a], m->mesh->points[b], m->mesh->points[c]);
}

static hinge hinge_at(const mb_mesh *mesh, uint32_t t, uint32_t at_a)
{
    const mb_triangle *near = &mesh->triangles[t];
    const mb_triangle *far = &mesh->triangles[near->neighbours[at_a]];
    const uint32_t at_b = mb_next_corner(at_a);
    const uint32_t at_c = mb_next_corner(at_b);
    const uint32_t far_a = mb_corner_at(far, near->corners[at_a]);
    const uint32_t far_d = mb_next_corner(far_a);
    return (hinge){.abc = t,
                   .bad = near->neighbours[at_a],
                   .a = near->corners[at_a],
                   .b = near->corners[at_b],
                   .c = near->corners[at_c],
                   .d = far->corners[far_d],
                   .beyond_bc = near->neighbours[at_b],
                   .beyond_ca = near->neighbours[at_c],
                   .beyond_ad = far->neighbours[far_a],
                   .beyond_db = far->neighbours[far_d]};
}

/* Gives a changed triangle its normal, points its neighbours back at it, and has it checked. */
static void attach(mender *m, uint32_t t)
{
    mb_triangle *triangle = &m->mesh->triangles[t];
    triangle->normal = mb_corner_normal(m->mesh->points, triangle->corners);
    for (uint32_t side = 0; side < 3; ++side) {
        mb_triangle *other = &m->mesh->triangles[triangle->neighbours[side]];
        other->neighbours[mb_corner_at(other, triangle->corners[mb_next_corner(side)])] = t;
    }
    if (!m->is_stacked[t]) {
        m->is_stacked[t] = true;
        m->stack[m->stack_size++] = t;
    }
    m->mesh->origin = MB_HULL_MENDED;
}

/* Replaces the edge ab by cd. The triangle abc keeps the corner a. */
static void flip(mender *m, const hinge *h)
{
    m->mesh->triangles[h->abc] = (mb_triangle){.corners = {h->c, h->a, h->d},
                                               .neighbours = {h->beyond_ca, h->beyond_ad, h->bad}};
    m->mesh->triangles[h->bad] = (mb_triangle){.corners = {h->d, h->b, h->c},
                                               .neighbours = {h->beyond_db, h->beyond_bc, h->abc}};
    attach(m, h->abc);
    attach(m, h->bad);
}

/* Replaces the only three triangles at the corner a by one. */
static void join(mender *m, const hinge *h)
{
    mb_triangle *triangles = m->mesh->triangles;
    const mb_triangle *acd = &triangles[h->beyond_ca];
    const uint32_t beyond_cd = acd->neighbours[mb_corner_at(acd, h->c)];
    triangles[h->abc] = (mb_triangle){.corners = {h->b, h->c, h->d},
                                      .neighbours = {h->beyond_bc, beyond_cd, h->beyond_db}};
    triangles[h->bad].corners[0] = MB_NO_INDEX;
    triangles[h->beyond_ca].corners[0] = MB_NO_INDEX;
    attach(m, h->abc);
}

/* Goes round a corner of a triangle and flips its edges away until three are left. On the way, a
 * triangle at that corner may be edge-on to the hub. */
static void remove_vertex(mender *m, uint32_t t, uint32_t vertex)
{
    while (--m->steps_left > 0) {
        const hinge h = hinge_at(m->mesh, t, mb_corner_at(&m->mesh->triangles[t], vertex));
        const bool is_ear = turn(m, h.d, h.b, h.c) > 0;
        if (is_ear && h.beyond_ca == h.beyond_ad) {
            join(m, &h);
            return;
        }
        if (is_ear && turn(m, h.c, h.a, h.d) >= 0) {
            flip(m, &h);
        } else {
            t = h.bad;
        }
    }
}

static void mend_first_dent(mender *m, uint32_t t)
{
    const mb_mesh *mesh = m->mesh;
    const mb_triangle *triangle = &mesh->triangles[t];
    for (uint32_t side = 0; side < 3; ++side) {
        if (m->is_stacked[triangle->neighbours[side]] ||
            mb_grid_height(mesh->points, triangle->corners, triangle->normal,
                           mesh->points[mb_mesh_point_across(mesh, triangle, side)]) <= 0) {
            continue;
        }
        const hinge h = hinge_at(mesh, t, side);
        if (turn(m, h.c, h.a, h.d) <= 0) {
            remove_vertex(m, t, h.a);
        } else if (turn(m, h.d, h.b, h.c) <= 0) {
            remove_vertex(m, t, h.b);
        } else {
            flip(m, &h);
        }
        return;
    }
}

/* Each edge is checked when the second of its triangles leaves the stack. Removing a vertex changes
 * all its triangles, so the one that was being checked comes back. */
static bool make_convex(mender *m)
{
    if (!is_closed(m->mesh) || !is_star_shaped(m->star, m->mesh)) {
        return false;
    }
    for (uint32_t t = 0; t < m->mesh->triangle_count; ++t) {
        m->is_stacked[t] = true;
        m->stack[m->stack_size++] = t;
    }
    while (m->stack_size > 0 && --m->steps_left > 0) {
        const uint32_t t = m->stack[--m->stack_size];
        m->is_stacked[t] = false;
        if (!mb_is_gap(&m->mesh->triangles[t])) {
            mend_first_dent(m, t);
        }
    }
    return m->steps_left > 0 &&
           (m->mesh->origin == MB_HULL_UNCHANGED || is_star_shaped(m->star, m->mesh));
}

minbox_status mb_mesh_mend(const mb_job *job, const mb_star *star, mb_mesh *mesh)
{
    mender m = {.star = star,
                .mesh = mesh,
                .stack = mb_alloc(job, mesh->triangle_count, sizeof *m.stack),
                .is_stacked = mb_alloc(job, mesh->triangle_count, sizeof *m.is_stacked),
                .steps_left = (int64_t)MOST_STEPS_PER_TRIANGLE * mesh->triangle_count};
    const bool has_memory = m.stack != NULL && m.is_stacked != NULL;
    if (!has_memory || !make_convex(&m)) {
        mb_mesh_release_triangles(job, mesh);
    }
    mb_release(job, m.is_stacked);
    mb_release(job, m.stack);
    return has_memory ? MINBOX_OK : MINBOX_ERROR_MEMORY;
}
