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

typedef struct cell {
    float nearness; /* in cells */
    float light;    /* from 0 to 1; 0 where nothing is drawn */
    uint8_t hue;
    uint8_t shade; /* from 1 to SHADES; 0 where nothing is drawn */
} cell;

static mb_vec3 cell_of(const minbox_picture *picture, const mb_camera *camera, size_t point)
{
    return mb_scale(mb_project(camera, mb_vec3_at(picture->points, point)), FINENESS);
}

static int hue_of(const minbox_picture *picture, size_t point)
{
    return picture->labels != NULL ? mb_hue_of_label(picture->labels[point]) : 0;
}

static int clamp(double value, int count)
{
    return (int)fmax(0, fmin(value, count - 1));
}

static void paint(cell *at, double nearness, double light, int hue)
{
    if (at->light == 0 || nearness > at->nearness) {
        *at = (cell){(float)nearness, (float)light, (uint8_t)hue, 0};
    }
}

/* Twice the signed area of a, b and (x, y). */
static double edge_side(mb_vec3 a, mb_vec3 b, double x, double y)
{
    return (b.x - a.x) * (y - a.y) - (b.y - a.y) * (x - a.x);
}

/* Where a triangle's edges cross a row. Its whole width would be slow for the slivers of CAD. */
static mb_range row_range(const mb_vec3 corners[3], double y)
{
    mb_range range = mb_empty_range();
    for (int k = 0; k < 3; ++k) {
        const mb_vec3 from = corners[k];
        const mb_vec3 to = corners[(k + 1) % 3];
        if (from.y != to.y && (from.y - y) * (to.y - y) <= 0) {
            mb_widen(&range, mb_add_scaled(from, mb_sub(to, from), (y - from.y) / (to.y - from.y)));
        }
    }
    return range;
}

static void paint_triangle(cell *cells, mb_vec3 a, mb_vec3 b, mb_vec3 c, int hue)
{
    const mb_vec3 lamp = {-0.36, -0.64, 0.68}; /* unit, from the upper left */
    const double ambient = 0.3;
    const double area = edge_side(a, b, c.x, c.y);
    const mb_vec3 normal = mb_triangle_normal(a, b, c);
    const double facing = normal.z < 0 ? -mb_dot(normal, lamp) : mb_dot(normal, lamp);
    const double light = ambient + (1 - ambient) * fmax(facing, -0.2);
    mb_range range = mb_empty_range();
    mb_widen(&range, a);
    mb_widen(&range, b);
    mb_widen(&range, c);
    const int last_row = area != 0 ? clamp(range.high.y, ROWS) : -1;
    for (int y = clamp(range.low.y, ROWS); y <= last_row; ++y) {
        const mb_range row = row_range((mb_vec3[]){a, b, c}, y + 0.5);
        const int last_column = clamp(row.high.x, COLUMNS);
        for (int x = clamp(row.low.x, COLUMNS); x <= last_column; ++x) {
            const double u = edge_side(b, c, x + 0.5, y + 0.5) / area;
            const double v = edge_side(c, a, x + 0.5, y + 0.5) / area;
            const double w = edge_side(a, b, x + 0.5, y + 0.5) / area;
            if (fmin(u, fmin(v, w)) >= -FLT_EPSILON) {
                paint(&cells[y * COLUMNS + x], u * a.z + v * b.z + w * c.z, light, hue);
            }
        }
    }
}

static void paint_disc(cell *cells, mb_vec3 center, int radius, int hue)
{
    const int column = clamp(center.x, COLUMNS);
    const int row = clamp(center.y, ROWS);
    for (int y = clamp(row - radius, ROWS); y <= clamp(row + radius, ROWS); ++y) {
        for (int x = clamp(column - radius, COLUMNS); x <= clamp(column + radius, COLUMNS); ++x) {
            if ((x - column) * (x - column) + (y - row) * (y - row) <= radius * (radius + 1)) {
                paint(&cells[y * COLUMNS + x], center.z, 1, hue);
            }
        }
    }
}

static void paint_line(cell *cells, mb_vec3 from, mb_vec3 to, int hue)
{
    const mb_vec3 way = mb_sub(to, from);
    const int steps = 1 + clamp(fmax(fabs(way.x), fabs(way.y)), COLUMNS);
    for (int step = 0; step <= steps; ++step) {
        paint_disc(cells, mb_add_scaled(from, way, (double)step / steps), 1, hue);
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
                at->shade = (uint8_t)(1 + clamp(light * SHADES, SHADES));
            }
        }
    }
}

/* Cells in a row that have one colour. */
typedef struct run {
    int x, y, length;
} run;

