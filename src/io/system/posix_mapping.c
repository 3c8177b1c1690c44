#define _XOPEN_SOURCE 700
#define _FILE_OFFSET_BITS 64
#ifdef __APPLE__
#define _DARWIN_C_SOURCE
#define st_mtim st_mtimespec
#endif

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include "mapping.h"

bool mb_map(FILE *stream, uint64_t length, mb_mapping *mapping)
{
    struct stat facts;
    if (fstat(fileno(stream), &facts) != 0 || !S_ISREG(facts.st_mode) ||
        (uint64_t)facts.st_size != length || length > PTRDIFF_MAX) {
        return false;
    }
    const int descriptor = fcntl(fileno(stream), F_DUPFD_CLOEXEC, 0);
    if (descriptor < 0) {
        return false;
    }
    void *const bytes = mmap(NULL, (size_t)length, PROT_READ, MAP_PRIVATE, descriptor, 0);
    if (bytes == MAP_FAILED) {
        close(descriptor);
        return false;
    }
    *mapping = (mb_mapping){
        bytes, (size_t)length, descriptor, {facts.st_mtim.tv_sec, facts.st_mtim.tv_nsec}};
    return true;
}

bool mb_mapping_has_changed(const mb_mapping *mapping)
{
    struct stat facts;
    return mapping->bytes &&
           (fstat(mapping->descriptor, &facts) != 0 || (uint64_t)facts.st_size != mapping->length ||
            facts.st_mtim.tv_sec != mapping->written[0] ||
            facts.st_mtim.tv_nsec != mapping->written[1]);
}

void mb_unmap(mb_mapping *mapping)
{
    if (mapping->bytes) {
        munmap(mapping->bytes, mapping->length);
        close(mapping->descriptor);
        mapping->bytes = NULL;
    }
}
