/* Runs every row of tests/cases/EXPECTED.tsv. A new case is a small file and a row, with no code.
 *
 * A row has a file, a command, the methods to try (none for the default) and an answer. The answer
 * lists claims about the keys of the JSON, with `|` between the results of a command that has many:
 *
 *     extents=4,2,1      to 1e-9 of each number, and within T more if "+-T" follows
 *     extents==4,2,1     exactly
 *     volume<=8          at most
 *     support#3          an array of so many numbers
 *     fits:false         this very text
 *     status:1           the exit status, which is otherwise 0; it comes first
 *
 * A text file also runs with its points in other orders. For a plain `box` it runs turned as well,
 * where an exact claim is only held to 1e-9. */
#include "support/calls.h"
#include "support/shell.h"

enum { FILE_NAME, COMMAND, METHODS, ANSWER, COLUMNS };
enum { MOST_ROWS = 256, MOST_NUMBERS = 9, COPIES = 6, FIRST_TURNED = 4 };

static const double precision = 1e-9;

typedef struct row {
    char name[256];
    const char *cells[COLUMNS];
} row;

static const char *next_word(const char *at)
{
    at += strcspn(at, " ");
    return at + strspn(at, " ");
}

static void check_numbers(size_t line, const char *key, const char *claim, bool is_turned)
{
    const bool is_limit = claim[0] == '<';
    const bool is_exact = strncmp(claim, "==", 2) == 0 && !is_turned;
    double expected[MOST_NUMBERS];
    double actual[MOST_NUMBERS];
    size_t count = 0;
    char *end = NULL;
    do {
        expected[count] = strtod(count == 0 ? claim + strspn(claim, "<=") : end + 1, &end);
    } while (++count < MOST_NUMBERS && *end == ',');
    const double slack = strncmp(end, "+-", 2) == 0 ? strtod(end + 2, &end) : 0;
    assert_true(*end == ' ' || *end == '\0');
    json_numbers(line, key, actual, count);
    for (size_t k = 0; k < count; ++k) {
        if (is_limit) {
            check_at_most(actual[k], expected[k], key, __FILE__, __LINE__);
        } else {
            check_close(actual[k], expected[k], is_exact ? 0 : precision, slack, key, __FILE__,
                        __LINE__);
        }
    }
}

static void check_text(size_t line, const char *key, const char *text)
{
    char pair[128];
    (void)snprintf(pair, sizeof pair, "\"%s\":%.*s", key, (int)strcspn(text, " "), text);
    const char *start = printed;
    for (size_t k = 0; k < line; ++k) {
        start += strcspn(start, "\n") + 1;
    }
    const char *found = strstr(start, pair);
    assert_true(found != NULL && found < start + strcspn(start, "\n"));
}

/* Returns the line after the answer's last. */
static size_t check_answer(size_t line, const char *answer, bool is_turned)
{
    for (const char *at = answer; *at != '\0'; at = next_word(at)) {
        char key[32];
        const char *claim = at + strcspn(at, "=<#:| ");
        (void)snprintf(key, sizeof key, "%.*s", (int)(claim - at), at);
        if (*claim == '|') {
            ++line;
        } else if (*claim == '#') {
            double numbers[MOST_NUMBERS];
            json_numbers(line, key, numbers, (size_t)(claim[1] - '0'));
        } else if (*claim != ':') {
            check_numbers(line, key, claim, is_turned);
        } else if (strcmp(key, "status") != 0) {
            check_text(line, key, claim + 1);
        }
    }
    return line + 1;
}

/* The calls for the plane must hold the points, and keep their values between their bounds. */
static void check_planar_promises(const cloud *points)
{
    for (size_t k = 0; k < library_call_count; ++k) {
        const library_call *call = &library_calls[k];
        if (call->is_default && call->most_dimension == 2 && call_takes(call, points)) {
            const outcome result = run_call(call, points, NULL);
            assert_true(result.status == MINBOX_OK && broken_promise(&result) == NULL);
        }
    }
}

static void run_method(const row *test, const char *method, const cloud *copies, size_t count)
{
    const char *answer = test->cells[ANSWER];
    const bool is_box = strcmp(test->cells[COMMAND], "box") == 0;
    const int status = strncmp(answer, "status:", 7) == 0 ? answer[7] - '0' : 0;
    run(status, "minbox %s --json %s%.*s cases/%s %s", test->cells[COMMAND],
        *method != '\0' ? "--method " : "", (int)strcspn(method, " "), method,
        test->cells[FILE_NAME], count > 1 ? "copy-?.txt" : "");
    size_t line = 0;
    for (size_t k = 0; k < count; ++k) {
        if (is_box && count > 1) {
            const minbox_box box = json_box(line);
            assert_valid_box(&box, &copies[k], false);
        }
        line = check_answer(line, answer, is_box && k >= FIRST_TURNED);
    }
    assert_int_equal(line, json_lines());
}

static void run_row(void **state)
{
    const row *test = *state;
    const size_t count = strstr(test->cells[FILE_NAME], ".txt") != NULL ? COPIES : 1;
    cloud copies[COPIES] = {{0}};
    rng random = {1};
    for (size_t k = 0; k < count && count > 1; ++k) {
        copies[k] = load_case(test->cells[FILE_NAME]);
        if (k >= FIRST_TURNED && strcmp(test->cells[COMMAND], "box") == 0) {
            cloud_rotate(&copies[k], &random);
        }
        if (k > 0) {
            char name[32];
            (void)snprintf(name, sizeof name, "copy-%zu.txt", k);
            cloud_shuffle(&copies[k], &random);
            write_cloud(name, &copies[k]);
        }
        check_planar_promises(&copies[k]);
    }
    const char *method = test->cells[METHODS];
    do {
        run_method(test, method, copies, count);
        method = next_word(method);
    } while (*method != '\0');
    for (size_t k = 0; k < count; ++k) {
        cloud_free(&copies[k]);
    }
}

int main(void)
{
    static row rows[MOST_ROWS];
    static struct CMUnitTest tests[MOST_ROWS];
    char *table = read_file(CASES_DIR "/EXPECTED.tsv", NULL);
    size_t count = 0;
    (void)strtok(table, "\r\n");
    for (char *at; (at = strtok(NULL, "\r\n")) != NULL; ++count) {
        assert_true(count < MOST_ROWS);
        row *test = &rows[count];
        for (int column = 0; column < COLUMNS; ++column) {
            test->cells[column] = at;
            at += strcspn(at, "\t");
            assert_int_equal(*at, '\t');
            *at++ = '\0';
        }
        assert_string_not_equal(test->cells[ANSWER], "");
        (void)snprintf(test->name, sizeof test->name, "%s %s", test->cells[COMMAND],
                       test->cells[FILE_NAME]);
        tests[count] = (struct CMUnitTest){test->name, run_row, NULL, NULL, test};
    }
    const int failures =
        _cmocka_run_group_tests("cases", tests, count, enter_scratch, leave_scratch);
    free(table);
    return count == 0 || failures != 0;
}
