/* O'Rourke's method against known volumes and the certified search, and the face-flush heuristic.
 */
#include "boxes.h"
#include "boxes/calipers3d/path.h"
#include "support/awkward.h"
#include "support/paper_examples.h"

static void assert_least_volume(cloud points, double volume)
{
    rng random = {1};
    for (int turn = 0; turn < 3; ++turn) {
        const outcome found = box_by(&points, MINBOX_METHOD_OROURKE);
        assert_true(found.status == MINBOX_OK && found.report.converged);
        assert_close(found.report.value, volume, 1e-9, 0);
        assert_close(found.report.lower_bound, volume, 1e-9, 0);
        cloud_shuffle(&points, &random);
        cloud_rotate(&points, &random);
    }
    cloud_free(&points);
}

static void known_volumes(void **state)
{
    (void)state;
    assert_least_volume(icosahedron(), 33.88854382);

    for (size_t i = 0; i < COUNT_OF(paper_examples); ++i) {
        const paper_example *example = &paper_examples[i];
        assert_least_volume(cloud_copy(example->xyz, example->count, 3), example->volume);
    }
}

static void cube_is_exact_and_triangle_is_flat(void **state)
{
    (void)state;
    cloud cube = load_case("box_unit_cube.txt");
    cloud triangle = load_case("box_planar_triangle.txt");
    for (minbox_method method = MINBOX_METHOD_OROURKE; method <= MINBOX_METHOD_FACE_FLUSH;
         ++method) {
        assert_close(box_by(&cube, method).report.value, 1, 0, 0);
        const outcome flat = box_by(&triangle, method);
        assert_int_equal(flat.report.rank, 2);
        assert_close(flat.box.extents[0] * flat.box.extents[1], sqrt(2), 1e-14, 0);
        assert_at_most(flat.box.extents[2], 1e-15);
    }
    cloud_free(&cube);
    cloud_free(&triangle);
}

/* Each box must respect the other's bound, and O'Rourke's must be as small as the certified one. */
static void assert_matches_certified(cloud points)
{
    double largest = 0;
    for (size_t i = 0; i < 3 * points.count; ++i) {
        largest = fmax(largest, fabs(points.data[i]));
    }
    minbox_options options = options_for(MINBOX_METHOD_CERTIFIED);
    options.work_limit = 50000;
    options.rounding = DBL_TRUE_MIN; /* or a tie could go to a box that is larger by the rounding */
    const outcome certified = box_with(&points, &options);
    options = options_for(MINBOX_METHOD_OROURKE);
    options.tolerance = 0;
    const outcome found = box_with(&points, &options);
    const double *sides = certified.box.extents;
    const double rounding = 24 * MB_EPSILON * largest * sides[0] * sides[1] + DBL_MIN;
    assert_true(found.status == MINBOX_OK && found.report.converged);
    assert_at_most(found.report.value, certified.report.value * (1 + 1e-13) + rounding);
    assert_at_most(found.report.lower_bound, certified.report.value + DBL_MIN);
    assert_at_most(certified.report.lower_bound, found.report.value + DBL_MIN);
    assert_close(found.report.lower_bound, found.report.value, 1e-12, 8 * rounding);
    if (certified.report.converged) {
        assert_close(found.report.value, certified.report.value, 1e-9, 2 * rounding);
    }
    cloud_free(&points);
}

static void random_polytopes_match_certified(void **state)
{
    (void)state;
    rng random = {2};
    for (size_t trial = 0; trial < test_trials(1000); ++trial) {
        const size_t count = 4 + rng_below(&random, trial % 4 == 0 ? 30 : 6);
        cloud points =
            trial % 3 == 0 ? cloud_sphere(&random, count, 3) : cloud_uniform(&random, count, 3);
        if (trial % 5 == 0) {
            const double thin = pow(10, rng_uniform(&random, -9, 0));
            cloud_stretch(&points, (const double[]){1, trial % 2 == 0 ? 1 : 2 * thin, thin});
            cloud_rotate(&points, &random);
        }
        assert_matches_certified(points);
    }
}

static void lattice_and_symmetric_shapes_match_certified(void **state)
{
    (void)state;
    rng random = {3};
    for (size_t trial = 0; trial < test_trials(600); ++trial) {
        const bool is_symmetric = trial % 10 < 2;
        cloud points = cloud_zeros(is_symmetric ? 1 + trial % 3 : 4 + rng_below(&random, 8), 3);
        const size_t per_edge = 2 + rng_below(&random, 4);
        for (size_t i = 0; i < 3 * points.count; ++i) {
            points.data[i] = (double)rng_below(&random, per_edge);
        }
        if (is_symmetric) {
            const cloud copies = symmetric_copies(&points);
            cloud_free(&points);
            points = copies;
        }
        if (trial % 2 == 0) {
            cloud_rotate(&points, &random);
        }
        assert_matches_certified(points);
    }
}

