/* Each command's answers, against closed forms and the library's own calls. */
#include "support/shell.h"

static const double pi = 3.14159265358979323846;

static void assert_numbers(const char *key, const double *expected, size_t count, double slack)
{
    double actual[16];
    json_numbers(0, key, actual, count);
    for (size_t i = 0; i < count; ++i) {
        assert_close(actual[i], expected[i], 0, slack);
    }
}

static void box_gives_the_library_s_own_bits(void **state)
{
    (void)state;
    rng random = {1};
    cloud points = cloud_gaussian(&random, 200, 3);
    write_cloud("cloud.xyz", &points);
    const minbox_points view = cloud_view(&points);
    minbox_box expected;
    minbox_report report = minbox_empty_report();
    assert_int_equal(minbox_min_box(&view, NULL, &expected, &report), MINBOX_OK);
    run(0, "minbox box cloud.xyz --json --time; minbox --json box --threads=1 - <cloud.xyz");
    for (size_t line = 0; line < 2; ++line) {
        const minbox_box box = json_box(line);
        assert_memory_equal(&box, &expected, sizeof box);
        assert_true(json_number(line, "lower_bound") == report.lower_bound);
        assert_true(json_number(line, "points") == 200 && json_number(line, "rank") == 3);
    }
    assert_true(json_number(0, "seconds") > 0);
    assert_has(printed, "\"converged\":true");
    assert_string_equal(complained, "");
    cloud_free(&points);
}

static void every_box_method_runs_with_its_options(void **state)
{
    (void)state;
    static const struct {
        const char *words;
        minbox_method method;
        uint32_t flags;
        size_t grid_size;
    } choices[] = {{"certified", MINBOX_METHOD_CERTIFIED, 0, 0},
                   {"jylanki", MINBOX_METHOD_JYLANKI, 0, 0},
                   {"jylanki --extrude", MINBOX_METHOD_JYLANKI, MINBOX_EXTRUDE, 0},
                   {"jylanki --approx", MINBOX_METHOD_JYLANKI, MINBOX_APPROXIMATE_HULL, 0},
                   {"orourke", MINBOX_METHOD_OROURKE, 0, 0},
                   {"face-flush", MINBOX_METHOD_FACE_FLUSH, 0, 0},
                   {"coreset", MINBOX_METHOD_CORESET, 0, 0},
                   {"coreset --dudley", MINBOX_METHOD_CORESET, MINBOX_DUDLEY_CORESET, 0},
                   {"grid --grid-size 2", MINBOX_METHOD_GRID, 0, 2},
                   {"grid --xyz-grid --grid-size 3", MINBOX_METHOD_GRID, MINBOX_XYZ_GRID, 3},
                   {"all-pairs", MINBOX_METHOD_ALL_PAIRS, 0, 0},
                   {"diameter", MINBOX_METHOD_DIAMETER, 0, 0},
                   {"constant", MINBOX_METHOD_CONSTANT, 0, 0},
                   {"pca", MINBOX_METHOD_PCA, 0, 0},
                   {"pca --improve", MINBOX_METHOD_PCA, MINBOX_IMPROVE, 0}};
    rng random = {2};
    cloud points = cloud_gaussian(&random, 40, 3);
    write_cloud("few.xyz", &points);
    const minbox_points view = cloud_view(&points);
    for (size_t i = 0; i < COUNT_OF(choices); ++i) {
        minbox_options options = minbox_default_options();
        options.method = choices[i].method;
        options.flags = choices[i].flags;
        options.grid_size = choices[i].grid_size;
        minbox_box expected;
        assert_int_equal(minbox_min_box(&view, &options, &expected, NULL), MINBOX_OK);
        run(0, "minbox box few.xyz --json --method %s", choices[i].words);
        const minbox_box box = json_box(0);
        assert_memory_equal(&box, &expected, sizeof box);
    }
    assert_has(complained, "notice");
    cloud_free(&points);
}

