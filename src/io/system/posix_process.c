/* posix_spawn() runs none of the host's fork handlers and copies none of its memory. The two pipes
 * are one pair of sockets, since only a socket can be written without the risk of SIGPIPE. */
#define _GNU_SOURCE

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "process.h"

enum { LOADER_FAILED = 127 }; /* the exit status when a shared library is missing */

#ifdef __linux__

/* On Linux, dladdr() may give a path that is relative to some earlier working folder. */
char *mb_own_path(void)
{
    const uintptr_t code = (uintptr_t)mb_own_path;
    FILE *const mappings = fopen("/proc/self/maps", "re");
    char *line = NULL;
    size_t capacity = 0;
    char *path = NULL;
    while (mappings && !path && getline(&line, &capacity, mappings) > 0) {
        char *rest;
        const uintmax_t begin = strtoumax(line, &rest, 16);
        const uintmax_t end = strtoumax(rest + 1, &rest, 16);
        const char *const file = strchr(rest, '/');
        path = file && begin <= code && code < end ? strndup(file, strcspn(file, "\n")) : NULL;
    }
    free(line);
    if (mappings) {
        fclose(mappings);
    }
    return path;
}

#else

#include <dlfcn.h>

extern char **environ;

char *mb_own_path(void)
{
    static const char marker = 0;
    Dl_info file;
    const bool is_absolute = dladdr(&marker, &file) && file.dli_fname[0] == '/';
    return is_absolute ? realpath(file.dli_fname, NULL) : NULL;
}

#endif

static bool open_sockets(int ends[2])
{
#ifdef __APPLE__
    const int on = 1;
    const bool is_open = socketpair(AF_UNIX, SOCK_STREAM, 0, ends) == 0;
    for (int i = 0; is_open && i < 2; i++) {
        fcntl(ends[i], F_SETFD, FD_CLOEXEC);
        fcntl(ends[i], F_SETFL, i == 0 ? O_NONBLOCK : 0);
        setsockopt(ends[i], SOL_SOCKET, SO_NOSIGPIPE, &on, sizeof on);
    }
    return is_open;
#else
    return socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) == 0;
#endif
}

/* The process gets a group of its own, so that it misses the signals which a terminal sends to the
 * host, and which the host may well handle. Returns an error number, or 0. */
static int spawn(pid_t *id, char *path, const posix_spawn_file_actions_t *streams)
{
    posix_spawnattr_t attributes;
    int error = posix_spawnattr_init(&attributes);
    if (error == 0) {
        char *const arguments[] = {path, NULL};
        posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
        error = posix_spawn(id, path, streams, &attributes, arguments, environ);
        posix_spawnattr_destroy(&attributes);
    }
    return error;
}

static int spawn_on_socket(pid_t *id, const char *path, int socket)
{
    posix_spawn_file_actions_t streams;
    if (posix_spawn_file_actions_init(&streams) != 0) {
        return ENOMEM;
    }
    char *const copy = strdup(path);
    const bool is_ready =
        copy && posix_spawn_file_actions_adddup2(&streams, socket, STDIN_FILENO) == 0 &&
        posix_spawn_file_actions_adddup2(&streams, socket, STDOUT_FILENO) == 0 &&
        posix_spawn_file_actions_addopen(&streams, STDERR_FILENO, "/dev/null", O_WRONLY, 0) == 0;
    const int error = is_ready ? spawn(id, copy, &streams) : ENOMEM;
    free(copy);
    posix_spawn_file_actions_destroy(&streams);
    return error;
}

bool mb_process_start(mb_process *process, const char *path, double patience)
{
    int ends[2];
    if (access(path, F_OK) != 0) { /* not every posix_spawn() can report this */
        errno = ENOENT;
        return false;
    }
    if (!open_sockets(ends)) {
        return false;
    }
    pid_t id = 0;
    const int error = spawn_on_socket(&id, path, ends[1]);
    close(ends[1]);
    if (error != 0) {
        close(ends[0]);
    }
    *process = (mb_process){id, ends[0], ends[0], patience, false};
    errno = error;
    return error == 0;
}

/* After a transfer that gave `result`, waits until another one is worth trying. Time is counted in
 * the seconds that we see pass, so a host that was suspended for an hour has waited only one. */
static bool can_retry(mb_process *process, ssize_t result, short event)
{
    if (result == 0 || (errno != EAGAIN && errno != EINTR)) {
        return false;
    }
    struct pollfd wanted = {(int)process->replies, event, 0};
    for (uint64_t seconds = 0; (double)seconds < process->patience;) {
        const time_t before = time(NULL);
        if (poll(&wanted, 1, 1000) > 0) {
            return true;
        }
        seconds += time(NULL) != before;
    }
    process->is_hung = true;
    return false;
}

bool mb_process_write(mb_process *process, const void *bytes, size_t count)
{
    for (size_t done = 0; done < count;) {
        const ssize_t sent = send((int)process->requests, (const char *)bytes + done, count - done,
                                  MSG_DONTWAIT | MSG_NOSIGNAL);
        if (sent > 0) {
            done += (size_t)sent;
        } else if (!can_retry(process, sent, POLLOUT)) {
            return false;
        }
    }
    return true;
}

bool mb_process_read(mb_process *process, void *bytes, size_t count)
{
    for (size_t done = 0; done < count;) {
        const ssize_t got =
            recv((int)process->replies, (char *)bytes + done, count - done, MSG_DONTWAIT);
        if (got > 0) {
            done += (size_t)got;
        } else if (!can_retry(process, got, POLLIN)) {
            return false;
        }
    }
    return true;
}

mb_process_end mb_process_stop(mb_process *process, bool at_once)
{
    const pid_t id = (pid_t)process->id;
    shutdown((int)process->replies, SHUT_RDWR); /* a fork of the host may hold a copy of it */
    close((int)process->replies);

    /* If the host has reaped the process, its number may be another's by now, so ask first. */
    int status = 0;
    pid_t reaped = waitpid(id, &status, WNOHANG);
    if (reaped == 0 && (at_once || process->is_hung)) {
        kill(id, SIGKILL);
    }
    while (reaped == 0 || (reaped < 0 && errno == EINTR)) {
        reaped = waitpid(id, &status, 0);
    }
    if (process->is_hung || (WIFSIGNALED(status) && WTERMSIG(status) == SIGPROF)) {
        return MB_PROCESS_TIMED_OUT;
    }
    return WIFEXITED(status) && WEXITSTATUS(status) == LOADER_FAILED ? MB_PROCESS_LACKS_LIBRARY
                                                                     : MB_PROCESS_ENDED;
}
