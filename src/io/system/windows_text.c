/* Converts text between encodings, by way of Windows' wide characters, which are UTF-16LE. */
#include <stdlib.h>
#include <string.h>
#include <windows.h>

#include "system.h"

static void copy_utf16(const char *encoding, const char *from, size_t length, char *to)
{
    const size_t swap = strcmp(encoding, "UTF-16BE") == 0;
    for (size_t i = 0; i < length; i++) {
        to[i] = from[i ^ swap];
    }
}

/* Returns how many characters it wrote, at most `length`, or 0 on failure. */
static int widen(const char *encoding, const char *bytes, size_t length, wchar_t *wide)
{
    if (strncmp(encoding, "CP", 2) == 0) {
        return MultiByteToWideChar((UINT)strtoul(encoding + 2, NULL, 10), MB_ERR_INVALID_CHARS,
                                   bytes, (int)length, wide, (int)length);
    }
    if (strncmp(encoding, "UTF-16", 6) != 0 || length % 2 != 0) {
        return 0;
    }
    copy_utf16(encoding, bytes, length, (char *)wide);
    return (int)(length / 2);
}

size_t mb_to_utf8(const char *encoding, const char *bytes, size_t length, char *text, size_t room)
{
    wchar_t *const wide = calloc(length + 1, sizeof *wide);
    const int count = wide && room > 0 ? widen(encoding, bytes, length, wide) : 0;
    const int written = count > 0 ? WideCharToMultiByte(CP_UTF8, WC_ERR_INVALID_CHARS, wide, count,
                                                        text, (int)room, NULL, NULL)
                                  : 0;
    free(wide);
    return written > 0 || length == 0 ? (size_t)written : MB_BAD_TEXT;
}

size_t mb_to_utf16(const char *encoding, const char *text, size_t length, char *bytes, size_t room)
{
    wchar_t *const wide = calloc(length + 1, sizeof *wide);
    const size_t size = wide ? sizeof *wide * (size_t)widen("CP65001", text, length, wide) : 0;
    const bool is_converted = (size > 0 || length == 0) && size <= room;
    if (is_converted) {
        copy_utf16(encoding, (const char *)wide, size, bytes);
    }
    free(wide);
    return is_converted ? size : MB_BAD_TEXT;
}
