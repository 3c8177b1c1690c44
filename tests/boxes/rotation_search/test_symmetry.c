/* Shapes with a symmetry are searched in one domain, and then at the images of its ties. */
#include "solve.h"

#include "boxes/rotation_search/domain.h"
#include "support/symmetric.h"

static const mb_local_units halved = {{0, 0, 0}, 0.5};

/* Takes over the points. */
static void expect_symmetry(cloud points, size_t order, size_t count, rng *random)
{
    cloud_rotate(&points, random);
    cloud_round_to_float(&points);
    cloud_shuffle(&points, random);
    const minbox_points view = cloud_view(&points);
    mb_job job;
    assert_int_equal(mb_job_init(&job, NULL), MINBOX_OK);
    mb_symmetry symmetry;
    assert_int_equal(mb_find_symmetry(&job, &view, NULL, view.count, &halved, &symmetry),
                     MINBOX_OK);
    assert_int_equal(symmetry.order, order);
    assert_int_equal(symmetry.count, count);
    assert_at_most(symmetry.error, 2e-7);
    mb_symmetry_release(&job, &symmetry);
    cloud_free(&points);
}

static void the_groups_of_known_shapes_are_found(void **state)
{
    (void)state;
    rng random = {1};
    expect_symmetry(cloud_cylinder(101), 101, 202, &random);
    expect_symmetry(cloud_turned((const double[][2]){{1, 0}, {0, 3}}, 2, 64), 64, 65, &random);
    expect_symmetry(cloud_globe(9, 20), 20, 182, &random);
    expect_symmetry(cloud_icosphere(2), 60, 162, &random);
    expect_symmetry(cloud_cube_sphere(5), 24, 98, &random); /* without the repeats on its edges */
    expect_symmetry(cloud_gaussian(&random, 100, 3), 0, 0, &random);
}

static void a_ring_that_lacks_a_point_is_left_out(void **state)
{
    (void)state;
    rng random = {2};
    cloud points = cloud_turned((const double[][2]){{1, -1}, {1, 1}, {0.5, 0}}, 3, 40);
    --points.count;
    expect_symmetry(points, 40, 80, &random);
}

/* Its points share a few lists of the hash table, which must not grow without end. */
static void a_dense_cluster_inside_changes_nothing(void **state)
{
    (void)state;
    rng random = {7};
    cloud rims = cloud_cylinder(50);
    cloud points = cloud_uniform(&random, 100000, 3);
    cloud_scale(&points, 1e-3);
    cloud_translate(&points, (const double[]){0.5, 0, 0});
    memcpy(points.data, rims.data, 3 * rims.count * sizeof *rims.data);
    expect_symmetry(points, 50, 100, &random);
    cloud_free(&rims);
}

static bool holds(const mb_cell *cell, mb_vec3 r)
{
    const mb_vec3 gap = mb_sub(r, cell->center);
    return fabs(gap.x) <= cell->half.x && fabs(gap.y) <= cell->half.y &&
           fabs(gap.z) <= cell->half.z;
}

/* Of g q s for all the box's symmetries s, the one nearest the base. */
static mb_quaternion in_zone(const mb_domain *domain, size_t g, mb_quaternion q)
{
    mb_quaternion box[MB_BOX_SYMMETRIES];
    mb_list_box_symmetries(box);
    q = mb_compose(mb_quaternion_in_frame(&domain->base, domain->symmetry->rotations[g]), q);
    mb_quaternion nearest = q;
    for (size_t k = 0; k < MB_BOX_SYMMETRIES; ++k) {
        const mb_quaternion other = mb_compose(q, box[k]);
        nearest = fabs(other.w) > fabs(nearest.w) ? other : nearest;
    }
    return nearest;
}

static void assert_domain_holds_an_image(const mb_domain *domain, mb_quaternion q)
{
    mb_quaternion nearest = q;
    for (size_t g = 0; g < domain->symmetry->order; ++g) {
        const mb_quaternion other = in_zone(domain, g, q);
        nearest = fabs(other.w) > fabs(nearest.w) ? other : nearest;
    }
    for (size_t k = 0; k < domain->plane_count; ++k) {
        assert_at_most(mb_dot(domain->planes[k].normal, nearest.v) / nearest.w,
                       domain->planes[k].offset);
    }
}

static void assert_images_hold_a_corner(const mb_job *job, mb_domain *domain, mb_vec3 center)
{
    const mb_box_problem problem = {.goals = {mb_box_goal(MINBOX_OBJECTIVE_VOLUME)},
                                    .goal_count = 1};
    const mb_vec3 half = {1e-3, 1e-5, 2e-2};
    domain->ties[0] = (mb_tie){{center, half}, problem.goals};
    domain->tie_count = 1;
    mb_images images = {0};
    assert_int_equal(mb_find_images(job, &problem, domain, &images), MINBOX_OK);
    for (size_t g = 0; g < domain->symmetry->order; ++g) {
        const mb_quaternion q = in_zone(domain, g, (mb_quaternion){1, mb_add(center, half)});
        size_t holders = 0;
        for (size_t k = 0; k < images.of[0].count; ++k) {
            holders += holds(&images.of[0].cells[k], mb_scale(q.v, 1 / q.w));
        }
        assert_true(holders > 0);
    }
    mb_images_release(job, &images);
}

