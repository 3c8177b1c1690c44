#include "system.h"

#include <errno.h>
#include <stdlib.h>

static bool is_standard_input(const char *path)
{
    return strcmp(path, "-") == 0;
}

bool mb_are_one_file(mb_file_facts first, mb_file_facts second)
{
    return first.exists && second.exists && first.volume == second.volume &&
           first.number == second.number;
}

bool mb_is_same_file(const char *first, const char *second)
{
    return strcmp(first, second) == 0 ||
           mb_are_one_file(mb_facts_of_path(first), mb_facts_of_path(second));
}

int64_t mb_regular_file_size(const char *path)
{
    return is_standard_input(path) ? -1 : mb_facts_of_path(path).size;
}

const char *mb_base_name(const char *path)
{
    const char *name = path + strlen(path);
    while (name > path && strchr(mb_path_separators, name[-1]) == NULL) {
        --name;
    }
    return name;
}

bool mb_make_folders(const char *path)
{
    const size_t length = strlen(path);
    char *above = calloc(length + 1, 1);
    if (above == NULL) {
        return false;
    }
    /* A failure on the way is one of the last folder too, which reports it. */
    for (size_t i = 0; i < length; ++i) {
        if (i > 0 && strchr(mb_path_separators, path[i]) != NULL) {
            mb_make_folder(above);
        }
        above[i] = path[i];
    }
    free(above);
    return mb_make_folder(path);
}

minbox_source mb_source_of(const char *path, FILE *spool)
{
    if (spool != NULL) {
        rewind(spool);
        return minbox_source_stream(spool, path);
    }
    return is_standard_input(path) ? minbox_source_stream(stdin, path) : minbox_source_path(path);
}

static bool copy_stream(FILE *from, FILE *to)
{
    char block[1 << 16];
    size_t size = sizeof block;
    while (size == sizeof block) {
        size = fread(block, 1, sizeof block, from);
        if (fwrite(block, 1, size, to) != size) {
            return false;
        }
    }
    return !ferror(from) && fflush(to) == 0;
}

FILE *mb_spool(const char *path)
{
    FILE *opened = is_standard_input(path) ? NULL : fopen(path, "rb");
    if (opened == NULL && !is_standard_input(path)) {
        return NULL;
    }
    FILE *copy = tmpfile();
    const bool is_copied = copy != NULL && copy_stream(opened != NULL ? opened : stdin, copy);
    const int cause = errno;
    if (opened != NULL) {
        fclose(opened);
    }
    if (copy != NULL && !is_copied) {
        fclose(copy);
    }
    errno = cause;
    return is_copied ? copy : NULL;
}
