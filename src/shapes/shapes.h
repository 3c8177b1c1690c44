/* Containers of a shape that is known only by its farthest points.
 *
 * The least container of some points of the shape bounds the optimum from below. Measuring the
 * whole shape in that container's pose bounds it from above, and gives the points that stick out.
 * The loop adds those until the bounds meet. docs/internals/step.md has the reasons for its
 * details. */
#ifndef MB_SHAPES_H
#define MB_SHAPES_H

#include "base/core/core.h"
#include "base/core/float_mode.h"
#include "boxes/cartons/cartons.h"

/* ---- probe.c: asking the callback ------------------------------------------------------------ */

typedef struct mb_probe {
    mb_job *job;
    minbox_shape shape;
    mb_float_mode callers_mode;
    mb_vec3 *points; /* every answer so far */
    size_t count, capacity;
    double rounding;     /* how far rounding can move a point */
    double least_extent; /* an extent below this counts as none */
    mb_frame span;       /* along the shape, then across it; axes from `rank` on are normals */
    int rank;
} mb_probe;

/* Every container is kept as a box in its pose. Its last `slab_count` axes have planes at both
 * ends. With a slab_count below 3, the first two extents are the diameter, or 0 if it is not round.
 */
typedef struct mb_sides {
    int slab_count;
    bool is_round; /* about the third axis if that is a slab's, and otherwise about the centre */
} mb_sides;

/* Where a side of a container touches the shape. */
typedef struct mb_contact {
    mb_vec3 point;
    mb_vec3 direction; /* outward */
    int axis;          /* whose extent the side limits */
} mb_contact;

typedef struct mb_enclosure {
    minbox_box box;
    double low[3], high[3]; /* the planes of each slab, along its axis from the world's origin */
    double reached[3];      /* the extents without the callback's slack */
    mb_contact contacts[6];
    int contact_count;
} mb_enclosure;

/* Finds the first points, and the shape's size and rank. */
minbox_status mb_probe_start(mb_probe *probe);

/* Keeps and returns the shape's farthest point along a unit direction. */
minbox_status mb_probe_along(mb_probe *probe, mb_vec3 direction, double accuracy, mb_vec3 *point);

/* The pose, with the extents that the points so far have along its slabs. */
minbox_box mb_probe_extents(const mb_probe *probe, mb_sides sides, minbox_box pose);

/* Encloses the shape along the pose's axes, and if it is round about the pose's centre. Each extent
 * is right to a share `accuracy` of itself. */
minbox_status mb_probe_enclose(mb_probe *probe, mb_sides sides, const minbox_box *pose,
                               double accuracy, mb_enclosure *enclosure);

minbox_box mb_pose_of(const mb_frame *frame, mb_vec3 center);

/* ---- loop.c ---------------------------------------------------------------------------------- */

typedef struct mb_loop mb_loop;

typedef struct mb_container {
    mb_sides sides;
    double (*value)(const mb_loop *loop, const double extents[3]);
    /* The least container of the points. */
    minbox_status (*solve)(const mb_loop *loop, const minbox_points *points,
                           minbox_options *options, minbox_box *box, minbox_report *report);
} mb_container;

/* What ties.c needs to know of earlier rounds. Three of them fix a circle. */
typedef struct mb_round_trace {
    mb_frame frame;
    mb_vec3 last_contact; /* for a round container, on its round side */
    double excess;        /* the share by which the shape's container exceeded that of the points */
} mb_round_trace;

enum { MB_RECENT_ROUNDS = 3 };

struct mb_loop {
    /* mb_new_loop() fills these in, and the caller may change them. */
    mb_probe *probe;
    const mb_container *container;
    minbox_options options; /* for the searches on points */
    double carton[3];
    double good_enough; /* it ends once the value is at most this, */
    double hopeless;    /* or once the lower bound is above this */

    mb_enclosure best;
    double value; /* of the best, with each extent at least the probe's least_extent */
    double lower_bound;
    bool converged;

    size_t rounds;
    mb_round_trace recent[MB_RECENT_ROUNDS]; /* the last first */
    mb_vec3 turning_axis;                    /* the latest that was found, or zero */
};

mb_loop mb_new_loop(mb_probe *probe, const mb_container *container);

/* May be called again with a higher `hopeless` or a lower `good_enough`. */
minbox_status mb_loop_run(mb_loop *loop);

/* Encloses the shape in a pose, and keeps the result if it is the best so far. */
minbox_status mb_loop_try(mb_loop *loop, const minbox_box *pose, mb_enclosure *enclosure);

/* The value of a container, with each extent at least the probe's least_extent. So flat containers
 * are compared by their areas. */
double mb_loop_value(const mb_loop *loop, const double extents[3]);

minbox_report mb_loop_report(const mb_loop *loop);

/* ---- ties.c ---------------------------------------------------------------------------------- */

/* If the round's container can turn about some axis and keep its value, adds the points that it
 * would touch on the way round. */
minbox_status mb_follow_ties(mb_loop *loop, const mb_enclosure *enclosure);

/* ---- containers.c ---------------------------------------------------------------------------- */

extern const mb_container mb_box_container, mb_aabb_container, mb_width_container,
    mb_cylinder_container, mb_ball_container, mb_carton_container, mb_tube_container;

/* The least cylinder of the points so far that has this axis. */
minbox_status mb_cylinder_of_points(const mb_probe *probe, mb_vec3 axis, minbox_box *box);

/* ---- cartons.c ------------------------------------------------------------------------------- */

/* As mb_choose_stock(). */
minbox_status mb_choose_shapes_stock(mb_probe *probe, const mb_stock *stock, size_t *chosen,
                                     minbox_fit *fit, minbox_report *report);

#endif
