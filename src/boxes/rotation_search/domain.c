/* The domain is a Dirichlet (Voronoi) cell. The rotation g q s has the same angle as p q, where p =
 * s g, so each such p gives a plane halfway to its inverse. Leaving planes out only makes the
 * domain larger. */
#include "boxes/rotation_search/domain.h"

#include "boxes/rotation_search/tuning.h"

/* A best box often shares symmetries with the points. Their p would be the identity, which gives no
 * plane. So the base is turned off the box by this Rodrigues vector, and their planes cut a wedge.
 */
static const mb_vec3 base_turn = {0x1.7p-21, 0x1.3p-20, 0x1.1p-19};

/* In Rodrigues units: a plane this near the origin belongs to the wedge. */
static const double wedge_offset = 1e-5;

/* In Rodrigues units: a plane that is farther from the origin misses the zone of frames. */
static const double zone_radius = 0.62;

/* A component of p is within 256 roundings of the exact group's, and four of them, doubled for
 * safety, move its plane by this much over the length of its vector part. */
static const double plane_rounding = 2048 * MB_EPSILON;

void mb_list_box_symmetries(mb_quaternion symmetries[MB_BOX_SYMMETRIES])
{
    /* Their components are -1, 0 or 1 times a factor. Never are just three of them nonzero. */
    enum { CODE_OF_ZERO = 40, CODES = 81 };
    for (int code = CODE_OF_ZERO + 1; code < CODES; ++code) {
        const int digits[4] = {code / 27 - 1, code / 9 % 3 - 1, code / 3 % 3 - 1, code % 3 - 1};
        const mb_quaternion q = {digits[0], {digits[1], digits[2], digits[3]}};
        const double square = q.w * q.w + mb_dot(q.v, q.v);
        if (square != 3) {
            *symmetries++ = (mb_quaternion){q.w / sqrt(square), mb_scale(q.v, 1 / sqrt(square))};
        }
    }
}

/* Is the plane's nearest point cut off by another? It then adds little or nothing. */
static bool is_hidden(const mb_plane *plane, const mb_plane *other)
{
    return other->offset > wedge_offset &&
           mb_dot(plane->normal, other->normal) * plane->offset >= other->offset;
}

/* When there is no room, the farthest plane goes. */
static void add_plane(mb_domain *domain, const mb_plane *plane)
{
    mb_plane *planes = domain->planes;
    for (size_t k = 0; k < domain->plane_count; ++k) {
        if (is_hidden(plane, &planes[k])) {
            return;
        }
    }
    size_t kept = 0;
    size_t farthest = 0;
    for (size_t k = 0; k < domain->plane_count; ++k) {
        if (!is_hidden(&planes[k], plane)) {
            planes[kept] = planes[k];
            farthest = planes[kept].offset > planes[farthest].offset ? kept : farthest;
            ++kept;
        }
    }
    domain->plane_count = kept;
    if (kept < MB_MOST_PLANES) {
        planes[domain->plane_count++] = *plane;
    } else if (plane->offset < planes[farthest].offset) {
        planes[farthest] = *plane;
    }
}

static void add_plane_of(mb_domain *domain, mb_quaternion p)
{
    const double length = mb_length(p.v);
    const double offset = length / (1 + fabs(p.w));
    if (offset < zone_radius && length > plane_rounding) {
        const mb_plane plane = {mb_scale(p.v, (p.w < 0 ? 1 : -1) / length),
                                offset + plane_rounding / length};
        add_plane(domain, &plane);
    }
}

mb_frame mb_domain_center(mb_domain *domain, const mb_frame *frame)
{
    const mb_frame turn = mb_rodrigues_frame(base_turn);
    domain->base =
        mb_frame_from(mb_from_frame(frame, turn.axes[0]), mb_from_frame(frame, turn.axes[1]));
    domain->plane_count = domain->tie_count = 0;
    mb_quaternion box[MB_BOX_SYMMETRIES];
    mb_list_box_symmetries(box);
    for (size_t k = 1; k < domain->symmetry->order; ++k) {
        const mb_quaternion g =
            mb_quaternion_in_frame(&domain->base, domain->symmetry->rotations[k]);
        /* Only the nearest p of each g is taken. */
        const mb_quaternion *nearest = box;
        double greatest = 0;
        for (const mb_quaternion *s = box; s < box + MB_BOX_SYMMETRIES; ++s) {
            const double w = fabs(mb_compose(*s, g).w);
            nearest = w > greatest ? s : nearest;
            greatest = mb_max(w, greatest);
        }
        add_plane_of(domain, mb_compose(*nearest, g));
    }
    return domain->base;
}

