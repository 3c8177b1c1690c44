/* The method against known answers and the certified search. */
#include "solids.h"
#include "support/paper_examples.h"

#ifdef HAS_CORPUS
#include "corpus/corpus.h"
#endif

static double jylanki_volume(const cloud *points)
{
    const minbox_options options = jylanki_options();
    return checked_box(points, &options, MINBOX_OK).value;
}

/* The certified search is held to a short run, and still brackets the least value if that ends. */
static void assert_matches_certified(const cloud *points, minbox_objective objective)
{
    minbox_options options = jylanki_options();
    options.objective = objective;
    const minbox_report found = checked_box(points, &options, MINBOX_OK);

    options.method = MINBOX_METHOD_CERTIFIED;
    options.work_limit = 50000;
    const minbox_points view = cloud_view(points);
    minbox_report certified = minbox_empty_report();
    minbox_box box;
    assert_true(minbox_min_box(&view, &options, &box, &certified) >= MINBOX_OK);
    assert_int_equal(found.rank, certified.rank);
    const double allowance = rounding_allowance(points, objective);
    assert_at_most(found.value, certified.value * (1 + 1e-9) + allowance);
    /* Measuring a box rounds too, so a thin one's value can fall just short of its true one. */
    assert_at_most(certified.lower_bound, found.value + allowance / 16);
    assert_at_most(found.lower_bound, certified.value);
}

static void match_on_shapes(cloud (*make)(rng *), size_t trials)
{
    for (size_t trial = 0; trial < test_trials(trials); ++trial) {
        rng random = {trial};
        cloud points = make(&random);
        assert_matches_certified(&points, MINBOX_OBJECTIVE_VOLUME);
        if (trial % 4 < 2) {
            assert_matches_certified(&points, trial % 4 == 0 ? MINBOX_OBJECTIVE_AREA
                                                             : MINBOX_OBJECTIVE_LENGTH);
        }
        cloud_free(&points);
    }
}

static cloud make_random(rng *random)
{
    return random_solid(random, rng_below(random, 2) == 0 ? 8 : 60);
}

static cloud make_awkward(rng *random)
{
    return awkward_cloud(random, 5);
}

static void random_polytopes_match_the_certified_search(void **state)
{
    (void)state;
    match_on_shapes(make_random, 300);
}

static void shapes_full_of_ties_match_the_certified_search(void **state)
{
    (void)state;
    match_on_shapes(tied_solid, 150);
}

static void thin_noisy_and_distant_shapes_match_the_certified_search(void **state)
{
    (void)state;
    match_on_shapes(make_awkward, 150);
}

static void the_papers_examples_have_their_volumes(void **state)
{
    (void)state;
    for (size_t i = 0; i < JYLANKI_EXAMPLES; ++i) {
        cloud points = cloud_copy(paper_examples[i].xyz, paper_examples[i].count, 3);
        assert_close(jylanki_volume(&points), paper_examples[i].volume, 1e-10, 0);
        cloud_free(&points);
    }
}

static double volume_by(const cloud *points, unsigned categories)
{
    mb_job job = default_job();
    mb_polytope polytope = polytope_of(points);
    mb_scored_box best;
    assert_int_equal(mb_search_contacts(&job, &polytope, categories, 0, &best), MINBOX_OK);
    const double volume = best.value / pow(polytope.scale, 3);
    free_polytope(&polytope);
    return volume;
}

static void each_category_has_a_box_that_no_other_finds(void **state)
{
    (void)state;
    static const struct {
        unsigned category;
        size_t count;
        double xyz[15];
    } shapes[] = {
        {MB_THREE_ADJACENT, 5, {3, 1, 2, 4, 1, 2, 3, 5, 0, 0, 3, 3, 1, 1, 0}},
        {MB_OPPOSITE_PAIR, 4, {1, 0, 1, 4, 1, 0, 5, 2, 5, 2, 1, 4}},
        {MB_FACE_FLUSH, 4, {4, 4, 3, 0, 1, 1, 0, 2, 5, 1, 2, 3}},
        {MB_SHARED_EDGE, 5, {0, 3, 4, 5, 3, 4, 1, 0, 3, 3, 2, 5, 4, 4, 4}},
    };
    for (size_t i = 0; i < COUNT_OF(shapes); ++i) {
        cloud points = cloud_copy(shapes[i].xyz, shapes[i].count, 3);
        const double least = checked_box(&points, NULL, MINBOX_OK).value;
        assert_close(jylanki_volume(&points), least, 1e-9, 0);
        assert_close(volume_by(&points, shapes[i].category), least, 1e-9, 0);
        assert_at_most(1.005 * least, volume_by(&points, MB_ALL_CATEGORIES ^ shapes[i].category));
        cloud_free(&points);
    }
}

