/* A mask or label volume: each label's points are the corners or centres of cells that span its
 * convex hull.
 */
#include <stdlib.h>

#include "io/read/reader.h"
#include "io/vectors.h"

static bool describe(mb_reader *reader, const uint64_t *shape, bool is_by_columns,
                     minbox_voxels *voxels, uint64_t *bytes)
{
    const double *const sides = reader->options.voxel;
    const size_t given = sides[2] == 0 ? 2 : 3;
    if (voxels->dimension != given) {
        return mb_fail(&reader->input, MB_OPTION(voxel) " has %zu sides, but the array has %zu %s",
                       given, voxels->dimension, voxels->dimension == 1 ? "axis" : "axes");
    }
    *bytes = voxels->item_size;
    for (size_t i = 0; i < given; i++) {
        const size_t axis = is_by_columns ? i : given - 1 - i;
        if (!(sides[axis] > 0 && isfinite(sides[axis]))) {
            return mb_fail_with(&reader->input, MINBOX_ERROR_ARGUMENT,
                                "the sides of " MB_OPTION(voxel) " must be positive");
        }
        if (shape[axis] == 0 || shape[axis] > PTRDIFF_MAX / *bytes) {
            return mb_fail(&reader->input, "the array has no cells, or more than memory can hold");
        }
        voxels->shape[axis] = (size_t)shape[axis];
        voxels->spacing[axis] = sides[axis];
        voxels->strides[axis] = (ptrdiff_t)*bytes;
        *bytes *= shape[axis];
    }
    return mb_check_claim(&reader->input, *bytes / voxels->item_size, voxels->item_size, "cells");
}

/* Turns the cells into integers of the same size, in this machine's order. Labels are often saved
 * as floats. */
static bool make_native(mb_input *input, char *data, size_t bytes, mb_binary_type type)
{
    const bool is_big = !mb_is_native(false);
    const double limit = ldexp(1, 8 * type.size - 1);
    if (type.kind != 'f' && (type.size == 1 || type.big_endian == is_big)) {
        return true;
    }
    size_t index = 0;
    for (char *cell = data; cell < data + bytes; cell += type.size, index++) {
        uint64_t bits = mb_load_bits(cell, type.size, type.big_endian);
        if (type.kind == 'f') {
            const double value = mb_load_number(cell, type);
            if (!(fabs(value) < limit) || value != floor(value)) {
                return mb_fail(input,
                               "cell %zu is not a whole number, so the array holds no labels; "
                               "apply a threshold first",
                               index);
            }
            bits = (uint64_t)(int64_t)value;
        }
        for (size_t i = 0; i < type.size; i++) {
            cell[is_big ? type.size - 1 - i : i] = (char)(bits >> 8 * i & 0xFF);
        }
    }
    return true;
}

static bool keep_sizes(mb_reader *reader, const minbox_grains *grains)
{
    mb_grain_sizes *const sizes = &reader->grains;
    const double factor = reader->factor;
    const double area_factor = grains->sets->dimension == 3 ? factor * factor : factor;
    bool has_memory =
        mb_list_append(&sizes->cell_counts, grains->cell_counts, grains->count, sizeof(uint64_t));
    for (size_t g = 0; has_memory && g < grains->count; g++) {
        const double volume = grains->volumes[g] * area_factor * factor;
        const double area = grains->areas[g] * area_factor;
        has_memory = mb_list_append(&sizes->volumes, &volume, 1, sizeof volume) &&
                     mb_list_append(&sizes->areas, &area, 1, sizeof area);
    }
    return has_memory;
}

void mb_grain_sizes_free(mb_grain_sizes *sizes)
{
    free(sizes->cell_counts.items);
    free(sizes->volumes.items);
    free(sizes->areas.items);
}

static bool add_grains(mb_reader *reader, const minbox_grains *grains)
{
    char label[MINBOX_NUMBER_TEXT];
    reader->label_column = reader->column_count;
    for (size_t g = 0; g < grains->count; g++) {
        const minbox_points *const set = &grains->sets[g];
        snprintf(label, sizeof label, "%" PRId64, grains->labels[g]);
        reader->cells[reader->label_column] = mb_slice_of(label);
        for (size_t i = 0; i < set->count; i++) {
            mb_vec3_store(mb_vec3_at(set, i), reader->row);
            if (!mb_add_row(reader)) {
                return false;
            }
        }
    }
    return keep_sizes(reader, grains) || mb_fail_memory(&reader->input);
}

bool mb_read_voxels(mb_reader *reader, mb_binary_type type, const uint64_t *shape, size_t axes,
                    bool is_by_columns)
{
    mb_input *const input = &reader->input;
    minbox_voxels voxels = {.size = sizeof voxels,
                            .dimension = axes,
                            .item_size = type.size,
                            .is_signed = type.kind != 'u'};
    uint64_t bytes = 0;
    if (!describe(reader, shape, is_by_columns, &voxels, &bytes) ||
        !(axes == 2 ? mb_choose_xy(reader) : mb_choose_xyz(reader, MB_TEXT_TYPE))) {
        return false;
    }
    size_t length;
    char *const data = mb_take_block(input, bytes, "its array", &length);
    minbox_grains *grains = NULL;
    if (data && mb_expect_end(input) && make_native(input, data, length, type)) {
        voxels.data = data;
        const minbox_status status = reader->options.flags & MINBOX_READ_VOXEL_CENTERS
                                         ? minbox_find_grain_centers(&voxels, NULL, &grains)
                                         : minbox_find_grains(&voxels, NULL, &grains);
        if (status < 0) {
            mb_fail_with(input, status,
                         status == MINBOX_ERROR_EMPTY ? "every cell is 0, the background"
                                                      : minbox_status_text(status));
        }
    }
    free(data);
    const bool added = grains && add_grains(reader, grains);
    minbox_free(grains);
    return added;
}
