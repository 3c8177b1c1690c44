/* A figure's storage. */
#include "io/write/write.h"

#include <stdlib.h>

#include "base/core/float_mode.h"

void mb_figure_fail(minbox_figure *figure, minbox_status status)
{
    figure->status = figure->status == MINBOX_OK ? status : figure->status;
}

bool mb_figure_takes(minbox_figure *figure, size_t dimension)
{
    mb_figure_fail(figure, dimension == figure->dimension ? MINBOX_OK : MINBOX_ERROR_DIMENSION);
    return figure->status == MINBOX_OK;
}

static void push(minbox_figure *figure, mb_list *list, const void *item, size_t size)
{
    if (figure->status == MINBOX_OK && !mb_list_append(list, item, 1, size)) {
        figure->status = MINBOX_ERROR_MEMORY;
    }
}

minbox_status minbox_figure_create(size_t dimension, minbox_figure **figure)
{
    if (figure == NULL) {
        return MINBOX_ERROR_ARGUMENT;
    }
    *figure = NULL;
    if (dimension != 2 && dimension != 3) {
        return MINBOX_ERROR_DIMENSION;
    }
    *figure = calloc(1, sizeof **figure);
    if (*figure == NULL) {
        return MINBOX_ERROR_MEMORY;
    }
    (*figure)->dimension = dimension;
    return MINBOX_OK;
}

void minbox_figure_destroy(minbox_figure *figure)
{
    if (figure == NULL) {
        return;
    }
    for (size_t i = 0; i < figure->parts.count; ++i) {
        free(((mb_part *)figure->parts.items)[i].label);
    }
    free(figure->parts.items);
    free(figure->vertices.items);
    free(figure->corners.items);
    free(figure->face_ends.items);
    free(figure);
}

static void add_part(minbox_figure *figure, mb_container container, const char *label,
                     mb_tracer trace)
{
    mb_part part = {.first_vertex = figure->vertices.count, .first_face = figure->face_ends.count};
    trace(figure, container, &part);
    part.face_count = figure->face_ends.count - part.first_face;
    if (label != NULL && (part.label = malloc(strlen(label) + 1)) != NULL) {
        memcpy(part.label, label, strlen(label) + 1);
    } else if (label != NULL) {
        mb_figure_fail(figure, MINBOX_ERROR_MEMORY);
    }
    push(figure, &figure->parts, &part, sizeof part);
    if (figure->status != MINBOX_OK) {
        free(part.label);
    }
}

minbox_status mb_add_container(minbox_figure *figure, mb_container container, const char *label,
                               mb_tracer trace)
{
    if (figure == NULL) {
        return MINBOX_ERROR_ARGUMENT;
    }
    mb_figure_fail(figure, container.shape == NULL ? MINBOX_ERROR_ARGUMENT : MINBOX_OK);
    if (figure->status == MINBOX_OK) {
        const mb_float_mode caller = mb_enter_default_mode();
        add_part(figure, container, label, trace);
        mb_set_float_mode(caller);
    }
    return figure->status;
}

void mb_measure_part(const minbox_figure *figure, mb_part *part)
{
    mb_range range = mb_empty_range();
    for (size_t i = part->first_vertex; i < figure->vertices.count; ++i) {
        mb_widen(&range, mb_figure_vertex(figure, i));
    }
    part->center = mb_middle(range.low, range.high);
    part->sides[0].x = range.high.x - range.low.x;
    part->sides[1].y = range.high.y - range.low.y;
    part->sides[2].z = range.high.z - range.low.z;
}

void mb_figure_add_vertex(minbox_figure *figure, mb_vec3 vertex)
{
    if (!isfinite(vertex.x + vertex.y + vertex.z)) {
        mb_figure_fail(figure, MINBOX_ERROR_NON_FINITE);
    }
    push(figure, &figure->vertices, &vertex, sizeof vertex);
}

void mb_figure_add_corner(minbox_figure *figure, size_t vertex)
{
    push(figure, &figure->corners, &vertex, sizeof vertex);
}

static size_t face_start(const minbox_figure *figure, size_t index)
{
    return index == 0 ? 0 : ((const size_t *)figure->face_ends.items)[index - 1];
}

void mb_figure_end_face(minbox_figure *figure)
{
    const size_t start = face_start(figure, figure->face_ends.count);
    if (figure->corners.count - start < 3) {
        figure->corners.count = start;
    } else {
        push(figure, &figure->face_ends, &figure->corners.count, sizeof(size_t));
    }
}

mb_figure_polygon mb_figure_face(const minbox_figure *figure, size_t index)
{
    const size_t start = face_start(figure, index);
    return (mb_figure_polygon){(const size_t *)figure->corners.items + start,
                               face_start(figure, index + 1) - start};
}
