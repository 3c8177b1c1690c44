/* The face of its hull on which a part stands best. */
#ifndef MB_REST_H
#define MB_REST_H

#include "parts/clusters/clusters.h"

typedef struct mb_rest {
    mb_vec3 up;          /* unit, away from the bed */
    double contact_area; /* in the input's units */
    int rank;
} mb_rest;

/* A surface without triangles stands for its hull. */
minbox_status mb_find_rest(mb_job *job, const mb_surface *surface, mb_rest *rest);

#endif
