/* The map from q to g q s is linear in the quaternion, so it takes a cell to a convex body with
 * eight corners. An image is a cell around those. */
#include "base/core/assert.h"
#include "boxes/rotation_search/domain.h"

/* In Rodrigues units: far more than the rounding of the group, the base and the products. */
static const double image_rounding = 1e-12;

/* A cell as the quaternions center +- halves[0] +- halves[1] +- halves[2]. */
typedef struct turned_cell {
    mb_quaternion center, halves[3];
} turned_cell;

static turned_cell turn_cell(mb_quaternion g, const mb_cell *cell)
{
    return (turned_cell){mb_compose(g, (mb_quaternion){1, cell->center}),
                         {mb_compose(g, (mb_quaternion){0, {cell->half.x, 0, 0}}),
                          mb_compose(g, (mb_quaternion){0, {0, cell->half.y, 0}}),
                          mb_compose(g, (mb_quaternion){0, {0, 0, cell->half.z}})}};
}

static mb_cell image_of(const turned_cell *turned, mb_quaternion s)
{
    const mb_quaternion center = mb_compose(turned->center, s);
    const mb_vec3 middle = mb_scale(center.v, 1 / center.w);
    /* A corner lies at middle + (sum of +-(v - w * middle)) / (center.w + sum of +-w). */
    mb_vec3 spread = {image_rounding, image_rounding, image_rounding};
    double least_w = fabs(center.w);
    for (int k = 0; k < 3; ++k) {
        const mb_quaternion half = mb_compose(turned->halves[k], s);
        const mb_vec3 step = mb_add_scaled(half.v, middle, -half.w);
        spread = mb_add(spread, (mb_vec3){fabs(step.x), fabs(step.y), fabs(step.z)});
        least_w -= fabs(half.w);
    }
    return mb_cell_with_few_bits(middle, mb_scale(spread, 1 / least_w));
}

/* A symmetry of the box moves the weights to other axes. */
static size_t goal_after(const mb_box_problem *problem, const mb_tie *tie, mb_quaternion s)
{
    const mb_frame turn = mb_quaternion_frame(s);
    double weights[3];
    for (int i = 0; i < 3; ++i) {
        const mb_vec3 axis = turn.axes[i];
        weights[i] = tie->goal->weights[fabs(axis.x) > 0.5 ? 0 : fabs(axis.y) > 0.5 ? 1 : 2];
    }
    size_t goal = 0;
    while (goal + 1 < problem->goal_count && !mb_has_weights(&problem->goals[goal], weights)) {
        ++goal;
    }
    MB_ASSERT(mb_has_weights(&problem->goals[goal], weights));
    return goal;
}

/* The zone of frames holds the product with the greatest w. Within the cell, a w changes by no more
 * than the length of the half sides, so only those near the greatest at its centre can be it. */
static minbox_status add_images(const mb_job *job, const mb_box_problem *problem, const mb_tie *tie,
                                mb_quaternion g, const mb_quaternion *box, mb_images *images)
{
    const turned_cell turned = turn_cell(g, &tie->cell);
    double ws[MB_BOX_SYMMETRIES];
    double greatest = 0;
    for (size_t k = 0; k < MB_BOX_SYMMETRIES; ++k) {
        ws[k] = fabs(mb_compose(turned.center, box[k]).w);
        greatest = mb_max(ws[k], greatest);
    }
    const double least = greatest - 2 * (mb_length(tie->cell.half) + image_rounding);
    for (size_t k = 0; k < MB_BOX_SYMMETRIES; ++k) {
        if (ws[k] >= least) {
            MB_TRY(mb_cell_list_append(job, &images->of[goal_after(problem, tie, box[k])],
                                       image_of(&turned, box[k])));
        }
    }
    return MINBOX_OK;
}

minbox_status mb_find_images(const mb_job *job, const mb_box_problem *problem,
                             const mb_domain *domain, mb_images *images)
{
    mb_quaternion box[MB_BOX_SYMMETRIES];
    mb_list_box_symmetries(box);
    for (size_t k = 0; k < domain->symmetry->order; ++k) {
        const mb_quaternion g =
            mb_quaternion_in_frame(&domain->base, domain->symmetry->rotations[k]);
        for (const mb_tie *tie = domain->ties; tie < domain->ties + domain->tie_count; ++tie) {
            MB_TRY(add_images(job, problem, tie, g, box, images));
        }
    }
    return MINBOX_OK;
}

void mb_images_release(const mb_job *job, mb_images *images)
{
    for (size_t goal = 0; goal < MB_MOST_GOALS; ++goal) {
        mb_release(job, images->of[goal].cells);
    }
}
