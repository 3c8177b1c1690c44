/* The page, from back to front: the container's far side, the shape, its near side, and text. */
#include "io/write/svg/svg.h"

#define FAR_STYLE "fill=\"#eaf2fb\" stroke=\"#a9c3e2\""
#define NEAR_STYLE "stroke=\"#1c5fae\""

/* Finer containers get finer lines, and only a few parts have room for their labels. */
enum { FEW_FACES = 60, MOST_LABELS = 60 };

static void put_text(const char *text, FILE *stream)
{
    while (text != NULL && *text != '\0') {
        const uint32_t c = minbox_next_character(&text);
        const bool is_forbidden = c < 0x20 || c == 0xFFFE || c == 0xFFFF; /* in XML */
        if (is_forbidden || c >= 0x7F || strchr("<>&", (int)c) != NULL) {
            fprintf(stream, "&#%u;", (unsigned)(is_forbidden ? 0xFFFD : c));
        } else {
            fputc((int)c, stream);
        }
    }
}

static mb_vector corner_of(const minbox_figure *figure, const mb_camera *camera, mb_face face,
                           size_t i)
{
    return mb_project(camera, mb_figure_vertex(figure, face.corners[i % face.count]));
}

static bool faces_viewer(const minbox_figure *figure, const mb_camera *camera, mb_face face)
{
    double area = 0; /* y runs down the page, so anticlockwise is negative */
    for (size_t i = 0; i < face.count; ++i) {
        area +=
            mb_normal_to(corner_of(figure, camera, face, i), corner_of(figure, camera, face, i + 1))
                .at[2];
    }
    return area <= 0;
}

static void put_faces(const minbox_figure *figure, const mb_camera *camera, bool near_side,
                      FILE *stream)
{
    const size_t count = figure->face_ends.count;
    const bool is_sheet = count == figure->parts.count; /* each part is one face, with two sides */
    fprintf(stream, "<path %s stroke-width=\"%g\" d=\"", near_side ? NEAR_STYLE : FAR_STYLE,
            count / figure->parts.count > FEW_FACES ? 0.5
            : near_side                             ? 1.8
                                                    : 1.2);
    for (size_t f = 0; f < count; ++f) {
        const mb_face face = mb_figure_face(figure, f);
        if (!is_sheet && faces_viewer(figure, camera, face) != near_side) {
            continue;
        }
        for (size_t i = 0; i < face.count; ++i) {
            const mb_vector corner = corner_of(figure, camera, face, i);
            fprintf(stream, "%c%.1f %.1f", i == 0 ? 'M' : 'L', corner.at[0], corner.at[1]);
        }
        fputc('z', stream);
    }
    fputs("\"/>\n", stream);
}

/* The ellipse center + u cos t + v sin t. */
static void put_ellipse(FILE *stream, const char *style, mb_vector center, mb_vector u, mb_vector v)
{
    enum { SEGMENTS = 96 };
    fprintf(stream, "<path %s d=\"", style);
    for (int i = 0; i < SEGMENTS; ++i) {
        const double t = 2 * MB_HALF_TURN * i / SEGMENTS;
        const mb_vector point = mb_step(mb_step(center, cos(t), u), sin(t), v);
        fprintf(stream, "%c%.1f %.1f", i == 0 ? 'M' : 'L', point.at[0], point.at[1]);
    }
    fputs("z\"/>\n", stream);
}

static void put_ellipsoid(const mb_part *part, const mb_camera *camera, bool near_side,
                          FILE *stream)
{
    const mb_vector center = mb_project(camera, part->center);
    mb_vector radii[3];
    double xx = 0;
    double xy = 0;
    double yy = 0;
    for (int k = 0; k < 3; ++k) {
        radii[k] = mb_times(0.5, mb_project_offset(camera, part->sides[k]));
        xx += radii[k].at[0] * radii[k].at[0];
        xy += radii[k].at[0] * radii[k].at[1];
        yy += radii[k].at[1] * radii[k].at[1];
    }
    /* The outline has the same second moments on the page as the radii: a Cholesky factor. */
    const double shear = xx > 0 ? xy / sqrt(xx) : 0;
    put_ellipse(stream, near_side ? NEAR_STYLE " stroke-width=\"1.8\"" : FAR_STYLE, center,
                (mb_vector){{sqrt(xx), shear, 0}},
                (mb_vector){{0, sqrt(fmax(yy - shear * shear, 0)), 0}});
    for (int k = 0; k < 3 && !near_side && !camera->is_plan; ++k) {
        put_ellipse(stream, "stroke=\"#a9c3e2\"", center, radii[k], radii[(k + 1) % 3]);
    }
}

