/* Reading speed for each format, on generated files in the page cache. */
#include <stdlib.h>

#include "io/read/samples.h"
#include "support/bench.h"
#include <minbox_io.h>

enum { POINTS = 900000 };

static void give_up(const char *cause)
{
    fprintf(stderr, "bench_read: %s\n", cause);
    exit(EXIT_FAILURE);
}

static void read_whole(void *stream)
{
    const minbox_source source = minbox_source_stream(stream, NULL);
    minbox_read_report report = minbox_empty_read_report();
    minbox_file *file;
    rewind(stream);
    if (minbox_read_file(&source, NULL, &file, &report) < 0) {
        give_up(report.error);
    }
    minbox_file_free(file);
}

static minbox_status drop_chunk(void *context, const minbox_chunk *chunk)
{
    (void)context;
    (void)chunk;
    return MINBOX_OK;
}

static void read_chunks(void *stream)
{
    const minbox_source source = minbox_source_stream(stream, NULL);
    minbox_read_report report = minbox_empty_read_report();
    rewind(stream);
    if (minbox_read_chunks(&source, NULL, drop_chunk, NULL, &report) < 0) {
        give_up(report.error);
    }
}

/* The yardstick for text: the C library on a file of bare numbers. */
static void scan_with_library(void *stream)
{
    char line[256];
    rewind(stream);
    while (fgets(line, sizeof line, stream)) {
        char *rest = line;
        for (int k = 0; k < 3; k++) {
            strtod(rest, &rest);
        }
    }
}

static FILE *write_sample(const sample_format *format, const cloud *points)
{
    FILE *const stream = tmpfile();
    if (!stream) {
        give_up("cannot create a temporary file");
    }
    format->write(stream, points);
    if (fflush(stream) != 0) {
        give_up("cannot write a temporary file");
    }
    return stream;
}

int main(void)
{
    const size_t count = POINTS;
    rng random = {1};
    cloud points = cloud_gaussian(&random, count, 3);
    cloud_scale(&points, 30);
    const double millions = (double)count / 1e6;

    FILE *stream = write_sample(sample_format_at(0), &points);
    const double yardstick = bench_time(scan_with_library, stream);
    fclose(stream);

    printf("%zu points. fgets and strtod take %.1f ms on the XYZ file.\n\n", count,
           1e3 * yardstick);
    bench_table("Reading speed", "Format | MB | Whole file, ms | In chunks, ms | MB/s in chunks | "
                                 "Million points/s in chunks | Times fgets and strtod");
    for (size_t i = 0; sample_format_at(i); i++) {
        stream = write_sample(sample_format_at(i), &points);
        const double megabytes = (double)ftell(stream) / 1e6;
        const double whole = bench_time(read_whole, stream);
        const double chunked = bench_time(read_chunks, stream);
        bench_row("%s | %.1f | %.1f | %.1f | %.0f | %.1f | %.1f", sample_format_at(i)->title,
                  megabytes, 1e3 * whole, 1e3 * chunked, megabytes / chunked, millions / chunked,
                  yardstick / chunked);
        fclose(stream);
    }
    cloud_free(&points);
    return 0;
}
