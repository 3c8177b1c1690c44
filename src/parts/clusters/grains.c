/* The points that span the hull of each label's cells, or of their centres. A corner that two cells
 * of one label share lies midway between two others, so only those that belong to a single cell can
 * be vertices of the hull. Likewise for a centre between two of its label. One pass over the volume
 * counts the points and the cells' sides, and a second writes the points. */
#include "parts/clusters/steps.h"

#include <stdlib.h>

typedef struct grain {
    int64_t label; /* 0 in an empty slot */
    uint64_t cell_count;
    uint64_t open_sides[3]; /* across each axis: those that face another label or the outside */
    size_t point_count;
    double *next_coordinate; /* NULL while counting */
} grain;

/* Axes run x, y, z here. An image is one layer. */
typedef struct volume {
    const mb_job *job;
    const minbox_voxels *voxels;
    size_t shape[3];
    ptrdiff_t strides[3];
    double spacing[3];
    bool takes_centers;

    grain *slots; /* a hash table by label, at most half full */
    size_t slot_count, grain_count;
} volume;

#define RETURN_ITEM(signed_type, unsigned_type)                                                    \
    {                                                                                              \
        unsigned_type item = 0;                                                                    \
        memcpy(&item, cell, sizeof item);                                                          \
        return voxels->is_signed ? (int64_t)(signed_type)item : (int64_t)item;                     \
    }

static inline int64_t read_label(const minbox_voxels *voxels, const char *cell)
{
    switch (voxels->item_size) {
    case 1:
        RETURN_ITEM(int8_t, uint8_t)
    case 2:
        RETURN_ITEM(int16_t, uint16_t)
    case 4:
        RETURN_ITEM(int32_t, uint32_t)
    default: {
        int64_t item = 0;
        memcpy(&item, cell, sizeof item);
        return item;
    }
    }
}

static const char *cell_bytes(const volume *cells, const size_t at[3])
{
    return (const char *)cells->voxels->data +
           ((ptrdiff_t)at[0] * cells->strides[0] + (ptrdiff_t)at[1] * cells->strides[1] +
            (ptrdiff_t)at[2] * cells->strides[2]);
}

static grain *slot_of(const volume *cells, int64_t label)
{
    size_t slot = (size_t)(mb_hash((uint64_t)label) >> 32) & (cells->slot_count - 1);
    while (cells->slots[slot].label != label && cells->slots[slot].label != 0) {
        slot = (slot + 1) & (cells->slot_count - 1);
    }
    return &cells->slots[slot];
}

static minbox_status enlarge_table(volume *cells)
{
    const size_t first_slot_count = 64;
    volume larger = *cells;
    larger.slot_count = cells->slot_count == 0 ? first_slot_count : 2 * cells->slot_count;
    larger.slots = mb_alloc_zeroed(cells->job, larger.slot_count, sizeof(grain));
    if (larger.slots == NULL) {
        return MINBOX_ERROR_MEMORY;
    }
    for (size_t slot = 0; slot < cells->slot_count; ++slot) {
        if (cells->slots[slot].label != 0) {
            *slot_of(&larger, cells->slots[slot].label) = cells->slots[slot];
        }
    }
    mb_release(cells->job, cells->slots);
    *cells = larger;
    return MINBOX_OK;
}

/* Bit k of `corner` says that it is on the cell's far side along axis k. */
static bool is_shared(const volume *cells, const size_t at[3], unsigned corner, int64_t label)
{
    /* Sets of axes to step along, the likeliest first. The next cell along x has another label. */
    static const unsigned char steps[6] = {2, 4, 3, 5, 6, 7};
    for (size_t s = 0; s < sizeof steps; ++s) {
        size_t other[3];
        bool is_inside = true;
        for (unsigned k = 0; k < 3; ++k) {
            const size_t step = steps[s] >> k & 1U;
            other[k] = (corner >> k & 1U) != 0 ? at[k] + step : at[k] - step;
            is_inside &= other[k] < cells->shape[k];
        }
        if (is_inside && read_label(cells->voxels, cell_bytes(cells, other)) == label) {
            return true;
        }
    }
    return false;
}