static void box_options_shape_the_result(void **state)
{
    (void)state;
    run(0, "minbox box cases/upright_leaning_bar.txt --json --up z");
    assert_numbers("extents", (double[]){8.6, 2, 6.8}, 3, 1e-9);
    assert_close(json_number(0, "yaw"), atan2(5, 12) * 180 / pi, 1e-9, 0);

    run(0, "printf '%%s %%s %%s\\n' 0 0 0 1 0 0 0 4 0 1 4 0 0 0 2 1 0 2 0 4 2 1 4 2 >brick.xyz\n"
           "minbox box brick.xyz --json --reference 0,0,0,1 --pad 0.5 --corners --transforms");
    assert_numbers("extents", (double[]){2, 5, 3}, 3, 0);
    assert_numbers("quaternion", (double[]){0, 0, 0, 1}, 4, 0);
    assert_numbers("to_world", (double[]){1, 0, 0, .5, 0, 1, 0, 2, 0, 0, 1, 1, 0, 0, 0, 1}, 16, 0);
    assert_has(printed, "\"corners\":[[-0.5,-0.5,-0.5],[1.5,-0.5,-0.5],[-0.5,4.5,-0.5],");
    assert_true(json_number(0, "volume") == 30);

    run(0, "minbox box bracket.stl --json --work-limit 1");
    assert_has(printed, "\"converged\":false");
    assert_has(complained, "bracket.stl: notice: stopped at the work limit");
}

static void all_lists_the_icosahedron_s_five_boxes(void **state)
{
    (void)state;
    cloud points = cloud_zeros(12, 3);
    for (size_t i = 0; i < 12; ++i) {
        points.data[3 * i + i % 3] = (i / 3 & 1) != 0 ? 1 : -1;
        points.data[3 * i + (i + 1) % 3] =
            (i / 3 & 2) != 0 ? (1 + sqrt(5)) / 2 : -(1 + sqrt(5)) / 2;
    }
    write_cloud("icosahedron.xyz", &points);
    run(0, "minbox box icosahedron.xyz --all --json");
    assert_close(json_number(0, "volume"), pow(1 + sqrt(5), 3), 1e-9, 0);
    assert_has(printed, "\"boxes\":[{");
    run(0, "minbox box icosahedron.xyz --all");
    assert_has(printed, "boxes, 5 of 5");
    cloud_free(&points);
}

static void fit_answers_with_its_exit_status(void **state)
{
    (void)state;
    run(0, "minbox fit cases/box_regular_tetrahedron.txt --size 1,1,1 --json");
    assert_has(printed, "\"fits\":true");
    assert_close(json_number(0, "scale"), 1, 1e-6, 0);
    run(1, "minbox fit cases/fit_bar_in_carton.txt bracket.stl --size 590,290,160 --json");
    assert_has(printed, "\"fits\":false");
    assert_true(json_number(0, "lower_bound") > 1 && json_number(1, "scale") < 1);
    run(3, "minbox fit bracket.stl --size 70,70,50 --work-limit 1 --json");
    assert_has(printed, "\"fits\":null");
    run(2, "minbox fit cases/fit_bar_in_carton.txt absent.stl --size 1,1,1");
    run(1, "minbox fit cases/upright_leaning_bar.txt --size 11,3,3 --up z");
    run(0, "minbox fit cases/upright_leaning_bar.txt --size 11,3,3");
}

static void planar_commands_match_closed_forms(void **state)
{
    (void)state;
    run(0, "minbox rect cases/rect_area_not_width.txt --json");
    assert_numbers("extents", (double[]){5, 4}, 2, 1e-12);
    assert_close(json_number(0, "angle"), 90, 1e-12, 0);
    run(0, "minbox rect cases/rect_area_not_width.txt --json --objective width --corners\n"
           "minbox width cases/rect_area_not_width.txt --json");
    double extents[2];
    json_numbers(0, "extents", extents, 2);
    assert_close(extents[1], 3.79473319220206, 1e-12, 0);
    assert_close(json_number(1, "width"), 3.79473319220206, 1e-12, 0);
    run(0, "printf '0 0\\n4 0\\n7 2\\n3 2\\n' | minbox parallelogram - --json");
    assert_close(json_number(0, "area"), 8, 1e-12, 0);
}

