/* The child process, and files that appear whole. */
#define _XOPEN_SOURCE 700

#include <fcntl.h>
#include <minbox_io.h>
#include <pthread.h>
#include <signal.h>
#include <unistd.h>

#include "io/system/child.h"
#include "support/check.h"

static const mb_child_limits roomy = {60, 100000000};

static bool greet(void *context, FILE *out)
{
    (void)context;
    return fputs("hello", out) >= 0;
}

static bool crash(void *context, FILE *out)
{
    (void)context;
    fputs("he", out);
    fflush(out);
    abort();
}

static bool spin(void *context, FILE *out)
{
    (void)out;
    for (volatile bool goes_on = true; goes_on;) {
    }
    return context != NULL;
}

static bool babble(void *context, FILE *out)
{
    while (fputs("blah", out) >= 0) {
    }
    return context != NULL;
}

static bool expect_greeting(void *context, FILE *in)
{
    (void)context;
    char text[8] = "";
    return fread(text, 1, sizeof text - 1, in) == 5 && strcmp(text, "hello") == 0;
}

static void every_end_of_a_child_is_told(void **state)
{
    (void)state;
    assert_int_equal(mb_run_child(roomy, greet, expect_greeting, NULL), MB_CHILD_SUCCEEDED);
    assert_int_equal(mb_run_child(roomy, crash, expect_greeting, NULL), MB_CHILD_CRASHED);
    assert_int_equal(mb_run_child(roomy, babble, expect_greeting, NULL), MB_CHILD_FAILED);
    assert_int_equal(
        mb_run_child((mb_child_limits){0.05, roomy.bytes}, spin, expect_greeting, NULL),
        MB_CHILD_TIMED_OUT);
}

static void a_host_may_ignore_its_children(void **state)
{
    (void)state;
    signal(SIGCHLD, SIG_IGN);
    assert_int_equal(mb_run_child(roomy, greet, expect_greeting, NULL), MB_CHILD_SUCCEEDED);
    assert_int_not_equal(mb_run_child(roomy, crash, expect_greeting, NULL), MB_CHILD_SUCCEEDED);
    signal(SIGCHLD, SIG_DFL);
}

static void *run_children(void *successes)
{
    for (int i = 0; i < 5; i++) {
        *(int *)successes +=
            mb_run_child(roomy, greet, expect_greeting, NULL) == MB_CHILD_SUCCEEDED;
    }
    return NULL;
}

/* The allocators of the sanitizers and of emulators, unlike the C library's, may stay locked in the
 * child, so this runs only where MINBOX_TEST_FORKS is set. */
static void children_start_side_by_side(void **state)
{
    (void)state;
    pthread_t workers[4];
    int successes[COUNT_OF(workers)] = {0};
    if (!getenv("MINBOX_TEST_FORKS")) {
        skip();
    }
    for (size_t i = 0; i < COUNT_OF(workers); i++) {
        assert_int_equal(pthread_create(&workers[i], NULL, run_children, &successes[i]), 0);
    }
    for (size_t i = 0; i < COUNT_OF(workers); i++) {
        pthread_join(workers[i], NULL);
        assert_int_equal(successes[i], 5);
    }
}

static void write_to(const char *path, const char *text, bool is_kept)
{
    minbox_output *output;
    assert_int_equal(minbox_output_open(path, &output), MINBOX_OK);
    fputs(text, minbox_output_stream(output));
    if (is_kept) {
        assert_int_equal(minbox_output_commit(output), MINBOX_OK);
    } else {
        minbox_output_discard(output);
    }
}

static void assert_holds(const char *path, const char *expected)
{
    char text[32] = "";
    FILE *const stream = fopen(path, "rb");
    assert_non_null(stream);
    assert_int_equal(fread(text, 1, sizeof text - 1, stream), strlen(expected));
    assert_string_equal(text, expected);
    fclose(stream);
}

static void a_file_is_replaced_and_a_descriptor_continued(void **state)
{
    (void)state;
    char path[] = "output-XXXXXX";
    char name[32];
    close(mkstemp(path));
    write_to(path, "first ", true);
    write_to(path, "half", false);
    assert_holds(path, "first ");
    const int log = open(path, O_WRONLY | O_APPEND);
    snprintf(name, sizeof name, "/dev/fd/%d", log);
    write_to(name, "second", true);
    close(log);
    assert_holds(path, "first second");
    remove(path);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_end_of_a_child_is_told),
        cmocka_unit_test(a_host_may_ignore_its_children),
        cmocka_unit_test(children_start_side_by_side),
        cmocka_unit_test(a_file_is_replaced_and_a_descriptor_continued)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
