#include "boxes/calipers3d/tie_break.h"

#include "base/core/rounding.h"

/* A sum of two sides is clearly shorter if it saves this share, and more than rounding explains. */
static const double clear_saving = 1e-4;

/* As a share of the base's longer side: how far a search's last step leaves the extents of exactly
 * tied boxes apart. The part's length would be far too much across a needle. */
static const double exact_tie_slack = 64 * MB_EPSILON;

/* ---- In the plane ---------------------------------------------------------------------------- */

/* A box is judged by its base, with its height fixed. Lengths are in the shadow's scaled units. */
typedef struct tie_search {
    double perimeter_weight; /* the box's value grows with ab + perimeter_weight * (a + b) */
    double least_value, most_value;
    double shortest_sum;
    bool is_found;
    mb_rectangle found;
} tie_search;

static double base_value(const tie_search *search, double a, double b)
{
    return a * b + search->perimeter_weight * (a + b);
}

static minbox_status try_rectangle(void *context, mb_rectangle base)
{
    tie_search *search = context;
    const double a = base.extents[0];
    const double b = base.extents[1];
    const double value = base_value(search, a, b);
    if (a + b < search->shortest_sum && value >= search->least_value &&
        value <= search->most_value) {
        search->shortest_sum = a + b;
        search->is_found = true;
        search->found = mb_long_side_first(base);
    }
    return MINBOX_OK;
}

/* Looks for a shorter base that ties with that of `extents` if each side may be off by `slack`. */
static tie_search search_within(const mb_job *job, const mb_bases *bases, const double extents[3],
                                double slack)
{
    const mb_polygon *shadow = bases->polygon;
    const double a = extents[0] * shadow->scale;
    const double b = extents[1] * shadow->scale;
    const bool is_by_area = job->options.objective == MINBOX_OBJECTIVE_AREA;
    tie_search search = {.perimeter_weight = is_by_area ? extents[2] * shadow->scale : 0,
                         .shortest_sum = (a + b) * (1 - clear_saving)};
    search.most_value = base_value(&search, a + slack * shadow->scale, b + slack * shadow->scale);
    /* A box that kept its own axes at a loose tolerance does not tie with a much smaller one. */
    const double most_slack = MB_MOST_ROUNDING * (a + b);
    search.least_value = base_value(&search, a - most_slack, b - most_slack);
    if (bases->count == 0) {
        (void)mb_polygon_each_rectangle(shadow, try_rectangle, &search);
    }
    for (size_t i = 0; i < bases->count; ++i) {
        (void)try_rectangle(&search, bases->items[i]);
    }
    return search;
}

/* `extents` are those of the least box, the shadow's two first. `offset` is its distance from the
 * origin. The rounding is estimated only if the most that could be allowed would make a tie. */
static bool find_shorter_tie(const mb_job *job, const minbox_points *points, const mb_bases *bases,
                             const double extents[3], double offset, mb_rectangle *tie)
{
    const double length = mb_largest_magnitude(mb_vec3_load(extents));
    const double most_slack = MB_MOST_ROUNDING * length;
    if (!search_within(job, bases, extents, most_slack).is_found) {
        return false;
    }
    const mb_vec3 rounding = mb_allowed_rounding(job, points);
    const double arithmetic = exact_tie_slack * mb_max(extents[0], extents[1]) +
                              MB_FLAT_THICKNESS * mb_max(offset, extents[2] / 2);
    const double slack =
        mb_min(mb_rounding_along(rounding, mb_unit(rounding), length) + arithmetic, most_slack);
    const tie_search search = search_within(job, bases, extents, slack);
    *tie = search.found;
    tie->extents[0] /= bases->polygon->scale;
    tie->extents[1] /= bases->polygon->scale;
    return search.is_found &&
           tie->extents[0] + tie->extents[1] + 2 * slack < extents[0] + extents[1];
}

/* Only an objective with a product of sides can tie between different shapes of base. */
static bool can_tie(const mb_job *job)
{
    return job->options.objective != MINBOX_OBJECTIVE_LENGTH &&
           job->options.objective != MINBOX_OBJECTIVE_WIDTH;
}

void mb_break_rectangle_tie(const mb_job *job, const minbox_points *points, const mb_bases *bases,
                            mb_rectangle *best)
{
    const double extents[3] = {best->extents[0], best->extents[1], 0};
    mb_rectangle tie = {0};
    if (can_tie(job) &&
        find_shorter_tie(job, points, bases, extents, 1 / bases->polygon->scale, &tie)) {
        *best = tie;
    }
}

/* ---- In space -------------------------------------------------------------------------------- */

/* A triangle's longer rectangles have two of its corners at the ends of one side, here the side
 * along axis `along`, and the third on the opposite side. This looks for that pattern among the
 * box's contacts, and checks on a few points that the shadow ends at the triangle's short side. */