static void other_containers_match_the_cube_s(void **state)
{
    (void)state;
    run(0, "for c in diameter width ball ellipsoid hull aabb kdop; do\n"
           "minbox $c cases/ellipsoid_cube.txt --json; done");
    assert_close(json_number(0, "diameter"), sqrt(12), 1e-15, 0);
    assert_close(json_number(0, "upper_bound"), sqrt(12), 1e-12, 0);
    assert_close(json_number(1, "width"), 2, 1e-14, 0);
    assert_close(json_number(2, "radius"), sqrt(3), 1e-14, 0);
    assert_close(json_number(3, "volume"), 4 * pi * sqrt(3), 1e-6, 0);
    assert_close(json_number(4, "volume"), 8, 1e-14, 0);
    assert_true(json_number(4, "vertex_count") == 8 && json_number(4, "face_count") == 6);
    assert_has(printed, "\"min\":[-1,-1,-1],\"max\":[1,1,1]");
    double directions[13][3];
    double max[13];
    json_numbers(6, "directions", directions, 39);
    json_numbers(6, "max", max, 13);
    for (int s = 0; s < 13; ++s) {
        assert_true(max[s] ==
                    fabs(directions[s][0]) + fabs(directions[s][1]) + fabs(directions[s][2]));
    }
    run(0, "minbox kdop cases/ellipsoid_cube.txt --direction 1,2,3 --direction -1,0,0 --json");
    assert_numbers("min", (double[]){-6, -1}, 2, 0);
}

static void every_diameter_and_ball_method_runs(void **state)
{
    (void)state;
    run(0, "for m in auto heap wspd levels directions projection chan chan-tree axis-extremes pca "
           "'heap --grid-cleaning --tolerance 0.1'; do minbox diameter bracket.stl --json "
           "--method $m; done");
    assert_int_equal(json_lines(), 11);
    for (size_t line = 0; line < 11; ++line) {
        assert_at_most(json_number(line, "diameter"), json_number(0, "diameter"));
        assert_at_most(json_number(0, "diameter"), json_number(line, "upper_bound"));
    }
    run(0, "for m in welzl fischer ritter; do minbox ball bracket.stl --json --method $m; done");
    assert_close(json_number(1, "radius"), json_number(0, "radius"), 1e-12, 0);
    assert_at_most(json_number(0, "lower_bound"), json_number(2, "radius"));
}

static void higher_dimensions_work(void **state)
{
    (void)state;
    cloud cross = cloud_zeros(10, 5);
    for (size_t i = 0; i < 10; ++i) {
        cross.data[5 * i + i % 5] = (i < 5 ? 1 : -1) * (double)(5 - i % 5);
    }
    write_cloud("cross.txt", &cross);
    run(0, "for c in 'box --method constant' diameter ball ellipsoid aabb; do\n"
           "minbox $c cross.txt --dim 5 --json; done");
    assert_numbers("extents", (double[]){10, 8, 6, 4, 2}, 5, 1e-12);
    assert_has(printed, "\"indices\":[0,5]");
    assert_close(json_number(2, "radius"), 5, 1e-14, 0);
    assert_close(json_number(3, "volume"), 8 * pi * pi / 15 * 120, 1e-5, 0);
    assert_true(json_number(4, "volume") == 3840);
    assert_refused("minbox box cross.txt --dim 5", "5 coordinates; only --method constant");
    assert_refused("minbox ball cross.txt --dim 5 --output b.obj", "--output takes 2 or 3");
    assert_refused("minbox ball cross.txt --dim 5 --stream", "--stream takes points with 2 or 3");
    cloud_free(&cross);
}

