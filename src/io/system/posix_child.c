/* The child is forked and runs no other program, so that the library needs no helper to be found.
 * The C libraries of Linux, macOS and the BSDs keep malloc and stdio usable after a fork among
 * threads. Should another thread hold some other lock that the child needs, it ends as timed out.
 */
#define _XOPEN_SOURCE 700

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#include "child.h"

enum { LAST_SIGNAL = 64 };
static const double longest_seconds = 1e6;

/* A child that uses no processor time may still be waiting its turn on a busy machine. */
static double seconds_to_wait(mb_child_limits limits)
{
    return 60 + 20 * limits.seconds;
}

/* The address space in use, which the limit must lie above. It is 0 where the system does not say.
 */
static uint64_t mapped_bytes(void)
{
    char text[32] = "";
    const int descriptor = open("/proc/self/statm", O_RDONLY);
    const bool is_read = descriptor >= 0 && read(descriptor, text, sizeof text - 1) > 0;
    if (descriptor >= 0) {
        close(descriptor);
    }
    return is_read ? strtoull(text, NULL, 10) * (uint64_t)sysconf(_SC_PAGESIZE) : 0;
}

static void set_limits(mb_child_limits limits)
{
    const struct rlimit no_core = {0, 0};
    setrlimit(RLIMIT_CORE, &no_core);
    struct rlimit space;
    const uint64_t mapped = mapped_bytes();
    if (mapped > 0 && getrlimit(RLIMIT_AS, &space) == 0 && space.rlim_cur > mapped &&
        limits.bytes < space.rlim_cur - mapped) {
        space.rlim_cur = (rlim_t)(mapped + limits.bytes);
        setrlimit(RLIMIT_AS, &space);
    }
    const int64_t microseconds = 1 + (int64_t)(1e6 * fmin(limits.seconds, longest_seconds));
    const struct itimerval timer = {
        .it_value = {(time_t)(microseconds / 1000000), (suseconds_t)(microseconds % 1000000)}};
    setitimer(ITIMER_PROF, &timer, NULL);
}

/* The host's handlers and streams are not the child's to use. Returns where `output` now is. */
static int leave_host(int output)
{
    for (int number = 1; number <= LAST_SIGNAL; number++) {
        struct sigaction action;
        if (sigaction(number, NULL, &action) == 0 &&
            (action.sa_handler != SIG_IGN || number == SIGPROF)) {
            signal(number, SIG_DFL);
        }
    }
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, NULL);
    output = fcntl(output, F_DUPFD, STDERR_FILENO + 1);
    const int nowhere = open("/dev/null", O_WRONLY);
    if (nowhere >= 0) {
        dup2(nowhere, STDOUT_FILENO);
        dup2(nowhere, STDERR_FILENO);
    }
    return output;
}

static bool wait_for_output(int descriptor, double seconds)
{
    struct pollfd wanted = {descriptor, POLLIN, 0};
    int ready;
    do {
        ready = poll(&wanted, 1, (int)(1000 * fmin(seconds, longest_seconds)));
    } while (ready < 0 && errno == EINTR);
    return ready != 0;
}

/* Returns the signal that the child died of by itself, or 0. A host that reaps all children, or
 * ignores them, leaves us no status, and then the number may be another process's by now. */
static int reap(pid_t child, bool has_closed_its_end)
{
    int status = 0;
    pid_t reaped = waitpid(child, &status, WNOHANG);
    const bool is_ended_by_us = reaped == 0 && !has_closed_its_end;
    if (is_ended_by_us) {
        kill(child, SIGKILL);
    }
    while (reaped == 0 || (reaped < 0 && errno == EINTR)) {
        reaped = waitpid(child, &status, 0);
    }
    return reaped == child && !is_ended_by_us && WIFSIGNALED(status) ? WTERMSIG(status) : 0;
}

mb_child_end mb_run_child(mb_child_limits limits, bool (*produce)(void *context, FILE *out),
                          bool (*consume)(void *context, FILE *in), void *context)
{
    int ends[2];
    if (pipe(ends) != 0) {
        return MB_CHILD_NOT_STARTED;
    }
    fcntl(ends[0], F_SETFD, FD_CLOEXEC);
    fcntl(ends[1], F_SETFD, FD_CLOEXEC);
    FILE *const in = fdopen(ends[0], "rb");
    const pid_t child = in ? fork() : -1;
    if (child == 0) {
        close(ends[0]);
        FILE *const out = fdopen(leave_host(ends[1]), "wb");
        set_limits(limits);
        const bool is_produced = out && produce(context, out);
        _exit(out && fflush(out) == 0 && is_produced ? EXIT_SUCCESS : EXIT_FAILURE);
    }
    const int cause = errno;
    close(ends[1]);
    mb_child_end end = MB_CHILD_NOT_STARTED;
    if (child > 0) {
        const bool has_output = wait_for_output(ends[0], seconds_to_wait(limits));
        const bool is_consumed = has_output && consume(context, in);
        const int fatal_signal = reap(child, feof(in) != 0);
        end = is_consumed                              ? MB_CHILD_SUCCEEDED
              : !has_output || fatal_signal == SIGPROF ? MB_CHILD_TIMED_OUT
              : fatal_signal != 0                      ? MB_CHILD_CRASHED
                                                       : MB_CHILD_FAILED;
    }
    if (in) {
        fclose(in);
    } else {
        close(ends[0]);
    }
    errno = cause;
    return end;
}
