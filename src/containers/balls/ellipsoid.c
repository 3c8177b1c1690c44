/* The least ellipsoid of many points: solve a working set in its own subspace, measure all the
 * points against the result, take in those outside, and repeat. The last pass is the measurement.
 *
 * The problem is invariant under affine maps, so it is solved with the points stretched to a size
 * of 1 along every axis of the subspace, and the weights carry over when that frame changes. */
#include "base/core/vectors.h"
#include "base/scan/scan.h"
#include "containers/balls/balls.h"
#include "containers/balls/design.h"
#include "containers/balls/subspace.h"
#include "convex/reduce/reduce.h"

/* How the logarithm of 1 + tolerance is shared out. The rest is for rounding. */
static const double share_of_solver = 0.6;
static const double share_of_points_outside = 0.1;
static const double share_of_thickness = 0.1;

typedef struct ellipsoid_search {
    mb_job *job;
    mb_ellipsoid *result;
    mb_subset set;
    mb_subspace subspace;
    mb_design design;
    double scale;        /* from the input's lengths to local ones */
    double flat;         /* a point this close to a subspace lies in it, in the input's units */
    double *low, *high;  /* [dimension]: the bounds of the input */
    double *heights;     /* [rank]: the local length that is 1 in the design */
    double *least_radii; /* [rank], local: those of the design's own ellipsoid */
} ellipsoid_search;

static minbox_status prepare(ellipsoid_search *e, const minbox_points *points)
{
    const size_t d = points->dimension;
    e->low = mb_alloc(e->job, 6 * d, sizeof(double));
    e->subspace.corners = mb_alloc(e->job, d, sizeof(size_t));
    if (e->low == NULL || e->subspace.corners == NULL) {
        return MINBOX_ERROR_MEMORY;
    }
    e->high = e->low + d;
    e->heights = e->high + d;
    e->least_radii = e->heights + d;
    e->subspace.scratch = e->least_radii + d;
    e->subspace.dimension = d;
    e->subspace.axes = e->result->axes;
    MB_TRY(mb_scan_bounds(e->job, points, e->low, e->high));
    double size = 0;
    double largest = DBL_MIN;
    for (size_t k = 0; k < d; ++k) {
        size = mb_max(size, e->high[k] - e->low[k]);
        largest = mb_max(largest, mb_max(-e->low[k], e->high[k]));
    }
    e->scale = mb_unit_scale(size);
    /* The subspace runs through rounded points, and each dimension adds one of them. */
    e->flat = MB_FLAT_THICKNESS * largest * mb_max(1, (double)d / 2);
    return mb_subset_for_ball(&e->set, e->job, points, d * (d + 3) / 2);
}

static void release_design(const mb_design *design)
{
    mb_release(design->job, design->weights);
    mb_release(design->job, design->active);
}

/* Makes room for the grown working set. The earlier points keep their weights. */
static minbox_status resize_design(ellipsoid_search *e)
{
    const mb_design old = e->design;
    const size_t count = e->set.count;
    const size_t d = e->subspace.dimension;
    const size_t most_order = count <= d ? count : d + 1;
    mb_design *design = &e->design;
    design->count = count;
    design->active = mb_alloc(e->job, count, sizeof(size_t));
    /* The rows past `count` hold the factor and the scratch. */
    design->weights = mb_alloc_zeroed(e->job, count + most_order, (2 * d + 4) * sizeof(double));
    if (design->weights != NULL && old.weights != NULL) {
        memcpy(design->weights, old.weights, old.count * sizeof(double));
    }
    release_design(&old);
    if (design->active == NULL || design->weights == NULL) {
        return MINBOX_ERROR_MEMORY;
    }
    design->leverage = design->weights + count;
    design->lifted = design->leverage + count;
    design->whitened = design->lifted + count * (d + 1);
    design->factor = design->whitened + count * (d + 1);
    design->scratch = design->factor + most_order * most_order;
    return MINBOX_OK;
}

/* Weights from a far smaller or thinner set would start the design close to singular. */
static bool are_weights_usable(mb_design *design)
{
    /* As a share of the set's size: thinner weights are a worse start than fresh ones. */
    const double least_deviation = 1e-2;
    /* As a share of a leverage: past this, half of its digits are gone. */
    const double most_rounding = 1e-8;
    mb_design_factor(design);
    for (size_t k = 0; k < design->order; ++k) {
        if (design->factor[k * design->order + k] < least_deviation) {
            return false;
        }
    }
    return design->rounding <= most_rounding;
}

