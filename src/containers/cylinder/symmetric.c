/* On exactly symmetric points, it is enough to search one fundamental cone of axes. The real points
 * lie within a small error of such a set, so the cone's bound, less that error, holds for them. */
#include "containers/cylinder/cylinder.h"
#include "containers/symmetry/symmetry.h"

/* The cone is searched to this share of the tolerance, which leaves the rest to the error. */
static const double cone_tolerance_share = 0.5;

/* In a set of a size near 1, an error leaves about this many times itself as a gap on each factor.
 */
static const double gap_per_error = 3;

static int degree_of(const mb_direction_request *request)
{
    return 2 * request->goal->factor_count - 1;
}

/* The symmetric set may lack points that matter. One sample shows it, as its cylinder is too
 * small. */
static minbox_status compare_best(mb_supports *exact, const mb_best_direction *best,
                                  const mb_direction_request *request, bool *is_alike)
{
    mb_best_direction same;
    MB_TRY(mb_sample_direction(exact, request->goal, best->sample.line.direction, &same));
    *is_alike = mb_unscaled_bound(same.value, degree_of(request), exact->units.scale) >
                best->value * (1 - request->tolerance);
    return MINBOX_OK;
}

static minbox_status search_cone(mb_supports *exact, const mb_symmetry *symmetry,
                                 mb_direction_request *request)
{
    const int degree = degree_of(request);
    const double scale = exact->units.scale;
    mb_vec3 normals[MB_MOST_CONE_SIDES];
    mb_direction_request in_cone = *request;
    in_cone.tolerance *= cone_tolerance_share;
    in_cone.patience = 0;
    in_cone.floor = ldexp(request->floor, degree * ilogb(scale));
    in_cone.error = symmetry->error * scale;
    in_cone.normals = normals;
    in_cone.normal_count = mb_fundamental_cone(symmetry, normals);
    mb_best_direction best;
    MB_TRY(mb_search_axes(exact, &in_cone, &best));
    request->floor = mb_max(request->floor, mb_unscaled_bound(best.lower_bound, degree, scale));
    request->guesses.axes[0] = best.sample.line.direction;
    return MINBOX_OK;
}

static minbox_status search_exact_points(mb_job *job, const mb_symmetry *symmetry,
                                         const mb_best_direction *best,
                                         mb_direction_request *request)
{
    const minbox_points points = mb_vec3_points(symmetry->points, symmetry->count);
    mb_span span;
    MB_TRY(mb_scan_span(job, &points, &span));
    if (span.rank < 2) {
        return MINBOX_OK;
    }
    mb_supports exact;
    bool is_alike = false;
    minbox_status status = mb_supports_init(&exact, job, &points, &span);
    if (status == MINBOX_OK) {
        status = compare_best(&exact, best, request, &is_alike);
    }
    if (status == MINBOX_OK && is_alike) {
        status = search_cone(&exact, symmetry, request);
    }
    mb_supports_release(&exact);
    return status;
}

minbox_status mb_use_symmetry(const mb_supports *set, const mb_best_direction *best,
                              mb_direction_request *request)
{
    if (request->tolerance == 0) {
        return MINBOX_OK; /* which leaves no room for any error */
    }
    mb_symmetry symmetry;
    minbox_status status =
        mb_find_symmetry(set->job, &set->pool, NULL, set->pool.count, &set->units, &symmetry);
    const double gap = gap_per_error * degree_of(request) * symmetry.error;
    if (status == MINBOX_OK && symmetry.count > 0 && gap < request->tolerance) {
        status = search_exact_points(set->job, &symmetry, best, request);
    }
    mb_symmetry_release(set->job, &symmetry);
    return status;
}
