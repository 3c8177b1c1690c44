/* The ways to try a carton, for this module only. */
#ifndef MB_CARTONS_FITTER_H
#define MB_CARTONS_FITTER_H

#include "base/scan/scan.h"
#include "boxes/cartons/cartons.h"

/* The rules of a fit, and what is learnt about the points for one carton and serves the next. */
typedef struct mb_fitter {
    mb_job *job;
    const minbox_points *points;
    double tolerance;
    mb_vec3 up;   /* zero for none */
    bool is_tube; /* the first two sides are a diameter, and a pose is the box around a cylinder */

    bool has_rounding, has_own_box, has_least_box;
    mb_vec3 rounding;     /* of the coordinates, as far as it is allowed for */
    mb_span span;         /* with the own box */
    minbox_box own_box;   /* along the points' own axes, or as near them as `up` allows */
    minbox_box least_box; /* of least volume */
} mb_fitter;

/* With the job's tolerance and up direction. */
mb_fitter mb_make_fitter(mb_job *job, const minbox_points *points);

static inline bool mb_is_upright(const mb_fitter *fitter)
{
    return mb_largest_magnitude(fitter->up) > 0;
}

/* Turns a new fitter into one for tubes. A turned part's own axis becomes its up direction. */
minbox_status mb_start_tube_fitter(mb_fitter *fitter);

/* The pose of least scale in a tube, and a bound on that scale. */
minbox_status mb_propose_in_tube(const mb_fitter *fitter, const double sides[3], double tolerance,
                                 mb_proposal *proposal);

/* Does no more than the verdict takes. The pose is the first that fits: along the points' own axes,
 * along the least box's, or slanted. */
minbox_status mb_fit_any(mb_fitter *fitter, const double sides[3], mb_carton_fit *result);

/* Goes on from such a result to the pose that needs the least scale. A stopped job keeps its pose.
 */
minbox_status mb_fit_refine(mb_fitter *fitter, const double sides[3], mb_carton_fit *result);

/* Goes on from a result of mb_fit_any() that fits, to a pose in which the part lies flat, if any.
 */
minbox_status mb_fit_flat(mb_fitter *fitter, const double sides[3], mb_carton_fit *result);

#endif
