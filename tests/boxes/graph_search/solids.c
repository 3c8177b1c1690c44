#include "solids.h"

cloud random_solid(rng *random, size_t most)
{
    const size_t count = 4 + rng_below(random, most - 3);
    const size_t kind = rng_below(random, 3);
    cloud points = kind == 0   ? cloud_uniform(random, count, 3)
                   : kind == 1 ? cloud_gaussian(random, count, 3)
                               : cloud_sphere(random, count, 3);
    if (rng_below(random, 2) == 0) {
        const double factors[3] = {1, pow(30, -rng_uniform(random, 0, 1)),
                                   pow(30, -rng_uniform(random, 0, 1))};
        cloud_stretch(&points, factors);
    }
    cloud_rotate(&points, random);
    return points;
}

/* The images of a few lattice points under a group of sign changes and cyclic shifts. */
static cloud symmetric_set(rng *random)
{
    static const unsigned sign_groups[] = {0x01, 0x81, 0x03, 0x69, 0x0f, 0xff};
    const unsigned signs = sign_groups[rng_below(random, COUNT_OF(sign_groups))];
    const size_t shifts = rng_below(random, 2) == 0 ? 1 : 3;
    const size_t seeds = signs == 0x01 ? 4 + rng_below(random, 12) : 1 + rng_below(random, 4);
    const size_t reach = 2 + rng_below(random, 4);
    cloud points = cloud_zeros(seeds * 8 * shifts, 3);
    points.count = 0;
    for (size_t seed = 0; seed < seeds; ++seed) {
        double point[3];
        for (size_t k = 0; k < 3; ++k) {
            point[k] = (double)rng_below(random, 2 * reach + 1) - (double)reach;
        }
        for (size_t image = 0; image < 8 * shifts; ++image) {
            for (size_t k = 0; k < 3; ++k) {
                const double sign = ((image >> k) & 1) != 0 ? -1 : 1;
                points.data[3 * points.count + k] = sign * point[(k + image / 8) % 3];
            }
            points.count += (signs >> (image % 8)) & 1;
        }
    }
    return points;
}

cloud tied_solid(rng *random)
{
    const size_t kind = rng_below(random, 8);
    const size_t sides = 3 + rng_below(random, 14);
    cloud points = kind == 0   ? cloud_cylinder(sides)
                   : kind == 1 ? cloud_globe(1 + rng_below(random, 4), sides)
                               : symmetric_set(random);
    if (rng_below(random, 3) == 0) {
        cloud_stretch(&points, (const double[]){1, 1, 0.25 * (double)(1 + rng_below(random, 12))});
    }
    if (rng_below(random, 2) == 0) {
        cloud_rotate(&points, random);
    }
    return points;
}

mb_job default_job(void)
{
    return (mb_job){.options = minbox_default_options()};
}

mb_polytope polytope_of(const cloud *points)
{
    const mb_job job = default_job();
    const minbox_points view = cloud_view(points);
    mb_polytope polytope = {0};
    assert_int_equal(mb_polytope_build(&job, &view, &polytope), MINBOX_OK);
    return polytope;
}

void free_polytope(mb_polytope *polytope)
{
    const mb_job job = default_job();
    mb_polytope_release(&job, polytope);
}

minbox_options jylanki_options(void)
{
    minbox_options options = minbox_default_options();
    options.method = MINBOX_METHOD_JYLANKI;
    return options;
}

minbox_report checked_box(const cloud *points, const minbox_options *options, minbox_status status)
{
    const minbox_points view = cloud_view(points);
    minbox_report report = minbox_empty_report();
    minbox_box box;
    assert_int_equal(minbox_min_box(&view, options, &box, &report), status);
    assert_valid_box(&box, points, false);
    return report;
}

double rounding_allowance(const cloud *points, minbox_objective objective)
{
    const mb_job job = default_job();
    const minbox_points view = cloud_view(points);
    mb_span span;
    assert_int_equal(mb_scan_span(&job, &view, &span), MINBOX_OK);
    const double slack = 48 * MB_EPSILON * span.largest_coordinate;
    const double extents[3] = {span.extents[0] + slack, span.extents[1] + slack,
                               span.extents[2] + slack};
    return mb_box_value_slack(objective, extents, slack) / 3 + 4 * DBL_TRUE_MIN;
}
