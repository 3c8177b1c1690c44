#include "plate.h"

static void put_stl(FILE *file, const cloud *meshes, size_t count)
{
    fputs("solid plate\n", file);
    for (const cloud *mesh = meshes; mesh < meshes + count; ++mesh) {
        for (size_t i = 0; i < mesh->count; ++i) {
            const double *p = mesh->data + 3 * i;
            fprintf(file, "%svertex %.17g %.17g %.17g\n%s",
                    i % 3 == 0 ? "facet normal 0 0 0\nouter loop\n" : "", p[0], p[1], p[2],
                    i % 3 == 2 ? "endloop\nendfacet\n" : "");
        }
    }
    fputs("endsolid plate\n", file);
}

static void put_obj(FILE *file, const cloud *meshes, size_t count)
{
    for (size_t m = 0; m < count; ++m) {
        fprintf(file, "o part %zu\n", m);
        for (size_t i = 0; i < meshes[m].count; ++i) {
            const double *p = meshes[m].data + 3 * i;
            fprintf(file, "v %.17g %.17g %.17g\n%s", p[0], p[1], p[2],
                    i % 3 == 2 ? "f -3 -2 -1\n" : "");
        }
    }
}

/* Little-endian. */
static void put_integer(FILE *file, size_t value, int bytes)
{
    for (int i = 0; i < bytes; ++i) {
        fputc((int)(value >> 8 * i & 0xFF), file);
    }
}

static uint32_t crc_of(const char *text)
{
    uint32_t crc = UINT32_MAX;
    for (; *text != '\0'; ++text) {
        crc ^= (unsigned char)*text;
        for (int bit = 0; bit < 8; ++bit) {
            crc = crc >> 1 ^ (crc & 1) * 0xEDB88320U;
        }
    }
    return ~crc;
}

/* The fields that a ZIP member's two headers share, for one that is not compressed. */
static void put_member_fields(FILE *file, const char *name, const char *text)
{
    put_integer(file, 20, 2); /* the version needed */
    put_integer(file, 0, 6);  /* flags, method and time */
    put_integer(file, 33, 2); /* 1 January 1980 */
    put_integer(file, crc_of(text), 4);
    put_integer(file, strlen(text), 4);
    put_integer(file, strlen(text), 4);
    put_integer(file, strlen(name), 4);
}

static void put_zip(FILE *file, const char *const members[2][2])
{
    size_t starts[3];
    for (int i = 0; i < 2; ++i) {
        starts[i] = (size_t)ftell(file);
        fputs("PK\3\4", file);
        put_member_fields(file, members[i][0], members[i][1]);
        fprintf(file, "%s%s", members[i][0], members[i][1]);
    }
    starts[2] = (size_t)ftell(file);
    for (int i = 0; i < 2; ++i) {
        fputs("PK\1\2", file);
        put_integer(file, 20, 2);
        put_member_fields(file, members[i][0], members[i][1]);
        put_integer(file, 0, 6); /* comment, disk and inner attributes */
        put_integer(file, 0, 4); /* outer attributes */
        put_integer(file, starts[i], 4);
        fputs(members[i][0], file);
    }
    const size_t directory_size = (size_t)ftell(file) - starts[2];
    fputs("PK\5\6", file);
    put_integer(file, 0, 4);
    put_integer(file, 2, 2);
    put_integer(file, 2, 2);
    put_integer(file, directory_size, 4);
    put_integer(file, starts[2], 4);
    put_integer(file, 0, 2);
}