static void awkward_shapes_match_certified(void **state)
{
    (void)state;
    rng random = {4};
    for (size_t trial = 0; trial < test_trials(200); ++trial) {
        assert_matches_certified(awkward_cloud(&random, 5));
    }
}

static double volume_at(const mb_caliper_path *path, const mb_vec3 chords[3], double t)
{
    double volume = 1;
    for (int i = 0; i < 3; ++i) {
        volume *= mb_dot(chords[i], mb_unit(mb_path_axis(path, i, t)));
    }
    return volume;
}

static mb_arc wide_arc(rng *random)
{
    double rows[3][3];
    rng_rotation(random, rows);
    mb_arc arc = {.pole = mb_vec3_load(rows[0]), .middle = mb_vec3_load(rows[1])};
    arc.tangent = mb_cross(arc.pole, arc.middle);
    arc.ends[0] = mb_unit(mb_add_scaled(arc.middle, arc.tangent, -14));
    arc.ends[1] = mb_unit(mb_add_scaled(arc.middle, arc.tangent, 14));
    return arc;
}

/* A least box between two events may not exist, so the search alone would not show a missed root.
 */
static void stops_include_the_least_volume_between_events(void **state)
{
    (void)state;
    rng random = {5};
    int inner_minima = 0;
    for (int trial = 0; trial < 500; ++trial) {
        const mb_arc arcs[2] = {wide_arc(&random), wide_arc(&random)};
        mb_caliper_path paths[MB_MOST_PATHS];
        const int path_count = mb_caliper_paths(&arcs[0], &arcs[1], paths);
        mb_vec3 chords[3];
        for (int i = 0; i < 3; ++i) {
            chords[i] = wide_arc(&random).pole;
        }
        for (const mb_caliper_path *path = paths; path < paths + path_count; ++path) {
            mb_path_stop stops[MB_MOST_STOPS];
            const int count = mb_volume_stops(path, chords, path->from, path->to, HUGE_VAL, stops);
            int least = 0;
            for (int i = 0; i < count; ++i) {
                assert_close(stops[i].volume, volume_at(path, chords, stops[i].t), 0, 1e-13);
                least = stops[i].volume < stops[least].volume ? i : least;
            }
            inner_minima += least > 0 && least + 1 < count;
            for (int step = 1; step < 200; ++step) {
                const double t =
                    tan(atan(path->from) + (atan(path->to) - atan(path->from)) * step / 200);
                assert_at_most(stops[least].volume, volume_at(path, chords, t) + 1e-13);
            }
        }
    }
    assert_true(inner_minima > 100);
}

/* The best box about the normal of every plane through three points that has the rest on one side.
 */
static double least_on_a_face(const cloud *points, minbox_options options)
{
    const minbox_points view = cloud_view(points);
    const size_t n = points->count;
    double least = HUGE_VAL;
    for (size_t triple = 0; n > 0 && triple < n * n * n; ++triple) {
        const mb_vec3 a = mb_point(&view, triple % n);
        const mb_vec3 normal = mb_cross(mb_sub(mb_point(&view, triple / n % n), a),
                                        mb_sub(mb_point(&view, triple / n / n), a));
        bool is_face = mb_length(normal) > 0;
        for (size_t i = 0; i < n; ++i) {
            is_face = is_face && mb_dot(mb_sub(mb_point(&view, i), a), normal) < 1e-14;
        }
        if (is_face) {
            mb_vec3_store(normal, options.up);
            least = fmin(least, box_with(points, &options).report.value);
        }
    }
    return least;
}

static void face_flush_is_the_best_box_on_a_face(void **state)
{
    (void)state;
    cloud points = load_case("box_regular_tetrahedron.txt");
    const outcome doubled = box_by(&points, MINBOX_METHOD_FACE_FLUSH);
    assert_close(doubled.report.value, 2, 1e-14, 0);
    assert_true(doubled.report.lower_bound == 0 && !doubled.report.converged);
    cloud_free(&points);
    rng random = {6};
    for (size_t trial = 0; trial < 90; ++trial) {
        points = cloud_gaussian(&random, 4 + rng_below(&random, 8), 3);
        minbox_options options = minbox_default_options();
        options.objective = (minbox_objective)(MINBOX_OBJECTIVE_VOLUME + trial % 3);
        const double least = least_on_a_face(&points, options);
        options.method = MINBOX_METHOD_FACE_FLUSH;
        assert_close(box_with(&points, &options).report.value, least, 1e-11, 0);
        cloud_free(&points);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(known_volumes),
        cmocka_unit_test(cube_is_exact_and_triangle_is_flat),
        cmocka_unit_test(random_polytopes_match_certified),
        cmocka_unit_test(lattice_and_symmetric_shapes_match_certified),
        cmocka_unit_test(awkward_shapes_match_certified),
        cmocka_unit_test(stops_include_the_least_volume_between_events),
        cmocka_unit_test(face_flush_is_the_best_box_on_a_face),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
