/* Given its ends, a capsule's volume is the greatest of one smooth function for each point. Such a
 * maximum is minimised by sequential quadratic programming, with a Hessian from damped BFGS
 * updates. The program sees a few contacts, and a trial that another point sticks out of adds that
 * point. */
#include "containers/capsule/descent.h"

#include "base/core/vectors.h"

enum { N = MB_END_COORDINATES, MOST_TRIALS = 60, MOST_RESETS = 8, WORK_PER_STEP = 12 };

/* In radii: the inverse Hessian at the start. A point's distance curves by about 1 / radius, and
 * each end bears half of the points. */
static const double first_inverse_curvature = 4;

/* As a share of the radius. A shorter capsule is on its way to a ball, where the length has a kink.
 */
static const double least_length = 1e-4;

/* A step must gain this share of what it promises, or it is cut to a share of its length. */
static const double sufficient_gain = 0.01;
static const double step_cut = 0.25;
static const double least_step = 1e-4;

/* As shares of the volume. At a tolerance below the first, a minimum is accepted only once a
 * restart with a fresh Hessian gains less than the second. */
static const double fine_tolerance = 1e-8;
static const double least_gain = 1e-11;

/* Powell's damping: an update keeps at least this share of the curvature along its step. */
static const double kept_curvature = 0.2;

static void measure_contact(mb_capsule_contact *contact, const mb_segment *spine, double radius)
{
    double along = 0;
    const mb_vec3 offset = mb_offset_from_segment(spine, contact->point, &along);
    const double distance = mb_length(offset);
    const mb_vec3 inward = mb_scale(offset, distance > 0 ? -1 / distance : 0);
    const double share = spine->to > 0 ? along / spine->to : 0.5;
    /* A unit of length adds as much volume as this much radius does. */
    const mb_vec3 lengthening = mb_scale(spine->direction, radius / (2 * spine->to + 4 * radius));
    contact->depth = radius - distance;
    mb_vec3_store(mb_sub(mb_scale(inward, 1 - share), lengthening), contact->gradient);
    mb_vec3_store(mb_add(mb_scale(inward, share), lengthening), contact->gradient + 3);
}

static void measure_contacts(mb_descent *descent)
{
    const mb_segment spine = mb_segment_between(descent->capsule.ends);
    for (size_t i = 0; i < descent->contact_count; ++i) {
        measure_contact(&descent->contacts[i], &spine, descent->capsule.radius);
    }
}

/* Adds a contact, or returns false if the point is one already. If the list is full, it replaces
 * the deepest contact that has no weight. */
static bool add_contact(mb_descent *descent, mb_vec3 point)
{
    mb_capsule_contact *place = NULL;
    for (size_t i = 0; i < descent->contact_count; ++i) {
        mb_capsule_contact *contact = &descent->contacts[i];
        if (contact->point.x == point.x && contact->point.y == point.y &&
            contact->point.z == point.z) {
            return false;
        }
        const bool is_deeper = place == NULL || contact->depth > place->depth;
        place = !(contact->weight > 0) && is_deeper ? contact : place;
    }
    if (descent->contact_count < MB_MOST_CONTACTS || place == NULL) {
        place = &descent->contacts[descent->contact_count++];
    }
    const mb_segment spine = mb_segment_between(descent->capsule.ends);
    *place = (mb_capsule_contact){.point = point};
    measure_contact(place, &spine, descent->capsule.radius);
    return true;
}

/* Sets the radius and gives the farthest point. Returns the volume. */
static double fit_radius(mb_capsule *capsule, const mb_supports *set, mb_vec3 *farthest,
                         uint64_t *work)
{
    const mb_segment spine = mb_segment_between(capsule->ends);
    *farthest = mb_supports_farthest(set, &spine, *farthest, work);
    capsule->radius = sqrt(mb_square_from_segment(&spine, *farthest));
    return mb_capsule_volume(capsule->radius, spine.to);
}

static void reset_hessian(mb_descent *descent)
{
    for (size_t i = 0; i < N; ++i) {
        for (size_t j = 0; j < N; ++j) {
            descent->inverse_hessian[i][j] =
                i == j ? first_inverse_curvature * descent->capsule.radius : 0;
        }
    }
}

void mb_descent_start(mb_descent *descent, const mb_vec3 ends[2], const mb_vec3 *points,
                      size_t count)
{
    descent->capsule = (mb_capsule){{ends[0], ends[1]}, 0};
    descent->contact_count = count;
    const mb_segment spine = mb_segment_between(ends);
    for (size_t i = 0; i < count; ++i) {
        descent->contacts[i] = (mb_capsule_contact){.point = points[i]};
        descent->capsule.radius =
            mb_max(descent->capsule.radius, sqrt(mb_square_from_segment(&spine, points[i])));
    }
    descent->volume = mb_capsule_volume(descent->capsule.radius, spine.to);
    reset_hessian(descent);
}

