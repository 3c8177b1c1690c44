/* The library's output files, with a message on failure, and removed on an interrupt. */
#include "print/print.h"

#include <ctype.h>
#include <errno.h>

const char *mb_failure_of(minbox_status status)
{
    return status >= 0                   ? NULL
           : status == MINBOX_ERROR_FILE ? strerror(errno)
                                         : minbox_status_text(status);
}

bool mb_write_file(const char *path, mb_writer write, void *context)
{
    minbox_output *output = NULL;
    const char *failure = mb_failure_of(minbox_output_open(path, &output));
    if (failure == NULL) {
        mb_remove_on_interrupt(minbox_output_temporary_path(output));
        failure = write(context, minbox_output_stream(output));
        if (failure == NULL) {
            failure = mb_failure_of(minbox_output_commit(output));
        } else {
            minbox_output_discard(output);
        }
        mb_remove_on_interrupt(NULL);
    }
    if (failure != NULL) {
        mb_message(path, NULL, "cannot write: %s", failure);
    }
    return failure == NULL;
}

bool mb_may_replace(const char *path, const char *what, const char *input, bool *all)
{
    if (!mb_is_terminal(stdin) || !mb_is_terminal(stderr)) {
        return true;
    }
    fputs("minbox: replace ", stderr);
    mb_put_harmless(path, stderr);
    fprintf(stderr, " with %s ", what);
    mb_put_harmless(input, stderr);
    fputs(all != NULL ? "? [y/N/all] " : "? [y/N] ", stderr);
    char answer[8] = "";
    size_t length = 0;
    int c = getchar();
    for (; c != EOF && c != '\n'; c = getchar()) {
        if (c > ' ' && length + 1 < sizeof answer) {
            answer[length++] = (char)tolower(c);
        }
    }
    fputs(c == EOF ? "\n" : "", stderr);
    if (all != NULL && (strcmp(answer, "a") == 0 || strcmp(answer, "all") == 0)) {
        *all = true;
        return true;
    }
    return strcmp(answer, "y") == 0 || strcmp(answer, "yes") == 0;
}
