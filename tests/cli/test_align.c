/* align: its poses, its formats, and where it writes. */
#include "support/plate.h"

#include "support/bricks.h"

static void align_moves_only_the_geometry(void **state)
{
    (void)state;
    run(0, "cat bracket.stl | minbox align - flat.stl --origin corner --json\n"
           "minbox aabb flat.stl --json");
    const double sides[3] = {80, 50, 40};
    double bounds[2][3];
    double transform[4][4];
    json_numbers(0, "transform", transform, 16);
    json_numbers(1, "min", bounds[0], 3);
    json_numbers(1, "max", bounds[1], 3);
    for (int k = 0; k < 3; ++k) {
        assert_close(bounds[0][k], 0, 0, 1e-4);
        assert_close(bounds[1][k], sides[k], 0, 1e-4);
    }
    size_t sizes[2];
    char *before = read_file("bracket.stl", &sizes[0]);
    char *after = read_file("flat.stl", &sizes[1]);
    assert_int_equal(sizes[0], sizes[1]);
    assert_memory_equal(before, after, 84);
    for (size_t offset = 84; offset < sizes[0]; offset += 50) {
        float from[4][3];
        float to[4][3];
        memcpy(from, before + offset, sizeof from);
        memcpy(to, after + offset, sizeof to);
        for (int i = 0; i < 12; ++i) {
            const float *v = from[i / 3];
            const double *row = transform[i % 3];
            const double moved = row[0] * v[0] + row[1] * v[1] + row[2] * v[2] + (i >= 3) * row[3];
            assert_close(to[i / 3][i % 3], moved, 0, 1e-5);
        }
    }
    free(before);
    free(after);
}

static void align_keeps_text_and_never_mirrors_a_plane(void **state)
{
    (void)state;
    run(0,
        "printf 'name;x;y;z\\r\\na;0;0;0\\r\\nb;0;0;4\\r\\nc;0;2;4\\r\\nd;0;2;0\\r\\n' >plate.csv\n"
        "minbox align plate.csv plate.csv >/dev/null; cat plate.csv");
    assert_string_equal(printed, "name;x;y;z\r\na;-2;-1;0\r\nb;2;-1;0\r\nc;2;1;0\r\nd;-2;1;0\r\n");
    run(0, "printf '0 0\\n0 4\\n2 4\\n2 0\\n' >plan.txt\n"
           "minbox align plan.txt turned.txt >/dev/null; cat turned.txt");
    assert_string_equal(printed, "-2 1\n2 1\n2 -1\n-2 -1\n");
}

/* An open tray of 20 x 10 x 3, upside down. Its box is the same either way up. */
static void write_tray(const char *path)
{
    const brick bricks[] = {{{0, 0, 2}, {20, 10, 3}, false},
                            {{0, 0, 0}, {1, 10, 2}, false},
                            {{19, 0, 0}, {20, 10, 2}, false}};
    cloud tray = bricks_mesh(bricks, COUNT_OF(bricks));
    write_plate(path, &tray, 1);
    cloud_free(&tray);
}

static void rest_puts_the_most_surface_on_the_bed(void **state)
{
    (void)state;
    write_tray("tray.stl");
    run(0, "minbox align tray.stl -o rested.stl --rest --json; minbox aabb rested.stl --json");
    double transform[4][4];
    double least[3];
    json_numbers(0, "transform", transform, 16);
    json_numbers(1, "min", least, 3);
    assert_close(json_number(0, "contact_area"), 200, 1e-9, 0);
    assert_close(transform[2][2], -1, 0, 1e-9);
    assert_close(least[2], 0, 0, 1e-9);
    assert_extents(1, 20, 10, 3, 1e-9);
    assert_string_equal(complained, "");
}

