/* fit: tables of cartons, clearance, poses, and bar and sheet stock. */
#include "support/shell.h"

/* A brick of 10 x 6 x 2 along the axes, and a rectangle of 10 x 5 at an angle. */
#define PARTS                                                                                      \
    "for x in 0 10; do for y in 0 6; do for z in 0 2; do echo $x $y $z; done; done; done "         \
    ">brick.xyz\nprintf '0 0\\n8 6\\n5 10\\n-3 4\\n' >outline.txt\n"

static void the_smallest_carton_that_fits_is_named(void **state)
{
    (void)state;
    run(0, PARTS "printf '%%s\\n' name,a,b,c big,30,30,30 tube,7,7,inf flat,3,11,7 tiny,5,5,5 "
                 ">cartons.csv\n"
                 "minbox fit brick.xyz --cartons cartons.csv --json");
    assert_has(printed, "\"fits\":true,\"carton\":\"flat\",");
    run(0, "minbox fit brick.xyz --cartons cartons.csv --clearance 0.6 --json");
    assert_has(printed, "\"carton\":\"big\",");
    run(0, "minbox fit brick.xyz --cartons cartons.csv --scale 0.1 --up z --json");
    assert_has(printed, "\"carton\":\"tiny\",");
    run(1, "minbox fit brick.xyz bracket.stl --cartons cartons.csv --json");
    assert_has(printed, "\"fits\":false,\"carton\":null,");
    run(1, "minbox fit bracket.stl --cartons - --csv -o fit.svg <cartons.csv");
    assert_has(printed, "\nbracket.stl,1620,false,,");
    run(0, "cat fit.svg");
    assert_has(printed, "does not fit");
    assert_has(printed, "carton big");

    assert_refused("minbox fit brick.xyz --cartons cartons.csv --clearance 15", "in any carton");

    run(0, "printf 'name,Length (in),Width (in),Height (in)\\na,1,1,1\\n' >inches.csv\n"
           "minbox fit brick.xyz --cartons inches.csv --unit mm --up z --any-pose --json");
    assert_close(json_number(0, "scale"), 10 / 25.4, 1e-12, 0);
    assert_refused("minbox fit brick.xyz --cartons inches.csv", "--file-unit");

    /* With the clearance taken off, the wide carton would be the smaller. */
    run(0, "printf 'wide 30 30 5\\ncube 16 16 16\\n' >two.txt\n"
           "minbox fit brick.xyz --cartons two.txt --clearance 1.4 --json");
    assert_has(printed, "\"carton\":\"cube\",");
}

static void tables_are_read_as_people_save_them(void **state)
{
    (void)state;
    static const char *const tables[] = {
        "S 1,10.5,6.5,2.5\\nL,20,20,20\\n",
        "\\357\\273\\277Name;Lang;Breit;H\\303\\266he\\r\\nL;20;20;20\\r\\nS 1;10,5;6,5;2,5\\r\\n",
        "L\\t20\\t20\\t20\\n\\nS 1\\t10.5\\t6.5\\t2.5",
        "Price,Height (cm),Name,Width (cm),Length (cm)\\n1,2.5,\"S 1\",6.5,10.5\\n9,20,L,20,20\\n",
        "carton,length,width,height,price\\nS 1,10.5,6.5,2.5,1\\n200,20,20,20,2\\n"};
    for (size_t i = 0; i < COUNT_OF(tables); ++i) {
        run(0,
            PARTS
            "printf '%s' >table; minbox fit brick.xyz --cartons table --up z --unit cm --json",
            tables[i]);
        assert_has(printed, "\"carton\":\"S 1\",");
        assert_close(json_number(0, "scale"), 10 / 10.5, 1e-6, 0);
    }
    /* tests/io/read has the other faults of a table. */
    assert_refused(
        "printf 'a,10,20,30\\nb,10,ten,30\\n' >table; minbox fit brick.xyz --cartons table",
        "table: line 2");
    assert_refused("minbox fit brick.xyz --cartons absent", "absent: ");
}

