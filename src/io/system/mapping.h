/* A file's bytes in memory, without a copy. */
#ifndef MB_IO_MAPPING_H
#define MB_IO_MAPPING_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

typedef struct mb_mapping {
    void *bytes; /* NULL if nothing is mapped; only for reading */
    size_t length;
    int descriptor;
    int64_t written[2]; /* when the file last was, in seconds and nanoseconds */
} mb_mapping;

/* Maps the whole of a regular file, if it has `length` bytes. The stream may then be closed.
 * Returns false where that cannot be done, as on Windows. */
bool mb_map(FILE *stream, uint64_t length, mb_mapping *mapping);

/* Each also takes a mapping without bytes. */
bool mb_mapping_has_changed(const mb_mapping *mapping);
void mb_unmap(mb_mapping *mapping);

#endif