static bool find_runs(const cell *cells, mb_list runs[MB_HUES][SHADES])
{
    for (int y = 0; y < ROWS; ++y) {
        const cell *row = cells + (size_t)y * COLUMNS;
        for (run next = {0, y, 0}; next.x < COLUMNS; next.x += next.length) {
            const cell *first = row + next.x;
            next.length = 1;
            while (next.x + next.length < COLUMNS && first[next.length].shade == first->shade &&
                   first[next.length].hue == first->hue) {
                ++next.length;
            }
            if (first->shade > 0 &&
                !mb_list_append(&runs[first->hue][first->shade - 1], &next, 1, sizeof next)) {
                return false;
            }
        }
    }
    return true;
}

static void put_runs(const mb_list *runs, mb_colour colour, FILE *stream)
{
    run last = {0, 0, 0};
    fprintf(stream, "<path stroke=\"%s\" d=\"M0 .5", colour.text);
    for (size_t i = 0; i < runs->count; ++i) {
        const run next = ((const run *)runs->items)[i];
        fprintf(stream, "m%d %dh%d", next.x - last.x - last.length, next.y - last.y, next.length);
        last = next;
    }
    fputs("\"/>\n", stream);
}

static bool put_cells(const cell *cells, FILE *stream)
{
    mb_list runs[MB_HUES][SHADES] = {{{0}}};
    const bool has_memory = find_runs(cells, runs);
    /* Runs overlap, so that no seams show between them at any zoom. */
    fprintf(stream, "<g transform=\"scale(%g)\" stroke-width=\"1.8\" stroke-linecap=\"square\">\n",
            1.0 / FINENESS);
    for (int shade = SHADES; shade > 0; --shade) {
        for (int hue = 0; hue < MB_HUES; ++hue) {
            if (runs[hue][shade - 1].count > 0) {
                put_runs(&runs[hue][shade - 1], mb_shade_of(hue, (double)shade / SHADES), stream);
            }
            free(runs[hue][shade - 1].items);
        }
    }
    fputs("</g>\n", stream);
    return has_memory;
}

static void put_dots(const minbox_picture *picture, const mb_camera *camera, FILE *stream)
{
    const size_t count = picture->points->count;
    for (int hue = 0; hue < MB_HUES; ++hue) {
        bool is_begun = false;
        for (size_t i = 0; i < count; ++i) {
            if (hue_of(picture, i) != hue) {
                continue;
            }
            if (!is_begun) {
                fprintf(stream,
                        "<path stroke=\"%s\" stroke-width=\"%d\" stroke-linecap=\"round\" d=\"",
                        mb_shade_of(hue, 0.6).text, count > MOST_DOTS / 10 ? 4 : 7);
                is_begun = true;
            }
            const mb_vec3 dot = mb_project(camera, mb_vec3_at(picture->points, i));
            fprintf(stream, "M%.1f %.1fh.01", dot.x, dot.y);
        }
        fputs(is_begun ? "\"/>\n" : "", stream);
    }
}

/* A point of no triangle counts for the container all the same, so it is shown too: small, and
 * only where it covers no face. */
static void paint_shape(cell *cells, const minbox_picture *picture, const mb_camera *camera,
                        bool *is_corner, int radius)
{
    for (size_t t = 0; t < picture->triangle_count; ++t) {
        const uint32_t *corners = picture->triangles + 3 * t;
        const mb_vec3 a = cell_of(picture, camera, corners[0]);
        const mb_vec3 b = cell_of(picture, camera, corners[1]);
        if (corners[1] == corners[2]) { /* as MINBOX_READ_LINES gives them */
            paint_line(cells, a, b, hue_of(picture, corners[0]));
        } else {
            paint_triangle(cells, a, b, cell_of(picture, camera, corners[2]),
                           hue_of(picture, corners[0]));
        }
        is_corner[corners[0]] = is_corner[corners[1]] = is_corner[corners[2]] = true;
    }
    for (size_t i = 0; i < picture->points->count; ++i) {
        const mb_vec3 at = cell_of(picture, camera, i);
        if (picture->triangle_count == 0) {
            paint_disc(cells, at, radius, hue_of(picture, i));
        } else if (!is_corner[i] &&
                   cells[clamp(at.y, ROWS) * COLUMNS + clamp(at.x, COLUMNS)].light == 0) {
            paint_disc(cells, at, 1, hue_of(picture, i));
        }
    }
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
    /* Discs of this size leave no gaps on a surface that fills the page. A plan has no relief to
     * show, and large discs would spill over small containers. */
    const int largest = camera->is_plan || figure->parts.count > 1 ? 2 : 6;
    const int radius = (int)fmax(2, fmin(ROWS / sqrt((double)count), largest));
    cell *cells = calloc((size_t)COLUMNS * ROWS, sizeof *cells);
    bool *is_corner = calloc(count + 1, sizeof *is_corner);
    bool has_memory = cells != NULL && is_corner != NULL;
    if (has_memory) {
        paint_shape(cells, picture, camera, is_corner, radius);
        choose_shades(cells, is_mesh ? 1 : radius + 1, is_mesh);
        has_memory = put_cells(cells, stream);
    }
    free(cells);
    free(is_corner);
    return has_memory;
}
