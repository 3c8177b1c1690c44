/* Containers as lines: a pale far side, and the edges and outlines of the near side. */
#include "io/write/svg/svg.h"

enum { FEW_FACES = 60 }; /* containers with more get finer lines */

typedef struct pen {
    FILE *stream;
    const mb_camera *camera;
    bool near_side;
    mb_colour line;
    mb_colour fill;
} pen;

static void begin_path(const pen *with, bool is_filled, double width)
{
    fprintf(with->stream, "<path fill=\"%s\" stroke=\"%s\" stroke-width=\"%g\" d=\"",
            is_filled ? with->fill.text : "none", with->line.text, width);
}

static void begin_outline(const pen *with)
{
    begin_path(with, !with->near_side, with->near_side ? 1.8 : 1.2);
}

static mb_vec3 corner_of(const minbox_figure *figure, const mb_camera *camera,
                         mb_figure_polygon face, size_t i)
{
    return mb_project(camera, mb_figure_vertex(figure, face.corners[i % face.count]));
}

static bool faces_viewer(const minbox_figure *figure, const mb_camera *camera,
                         mb_figure_polygon face)
{
    double area = 0; /* y runs down the page, so anticlockwise is negative */
    for (size_t i = 0; i < face.count; ++i) {
        area +=
            mb_cross(corner_of(figure, camera, face, i), corner_of(figure, camera, face, i + 1)).z;
    }
    return area <= 0;
}

static void put_faces(const pen *with, const minbox_figure *figure, const mb_part *part)
{
    const bool is_sheet = part->face_count == 1; /* which has two sides */
    if (part->face_count > FEW_FACES) {
        begin_path(with, !with->near_side, 0.5);
    } else {
        begin_outline(with);
    }
    for (size_t f = part->first_face; f < part->first_face + part->face_count; ++f) {
        const mb_figure_polygon face = mb_figure_face(figure, f);
        if (!is_sheet && faces_viewer(figure, with->camera, face) != with->near_side) {
            continue;
        }
        for (size_t i = 0; i < face.count; ++i) {
            const mb_vec3 corner = corner_of(figure, with->camera, face, i);
            fprintf(with->stream, "%c%.1f %.1f", i == 0 ? 'M' : 'L', corner.x, corner.y);
        }
        fputc('z', with->stream);
    }
    fputs("\"/>\n", with->stream);
}

/* The curve center + u cos t + v sin t, on the page. Its half with v lies about centers[0], and the
 * other about centers[1]. */
static void put_split_ellipse(const pen *with, const mb_vec3 centers[2], mb_vec3 u, mb_vec3 v)
{
    enum { SEGMENTS = 48 }; /* in each half */
    for (int half = 0; half < 2; ++half) {
        for (int i = 0; i <= SEGMENTS; ++i) {
            const double t = MB_PI * (half + (double)i / SEGMENTS);
            const mb_vec3 point = mb_add_scaled(mb_add_scaled(centers[half], u, cos(t)), v, sin(t));
            fprintf(with->stream, "%c%.1f %.1f", half + i == 0 ? 'M' : 'L', point.x, point.y);
        }
    }
    fputs("z\"/>\n", with->stream);
}

static void put_ellipse(const pen *with, mb_vec3 center, mb_vec3 u, mb_vec3 v)
{
    put_split_ellipse(with, (mb_vec3[]){center, center}, u, v);
}

