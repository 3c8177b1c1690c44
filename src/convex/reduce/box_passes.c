/* A pass keeps two containers around each block: its box along the pass's frame, and a multiple of
 * one ellipsoid of the sample's shape. A later pass skips the block if either lies inside its own
 * box. The first serves input in spatial order; the second does not mind how the box turns. */
#include "convex/reduce/subset.h"

#include "base/core/assert.h"
#include "base/core/vectors.h"
#include "base/scan/scan.h"

/* In points, and in blocks. Short blocks bring more points into the subset of a small input, and
 * long ones keep what is stored about a large input a small share of it. */
static const size_t least_block = 256;
static const size_t most_least_blocks = 512;
static const size_t most_blocks = 8192;

/* In points. A larger sample costs more to search than it saves in later passes. */
static const size_t usual_sample = 4096;
static const size_t most_sample = 16384;
static const size_t points_per_sampled = 256;
static const size_t least_points_per_sampled = 64;

/* As a share of a half extent: the next box may touch points this near a side. The sample's box can
 * be followed by one that is turned well away from it. */
static const double near_first_side = 0.1;
static const double near_later_side = 0.002;

/* As a share of a block's size: the error of its containers along another frame. */
static const double container_rounding = 32 * MB_EPSILON;

/* The ellipsoid's shape comes from this many points. As a share of the size squared, a variance
 * below the least is rounding. */
static const size_t ellipsoid_sample = 2048;
static const double least_variance = 1e-14;

/* A square below this may have underflowed. */
static const double least_squared_factor = 1e-200;

/* In radii of the ellipsoid: for a block that reaches farther, the factor may have overflowed. */
static const double most_factor = 1e100;

/* A block's outer points are its extremes on the six sides, and the one that sets its factor. */
enum { BLOCKS_PER_TASK = 16, SIDES = 6, OUTER_POINTS = SIDES + 1 };

typedef struct block {
    int pass; /* which last read it, and along whose box `low` and `high` lie */
    bool is_finite;
    mb_vec3 low, high;
    double factor;                  /* on the ellipsoid, to hold the block */
    uint32_t offsets[OUTER_POINTS]; /* of its outer points */
    double points[OUTER_POINTS][3]; /* copied while they are still in the cache */
} block;

typedef struct mb_box_passes {
    int count;
    minbox_box boxes[MB_MOST_BOX_PASSES];
    mb_ellipsoid3 ellipsoid;
    block blocks[];
} box_passes;

minbox_status mb_subset_for_box(mb_subset *set, const mb_job *job, const minbox_points *all)
{
    size_t block_size = least_block;
    while (all->count / block_size >=
           (block_size == least_block ? most_least_blocks : most_blocks)) {
        block_size *= 2;
    }
    const size_t share = all->count / points_per_sampled;
    const size_t sample = share < usual_sample  ? usual_sample
                          : share < most_sample ? share
                                                : most_sample;
    const size_t affordable = all->count / least_points_per_sampled;
    MB_TRY(mb_subset_start(set, job, all, block_size, sample < affordable ? sample : affordable));
    set->box_passes = mb_alloc(job, 1, sizeof(box_passes) + set->block_count * sizeof(block));
    if (set->box_passes == NULL) {
        return MINBOX_ERROR_MEMORY;
    }
    set->box_passes->count = 0;
    return MINBOX_OK;
}

/* From the covariance of finite points that lie in the box. */
static mb_ellipsoid3 fit_ellipsoid(const minbox_points *sample, const minbox_box *box)
{
    const mb_vec3 origin = mb_vec3_load(box->center);
    const double scale = mb_unit_scale(mb_largest_magnitude(mb_vec3_load(box->extents)));
    const size_t count = sample->count < ellipsoid_sample ? sample->count : ellipsoid_sample;
    mb_vec3 mean = {0, 0, 0};
    mb_frame moments = {0};
    for (size_t k = 0; k < count; ++k) {
        const mb_vec3 offset =
            mb_scale(mb_sub(mb_point(sample, k * (sample->count / count)), origin), scale);
        mean = mb_add_scaled(mean, offset, 1 / (double)count);
        for (int i = 0; i < 3; ++i) {
            moments.axes[i] =
                mb_add_scaled(moments.axes[i], offset, mb_component(offset, i) / (double)count);
        }
    }
    double matrix[9];
    double axes[9];
    for (int i = 0; i < 3; ++i) {
        moments.axes[i] = mb_add_scaled(moments.axes[i], mean, -mb_component(mean, i));
        mb_vec3_store(moments.axes[i], matrix + 3 * i);
    }
    mb_principal_axes(3, matrix, axes);
    mb_ellipsoid3 fitted = {.center = mb_add_scaled(origin, mean, 1 / scale),
                            .frame = mb_frame_from(mb_vec3_load(axes), mb_vec3_load(axes + 3))};
    for (int i = 0; i < 3; ++i) {
        const mb_vec3 axis = fitted.frame.axes[i];
        const double variance = mb_dot(axis, mb_to_frame(&moments, axis));
        fitted.radii[i] = mb_max(sqrt(mb_max(variance, least_variance)) / scale, DBL_MIN);
    }
    return fitted;
}