static void cylinders_capsules_and_parallelepipeds_match_closed_forms(void **state)
{
    (void)state;
    /* A disc of radius 5 and height 1. The thinnest bar holds it on its edge, across its flats. */
    cloud disc = cloud_cylinder(12);
    cloud_stretch(&disc, (double[]){5, 5, 0.5});
    write_cloud("disc.xyz", &disc);
    cloud_free(&disc);
    run(0, "minbox cylinder disc.xyz --json");
    assert_close(json_number(0, "volume"), 25 * pi, 1e-6, 0);
    assert_close(json_number(0, "lower_bound"), 25 * pi, 2e-6, 0);
    assert_close(json_number(0, "height"), 1, 1e-6, 0);
    assert_numbers("axis", (double[]){0, 0, 1}, 3, 1e-6);
    run(0, "minbox cylinder disc.xyz --objective radius --json");
    assert_close(json_number(0, "radius"), hypot(5 * cos(pi / 12), 0.5), 1e-6, 0);
    run(0, "minbox cylinder cases/box_unit_cube.txt --up 1,1,1 --json");
    assert_close(json_number(0, "radius"), sqrt(2.0 / 3), 1e-12, 0);
    assert_numbers("center", (double[]){0.5, 0.5, 0.5}, 3, 1e-12);

    run(0, "printf '0 0 0\\n0 0 9\\n' | minbox capsule - --json");
    assert_close(json_number(0, "radius"), 0, 0, 1e-12);
    double ends[2][3];
    json_numbers(0, "ends", ends, 6);
    assert_close(fabs(ends[1][2] - ends[0][2]), 9, 1e-12, 0);

    /* A shear keeps the cube's volume. */
    run(0, "awk '!/#/ { print $1 + 2 * $3, $2 - $3, $3 }' cases/box_unit_cube.txt |\n"
           "minbox parallelepiped - --json");
    assert_close(json_number(0, "volume"), 1, 1e-12, 0);
}

static void a_drawing_with_one_height_is_planar(void **state)
{
    (void)state;
    run(0, "printf '0 0 7\\n8 6 7\\n5 10 7\\n-3 4 7\\n' >level.xyz\n"
           "for how in '-o level.svg' --stream '--split clusters --gap 99'; do\n"
           "minbox rect level.xyz $how --json; done");
    for (size_t line = 0; line < 3; ++line) {
        assert_close(json_number(line, "area"), 50, 1e-12, 0);
    }
}

/* The checker needs Python. Its own tests are in tests/boxes/certificate. */
static void a_certificate_is_checked_against_the_listed_points(void **state)
{
    (void)state;
    const char *const inputs[][2] = {{"bracket.stl --scale 0.1", "--objective area"},
                                     {"gaps.xyz", "--stream"},
                                     {"gaps.xyz --drop-strays", "--pad 1"}};
    run(0, "{ echo nan nan nan; cat docs/examples/scan.xyz; } >gaps.xyz");
    for (size_t i = 0; i < COUNT_OF(inputs); ++i) {
        run(0,
            "minbox box %s %s --certificate proof --json >box.json; minbox points %s >points\n"
            "grep -q '^minbox-certificate 1' proof; ! command -v python3 ||\n"
            "python3 \"$SOURCE_DIR/src/boxes/certificate/minbox_check.py\" proof points box.json",
            inputs[i][0], inputs[i][1], inputs[i][0]);
    }
    assert_refused("minbox box bracket.stl --certificate absent/proof", "cannot write");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(box_gives_the_library_s_own_bits),
        cmocka_unit_test(every_box_method_runs_with_its_options),
        cmocka_unit_test(box_options_shape_the_result),
        cmocka_unit_test(all_lists_the_icosahedron_s_five_boxes),
        cmocka_unit_test(fit_answers_with_its_exit_status),
        cmocka_unit_test(planar_commands_match_closed_forms),
        cmocka_unit_test(other_containers_match_the_cube_s),
        cmocka_unit_test(every_diameter_and_ball_method_runs),
        cmocka_unit_test(higher_dimensions_work),
        cmocka_unit_test(cylinders_capsules_and_parallelepipeds_match_closed_forms),
        cmocka_unit_test(a_drawing_with_one_height_is_planar),
        cmocka_unit_test(a_certificate_is_checked_against_the_listed_points),
    };
    return cmocka_run_group_tests(tests, enter_scratch, leave_scratch);
}
