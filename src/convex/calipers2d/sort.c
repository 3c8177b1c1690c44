/* Columns of equal width do two jobs. Their tops and bottoms show which sites are surely interior,
 * by comparisons alone, and they are the buckets of a distribution sort. */
#include "convex/calipers2d/sites.h"

enum {
    SHORT_RUN = 24,          /* sites that an insertion sort takes */
    THINNING_COLUMNS = 4096, /* at most, so that they stay in the cache */
    SORTING_COLUMNS = 4096   /* per round, for the same reason */
};

typedef struct columns {
    double left, per_unit;
    size_t count;
} columns;

static mb_site_range range_of_x(const mb_site *sites, size_t count)
{
    mb_site_range x = {sites[0].at.x, sites[0].at.x};
    for (size_t i = 1; i < count; ++i) {
        x = mb_site_range_with(x, sites[i].at.x);
    }
    return x;
}

static columns columns_over(mb_site_range x, size_t wanted, size_t most)
{
    const size_t used = wanted < most ? wanted : most;
    return (columns){x.low, x.high > x.low ? ((double)used - 0.5) / (x.high - x.low) : 0, used};
}

/* Never decreases as x grows, whatever the rounding. */
static size_t column_of(const columns *grid, const mb_site *site)
{
    return (size_t)(int32_t)((site->at.x - grid->left) * grid->per_unit);
}

static mb_site_range joined(mb_site_range a, mb_site_range b)
{
    return (mb_site_range){mb_min(a.low, b.low), mb_max(a.high, b.high)};
}

/* A site is no vertex if, both to its left and to its right, one site is at least as high and one
 * at least as low. Turns each column's range of y into the range where that holds. */
static void find_inner_ranges(const mb_site_range *seen, mb_site_range *inner, size_t count)
{
    const mb_site_range empty = {HUGE_VAL, -HUGE_VAL};
    mb_site_range passed = empty;
    for (size_t c = 0; c < count; ++c) {
        inner[c] = passed;
        passed = joined(passed, seen[c]);
    }
    passed = empty;
    for (size_t c = count; c-- > 0;) {
        inner[c] =
            (mb_site_range){mb_max(inner[c].low, passed.low), mb_min(inner[c].high, passed.high)};
        passed = joined(passed, seen[c]);
    }
}

minbox_status mb_drop_inner_sites(const mb_job *job, mb_sites *all)
{
    mb_site *sites = all->items;
    const size_t count = all->count;
    if (count <= SHORT_RUN) {
        return MINBOX_OK;
    }
    const columns grid = columns_over(all->x, count / 4, THINNING_COLUMNS);
    mb_site_range *seen = mb_alloc(job, 2 * grid.count, sizeof *seen);
    if (seen == NULL) {
        return MINBOX_ERROR_MEMORY;
    }
    for (size_t c = 0; c < grid.count; ++c) {
        seen[c] = (mb_site_range){HUGE_VAL, -HUGE_VAL};
    }
    for (size_t i = 0; i < count; ++i) {
        mb_site_range *column = &seen[column_of(&grid, &sites[i])];
        *column = mb_site_range_with(*column, sites[i].at.y);
    }
    mb_site_range *inner = seen + grid.count;
    find_inner_ranges(seen, inner, grid.count);
    size_t kept = 0;
    for (size_t i = 0; i < count; ++i) {
        const mb_site site = sites[i];
        const mb_site_range column = inner[column_of(&grid, &site)];
        sites[kept] = site;
        kept += (size_t)((site.at.y < column.low) | (site.at.y > column.high));
    }
    all->count = kept;
    mb_release(job, seen);
    return MINBOX_OK;
}

static void insertion_sort(mb_site *sites, size_t count)
{
    for (size_t i = 1; i < count; ++i) {
        const mb_site site = sites[i];
        size_t place = i;
        for (; place > 0 && mb_site_precedes(&site, &sites[place - 1]); --place) {
            sites[place] = sites[place - 1];
        }
        sites[place] = site;
    }
}

static void merge_runs(mb_site *sites, size_t middle, size_t count, mb_site *spare)
{
    memcpy(spare, sites, middle * sizeof *sites);
    size_t right = middle;
    for (size_t left = 0; left < middle; ++sites, --count, --right) {
        if (right < count && mb_site_precedes(&sites[right], &spare[left])) {
            *sites = sites[right++];
        } else {
            *sites = spare[left++];
        }
    }
}

static void merge_sort(mb_site *sites, size_t count, mb_site *spare)
{
    for (size_t first = 0; first < count; first += SHORT_RUN) {
        insertion_sort(sites + first, count - first < SHORT_RUN ? count - first : SHORT_RUN);
    }
    for (size_t run = SHORT_RUN; run < count; run *= 2) {
        for (size_t first = 0; first + run < count; first += 2 * run) {
            merge_runs(sites + first, run, count - first < 2 * run ? count - first : 2 * run,
                       spare);
        }
    }
}

/* Copies the sites column by column. Returns the number of columns, and gives their ends. */
static size_t distribute(mb_site_range x, size_t wanted, const mb_site *from, size_t count,
                         mb_site *to, uint32_t ends[SORTING_COLUMNS])
{
    const columns grid = columns_over(x, wanted, SORTING_COLUMNS);
    memset(ends, 0, grid.count * sizeof *ends);
    for (size_t i = 0; i < count; ++i) {
        ++ends[column_of(&grid, &from[i])];
    }
    uint32_t start = 0;
    for (size_t c = 0; c < grid.count; ++c) {
        const uint32_t size = ends[c];
        ends[c] = start;
        start += size;
    }
    for (size_t i = 0; i < count; ++i) {
        to[ends[column_of(&grid, &from[i])]++] = from[i];
    }
    return grid.count;
}

/* Sorts `from` into `to`. Merging keeps the time at n log n where the columns are uneven. */
static void sort_into(mb_site *from, size_t count, mb_site *to)
{
    uint32_t ends[SORTING_COLUMNS];
    const size_t used = distribute(range_of_x(from, count), 2 * count, from, count, to, ends);
    for (size_t c = 0, start = 0; c < used; start = ends[c++]) {
        if (ends[c] - start > SHORT_RUN) {
            merge_sort(to + start, ends[c] - start, from);
        }
    }
    insertion_sort(to, count);
}

/* Two rounds of distribution, which end where they began. */
static void sort_many(mb_site_range x, mb_site *sites, size_t count, mb_site *spare)
{
    uint32_t ends[SORTING_COLUMNS];
    const size_t used = distribute(x, 1 + count / SORTING_COLUMNS * 4, sites, count, spare, ends);
    for (size_t c = 0, start = 0; c < used; start = ends[c++]) {
        if (ends[c] > start) {
            sort_into(spare + start, ends[c] - start, sites + start);
        }
    }
}

void mb_sort_sites(const mb_sites *sites, mb_site *spare)
{
    mb_site *items = sites->items;
    const size_t count = sites->count;
    if (count <= SHORT_RUN) {
        insertion_sort(items, count);
    } else if (count <= SORTING_COLUMNS) {
        sort_into(memcpy(spare, items, count * sizeof *items), count, items);
    } else {
        sort_many(sites->x, items, count, spare);
    }
}
