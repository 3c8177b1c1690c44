/* Each start descends on the working set, where its volume is too low if anything. So only the best
 * has to be confirmed against all the points, and to go on if some stick out. */
#include "capsule/capsule.h"

#include "balls/balls.h"
#include "capsule/descent.h"
#include "cylinder/cylinder.h"

/* The least radius only gives a start and a loose bound. */
static const double radius_tolerance = 0.05;

/* Shares of the volume. A descent goes on to the next only while it is the best. */
static const double tolerances[] = {1e-3, 1e-5, 1e-13};
enum { STAGE_COUNT = sizeof tolerances / sizeof tolerances[0] };

/* So many times its tolerance is what a descent may still gain, when descents are compared. */
static const double hoped_tolerances = 10;

/* In radii: two descents whose ends are this near are heading for the same minimum. */
static const double same_ends = 0.02;

/* As a share of the points' diagonal: how far rounding can lengthen a chord. */
static const double chord_rounding = 4 * MB_EPSILON;

enum { START_COUNT = 16 };

typedef struct candidate {
    mb_descent descent;
    int stage;       /* whose tolerance it has reached, or STAGE_COUNT once it is dropped */
    size_t set_size; /* when it did so */
} candidate;

/* Directions that are spread evenly over a hemisphere, from its pole on. The golden angle is added
 * by a rotation, since the C library's sines differ between systems. */
static void spread_directions(mb_vec3 *directions, size_t count)
{
    const double golden_cosine = -0.7373688780783197;
    const double golden_sine = 0.6754902942615238;
    double x = 1;
    double y = 0;
    for (size_t k = 0; k < count; ++k) {
        const double height = 1 - (double)k / ((double)count - 0.5);
        const double across = sqrt(1 - height * height);
        directions[k] = (mb_vec3){height, across * x, across * y};
        const double next_x = golden_cosine * x - golden_sine * y;
        y = golden_sine * x + golden_cosine * y;
        x = next_x;
    }
}

/* The least cylinder along an axis, with its ends drawn in the more, the stouter it is. */
static void start_along(const mb_supports *set, mb_vec3 axis, candidate *start)
{
    uint64_t *work = &set->job->work;
    mb_shadow_circle circle = {.count = 0};
    mb_vec3 contacts[5];
    mb_find_shadow_circle(set, axis, &circle, work);
    mb_supports_ends(set, axis, contacts, work);
    memcpy(contacts + 2, circle.points, sizeof circle.points);
    const double low = mb_dot(mb_sub(contacts[0], circle.center), axis);
    const double high = mb_dot(mb_sub(contacts[1], circle.center), axis);
    const double inset = mb_min(1.5 * circle.square / (high - low), 0.35 * (high - low));
    const mb_vec3 ends[2] = {mb_add_scaled(circle.center, axis, low + inset),
                             mb_add_scaled(circle.center, axis, high - inset)};
    mb_descent_start(&start->descent, ends, contacts, 2 + circle.count);
    mb_descent_run(&start->descent, set, tolerances[0], work);
    start->stage = 0;
    start->set_size = mb_supports_size(set);
}

static bool has_same_ends(const mb_capsule *a, const mb_capsule *b)
{
    const bool is_reversed =
        mb_dot(mb_sub(a->ends[1], a->ends[0]), mb_sub(b->ends[1], b->ends[0])) < 0;
    return mb_max(mb_length(mb_sub(a->ends[0], b->ends[is_reversed])),
                  mb_length(mb_sub(a->ends[1], b->ends[!is_reversed]))) < same_ends * a->radius;
}

static double hoped_volume(const candidate *own)
{
    return own->descent.volume * (1 - hoped_tolerances * tolerances[own->stage]);
}

/* Also drops those that follow it to the same minimum. */
static candidate *most_hopeful(candidate *candidates, size_t count)
{
    candidate *best = NULL;
    for (candidate *own = candidates; own < candidates + count; ++own) {
        if (own->stage < STAGE_COUNT && (best == NULL || hoped_volume(own) < hoped_volume(best))) {
            best = own;
        }
    }
    for (candidate *own = candidates; own < candidates + count && best != NULL; ++own) {
        if (own != best && own->stage <= best->stage &&
            has_same_ends(&own->descent.capsule, &best->descent.capsule)) {
            own->stage = STAGE_COUNT;
        }
    }
    return best;
}

