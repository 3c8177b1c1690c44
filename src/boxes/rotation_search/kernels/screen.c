/* The corner bound in single precision. The loops are plain C, which compilers vectorise for each
 * instruction set. No sum runs across cells, so all give the same bits. */
#include "boxes/rotation_search/screen.h"

#include "boxes/rotation_search/kernels/touch.h"
#include "boxes/rotation_search/tuning.h"

/* As a share of the sum of a chord's magnitudes, which bounds that of the terms of its width: no
 * term goes through more than 16 roundings of half FLT_EPSILON. The rest covers the errors that the
 * chord had in double precision. */
#define SCREEN_WIDTH_ROUNDING (9 * FLT_EPSILON)

/* As a share of the length of `max_coordinates`: a chord between two points that were each rounded
 * to floats is off by FLT_EPSILON of that, along any unit vector. The rest covers this allowance's
 * own rounding. */
#define SCREEN_POINT_ROUNDING (1.125 * FLT_EPSILON)

/* As a share of the bound: the roundings of the goal's weights, its formula and the floor. */
#define SCREEN_GOAL_ROUNDING (4 * FLT_EPSILON)

/* A grid is stored in square tiles, so that neighbouring directions share a page of memory. */
LANES_INLINE int entry_index(int size, int axis, int j, int l)
{
    const int in_tile = MB_TABLE_TILE - 1;
    return (axis * size + (l & ~in_tile)) * size +
           ((j & ~in_tile) + (l & in_tile)) * MB_TABLE_TILE + (j & in_tile);
}

static void fill(const mb_sides *sides, const mb_chord_table *table, size_t first_j, size_t first_l,
                 size_t side)
{
    const int size = (int)table->size;
    const double spacing = 1.0 / size;
    for (size_t first = 0; first < side * side; first += LANE_COUNT) {
        int entries[LANE_COUNT];
        double places[2][LANE_COUNT];
        for (size_t lane = 0; lane < LANE_COUNT; ++lane) {
            const int j = (int)(first_j + ((first + lane) & (side - 1)));
            const int l = (int)(first_l + (unsigned)(first + lane) / (unsigned)side);
            entries[lane] = entry_index(size, 0, j, l);
            places[0][lane] = (j + 0.5) * spacing - 0.5;
            places[1][lane] = (l + 0.5) * spacing - 0.5;
        }
        LANES_UNROLL
        for (int i = 0; i < 3; ++i) {
            lanes r[3];
            r[i] = lanes_set(0);
            r[(i + 1) % 3] = lanes_load(places[0]);
            r[(i + 2) % 3] = lanes_load(places[1]);
            const lanes3 chord =
                find_chord(&sides->of[2 * i], &sides->of[2 * i + 1], box_axis(r, i));
            double found[3][LANE_COUNT];
            lanes_store(found[0], chord.x);
            lanes_store(found[1], chord.y);
            lanes_store(found[2], chord.z);
            for (size_t lane = 0; lane < LANE_COUNT; ++lane) {
                float *entry = table->chords[i * size * size + entries[lane]];
                for (int k = 0; k < 3; ++k) {
                    entry[k] = (float)found[k][lane];
                }
            }
        }
    }
}

LANES_INLINE float lesser(float a, float b)
{
    return a < b ? a : b;
}

LANES_INLINE float greater(float a, float b)
{
    return a > b ? a : b;
}

/* Whole vectors of the widest kind leave no cells to a scalar loop. */
LANES_INLINE size_t padded(size_t count)
{
    return (count + 15) / 16 * 16;
}

typedef struct screening {
    float chords[3][3 * MB_COARSE_BATCH_CELLS + 1]; /* [axis][x, y and z of each cell] */
    float weights[3], floor;
    float point_rounding; /* how far rounding the points to floats can have moved a width */
} screening;

/* Takes the entry whose direction is nearest that of the axis at each centre. */
LANES_INLINE void look_up(const mb_chord_table *table, const mb_coarse_batch *cells, size_t count,
                          int i, int entries[MB_COARSE_BATCH_CELLS])
{
    const int size = (int)table->size;
    for (size_t k = 0; k < count; ++k) {
        const float r_i = cells->centers[i][k];
        const float r_j = cells->centers[(i + 1) % 3][k];
        const float r_l = cells->centers[(i + 2) % 3][k];
        const float scale = (float)size / (1 + r_i * r_i);
        const int along_j = (int)((r_j - r_i * r_l) * scale + (float)size / 2);
        const int along_l = (int)((r_l + r_i * r_j) * scale + (float)size / 2);
        const int j = along_j < 0 ? 0 : along_j < size ? along_j : size - 1;
        const int l = along_l < 0 ? 0 : along_l < size ? along_l : size - 1;
        entries[k] = entry_index(size, i, j, l);
    }
    for (size_t k = 0; k < count; ++k) {
        lanes_prefetch(table->chords[entries[k]]);
    }
}

