/* The files that results are written to. Each appears whole or not at all. */
#include "files.h"

#include <errno.h>
#include <stdlib.h>

/* Returns NULL, or why it failed. */
typedef const char *(*writer)(mb_file_task *input, const mb_result *result, FILE *stream);

/* Call it before errno can change. */
static const char *failure_of(minbox_status status)
{
    return status >= 0                   ? NULL
           : status == MINBOX_ERROR_FILE ? strerror(errno)
                                         : minbox_status_text(status);
}

static void announce(const mb_request *request, const char *temporary_path)
{
    if (request->front_end->writing != NULL) {
        request->front_end->writing(temporary_path);
    }
}

static const char *write_through_front_end(mb_file_task *input, const mb_result *result,
                                           const char *path, writer write)
{
    FILE *stream = input->task.request->front_end->open(path, true);
    if (stream == NULL) {
        return strerror(errno);
    }
    const char *failure = write(input, result, stream);
    return fclose(stream) != 0 && failure == NULL ? strerror(errno) : failure;
}

static const char *write_to_disk(mb_file_task *input, const mb_result *result, const char *path,
                                 writer write)
{
    const mb_request *request = input->task.request;
    minbox_output *output = NULL;
    const char *failure = failure_of(minbox_output_open(path, &output));
    if (failure == NULL) {
        announce(request, minbox_output_temporary_path(output));
        failure = write(input, result, minbox_output_stream(output));
        if (failure == NULL) {
            failure = failure_of(minbox_output_commit(output));
        } else {
            minbox_output_discard(output);
        }
        announce(request, NULL);
    }
    return failure;
}

static bool write_file(mb_file_task *input, const mb_result *result, const char *path, writer write)
{
    const mb_request *request = input->task.request;
    const char *failure = request->front_end->open != NULL
                              ? write_through_front_end(input, result, path, write)
                              : write_to_disk(input, result, path, write);
    return failure == NULL || mb_error(request, path, "cannot write: %s", failure);
}

/* ---- Results --------------------------------------------------------------------------------- */

static const char *write_whole_file(mb_file_task *input, const mb_result *result, FILE *stream)
{
    const minbox_motion motion = mb_motion_of(result);
    const minbox_source source = mb_source_of(input->task.name, input->spool);
    return minbox_rewrite_file(&source, &input->reading, &motion, mb_aligned_format(input), stream,
                               &input->report) < 0
               ? input->report.error
               : NULL;
}

static const char *write_part(mb_file_task *input, const mb_result *result, FILE *stream)
{
    const mb_part *part = &result->part;
    const minbox_motion motion = mb_motion_of(result);
    const size_t dimension = part->points.dimension;
    double *moved = calloc(part->points.count, dimension * sizeof *moved);
    if (moved == NULL) {
        return failure_of(MINBOX_ERROR_MEMORY);
    }
    for (size_t i = 0; i < part->points.count * dimension; ++i) {
        const double *axis = motion.rotation[i % dimension];
        for (size_t k = 0; k < dimension; ++k) {
            moved[i] +=
                axis[k] * (mb_coordinate(&part->points, i / dimension, k) - motion.origin[k]);
        }
        moved[i] += motion.shift[i % dimension];
    }
    minbox_points view = minbox_points_f64(moved, part->points.count);
    view.dimension = part->points.dimension;
    const minbox_status status = minbox_write_mesh(&view, part->triangles, part->triangle_count,
                                                   mb_aligned_format(input), stream);
    const char *failure =
        status == MINBOX_ERROR_EMPTY ? "the part has no faces for STL to hold" : failure_of(status);
    free(moved);
    return failure;
}

static bool write_aligned(mb_file_task *input, mb_result *result)
{
    mb_flush_printer(input->task.printer); /* OUT may be the same stream */
    return mb_choose_destination(input, result) &&
           write_file(input, result, result->output,
                      mb_has_labels(&input->task) ? write_part : write_whole_file) &&
           mb_keep_file(input->run, result->output);
}

static const char *write_certificate(mb_file_task *input, const mb_result *result, FILE *stream)
{
    (void)input;
    const minbox_certificate *certificate = result->allocated;
    const size_t written = fwrite(certificate->text, 1, certificate->length, stream);
    return failure_of(written == certificate->length ? MINBOX_OK : MINBOX_ERROR_FILE);
}

/* ---- The drawing ----------------------------------------------------------------------------- */

/* A drawing on a sheet is pictured from above, as a planar file is. */
static minbox_points points_to_draw(const mb_task *task)
{
    const mb_request *request = task->request;
    minbox_points points = task->input.points;
    if (task->keeps_only_xy ||
        (mb_output_format(request) == MINBOX_FORMAT_SVG && mb_has_sheets(request) &&
         task->up[0] == 0 && task->up[1] == 0 && mb_have_one_height(&points))) {
        points.dimension = 2;
    }
    return points;
}

static bool draw(mb_file_task *input, const mb_result *result)
{
    const mb_task *task = &input->task;
    mb_drawing *drawing = &input->drawing;
    if (drawing->figure == NULL &&
        !mb_task_succeeded(
            task, minbox_figure_create(points_to_draw(task).dimension, &drawing->figure))) {
        return false;
    }
    drawing->is_picture = mb_output_format(task->request) == MINBOX_FORMAT_SVG;
    task->request->command->draw(result, drawing);
    return true;
}

static const char *write_drawing(mb_file_task *input, const mb_result *none, FILE *stream)
{
    (void)none;
    const mb_task *task = &input->task;
    const mb_drawing *drawing = &input->drawing;
    const minbox_points points = points_to_draw(task);
    minbox_picture picture = minbox_empty_picture();
    picture.title = mb_base_name(task->name);
    picture.caption = drawing->caption;
    picture.warning = drawing->warning[0] != '\0' ? drawing->warning : NULL;
    picture.unit = task->unit;
    picture.points = &points;
    picture.triangles = task->input.triangles;
    picture.triangle_count = task->input.triangle_count;
    /* --all draws more than one container for a part. */
    picture.labels = drawing->count == task->parts.count ? task->parts.part_of : NULL;
    memcpy(picture.up, task->up, sizeof picture.up);
    const minbox_status status =
        minbox_write_figure(drawing->figure, &picture, mb_output_format(task->request), stream);
    if (status == MINBOX_ERROR_UNSUPPORTED) {
        return "the slabs do not close; add a --direction across them";
    }
    return status == MINBOX_ERROR_EMPTY
               ? "a point or a line has no face for STL to hold; use OBJ or PLY"
               : failure_of(status);
}

bool mb_write_drawing(mb_file_task *input)
{
    return write_file(input, NULL, input->task.request->texts[MB_OPTION_OUTPUT], write_drawing);
}

bool mb_write_result(mb_task *task, mb_result *result)
{
    mb_file_task *input = (mb_file_task *)task;
    const mb_request *request = task->request;
    const char *certificate = request->texts[MB_OPTION_CERTIFICATE];
    if (request->command == &mb_align_command) {
        return result->verdict != MB_EXIT_SUCCESS || write_aligned(input, result);
    }
    return (certificate == NULL || write_file(input, result, certificate, write_certificate)) &&
           (!mb_given(request, MB_WITH(OUTPUT)) || draw(input, result));
}