/* Takes the most hopeful a step further, until it is a minimum for all the points. */
static minbox_status race(mb_supports *set, candidate *candidates, size_t count, mb_capsule *winner)
{
    for (;;) {
        candidate *best = most_hopeful(candidates, count);
        *winner = best->descent.capsule;
        if (!mb_search_spend(set->job, 0)) {
            return MINBOX_OK;
        }
        bool is_stale = best->set_size != mb_supports_size(set);
        if (!is_stale && best->stage > 0) {
            const mb_segment spine = mb_segment_between(winner->ends);
            MB_TRY(mb_supports_confirm(set, &spine, MB_CONFIRM_FARTHEST, &is_stale));
        }
        if (!is_stale && ++best->stage == STAGE_COUNT) {
            return MINBOX_OK;
        }
        mb_descent_run(&best->descent, set, tolerances[best->stage], &set->job->work);
        best->set_size = mb_supports_size(set);
    }
}

/* Spread directions are stretched with the points, since a good axis runs along a long chord. */
static minbox_status descend_from_starts(mb_supports *set, const mb_span *span, mb_vec3 first_axis,
                                         mb_capsule *winner)
{
    candidate *candidates = mb_alloc(set->job, START_COUNT, sizeof *candidates);
    if (candidates == NULL) {
        return MINBOX_ERROR_MEMORY;
    }
    mb_vec3 directions[START_COUNT - 1];
    spread_directions(directions, START_COUNT - 1);
    const mb_vec3 extents = mb_scale(mb_vec3_load(span->extents), set->units.scale);
    start_along(set, first_axis, &candidates[0]);
    size_t count = 1;
    for (; count < START_COUNT && set->job->stopped == MINBOX_OK; ++count) {
        const mb_vec3 d = directions[count - 1];
        const mb_vec3 stretched = {d.x * extents.x, d.y * extents.y, d.z * extents.z};
        start_along(set, mb_unit(mb_from_frame(&span->frame, stretched)), &candidates[count]);
    }
    const minbox_status status = race(set, candidates, count, winner);
    mb_release(set->job, candidates);
    return status;
}

/* Going to the farthest point a few times nearly always finds the diameter. */
static double long_chord(const mb_supports *set)
{
    mb_vec3 end = mb_supports_any_point(set);
    double length = 0;
    for (int k = 0; k < 3; ++k) {
        const mb_segment from = {.origin = end};
        end = mb_supports_farthest(set, &from, end, &set->job->work);
        length = mb_length(mb_sub(end, from.origin));
    }
    return mb_max(length - chord_rounding * set->diagonal, 0);
}

/* A descent only closes in on a ball, so the least one is tried too, unless the chord rules it out.
 */
static minbox_status try_ball(mb_supports *set, double chord, mb_capsule *capsule)
{
    const double volume =
        mb_capsule_volume(capsule->radius, mb_length(mb_sub(capsule->ends[1], capsule->ends[0])));
    if (mb_capsule_volume(chord / 2, 0) >= volume || set->job->stopped != MINBOX_OK) {
        return MINBOX_OK;
    }
    double center[3] = {0, 0, 0};
    size_t support[4];
    mb_ball ball = {.center = center, .support = support};
    /* It takes a few passes, and would report a progress of its own. */
    mb_job quiet = *set->job;
    quiet.options.progress = NULL;
    MB_TRY(mb_exact_ball(&quiet, &set->pool, MINBOX_METHOD_WELZL, &ball));
    const double radius = ball.radius * set->units.scale;
    if (mb_capsule_volume(radius, 0) <= volume) {
        const mb_vec3 local = mb_to_local(&set->units, mb_vec3_load(center));
        *capsule = (mb_capsule){{local, local}, radius};
    }
    return MINBOX_OK;
}

minbox_status mb_tight_capsule(mb_supports *set, const mb_span *span, mb_capsule *capsule,
                               double *lower_bound)
{
    *lower_bound = 0;
    if (span->rank < 2) {
        const mb_segment line = mb_line((mb_vec3){0, 0, 0}, span->frame.axes[0]);
        bool has_grown = false;
        MB_TRY(mb_supports_confirm(set, &line, MB_CONFIRM_ENDS, &has_grown));
        *capsule = (mb_capsule){.radius = 0};
        mb_supports_ends(set, line.direction, capsule->ends, &set->job->work);
        return MINBOX_OK;
    }
    mb_cylinder thinnest;
    MB_TRY(mb_least_cylinder(set, span, MINBOX_OBJECTIVE_RADIUS, radius_tolerance, &thinnest));
    MB_TRY(descend_from_starts(set, span, thinnest.axis, capsule));
    /* No capsule is thinner than that cylinder, or shorter from tip to tip than a chord. */
    const double chord = long_chord(set);
    *lower_bound =
        mb_capsule_volume(thinnest.lower_bound, mb_max(chord - 2 * thinnest.lower_bound, 0));
    return try_ball(set, chord, capsule);
}
