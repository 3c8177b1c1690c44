/* Clusters of points: choosing each point's gap, and then linking them. A scan's spacing grows with
 * range, so one gap for all points would break its distant surfaces into single points. */
#include "parts/clusters/steps.h"

#include "base/scan/scan.h"

/* How a point's gap follows from the distance to the last of so many neighbours. */
typedef struct gap_rule {
    size_t neighbours;
    double factor;        /* times the median spacing, or that of a nearby surface */
    double sparse_factor; /* times the point's own */
} gap_rule;

/* Clusters must keep close objects apart. A surface sampled at random has 32 points within this gap
 * of each, which is enough that it does not fall apart. */
static const gap_rule cluster_rule = {MB_FEWEST_NEIGHBOURS, 2, 2};

/* Strays must not cut off a surface. Where rays graze the walls of a corridor, the rings of points
 * lie several spacings apart, and the more so the farther away they are. */
static const gap_rule stray_rule = {MB_MOST_NEIGHBOURS, 3, 6};

enum { POINTS_IN_A_TASK = 512 };

typedef struct survey {
    const gap_rule *rule;
    mb_point_tree tree;
    mb_spacing spacing;
    size_t first;          /* of the points that the present tasks share */
    double *squared_gaps;  /* in the tree's order */
    uint8_t *surroundings; /* in the input's order; may be NULL */
} survey;

/* The greatest square whose root, as it is computed, is at most the gap. */
static double squared_limit(double gap)
{
    const double larger = nextafter(gap * gap, HUGE_VAL);
    return sqrt(larger) <= gap ? larger : gap * gap;
}

static void widen_gaps(void *context, size_t task, int worker)
{
    (void)worker;
    const survey *all = context;
    const size_t first = all->first + task * POINTS_IN_A_TASK;
    for (size_t i = first; i < first + POINTS_IN_A_TASK && i < all->tree.nodes[0].count; ++i) {
        const mb_tree_point *point = &all->tree.points[i];
        if (point->is_repeat) {
            continue; /* Any gap links it to its original. */
        }
        double own = 0;
        const mb_surroundings found = mb_survey_point(&all->tree, &all->spacing, i, &own);
        /* With a gap of its own size, a point off a surface would link it to the noise around. */
        if (found != MB_DENSE) {
            const gap_rule *rule = all->rule;
            all->squared_gaps[i] =
                squared_limit((found == MB_OFF_SURFACE ? rule->factor : rule->sparse_factor) * own);
        }
        if (all->surroundings != NULL) {
            all->surroundings[point->source] = (uint8_t)found;
        }
    }
}

/* The gap is in the tree's units. */
static minbox_status choose_gaps(mb_job *job, survey *all, double *gap)
{
    const size_t count = all->tree.nodes[0].count;
    const bool is_local = all->rule != NULL && *gap == 0;
    if (is_local) {
        mb_point_tree_mark_repeats(&all->tree);
        all->spacing.neighbours = all->rule->neighbours;
        MB_TRY(mb_measure_spacing(job, &all->tree, &all->spacing));
        *gap = all->rule->factor * all->spacing.median;
    }
    const double squared_gap = squared_limit(*gap);
    for (size_t i = 0; i < count; ++i) {
        const mb_tree_point *point = &all->tree.points[i];
        all->squared_gaps[i] = squared_gap;
        if (all->surroundings != NULL) {
            all->surroundings[point->source] = point->is_repeat ? MB_REPEAT : MB_DENSE;
        }
    }
    for (; is_local && all->first < count && mb_job_spend(job, 0, 0.5);
         all->first += MB_POINTS_BETWEEN_REPORTS) {
        const size_t left = count - all->first;
        const size_t taken = left < MB_POINTS_BETWEEN_REPORTS ? left : MB_POINTS_BETWEEN_REPORTS;
        mb_parallel_for(job, (taken - 1) / POINTS_IN_A_TASK + 1, widen_gaps, all);
    }
    return MINBOX_OK;
}

static minbox_status find_roots(mb_job *job, const minbox_points *points, survey *all, double *gap,
                                uint32_t *roots)
{
    double low[3] = {0, 0, 0};
    double high[3] = {0, 0, 0};
    MB_TRY(mb_scan_bounds(job, points, low, high));
    /* Tiny coordinates are scaled up, so that their squares do not underflow. */
    const double scale = mb_max(1, mb_unit_scale(mb_max(mb_largest_magnitude(mb_vec3_load(low)),
                                                        mb_largest_magnitude(mb_vec3_load(high)))));
    double scaled_gap = *gap * scale;
    all->squared_gaps = mb_alloc(job, points->count, sizeof(double));
    minbox_status status = all->squared_gaps == NULL
                               ? MINBOX_ERROR_MEMORY
                               : mb_point_tree_build(job, points, scale, &all->tree);
    if (status == MINBOX_OK && job->stopped == MINBOX_OK) {
        status = choose_gaps(job, all, &scaled_gap);
        *gap = *gap == 0 ? scaled_gap / scale : *gap;
    }
    if (status == MINBOX_OK) {
        status = mb_link_points(job, &all->tree, all->squared_gaps, roots);
    }
    mb_point_tree_release(job, &all->tree);
    mb_release(job, all->squared_gaps);
    return status;
}

minbox_status mb_find_clusters(mb_job *job, const minbox_points *points, double *gap,
                               uint32_t *roots)
{
    return find_roots(job, points, &(survey){.rule = &cluster_rule}, gap, roots);
}

minbox_status mb_cluster_for_strays(mb_job *job, const minbox_points *points, double *gap,
                                    uint32_t *roots, uint8_t *surroundings)
{
    return find_roots(job, points, &(survey){.rule = &stray_rule, .surroundings = surroundings},
                      gap, roots);
}

/* CAD programs write the same corner as 0 in one face and as 1e-19 in the next. */
minbox_status mb_weld_points(mb_job *job, const mb_surface *surface, uint32_t *roots)
{
    double gap = MB_FLAT_THICKNESS * (mb_largest_magnitude(surface->center) + 1 / surface->scale);
    return find_roots(job, &surface->points, &(survey){0}, &gap, roots);
}
