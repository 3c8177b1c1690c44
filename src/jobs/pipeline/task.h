/* One input under a request, its parts, and their results. */
#ifndef MB_JOBS_TASK_H
#define MB_JOBS_TASK_H

#include "jobs/request/request.h"

#include <float.h>
#include <math.h>

/* The points that get one result. */
typedef struct mb_part {
    minbox_points points;
    const uint32_t *triangles;
    size_t triangle_count;
    const uint64_t *records; /* each point's record in the input; NULL if they are consecutive */
    uint64_t first_record;   /* where they are */
    size_t index;            /* among the task's parts */
} mb_part;

/* Which part each point belongs to, and the points in the order of their parts. */
typedef struct mb_parts {
    size_t count;
    uint32_t *part_of; /* MINBOX_NO_GROUP for a point that is left out; NULL if all are one part */
    uint64_t *strays;  /* for each label of the input, or one count if it has none */

    size_t *starts;          /* [count + 1] */
    size_t *triangle_starts; /* [count + 1] */
    uint32_t *triangles;

    /* These are NULL if the input is already in order, and lacks no point. */
    char *coordinates;
    uint32_t *origins; /* each point's index in the input */
    uint64_t *records;
} mb_parts;

struct mb_result;

typedef struct mb_task {
    mb_request *request;
    mb_printer *printer;
    const char *name; /* of the file; NULL for points in memory */
    minbox_file input;
    const minbox_file *file;   /* that `input` was copied from, or NULL */
    bool is_unchecked;         /* the points may lie in their file, with missing ones among them */
    bool needs_checked_points; /* they did, so the task has ended without a message */
    uint64_t point_count;      /* which is more than the input holds, if it was streamed */
    bool is_drawing;           /* so its triangles are mostly lines */
    bool keeps_only_xy;        /* once the parts are found */
    bool is_mesh_of_model;     /* the points stand for the exact surfaces of a CAD file */
    bool writes_mesh;          /* into a picture or a moved copy */
    double deviation;          /* of that mesh from the surfaces */
    double rounding;
    double seconds; /* spent before the search */

    const char *unit;        /* of the points, or NULL */
    double unit_millimetres; /* 0 if it is unknown */
    double factor; /* by which --unit and --scale have multiplied the file's coordinates */

    /* The lengths of the request, in that unit. */
    double (*sides)[3];
    double (*tubes)[2]; /* the same as diameters and lengths, for round stock */
    double clearance;
    double pad;
    double gap; /* 0 leaves it to the library */

    double up[3];        /* of --up or --floor; otherwise zero */
    double floor_offset; /* up . p on the floor */
    mb_parts parts;

    /* Writes what a result asks for, before it is printed. Returns false after a message. It may be
     * NULL. */
    bool (*write)(struct mb_task *task, struct mb_result *result);
    bool has_stopped; /* cancelled, or its printer has failed */
} mb_task;

typedef struct mb_result {
    const mb_task *task;
    mb_part part;
    uint64_t point_count;
    double *extended; /* holds the part's points once they reach the floor */
    char number[24];  /* the label of a body or a cluster */

    const minbox_model *model; /* the part's exact surfaces, or NULL */
    const minbox_shape
        *exact;       /* their shape, if the command is to enclose it in place of the points */
    double deviation; /* of the part's mesh */

    minbox_status status;
    const char *refusal; /* why it is an error, where the command knows better than the status */
    minbox_report report;
    mb_exit verdict;
    double seconds;
    const char *output; /* the file that align wrote, or NULL */

    /* A command keeps a container of fixed size at `shape`, which points to the storage. */
    void *shape;
    void *allocated; /* goes to minbox_free() */
    union {
        unsigned char bytes[256];
        double alignment;
    } storage;
} mb_result;

/* ---- In the order of their use. A call that returns false has said why. ---------------------- */

/* units.c: converts the request's lengths. A bare number is in the unit `bare`, given in
 * millimetres, or 0 if that is unknown. */
bool mb_convert_lengths(mb_task *task, double bare);

/* parts.c: labels, strays, bodies and clusters. */
bool mb_find_parts(mb_task *task);

/* Why minbox_find_bodies() failed, or NULL if the status says it all. */
const char *mb_explain_bodies(minbox_status status);

/* floor.c: keeps the points that stand on the floor, and later lets each part reach down to it. */
bool mb_drop_floor(mb_task *task);
minbox_status mb_extend_to_floor(mb_result *result);

/* strays.c */
bool mb_drop_strays(mb_task *task);

/* sort.c: puts each part's points side by side. */
bool mb_sort_parts(mb_task *task);
mb_part mb_part_at(const mb_task *task, size_t index);
void mb_parts_free(mb_parts *parts);

/* The index in the input of a part's point. */
size_t mb_origin_of(const mb_task *task, const mb_part *part, size_t point);

/* exact.c: fills in a result's model, its shape and its deviation. */
void mb_attach_model(mb_result *result);

/* run.c: finds the parts, and gives a record for each. */
mb_exit mb_run_task(mb_task *task);
void mb_task_free(mb_task *task);

/* explain.c: tells of a failure, or of a result that may not be the best. */
void mb_explain_status(const mb_result *result);

/* ---- What those share ------------------------------------------------------------------------ */

/* For a library call that prepares the points: only threads and skipping apply. */
static inline minbox_options mb_plain_options(const mb_request *request)
{
    return mb_library_options(request, MB_WITH(THREADS) | MB_WITH(SKIP_NON_FINITE));
}

static inline bool mb_task_succeeded(const mb_task *task, minbox_status status)
{
    return mb_succeeded(task->request, task->name, status, NULL) && status >= 0;
}

static inline bool mb_has_labels(const mb_task *task)
{
    return task->input.labels != NULL || mb_given(task->request, MB_WITH(SPLIT));
}

/* NULL if the part has none, or has only a number that the front end knows the name of. */
static inline const char *mb_label_of(const mb_result *result)
{
    const minbox_file *input = &result->task->input;
    return input->label_names != NULL  ? input->label_names[result->part.index]
           : result->number[0] != '\0' ? result->number
                                       : NULL;
}

/* Returns false if the front end cancels. */
static inline bool mb_report_progress(const mb_request *request, mb_stage stage, double amount)
{
    mb_front_end *front_end = request->front_end;
    return front_end->progress == NULL || front_end->progress(front_end, stage, amount);
}

static inline mb_exit mb_graver(mb_exit a, mb_exit b)
{
    return a == MB_EXIT_ERROR || b == MB_EXIT_ERROR ? MB_EXIT_ERROR : a > b ? a : b;
}

/* Are the points planar, or do they all have the same z? Those that are not finite do not count. */
bool mb_have_one_height(const minbox_points *points);

/* MinGW's isfinite() warns of a conversion. */
static inline bool mb_is_finite(double number)
{
    return fabs(number) <= DBL_MAX;
}

#endif