static void size_writes_the_pose_that_fits_or_nothing(void **state)
{
    (void)state;
    run(0, "minbox align bracket.stl in.stl --size 47,41,95 --origin corner --json\n"
           "minbox aabb in.stl --json; minbox fit bracket.stl --size 47,41,95 --any-pose --json");
    const minbox_box pose = json_box(2);
    assert_extents(1, pose.extents[0], pose.extents[1], pose.extents[2], 1e-4);
    assert_true(pose.extents[0] <= 47 && pose.extents[1] <= 41 && pose.extents[2] <= 95);
    run(1, "minbox align bracket.stl out.stl --size 47,41,95 --clearance 5 --json");
    assert_has(printed, "\"output\":null,");
    assert_has(printed, "\"fits\":false,");
    run(1, "test -e out.stl");
    run(0,
        "printf '0 0\\n8 6\\n5 10\\n-3 4\\n' >outline.txt\n"
        "minbox align outline.txt cut.txt --size 5.1,10.1 >/dev/null; minbox aabb cut.txt --json");
    assert_close(json_number(0, "volume"), 50, 1e-9, 0);
    assert_refused("minbox align outline.txt uncut.txt --size 9,9,9", "two sides");
    assert_refused("minbox align outline.txt uncut.txt --rest", "--rest takes 3");
}

static void the_extension_chooses_the_format(void **state)
{
    (void)state;
    run(0, "from=bracket.stl; for to in a.ply b.ply c.off d.off e.obj f.stl; do\n"
           "minbox align $from $to >/dev/null; minbox aabb $to --json; from=$to; done\n"
           "head -n 1 b.ply | grep -qx ply; head -n 1 d.off | grep -qx OFF; grep -q '^f ' e.obj");
    for (size_t line = 0; line < 6; ++line) {
        assert_extents(line, 80, 50, 40, 1e-4);
    }
    run(0, "for f in bracket.stl f.stl; do minbox hull $f --split bodies --json; done");
    assert_int_equal(json_lines(), 4);
    assert_close(json_number(3, "volume"), json_number(1, "volume"), 1e-5, 0);
    run(0, "minbox align bracket.stl same.txt; minbox align bracket.stl same.stl; cmp same.*");
    assert_refused("minbox align bracket.stl flat.3mf", "as .stl, .obj, .ply or .off");
    assert_refused("minbox align bracket.stl flat.csv", "as .stl, .obj, .ply or .off");
    assert_refused("minbox align cases/box_unit_cube.txt cube.stl", "no faces");
    run(1, "test -e cube.stl");
}

static void the_transform_includes_unit_and_scale(void **state)
{
    (void)state;
    write_tray("tray.3mf");
    if (!is_readable("tray.3mf")) {
        return;
    }
    run(0, "minbox align tray.3mf --output-dir mm --unit mm --scale 2 --origin corner --json\n"
           "minbox aabb mm/tray.stl --json");
    assert_extents(1, 20 * 50.8, 10 * 50.8, 3 * 50.8, 1e-9);
    double transform[4][4];
    json_numbers(0, "transform", transform, 16);
    assert_close(transform[0][0] * 20 + transform[0][3], 20 * 50.8, 1e-12, 0);
}

static void no_two_inputs_land_on_one_output(void **state)
{
    (void)state;
    write_tray("tray.stl");
    run(0, "minbox align --output-dir flat/ bracket.stl tray.stl cases/box_unit_cube.txt --csv\n"
           "ls flat");
    assert_has(printed, "\ntray.stl,108,flat/tray.stl,");
    assert_has(printed, "\nbox_unit_cube.txt\nbracket.stl\ntray.stl\n");
    assert_refused("minbox align --output-dir new tray.stl bracket.stl docs/examples/bracket.stl",
                   "would both be written to new/bracket.stl");
    assert_refused("minbox align --output-dir new tray.stl tray.3mf", "new/tray.stl");
    run(1, "test -e new");

    /* Links hide such a clash from the names. */
    run(2, "mkdir linked; ln -s bracket.stl linked/tray.stl\n"
           "minbox align --output-dir linked bracket.stl tray.stl --force");
    assert_has(complained, "linked/tray.stl, which is another result");
    run(0, "cmp linked/bracket.stl flat/bracket.stl");
    assert_refused("minbox align --output-dir flat flat/*.stl", "only --force");
    run(0, "minbox align --output-dir flat flat/*.stl --force");
    assert_refused("minbox align --output-dir tray.stl bracket.stl", "cannot write");
}