/* The boxes of earlier passes and the ellipsoid, projected on one axis of the new box. */
typedef struct projections {
    mb_vec3 turned[MB_MOST_BOX_PASSES];       /* the axis in each old frame */
    double shifts[MB_MOST_BOX_PASSES];        /* of each old centre */
    double ellipsoid_shift, ellipsoid_radius; /* rounded up */
} projections;

typedef struct pass {
    const mb_subset *set;
    const minbox_box *box;
    projections along[3];
    double distances[MB_MOST_BOX_PASSES]; /* to each old centre */
} pass;

static void project_on_axis(pass *state, int i)
{
    const box_passes *passes = state->set->box_passes;
    const mb_vec3 center = mb_vec3_load(state->box->center);
    const mb_vec3 axis = mb_vec3_load(state->box->axes[i]);
    projections *along = &state->along[i];
    for (int earlier = 0; earlier < passes->count; ++earlier) {
        const mb_frame frame = mb_box_frame(&passes->boxes[earlier]);
        const mb_vec3 shift = mb_sub(mb_vec3_load(passes->boxes[earlier].center), center);
        along->turned[earlier] = mb_to_frame(&frame, axis);
        along->shifts[earlier] = mb_dot(shift, axis);
        state->distances[earlier] = mb_largest_magnitude(shift);
    }
    const double *radii = passes->ellipsoid.radii;
    const mb_vec3 shift = mb_sub(passes->ellipsoid.center, center);
    const mb_vec3 turned = mb_to_frame(&passes->ellipsoid.frame, axis);
    const double longest = mb_largest_magnitude(mb_vec3_load(radii));
    const mb_vec3 stretched = {turned.x * (radii[0] / longest), turned.y * (radii[1] / longest),
                               turned.z * (radii[2] / longest)};
    along->ellipsoid_shift =
        fabs(mb_dot(shift, axis)) + container_rounding * mb_largest_magnitude(shift);
    along->ellipsoid_radius = (mb_length(stretched) + container_rounding) * longest + DBL_TRUE_MIN;
}

static bool is_surely_inside(const pass *state, const block *old)
{
    const double size = mb_largest_magnitude(old->low) + mb_largest_magnitude(old->high) +
                        state->distances[old->pass];
    /* Below the normal range, rounding no longer shrinks with the size. */
    const double rounding = container_rounding * mb_max(size, DBL_MIN);
    for (int i = 0; i < 3; ++i) {
        const projections *along = &state->along[i];
        const mb_vec3 turned = along->turned[old->pass];
        const mb_vec3 magnitudes = {fabs(turned.x), fabs(turned.y), fabs(turned.z)};
        const double middle =
            along->shifts[old->pass] + mb_dot(mb_add(old->low, old->high), turned) / 2;
        const double by_box = fabs(middle) + mb_dot(mb_sub(old->high, old->low), magnitudes) / 2;
        const double by_ellipsoid = along->ellipsoid_shift + old->factor * along->ellipsoid_radius;
        if (!(mb_min(by_ellipsoid, by_box) + rounding <= state->box->extents[i] / 2)) {
            return false;
        }
    }
    return true;
}

static void keep_outer_point(block *read, int which, const minbox_points *part, size_t offset)
{
    read->offsets[which] = (uint32_t)offset;
    mb_vec3_store(mb_point(part, offset), read->points[which]);
}