/* Takes the corners at the near (0) or far (1) end of a run of cells along x. */
static void take_corners(const volume *cells, const size_t at[3], unsigned end, grain *own)
{
    const size_t dimension = cells->voxels->dimension;
    for (unsigned corner = end; corner < 1U << dimension; corner += 2) {
        if (is_shared(cells, at, corner, own->label)) {
            continue;
        }
        ++own->point_count;
        for (unsigned k = 0; k < dimension && own->next_coordinate != NULL; ++k) {
            *own->next_coordinate++ = (double)(at[k] + (corner >> k & 1U)) * cells->spacing[k];
        }
    }
}

/* The step is 1, or SIZE_MAX for the cell before. */
static bool has_neighbour(const volume *cells, const size_t at[3], unsigned axis, size_t step,
                          int64_t label)
{
    size_t other[3] = {at[0], at[1], at[2]};
    other[axis] += step;
    return other[axis] < cells->shape[axis] &&
           read_label(cells->voxels, cell_bytes(cells, other)) == label;
}

/* Takes the centre of a cell at an end of a run along x. */
static void take_center(const volume *cells, const size_t at[3], grain *own)
{
    for (unsigned axis = 1; axis < 3; ++axis) {
        if (has_neighbour(cells, at, axis, 1, own->label) &&
            has_neighbour(cells, at, axis, SIZE_MAX, own->label)) {
            return;
        }
    }
    ++own->point_count;
    for (unsigned k = 0; k < cells->voxels->dimension && own->next_coordinate != NULL; ++k) {
        *own->next_coordinate++ = ((double)at[k] + 0.5) * cells->spacing[k];
    }
}

/* Along any line, a grain begins as often as it ends, so each beginning counts for two sides. */
static void count_open_sides(const volume *cells, const size_t first[3], size_t length, grain *own)
{
    const minbox_voxels voxels = *cells->voxels;
    own->open_sides[0] += 2;
    for (unsigned axis = 1; axis < voxels.dimension; ++axis) {
        size_t beginnings = length;
        if (first[axis] > 0) {
            const char *before = cell_bytes(cells, first) - cells->strides[axis];
            for (size_t x = 0; x < length; ++x) {
                beginnings -=
                    read_label(&voxels, before + (ptrdiff_t)x * cells->strides[0]) == own->label;
            }
        }
        own->open_sides[axis] += 2 * (uint64_t)beginnings;
    }
}

static minbox_status take_run(volume *cells, const size_t first[3], size_t length, int64_t label)
{
    if (label < 0 && !cells->voxels->is_signed) {
        return MINBOX_ERROR_TOO_LARGE;
    }
    grain *own = slot_of(cells, label);
    cells->grain_count += own->label == 0;
    own->label = label;
    if (own->next_coordinate == NULL) {
        own->cell_count += length;
        count_open_sides(cells, first, length, own);
    }
    const size_t last[3] = {first[0] + length - 1, first[1], first[2]};
    if (!cells->takes_centers) {
        take_corners(cells, first, 0, own);
        take_corners(cells, last, 1, own);
    } else {
        take_center(cells, first, own);
        if (length > 1) {
            take_center(cells, last, own);
        }
    }
    return 2 * cells->grain_count > cells->slot_count ? enlarge_table(cells) : MINBOX_OK;
}

static minbox_status take_row(volume *cells, size_t y, size_t z)
{
    const minbox_voxels voxels = *cells->voxels;
    const char *row = cell_bytes(cells, (size_t[]){0, y, z});
    const ptrdiff_t stride = cells->strides[0];
    const size_t width = cells->shape[0];
    for (size_t x = 0; x < width;) {
        const size_t first[3] = {x, y, z};
        const int64_t label = read_label(&voxels, row + (ptrdiff_t)x * stride);
        do {
            ++x;
        } while (x < width && read_label(&voxels, row + (ptrdiff_t)x * stride) == label);
        if (label != 0) {
            MB_TRY(take_run(cells, first, x - first[0], label));
        }
    }
    return MINBOX_OK;
}

