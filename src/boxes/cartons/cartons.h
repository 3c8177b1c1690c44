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

/* A list of cartons, with three sides each, or of tubes, with a diameter and a length each. */
typedef struct mb_stock {
    const double *sizes;
    size_t count;
    bool is_round;
    double clearance;
} mb_stock;

/* A tube's sides are its diameter twice, and its length. */
static inline void mb_stock_sides(const mb_stock *stock, size_t index, double sides[3])
{
    for (size_t k = 0; k < 3; ++k) {
        sides[k] = stock->sizes[stock->is_round ? 2 * index + k / 2 : 3 * index + k];
    }
}

/* Are the sides as minbox_fit_carton() wants them? */
bool mb_is_carton(const double sides[3]);

/* Are all the sides and the clearance as minbox_choose_carton() wants them? */
bool mb_is_stock(const mb_stock *stock);

/* Lists the stock in which the clearance leaves room, least first. `order` has room for all. */
minbox_status mb_order_stock(const mb_job *job, const mb_stock *stock, size_t *order,
                             size_t *listed);

/* The axis of a turned part, along which alone it goes into a tube; or zero. */
minbox_status mb_find_turning_axis(mb_job *job, const minbox_points *points, mb_vec3 *axis);

/* Both follow the job's tolerance, up direction and MINBOX_ANY_POSE, and check the points. */
minbox_status mb_fit_carton(mb_job *job, const minbox_points *points, const double sides[3],
                            mb_carton_fit *result);
minbox_status mb_choose_stock(mb_job *job, const minbox_points *points, const mb_stock *stock,
                              size_t *chosen, mb_carton_fit *result);

#endif
