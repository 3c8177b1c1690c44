/* The farthest points of each kind of face, against closed forms. */
#include "reading.h"

static const double pi = 3.141592653589793;

/* Of a shape that turns about z: the greatest height along a unit direction that has this part
 * across the axis and this part along it. */
typedef double (*height_function)(double across, double along);

/* Also along the axes, where ridges of points tie. The mesh lies within, and nearly reaches it. */
static void assert_heights(const step_text *text, height_function expected)
{
    minbox_file *file = read_step(text, 0);
    const minbox_shape *shape = &file->model->shape;
    const double *mesh = file->points.data;
    rng random = {1};
    for (size_t trial = 0; trial < 6 + test_trials(300); ++trial) {
        double axes[3][3] = {{0}};
        axes[0][trial % 3] = trial < 3 ? 1 : -1;
        if (trial >= 6) {
            rng_rotation(&random, axes);
        }
        const double *d = axes[0];
        const minbox_query query = {MINBOX_ALONG_DIRECTION, {0, 0, 0}, {d[0], d[1], d[2]}, 1e-9};
        double p[3];
        double slack = 0;
        assert_int_equal(shape->farthest(shape->context, &query, p, &slack), MINBOX_OK);
        const double height = expected(hypot(d[0], d[1]), d[2]);
        assert_close(d[0] * p[0] + d[1] * p[1] + d[2] * p[2], height, 0, 1e-7);
        assert_at_most(slack, 1e-7);
        double meshed = -INFINITY;
        for (const double *q = mesh; q < mesh + 3 * file->points.count; q += 3) {
            meshed = fmax(meshed, d[0] * q[0] + d[1] * q[1] + d[2] * q[2]);
        }
        assert_at_most(meshed, height + 1e-7);
        assert_at_most(height - file->model->deviation, meshed);
    }
    minbox_file_free(file);
}

static int put_sphere(double radius)
{
    return put("SPHERICAL_SURFACE('',#%d,%.16E)", put_frame(0, 0, 0, NULL), radius);
}

static void put_one_face(int face)
{
    put_part("face", (int[]){put_sheet((int[]){face, 0}), 0});
}

/* The part of the unit sphere above z = 0.6. */
static double cap_height(double across, double along)
{
    return along >= 0.6 ? 1 : 0.8 * across + 0.6 * along;
}

/* The cap's own pole lies to one side, so its outline is no line of the surface's parameters. */
static void a_cap_ends_at_its_outline(void **state)
{
    (void)state;
    for (int is_skew = 0; is_skew < 2; ++is_skew) {
        const step_text *text = begin_step("mm");
        const double skew[2][3] = {{1, 0, 0}, {0, 0, -1}};
        const int surface =
            put("SPHERICAL_SURFACE('',#%d,1.)", put_frame(0, 0, 0, is_skew ? skew : NULL));
        put_one_face(put_face(surface, put_bound(put_circle(0.8, 0.6), true), 0));
        assert_heights(text, cap_height);
    }
}

/* The outer half of a torus of radii 3 and 1. */
static double tyre_height(double across, double along)
{
    (void)along;
    return 3 * across + 1;
}

static void a_torus_reaches_past_its_edges(void **state)
{
    (void)state;
    const step_text *text = begin_step("mm");
    const int surface = put("TOROIDAL_SURFACE('',#%d,3.,1.)", put_frame(0, 0, 0, NULL));
    const int lower = put_bound(put_circle(3, -1), true);
    put_one_face(put_face(surface, lower, put_bound(put_circle(3, 1), false)));
    assert_heights(text, tyre_height);
}

/* z = 1 - r^2 for r from 0.25 to 0.75. */
static double ring_height(double across, double along)
{
    const double r = along > 0 ? fmin(fmax(across / (2 * along), 0.25), 0.75) : 0.75;
    return r * across + (1 - r * r) * along;
}

static void a_hole_takes_the_peak_out_of_a_spline_face(void **state)
{
    (void)state;
    const step_text *text = begin_step("mm");
    const int surface = put_paraboloid();
    const int outer = put_bound(put_circle(0.75, 1 - 0.75 * 0.75), true);
    put_one_face(put_face(surface, outer, put_bound(put_circle(0.25, 1 - 0.25 * 0.25), false)));
    assert_heights(text, ring_height);
}

/* Two cones that meet in a sharp ridge of radius 2. */
static double ridge_height(double across, double along)
{
    return fmax(2 * across, across + fabs(along));
}

