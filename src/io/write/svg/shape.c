/* The shape inside the container. A few points become dots. Triangles and dense clouds go through a
 * depth buffer, which hides what is behind and bounds the picture's size for any input. The buffer
 * is written as runs of one shade. */
#include "io/write/svg/svg.h"

#include <float.h>
#include <stdlib.h>

enum {
    FINENESS = 2, /* cells of the buffer per pixel */
    COLUMNS = FINENESS * MB_PAGE_WIDTH,
    ROWS = FINENESS * MB_PAGE_HEIGHT,
    SHADES = 24,
    MOST_DOTS = 2000
};

static const double darkest[3] = {0x4A, 0x2A, 0x0A};
static const double lightest[3] = {0xFF, 0xC2, 0x6E};

typedef struct cell {
    float nearness; /* in cells */
    float light;    /* from 0 to 1; 0 where nothing is drawn */
    int shade;      /* from 1 to SHADES; 0 where nothing is drawn */
} cell;

static mb_vector cell_of(const minbox_picture *picture, const mb_camera *camera, size_t point)
{
    return mb_times(FINENESS, mb_project(camera, mb_vector_at(picture->points, point)));
}

static int clamp(double value, int count)
{
    return (int)fmax(0, fmin(value, count - 1));
}

static void paint(cell *at, double nearness, double light)
{
    if (at->light == 0 || nearness > at->nearness) {
        *at = (cell){(float)nearness, (float)light, 0};
    }
}

/* Twice the signed area of a, b and (x, y). */
static double edge_side(mb_vector a, mb_vector b, double x, double y)
{
    return (b.at[0] - a.at[0]) * (y - a.at[1]) - (b.at[1] - a.at[1]) * (x - a.at[0]);
}

static void paint_triangle(cell *cells, mb_vector a, mb_vector b, mb_vector c)
{
    const mb_vector lamp = {{-0.36, -0.64, 0.68}}; /* unit, from the upper left */
    const double ambient = 0.3;
    const double area = edge_side(a, b, c.at[0], c.at[1]);
    const mb_vector normal = mb_triangle_normal(a, b, c);
    const double facing = normal.at[2] < 0 ? -mb_inner(normal, lamp) : mb_inner(normal, lamp);
    const double light = ambient + (1 - ambient) * fmax(facing, -0.2);
    mb_range range = mb_empty_range();
    mb_widen(&range, a);
    mb_widen(&range, b);
    mb_widen(&range, c);
    const int last_column = clamp(range.high.at[0], COLUMNS);
    const int last_row = area != 0 ? clamp(range.high.at[1], ROWS) : -1;
    for (int y = clamp(range.low.at[1], ROWS); y <= last_row; ++y) {
        for (int x = clamp(range.low.at[0], COLUMNS); x <= last_column; ++x) {
            const double u = edge_side(b, c, x + 0.5, y + 0.5) / area;
            const double v = edge_side(c, a, x + 0.5, y + 0.5) / area;
            const double w = edge_side(a, b, x + 0.5, y + 0.5) / area;
            if (fmin(u, fmin(v, w)) >= -FLT_EPSILON) {
                paint(&cells[y * COLUMNS + x], u * a.at[2] + v * b.at[2] + w * c.at[2], light);
            }
        }
    }
}

static void paint_disc(cell *cells, mb_vector center, int radius)
{
    const int column = clamp(center.at[0], COLUMNS);
    const int row = clamp(center.at[1], ROWS);
    for (int y = clamp(row - radius, ROWS); y <= clamp(row + radius, ROWS); ++y) {
        for (int x = clamp(column - radius, COLUMNS); x <= clamp(column + radius, COLUMNS); ++x) {
            if ((x - column) * (x - column) + (y - row) * (y - row) <= radius * (radius + 1)) {
                paint(&cells[y * COLUMNS + x], center.at[2], 1);
            }
        }
    }
}

/* How far a cell lies behind the neighbours at this distance, per unit of that distance. Slopes
 * cancel if `only_steps`, which leaves outlines and creases. The background counts as a step. */
