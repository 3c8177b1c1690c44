/* The library's output files, with a message on failure, and removed on an interrupt. */
#include "print/print.h"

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
