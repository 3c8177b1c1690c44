/* A packed copy of points, centred and scaled, that a search may reorder. */
#ifndef MB_DIAMETER_POINT_SET_H
#define MB_DIAMETER_POINT_SET_H

#include "base/core/core.h"
#include "base/core/vectors.h"

typedef struct mb_point_set {
    size_t count, dimension;
    double scale;      /* a power of two: a row is (input point - origin) * scale */
    double *origin;    /* [dimension]; it heads the set's one block of memory */
    double *rows;      /* [count][dimension] */
    uint32_t *sources; /* each row's index in the input */
} mb_point_set;

/* Room for `count` rows, which the caller fills. The origin is zero and the scale 1. */
minbox_status mb_point_set_create(const mb_job *job, size_t count, size_t dimension,
                                  mb_point_set *set);

/* Copies the marked points (see scan/distant.h), or all if `marks` is NULL, and checks them as
 * mb_scan_bounds() does. Their bounding box then has its centre at 0 and a longest side near 1. */
minbox_status mb_point_set_load(const mb_job *job, const minbox_points *points,
                                const uint64_t *marks, mb_point_set *set);

/* Also fine on a set that is zeroed, or that could not be made. */
void mb_point_set_release(const mb_job *job, mb_point_set *set);

/* Grid cleaning. Cuts space into columns along `axis`, of side `cell`, and copies the two end
 * points of each. Every row lies within cell * sqrt(dimension - 1) of the hull of the copies.
 * A large set gives no copies at all if the job stops. */
minbox_status mb_keep_column_ends(mb_job *job, const mb_point_set *set, size_t axis, double cell,
                                  mb_point_set *ends);

static inline double *mb_row(const mb_point_set *set, size_t index)
{
    return set->rows + index * set->dimension;
}

static inline minbox_points mb_point_set_view(const mb_point_set *set)
{
    return mb_packed_points(set->rows, set->count, set->dimension);
}

/* These two spell out the case of space, which is the common one, so that it has no loop. */
static inline double mb_row_dot(const double *a, const double *b, size_t dimension)
{
    if (dimension == 3) {
        return mb_dot(mb_vec3_load(a), mb_vec3_load(b));
    }
    return mb_dot_in_order_n(a, b, dimension);
}

static inline double mb_row_distance_squared(const double *a, const double *b, size_t dimension)
{
    if (dimension == 3) {
        const mb_vec3 offset = mb_sub(mb_vec3_load(a), mb_vec3_load(b));
        return mb_dot(offset, offset);
    }
    return mb_distance_squared_n(a, b, dimension);
}

#endif
