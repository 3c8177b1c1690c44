/* Buffers and their views. Each is loaded when it is first needed. */
#include <errno.h>
#include <stdlib.h>

#include "gltf.h"
#include "io/system/system.h"

static int base64_value(char c)
{
    if (mb_is_letter(c)) {
        return c >= 'a' ? c - 'a' + 26 : c - 'A';
    }
    if (mb_is_digit(c)) {
        return c - '0' + 52;
    }
    return c == '+' || c == '-' ? 62 : c == '/' || c == '_' ? 63 : -1;
}

static bool decode_base64(mb_gltf *gltf, char *text, size_t *size)
{
    const size_t length = *size;
    uint32_t bits = 0;
    unsigned held = 0;
    *size = 0;
    for (size_t i = 0; i < length && text[i] != '='; i++) {
        const int value = base64_value(text[i]);
        if (value < 0 && !mb_is_blank(text[i])) {
            return mb_fail(gltf->scene.input, "a buffer's data URI is not valid base64");
        }
        if (value >= 0) {
            bits = (bits & 0xFF) << 6 | (uint32_t)value;
            held += 6;
        }
        if (held >= 8) {
            held -= 8;
            text[(*size)++] = (char)(bits >> held & 0xFF);
        }
    }
    return true;
}

static bool load_data_uri(mb_gltf *gltf, char *uri, mb_gltf_bytes *bytes)
{
    char *const comma = strchr(uri, ',');
    if (!comma) {
        return mb_fail(gltf->scene.input, "a buffer's data URI has no comma");
    }
    *comma = '\0';
    *bytes = (mb_gltf_bytes){comma + 1, mb_decode_percents(comma + 1)};
    return !strstr(uri, ";base64") || decode_base64(gltf, comma + 1, &bytes->size);
}

/* True for a file in the model's folder or below it. A colon would begin a scheme or a drive. */
static bool stays_in_folder(const char *name)
{
    bool stays = name[0] != '/' && name[0] != '\0' && !strchr(name, ':');
    for (const char *part = name; stays && *part; part += *part == '/') {
        const size_t length = strcspn(part, "/");
        stays = length != 2 || memcmp(part, "..", 2) != 0;
        part += length;
    }
    return stays;
}

/* A file raises the limit on memory only once, however many buffers name it. Since a path has many
 * spellings, a file is recognised by its size and its first bytes. */
static bool credit_file(mb_gltf *gltf, FILE *file, uint64_t size)
{
    unsigned char head[4096];
    uint64_t fingerprint = size;
    for (size_t i = 0, count = fread(head, 1, sizeof head, file); i < count; i++) {
        fingerprint = fingerprint * 257 + head[i];
    }
    mb_scene_node *const seen =
        mb_node_at(&gltf->scene, mb_find_node(&gltf->scene, fingerprint, mb_slice_of("file")));
    gltf->scene.side_bytes += seen->is_defined ? 0 : size;
    seen->is_defined = true;
    return mb_seek(file, 0, SEEK_SET);
}

static bool read_side_file(mb_gltf *gltf, FILE *file, uint64_t wanted, mb_gltf_bytes *bytes)
{
    const int64_t size = mb_seek(file, 0, SEEK_END) ? mb_tell(file) : -1;
    if (size < 0 || !mb_seek(file, 0, SEEK_SET) || !credit_file(gltf, file, (uint64_t)size) ||
        ferror(file)) {
        return false;
    }
    wanted = wanted < (uint64_t)size ? wanted : (uint64_t)size;
    char *const data = mb_gltf_allocate(gltf, wanted, 1);
    *bytes = (mb_gltf_bytes){data, data ? fread(data, 1, (size_t)wanted, file) : 0};
    return data && !ferror(file);
}

