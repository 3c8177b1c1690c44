/* Running the box calls and checking what every result must satisfy. */
#ifndef TEST_CALIPERS3D_BOXES_H
#define TEST_CALIPERS3D_BOXES_H

#include "support/check.h"

typedef struct outcome {
    minbox_status status;
    minbox_box box;
    minbox_report report;
} outcome;

minbox_options options_for(minbox_method method);

/* The box must be valid, and the call must not fail. */
outcome box_with(const cloud *points, const minbox_options *options);
outcome box_by(const cloud *points, minbox_method method);

/* The vertices (0, +-1, +-phi) and their cyclic shifts. */
cloud icosahedron(void);

/* Each point with its images under the cyclic shifts of the coordinates and a mirroring of each. */
cloud symmetric_copies(const cloud *points);

#endif