/* A needle's best box can rest on a short edge whose faces differ by no more than its slimness. */
static void a_needle_rests_on_a_slight_ridge(void **state)
{
    (void)state;
    static const double xyz[] = {
        -0.40661854172146744,    0.096557914401040598,    -0.90848111190783198,
        -0.4066185417194263,     0.096557914397544409,    -0.90848111191092029,
        1.4186282324844766e-13,  -5.0637253813130796e-12, 8.0229967510111812e-12,
        -3.6815235446813719e-12, 9.2939225807995163e-12,  -3.3965860817744124e-12,
        0.40661854172412626,     -0.096557914407550696,   0.90848111190741154,
        -5.7702063679082505e-12, -1.8309778940154136e-12, 3.5836122898568456e-12,
        0.40661854172528505,     -0.096557914394833411,   0.90848111191098035,
    };
    cloud points = cloud_copy(xyz, COUNT_OF(xyz) / 3, 3);
    assert_matches_certified(&points, MINBOX_OBJECTIVE_VOLUME);
    cloud_free(&points);
}

static void needles_and_plates_match_the_certified_search(void **state)
{
    (void)state;
    for (size_t trial = 0; trial < test_trials(100); ++trial) {
        rng random = {trial};
        cloud points = trial % 4 < 2 ? tied_solid(&random) : random_solid(&random, 20);
        const double thin = pow(10, rng_uniform(&random, -12, -3));
        cloud_stretch(&points, (const double[]){1, trial % 2 == 0 ? 1 : 2 * thin, thin});
        cloud_rotate(&points, &random);
        assert_matches_certified(&points, MINBOX_OBJECTIVE_VOLUME);
        cloud_free(&points);
    }
}

static void moving_the_points_keeps_the_volume(void **state)
{
    (void)state;
    for (size_t trial = 0; trial < test_trials(50); ++trial) {
        rng random = {trial};
        cloud points = random_solid(&random, 100);
        const double volume = jylanki_volume(&points);
        const double scale = pow(10, rng_uniform(&random, -90, 90));
        cloud_rotate(&points, &random);
        cloud_translate(&points, (const double[]){10, -20, 5});
        cloud_scale(&points, scale);
        cloud_shuffle(&points, &random);
        assert_close(jylanki_volume(&points), volume * pow(scale, 3), 1e-9, 0);
        cloud_free(&points);
    }
}

static void only_a_proof_counts_as_converged(void **state)
{
    (void)state;
    rng random = {1};
    minbox_options options = jylanki_options();
    cloud brick = cloud_brick((const double[]){4, 2, 1}, 5);
    cloud_rotate(&brick, &random);
    minbox_report report = checked_box(&brick, &options, MINBOX_OK);
    assert_true(report.converged);
    assert_close(report.lower_bound, 8, 1e-12, 0);
    cloud_free(&brick);

    /* The box is the cube of volume 1, and the hull shows only its own third of that. */
    cloud tetrahedron = load_case("box_regular_tetrahedron.txt");
    report = checked_box(&tetrahedron, &options, MINBOX_OK);
    assert_false(report.converged);
    assert_close(report.lower_bound, 1.0 / 3, 1e-12, 0);
    cloud_free(&tetrahedron);

    cloud cylinder = cloud_cylinder(64);
    const minbox_report full = checked_box(&cylinder, &options, MINBOX_OK);
    options.tolerance = 0.3;
    report = checked_box(&cylinder, &options, MINBOX_OK);
    assert_true(report.converged && !full.converged && report.work < full.work / 2);
    assert_at_most(report.value, 1.3 * report.lower_bound);
    cloud_free(&cylinder);
}

