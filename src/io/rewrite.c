/* Writes a file again under a motion: as a copy in which only numbers change, or in another format.
 */
#include <stdlib.h>

#include "io/read/reader.h"
#include "io/vectors.h"

/* On the products of a rotation's rows. It passes a matrix that was stored as floats. */
static const double rotation_tolerance = 1e-6;

typedef struct request {
    const minbox_motion *motion;
    minbox_format format;
    FILE *stream;
} request;

/* Anything else would leave the normals wrong, or the faces inside out. */
static bool is_rigid(const minbox_motion *motion)
{
    bool holds = true;
    for (size_t k = 0; k < 3; k++) {
        const mb_vec3 row = mb_vec3_load(motion->rotation[k]);
        const mb_vec3 normal = mb_cross(mb_vec3_load(motion->rotation[(k + 1) % 3]),
                                        mb_vec3_load(motion->rotation[(k + 2) % 3]));
        holds &= mb_length(mb_sub(row, normal)) <= rotation_tolerance &&
                 fabs(mb_dot(row, row) - 1) <= rotation_tolerance &&
                 isfinite(motion->origin[k] + motion->shift[k]);
    }
    return holds;
}

/* Leaving out a coordinate would flatten it, and swapping two would mirror it. */
static bool check_mesh_columns(mb_reader *reader)
{
    const minbox_read_options *const options = &reader->options;
    return (!options->columns && (options->dimension == 0 || options->dimension == 3)) ||
           mb_refuse(&reader->input, "a mesh cannot be rewritten with " MB_OPTION(
                                         columns) " or " MB_OPTION(dimension));
}

static bool copy(mb_reader *reader, const request *asked)
{
    if (!(reader->format->traits & MINBOX_FORMAT_CAN_COPY)) {
        return mb_refuse(&reader->input,
                         "only STL, OBJ, PLY, OFF and text files can be rewritten in their own "
                         "format; write this one as STL, OBJ, PLY or OFF");
    }
    if (!reader->format->is_table && !check_mesh_columns(reader)) {
        return false;
    }
    reader->motion = asked->motion;
    reader->input.copy = asked->stream;
    return mb_read_all(reader);
}

static bool write_moved(mb_reader *reader, const minbox_file *file, const request *asked)
{
    if (file->points.dimension != 2 && file->points.dimension != 3) {
        return mb_refuse(&reader->input,
                         "only points of two or three coordinates can be rewritten");
    }
    if (mb_describe_format(asked->format)->needs_faces && file->triangle_count == 0) {
        return mb_refuse(&reader->input,
                         "the file has no faces for STL to hold; write it as OBJ or PLY");
    }
    double(*const moved)[3] = calloc(file->points.count, sizeof *moved);
    if (!moved) {
        return mb_fail_memory(&reader->input);
    }
    for (size_t i = 0; i < file->points.count; i++) {
        mb_vec3_store(mb_vec3_at(&file->points, i), moved[i]);
        mb_apply_motion(asked->motion, 1, false, moved[i]);
    }
    const minbox_points points = minbox_points_f64(moved[0], file->points.count);
    const minbox_status status = minbox_write_mesh(&points, file->triangles, file->triangle_count,
                                                   asked->format, asked->stream);
    if (status == MINBOX_ERROR_FILE) {
        mb_fail_system(&reader->input);
    }
    free(moved);
    return status == MINBOX_OK || mb_fail_with(&reader->input, status, minbox_status_text(status));
}

/* No format that we write holds a unit, and slicers take such a file to be in millimetres. */
static bool check_unit(mb_reader *reader, minbox_format format)
{
    const double declared = reader->outcome.report.declared_unit;
    return declared == 0 || declared == 1 || reader->options.unit ||
           mb_refuse(&reader->input,
                     "the file is not in millimetres, and a .%s file cannot say so; choose "
                     "the unit to write with " MB_OPTION(unit) ", such as mm",
                     minbox_format_name(format));
}

static bool convert(mb_reader *reader, const request *asked)
{
    if (!mb_describe_format(asked->format)->write) {
        return mb_refuse(&reader->input, "the file can be converted only to STL, OBJ, PLY or OFF");
    }
    reader->options.flags |= MINBOX_READ_TRIANGLES;
    minbox_file *const file = mb_collect_file(reader);
    const bool is_written = file && (file->triangle_count == 0 || check_mesh_columns(reader)) &&
                            check_unit(reader, asked->format) && write_moved(reader, file, asked);
    minbox_file_free(file);
    return is_written;
}

static bool rewrite(mb_reader *reader, void *context)
{
    const request *const asked = context;
    if (!is_rigid(asked->motion)) {
        return mb_fail_with(&reader->input, MINBOX_ERROR_ARGUMENT,
                            "the motion is not a rotation and a shift");
    }
    const bool keeps_format =
        asked->format == MINBOX_FORMAT_UNKNOWN || asked->format == reader->outcome.report.format;
    return (keeps_format ? copy : convert)(reader, asked) &&
           (fflush(asked->stream) == 0 || mb_fail_system(&reader->input));
}

minbox_status minbox_rewrite_file(const minbox_source *source, const minbox_read_options *options,
                                  const minbox_motion *motion, minbox_format format, FILE *stream,
                                  minbox_read_report *report)
{
    static const minbox_motion stay = {.rotation = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
    request asked = {motion ? motion : &stay, format, stream};
    return mb_run_reader(source, options, rewrite, stream ? &asked : NULL, report);
}
