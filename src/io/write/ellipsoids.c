/* Balls and ellipsoids, as a globe of flat faces that lies outside them and so still encloses. */
#include "io/write/write.h"

enum { MERIDIANS = 48, BANDS = MERIDIANS / 2 };

static const double step_angle = 2 * MB_HALF_TURN / MERIDIANS;

/* `polar` is the angle from the third side. */
static void add_globe_vertex(minbox_figure *figure, const mb_part *part, double polar,
                             size_t meridian)
{
    /* A chord comes as near the centre as this cosine: once in the plane, and twice in space. */
    const double dip = cos(step_angle / 2);
    const double reach = 0.5 / (figure->dimension == 2 ? dip : dip * dip);
    const double azimuth = step_angle * (double)meridian;
    mb_vector offset = mb_times(reach * cos(polar), part->sides[2]);
    offset = mb_step(offset, reach * sin(polar) * cos(azimuth), part->sides[0]);
    offset = mb_step(offset, reach * sin(polar) * sin(azimuth), part->sides[1]);
    mb_add_vertex(figure, mb_step(part->center, 1, offset));
}

static void add_disc(minbox_figure *figure, const mb_part *part)
{
    for (size_t meridian = 0; meridian < MERIDIANS; ++meridian) {
        mb_add_corner(figure, figure->vertices.count);
        add_globe_vertex(figure, part, MB_HALF_TURN / 2, meridian);
    }
    mb_end_face(figure);
}

/* Parallels 0 and BANDS are the poles, with one vertex each. */
static size_t globe_index(size_t parallel, size_t meridian)
{
    return parallel == 0
               ? 0
               : 1 + (parallel - 1) * MERIDIANS + (parallel == BANDS ? 0 : meridian % MERIDIANS);
}

static void add_globe(minbox_figure *figure, const mb_part *part)
{
    const size_t first = figure->vertices.count;
    for (size_t parallel = 0; parallel <= BANDS; ++parallel) {
        const size_t count = parallel == 0 || parallel == BANDS ? 1 : MERIDIANS;
        for (size_t meridian = 0; meridian < count; ++meridian) {
            add_globe_vertex(figure, part, step_angle * (double)parallel, meridian);
        }
    }
    for (size_t band = 0; band < BANDS; ++band) {
        for (size_t meridian = 0; meridian < MERIDIANS; ++meridian) {
            mb_add_corner(figure, first + globe_index(band, meridian));
            mb_add_corner(figure, first + globe_index(band + 1, meridian));
            if (band + 1 < BANDS) {
                mb_add_corner(figure, first + globe_index(band + 1, meridian + 1));
            }
            if (band > 0) {
                mb_add_corner(figure, first + globe_index(band, meridian + 1));
            }
            mb_end_face(figure);
        }
    }
}

static minbox_status add_round_part(minbox_figure *figure, const mb_part *part, mb_outline outline,
                                    const char *label)
{
    figure->outline = outline;
    (figure->dimension == 2 ? add_disc : add_globe)(figure, part);
    return mb_add_part(figure, part->center, part->sides, label);
}

minbox_status minbox_figure_add_ball(minbox_figure *figure, const minbox_ball *ball,
                                     const char *label)
{
    if (!mb_figure_takes(figure, ball, ball ? ball->dimension : 0)) {
        return mb_figure_fail(figure, MINBOX_ERROR_ARGUMENT);
    }
    mb_part part = {.center = mb_vector_from(ball->center, ball->dimension)};
    for (size_t k = 0; k < ball->dimension; ++k) {
        part.sides[k].at[k] = 2 * ball->radius;
    }
    return add_round_part(figure, &part, MB_OUTLINE_BALL, label);
}

minbox_status minbox_figure_add_ellipsoid(minbox_figure *figure, const minbox_ellipsoid *ellipsoid,
                                          const char *label)
{
    if (!mb_figure_takes(figure, ellipsoid, ellipsoid ? ellipsoid->dimension : 0)) {
        return mb_figure_fail(figure, MINBOX_ERROR_ARGUMENT);
    }
    const size_t dimension = ellipsoid->dimension;
    mb_part part = {.center = mb_vector_from(ellipsoid->center, dimension)};
    for (size_t k = 0; k < dimension; ++k) {
        part.sides[k] = mb_times(2 * ellipsoid->radii[k],
                                 mb_vector_from(ellipsoid->axes + k * dimension, dimension));
    }
    return add_round_part(figure, &part, MB_OUTLINE_ELLIPSOID, label);
}
