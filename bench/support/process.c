#define _DEFAULT_SOURCE
#include "support/process.h"

#include <math.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

static void fail(const char *what)
{
    (void)fprintf(stderr, "bench: %s\n", what);
    exit(1);
}

static void become_command(const bench_process *process)
{
    char program[4096];
    char path[32];
    const char *slash = strrchr(process->benchmark, '/');
    (void)snprintf(program, sizeof program, "%.*s%s",
                   slash != NULL ? (int)(slash + 1 - process->benchmark) : 0, process->benchmark,
                   process->format != NULL ? "../bin/minbox" : "bench_first_call");
    if (process->format == NULL) {
        dup2(fileno(process->file), STDIN_FILENO);
        execl(program, program, process->tolerance, (char *)NULL);
        _exit(1);
    }
    (void)snprintf(path, sizeof path, "/dev/fd/%d", fileno(process->file));
    execl(program, "minbox", "box", path, "--format", process->format, "--threads", "1", "--json",
          "--time", process->tolerance != NULL ? "--tolerance" : NULL, process->tolerance,
          (char *)NULL);
    _exit(1);
}

void bench_run_process(void *context)
{
    bench_process *process = context;
    FILE *output = tmpfile();
    const pid_t child = output != NULL && fseek(process->file, 0, SEEK_SET) == 0 ? fork() : -1;
    if (child == 0) {
        dup2(fileno(output), STDOUT_FILENO);
        become_command(process);
    }
    int status = 1;
    struct rusage usage;
    char json[2048];
    if (child < 0 || wait4(child, &status, 0, &usage) != child || status != 0 ||
        fseek(output, 0, SEEK_SET) != 0 || fgets(json, sizeof json, output) == NULL) {
        fail("the command failed; is the target minbox_cli built?");
    }
    (void)fclose(output);
    process->peak_megabytes = (double)usage.ru_maxrss * 1024 / 1e6;
    process->solving_seconds = fmin(process->solving_seconds, strtod(strrchr(json, ':') + 1, NULL));
}

double bench_first_call_time(const char *benchmark, const cloud *points, double tolerance)
{
    char text[32];
    (void)snprintf(text, sizeof text, "%g", tolerance);
    /* The command always takes the widest instruction set. */
    const char *format = getenv("MINBOX_BENCH_PATH") == NULL ? "ply" : NULL;
    bench_process process = {benchmark, tmpfile(), format, tolerance >= 0 ? text : NULL,
                             INFINITY,  0};
    if (process.file == NULL) {
        fail("cannot create a temporary file");
    }
    if (format != NULL) {
        (void)fprintf(process.file,
                      "ply\nformat binary_little_endian 1.0\nelement vertex %zu\nproperty double "
                      "x\nproperty double y\nproperty double z\nend_header\n",
                      points->count);
    }
    if (fwrite(points->data, 3 * sizeof(double), points->count, process.file) != points->count) {
        fail("cannot write a temporary file");
    }
    bench_run_process(&process);
    bench_run_process(&process);
    bench_wall_time(bench_run_process, &process);
    (void)fclose(process.file);
    return process.solving_seconds;
}
