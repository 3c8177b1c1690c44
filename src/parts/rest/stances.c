/* Tries the faces of the hull as the bed. Rounding breaks a flat side into many faces, so they are
 * taken from the largest down, and each stands for all that touch its bed: its footprint. */
#include "convex/calipers2d/calipers2d.h"
#include "parts/rest/part.h"
#include "parts/rest/rest.h"

#include <stdlib.h>

/* Contact areas within this share of each other tie. Rounding to floats moves them by far less. */
static const double area_tie = 1e-4;

/* What lies within the contact height touches the bed. The heights are tried in turn, until the
 * best contact is flat on that scale. They are shares of the part's radius. The first, 0.005 mm on
 * a part 100 mm across, allows for a file with six digits. The last allows for a 3D scan. */
static const double contact_heights[] = {1e-4, 5e-4, 2.5e-3, 1.25e-2};

/* A contact is flat if this share of its area lies within this share of the contact height. */
static const double flat_area_share = 0.9;
static const double flat_height_share = 1.0 / 16;

typedef struct stance {
    mb_bed bed;
    double contact_area;
    double mass_height;
    uint32_t face;
} stance;

typedef struct ranked_face {
    double area;
    uint32_t face;
} ranked_face;

typedef struct trials {
    const mb_resting_part *part;
    ranked_face *order;
    uint32_t *covered_in; /* for each face, the last trial whose footprint had it, or 0 */
    uint32_t trial;       /* counted from 1 */
    uint32_t *footprint;  /* its faces */
    uint32_t footprint_count;
    mb_vec3 *corners; /* room for those of all faces */
} trials;

static bool face_touches(const mb_resting_part *part, const mb_bed *bed, uint32_t face)
{
    const mb_polytope *hull = part->hull;
    for (uint32_t k = hull->face_starts[face]; k < hull->face_starts[face + 1]; ++k) {
        if (!mb_touches(bed, part->vertices[hull->face_vertices[k]])) {
            return false;
        }
    }
    return true;
}

/* Spreads from a face across the hull's edges, and returns the area reached. */
static double find_footprint(trials *all, const mb_bed *bed, uint32_t start)
{
    const mb_polytope *hull = all->part->hull;
    double area = 0;
    all->covered_in[start] = ++all->trial;
    all->footprint[0] = start;
    all->footprint_count = 1;
    for (uint32_t next = 0; next < all->footprint_count; ++next) {
        const uint32_t face = all->footprint[next];
        area += all->part->face_areas[face];
        for (uint32_t k = hull->face_starts[face]; k < hull->face_starts[face + 1]; ++k) {
            const uint32_t *sides = hull->edges[hull->face_edges[k]].faces;
            const uint32_t other = sides[sides[0] == face];
            if (all->covered_in[other] != all->trial && face_touches(all->part, bed, other)) {
                all->covered_in[other] = all->trial;
                all->footprint[all->footprint_count++] = other;
            }
        }
    }
    return area;
}

static stance stand_on(trials *all, uint32_t face, double contact_height)
{
    const mb_resting_part *part = all->part;
    mb_bed bed = mb_part_bed(part, face);
    bed.contact_height = contact_height;
    const double footprint_area = find_footprint(all, &bed, face);
    return (stance){
        bed, part->surface->triangle_count > 0 ? mb_part_contact_area(part, &bed) : footprint_area,
        mb_height_above(&bed, part->center_of_mass), face};
}

/* Is the centre of mass above the convex hull of the face's footprint? That is taken at the least
 * contact height, since a rounded base rolls however little it rises. */
static minbox_status check_balance(const mb_job *job, trials *all, uint32_t start, bool *is_stable)
{
    const mb_polytope *hull = all->part->hull;
    mb_bed bed = mb_part_bed(all->part, start);
    bed.contact_height = contact_heights[0] * all->part->radius;
    find_footprint(all, &bed, start);
    size_t count = 0;
    for (uint32_t i = 0; i < all->footprint_count; ++i) {
        const uint32_t face = all->footprint[i];
        for (uint32_t k = hull->face_starts[face]; k < hull->face_starts[face + 1]; ++k) {
            all->corners[count++] = all->part->vertices[hull->face_vertices[k]];
        }
    }
    const minbox_points corners = mb_vec3_points(all->corners, count);
    const mb_frame frame = mb_frame_about(bed.down);
    mb_polygon outline;
    MB_TRY(mb_polygon_build(job, &corners, all->part->center_of_mass, &frame, &outline));
    *is_stable = outline.count >= 3;
    for (size_t i = 0; i < outline.count; ++i) {
        const mb_vec2 from = outline.vertices[i];
        const mb_vec2 to = outline.vertices[(i + 1) % outline.count];
        *is_stable &= from.x * to.y > from.y * to.x;
    }
    mb_polygon_release(job, &outline);
    return MINBOX_OK;
}

/* Ties go to the lower centre of mass, and then to the pose nearer the one that the part has. */
static bool is_better(const stance *a, const stance *b)
{
    if (fabs(a->contact_area - b->contact_area) > area_tie * b->contact_area) {
        return a->contact_area > b->contact_area;
    }
    if (fabs(a->mass_height - b->mass_height) > a->bed.contact_height) {
        return a->mass_height < b->mass_height;
    }
    return a->bed.down.z < b->bed.down.z;
}

