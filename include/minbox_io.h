/* minbox_io: reads points and meshes from files, and writes meshes and pictures. Since 1.1.
 * SPDX-License-Identifier: MIT
 *
 *     minbox_source source = minbox_source_path("part.3mf");
 *     minbox_read_report report = minbox_empty_read_report();
 *     minbox_file *file;
 *     if (minbox_read_file(&source, NULL, &file, &report) < 0) { ... report.error ... }
 *     minbox_min_box(&file->points, NULL, &box, NULL);
 *     minbox_file_free(file);
 *
 * The rules of minbox.h hold, with three differences. A report is also written after an error, to
 * say why. Memory comes from malloc, and each result has its own function to release it. After
 * MINBOX_ERROR_FILE from a call without a report, errno has the cause.
 *
 * Nothing depends on the locale. Paths are as fopen() takes them, and streams must be binary. One
 * figure or output takes one call at a time. docs/formats.md describes each format.
 */
#ifndef MINBOX_IO_H
#define MINBOX_IO_H

#include <minbox.h>
#include <stdio.h>

#if defined(MINBOX_IO_BUILDING) && defined(_WIN32)
#define MINBOX_IO_API __declspec(dllexport)
#elif defined(MINBOX_IO_BUILDING) && defined(__GNUC__)
#define MINBOX_IO_API __attribute__((visibility("default")))
#else
#define MINBOX_IO_API MINBOX_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* ---- Formats --------------------------------------------------------------------------------- */

typedef enum minbox_format {
    MINBOX_FORMAT_UNKNOWN = 0,
    MINBOX_FORMAT_TEXT = 1, /* columns: XYZ, PTS, CSV and the like */
    MINBOX_FORMAT_OBJ = 2,
    MINBOX_FORMAT_STL = 3,
    MINBOX_FORMAT_PLY = 4,
    MINBOX_FORMAT_OFF = 5,
    MINBOX_FORMAT_PCD = 6,
    MINBOX_FORMAT_LAS = 7,
    MINBOX_FORMAT_NPY = 8,
    MINBOX_FORMAT_PTX = 9,
    MINBOX_FORMAT_KITTI = 10,
    MINBOX_FORMAT_3MF = 11,
    MINBOX_FORMAT_GLTF = 12, /* also GLB */
    MINBOX_FORMAT_DXF = 13,
    MINBOX_FORMAT_SCENE = 14, /* COLLADA, FBX and the others that Assimp reads */
    MINBOX_FORMAT_SVG = 15,   /* only written */
    MINBOX_FORMAT_STEP = 16   /* since 1.2 */
} minbox_format;

/* The format that the path's extension stands for, in any case. */
MINBOX_IO_API minbox_format minbox_format_of_path(const char *path);

/* Such as "stl" or "text". The text is static. */
MINBOX_IO_API const char *minbox_format_name(minbox_format format);

/* False if this build lacks a library that the format needs. Such a file is refused by name. */
MINBOX_IO_API bool minbox_can_read(minbox_format format);

/* Such as "off coff noff", separated by spaces. The text is static. It is NULL past the last
 * format, so that a loop can list them all. Since 1.2. */
MINBOX_IO_API const char *minbox_format_extensions(minbox_format format);

/* Bits of minbox_format_traits(). The first three say what such a file may hold. Since 1.2. */
enum {
    MINBOX_FORMAT_HAS_UNIT = 1 << 0,
    MINBOX_FORMAT_HAS_FACES = 1 << 1,
    MINBOX_FORMAT_HAS_OBJECTS = 1 << 2,
    MINBOX_FORMAT_IS_SCENE = 1 << 3,   /* its points may far outnumber its bytes */
    MINBOX_FORMAT_IS_DRAWING = 1 << 4, /* it may hold lines and curves: see MINBOX_READ_LINES */
    MINBOX_FORMAT_CAN_STREAM = 1 << 5, /* minbox_read_chunks() usually needs little memory */
    MINBOX_FORMAT_CAN_COPY = 1 << 6,   /* minbox_rewrite_file() can keep the format */
    MINBOX_FORMAT_CAN_WRITE = 1 << 7,  /* a mesh can be written in it */
    MINBOX_FORMAT_HAS_MODEL = 1 << 8   /* its points are only a mesh of its minbox_model */
};

MINBOX_IO_API uint32_t minbox_format_traits(minbox_format format);

/* ---- Reading --------------------------------------------------------------------------------- */

/* Where the bytes come from. Beside a stream or memory, the path is only a name whose extension
 * hints at the format; it may then be NULL, and no file is opened, not even one that the data
 * refers to. */
