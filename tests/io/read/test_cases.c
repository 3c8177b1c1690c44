/* Every row of tests/cases/files, and of the corpus's scenes where they are at hand. A row gives a
 * file's bounds, or "refuse" or "notice" with, after a colon, a word that the message must hold. */
#include "files.h"

enum { ROW = 2048 };

/* Relative to the largest coordinate. A row's rule may name its own, and curves in DXF are enclosed
 * to 1e-6 of the drawing. */
static double tolerance_of(const char *name, const char *rule, double otherwise)
{
    const char *const stated = strstr(rule, "compare to ");
    return stated ? strtod(stated + strlen("compare to "), NULL)
           : minbox_format_of_path(name) == MINBOX_FORMAT_DXF ? fmax(otherwise, 3e-6)
                                                              : otherwise;
}

static void check_bounds(const char *name, const read_result *file, char *bounds, double tolerance)
{
    const minbox_points *const points = &file->whole->points;
    double expected[6];
    double largest = 0;
    for (size_t i = 0; i < 6; i++) {
        expected[i] = strtod(bounds, &bounds);
        largest = fmax(largest, fabs(expected[i]));
    }
    for (size_t i = 0; i < 6; i++) {
        double bound = i < 3 ? INFINITY : -INFINITY;
        for (size_t p = 0; p < points->count; p++) {
            const double value =
                i % 3 < points->dimension ? coordinate_of(file, p * points->dimension + i % 3) : 0;
            bound = i < 3 ? fmin(bound, value) : fmax(bound, value);
        }
        if (!(fabs(bound - expected[i]) <= tolerance * largest)) {
            fail_msg("%s: bound %zu is %.17g, not %.17g", name, i, bound, expected[i]);
        }
    }
}

static void check_row(const char *path, char *expected, uint32_t flags, double tolerance)
{
    const char *const colon = strchr(expected, ':');
    const char *const word = colon ? colon + 1 : "";
    read_result file;
    const bool is_read = read_source(minbox_source_path(path), OPTIONS(.flags = flags), &file);
    const bool is_refusal = strncmp(expected, "refuse", strlen("refuse")) == 0;
    if (!is_read && !is_refusal && strstr(file.report.error, "this build")) {
        print_message("passing over %s: %s\n", path, file.report.error);
        return;
    }
    const char *const message = is_read ? file.report.notices : file.report.error;
    const bool wants_message = is_refusal || strncmp(expected, "notice", strlen("notice")) == 0;
    if (is_read == is_refusal || (wants_message && (!message[0] || !strstr(message, word)))) {
        fail_msg("%s: got \"%s\", not %s", path, message, expected);
    }
    if (!wants_message) {
        check_bounds(path, &file, expected, tolerance);
    }
    free_result(&file);
}

/* Returns the number of rows. */
static size_t check_folder(const char *folder, double tolerance)
{
    char path[2 * ROW];
    char row[ROW];
    snprintf(path, sizeof path, "%s/EXPECTED.tsv", folder);
    FILE *const table = fopen(path, "r");
    size_t rows = 0;
    for (bool is_header = true; table && fgets(row, sizeof row, table); is_header = false) {
        char *const expected = row + strcspn(row, "\t") + 1;
        char *const rule = expected + strcspn(expected, "\t") + 1;
        expected[-1] = rule[-1] = '\0';
        snprintf(path, sizeof path, "%s/%s", folder, row);
        if (!is_header) {
            check_row(path, expected, 0, tolerance_of(row, rule, tolerance));
            check_row(path, expected, MINBOX_READ_TRIANGLES | MINBOX_READ_OBJECTS,
                      tolerance_of(row, rule, tolerance));
            rows++;
        }
    }
    if (table) {
        fclose(table);
    }
    return rows;
}

static void small_cases_hold(void **state)
{
    (void)state;
    assert_true(check_folder(CASES_DIR "/files", 1e-12) >= 34);
}

/* Their table gives seven digits or more. */
static void real_scenes_hold(void **state)
{
    (void)state;
    if (check_folder(SCENES_DIR, 5e-7) == 0) {
        skip_because("there is no corpus in " SCENES_DIR);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(small_cases_hold),
                                       cmocka_unit_test(real_scenes_hold)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
