/* What every format shares. A format declares its columns, has the coordinates chosen among them,
 * and then adds records, which leave in chunks.
 *
 *     input/    bytes, lines, words and numbers
 *     records/  columns, labels, chunks, triangles, objects and units
 *     formats/  a file for each format with a fixed syntax
 *     table/    text columns, whose syntax has to be found out
 *     cartons/  tables of cartons, and sizes such as "90x60x30mm"
 *     whole/    a file in memory, with its triangles and objects
 *     step/     the exact shape of a CAD file
 *     scene/    the instance graph that 3mf/, gltf/ and dxf/ fill
 */
#ifndef MB_READ_READER_H
#define MB_READ_READER_H

#include <math.h>

#include "base/core/float_mode.h"
#include "io/format.h"
#include "io/read/input/binary.h"
#include "io/read/records/mesh.h"
#include "io/read/records/unit_names.h"
#include "io/system/mapping.h"

#define MB_NO_COLUMN SIZE_MAX

enum { MB_CHUNK_SCALARS = 6 * MB_READ_MAX_COLUMNS, MB_COLUMN_NAME = 120 };

typedef struct mb_column {
    char name[MB_COLUMN_NAME]; /* empty if it has none */
    const mb_known_unit *unit; /* or NULL */
    bool is_numeric;
    bool is_parsed;      /* in text: its number is needed */
    mb_binary_type type; /* the rest is for binary records */
    size_t offset;       /* in bytes, to the first record's value */
    size_t stride;
    double scale; /* unless 0, a value is the stored number * scale + shift */
    double shift;
    uint8_t mask;     /* of a label: unless 0, the bits of its byte that count */
    bool has_no_data; /* of a label: this stored number means that a point has none */
    double no_data;
} mb_column;

/* For each label of a volume. */
typedef struct mb_grain_sizes {
    mb_list cell_counts; /* of uint64_t */
    mb_list volumes;     /* of double */
    mb_list areas;
} mb_grain_sizes;

typedef struct mb_reader {
    mb_input input;
    mb_outcome outcome;
    const mb_format *format;
    const char *path;   /* never NULL */
    mb_slice extension; /* or the format's name, if one was given or sniffed */
    minbox_read_options options;
    const char *program_folder; /* the source's, or NULL */
    minbox_chunk_sink sink;
    void *sink_context;
    const minbox_motion *motion; /* only when rewriting */
    double factor;               /* from the file's coordinates to the caller's */
    bool has_mixed_units;        /* then each coordinate has its own factor */
    bool knows_rounding;
    double known_rounding; /* in the file's unit, as the format states it */
    double seen_rounding;  /* and as the chunks showed it before they were converted */
    mb_mesh_parts mesh;
    mb_grain_sizes grains;
    bool may_map;
    mb_mapping mapping;           /* if it has bytes, the records were not delivered, */
    minbox_points in_place;       /* and this views them */
    struct mb_assembly *assembly; /* the exact shape, if the format has one */
    mb_float_mode callers_mode;
    char *piped_bytes; /* see mb_make_seekable() */

    size_t column_count;
    size_t dimension;
    size_t label_column;
    mb_label_index label_index;

    bool holds_floats;
    size_t capacity; /* of the chunk, in records */
    size_t held;
    size_t held_missing;

    size_t chosen[MINBOX_MAX_DIMENSION]; /* the column of each coordinate */
    double row[MB_READ_MAX_COLUMNS];     /* the current record, by column */
    mb_slice cells[MB_READ_MAX_COLUMNS]; /* and its text */
    mb_column columns[MB_READ_MAX_COLUMNS];
    uint32_t labels[MB_CHUNK_SCALARS];
    union {
        double doubles[MB_CHUNK_SCALARS];
        float floats[MB_CHUNK_SCALARS];
    } chunk;
} mb_reader;

/* ---- records/columns.c ----------------------------------------------------------------------- */

/* A numeric column, or NULL after an error. */
mb_column *mb_add_column(mb_reader *reader, mb_slice name);

/* Which columns are the coordinates where neither the options nor the names say. */
typedef enum mb_fallback { MB_NO_FALLBACK, MB_FIRST_THREE, MB_ALL_COLUMNS } mb_fallback;

bool mb_choose_columns(mb_reader *reader, mb_fallback fallback);
bool mb_is_chosen(const mb_reader *reader, size_t column);
bool mb_holds_degrees(const mb_column *column);