LANES_INLINE void take_table_chords(const mb_chord_table *table, const mb_coarse_batch *cells,
                                    size_t count, screening *state)
{
    int entries[3][MB_COARSE_BATCH_CELLS];
    LANES_UNROLL
    for (int i = 0; i < 3; ++i) {
        look_up(table, cells, count, i, entries[i]);
    }
    for (int i = 0; i < 3; ++i) {
        for (size_t k = 0; k < count; ++k) {
            memcpy(&state->chords[i][3 * k], table->chords[entries[i][k]], sizeof *table->chords);
        }
    }
}

/* Floats that are not negative compare as their bits do, and a search for the least integer
 * vectorises where one for the least float may not. */
LANES_INLINE int32_t bits_of(float value)
{
    int32_t bits = 0;
    memcpy(&bits, &value, sizeof bits);
    return bits;
}

LANES_INLINE float float_of(int32_t bits)
{
    float value = HUGE_VALF;
    memcpy(&value, &bits, bits == INT32_MAX ? 0 : sizeof value);
    return value;
}

/* For each axis and cell: the axis as a direction whose own coordinate is 1, and the least and the
 * greatest height along it. The low bits of a height hold the index of its point. */
typedef struct scan {
    float points[MB_MOST_SCANNED][4];
    float along_j[3][MB_COARSE_BATCH_CELLS], along_l[3][MB_COARSE_BATCH_CELLS];
    float units[3][MB_COARSE_BATCH_CELLS]; /* the width that a unit of height stands for */
    float lows[3][MB_COARSE_BATCH_CELLS], highs[3][MB_COARSE_BATCH_CELLS];
} scan;

LANES_INLINE void find_directions(const mb_coarse_batch *restrict cells, size_t count,
                                  scan *restrict found)
{
    for (size_t k = 0; k < count; ++k) {
        const float r[3] = {cells->centers[0][k], cells->centers[1][k], cells->centers[2][k]};
        const float norm = 1 + r[0] * r[0] + r[1] * r[1] + r[2] * r[2];
        const float inverse_norm = 1 / norm;
        LANES_UNROLL
        for (int i = 0; i < 3; ++i) {
            const float own = 2 + 2 * r[i] * r[i] - norm;
            const float factor = 2 / own;
            found->along_j[i][k] = (r[i] * r[(i + 1) % 3] + r[(i + 2) % 3]) * factor;
            found->along_l[i][k] = (r[i] * r[(i + 2) % 3] - r[(i + 1) % 3]) * factor;
            found->units[i][k] = own * inverse_norm;
        }
    }
}

/* For the vector of cells from `first` on. */
LANES_INLINE void find_heights(scan *found, size_t point_count, size_t first)
{
    floats along_j[3];
    floats along_l[3];
    floats lows[3];
    floats highs[3];
    LANES_UNROLL
    for (int i = 0; i < 3; ++i) {
        along_j[i] = floats_load(&found->along_j[i][first]);
        along_l[i] = floats_load(&found->along_l[i][first]);
        lows[i] = floats_set(FLT_MAX);
        highs[i] = floats_set(-FLT_MAX);
    }
    for (int32_t index = 0; index < (int32_t)point_count; ++index) {
        const float *point = found->points[index];
        LANES_UNROLL
        for (int i = 0; i < 3; ++i) {
            const floats across =
                floats_add(floats_mul(along_j[i], floats_set(point[(i + 1) % 3])),
                           floats_mul(along_l[i], floats_set(point[(i + 2) % 3])));
            const floats height =
                floats_tagged(floats_add(across, floats_set(point[i])), MB_MOST_SCANNED - 1, index);
            lows[i] = floats_min(lows[i], height);
            highs[i] = floats_max(highs[i], height);
        }
    }
    LANES_UNROLL
    for (int i = 0; i < 3; ++i) {
        floats_store(&found->lows[i][first], lows[i]);
        floats_store(&found->highs[i][first], highs[i]);
    }
}

/* Leaves out the points near the middle of the box, which seldom touch. Returns how many are left.
 */