static void a_part_is_replaced_only_on_request(void **state)
{
    (void)state;
    run(0, "mkdir kept; cd kept; for n in a.stl b.stl bare; do cp ../bracket.stl $n; done\n"
           "echo 1 2 3 >cloud.xyz; : >empty.stl");
    const char *const commands[] = {"align *[ab].stl",
                                    "align a.stl bare",
                                    "align --output-dir . a.stl b.stl",
                                    "box -o *[ab].stl",
                                    "box a.stl -o b.stl",
                                    "box a.stl --certificate b.stl",
                                    "box a.stl --certificate cloud.xyz"};
    for (size_t i = 0; i < COUNT_OF(commands); ++i) {
        run(2, "cd kept; minbox %s", commands[i]);
        assert_has(complained, "only --force replaces it");
    }
    run(0, "cd kept; for n in a.stl b.stl bare; do cmp ../bracket.stl $n; done\n"
           "for twice in 1 2; do minbox box a.stl -o a.svg --certificate a.proof; done\n"
           "minbox align a.stl empty.stl; minbox align a.stl b.stl --force\n"
           "minbox align a.stl ./a.stl; cmp a.stl b.stl");
}

static void a_part_in_inches_is_written_in_millimetres(void **state)
{
    (void)state;
    write_tray("inches.3mf");
    if (!is_readable("inches.3mf")) {
        skip();
    }
    run(0, "minbox align inches.3mf mm.obj --json; minbox aabb mm.obj --json\n"
           "minbox align - mm.stl --size 21x11x4in --clearance 0.4 --json <inches.3mf\n"
           "minbox box inches.3mf -o box.stl >/dev/null; minbox box box.stl --json\n"
           "minbox align inches.3mf own.stl --unit in >/dev/null; minbox aabb own.stl --json");
    for (size_t line = 0; line < 4; ++line) {
        assert_extents(line, 20 * 25.4, 10 * 25.4, 3 * 25.4, 1e-9);
    }
    assert_close(json_number(2, "scale"), 20 / 20.2, 1e-9, 0);
    assert_extents(4, 20, 10, 3, 1e-9);
    assert_refused("minbox align cases/box_unit_cube.txt cube.ply --file-unit ft", "--unit says");
}

static void standard_output_is_appended_to(void **state)
{
    (void)state;
    run(0, "echo earlier >log; printf '0 0\\n0 4\\n2 4\\n2 0\\n' >plan.txt\n"
           "minbox align plan.txt /dev/stdout --json >>log; cat log");
    assert_has(printed, "earlier\n-2 1\n2 1\n2 -1\n-2 -1\n{\"file\":");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(align_moves_only_the_geometry),
        cmocka_unit_test(align_keeps_text_and_never_mirrors_a_plane),
        cmocka_unit_test(rest_puts_the_most_surface_on_the_bed),
        cmocka_unit_test(size_writes_the_pose_that_fits_or_nothing),
        cmocka_unit_test(the_extension_chooses_the_format),
        cmocka_unit_test(the_transform_includes_unit_and_scale),
        cmocka_unit_test(no_two_inputs_land_on_one_output),
        cmocka_unit_test(a_part_is_replaced_only_on_request),
        cmocka_unit_test(a_part_in_inches_is_written_in_millimetres),
        cmocka_unit_test(standard_output_is_appended_to),
    };
    return cmocka_run_group_tests(tests, enter_scratch, leave_scratch);
}