static void titles_say_which_column_is_which(void **state)
{
    (void)state;
    run(1, PARTS "printf 'name,height,length,breadth\\na,1.9,20,20\\n' >table\n"
                 "minbox fit brick.xyz --cartons table --up z");
    assert_string_equal(complained, "");
    run(2, "printf 'name,length,width,price\\na,20,20,30\\n' >table\n"
           "minbox fit brick.xyz --cartons table");
    assert_has(complained, "this one is solid");
    run(0, "printf '# ours\\n\\nM,20,20,30\\n' >table; minbox fit brick.xyz --cartons table");
    assert_string_equal(complained, "");
}

static void a_table_s_unit_is_converted(void **state)
{
    (void)state;
    static const struct {
        const char *titles;
        double millimetres;
    } tables[] = {{"name,length_in,width_in,height_in", 25.4},
                  {"name,Length (inches),Width (inches),Height (inches)", 25.4},
                  {"name,length cm,width cm,height cm", 10},
                  {"name,length in cm,width in cm,height in cm", 10},
                  {"name,side 1 [m],side 2 [m],side 3 [m]", 1000},
                  {"name,l,w,h\\n,ft,ft,ft", 304.8},
                  {"# cartons in stock\\nname,l,w,h", 1}};
    for (size_t i = 0; i < COUNT_OF(tables); ++i) {
        run(0,
            PARTS "printf '%s\\nM,20,20,20\\n' >table\n"
                  "minbox fit brick.xyz --cartons table --unit mm --any-pose --json",
            tables[i].titles);
        assert_close(json_number(0, "scale"), 0.5 / tables[i].millimetres, 1e-12, 0);
    }
    run(0, "printf 'name,l,w,h,unit\\na,20,20,20,cm\\n' >table\n"
           "minbox fit brick.xyz --cartons table --unit mm --any-pose --json");
    assert_close(json_number(0, "scale"), 0.05, 1e-12, 0);
}

/* A strip is 10 wide, and its stock 20. */
static void no_verdict_rests_on_a_guessed_unit(void **state)
{
    (void)state;
    static const struct {
        const char *words;
        double scale; /* 0 if it is refused */
    } table[] = {{"--size 20,inf,inf", 0.5},
                 {"--size 20mm,inf,inf", 0.5},
                 {"--size 20,inf,inf --file-unit mm", 0.5},
                 {"--size 20cm,inf,inf --file-unit in", 1.27},
                 {"--size 20in,inf,inf --file-unit mm", 0.5 / 25.4},
                 {"--size 20,inf,inf --file-unit in", 0},
                 {"--size 20,inf,inf --file-unit in --unit cm", 1.27},
                 {"--size 20cm,inf,inf", 0},
                 {"--size 20cm,inf,inf --unit m", 50},
                 {"--size 20cm,inf,inf --file-unit mm --clearance 5", 0},
                 {"--size 20cm,inf,inf --file-unit mm --clearance 5cm", 0.1},
                 {"--size 20cm,inf,inf --unit mm --clearance 50", 0.1}};
    run(0, "printf '0 0\\n10 0\\n0 90\\n10 90\\n' >strip.txt");
    for (size_t i = 0; i < COUNT_OF(table); ++i) {
        const double scale = table[i].scale;
        run(scale == 0 ? 2 : scale > 1, "minbox fit strip.txt --up z --json %s", table[i].words);
        if (scale == 0) {
            assert_has(complained, "unit");
        } else {
            assert_close(json_number(0, "scale"), scale, 1e-6, 0);
        }
    }
}

static void clearance_is_left_on_every_side(void **state)
{
    (void)state;
    run(0, PARTS "minbox fit brick.xyz --size 12x8x4 --clearance 1 --json");
    assert_close(json_number(0, "scale"), 1, 1e-6, 0);
    run(1, "minbox fit brick.xyz --size 12x8x4 --clearance 1.01");
    assert_refused("minbox fit brick.xyz --size 12x8x4 --clearance 2", "leaves no room");
}

static void a_part_that_fits_as_it_lies_is_not_tilted(void **state)
{
    (void)state;
    run(0, PARTS "minbox fit brick.xyz --size 11,11,11 --json\n"
                 "minbox fit brick.xyz --size 11,11,11 --any-pose --json");
    assert_true(json_number(0, "scale") < 0.9);
    assert_extents(1, 10, 6, 2, 1e-12);
    assert_has(printed, "\"axes\":[[1,0,0],[0,1,0],[0,0,1]]");
}

