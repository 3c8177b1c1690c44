/* The page, from back to front: the container's far side, the shape, its near side, and text. */
#include "io/write/svg/svg.h"

/* Only a few parts have room for their labels. */
enum { MOST_LABELS = 60 };

void mb_svg_text(const char *text, FILE *stream)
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

/* Each above its part, on a white halo. */
static void put_labels(const minbox_figure *figure, const minbox_picture *picture,
                       const mb_camera *camera, FILE *stream)
{
    const mb_part *parts = figure->parts.items;
    for (size_t i = 0; i < figure->parts.count; ++i) {
        const size_t end =
            i + 1 < figure->parts.count ? parts[i + 1].first_vertex : figure->vertices.count;
        mb_vec3 place = mb_project(camera, parts[i].center);
        for (size_t v = parts[i].first_vertex; v < end; ++v) {
            place.y = fmin(place.y, mb_project(camera, mb_figure_vertex(figure, v)).y);
        }
        for (int layer = 0; layer < 2 && parts[i].label != NULL; ++layer) {
            fprintf(stream, "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"middle\" %s=\"%s\">",
                    place.x, place.y - 6, layer == 0 ? "stroke-width=\"3\" stroke" : "fill",
                    layer == 0                ? "#fff"
                    : picture->labels != NULL ? mb_shade_of(mb_hue_of_label(i), 0.3).text
                                              : "#111");
            mb_svg_text(parts[i].label, stream);
            fputs("</text>\n", stream);
        }
    }
}

/* The world's axes, in the lower left corner. */
static void put_compass(const mb_camera *camera, FILE *stream)
{
    const double length = 22;
    const double x = 42;
    const double y = MB_PAGE_HEIGHT - 40;
    for (int k = 0; k < (camera->is_plan ? 2 : 3); ++k) {
        const double dx = mb_component(camera->right, k);
        const double dy = mb_component(camera->down, k);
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
    mb_svg_text(picture->title, stream);
    fputs(picture->title != NULL && picture->caption != NULL ? "</tspan>: " : "</tspan>", stream);
    mb_svg_text(picture->caption, stream);
    fputs("</text>\n", stream);
    if (picture->warning != NULL) {
        fprintf(stream,
                "<text x=\"20\" y=\"%d\" font-weight=\"bold\" fill=\"" MB_WARNING_COLOUR "\">",
                2 * MB_CAPTION_HEIGHT + 4);
        mb_svg_text(picture->warning, stream);
        fputs("</text>\n", stream);
    }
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
    mb_svg_containers(figure, picture, &camera, false, stream);
    if (!mb_svg_shape(figure, picture, &camera, stream)) {
        return false;
    }
    mb_svg_containers(figure, picture, &camera, true, stream);
    if (figure->parts.count == 1) {
        mb_svg_dimensions(figure->parts.items, picture->unit, &camera, stream);
    }
    if (figure->parts.count <= MOST_LABELS) {
        put_labels(figure, picture, &camera, stream);
    }
    put_compass(&camera, stream);
    put_caption(picture, stream);
    fputs("</svg>\n", stream);
    return true;
}
