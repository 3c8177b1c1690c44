/* --output: the containers as a mesh, or in a picture. */
#include "run/run.h"

typedef struct drawing {
    mb_figure figure;
    minbox_picture picture;
    minbox_format format;
} drawing;

static const char *write_drawing(void *context, FILE *stream)
{
    const drawing *what = context;
    const minbox_status status =
        minbox_write_figure(what->figure.containers, &what->picture, what->format, stream);
    if (status == MINBOX_ERROR_UNSUPPORTED) {
        return "the slabs do not close; add a --direction across them";
    }
    return status == MINBOX_ERROR_EMPTY
               ? "a point or a line has no face for STL to hold; use OBJ or PLY"
               : mb_failure_of(status);
}

/* A drawing on a sheet is pictured from above, as a planar file is. */
static bool needs_plan(const mb_problem *whole, minbox_format format)
{
    const double *up = whole->settings->library.up;
    return format == MINBOX_FORMAT_SVG && whole->settings->is_sheet && up[0] == 0 && up[1] == 0 &&
           whole->points.dimension == 3 && mb_have_one_height(&whole->points);
}

bool mb_write_containers(const mb_loaded_file *input, const mb_problem *problems, size_t count,
                         const uint32_t *part_of)
{
    const mb_problem *whole = &input->whole;
    const char *path = whole->settings->texts[MB_OPTION_OUTPUT];
    drawing what = {.picture = minbox_empty_picture(), .format = minbox_format_of_path(path)};
    mb_figure *figure = &what.figure;
    const minbox_points points =
        needs_plan(whole, what.format) ? mb_without_height(whole->points) : whole->points;
    if (!mb_succeeded(input, minbox_figure_create(points.dimension, &figure->containers))) {
        return false;
    }
    for (size_t i = 0; i < count; ++i) {
        whole->settings->command->draw(&problems[i], figure);
    }
    minbox_picture *picture = &what.picture;
    picture->title = mb_base_name(whole->heading.file);
    picture->caption = figure->caption;
    picture->warning = figure->warning[0] != '\0' ? figure->warning : NULL;
    picture->unit = whole->unit;
    picture->points = &points;
    picture->triangles = whole->triangles;
    picture->triangle_count = whole->triangle_count;
    picture->labels = figure->count == count ? part_of : NULL; /* --all draws more than one each */
    memcpy(picture->up, whole->settings->library.up, sizeof picture->up);
    const bool is_written = mb_write_file(path, write_drawing, &what);
    minbox_figure_destroy(figure->containers);
    return is_written;
}
