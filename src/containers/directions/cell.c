/* The part of a cell in which one chord of each factor is the highest is a convex polygon. There
 * the bound has no minimum but at a vertex: the directions in which it is at least any given value
 * form a convex cone. */
#include "containers/directions/cell.h"

/* A cut adds at most one vertex, unless rounding makes it cross the polygon again. */
enum { MOST_VERTICES = 32 };

typedef struct polygon {
    size_t count;
    mb_vec3 vertices[MOST_VERTICES];
} polygon;

static void find_corners(const mb_direction_cell *cell, mb_vec3 corners[4])
{
    corners[0] = mb_cell_point(cell, -1, -1);
    corners[1] = mb_cell_point(cell, 1, -1);
    corners[2] = mb_cell_point(cell, 1, 1);
    corners[3] = mb_cell_point(cell, -1, 1);
}

bool mb_cell_is_outside(const mb_direction_cell *cell, const mb_vec3 *normals, size_t count)
{
    const double normal_rounding = 1024 * MB_EPSILON; /* for normals no longer than 2 */
    const mb_vec3 center = mb_cell_point(cell, 0, 0);
    const mb_vec3 right = mb_sub(mb_cell_point(cell, 1, 0), center);
    const mb_vec3 up = mb_sub(mb_cell_point(cell, 0, 1), center);
    bool is_behind = false;
    bool is_opposite_behind = false;
    for (const mb_vec3 *normal = normals; count > 0; ++normal, --count) {
        const double spread =
            fabs(mb_dot(*normal, right)) + fabs(mb_dot(*normal, up)) + normal_rounding;
        is_behind |= mb_dot(*normal, center) < -spread;
        is_opposite_behind |= mb_dot(*normal, center) > spread;
    }
    return is_behind && is_opposite_behind;
}

void mb_cell_add_chords(mb_direction_cell *cell, int factor_count,
                        const mb_direction_sample *sample)
{
    const double sign = mb_dot(sample->line.direction, mb_cell_point(cell, 0, 0)) < 0 ? -1 : 1;
    for (int f = 0; f < factor_count; ++f) {
        mb_chord_list *list = &cell->factors[f];
        list->chords[list->count++] = mb_scale(sample->chords[f], sign);
    }
}

/* ---- The quick bound ------------------------------------------------------------------------- */

typedef struct corner_values {
    double at[4];
} corner_values;

static bool is_never_above(const corner_values *a, const corner_values *b)
{
    return mb_max(mb_max(a->at[0] - b->at[0], a->at[1] - b->at[1]),
                  mb_max(a->at[2] - b->at[2], a->at[3] - b->at[3])) <= 0;
}

/* Leaves the values of the chords that it keeps. Of equal chords, the last one stays. */
static void drop_beaten_chords(mb_chord_list *list, const mb_vec3 unit_corners[4],
                               corner_values values[MB_MOST_CHORDS])
{
    for (size_t j = 0; j < list->count; ++j) {
        for (int c = 0; c < 4; ++c) {
            values[j].at[c] = mb_dot(list->chords[j], unit_corners[c]);
        }
    }
    size_t kept = 0;
    for (size_t j = 0; j < list->count; ++j) {
        bool is_beaten = false;
        for (size_t k = 0; k < list->count; ++k) {
            is_beaten |= (k < kept || k > j) & is_never_above(&values[j], &values[k]);
        }
        list->chords[kept] = list->chords[j];
        values[kept] = values[j];
        kept += !is_beaten;
    }
    list->count = kept;
}

double mb_cell_bound_quickly(mb_direction_cell *cell, int factor_count, double allowance)
{
    mb_vec3 corners[4];
    find_corners(cell, corners);
    for (int c = 0; c < 4; ++c) {
        corners[c] = mb_scale(corners[c], 1 / mb_length(corners[c]));
    }
    corner_values values[MB_MOST_FACTORS][MB_MOST_CHORDS];
    values[1][0] = (corner_values){{0}};
    for (int f = 0; f < factor_count; ++f) {
        drop_beaten_chords(&cell->factors[f], corners, values[f]);
    }
    double bound = 0;
    for (size_t j = 0; j < cell->factors[0].count; ++j) {
        for (size_t k = 0; k < (factor_count == 2 ? cell->factors[1].count : 1); ++k) {
            double least = HUGE_VAL;
            for (int c = 0; c < 4; ++c) {
                least = mb_min(least, mb_direction_value(factor_count, values[0][j].at[c],
                                                         values[1][k].at[c], allowance));
            }
            bound = mb_max(bound, least);
        }
    }
    return bound;
}

/* ---- The full bound -------------------------------------------------------------------------- */