static void weighted_gradient(const mb_descent *descent, double sum[N])
{
    memset(sum, 0, N * sizeof *sum);
    for (size_t i = 0; i < descent->contact_count; ++i) {
        if (descent->contacts[i].weight > 0) {
            mb_add_scaled_n(sum, descent->contacts[i].gradient, descent->contacts[i].weight, N);
        }
    }
}

/* `expected` is the old Hessian times the move, and `change` is what the gradient really did. */
static void update_hessian(double inverse[N][N], const double move[N], const double expected[N],
                           double change[N])
{
    const double old_curvature = mb_dot_n(move, expected, N);
    double curvature = mb_dot_n(move, change, N);
    if (!(old_curvature > 0)) {
        return;
    }
    if (curvature < kept_curvature * old_curvature) {
        const double share = (1 - kept_curvature) * old_curvature / (old_curvature - curvature);
        for (size_t k = 0; k < N; ++k) {
            change[k] = share * change[k] + (1 - share) * expected[k];
        }
        curvature = kept_curvature * old_curvature;
    }
    double pull[N];
    for (size_t k = 0; k < N; ++k) {
        pull[k] = mb_dot_n(inverse[k], change, N) / curvature;
    }
    const double along = (1 + mb_dot_n(pull, change, N)) / curvature;
    for (size_t i = 0; i < N; ++i) {
        for (size_t j = 0; j < N; ++j) {
            inverse[i][j] += along * (move[i] * move[j]) - (move[i] * pull[j] + pull[i] * move[j]);
        }
    }
}

static void accept(mb_descent *descent, const mb_capsule *trial, double volume,
                   const double step[N], double share)
{
    double before[N];
    double change[N];
    double move[N];
    weighted_gradient(descent, before);
    descent->capsule = *trial;
    descent->volume = volume;
    measure_contacts(descent);
    weighted_gradient(descent, change);
    for (size_t k = 0; k < N; ++k) {
        change[k] -= before[k];
        move[k] = share * step[k];
        before[k] *= -share;
    }
    update_hessian(descent->inverse_hessian, move, before, change);
}

/* The share of the volume that a radius smaller by `drop` saves, to first order. */
static double share_saved(const mb_capsule *capsule, double drop)
{
    const double length = mb_length(mb_sub(capsule->ends[1], capsule->ends[0]));
    const double r = capsule->radius;
    return length > least_length * r ? drop / r * (2 * length + 4 * r) / (length + r * 4 / 3) : 0;
}

/* Tries ever shorter parts of a step. Returns false if neither the capsule nor its contacts change.
 */
static bool search_line(mb_descent *descent, const mb_supports *set, const double step[N],
                        double promised, uint64_t *work)
{
    const mb_capsule *old = &descent->capsule;
    double share = 1;
    while (share > least_step) {
        mb_capsule trial = {{mb_add_scaled(old->ends[0], mb_vec3_load(step), share),
                             mb_add_scaled(old->ends[1], mb_vec3_load(step + 3), share)},
                            0};
        mb_vec3 farthest = descent->contacts[0].point;
        const double volume = fit_radius(&trial, set, &farthest, work);
        const bool is_better = volume < descent->volume * (1 - sufficient_gain * share * promised);
        if (is_better) {
            accept(descent, &trial, volume, step, share);
        }
        if (add_contact(descent, farthest) || is_better) {
            return true;
        }
        share *= step_cut;
    }
    return false;
}

/* Returns whether it came to a minimum. */
static bool take_steps(mb_descent *descent, const mb_supports *set, double tolerance,
                       uint64_t *work)
{
    for (int trial = 0; trial < MOST_TRIALS && descent->capsule.radius > MB_EPSILON; ++trial) {
        double step[N];
        const double promised = share_saved(&descent->capsule, mb_plan_step(descent, step, work));
        *work += WORK_PER_STEP;
        if (!(promised > tolerance)) {
            return promised >= -tolerance;
        }
        if (!search_line(descent, set, step, promised, work)) {
            return false;
        }
    }
    return false;
}

/* Where the volume curves downwards, the updates can make the Hessian useless. It is then reset. */
void mb_descent_run(mb_descent *descent, const mb_supports *set, double tolerance, uint64_t *work)
{
    mb_vec3 farthest = descent->contacts[0].point;
    descent->volume = fit_radius(&descent->capsule, set, &farthest, work);
    measure_contacts(descent);
    (void)add_contact(descent, farthest);
    double at_reset = HUGE_VAL;
    for (int resets = 0; resets < MOST_RESETS; ++resets) {
        const bool is_trusted =
            take_steps(descent, set, tolerance, work) && tolerance > fine_tolerance;
        if (is_trusted || !(descent->volume < at_reset * (1 - mb_max(tolerance, least_gain)))) {
            return;
        }
        at_reset = descent->volume;
        reset_hessian(descent);
    }
}
