/* The library sends an mb_laz_request. Then the program leads, with one mb_laz_message after
 * another, until it has sent all points. It asks for the file piece by piece, so that neither side
 * holds the whole of it. */
#ifndef MB_PROGRAMS_LASZIP_MESSAGES_H
#define MB_PROGRAMS_LASZIP_MESSAGES_H

#include <stdint.h>

enum { MB_LAZ_MAX_BYTES = 1 << 18 }; /* of one message: a piece of the file, or its records */

typedef struct mb_laz_request {
    uint64_t file_size;
    uint64_t start; /* of the points */
    uint64_t count;
    uint32_t standard_size; /* of a record, without its extra bytes */
    uint32_t record_size;
    uint32_t is_long;      /* the point format is 6 or later */
    uint32_t wants_labels; /* without them, only x, y, z and the flags need to be right */
} mb_laz_request;

typedef enum mb_laz_kind {
    MB_LAZ_WANTS_BYTES, /* the library is to send `count` bytes of the file, from `offset` on */
    MB_LAZ_RECORDS      /* `count` records follow, as LAS has them, but without times and colours */
} mb_laz_kind;

typedef struct mb_laz_message {
    uint32_t kind;
    uint32_t count;
    uint64_t offset;
} mb_laz_message;

#endif
