/* Grid cleaning: Har-Peled (2001), section 2.2, and Barequet and Har-Peled (2001), Lemma 3.3.
 *
 * How we differ. We keep input points, not cell centres, so the set never grows and its chords are
 * real. Columns live in a hash table, so time and memory are linear for any cell and dimension. */
#include "containers/diameter_wspd/steps.h"

#include "base/scan/scan.h"

/* In cells per unit of a row. A finer grid separates only what rounding does not. */
static const double finest_grid = 0x1p52;

/* So many rows or slots take some milliseconds, even where each misses the cache. */
enum { ITEMS_PER_POLL = 1 << 16 };

typedef struct column {
    uint32_t lowest, highest; /* rows, counted from 1; 0 in an empty slot */
} column;

typedef struct column_table {
    const mb_point_set *set;
    size_t axis;
    double cells_per_unit;
    size_t slot_count; /* a power of two */
    size_t used;
    column *slots;
    bool is_abandoned;
} column_table;

static bool goes_on(mb_job *job, column_table *table, size_t item)
{
    if (item % ITEMS_PER_POLL == ITEMS_PER_POLL - 1 && !mb_job_spend(job, 0, 0)) {
        table->is_abandoned = true;
    }
    return !table->is_abandoned;
}

static int64_t cell_of(const column_table *table, double coordinate)
{
    const double position = coordinate * table->cells_per_unit;
    const int64_t truncated = (int64_t)position;
    return truncated - (position < (double)truncated);
}

static bool share_a_column(const column_table *table, const double *a, const double *b)
{
    for (size_t k = 0; k < table->set->dimension; ++k) {
        if (k != table->axis && cell_of(table, a[k]) != cell_of(table, b[k])) {
            return false;
        }
    }
    return true;
}

static column *find_slot(const column_table *table, const double *row)
{
    const uint64_t golden_ratio = UINT64_C(0x9E3779B97F4A7C15);
    uint64_t hash = 0;
    for (size_t k = 0; k < table->set->dimension; ++k) {
        if (k != table->axis) {
            hash = (hash + (uint64_t)cell_of(table, row[k])) * golden_ratio;
            hash ^= hash >> 32;
        }
    }
    for (;; ++hash) {
        column *slot = &table->slots[hash & (table->slot_count - 1)];
        if (slot->lowest == 0 || share_a_column(table, row, mb_row(table->set, slot->lowest - 1))) {
            return slot;
        }
    }
}

static minbox_status grow_table(mb_job *job, column_table *table)
{
    const size_t least_slots = 64;
    column_table larger = *table;
    larger.slot_count = table->slot_count == 0 ? least_slots : 4 * table->slot_count;
    larger.slots = mb_alloc_zeroed(job, larger.slot_count, sizeof *larger.slots);
    if (larger.slots == NULL) {
        return MINBOX_ERROR_MEMORY;
    }
    for (size_t slot = 0; slot < table->slot_count && goes_on(job, &larger, slot); ++slot) {
        const column entry = table->slots[slot];
        if (entry.lowest != 0) {
            *find_slot(&larger, mb_row(table->set, entry.lowest - 1)) = entry;
        }
    }
    mb_release(job, table->slots);
    *table = larger;
    return MINBOX_OK;
}

static minbox_status fill_table(mb_job *job, column_table *table)
{
    const mb_point_set *set = table->set;
    for (uint32_t number = 1; number <= set->count && goes_on(job, table, number); ++number) {
        if (2 * table->used >= table->slot_count) {
            MB_TRY(grow_table(job, table));
        }
        const double *row = mb_row(set, number - 1);
        column *slot = find_slot(table, row);
        if (slot->lowest == 0) {
            *slot = (column){number, number};
            ++table->used;
        } else if (row[table->axis] < mb_row(set, slot->lowest - 1)[table->axis]) {
            slot->lowest = number;
        } else if (row[table->axis] > mb_row(set, slot->highest - 1)[table->axis]) {
            slot->highest = number;
        }
    }
    return MINBOX_OK;
}

static void copy_row(const mb_point_set *set, size_t index, mb_point_set *ends)
{
    memcpy(mb_row(ends, ends->count), mb_row(set, index), set->dimension * sizeof(double));
    ends->sources[ends->count++] = set->sources[index];
}

static minbox_status copy_ends(mb_job *job, column_table *table, mb_point_set *ends)
{
    const mb_point_set *set = table->set;
    const size_t most = 2 * table->used < set->count ? 2 * table->used : set->count;
    MB_TRY(mb_point_set_create(job, most, set->dimension, ends));
    memcpy(ends->origin, set->origin, set->dimension * sizeof(double));
    ends->scale = set->scale;
    ends->count = 0;
    for (size_t slot = 0; slot < table->slot_count && goes_on(job, table, slot); ++slot) {
        const column entry = table->slots[slot];
        if (entry.lowest != 0) {
            copy_row(set, entry.lowest - 1, ends);
        }
        if (entry.highest != entry.lowest) {
            copy_row(set, entry.highest - 1, ends);
        }
    }
    ends->count = table->is_abandoned ? 0 : ends->count;
    return MINBOX_OK;
}

minbox_status mb_keep_column_ends(mb_job *job, const mb_point_set *set, size_t axis, double cell,
                                  mb_point_set *ends)
{
    *ends = (mb_point_set){0};
    column_table table = {
        .set = set, .axis = axis, .cells_per_unit = 1 / mb_max(cell, 1 / finest_grid)};
    minbox_status status = fill_table(job, &table);
    if (status == MINBOX_OK) {
        status = copy_ends(job, &table, ends);
    }
    mb_release(job, table.slots);
    return status;
}

minbox_status mb_clean_grid(mb_job *job, const mb_point_set *set, double tolerance,
                            mb_point_set *cleaned)
{
    double *low = mb_alloc(job, 2 * set->dimension, sizeof *low);
    if (low == NULL) {
        *cleaned = (mb_point_set){0};
        return MINBOX_ERROR_MEMORY;
    }
    double *high = low + set->dimension;
    const minbox_points view = mb_point_set_view(set);
    (void)mb_scan_bounds(job, &view, low, high); /* cannot fail: the points were checked */
    size_t axis = 0;
    for (size_t k = 1; k < set->dimension; ++k) {
        axis = high[k] - low[k] > high[axis] - low[axis] ? k : axis;
    }
    const double longest = high[axis] - low[axis];
    mb_release(job, low);

    /* Columns along the longest side keep that side, which is at most the diameter. Each end of a
     * chord moves by at most a column's diagonal. */
    const double diagonal = sqrt(mb_max((double)set->dimension - 1, 1));
    return mb_keep_column_ends(job, set, axis, tolerance * longest / (2 * diagonal), cleaned);
}
