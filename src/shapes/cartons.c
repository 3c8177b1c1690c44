/* The least of several cartons or tubes that a shape goes into. Their loops share the points. */
#include "shapes/shapes.h"

/* Enough to show how round a shadow is: a circle then loses less than 1% of its area. */
enum { SAMPLED_DIRECTIONS = 512 };

static minbox_verdict verdict_of(const mb_loop *loop)
{
    if (loop->value <= 1 + loop->options.tolerance) {
        return MINBOX_FIT_YES;
    }
    if (loop->lower_bound > 1) {
        return MINBOX_FIT_NO;
    }
    /* Only rounding is left between a closed gap and the tolerance. */
    return loop->converged ? MINBOX_FIT_YES : MINBOX_FIT_UNDECIDED;
}

/* Tries a box as it lies, then turned on its base, and only then tipped over, until it fits. */
static minbox_status try_squarely(mb_loop *loop, const minbox_box *box)
{
    static const int orders[6][3] = {{0, 1, 2}, {1, 0, 2}, {0, 2, 1},
                                     {2, 0, 1}, {1, 2, 0}, {2, 1, 0}};
    const bool is_upright = mb_has_up(&loop->options);
    for (int i = 0; i < (is_upright ? 2 : 6) && loop->value > loop->good_enough; ++i) {
        minbox_box pose = *box;
        for (int k = 0; k < 3; ++k) {
            memcpy(pose.axes[k], box->axes[orders[i][k]], sizeof pose.axes[k]);
            pose.extents[k] = box->extents[orders[i][k]];
        }
        mb_enclosure enclosure;
        MB_TRY(mb_loop_value(loop, pose.extents) <= loop->good_enough
                   ? mb_loop_try(loop, &pose, &enclosure)
                   : MINBOX_OK);
    }
    return MINBOX_OK;
}

typedef struct chooser {
    mb_probe *probe;
    mb_loop *loops; /* one for each carton, least first */
    size_t count;
    bool takes_any_pose;
    mb_loop least_box;
} chooser;

/* The poses of MINBOX_ANY_POSE: the shape's own axes, and then those of its least box. */
static minbox_status try_plain_poses(chooser *all, mb_loop *loop)
{
    mb_loop *box = &all->least_box;
    const mb_frame frame = mb_has_up(&loop->options)
                               ? mb_frame_about(mb_vec3_load(loop->options.up))
                               : mb_identity_frame();
    const minbox_box own =
        mb_probe_extents(all->probe, box->container->sides, mb_pose_of(&frame, (mb_vec3){0, 0, 0}));
    MB_TRY(try_squarely(loop, &own));
    if (loop->value <= loop->good_enough) {
        return MINBOX_OK;
    }
    MB_TRY(mb_loop_run(box));
    return try_squarely(loop, &box->best.box);
}

/* Finds the first carton that fits, or gives NULL. Each search ends as soon as it has a verdict. */
static minbox_status find_first_fit(chooser *all, mb_loop **fitting, bool *is_open)
{
    for (mb_loop *loop = all->loops; loop < all->loops + all->count; ++loop) {
        loop->hopeless = 1;
        if (all->takes_any_pose) {
            loop->good_enough = 1 + loop->options.tolerance;
            MB_TRY(loop->container == &mb_carton_container ? try_plain_poses(all, loop)
                                                           : MINBOX_OK);
        }
        MB_TRY(mb_loop_run(loop));
        if (verdict_of(loop) == MINBOX_FIT_YES) {
            *fitting = loop;
            return MINBOX_OK;
        }
        *is_open = *is_open || verdict_of(loop) == MINBOX_FIT_UNDECIDED;
    }
    return MINBOX_OK;
}

/* Goes on only with the cartons whose bounds leave them a chance to come nearest. */
static minbox_status find_nearest(const chooser *all, mb_loop **nearest)
{
    *nearest = all->loops;
    for (mb_loop *loop = all->loops; loop < all->loops + all->count; ++loop) {
        *nearest = loop->value < (*nearest)->value ? loop : *nearest;
    }
    (*nearest)->hopeless = HUGE_VAL;
    MB_TRY(mb_loop_run(*nearest));
    for (mb_loop *loop = all->loops; loop < all->loops + all->count; ++loop) {
        loop->hopeless = (*nearest)->value;
        MB_TRY(mb_loop_run(loop));
        *nearest = loop->value < (*nearest)->value ? loop : *nearest;
    }
    return MINBOX_OK;
}

