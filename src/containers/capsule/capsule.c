/* A capsule by local descent from several starts.
 *
 * Each descent sees only the working set, so its volume can only be too low. Only the best one is
 * checked against all the points, and it resumes if some lie outside. Those new points can split
 * what looked like one minimum, so rounds of new starts follow until they find nothing new. */
#include "containers/capsule/capsule.h"

#include "containers/balls/balls.h"
#include "containers/capsule/descent.h"
#include "containers/cylinder/cylinder.h"

/* The least radius only gives a start and a loose bound. */
static const double radius_tolerance = 0.05;

/* The tolerances of a descent's stages, as shares of the volume. Only the best descent so far moves
 * on to its next stage. */
static const double tolerances[] = {1e-3, 1e-5, 1e-13};
enum { STAGE_COUNT = sizeof tolerances / sizeof tolerances[0] };

/* When descents are compared, each is assumed to gain at most this many times its tolerance. */
static const double most_gain_in_tolerances = 10;

/* As a share of the volume. A symmetric shape's minima differ by less, and the first one stays. */
static const double tied_volume = 1e-10;

/* In radii: two descents whose ends are this near are heading for the same minimum. */
static const double same_ends = 0.02;

/* As a share of the points' diagonal: how far rounding can lengthen a chord. */
static const double chord_rounding = 4 * MB_EPSILON;

/* The search ends after this many rounds in a row that find no new point and no better minimum. */
enum { STARTS_PER_ROUND = 8, QUIET_ROUNDS = 4, MOST_ROUNDS = 24 };

typedef struct candidate {
    mb_descent descent;
    int stage;       /* whose tolerance it has reached, or STAGE_COUNT once it is dropped */
    size_t set_size; /* when it did so */
} candidate;

/* Any run of these directions is spread evenly over a hemisphere. The golden angle is added by a
 * rotation, since the C library's sines differ between systems. */
typedef struct direction_sequence {
    double height, x, y;
} direction_sequence;

static mb_vec3 next_direction(direction_sequence *sequence)
{
    const double golden_cosine = -0.7373688780783197;
    const double golden_sine = 0.6754902942615238;
    const double height_step = 0.41421356237309503; /* the square root of 2, less 1 */
    const direction_sequence old = *sequence;
    sequence->height += old.height > height_step ? -height_step : 1 - height_step;
    sequence->x = golden_cosine * old.x - golden_sine * old.y;
    sequence->y = golden_sine * old.x + golden_cosine * old.y;
    const double across = sqrt(mb_max(1 - old.height * old.height, 0));
    return (mb_vec3){old.height, across * old.x, across * old.y};
}

/* Starts from the least cylinder along an axis. The stouter it is, the farther its ends move in. */
static void start_along(const mb_supports *set, mb_vec3 axis, candidate *start)
{
    uint64_t *work = &set->job->work;
    mb_shadow_circle circle = {.count = 0};
    mb_vec3 contacts[5];
    mb_find_shadow_circle(set, (mb_band){NULL, 0, 0}, axis, &circle, work);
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

static double optimistic_volume(const candidate *own)
{
    return own->descent.volume * (1 - most_gain_in_tolerances * tolerances[own->stage]);
}

static void drop_followers(candidate candidates[STARTS_PER_ROUND], const candidate *leader)
{
    for (candidate *own = candidates; own < candidates + STARTS_PER_ROUND; ++own) {
        if (own != leader && own->stage <= leader->stage &&
            own->descent.volume >= leader->descent.volume * (1 - tolerances[1]) &&
            has_same_ends(&own->descent.capsule, &leader->descent.capsule)) {
            own->stage = STAGE_COUNT;
        }
    }
}

/* The descent that may end with the least volume, or NULL if none can beat the winner. */
static candidate *most_promising(candidate candidates[STARTS_PER_ROUND], const candidate *winner)
{
    candidate *best = NULL;
    double to_beat = winner->descent.volume * (1 - tied_volume);
    drop_followers(candidates, winner);
    for (candidate *own = candidates; own < candidates + STARTS_PER_ROUND; ++own) {
        if (own->stage < STAGE_COUNT && optimistic_volume(own) < to_beat) {
            best = own;
            to_beat = optimistic_volume(own);
        }
    }
    return best;
}

/* Advances the most promising descent by one stage, until none is left. The winner is then a local
 * minimum for all the points, unless the job stopped first. */
static minbox_status race(mb_supports *set, candidate candidates[STARTS_PER_ROUND],
                          candidate *winner)
{
    for (;;) {
        candidate *best = most_promising(candidates, winner);
        if (best == NULL) {
            return MINBOX_OK;
        }
        if (!mb_search_spend(set->job, 0)) {
            *winner = winner->descent.volume < HUGE_VAL ? *winner : *best;
            return MINBOX_OK;
        }
        drop_followers(candidates, best);
        bool is_stale = best->set_size != mb_supports_size(set);
        if (!is_stale && best->stage > 0) {
            const mb_segment spine = mb_segment_between(best->descent.capsule.ends);
            MB_TRY(mb_supports_confirm(set, &spine, MB_CONFIRM_FARTHEST, &is_stale));
        }
        if (!is_stale && ++best->stage == STAGE_COUNT) {
            *winner = *best;
        } else {
            mb_descent_run(&best->descent, set, tolerances[best->stage], &set->job->work);
            best->set_size = mb_supports_size(set);
        }
    }
}

/* Spread directions are stretched with the points, since a good axis runs along a long chord. */
static minbox_status descend_in_rounds(mb_supports *set, const mb_span *span, mb_vec3 first_axis,
                                       mb_capsule *capsule)
{
    const mb_vec3 extents = mb_scale(mb_vec3_load(span->extents), set->units.scale);
    direction_sequence sequence = {1, 1, 0};
    candidate candidates[STARTS_PER_ROUND];
    candidate winner = {.descent.volume = HUGE_VAL, .stage = -1}; /* which none follows */
    for (int round = 0, quiet = 0; round < MOST_ROUNDS && quiet < QUIET_ROUNDS; ++round) {
        for (int k = 0; k < STARTS_PER_ROUND; ++k) {
            const mb_vec3 d = next_direction(&sequence);
            const mb_vec3 stretched = {d.x * extents.x, d.y * extents.y, d.z * extents.z};
            const mb_vec3 axis = mb_unit(mb_from_frame(&span->frame, stretched));
            start_along(set, round == 0 && k == 1 ? first_axis : axis, &candidates[k]);
        }
        const size_t old_size = mb_supports_size(set);
        const double old_volume = winner.descent.volume;
        MB_TRY(race(set, candidates, &winner));
        const bool is_new = mb_supports_size(set) > old_size || winner.descent.volume < old_volume;
        quiet = set->job->stopped != MINBOX_OK ? QUIET_ROUNDS : is_new ? 0 : quiet + 1;
    }
    *capsule = winner.descent.capsule;
    return MINBOX_OK;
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

/* A descent approaches a ball but never reaches it. So the least ball is tried as well, unless the
 * longest chord shows that it is too large. */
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
    /* The ball takes only a few passes, and its own progress would confuse the caller's. */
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
    MB_TRY(descend_in_rounds(set, span, thinnest.axis, capsule));
    /* No capsule is thinner than that cylinder, or shorter from tip to tip than a chord. */
    const double chord = long_chord(set);
    *lower_bound =
        mb_capsule_volume(thinnest.lower_bound, mb_max(chord - 2 * thinnest.lower_bound, 0));
    return try_ball(set, chord, capsule);
}
