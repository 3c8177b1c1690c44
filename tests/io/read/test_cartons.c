/* Tables of cartons, and sizes, as people write them. */
#include "files.h"

#include <math.h>

/* Such as "S 1: 10 6 2; L: 20 20 20 [cm]", or the error. */
static const char *describe(bytes file)
{
    static char text[600];
    const minbox_source source = minbox_source_memory(file.data, file.size, "stock.csv");
    minbox_read_report report = minbox_empty_read_report();
    minbox_cartons *cartons;
    if (minbox_read_cartons(&source, NULL, &cartons, &report) != MINBOX_OK) {
        assert_null(cartons);
        snprintf(text, sizeof text, "error: %s", report.error);
        return text;
    }
    size_t length = 0;
    for (size_t i = 0; i < cartons->count; i++) {
        length += (size_t)snprintf(text + length, sizeof text - length, "%s%s:", i ? "; " : "",
                                   cartons->names[i]);
        for (size_t k = 0; k < cartons->side_count; k++) {
            length += (size_t)snprintf(text + length, sizeof text - length, " %.12g",
                                       cartons->sides[3 * i + k]);
        }
        assert_true(cartons->side_count == 3 || isinf(cartons->sides[3 * i + 2]));
    }
    if (cartons->is_round) {
        length += (size_t)snprintf(text + length, sizeof text - length, " round");
    }
    if (cartons->unit) {
        snprintf(text + length, sizeof text - length, " [%s]", cartons->unit);
    }
    assert_string_equal(report.notices, "");
    minbox_cartons_free(cartons);
    return text;
}

static void assert_all(const char *const *tables, size_t count, const char *expected)
{
    for (size_t i = 0; i < count; i++) {
        if (strcmp(describe(text_of(tables[i])), expected) != 0) {
            fail_msg("%s\ngave \"%s\"", tables[i], describe(text_of(tables[i])));
        }
    }
}

static void layouts_give_the_same_cartons(void **state)
{
    (void)state;
    static const char *const tables[] = {
        "S 1,10.5,6,2\nL,20,20,inf\n",
        "\"S 1\" 10.5 6 2\n# more\nL 20 20 inf",
        "S 1\t10,5\t6\t2\n\nL\t20\t20\tinf\n",
        ",,,,\n,S 1,10.5,6,2\n,L,20,20,inf\n",
        "name,a,b,c\nS 1,10.5,6,2\nname,a,b,c\nL,20,20,inf\n",
        "List;;\nDate;2024;10\nName;H\303\266he;Lang;Breit\r\nS 1;2;10,5;6\r\nL;inf;20;20\r\n",
        "Price,Height,Name,Width,Length\n1,2,S 1,6,10.5\n9,inf,L,20,20\n",
        "box,inner length,inner width,inner height,wall thickness\nS 1,10.5,6,2,1\nL,20,20,inf,1\n",
        "# name,h,w,d\nS 1,2,10.5,6\nL,inf,20,20\n",
        "name,size,price\nS 1,10.5x6x2,3\nL,20 X 20 \303\227 inf,4\n",
        "name;Size (H x W x D)\nS 1;2 x 10,5 x 6\nL;inf*20*20\n",
        "name,size,thickness\nS 1,10.5x6,2\nL,20x20,inf\n",
        "\"S 1\" 10.5 x 6 x 2\nL 20x20xinf\n"};
    assert_all(tables, COUNT_OF(tables), "S 1: 10.5 6 2; L: 20 20 inf");
    assert_string_equal(describe(widen(TEXT("name\tl\tw\th\r\na\t1\t2\t3\r\n"), false)),
                        "a: 1 2 3");
}

static void names_are_kept_whole(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"Small flat box 10 20\nroll 8 inf\n", "Small flat box: 10 20; roll: 8 inf"},
        {"Sheet 1,100,200\nSheet 2,150,300\n", "Sheet 1: 100 200; Sheet 2: 150 300"},
        {"\"6\"\" cube\",6,6,6\n200,1,2,3\n", "6\" cube: 6 6 6; 200: 1 2 3"},
        {"1x2x3,4,5,6\n", "1x2x3: 4 5 6"},
        {"size,price\n1x2x3,4\n", "1x2x3: 1 2 3"},
        {"sku name l w h\nA1 S 1 2 3\n", "S: 1 2 3"},
        {"name,length,width,price,note\n7,1,2,3,thin\n7,4,5\n", "7: 1 2; 7: 4 5"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_string_equal(describe(text_of(cases[i][0])), cases[i][1]);
    }
}

