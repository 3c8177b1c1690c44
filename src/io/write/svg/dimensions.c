/* Dimension lines, as on a drawing. All lengths here are pixels. */
#include "io/write/svg/svg.h"

static const double line_distance = 22; /* from the edge that it measures */
static const double text_distance = 12; /* from the line */
static const double arrow_length = 9;

/* A side that shows shorter than this is labelled level, and has no room for arrows. */
static const double short_side = 48;

static const double invisible = 1e-6; /* the rounding in a flat container's thickness */

typedef struct length_text {
    const char *symbol;
    double length;
    const char *unit; /* or NULL */
} length_text;

static mb_vec3 on_page(mb_vec3 v)
{
    v.z = 0;
    return v;
}

static mb_vec3 left_of(mb_vec3 v)
{
    return (mb_vec3){v.y, -v.x, 0};
}

static void put_line(FILE *stream, mb_vec3 from, mb_vec3 to)
{
    fprintf(stream, "<path stroke=\"#333\" d=\"M%.1f %.1fL%.1f %.1f\"/>\n", from.x, from.y, to.x,
            to.y);
}

static void put_arrowhead(FILE *stream, mb_vec3 tip, mb_vec3 direction)
{
    const mb_vec3 base = mb_add_scaled(tip, direction, -arrow_length);
    const mb_vec3 left = mb_add_scaled(base, left_of(direction), arrow_length / 3);
    const mb_vec3 right = mb_add_scaled(base, left_of(direction), -arrow_length / 3);
    fprintf(stream, "<path fill=\"#333\" d=\"M%.1f %.1fL%.1f %.1fL%.1f %.1fz\"/>\n", tip.x, tip.y,
            left.x, left.y, right.x, right.y);
}

/* Centred on a place and along a direction, never upside down, on a white halo. */
static void put_length(FILE *stream, length_text text, mb_vec3 place, mb_vec3 along)
{
    const double flip = along.x < 1e-3 && !(along.x > -1e-3 && along.y < 0) ? -1 : 1;
    const double angle = atan2(flip * along.y, flip * along.x) * 180 / MB_PI;
    for (int layer = 0; layer < 2; ++layer) {
        fprintf(stream, "<text transform=\"translate(%.1f %.1f) rotate(%.1f)\" y=\"5\" %s>%s%.6g%s",
                place.x, place.y, angle,
                layer == 0 ? "stroke=\"#fff\" stroke-width=\"4\"" : "fill=\"#111\"", text.symbol,
                text.length, text.unit != NULL ? " " : "");
        mb_svg_text(text.unit, stream);
        fputs("</text>\n", stream);
    }
}

static void put_radius(FILE *stream, mb_vec3 center, mb_vec3 reach, length_text radius)
{
    const mb_vec3 along = mb_unit(on_page(reach));
    const mb_vec3 tip = mb_add(center, reach);
    put_line(stream, center, tip);
    put_arrowhead(stream, tip, along);
    put_length(stream, radius,
               mb_add_scaled(mb_add_scaled(center, reach, 0.6), left_of(along), text_distance),
               along);
}

/* Of the four edges along side k, marks the one on the lower outline, or else on the right. */
static void put_side(FILE *stream, const mb_part *part, const mb_camera *camera, int k,
                     const char *unit)
{
    const mb_vec3 side = on_page(mb_project_offset(camera, part->sides[k]));
    const mb_vec3 along = mb_unit(side);
    const mb_vec3 preferred = {0.05, 1, 0};
    const mb_vec3 out = mb_scale(left_of(along), mb_dot(left_of(along), preferred) < 0 ? -1 : 1);
    mb_vec3 middle = mb_project(camera, part->center);
    for (int other = 1; other < 3; ++other) {
        const mb_vec3 across = mb_project_offset(camera, part->sides[(k + other) % 3]);
        middle = mb_add_scaled(middle, across, mb_dot(across, out) < 0 ? -0.5 : 0.5);
    }
    const bool is_short = mb_norm(side) < short_side;
    const mb_vec3 line = mb_add_scaled(middle, out, line_distance);
    for (int sign = -1; sign <= 1; sign += 2) {
        const mb_vec3 end = mb_add_scaled(middle, side, sign * 0.5);
        put_line(stream, mb_add_scaled(end, out, 4), mb_add_scaled(end, out, line_distance + 5));
        if (!is_short) {
            put_arrowhead(stream, mb_add_scaled(line, side, sign * 0.5), mb_scale(along, sign));
        }
    }
    put_line(stream, mb_add_scaled(line, side, -0.5), mb_add_scaled(line, side, 0.5));
    put_length(stream, (length_text){"", mb_norm(part->sides[k]), unit},
               mb_add_scaled(line, out, text_distance + (is_short ? 5 : 0)), along);
}

/* The length goes beside the outline, and the diameter across the nearer end. */
static void put_round_bar(FILE *stream, const mb_part *part, const mb_camera *camera,
                          const char *unit)
{
    const mb_rims rims = mb_find_rims(part, camera);
    const mb_vec3 along = mb_unit(rims.across);
    const mb_vec3 ends[2] = {mb_sub(rims.centers[0], rims.across),
                             mb_add(rims.centers[0], rims.across)};
    const bool is_short = 2 * mb_norm(rims.across) < short_side;
    put_line(stream, ends[0], ends[1]);
    for (int i = 0; i < 2 && !is_short; ++i) {
        put_arrowhead(stream, ends[i], i == 0 ? mb_negate(along) : along);
    }
    const double clearance = is_short ? 2 * text_distance + mb_norm(rims.across) : text_distance;
    put_length(stream, (length_text){"&#216; ", mb_norm(part->sides[0]), unit},
               mb_add_scaled(rims.centers[0], mb_unit(rims.onwards), clearance), along);
    if (mb_norm(on_page(mb_project_offset(camera, part->sides[2]))) >= invisible) {
        mb_part outline = *part;
        outline.sides[0] =
            mb_scale(mb_unit(mb_cross(part->sides[2], camera->towards)), mb_norm(part->sides[0]));
        outline.sides[1] = (mb_vec3){0, 0, 0};
        put_side(stream, &outline, camera, 2, unit);
    }
}

void mb_svg_dimensions(const mb_part *part, const char *unit, const mb_camera *camera, FILE *stream)
{
    const mb_vec3 center = mb_project(camera, part->center);
    const bool is_round_bar = part->kind == MB_PART_CYLINDER || part->kind == MB_PART_CAPSULE;
    fputs("<g text-anchor=\"middle\">\n", stream);
    if (is_round_bar) {
        put_round_bar(stream, part, camera, unit);
    }
    for (int k = 0; !is_round_bar && k < (part->kind == MB_PART_BALL ? 1 : 3); ++k) {
        const length_text radius = {"", mb_norm(part->sides[k]) / 2, unit};
        const mb_vec3 side = mb_project_offset(camera, part->sides[k]);
        if (mb_norm(on_page(side)) < invisible) {
            continue;
        }
        if (part->kind == MB_PART_FACES) {
            put_side(stream, part, camera, k, unit);
        } else if (part->kind == MB_PART_ELLIPSOID) {
            put_radius(stream, center, mb_scale(side, 0.5), radius);
        } else {
            put_radius(stream, center, mb_scale((mb_vec3){0.8, -0.6, 0}, mb_norm(side) / 2),
                       radius);
        }
    }
    fputs("</g>\n", stream);
}
