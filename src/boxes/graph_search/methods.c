/* The `jylanki` method: the hull, its strategies, the search, and what can be said of the result.
 *
 * That the search finds the least box is the paper's Conjecture 7.1, so its value is no lower
 * bound. We report the bound that the hull itself gives. That gap closes only around a box-like
 * shape. */
#include "boxes/graph_search/graph_search.h"
#include "convex/calipers2d/calipers2d.h"

static const uint32_t strategy_flags = MINBOX_EXTRUDE | MINBOX_APPROXIMATE_HULL;

/* A value in the units of the first polytope, and how far rounding can have moved it. */
typedef struct hull_bound {
    double value, slack;
} hull_bound;

/* A box has at least the volume and the area of a convex body inside it, and its length is at least
 * that of the cube with this area. */
static hull_bound bound_from_hull(const mb_polytope *polytope, minbox_objective objective)
{
    double volume = 0;
    double area = 0;
    mb_polytope_measure(polytope, &volume, &area);
    const double value = objective == MINBOX_OBJECTIVE_AREA     ? area
                         : objective == MINBOX_OBJECTIVE_LENGTH ? sqrt(1.5 * area)
                                                                : volume;
    double extents[3];
    mb_vec3_store(mb_scale(mb_vec3_load(polytope->span.extents), polytope->scale), extents);
    /* The faces are flat to the tolerance, and the sums round once per edge. */
    return (hull_bound){value, mb_box_value_slack(objective, extents, polytope->tolerance) +
                                   value * MB_EPSILON * polytope->edge_count};
}

static minbox_status propose_solid(mb_job *job, const minbox_points *points, mb_polytope *polytope,
                                   mb_proposal *proposal)
{
    const minbox_objective objective = job->options.objective;
    const hull_bound bound = bound_from_hull(polytope, objective);
    const double least = bound.value - bound.slack;
    const double factor = 1 + job->options.tolerance;
    const bool is_exact = (job->options.flags & strategy_flags) == 0;
    proposal->rank = 3;
    proposal->lower_bound = mb_unscaled_bound(least, mb_box_degree(objective), polytope->scale);
    if (!is_exact) {
        MB_TRY(mb_apply_strategies(job, points, polytope));
    }
    mb_scored_box best;
    MB_TRY(
        mb_search_contacts(job, polytope, MB_ALL_CATEGORIES, is_exact ? least * factor : 0, &best));
    proposal->frame = best.frame;
    proposal->converged =
        is_exact && best.value <= mb_max(least * factor, bound.value + bound.slack);
    return MINBOX_OK;
}

static minbox_status propose(mb_job *job, const minbox_points *points, mb_proposal *proposal)
{
    mb_polytope polytope;
    MB_TRY(mb_polytope_build(job, points, &polytope));
    const minbox_status status = polytope.span.rank < 3
                                     ? mb_propose_flat(job, points, &polytope.span, proposal)
                                     : propose_solid(job, points, &polytope, proposal);
    mb_polytope_release(job, &polytope);
    return status;
}

/* About a minute on one thread. */
#define WORK_LIMIT UINT64_C(4000000000)

#define JYLANKI_SERVING(options)                                                                   \
    {                                                                                              \
        .id = MINBOX_METHOD_JYLANKI, .serves = MB_SERVES_OBJECTIVE | (options),                    \
        .default_work_limit = WORK_LIMIT, .is_exact = true, .propose = propose                     \
    }

const mb_box_method *mb_graph_search_method(const minbox_options *options)
{
    static const mb_box_method plain = JYLANKI_SERVING(MB_SERVES_TOLERANCE);
    static const mb_box_method extruded = JYLANKI_SERVING(MINBOX_EXTRUDE);
    static const mb_box_method coarse =
        JYLANKI_SERVING(MINBOX_EXTRUDE | MINBOX_APPROXIMATE_HULL | MB_SERVES_GRID_SIZE);
    if (options->method != MINBOX_METHOD_JYLANKI) {
        return NULL;
    }
    if ((options->flags & MINBOX_APPROXIMATE_HULL) != 0) {
        return &coarse;
    }
    return (options->flags & MINBOX_EXTRUDE) != 0 ? &extruded : &plain;
}
