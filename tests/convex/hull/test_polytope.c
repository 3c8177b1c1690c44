#include "convex/hull/hull.h"
#include "support/awkward.h"

static mb_job job;

static mb_polytope build(const cloud *points)
{
    const minbox_points view = cloud_view(points);
    mb_polytope polytope;
    assert_int_equal(mb_polytope_build(&job, &view, &polytope), MINBOX_OK);
    return polytope;
}

static void check_topology(const mb_polytope *p)
{
    assert_int_equal(p->vertex_count + p->face_count, p->edge_count + 2);
    assert_int_equal(p->face_starts[p->face_count], 2 * p->edge_count);
    assert_int_equal(p->neighbour_starts[p->vertex_count], 2 * p->edge_count);
    for (uint32_t f = 0; f < p->face_count; ++f) {
        const uint32_t first = p->face_starts[f];
        const uint32_t end = p->face_starts[f + 1];
        assert_true(end - first >= 3);
        for (uint32_t i = first; i < end; ++i) {
            const mb_edge edge = p->edges[p->face_edges[i]];
            const int side = edge.faces[0] != f;
            assert_true(edge.faces[side] == f && edge.faces[1 - side] != f);
            assert_int_equal(edge.vertices[side], p->face_vertices[i]);
            assert_int_equal(edge.vertices[1 - side],
                             p->face_vertices[i + 1 < end ? i + 1 : first]);
        }
    }
    for (uint32_t v = 0; v < p->vertex_count; ++v) {
        assert_true(p->neighbour_starts[v + 1] - p->neighbour_starts[v] >= 3);
        for (uint32_t i = p->neighbour_starts[v]; i < p->neighbour_starts[v + 1]; ++i) {
            const mb_edge edge = p->edges[p->neighbour_edges[i]];
            const int side = edge.vertices[0] != v;
            assert_true(edge.vertices[side] == v && edge.vertices[1 - side] == p->neighbours[i]);
        }
    }
}

static double vertex_support(const mb_polytope *p, mb_vec3 direction)
{
    double best = -HUGE_VAL;
    for (uint32_t v = 0; v < p->vertex_count; ++v) {
        best = mb_max(best, mb_dot(p->vertices[v], direction));
    }
    return best;
}

/* The vertices reach as far as the input does, and a climb finds the farthest. */
static void check_direction(const mb_polytope *p, const cloud *points, mb_vec3 unit, uint32_t start)
{
    const double top = vertex_support(p, unit);
    double farthest = -HUGE_VAL;
    for (size_t i = 0; i < points->count; ++i) {
        const mb_vec3 offset = mb_sub(mb_vec3_load(&points->data[3 * i]), p->span.center);
        farthest = mb_max(farthest, mb_dot(mb_scale(offset, p->scale), unit));
    }
    assert_at_most((farthest - top) / p->tolerance, 3);
    if (p->span.rank == 3) {
        const uint32_t found = mb_polytope_climb(p, unit, start);
        assert_at_most((top - mb_dot(p->vertices[found], unit)) / p->tolerance, 4);
    }
}

static void check_polytope(const mb_polytope *p, const cloud *points, rng *random)
{
    for (int trial = 0; trial < 20 && p->tolerance > 0; ++trial) {
        const mb_vec3 any = {rng_gaussian(random), rng_gaussian(random), rng_gaussian(random)};
        check_direction(p, points, mb_unit(any), (uint32_t)rng_below(random, p->vertex_count));
    }
    if (p->span.rank < 3) {
        return;
    }
    check_topology(p);
    for (uint32_t f = 0; f < p->face_count; ++f) {
        const mb_vec3 normal = p->normals[f];
        const double top = vertex_support(p, normal);
        assert_close(mb_length(normal), 1, 1e-15, 0);
        for (uint32_t i = p->face_starts[f]; i < p->face_starts[f + 1]; ++i) {
            const double depth = top - mb_dot(p->vertices[p->face_vertices[i]], normal);
            assert_at_most(depth / p->tolerance, 1.5);
        }
        /* A climb away from a face starts on the level, which is where climbs get stuck. */
        const uint32_t corner = p->face_vertices[p->face_starts[f]];
        check_direction(p, points, mb_negate(normal), corner);
        check_direction(p, points, normal, (uint32_t)rng_below(random, p->vertex_count));
    }
}

static void assert_counts(cloud *points, size_t vertices, size_t faces)
{
    mb_polytope polytope = build(points);
    assert_int_equal(polytope.vertex_count, vertices);
    assert_int_equal(polytope.face_count, faces);
    if (faces > 0) {
        check_topology(&polytope);
    }
    mb_polytope_release(&job, &polytope);
    cloud_free(points);
}

static void awkward_sets_give_valid_polytopes(void **state)
{
    (void)state;
    for (size_t trial = 0; trial < test_trials(1500); ++trial) {
        rng random = {trial};
        cloud points = awkward_cloud(&random, 10);
        mb_polytope polytope = build(&points);
        check_polytope(&polytope, &points, &random);
        mb_polytope_release(&job, &polytope);
        cloud_free(&points);
    }
}

static void gridded_bricks_have_six_faces(void **state)
{
    (void)state;
    const double sides[][3] = {{4, 2, 1}, {1, 1, 1e-7}, {1, 2e-7, 1e-7}};
    const double offsets[] = {0, 1, 1e3, 1e5};
    const double scales[] = {1, 1e-290, 1e90};
    rng random = {1};
    for (size_t trial = 0; trial < test_trials(360); ++trial) {
        cloud points = cloud_brick(sides[trial % 3], 2 + rng_below(&random, 19));
        const double offset = offsets[trial % 4];
        cloud_rotate(&points, &random);
        cloud_translate(&points, (const double[]){offset, offset, -offset});
        cloud_scale(&points, scales[trial / 12 % 3]);
        assert_counts(&points, 8, 6);
    }
}

static void round_shapes_keep_every_vertex_and_merge_their_faces(void **state)
{
    (void)state;
    rng random = {2};
    for (int turned = 0; turned < 2; ++turned) {
        cloud cylinder = cloud_cylinder(16384);
        cloud globe = cloud_globe(41, 80);
        if (turned) {
            cloud_rotate(&cylinder, &random);
            cloud_rotate(&globe, &random);
        }
        assert_counts(&cylinder, 2 * 16384, 16384 + 2);
        assert_counts(&globe, 41 * 80 + 2, 42 * 80);
    }
    cloud sphere = cloud_sphere(&random, 5000, 3);
    assert_counts(&sphere, 5000, 2 * 5000 - 4);
}

int main(void)
{
    mb_job_init(&job, NULL);
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(awkward_sets_give_valid_polytopes),
        cmocka_unit_test(gridded_bricks_have_six_faces),
        cmocka_unit_test(round_shapes_keep_every_vertex_and_merge_their_faces),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
