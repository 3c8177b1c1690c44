/* The points in the certificate's base frame, and their chords. */
#ifndef MB_CERTIFICATE_SUPPORT_H
#define MB_CERTIFICATE_SUPPORT_H

#include "boxes/certificate/certificate.h"
#include "containers/diameter_wspd/diameter_wspd.h"

/* The difference of two points, with their indices in the input. */
typedef struct mb_difference {
    mb_vec3 vector;
    uint32_t head, tail;
} mb_difference;

/* A point's coordinates are those of (point - the box's centre) * scale in the exact rotation of
 * the quaternion, each rounded once. */
typedef struct mb_support {
    double scale;    /* a power of two */
    mb_vec3 largest; /* no coordinate is larger in magnitude */

    /* The tree holds the coordinates times these powers of two, which make a thin set round. */
    mb_vec3 stretch;
    mb_point_set set;
    mb_split_tree tree;

    mb_difference spanning[3]; /* long, and far from coplanar unless the set is flat */
} mb_support;

/* The quaternion is w, x, y, z, and has unit length to rounding. Release the result also if this
 * fails. */
minbox_status mb_support_build(mb_job *job, const mb_claim *claim, const double quaternion[4],
                               mb_support *support);

void mb_support_release(const mb_job *job, mb_support *support);

/* The chord with the greatest part along a direction. Adds the tree's nodes that it visits to
 * `work`. */
mb_difference mb_widest_chord(const mb_support *support, mb_vec3 direction, uint64_t *work);

/* The factors by which the spanning chords add up to a positive multiple of a direction. */
mb_vec3 mb_spanning_factors(const mb_support *support, mb_vec3 direction);

#endif
