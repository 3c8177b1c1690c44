/* Barequet and Har-Peled (2001), Theorem 3.7 and section 6: scale B* to a cube, pick a few points
 * whose hull is near that of all, and find their smallest box.
 *
 * How we differ. A coreset holds input points, not grid points, so a lower bound on its box is one
 * for all the points. That bound tells when 1 + tolerance is reached. We therefore start far
 * coarser than the theorem's grid, and refine. The exact solver is the certified search. */
#include "boxes/bbox_approx/steps.h"

#include "boxes/rotation_search/rotation_search.h"
#include "containers/diameter_wspd/diameter_wspd.h"
#include "convex/calipers2d/calipers2d.h"
#include "convex/hull/hull.h"

/* A coreset's fineness is its number of columns, or of Dudley's sites, along a side of the cube. */
static const double least_fineness = 4;
static const double most_first_fineness = 64;

/* Past this, or past a few sites per hull vertex, the next coreset is all the points. */
static const double most_columns = 1e6;
static const double most_sites_per_vertex = 8;

/* Dudley's sphere, in sides of the cube: at least 1 away from every point of it. */
static const double site_radius = 2;

/* A unit of work is a step of the certified search, which takes as long as this many distances. */
static const uint64_t distances_per_step = 32;
static const uint64_t distances_between_reports = 1 << 15;

typedef struct coreset_search {
    mb_job *job;
    const minbox_points *points;
    bool is_dudley;
    mb_point_set cube; /* the points to choose from, where B* is a unit cube about the origin */
    double scale;      /* a power of two. Lengths times this give volumes that stay in range */
    mb_scored_box best;
    double lower_bound; /* for scaled lengths */
    bool converged;
} coreset_search;

/* `sources` lists the points to take, or is NULL for the first `count`. */
static minbox_status fill_cube(coreset_search *search, const size_t *sources, size_t count)
{
    const minbox_points *points = search->points;
    const mb_frame *frame = &search->best.frame;
    const mb_vec3 origin = mb_point(points, 0);
    const mb_extremes range = mb_scan_extremes(search->job, points, origin, frame);
    MB_TRY(mb_point_set_create(search->job, count, 3, &search->cube));
    for (size_t index = 0; index < count; ++index) {
        const size_t source = sources == NULL ? index : sources[index];
        double *row = mb_row(&search->cube, index);
        mb_vec3_store(mb_to_frame(frame, mb_sub(mb_point(points, source), origin)), row);
        for (int k = 0; k < 3; ++k) {
            row[k] =
                (row[k] - range.low[k]) / mb_max(range.high[k] - range.low[k], DBL_TRUE_MIN) - 0.5;
        }
        search->cube.sources[index] = (uint32_t)source;
    }
    return MINBOX_OK;
}

static minbox_status fill_cube_with_hull(coreset_search *search)
{
    mb_polytope hull = {0};
    minbox_status status = mb_polytope_build(search->job, search->points, &hull);
    if (status == MINBOX_OK) {
        status = fill_cube(search, hull.sources, hull.vertex_count);
    }
    mb_polytope_release(search->job, &hull);
    return status;
}

static size_t nearest_row(const mb_point_set *cube, mb_vec3 site)
{
    size_t nearest = 0;
    double least = HUGE_VAL;
    for (size_t index = 0; index < cube->count; ++index) {
        const mb_vec3 offset = mb_sub(mb_vec3_load(mb_row(cube, index)), site);
        if (mb_dot(offset, offset) < least) {
            least = mb_dot(offset, offset);
            nearest = index;
        }
    }
    return nearest;
}

/* The hull vertex nearest each site of a net on a sphere around the cube. Sets only the sources. */
static minbox_status choose_by_sites(mb_job *job, const mb_point_set *cube, uint64_t cells,
                                     mb_point_set *chosen)
{
    MB_TRY(mb_point_set_create(job, cube->count, 0, chosen));
    uint32_t *is_chosen = memset(chosen->sources, 0, cube->count * sizeof *is_chosen);
    const uint64_t lines = 3 * cells * cells;
    uint64_t distances = 0;
    for (uint64_t line = 0; line < lines && job->stopped == MINBOX_OK; ++line) {
        double direction[3];
        mb_net_direction(3, cells, line, direction);
        is_chosen[nearest_row(cube, mb_scale(mb_vec3_load(direction), site_radius))] = 1;
        is_chosen[nearest_row(cube, mb_scale(mb_vec3_load(direction), -site_radius))] = 1;
        distances += 2 * cube->count;
        if (distances >= distances_between_reports) {
            (void)mb_job_spend(job, distances / distances_per_step, (double)line / (double)lines);
            distances = 0;
        }
    }
    /* The list is compacted in place, over flags that have already been read. */
    chosen->count = 0;
    for (size_t index = 0; index < cube->count; ++index) {
        if (is_chosen[index] != 0) {
            chosen->sources[chosen->count++] = cube->sources[index];
        }
    }
    return MINBOX_OK;
}