static void a_crease_inside_a_face_counts(void **state)
{
    (void)state;
    const step_text *text = begin_step("mm");
    const int corners[3] = {put_point(1, 0, -1), put_point(2, 0, 0), put_point(1, 0, 1)};
    const int profile = put("B_SPLINE_CURVE_WITH_KNOTS('',1,(#%d,#%d,#%d),.UNSPECIFIED.,.F.,.F.,"
                            "(2,1,2),(0.,1.,2.),.UNSPECIFIED.)",
                            corners[0], corners[1], corners[2]);
    const int axis = put("AXIS1_PLACEMENT('',#%d,$)", put_point(0, 0, 0));
    const int surface = put("SURFACE_OF_REVOLUTION('',#%d,#%d)", profile, axis);
    const int lower = put_bound(put_circle(1, -1), true);
    put_one_face(put_face(surface, lower, put_bound(put_circle(1, 1), false)));
    assert_heights(text, ridge_height);
}

static void assert_is_unit_ball(const minbox_model *model)
{
    minbox_report report = minbox_empty_report();
    minbox_width width;
    minbox_cylinder cylinder;
    minbox_ball *ball = NULL;
    assert_box_volume(model, 8);
    assert_int_equal(minbox_shape_width(&model->shape, NULL, &width, &report), MINBOX_OK);
    assert_close(report.lower_bound, 2, 1e-6, 0);
    assert_int_equal(minbox_shape_cylinder(&model->shape, NULL, &cylinder, &report), MINBOX_OK);
    assert_close(report.lower_bound, 2 * pi, 1e-6, 0);
    assert_int_equal(minbox_shape_ball(&model->shape, NULL, &ball, &report), MINBOX_OK);
    assert_close(ball->radius, 1, 1e-6, 0);
    assert_close(model->volume, 4 * pi / 3, 1e-7, 0);
    assert_close(model->area, 4 * pi, 1e-7, 0);
    minbox_free(ball);
}

static void a_sphere_converges_however_it_is_written(void **state)
{
    (void)state;
    for (int way = 0; way < 3; ++way) {
        const step_text *text = begin_step("mm");
        const int surface = way == 2 ? put_spline_sphere() : put_sphere(1);
        int faces[3] = {0};
        if (way == 0) {
            const int equator = put_circle(1, 0);
            faces[0] = put_face(surface, put_bound(equator, true), 0);
            faces[1] = put_face(surface, put_bound(equator, false), 0);
        } else {
            faces[0] = put_whole_face(surface, 0, 0, -1);
        }
        put_part("ball", (int[]){put_solid("", faces), 0});
        minbox_file *file = read_step(text, 0);
        assert_is_unit_ball(file->model);
        minbox_file_free(file);
    }
}

/* Its hull holds no ball of the sphere's radius. */
static void a_ball_with_a_flat_is_no_sphere(void **state)
{
    (void)state;
    const step_text *text = begin_step("mm");
    const int rim = put_circle(0.6, -0.8);
    const int surface = put_sphere(1);
    int faces[3] = {put_face(surface, put_bound(rim, true), 0)};
    faces[1] = put_disc(rim, -0.8, false);
    put_part("knob", (int[]){put_solid("", faces), 0});
    minbox_file *file = read_step(text, 0);
    assert_close(file->model->shape.inner_radius, 0.8, 1e-9, 0);
    assert_box_volume(file->model, 2 * 2 * 1.8);
    minbox_file_free(file);
}

static void curves_count_where_there_is_nothing_else(void **state)
{
    (void)state;
    const step_text *text = begin_step("mm");
    const int ellipse = put("ELLIPSE('',#%d,5.,2.)", put_frame(0, 0, 0, NULL));
    const int parabola = put("PARABOLA('',#%d,1.)", put_frame(0, 0, 7, NULL));
    const int arc = put("TRIMMED_CURVE('',#%d,(PARAMETER_VALUE(-1.)),(PARAMETER_VALUE(1.)),.T.,"
                        ".PARAMETER.)",
                        parabola);
    put_part("wire", (int[]){put("GEOMETRIC_CURVE_SET('',(#%d,#%d))", ellipse, arc), 0});
    minbox_file *file = read_step(text, 0);
    minbox_aabb *aabb = NULL;
    assert_int_equal(minbox_shape_aabb(&file->model->shape, NULL, &aabb, NULL), MINBOX_OK);
    for (int k = 0; k < 3; ++k) {
        assert_close(aabb->max[k] - aabb->min[k], ((double[]){10, 4, 7})[k], 1e-7, 0);
    }
    assert_true(isnan(file->model->volume));
    minbox_free(aabb);
    minbox_file_free(file);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_cap_ends_at_its_outline),
        cmocka_unit_test(a_torus_reaches_past_its_edges),
        cmocka_unit_test(a_hole_takes_the_peak_out_of_a_spline_face),
        cmocka_unit_test(a_crease_inside_a_face_counts),
        cmocka_unit_test(a_sphere_converges_however_it_is_written),
        cmocka_unit_test(a_ball_with_a_flat_is_no_sphere),
        cmocka_unit_test(curves_count_where_there_is_nothing_else),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
