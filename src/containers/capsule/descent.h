/* Moving a capsule's two ends to a local minimum of its volume. */
#ifndef MB_CAPSULE_DESCENT_H
#define MB_CAPSULE_DESCENT_H

#include "containers/capsule/capsule.h"

enum { MB_END_COORDINATES = 6, MB_MOST_CONTACTS = 16 };

/* A point near the surface, and how the volume would follow the ends if it alone set the radius.
 * Changes of volume are given as the change of radius that has the same effect. */
typedef struct mb_capsule_contact {
    mb_vec3 point;
    double depth; /* below the surface */
    double gradient[MB_END_COORDINATES];
    double weight; /* its multiplier in the last step; they sum to 1 */
} mb_capsule_contact;

/* What a descent has learnt, so that it can go on when the set has grown. */
typedef struct mb_descent {
    mb_capsule capsule;
    double volume;
    mb_capsule_contact contacts[MB_MOST_CONTACTS];
    size_t contact_count;
    double inverse_hessian[MB_END_COORDINATES][MB_END_COORDINATES];
} mb_descent;

static inline mb_segment mb_segment_between(const mb_vec3 ends[2])
{
    const mb_vec3 chord = mb_sub(ends[1], ends[0]);
    const double length = mb_length(chord);
    return (mb_segment){ends[0], length > 0 ? mb_scale(chord, 1 / length) : chord, 0, length};
}

/* From two ends, and at least one point that is likely to touch. */
void mb_descent_start(mb_descent *descent, const mb_vec3 ends[2], const mb_vec3 *points,
                      size_t count);

/* Descends on the points that the set's queries see, until a step promises less than this share of
 * the volume. */
void mb_descent_run(mb_descent *descent, const mb_supports *set, double tolerance, uint64_t *work);

/* Finds the step s with the least max(gradient . s - depth) + s . H s / 2, and the contacts'
 * weights. Returns how far the first term is then below 0. */
double mb_plan_step(mb_descent *descent, double step[MB_END_COORDINATES], uint64_t *work);

#endif
