/* Converts text between encodings with iconv. */
#include <iconv.h>
#include <string.h>

#include "system.h"

static size_t convert(const char *from, const char *to, const char *bytes, size_t length,
                      char *result, size_t room)
{
    iconv_t converter = iconv_open(to, from);
    if ((intptr_t)converter == -1) {
        return MB_BAD_TEXT;
    }
    char *source; /* iconv only reads through it, but does not declare it const */
    memcpy(&source, &bytes, sizeof source);
    char *end = result;
    /* The second call writes a letter that was held back in case an accent follows. */
    const bool is_converted = iconv(converter, &source, &length, &end, &room) == 0 &&
                              iconv(converter, NULL, NULL, &end, &room) == 0;
    iconv_close(converter);
    return is_converted ? (size_t)(end - result) : MB_BAD_TEXT;
}

size_t mb_to_utf8(const char *encoding, const char *bytes, size_t length, char *text, size_t room)
{
    return convert(encoding, "UTF-8", bytes, length, text, room);
}

size_t mb_to_utf16(const char *encoding, const char *text, size_t length, char *bytes, size_t room)
{
    return convert("UTF-8", encoding, text, length, bytes, room);
}