static void put_3mf(FILE *file, const cloud *meshes, size_t count)
{
    char *model = NULL;
    size_t size = 0;
    FILE *xml = open_memstream(&model, &size);
    fputs("<model unit=\"inch\" xmlns=\"http://schemas.microsoft.com/3dmanufacturing/core/"
          "2015/02\"><resources>",
          xml);
    for (size_t m = 0; m < count; ++m) {
        fprintf(xml, "<object id=\"%zu\" name=\"part %zu\"><mesh><vertices>", m + 1, m);
        for (const double *p = meshes[m].data; p < meshes[m].data + 3 * meshes[m].count; p += 3) {
            fprintf(xml, "<vertex x=\"%.17g\" y=\"%.17g\" z=\"%.17g\"/>", p[0], p[1], p[2]);
        }
        fputs("</vertices><triangles>", xml);
        for (size_t i = 0; i < meshes[m].count; i += 3) {
            fprintf(xml, "<triangle v1=\"%zu\" v2=\"%zu\" v3=\"%zu\"/>", i, i + 1, i + 2);
        }
        fputs("</triangles></mesh></object>", xml);
    }
    fputs("</resources><build>", xml);
    for (size_t m = 0; m < count; ++m) {
        fprintf(xml, "<item objectid=\"%zu\"/>", m + 1);
    }
    fputs("</build></model>", xml);
    fclose(xml);
    const char *const members[2][2] = {
        {"_rels/.rels",
         "<Relationships xmlns=\"http://schemas.openxmlformats.org/package/2006/relationships\">"
         "<Relationship Id=\"r\" Target=\"/3D/3dmodel.model\" Type=\"http://schemas.microsoft.com/"
         "3dmanufacturing/2013/01/3dmodel\"/></Relationships>"},
        {"3D/3dmodel.model", model}};
    put_zip(file, members);
    free(model);
}

/* Mesh m has node, mesh and accessor m. Returns the size of the buffer. */
static size_t put_gltf(FILE *json, const cloud *meshes, size_t count)
{
    fputs("{\"asset\":{\"version\":\"2.0\"},\"scene\":0,\"scenes\":[{\"nodes\":", json);
    for (size_t m = 0; m < count; ++m) {
        fprintf(json, "%c%zu", m == 0 ? '[' : ',', m);
    }
    fputs("]}],\"nodes\":", json);
    for (size_t m = 0; m < count; ++m) {
        fprintf(json, "%c{\"name\":\"part %zu\",\"mesh\":%zu}", m == 0 ? '[' : ',', m, m);
    }
    fputs("],\"meshes\":", json);
    for (size_t m = 0; m < count; ++m) {
        fprintf(json, "%c{\"primitives\":[{\"attributes\":{\"POSITION\":%zu}}]}",
                m == 0 ? '[' : ',', m);
    }
    fputs("],\"accessors\":", json);
    size_t size = 0;
    for (size_t m = 0; m < count; ++m) {
        fprintf(json,
                "%c{\"bufferView\":0,\"byteOffset\":%zu,\"count\":%zu,\"componentType\":5126,"
                "\"type\":\"VEC3\"}",
                m == 0 ? '[' : ',', size, meshes[m].count);
        size += 3 * sizeof(float) * meshes[m].count;
    }
    fprintf(json,
            "],\"bufferViews\":[{\"buffer\":0,\"byteLength\":%zu,\"byteStride\":12}],"
            "\"buffers\":[{\"byteLength\":%zu}]}",
            size, size);
    fprintf(json, "%*s", (int)(3 - (ftell(json) + 3) % 4), "");
    return size;
}

static void put_glb(FILE *file, const cloud *meshes, size_t count)
{
    char *text = NULL;
    size_t length = 0;
    FILE *json = open_memstream(&text, &length);
    const size_t size = put_gltf(json, meshes, count);
    fclose(json);
    fputs("glTF", file);
    put_integer(file, 2, 4);
    put_integer(file, 28 + length + size, 4);
    put_integer(file, length, 4);
    fprintf(file, "JSON%s", text);
    put_integer(file, size, 4);
    fwrite("BIN", 1, 4, file);
    for (const cloud *mesh = meshes; mesh < meshes + count; ++mesh) {
        for (size_t i = 0; i < 3 * mesh->count; ++i) {
            const float coordinate = (float)mesh->data[i];
            uint32_t bits = 0;
            memcpy(&bits, &coordinate, sizeof bits);
            put_integer(file, bits, 4);
        }
    }
    free(text);
}

void write_plate(const char *path, const cloud *meshes, size_t count)
{
    FILE *file = fopen(path, "wb");
    assert_non_null(file);
    const char *extension = path + strlen(path) - 3;
    (strcmp(extension, "stl") == 0   ? put_stl
     : strcmp(extension, "obj") == 0 ? put_obj
     : strcmp(extension, "3mf") == 0 ? put_3mf
                                     : put_glb)(file, meshes, count);
    assert_int_equal(fclose(file), 0);
}

bool is_readable(const char *path)
{
    run(0, "minbox aabb %s || test $? = 2", path);
    if (printed[0] == '\0') {
        assert_has(complained, "without");
    }
    return printed[0] != '\0';
}