/* For a format whose columns are x, y and z. Text has the type MB_TEXT_TYPE. */
#define MB_TEXT_TYPE ((mb_binary_type){0, 0, false})
bool mb_choose_xyz(mb_reader *reader, mb_binary_type type);

/* For a format whose other columns can only be labels: chooses among x, y and z, and after those
 * columns were added, the label. */
bool mb_choose_xyz_before_label(mb_reader *reader, mb_binary_type type);
bool mb_choose_label(mb_reader *reader);

/* For a planar drawing, in doubles. */
bool mb_choose_xy(mb_reader *reader);

/* ---- records/chunks.c ------------------------------------------------------------------------ */

/* Adds the record in `row`, with its label in `cells`. */
bool mb_add_row(mb_reader *reader);

/* After mb_choose_xyz() or mb_choose_xy(). */
bool mb_add_point(mb_reader *reader, const double xyz[3]);

/* The index that the next record gets. */
static inline uint64_t mb_next_record(const mb_reader *reader)
{
    return reader->outcome.report.records + reader->held;
}

/* Adds records that lie in memory as the columns say. */
bool mb_add_records(mb_reader *reader, const char *data, size_t count);

/* Adds the input's next records. The columns must have their offsets within a record. */
bool mb_read_records(mb_reader *reader, uint64_t count, size_t record_size, const char *what);

/* The same for all the points of a file, which may then be left in place. */
bool mb_read_all_records(mb_reader *reader, uint64_t count, size_t record_size, const char *what);

/* Leaves all the points of a file in place, if that is wanted and they need no change. They lie in
 * the input's next `bytes` as the columns say. Returns false, with no error, to have them read. */
bool mb_view_records(mb_reader *reader, uint64_t count, uint64_t bytes);

bool mb_flush_chunk(mb_reader *reader);

/* The label that a binary value stands for, written to `text`. */
mb_slice mb_binary_label(const char *at, mb_binary_type type, char text[MINBOX_NUMBER_TEXT]);

/* ---- records/mesh.c -------------------------------------------------------------------------- */

static inline bool mb_wants_triangles(const mb_reader *reader)
{
    return reader->mesh.keeps_triangles;
}

static inline bool mb_wants_lines(const mb_reader *reader)
{
    return mb_wants_triangles(reader) && (reader->options.flags & MINBOX_READ_LINES);
}

/* By records, which may come later, anticlockwise from outside. Does nothing unless wanted. */
bool mb_add_triangle(mb_reader *reader, uint64_t a, uint64_t b, uint64_t c);

/* A face of any size: its corners in turn, and then its end. The first serves the second. */
bool mb_keep_face_corner(mb_reader *reader, uint64_t record);

static inline bool mb_add_face_corner(mb_reader *reader, uint64_t record)
{
    return !mb_wants_triangles(reader) || mb_keep_face_corner(reader, record);
}

bool mb_finish_face(mb_reader *reader);

/* The points and triangles that follow are a new object. The name may be empty, or a repeat. */
bool mb_begin_object(mb_reader *reader, mb_slice name);

/* The same, but they join an earlier object of this name, if there is one. */
bool mb_resume_object(mb_reader *reader, mb_slice name);

/* After the last record. */
bool mb_end_objects(mb_reader *reader);

/* ---- records/units.c ------------------------------------------------------------------------- */

/* Takes in the options' unit and scale. */
bool mb_start_units(mb_reader *reader);

/* Before the first record. The format goes on delivering the file's own numbers. */
void mb_set_unit(mb_reader *reader, double metres_per_unit);

/* For a file in degrees. Returns true only if the options say that it is in another unit. */
bool mb_refuse_degrees(mb_reader *reader);

/* Declares the unit that the chosen columns have, if any. */
bool mb_take_column_units(mb_reader *reader);

/* For a format that computes its points, such as by transforms: how far the rounding of the file's
 * numbers may have moved a delivered coordinate. The largest of all calls holds. */
void mb_add_rounding(mb_reader *reader, double rounding);

static inline bool mb_converts(const mb_reader *reader)
{
    return reader->factor != 1 || reader->has_mixed_units;
}

/* From the file's coordinate k to the caller's. */
double mb_coordinate_factor(const mb_reader *reader, size_t k);

/* Applies those factors to the chunk, whose view is given. */
bool mb_convert_chunk(mb_reader *reader, const minbox_points *points);

/* After the last record. */
void mb_end_units(mb_reader *reader);

/* ---- formats/fields.c: lines of numbers that blanks separate --------------------------------- */

