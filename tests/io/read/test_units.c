/* Units that text declares, their conversion, and the rounding that is reported with it. */
#include "files.h"

#include <math.h>

#include "io/system/system.h"

static const char *const in_metres[] = {
    "x (m),y (m),z (m)\n1,2,3\n4,5,6\n",
    "X [metres] Y [cm] Z (in mm)\n1 200 3000\n4 500 6000\n",
    "x\357\274\210m\357\274\211,y {m},z\302\240m\n1,2,3\n4,5,6\n",
    "# x_m y_m z_mm\n1 2 3000\n4 5 6000\n",
    "x/m;y in m;z (m)\n1;2;3\nx/m;y in m;z (m)\n4;5;6\n",
    "t,x,y,z\ns,m,[m],mm\n0,1,2,3000\n0,4,5,6000\n",
    "m m cm\n1 2 300\n4 5 600\n",
    "# Accuracy in mm\n# Units: metres\n1 2 3\n4 5 6\n",
    "x,y,z,unit\n1,2,3,m\n400,500,600,cm\n",
    "1 m,2m,300 cm\n4000 mm,5 m,6 m\n",
    "x (m),y (m),z (m)\n1,2,3\n400 cm,5,6\n"};

static minbox_read_report report_of(bytes file, const minbox_read_options *options)
{
    read_result result;
    if (!read_bytes("a", file, options, &result)) {
        fail_msg("%s: %s", file.data, result.report.error);
    }
    const minbox_read_report report = result.report;
    free_result(&result);
    return report;
}

static void text_declares_its_unit(void **state)
{
    (void)state;
    for (size_t i = 0; i < COUNT_OF(in_metres); i++) {
        const bytes file = text_of(in_metres[i]);
        assert_points("a", file, NULL, "1 2 3; 4 5 6");
        assert_points("a", file, OPTIONS(.unit = "cm"), "100 200 300; 400 500 600");
        assert_true(report_of(file, NULL).declared_unit == 1000);
    }
    assert_string_equal(report_of(TEXT("x,y,z (in)\n1,2,3\n"), NULL).unit, "in");
    assert_string_equal(report_of(TEXT("x (US ft) y (ftUS)\n1 2\n"), NULL).unit, "us-ft");
    assert_null(
        report_of(TEXT("# in mm\nx (px),y (px),v (m/s)\n1,2,3\n"), OPTIONS(.dimension = 2)).unit);
    assert_null(report_of(TEXT("foot_x,foot_y\n1,2\n"), NULL).unit);
}

static void a_rewritten_table_states_its_new_unit(void **state)
{
    (void)state;
    for (size_t i = 0; i < COUNT_OF(in_metres); i++) {
        const minbox_source source = minbox_source_memory(in_metres[i], strlen(in_metres[i]), "a");
        FILE *const stream = tmpfile();
        assert_int_equal(minbox_rewrite_file(&source, OPTIONS(.unit = "mm"), NULL,
                                             MINBOX_FORMAT_UNKNOWN, stream, NULL),
                         MINBOX_OK);
        const bytes copy = contents_of(stream);
        assert_points("a", copy, NULL, "1000 2000 3000; 4000 5000 6000");
        assert_true(report_of(copy, NULL).declared_unit == 1);
    }
    const bytes cloud = TEXT("ply\nformat ascii 1.0\nelement vertex 1\nproperty float x_m\n"
                             "property float y_m\nproperty float z_m\nend_header\n1 2 3\n");
    const minbox_source source = minbox_source_memory(cloud.data, cloud.size, "a.ply");
    FILE *const stream = tmpfile();
    assert_int_equal(minbox_rewrite_file(&source, OPTIONS(.unit = "mm"), NULL,
                                         MINBOX_FORMAT_UNKNOWN, stream, NULL),
                     MINBOX_ERROR_UNSUPPORTED);
    fclose(stream);
}

static void the_file_unit_overrides_the_file(void **state)
{
    (void)state;
    const minbox_read_options *const options = OPTIONS(.file_unit = "cm", .unit = "mm");
    assert_points("a", TEXT("x (in),y (ft),z (px)\n1,2 m,3\n"), options, "10 20 30");
    assert_points("a.obj", TEXT("v 1 2 3\n"), options, "10 20 30");
    const minbox_read_report report = report_of(TEXT("1 2 3\n"), OPTIONS(.file_unit = "inch"));
    assert_true(report.declared_unit == 25.4 && report.notices[0] == '\0');
    assert_string_equal(report.unit, "in");
    assert_refused("a", TEXT("1 2\n"), OPTIONS(.file_unit = "deg"), "options.file_unit must be");
    assert_true(minbox_unit_millimetres("ft") == 304.8 && minbox_unit_millimetres("kg") == 0 &&
                minbox_unit_millimetres(NULL) == 0);
}