static int larger_first(const void *a, const void *b)
{
    const ranked_face *first = a;
    const ranked_face *second = b;
    if (first->area != second->area) {
        return first->area > second->area ? -1 : 1;
    }
    return (first->face > second->face) - (first->face < second->face);
}

/* No part tips over from the face that is nearest its centre of mass. */
static uint32_t nearest_face(const mb_resting_part *part)
{
    uint32_t nearest = 0;
    double least = HUGE_VAL;
    for (uint32_t face = 0; face < part->hull->face_count; ++face) {
        const mb_bed bed = mb_part_bed(part, face);
        const double height = mb_height_above(&bed, part->center_of_mass);
        nearest = height < least ? face : nearest;
        least = mb_min(height, least);
    }
    return nearest;
}

static minbox_status try_faces(mb_job *job, trials *all, double contact_height, stance *best)
{
    const mb_resting_part *part = all->part;
    const uint32_t count = part->hull->face_count;
    memset(all->covered_in, 0, count * sizeof *all->covered_in);
    all->trial = 0;
    const uint32_t trials_between_reports = 256;
    bool has_best = false;
    for (uint32_t i = 0, tried_count = 0; i < count; ++i) {
        if (all->covered_in[all->order[i].face] != 0) {
            continue;
        }
        if (tried_count++ % trials_between_reports == 0 && !mb_job_spend(job, 0, 0.5)) {
            break;
        }
        bool is_stable = false;
        MB_TRY(check_balance(job, all, all->order[i].face, &is_stable));
        if (!is_stable) {
            continue;
        }
        const stance tried = stand_on(all, all->order[i].face, contact_height);
        if (!has_best || is_better(&tried, best)) {
            *best = tried;
            has_best = true;
        }
    }
    if (!has_best) {
        *best = stand_on(all, nearest_face(part), contact_height);
    }
    return MINBOX_OK;
}

/* Any three corners lie in a plane, so a footprint of one triangle does not count as flat. */
static bool is_flat(trials *all, const stance *best)
{
    const uint32_t *starts = all->part->hull->face_starts + best->face;
    const stance closer = stand_on(all, best->face, flat_height_share * best->bed.contact_height);
    return closer.contact_area > flat_area_share * best->contact_area &&
           (all->footprint_count > 1 || starts[1] - starts[0] > 3);
}

static minbox_status try_contact_heights(mb_job *job, trials *all, stance *best)
{
    const mb_resting_part *part = all->part;
    for (uint32_t face = 0; face < part->hull->face_count; ++face) {
        all->order[face] = (ranked_face){part->face_areas[face], face};
    }
    qsort(all->order, part->hull->face_count, sizeof *all->order, larger_first);
    for (size_t k = 0; k < sizeof contact_heights / sizeof *contact_heights; ++k) {
        MB_TRY(try_faces(job, all, contact_heights[k] * part->radius, best));
        if (job->stopped != MINBOX_OK || is_flat(all, best)) {
            break;
        }
    }
    return MINBOX_OK;
}

static minbox_status find_best_stance(mb_job *job, const mb_resting_part *part, stance *best)
{
    const uint32_t count = part->hull->face_count;
    trials all = {.part = part,
                  .order = mb_alloc(job, count, sizeof(ranked_face)),
                  .covered_in = mb_alloc_zeroed(job, count, sizeof(uint32_t)),
                  .footprint = mb_alloc(job, count, sizeof(uint32_t)),
                  .corners = mb_alloc(job, part->hull->face_starts[count], sizeof(mb_vec3))};
    const bool has_memory =
        all.order != NULL && all.covered_in != NULL && all.footprint != NULL && all.corners != NULL;
    const minbox_status status =
        has_memory ? try_contact_heights(job, &all, best) : MINBOX_ERROR_MEMORY;
    mb_release(job, all.corners);
    mb_release(job, all.footprint);
    mb_release(job, all.covered_in);
    mb_release(job, all.order);
    return status;
}

/* All of a flat part touches the bed. */
static stance lie_flat(const mb_surface *surface, const mb_polytope *hull)
{
    stance flat = {.bed.down = mb_negate(mb_canonical_sign(hull->span.frame.axes[2]))};
    if (surface->triangle_count == 0) {
        const double rescaling = surface->scale / hull->scale;
        double volume = 0;
        mb_polytope_measure(hull, &volume, &flat.contact_area);
        flat.contact_area *= rescaling * rescaling;
    }
    for (size_t t = 0; t < surface->triangle_count; ++t) {
        const mb_placed_triangle triangle = mb_surface_triangle(surface, t);
        flat.contact_area += mb_length(mb_triangle_area_vector(&triangle));
    }
    return flat;
}

minbox_status mb_find_rest(mb_job *job, const mb_surface *surface, mb_rest *rest)
{
    mb_polytope hull;
    MB_TRY(mb_polytope_build(job, &surface->points, &hull));
    minbox_status status = MINBOX_OK;
    stance best = {0};
    if (hull.span.rank < 3) {
        best = lie_flat(surface, &hull);
    } else {
        mb_resting_part part;
        status = mb_part_build(job, surface, &hull, &part);
        if (status == MINBOX_OK) {
            status = find_best_stance(job, &part, &best);
        }
        mb_part_release(job, &part);
    }
    /* Subtracting from zero leaves no negative zero in the direction. */
    *rest = (mb_rest){mb_sub((mb_vec3){0, 0, 0}, best.bed.down),
                      best.contact_area / surface->scale / surface->scale, hull.span.rank};
    mb_polytope_release(job, &hull);
    return status;
}
