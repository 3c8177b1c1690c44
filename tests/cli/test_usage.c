/* Arguments, messages and the three styles of output. */
#include "support/shell.h"

/* Commands, and words of their complaints. */
static const char *const misuses[][2] = {
    {"minbox", "usage: minbox COMMAND"},
    {"minbox box", "usage: minbox box FILE"},
    {"minbox cube x", "unknown command 'cube'"},
    {"minbox bracket.stl", "'minbox box bracket.stl'"},
    {"minbox box bracket.stl --jsno", "unknown option '--jsno'"},
    {"minbox box bracket.stl -x", "unknown option '-x'"},
    {"minbox box bracket.stl --json=1", "--json takes no value"},
    {"minbox box bracket.stl --up --json", "--up needs a value"},
    {"minbox box bracket.stl --up 0,0,0", "--up takes"},
    {"minbox box bracket.stl --up=", "--up takes"},
    {"minbox box bracket.stl --tolerance -1", "--tolerance takes"},
    {"minbox box bracket.stl --tolerance nan", "not 'nan'"},
    {"minbox box bracket.stl --threads 0", "--threads takes"},
    {"minbox box bracket.stl --pad -1", "--pad takes"},
    {"minbox box bracket.stl --work-limit 1.5", "--work-limit takes"},
    {"minbox box bracket.stl --reference 0,0,1", "--reference takes"},
    {"minbox box bracket.stl --method welzl", "certified, jylanki"},
    {"minbox box bracket.stl --json --csv", "--json with --csv"},
    {"minbox box bracket.stl --all --csv", "--all with --csv"},
    {"minbox box bracket.stl --by id --stream", "--by id with --stream"},
    {"minbox box bracket.stl --extrude", "--extrude with the default method"},
    {"minbox box bracket.stl --method pca --dudley", "--method pca with --dudley"},
    {"minbox box bracket.stl --method pca --improve --dudley", "use --method pca with --dudley\n"},
    {"minbox box bracket.stl --objective area --extrude", "use --extrude with the default"},
    {"minbox box bracket.stl --skip-non-finite", "unknown option"},
    {"minbox box bracket.stl --objective width", "--objective width"},
    {"minbox box bracket.stl --output box.png", ".obj, .ply, .stl or .svg"},
    {"minbox box bracket.stl bracket.stl --output a.obj", "one input file"},
    {"minbox box bracket.stl --output ./bracket.stl", "would replace the input"},
    {"minbox ball bracket.stl --up z", "ball does not take --up"},
    {"minbox ball bracket.stl --method ritter --stream", "--method ritter with --stream"},
    {"minbox diameter bracket.stl --grid-cleaning", "without a --tolerance"},
    {"minbox fit bracket.stl", "--size A,B,C"},
    {"minbox fit bracket.stl --size 1,2,0", "three positive lengths"},
    {"minbox rect bracket.stl", "3 coordinates"},
    {"minbox kdop bracket.stl --k 7", "--k takes"},
    {"minbox kdop bracket.stl --k 4", "--k must then be 6"},
    {"minbox kdop bracket.stl --direction 1,0", "--direction must have as many"},
    {"minbox kdop bracket.stl --direction 1,0,0 --direction 1,0", "as many each time"},
    {"minbox align bracket.stl", "usage: minbox align IN OUT"},
    {"minbox align bracket.stl -", "OUT cannot be '-'"},
    {"minbox align bracket.stl out.svg", "not with this extension"},
    {"minbox align a.stl b.stl c.stl", "--output-dir DIR"},
    {"minbox align bracket.stl out.stl -o box.svg", "align does not take --output"},
    {"minbox align - --output-dir flat", "no name"},
    {"minbox align bracket.stl out.stl --split bodies", "needs --output-dir"},
    {"minbox align bracket.stl out.stl --clearance 1", "needs --size"},
    {"minbox align bracket.stl out.stl --rest --up z", "--rest with --up z"},
    {"minbox align bracket.stl out.stl --rest --stream", "--rest with --stream"},
    {"minbox align bracket.stl out.stl --any-pose", "needs --size or --cartons"},
    {"minbox align bracket.stl out.stl --size 1,2,3 --objective area", "carton decides"},
    {"minbox sphere x", "did you mean 'ball'"},
    {"minbox obb x", "did you mean 'box'"},
    {"minbox box bracket.stl --table --csv", "--table with --csv"},
    {"minbox box bracket.stl --table --corners", "its rows are short"},
    {"minbox box bracket.stl --unit yd", "mm, cm, m, in or ft"},
    {"minbox box bracket.stl --scale -1", "a positive number"},
    {"minbox box bracket.stl --split parts", "objects, bodies or clusters"},
    {"minbox box bracket.stl --split bodies --by id", "choose one"},
    {"minbox box bracket.stl --split bodies --stream", "sorted in memory"},
    {"minbox box bracket.stl --split bodies --gap 1", "--gap needs"},
    {"minbox box bracket.stl --drop-strays --stream", "inner points"},
    {"minbox box bracket.stl --drop-strays --gap 0", "a positive length"},
    {"minbox box bracket.stl --voxel 1,1,inf", "--voxel takes"},
    {"minbox box bracket.stl --voxel 1,1 --dim 2", "no columns"},
    {"minbox box bracket.stl --voxel 1,1 --drop-strays", "all its cells"},
    {"minbox box bracket.stl --objective radius", "--objective radius"},
    {"minbox box bracket.stl --certificate p --up z", "any orientation"},
    {"minbox box bracket.stl --certificate p --split bodies", "for one box"},
    {"minbox box bracket.stl --certificate p --method pca", "--method pca with --certificate"},
    {"minbox box bracket.stl --certificate bracket.stl", "would replace the input"},
    {"minbox box bracket.stl --certificate a.obj -o a.obj", "also the file of --output"},
    {"minbox box bracket.stl bracket.stl --certificate p", "one input file"},
    {"minbox points bracket.stl bracket.stl", "usage: minbox points FILE"},
    {"minbox cylinder bracket.stl --objective area", "--objective area"},
    {"minbox fit bracket.stl --size 1,5x2", "--size takes"},
    {"minbox fit bracket.stl --size 1x2x3x4", "--size takes"},
    {"minbox fit bracket.stl --size 1x2x", "--size takes"},
    {"minbox fit bracket.stl --size 0x2x3", "--size takes"},
    {"minbox fit bracket.stl --size 1,2,1e999", "--size takes"},
    {"minbox fit bracket.stl --size inf,inf,inf", "--size takes"},
    {"minbox fit bracket.stl --size 1,2,3 --cartons c.csv", "choose one"},
    {"minbox fit - --cartons -", "cannot hold both"},
};