/* Finds the working set's subspace, and states the design problem in it. */
static void pose_design(ellipsoid_search *e)
{
    mb_design *design = &e->design;
    const size_t d = e->subspace.dimension;
    double *local = design->whitened;
    mb_subset_localise(&e->set, e->scale, local);
    mb_find_subspace(&e->subspace, local, design->count, e->flat * e->scale);
    const size_t rank = e->subspace.rank;
    for (size_t k = 0; k < rank; ++k) {
        e->heights[k] = local[e->subspace.corners[k] * d + k];
    }
    for (size_t i = 0; i < design->count; ++i) {
        double *lifted = design->lifted + i * (rank + 1);
        lifted[0] = 1;
        for (size_t k = 0; k < rank; ++k) {
            lifted[k + 1] = local[i * d + k] / e->heights[k];
        }
    }
    mb_design_activate_all(design);
    if (design->order == rank + 1 && are_weights_usable(design)) {
        return;
    }
    design->order = rank + 1;
    memset(design->weights, 0, design->count * sizeof(double));
    design->weights[0] = 1;
    for (size_t k = 0; k < rank; ++k) {
        design->weights[e->subspace.corners[k]] = 1;
    }
}

/* The excess over 1 of a metric value that uses up this share of the tolerance. */
static double metric_allowance(const ellipsoid_search *e, double share)
{
    const double rank = mb_max((double)e->subspace.rank, 1);
    return mb_min(expm1(share * log1p(e->job->options.tolerance) * 2 / rank), 1);
}

/* The factor's first column is the weighted mean, and the rest is a root of the covariance. */
static void place_in_world(ellipsoid_search *e)
{
    const mb_design *design = &e->design;
    const size_t d = e->subspace.dimension;
    const size_t rank = e->subspace.rank;
    double *center = memset(e->result->center, 0, d * sizeof *center);
    double *shape = design->scratch;
    for (size_t i = 0; i < rank; ++i) {
        const double *row = design->factor + (i + 1) * design->order;
        mb_add_scaled_n(center, e->subspace.axes + i * d, row[0] * e->heights[i], d);
        memcpy(shape + i * rank, row + 1, rank * sizeof *shape);
        mb_scale_n(shape + i * rank, e->heights[i] * sqrt((double)rank), rank);
    }
    mb_turn_to_principal_axes(&e->subspace, shape, e->least_radii);
    for (size_t k = 0; k < d; ++k) {
        /* Adding zero turns -0 into 0. */
        center[k] = e->set.coordinates[k] + center[k] / e->scale + 0.0;
        e->result->radii[k] = k < rank ? e->least_radii[k] / e->scale : e->flat;
    }
}

/* mb_offset_along() for each point of the working set. Skipping the zeros at the axis's ends
 * changes no bit. Returns the greatest magnitude. */
static double project_working_set(const ellipsoid_search *e, const double *axis, double *offsets)
{
    const size_t d = e->subspace.dimension;
    size_t first = 0;
    size_t end = d;
    for (; first + 1 < end && axis[first] == 0; ++first) {
    }
    for (; end > first + 1 && axis[end - 1] == 0; --end) {
    }
    minbox_points part = mb_subset_points(&e->set);
    part.data = e->set.coordinates + first;
    part.dimension = (uint32_t)(end - first);
    double greatest = 0;
    for (size_t i = 0; i < part.count; ++i) {
        offsets[i] = mb_offset_along(&part, i, e->result->center + first, axis + first);
        greatest = mb_max(fabs(offsets[i]), greatest);
    }
    return greatest;
}

/* Chooses the radii across the subspace, and returns the greatest metric value in the working set.
 *
 * A point on the rim and off the subspace needs the rim moved out. Radii across the subspace that
 * are many times the points' thickness keep that move within its share of the tolerance. */
static double fit_working_set(const ellipsoid_search *e)
{
    /* With no tolerance to spend, the radii stay within a million times the thickness. */
    const double least_allowance = 1e-12;
    const size_t count = e->set.count;
    const size_t d = e->subspace.dimension;
    const size_t rank = e->subspace.rank;
    double *radii = e->result->radii;
    const double allowance = mb_max(metric_allowance(e, share_of_thickness), least_allowance);
    const double factor = rank == 0 ? 1 : sqrt((double)(d - rank) / allowance);
    double shortest = HUGE_VAL;
    for (size_t k = 0; k < rank; ++k) {
        shortest = mb_min(radii[k], shortest);
    }
    double *offsets = e->design.whitened; /* free until the next round */
    double *values = memset(offsets + count, 0, count * sizeof *values);
    for (size_t k = 0; k < d; ++k) {
        const double thickness = project_working_set(e, e->result->axes + k * d, offsets);
        radii[k] = k < rank ? radii[k] : mb_min(thickness * factor, shortest);
        for (size_t i = 0; i < count; ++i) {
            const double term = offsets[i] / mb_metric_divisor(radii[k]);
            values[i] += term * term;
        }
    }
    return values[mb_leading_index(values, count)];
}

