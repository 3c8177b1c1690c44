#include "containers.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum { PARTS = 5, ROOM_FOR_HEADERS = 2048 };

static blob make_room(size_t size)
{
    const blob made = {calloc(size + ROOM_FOR_HEADERS, 1), 0};
    if (!made.data) {
        abort();
    }
    return made;
}

static void put(blob *to, const void *data, size_t size)
{
    memcpy(to->data + to->size, data, size);
    to->size += size;
}

static void put_number(blob *to, uint64_t number, size_t bytes)
{
    for (size_t i = 0; i < bytes; i++, number >>= 8) {
        to->data[to->size++] = (char)(number & 0xFF);
    }
}

typedef struct member {
    const char *name;
    const char *data;
    size_t size;
    size_t position;
    uint32_t checksum;
} member;

static uint32_t crc32_of(const char *data, size_t size)
{
    uint32_t crc = UINT32_MAX;
    for (size_t i = 0; i < 8 * size; i++) {
        crc ^= i % 8 == 0 ? (unsigned char)data[i / 8] : 0;
        crc = crc >> 1 ^ (0xEDB88320U & (0 - (crc & 1)));
    }
    return ~crc;
}

/* A stored member's header, with its sizes in a ZIP64 field as lib3mf writes them. */
static void put_header(blob *to, const member *m, int is_in_directory)
{
    put(to, is_in_directory ? "PK\1\2--" : "PK\3\4", is_in_directory ? 6 : 4);
    put_number(to, 45, 10);
    put_number(to, m->checksum, 4);
    put_number(to, UINT64_MAX, 8);
    put_number(to, strlen(m->name), 2);
    put_number(to, 20, is_in_directory ? 12 : 2);
    put_number(to, m->position, is_in_directory ? 4 : 0);
    put(to, m->name, strlen(m->name));
    put_number(to, 0x00100001, 4);
    put_number(to, m->size, 8);
    put_number(to, m->size, 8);
}

blob wrap_3mf(const char *parts, size_t size)
{
    static const char *const names[PARTS] = {"3D/3dmodel.model", "3D/Objects/a b.model",
                                             "Metadata/model_settings.config",
                                             "Metadata/Slic3r_PE_model.config", "_rels/.rels"};
    blob zip = make_room(size);
    member members[PARTS];
    size_t count = 0;
    for (size_t i = 0, at = 0; i < PARTS && at < size; i++) {
        const char *const end = memchr(parts + at, '\f', size - at);
        const size_t length = end ? (size_t)(end - parts) - at : size - at;
        if (length > 0) {
            members[count] =
                (member){names[i], parts + at, length, zip.size, crc32_of(parts + at, length)};
            put_header(&zip, &members[count++], 0);
            put(&zip, parts + at, length);
        }
        at += length + 1;
    }
    const size_t directory = zip.size;
    for (size_t i = 0; i < count; i++) {
        put_header(&zip, &members[i], 1);
    }
    const size_t directory_size = zip.size - directory;
    put(&zip, "PK\5\6\0\0\0\0", 8);
    put_number(&zip, count << 16 | count, 4);
    put_number(&zip, directory_size, 4);
    put_number(&zip, directory, 6);
    return zip;
}

blob wrap_glb(const char *json, size_t json_size, const void *binary, size_t binary_size)
{
    blob glb = make_room(json_size + binary_size);
    put(&glb, "glTF\2\0\0\0", 8);
    put_number(&glb, 28 + json_size + binary_size, 4);
    put_number(&glb, json_size, 4);
    put(&glb, "JSON", 4);
    put(&glb, json, json_size);
    put_number(&glb, binary_size, 4);
    put(&glb, "BIN", 4);
    put(&glb, binary, binary_size);
    return glb;
}