static void strategies_save_work_and_lose_little(void **state)
{
    (void)state;
    rng random = {1};
    cloud points = cloud_cylinder(101);
    cloud_stretch(&points, (const double[]){1, 0.5, 1e-3});
    cloud_rotate(&points, &random);
    minbox_options options = jylanki_options();
    const minbox_report exact = checked_box(&points, &options, MINBOX_OK);

    options.flags = MINBOX_EXTRUDE;
    const minbox_report extruded = checked_box(&points, &options, MINBOX_OK);
    assert_close(extruded.value, exact.value, 1e-3, 0);
    assert_true(extruded.work != exact.work && !extruded.converged);

    options.flags = MINBOX_APPROXIMATE_HULL;
    const minbox_report coarse = checked_box(&points, &options, MINBOX_OK);
    assert_close(coarse.value, exact.value, 0.02, 0);
    assert_true(coarse.work < exact.work / 4 && !coarse.converged);
    assert_close(coarse.lower_bound, exact.lower_bound, 0, 0);

    options.grid_size = 1000;
    assert_close(checked_box(&points, &options, MINBOX_OK).value, exact.value, 1e-9, 0);
    cloud_free(&points);
}

static void strategies_serve_any_input(void **state)
{
    (void)state;
    for (size_t trial = 0; trial < test_trials(100); ++trial) {
        rng random = {trial};
        cloud points = awkward_cloud(&random, 6);
        const double least = jylanki_volume(&points);
        minbox_options options = jylanki_options();
        options.flags = (trial % 3 != 0 ? MINBOX_EXTRUDE : 0U) |
                        (trial % 3 != 1 ? MINBOX_APPROXIMATE_HULL : 0U);
        assert_close(checked_box(&points, &options, MINBOX_OK).value, least, 0.03,
                     rounding_allowance(&points, MINBOX_OBJECTIVE_VOLUME));
        cloud_free(&points);
    }
}

static void options_that_it_cannot_serve_are_refused(void **state)
{
    (void)state;
    minbox_options refused[4] = {jylanki_options(), jylanki_options(), jylanki_options(),
                                 jylanki_options()};
    refused[0].up[2] = 1;
    refused[1].grid_size = 8;
    refused[2].flags = MINBOX_XYZ_GRID;
    refused[3].flags = MINBOX_EXTRUDE;
    refused[3].tolerance = 0.1;
    const minbox_points point = minbox_points_f64((const double[]){1, 2, 3}, 1);
    for (size_t i = 0; i < COUNT_OF(refused); ++i) {
        minbox_box box;
        assert_int_equal(minbox_min_box(&point, &refused[i], &box, NULL), MINBOX_ERROR_UNSUPPORTED);
    }
}

#ifdef HAS_CORPUS
static void corpus_models_of_up_to_500_hull_vertices_have_their_volumes(void **state)
{
    (void)state;
    size_t tried = 0;
    corpus_table table = corpus_open("models");
    while (corpus_next(&table)) {
        cloud points = corpus_load(table.path);
        mb_polytope polytope = polytope_of(&points);
        if (polytope.vertex_count <= test_trials(500)) {
            assert_close(jylanki_volume(&points), corpus_number(&table, "volume"), 1e-9, 0);
            ++tried;
        }
        free_polytope(&polytope);
        cloud_free(&points);
    }
    assert_true(tried >= (test_trials(500) >= 500 ? 25 : 1));
}
#endif

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_papers_examples_have_their_volumes),
        cmocka_unit_test(each_category_has_a_box_that_no_other_finds),
        cmocka_unit_test(random_polytopes_match_the_certified_search),
        cmocka_unit_test(shapes_full_of_ties_match_the_certified_search),
        cmocka_unit_test(thin_noisy_and_distant_shapes_match_the_certified_search),
        cmocka_unit_test(a_needle_rests_on_a_slight_ridge),
        cmocka_unit_test(needles_and_plates_match_the_certified_search),
        cmocka_unit_test(moving_the_points_keeps_the_volume),
        cmocka_unit_test(only_a_proof_counts_as_converged),
        cmocka_unit_test(strategies_save_work_and_lose_little),
        cmocka_unit_test(strategies_serve_any_input),
        cmocka_unit_test(options_that_it_cannot_serve_are_refused),
#ifdef HAS_CORPUS
        cmocka_unit_test(corpus_models_of_up_to_500_hull_vertices_have_their_volumes),
#endif
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
