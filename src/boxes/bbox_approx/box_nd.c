/* Barequet and Har-Peled (2001), after Lemma 3.4: take the diameter as an axis, project it away and
 * repeat. The hull has at least 1 / d! of the product of those diameters as its volume.
 *
 * Each projection is a Householder reflection that moves the diameter to the last coordinate, which
 * is then dropped. The axes so stay orthonormal however thin the set is. */
#include "boxes/bbox_approx/bbox_approx.h"

#include "base/core/assert.h"
#include "base/core/product.h"
#include "base/scan/scan.h"
#include "containers/diameter_wspd/diameter_wspd.h"

typedef struct reduction {
    mb_job *job;
    mb_point_set set; /* the first `left` coordinates of a row are its projection */
    size_t left;
    double *mirror;   /* room for two vectors */
    mb_box_nd *box;   /* row k of its axes is the direction of coordinate k */
    bool is_mirrored; /* the axes have determinant -1 */
    mb_product bound;
} reduction;

static void reflect_rows(const reduction *state)
{
    for (size_t index = 0; index < state->set.count; ++index) {
        double *row = mb_row(&state->set, index);
        const double along = 2 * mb_row_dot(row, state->mirror, state->left);
        for (size_t k = 0; k < state->left; ++k) {
            row[k] -= along * state->mirror[k];
        }
    }
}

static void reflect_axes(const reduction *state)
{
    const size_t dimension = state->set.dimension;
    double *normal = memset(state->mirror + dimension, 0, dimension * sizeof *normal);
    for (size_t i = 0; i < state->left; ++i) {
        for (size_t k = 0; k < dimension; ++k) {
            normal[k] += state->mirror[i] * state->box->axes[i * dimension + k];
        }
    }
    for (size_t i = 0; i < state->left; ++i) {
        for (size_t k = 0; k < dimension; ++k) {
            state->box->axes[i * dimension + k] -= 2 * state->mirror[i] * normal[k];
        }
    }
}

static void move_chord_to_last_coordinate(reduction *state, const mb_chord *chord)
{
    double *mirror = state->mirror;
    const size_t last = state->left - 1;
    for (size_t k = 0; k <= last; ++k) {
        mirror[k] = mb_row(&state->set, chord->ends[1])[k] - mb_row(&state->set, chord->ends[0])[k];
    }
    mirror[last] += copysign(sqrt(mb_row_dot(mirror, mirror, state->left)), mirror[last]);
    const double length = sqrt(mb_row_dot(mirror, mirror, state->left));
    for (size_t k = 0; k <= last; ++k) {
        mirror[k] /= length;
    }
    reflect_rows(state);
    reflect_axes(state);
    state->is_mirrored = !state->is_mirrored;
}

/* A set is flat once its projection is no longer than this, in the set's units. */
static double flat_length(const mb_point_set *set)
{
    double largest = 0;
    for (size_t k = 0; k < set->dimension; ++k) {
        largest = mb_max(fabs(set->origin[k]) * set->scale + 0.5, largest);
    }
    return MB_FLAT_THICKNESS * sqrt((double)set->dimension) * largest;
}

static minbox_status find_axes(reduction *state)
{
    const mb_point_set *set = &state->set;
    const double flat = flat_length(set);
    double rounding = 0; /* of the projected coordinates; it grows with each reflection */
    for (state->left = set->dimension; state->left > 0; --state->left) {
        minbox_points shadow = mb_point_set_view(set);
        shadow.dimension = (uint32_t)state->left;
        mb_chord chord;
        MB_TRY(mb_find_diameter(state->job, &shadow, state->job->options.tolerance, &chord));
        if (chord.length <= flat) {
            mb_product_include(&state->bound, 0);
            break;
        }
        rounding += 2 * mb_distance_rounding(state->left) * chord.upper_bound;
        mb_product_include(&state->bound, mb_max(chord.length - rounding, 0) / (double)state->left);
        mb_product_include(&state->bound, 1 / set->scale);
        move_chord_to_last_coordinate(state, &chord);
    }
    state->box->rank = (int)(set->dimension - state->left);
    return MINBOX_OK;
}

/* Repeats the arithmetic of minbox_box_nd_contains(). `point` is room for one. */
static void measure_extents(const minbox_points *points, mb_box_nd *box, double *point)
{
    const size_t dimension = points->dimension;
    const minbox_points copy = mb_packed_points(point, 1, dimension);
    memset(box->extents, 0, dimension * sizeof *box->extents);
    for (size_t index = 0; index < points->count; ++index) {
        for (size_t k = 0; k < dimension; ++k) {
            point[k] = mb_coordinate(points, index, k);
        }
        for (size_t i = 0; i < dimension; ++i) {
            const double along = mb_offset_along(&copy, 0, box->center, box->axes + i * dimension);
            box->extents[i] = mb_max(2 * fabs(along), box->extents[i]);
        }
    }
}

/* The reflected rows are the points' coordinates along the axes. */
static void find_center(const reduction *state)
{
    const mb_point_set *set = &state->set;
    const size_t dimension = set->dimension;
    double *low = state->mirror;
    double *high = low + dimension;
    const minbox_points view = mb_point_set_view(set);
    (void)mb_scan_bounds(state->job, &view, low, high); /* cannot fail: the points were checked */
    for (size_t k = 0; k < dimension; ++k) {
        double shift = 0;
        for (size_t i = 0; i < dimension; ++i) {
            shift += (low[i] + high[i]) / 2 * state->box->axes[i * dimension + k];
        }
        state->box->center[k] = set->origin[k] + shift / set->scale;
    }
}

static void finish(const reduction *state, const minbox_points *points)
{
    mb_box_nd *box = state->box;
    find_center(state);
    measure_extents(points, box, state->mirror);
    mb_make_canonical_n(box->axes, box->extents, points->dimension, state->is_mirrored);
    mb_product volume = {1, 0};
    for (size_t k = 0; k < points->dimension; ++k) {
        mb_product_include(&volume, box->extents[k]);
    }
    box->volume = mb_product_value(volume);
    MB_ASSERT(mb_product_bound(state->bound) <= box->volume);
    box->lower_bound = mb_min(mb_product_bound(state->bound), box->volume);
}

minbox_status mb_box_along_diameters(mb_job *job, const minbox_points *points, mb_box_nd *box)
{
    const size_t dimension = points->dimension;
    mb_identity_axes_n(box->axes, dimension);
    reduction state = {.job = job, .box = box, .bound = {1, 0}};
    MB_TRY(mb_point_set_load(job, points, NULL, &state.set));
    state.mirror = mb_alloc(job, 2 * dimension, sizeof *state.mirror);
    const minbox_status status = state.mirror == NULL ? MINBOX_ERROR_MEMORY : find_axes(&state);
    if (status == MINBOX_OK) {
        finish(&state, points);
    }
    mb_release(job, state.mirror);
    mb_point_set_release(job, &state.set);
    return status;
}
