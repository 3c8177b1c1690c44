/* The ways to try a carton, for this module only. */
#ifndef MB_CARTONS_FITTER_H
#define MB_CARTONS_FITTER_H

#include "base/scan/scan.h"
#include "boxes/cartons/cartons.h"

/* What is learnt about the points for one carton, and serves the next. Zero the rest. */
typedef struct mb_fitter {
    mb_job *job;
    const minbox_points *points;

    bool has_own_box, has_least_box;
    int rank;
    minbox_box own_box;   /* along the points' own axes, or as near them as `up` allows */
    minbox_box least_box; /* of least volume */
} mb_fitter;

/* Does no more than the verdict takes. The pose is the first that fits: along the points' own axes,
 * along the least box's, or slanted. */
minbox_status mb_fit_any(mb_fitter *fitter, const double sides[3], mb_carton_fit *result);

/* Goes on from such a result to the pose that needs the least scale. A stopped job loses nothing.
 */
minbox_status mb_fit_refine(const mb_fitter *fitter, const double sides[3], mb_carton_fit *result);

#endif
