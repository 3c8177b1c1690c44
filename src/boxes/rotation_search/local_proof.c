/* A proof that no rotation near a local minimum is better, so that the search need not close in on
 * it with ever smaller cells.
 *
 * At a typical minimum nine points touch the six sides, and one mix of them has no gradient.
 * Shifting that mix a little points the gradient into any chosen octant. Its bound then rises away
 * from the minimum, on a cell that has the minimum as a corner. Eight such cells get the ordinary
 * corner bound, so a poor choice of mixes can only make the proof fail. */
#include "base/scan/gauge.h"
#include "boxes/rotation_search/descent.h"
#include "boxes/rotation_search/tuning.h"

/* Adding and subtracting these rounds to multiples of 2^-50 and 2^-40. The cells' centres and
 * corners are then exact, so the eight leave no gap between them. */
static const double center_grid = 0x1.8p2;
static const double side_grid = 0x1.8p12;

/* As a share of the points' size: a point this near a side touches it. */
static const double contact_rounding = 64 * MB_EPSILON;

/* Each side has a first contact. Three others can each take a share of their side from it. */
typedef struct basis {
    mb_vec3 firsts[MB_SIDES], others[3];
    int sides[3];     /* of the others */
    mb_frame inverse; /* row k takes a change of the gradient to one of share k */
    double shares[3]; /* at which the gradient is zero */
    double first_shares[MB_SIDES];
} basis;

/* False if the point is a tenth contact. */
static bool add_contact(basis *found, int side, mb_vec3 point, unsigned *touched, int *other_count)
{
    if ((*touched >> (unsigned)side & 1U) == 0) {
        *touched |= 1U << (unsigned)side;
        found->firsts[side] = point;
        return true;
    }
    bool is_repeat = mb_largest_magnitude(mb_sub(point, found->firsts[side])) == 0;
    for (int k = 0; k < *other_count; ++k) {
        is_repeat |=
            found->sides[k] == side && mb_largest_magnitude(mb_sub(point, found->others[k])) == 0;
    }
    if (is_repeat || *other_count == 3) {
        return is_repeat;
    }
    found->sides[*other_count] = side;
    found->others[(*other_count)++] = point;
    return true;
}

/* False unless there are exactly nine. */
static bool find_contacts(const mb_sides *sides, mb_vec3 rotation, basis *found)
{
    const mb_columns *points = &sides->of[0];
    const mb_frame frame = mb_rodrigues_frame(rotation);
    const double near = contact_rounding * mb_largest_magnitude(sides->max_coordinates);
    unsigned touched = 0;
    int other_count = 0;
    for (int i = 0; i < 3; ++i) {
        uint8_t marks[2][MB_MOST_PROVED_POINTS / MB_WIDEST_LANES];
        MB_KERNELS(mb_contact_kernels)->mark_ends(points, frame.axes[i], near, marks[0], marks[1]);
        for (int end = 0; end < 2; ++end) {
            for (size_t first = 0; first < points->count; first += MB_WIDEST_LANES) {
                for (unsigned bits = marks[end][first / MB_WIDEST_LANES]; bits != 0;
                     bits &= bits - 1) {
                    const mb_vec3 point = mb_column_point(points, first + mb_lowest_bit(bits));
                    if (!add_contact(found, 2 * i + end, point, &touched, &other_count)) {
                        return false;
                    }
                }
            }
        }
    }
    return other_count == 3 && touched == (1U << MB_SIDES) - 1;
}

static mb_vec3 width_gradient(mb_vec3 r, int axis, mb_vec3 chord)
{
    const mb_frame slopes = mb_rodrigues_slopes(r, axis);
    const double inverse_norm = 1 / (1 + mb_dot(r, r));
    const double width = mb_dot(chord, mb_rodrigues_numerators(r).axes[axis]) * inverse_norm;
    return mb_scale(mb_add_scaled(mb_to_frame(&slopes, chord), r, -2 * width), inverse_norm);
}

/* The gradients are those of the logarithm of the goal. False unless the candidate is a local
 * minimum with nine contacts. */
static bool find_basis(const mb_sides *sides, const mb_goal *goal, const mb_candidate *candidate,
                       basis *found)
{
    const mb_vec3 r = candidate->rotation;
    if (goal->is_maximum || sides->of[0].count > MB_MOST_PROVED_POINTS ||
        !find_contacts(sides, r, found)) {
        return false;
    }
    double slopes[3];
    mb_goal_slopes(goal, candidate->widths, slopes);
    mb_vec3 gradient = {0, 0, 0};
    mb_vec3 changes[3];
    for (int i = 0; i < 3; ++i) {
        const int side = found->sides[i];
        const mb_vec3 edge = mb_sub(found->others[i], found->firsts[side]);
        const mb_vec3 chord = mb_sub(found->firsts[2 * i + 1], found->firsts[2 * i]);
        gradient =
            mb_add_scaled(gradient, width_gradient(r, i, chord), slopes[i] / candidate->value);
        changes[i] = mb_scale(width_gradient(r, side / 2, edge),
                              (side % 2 == 0 ? -1 : 1) * slopes[side / 2] / candidate->value);
        found->first_shares[2 * i] = found->first_shares[2 * i + 1] = 1;
    }
    const double determinant = mb_dot(changes[0], mb_cross(changes[1], changes[2]));
    bool is_convex = fabs(determinant) > 0;
    for (int k = 0; k < 3; ++k) {
        found->inverse.axes[k] =
            mb_scale(mb_cross(changes[(k + 1) % 3], changes[(k + 2) % 3]), 1 / determinant);
        found->shares[k] = -mb_dot(found->inverse.axes[k], gradient);
        found->first_shares[found->sides[k]] -= found->shares[k];
        is_convex = is_convex && found->shares[k] > 0 && found->first_shares[found->sides[k]] > 0;
    }
    return is_convex;
}

