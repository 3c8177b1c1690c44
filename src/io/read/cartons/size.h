/* Sizes such as "90 x 60 x 30 mm". */
#ifndef MB_READ_SIZE_H
#define MB_READ_SIZE_H

#include "io/read/records/unit_names.h"

enum { MB_MOST_SIDES = 3 };

/* The length of the sign for "times" that starts the text, or 0. */
size_t mb_times_sign(mb_slice text);

/* Takes the text up to the next sign for "times", or to the end, off `rest`. Returns false after
 * the last piece. */
bool mb_next_factor(mb_slice *rest, mb_slice *piece);

/* Converts sides, each with its unit or NULL, to `*unit`, which becomes theirs if it is NULL.
 * Returns NULL, or what they need in order to be a size. */
const char *mb_convert_sides(double *sides, const mb_known_unit **units, size_t count,
                             const mb_known_unit **unit);

#endif
