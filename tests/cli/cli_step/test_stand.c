/* STEP files in the command. The stand is a plate of 120 x 80 x 10, two posts that are 16 across
 * and 70 long, one of them slanted, and a ball of radius 15. */
#include "cli/support/shell.h"

#include <string.h>

#define STAND "docs/examples/stand.step"

static const double pi = 3.141592653589793;

static void six_containers_enclose_the_surfaces_of_each_solid(void **state)
{
    (void)state;
    static const struct {
        const char *command, *key;
        double post, knob;
    } rows[] = {{"box", "volume", 17920, 27000},
                {"box --objective length --method certified", "length", 102, 90},
                {"width", "width", 16, 30},
                {"cylinder", "volume", 4480 * 3.141592653589793, 6750 * 3.141592653589793},
                {"ball", "radius", 35.902646142032481, 15},
                {"aabb", "volume", 16 * 54.8 * 65.6, 27000},
                {"fit --size 160,160,700", "scale", 0.1, 30.0 / 160}};
    for (size_t i = 0; i < COUNT_OF(rows); ++i) {
        run(0, "minbox %s " STAND " --split bodies --json", rows[i].command);
        assert_int_equal(json_lines(), 4);
        assert_has(printed, "\"post (2)\"");
        assert_null(strstr(printed, "deviation"));
        for (size_t line = 2; line < 4; ++line) {
            const double expected = line == 2 ? rows[i].post : rows[i].knob;
            assert_close(json_number(line, rows[i].key), expected, 1e-6, 0);
            assert_close(json_number(line, "lower_bound"), expected, 1e-6, 0);
            assert_at_most(json_number(line, "lower_bound"), expected * (1 + 1e-12));
        }
    }
    run(0,
        "minbox aabb - --unit cm --json <" STAND "; cp " STAND " a.3mf; minbox aabb a.3mf --json");
    assert_extents(0, 12, 8, 11, 1e-6);
    assert_extents(1, 120, 80, 110, 1e-6);
}

static void stock_is_chosen_by_the_surfaces(void **state)
{
    (void)state;
    run(0, "printf 'name,diameter,length\\nthin,15.9999,200\\nexact,16,200\\nwide,150,200\\n' "
           ">bars.csv\n"
           "minbox fit " STAND " --split objects --cartons bars.csv --json | sed -n 3p");
    assert_has(printed, "\"exact\"");
    run(1, "minbox fit " STAND " --size 120,80,109.999 --up z");
    run(0, "minbox fit " STAND " --size 120,80,110 --rest");
}

static void a_mesh_comes_with_its_deviation(void **state)
{
    (void)state;
    static const char *const commands[] = {
        "hull", "measure", "box --method pca", "box --dim 2", "box --output a.svg", "box --stream"};
    for (size_t i = 0; i < COUNT_OF(commands); ++i) {
        run(0, "minbox %s " STAND " --json", commands[i]);
        assert_close(json_number(0, "deviation"), 0.05, 0.9, 0);
    }
    run(0, "minbox measure " STAND " --split objects --json");
    assert_close(json_number(2, "part_volume"), 4480 * pi, 1e-9, 0);
    assert_close(json_number(3, "part_area"), 900 * pi, 1e-9, 0);
    run(0, "minbox align " STAND " a.stl --json; minbox aabb a.stl --json");
    assert_close(json_number(1, "volume"), json_number(0, "volume"), 1e-3, 0);
    assert_true(json_number(0, "deviation") > 0);
    run(0, "for c in hull aabb width; do minbox $c bracket.stl " STAND " --csv; done | wc -l");
    assert_has(printed, "9");
}

static void a_bad_file_does_not_stop_the_others(void **state)
{
    (void)state;
    run(2, "grep -v SPHERICAL_SURFACE " STAND " >bad.step; minbox box bad.step " STAND " --json");
    assert_int_equal(json_lines(), 1);
    assert_has(complained, "bad.step: the STEP file is damaged");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(six_containers_enclose_the_surfaces_of_each_solid),
        cmocka_unit_test(stock_is_chosen_by_the_surfaces),
        cmocka_unit_test(a_mesh_comes_with_its_deviation),
        cmocka_unit_test(a_bad_file_does_not_stop_the_others),
    };
    return cmocka_run_group_tests(tests, enter_scratch, leave_scratch);
}
