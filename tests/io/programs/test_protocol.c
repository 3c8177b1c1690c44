/* Finding, running and losing a reader program, with the one in mock/. */
#define _XOPEN_SOURCE 700

#ifndef _WIN32
#include <pthread.h>
#include <signal.h>
#include <sys/time.h>
#include <sys/wait.h>
#endif
#include <unistd.h>

#include "io/read/program.h"
#include "support/check.h"

enum { LARGE = 3000001 }; /* more than any pipe holds */

typedef struct session {
    mb_reader *reader;
    mb_program *program;
} session;

static session start_in(const char *folder, double seconds)
{
    const mb_program_kind mock = {"mock", "Mock", {seconds, 0}, {100e6, 0}};
    mb_reader *const reader = calloc(1, sizeof *reader);
    reader->input.outcome = &reader->outcome;
    reader->program_folder = folder;
    return (session){reader, mb_program_start(reader, &mock, 0)};
}

static session start(void)
{
    return start_in(MOCK_DIR, 60);
}

/* `message` is part of the error. */
static void finish(session s, minbox_status status, const char *message)
{
    mb_program_stop(s.program);
    assert_int_equal(s.reader->outcome.status, status);
    assert_non_null(strstr(s.reader->outcome.report.error, message));
    free(s.reader);
}

/* The program's reply of one byte, or -1. */
static int ask(session s, char letter)
{
    unsigned char reply;
    return mb_program_send(s.program, &letter, 1) && mb_program_receive(s.program, &reply, 1)
               ? reply
               : -1;
}

static bool echoes(session s, size_t size)
{
    unsigned char *const block = malloc(2 * size);
    for (size_t i = 0; i < size; i++) {
        block[i] = (unsigned char)(i % 251);
    }
    const bool is_same =
        mb_program_send(s.program, "e", 1) && mb_program_send_block(s.program, block, size) &&
        mb_program_receive(s.program, block + size, size) && memcmp(block, block + size, size) == 0;
    free(block);
    return is_same;
}

static void data_and_notices_arrive_and_printing_does_not(void **state)
{
    (void)state;
    const session s = start();
    assert_true(echoes(s, 1) && echoes(s, 1 << 16) && echoes(s, LARGE));
    assert_int_equal(ask(s, 'n'), '!');
    assert_string_equal(s.reader->outcome.report.notices, "take note\n");
    finish(s, MINBOX_OK, "");
}

static void every_end_of_a_program_is_named(void **state)
{
    (void)state;
    session s = start();
    assert_int_equal(ask(s, 'r'), -1);
    finish(s, MINBOX_ERROR_UNSUPPORTED, "not this one");
    s = start();
    assert_int_equal(ask(s, 'x'), -1);
    assert_int_equal(ask(s, 'n'), -1);
    finish(s, MINBOX_ERROR_FORMAT, "Mock crashed");
    s = start_in(MOCK_DIR, 0.05);
    assert_int_equal(ask(s, 's'), -1);
    finish(s, MINBOX_ERROR_FORMAT, "limit of 50 ms");
}

static void writing_to_a_program_that_has_ended_raises_no_signal(void **state)
{
    (void)state;
    const session s = start();
    assert_true(mb_program_send(s.program, "r", 1));
    assert_false(echoes(s, LARGE));
    finish(s, MINBOX_ERROR_UNSUPPORTED, "not this one");
}

static void time_can_be_renewed_and_a_busy_program_stopped(void **state)
{
    (void)state;
    session s = start_in(MOCK_DIR, 0.15);
    for (int i = 0; i < 6; i++) {
        assert_int_equal(ask(s, 'w'), '!');
    }
    finish(s, MINBOX_OK, "");
    s = start_in(MOCK_DIR, 1e5);
    assert_true(mb_program_send(s.program, "s", 1));
    finish(s, MINBOX_OK, "");
}

static void the_working_folder_is_not_searched(void **state)
{
    (void)state;
    assert_int_equal(chdir(MOCK_DIR), 0);
    const session s = start_in(NULL, 60);
    assert_null(s.program);
    finish(s, MINBOX_ERROR_UNSUPPORTED, "minbox-read-mock");
}

