/* The contract between a box method and the step that finishes its result. */
#ifndef MB_CORE_METHOD_H
#define MB_CORE_METHOD_H

#include "base/core/frame.h"
#include "base/core/job.h"

/* The options that a call or a method serves: MINBOX_* flags, and these bits for the other fields.
 * Threads, the allocator, progress, the work limit and skipping points are served everywhere. */
enum {
    MB_SERVES_METHOD = 1 << 16,
    MB_SERVES_OBJECTIVE = 1 << 17, /* for a box method: area and length as well as volume */
    MB_SERVES_TOLERANCE = 1 << 18,
    MB_SERVES_UP = 1 << 19,
    MB_SERVES_GRID_SIZE = 1 << 20
};

/* A method only proposes a frame and a bound. The box is then measured against every point. */
typedef struct mb_proposal {
    mb_frame frame;     /* in any order, except that an up direction is the third axis */
    double lower_bound; /* on the objective, in the input's units and net of rounding; or 0 */
    bool converged;     /* the gap closed to the tolerance or to rounding */
    int rank;
    bool
        has_center; /* `box` holds the centre for this frame, which spares the measurement a pass */
    bool is_measured; /* the method's own last pass was the measurement, and `box` is its result */
    minbox_box box;
    mb_vec3 contacts[3][2]; /* with it: a lowest and a highest point along each of its axes */
} mb_proposal;

typedef struct mb_box_method {
    minbox_method id;
    uint32_t serves;
    double default_tolerance;
    uint64_t default_work_limit;
    bool is_exact; /* the axis-aligned box wins a tie */

    /* The points are two- or three-dimensional, of any rank, and not yet checked to be finite.
     * The proposal starts zeroed. */
    minbox_status (*propose)(mb_job *job, const minbox_points *points, mb_proposal *proposal);
} mb_box_method;

/* Volume, area or length of a box with these extents. The default objective is volume. */
static inline double mb_box_value(minbox_objective objective, const double extents[3])
{
    const double a = extents[0];
    const double b = extents[1];
    const double c = extents[2];
    if (objective == MINBOX_OBJECTIVE_AREA) {
        return 2 * (a * b + b * c + c * a);
    }
    return objective == MINBOX_OBJECTIVE_LENGTH ? a + b + c : a * b * c;
}

/* Changing each extent by `slack` changes the value by this much, to first order. */
static inline double mb_box_value_slack(minbox_objective objective, const double extents[3],
                                        double slack)
{
    if (objective == MINBOX_OBJECTIVE_AREA) {
        return 4 * slack * mb_box_value(MINBOX_OBJECTIVE_LENGTH, extents);
    }
    return objective == MINBOX_OBJECTIVE_LENGTH
               ? 3 * slack
               : slack * mb_box_value(MINBOX_OBJECTIVE_AREA, extents) / 2;
}

/* The power of a length that a box's value is. */
static inline int mb_box_degree(minbox_objective objective)
{
    return objective == MINBOX_OBJECTIVE_LENGTH ? 1 : objective == MINBOX_OBJECTIVE_AREA ? 2 : 3;
}

/* Takes a lower bound of this degree, found on points times a power of two, back to the input's
 * units. Only a subnormal result is rounded, and a step down makes up for that. */
static inline double mb_unscaled_bound(double bound, int degree, double scale)
{
    return mb_max(ldexp(bound, -degree * ilogb(scale)) - DBL_TRUE_MIN, 0);
}

static inline bool mb_has_up(const minbox_options *options)
{
    return mb_largest_magnitude(mb_vec3_load(options->up)) > 0;
}

#endif
