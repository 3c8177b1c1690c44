/* The variable length records of LAS, between the header and the points. */
#ifndef MB_READ_LAS_H
#define MB_READ_LAS_H

#include "io/read/reader.h"

typedef struct mb_las_layout {
    uint64_t variable_records;
    uint64_t start;       /* of the points */
    size_t standard_size; /* of a point, without its extra bytes */
    size_t record_size;
} mb_las_layout;

/* Reads up to the points. Sets the unit, and if a label is wanted, adds the extra bytes' columns.
 */
bool mb_read_las_records(mb_reader *reader, const mb_las_layout *layout);

#endif
