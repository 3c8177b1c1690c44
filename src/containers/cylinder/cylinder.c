/* The cylinder as a goal of the search over directions. That search needs lower bounds that are
 * linear in the axis. The height has them as the width does, and radius_chord() gives the
 * radius's. */
#include "containers/cylinder/cylinder.h"

#include "convex/calipers2d/calipers2d.h"

/* A search that takes more than this (about a millisecond), plus a unit for each point, has met
 * many directions that nearly tie. */
static const uint64_t work_without_help = 30000;

/* Take any weights that sum to 1, on points q less their weighted mean. Along every unit u, the
 * squared radius is at least the weighted sum of |u x q|^2. By Cauchy and Schwarz the radius is
 * then at least the weighted sum of w . (u x q), for any w whose weighted squares sum to 1. That is
 * linear in u, and exact at the circle's own axis for w along axis x q. */
static mb_vec3 radius_chord(const mb_shadow_circle *circle, mb_vec3 axis)
{
    mb_vec3 chord = {0, 0, 0};
    double square = 0;
    for (size_t k = 0; k < circle->count; ++k) {
        const mb_vec3 q = mb_sub(circle->points[k], circle->center);
        const mb_vec3 w = mb_cross(axis, q);
        chord = mb_add_scaled(chord, mb_cross(q, w), circle->weights[k]);
        square += circle->weights[k] * mb_dot(w, w);
    }
    return square > DBL_MIN ? mb_scale(chord, 1 / sqrt(square)) : (mb_vec3){0, 0, 0};
}

static void sample_circle(const mb_supports *set, mb_band band, mb_direction_sample *sample,
                          uint64_t *work)
{
    mb_shadow_circle circle = {.count = sample->contacts.count};
    memcpy(circle.points, sample->contacts.points, sizeof circle.points);
    mb_find_shadow_circle(set, band, sample->line.direction, &circle, work);
    memcpy(sample->contacts.points, circle.points, sizeof circle.points);
    sample->contacts.count = circle.count;
    sample->line.origin = circle.center;
    sample->chords[0] = radius_chord(&circle, sample->line.direction);
}

static const mb_band no_band = {NULL, 0, 0};

/* What a search for a radius keeps beside its request. */
typedef struct radius_search {
    mb_bands bands;
    const mb_direction_request *original;
} radius_search;

/* A band's circle will do unless it is small enough to beat the best so far. */
static void sample_radius(const mb_direction_query *query, mb_direction_sample *sample,
                          uint64_t *work)
{
    const radius_search *search = query->context;
    mb_band band = search == NULL ? no_band : mb_band_along(&search->bands, sample->line.direction);
    band.ample = query->ample;
    sample_circle(query->set, band, sample, work);
    if (band.count > 0 && mb_dot(sample->chords[0], sample->line.direction) < query->enough) {
        sample_circle(query->set, no_band, sample, work);
    }
}

/* The first factor is half the height, so that one rounding allowance serves it and the radius. */
static void sample_volume(const mb_direction_query *query, mb_direction_sample *sample,
                          uint64_t *work)
{
    mb_vec3 ends[2];
    sample_circle(query->set, no_band, sample, work);
    mb_supports_ends(query->set, sample->line.direction, ends, work);
    sample->chords[1] = sample->chords[0];
    sample->chords[0] = mb_scale(mb_sub(ends[1], ends[0]), 0.5);
}

/* The larger of two factors is bounded by the chord of either, and that of the larger is exact. */
static void sample_tube(const mb_direction_query *query, mb_direction_sample *sample,
                        uint64_t *work)
{
    const double *weights = query->context;
    sample_volume(query, sample, work);
    const mb_vec3 across = mb_scale(sample->chords[1], weights[0]);
    const mb_vec3 along = mb_scale(sample->chords[0], weights[1]);
    sample->chords[0] = mb_dot(mb_sub(across, along), sample->line.direction) > 0 ? across : along;
}

/* The rounding is the width's, and that of the mean and of two cross products. */
#define CHORD_ROUNDING (12 * MB_EPSILON)

static const mb_direction_goal least_radius = {1, MB_CONFIRM_FARTHEST, CHORD_ROUNDING,
                                               sample_radius};
static const mb_direction_goal least_volume = {2, MB_CONFIRM_FARTHEST | MB_CONFIRM_ENDS,
                                               CHORD_ROUNDING, sample_volume};
static const mb_direction_goal least_tube = {1, MB_CONFIRM_FARTHEST | MB_CONFIRM_ENDS,
                                             CHORD_ROUNDING, sample_tube};

static const mb_direction_goal *goal_of(minbox_objective objective)
{
    return objective == MINBOX_OBJECTIVE_RADIUS ? &least_radius : &least_volume;
}

