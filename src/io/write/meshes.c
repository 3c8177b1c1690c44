/* OBJ, PLY, OFF and STL. All are text with exact doubles: floats would move a mesh at map
 * coordinates by decimetres. */

#include "base/core/float_mode.h"
#include "io/format.h"
#include "io/write/write.h"

/* A caller's triangles, or else a figure's faces. */
struct mb_written_mesh {
    minbox_points vertices;
    size_t face_count;
    const uint32_t *triangles;
    const minbox_figure *figure;
};

static size_t corner_count(const mb_written_mesh *source, size_t face)
{
    return source->figure != NULL ? mb_figure_face(source->figure, face).count : 3;
}

static size_t corner(const mb_written_mesh *source, size_t face, size_t i)
{
    return source->figure != NULL ? mb_figure_face(source->figure, face).corners[i]
                                  : source->triangles[3 * face + i];
}

static void put_vector(FILE *stream, const char *prefix, mb_vec3 vector)
{
    fputs(prefix, stream);
    for (int k = 0; k < 3; ++k) {
        char text[MINBOX_NUMBER_TEXT];
        minbox_number_text(mb_component(vector, k) + 0.0, text);
        fputs(text, stream);
        fputc(k < 2 ? ' ' : '\n', stream);
    }
}

/* The vertices and faces of one container, or of all. */
typedef struct object {
    const char *name; /* or NULL */
    size_t first_vertex;
    size_t end_vertex;
    size_t first_face;
    size_t end_face;
} object;

static object whole_mesh(const mb_written_mesh *source)
{
    return (object){NULL, 0, source->vertices.count, 0, source->face_count};
}

static size_t object_count(const mb_written_mesh *source)
{
    return source->figure != NULL ? source->figure->parts.count : 1;
}

static object object_at(const mb_written_mesh *source, size_t index)
{
    if (source->figure == NULL) {
        return whole_mesh(source);
    }
    const mb_part *const part = (const mb_part *)source->figure->parts.items + index;
    const bool is_last = index + 1 == object_count(source);
    return (object){part->label, part->first_vertex,
                    is_last ? source->vertices.count : part[1].first_vertex, part->first_face,
                    part->first_face + part->face_count};
}

/* A name must stay one line for every reader. So control characters and Unicode's line separators
 * become "_", and so does a last backslash, which would continue the line. */
static void put_name(FILE *stream, const char *keyword, const char *name)
{
    fprintf(stream, "%s ", keyword);
    while (*name != '\0') {
        const char *const start = name;
        const uint32_t c = minbox_next_character(&name);
        if (c < ' ' || (c >= 0x7F && c <= 0x9F) || c == 0x2028 || c == 0x2029 ||
            (c == '\\' && name[strspn(name, " ")] == '\0')) {
            fputc('_', stream);
        } else {
            fwrite(start, 1, (size_t)(name - start), stream);
        }
    }
    fputc('\n', stream);
}

/* OBJ marks its lines and counts from 1. PLY and OFF begin a face with its size. */
static void put_lists(const mb_written_mesh *source, object part, bool is_obj, FILE *stream)
{
    for (size_t i = part.first_vertex; i < part.end_vertex; ++i) {
        put_vector(stream, is_obj ? "v " : "", mb_vec3_at(&source->vertices, i));
    }
    for (size_t face = part.first_face; face < part.end_face; ++face) {
        if (is_obj) {
            fputc('f', stream);
        } else {
            fprintf(stream, "%zu", corner_count(source, face));
        }
        for (size_t i = 0; i < corner_count(source, face); ++i) {
            fprintf(stream, " %zu", corner(source, face, i) + is_obj);
        }
        fputc('\n', stream);
    }
}

void mb_write_obj(const mb_written_mesh *source, FILE *stream)
{
    for (size_t i = 0; i < object_count(source); ++i) {
        const object part = object_at(source, i);
        if (part.name != NULL || object_count(source) > 1) {
            put_name(stream, "o", part.name != NULL ? part.name : "minbox");
        }
        put_lists(source, part, true, stream);
    }
}

void mb_write_off(const mb_written_mesh *source, FILE *stream)
{
    fprintf(stream, "OFF\n%zu %zu 0\n", source->vertices.count, source->face_count);
    put_lists(source, whole_mesh(source), false, stream);
}