/* The part with normal . u >= 0, which is `whole` itself, or is written to `room`, or is NULL. */
static const polygon *cut(const polygon *whole, mb_vec3 normal, polygon *room)
{
    double heights[MOST_VERTICES];
    double lowest = 0;
    double highest = -1;
    for (size_t i = 0; i < whole->count; ++i) {
        heights[i] = mb_dot(normal, whole->vertices[i]);
        lowest = mb_min(lowest, heights[i]);
        highest = mb_max(highest, heights[i]);
    }
    if (highest < 0) {
        return NULL;
    }
    /* Leaving a cut out only makes the bound lower. */
    if (lowest == 0 || whole->count > MOST_VERTICES / 2) {
        return whole;
    }
    size_t count = 0;
    for (size_t i = 0, before = whole->count - 1; i < whole->count; before = i++) {
        const mb_vec3 vertex = whole->vertices[i];
        if ((heights[i] < 0) != (heights[before] < 0)) {
            const double share = heights[i] / (heights[i] - heights[before]);
            room->vertices[count++] =
                mb_add_scaled(vertex, mb_sub(whole->vertices[before], vertex), share);
        }
        room->vertices[count] = vertex;
        count += heights[i] >= 0;
    }
    room->count = count;
    return room;
}

/* The part in which one chord is the highest, or NULL. Cutting by the difference of two chords
 * keeps each cut in its place to rounding, however alike they are. */
static const polygon *region_of(const polygon *whole, const mb_chord_list *list, size_t chosen,
                                polygon rooms[2])
{
    const polygon *region = whole;
    for (size_t k = 0; k < list->count && region != NULL; ++k) {
        if (k != chosen) {
            region = cut(region, mb_sub(list->chords[chosen], list->chords[k]),
                         &rooms[region == &rooms[0]]);
        }
    }
    return region;
}

typedef struct envelope {
    const mb_direction_cell *cell;
    int factor_count;
    double allowance;
    double least;
    mb_vec3 lowest;
    double least_of[MB_MOST_FACTORS][MB_MOST_CHORDS]; /* where each chord is the highest */
    uint64_t regions;
} envelope;

static void visit_region(envelope *state, const polygon *region, size_t j, size_t k)
{
    const mb_vec3 first = state->cell->factors[0].chords[j];
    const mb_vec3 second = state->cell->factors[state->factor_count - 1].chords[k];
    double least = HUGE_VAL;
    size_t lowest = 0;
    for (size_t i = 0; i < region->count; ++i) {
        const mb_vec3 u = region->vertices[i];
        const double inverse = 1 / mb_length(u);
        const double value = mb_direction_value(state->factor_count, mb_dot(first, u) * inverse,
                                                mb_dot(second, u) * inverse, state->allowance);
        lowest = value < least ? i : lowest;
        least = mb_min(value, least);
    }
    if (least < state->least) {
        state->least = least;
        state->lowest = region->vertices[lowest];
    }
    state->least_of[0][j] = mb_min(state->least_of[0][j], least);
    state->least_of[1][k] = mb_min(state->least_of[1][k], least);
    ++state->regions;
}

/* Drops the chords that are nowhere the highest, and then those whose regions have the highest
 * bounds. */
static void keep_lowest_chords(mb_chord_list *list, double least_of[MB_MOST_CHORDS])
{
    while (list->count > 1) {
        size_t highest = 0;
        for (size_t j = 1; j < list->count; ++j) {
            highest = least_of[j] > least_of[highest] ? j : highest;
        }
        if (list->count <= MB_KEPT_CHORDS && least_of[highest] < HUGE_VAL) {
            return;
        }
        --list->count;
        list->chords[highest] = list->chords[list->count];
        least_of[highest] = least_of[list->count];
    }
}

double mb_cell_bound(mb_direction_cell *cell, int factor_count, double allowance, uint64_t *work)
{
    const uint64_t work_per_region = 2;
    envelope state = {cell, factor_count, allowance, HUGE_VAL, .lowest = mb_cell_point(cell, 0, 0)};
    for (size_t j = 0; j < MB_MOST_CHORDS; ++j) {
        state.least_of[0][j] = state.least_of[1][j] = HUGE_VAL;
    }
    polygon square;
    polygon rooms[MB_MOST_FACTORS][2];
    square.count = 4;
    find_corners(cell, square.vertices);
    for (size_t j = 0; j < cell->factors[0].count; ++j) {
        const polygon *region = region_of(&square, &cell->factors[0], j, rooms[0]);
        if (region != NULL && factor_count == 1) {
            visit_region(&state, region, j, j);
        }
        for (size_t k = 0; region != NULL && k < cell->factors[1].count; ++k) {
            const polygon *part = region_of(region, &cell->factors[1], k, rooms[1]);
            if (part != NULL) {
                visit_region(&state, part, j, k);
            }
        }
    }
    for (int f = 0; f < factor_count; ++f) {
        keep_lowest_chords(&cell->factors[f], state.least_of[f]);
    }
    cell->lowest = mb_scale(state.lowest, 1 / mb_length(state.lowest));
    *work += work_per_region * state.regions;
    /* If rounding has left no region at all, nothing is known. */
    return state.regions > 0 ? state.least : 0;
}