static void put_ellipsoid(const pen *with, const mb_part *part)
{
    const mb_vec3 center = mb_project(with->camera, part->center);
    mb_vec3 radii[3];
    double xx = 0;
    double xy = 0;
    double yy = 0;
    for (int k = 0; k < 3; ++k) {
        radii[k] = mb_scale(mb_project_offset(with->camera, part->sides[k]), 0.5);
        xx += radii[k].x * radii[k].x;
        xy += radii[k].x * radii[k].y;
        yy += radii[k].y * radii[k].y;
    }
    /* The outline has the same second moments on the page as the radii: a Cholesky factor. */
    const double shear = xx > 0 ? xy / sqrt(xx) : 0;
    begin_outline(with);
    put_ellipse(with, center, (mb_vec3){sqrt(xx), shear, 0},
                (mb_vec3){0, sqrt(fmax(yy - shear * shear, 0)), 0});
    for (int k = 0; k < 3 && !with->near_side && !with->camera->is_plan; ++k) {
        begin_path(with, false, 1);
        put_ellipse(with, center, radii[k], radii[(k + 1) % 3]);
    }
}

mb_rims mb_find_rims(const mb_part *part, const mb_camera *camera)
{
    const mb_vec3 sides[3] = {mb_project_offset(camera, part->sides[0]),
                              mb_project_offset(camera, part->sides[1]),
                              mb_project_offset(camera, part->sides[2])};
    const double radius = mb_norm(sides[0]) / 2;
    const double reach = mb_norm(sides[2]) / 2 - (part->kind == MB_PART_CAPSULE ? radius : 0);
    mb_vec3 axis = mb_unit(radius > 0 ? mb_cross(sides[0], sides[1]) : sides[2]);
    axis = axis.z < 0 ? mb_negate(axis) : axis;
    const mb_vec3 onwards =
        axis.x != 0 || axis.y != 0 ? mb_unit((mb_vec3){axis.x, axis.y, 0}) : (mb_vec3){0, 1, 0};
    const mb_vec3 center = mb_project(camera, part->center);
    return (mb_rims){
        .centers = {mb_add_scaled(center, axis, reach), mb_add_scaled(center, axis, -reach)},
        .across = mb_scale((mb_vec3){onwards.y, -onwards.x, 0}, radius),
        .onwards = mb_scale(onwards, radius),
        .foreshortening = axis.z};
}

static void put_round_bar(const pen *with, const mb_part *part)
{
    const mb_rims rims = mb_find_rims(part, with->camera);
    const mb_vec3 minor = mb_scale(rims.onwards, rims.foreshortening);
    const bool is_capsule = part->kind == MB_PART_CAPSULE;
    begin_outline(with);
    put_split_ellipse(with, rims.centers, rims.across, is_capsule ? rims.onwards : minor);
    for (int end = 0; end < 2; ++end) {
        /* Only a cylinder's near rim is an edge in full view. */
        if (with->near_side == (end == 0 && !is_capsule)) {
            begin_path(with, false, with->near_side ? 1.8 : 1);
            put_ellipse(with, rims.centers[end], rims.across, minor);
        }
    }
}

void mb_svg_containers(const minbox_figure *figure, const minbox_picture *picture,
                       const mb_camera *camera, bool near_side, FILE *stream)
{
    static const mb_colour plain[3] = {{"#a9c3e2"}, {"#1c5fae"}, {"#eaf2fb"}};
    static const mb_colour warned[3] = {{"#e8aaaa"}, {MB_WARNING_COLOUR}, {"#fdeeee"}};
    const mb_colour *colours = picture->warning != NULL ? warned : plain;
    pen with = {stream, camera, near_side, colours[near_side], colours[2]};
    for (size_t i = 0; i < figure->parts.count; ++i) {
        const mb_part *part = (const mb_part *)figure->parts.items + i;
        if (picture->labels != NULL && picture->warning == NULL && figure->parts.count > 1) {
            with.line = mb_shade_of(mb_hue_of_label(i), near_side ? 0.4 : 1);
            with.fill = (mb_colour){"#f5f6f8"};
        }
        if (part->kind == MB_PART_FACES) {
            put_faces(&with, figure, part);
        } else if (part->kind == MB_PART_BALL || part->kind == MB_PART_ELLIPSOID) {
            put_ellipsoid(&with, part);
        } else {
            put_round_bar(&with, part);
        }
    }
}