/* The ellipsoid's metric, with only the axes from `first` on. */
static mb_metric metric_from(const ellipsoid_search *e, size_t first)
{
    const size_t d = e->subspace.dimension;
    return (mb_metric){.center = e->result->center,
                       .axis_count = d - first,
                       .axes = e->result->axes + first * d,
                       .radii = e->result->radii + first};
}

static double measure_all(ellipsoid_search *e, mb_metric metric)
{
    mb_subset_scan(&e->set, &metric, 0, e->set.block_count);
    return mb_subset_greatest_value(&e->set);
}

static bool is_constant_along(const ellipsoid_search *e, const double *axis)
{
    for (size_t k = 0; k < e->subspace.dimension; ++k) {
        if (axis[k] != 0 && e->low[k] != e->high[k]) {
            return false;
        }
    }
    return true;
}

/* Grows the radii until the farthest point is inside, and compares the result with the design's. */
static void finish(ellipsoid_search *e, double greatest)
{
    mb_ellipsoid *result = e->result;
    const size_t d = e->subspace.dimension;
    const size_t rank = e->subspace.rank;
    /* The `contains` test gets the same offsets, but rounds their quotients and sum anew. */
    const double growth = sqrt(greatest) * (1 + ((double)d + 4) * MB_EPSILON);
    for (size_t k = 0; k < d; ++k) {
        if (result->radii[k] > 0 || !is_constant_along(e, result->axes + k * d)) {
            const double radius = mb_metric_divisor(result->radii[k]) * growth;
            result->radii[k] = radius < DBL_MIN ? nextafter(radius, HUGE_VAL) : radius;
        }
    }
    /* Rounding moves a local point by up to this, and its effect on the volume along an axis is
     * that move over the standard deviation there, which is the radius over sqrt(rank). */
    const double longest = result->radii[mb_leading_index(result->radii, d)] * e->scale;
    const double rounding_move = 8 * sqrt((double)d) * MB_EPSILON * longest;
    double share = 1;
    double error = e->design.rounding;
    for (size_t k = 0; k < rank; ++k) {
        share *= e->least_radii[k] / (result->radii[k] * e->scale);
        error += rounding_move * sqrt((double)rank) / e->least_radii[k];
    }
    result->least_share = mb_min(share, 1) * mb_max(1 - error, 0);
    result->rank = rank;
    mb_make_canonical_n(e->subspace.axes, result->radii, d, e->subspace.is_mirrored);
}

static minbox_status search_in_rounds(ellipsoid_search *e)
{
    /* A job that has stopped still takes in the points that would double the radii. */
    const double excess_once_stopped = 3;
    for (;;) {
        MB_TRY(resize_design(e));
        pose_design(e);
        const size_t rank = e->subspace.rank;
        const double leverage_limit = 1 + (double)rank * (1 + metric_allowance(e, share_of_solver));
        MB_TRY(mb_design_solve(&e->design, leverage_limit, &e->result->converged));
        place_in_world(e);

        /* A point may be off the subspace and yet inside the ellipsoid, so that is asked first. */
        const bool has_all_points = e->set.count == e->set.all->count;
        if (rank < e->subspace.dimension && !has_all_points) {
            const minbox_points working = mb_subset_points(&e->set);
            const mb_metric across = metric_from(e, rank);
            const double limit = mb_max(mb_scan_farthest(e->job, &working, &across).value, 1);
            if (measure_all(e, across) > limit) {
                MB_TRY(mb_subset_grow(&e->set, limit));
                continue;
            }
        }
        const double held = fit_working_set(e);
        const double greatest = has_all_points ? held : measure_all(e, metric_from(e, 0));
        const double excess = metric_allowance(e, share_of_points_outside) + e->design.rounding;
        const double tolerated = e->job->stopped == MINBOX_OK ? excess : excess_once_stopped;
        if (greatest <= held * (1 + tolerated)) {
            e->result->converged = e->result->converged && greatest <= held * (1 + excess);
            finish(e, greatest);
            return MINBOX_OK;
        }
        MB_TRY(mb_subset_grow(&e->set, held * (1 + tolerated)));
    }
}

minbox_status mb_least_ellipsoid(mb_job *job, const minbox_points *points, mb_ellipsoid *ellipsoid)
{
    ellipsoid_search e = {.job = job, .result = ellipsoid, .set.job = job, .design.job = job};
    minbox_status status = prepare(&e, points);
    if (status == MINBOX_OK) {
        status = search_in_rounds(&e);
    }
    release_design(&e.design);
    mb_subset_release(&e.set);
    mb_release(job, e.subspace.corners);
    mb_release(job, e.low);
    return status;
}