LANES_INLINE size_t take_outer_points(const mb_sides *sides, scan *found)
{
    const mb_columns points = sides->of[0];
    const mb_vec3 size = sides->max_coordinates;
    const mb_vec3 weights = {1 / (size.x * size.x), 1 / (size.y * size.y), 1 / (size.z * size.z)};
    size_t count = 0;
    for (size_t index = 0; index < points.count; ++index) {
        const mb_vec3 p = mb_column_point(&points, index);
        const float point[4] = {(float)p.x, (float)p.y, (float)p.z, 0};
        memcpy(found->points[count], point, sizeof point);
        count += mb_dot((mb_vec3){p.x * p.x, p.y * p.y, p.z * p.z}, weights) > MB_INNER_SQUARE;
    }
    return count;
}

/* The contacts may be wrong by the bits of the index, which only weakens a bound. */
LANES_INLINE void scan_for_chords(const mb_sides *sides, const mb_coarse_batch *restrict cells,
                                  size_t count, scan *restrict found, screening *restrict state)
{
    const size_t point_count = take_outer_points(sides, found);
    find_directions(cells, count, found);
    for (size_t first = 0; first < count; first += FLOAT_COUNT) {
        find_heights(found, point_count, first);
    }
    for (size_t k = 0; k < count; ++k) {
        LANES_UNROLL
        for (int i = 0; i < 3; ++i) {
            /* Four numbers move as one, and the next cell overwrites the last. */
            const float *high = found->points[bits_of(found->highs[i][k]) & (MB_MOST_SCANNED - 1)];
            const float *low = found->points[bits_of(found->lows[i][k]) & (MB_MOST_SCANNED - 1)];
            const float chord[4] = {high[0] - low[0], high[1] - low[1], high[2] - low[2],
                                    high[3] - low[3]};
            memcpy(&state->chords[i][3 * k], chord, sizeof chord);
        }
    }
}

typedef enum formula { VOLUME, AREA, SUM, MAXIMUM } formula;

LANES_INLINE float value_of(formula kind, const float weights[3], float a, float b, float c)
{
    if (kind == VOLUME || kind == AREA) {
        return kind == VOLUME ? a * b * c : 2 * (a * b + b * c + c * a);
    }
    return kind == SUM ? a * weights[0] + b * weights[1] + c * weights[2]
                       : greater(a * weights[0], greater(b * weights[1], c * weights[2]));
}

typedef struct axis_widths {
    float at[8]; /* the corners */
    float rounding, convexity_loss;
    float lowest; /* on the whole cell */
} axis_widths;

/* As measure_axis(), for a chord in the order x, y, z. */
LANES_INLINE void screen_axis(const float chord[3], float ends[3][2], const float half[3],
                              const float inverse_norms[8], int i, float point_rounding,
                              axis_widths *widths)
{
    const int j = (i + 1) % 3;
    const int l = (i + 2) % 3;
    const float a = chord[i];
    const float b2 = chord[j] + chord[j];
    const float e2 = chord[l] + chord[l];
    float least = FLT_MAX;
    LANES_UNROLL
    for (int corner = 0; corner < 8; ++corner) {
        const float r_i = ends[i][(corner >> i) & 1];
        const float r_j = ends[j][(corner >> j) & 1];
        const float r_l = ends[l][(corner >> l) & 1];
        const float own = a * (1 + r_i * r_i) + (b2 * r_i - e2 - a * r_j) * r_j;
        widths->at[corner] = (own + (e2 * r_i + b2 - a * r_l) * r_l) * inverse_norms[corner];
        least = lesser(least, widths->at[corner]);
    }
    widths->rounding =
        SCREEN_WIDTH_ROUNDING * (fabsf(a) + fabsf(chord[j]) + fabsf(chord[l])) + point_rounding;
    const float own_squares = (float)CONVEXITY_MARGIN * half[i] * half[i];
    const float other_squares = (float)CONVEXITY_MARGIN * (half[j] * half[j] + half[l] * half[l]);
    const float excess = widths->rounding - least;
    widths->convexity_loss =
        greater(greater((a + excess) * own_squares, (excess - a) * other_squares), 0);
    widths->lowest = least - (widths->rounding + widths->convexity_loss);
}

