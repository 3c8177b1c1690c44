#define _GNU_SOURCE

#include <dirent.h>
#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <unistd.h>

#include "isolation.h"

static const double longest_seconds = 1e6;
static const struct timeval between_host_checks = {0, 100000};

/* Otherwise a pipe or a lock of the host would stay open for as long as we run. */
static void close_inherited_files(void)
{
    DIR *const listing = opendir("/dev/fd");
    if (listing) {
        for (const struct dirent *entry; (entry = readdir(listing));) {
            const long descriptor = strtol(entry->d_name, NULL, 10);
            if (descriptor > STDERR_FILENO && descriptor != dirfd(listing)) {
                close((int)descriptor);
            }
        }
        closedir(listing);
    }
}

/* Ctrl-C does not reach our process group, so a long computation looks for itself. */
static void end_without_host(int signal_number)
{
    (void)signal_number;
    const int cause = errno;
    struct pollfd requests = {STDIN_FILENO, POLLIN, 0};
    if (poll(&requests, 1, 0) > 0 && (requests.revents & POLLHUP)) {
        _exit(EXIT_FAILURE);
    }
    errno = cause;
}

FILE *mb_isolate_program(void)
{
    close_inherited_files();
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});

    struct sigaction check = {.sa_handler = end_without_host, .sa_flags = SA_RESTART};
    sigemptyset(&check.sa_mask);
    sigprocmask(SIG_SETMASK, &check.sa_mask, NULL);
    sigaction(SIGVTALRM, &check, NULL);
    setitimer(ITIMER_VIRTUAL, &(struct itimerval){between_host_checks, between_host_checks}, NULL);
    signal(SIGPROF, SIG_DFL);

    FILE *const replies = fdopen(dup(STDOUT_FILENO), "wb");
    dup2(STDERR_FILENO, STDOUT_FILENO);
    return replies;
}

void mb_limit_time(double seconds)
{
    const int64_t micro =
        1 + (int64_t)(1e6 * (seconds < longest_seconds ? seconds : longest_seconds));
    const struct timeval time = {(time_t)(micro / 1000000), (suseconds_t)(micro % 1000000)};
    setitimer(ITIMER_PROF, &(struct itimerval){.it_value = time}, NULL);
}

/* The limit is on address space, so it is set only where the system says how much is in use. */
void mb_limit_memory(uint64_t bytes)
{
    char pages[32];
    FILE *const usage = fopen("/proc/self/statm", "r");
    struct rlimit space;
    if (usage && fgets(pages, sizeof pages, usage) && getrlimit(RLIMIT_AS, &space) == 0) {
        const uint64_t used = strtoull(pages, NULL, 10) * (uint64_t)sysconf(_SC_PAGESIZE);
        if (space.rlim_cur > used && bytes < space.rlim_cur - used) {
            space.rlim_cur = (rlim_t)(used + bytes);
            setrlimit(RLIMIT_AS, &space);
        }
    }
    if (usage) {
        fclose(usage);
    }
}
