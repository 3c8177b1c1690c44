/* Ritter, "An Efficient Bounding Sphere", Graphics Gems, 1990. The ball starts on the longest chord
 * between two points that are extreme along one coordinate, and grows just enough for each point
 * that it misses. We then measure the radius from the final centre, which can only tighten it. */
#include "base/scan/scan.h"
#include "containers/balls/balls.h"

/* A block that a vectorised pass finds to be inside is not visited point by point. */
enum { BLOCK_SIZE = 256 };

typedef struct chord {
    size_t ends[2];
    double length;
} chord;

static double distance_between(const minbox_points *points, size_t a, size_t b)
{
    double length = 0;
    for (size_t k = 0; k < points->dimension; ++k) {
        length = hypot(length, mb_coordinate(points, a, k) - mb_coordinate(points, b, k));
    }
    return length;
}

static minbox_status find_first_chord(const mb_job *job, const minbox_points *points,
                                      chord *longest)
{
    const mb_frame identity = mb_identity_frame();
    *longest = (chord){{0, 0}, 0};
    for (uint32_t first = 0; first < points->dimension; first += 3) {
        minbox_points columns = *points;
        columns.data = mb_point_bytes(points, 0) + mb_strides(first, points->coordinate_stride);
        columns.dimension = first + 3 < points->dimension ? 3 : points->dimension - first;
        const mb_extremes found = mb_scan_extremes(job, &columns, (mb_vec3){0, 0, 0}, &identity);
        for (size_t k = 0; k < columns.dimension; ++k) {
            if (!found.is_finite || mb_max(-found.low[k], found.high[k]) > MINBOX_MAX_COORDINATE) {
                return mb_scan_bounds(job, points, NULL, NULL);
            }
            const double length = distance_between(points, found.lowest[k], found.highest[k]);
            if (length > longest->length) {
                *longest = (chord){{found.lowest[k], found.highest[k]}, length};
            }
        }
    }
    return MINBOX_OK;
}

/* `center` is the metric's own, and `radius` is in its units. Returns the new radius. */
static double grow_over(const minbox_points *block, const mb_metric *metric, double *center,
                        double radius)
{
    for (size_t index = 0; index < block->count; ++index) {
        const double square = mb_metric_value(metric, block, index);
        if (square > radius * radius) {
            const double distance = sqrt(square);
            radius = (radius + distance) / 2;
            for (size_t k = 0; k < block->dimension; ++k) {
                center[k] += (mb_coordinate(block, index, k) - center[k]) * (1 - radius / distance);
            }
        }
    }
    return radius;
}

minbox_status mb_ritter_ball(const mb_job *job, const minbox_points *points, mb_ball *ball)
{
    chord start;
    MB_TRY(find_first_chord(job, points, &start));
    for (size_t k = 0; k < points->dimension; ++k) {
        ball->center[k] =
            (mb_coordinate(points, start.ends[0], k) + mb_coordinate(points, start.ends[1], k)) / 2;
    }
    const mb_metric metric = {.center = ball->center, .scale = mb_squaring_scale(start.length)};
    double radius = start.length * metric.scale / 2;
    for (size_t first = 0; first < points->count; first += BLOCK_SIZE) {
        const size_t left = points->count - first;
        const minbox_points block =
            mb_points_slice(points, first, left < BLOCK_SIZE ? left : BLOCK_SIZE);
        if (mb_scan_farthest(job, &block, &metric).value > radius * radius) {
            radius = grow_over(&block, &metric, ball->center, radius);
        }
    }
    ball->radius = mb_radius_for(mb_scan_farthest(job, points, &metric).value, metric.scale);
    return MINBOX_OK;
}
