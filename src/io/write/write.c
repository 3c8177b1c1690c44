/* Checks a figure and its picture, and passes them to the format's writer. */
#include "io/write/write.h"

#include "base/core/float_mode.h"
#include "io/sized.h"
#include "io/system/system.h"

typedef struct drawing {
    const minbox_figure *figure;
    minbox_picture picture;
    FILE *stream;
} drawing;

static bool draw(void *context)
{
    const drawing *job = context;
    return mb_write_svg(job->figure, &job->picture, job->stream);
}

static minbox_status write_figure(const minbox_figure *figure, const minbox_picture *picture,
                                  minbox_format format, FILE *stream)
{
    drawing job = {figure, minbox_empty_picture(), stream};
    if (figure == NULL || stream == NULL ||
        !mb_load_sized(&job.picture, sizeof job.picture, picture)) {
        return MINBOX_ERROR_ARGUMENT;
    }
    if (figure->status != MINBOX_OK || figure->parts.count == 0) {
        return figure->status != MINBOX_OK ? figure->status : MINBOX_ERROR_EMPTY;
    }
    if (format != MINBOX_FORMAT_SVG) {
        return mb_write_figure_mesh(figure, format, stream);
    }
    const minbox_points none = minbox_points_f64(NULL, 0);
    job.picture.points = job.picture.points != NULL ? job.picture.points : &none;
    const minbox_status status =
        mb_check_mesh(job.picture.points, job.picture.triangles, job.picture.triangle_count);
    if (status != MINBOX_OK) {
        return status;
    }
    if (!mb_all_finite(job.picture.points)) {
        return MINBOX_ERROR_NON_FINITE;
    }
    if (!mb_with_c_locale(draw, &job)) {
        return MINBOX_ERROR_MEMORY;
    }
    return fflush(stream) == 0 && !ferror(stream) ? MINBOX_OK : MINBOX_ERROR_FILE;
}

minbox_status minbox_write_figure(const minbox_figure *figure, const minbox_picture *picture,
                                  minbox_format format, FILE *stream)
{
    MB_RETURN_IN_DEFAULT_MODE(minbox_status, write_figure(figure, picture, format, stream));
}