static double recess(const cell *cells, int x, int y, int distance, bool only_steps)
{
    const double step_to_background = 3;
    const double gentle_bend = 0.4; /* in slope, between the facets of a round surface */
    double sum = 0;
    for (int axis = 0; axis < 2; ++axis) {
        double rises[2];
        for (int side = 0; side < 2; ++side) {
            const int move = side == 0 ? -distance : distance;
            const cell *other = &cells[clamp(y + axis * move, ROWS) * COLUMNS +
                                       clamp(x + (1 - axis) * move, COLUMNS)];
            rises[side] = other->light == 0 ? step_to_background
                                            : (other->nearness - cells[y * COLUMNS + x].nearness) /
                                                  (double)distance;
        }
        sum += only_steps ? fmax(fabs(rises[0] + rises[1]) - gentle_bend, 0)
                          : fmax(rises[0], 0) + fmax(rises[1], 0);
    }
    return sum;
}

/* Darkening what lies behind its neighbours outlines a mesh, and gives a cloud its relief. */
static void choose_shades(cell *cells, int distance, bool is_mesh)
{
    for (int y = 0; y < ROWS; ++y) {
        for (int x = 0; x < COLUMNS; ++x) {
            cell *at = &cells[y * COLUMNS + x];
            if (at->light != 0) {
                const double depth = recess(cells, x, y, distance, is_mesh);
                const double light = at->light / (1 + (is_mesh ? 1.2 : 0.2) * fmin(depth, 12));
                at->shade = 1 + clamp(light * SHADES, SHADES);
            }
        }
    }
}

static void put_shade(const cell *cells, int shade, FILE *stream)
{
    int pen_x = 0;
    int pen_y = 0;
    fputs("<path stroke=\"#", stream);
    for (int k = 0; k < 3; ++k) {
        fprintf(stream, "%02x",
                (unsigned)(darkest[k] + (lightest[k] - darkest[k]) * shade / SHADES));
    }
    fputs("\" d=\"M0 .5", stream);
    for (int y = 0; y < ROWS; ++y) {
        for (int x = 0; x < COLUMNS; ++x) {
            const int start = x;
            while (x < COLUMNS && cells[y * COLUMNS + x].shade == shade) {
                ++x;
            }
            if (x > start) {
                fprintf(stream, "m%d %dh%d", start - pen_x, y - pen_y, x - start);
                pen_x = x;
                pen_y = y;
            }
        }
    }
    fputs("\"/>\n", stream);
}

static void put_dots(const minbox_picture *picture, const mb_camera *camera, FILE *stream)
{
    fprintf(stream, "<path stroke=\"#c4701a\" stroke-width=\"%d\" stroke-linecap=\"round\" d=\"",
            picture->points->count > MOST_DOTS / 10 ? 4 : 7);
    for (size_t i = 0; i < picture->points->count; ++i) {
        const mb_vector dot = mb_project(camera, mb_vector_at(picture->points, i));
        fprintf(stream, "M%.1f %.1fh.01", dot.at[0], dot.at[1]);
    }
    fputs("\"/>\n", stream);
}

bool mb_svg_shape(const minbox_figure *figure, const minbox_picture *picture,
                  const mb_camera *camera, FILE *stream)
{
    const size_t count = picture->points->count;
    const bool is_mesh = picture->triangle_count > 0;
    if (!is_mesh && count <= MOST_DOTS) {
        put_dots(picture, camera, stream);
        return true;
    }
    cell *cells = calloc((size_t)COLUMNS * ROWS, sizeof *cells);
    if (cells == NULL) {
        return false;
    }
    /* Discs of this size just close up on a surface that fills the page. A plan has no relief to
     * show, and large discs would spill over small containers. */
    const int largest = camera->is_plan || figure->parts.count > 1 ? 2 : 6;
    const int radius = (int)fmax(2, fmin(ROWS / sqrt((double)count), largest));
    for (size_t i = 0; i < 3 * picture->triangle_count; i += 3) {
        paint_triangle(cells, cell_of(picture, camera, picture->triangles[i]),
                       cell_of(picture, camera, picture->triangles[i + 1]),
                       cell_of(picture, camera, picture->triangles[i + 2]));
    }
    for (size_t i = 0; !is_mesh && i < count; ++i) {
        paint_disc(cells, cell_of(picture, camera, i), radius);
    }
    choose_shades(cells, is_mesh ? 1 : radius + 1, is_mesh);
    /* Runs overlap, so that no seams show between them at any zoom. */
    fprintf(stream, "<g transform=\"scale(%g)\" stroke-width=\"1.8\" stroke-linecap=\"square\">\n",
            1.0 / FINENESS);
    for (int shade = SHADES; shade > 0; --shade) {
        put_shade(cells, shade, stream);
    }
    fputs("</g>\n", stream);
    free(cells);
    return true;
}
