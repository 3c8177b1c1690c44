/* Dimension lines, as on a drawing. All lengths here are pixels. */
#include "io/write/svg/svg.h"

static const double line_distance = 22; /* from the edge that it measures */
static const double text_distance = 12; /* from the line */
static const double arrow_length = 9;

/* A side that shows shorter than this is labelled level, and has no room for arrows. */
static const double short_side = 48;

static mb_vector on_page(mb_vector v)
{
    v.at[2] = 0;
    return v;
}

static mb_vector left_of(mb_vector v)
{
    return (mb_vector){{v.at[1], -v.at[0], 0}};
}

static void put_line(FILE *stream, mb_vector from, mb_vector to)
{
    fprintf(stream, "<path stroke=\"#333\" d=\"M%.1f %.1fL%.1f %.1f\"/>\n", from.at[0], from.at[1],
            to.at[0], to.at[1]);
}

static void put_arrowhead(FILE *stream, mb_vector tip, mb_vector direction)
{
    const mb_vector base = mb_step(tip, -arrow_length, direction);
    const mb_vector left = mb_step(base, arrow_length / 3, left_of(direction));
    const mb_vector right = mb_step(base, -arrow_length / 3, left_of(direction));
    fprintf(stream, "<path fill=\"#333\" d=\"M%.1f %.1fL%.1f %.1fL%.1f %.1fz\"/>\n", tip.at[0],
            tip.at[1], left.at[0], left.at[1], right.at[0], right.at[1]);
}

/* Centred on a place and along a direction, never upside down, on a white halo. */
static void put_length(FILE *stream, double length, mb_vector place, mb_vector along)
{
    const double flip = along.at[0] < 1e-3 && !(along.at[0] > -1e-3 && along.at[1] < 0) ? -1 : 1;
    const double angle = atan2(flip * along.at[1], flip * along.at[0]) * 180 / MB_HALF_TURN;
    for (int layer = 0; layer < 2; ++layer) {
        fprintf(stream,
                "<text transform=\"translate(%.1f %.1f) rotate(%.1f)\" y=\"5\" %s>%.6g</text>\n",
                place.at[0], place.at[1], angle,
                layer == 0 ? "stroke=\"#fff\" stroke-width=\"4\"" : "fill=\"#111\"", length);
    }
}

static void put_radius(FILE *stream, mb_vector center, mb_vector reach, double radius)
{
    const mb_vector along = mb_direction_of(on_page(reach));
    const mb_vector tip = mb_step(center, 1, reach);
    put_line(stream, center, tip);
    put_arrowhead(stream, tip, along);
    put_length(stream, radius, mb_step(mb_step(center, 0.6, reach), text_distance, left_of(along)),
               along);
}

/* Of the four edges along side k, marks the one on the lower outline, or else on the right. */
static void put_side(FILE *stream, const mb_part *part, const mb_camera *camera, int k)
{
    const mb_vector side = on_page(mb_project_offset(camera, part->sides[k]));
    const mb_vector along = mb_direction_of(side);
    const mb_vector preferred = {{0.05, 1, 0}};
    const mb_vector out =
        mb_times(mb_inner(left_of(along), preferred) < 0 ? -1 : 1, left_of(along));
    mb_vector middle = mb_project(camera, part->center);
    for (int other = 1; other < 3; ++other) {
        const mb_vector across = mb_project_offset(camera, part->sides[(k + other) % 3]);
        middle = mb_step(middle, mb_inner(across, out) < 0 ? -0.5 : 0.5, across);
    }
    const bool is_short = mb_norm(side) < short_side;
    const mb_vector line = mb_step(middle, line_distance, out);
    for (int sign = -1; sign <= 1; sign += 2) {
        const mb_vector end = mb_step(middle, sign * 0.5, side);
        put_line(stream, mb_step(end, 4, out), mb_step(end, line_distance + 5, out));
        if (!is_short) {
            put_arrowhead(stream, mb_step(line, sign * 0.5, side), mb_times(sign, along));
        }
    }
    put_line(stream, mb_step(line, -0.5, side), mb_step(line, 0.5, side));
    put_length(stream, mb_norm(part->sides[k]),
               mb_step(line, text_distance + (is_short ? 5 : 0), out), along);
}

void mb_svg_dimensions(const minbox_figure *figure, const mb_camera *camera, FILE *stream)
{
    const double invisible = 1e-6; /* the rounding in a flat container's thickness */
    const mb_part *part = figure->parts.items;
    const mb_vector center = mb_project(camera, part->center);
    fputs("<g text-anchor=\"middle\">\n", stream);
    for (int k = 0; k < (figure->outline == MB_OUTLINE_BALL ? 1 : 3); ++k) {
        const double length = mb_norm(part->sides[k]);
        const mb_vector side = mb_project_offset(camera, part->sides[k]);
        if (mb_norm(on_page(side)) < invisible) {
            continue;
        }
        if (figure->outline == MB_OUTLINE_FACES) {
            put_side(stream, part, camera, k);
        } else if (figure->outline == MB_OUTLINE_ELLIPSOID) {
            put_radius(stream, center, mb_times(0.5, side), length / 2);
        } else {
            put_radius(stream, center, mb_times(mb_norm(side) / 2, (mb_vector){{0.8, -0.6, 0}}),
                       length / 2);
        }
    }
    fputs("</g>\n", stream);
}
