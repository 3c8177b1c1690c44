/* The conventions of minbox_io.h: arguments, sized structs, statuses, and the caller's state. */
#include <fenv.h>
#include <locale.h>
#include <minbox_io.h>

#include "support/check.h"

static minbox_source text(const char *contents)
{
    return minbox_source_memory(contents, strlen(contents), NULL);
}

static minbox_status status_of(minbox_source source, const minbox_read_options *options,
                               minbox_read_report *report)
{
    minbox_file *file = (minbox_file *)&source;
    const minbox_status status = minbox_read_file(&source, options, &file, report);
    assert_true((status == MINBOX_OK) == (file != NULL));
    minbox_file_free(file);
    return status;
}

static void each_kind_of_failure_has_its_status(void **state)
{
    (void)state;
    const minbox_source good = text("1 2 3\n");
    minbox_source both = good;
    both.stream = stdin;
    assert_int_equal(status_of(good, NULL, NULL), MINBOX_OK);
    assert_int_equal(status_of(minbox_source_path(CASES_DIR "/none"), NULL, NULL),
                     MINBOX_ERROR_FILE);
    assert_int_equal(status_of(minbox_source_memory(NULL, 0, "a.stl"), NULL, NULL),
                     MINBOX_ERROR_EMPTY);
    assert_int_equal(status_of(text("1 2 3\n4 five 6\n"), NULL, NULL), MINBOX_ERROR_FORMAT);
    assert_int_equal(status_of(text("POINT (1 2)"), NULL, NULL), MINBOX_ERROR_UNSUPPORTED);
    assert_int_equal(status_of(minbox_source_path(NULL), NULL, NULL), MINBOX_ERROR_ARGUMENT);
    assert_int_equal(status_of(both, NULL, NULL), MINBOX_ERROR_ARGUMENT);
    assert_int_equal(minbox_read_file(&good, NULL, NULL, NULL), MINBOX_ERROR_ARGUMENT);
    assert_int_equal(minbox_read_chunks(&good, NULL, NULL, NULL, NULL), MINBOX_ERROR_ARGUMENT);
    assert_int_equal(minbox_rewrite_file(&good, NULL, NULL, MINBOX_FORMAT_UNKNOWN, NULL, NULL),
                     MINBOX_ERROR_ARGUMENT);
}

static void structs_of_a_later_version_are_taken(void **state)
{
    (void)state;
    struct {
        minbox_read_options options;
        size_t later;
    } longer = {minbox_default_read_options(), 0};
    struct {
        minbox_read_report report;
        size_t later;
    } told = {minbox_empty_read_report(), 7};
    longer.options.size = sizeof longer;
    told.report.size = sizeof told;
    assert_int_equal(status_of(text("1 2\n"), &longer.options, &told.report), MINBOX_OK);
    assert_true(told.report.dimension == 2 && told.report.size == sizeof told && told.later == 7);
    longer.later = 1;
    assert_int_equal(status_of(text("1 2\n"), &longer.options, NULL), MINBOX_ERROR_ARGUMENT);
    longer.options.size = 0;
    assert_int_equal(status_of(text("1 2\n"), &longer.options, NULL), MINBOX_ERROR_ARGUMENT);
}

static void messages_use_the_callers_words(void **state)
{
    (void)state;
    minbox_read_options options = minbox_default_read_options();
    minbox_read_report report = minbox_empty_read_report();
    status_of(text("a,b,c,d\n1,2,3,4\n"), &options, &report);
    assert_non_null(strstr(report.error, "choose with options.columns"));
    options.option_names = (const char *const[]){"label", "BY", "columns", "100%s", NULL};
    status_of(text("a,b,c,d\n1,2,3,4\n"), &options, &report);
    assert_non_null(strstr(report.error, "choose with 100%s"));
}

static void infinity_is_read_on_request(void **state)
{
    (void)state;
    minbox_read_options options = minbox_default_read_options();
    assert_int_equal(status_of(text("1 2 inf\n"), &options, NULL), MINBOX_ERROR_FORMAT);
    options.flags = MINBOX_READ_ALLOW_INFINITY;
    assert_int_equal(status_of(text("1 2 inf\n"), &options, NULL), MINBOX_OK);
}

static minbox_status check_tenths(void *rounding, const minbox_chunk *chunk)
{
    const double *const xyz = chunk->points.data;
    assert_int_equal(fegetround(), *(const int *)rounding);
    assert_true(xyz[0] == (double)0.1 && xyz[1] == (double)0.3 && xyz[2] == (double)1e-30);
    return MINBOX_OK;
}

static void the_rounding_mode_does_not_matter(void **state)
{
    (void)state;
    int modes[] = {FE_UPWARD, FE_DOWNWARD, FE_TONEAREST};
    const minbox_source source = text("0.1 0.3 1e-30\n");
    for (size_t i = 0; i < COUNT_OF(modes); i++) {
        fesetround(modes[i]);
        assert_int_equal(minbox_read_chunks(&source, NULL, check_tenths, &modes[i], NULL),
                         MINBOX_OK);
        assert_int_equal(fegetround(), modes[i]);
    }
}

static void the_locale_does_not_matter(void **state)
{
    (void)state;
    if (!setlocale(LC_NUMERIC, "de_DE.UTF-8") && !setlocale(LC_NUMERIC, "German")) {
        skip_because("the locale de_DE.UTF-8 is not installed");
    }
    int rounding = FE_TONEAREST;
    const minbox_source source = text("0.1 0.3 1e-30\n");
    assert_int_equal(minbox_read_chunks(&source, NULL, check_tenths, &rounding, NULL), MINBOX_OK);
    const minbox_box box = {.axes = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}, .extents = {2.5, 1.5, 0.5}};
    minbox_figure *figure;
    minbox_figure_create(3, &figure);
    minbox_figure_add_box(figure, &box, NULL);
    FILE *const stream = tmpfile();
    assert_int_equal(minbox_write_figure(figure, NULL, MINBOX_FORMAT_SVG, stream), MINBOX_OK);
    assert_int_equal(minbox_write_figure(figure, NULL, MINBOX_FORMAT_OBJ, stream), MINBOX_OK);
    rewind(stream);
    for (int c = getc(stream); c != EOF; c = getc(stream)) {
        assert_int_not_equal(c, ',');
    }
    assert_string_equal(localeconv()->decimal_point, ",");
    fclose(stream);
    minbox_figure_destroy(figure);
    setlocale(LC_NUMERIC, "C");
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(each_kind_of_failure_has_its_status),
                                       cmocka_unit_test(structs_of_a_later_version_are_taken),
                                       cmocka_unit_test(messages_use_the_callers_words),
                                       cmocka_unit_test(infinity_is_read_on_request),
                                       cmocka_unit_test(the_rounding_mode_does_not_matter),
                                       cmocka_unit_test(the_locale_does_not_matter)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
