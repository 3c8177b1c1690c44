/* A part's hull, mass and triangles, all in the units of its surface. */
#ifndef MB_REST_PART_H
#define MB_REST_PART_H

#include "convex/hull/hull.h"
#include "parts/clusters/clusters.h"

typedef struct mb_resting_part {
    const mb_surface *surface;
    const mb_polytope *hull; /* of rank 3 */
    mb_vec3 *vertices;       /* the hull's */
    double *face_areas;
    mb_vec3 center_of_mass;
    double radius;           /* about the centre of mass */
    mb_point_tree centroids; /* of the triangles, if there are any */
} mb_resting_part;

/* The plane of the points p with down . p = offset. */
typedef struct mb_bed {
    mb_vec3 down;
    double offset;
    double contact_height; /* what lies no higher than this above the bed touches it */
} mb_bed;

/* Release the part also after an error. */
minbox_status mb_part_build(mb_job *job, const mb_surface *surface, const mb_polytope *hull,
                            mb_resting_part *part);
void mb_part_release(const mb_job *job, mb_resting_part *part);

/* The bed under a face of the hull, with a contact height of 0. */
mb_bed mb_part_bed(const mb_resting_part *part, uint32_t face);

/* The area of the triangles whose three corners touch the bed. The surface must have triangles. */
double mb_part_contact_area(const mb_resting_part *part, const mb_bed *bed);

static inline double mb_height_above(const mb_bed *bed, mb_vec3 point)
{
    return bed->offset - mb_dot(bed->down, point);
}

static inline bool mb_touches(const mb_bed *bed, mb_vec3 point)
{
    return mb_height_above(bed, point) <= bed->contact_height;
}

#endif