static bool load_file(mb_gltf *gltf, char *name, uint64_t wanted, mb_gltf_bytes *bytes)
{
    mb_input *const input = gltf->scene.input;
    const bool has_nul = mb_decode_percents(name) != strlen(name);
    for (char *c = strchr(name, '\\'); c; c = strchr(c, '\\')) {
        *c = '/';
    }
    const mb_excerpt shown = mb_show(mb_slice_of(name));
    if (has_nul || !stays_in_folder(name)) {
        return mb_refuse(input,
                         "the buffer '%s' is not read, since it is no file in the model's "
                         "folder or below it",
                         shown.text);
    }
    if (!mb_has_folder(gltf->scene.reader)) {
        return mb_refuse(input,
                         "the model keeps its data in the file '%s', so it must be read "
                         "by its path",
                         shown.text);
    }
    char *const path = mb_path_beside(gltf->scene.reader->path, name);
    if (!path) {
        return mb_fail_memory(input);
    }
    FILE *const file = fopen(path, "rb");
    const bool read = file && read_side_file(gltf, file, wanted, bytes);
    char cause[128];
    mb_describe_errno(errno, cause, sizeof cause);
    if (file) {
        fclose(file);
    }
    free(path);
    return read || mb_fail(input, "the model's buffer '%s' cannot be read: %s", shown.text, cause);
}

json_t *mb_gltf_meshopt(mb_gltf *gltf, const json_t *object)
{
    json_t *const extension = mb_gltf_extension(gltf, object, "KHR_meshopt_compression");
    return extension ? extension : mb_gltf_extension(gltf, object, "EXT_meshopt_compression");
}

static bool load_buffer(mb_gltf *gltf, const json_t *buffer, mb_gltf_bytes *bytes)
{
    const json_t *const uri = mb_gltf_member(gltf, buffer, "uri", JSON_STRING);
    if (!uri) {
        *bytes = gltf->chunk;
        return (bytes->size > 0 && !mb_gltf_meshopt(gltf, buffer)) ||
               mb_fail(gltf->scene.input, "a buffer has neither a URI nor a GLB chunk");
    }
    uint64_t length;
    char *const text = mb_gltf_allocate(gltf, json_string_length(uri) + 1, 1);
    if (!text || !mb_gltf_count(gltf, buffer, "byteLength", INT64_MAX, &length)) {
        return false;
    }
    memcpy(text, json_string_value(uri), json_string_length(uri));
    return mb_starts_with(mb_slice_of(text), "data:") ? load_data_uri(gltf, text, bytes)
                                                      : load_file(gltf, text, length, bytes);
}

bool mb_gltf_slice(mb_gltf *gltf, const json_t *object, mb_gltf_bytes *bytes)
{
    size_t index;
    uint64_t offset;
    uint64_t length;
    const json_t *const json =
        mb_gltf_item(gltf, "buffers", json_object_get(object, "buffer"), &index);
    mb_gltf_bytes *const buffer = &gltf->buffers[index];
    if (!json || (!buffer->data && !load_buffer(gltf, json, buffer)) ||
        !mb_gltf_count(gltf, object, "byteOffset", 0, &offset) ||
        !mb_gltf_count(gltf, object, "byteLength", MB_GLTF_REQUIRED, &length)) {
        return false;
    }
    if (offset + length > buffer->size) {
        return mb_fail(gltf->scene.input,
                       "a view claims %" PRIu64 " bytes of buffers[%" PRIu64
                       "], which has %" PRIu64,
                       offset + length, (uint64_t)index, (uint64_t)buffer->size);
    }
    *bytes = (mb_gltf_bytes){buffer->data + offset, (size_t)length};
    return true;
}

json_t *mb_gltf_view(mb_gltf *gltf, const json_t *object, mb_gltf_bytes *bytes)
{
    size_t index;
    json_t *const json =
        mb_gltf_item(gltf, "bufferViews", json_object_get(object, "bufferView"), &index);
    if (!json) {
        return NULL;
    }
    mb_gltf_bytes *const view = &gltf->views[index];
    if (!view->data && !(mb_gltf_meshopt(gltf, json) ? mb_gltf_unpack_meshopt(gltf, json, view)
                                                     : mb_gltf_slice(gltf, json, view))) {
        return NULL;
    }
    *bytes = *view;
    return json;
}
