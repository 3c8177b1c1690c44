/* What must hold in every format, on generated files. */
#include "files.h"
#include "samples.h"

static cloud grid_cloud(size_t count)
{
    rng random = {count};
    const cloud points = cloud_uniform(&random, count, 3);
    for (size_t i = 0; i < 3 * count; i++) {
        points.data[i] = round(points.data[i] * 5000) * SAMPLE_GRID;
    }
    return points;
}

static bytes sample_of(const sample_format *format, const cloud *points)
{
    FILE *const stream = tmpfile();
    format->write(stream, points);
    return contents_of(stream);
}

static void assert_holds(read_result *file, const cloud *points, const char *title)
{
    if (file->report.error[0]) {
        fail_msg("%s: %s", title, file->report.error);
    }
    assert_int_equal(file->whole->points.count, points->count);
    assert_int_equal(file->whole->points.dimension, 3);
    assert_null(file->whole->records);
    for (size_t i = 0; i < 3 * points->count; i++) {
        if (coordinate_of(file, i) != points->data[i]) {
            fail_msg("%s: coordinate %zu differs", title, i);
        }
    }
    free_result(file);
}

/* The larger cloud spans several chunks and buffers. */
static void points_come_back_named_sniffed_and_piped(void **state)
{
    (void)state;
    for (size_t count = 6; count < 50000; count *= 7000) {
        cloud points = grid_cloud(count);
        for (size_t i = 0; sample_format_at(i); i++) {
            const sample_format *const format = sample_format_at(i);
            const bytes sample = sample_of(format, &points);
            read_result file;
            read_bytes("a.bin", sample, OPTIONS(.format = format->extension), &file);
            assert_holds(&file, &points, format->title);
            read_bytes("no extension", sample, NULL, &file);
            assert_holds(&file, &points, format->title);
            read_piped(sample, &file);
            assert_holds(&file, &points, format->title);
        }
        cloud_free(&points);
    }
}

static bytes with_line_ending(bytes file, const char *ending)
{
    FILE *const stream = tmpfile();
    for (size_t i = 0; i < file.size; i++) {
        if (file.data[i] == '\n') {
            fputs(ending, stream);
        } else if (file.data[i] != '\r') {
            putc(file.data[i], stream);
        }
    }
    return contents_of(stream);
}

static void text_takes_any_line_ending_and_encoding(void **state)
{
    (void)state;
    static const char *const endings[] = {"\r\n", "\r", " \n\n"};
    cloud points = grid_cloud(4500);
    for (size_t i = 0; sample_format_at(i); i++) {
        const sample_format *const format = sample_format_at(i);
        for (size_t e = 0; format->is_text && e < COUNT_OF(endings); e++) {
            const bytes sample = with_line_ending(sample_of(format, &points), endings[e]);
            read_result file;
            read_bytes("-", sample, NULL, &file);
            assert_holds(&file, &points, format->title);
            read_bytes("-", widen(sample, e % 2), NULL, &file);
            assert_holds(&file, &points, format->title);
        }
    }
    cloud_free(&points);
}

/* A cut inside the last line of text can leave a valid file. */
static void every_cut_is_noticed(void **state)
{
    (void)state;
    cloud points = grid_cloud(6);
    for (size_t i = 0; sample_format_at(i); i++) {
        const sample_format *const format = sample_format_at(i);
        const bytes sample = sample_of(format, &points);
        size_t end = sample.size - format->is_text;
        while (format->is_text && sample.data[end - 1] != '\n') {
            end--;
        }
        for (size_t size = 0; format->states_its_size && size < end + format->is_text; size++) {
            const bytes cut = {sample.data, size};
            read_result file;
            if (read_bytes("a", cut, OPTIONS(.format = format->extension), &file) ||
                (size % 16 == 0 && read_piped(cut, &file))) {
                fail_msg("%s: %zu of %zu bytes passed", format->title, size, sample.size);
            }
        }
    }
    cloud_free(&points);
}