static void stock_has_infinite_sides(void **state)
{
    (void)state;
    run(0, PARTS "minbox fit brick.xyz --size 8,4,inf --json\n"
                 "minbox fit brick.xyz --size infxinfx4 --json -o sheet.obj\n"
                 "minbox box sheet.obj --json");
    assert_close(json_number(0, "scale"), 0.75, 1e-6, 0);
    assert_close(json_number(1, "scale"), 0.5, 1e-6, 0);
    assert_close(json_box(2).extents[2], 4, 1e-9, 0);
    run(1, "minbox fit brick.xyz --size 5,3,inf");
}

static void a_planar_part_lies_flat_on_its_sheet(void **state)
{
    (void)state;
    run(0, PARTS "awk '{ print $1, 0.6 * $2, 0.8 * $2 }' outline.txt >tilted.xyz\n"
                 "minbox fit outline.txt tilted.xyz --size 20x10 --json");
    for (size_t line = 0; line < 2; ++line) {
        assert_close(json_number(line, "scale"), 0.5, 1e-6, 0);
    }
    /* On its edge it would go in. */
    run(0, "minbox fit outline.txt --size 9,4,inf");
    run(1, "minbox fit outline.txt --size 9,4");
    run(1, "minbox fit tilted.xyz --size 9,4");
    assert_refused("minbox fit brick.xyz --size 20,20", "this one is solid");
    run(0, "minbox fit brick.xyz --size 20,12 --up z --json");
    assert_close(json_number(0, "scale"), 0.5, 1e-6, 0);
}

static void a_drawing_on_a_sheet_is_pictured_from_above(void **state)
{
    (void)state;
    run(0,
        PARTS "mkdir -p raised; sed 's/$/ 7/' outline.txt >raised/outline.txt\n"
              "minbox fit outline.txt --size 20x10 -o planar.svg\n"
              "minbox fit raised/outline.txt --size 20x10 -o raised.svg\n"
              "cmp planar.svg raised.svg\n"
              "minbox fit raised/outline.txt --size 20x10 -o level.obj; minbox points level.obj");
    assert_has(printed, " 7\n");
}

static void the_smallest_sheet_that_fits_is_named(void **state)
{
    (void)state;
    /* On its edge the outline would go into the strip. */
    run(0, PARTS "awk '{ print $1, 0.6 * $2, 0.8 * $2 }' outline.txt >tilted.xyz\n"
                 "printf '%%s\\n' roll,8,inf large,30,30 strip,12,4 small,6,11 >sheets\n"
                 "minbox fit outline.txt tilted.xyz --cartons sheets --json");
    assert_string_equal(complained, "");
    for (size_t line = 0; line < 2; ++line) {
        assert_close(json_number(line, "scale"), 10.0 / 11, 1e-6, 0);
    }
    run(0, "minbox fit outline.txt --cartons sheets --clearance 1 -o sheet.svg; cat sheet.svg");
    assert_has(printed, "sheet large, scale");
    run(0, "minbox fit outline.txt --cartons sheets --scale 1.2 --up z --json");
    assert_has(printed, "\"carton\":\"large\"");
    run(1, "minbox fit outline.txt --cartons sheets --scale 9");
    assert_refused("minbox fit brick.xyz --cartons sheets", "this one is solid");
    run(0, "printf 'Width (cm);Name;Length (cm)\\n1,5;7;2\\n' >sheets\n"
           "minbox fit outline.txt --cartons sheets --unit mm --any-pose --json");
    assert_close(json_number(0, "scale"), 10.0 / 15, 1e-12, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_smallest_carton_that_fits_is_named),
        cmocka_unit_test(tables_are_read_as_people_save_them),
        cmocka_unit_test(titles_say_which_column_is_which),
        cmocka_unit_test(a_table_s_unit_is_converted),
        cmocka_unit_test(no_verdict_rests_on_a_guessed_unit),
        cmocka_unit_test(clearance_is_left_on_every_side),
        cmocka_unit_test(a_part_that_fits_as_it_lies_is_not_tilted),
        cmocka_unit_test(stock_has_infinite_sides),
        cmocka_unit_test(a_planar_part_lies_flat_on_its_sheet),
        cmocka_unit_test(a_drawing_on_a_sheet_is_pictured_from_above),
        cmocka_unit_test(the_smallest_sheet_that_fits_is_named),
    };
    return cmocka_run_group_tests(tests, enter_scratch, leave_scratch);
}
