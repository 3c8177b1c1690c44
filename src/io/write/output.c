/* A file that appears whole or not at all. */
#include <errno.h>
#include <minbox_io.h>
#include <stdlib.h>

#include "io/system/system.h"

struct minbox_output {
    FILE *stream;
    char *target;
    char *temporary; /* NULL when writing in place */
};

static void release(minbox_output *output)
{
    const int cause = errno;
    free(output->target);
    free(output->temporary);
    free(output);
    errno = cause;
}

static void open_temporary(minbox_output *output)
{
    enum { ATTEMPTS = 10000 }; /* other outputs of ours, or of an ended process, hold names */
    for (int attempt = 0; attempt < ATTEMPTS; ++attempt) {
        char name[64];
        snprintf(name, sizeof name, ".minbox-%ld-%d.tmp", mb_process_number(), attempt);
        free(output->temporary);
        output->temporary = mb_path_beside(output->target, name);
        output->stream =
            output->temporary != NULL ? mb_create_new(output->temporary, output->target) : NULL;
        if (output->stream != NULL || errno != EEXIST) {
            return;
        }
    }
}

minbox_status minbox_output_open(const char *path, minbox_output **output)
{
    if (output != NULL) {
        *output = NULL;
    }
    if (path == NULL || output == NULL) {
        return MINBOX_ERROR_ARGUMENT;
    }
    minbox_output *made = calloc(1, sizeof *made);
    if (made == NULL) {
        return MINBOX_ERROR_MEMORY;
    }
    made->target = mb_follow_links(path);
    if (made->target != NULL && mb_open_in_place(made->target, &made->stream) &&
        made->stream == NULL) {
        open_temporary(made);
    }
    if (made->stream == NULL) {
        release(made);
        return MINBOX_ERROR_FILE;
    }
    *output = made;
    return MINBOX_OK;
}

FILE *minbox_output_stream(minbox_output *output)
{
    return output->stream;
}

const char *minbox_output_temporary_path(const minbox_output *output)
{
    return output->temporary;
}

void minbox_output_discard(minbox_output *output)
{
    if (output == NULL) {
        return;
    }
    const int cause = errno;
    if (output->stream != NULL) {
        fclose(output->stream);
    }
    if (output->temporary != NULL) {
        remove(output->temporary);
    }
    errno = cause;
    release(output);
}

minbox_status minbox_output_commit(minbox_output *output)
{
    if (output == NULL) {
        return MINBOX_ERROR_ARGUMENT;
    }
    const bool in_place = output->temporary == NULL;
    if (fflush(output->stream) == 0 && !ferror(output->stream) &&
        (in_place || mb_reach_disk(output->stream))) {
        const bool is_closed = fclose(output->stream) == 0;
        output->stream = NULL;
        if (is_closed && (in_place || mb_replace_file(output->temporary, output->target))) {
            release(output);
            return MINBOX_OK;
        }
    }
    minbox_output_discard(output);
    return MINBOX_ERROR_FILE;
}
