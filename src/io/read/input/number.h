/* Decimal text to doubles and back, in any locale. */
#ifndef MB_READ_NUMBER_H
#define MB_READ_NUMBER_H

#include <minbox_io.h>

#include "binary.h"

static inline bool mb_is_digit(char c)
{
    return c >= '0' && c <= '9';
}

/* Parses the number, NaN or infinity at `text`, correctly rounded. Returns where it ends, or NULL
 * if none starts there. `mark` is the decimal mark. The text must end in a byte that continues no
 * number, such as a line ending or a NUL. */
const char *mb_parse_number(const char *text, char mark, double *value);

enum { MB_PADDING = 8 }; /* readable bytes after a text, which digits.h needs */

/* Writes the shortest of 15 to 17 digits that parses to `value` again. Returns the length. */
size_t mb_format_number(double value, char mark, char text[MINBOX_NUMBER_TEXT]);

#endif
