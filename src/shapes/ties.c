/* A turned part's best containers tie all the way round its axis. The lower bound then needs a fine
 * polygon on each rim that they touch, and the loop alone would add six of its thousands of points
 * in each round. So we look for that axis, and follow each contact round it. A wrong axis costs
 * only time, since every point that is added is a point of the shape. */
#include "shapes/shapes.h"

/* The points that are added aim at an excess that is smaller by twice the last round's factor,
 * within these limits. So little is spent where the pose is still changing in other ways too. */
static const double least_reduction = 4;
static const double most_reduction = 30;

/* The share of the tolerance that the excess may keep. */
static const double excess_share = 0.5;

/* An axis is tested by a turn of this many times the square root of the excess, in radians. That
 * passes several of the points' sides, so a tie over it is one that the loop would be slow on. */
static const double test_turn = 10;
static const double widest_test_turn = 0.3;

enum { FIRST_ARCS = 4, MOST_AXES = 3 * 5 + 1 };

/* ---- Finding the axis ------------------------------------------------------------------------ */

static mb_vec3 turned(mb_vec3 v, mb_vec3 axis, double angle)
{
    const mb_frame rotation = mb_rodrigues_frame(mb_scale(axis, tan(angle / 2)));
    return mb_from_frame(&rotation, v);
}

/* The axis is usually one of the container's own. If not, as for a cone on its side, each axis of
 * the recent poses lies on a circle about it, up to its sign. So do a cylinder's contacts on a rim.
 */
static size_t list_axes(const mb_loop *loop, mb_vec3 axes[MOST_AXES])
{
    const mb_round_trace *past = loop->recent;
    if (mb_has_up(&loop->options)) {
        axes[0] = past[0].frame.axes[2];
        return 1;
    }
    size_t count = 0;
    if (loop->container->sides.is_round) {
        axes[count++] = mb_unit(mb_cross(mb_sub(past[1].last_contact, past[0].last_contact),
                                         mb_sub(past[2].last_contact, past[0].last_contact)));
    }
    for (int k = 3 - loop->container->sides.slab_count; k < 3; ++k) {
        const mb_vec3 own = past[0].frame.axes[k];
        axes[count++] = own;
        for (int signs = 0; signs < 4; ++signs) {
            const mb_vec3 a = mb_add_scaled(own, past[1].frame.axes[k], signs & 1 ? 1 : -1);
            const mb_vec3 b = mb_add_scaled(own, past[2].frame.axes[k], signs & 2 ? 1 : -1);
            axes[count++] = mb_unit(mb_cross(a, b));
        }
    }
    axes[count++] = loop->turning_axis;
    return count;
}

/* Does the value depend on extent k? In a carton, a side with room to spare does not count. */
static bool is_binding(const mb_loop *loop, const mb_enclosure *enclosure, int k)
{
    double longer[3];
    memcpy(longer, enclosure->reached, sizeof longer);
    longer[k] *= 1 + 2 * loop->recent[0].excess;
    return mb_loop_value(loop, longer) > mb_loop_value(loop, enclosure->reached);
}

/* A turn that only spins the binding sides in their own planes always ties, and shows nothing. */
static bool moves_a_side(const mb_loop *loop, const mb_enclosure *enclosure, mb_vec3 axis)
{
    const double least_sine = 0.1;
    const mb_sides sides = loop->container->sides;
    bool moves = false;
    for (int k = 3 - sides.slab_count; k < 3; ++k) {
        const double sine = mb_length(mb_cross(axis, mb_vec3_load(enclosure->box.axes[k])));
        moves = moves || (sine > least_sine && (sides.is_round || is_binding(loop, enclosure, k)));
    }
    return moves;
}

/* The value after a turn, or infinity if the points so far show that it is above the limit. */
static minbox_status value_after_turn(mb_loop *loop, const minbox_box *box, mb_vec3 axis,
                                      double angle, double limit, double *value)
{
    minbox_box pose = *box;
    for (int k = mb_has_up(&loop->options) ? 1 : 2; k >= 0; --k) {
        mb_vec3_store(turned(mb_vec3_load(box->axes[k]), axis, angle), pose.axes[k]);
    }
    if (loop->container->sides.is_round) {
        MB_TRY(mb_cylinder_of_points(loop->probe, mb_vec3_load(pose.axes[2]), &pose));
    } else {
        pose = mb_probe_extents(loop->probe, loop->container->sides, pose);
    }
    *value = HUGE_VAL;
    if (mb_loop_value(loop, pose.extents) < limit) {
        mb_enclosure enclosure;
        MB_TRY(mb_loop_try(loop, &pose, &enclosure));
        *value = mb_loop_value(loop, enclosure.reached);
    }
    return MINBOX_OK;
}

/* Gives zero if the value changes quickly about every axis. A tie one way round is enough, since a
 * tab or a flat may end it the other way. */
