/* The frames that keep two hull edges flush with two adjacent faces of a box. */
#ifndef MB_CALIPERS3D_PATH_H
#define MB_CALIPERS3D_PATH_H

#include "convex/gauss_sphere/gauss_sphere.h"

/* Axis i is terms[i][0] + terms[i][1] t + terms[i][2] t^2, for 0 <= from <= t <= to. The first two
 * are linear, with squared lengths 1 + t^2 and skew^2 + t^2, and the third is their cross product.
 */
typedef struct mb_caliper_path {
    mb_vec3 terms[3][3];
    double skew; /* the cosine between the edges, made positive */
    double from, to;
} mb_caliper_path;

enum { MB_MOST_PATHS = 8 };

/* The paths on which axis 0 stays on the first arc and axis 1 on the second. Returns how many. */
int mb_caliper_paths(const mb_arc *first, const mb_arc *second,
                     mb_caliper_path paths[MB_MOST_PATHS]);

/* Not of unit length. */
static inline mb_vec3 mb_path_axis(const mb_caliper_path *path, int axis, double t)
{
    const mb_vec3 *terms = path->terms[axis];
    return mb_add_scaled(terms[0], mb_add_scaled(terms[1], terms[2], t), t);
}

/* A place on a path, and the volume of the box through some fixed contacts there. */
typedef struct mb_path_stop {
    double t, volume;
} mb_path_stop;

enum { MB_MOST_STOPS = 8 };

/* The two ends of an interval and, in order between them, the roots of the volume's derivative.
 * chords[i] joins the two contacts of axis i. Returns how many stops there are, or 0 if the volume
 * surely stays above `limit`. */
int mb_volume_stops(const mb_caliper_path *path, const mb_vec3 chords[3], double from, double to,
                    double limit, mb_path_stop stops[MB_MOST_STOPS]);

#endif
