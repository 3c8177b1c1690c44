/* Loading a file, whole or streamed, and telling what was found in it. */
#include "run/run.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>

static const int64_t bytes_worth_streaming = 1000000000;

minbox_options mb_plain_options(const mb_settings *settings)
{
    minbox_options options = minbox_default_options();
    options.threads = settings->library.threads;
    return options;
}

static bool draws_picture(const mb_settings *settings)
{
    const char *output = settings->texts[MB_OPTION_OUTPUT];
    return output != NULL && minbox_format_of_path(output) == MINBOX_FORMAT_SVG;
}

/* Does the result depend on the faces? */
static bool follows_faces(const mb_settings *settings)
{
    return mb_given(settings, MB_WITH(REST) | MB_WITH(DROP_STRAYS)) ||
           settings->split == MB_SPLIT_BODIES;
}

static bool needs_triangles(const mb_settings *settings)
{
    const bool writes_parts = settings->command->rewrites_input && settings->split != MB_SPLIT_NONE;
    return follows_faces(settings) || writes_parts || settings->split == MB_SPLIT_CLUSTERS ||
           draws_picture(settings);
}

static bool read_whole(mb_loaded_file *input, minbox_read_options reading)
{
    mb_problem *whole = &input->whole;
    const minbox_source source = mb_source_of(whole->heading.file, whole->spool);
    reading.flags |= needs_triangles(whole->settings) ? MINBOX_READ_TRIANGLES : 0;
    /* Lines come as triangles, and a picture must not change the result. */
    reading.flags |=
        draws_picture(whole->settings) && !follows_faces(whole->settings) ? MINBOX_READ_LINES : 0;
    reading.flags |= whole->settings->split == MB_SPLIT_OBJECTS ? MINBOX_READ_OBJECTS : 0;
    if (minbox_read_file(&source, &reading, &input->file, &input->report) < 0) {
        return false;
    }
    whole->points = input->file->points;
    whole->records = input->file->records;
    whole->triangles = input->file->triangles;
    whole->triangle_count = input->file->triangle_count;
    return true;
}

/* A scene's size says nothing of its points, since it may repeat its objects. */
static bool should_stream(const mb_settings *settings, const char *path)
{
    const bool is_possible =
        !mb_given(settings, MB_WITH(NO_STREAM) | MB_PARTING_OPTIONS | MB_WITH(REST)) &&
        !(settings->method != NULL && settings->method->needs_inner_points);
    const int64_t size = mb_regular_file_size(path);
    const bool may_be_large = size > bytes_worth_streaming ||
                              (size >= 0 && mb_is_scene_format(minbox_format_of_path(path)));
    return mb_given(settings, MB_WITH(STREAM)) || (is_possible && may_be_large);
}

static bool read_points(mb_loaded_file *input, minbox_read_options reading)
{
    const mb_settings *settings = input->whole.settings;
    if (!should_stream(settings, input->whole.heading.file)) {
        return read_whole(input, reading);
    }
    const minbox_status status = mb_read_outer_points(input, &reading);
    const bool is_small_enough_to_draw =
        status >= 0 && needs_triangles(settings) && mb_is_scene_format(input->report.format) &&
        input->report.records <= (uint64_t)bytes_worth_streaming / (3 * sizeof(double));
    if (!mb_given(settings, MB_WITH(STREAM)) &&
        (status == MINBOX_ERROR_DIMENSION || is_small_enough_to_draw)) {
        return read_whole(input, reading);
    }
    return status >= 0;
}

void mb_give_notices(const char *path, const minbox_read_report *report)
{
    for (const char *line = report->notices; *line != '\0';) {
        const size_t length = strcspn(line, "\n");
        mb_message(path, NULL, "notice: %.*s", (int)length, line);
        line += length + (line[length] == '\n');
    }
    if (report->missing > 0) {
        mb_message(path, NULL, "notice: dropped %" PRIu64 " of %" PRIu64 " points as missing (NaN)",
                   report->missing, report->records);
    }
}

