#define _XOPEN_SOURCE 700
#define _FILE_OFFSET_BITS 64

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <locale.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#ifdef __APPLE__
#include <xlocale.h>
#endif

#include "system.h"

enum { MOST_LINKS = 40, LONGEST_LINK = 4096 }; /* Linux's own limits */

const char mb_folder_separators[] = "/";

void mb_describe_errno(int cause, char *text, size_t size)
{
    if (strerror_r(cause, text, size) != 0) {
        snprintf(text, size, "system error %d", cause);
    }
}

bool mb_with_c_locale(bool (*function)(void *context), void *context)
{
    const locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    if (plain == (locale_t)0) {
        return false;
    }
    const locale_t callers = uselocale(plain);
    const bool succeeded = function(context);
    uselocale(callers);
    freelocale(plain);
    return succeeded;
}

static FILE *stream_on(int descriptor, const char *mode)
{
    FILE *stream = descriptor < 0 ? NULL : fdopen(descriptor, mode);
    if (descriptor >= 0 && stream == NULL) {
        close(descriptor);
    }
    return stream;
}

FILE *mb_open_for_reading(const char *path)
{
    int descriptor;
    do { /* opening a named pipe waits for its writer */
        descriptor = open(path, O_RDONLY | O_CLOEXEC);
    } while (descriptor < 0 && errno == EINTR);
    return stream_on(descriptor, "rb");
}

int64_t mb_tell(FILE *stream)
{
    return ftello(stream);
}

bool mb_seek(FILE *stream, int64_t offset, int whence)
{
    return fseeko(stream, offset, whence) == 0;
}

/* The descriptor that a name such as /dev/fd/1 stands for, or -1. */
static int descriptor_named(const char *path)
{
    static const char *const folders[] = {"/dev/fd/", "/proc/self/fd/"};
    for (size_t i = 0; i < sizeof folders / sizeof *folders; ++i) {
        const size_t length = strlen(folders[i]);
        if (strncmp(path, folders[i], length) == 0) {
            char *end;
            const long number = strtol(path + length, &end, 10);
            return end > path + length && *end == '\0' && number >= 0 && number <= INT_MAX
                       ? (int)number
                       : -1;
        }
    }
    return -1;
}

/* Unlike realpath(), this follows a link to a file that does not exist yet, and it stops at the
 * name of a descriptor, to which /dev/stdout leads. */
char *mb_follow_links(const char *path)
{
    char *current = mb_path_beside("", path);
    for (int depth = 0; current != NULL && depth < MOST_LINKS && descriptor_named(current) < 0;
         ++depth) {
        char link[LONGEST_LINK + 1];
        const ssize_t length = readlink(current, link, LONGEST_LINK);
        if (length < 0) {
            break;
        }
        link[length] = '\0';
        char *next = mb_path_beside(link[0] == '/' ? "" : current, link);
        free(current);
        current = next;
    }
    return current;
}

bool mb_open_in_place(const char *path, FILE **stream)
{
    struct stat old;
    const int descriptor = descriptor_named(path);
    *stream = NULL;
    if (descriptor >= 0) {
        /* Opening it again would start at the beginning of the file behind it. */
        *stream = stream_on(fcntl(descriptor, F_DUPFD_CLOEXEC, 0), "wb");
    } else if (stat(path, &old) != 0) {
        return errno == ENOENT;
    } else if (S_ISREG(old.st_mode)) {
        return access(path, W_OK) == 0; /* renaming would get around its write protection */
    } else {
        *stream = stream_on(open(path, O_WRONLY | O_CLOEXEC), "wb");
    }
    return *stream != NULL;
}

FILE *mb_create_new(const char *path, const char *model)
{
    struct stat old;
    const bool has_model = stat(model, &old) == 0;
    const int descriptor =
        open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, has_model ? 0600 : 0666);
    if (descriptor >= 0 && has_model) {
        /* A group that we cannot keep does not hand its rights to ours. */
        const bool has_group = fchown(descriptor, old.st_uid, old.st_gid) == 0 ||
                               fchown(descriptor, (uid_t)-1, old.st_gid) == 0;
        fchmod(descriptor, old.st_mode & (has_group ? 0777U : 0707U));
    }
    FILE *stream = stream_on(descriptor, "wb");
    if (descriptor >= 0 && stream == NULL) {
        unlink(path);
    }
    return stream;
}

long mb_process_number(void)
{
    return (long)getpid();
}

bool mb_reach_disk(FILE *stream)
{
    return fsync(fileno(stream)) == 0 || errno == EINVAL; /* not every file system can */
}

bool mb_replace_file(const char *from, const char *to)
{
    return rename(from, to) == 0;
}