#ifdef __linux__
static void memory_is_limited(void **state)
{
    (void)state;
    const session s = start();
    const uint64_t size = 500000000;
    char reply;
    assert_true(mb_program_send(s.program, "e", 1) && mb_program_send(s.program, &size, 8));
    assert_false(mb_program_receive(s.program, &reply, 1));
    mb_program_stop(s.program);
    assert_int_not_equal(s.reader->outcome.status, MINBOX_OK); /* a sanitizer may end it first */
    free(s.reader);
}
#endif

#ifndef _WIN32

static void do_nothing(int signal_number)
{
    (void)signal_number;
}

static void signals_fail_no_read(void **state)
{
    (void)state;
    sigset_t blocked;
    sigemptyset(&blocked);
    sigaddset(&blocked, SIGPROF);
    sigprocmask(SIG_BLOCK, &blocked, NULL);
    signal(SIGPROF, SIG_IGN);
    signal(SIGCHLD, SIG_IGN);
    sigaction(SIGALRM, &(struct sigaction){.sa_handler = do_nothing}, NULL);
    setitimer(ITIMER_REAL, &(struct itimerval){{0, 500}, {0, 500}}, NULL);
    session s = start();
    assert_true(echoes(s, LARGE));
    assert_int_equal(ask(s, 'w'), '!');
    finish(s, MINBOX_OK, "");
    s = start_in(MOCK_DIR, 0.05);
    assert_int_equal(ask(s, 's'), -1);
    finish(s, MINBOX_ERROR_FORMAT, "Mock");
    setitimer(ITIMER_REAL, &(struct itimerval){{0, 0}, {0, 0}}, NULL);
    signal(SIGCHLD, SIG_DFL);
}

static void no_descriptor_or_process_is_left_on_either_side(void **state)
{
    (void)state;
    const int inheritable = dup(STDERR_FILENO);
    const session s = start();
    assert_int_equal(ask(s, 'f'), 4); /* the standard streams, and the replies */
    finish(s, MINBOX_OK, "");
    close(inheritable);
    const int next[2] = {dup(STDERR_FILENO), dup(STDERR_FILENO)};
    finish(start(), MINBOX_OK, "");
    const int last = dup(STDERR_FILENO);
    assert_true(next[0] == inheritable && last == next[1] + 1);
    assert_int_equal(waitpid(-1, NULL, WNOHANG), -1);
}

static void a_host_may_have_closed_its_standard_streams(void **state)
{
    (void)state;
    const int saved[3] = {dup(0), dup(1), dup(2)};
    for (int i = 0; i < 3; i++) {
        close(i);
    }
    const session s = start();
    const bool is_echoed = s.program && echoes(s, 100);
    mb_program_stop(s.program);
    free(s.reader);
    for (int i = 0; i < 3; i++) {
        dup2(saved[i], i);
        close(saved[i]);
    }
    assert_true(is_echoed);
}

static void *run_programs(void *successes)
{
    for (int i = 0; i < 5; i++) {
        const session s = start();
        *(int *)successes += s.program && echoes(s, 100000);
        mb_program_stop(s.program);
        free(s.reader);
    }
    return NULL;
}

static void programs_run_side_by_side(void **state)
{
    (void)state;
    pthread_t workers[4];
    int successes[COUNT_OF(workers)] = {0};
    for (size_t i = 0; i < COUNT_OF(workers); i++) {
        assert_int_equal(pthread_create(&workers[i], NULL, run_programs, &successes[i]), 0);
    }
    for (size_t i = 0; i < COUNT_OF(workers); i++) {
        pthread_join(workers[i], NULL);
        assert_int_equal(successes[i], 5);
    }
}

#endif

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(data_and_notices_arrive_and_printing_does_not),
        cmocka_unit_test(every_end_of_a_program_is_named),
        cmocka_unit_test(writing_to_a_program_that_has_ended_raises_no_signal),
        cmocka_unit_test(time_can_be_renewed_and_a_busy_program_stopped),
        cmocka_unit_test(the_working_folder_is_not_searched),
#ifdef __linux__
        cmocka_unit_test(memory_is_limited),
#endif
#ifndef _WIN32
        cmocka_unit_test(signals_fail_no_read),
        cmocka_unit_test(no_descriptor_or_process_is_left_on_either_side),
        cmocka_unit_test(a_host_may_have_closed_its_standard_streams),
        cmocka_unit_test(programs_run_side_by_side),
#endif
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
