#include "base/core/hash.h"
#include "containers/symmetry/steps.h"

/* A cube of the grid is so much larger than the tolerance that most queries look into only one. */
static const double cubes_per_unit = 1 / (64 * MB_SAME_POINT);

/* In cubes. It keeps every place positive, and the round numbers of CAD off the cubes' sides. */
static const double grid_origin = 0x1p20 + 0.37;

/* A cube this crowded is no part of a regular mesh, and a longer list would make queries slow. */
enum { LONGEST_LIST = 32 };

static uint32_t place_of(double coordinate)
{
    return (uint32_t)(coordinate * cubes_per_unit + grid_origin);
}

static uint32_t hash_of(const mb_point_grid *set, uint32_t x, uint32_t y, uint32_t z)
{
    const uint64_t key = (uint64_t)x << 42U | (uint64_t)y << 21U | z;
    return (uint32_t)(mb_hash(key) >> 32U) & set->hash_mask;
}

minbox_status mb_point_grid_init(const mb_job *job, size_t capacity, mb_point_grid *set)
{
    size_t hashes = 1;
    while (hashes < 2 * capacity) {
        hashes *= 2;
    }
    *set = (mb_point_grid){.points = mb_alloc(job, capacity, sizeof *set->points),
                           .firsts = mb_alloc(job, hashes + capacity, sizeof *set->firsts),
                           .hash_mask = (uint32_t)hashes - 1};
    if (set->points == NULL || set->firsts == NULL) {
        return MINBOX_ERROR_MEMORY;
    }
    memset(set->firsts, 0xFF, hashes * sizeof *set->firsts);
    set->nexts = set->firsts + hashes;
    return MINBOX_OK;
}

void mb_point_grid_release(const mb_job *job, mb_point_grid *set)
{
    mb_release(job, set->points);
    mb_release(job, set->firsts);
}

static uint32_t find_in_list(const mb_point_grid *set, uint32_t hash, mb_vec3 point)
{
    uint32_t index = set->firsts[hash];
    while (index != MB_NO_POINT &&
           mb_largest_magnitude(mb_sub(set->points[index], point)) > MB_SAME_POINT) {
        index = set->nexts[index];
    }
    return index;
}

uint32_t mb_point_grid_find(const mb_point_grid *set, mb_vec3 point)
{
    const mb_vec3 margin = {MB_SAME_POINT, MB_SAME_POINT, MB_SAME_POINT};
    const mb_vec3 low = mb_sub(point, margin);
    const mb_vec3 high = mb_add(point, margin);
    for (uint32_t x = place_of(low.x); x <= place_of(high.x); ++x) {
        for (uint32_t y = place_of(low.y); y <= place_of(high.y); ++y) {
            for (uint32_t z = place_of(low.z); z <= place_of(high.z); ++z) {
                const uint32_t index = find_in_list(set, hash_of(set, x, y, z), point);
                if (index != MB_NO_POINT) {
                    return index;
                }
            }
        }
    }
    return MB_NO_POINT;
}

static bool is_full(const mb_point_grid *set, uint32_t hash)
{
    int length = 0;
    for (uint32_t index = set->firsts[hash]; index != MB_NO_POINT; index = set->nexts[index]) {
        ++length;
    }
    return length == LONGEST_LIST;
}

void mb_point_grid_add(mb_point_grid *set, mb_vec3 point)
{
    const uint32_t hash = hash_of(set, place_of(point.x), place_of(point.y), place_of(point.z));
    if (!is_full(set, hash) && mb_point_grid_find(set, point) == MB_NO_POINT) {
        set->points[set->count] = point;
        set->nexts[set->count] = set->firsts[hash];
        set->firsts[hash] = set->count++;
    }
}
