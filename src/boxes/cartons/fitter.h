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
    mb_vec3 up; /* zero for none */

    bool has_rounding, has_own_box, has_least_box;
    mb_vec3 rounding; /* of the coordinates, as far as it is allowed for */
    int rank;
    minbox_box own_box;   /* along the points' own axes, or as near them as `up` allows */
    minbox_box least_box; /* of least volume */
} mb_fitter;

/* With the job's tolerance and up direction. */
mb_fitter mb_make_fitter(mb_job *job, const minbox_points *points);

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