typedef struct minbox_source {
    size_t size; /* sizeof(minbox_source) */
    const char *path;
    FILE *stream; /* read from where it stands, and left open */
    const void *data;
    size_t length; /* of `data`, in bytes */

    /* Where to look first for the reader programs, or NULL. The library finds them from its own
     * place, so only a static one needs this, and its CMake target defines the macro. Since 1.2. */
    const char *program_folder;
} minbox_source;

#ifndef MINBOX_IO_PROGRAMS
#define MINBOX_IO_PROGRAMS NULL
#endif

static inline minbox_source minbox_source_path(const char *path)
{
    minbox_source source = {sizeof(minbox_source), path, NULL, NULL, 0, MINBOX_IO_PROGRAMS};
    return source;
}

static inline minbox_source minbox_source_stream(FILE *stream, const char *name)
{
    minbox_source source = {sizeof(minbox_source), name, stream, NULL, 0, MINBOX_IO_PROGRAMS};
    return source;
}

static inline minbox_source minbox_source_memory(const void *data, size_t length, const char *name)
{
    minbox_source source = {sizeof(minbox_source), name,   NULL,
                            data ? data : "",      length, MINBOX_IO_PROGRAMS};
    return source;
}

/* Bits of minbox_read_options.flags. Triangles, objects and lines need minbox_read_file(). */
enum {
    MINBOX_READ_TRIANGLES = 1 << 0,      /* deliver the faces, if there are any */
    MINBOX_READ_OBJECTS = 1 << 1,        /* label each point with its object, group or node */
    MINBOX_READ_EXPECT_PLANE = 1 << 2,   /* beside an x and a y, no unknown column can be z */
    MINBOX_READ_ALLOW_INFINITY = 1 << 3, /* for a table of sizes; no container takes such points */

    /* With MINBOX_READ_TRIANGLES, for a picture or its bodies: each line of a DXF drawing, and each
     * step along a curve, is a triangle whose last two corners are the same point. */
    MINBOX_READ_LINES = 1 << 4,

    /* With `voxel`: the points are those of minbox_find_grain_centers(). Since 1.2. */
    MINBOX_READ_VOXEL_CENTERS = 1 << 5,

    /* Without triangles or labels, the points of minbox_read_file() may view a large binary PLY,
     * PCD or NPY file where it lies, mapped into memory, with the file's strides. That saves most
     * of the time, but leaves two things to you. Such points are not checked: if a container's call
     * finds them not finite or too large, read again without this flag. And if the file shrinks
     * while they are in use, the system may raise SIGBUS, which your program must handle.
     * Since 1.2. */
    MINBOX_READ_IN_PLACE = 1 << 6,

    /* Only a format with a model heeds these two. Since 1.2. */
    MINBOX_READ_SOLIDS = 1 << 7, /* as MINBOX_READ_OBJECTS, but each solid is an object */
    MINBOX_READ_VOLUMES = 1 << 8 /* integrate each model's volume and area */
};

/* Start from minbox_default_read_options(), which leaves everything to the file. */
typedef struct minbox_read_options {
    size_t size;         /* sizeof(minbox_read_options); fields past it take their defaults */
    const char *format;  /* an extension without its dot, such as "stl" or "csv" */
    const char *columns; /* the coordinates: names, or numbers from 1, separated by commas */
    const char *label;   /* the column that labels each point: one name or number */
    size_t dimension;    /* coordinates per point */
    char delimiter;      /* between text columns; ' ' means any run of blanks */
    char decimal;        /* '.' or ',' in text columns */
    uint32_t flags;

    /* "mm", "cm", "m", "in" or "ft": convert from the unit that the file declares. A file that
     * declares none is taken to be in this unit, with a notice. */
    const char *unit;
    double scale; /* then multiply the coordinates by this positive number; 0 means 1 */

    /* Unless all are 0: an NPY array is a mask or label volume, and these are the sides of its
     * cells, in the order of its axes. The third is 0 for an image. The points are those of
     * minbox_find_grains(), with their labels. */
    double voxel[3];

    /* Limits on a reader program, such as Assimp's. With 0 they grow with the file's size. */
    double scene_seconds;
    uint64_t scene_bytes;

    /* Messages call a field of this struct "options.columns" and so on. To use your own words, list
     * pairs such as {"columns", "--columns", "label", "--by", NULL}. */
    const char *const *option_names;

    /* What the file's numbers are in, whatever it declares. Named as `unit` is. It is then the
     * report's `declared_unit`. Since 1.2. */
    const char *file_unit;
} minbox_read_options;