static void units_may_stand_anywhere(void **state)
{
    (void)state;
    static const char *const tables[] = {
        "name,Length (cm),Width [CM],Height (in cm),wall (mm)\nM,9,6,3,1\nL,20,10,5,1\n",
        "name,l_cm,w_mm,h_m\nM,9,60,0.03\nL,20,100,0.05\n",
        "name,length in cm,width in cm,height in cm\nM,9,6,3\nL,20,10,5\n",
        "name,side 1 [cm],side 2 [cm],side 3 [cm]\nM,9,6,3\nL,20,10,5\n",
        "name length (cm) width (cm) height (cm)\nM 9 6 3\nL 20 10 5\n",
        "name,l,w,h,mass\n,cm,cm,cm,kg\nM,9,6,3,1\nL,20,10,5,1\n",
        "name,l,w,h,unit\nM,9,6,3,cm\nL,200,100,50,mm\n",
        "Cartons in stock, all in centimetres\nname,l,w,h\nM,9,6,3\nL,20,10,5\n",
        "# walls are 3 mm\nM,9,6,3\nL,20,10,5\n# sizes in cm, weights in kg\n",
        "Carton (cm),l,w,h\nM,9,6,3\nL,20,10,5\n",
        "M,9 cm,60mm,3 cm\nL,0.2 m,0.1 m,5\302\240cm\n",
        "M 9 cm 6 cm 3 cm\nL 200 mm 100 mm 50 mm\n",
        "M 9 x 6 x 3 cm\nL 200mm x 10cm x 5 cm\n",
        "name,size (cm)\nM,9x6x3\nL,200x100x50mm\n"};
    assert_all(tables, COUNT_OF(tables), "M: 9 6 3; L: 20 10 5 [cm]");
    assert_string_equal(describe(TEXT("a,12\",1',\"6\"\"\"\n")), "a: 12 12 6 [in]");
}

static void a_diameter_makes_a_table_round(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"name,diameter,length\nRD60,60,3000\nRD90,90,\n",
         "RD60: 60 60 3000; RD90: 90 90 inf round"},
        {"name;Height (m);\303\230 (cm);price\nbed;0,3;20;9\n", "bed: 20 20 30 round [cm]"},
        {"bar diameter\nRD60 60mm\nRD90 90mm\n", "RD60: 60 60 inf; RD90: 90 90 inf round [mm]"},
        {"name,length,width,height,diameter\na,1,2,3,4\n", "a: 1 2 3"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_string_equal(describe(text_of(cases[i][0])), cases[i][1]);
    }
    assert_non_null(strstr(describe(TEXT("name,diameter,lenght\na,1,2\n")), "a third side"));
    assert_non_null(strstr(describe(TEXT("name,inner dia,outer dia\na,1,2\n")), "the same side"));
}

static void thousands_are_read_where_they_are_certain(void **state)
{
    (void)state;
    static const char *const tables[] = {"a;1.200;800;2,5\nb;1.000,0;1;1\n",
                                         "a;1 200;800;2,5\nb;1000;1;1\n",
                                         "a,\"1,200.0\",800,2.5\nb,\"1,000\",1,1\n"};
    assert_all(tables, COUNT_OF(tables), "a: 1200 800 2.5; b: 1000 1 1");
    assert_string_equal(describe(TEXT("a,1.125,12,2.375\n")), "a: 1.125 12 2.375");
}

