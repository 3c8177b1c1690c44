/* The library sends an mb_assimp_request and a block with the whole file. The reply is an
 * mb_assimp_scene, and for each placed mesh an mb_assimp_instance, its vertices as three floats
 * each, and for each face the number of its corners and then the corners, all as uint32_t. */
#ifndef MB_PROGRAMS_ASSIMP_MESSAGES_H
#define MB_PROGRAMS_ASSIMP_MESSAGES_H

#include <stdint.h>

typedef struct mb_assimp_request {
    char extension[4]; /* in lower case */
    uint32_t wants_faces;
} mb_assimp_request;

typedef struct mb_assimp_scene {
    double metres_per_unit; /* or 0 */
    double rounding;        /* how far Assimp's floats may have moved a vertex */
    uint64_t instances;
} mb_assimp_scene;

typedef struct mb_assimp_instance {
    double to_scene[3][4];
    double stretch;         /* the most that it lengthens an axis */
    char name[404];         /* of its node */
    uint32_t begins_object; /* it is its node's first mesh */
    uint32_t vertices;
    uint32_t faces;
} mb_assimp_instance;

#endif
