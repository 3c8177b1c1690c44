/* The corner bound in single precision. The loops are plain C, which compilers vectorise for each
 * instruction set. No sum runs across cells, so all give the same bits. */
#include "boxes/rotation_search/screen.h"

#include "boxes/rotation_search/kernels/touch.h"

/* As a share of the sum of a chord's magnitudes, which bounds that of the terms of its width: no
 * term goes through more than 16 roundings of half FLT_EPSILON. The rest covers the errors that the
 * chord had in double precision. */
#define SCREEN_WIDTH_ROUNDING (9 * FLT_EPSILON)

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
                /* An entry holds the coordinates in the order i, j, l. */
                float *entry = table->chords[i * size * size + entries[lane]];
                for (int k = 0; k < 3; ++k) {
                    entry[k] = (float)found[(i + k) % 3][lane];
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

typedef struct screening {
    float chords[3][3][MB_COARSE_BATCH_CELLS]; /* [axis][coordinate in the order i, j, l] */
    float weights[3], floor;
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

typedef enum formula { VOLUME, AREA, SUM, MAXIMUM } formula;

LANES_INLINE float value_of(formula kind, const float weights[3], float a, float b, float c)
{
    if (kind == VOLUME || kind == AREA) {
        return kind == VOLUME ? a * b * c : 2 * (a * b + b * c + c * a);
    }
    return kind == SUM ? a * weights[0] + b * weights[1] + c * weights[2]
                       : greater(a * weights[0], greater(b * weights[1], c * weights[2]));
}

/* As measure_axis(), and takes the convexity loss off the widths. Returns the least of them. */
LANES_INLINE float screen_axis(const float chord[3], float ends[3][2], const float half[3],
                               const float inverse_norms[8], int i, float widths[8])
{
    const int j = (i + 1) % 3;
    const int l = (i + 2) % 3;
    const float a = chord[0];
    const float b2 = chord[1] + chord[1];
    const float e2 = chord[2] + chord[2];
    float least = FLT_MAX;
    LANES_UNROLL
    for (int corner = 0; corner < 8; ++corner) {
        const float r_i = ends[i][(corner >> i) & 1];
        const float r_j = ends[j][(corner >> j) & 1];
        const float r_l = ends[l][(corner >> l) & 1];
        const float own = a * (1 + r_i * r_i) + (b2 * r_i - e2 - a * r_j) * r_j;
        widths[corner] = (own + (e2 * r_i + b2 - a * r_l) * r_l) * inverse_norms[corner];
        least = lesser(least, widths[corner]);
    }
    const float rounding = SCREEN_WIDTH_ROUNDING * (fabsf(a) + fabsf(chord[1]) + fabsf(chord[2]));
    const float own_squares = (float)CONVEXITY_MARGIN * half[i] * half[i];
    const float other_squares = (float)CONVEXITY_MARGIN * (half[j] * half[j] + half[l] * half[l]);
    const float excess = rounding - least;
    const float loss =
        rounding + greater(greater((a + excess) * own_squares, (excess - a) * other_squares), 0);
    LANES_UNROLL
    for (int corner = 0; corner < 8; ++corner) {
        widths[corner] -= loss;
    }
    return least - loss;
}

LANES_INLINE void bound_all(formula kind, screening *restrict state,
                            mb_coarse_batch *restrict cells, size_t count)
{
    const float half[3] = {cells->half[0], cells->half[1], cells->half[2]};
    const float weights[3] = {state->weights[0], state->weights[1], state->weights[2]};
    const float floor = state->floor;
    for (size_t k = 0; k < count; ++k) {
        float ends[3][2];
        float inverse_norms[8];
        float widths[3][8];
        float lowest[3];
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
            const float chord[3] = {state->chords[i][0][k], state->chords[i][1][k],
                                    state->chords[i][2][k]};
            lowest[i] = screen_axis(chord, ends, half, inverse_norms, i, widths[i]);
        }
        float least = FLT_MAX;
        LANES_UNROLL
        for (int corner = 0; corner < 8; ++corner) {
            const float value =
                value_of(kind, weights, widths[0][corner], widths[1][corner], widths[2][corner]);
            least = lesser(least, value);
        }
        /* The corners bound only a concave goal, and only if the widths stay positive. */
        const bool holds = kind != MAXIMUM && lesser(lowest[0], lesser(lowest[1], lowest[2])) > 0;
        const float separate = value_of(kind, weights, greater(lowest[0], floor),
                                        greater(lowest[1], floor), greater(lowest[2], floor));
        cells->bounds[k] = greater(holds ? least : 0, separate) * (1 - SCREEN_GOAL_ROUNDING);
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

static double keep_open(double cutoff, mb_coarse_batch *cells)
{
    const float *half = cells->half;
    const float most_sum = (float)ZONE_SUM + (half[0] + half[1] + half[2]);
    /* The least float that reaches the cutoff. */
    const float limit =
        (float)cutoff < cutoff ? nextafterf((float)cutoff, HUGE_VALF) : (float)cutoff;
    int32_t is_open[MB_COARSE_BATCH_CELLS];
    int32_t least_closed = INT32_MAX;
    const size_t count = cells->count;
    for (size_t k = 0; k < count; ++k) {
        const float x = fabsf(cells->centers[0][k]);
        const float y = fabsf(cells->centers[1][k]);
        const float z = fabsf(cells->centers[2][k]);
        const float nearest = greater(x - half[0], greater(y - half[1], z - half[2]));
        const int32_t is_live = (x + y + z < most_sum) & (nearest < (float)ZONE_HALF_SIDE);
        is_open[k] = is_live & (cells->bounds[k] < limit);
        const int32_t bound =
            (bits_of(cells->bounds[k]) | ((is_live ^ is_open[k]) - 1)) & INT32_MAX;
        least_closed = bound < least_closed ? bound : least_closed;
    }
    size_t kept = 0;
    for (size_t k = 0; k < count; ++k) {
        for (int i = 0; i < 3; ++i) {
            cells->centers[i][kept] = cells->centers[i][k];
        }
        cells->bounds[kept] = cells->bounds[k];
        kept += (size_t)is_open[k];
    }
    cells->count = kept;
    return float_of(least_closed);
}

static double screen(const mb_chord_table *table, const mb_goal *goal, double floor, double cutoff,
                     mb_coarse_batch *cells)
{
    /* Whole vectors of the widest kind leave no cells to a scalar loop. */
    const size_t count = (cells->count + 15) / 16 * 16;
    int entries[3][MB_COARSE_BATCH_CELLS];
    screening state;
    state.floor = (float)floor;
    LANES_UNROLL
    for (int i = 0; i < 3; ++i) {
        state.weights[i] = (float)goal->weights[i];
        for (size_t k = cells->count; k < count; ++k) {
            cells->centers[i][k] = 0;
        }
    }
    LANES_UNROLL
    for (int i = 0; i < 3; ++i) {
        look_up(table, cells, count, i, entries[i]);
    }
    for (int i = 0; i < 3; ++i) {
        for (size_t k = 0; k < count; ++k) {
            const float *entry = table->chords[entries[i][k]];
            state.chords[i][0][k] = entry[0];
            state.chords[i][1][k] = entry[1];
            state.chords[i][2][k] = entry[2];
        }
    }
    if (goal->is_maximum) {
        bound_all(MAXIMUM, &state, cells, count);
    } else if (goal->objective == MINBOX_OBJECTIVE_LENGTH) {
        bound_all(SUM, &state, cells, count);
    } else if (goal->objective == MINBOX_OBJECTIVE_AREA) {
        bound_all(AREA, &state, cells, count);
    } else {
        bound_all(VOLUME, &state, cells, count);
    }
    return keep_open(cutoff, cells);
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
