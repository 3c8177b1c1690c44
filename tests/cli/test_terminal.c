/* What happens on a terminal and nowhere else: progress. */
#include "support/shell.h"

#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

enum { PATIENCE_MS = 60000 };

/* Runs a command with its standard input and error on a pseudo-terminal, until it ends or has shown
 * `awaited`, which may be NULL. Returns what the terminal got. */
static const char *watch(const char *command, const char *awaited)
{
    const int terminal = posix_openpt(O_RDWR | O_NOCTTY);
    assert_true(terminal >= 0 && grantpt(terminal) == 0 && unlockpt(terminal) == 0);
    const int errors = open(ptsname(terminal), O_RDWR | O_NOCTTY);
    assert_true(errors >= 0);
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
                     "%"),
               "\rminbox: searching, ");
}

/* The first megabyte overfills the pipe, so the pause starts after the command's clock has. */
#define SLOW_STREAM                                                                                \
    "{ yes 1 2 3 | head -n 200000; sleep 1.1; } 2>/dev/null | \"$PROGRAM_DIR/minbox\" aabb - "     \
    "--stream >result"

static void a_slow_stream_shows_its_count_and_wipes_it(void **state)
{
    (void)state;
    assert_has(watch(SLOW_STREAM, NULL),
               "\rminbox: read 200000 points\r                          \r");
    run(0, SLOW_STREAM);
    assert_string_equal(complained, "");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_long_search_shows_its_progress),
        cmocka_unit_test(a_slow_stream_shows_its_count_and_wipes_it),
    };
    return cmocka_run_group_tests(tests, enter_scratch, leave_scratch);
}
