/* Wraps text as a 3MF or a GLB, for the tests and the fuzzers. A mutation then reaches the parsers
 * behind the checksums and lengths. */
#ifndef TEST_SCENES_CONTAINERS_H
#define TEST_SCENES_CONTAINERS_H

#include <stddef.h>

typedef struct blob {
    char *data; /* for free() */
    size_t size;
} blob;

/* Form feeds separate the parts, and an empty one is left out. They are 3D/3dmodel.model,
 * 3D/Objects/a b.model, Bambu Studio's settings, PrusaSlicer's settings and _rels/.rels. */
blob wrap_3mf(const char *parts, size_t size);

blob wrap_glb(const char *json, size_t json_size, const void *binary, size_t binary_size);

#endif
