/* The manual says what the program does. On each page, a ```sh block is run, a ```text block right
 * after it is its output, and a ```c block is an excerpt of a program in docs/examples. */
#include "support/shell.h"

#include <ctype.h>
#include <glob.h>

/* Pages round their numbers, and a float mesh has ties that differ in the seventh digit. */
static const double number_slack = 1e-5;

static bool starts_with(const char *text, const char *prefix)
{
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

/* The same words and nearly the same numbers. A page may break off with "...". */
static void assert_printed(const char *shown)
{
    const char *actual = printed;
    for (;;) {
        shown += strspn(shown, " \n");
        actual += strspn(actual, " \n");
        if (starts_with(shown, "...") || (*shown == '\0' && *actual == '\0')) {
            return;
        }
        char *shown_end = NULL;
        char *actual_end = NULL;
        const double expected = strtod(shown, &shown_end);
        const double number = strtod(actual, &actual_end);
        if (!isalpha((unsigned char)*shown) && shown_end > shown && actual_end > actual &&
            fabs(number - expected) <= number_slack * (1 + fabs(expected))) {
            shown = shown_end;
            actual = actual_end;
        } else if (*shown++ != *actual++) {
            fail_msg("the page shows '%.40s', but the output is:\n%s", shown - 1, printed);
        }
    }
}

static void squeeze(char *text)
{
    char *kept = text;
    for (; *text != '\0'; ++text) {
        *kept = *text;
        kept += !isspace((unsigned char)*text);
    }
    *kept = '\0';
}

static void assert_excerpt(char *code)
{
    run(0, "cat docs/examples/*.c docs/examples/*/*.c");
    squeeze(printed);
    squeeze(code);
    if (strstr(printed, code) == NULL) {
        fail_msg("no example holds: %.200s", code);
    }
}

/* Of the README, only the lines that call the program: the packaging checks cover the building. */
static bool run_readme_block(const char *block)
{
    char script[4096] = "";
    for (const char *line = block; *line != '\0'; line += strcspn(line, "\n") + 1) {
        const bool is_call = starts_with(line, "minbox ") ||
                             (starts_with(line, "./run ") && !starts_with(line, "./run test") &&
                              !starts_with(line, "./run bench"));
        const char *words = line + strcspn(line, " ");
        const size_t used = strlen(script);
        if (is_call) {
            snprintf(script + used, sizeof script - used, "minbox%.*s\n", (int)strcspn(words, "\n"),
                     words);
        }
    }
    run(0, "%s", script);
    return script[0] != '\0';
}

/* The test hull_example_mpi and CI's checks build and run these programs. */
static bool needs_a_build(const char *block)
{
#ifndef READS_STEP
    if (strstr(block, ".step ") != NULL) {
        return true;
    }
#endif
    return strstr(block, "mpirun ") != NULL || strstr(block, "bench") != NULL ||
           strstr(block, ".ci/") != NULL;
}

/* Returns the number of blocks that it checked, or left to another test. */
static size_t check_page(const char *path, bool is_readme)
{
    char *page = read_file(path, NULL);
    const char *end_of_command = NULL;
    size_t checked = 0;
    for (char *fence = strstr(page, "\n```"); fence != NULL; fence = strstr(fence, "\n```")) {
        const char *language = fence + strlen("\n```");
        char *block = fence + 1 + strcspn(fence + 1, "\n") + 1;
        char *end = strstr(block, "\n```\n");
        if (end == NULL) {
            fail_msg("%s has an open block", path);
            break;
        }
        end[1] = '\0';
        const bool follows_command =
            end_of_command != NULL && end_of_command + strspn(end_of_command, "\n") >= fence;
        end_of_command = NULL;
        if (starts_with(language, "sh\n") && !is_readme && needs_a_build(block)) {
            ++checked;
        } else if (starts_with(language, "sh\n")) {
            if (!is_readme) {
                run(0, "%s", block);
            }
            if (!is_readme || run_readme_block(block)) {
                end_of_command = end + strlen("\n```");
                ++checked;
            }
        } else if (starts_with(language, "text\n") && follows_command) {
            assert_printed(block);
        } else if (starts_with(language, "c\n")) {
            assert_excerpt(block);
            ++checked;
        }
        fence = end + strlen("\n```");
    }
    free(page);
    return checked;
}

static void pages_tell_the_truth(void **state)
{
    (void)state;
    glob_t pages;
    size_t checked = 0;
    /* tests/package covers the page on installing. */
    run(0, "cp \"$SOURCE_DIR\"/docs/*.md docs && rm docs/install.md");
    assert_int_equal(glob("docs/*.md", 0, NULL, &pages), 0);
    for (size_t i = 0; i < pages.gl_pathc; ++i) {
        checked += check_page(pages.gl_pathv[i], false);
    }
    globfree(&pages);
    run(0, "test $(cat docs/*.md | grep -cxE '```(sh|c)') -eq %zu", checked);
}

static void readme_tells_the_truth(void **state)
{
    (void)state;
    assert_true(check_page(SOURCE_DIR "/README.md", true) >= 2);
}

static void references_name_every_command_option_and_method(void **state)
{
    (void)state;
    run(0,
        "names() { sed -n \"/^$1:/,/^\\$/s/^  \\([a-z][a-z-]*\\).*/\\1/p\"; }\n"
        "for c in $(minbox --help | names Commands); do echo $c; minbox $c --help-all >help\n"
        "names Methods <help; sed -n 's/^  \\(--[a-z-]*\\).*/\\1/p' help; done | sort -u >names\n"
        "test $(wc -l <names) -gt 60\n"
        "sed 's/\\\\-/-/g; s/\\\\f[BIR]//g' \"$SOURCE_DIR/docs/minbox.1\" >man\n"
        "for name in $(cat names); do for page in man \"$SOURCE_DIR/docs/command-line.md\"; do\n"
        "grep -qw -e $name \"$page\" || echo \"$page lacks $name\"; done; done");
    assert_string_equal(printed, "");
}

static void the_man_page_is_what_the_program_writes(void **state)
{
    (void)state;
    run(0, "minbox --man | diff \"$SOURCE_DIR/docs/minbox.1\" - ||\n"
           "{ echo 'run: minbox --man >docs/minbox.1'; exit 1; }");
}

static void the_sample_is_what_its_program_writes(void **state)
{
    (void)state;
    run(0, "mkdir fresh; cd fresh; '%s'; minbox hull bracket.stl ../bracket.stl --json",
        MAKE_BRACKET);
    assert_true(json_number(0, "points") == json_number(1, "points"));
    assert_close(json_number(0, "volume"), json_number(1, "volume"), 1e-6, 0);
    assert_close(json_number(0, "volume"), (80 * 50 - 74 * 44 / 2.0) * 40, 1e-6, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(pages_tell_the_truth),
        cmocka_unit_test(readme_tells_the_truth),
        cmocka_unit_test(references_name_every_command_option_and_method),
        cmocka_unit_test(the_man_page_is_what_the_program_writes),
        cmocka_unit_test(the_sample_is_what_its_program_writes),
    };
    return cmocka_run_group_tests(tests, enter_scratch, leave_scratch);
}
