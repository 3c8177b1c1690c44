/* --drop-strays. The library finds the strays among the points. A mesh's vertices do not tell what
 * is small or detached, since a flat CAD part has few and they are far apart. So a body stays whole
 * if one of its points stays, or if its surface is large. */
#include "run/run.h"

#include <stdlib.h>

/* Of the largest body's. The library asks the same share of a cluster's points. */
static const double stray_share_of_area = 0.01;

typedef struct body {
    double area;
    bool has_staying_point;
} body;

typedef struct gaps {
    double least;
    double most;
} gaps;

/* `origins` gives the points' indices in the file, or is NULL if they are the file's. */
static bool mark(const mb_loaded_file *input, const minbox_points *points, const uint32_t *origins,
                 bool *is_stray, gaps *used)
{
    const minbox_options options = mb_plain_options(input->whole.settings);
    minbox_strays *strays = NULL;
    if (!mb_succeeded(input, minbox_find_strays(points, input->whole.settings->gap, &options,
                                                &strays, NULL))) {
        return false;
    }
    for (size_t i = 0; i < strays->count; ++i) {
        is_stray[origins != NULL ? origins[strays->indices[i]] : strays->indices[i]] = true;
    }
    *used = (gaps){fmin(used->least, strays->gap), fmax(used->most, strays->gap)};
    minbox_free(strays);
    return true;
}

static bool mark_in_each_label(const mb_loaded_file *input, mb_parts *parts, bool *is_stray,
                               gaps *used)
{
    bool is_marked = mb_sort_parts(input, parts);
    const uint32_t *origins = parts->origins;
    for (size_t part = 0; is_marked && part < parts->count; ++part) {
        is_marked = mark(input, &parts->problems[part].points, origins, is_stray, used);
        origins += parts->problems[part].points.count;
    }
    return is_marked;
}

static double area_of(const minbox_points *points, const uint32_t corners[3])
{
    double edges[2][3] = {{0}};
    for (size_t k = 0; k < points->dimension; ++k) {
        const double start = mb_coordinate(points, corners[0], k);
        edges[0][k] = mb_coordinate(points, corners[1], k) - start;
        edges[1][k] = mb_coordinate(points, corners[2], k) - start;
    }
    double twice = 0;
    for (int k = 0; k < 3; ++k) {
        const int next = (k + 1) % 3;
        twice = hypot(twice, edges[0][k] * edges[1][next] - edges[0][next] * edges[1][k]);
    }
    return twice / 2;
}

/* `facts` starts with zeros for each body, and `largest_areas` with one for each label. */
static void spare_bodies(const minbox_file *file, const uint32_t *body_of, body *facts,
                         double *largest_areas, bool *is_stray)
{
    for (size_t i = 0; i < file->triangle_count; ++i) {
        const uint32_t *corners = file->triangles + 3 * i;
        facts[body_of[corners[0]]].area += area_of(&file->points, corners);
    }
    for (size_t i = 0; i < file->points.count; ++i) {
        if (body_of[i] != MINBOX_NO_GROUP) {
            double *largest = &largest_areas[file->labels != NULL ? file->labels[i] : 0];
            *largest = fmax(*largest, facts[body_of[i]].area);
            facts[body_of[i]].has_staying_point |= !is_stray[i];
        }
    }
    for (size_t i = 0; i < file->points.count; ++i) {
        if (body_of[i] != MINBOX_NO_GROUP) {
            const double largest = largest_areas[file->labels != NULL ? file->labels[i] : 0];
            const body *own = &facts[body_of[i]];
            is_stray[i] &= !own->has_staying_point && own->area <= stray_share_of_area * largest;
        }
    }
}

static bool follow_faces(const mb_loaded_file *input, bool *is_stray)
{
    const minbox_file *file = input->file;
    const minbox_options options = mb_plain_options(input->whole.settings);
    minbox_groups *bodies = NULL;
    if (!mb_succeeded(input, minbox_find_bodies(&file->points, file->triangles,
                                                file->triangle_count, &options, &bodies, NULL))) {
        return false;
    }
    body *facts = calloc(bodies->count + 1, sizeof *facts);
    double *largest_areas = calloc(file->label_count + 1, sizeof *largest_areas);
    const bool has_memory = facts != NULL && largest_areas != NULL;
    if (has_memory) {
        spare_bodies(file, bodies->group_of, facts, largest_areas, is_stray);
    }
    free(largest_areas);
    free(facts);
    minbox_free(bodies);
    return mb_succeeded(input, has_memory ? MINBOX_OK : MINBOX_ERROR_MEMORY);
}

static void leave_out(const mb_loaded_file *input, const bool *is_stray, gaps used, mb_parts *parts)
{
    const size_t count = input->file->points.count;
    for (size_t point = 0; point < count; ++point) {
        if (is_stray[point]) {
            parts->part_of[point] = MINBOX_NO_GROUP;
            ++parts->stray_count;
        }
    }
    if (mb_given(input->whole.settings, MB_WITH(GAP))) {
        return;
    }
    char text[64];
    if (used.least < used.most) {
        snprintf(text, sizeof text, "gaps of %.4g to %.4g", used.least, used.most);
    } else {
        snprintf(text, sizeof text, "a gap of %.4g", used.most);
    }
    mb_message(input->whole.heading.file, NULL,
               "notice: dropped %zu of %zu points as strays, with %s from the points' spacing; "
               "--gap sets another",
               parts->stray_count, count, text);
}

bool mb_drop_strays(const mb_loaded_file *input, mb_parts *parts, double *gap)
{
    const minbox_file *file = input->file;
    bool *is_stray = calloc(file->points.count, sizeof *is_stray);
    if (is_stray == NULL) {
        return mb_succeeded(input, MINBOX_ERROR_MEMORY);
    }
    gaps used = {INFINITY, 0};
    const bool is_marked =
        (file->labels != NULL ? mark_in_each_label(input, parts, is_stray, &used)
                              : mark(input, &file->points, NULL, is_stray, &used)) &&
        (file->triangle_count == 0 || follow_faces(input, is_stray));
    if (is_marked) {
        leave_out(input, is_stray, used, parts);
        *gap = used.most;
    }
    free(is_stray);
    return is_marked;
}