static inline minbox_read_options minbox_default_read_options(void)
{
    minbox_read_options options;
    memset(&options, 0, sizeof options);
    options.size = sizeof options;
    return options;
}

/* Start from minbox_empty_read_report(). It owns nothing. */
typedef struct minbox_read_report {
    size_t size; /* sizeof(minbox_read_report); nothing past it is written */
    minbox_format format;
    uint32_t dimension;
    uint64_t records;     /* missing ones included */
    uint64_t missing;     /* records with a NaN coordinate */
    uint64_t objects;     /* that hold something; an OBJ group that is resumed may count again */
    double declared_unit; /* the file's own unit in millimetres, or 0 if it declares none */
    const char *unit;     /* of the points, such as "mm"; static; NULL if unknown or nameless */
    char error[512];      /* such as "line 7: 'abc' is not a number", without the file's name */
    char notices[2048];   /* what was assumed or left out: lines, each ended by '\n' */

    /* For minbox_options.rounding: that of the file's own numbers, in the unit of the points. It is
     * 0 where the points are those numbers, and so show it themselves. Since 1.2. */
    double rounding;

    /* For a format with a model: how far the mesh may lie from it. Otherwise 0. Since 1.2. */
    double deviation;
} minbox_read_report;

static inline minbox_read_report minbox_empty_read_report(void)
{
    minbox_read_report report;
    memset(&report, 0, sizeof report);
    report.size = sizeof report;
    return report;
}

/* The exact surfaces of a CAD file or of one of its objects, in the unit of its points. It lasts as
 * long as its file, and serves any number of threads. Later versions may add fields. Since 1.2. */
typedef struct minbox_model {
    minbox_shape shape; /* for minbox_shape_box() and the like */
    double deviation;   /* how far its mesh may lie from it */
    double volume;      /* NaN without MINBOX_READ_VOLUMES, or if a part is not closed */
    double area;        /* NaN without MINBOX_READ_VOLUMES */
} minbox_model;

/* The points are packed, with their strides filled in: floats if the file holds binary floats that
 * need no scaling, otherwise doubles. Missing records are left out, with the triangles that use
 * them. Each coordinate is within MINBOX_MAX_COORDINATE. Later versions may add fields. */
typedef struct minbox_file {
    minbox_points points;
    const uint64_t *records; /* for each point, its record in the file; NULL if that is its index */

    size_t triangle_count;
    const uint32_t *triangles; /* three indices of points for each; NULL if there are none */

    /* With options.label, options.voxel or MINBOX_READ_OBJECTS; otherwise 0 and NULL. Each label
     * has a point and a name of its own. A vertex that objects share is repeated for each. */
    size_t label_count;
    const char *const *label_names; /* in order of first appearance */
    const uint32_t *labels;         /* for each point, an index into label_names */
    const uint64_t *cell_counts;    /* with options.voxel, for each label */

    /* With options.voxel, for each label, as in minbox_grains and in the points' unit. Since 1.2.
     */
    const double *cell_volumes;
    const double *cell_areas;

    /* NULL unless the format has a model, and the points are its x, y and z. Since 1.2. */
    const minbox_model *model;
    const minbox_model *const *label_models; /* for each label, if there are any */
} minbox_file;

/* Reads a whole file. MINBOX_ERROR_FILE comes from the system, MINBOX_ERROR_FORMAT means that the
 * contents are invalid or do not suit the options, and MINBOX_ERROR_UNSUPPORTED that they are of a
 * kind that is not read. A file without any point gives MINBOX_ERROR_EMPTY. */
MINBOX_IO_API minbox_status minbox_read_file(const minbox_source *source,
                                             const minbox_read_options *options, minbox_file **file,
                                             minbox_read_report *report);

/* NULL is allowed. */
MINBOX_IO_API void minbox_file_free(minbox_file *file);

/* True if the points view a file that has been written to since it was read, so that what was
 * computed from them is void. See MINBOX_READ_IN_PLACE. Since 1.2. */
MINBOX_IO_API bool minbox_file_has_changed(const minbox_file *file);

/* Consecutive records, valid during the call. A missing record stays in its place with a NaN, for
 * MINBOX_SKIP_NON_FINITE to drop. Later versions may add fields. */
typedef struct minbox_chunk {
    minbox_points points;
    uint64_t first_record;
    size_t missing;
    size_t label_count; /* so far */
    const char *const *label_names;
    const uint32_t *labels; /* for each record that is not missing; NULL without labels */
} minbox_chunk;

/* Any status but MINBOX_OK ends the reading, which then returns that status. */
typedef minbox_status (*minbox_chunk_sink)(void *context, const minbox_chunk *chunk);

