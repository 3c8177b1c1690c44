#include <stdlib.h>
#include <string.h>

#include "system.h"

char *mb_path_beside(const char *path, const char *name)
{
    size_t folder = strlen(path);
    while (folder > 0 && strchr(mb_folder_separators, path[folder - 1]) == NULL) {
        --folder;
    }
    const size_t size = folder + strlen(name) + 1;
    char *joined = malloc(size);
    if (joined != NULL) {
        snprintf(joined, size, "%.*s%s", (int)folder, path, name);
    }
    return joined;
}
