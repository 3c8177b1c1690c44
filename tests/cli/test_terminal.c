/* What happens on a terminal and nowhere else: progress, and the question before align replaces a
 * file. */
#include "support/shell.h"

#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

enum { PATIENCE_MS = 60000 };

/* Runs a command with its standard input and error on a pseudo-terminal, on which `typed` waits,
 * until it ends or has shown `awaited`, which may be NULL. Returns what the terminal got. */
static const char *watch(const char *command, const char *typed, const char *awaited)
{
    const int terminal = posix_openpt(O_RDWR | O_NOCTTY);
    assert_true(terminal >= 0 && grantpt(terminal) == 0 && unlockpt(terminal) == 0);
    const int errors = open(ptsname(terminal), O_RDWR | O_NOCTTY);
    assert_true(errors >= 0);
    assert_int_equal(write(terminal, typed, strlen(typed)), strlen(typed));
    const pid_t child = fork();
    assert_true(child >= 0);
    if (child == 0) {
        dup2(errors, STDIN_FILENO);
        dup2(errors, STDERR_FILENO);
        execl("/bin/sh", "sh", "-c", command, (char *)NULL);
        _exit(127);
    }
    close(errors);
    static char shown[4096];
    size_t length = 0;
    ssize_t got = 0;
    struct pollfd waiting = {.fd = terminal, .events = POLLIN};
    do {
        length += (size_t)got;
        shown[length] = '\0';
    } while (!(awaited != NULL && strstr(shown, awaited) != NULL) &&
             poll(&waiting, 1, PATIENCE_MS) > 0 &&
             (got = read(terminal, shown + length, sizeof shown - 1 - length)) > 0);
    kill(child, SIGKILL);
    waitpid(child, NULL, 0);
    close(terminal);
    return shown;
}

static void a_long_search_shows_its_progress(void **state)
{
    (void)state;
    rng random = {1};
    cloud points = cloud_sphere(&random, 5000, 3);
    write_cloud("sphere.xyz", &points);
    cloud_free(&points);
    assert_has(watch("exec \"$PROGRAM_DIR/minbox\" box sphere.xyz --method orourke --threads 1 "
                     "--work-limit none",
                     "", "%"),
               "\rminbox: searching, ");
}

/* The first megabyte overfills the pipe, so the pause starts after the command's clock has. */
#define SLOW_STREAM                                                                                \
    "{ yes 1 2 3 | head -n 200000; sleep 1.1; } 2>/dev/null | \"$PROGRAM_DIR/minbox\" aabb - "     \
    "--stream >result"

static void a_slow_stream_shows_its_count_and_wipes_it(void **state)
{
    (void)state;
    assert_has(watch(SLOW_STREAM, "", NULL),
               "\rminbox: read 200000 points\r                          \r");
    run(0, SLOW_STREAM);
    assert_string_equal(complained, "");
}

#define ALIGN "cd two; \"$PROGRAM_DIR/minbox\" align "
#define TWO_PARTS "rm -rf two; mkdir two; cp bracket.stl two/a.stl; echo old >two/b.stl"

static void align_asks_before_it_replaces_another_file(void **state)
{
    (void)state;
    const char *const refusals[] = {"n\n", "\n", "yellow\n", "\4"};
    for (size_t i = 0; i < COUNT_OF(refusals); ++i) {
        run(0, TWO_PARTS);
        const char *shown = watch(ALIGN "*.stl >result; echo status $? >&2", refusals[i], NULL);
        assert_has(shown, "replace b.stl with the aligned a.stl? [y/N] ");
        assert_has(shown, "status 2");
        run(0, "cat two/b.stl two/result");
        assert_string_equal(printed, "old\n");
    }
    assert_has(watch(ALIGN "*.stl >result; echo status $? >&2", "Y\n", NULL), "status 0");
    run(0, "minbox aabb two/b.stl");
}

static void align_asks_no_needless_question(void **state)
{
    (void)state;
    const char *const commands[] = {ALIGN "a.stl ./a.stl >result", ALIGN "a.stl new.stl >result",
                                    ALIGN "a.stl /dev/stdout >>b.stl",
                                    ALIGN "a.stl b.stl >result </dev/null"};
    for (size_t i = 0; i < COUNT_OF(commands); ++i) {
        run(0, TWO_PARTS);
        assert_null(strstr(watch(commands[i], "n\n", NULL), "minbox"));
    }
    run(0, "minbox aabb two/b.stl");
}

static void a_pattern_after_the_output_option_is_asked_about(void **state)
{
    (void)state;
    run(0, TWO_PARTS "; mv two/a.stl two/c.stl");
    assert_has(watch("cd two; \"$PROGRAM_DIR/minbox\" box -o *.stl", "n\n", NULL),
               "replace b.stl with the container of c.stl?");
    run(0, "grep -qx old two/b.stl");
    assert_string_equal(
        watch("cd two; \"$PROGRAM_DIR/minbox\" box c.stl -o b.stl >result", "", NULL), "");
}

static void one_answer_can_serve_a_whole_folder(void **state)
{
    (void)state;
    run(0, "rm -rf two; mkdir -p two/out\n"
           "for n in a b c; do cp bracket.stl two/$n.stl; echo old >two/out/$n.stl; done");
    const char *shown = watch(ALIGN "--output-dir out *.stl >result", "no\nall\n", NULL);
    assert_has(shown, "out/b.stl with the aligned b.stl? [y/N/all] ");
    assert_null(strstr(shown, "c.stl"));
    run(0, "cd two/out; grep -qx old a.stl; minbox aabb b.stl c.stl");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_long_search_shows_its_progress),
        cmocka_unit_test(a_slow_stream_shows_its_count_and_wipes_it),
        cmocka_unit_test(align_asks_before_it_replaces_another_file),
        cmocka_unit_test(align_asks_no_needless_question),
        cmocka_unit_test(a_pattern_after_the_output_option_is_asked_about),
        cmocka_unit_test(one_answer_can_serve_a_whole_folder),
    };
    return cmocka_run_group_tests(tests, enter_scratch, leave_scratch);
}
