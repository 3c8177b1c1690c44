/* The stage for flat shapes: measure the outline, find the third axes and the headings that its
 * bound leaves open, and search the rotations that have both. outline.h explains the bound. */
#include "boxes/rotation_search/outline.h"

#include "base/core/vectors.h"
#include "boxes/rotation_search/tuning.h"

#include <stdlib.h>

/* As a share of the outline's size squared: how far rounding can raise a parallelogram's area. */
static const double area_rounding = 32 * MB_EPSILON;

/* Moving the third axis within a cell of half side h, at a fixed heading, moves a Rodrigues vector
 * of the zone by less than 1.25 h. The rest covers rounding. */
static const double spread_per_half = 1.5;

/* In the zone of frames, and up to MB_OUTLINE_SLOPE, the first axis has |y| < 1.2 x. */
static const double greatest_heading = 1.25;

/* ---- Measuring the outline ------------------------------------------------------------------- */

static double thickness_along(const mb_columns *points, const mb_polygon *outline, mb_vec3 normal)
{
    double low = HUGE_VAL;
    double high = -HUGE_VAL;
    for (size_t k = 0; k < outline->count; ++k) {
        const double height = mb_dot(mb_column_point(points, outline->sources[k]), normal);
        low = mb_min(low, height);
        high = mb_max(high, height);
    }
    return high - low;
}

/* The normal of the least-squares plane through the outline's points. */
static mb_vec3 fit_normal(const mb_columns *points, const mb_polygon *outline)
{
    mb_vec3 mean = {0, 0, 0};
    for (size_t k = 0; k < outline->count; ++k) {
        mean = mb_add_scaled(mean, mb_column_point(points, outline->sources[k]),
                             1 / (double)outline->count);
    }
    double moments[3][3] = {{0}};
    double axes[3][3];
    for (size_t k = 0; k < outline->count; ++k) {
        double offset[3];
        mb_vec3_store(mb_sub(mb_column_point(points, outline->sources[k]), mean), offset);
        for (int i = 0; i < 3; ++i) {
            mb_add_scaled_n(moments[i], offset, offset[i], 3);
        }
    }
    mb_principal_axes(3, (double *)moments, (double *)axes);
    int order[3];
    mb_order_by_width((const double[]){moments[0][0], moments[1][1], moments[2][2]}, order);
    return mb_vec3_load(axes[order[0]]);
}

static minbox_status list_edges(const mb_working_set *set, const mb_polygon *polygon,
                                mb_outline *outline)
{
    MB_TRY(
        mb_polygon_flush_parallelograms(set->job, polygon, &outline->edges, &outline->edge_count));
    double greatest = 0;
    for (size_t k = 0; k < outline->edge_count; ++k) {
        greatest = mb_max(greatest, outline->edges[k].inverse_area);
    }
    const mb_vec3 size = mb_scale(set->sides.max_coordinates, 2 * polygon->scale);
    outline->area_unit = mb_max(1 - area_rounding * mb_dot(size, size) * greatest, 0) /
                         polygon->scale / polygon->scale;
    outline->least_area = outline->area_unit / greatest;
    return MINBOX_OK;
}

/* Takes the outline along a normal, and again along the normal of its own plane as long as that
 * makes it much flatter. It leaves the working set in the outline's frame. */
static minbox_status measure_outline(mb_working_set *set, mb_vec3 normal, int fits_left,
                                     mb_outline *outline)
{
    outline->frame = mb_frame_about(normal);
    mb_working_set_rebase(set, &outline->frame);
    const mb_columns *points = &set->sides.of[0];
    const minbox_points view = mb_columns_view(points);
    const mb_frame axes = mb_identity_frame();
    mb_polygon polygon;
    MB_TRY(mb_polygon_build(set->job, &view, (mb_vec3){0, 0, 0}, &axes, &polygon));
    const double thickness = thickness_along(points, &polygon, axes.axes[2]);
    const mb_vec3 fitted = fit_normal(points, &polygon);
    minbox_status status = MINBOX_OK;
    if (fits_left > 0 && thickness_along(points, &polygon, fitted) < thickness / 2) {
        status =
            measure_outline(set, mb_from_frame(&outline->frame, fitted), fits_left - 1, outline);
    } else if (polygon.count >= 3) {
        const double above_root_two = 1.5;
        mb_vec2 narrowest;
        outline->loss_per_slope =
            above_root_two * thickness / mb_polygon_width(&polygon, &narrowest);
        status = list_edges(set, &polygon, outline);
    }
    mb_polygon_release(set->job, &polygon);
    return status;
}

