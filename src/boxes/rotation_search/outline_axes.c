/* The part of the outline's bound that depends on the third axis: a search over directions. */
#include "boxes/rotation_search/outline.h"
#include "boxes/rotation_search/tuning.h"
#include "containers/directions/cell.h"

/* For points of a size near 1: how far rounding can raise a factor of the value. A factor is a sum
 * of at most six chords' parts along a unit vector, each of which is off by less than 10 epsilons.
 */
static const double factor_rounding = 64 * MB_EPSILON;

/* The first cell covers MB_OUTLINE_SLOPE. A cell that stays open is small enough to become a cell
 * of rotations, and so large that rounding is a small part of the margin which that gets. */
static const double first_half = 0.75;
static const double largest_open_half = 1.0 / 32;
static const double least_open_half = 0x1p-40;

typedef struct axis_search {
    mb_box_search *state;
    const mb_outline *outline;
    mb_open_axes *open;
    mb_vec3 *points[2]; /* the working set in the outline's frame, and its mirror image */
    double least_tried; /* the least bound of an axis that try_axis() has had */
    size_t point_count;
    uint64_t unspent_work;
} axis_search;

/* For the high and the low end of an axis: how many of the first points can touch it in a cell. */
typedef struct candidates {
    size_t counts[2];
} candidates;

static mb_vec3 highest_point(const mb_vec3 *points, size_t count, mb_vec3 direction)
{
    size_t highest = 0;
    double greatest = -HUGE_VAL;
    for (size_t k = 0; k < count; ++k) {
        const double height = mb_dot(points[k], direction);
        highest = height > greatest ? k : highest;
        greatest = mb_max(height, greatest);
    }
    return points[highest];
}

/* Moves to the front the points that the contact at the cell's centre does not beat throughout it.
 * The quarters only reorder those, so the cell's other quarters find the same points there. */
static candidates narrow(axis_search *search, const mb_direction_cell *cell, candidates old)
{
    const mb_vec3 center = mb_cell_point(cell, 0, 0);
    candidates kept = {{0, 0}};
    for (int end = 0; end < 2; ++end) {
        mb_vec3 *points = search->points[end];
        const mb_vec3 contact = highest_point(points, old.counts[end], center);
        for (size_t k = 0; k < old.counts[end]; ++k) {
            const mb_vec3 point = points[k];
            const mb_vec3 gap = mb_sub(contact, point);
            if (mb_dot(gap, center) <= (fabs(gap.x) + fabs(gap.y)) * cell->half) {
                points[k] = points[kept.counts[end]];
                points[kept.counts[end]++] = point;
            }
        }
        search->unspent_work += old.counts[end] / MB_AXIS_POINTS_PER_WORK;
    }
    return kept;
}

/* The tangent at a unit vector to n_z^power * |n|^(1 - power), which is `value` there. For a power
 * of at most 1/2 that function is convex up to a slope of sqrt(2), so its tangent acts as a chord.
 */
static mb_vec3 tangent(mb_vec3 n, double power, double value)
{
    return mb_scale(mb_add_scaled((mb_vec3){0, 0, power / n.z}, n, 1 - power), value);
}

/* Two widths are taken as sqrt(least_area * n_z) each, which is best for every objective, and the
 * third is the chord's part along n. The value is then one factor times the square of another. */
static mb_direction_sample sample_axis(const axis_search *search, mb_vec3 n, mb_vec3 chord)
{
    const mb_vec3 root = tangent(n, 0.5, sqrt(n.z));
    const double side = sqrt(search->outline->least_area);
    mb_direction_sample sample = {.line.direction = n};
    switch (search->state->problem->goals[0].objective) {
    case MINBOX_OBJECTIVE_LENGTH:
        sample.chords[0] = mb_add_scaled(chord, root, 2 * side);
        sample.chords[1] = n;
        break;
    case MINBOX_OBJECTIVE_AREA:
        sample.chords[0] = mb_scale(mb_add_scaled(chord, root, side / 2), 4 * side);
        sample.chords[1] = tangent(n, 0.25, sqrt(sqrt(n.z)));
        break;
    default:
        sample.chords[0] = mb_scale(chord, search->outline->least_area);
        sample.chords[1] = root;
    }
    return sample;
}

static double kept_share(const axis_search *search, double x, double y, double half)
{
    const mb_vec3 outermost = {fabs(x) + half, fabs(y) + half, 0};
    return mb_max(1 - search->outline->loss_per_slope * mb_length(outermost), 0);
}

/* Adds the chords of a unit vector to the cell, and returns the bound that they give there. */
static double add_sample(axis_search *search, mb_direction_cell *cell, candidates near, mb_vec3 n)
{
    const mb_vec3 chord = mb_add(highest_point(search->points[0], near.counts[0], n),
                                 highest_point(search->points[1], near.counts[1], n));
    search->unspent_work += (near.counts[0] + near.counts[1]) / MB_AXIS_POINTS_PER_WORK;
    const mb_direction_sample sample = sample_axis(search, n, chord);
    cell->factors[1].count = 0; /* that factor is smooth, so one tangent is enough */
    mb_cell_add_chords(cell, 2, &sample);
    return mb_direction_value(2, mb_dot(sample.chords[0], n), mb_dot(sample.chords[1], n),
                              factor_rounding);
}