static void put_containers(const minbox_figure *figure, const mb_camera *camera, bool near_side,
                           FILE *stream)
{
    if (figure->outline == MB_OUTLINE_FACES) {
        put_faces(figure, camera, near_side, stream);
        return;
    }
    for (size_t i = 0; i < figure->parts.count; ++i) {
        put_ellipsoid((const mb_part *)figure->parts.items + i, camera, near_side, stream);
    }
}

/* Each above its part. */
static void put_labels(const minbox_figure *figure, const mb_camera *camera, FILE *stream)
{
    const mb_part *parts = figure->parts.items;
    for (size_t i = 0; i < figure->parts.count && parts[i].label != NULL; ++i) {
        mb_vector place = mb_project(camera, parts[i].center);
        for (int k = 0; k < 3; ++k) {
            place.at[1] -= fabs(mb_project_offset(camera, parts[i].sides[k]).at[1]) / 2;
        }
        fprintf(stream, "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"middle\" fill=\"#111\">",
                place.at[0], place.at[1] - 6);
        put_text(parts[i].label, stream);
        fputs("</text>\n", stream);
    }
}

/* The world's axes, in the lower left corner. */
static void put_compass(const mb_camera *camera, FILE *stream)
{
    const double length = 22;
    const double x = 42;
    const double y = MB_PAGE_HEIGHT - 40;
    for (int k = 0; k < (camera->is_plan ? 2 : 3); ++k) {
        const double dx = camera->right.at[k];
        const double dy = camera->down.at[k];
        fprintf(stream,
                "<path stroke=\"#888\" d=\"M%g %gl%.1f %.1f\"/><text x=\"%.1f\" y=\"%.1f\" "
                "text-anchor=\"middle\" font-size=\"12\" fill=\"#666\">%c</text>\n",
                x, y, length * dx, length * dy, x + 1.45 * length * dx, y + 1.45 * length * dy + 4,
                'x' + k);
    }
}

static void put_caption(const minbox_picture *picture, FILE *stream)
{
    fprintf(stream, "<text x=\"20\" y=\"%d\" fill=\"#111\"><tspan font-weight=\"bold\">",
            MB_CAPTION_HEIGHT + 6);
    put_text(picture->title, stream);
    fputs(picture->title != NULL && picture->caption != NULL ? "</tspan>: " : "</tspan>", stream);
    put_text(picture->caption, stream);
    fputs("</text>\n", stream);
}

bool mb_write_svg(const minbox_figure *figure, const minbox_picture *picture, FILE *stream)
{
    const mb_camera camera = mb_aim_camera(figure, picture);
    fprintf(stream,
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" "
            "viewBox=\"0 0 %d %d\" fill=\"none\" stroke-linejoin=\"round\" "
            "font-family=\"sans-serif\" font-size=\"15\">\n"
            "<rect width=\"100%%\" height=\"100%%\" fill=\"#fff\"/>\n",
            MB_PAGE_WIDTH, MB_PAGE_HEIGHT, MB_PAGE_WIDTH, MB_PAGE_HEIGHT);
    put_containers(figure, &camera, false, stream);
    if (!mb_svg_shape(figure, picture, &camera, stream)) {
        return false;
    }
    put_containers(figure, &camera, true, stream);
    if (figure->parts.count == 1) {
        mb_svg_dimensions(figure, &camera, stream);
    }
    if (figure->parts.count <= MOST_LABELS) {
        put_labels(figure, &camera, stream);
    }
    put_compass(&camera, stream);
    put_caption(picture, stream);
    fputs("</svg>\n", stream);
    return true;
}