static void bad_usage_is_refused_by_name(void **state)
{
    (void)state;
    for (size_t i = 0; i < COUNT_OF(misuses); ++i) {
        assert_refused(misuses[i][0], misuses[i][1]);
    }
}

static void help_fits_a_terminal_and_version_is_the_library_s(void **state)
{
    (void)state;
    run(0, "minbox --version");
    assert_has(printed, minbox_version());
    run(0, "minbox -h; minbox help fit; minbox box --help-all");
    assert_has(printed, "Usage: minbox fit FILE... --size A,B,C");
    assert_has(printed, "face-flush");
    assert_has(printed, "--dudley");
    for (const char *line = printed; *line != '\0'; line += strcspn(line, "\n") + 1) {
        assert_in_range(strcspn(line, "\n"), 0, 80);
    }
    run(0, "minbox box --help >help; test $(wc -l <help) -le 56; cat help");
    assert_null(strstr(printed, "jylanki"));
}

static void one_bad_file_does_not_stop_the_others(void **state)
{
    (void)state;
    run(2, ": >empty.xyz; printf '0 0 0\\n1 1 1\\n2 oops 2\\n' >garbled.xyz\n"
           "head -c 5000 bracket.stl >short.stl\n"
           "minbox box empty.xyz garbled.xyz bracket.stl short.stl absent.obj docs --json");
    assert_int_equal(json_lines(), 1);
    const char *const complaints[] = {
        "minbox: empty.xyz: ", "minbox: garbled.xyz: line 3",
        "minbox: short.stl: ", "minbox: absent.obj: ", "minbox: docs: "};
    for (size_t i = 0; i < COUNT_OF(complaints); ++i) {
        assert_has(complained, complaints[i]);
    }
}