/* ---- Confining the cells --------------------------------------------------------------------- */

typedef struct plane_list {
    mb_plane planes[MB_MOST_PLANES];
    size_t count;
} plane_list;

static double spread_along(mb_vec3 normal, mb_vec3 half)
{
    return fabs(normal.x) * half.x + fabs(normal.y) * half.y + fabs(normal.z) * half.z;
}

static void find_cutting_planes(const mb_domain *domain, const mb_cell *region, plane_list *cutting)
{
    cutting->count = 0;
    for (const mb_plane *plane = domain->planes; plane < domain->planes + domain->plane_count;
         ++plane) {
        if (mb_dot(plane->normal, region->center) + spread_along(plane->normal, region->half) >
            plane->offset) {
            cutting->planes[cutting->count++] = *plane;
        }
    }
}

static bool is_outside(const plane_list *list, const mb_cell *cell)
{
    bool is_beyond = false;
    for (const mb_plane *plane = list->planes; plane < list->planes + list->count; ++plane) {
        is_beyond |= mb_dot(plane->normal, cell->center) - spread_along(plane->normal, cell->half) >
                     plane->offset;
    }
    return is_beyond;
}

/* Neighbours are joined unless that adds much empty room, as along a slanted valley. */
static bool should_join(const mb_tie *a, const mb_tie *b)
{
    const mb_vec3 joined = mb_join_cells(a->cell, b->cell).half;
    const mb_vec3 most = mb_add(a->cell.half, b->cell.half);
    return a->goal == b->goal && joined.x <= most.x && joined.y <= most.y && joined.z <= most.z &&
           mb_largest_magnitude(joined) <= MB_LARGEST_TIE;
}

static void add_tie(mb_domain *domain, mb_tie tie)
{
    for (size_t k = domain->tie_count; k-- > 0;) {
        if (should_join(&domain->ties[k], &tie)) {
            tie.cell = mb_join_cells(domain->ties[k].cell, tie.cell);
            domain->ties[k] = domain->ties[--domain->tie_count];
            k = domain->tie_count;
        }
    }
    if (domain->tie_count < MB_MOST_TIES) {
        domain->ties[domain->tie_count++] = tie;
    } else {
        domain->has_too_many_ties = true;
    }
}

static size_t confine_exact(mb_domain *domain, const plane_list *cutting, mb_group *group,
                            double *tie_bound)
{
    mb_cell_group *cells = &group->cells;
    for (size_t k = cells->count; k-- > 0;) {
        mb_cell cell;
        cell.center = (mb_vec3){cells->rows[MB_CELL_CENTER][k], cells->rows[MB_CELL_CENTER + 1][k],
                                cells->rows[MB_CELL_CENTER + 2][k]};
        cell.half = (mb_vec3){cells->rows[MB_CELL_HALF][k], cells->rows[MB_CELL_HALF + 1][k],
                              cells->rows[MB_CELL_HALF + 2][k]};
        if (!is_outside(cutting, &cell)) {
            if (mb_dot(cell.half, cell.half) > MB_TIE_SHARE * domain->margin) {
                continue;
            }
            add_tie(domain, (mb_tie){cell, group->state.goal});
            *tie_bound = mb_min(*tie_bound, cells->rows[MB_CELL_BOUND][k]);
        }
        --cells->count;
        for (int row = 0; row < MB_CELL_ROWS; ++row) {
            cells->rows[row][k] = cells->rows[row][cells->count];
        }
    }
    return cells->count;
}

static size_t confine_coarse(const plane_list *cutting, mb_coarse_group *cells)
{
    mb_cell cell = {.half = {cells->half[0], cells->half[1], cells->half[2]}};
    size_t kept = 0;
    for (size_t k = 0; k < cells->count; ++k) {
        cell.center = (mb_vec3){cells->centers[0][k], cells->centers[1][k], cells->centers[2][k]};
        for (int i = 0; i < 3; ++i) {
            cells->centers[i][kept] = cells->centers[i][k];
        }
        kept += !is_outside(cutting, &cell);
    }
    return cells->count = kept;
}

void mb_domain_confine(mb_domain *domain, mb_step *step, double *tie_bound)
{
    for (size_t k = 0; k < step->child_count; ++k) {
        mb_group *group = step->children[k];
        plane_list cutting;
        find_cutting_planes(domain, &group->region, &cutting);
        const size_t left = group->kind == MB_COARSE_CELLS
                                ? confine_coarse(&cutting, &group->coarse)
                                : confine_exact(domain, &cutting, group, tie_bound);
        if (left == 0) {
            step->child_bounds[k] = HUGE_VAL;
        }
    }
}
