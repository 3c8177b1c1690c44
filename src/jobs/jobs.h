/* A user's whole job, from points or files to records. The command and the bindings are front ends
 * of this internal library, which itself sees only the public headers.
 *
 *     request/   the table of options, their values, and which of them go together
 *     commands/  the table of commands, with a file for each container
 *     pipeline/  choose the parts, drop strays, solve, and give a record for each part
 *     files/     read before the pipeline, and write after it
 *     records/   records as JSON, as CSV, or as columns of numbers
 *
 * A front end starts a request, sets its command and options, runs it and frees it. A call that
 * fails has told the front end why.
 */
#ifndef MB_JOBS_H
#define MB_JOBS_H

#include "jobs/records/records.h"
#include "jobs/request/options.h"

#define MB_COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* The command's exit status. */
typedef enum mb_exit {
    MB_EXIT_SUCCESS = 0,
    MB_EXIT_NO = 1,
    MB_EXIT_ERROR = 2,
    MB_EXIT_UNDECIDED = 3
} mb_exit;

/* ---- What a front end provides --------------------------------------------------------------- */

typedef struct mb_message {
    minbox_status status; /* MINBOX_OK for a notice */
    const char *file;     /* or NULL */
    const char *label;    /* or NULL */
    size_t part;          /* counted from 1; 0 if the message is about no one part */
    const char *text;
} mb_message;

typedef enum mb_stage {
    MB_STAGE_READING,   /* the amount is the number of points so far */
    MB_STAGE_SEARCHING, /* the amount runs from 0 to 1 */
    MB_STAGE_DONE       /* records or messages follow */
} mb_stage;

typedef struct mb_front_end {
    /* How messages spell an option: NULL for `--split bodies`, or "=" for `split="bodies"`. */
    const char *assignment;
    void (*message)(struct mb_front_end *self, const mb_message *message);

    /* Returns false to cancel. May be NULL. */
    bool (*progress)(struct mb_front_end *self, mb_stage stage, double amount);

    /* Names the temporary file that is being written, and then NULL. May be NULL. */
    void (*writing)(const char *path);

    /* Names a file that may be mapped into memory from here on. The front end must then handle the
     * SIGBUS that comes if the file shrinks. If it is NULL, files are copied. */
    void (*mapping)(const char *path);

    /* Stands for the file system, where there is none. Its streams go to fclose(). May be NULL. */
    FILE *(*open)(const char *path, bool is_output);
} mb_front_end;

/* ---- Commands -------------------------------------------------------------------------------- */

struct mb_request;
struct mb_result;
struct mb_drawing;

typedef struct mb_named_method {
    const char *name; /* NULL ends a list */
    const char *summary;
    minbox_method value;
    bool needs_inner_points; /* so streaming, which drops them, would change its result */
} mb_named_method;

/* A library call, with how to describe and draw its result. */
typedef struct mb_command {
    const char *name;
    const char *operands; /* NULL stands for FILE... */
    const char *summary;  /* NULL if only the bindings have it */
    const char *description;
    const char *example;
    const char *summary_keys; /* what --table shows, separated by blanks */
    uint64_t options;
    const char *objectives; /* as "volume|area", the default first */
    const mb_named_method *methods;
    bool takes_shapes; /* it encloses the exact surfaces of a CAD file, and not only their mesh */
    bool needs_cartons;
    bool uses_faces; /* where there are any */

    /* Makes the library calls and nothing else, since it is timed. */
    minbox_status (*solve)(struct mb_result *result, const minbox_options *options);
    void (*describe)(const struct mb_result *result, mb_printer *printer);

    /* The rest may be NULL. */

    /* Returns NULL, or why the command cannot take points of this dimension. */
    const char *(*refuse)(const struct mb_request *request, size_t dimension);

    /* Sets every result's status, or returns false to have them solved one by one. */
    bool (*solve_batch)(struct mb_result *results, size_t count, const minbox_options *options);

    void (*draw)(const struct mb_result *result, struct mb_drawing *drawing);
} mb_command;

/* In the order of the help, and ended by NULL. */
extern const mb_command *const mb_commands[];

/* NULL if there is none of that name. */
const mb_command *mb_find_command(const char *name);

/* ---- Requests -------------------------------------------------------------------------------- */

typedef struct mb_request {
    mb_front_end *front_end;
    const mb_command *command;

    uint64_t given;                     /* a set of options */
    const char *texts[MB_OPTION_COUNT]; /* their values as typed; NULL if there is none */
    double values[MB_OPTION_COUNT];     /* of a number, or the place of a word among its choices */
    const char *units[MB_OPTION_COUNT]; /* of a length that names one */
    double up[3];
    double reference[4];
    double voxel[3];
    double size[3];
    mb_buffer directions; /* of doubles, a row for each --direction */
    size_t direction_dimension;

    minbox_cartons cartons; /* of --size, of --cartons, or of mb_set_cartons() */
    minbox_cartons *cartons_read;
    const mb_named_method *method; /* NULL leaves it to the library */
    bool has_said_no_unit;
} mb_request;

/* Is any option of the set given? */
static inline bool mb_given(const mb_request *request, uint64_t options)
{
    return (request->given & options) != 0;
}

/* `text` is NULL for an option without a value, and must otherwise outlive the request. */
bool mb_set_option(mb_request *request, mb_option option, const char *text);

/* Stands for --cartons, with a table that outlives the request. */
void mb_set_cartons(mb_request *request, const minbox_cartons *cartons);

/* Reads the table that --cartons names, if any. mb_run_files() does that itself. */
bool mb_read_cartons(mb_request *request);

void mb_request_free(mb_request *request);

/* ---- Running a request ----------------------------------------------------------------------- */

/* "-" is standard input. One bad file does not stop the others. Returns the gravest status. */
mb_exit mb_run_files(mb_request *request, const char *const *files, size_t count,
                     mb_printer *printer);

/* The same for points in memory, with any strides, and with their triangles, records and labels.
 * The labels need no names. One that has no finite point gets a record without a container. */
mb_exit mb_run_points(mb_request *request, const minbox_file *input, mb_printer *printer);

/* Reads with the request's options and these flags, and passes the notices on. Returns NULL on
 * failure. */
minbox_file *mb_read_input(mb_request *request, const minbox_source *source, uint32_t flags,
                           minbox_read_report *report);

/* Coordinate k of a point. The view's strides must be filled in. */
static inline double mb_coordinate(const minbox_points *points, size_t index, size_t k)
{
    const char *bytes = (const char *)points->data +
                        (ptrdiff_t)(index * points->point_stride + k * points->coordinate_stride);
    float narrow = 0;
    double wide = 0;
    if (points->scalar == MINBOX_F32) {
        memcpy(&narrow, bytes, sizeof narrow);
        return narrow;
    }
    memcpy(&wide, bytes, sizeof wide);
    return wide;
}

#if defined(__MINGW32__)
#define MB_FORMATTED(index) __attribute__((format(__MINGW_PRINTF_FORMAT, index, (index) + 1)))
#elif defined(__GNUC__)
#define MB_FORMATTED(index) __attribute__((format(printf, index, (index) + 1)))
#else
#define MB_FORMATTED(index)
#endif

/* Sends an error to the front end, and returns false. `file` may be NULL. Options are written as on
 * the command line, and reach the front end in its own spelling. */
bool mb_error(const mb_request *request, const char *file, const char *format, ...) MB_FORMATTED(3);

/* Seconds on a steady clock, from an arbitrary start. */
double mb_now(void);

#endif
