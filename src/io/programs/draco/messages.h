/* For each compressed primitive, the library sends an mb_draco_request and a block with the data.
 * The reply is an mb_draco_counts, the triangles' corners as uint32_t, and then each attribute as
 * doubles, with integers left as they are stored. */
#ifndef MB_PROGRAMS_DRACO_MESSAGES_H
#define MB_PROGRAMS_DRACO_MESSAGES_H

#include <stdint.h>

enum { MB_DRACO_MAX_ATTRIBUTES = 17 }; /* the position, and eight sets of joints and weights */

typedef struct mb_draco_attribute {
    uint32_t id;
    uint32_t components; /* at most 4 */
} mb_draco_attribute;

typedef struct mb_draco_request {
    uint32_t attribute_count;
    mb_draco_attribute attributes[MB_DRACO_MAX_ATTRIBUTES];
} mb_draco_request;

typedef struct mb_draco_counts {
    uint32_t vertices;
    uint32_t triangles;
} mb_draco_counts;

#endif
