/* A plane that may be the floor: what the search for planes hands to the test of each. */
#ifndef MB_FLOOR_PLANE_H
#define MB_FLOOR_PLANE_H

#include "base/core/core.h"

/* In the input's units. */
typedef struct mb_noisy_plane {
    mb_vec3 center; /* on the plane, in the middle of its points */
    mb_vec3 normal; /* unit */
    double noise;   /* the standard deviation of its points' heights */
    double radius;  /* the median distance of the scene's points from their middle; positive */
} mb_noisy_plane;

/* Depth cameras write 0 0 0, their own position, for a pixel that has no depth. */
static inline bool mb_lacks_depth(mb_vec3 point)
{
    return point.x == 0 && point.y == 0 && point.z == 0;
}

/* That a plane is the floor, weakest first. */
typedef enum mb_evidence { MB_NOTHING_ABOVE, MB_OBJECT_ABOVE, MB_OBJECT_TOUCHES } mb_evidence;

/* Turns the plane's normal to the side on which things stand. If it finds stronger evidence than it
 * is given, it writes that, and marks their points. */
minbox_status mb_find_standing(const mb_job *job, const minbox_points *points,
                               mb_noisy_plane *plane, mb_evidence *evidence, bool *stands);

#endif
