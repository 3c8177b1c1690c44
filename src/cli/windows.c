#include "cli.h"

#include <fcntl.h>
#include <io.h>
#include <windows.h>

void mb_prepare_process(void)
{
    _setmode(_fileno(stdin), _O_BINARY);
}

/* _isatty() is also true for NUL, which a script's input often is. */
bool mb_is_terminal(FILE *stream)
{
    DWORD mode = 0;
    // NOLINTNEXTLINE(performance-no-int-to-ptr): the C runtime gives handles as integers
    return GetConsoleMode((HANDLE)_get_osfhandle(_fileno(stream)), &mode) != 0;
}

void mb_remove_on_interrupt(const char *path)
{
    (void)path; /* Windows cannot remove a file that is open */
}

void mb_fail_if_truncated(const char *path)
{
    (void)path; /* no file is mapped on Windows */
}