static void no_unit_is_guessed(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"x,y,z (ft)\n1,2,3\n", "column 2 names no unit"},
        {"x (m),y,z (ft)\n1,2,3\n", "column 2 names no unit"},
        {"x (px),y (px),z (m)\n1,2,3\n", "'px' cannot be converted"},
        {"x (px),y (px),z (slice)\n1,2,3\n", "units differ"},
        {"1 m,2 m\n3,4 m\n", "line 2: '3' in column 1 has no unit"},
        {"x,y,unit\n1,2,m\n1,2,m\n3,4,rods\n", "line 4: 'rods' is not a unit"},
        {"lat,lon,alt\n1,2,3\n", "degrees"},
        {"id,Latitude,Longitude,alt,time\n1,2,3,4,5\n", "degrees"},
        {"x_deg,y_deg\n1,2\n", "degrees"},
        {"x,y,z\ndeg,deg,m\n1,2,3\n", "degrees"},
        {"10\302\260,20\302\260\n", "degrees"},
        {"1 m,2 m\n1 deg,2 deg\n", "degrees"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_refused("a", text_of(cases[i][0]), OPTIONS(.unit = "m"), cases[i][1]);
    }
    const bytes both = TEXT("gps_lon,gps_lat,x,y,z\n10,60,1,2,3\n");
    assert_points("a", both, NULL, "1 2 3");
    assert_refused("a", both, OPTIONS(.columns = "2,z"), "degrees");
}

static void conversion_keeps_the_rounding(void **state)
{
    (void)state;
    FILE *const stream = tmpfile();
    for (int i = 0; i < 20000; i++) {
        fprintf(stream, "%.4f %.4f %.4f\n", 9 * sin(i), 9 * sin(2 * i), 9 * cos(3 * i));
    }
    const bytes file = contents_of(stream);
    assert_true(report_of(file, NULL).rounding == 0);
    assert_close(report_of(file, OPTIONS(.file_unit = "in", .unit = "mm")).rounding, 25.4 * 0.5e-4,
                 0.01, 0);
    const double of_whole = report_of(TEXT("1 2 3\n4 5 6\n"), OPTIONS(.scale = 25.4)).rounding;
    assert_true(of_whole > 0 && of_whole < 1e-300);
}

static void the_shorter_structs_of_1_1_are_taken(void **state)
{
    (void)state;
    minbox_read_options options = *OPTIONS(.scale = 2, .file_unit = "not read");
    minbox_read_report report = minbox_empty_read_report();
    options.size = offsetof(minbox_read_options, file_unit);
    report.size = offsetof(minbox_read_report, rounding);
    report.rounding = 7;
    const minbox_source source = minbox_source_memory("1 2\n", 4, NULL);
    minbox_file *file;
    assert_int_equal(minbox_read_file(&source, &options, &file, &report), MINBOX_OK);
    assert_true(report.dimension == 2 && report.rounding == 7);
    minbox_file_free(file);
}

static void code_pages_become_utf8(void **state)
{
    (void)state;
    char text[8];
    assert_int_equal(mb_to_utf8("CP1252", "\x80z", 2, text, sizeof text), 4);
    assert_memory_equal(text, "\xE2\x82\xACz", 4);
    assert_true(mb_to_utf8("CP1252", "\x80z", 2, text, 3) == MB_BAD_TEXT);
    assert_true(mb_to_utf8("CP99999", "z", 1, text, sizeof text) == MB_BAD_TEXT);
    assert_true(mb_to_utf8("UTF-16BE", "\xDC\0\0z", 4, text, sizeof text) == MB_BAD_TEXT);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(text_declares_its_unit),
                                       cmocka_unit_test(a_rewritten_table_states_its_new_unit),
                                       cmocka_unit_test(the_file_unit_overrides_the_file),
                                       cmocka_unit_test(no_unit_is_guessed),
                                       cmocka_unit_test(conversion_keeps_the_rounding),
                                       cmocka_unit_test(the_shorter_structs_of_1_1_are_taken),
                                       cmocka_unit_test(code_pages_become_utf8)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
