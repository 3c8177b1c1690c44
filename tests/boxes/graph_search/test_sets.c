/* The flood fills against tests of all pairs and triples. */
#include "boxes/graph_search/sets.h"
#include "solids.h"

typedef void (*set_check)(mb_flood *flood, uint32_t edge);

static void check_every_edge(const cloud *points, set_check check)
{
    mb_job job = default_job();
    mb_polytope polytope = polytope_of(points);
    if (polytope.span.rank == 3) {
        mb_edge_graph graph;
        mb_flood flood;
        assert_int_equal(mb_edge_graph_build(&job, &polytope, &graph), MINBOX_OK);
        assert_int_equal(mb_flood_init(&job, &graph, &flood), MINBOX_OK);
        for (uint32_t edge = 0; edge < polytope.edge_count; ++edge) {
            check(&flood, edge);
        }
        mb_flood_release(&job, &flood);
        mb_edge_graph_release(&job, &graph);
    }
    free_polytope(&polytope);
}

static void check_on_shapes(set_check check, size_t trials, size_t most_points)
{
    for (size_t trial = 0; trial < test_trials(trials); ++trial) {
        rng random = {trial};
        cloud points = trial % 2 == 0 ? random_solid(&random, most_points) : tied_solid(&random);
        check_every_edge(&points, check);
        cloud_free(&points);
    }
}

static int times_listed(const mb_edge_set *set, uint32_t edge)
{
    int times = 0;
    for (uint32_t i = 0; i < set->count; ++i) {
        times += set->edges[i] == edge;
    }
    return times;
}

/* How far the polytope stands out past an edge, along whichever of +-axis that is less. */
static double overhang(const mb_polytope *polytope, uint32_t edge, mb_vec3 axis, double *sign)
{
    const mb_vec3 origin = polytope->vertices[polytope->edges[edge].vertices[0]];
    double above = 0;
    double below = 0;
    for (uint32_t vertex = 0; vertex < polytope->vertex_count; ++vertex) {
        const double height = mb_dot(mb_sub(polytope->vertices[vertex], origin), axis);
        above = mb_max(above, height);
        below = mb_max(below, -height);
    }
    *sign = above < below ? 1 : -1;
    return mb_min(above, below);
}

/* An overhang that is surely rounding, and one that surely is not. */
static const double touching = 2 * MB_EPSILON;
static const double apart = 1e-9;

static void check_antipodal(mb_flood *flood, uint32_t edge)
{
    const mb_polytope *polytope = flood->graph->sphere.polytope;
    const mb_arc *arcs = flood->graph->sphere.arcs;
    const mb_edge_set *set = mb_find_antipodal(flood, edge);
    for (uint32_t other = 0; other < polytope->edge_count; ++other) {
        const bool is_antipodal = mb_arcs_are_antipodal(&arcs[edge], &arcs[other]);
        assert_int_equal(times_listed(set, other), is_antipodal);

        /* The test itself, against the definition. */
        const mb_vec3 normal = mb_cross(arcs[edge].pole, arcs[other].pole);
        if (mb_length(normal) > 0.1) {
            double signs[2];
            const double worst = mb_max(overhang(polytope, edge, mb_unit(normal), &signs[0]),
                                        overhang(polytope, other, mb_unit(normal), &signs[1]));
            assert_true(is_antipodal ? signs[0] != signs[1] && worst < apart
                                     : signs[0] == signs[1] || worst > touching);
        }
    }
}

static void check_sidepodal(mb_flood *flood, uint32_t edge)
{
    const mb_arc *arcs = flood->graph->sphere.arcs;
    const mb_edge_set *set = mb_find_sidepodal(flood, edge);
    for (uint32_t other = 0; other < flood->graph->sphere.polytope->edge_count; ++other) {
        assert_int_equal(times_listed(set, other),
                         mb_arcs_are_sidepodal(&arcs[edge], &arcs[other], MB_TIE_MARGIN));
    }
}

/* Whether three edges fix a box that rests on them, judged by the vertices alone. */
static bool yields_box(const mb_gauss_sphere *sphere, const uint32_t edges[3])
{
    const mb_vec3 poles[3] = {sphere->arcs[edges[0]].pole, sphere->arcs[edges[1]].pole,
                              sphere->arcs[edges[2]].pole};
    mb_frame frames[2];
    const int count = mb_frames_from_three_edges(poles, frames);
    for (int k = 0; k < count; ++k) {
        int resting = 0;
        double sign = 0;
        while (resting < 3 && overhang(sphere->polytope, edges[resting], frames[k].axes[resting],
                                       &sign) <= touching) {
            ++resting;
        }
        if (resting == 3) {
            return true;
        }
    }
    return false;
}

static size_t boxes_seen;

static void check_sidepodal_to_both(mb_flood *flood, uint32_t first)
{
    const mb_gauss_sphere *sphere = &flood->graph->sphere;
    const mb_edge_set *seconds = mb_find_sidepodal(flood, first);
    for (uint32_t second = first + 1; second < sphere->polytope->edge_count; ++second) {
        const bool is_pair = times_listed(seconds, second) > 0;
        const mb_edge_set *thirds = is_pair ? mb_find_sidepodal_to_both(flood, second) : NULL;
        for (uint32_t third = 0; third < sphere->polytope->edge_count; ++third) {
            if (third != first && third != second &&
                yields_box(sphere, (const uint32_t[]){first, second, third})) {
                ++boxes_seen;
                assert_true(is_pair && times_listed(thirds, third) == 1);
            }
        }
    }
}

static void antipodal_sets_equal_all_pairs(void **state)
{
    (void)state;
    check_on_shapes(check_antipodal, 200, 60);
}

static void sidepodal_sets_equal_all_pairs(void **state)
{
    (void)state;
    check_on_shapes(check_sidepodal, 200, 100);
}

static void the_set_of_a_pair_holds_every_edge_that_yields_a_box(void **state)
{
    (void)state;
    check_on_shapes(check_sidepodal_to_both, 40, 24);
    assert_true(boxes_seen > test_trials(10000));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(antipodal_sets_equal_all_pairs),
        cmocka_unit_test(sidepodal_sets_equal_all_pairs),
        cmocka_unit_test(the_set_of_a_pair_holds_every_edge_that_yields_a_box),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