/* Centres the cylinder between its ends, which a search by radius has not yet looked for. */
static minbox_status finish(mb_supports *set, const mb_direction_goal *goal,
                            const mb_best_direction *best, mb_cylinder *cylinder)
{
    const mb_segment *line = &best->sample.line;
    bool has_grown = false;
    if (goal == &least_radius) {
        MB_TRY(mb_supports_confirm(set, line, MB_CONFIRM_ENDS, &has_grown));
    }
    mb_vec3 ends[2];
    mb_supports_ends(set, line->direction, ends, &set->job->work);
    const mb_vec3 to_middle = mb_sub(mb_scale(mb_add(ends[0], ends[1]), 0.5), line->origin);
    *cylinder = (mb_cylinder){
        mb_add_scaled(line->origin, line->direction, mb_dot(to_middle, line->direction)),
        line->direction, best->lower_bound * (goal == &least_volume ? 2 * MB_PI : 1),
        best->converged};
    return MINBOX_OK;
}

minbox_status mb_cylinder_along(mb_supports *set, mb_vec3 axis, minbox_objective objective,
                                mb_cylinder *cylinder)
{
    mb_best_direction best;
    MB_TRY(mb_sample_direction(set, goal_of(objective), axis, &best));
    return finish(set, goal_of(objective), &best, cylinder);
}

/* Every plane holds a direction that is perpendicular to the axis, and no cylinder is narrower than
 * the points are along that. So half the least width of any shadow is a floor on the radius. */
static minbox_status floor_from_shadow(const mb_supports *set, const mb_frame *plane, double *floor)
{
    mb_polygon shadow;
    MB_TRY(mb_polygon_build(set->job, &set->pool, set->units.origin, plane, &shadow));
    mb_vec2 normal;
    const double width = mb_polygon_width(&shadow, &normal) * set->units.scale;
    mb_polygon_release(set->job, &shadow);
    /* A shadow's coordinates are in the input's units, and may be subnormal there. */
    const double rounding = CHORD_ROUNDING * set->diagonal + MB_UNDERFLOW_ERROR * set->units.scale;
    *floor = mb_max(width / 2 - rounding, *floor);
    return MINBOX_OK;
}

/* A wheel fits a tube of its own radius at any tilt. The floor from the wheel's plane settles that,
 * and the cylinder of least volume finds the plane. */
static minbox_status add_wheel(mb_supports *set, mb_direction_request *request)
{
    const double axis_tolerance = 1e-4;
    mb_best_direction wheel;
    const mb_direction_request for_axis = {&least_volume, axis_tolerance, request->guesses,
                                           .patience = request->patience};
    MB_TRY(mb_find_best_direction(set, &for_axis, &wheel));
    request->guesses = mb_frame_about(wheel.sample.line.direction);
    return floor_from_shadow(set, &request->guesses, &request->floor);
}

static minbox_status help_with_ties(mb_supports *set, const mb_best_direction *best,
                                    mb_direction_request *request)
{
    if (request->goal == &least_radius) {
        MB_TRY(add_wheel(set, request));
    }
    return mb_use_symmetry(set, best, request);
}

/* Bands are built only once the search has cost as much as they do. */
static minbox_status help_with_radius(mb_supports *set, const mb_best_direction *best,
                                      mb_direction_request *request)
{
    radius_search *search = request->context;
    if (request->patience == search->original->patience) {
        MB_TRY(search->original->help(set, best, request));
        request->patience += mb_work_of_bands(set);
        return MINBOX_OK;
    }
    return mb_build_bands(set, request, best, &search->bands);
}

minbox_status mb_search_axes(mb_supports *set, const mb_direction_request *request,
                             mb_best_direction *best)
{
    if (request->goal != &least_radius) {
        return mb_find_best_direction(set, request, best);
    }
    radius_search search = {.original = request};
    mb_direction_request with_bands = *request;
    with_bands.context = &search;
    with_bands.help = help_with_radius;
    with_bands.patience = request->patience > 0 ? request->patience : mb_work_of_bands(set);
    const minbox_status status = mb_find_best_direction(set, &with_bands, best);
    mb_release_bands(set->job, &search.bands);
    return status;
}

minbox_status mb_least_tube(mb_supports *set, const mb_span *span, const double weights[2],
                            double tolerance, mb_cylinder *cylinder)
{
    double context[2] = {weights[0], weights[1]};
    const mb_direction_request request = {&least_tube, tolerance, span->frame, .context = context};
    mb_best_direction best;
    MB_TRY(mb_find_best_direction(set, &request, &best));
    return finish(set, &least_tube, &best, cylinder);
}

minbox_status mb_least_cylinder(mb_supports *set, const mb_span *span, minbox_objective objective,
                                double tolerance, mb_cylinder *cylinder)
{
    const mb_direction_goal *goal = goal_of(objective);
    if (span->rank < 2 || (span->rank == 2 && goal == &least_volume)) {
        MB_TRY(
            mb_cylinder_along(set, span->frame.axes[span->rank == 1 ? 0 : 2], objective, cylinder));
        cylinder->lower_bound = 0;
        return MINBOX_OK;
    }
    mb_best_direction best;
    const mb_direction_request request = {goal, tolerance, .guesses = span->frame,
                                          .patience = work_without_help + set->pool.count,
                                          .help = help_with_ties};
    MB_TRY(mb_search_axes(set, &request, &best));
    return finish(set, goal, &best, cylinder);
}
