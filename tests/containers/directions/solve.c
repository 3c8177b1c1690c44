#include "solve.h"

static void assert_canonical_unit(const double direction[3])
{
    const mb_vec3 v = mb_vec3_load(direction);
    assert_close(mb_length(v), 1, 8 * MB_EPSILON, 0);
    assert_true(mb_dot(mb_canonical_sign(v), v) > 0);
}

minbox_report checked_cylinder(const cloud *points, minbox_objective objective, const double *up,
                               minbox_cylinder *cylinder)
{
    const minbox_points view = cloud_view(points);
    minbox_options options = minbox_default_options();
    minbox_report report = minbox_empty_report();
    options.objective = objective;
    if (up != NULL) {
        memcpy(options.up, up, sizeof options.up);
    }
    assert_int_equal(minbox_min_cylinder(&view, &options, cylinder, &report), MINBOX_OK);
    assert_true(report.converged);
    assert_true(report.value == (objective == MINBOX_OBJECTIVE_RADIUS
                                     ? cylinder->radius
                                     : minbox_cylinder_volume(cylinder)));
    if (up == NULL) {
        assert_canonical_unit(cylinder->axis);
    } else {
        assert_close(mb_dot(mb_vec3_load(cylinder->axis), mb_unit(mb_vec3_load(up))), 1, 1e-15, 0);
    }
    for (size_t i = 0; i < points->count; ++i) {
        assert_true(minbox_cylinder_contains(cylinder, points->data + 3 * i));
    }
    return report;
}

minbox_report checked_capsule(const cloud *points, minbox_capsule *capsule)
{
    const minbox_points view = cloud_view(points);
    minbox_report report = minbox_empty_report();
    assert_int_equal(minbox_tight_capsule(&view, NULL, capsule, &report), MINBOX_OK);
    assert_true(report.value == minbox_capsule_volume(capsule));
    assert_int_equal(report.converged, report.rank < 2);
    const mb_vec3 axis =
        mb_unit(mb_sub(mb_vec3_load(capsule->ends[1]), mb_vec3_load(capsule->ends[0])));
    assert_true(mb_dot(mb_canonical_sign(axis), axis) >= 0);
    for (size_t i = 0; i < points->count; ++i) {
        assert_true(minbox_capsule_contains(capsule, points->data + 3 * i));
    }
    return report;
}

minbox_report checked_parallelepiped(const cloud *points, minbox_parallelepiped *shape)
{
    const minbox_points view = cloud_view(points);
    minbox_report report = minbox_empty_report();
    assert_int_equal(minbox_min_parallelepiped(&view, NULL, shape, &report), MINBOX_OK);
    assert_true(report.converged && report.value == minbox_parallelepiped_volume(shape));
    assert_true(shape->widths[0] >= shape->widths[1] && shape->widths[1] >= shape->widths[2]);
    assert_canonical_unit(shape->normals[0]);
    assert_canonical_unit(shape->normals[1]);
    const mb_frame first_two =
        mb_frame_from(mb_vec3_load(shape->normals[0]), mb_vec3_load(shape->normals[1]));
    assert_true(mb_dot(first_two.axes[2], mb_vec3_load(shape->normals[2])) > 0);
    for (size_t i = 0; i < points->count; ++i) {
        assert_true(minbox_parallelepiped_contains(shape, points->data + 3 * i));
    }
    return report;
}

cloud random_points(rng *random, size_t most)
{
    const size_t count = 4 + rng_below(random, most - 3);
    cloud points = rng_below(random, 2) == 0 ? cloud_sphere(random, count, 3)
                                             : cloud_uniform(random, count, 3);
    cloud_stretch(&points,
                  (const double[]){1, rng_uniform(random, 0.2, 1), rng_uniform(random, 0.2, 1)});
    cloud_rotate(&points, random);
    return points;
}

mb_vec3 random_direction(rng *random)
{
    const double x = rng_gaussian(random);
    const double y = rng_gaussian(random);
    return mb_unit((mb_vec3){x, y, rng_gaussian(random)});
}

double disguise(cloud *points, rng *random)
{
    const double factor = pow(10, rng_uniform(random, -90, 90));
    cloud_rotate(points, random);
    cloud_shuffle(points, random);
    cloud_translate(points, (const double[]){30, -20, 10});
    cloud_scale(points, factor);
    return factor;
}