/* ---- The rotations that stay open ------------------------------------------------------------ */

typedef struct listing {
    mb_box_search *state;
    const mb_outline *outline;
    const mb_open_axes *axes;
    const mb_flush_parallelogram **edges; /* those near the zone's headings, least area first */
    size_t edge_count;

    double limit; /* the rotations that the bound does not raise to this are listed */
    mb_cell_list cells;
    bool is_too_large;
} listing;

static int by_area(const void *left, const void *right)
{
    const mb_flush_parallelogram *a = *(const mb_flush_parallelogram *const *)left;
    const mb_flush_parallelogram *b = *(const mb_flush_parallelogram *const *)right;
    const int order = (a->inverse_area < b->inverse_area) - (a->inverse_area > b->inverse_area);
    return order != 0 ? order : (a > b) - (a < b);
}

/* The inverse area is convex between the duals of two edges, so it exceeds `least` only on a
 * stretch next to one at which it does. This is where that stretch ends, or meets the other edge's.
 */
static mb_vec2 end_of_stretch(const mb_outline *outline, const mb_flush_parallelogram *edge,
                              size_t step, double least)
{
    const mb_flush_parallelogram *next =
        &outline->edges[((size_t)(edge - outline->edges) + step) % outline->edge_count];
    const double share = next->inverse_area > least ? 0.5
                                                    : (edge->inverse_area - least) /
                                                          (edge->inverse_area - next->inverse_area);
    return (mb_vec2){edge->duals[0].x + share * (next->duals[0].x - edge->duals[0].x),
                     edge->duals[0].y + share * (next->duals[0].y - edge->duals[0].y)};
}

/* Do the headings from one to another, anticlockwise and less than a half turn apart, include any
 * of the zone's? */
static bool meets_zone(mb_vec2 from, mb_vec2 to)
{
    return (from.x > 0 || to.x > 0) && (from.x <= 0 || from.y < greatest_heading * from.x) &&
           (to.x <= 0 || to.y > -greatest_heading * to.x);
}

static mb_cell rotation_at(const mb_axis_cell *axis, mb_vec2 heading)
{
    const mb_vec3 third = mb_unit((mb_vec3){axis->x, axis->y, 1});
    const mb_vec3 first =
        mb_unit((mb_vec3){heading.x, heading.y, -axis->x * heading.x - axis->y * heading.y});
    const double spread = spread_per_half * axis->half;
    return (mb_cell){mb_rodrigues_of(&(mb_frame){{first, mb_cross(third, first), third}}),
                     {spread, spread, spread}};
}

/* The area at which the bound on a cell of axes reaches the limit. The slopes of the area and the
 * length by it are taken where n_z is least, and the length's at twice the least area. */
static double limiting_area(const listing *list, const mb_axis_cell *axis)
{
    const double least = list->outline->least_area;
    const minbox_objective objective = list->state->problem->goals[0].objective;
    const double slope = objective == MINBOX_OBJECTIVE_AREA ? 1.6 * axis->kept_share
                         : objective == MINBOX_OBJECTIVE_LENGTH
                             ? 0.6 * axis->kept_share / sqrt(least)
                             : axis->bound / least;
    const double excess = (list->limit - axis->bound) / slope;
    return excess < least ? least + excess : HUGE_VAL;
}

/* The turns about one axis lie on a line of Rodrigues vectors, so a stretch's ends span its cell.
 */
static minbox_status list_turns(listing *list, const mb_axis_cell *axis)
{
    const mb_outline *outline = list->outline;
    const double least = outline->area_unit / limiting_area(list, axis);
    for (size_t k = 0;
         k < list->edge_count && list->edges[k]->inverse_area > least && !list->is_too_large; ++k) {
        const mb_vec2 from =
            end_of_stretch(outline, list->edges[k], outline->edge_count - 1, least);
        const mb_vec2 to = end_of_stretch(outline, list->edges[k], 1, least);
        const mb_cell cell = mb_join_cells(rotation_at(axis, from), rotation_at(axis, to));
        list->is_too_large = !(mb_largest_magnitude(cell.half) < MB_FIRST_HALF) ||
                             list->cells.count > MB_MOST_CELLS_PER_EDGE * outline->edge_count ||
                             list->cells.count > MB_MOST_IMAGES;
        if (!list->is_too_large) {
            MB_TRY(mb_cell_list_append(list->state->job, &list->cells,
                                       mb_cell_with_few_bits(cell.center, cell.half)));
        }
    }
    return MINBOX_OK;
}