static void doubtful_and_damaged_tables_are_refused(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"", "empty"},
        {"name,l,w,h\n", "no row holds"},
        {"PK\3\4\1", "save the sheet as CSV"},
        {"10,20,30\n", "first column could be a side"},
        {"10,20\n", "a name and two or three sides"},
        {"length,width\n10,20\n", "first column is a side"},
        {"a,1,10,20,30\n", "more than four columns"},
        {"name,length,width,hight\na,1,2,3\n", "column 4 could be a third side"},
        {"name,a,c,price\na,1,2,3\n", "title the columns"},
        {"name,inner l,inner w,h,outer l\na,1,2,3,4\n", "the same side"},
        {"Sheet 1 100 200\nSheet 2 150 300\n", "line 2: the name 'Sheet' is repeated"},
        {"name l w\nSheet 1 100 200\n", "quotes around a name"},
        {"crate;1.200;1.000;1.100\n", "the point in '1.200'"},
        {"crate;1,200;800;600\n", "the comma in '1,200'"},
        {"crate,1.200x800x600\n", "the point in '1.200'"},
        {"name,l,w,h\ncrate,1,200,800,600\n", "line 2: the row has 5 columns"},
        {"a,10,20,30\nb,10,20\n", "line 2: column 4 is empty"},
        {"a,10,?,?\nb,1,2,3\n", "line 1: '?'"},
        {"a,1x2x3\nb,1x2\n", "'1x2' is not a size with 3 sides"},
        {"a,10,0\n", "'a' needs positive sides"},
        {"a,1,nan,3\n", "'a' needs positive sides"},
        {"a,inf,inf,inf\n", "not inf"},
        {"name,l,w,h\n,10,20,30\n", "no name"},
        {"#1,10,20,30\nbig,40,40,40\n", "line 1: a name cannot start"},
        {"a,1,2,3\nTotal,1,2,3\n", "summary"},
        {"a,1 cm,2,3 mm\n", "a unit for each side"},
        {"a,1 cm,2 cm,3 cm\nb,1,2,3\n", "'b' needs a unit"},
        {"a,1,2,3\nb,1,2,3 cm\n", "rows above it"},
        {"a,1,2,3 deg\n", "not degrees"},
        {"name,l,w,h,unit\na,1,2,3,cm\nb,1,2,3,hands\n", "'hands' is not a unit"},
        {"# sizes in cm\n# or in inches\na,1,2,3\n", "different units"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const char *const got = describe(text_of(cases[i][0]));
        if (strncmp(got, "error: ", strlen("error: ")) != 0 || !strstr(got, cases[i][1])) {
            fail_msg("%s\ngave \"%s\"", cases[i][0], got);
        }
    }
    const minbox_source source = minbox_source_memory("a,1,2\n", 6, NULL);
    assert_int_equal(minbox_read_cartons(&source, NULL, NULL, NULL), MINBOX_ERROR_ARGUMENT);
}

static void sizes_are_parsed(void **state)
{
    (void)state;
    static const struct {
        const char *text;
        minbox_size size;
    } cases[] = {{"250x210x220mm", {3, {250, 210, 220}, "mm"}},
                 {"90 mm x 6 cm", {2, {90, 60}, "mm"}},
                 {"40, 30,inf", {3, {40, 30, INFINITY}, NULL}},
                 {"1ftx6inxinf", {3, {1, 0.5, INFINITY}, "ft"}},
                 {"2\303\227inf Inches", {2, {2, INFINITY}, "in"}},
                 {"1e-3", {1, {0.001}, NULL}}};
    minbox_size size;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const minbox_size *const expected = &cases[i].size;
        assert_int_equal(minbox_parse_size(cases[i].text, &size), MINBOX_OK);
        assert_int_equal(size.side_count, expected->side_count);
        assert_string_equal(size.unit ? size.unit : "", expected->unit ? expected->unit : "");
        for (size_t k = 0; k < size.side_count; k++) {
            assert_true(size.sides[k] == expected->sides[k] ||
                        fabs(size.sides[k] - expected->sides[k]) < 1e-14);
        }
    }
    static const char *const wrong[] = {"",        "1x",     "1,5x2",    "1x2x3x4",
                                        "0x1",     "1,-2",   "1,nan",    "1,1e999",
                                        "inf,inf", "1x2 kg", "1mx2x3cm", "1x2deg"};
    for (size_t i = 0; i < COUNT_OF(wrong); i++) {
        assert_int_equal(minbox_parse_size(wrong[i], &size), MINBOX_ERROR_FORMAT);
    }
    assert_int_equal(minbox_parse_size(NULL, &size), MINBOX_ERROR_ARGUMENT);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(layouts_give_the_same_cartons),
                                       cmocka_unit_test(names_are_kept_whole),
                                       cmocka_unit_test(units_may_stand_anywhere),
                                       cmocka_unit_test(a_diameter_makes_a_table_round),
                                       cmocka_unit_test(thousands_are_read_where_they_are_certain),
                                       cmocka_unit_test(doubtful_and_damaged_tables_are_refused),
                                       cmocka_unit_test(sizes_are_parsed)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
