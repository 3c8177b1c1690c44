/* The only file that knows libzip. */
#include <stdlib.h>
#include <zip.h>

#include "3mf.h"

/* The XML that a file of any size may unpack to. It is less than the memory that such a file may
 * take, since parsing is slow. */
enum { FREE_XML_BYTES = MB_SCENE_FREE_BYTES / 6, MAX_PATH_BYTES = 1024 };

bool mb_3mf_open_archive(mb_3mf *package)
{
    mb_input *const input = package->scene.input;
    size_t size;
    package->bytes = mb_take_block(input, MB_UNKNOWN_SIZE, "the archive", &size);
    if (!package->bytes) {
        return false;
    }
    package->packed_left = size;
    package->free_bytes = FREE_XML_BYTES;
    zip_error_t error;
    zip_error_init(&error);
    zip_source_t *const source = zip_source_buffer_create(package->bytes, size, 0, &error);
    package->archive = source ? zip_open_from_source(source, ZIP_RDONLY, &error) : NULL;
    if (!package->archive) {
        zip_source_free(source);
        mb_fail(input, "%s (%s)",
                size >= 2 && memcmp(package->bytes, "PK", 2) == 0
                    ? "the ZIP archive's directory cannot be read; the file is truncated or garbled"
                    : "a 3MF file is a ZIP archive, and this is none",
                zip_error_strerror(&error));
    }
    zip_error_fini(&error);
    return package->archive != NULL;
}

void mb_3mf_close_archive(mb_3mf *package)
{
    if (package->archive) {
        zip_discard(package->archive);
    }
    free(package->bytes);
}

/* Paths ignore case, and writers differ on whether a member's name is percent-encoded. */
static zip_int64_t locate(mb_3mf *package, const char *path)
{
    char decoded[MAX_PATH_BYTES];
    snprintf(decoded, sizeof decoded, "%s", path);
    mb_decode_percents(decoded);
    zip_int64_t index = -1;
    for (int i = 0; i < 4 && index < 0; i++) {
        index =
            zip_name_locate(package->archive, i % 2 ? decoded : path, i < 2 ? 0 : ZIP_FL_NOCASE);
    }
    return index;
}

bool mb_3mf_has_part(mb_3mf *package, const char *path)
{
    return locate(package, path) >= 0;
}

/* Refuses ZIP bombs: parts that share their packed bytes, or that expand beyond the limit. */
static bool check_sizes(mb_3mf *package, const char *path, uint64_t packed, uint64_t size)
{
    mb_input *const input = package->scene.input;
    if (packed > package->packed_left) {
        return mb_fail(input, "%s: the archive claims more bytes than it has", path);
    }
    package->packed_left -= packed;
    const uint64_t allowed = MB_SCENE_EXPANSION * packed;
    const uint64_t excess = size > allowed ? size - allowed : 0;
    if (excess > package->free_bytes) {
        return mb_fail(input,
                       "%s: %" PRIu64 " bytes claim to unpack to %" PRIu64
                       ", beyond the limit of %d times as many",
                       path, packed, size, MB_SCENE_EXPANSION);
    }
    package->free_bytes -= excess;
    return true;
}

bool mb_3mf_open_part(mb_3mf *package, const char *path, mb_3mf_part *part)
{
    mb_input *const input = package->scene.input;
    const zip_int64_t index = locate(package, path);
    zip_stat_t stat;
    if (index < 0 || zip_stat_index(package->archive, (zip_uint64_t)index, 0, &stat) != 0) {
        return mb_fail(input, "the package refers to the part %s, which it lacks", path);
    }
    if (stat.encryption_method != ZIP_EM_NONE) {
        return mb_refuse(input, "%s is encrypted", path);
    }
    if (stat.comp_method != ZIP_CM_STORE && stat.comp_method != ZIP_CM_DEFLATE) {
        return mb_fail(input, "%s is packed by method %d, and 3MF allows only Deflate", path,
                       stat.comp_method);
    }
    if (!check_sizes(package, path, stat.comp_size, stat.size)) {
        return false;
    }
    *part = (mb_3mf_part){zip_fopen_index(package->archive, stat.index, 0), path, stat.size};
    return part->file || mb_fail(input, "%s cannot be unpacked; the file is garbled (%s)", path,
                                 zip_strerror(package->archive));
}

void mb_3mf_close_part(mb_3mf_part *part)
{
    zip_fclose(part->file);
}

bool mb_3mf_read_part(mb_3mf *package, mb_3mf_part *part, void *buffer, size_t *count)
{
    const zip_int64_t got = zip_fread(part->file, buffer, *count);
    if (got < 0 || (uint64_t)got > part->left) {
        return mb_fail(package->scene.input, "%s cannot be unpacked; the file is garbled (%s)",
                       part->path,
                       got < 0 ? zip_file_strerror(part->file) : "it is longer than announced");
    }
    part->left -= (uint64_t)got;
    *count = (size_t)got;
    return true;
}
