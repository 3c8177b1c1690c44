/* What the commands share. Each is one mb_command, which table.c lists. */
#ifndef MB_JOBS_COMMANDS_H
#define MB_JOBS_COMMANDS_H

#include "jobs/pipeline/task.h"

/* What --output writes. */
typedef struct mb_drawing {
    minbox_figure *figure;
    bool is_picture; /* and not a mesh, whose labels are the names of its objects */
    size_t count;
    char caption[128];
    char warning[64]; /* or empty */
    size_t misfits;   /* parts that are not shown to fit, */
    size_t undecided; /* and those of them that may */
} mb_drawing;

extern const mb_command mb_align_command, mb_points_command;
extern const mb_named_method mb_box_methods[];

static inline bool mb_asks_for(const mb_result *result, uint64_t options)
{
    return mb_given(result->task->request, options);
}

static inline bool mb_is_in_space(size_t dimension)
{
    return dimension == 2 || dimension == 3;
}

static inline double mb_degrees(double radians)
{
    return radians / 3.14159265358979323846 * 180;
}

/* ---- fields.c -------------------------------------------------------------------------------- */

const char *mb_refuse_beyond_space(const mb_request *request, size_t dimension);

void mb_print_box_size(mb_printer *printer, const minbox_box *box);

/* With what --up, --corners and --transforms add. */
void mb_print_box_pose(mb_printer *printer, const mb_result *result, const minbox_box *box);

/* The quaternion of a round shape's box, and what --transforms adds. */
void mb_print_frame(mb_printer *printer, const mb_result *result, const minbox_box *box);

/* For a command in any dimension, whose frame exists only in space. */
const char *mb_refuse_transforms(const mb_request *request, size_t dimension);

void mb_print_converged(mb_printer *printer, const mb_result *result);
void mb_print_lower_bound(mb_printer *printer, const mb_result *result);
void mb_print_rank(mb_printer *printer, const mb_result *result);

/* Indices of a part's points, as records of the input. A grain's points are none, so it has no such
 * field. */
void mb_print_records(mb_printer *printer, const mb_result *result, const char *key,
                      const size_t *indices, size_t count, bool is_list);

/* After each container: "box, volume 8", or for several "box x 5". */
void mb_set_caption(mb_drawing *drawing, const char *container, const char *quantity, double value);

/* ---- fit.c, which align shares --------------------------------------------------------------- */

minbox_status mb_solve_fit(mb_result *result, const minbox_options *options);
void mb_describe_fit(const mb_result *result, mb_printer *printer);

/* ---- align.c --------------------------------------------------------------------------------- */

/* Takes the part to the pose that align found. */
minbox_motion mb_motion_of(const mb_result *result);

#endif