static bool may_stand_on_triangle(const minbox_points *points, const mb_proposal *proposal,
                                  int along, int across)
{
    const size_t sample_count = 16;
    const double near_share = 1e-3; /* of a side: far more than any rounding that is allowed */
    const minbox_box *box = &proposal->box;
    const mb_vec3 u = mb_vec3_load(box->axes[along]);
    const mb_vec3 v = mb_vec3_load(box->axes[across]);
    const mb_vec3 center = mb_vec3_load(box->center);
    const double near = near_share * box->extents[across] +
                        2 * MB_MOST_ROUNDING * mb_largest_magnitude(mb_vec3_load(box->extents));
    const mb_vec3 *ends = proposal->contacts[along];
    const double levels[2] = {mb_dot(mb_sub(ends[0], center), v),
                              mb_dot(mb_sub(ends[1], center), v)};
    if (fabs(levels[0] + levels[1]) < box->extents[across] - 2 * near) {
        return false;
    }
    const mb_vec3 apex = proposal->contacts[across][levels[0] < 0];
    const bool leans_up = mb_dot(mb_sub(apex, center), u) > 0;
    const mb_vec3 foot = ends[leans_up];
    const double run = mb_dot(mb_sub(apex, foot), u);
    const double rise = mb_dot(mb_sub(apex, foot), v);
    if (fabs(run) <= near_share * box->extents[across]) {
        return false; /* a right angle, whose two sides share this rectangle */
    }
    const mb_vec3 normal = mb_unit(mb_sub(mb_scale(u, rise), mb_scale(v, run)));
    const mb_vec3 outward = (rise > 0) == leans_up ? normal : mb_negate(normal);
    for (size_t i = 0; i < sample_count; ++i) {
        const mb_vec3 point = mb_point(points, points->count / sample_count * i);
        if (mb_dot(mb_sub(point, foot), outward) > near) {
            return false;
        }
    }
    return true;
}

/* The shadow of many points costs as much as the search for their box, so it is built only for a
 * triangle. Any other tie is a coincidence, which needs a shape of few corners to be built. */
static bool is_worth_a_shadow(const minbox_points *points, const mb_proposal *proposal, int first,
                              int second)
{
    const size_t few_points = 24;
    return points->count <= few_points || may_stand_on_triangle(points, proposal, first, second) ||
           may_stand_on_triangle(points, proposal, second, first);
}

static minbox_status break_tie_about(const mb_job *job, const minbox_points *points, int axis,
                                     mb_proposal *proposal, bool *is_turned)
{
    const int first = (axis + 1) % 3;
    const int second = (axis + 2) % 3;
    const minbox_box *box = &proposal->box;
    if (!is_worth_a_shadow(points, proposal, first, second)) {
        return MINBOX_OK;
    }
    const mb_frame frame = {{mb_vec3_load(box->axes[first]), mb_vec3_load(box->axes[second]),
                             mb_vec3_load(box->axes[axis])}};
    const double extents[3] = {box->extents[first], box->extents[second], box->extents[axis]};
    const mb_vec3 center = mb_vec3_load(box->center);
    mb_polygon shadow;
    mb_rectangle tie = {0};
    MB_TRY(mb_polygon_build(job, points, center, &frame, &shadow));
    mb_bases bases;
    mb_list_bases(&shadow, &bases);
    *is_turned = find_shorter_tie(job, points, &bases, extents, mb_largest_magnitude(center), &tie);
    mb_polygon_release(job, &shadow);
    if (*is_turned) {
        const mb_vec2 along = tie.direction;
        proposal->frame = (mb_frame){
            {mb_unit(mb_from_frame(&frame, (mb_vec3){along.x, along.y, 0})),
             mb_unit(mb_from_frame(&frame, (mb_vec3){-along.y, along.x, 0})), frame.axes[2]}};
        mb_measure_proposal(job, points, proposal);
    }
    return MINBOX_OK;
}

minbox_status mb_break_box_tie(const mb_job *job, const minbox_points *points,
                               mb_proposal *proposal)
{
    /* One turn can open a tie about another axis, as at the corner that is cut off a cube. */
    const int most_turns = mb_has_up(&job->options) ? 1 : 3;
    const int last_axis = mb_has_up(&job->options) ? 2 : 0;
    bool is_turned = can_tie(job) && job->stopped == MINBOX_OK;
    for (int turn = 0; turn < most_turns && is_turned; ++turn) {
        is_turned = false;
        /* After a turn, the third axis is the one that has just been tried. */
        for (int axis = turn == 0 ? 2 : 1; axis >= last_axis && !is_turned; --axis) {
            MB_TRY(break_tie_about(job, points, axis, proposal, &is_turned));
        }
    }
    return MINBOX_OK;
}