/* What the file says of itself, where the options suggest that the user does not know it. */
static void give_hints(const mb_loaded_file *input)
{
    const mb_settings *settings = input->whole.settings;
    const minbox_read_report *report = &input->report;
    const char *path = input->whole.heading.file;
    if (report->objects > 1 && !mb_given(settings, MB_LABELLING_OPTIONS) &&
        (settings->command->options & MB_WITH(SPLIT)) != 0) {
        mb_message(path, NULL,
                   "notice: its %" PRIu64 " objects are taken as one; --split objects parts them",
                   report->objects);
    }
    if (settings->split == MB_SPLIT_OBJECTS && report->objects <= 1) {
        mb_message(path, NULL,
                   "notice: it is all one object; --split bodies parts a mesh, "
                   "and --split clusters a cloud");
    }
    if (mb_given(settings, MB_WITH(VOXEL)) && input->file->label_count == 1) {
        mb_message(path, NULL,
                   "notice: it has one label, so all its cells are one grain, also those that lie "
                   "apart; label a mask first, as scipy.ndimage.label does");
    }
    /* Sizes, and the STL files that align writes, are most often meant in millimetres. */
    const bool assumes_unit =
        mb_given(settings, MB_WITH(SIZE) | MB_WITH(CARTONS)) || settings->command->rewrites_input;
    if (assumes_unit && report->declared_unit != 0 && report->declared_unit != 1 &&
        !mb_given(settings, MB_WITH(UNIT) | MB_WITH(SCALE))) {
        mb_message(path, NULL,
                   "notice: all lengths are taken in the file's unit, %s; --unit mm converts it",
                   report->unit != NULL ? report->unit : "which is not mm");
    }
}

static bool accepts_dimension(const mb_problem *problem)
{
    const mb_settings *settings = problem->settings;
    const unsigned dimension = problem->points.dimension;
    const char *refusal =
        settings->command->refuse ? settings->command->refuse(settings, dimension) : NULL;
    if (refusal == NULL && dimension != 2 && dimension != 3) {
        refusal = mb_given(settings, MB_WITH(OUTPUT))        ? "--output takes 2 or 3"
                  : mb_given(settings, MB_WITH(DROP_STRAYS)) ? "--drop-strays takes 2 or 3"
                  : settings->split == MB_SPLIT_CLUSTERS     ? "--split clusters takes 2 or 3"
                                                             : NULL;
    }
    if (refusal != NULL) {
        mb_message(problem->heading.file, NULL, "its points have %u coordinate%s; %s", dimension,
                   dimension == 1 ? "" : "s", refusal);
    }
    return refusal == NULL;
}

static double factor_of(const mb_settings *settings, const minbox_read_report *report)
{
    const bool is_converted = mb_given(settings, MB_WITH(UNIT)) && report->declared_unit != 0;
    return (is_converted ? report->declared_unit / settings->unit : 1) *
           (mb_given(settings, MB_WITH(SCALE)) ? settings->reading.scale : 1);
}

bool mb_load_input(const mb_settings *settings, const char *path, mb_loaded_file *input)
{
    *input = (mb_loaded_file){
        .whole = {.settings = settings, .heading.file = path, .report = minbox_empty_report()},
        .report = minbox_empty_read_report()};
    minbox_read_options reading = settings->reading;
    const bool needs_plane = settings->command->refuse && settings->command->refuse(settings, 3);
    if (needs_plane || settings->is_sheet) {
        reading.flags |= MINBOX_READ_EXPECT_PLANE;
    }
    if (settings->command->rewrites_input && mb_regular_file_size(path) < 0) {
        input->whole.spool = mb_spool(path);
        if (input->whole.spool == NULL) {
            mb_message(path, NULL, "cannot read: %s", strerror(errno));
            return false;
        }
    }
    const minbox_read_report *report = &input->report;
    if (!read_points(input, reading)) {
        mb_message(path, NULL, "%s", report->error);
        return false;
    }
    mb_give_notices(path, report);
    give_hints(input);
    input->whole.heading.points = report->records - report->missing;
    input->whole.format = report->format;
    input->whole.unit = report->unit;
    input->whole.factor = factor_of(settings, report);
    minbox_points *points = &input->whole.points;
    if (needs_plane && points->dimension == 3 && !settings->command->refuse(settings, 2) &&
        mb_have_one_height(points)) {
        *points = mb_without_height(*points); /* a drawing has a z, though it is 0 throughout */
    }
    return accepts_dimension(&input->whole);
}

void mb_loaded_file_free(mb_loaded_file *input)
{
    if (input->whole.spool != NULL) {
        fclose(input->whole.spool);
    }
    minbox_accumulator_destroy(input->accumulator);
    minbox_file_free(input->file);
    free(input->block);
}