static void read_block(const pass *state, size_t index)
{
    box_passes *passes = state->set->box_passes;
    block *read = &passes->blocks[index];
    const minbox_points part = mb_subset_blocks(state->set, index, index + 1);
    const mb_vec3 center = mb_vec3_load(state->box->center);
    const mb_frame frame = mb_box_frame(state->box);
    mb_envelope found;
    if (passes->count > 0) {
        found.extremes = mb_scan_extremes(state->set->job, &part, center, &frame);
    } else { /* the ellipsoid never changes, so the first pass settles the factor */
        found = mb_scan_envelope(&part, center, &frame, &passes->ellipsoid);
        const double *radii = passes->ellipsoid.radii;
        const double size = mb_largest_magnitude(mb_vec3_load(found.extremes.low)) +
                            mb_largest_magnitude(mb_vec3_load(found.extremes.high));
        read->factor = size < most_factor * mb_min(radii[0], mb_min(radii[1], radii[2]))
                           ? sqrt(mb_max(found.squared_factor, least_squared_factor))
                           : HUGE_VAL;
        keep_outer_point(read, SIDES, &part, found.outermost);
    }
    read->pass = passes->count;
    read->is_finite = found.extremes.is_finite;
    read->low = mb_vec3_load(found.extremes.low);
    read->high = mb_vec3_load(found.extremes.high);
    for (int i = 0; i < 3; ++i) {
        keep_outer_point(read, 2 * i, &part, found.extremes.lowest[i]);
        keep_outer_point(read, 2 * i + 1, &part, found.extremes.highest[i]);
    }
}

static void read_undecided_blocks(void *context, size_t task, int worker)
{
    (void)worker;
    const pass *state = context;
    const box_passes *passes = state->set->box_passes;
    for (size_t k = task * BLOCKS_PER_TASK;
         k < (task + 1) * BLOCKS_PER_TASK && k < state->set->block_count; ++k) {
        if (passes->count == 0 || !is_surely_inside(state, &passes->blocks[k])) {
            read_block(state, k);
        }
    }
}

/* From each block that this pass read, takes the extremes that lie near a side of the box. The
 * first pass also takes the point that sets the factor, since it is outermost in some direction. */
static minbox_status take_outer_points(mb_subset *set, const minbox_box *box, minbox_box *grown)
{
    const box_passes *passes = set->box_passes;
    const double near = 1 - (passes->count == 0 ? near_first_side : near_later_side);
    for (size_t index = 0; index < set->block_count; ++index) {
        const block *read = &passes->blocks[index];
        if (!read->is_finite) {
            return mb_scan_bounds(set->job, set->all, NULL, NULL);
        }
        if (read->pass != passes->count) {
            continue;
        }
        MB_TRY(mb_subset_reserve(set, OUTER_POINTS));
        const size_t first = index * set->block_size;
        for (int side = 0; side < SIDES; ++side) {
            const int i = side / 2;
            const double size =
                2 * (side % 2 == 0 ? -mb_component(read->low, i) : mb_component(read->high, i));
            grown->extents[i] = mb_max(size, grown->extents[i]);
            if (size > near * box->extents[i]) {
                mb_subset_append(set, first + read->offsets[side], read->points[side]);
            }
        }
        if (passes->count == 0) {
            mb_subset_append(set, first + read->offsets[SIDES], read->points[SIDES]);
        }
    }
    return MINBOX_OK;
}

minbox_status mb_subset_grow_box(mb_subset *set, minbox_box *box)
{
    box_passes *passes = set->box_passes;
    MB_ASSERT(passes->count < MB_MOST_BOX_PASSES);
    if (passes->count == 0) {
        const minbox_points sample = mb_subset_points(set);
        passes->ellipsoid = fit_ellipsoid(&sample, box);
        MB_TRY(mb_subset_reserve(set, OUTER_POINTS * set->block_count));
    }
    passes->boxes[passes->count] = *box;
    pass state = {.set = set, .box = &passes->boxes[passes->count]};
    for (int i = 0; i < 3; ++i) {
        project_on_axis(&state, i);
    }
    mb_job team = *set->job;
    team.options.threads = (int32_t)mb_scan_slices(set->job, set->all);
    mb_parallel_for(&team, (set->block_count - 1) / BLOCKS_PER_TASK + 1, read_undecided_blocks,
                    &state);
    MB_TRY(take_outer_points(set, state.box, box));
    ++passes->count;
    const double size = mb_largest_magnitude(mb_vec3_load(box->center)) +
                        mb_largest_magnitude(mb_vec3_load(box->extents));
    return size > MINBOX_MAX_COORDINATE ? mb_scan_bounds(set->job, set->all, NULL, NULL)
                                        : MINBOX_OK;
}