static double scaled_value(const coreset_search *search, const mb_scored_box *box)
{
    double extents[3];
    mb_vec3_store(mb_scale(mb_vec3_load(box->extents), search->scale), extents);
    return mb_box_value(search->job->options.objective, extents);
}

static void judge(coreset_search *search, const minbox_points *coreset, const mb_proposal *solved,
                  bool is_last)
{
    const minbox_options *options = &search->job->options;
    const mb_frame frame = solved->is_measured ? mb_box_frame(&solved->box) : solved->frame;
    const mb_scored_box box =
        mb_scan_scored_box(search->job, search->points, mb_point(search->points, 0), &frame);
    if (scaled_value(search, &box) < scaled_value(search, &search->best)) {
        search->best = box;
    }
    search->lower_bound = mb_max(solved->lower_bound, search->lower_bound);

    /* If rounding keeps the gap above the tolerance, stop once the coreset's box holds every
     * point. */
    mb_scored_box own = mb_scan_scored_box(search->job, coreset, mb_point(coreset, 0), &frame);
    for (int k = 0; k < 3; ++k) {
        own.extents[k] /= search->scale;
    }
    const bool lost_nothing = is_last || !mb_is_smaller(options->objective, &own, &box);
    search->converged =
        (solved->converged && lost_nothing) ||
        scaled_value(search, &search->best) <= search->lower_bound * (1 + options->tolerance);
}

static minbox_status solve(coreset_search *search, const mb_point_set *chosen, bool is_last)
{
    mb_job *job = search->job;
    mb_vec3 *scaled = mb_alloc(job, chosen->count, sizeof *scaled);
    if (scaled == NULL) {
        return MINBOX_ERROR_MEMORY;
    }
    for (size_t index = 0; index < chosen->count; ++index) {
        scaled[index] = mb_scale(mb_point(search->points, chosen->sources[index]), search->scale);
    }
    const minbox_points coreset = mb_vec3_points(scaled, chosen->count);
    mb_proposal solved = {0};
    /* The rest of the tolerance is for what the coreset loses. */
    const double tolerance = job->options.tolerance / 2;
    const minbox_status status = mb_certified_search(job, &coreset, tolerance, &solved);
    if (status == MINBOX_OK) {
        judge(search, &coreset, &solved, is_last);
    }
    mb_release(job, scaled);
    return status;
}

static minbox_status try_coreset(coreset_search *search, double fineness)
{
    mb_job *job = search->job;
    mb_point_set chosen = {0};
    minbox_status status = search->is_dudley
                               ? choose_by_sites(job, &search->cube, (uint64_t)fineness, &chosen)
                               : mb_keep_column_ends(job, &search->cube, 0, 1 / fineness, &chosen);
    if (status == MINBOX_OK && job->stopped == MINBOX_OK) {
        status = solve(search, &chosen, chosen.count == search->cube.count);
    }
    mb_point_set_release(job, &chosen);
    return status;
}

static minbox_status refine(coreset_search *search)
{
    mb_job *job = search->job;
    MB_TRY(search->is_dudley ? fill_cube_with_hull(search)
                             : fill_cube(search, NULL, search->points->count));
    const double finest = search->is_dudley
                              ? sqrt(most_sites_per_vertex * (double)search->cube.count / 6)
                              : most_columns;

    /* On a smooth shape, either coreset loses about the square of its spacing. */
    double fineness = mb_min(ceil(2 / sqrt(job->options.tolerance + DBL_MIN)), most_first_fineness);
    fineness = mb_max(mb_min(fineness, floor(finest)), least_fineness);
    while (!search->converged && mb_job_spend(job, 0, 0)) {
        if (fineness > finest) {
            return solve(search, &search->cube, true);
        }
        MB_TRY(try_coreset(search, fineness));
        fineness *= 3;
    }
    return MINBOX_OK;
}

minbox_status mb_propose_by_coreset(mb_job *job, const minbox_points *points, mb_proposal *proposal)
{
    mb_span span;
    MB_TRY(mb_scan_span(job, points, &span));
    if (span.rank < 3) {
        return mb_propose_flat(job, points, &span, proposal);
    }
    double first_bound = 0;
    coreset_search search = {.job = job,
                             .points = points,
                             .is_dudley = (job->options.flags & MINBOX_DUDLEY_CORESET) != 0,
                             .scale = mb_unit_scale(span.extents[0]),
                             .best = mb_constant_box(job, points, &span, &first_bound)};
    const minbox_status status = refine(&search);
    mb_point_set_release(job, &search.cube);

    const minbox_objective objective = job->options.objective;
    *proposal = (mb_proposal){
        .frame = search.best.frame,
        .lower_bound =
            mb_max(mb_unscaled_bound(search.lower_bound, mb_box_degree(job->options.objective),
                                     search.scale),
                   objective == MINBOX_OBJECTIVE_DEFAULT ? first_bound : 0),
        .converged = search.converged,
        .rank = 3};
    return status;
}
