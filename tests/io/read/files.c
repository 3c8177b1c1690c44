#define _POSIX_C_SOURCE 200809L

#include "files.h"

#if defined(_WIN32)
#include <fcntl.h>
#include <io.h>
#else
#include <sys/wait.h>
#include <unistd.h>
#endif

#include "samples.h"

bytes text_of(const char *text)
{
    return (bytes){text, strlen(text)};
}

bytes contents_of(FILE *stream)
{
    static char *kept[8];
    static size_t calls;
    char **const data = &kept[calls++ % COUNT_OF(kept)];
    assert_int_equal(fseek(stream, 0, SEEK_END), 0);
    const size_t size = (size_t)ftell(stream);
    free(*data);
    *data = calloc(size + 1, 1);
    rewind(stream);
    assert_int_equal(fread(*data, 1, size, stream), size);
    fclose(stream);
    return (bytes){*data, size};
}

FILE *stream_of(bytes file)
{
    FILE *const stream = tmpfile();
    assert_non_null(stream);
    assert_int_equal(fwrite(file.data, 1, file.size, stream), file.size);
    rewind(stream);
    return stream;
}

bytes widen(bytes ascii, bool big_endian)
{
    FILE *const stream = tmpfile();
    put_bits(stream, 0xFEFF, 2, big_endian);
    for (size_t i = 0; i < ascii.size; i++) {
        put_bits(stream, (unsigned char)ascii.data[i], 2, big_endian);
    }
    return contents_of(stream);
}

bool read_source(minbox_source source, const minbox_read_options *options, read_result *result)
{
    result->report = minbox_empty_read_report();
    result->status = minbox_read_file(&source, options, &result->whole, &result->report);
    return result->status == MINBOX_OK;
}

void free_result(read_result *result)
{
    minbox_file_free(result->whole);
}

bool read_bytes(const char *name, bytes file, const minbox_read_options *options,
                read_result *result)
{
    return read_source(minbox_source_memory(file.data, file.size, name), options, result);
}

bool read_piped(bytes file, read_result *result)
{
    int ends[2];
#if defined(_WIN32) /* where a pipe can hold the whole file */
    assert_int_equal(_pipe(ends, (unsigned)file.size + 1, _O_BINARY), 0);
    assert_int_equal(_write(ends[1], file.data, (unsigned)file.size), file.size);
#else
    assert_int_equal(pipe(ends), 0);
    const pid_t writer = fork();
    if (writer == 0) {
        close(ends[0]);
        _exit(write(ends[1], file.data, file.size) < 0);
    }
#endif
    close(ends[1]);
    FILE *const stream = fdopen(ends[0], "rb");
    const bool succeeded = read_source(minbox_source_stream(stream, NULL), NULL, result);
    fclose(stream);
#if !defined(_WIN32)
    assert_int_equal(waitpid(writer, NULL, 0), writer);
#endif
    return succeeded;
}

double coordinate_of(const read_result *file, size_t index)
{
    return file->whole->points.scalar == MINBOX_F32
               ? ((const float *)file->whole->points.data)[index]
               : ((const double *)file->whole->points.data)[index];
}

void assert_points(const char *name, bytes file, const minbox_read_options *options,
                   const char *expected)
{
    read_result result;
    if (!read_bytes(name, file, options, &result)) {
        fail_msg("%s, reading:\n%.400s", result.report.error, file.data);
    }
    FILE *const listing = tmpfile();
    const size_t dimension = result.whole->points.dimension;
    for (size_t i = 0; i < result.whole->points.count; i++) {
        for (size_t k = 0; k < dimension; k++) {
            const char *const separator = k > 0 ? " " : i > 0 ? "; " : "";
            fprintf(listing, "%s%.15g", separator, coordinate_of(&result, i * dimension + k));
        }
        if (result.whole->labels) {
            fprintf(listing, "=%s", result.whole->label_names[result.whole->labels[i]]);
        }
    }
    free_result(&result);
    const char *const actual = contents_of(listing).data;
    if (strcmp(actual, expected) != 0) {
        fail_msg("got %s, not %s, from:\n%.400s", actual, expected, file.data);
    }
}

void assert_refused(const char *name, bytes file, const minbox_read_options *options,
                    const char *expected)
{
    read_result result;
    if (read_bytes(name, file, options, &result) || !strstr(result.report.error, expected)) {
        fail_msg("got \"%s\", not \"%s\", from:\n%.400s", result.report.error, expected, file.data);
    }
}