bool mb_is_sharp_minimum(const mb_sides *sides, const mb_goal *goal, const mb_candidate *candidate)
{
    basis found;
    return find_basis(sides, goal, candidate, &found);
}

/* Mixes the contacts so that the gradient is as large a multiple of `wanted` as a convex mix
 * allows. Returns that multiple. The shares are clamped, so the results are chords whatever was
 * solved. */
static double mix_chords(const basis *from, mb_vec3 wanted, mb_vec3 chords[3])
{
    double steps[3];
    double first_steps[MB_SIDES] = {0};
    mb_vec3_store(mb_to_frame(&from->inverse, wanted), steps);
    for (int k = 0; k < 3; ++k) {
        first_steps[from->sides[k]] -= steps[k];
    }
    double fastest = 1; /* at which a share falls, relative to itself */
    for (int k = 0; k < 3; ++k) {
        const int side = from->sides[k];
        fastest = mb_max(
            mb_max(-steps[k] / from->shares[k], -first_steps[side] / from->first_shares[side]),
            fastest);
    }
    const double multiple = 1 / fastest;
    double left[MB_SIDES] = {1, 1, 1, 1, 1, 1};
    mb_vec3 mixes[MB_SIDES];
    memcpy(mixes, from->firsts, sizeof mixes);
    for (int k = 0; k < 3; ++k) {
        const int side = from->sides[k];
        const double share = mb_min(mb_max(from->shares[k] + multiple * steps[k], 0), left[side]);
        mixes[side] =
            mb_add_scaled(mixes[side], mb_sub(from->others[k], from->firsts[side]), share);
        left[side] -= share;
    }
    for (int i = 0; i < 3; ++i) {
        chords[i] = mb_sub(mixes[2 * i + 1], mixes[2 * i]);
    }
    return multiple;
}

static double octant_sign(int octant, int k)
{
    return ((unsigned)octant >> (unsigned)k & 1U) != 0 ? 1 : -1;
}

/* Returns the least multiple of the eight. */
static double mix_octants(const basis *from, const double scales[3], mb_mixed_cells *cells)
{
    double least = HUGE_VAL;
    for (int octant = 0; octant < MB_WIDEST_LANES; ++octant) {
        const mb_vec3 wanted = {octant_sign(octant, 0) / scales[0],
                                octant_sign(octant, 1) / scales[1],
                                octant_sign(octant, 2) / scales[2]};
        mb_vec3 mixes[3];
        least = mb_min(mix_chords(from, wanted, mixes), least);
        for (int i = 0; i < 3; ++i) {
            cells->chords[i][0][octant] = mixes[i].x;
            cells->chords[i][1][octant] = mixes[i].y;
            cells->chords[i][2][octant] = mixes[i].z;
        }
    }
    return least;
}

double mb_prove_minimum(const mb_sides *sides, const mb_goal *goal, const mb_candidate *minimum,
                        double cutoff, mb_cell *proved)
{
    basis found;
    if (!find_basis(sides, goal, minimum, &found)) {
        return 0;
    }
    double scales[3];
    double center[3];
    mb_turning_rates(goal, minimum->widths, scales);
    for (int k = 0; k < 3; ++k) {
        scales[k] = mb_min(2 * minimum->value / scales[k], 1);
        center[k] = (mb_component(minimum->rotation, k) + center_grid) - center_grid;
    }
    mb_mixed_cells cells;
    double size =
        mb_min(MB_PROVED_PER_GRADIENT * mix_octants(&found, scales, &cells), MB_LARGEST_PROVED);
    for (int attempt = 0; attempt < MB_MOST_PROOF_ATTEMPTS && size > 0;
         ++attempt, size *= MB_PROOF_SHRINKAGE) {
        double side[3];
        for (int k = 0; k < 3; ++k) {
            side[k] = (size * scales[k] + side_grid) - side_grid;
            for (int octant = 0; octant < MB_WIDEST_LANES; ++octant) {
                cells.half[k][octant] = side[k] / 2;
                cells.center[k][octant] = center[k] + octant_sign(octant, k) * side[k] / 2;
            }
        }
        const double bound = goal->bound_mixes(sides, goal, &cells);
        if (bound >= cutoff) {
            *proved = (mb_cell){mb_vec3_load(center), mb_vec3_load(side)};
            return bound;
        }
    }
    return 0;
}