void mb_write_ply(const mb_written_mesh *source, FILE *stream)
{
    /* Some programs take only a byte for a face's count, so it is wider only where it must be. */
    bool has_large_face = false;
    for (size_t face = 0; face < source->face_count; ++face) {
        has_large_face |= corner_count(source, face) > UINT8_MAX;
    }
    fprintf(stream,
            "ply\nformat ascii 1.0\nelement vertex %zu\n"
            "property double x\nproperty double y\nproperty double z\n"
            "element face %zu\nproperty list %s int vertex_indices\nend_header\n",
            source->vertices.count, source->face_count, has_large_face ? "int" : "uchar");
    put_lists(source, whole_mesh(source), false, stream);
}

static void put_facets(const mb_written_mesh *source, object part, FILE *stream)
{
    for (size_t face = part.first_face; face < part.end_face; ++face) {
        for (size_t i = 2; i < corner_count(source, face); ++i) {
            const mb_vec3 triangle[3] = {mb_vec3_at(&source->vertices, corner(source, face, 0)),
                                         mb_vec3_at(&source->vertices, corner(source, face, i - 1)),
                                         mb_vec3_at(&source->vertices, corner(source, face, i))};
            put_vector(stream, "facet normal ",
                       mb_triangle_normal(triangle[0], triangle[1], triangle[2]));
            fputs("  outer loop\n", stream);
            for (int k = 0; k < 3; ++k) {
                put_vector(stream, "    vertex ", triangle[k]);
            }
            fputs("  endloop\nendfacet\n", stream);
        }
    }
}

void mb_write_stl(const mb_written_mesh *source, FILE *stream)
{
    for (size_t i = 0; i < object_count(source); ++i) {
        const object part = object_at(source, i);
        const char *const name = part.name != NULL ? part.name : "minbox";
        put_name(stream, "solid", name);
        put_facets(source, part, stream);
        put_name(stream, "endsolid", name);
    }
}

static minbox_status write_mesh(const mb_written_mesh *source, minbox_format format, FILE *stream)
{
    const mb_format *const described = mb_describe_format(format);
    if (!described->write) {
        return MINBOX_ERROR_UNSUPPORTED;
    }
    if (described->needs_faces && source->face_count == 0) {
        return MINBOX_ERROR_EMPTY;
    }
    described->write(source, stream);
    return fflush(stream) == 0 && !ferror(stream) ? MINBOX_OK : MINBOX_ERROR_FILE;
}

minbox_status mb_write_figure_mesh(const minbox_figure *figure, minbox_format format, FILE *stream)
{
    const mb_written_mesh source = {
        minbox_points_f64(figure->vertices.items, figure->vertices.count), figure->face_ends.count,
        NULL, figure};
    return write_mesh(&source, format, stream);
}

minbox_status mb_check_mesh(const minbox_points *points, const uint32_t *triangles,
                            size_t triangle_count)
{
    if (points == NULL || points->size < sizeof *points ||
        (points->count > 0 && points->data == NULL) ||
        (points->scalar != MINBOX_F64 && points->scalar != MINBOX_F32) ||
        (triangle_count > 0 && triangles == NULL)) {
        return MINBOX_ERROR_ARGUMENT;
    }
    if (points->dimension != 2 && points->dimension != 3) {
        return MINBOX_ERROR_DIMENSION;
    }
    for (size_t i = 0; i < 3 * triangle_count; ++i) {
        if (triangles[i] >= points->count) {
            return MINBOX_ERROR_ARGUMENT;
        }
    }
    return MINBOX_OK;
}

bool mb_all_finite(const minbox_points *points)
{
    for (size_t i = 0; i < points->count; ++i) {
        const mb_vec3 point = mb_vec3_at(points, i);
        if (!isfinite(mb_dot(point, point))) {
            return false;
        }
    }
    return true;
}

static minbox_status write_callers_mesh(const minbox_points *points, const uint32_t *triangles,
                                        size_t triangle_count, minbox_format format, FILE *stream)
{
    const minbox_status status =
        stream == NULL ? MINBOX_ERROR_ARGUMENT : mb_check_mesh(points, triangles, triangle_count);
    if (status != MINBOX_OK || points->count == 0) {
        return status != MINBOX_OK ? status : MINBOX_ERROR_EMPTY;
    }
    const mb_written_mesh source = {*points, triangle_count, triangles, NULL};
    return mb_all_finite(points) ? write_mesh(&source, format, stream) : MINBOX_ERROR_NON_FINITE;
}

minbox_status minbox_write_mesh(const minbox_points *points, const uint32_t *triangles,
                                size_t triangle_count, minbox_format format, FILE *stream)
{
    MB_RETURN_IN_DEFAULT_MODE(
        minbox_status, write_callers_mesh(points, triangles, triangle_count, format, stream));
}