/* As the bounds of box_bounds.c, from the widths of one cell. */
LANES_INLINE float combine_axes(formula kind, const float weights[3], float floor,
                                const float own[3], const axis_widths widths[3])
{
    const float concavity = (float)(kind == AREA ? AREA_CONCAVITY : VOLUME_CONCAVITY);
    float margin = FLT_MAX;
    LANES_UNROLL
    for (int i = 0; i < 3; ++i) {
        margin = lesser(margin, lesser(own[i], concavity * widths[i].lowest - own[i]));
    }
    const float convexity = (kind == VOLUME || kind == AREA) && margin > 0 ? 0 : 1;
    float losses[3];
    LANES_UNROLL
    for (int i = 0; i < 3; ++i) {
        losses[i] = widths[i].rounding + convexity * widths[i].convexity_loss;
    }
    float least = FLT_MAX;
    LANES_UNROLL
    for (int corner = 0; corner < 8; ++corner) {
        least = lesser(least, value_of(kind, weights, widths[0].at[corner] - losses[0],
                                       widths[1].at[corner] - losses[1],
                                       widths[2].at[corner] - losses[2]));
    }
    /* The corners bound only a concave goal, and only if the widths stay positive. */
    const bool holds =
        kind != MAXIMUM && lesser(widths[0].lowest, lesser(widths[1].lowest, widths[2].lowest)) > 0;
    const float separate =
        value_of(kind, weights, greater(widths[0].lowest, floor), greater(widths[1].lowest, floor),
                 greater(widths[2].lowest, floor));
    return greater(holds ? least : 0, separate) * (1 - SCREEN_GOAL_ROUNDING);
}

LANES_INLINE void bound_all(formula kind, screening *restrict state,
                            mb_coarse_batch *restrict cells, size_t count)
{
    const float half[3] = {cells->half[0], cells->half[1], cells->half[2]};
    const float weights[3] = {state->weights[0], state->weights[1], state->weights[2]};
    const float floor = state->floor;
    const float point_rounding = state->point_rounding;
    for (size_t k = 0; k < count; ++k) {
        float ends[3][2];
        float inverse_norms[8];
        axis_widths widths[3];
        float own[3];
        LANES_UNROLL
        for (int i = 0; i < 3; ++i) {
            ends[i][0] = cells->centers[i][k] - half[i];
            ends[i][1] = cells->centers[i][k] + half[i];
        }
        LANES_UNROLL
        for (int corner = 0; corner < 8; ++corner) {
            const float x = ends[0][corner & 1];
            const float y = ends[1][(corner >> 1) & 1];
            const float z = ends[2][corner >> 2];
            inverse_norms[corner] = 1 / (1 + x * x + y * y + z * z);
        }
        LANES_UNROLL
        for (int i = 0; i < 3; ++i) {
            const float chord[3] = {state->chords[i][3 * k], state->chords[i][3 * k + 1],
                                    state->chords[i][3 * k + 2]};
            own[i] = chord[i];
            screen_axis(chord, ends, half, inverse_norms, i, point_rounding, &widths[i]);
        }
        cells->bounds[k] = combine_axes(kind, weights, floor, own, widths);
    }
}

/* Gives the first of the centres whose value is least. */
LANES_INLINE void find_best_center(formula kind, const float weights[3], const scan *found,
                                   const mb_coarse_batch *cells, size_t count,
                                   mb_findings *findings)
{
    int32_t least = INT32_MAX;
    for (int32_t k = 0; k < (int32_t)count; ++k) {
        const float value =
            value_of(kind, weights, (found->highs[0][k] - found->lows[0][k]) * found->units[0][k],
                     (found->highs[1][k] - found->lows[1][k]) * found->units[1][k],
                     (found->highs[2][k] - found->lows[2][k]) * found->units[2][k]);
        const int32_t tagged = (bits_of(value) & (INT32_MAX - (MB_COARSE_BATCH_CELLS - 1))) | k;
        least = tagged < least ? tagged : least;
    }
    const int32_t best = least & (MB_COARSE_BATCH_CELLS - 1);
    findings->best_value = float_of(least);
    findings->best_rotation =
        (mb_vec3){cells->centers[0][best], cells->centers[1][best], cells->centers[2][best]};
}

