/* Every parser of ours. The first byte holds the format in its low four bits and the options in the
 * next three, and its top bit sends the file through a pipe. The rest is the file.
 *
 * A file must give usable points or a message, and rewriting it unmoved must change no byte. Only
 * units may be respelled or made alike, and the copy must then hold the same points. */
#define _POSIX_C_SOURCE 200809L

#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <unistd.h>

#include <minbox_io.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void require(bool holds)
{
    if (!holds) {
        abort();
    }
}

static minbox_read_options options_for(uint8_t choice)
{
    static const char *const formats[16] = {NULL,  "txt", "obj", "stl", "ply", "off", "pcd", "las",
                                            "npy", "pts", "pwn", "csv", NULL,  "txt", "ply"};
    static const minbox_read_options variants[8] = {
        {.dimension = 0},   {.dimension = 2},
        {.dimension = 5},   {.columns = "3,1,2"},
        {.label = "label"}, {.columns = "z,x", .label = "2"},
        {.decimal = ','},   {.delimiter = ';', .decimal = '.'}};
    minbox_read_options options = variants[choice >> 4 & 7];
    options.size = sizeof options;
    options.format = formats[choice & 15];
    return options;
}

/* A file with one of these, also in UTF-16, could go to Assimp, which is not ours to fuzz. */
static bool may_be_scene(const uint8_t *file, size_t size)
{
    return memchr(file, '{', size) || memchr(file, 'K', size) || memchr(file, 'k', size) ||
           memchr(file, 'g', size < 8 ? size : 8);
}

static FILE *open_stream(const uint8_t *file, size_t size, bool is_piped)
{
    FILE *stream;
    if (is_piped && size <= PIPE_BUF) {
        int ends[2];
        require(pipe(ends) == 0 && write(ends[1], file, size) == (ssize_t)size);
        close(ends[1]);
        stream = fdopen(ends[0], "rb");
    } else {
        stream = fmemopen((void *)file, size, "rb");
    }
    require(stream != NULL);
    return stream;
}

static double coordinate(const minbox_points *points, size_t index)
{
    return points->scalar == MINBOX_F32 ? ((const float *)points->data)[index]
                                        : ((const double *)points->data)[index];
}

static void check_points(const minbox_file *file, const minbox_read_report *report)
{
    const size_t count = file->points.count;
    require(count > 0 && count == report->records - report->missing);
    for (size_t i = 0; i < count * file->points.dimension; i++) {
        require(fabs(coordinate(&file->points, i)) <= MINBOX_MAX_COORDINATE);
    }
    for (size_t i = 0; i < count; i++) {
        require((file->records ? file->records[i] : i) < report->records);
        require(!file->labels || file->labels[i] < file->label_count);
    }
}

static void check_same_points(const minbox_points *expected, const char *copy, size_t size,
                              const minbox_read_options *options)
{
    const minbox_source source = minbox_source_memory(copy, size, NULL);
    minbox_file *file;
    require(minbox_read_file(&source, options, &file, NULL) == MINBOX_OK);
    require(file->points.count == expected->count && file->points.dimension == expected->dimension);
    for (size_t i = 0; i < expected->count * expected->dimension; i++) {
        require(coordinate(&file->points, i) == coordinate(expected, i));
    }
    minbox_file_free(file);
}

static void check_rewriting(const uint8_t *file, size_t size, minbox_read_options options,
                            double distance, const minbox_points *points, bool has_unit)
{
    const minbox_motion motion = {{0, 0, 0}, {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}, {distance, 0, 0}};
    const minbox_source source = minbox_source_memory(file, size, NULL);
    char *copy;
    size_t copy_size;
    FILE *const output = open_memstream(&copy, &copy_size);
    const bool succeeded = minbox_rewrite_file(&source, &options, &motion, MINBOX_FORMAT_UNKNOWN,
                                               output, NULL) == MINBOX_OK;
    fclose(output);
    if (succeeded && distance == 0 && (copy_size != size || memcmp(copy, file, size) != 0)) {
        require(has_unit);
        check_same_points(points, copy, copy_size, &options);
    }
    free(copy);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size < 2) {
        return 0;
    }
    minbox_read_options options = options_for(data[0]);
    if (!options.format && may_be_scene(data + 1, size - 1)) {
        return 0;
    }
    minbox_file *file;
    minbox_read_report report = minbox_empty_read_report();
    const minbox_source source =
        minbox_source_stream(open_stream(data + 1, size - 1, data[0] & 0x80), NULL);
    const bool succeeded = minbox_read_file(&source, &options, &file, &report) == MINBOX_OK;
    fclose(source.stream);
    require(succeeded == (report.error[0] == '\0'));
    if (succeeded) {
        check_points(file, &report);
        check_rewriting(data + 1, size - 1, options, size % 2 ? 0 : 0.25, &file->points,
                        report.declared_unit != 0);
        minbox_file_free(file);
    }
    return 0;
}
