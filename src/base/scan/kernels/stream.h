/* Feeds a kernel the first three coordinates of points in any layout, LANE_COUNT points at a time.
 */
#ifndef MB_SCAN_KERNELS_STREAM_H
#define MB_SCAN_KERNELS_STREAM_H

#include "base/core/core.h"
#include "base/scan/lanes/lanes.h"

/* Takes the points from index `first` on. Lanes past the last point repeat the last point.
 * Declare it LANES_INLINE, and keep the state in a local struct, so that it stays in registers. */
typedef void (*stream_visitor)(void *state, lanes3 points, size_t first);

/* How far ahead to ask for memory, in bytes: a page, which the hardware does not cross by itself.
 */
enum { STREAM_PREFETCH_BYTES = 4096 };

enum { STREAM_CACHE_LINE_BYTES = 64 };

LANES_INLINE lanes3 lanes3_from(mb_vec3 v)
{
    return lanes3_set(v.x, v.y, v.z);
}

LANES_INLINE lanes stream_load(const char *bytes, size_t scalar_size)
{
    return scalar_size == sizeof(float) ? lanes_load_floats(bytes) : lanes_load(bytes);
}

/* Returns the number of points taken. */
LANES_INLINE size_t stream_triples(const minbox_points *points, size_t scalar_size,
                                   stream_visitor visit, void *state)
{
    const size_t whole = points->count - points->count % LANE_COUNT;
    const size_t step = LANE_COUNT * scalar_size;
    const char *bytes = points->data;
    for (size_t first = 0; first < whole; first += LANE_COUNT, bytes += 3 * step) {
        for (size_t line = 0; line < 3 * step; line += STREAM_CACHE_LINE_BYTES) {
            lanes_prefetch_beyond(bytes, STREAM_PREFETCH_BYTES + line);
        }
        lanes xyz[3];
        lanes_unzip3(stream_load(bytes, scalar_size), stream_load(bytes + step, scalar_size),
                     stream_load(bytes + 2 * step, scalar_size), xyz);
        visit(state, (lanes3){xyz[0], xyz[1], xyz[2]}, first);
    }
    return whole;
}

/* Returns the number of points taken. The copy has fixed strides, so it compiles to shuffles. */
LANES_INLINE size_t stream_pairs(const minbox_points *points, minbox_scalar scalar,
                                 stream_visitor visit, void *state)
{
    enum { BLOCK = 32 };
    const size_t size = scalar == MINBOX_F32 ? sizeof(float) : sizeof(double);
    const minbox_points view = {.data = points->data,
                                .point_stride = 2 * size,
                                .coordinate_stride = size,
                                .scalar = scalar};
    const size_t whole = points->count - points->count % BLOCK;
    for (size_t first = 0; first < whole; first += BLOCK) {
        for (size_t line = 0; line < BLOCK * view.point_stride; line += STREAM_CACHE_LINE_BYTES) {
            lanes_prefetch_beyond(mb_point_bytes(&view, first), STREAM_PREFETCH_BYTES + line);
        }
        double x[BLOCK];
        double y[BLOCK];
        for (size_t i = 0; i < BLOCK; ++i) {
            x[i] = mb_coordinate(&view, first + i, 0);
            y[i] = mb_coordinate(&view, first + i, 1);
        }
        for (size_t i = 0; i < BLOCK; i += LANE_COUNT) {
            visit(state, (lanes3){lanes_load(x + i), lanes_load(y + i), lanes_set(0)}, first + i);
        }
    }
    return whole;
}

/* For records that hold x, y and z side by side among other fields. Packing a block takes one short
 * copy for each point. Returns the number of points taken. */
LANES_INLINE size_t stream_records(const minbox_points *points, size_t scalar_size,
                                   stream_visitor visit, void *state)
{
    enum { BLOCK = 64 };
    const minbox_points view = *points;
    const size_t whole = view.count - view.count % BLOCK;
    const size_t step = LANE_COUNT * scalar_size;
    for (size_t first = 0; first < whole; first += BLOCK) {
        char packed[sizeof(double[BLOCK][3])];
        LANES_UNROLL
        for (size_t i = 0; i < BLOCK; ++i) {
            const char *record = mb_point_bytes(&view, first + i);
            lanes_prefetch_beyond(record, STREAM_PREFETCH_BYTES);
            memcpy(packed + i * 3 * scalar_size, record, 3 * scalar_size);
        }
        for (size_t i = 0; i < BLOCK; i += LANE_COUNT) {
            const char *bytes = packed + i * 3 * scalar_size;
            lanes xyz[3];
            lanes_unzip3(stream_load(bytes, scalar_size), stream_load(bytes + step, scalar_size),
                         stream_load(bytes + 2 * step, scalar_size), xyz);
            visit(state, (lanes3){xyz[0], xyz[1], xyz[2]}, first + i);
        }
    }
    return whole;
}

/* Copies a block into columns first: loading a vector straight after storing its lanes would stall.
 */
LANES_INLINE void stream_strided(const minbox_points *points, size_t first, stream_visitor visit,
                                 void *state)
{
    enum { BLOCK = 64 };
    const minbox_points view = *points;
    double x[BLOCK];
    double y[BLOCK];
    double z[BLOCK];
    for (; first < view.count; first += BLOCK) {
        const size_t count = view.count - first < BLOCK ? view.count - first : BLOCK;
        const size_t padded = (count + LANE_COUNT - 1) / LANE_COUNT * LANE_COUNT;
        for (size_t i = 0; i < padded; ++i) {
            const mb_vec3 point = mb_point(&view, first + (i < count ? i : count - 1));
            x[i] = point.x;
            y[i] = point.y;
            z[i] = point.z;
        }
        for (size_t i = 0; i < padded; i += LANE_COUNT) {
            visit(state, (lanes3){lanes_load(x + i), lanes_load(y + i), lanes_load(z + i)},
                  first + i);
        }
    }
}

LANES_INLINE void stream_points(const minbox_points *points, stream_visitor visit, void *state)
{
    const size_t scalar_size = points->scalar == MINBOX_F32 ? sizeof(float) : sizeof(double);
    const bool is_packed = points->coordinate_stride == scalar_size &&
                           points->point_stride == points->dimension * scalar_size;
    size_t done = 0;
    if (is_packed && points->dimension == 3) {
        done = points->scalar == MINBOX_F32 ? stream_triples(points, sizeof(float), visit, state)
                                            : stream_triples(points, sizeof(double), visit, state);
    } else if (is_packed && points->dimension == 2) {
        done = points->scalar == MINBOX_F32 ? stream_pairs(points, MINBOX_F32, visit, state)
                                            : stream_pairs(points, MINBOX_F64, visit, state);
    } else if (points->dimension == 3 && points->scalar == MINBOX_F32 &&
               points->coordinate_stride == sizeof(float)) {
        done = stream_records(points, sizeof(float), visit, state);
    }
    stream_strided(points, done, visit, state);
}

#endif
