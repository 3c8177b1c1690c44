/* What the loop needs to know of each container: its sides, its value, and its call on points. */
#include "shapes/shapes.h"

#include "containers/cylinder/cylinder.h"

static double box_value(const mb_loop *loop, const double extents[3])
{
    return mb_box_value(loop->options.objective, extents);
}

static minbox_status solve_box(const mb_loop *loop, const minbox_points *points,
                               minbox_options *options, minbox_box *box, minbox_report *report)
{
    (void)loop;
    return minbox_min_box(points, options, box, report);
}

const mb_container mb_box_container = {{3, false}, box_value, solve_box};

static minbox_status solve_aabb(const mb_loop *loop, const minbox_points *points,
                                minbox_options *options, minbox_box *box, minbox_report *report)
{
    (void)points;
    (void)options;
    *box = mb_probe_extents(loop->probe, loop->container->sides, loop->best.box);
    report->lower_bound = box_value(loop, box->extents);
    report->converged = 1;
    return MINBOX_OK;
}

const mb_container mb_aabb_container = {{3, false}, box_value, solve_aabb};

static minbox_box pose_about(const double axis[3], mb_vec3 center, double diameter, double height)
{
    const mb_frame frame = mb_frame_about(mb_vec3_load(axis));
    minbox_box pose = mb_pose_of(&frame, center);
    mb_vec3_store((mb_vec3){diameter, diameter, height}, pose.extents);
    return pose;
}

static double width_value(const mb_loop *loop, const double extents[3])
{
    (void)loop;
    return extents[2];
}

static minbox_status solve_width(const mb_loop *loop, const minbox_points *points,
                                 minbox_options *options, minbox_box *box, minbox_report *report)
{
    (void)loop;
    minbox_width width;
    options->tolerance = MINBOX_DEFAULT_TOLERANCE; /* it is exact, and takes none */
    const minbox_status status = minbox_min_width(points, options, &width, report);
    MB_TRY(status);
    *box = pose_about(width.direction, (mb_vec3){0, 0, 0}, 0, width.width);
    return status;
}

const mb_container mb_width_container = {{1, false}, width_value, solve_width};

static double radius_value(const mb_loop *loop, const double extents[3])
{
    (void)loop;
    return extents[0] / 2;
}

static double cylinder_value(const mb_loop *loop, const double extents[3])
{
    const double radius = radius_value(loop, extents);
    return loop->options.objective == MINBOX_OBJECTIVE_RADIUS
               ? radius
               : MB_PI * radius * extents[2] * radius;
}

static minbox_status solve_cylinder(const mb_loop *loop, const minbox_points *points,
                                    minbox_options *options, minbox_box *box, minbox_report *report)
{
    (void)loop;
    minbox_cylinder found;
    const minbox_status status = minbox_min_cylinder(points, options, &found, report);
    MB_TRY(status);
    *box = pose_about(found.axis, mb_vec3_load(found.center), 2 * found.radius, found.height);
    return status;
}

minbox_status mb_cylinder_of_points(const mb_probe *probe, mb_vec3 axis, minbox_box *box)
{
    const minbox_points points = mb_vec3_points(probe->points, probe->count);
    minbox_options options = minbox_default_options();
    options.allocator = probe->job->options.allocator;
    mb_vec3_store(axis, options.up);
    return solve_cylinder(NULL, &points, &options, box, NULL);
}

const mb_container mb_cylinder_container = {{1, true}, cylinder_value, solve_cylinder};

static minbox_status solve_ball(const mb_loop *loop, const minbox_points *points,
                                minbox_options *options, minbox_box *box, minbox_report *report)
{
    minbox_ball *ball = NULL;
    options->tolerance = MINBOX_DEFAULT_TOLERANCE; /* the exact ball is quick */
    const minbox_status status = minbox_min_ball(points, options, &ball, report);
    MB_TRY(status);
    *box = pose_about((double[]){0, 0, 1}, mb_vec3_load(ball->center), 2 * ball->radius,
                      2 * ball->radius);
    mb_release_result(loop->probe->job, ball);
    return status;
}

const mb_container mb_ball_container = {{0, true}, radius_value, solve_ball};

static double carton_scale(const mb_loop *loop, const double extents[3])
{
    const double *sides = loop->carton;
    return mb_max(extents[0] / sides[0], mb_max(extents[1] / sides[1], extents[2] / sides[2]));
}

static minbox_status solve_carton(const mb_loop *loop, const minbox_points *points,
                                  minbox_options *options, minbox_box *box, minbox_report *report)
{
    minbox_fit fit;
    const minbox_status status = minbox_fit_carton(points, loop->carton, options, &fit, report);
    MB_TRY(status);
    *box = fit.box;
    return status;
}

const mb_container mb_carton_container = {{3, false}, carton_scale, solve_carton};

/* Not by the public call, which would judge anew in each round whether the points are turned. */
static minbox_status solve_tube(const mb_loop *loop, const minbox_points *points,
                                minbox_options *options, minbox_box *box, minbox_report *report)
{
    mb_job *job = loop->probe->job;
    const double shorter = mb_min(loop->carton[0], loop->carton[2]);
    const double weights[2] = {shorter / loop->carton[0], shorter / loop->carton[2]};
    const bool is_upright = mb_has_up(options);
    const mb_cylinder_problem problem = {MINBOX_OBJECTIVE_RADIUS, options->tolerance,
                                         mb_unit(mb_vec3_load(options->up)),
                                         is_upright ? NULL : weights};
    mb_span span;
    mb_solved_cylinder solved;
    MB_TRY(mb_scan_span(job, points, &span));
    MB_TRY(mb_solve_cylinder(job, points, &span, &problem, &solved));
    *box = mb_box_of_cylinder(&solved.cylinder);
    report->lower_bound =
        is_upright ? carton_scale(loop, (double[]){2 * solved.lower_bound, 0, box->extents[2]})
                   : 2 * solved.lower_bound / shorter;
    report->converged = solved.converged;
    return job->stopped;
}

const mb_container mb_tube_container = {{1, true}, carton_scale, solve_tube};