static double bound_cell(axis_search *search, mb_direction_cell *cell, candidates near)
{
    const mb_vec3 nearest = {mb_max(fabs(cell->x) - cell->half, 0),
                             mb_max(fabs(cell->y) - cell->half, 0), 0};
    if (mb_length(nearest) > MB_OUTLINE_SLOPE) {
        return HUGE_VAL;
    }
    const double cutoff = search->state->search.incumbent.cutoff;
    const double share = kept_share(search, cell->x, cell->y, cell->half);
    search->unspent_work += MB_WORK_PER_AXIS_CELL;
    (void)add_sample(search, cell, near, mb_unit(mb_cell_point(cell, 0, 0)));
    const double bound = share * mb_cell_bound_quickly(cell, 2, factor_rounding);
    return bound < cutoff ? share * mb_cell_bound(cell, 2, factor_rounding, &search->unspent_work)
                          : bound;
}

/* Rotating calipers give the best box about one axis. If that is far above the axis's bound, the
 * outline says too little about this shape. */
static minbox_status try_axis(axis_search *search, mb_vec3 n, double bound)
{
    mb_box_search *state = search->state;
    const minbox_points points = mb_vec3_points(search->points[0], search->point_count);
    mb_scored_box box;
    MB_TRY(mb_best_box_about(state->job, &points, n, &box));
    search->unspent_work += points.count;
    search->least_tried = bound;
    if (mb_problem_value(state->problem, box.extents) < state->worthwhile_value) {
        const mb_frame *frame = &search->outline->frame;
        MB_TRY(mb_descend_from(state, mb_frame_from(mb_from_frame(frame, box.frame.axes[0]),
                                                    mb_from_frame(frame, box.frame.axes[1]))));
    }
    search->open->is_useful &= bound > state->best.value * (1 - MB_MOST_OUTLINE_GAP);
    return MINBOX_OK;
}

static minbox_status keep_open(axis_search *search, const mb_direction_cell *cell, double bound)
{
    mb_open_axes *open = search->open;
    mb_axis_cell *cells =
        mb_grow(search->state->job, open->cells, &open->capacity, open->count + 1, sizeof *cells);
    if (cells == NULL) {
        return MINBOX_ERROR_MEMORY;
    }
    open->cells = cells;
    cells[open->count++] = (mb_axis_cell){cell->x, cell->y, cell->half, bound,
                                          kept_share(search, cell->x, cell->y, cell->half)};
    open->is_useful &= open->count < MB_MOST_CELLS_PER_EDGE * search->outline->edge_count;
    return MINBOX_OK;
}

/* Goes depth first. A cell stays open once its bound is nearly the true least value in it, since no
 * splitting could then close it. */
static minbox_status visit(axis_search *search, mb_direction_cell *cell, candidates near,
                           double bound)
{
    mb_box_search *state = search->state;
    if (search->unspent_work > MB_BRIEF_WORK) {
        search->open->is_useful &= mb_search_spend(state->job, search->unspent_work);
        search->unspent_work = 0;
    }
    if (!search->open->is_useful || bound >= state->search.incumbent.cutoff) {
        search->open->closed_bound = mb_min(search->open->closed_bound, bound);
        return MINBOX_OK;
    }
    near = narrow(search, cell, near);
    const mb_vec3 n = cell->lowest;
    const double lowest =
        kept_share(search, n.x / n.z, n.y / n.z, 0) * add_sample(search, cell, near, n);
    const double gain = MB_EXACT_AXIS_SHARE * (state->best.value - lowest);
    if (cell->half <= largest_open_half && lowest - bound < gain &&
        lowest < search->least_tried - gain) {
        MB_TRY(try_axis(search, cell->lowest, lowest));
    }
    if (cell->half < least_open_half ||
        (cell->half <= largest_open_half &&
         lowest - bound < MB_EXACT_AXIS_SHARE * (state->best.value - lowest))) {
        return keep_open(search, cell, bound);
    }
    for (unsigned k = 0; k < 4; ++k) {
        mb_direction_cell quarter = *cell;
        quarter.half /= 2;
        quarter.x += (k & 1U) != 0 ? quarter.half : -quarter.half;
        quarter.y += (k & 2U) != 0 ? quarter.half : -quarter.half;
        MB_TRY(visit(search, &quarter, near, mb_max(bound_cell(search, &quarter, near), bound)));
    }
    return MINBOX_OK;
}

minbox_status mb_find_open_axes(mb_box_search *state, const mb_outline *outline, mb_open_axes *open)
{
    *open = (mb_open_axes){.closed_bound = HUGE_VAL, .is_useful = true};
    const mb_working_set *set = &state->set;
    mb_vec3 *points = mb_alloc(set->job, set->count, 2 * sizeof *points);
    if (points == NULL) {
        return MINBOX_ERROR_MEMORY;
    }
    axis_search search = {state,
                          outline,
                          open,
                          {points, points + set->count},
                          .least_tried = HUGE_VAL,
                          .point_count = set->count};
    for (size_t k = 0; k < set->count; ++k) {
        search.points[0][k] = mb_column_point(&set->sides.of[0], k);
        search.points[1][k] = mb_negate(search.points[0][k]);
    }
    mb_direction_cell all = {.face = 2, .half = first_half, .lowest = {0, 0, 1}};
    const minbox_status status = visit(&search, &all, (candidates){{set->count, set->count}}, 0);
    set->job->work += search.unspent_work;
    mb_release(set->job, points);
    return status;
}