static minbox_status take_all_rows(volume *cells)
{
    for (size_t z = 0; z < cells->shape[2]; ++z) {
        for (size_t y = 0; y < cells->shape[1]; ++y) {
            MB_TRY(take_row(cells, y, z));
        }
    }
    return MINBOX_OK;
}

static int compare_labels(const void *a, const void *b)
{
    return (*(const int64_t *)a > *(const int64_t *)b) -
           (*(const int64_t *)a < *(const int64_t *)b);
}

typedef struct grains_result {
    minbox_grains grains;
    int64_t labels[]; /* followed by the cell counts, volumes, areas, coordinates and sets */
} grains_result;

static double area_of(const volume *cells, const grain *own)
{
    double area = 0;
    for (unsigned k = 0; k < 3; ++k) {
        area += (double)own->open_sides[k] *
                (cells->spacing[(k + 1) % 3] * cells->spacing[(k + 2) % 3]);
    }
    return area;
}

/* Makes the result from the counts, and gives each grain the room for its points. */
static minbox_grains *lay_out(const volume *cells)
{
    const size_t count = cells->grain_count;
    const size_t dimension = cells->voxels->dimension;
    uint64_t coordinates = 0;
    for (size_t slot = 0; slot < cells->slot_count; ++slot) {
        coordinates += (uint64_t)cells->slots[slot].point_count * dimension;
    }
    const uint64_t bytes =
        sizeof(grains_result) + coordinates * sizeof(double) +
        (uint64_t)count * (2 * sizeof(int64_t) + 2 * sizeof(double) + sizeof(minbox_points));
    grains_result *result = bytes > PTRDIFF_MAX ? NULL : mb_alloc_result(cells->job, (size_t)bytes);
    if (result == NULL) {
        return NULL;
    }
    for (size_t slot = 0, listed = 0; slot < cells->slot_count; ++slot) {
        if (cells->slots[slot].label != 0) {
            result->labels[listed++] = cells->slots[slot].label;
        }
    }
    qsort(result->labels, count, sizeof(int64_t), compare_labels);
    uint64_t *cell_counts = (void *)(result->labels + count);
    double *volumes = (void *)(cell_counts + count);
    double *areas = volumes + count;
    double *room = areas + count;
    minbox_points *sets = (void *)(room + coordinates);
    for (size_t g = 0; g < count; ++g) {
        grain *own = slot_of(cells, result->labels[g]);
        cell_counts[g] = own->cell_count;
        volumes[g] =
            (double)own->cell_count * (cells->spacing[0] * cells->spacing[1] * cells->spacing[2]);
        areas[g] = area_of(cells, own);
        sets[g] = mb_packed_points(room, own->point_count, dimension);
        own->next_coordinate = room;
        room += own->point_count * dimension;
    }
    result->grains = (minbox_grains){count, result->labels, cell_counts, sets, volumes, areas};
    return &result->grains;
}

static minbox_status find_grains(volume *cells, minbox_grains **grains)
{
    MB_TRY(enlarge_table(cells));
    MB_TRY(take_all_rows(cells));
    if (cells->grain_count == 0) {
        return MINBOX_ERROR_EMPTY;
    }
    *grains = lay_out(cells);
    /* The second pass meets no new label, and so cannot fail. */
    return *grains == NULL ? MINBOX_ERROR_MEMORY : take_all_rows(cells);
}

minbox_status mb_find_grains(const mb_job *job, const minbox_voxels *voxels, bool takes_centers,
                             minbox_grains **grains)
{
    volume cells = {.job = job,
                    .voxels = voxels,
                    .shape = {1, 1, 1},
                    .spacing = {1, 1, 1},
                    .takes_centers = takes_centers};
    for (size_t k = 0; k < voxels->dimension; ++k) {
        const size_t axis = voxels->dimension - 1 - k;
        cells.shape[k] = voxels->shape[axis];
        cells.strides[k] = voxels->strides[axis];
        cells.spacing[k] = voxels->spacing[axis];
    }
    const minbox_status status = find_grains(&cells, grains);
    mb_release(job, cells.slots);
    return status;
}