/* Reads in memory that does not grow with the points, where the format allows. A fault late in a
 * file is found after the chunks before it were delivered. */
MINBOX_IO_API minbox_status minbox_read_chunks(const minbox_source *source,
                                               const minbox_read_options *options,
                                               minbox_chunk_sink sink, void *context,
                                               minbox_read_report *report);

/* ---- Units and cartons: since 1.2 ------------------------------------------------------------ */

/* The length in millimetres of a unit such as "mm" or "in", or 0 if there is none of that name. */
MINBOX_IO_API double minbox_unit_millimetres(const char *name);

typedef struct minbox_size {
    size_t side_count; /* from 1 to 3 */
    double sides[3];   /* positive, and perhaps infinite */
    const char *unit;  /* static; NULL if the text names none */
} minbox_size;

/* Reads a text such as "250x210x220mm", "90 mm x 6 cm" or "40,30,inf". Sides in different units are
 * converted to one of them. Any other text is MINBOX_ERROR_FORMAT. */
MINBOX_IO_API minbox_status minbox_parse_size(const char *text, minbox_size *size);

/* Later versions may add fields. */
typedef struct minbox_cartons {
    size_t count;
    const char *const *names; /* [count] */
    size_t side_count;        /* 3, or 2 for sheets */
    const double *sides;      /* [count][3], with the height last; a sheet's is infinite */
    const char *unit;         /* of all sides; static; NULL if the table names none */
    bool is_round; /* then the sides are the diameter twice and the length, perhaps infinite */
} minbox_cartons;

/* Reads a table of cartons or sheets, as docs/formats.md describes it. Of the options, only
 * `delimiter`, `decimal` and `option_names` apply. */
MINBOX_IO_API minbox_status minbox_read_cartons(const minbox_source *source,
                                                const minbox_read_options *options,
                                                minbox_cartons **cartons,
                                                minbox_read_report *report);

/* NULL is allowed. */
MINBOX_IO_API void minbox_cartons_free(minbox_cartons *cartons);

/* ---- Writing --------------------------------------------------------------------------------- */

/* A file that appears whole or not at all: it is written under a temporary name and then renamed.
 * A symbolic link is followed, and a replaced file keeps its permissions. A device or a pipe is
 * written in place, and a name such as /dev/stdout continues that stream. */
typedef struct minbox_output minbox_output;

MINBOX_IO_API minbox_status minbox_output_open(const char *path, minbox_output **output);
MINBOX_IO_API FILE *minbox_output_stream(minbox_output *output);

/* For a signal handler of yours to remove. It is NULL when writing in place. */
MINBOX_IO_API const char *minbox_output_temporary_path(const minbox_output *output);

/* Each closes and releases the output. Committing fails if any write did. NULL may be discarded. */
MINBOX_IO_API minbox_status minbox_output_commit(minbox_output *output);
MINBOX_IO_API void minbox_output_discard(minbox_output *output);

/* Takes a point p to rotation * (p - origin) + shift. Subtracting first keeps the digits that one
 * matrix would lose far from the origin. A box's `center` and `axes` take points into its frame. */
typedef struct minbox_motion {
    double origin[3];
    double rotation[3][3];
    double shift[3];
} minbox_motion;

/* Writes a file again, after its change of unit and scale and then the motion, which may be NULL.
 * A planar point has z = 0, and its z is not written.
 *
 * If `format` is the file's own, or MINBOX_FORMAT_UNKNOWN, then only points and normals change.
 * Every other byte stays, as do the encoding and the decimal mark. That serves text, OBJ, STL, PLY
 * and OFF. Any other mesh or cloud goes as through minbox_write_mesh(). After an error the stream
 * holds a part of the result. */
MINBOX_IO_API minbox_status minbox_rewrite_file(const minbox_source *source,
                                                const minbox_read_options *options,
                                                const minbox_motion *motion, minbox_format format,
                                                FILE *stream, minbox_read_report *report);

/* Writes points of 2 or 3 dimensions, and three indices of them for each triangle, as OBJ, PLY, OFF
 * or STL. All are text, and lose no digit. STL without a triangle is MINBOX_ERROR_EMPTY. */
MINBOX_IO_API minbox_status minbox_write_mesh(const minbox_points *points,
                                              const uint32_t *triangles, size_t triangle_count,
                                              minbox_format format, FILE *stream);

/* ---- Containers as meshes and pictures ------------------------------------------------------- */

/* Containers, in the plane or in space. The mesh of a round one lies just outside it. */
typedef struct minbox_figure minbox_figure;

