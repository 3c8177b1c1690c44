/* Tells text from binary data, and UTF-16 from other text. */
#ifndef MB_READ_ENCODING_H
#define MB_READ_ENCODING_H

#include <stdio.h>

#include "words.h"

typedef enum mb_encoding {
    MB_BYTES, /* UTF-8, any other superset of ASCII, or binary data */
    MB_UTF16_LITTLE,
    MB_UTF16_BIG
} mb_encoding;

/* Both look at the first few hundred bytes. */
bool mb_looks_like_text(mb_slice head);
mb_encoding mb_detect_encoding(mb_slice head);

/* Takes whole characters off `raw` and writes them as UTF-8, at most 3 bytes for every 2. Returns
 * the length of that, or MB_BAD_TEXT. */
size_t mb_decode_utf16(mb_slice *raw, mb_encoding encoding, char *text);

/* Unless the encoding is MB_BYTES, the text must be whole characters of UTF-8. */
bool mb_write_encoded(mb_slice text, mb_encoding encoding, FILE *output);

#endif