static minbox_status find_axis(mb_loop *loop, const mb_enclosure *enclosure, mb_vec3 *found)
{
    const double excess = loop->recent[0].excess;
    const double angle = mb_min(test_turn * sqrt(excess), widest_test_turn);
    const double start = mb_loop_value(loop, enclosure->reached);
    const double no_change = excess * start / most_reduction;
    double least_change = 2 * excess * start;
    mb_vec3 axes[MOST_AXES];
    const size_t count = list_axes(loop, axes);
    *found = (mb_vec3){0, 0, 0};
    for (size_t i = 0; i < 2 * count && least_change > no_change; ++i) {
        const mb_vec3 axis = axes[i / 2];
        double value = HUGE_VAL;
        if (moves_a_side(loop, enclosure, axis)) {
            MB_TRY(value_after_turn(loop, &enclosure->box, axis, i % 2 == 0 ? angle : -angle,
                                    start + least_change, &value));
        }
        if (fabs(value - start) < least_change) {
            least_change = fabs(value - start);
            *found = axis;
        }
    }
    return MINBOX_OK;
}

/* ---- Following a contact round it ------------------------------------------------------------ */

/* The directions at one angle from an axis. */
typedef struct cone {
    mb_probe *probe;
    mb_frame frame;
    double opening;
    double sag; /* how far the shape may reach past the points, in any of these directions */
} cone;

typedef struct sample {
    double angle;
    mb_vec3 direction, point;
} sample;

static minbox_status take_sample(const cone *around, double angle, sample *taken)
{
    const double sine = sin(around->opening);
    const mb_vec3 local = {sine * cos(angle), sine * sin(angle), cos(around->opening)};
    *taken = (sample){.angle = angle, .direction = mb_from_frame(&around->frame, local)};
    return mb_probe_along(around->probe, taken->direction, around->sag / 4, &taken->point);
}

static minbox_status fill_arc(const cone *around, const sample *from, const sample *to)
{
    /* This is the sag if a circle joins the two points, and 0 where both are the same corner. */
    const double sag =
        mb_dot(mb_sub(to->direction, from->direction), mb_sub(to->point, from->point)) / 8;
    if (sag <= around->sag || around->probe->job->stopped != MINBOX_OK) {
        return MINBOX_OK;
    }
    sample middle;
    MB_TRY(take_sample(around, (from->angle + to->angle) / 2, &middle));
    MB_TRY(fill_arc(around, from, &middle));
    return fill_arc(around, &middle, to);
}

/* Each round starts at another angle, so that it adds to the points of the rounds before. */
static minbox_status follow_cone(const cone *around, double start)
{
    sample from;
    MB_TRY(take_sample(around, start, &from));
    for (int arc = 1; arc <= FIRST_ARCS; ++arc) {
        sample to;
        MB_TRY(take_sample(around, start + 2 * MB_PI * arc / FIRST_ARCS, &to));
        MB_TRY(fill_arc(around, &from, &to));
        from = to;
    }
    return MINBOX_OK;
}

static minbox_status follow_contacts(mb_loop *loop, const mb_enclosure *enclosure, mb_vec3 axis)
{
    const double excess = loop->recent[0].excess;
    const double reduction =
        mb_min(mb_max(2 * loop->recent[1].excess / excess, least_reduction), most_reduction);
    const double goal = mb_max(excess / reduction, excess_share * loop->options.tolerance);
    /* A side that lies along a straight line of the surface touches two rims. Leaning it a little
     * finds all of one rim, and the next round leans the other way. */
    const double lean = (loop->rounds % 2 == 0 ? 1 : -1) * sqrt(goal) / 4;
    double openings[6];
    int followed = 0;
    for (int i = 0; i < enclosure->contact_count; ++i) {
        const mb_contact *contact = &enclosure->contacts[i];
        const double opening =
            atan2(mb_length(mb_cross(axis, contact->direction)), mb_dot(axis, contact->direction));
        bool is_new = is_binding(loop, enclosure, contact->axis);
        for (int earlier = 0; earlier < followed; ++earlier) {
            is_new = is_new && fabs(opening - openings[earlier]) > sqrt(excess);
        }
        if (is_new) {
            openings[followed++] = opening;
            const double sag = goal * enclosure->reached[contact->axis] / 4; /* of four sides */
            const cone around = {loop->probe, mb_frame_about(axis), opening + lean,
                                 mb_max(sag, loop->probe->rounding)};
            MB_TRY(follow_cone(&around, (double)loop->rounds));
        }
    }
    return MINBOX_OK;
}

minbox_status mb_follow_ties(mb_loop *loop, const mb_enclosure *enclosure)
{
    mb_vec3 axis = {0, 0, 0};
    if (loop->recent[0].excess > excess_share * loop->options.tolerance) {
        MB_TRY(find_axis(loop, enclosure, &axis));
    }
    if (mb_largest_magnitude(axis) == 0) {
        return MINBOX_OK;
    }
    loop->turning_axis = axis;
    return follow_contacts(loop, enclosure, axis);
}