/* Skips blank lines and, if `comment` is not 0, cuts each line there. */
bool mb_next_filled_line(mb_input *input, char comment, mb_slice *line);

/* Each takes a word off `rest`. */
bool mb_take_count(mb_input *input, mb_slice *rest, const char *what, uint64_t *count);
bool mb_take_column(mb_reader *reader, mb_slice *rest, size_t column);

/* Into the first `count` entries of `row` and `cells`. */
bool mb_take_numbers(mb_reader *reader, mb_slice *rest, size_t count);
bool mb_take_some_numbers(mb_reader *reader, mb_slice *rest, size_t most, size_t *taken);

bool mb_skip_numbers(mb_input *input, mb_slice *rest, uint64_t count);
bool mb_expect_line_end(mb_input *input, mb_slice rest);
bool mb_expect_no_more_lines(mb_input *input, char comment);

/* ---- records/rewrite.c ----------------------------------------------------------------------- */

/* Multiplies a vector by the factor, and then moves it. A normal is only turned. */
void mb_apply_motion(const minbox_motion *motion, double factor, bool is_normal, double xyz[3]);

/* Moves a vector of the file. Returns false if it is missing or stays the same. */
bool mb_move_vector(const mb_reader *reader, double xyz[3], bool is_normal);

/* Replace a value in the copy, in the file's order. A binary one must be a float or a double. */
void mb_rewrite_word(mb_input *input, mb_slice word, double value);
bool mb_rewrite_binary(mb_input *input, const char *at, mb_binary_type type, double value);

/* Transforms a point, or a normal, in the given columns of `row`. Returns false if it is missing
 * or stays the same. */
bool mb_transform_row(mb_reader *reader, const size_t *columns, bool is_normal);

/* When rewriting, replaces the first three `cells` with their transformed values. */
void mb_rewrite_xyz(mb_reader *reader, bool is_normal);

/* ---- formats/voxels.c ------------------------------------------------------------------------ */

static inline bool mb_wants_voxels(const mb_reader *reader)
{
    const double *const sides = reader->options.voxel;
    return sides[0] != 0 || sides[1] != 0 || sides[2] != 0;
}

void mb_grain_sizes_free(mb_grain_sizes *sizes);

/* Reads the input's next bytes as an array of labels, and adds the corners of its grains. */
bool mb_read_voxels(mb_reader *reader, mb_binary_type type, const uint64_t *shape, size_t axes,
                    bool is_by_columns);

/* ---- detect.c -------------------------------------------------------------------------------- */

/* Sets the reader's format, and prepares the input for it. */
bool mb_detect_format(mb_reader *reader);

/* For recognizing a format by a file's first block. They skip blank lines and # comments. */
mb_slice mb_first_statement(mb_slice head);
mb_slice mb_first_word(mb_slice head);
bool mb_has_line_starting(mb_slice head, const char *words);

/* ---- formats/refused.c ----------------------------------------------------------------------- */

#define MB_LAZ_ADVICE                                                                              \
    "this build has no LASzip, which LAZ needs; install it, such as with 'conda install -c "       \
    "conda-forge laszip', and build minbox again, or convert the file with: laszip -i scan.laz "   \
    "-o scan.las"

/* After a table could not be made out: if it holds WKT, the error says so instead. */
void mb_blame_wkt(mb_input *input);

/* ---- read.c ---------------------------------------------------------------------------------- */

/* May files that this one refers to be opened, beside `path`? */
static inline bool mb_has_folder(const mb_reader *reader)
{
    return reader->input.owns_file;
}

/* If the input is a pipe, takes the rest of it into memory. Offsets then count from here. */
bool mb_make_seekable(mb_reader *reader);

/* In a pipe, only forwards. `what` is as for mb_fail_truncated(). */
bool mb_go_to(mb_input *input, uint64_t offset, const char *what);

/* What a public call does with a reader whose format is known. It calls mb_read_all() once. */
typedef bool (*mb_reader_job)(mb_reader *reader, void *context);

/* Checks the arguments, opens the source, finds its format, runs the job and fills the report.
 * A NULL context stands for a wrong argument that the caller has found. */
minbox_status mb_run_reader(const minbox_source *source, const minbox_read_options *options,
                            mb_reader_job job, void *context, minbox_read_report *report);

bool mb_read_all(mb_reader *reader);

/* ---- whole/file.c ---------------------------------------------------------------------------- */

/* Calls mb_read_all(). Returns NULL on failure. */
minbox_file *mb_collect_file(mb_reader *reader);

#endif
