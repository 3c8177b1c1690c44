#include "convex/gauss_sphere/gauss_sphere.h"
#include "support/check.h"

/* The unit normal at an angle from the middle, from -half_angle to half_angle. */
static mb_vec3 arc_point(const mb_arc *arc, double angle)
{
    return mb_add_scaled(mb_scale(arc->middle, cos(angle)), arc->tangent, sin(angle));
}

static void assert_arc_rests_on_edge(const mb_polytope *polytope, const mb_arc *arc, uint32_t edge)
{
    const double rounding = 1e-9; /* a plate's short edges have unsure directions */
    assert_at_most(mb_length(mb_sub(arc_point(arc, -arc->half_angle), arc->ends[0])), rounding);
    assert_at_most(mb_length(mb_sub(arc_point(arc, arc->half_angle), arc->ends[1])), rounding);
    for (int step = -2; step <= 2; ++step) {
        const mb_vec3 normal = arc_point(arc, arc->half_angle * step / 2);
        for (uint32_t vertex = 0; vertex < polytope->vertex_count; ++vertex) {
            const mb_vec3 origin = polytope->vertices[polytope->edges[edge].vertices[vertex % 2]];
            assert_at_most(mb_dot(mb_sub(polytope->vertices[vertex], origin), normal), rounding);
        }
    }
}

static void every_normal_of_an_arc_supports_its_edge(void **state)
{
    (void)state;
    const mb_job job = {.options = minbox_default_options()};
    for (size_t trial = 0; trial < test_trials(200); ++trial) {
        rng random = {trial};
        cloud points = cloud_gaussian(&random, 4 + trial % 40, 3);
        cloud_stretch(&points, (const double[]){1, 1, pow(10, -(double)(trial % 11))});
        cloud_rotate(&points, &random);
        const minbox_points view = cloud_view(&points);
        mb_polytope polytope;
        mb_gauss_sphere sphere;
        assert_int_equal(mb_polytope_build(&job, &view, &polytope), MINBOX_OK);
        assert_int_equal(mb_gauss_sphere_build(&job, &polytope, &sphere), MINBOX_OK);
        for (uint32_t edge = 0; edge < polytope.edge_count; ++edge) {
            assert_arc_rests_on_edge(&polytope, &sphere.arcs[edge], edge);
        }
        mb_gauss_sphere_release(&job, &sphere);
        mb_polytope_release(&job, &polytope);
        cloud_free(&points);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(every_normal_of_an_arc_supports_its_edge)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