/* Of the 64 first cells, those that tilt the third axis too far for the outline's bound. */
static minbox_status list_steep_cells(listing *list)
{
    const mb_vec3 half = {MB_FIRST_HALF, MB_FIRST_HALF, MB_FIRST_HALF};
    for (int k = 0; k < 64; ++k) {
        const int places[3] = {k % 4 * 2 - 3, k / 4 % 4 * 2 - 3, k / 16 * 2 - 3};
        if (abs(places[0]) > 1 || abs(places[1]) > 1) {
            const mb_vec3 center =
                mb_scale((mb_vec3){places[0], places[1], places[2]}, MB_FIRST_HALF);
            MB_TRY(mb_cell_list_append(list->state->job, &list->cells, (mb_cell){center, half}));
        }
    }
    return MINBOX_OK;
}

/* Searches the rotations whose bound is below the limit. The last search has the steep cells too,
 * and so covers all rotations. */
static minbox_status search_below(listing *list, double limit, bool is_last)
{
    list->limit = limit;
    list->cells.count = 0;
    MB_TRY(is_last ? list_steep_cells(list) : MINBOX_OK);
    for (size_t k = 0; k < list->axes->count; ++k) {
        MB_TRY(list->axes->cells[k].bound < limit ? list_turns(list, &list->axes->cells[k])
                                                  : MINBOX_OK);
    }
    list->state->job->work += list->cells.count;
    if (list->is_too_large) {
        return MINBOX_OK;
    }
    mb_box_search *state = list->state;
    mb_working_set_rebase(&state->set, &list->outline->frame);
    MB_TRY(mb_search_cells(state, &list->cells,
                           is_last ? mb_min(limit, list->axes->closed_bound) : 0));
    state->converged = state->converged && is_last;
    return MINBOX_OK;
}

static minbox_status search_open_rotations(mb_box_search *state, const mb_outline *outline,
                                           const mb_open_axes *axes)
{
    listing list = {
        state, outline, axes,
        .edges = mb_alloc(state->job, outline->edge_count, sizeof(const mb_flush_parallelogram *))};
    if (list.edges == NULL) {
        return MINBOX_ERROR_MEMORY;
    }
    for (size_t k = 0, count = outline->edge_count; k < count; ++k) {
        list.edges[list.edge_count] = &outline->edges[k];
        list.edge_count += meets_zone(outline->edges[(k + count - 1) % count].duals[0],
                                      outline->edges[(k + 1) % count].duals[0]);
    }
    qsort((void *)list.edges, list.edge_count, sizeof(const mb_flush_parallelogram *), by_area);
    double lowest = state->search.incumbent.cutoff;
    for (size_t k = 0; k < axes->count; ++k) {
        lowest = mb_min(lowest, axes->cells[k].bound);
    }
    minbox_status status = search_below(
        &list, lowest + MB_FIRST_GAP_SHARE * (state->search.incumbent.cutoff - lowest), false);
    if (status == MINBOX_OK && !list.is_too_large && state->job->stopped == MINBOX_OK) {
        status = search_below(&list, state->search.incumbent.cutoff, true);
    }
    mb_release(state->job, list.cells.cells);
    mb_release(state->job, (void *)list.edges);
    return status;
}

minbox_status mb_search_by_outline(mb_box_search *state)
{
    const double *extents = state->best.extents;
    int order[3];
    mb_order_by_width(extents, order);
    if (!state->hints->is_round || !state->set.is_complete || state->problem->goals[0].is_maximum ||
        extents[order[0]] > MB_MOST_FLAT_ASPECT * extents[order[1]]) {
        return MINBOX_OK;
    }
    mb_outline outline = {0};
    mb_open_axes axes = {0};
    minbox_status status = measure_outline(&state->set, state->best.frame.axes[order[0]],
                                           MB_MOST_PLANE_FITS, &outline);
    if (status == MINBOX_OK && outline.least_area > 0 && outline.edge_count > 4) {
        status = mb_find_open_axes(state, &outline, &axes);
    }
    if (status == MINBOX_OK && axes.is_useful) {
        status = search_open_rotations(state, &outline, &axes);
    }
    mb_release(state->job, axes.cells);
    mb_release(state->job, outline.edges);
    return status;
}