static void the_domain_and_the_images_leave_nothing_out(void **state)
{
    (void)state;
    rng random = {3};
    mb_job job;
    assert_int_equal(mb_job_init(&job, NULL), MINBOX_OK);
    for (size_t trial = 0; trial < test_trials(12); ++trial) {
        cloud points = trial % 3 == 0 ? cloud_icosphere(1) : cloud_cylinder(19 + trial % 3);
        if (trial % 2 == 1) { /* otherwise the base shares symmetries with the points */
            cloud_rotate(&points, &random);
        }
        const minbox_points view = cloud_view(&points);
        mb_symmetry symmetry;
        assert_int_equal(mb_find_symmetry(&job, &view, NULL, view.count, &halved, &symmetry),
                         MINBOX_OK);
        mb_domain domain = {.symmetry = &symmetry};
        const mb_frame base = mb_identity_frame();
        mb_domain_center(&domain, &base);
        assert_true(domain.plane_count >= 2);
        cloud places = cloud_uniform(&random, 20, 3);
        for (const double *place = places.data; place < places.data + 60; place += 3) {
            const mb_vec3 r = mb_scale(mb_vec3_load(place), 0.4);
            assert_domain_holds_an_image(&domain, (mb_quaternion){1, r});
            assert_images_hold_a_corner(&job, &domain, r);
        }
        cloud_free(&places);
        mb_symmetry_release(&job, &symmetry);
        cloud_free(&points);
    }
}

static minbox_report fit_tightly(const cloud *points, const double carton[3])
{
    const minbox_points view = cloud_view(points);
    minbox_options options = minbox_default_options();
    options.tolerance = 1e-10;
    minbox_report report = minbox_empty_report();
    minbox_fit fit;
    assert_int_equal(minbox_fit_carton(&view, carton, &options, &fit, &report), MINBOX_OK);
    assert_true(report.converged);
    return report;
}

/* Rounding sets the dips some 1e-8 apart, and another order starts from another of them. So a lost
 * image shows. The certificates' tests prove the boxes' bounds without any symmetry. */
static void a_fit_finds_the_same_dip_from_any_start(void **state)
{
    (void)state;
    rng random = {4};
    for (size_t trial = 0; trial < test_trials(6); ++trial) {
        cloud points = cloud_turned((const double[][2]){{0.6, 0}, {1, 1}}, 2, 90 + trial % 40);
        cloud_rotate(&points, &random);
        cloud_round_to_float(&points);
        const double middle = rng_uniform(&random, 2.6, 3.4);
        const minbox_report first = fit_tightly(&points, (double[]){4, middle, 2.5});
        cloud_shuffle(&points, &random);
        const minbox_report second = fit_tightly(&points, (double[]){2.5, 4, middle});
        assert_at_most(first.lower_bound, second.value);
        assert_at_most(second.lower_bound, first.value);
        cloud_free(&points);
    }
}

/* Far from the origin the ties are wide, and their images overlap. */
static void coarsely_rounded_cones_converge(void **state)
{
    (void)state;
    rng random = {5};
    for (size_t trial = 0; trial < test_trials(6); ++trial) {
        cloud points = cloud_turned((const double[][2]){{1, 0}, {0, 2.8}}, 2, 290 + trial % 20);
        cloud_rotate(&points, &random);
        cloud_translate(&points, (const double[]){20, -10, 7});
        cloud_round_to_float(&points);
        const minbox_objective objective = (minbox_objective)(MINBOX_OBJECTIVE_VOLUME + trial % 3);
        assert_at_most((double)solve(&points, objective).report.work, 1e6);
        cloud_free(&points);
    }
}

static void a_symmetry_saves_work(void **state)
{
    (void)state;
    rng random = {6};
    cloud points = cloud_icosphere(4);
    cloud_rotate(&points, &random);
    cloud_round_to_float(&points);
    const uint64_t work = solve(&points, MINBOX_OBJECTIVE_VOLUME).report.work;
    cloud_stretch(&points, (const double[]){1, 1.0002, 1.0005});
    assert_true(3 * work < solve(&points, MINBOX_OBJECTIVE_VOLUME).report.work);
    cloud_free(&points);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_groups_of_known_shapes_are_found),
        cmocka_unit_test(a_ring_that_lacks_a_point_is_left_out),
        cmocka_unit_test(a_dense_cluster_inside_changes_nothing),
        cmocka_unit_test(the_domain_and_the_images_leave_nothing_out),
        cmocka_unit_test(a_fit_finds_the_same_dip_from_any_start),
        cmocka_unit_test(coarsely_rounded_cones_converge),
        cmocka_unit_test(a_symmetry_saves_work)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
