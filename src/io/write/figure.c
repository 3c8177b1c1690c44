/* A figure's storage. */
#include "io/write/write.h"

#include <stdlib.h>

minbox_status mb_figure_fail(minbox_figure *figure, minbox_status status)
{
    if (figure == NULL) {
        return MINBOX_ERROR_ARGUMENT;
    }
    figure->status = figure->status == MINBOX_OK ? status : figure->status;
    return figure->status;
}

bool mb_figure_takes(minbox_figure *figure, const void *container, size_t dimension)
{
    return container != NULL && figure != NULL &&
           mb_figure_fail(figure, dimension == 0 || dimension == figure->dimension
                                      ? MINBOX_OK
                                      : MINBOX_ERROR_DIMENSION) == MINBOX_OK;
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

minbox_status mb_add_part(minbox_figure *figure, mb_vector center, const mb_vector sides[3],
                          const char *label)
{
    mb_part part = {NULL, center, {sides[0], sides[1], sides[2]}};
    if (label != NULL) {
        part.label = malloc(strlen(label) + 1);
        if (part.label == NULL) {
            return mb_figure_fail(figure, MINBOX_ERROR_MEMORY);
        }
        memcpy(part.label, label, strlen(label) + 1);
    }
    push(figure, &figure->parts, &part, sizeof part);
    if (figure->status != MINBOX_OK) {
        free(part.label);
    }
    return figure->status;
}

minbox_status mb_add_part_around(minbox_figure *figure, size_t first, const char *label)
{
    mb_range range = mb_empty_range();
    for (size_t i = first; i < figure->vertices.count; ++i) {
        mb_widen(&range, mb_figure_vertex(figure, i));
    }
    mb_vector sides[3] = {{{0}}};
    for (int k = 0; k < 3; ++k) {
        sides[k].at[k] = range.high.at[k] - range.low.at[k];
    }
    return mb_add_part(figure, mb_middle(range.low, range.high), sides, label);
}

void mb_add_vertex(minbox_figure *figure, mb_vector vertex)
{
    push(figure, &figure->vertices, &vertex, sizeof vertex);
}

void mb_add_corner(minbox_figure *figure, size_t vertex)
{
    push(figure, &figure->corners, &vertex, sizeof vertex);
}

static size_t face_start(const minbox_figure *figure, size_t index)
{
    return index == 0 ? 0 : ((const size_t *)figure->face_ends.items)[index - 1];
}

void mb_end_face(minbox_figure *figure)
{
    const size_t start = face_start(figure, figure->face_ends.count);
    if (figure->corners.count - start < 3) {
        figure->corners.count = start;
    } else {
        push(figure, &figure->face_ends, &figure->corners.count, sizeof(size_t));
    }
}

mb_face mb_figure_face(const minbox_figure *figure, size_t index)
{
    const size_t start = face_start(figure, index);
    return (mb_face){(const size_t *)figure->corners.items + start,
                     face_start(figure, index + 1) - start};
}
