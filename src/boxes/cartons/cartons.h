/* Whether points go into a carton, in which pose, and which of several cartons to take. */
#ifndef MB_CARTONS_H
#define MB_CARTONS_H

#include "base/core/core.h"

typedef struct mb_carton_fit {
    minbox_fit fit;
    double lower_bound; /* on the scale */
    bool converged;     /* the scale is the least, to the tolerance */
    bool is_searched;   /* neither the own box nor the least fitted squarely */
    int rank;
} mb_carton_fit;

/* Are the sides as minbox_fit_carton() wants them? */
bool mb_is_carton(const double sides[3]);

/* Both follow the job's tolerance, up direction and MINBOX_ANY_POSE, and check the points. */
minbox_status mb_fit_carton(mb_job *job, const minbox_points *points, const double sides[3],
                            mb_carton_fit *result);
minbox_status mb_choose_carton(mb_job *job, const minbox_points *points, const double *cartons,
                               size_t count, double clearance, size_t *chosen,
                               mb_carton_fit *result);

#endif
