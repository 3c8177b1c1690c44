/* Draco's decoder, which is C++, behind one C function. */
#ifndef MB_READ_DRACO_DECODER_H
#define MB_READ_DRACO_DECODER_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct mb_draco_attribute {
    uint32_t id;
    size_t components; /* at most 4 */
} mb_draco_attribute;

/* Writes the numbers of vertices and of triangles as uint64_t, the triangles' corners as uint32_t,
 * and then each attribute as doubles, with integers left as they are stored. */
bool mb_decode_draco(const char *data, size_t size, const mb_draco_attribute *attributes,
                     size_t attribute_count, FILE *output);

#ifdef __cplusplus
}
#endif

#endif