MINBOX_IO_API minbox_status minbox_figure_create(size_t dimension, minbox_figure **figure);

/* NULL is allowed. */
MINBOX_IO_API void minbox_figure_destroy(minbox_figure *figure);

/* Each adds a container, and copies its label, which may be NULL. The first error stays with the
 * figure, and minbox_write_figure() returns it too. */
MINBOX_IO_API minbox_status minbox_figure_add_box(minbox_figure *figure, const minbox_box *box,
                                                  const char *label);
MINBOX_IO_API minbox_status minbox_figure_add_aabb(minbox_figure *figure, const minbox_aabb *aabb,
                                                   const char *label);
MINBOX_IO_API minbox_status minbox_figure_add_rect(minbox_figure *figure, const minbox_rect *rect,
                                                   const char *label);
MINBOX_IO_API minbox_status minbox_figure_add_parallelogram(
    minbox_figure *figure, const minbox_parallelogram *parallelogram, const char *label);
MINBOX_IO_API minbox_status minbox_figure_add_parallelepiped(
    minbox_figure *figure, const minbox_parallelepiped *parallelepiped, const char *label);
MINBOX_IO_API minbox_status minbox_figure_add_ball(minbox_figure *figure, const minbox_ball *ball,
                                                   const char *label);
MINBOX_IO_API minbox_status minbox_figure_add_ellipsoid(minbox_figure *figure,
                                                        const minbox_ellipsoid *ellipsoid,
                                                        const char *label);
MINBOX_IO_API minbox_status minbox_figure_add_cylinder(minbox_figure *figure,
                                                       const minbox_cylinder *cylinder,
                                                       const char *label);
MINBOX_IO_API minbox_status minbox_figure_add_capsule(minbox_figure *figure,
                                                      const minbox_capsule *capsule,
                                                      const char *label);

/* These take the points that the container was found for. Slabs that leave a side open are
 * MINBOX_ERROR_UNSUPPORTED. */
MINBOX_IO_API minbox_status minbox_figure_add_hull(minbox_figure *figure, const minbox_hull *hull,
                                                   const minbox_points *points, const char *label);
MINBOX_IO_API minbox_status minbox_figure_add_kdop(minbox_figure *figure, const minbox_kdop *kdop,
                                                   const minbox_points *points, const char *label);

/* What a picture shows beside the containers. Start from minbox_empty_picture(). Any pointer may be
 * NULL. Text is UTF-8. */
typedef struct minbox_picture {
    size_t size; /* sizeof(minbox_picture); fields past it take their defaults */
    const char *title;
    const char *caption;         /* such as "box, volume 8" */
    const char *warning;         /* such as "does not fit"; it and the containers are red */
    const char *unit;            /* follows each dimension */
    const minbox_points *points; /* the shape inside */
    const uint32_t *triangles;   /* its faces; without any, the points are drawn */
    size_t triangle_count;
    const uint32_t *labels; /* for each point, the index of its container, which gives its colour;
                               MINBOX_NO_GROUP is grey */
    double up[3];           /* all zero for z */
} minbox_picture;

static inline minbox_picture minbox_empty_picture(void)
{
    minbox_picture picture;
    memset(&picture, 0, sizeof picture);
    picture.size = sizeof picture;
    return picture;
}

/* Writes the containers as OBJ, PLY, OFF or STL, or with their dimensions and the picture, which
 * may be NULL, as SVG. No container, or for STL no face, is MINBOX_ERROR_EMPTY. */
MINBOX_IO_API minbox_status minbox_write_figure(const minbox_figure *figure,
                                                const minbox_picture *picture, minbox_format format,
                                                FILE *stream);

/* ---- Text ------------------------------------------------------------------------------------ */

#define MINBOX_NUMBER_TEXT 32 /* bytes that hold any number */

/* Writes the shortest of 15 to 17 digits that reads back as `value`, and returns the length. */
MINBOX_IO_API size_t minbox_number_text(double value, char text[MINBOX_NUMBER_TEXT]);

/* Reads the number, NaN or infinity at the start of a text, with a point as its decimal mark.
 * Returns where it ends, or NULL if none starts there. Since 1.2. */
MINBOX_IO_API const char *minbox_parse_number(const char *text, double *value);

/* Labels hold whatever bytes the file did. This takes one UTF-8 character off a text that is not at
 * its end, and returns its code point. A byte that begins none is taken alone, and gives U+FFFD. */
MINBOX_IO_API uint32_t minbox_next_character(const char **text);

#ifdef __cplusplus
}
#endif

#endif
