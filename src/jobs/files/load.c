/* Loading a file, whole or streamed, and telling what was found in it. */
#include "files.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>

static const int64_t bytes_worth_streaming = 1000000000;

/* Does the result depend on the faces, or on a drawing's lines? */
static bool follows_faces(const mb_request *request)
{
    return mb_given(request, MB_WITH(DROP_STRAYS) | MB_WITH(REST)) ||
           mb_splits(request, MB_SPLIT_BODIES) || mb_splits(request, MB_SPLIT_CLUSTERS) ||
           (request->command == &mb_align_command && mb_given(request, MB_WITH(SPLIT)));
}

static uint32_t flags_for_faces(const mb_request *request)
{
    return follows_faces(request) || request->command->uses_faces ||
                   mb_output_format(request) == MINBOX_FORMAT_SVG
               ? MINBOX_READ_TRIANGLES | MINBOX_READ_LINES
               : 0;
}

/* Points in place are not checked, so the first to look at them must be the command's library call.
 */
static bool may_leave_in_place(const mb_file_task *input)
{
    const mb_request *request = input->task.request;
    return request->front_end->mapping != NULL && !input->task.needs_checked_points &&
           !mb_given(request, MB_PARTING_OPTIONS) &&
           !(input->reading.flags & MINBOX_READ_EXPECT_PLANE);
}

static minbox_status read_with(mb_file_task *input, uint32_t flags)
{
    mb_task *task = &input->task;
    const minbox_source source = mb_source_of(task->name, input->spool);
    minbox_read_options reading = input->reading;
    reading.flags |= flags | (mb_splits(task->request, MB_SPLIT_BODIES) ? MINBOX_READ_SOLIDS : 0U) |
                     (task->request->command->uses_faces ? MINBOX_READ_VOLUMES : 0U);
    task->is_unchecked = flags == 0 && may_leave_in_place(input);
    if (task->is_unchecked) {
        task->request->front_end->mapping(task->name);
        reading.flags |= MINBOX_READ_IN_PLACE;
    }
    /* Seen from above, bodies may touch that are apart in space. */
    const bool finds_bodies_first =
        reading.dimension == 2 && !reading.columns && mb_splits(task->request, MB_SPLIT_BODIES);
    reading.dimension = finds_bodies_first ? 0 : reading.dimension;
    const minbox_status status = minbox_read_file(&source, &reading, &input->file, &input->report);
    if (status >= 0) {
        task->input = *input->file;
        task->file = input->file;
        task->keeps_only_xy = finds_bodies_first && task->input.points.dimension == 3;
    }
    return status;
}

/* Of some files only the points can be read right, which is enough for a picture, and leaves a
 * part's own volume unknown. */
static minbox_status read_whole(mb_file_task *input)
{
    const mb_request *request = input->task.request;
    const uint32_t flags = flags_for_faces(request);
    const minbox_status status = read_with(input, flags);
    const bool may_do_without =
        flags != 0 && !follows_faces(request) &&
        (input->spool != NULL || mb_regular_file_size(input->task.name) >= 0);
    return status == MINBOX_ERROR_UNSUPPORTED && may_do_without ? read_with(input, 0) : status;
}

/* A scene's size says nothing of its points, since it may repeat its objects. */
static bool should_stream(const mb_request *request, const char *path)
{
    const bool is_possible =
        !mb_format_has(minbox_format_of_path(path), MINBOX_FORMAT_HAS_MODEL) &&
        !mb_given(request, MB_WITH(NO_STREAM) | MB_PARTING_OPTIONS | MB_WITH(REST)) &&
        !(request->method != NULL && request->method->needs_inner_points) &&
        !(request->command->uses_faces &&
          mb_format_has(minbox_format_of_path(path), MINBOX_FORMAT_HAS_FACES));
    const int64_t size = mb_regular_file_size(path);
    const bool may_be_large =
        size > bytes_worth_streaming ||
        (size >= 0 && mb_format_has(minbox_format_of_path(path), MINBOX_FORMAT_IS_SCENE));
    return mb_given(request, MB_WITH(STREAM)) || (is_possible && may_be_large);
}

static minbox_status read_outer_points_if_possible(mb_file_task *input)
{
    const mb_request *request = input->task.request;
    const minbox_status status = mb_read_outer_points(input);
    const bool is_small_enough_to_draw =
        status >= 0 && flags_for_faces(request) != 0 &&
        mb_format_has(input->report.format, MINBOX_FORMAT_IS_SCENE) &&
        input->report.records <= (uint64_t)bytes_worth_streaming / (3 * sizeof(double));
    return !mb_given(request, MB_WITH(STREAM)) &&
                   (status == MINBOX_ERROR_DIMENSION || is_small_enough_to_draw ||
                    (status >= 0 && mb_format_has(input->report.format, MINBOX_FORMAT_HAS_MODEL)))
               ? read_whole(input)
               : status;
}

static bool read_points(mb_file_task *input)
{
    mb_task *task = &input->task;
    mb_unload_file(input);
    const minbox_status status = should_stream(task->request, task->name)
                                     ? read_outer_points_if_possible(input)
                                     : read_whole(input);
    return !task->has_stopped &&
           mb_succeeded(task->request, task->name, status, input->report.error);
}