static minbox_status choose(chooser *all, const size_t *order, size_t *chosen, minbox_fit *fit,
                            minbox_report *report)
{
    mb_loop *loop = NULL;
    bool is_open = false;
    MB_TRY(find_first_fit(all, &loop, &is_open));
    const bool fits = loop != NULL;
    MB_TRY(fits ? MINBOX_OK : find_nearest(all, &loop));
    *chosen = fits ? order[loop - all->loops] : MINBOX_NO_CARTON;
    *report = mb_loop_report(loop);
    *fit = (minbox_fit){loop->best.box, report->value,
                        is_open ? MINBOX_FIT_UNDECIDED
                        : fits  ? MINBOX_FIT_YES
                                : MINBOX_FIT_NO};
    mb_make_signs_canonical(&fit->box,
                            mb_has_up(&loop->options) || loop->container->sides.is_round);
    return MINBOX_OK;
}

/* A turned part goes into a tube only along its own axis. Points all round the shape show whether
 * it is turned, and its least cylinder then usually has that axis more exactly. */
static minbox_status find_turning_axis(mb_probe *probe, mb_vec3 *axis)
{
    const double golden_angle = 2.399963229728653;
    const double same_axis = 0.01; /* in radians */
    mb_loop least = mb_new_loop(probe, &mb_cylinder_container);
    MB_TRY(mb_loop_run(&least));
    const double accuracy = 1e-4 * least.best.box.extents[0];
    for (int i = 0; i < SAMPLED_DIRECTIONS; ++i) {
        const double z = 1 - (2.0 * i + 1) / SAMPLED_DIRECTIONS;
        const double r = sqrt(1 - z * z);
        mb_vec3 point;
        MB_TRY(mb_probe_along(probe,
                              (mb_vec3){r * cos(golden_angle * i), r * sin(golden_angle * i), z},
                              accuracy, &point));
    }
    const minbox_points points = mb_vec3_points(probe->points, probe->count);
    MB_TRY(mb_find_turning_axis(probe->job, &points, axis));
    const mb_vec3 exact = mb_canonical_sign(mb_vec3_load(least.best.box.axes[2]));
    *axis = fabs(mb_dot(exact, *axis)) > cos(same_axis) ? exact : *axis;
    return MINBOX_OK;
}

static minbox_status start_loops(chooser *all, const mb_stock *stock, size_t *order)
{
    mb_job *job = all->probe->job;
    MB_TRY(mb_order_stock(job, stock, order, &all->count));
    mb_vec3 up = mb_vec3_load(job->options.up);
    if (stock->is_round && !mb_has_up(&job->options)) {
        MB_TRY(find_turning_axis(all->probe, &up));
    }
    for (size_t i = 0; i < all->count; ++i) {
        mb_loop *loop = &all->loops[i];
        *loop =
            mb_new_loop(all->probe, stock->is_round ? &mb_tube_container : &mb_carton_container);
        mb_vec3_store(up, loop->options.up);
        mb_stock_sides(stock, order[i], loop->carton);
        for (int k = 0; k < 3; ++k) {
            loop->carton[k] -= 2 * stock->clearance;
        }
    }
    return all->count == 0 ? MINBOX_ERROR_ARGUMENT : MINBOX_OK;
}

minbox_status mb_choose_shapes_stock(mb_probe *probe, const mb_stock *stock, size_t *chosen,
                                     minbox_fit *fit, minbox_report *report)
{
    mb_job *job = probe->job;
    chooser all = {.probe = probe,
                   .loops = mb_alloc(job, stock->count, sizeof *all.loops),
                   .takes_any_pose = (job->options.flags & MINBOX_ANY_POSE) != 0};
    job->options.flags &= ~(uint32_t)MINBOX_ANY_POSE;
    all.least_box = mb_new_loop(probe, &mb_box_container);
    size_t *order = mb_alloc(job, stock->count, sizeof *order);
    minbox_status status =
        all.loops == NULL || order == NULL ? MINBOX_ERROR_MEMORY : start_loops(&all, stock, order);
    status = status < 0 ? status : choose(&all, order, chosen, fit, report);
    mb_release(job, order);
    mb_release(job, all.loops);
    return status;
}