static void missing_records_keep_their_indices(void **state)
{
    (void)state;
    static const size_t missing[] = {17000, 17001, 17999};
    cloud points = grid_cloud(18000);
    for (size_t i = 0; i < COUNT_OF(missing); i++) {
        points.data[3 * missing[i] + i] = NAN;
    }
    for (size_t i = 0; sample_format_at(i); i++) {
        if (strcmp(sample_format_at(i)->extension, "las") == 0) {
            continue; /* its integers have no NaN */
        }
        read_result file;
        assert_true(read_bytes("-", sample_of(sample_format_at(i), &points), NULL, &file));
        assert_int_equal(file.report.records, points.count);
        assert_int_equal(file.report.missing, COUNT_OF(missing));
        assert_int_equal(file.whole->points.count, points.count - COUNT_OF(missing));
        for (size_t p = 0; p < file.whole->points.count; p++) {
            const uint64_t record = file.whole->records[p];
            assert_int_equal(record, p < missing[0] ? p : p + 2);
            assert_true(coordinate_of(&file, 3 * p + 2) == points.data[3 * record + 2]);
        }
        free_result(&file);
    }
    cloud_free(&points);
}

typedef struct progress {
    const cloud *points;
    uint64_t records;
    uint64_t limit;
} progress;

static minbox_status check_chunk(void *context, const minbox_chunk *chunk)
{
    progress *const seen = context;
    const size_t size = chunk->points.count * chunk->points.point_stride;
    assert_int_equal(chunk->first_record, seen->records);
    assert_in_range(size, 1, 1 << 20);
    assert_memory_equal(chunk->points.data, seen->points->data + 3 * seen->records, size);
    seen->records += chunk->points.count;
    return seen->records > seen->limit ? MINBOX_CANCELLED : MINBOX_OK;
}

/* An array stored by columns, large enough to be read in more than one tile. */
static void chunks_are_small_and_in_order(void **state)
{
    (void)state;
    cloud points = grid_cloud(200000);
    const minbox_source source = minbox_source_stream(tmpfile(), NULL);
    minbox_read_report report = minbox_empty_read_report();
    progress seen = {&points, 0, points.count};
    write_fortran_npy(source.stream, &points);
    rewind(source.stream);
    assert_int_equal(minbox_read_chunks(&source, NULL, check_chunk, &seen, &report), MINBOX_OK);
    assert_int_equal(seen.records, points.count);
    assert_int_equal(report.format, MINBOX_FORMAT_NPY);

    seen = (progress){&points, 0, 0};
    rewind(source.stream);
    assert_int_equal(minbox_read_chunks(&source, NULL, check_chunk, &seen, &report),
                     MINBOX_CANCELLED);
    assert_string_equal(report.error, "cancelled");
    assert_true(seen.records < points.count);
    fclose(source.stream);
    cloud_free(&points);
}

/* Slides a CRLF and a continued line over the end of the first buffer. */
static void lines_may_straddle_buffers(void **state)
{
    (void)state;
    for (int padding = MB_READ_BLOCK - 40; padding < MB_READ_BLOCK; padding++) {
        FILE *const stream = tmpfile();
        fprintf(stream, "#%*s\r\nv 1 2 \\\r\n3\r\nv 4 5 6\r\nv 7 8 x\r\n", padding, "");
        const bytes file = contents_of(stream);
        assert_refused("a.obj", file, NULL, "line 5: 'x'");
        assert_points("a.obj", (bytes){file.data, file.size - 9}, NULL, "1 2 3; 4 5 6");
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(points_come_back_named_sniffed_and_piped),
                                       cmocka_unit_test(text_takes_any_line_ending_and_encoding),
                                       cmocka_unit_test(every_cut_is_noticed),
                                       cmocka_unit_test(missing_records_keep_their_indices),
                                       cmocka_unit_test(chunks_are_small_and_in_order),
                                       cmocka_unit_test(lines_may_straddle_buffers)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