/* Mesh files hold no unit, and slicers take them for millimetres. A container in another format
 * than STL stays in the unit of the results, to be viewed beside its points. */
static bool would_lose_unit(const mb_file_task *input)
{
    const mb_request *request = input->task.request;
    const double unit = input->report.declared_unit;
    return unit != 0 && unit != 1 && !mb_given(request, MB_WITH(UNIT)) &&
           (request->command == &mb_align_command
                ? mb_format_has(mb_aligned_format(input), MINBOX_FORMAT_CAN_WRITE)
                : mb_output_format(request) == MINBOX_FORMAT_STL);
}

static bool read_again_in_millimetres(mb_file_task *input)
{
    const mb_task *task = &input->task;
    if (!mb_format_has(input->report.format, MINBOX_FORMAT_HAS_FACES)) {
        return mb_error(
            task->request, task->name,
            "its unit, %s, would be lost in the file that is written; --unit says which "
            "to write it in",
            input->report.unit != NULL ? input->report.unit : "which is not mm");
    }
    input->reading.unit = "mm";
    mb_inform(task->request, task->name,
              "converted to millimetres, since the file that is written holds no unit");
    return read_points(input);
}

static void tell_of_missing(const mb_file_task *input)
{
    const minbox_read_report *report = &input->report;
    if (report->missing > 0) {
        mb_inform(input->task.request, input->task.name,
                  "dropped %" PRIu64 " of %" PRIu64 " points as missing", report->missing,
                  report->records);
    }
}

void mb_tell_of_reading(const mb_file_task *input)
{
    mb_request *request = input->task.request;
    const minbox_read_report *report = &input->report;
    const char *name = input->task.name;
    mb_pass_notices(request, name, report);
    tell_of_missing(input);
    if (report->objects > 1 && !mb_given(request, MB_LABELLING_OPTIONS) &&
        request->command != &mb_points_command) {
        mb_inform(request, name,
                  "its %" PRIu64
                  " objects are taken as one; --split objects gives a result for each",
                  report->objects);
    }
    if (mb_splits(request, MB_SPLIT_OBJECTS) && report->objects <= 1) {
        mb_inform(
            request, name,
            "it is all one object; --split bodies separates the pieces of a mesh, and --split "
            "clusters those of a cloud");
    }
    if (mb_given(request, MB_WITH(VOXEL)) && input->task.input.label_count == 1) {
        mb_inform(request, name,
                  "it has one label, so all its cells are one grain; to measure the pieces of a "
                  "mask, label them first, as scipy.ndimage.label does");
    }
}

static bool take_units(mb_file_task *input)
{
    mb_task *task = &input->task;
    const double declared = input->report.declared_unit;
    const char *wanted = input->reading.unit;
    task->unit = input->report.unit;
    task->unit_millimetres = wanted != NULL ? minbox_unit_millimetres(wanted) : declared;
    task->factor = (declared != 0 ? declared / task->unit_millimetres : 1) *
                   (input->reading.scale != 0 ? input->reading.scale : 1);
    return mb_convert_lengths(task, mb_given(task->request, MB_WITH(UNIT)) ? task->unit_millimetres
                                                                           : declared);
}

bool mb_open_input(mb_file_task *input)
{
    const mb_request *request = input->task.request;
    const char *name = input->task.name;
    const bool may_read_twice =
        request->command == &mb_align_command || mb_output_format(request) == MINBOX_FORMAT_STL;
    if (request->front_end->open != NULL) {
        input->spool = request->front_end->open(name, false);
    } else if (may_read_twice && mb_regular_file_size(name) < 0) {
        input->spool = mb_spool(name);
    } else {
        return true;
    }
    return input->spool != NULL || mb_error(request, name, "cannot read: %s", strerror(errno));
}

bool mb_load_file(mb_file_task *input)
{
    mb_task *task = &input->task;
    const mb_request *request = task->request;
    const mb_command *command = request->command;
    if (mb_has_sheets(request) || (command->refuse && command->refuse(request, 3))) {
        input->reading.flags |= MINBOX_READ_EXPECT_PLANE;
    }
    if (!read_points(input) || (would_lose_unit(input) && !read_again_in_millimetres(input))) {
        return false;
    }
    mb_tell_of_reading(input);
    task->point_count = input->report.records - input->report.missing;
    task->is_drawing = mb_format_has(input->report.format, MINBOX_FORMAT_IS_DRAWING);
    task->rounding = input->report.rounding;
    task->is_mesh_of_model = mb_format_has(input->report.format, MINBOX_FORMAT_HAS_MODEL);
    task->deviation = input->report.deviation;
    task->writes_mesh =
        command == &mb_align_command || mb_output_format(request) == MINBOX_FORMAT_SVG;
    return take_units(input);
}

bool mb_load_checked_points(mb_file_task *input)
{
    if (!read_points(input)) {
        return false;
    }
    tell_of_missing(input);
    input->task.point_count = input->report.records - input->report.missing;
    return true;
}

void mb_unload_file(mb_file_task *input)
{
    minbox_accumulator_destroy(input->accumulator);
    minbox_file_free(input->file);
    free(input->block);
    input->accumulator = NULL;
    input->file = NULL;
    input->task.file = NULL;
    input->block = NULL;
    input->report = minbox_empty_read_report();
}