static double keep_open(double cutoff, const mb_cell *proved, mb_coarse_batch *cells)
{
    const float *half = cells->half;
    const float most_sum = (float)ZONE_SUM + (half[0] + half[1] + half[2]);
    /* The least float that reaches the cutoff. */
    const float limit =
        (float)cutoff < cutoff ? nextafterf((float)cutoff, HUGE_VALF) : (float)cutoff;
    /* A centre between these lies so far within the proved cell that rounding cannot matter. */
    float from[3];
    float to[3];
    for (int i = 0; i < 3; ++i) {
        const double room = mb_component(proved->half, i) - half[i] - FLT_EPSILON;
        from[i] = (float)(mb_component(proved->center, i) - room);
        to[i] = (float)(mb_component(proved->center, i) + room);
    }
    int32_t is_open[MB_COARSE_BATCH_CELLS];
    int32_t least_closed = INT32_MAX;
    const size_t count = cells->count;
    const size_t whole = padded(count);
    for (size_t k = 0; k < whole; ++k) {
        const float x = fabsf(cells->centers[0][k]);
        const float y = fabsf(cells->centers[1][k]);
        const float z = fabsf(cells->centers[2][k]);
        const float nearest = greater(x - half[0], greater(y - half[1], z - half[2]));
        int32_t is_proved = 1;
        LANES_UNROLL
        for (int i = 0; i < 3; ++i) {
            is_proved &= (cells->centers[i][k] > from[i]) & (cells->centers[i][k] < to[i]);
        }
        const int32_t is_live = (x + y + z < most_sum) & (nearest < (float)ZONE_HALF_SIDE) &
                                (is_proved ^ 1) & ((int32_t)k < (int32_t)count);
        is_open[k] = is_live & (cells->bounds[k] < limit);
        const int32_t bound =
            (bits_of(cells->bounds[k]) | ((is_live ^ is_open[k]) - 1)) & INT32_MAX;
        least_closed = bound < least_closed ? bound : least_closed;
    }
    size_t kept = 0;
    for (size_t k = 0; k < whole && k < count; ++k) {
        for (int i = 0; i < 3; ++i) {
            cells->centers[i][kept] = cells->centers[i][k];
        }
        cells->bounds[kept] = cells->bounds[k];
        kept += (size_t)is_open[k];
    }
    cells->count = kept;
    return float_of(least_closed);
}

LANES_INLINE mb_findings screen_by(formula kind, const mb_shortcuts *known, const mb_sides *sides,
                                   const mb_goal *goal, double cutoff, mb_coarse_batch *cells)
{
    const size_t count = padded(cells->count);
    screening state;
    state.floor = (float)sides->floor;
    LANES_UNROLL
    for (int i = 0; i < 3; ++i) {
        state.weights[i] = (float)goal->weights[i];
        for (size_t k = cells->count; k < count; ++k) {
            cells->centers[i][k] = cells->centers[i][0];
        }
    }
    mb_findings findings = {.best_value = HUGE_VAL};
    if (known->table.size > 0) {
        state.point_rounding = 0;
        take_table_chords(&known->table, cells, count, &state);
    } else {
        scan found;
        state.point_rounding = (float)(SCREEN_POINT_ROUNDING * mb_length(sides->max_coordinates));
        scan_for_chords(sides, cells, count, &found, &state);
        find_best_center(kind, state.weights, &found, cells, count, &findings);
    }
    bound_all(kind, &state, cells, count);
    findings.closed_bound = keep_open(cutoff, &known->proved, cells);
    return findings;
}

static mb_findings screen(const mb_shortcuts *known, const mb_sides *sides, const mb_goal *goal,
                          double cutoff, mb_coarse_batch *cells)
{
    if (goal->objective == MINBOX_OBJECTIVE_LENGTH) {
        return goal->is_maximum ? screen_by(MAXIMUM, known, sides, goal, cutoff, cells)
                                : screen_by(SUM, known, sides, goal, cutoff, cells);
    }
    return goal->objective == MINBOX_OBJECTIVE_AREA
               ? screen_by(AREA, known, sides, goal, cutoff, cells)
               : screen_by(VOLUME, known, sides, goal, cutoff, cells);
}

/* The centres are whole multiples of this, in Rodrigues units. */
#define CENTER_GRID 0x1p-23F

static mb_group_summary summarise(const mb_coarse_batch *cells, size_t first, size_t end)
{
    double center[3];
    double half[3];
    for (int i = 0; i < 3; ++i) {
        int32_t low = INT32_MAX;
        int32_t high = INT32_MIN;
        for (size_t k = first; k < end; ++k) {
            const int32_t place = (int32_t)(cells->centers[i][k] * (1 / CENTER_GRID));
            low = place < low ? place : low;
            high = place > high ? place : high;
        }
        center[i] = (high + low) * (CENTER_GRID / 2.0);
        half[i] = (high - low) * (CENTER_GRID / 2.0) + cells->half[i];
    }
    int32_t least = INT32_MAX;
    for (size_t k = first; k < end; ++k) {
        least = bits_of(cells->bounds[k]) < least ? bits_of(cells->bounds[k]) : least;
    }
    return (mb_group_summary){float_of(least), {mb_vec3_load(center), mb_vec3_load(half)}};
}

const mb_screen_kernels LANES_NAME(mb_screen_kernels) = {fill, screen, summarise};
