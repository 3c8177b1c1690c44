/* The library's static texts. */
#include <minbox.h>

#define QUOTE(token) #token
#define VERSION_TEXT(major, minor, patch) QUOTE(major) "." QUOTE(minor) "." QUOTE(patch)

const char *minbox_version(void)
{
    return VERSION_TEXT(MINBOX_VERSION_MAJOR, MINBOX_VERSION_MINOR, MINBOX_VERSION_PATCH);
}

const char *minbox_status_text(minbox_status status)
{
    switch (status) {
    case MINBOX_OK:
        return "success";
    case MINBOX_WORK_LIMIT:
        return "stopped at the work limit";
    case MINBOX_CANCELLED:
        return "cancelled";
    case MINBOX_ERROR_ARGUMENT:
        return "an argument is missing or out of range";
    case MINBOX_ERROR_EMPTY:
        return "there are no points";
    case MINBOX_ERROR_NON_FINITE:
        return "a coordinate is not finite";
    case MINBOX_ERROR_DIMENSION:
        return "the method does not work in this dimension";
    case MINBOX_ERROR_UNSUPPORTED:
        return "the method cannot serve these options";
    case MINBOX_ERROR_TOO_LARGE:
        return "a coordinate, the dimension or the number of points is past its limit";
    case MINBOX_ERROR_MEMORY:
        return "out of memory";
    case MINBOX_ERROR_UNPROVEN:
        return "no certificate of the lower bound was found";
    case MINBOX_ERROR_FILE:
        return "the file cannot be read or written";
    case MINBOX_ERROR_FORMAT:
        return "the file's contents are invalid";
    case MINBOX_ERROR_NO_FLOOR:
        return "found no floor with something standing on it";
    }
    return "unknown status";
}