static void names_stay_text(void **state)
{
    (void)state;
    run(0, "mkdir names; cd names\n"
           "for name in '=1+1' 'a,\"b\"\\\\c' 'caf\\303\\251\\360\\237\\223\\246' "
           "'e\\033[2J\\n\\377\\355\\240\\200\\300\\257\\303' '\\055@'; do\n"
           "echo 1 2 3 >\"./$(printf \"$name\")\"; done\n"
           "LC_ALL=C; minbox aabb --json -- *");
    assert_int_equal(json_lines(), 5);
    assert_has(printed, "\"a,\\\"b\\\"\\\\c\"");
    assert_has(printed, "\"caf\303\251\360\237\223\246\"");
    assert_has(printed, "\"e\\u001b[2J\\u000a\\ufffd\\ufffd\\ufffd\\ufffd\\ufffd\\ufffd\\ufffd\"");
    run(0, "cd names; minbox aabb --csv -- *");
    assert_has(printed, "file,points,min_0,min_1,min_2,max_0,");
    assert_has(printed, "\n'=1+1,1,1,2,3,");
    assert_has(printed, "\n'-@,1,");
    assert_has(printed, "\n\"a,\"\"b\"\"\\c\",1,");
    run(0, "cd names; minbox aabb e*");
    assert_has(printed, "e\\x1B[2J\\x0A\\xFF");
}

static void a_table_keeps_one_shape(void **state)
{
    (void)state;
    run(2, "minbox aabb cases/box_unit_cube.txt cases/rect_building.txt bracket.stl --csv");
    assert_has(complained, "rect_building.txt: its dimension differs");
    assert_has(printed, "\nbracket.stl,");
    assert_null(strstr(printed, "rect_building"));
}

static void overflow_is_null_in_json(void **state)
{
    (void)state;
    run(0, "printf '0 0 0 0\\n1e99 1e99 1e99 1e99\\n' | minbox aabb - --dim 4 --json");
    assert_int_equal(json_lines(), 1);
    assert_has(printed, "\"volume\":null");
}

static void people_get_a_summary(void **state)
{
    (void)state;
    run(0, "minbox box cases/box_unit_cube.txt; minbox kdop cases/box_unit_cube.txt --k 6");
    assert_has(printed, "cases/box_unit_cube.txt: 8 points\n  extents       1 x 1 x 1\n");
    assert_has(printed, "  sum of sides  3\n");
    assert_has(printed, "  converged     yes\n");
    assert_has(printed, "  along         1  0  0\n  range         0  1\n");
}

static void sides_take_commas_or_crosses(void **state)
{
    (void)state;
    run(0, "for s in 95,47,41 95x47x41 '95 X 47 X 41' '95\303\22747\303\22741'; do\n"
           "minbox fit bracket.stl --size \"$s\" --json; done | uniq");
    assert_int_equal(json_lines(), 1);
}

static void a_table_lines_up(void **state)
{
    (void)state;
    run(0,
        "printf '0 0 0\\n1200 0.25 30\\n' >'caf\303\251.xyz'; printf '0 0\\n2.5 100\\n' >plan.txt\n"
        "minbox aabb plan.txt caf* --table");
    assert_string_equal(printed,
                        "file      min      max                 extents\n"
                        "plan.txt  0  0        2.5  100            2.5 x 100\n"
                        "caf\303\251.xyz  0  0  0  1200      0.25  30  1200   x   0.25 x 30\n");
    run(2, "minbox box absent.stl --table");
    assert_string_equal(printed, "");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(bad_usage_is_refused_by_name),
        cmocka_unit_test(help_fits_a_terminal_and_version_is_the_library_s),
        cmocka_unit_test(one_bad_file_does_not_stop_the_others),
        cmocka_unit_test(names_stay_text),
        cmocka_unit_test(a_table_keeps_one_shape),
        cmocka_unit_test(overflow_is_null_in_json),
        cmocka_unit_test(people_get_a_summary),
        cmocka_unit_test(sides_take_commas_or_crosses),
        cmocka_unit_test(a_table_lines_up),
    };
    return cmocka_run_group_tests(tests, enter_scratch, leave_scratch);
}
