#include "containers/diameter_wspd/point_set.h"

#include "base/scan/distant.h"

/* The origin, and room for the bounds while a set is loaded. */
enum { LEADING_ROWS = 3 };

minbox_status mb_point_set_create(const mb_job *job, size_t count, size_t dimension,
                                  mb_point_set *set)
{
    *set = (mb_point_set){.count = count, .dimension = dimension, .scale = 1};
    set->origin =
        mb_alloc(job, count + LEADING_ROWS, dimension * sizeof(double) + sizeof(uint32_t));
    if (set->origin == NULL) {
        return MINBOX_ERROR_MEMORY;
    }
    memset(set->origin, 0, dimension * sizeof(double));
    set->rows = set->origin + LEADING_ROWS * dimension;
    set->sources = (uint32_t *)(void *)mb_row(set, count);
    return MINBOX_OK;
}

void mb_point_set_release(const mb_job *job, mb_point_set *set)
{
    mb_release(job, set->origin);
    *set = (mb_point_set){0};
}

static size_t count_marks(const uint64_t *marks, size_t count)
{
    size_t marked = 0;
    for (size_t word = 0; word < mb_mark_words(count); ++word) {
        for (uint64_t bits = marks[word]; bits != 0; bits &= bits - 1) {
            ++marked;
        }
    }
    return marked;
}

static void list_marks(const uint64_t *marks, size_t count, uint32_t *indices)
{
    for (size_t word = 0; word < mb_mark_words(count); ++word) {
        uint32_t index = (uint32_t)(word * MB_MARKS_PER_WORD);
        for (uint64_t bits = marks[word]; bits != 0; bits >>= 1, ++index) {
            /* Every index is written, and kept only if it is marked. That avoids a branch. */
            *indices = index;
            indices += bits & 1;
        }
    }
}

static void copy_rows(const minbox_points *points, mb_point_set *set)
{
    const minbox_points view = *points;
    for (size_t index = 0; index < set->count; ++index) {
        double *row = mb_row(set, index);
        if (view.dimension == 3) {
            mb_vec3_store(mb_point(&view, set->sources[index]), row);
            continue;
        }
        for (size_t k = 0; k < view.dimension; ++k) {
            row[k] = mb_coordinate(&view, set->sources[index], k);
        }
    }
}

static minbox_status center_and_scale(const mb_job *job, mb_point_set *set)
{
    double *low = set->origin + set->dimension;
    double *high = low + set->dimension;
    const minbox_points view = mb_point_set_view(set);
    MB_TRY(mb_scan_bounds(job, &view, low, high));
    double longest = 0;
    for (size_t k = 0; k < set->dimension; ++k) {
        set->origin[k] = (low[k] + high[k]) / 2;
        longest = mb_max(high[k] - low[k], longest);
    }
    const double scale = set->scale = mb_unit_scale(longest);
    for (size_t index = 0; index < set->count; ++index) {
        double *row = mb_row(set, index);
        if (set->dimension == 3) {
            mb_vec3_store(mb_scale(mb_sub(mb_vec3_load(row), mb_vec3_load(set->origin)), scale),
                          row);
            continue;
        }
        for (size_t k = 0; k < set->dimension; ++k) {
            row[k] = (row[k] - set->origin[k]) * scale;
        }
    }
    return MINBOX_OK;
}

minbox_status mb_point_set_load(const mb_job *job, const minbox_points *points,
                                const uint64_t *marks, mb_point_set *set)
{
    const size_t count = marks == NULL ? points->count : count_marks(marks, points->count);
    MB_TRY(mb_point_set_create(job, count, points->dimension, set));
    if (marks != NULL) {
        list_marks(marks, points->count, set->sources);
    } else {
        for (size_t index = 0; index < count; ++index) {
            set->sources[index] = (uint32_t)index;
        }
    }
    copy_rows(points, set);
    const minbox_status status = center_and_scale(job, set);
    if (status < 0) {
        mb_point_set_release(job, set);
    }
    return status;
}
