/* LAZ gives what its LAS gives. LASzip writes both files, from the same random points. */
#include <laszip/laszip_api.h>

#include "io/read/files.h"

enum { CHUNK_POINTS = 1000, EXTRA_BYTES = 2, LEGACY_COUNT = 107, LONG_COUNT = 247 };

static const char *const paths[2] = {"laz_files.las", "laz_files.laz"};

/* LASzip's writer leaks a few bytes for each file. It is the only C++ in this process. */
/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): LeakSanitizer's name */
const char *__lsan_default_suppressions(void);
const char *__lsan_default_suppressions(void)
{
    return "leak:operator new";
}
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */

static void set_header(laszip_POINTER writer, uint8_t format, size_t count)
{
    static const uint16_t sizes[] = {20, 28, 26, 34, 57, 63, 30, 36, 38, 59, 67};
    laszip_header_struct *header;
    assert_int_equal(laszip_get_header_pointer(writer, &header), 0);
    header->version_minor = 4;
    header->header_size = 375;
    header->offset_to_point_data = 375;
    header->point_data_format = format;
    header->point_data_record_length = sizes[format] + EXTRA_BYTES;
    header->number_of_point_records = format < 6 ? (laszip_U32)count : 0;
    header->extended_number_of_point_records = count;
    header->x_offset = 500000;
    laszip_geokey_struct feet = {3076, 0, 1, 9002};
    assert_int_equal(laszip_set_geokeys(writer, 1, &feet), 0);
    assert_int_equal(laszip_add_attribute(writer, 2, "tree", "", 1, 0), 0); /* 2 is uint16_t */
    assert_int_equal(laszip_request_native_extension(writer, 1), 0);
    assert_int_equal(laszip_set_chunk_size(writer, CHUNK_POINTS), 0);
}

/* Every seventh point is withheld. */
static void fill_point(laszip_point_struct *point, uint8_t format, size_t index, rng *random)
{
    point->X = (laszip_I32)rng_below(random, 2000000) - 1000000;
    point->Y = (laszip_I32)index;
    point->Z = (laszip_I32)rng_below(random, 5000);
    point->intensity = (laszip_U16)(300 * rng_below(random, 4));
    point->user_data = (laszip_U8)rng_below(random, 3);
    point->point_source_ID = (laszip_U16)(1000 * rng_below(random, 3));
    point->withheld_flag = index % 7 == 6;
    point->extra_bytes[0] = 5;
    point->extra_bytes[1] = (laszip_U8)rng_below(random, 3);
    if (format < 6) {
        point->return_number = 1 + rng_below(random, 5);
        point->classification = rng_below(random, 32);
    } else {
        point->extended_point_type = 1;
        point->extended_return_number = 1 + rng_below(random, 15);
        point->extended_classification = (laszip_U8)(40 + rng_below(random, 200));
        point->extended_classification_flags = point->withheld_flag << 2;
        point->extended_scanner_channel = rng_below(random, 4);
    }
}

static void write_both(uint8_t format, size_t count)
{
    for (int compresses = 0; compresses < 2; compresses++) {
        laszip_POINTER writer;
        laszip_point_struct *point;
        rng random = {format};
        assert_int_equal(laszip_create(&writer), 0);
        set_header(writer, format, count);
        assert_int_equal(laszip_open_writer(writer, paths[compresses], compresses), 0);
        assert_int_equal(laszip_get_point_pointer(writer, &point), 0);
        for (size_t i = 0; i < count; i++) {
            fill_point(point, format, i, &random);
            assert_int_equal(laszip_write_point(writer), 0);
        }
        assert_int_equal(laszip_close_writer(writer), 0);
        laszip_destroy(writer);
    }
}

static void assert_same_results(size_t count, const char *label)
{
    read_result las;
    read_result laz;
    assert_true(read_source(minbox_source_path(paths[0]), OPTIONS(.label = label), &las));
    if (!read_source(minbox_source_path(paths[1]), OPTIONS(.label = label), &laz)) {
        fail_msg("%s", laz.report.error);
    }
    const size_t kept = count - count / 7;
    assert_int_equal(laz.whole->points.count, kept);
    assert_memory_equal(laz.whole->points.data, las.whole->points.data, 3 * kept * sizeof(double));
    assert_string_equal(laz.report.unit, "ft");
    assert_string_equal(laz.report.notices, las.report.notices);
    assert_int_equal(laz.whole->label_count, las.whole->label_count);
    assert_true(!label || laz.whole->label_count > 2);
    for (size_t i = 0; label && i < kept; i++) {
        assert_string_equal(laz.whole->label_names[laz.whole->labels[i]],
                            las.whole->label_names[las.whole->labels[i]]);
    }
    free_result(&las);
    free_result(&laz);
}

static void every_point_format_gives_what_its_las_does(void **state)
{
    (void)state;
    static const char *const labels[] = {NULL,        "classification", "point_source_id",
                                         "user_data", "return_number",  "intensity",
                                         "tree"};
    for (uint8_t format = 0; format <= 10; format++) {
        write_both(format, 2500);
        for (size_t i = 0; i < COUNT_OF(labels); i++) {
            assert_same_results(2500, labels[i]);
        }
    }
}

static void any_count_of_points_is_read(void **state)
{
    (void)state;
    static const size_t counts[] = {1, 2, CHUNK_POINTS, CHUNK_POINTS + 1, 60000};
    for (size_t i = 0; i < 2 * COUNT_OF(counts); i++) {
        write_both(i % 2 ? 6 : 1, counts[i / 2]);
        assert_same_results(counts[i / 2], NULL);
    }
}

static minbox_status stop_reading(void *calls, const minbox_chunk *chunk)
{
    (void)chunk;
    ++*(int *)calls;
    return MINBOX_ERROR_ARGUMENT;
}

static void a_stream_can_be_stopped_and_a_pipe_read(void **state)
{
    (void)state;
    int calls = 0;
    write_both(6, 60000);
    const minbox_source source = minbox_source_path(paths[1]);
    assert_int_equal(minbox_read_chunks(&source, NULL, stop_reading, &calls, NULL),
                     MINBOX_ERROR_ARGUMENT);
    assert_int_equal(calls, 1);
    write_both(6, 700);
    read_result piped;
    assert_true(read_piped(contents_of(fopen(paths[1], "rb")), &piped));
    assert_int_equal(piped.whole->points.count, 600);
    free_result(&piped);
}

static void a_wrong_count_or_a_cut_file_is_refused(void **state)
{
    (void)state;
    static const uint32_t counts[] = {1000, 1400, 1600, 9000};
    for (uint8_t format = 0; format <= 6; format += 6) {
        write_both(format, 1500);
        FILE *const stream = fopen(paths[1], "rb");
        char file[40000];
        const size_t size = fread(file, 1, sizeof file, stream);
        assert_true(feof(stream));
        fclose(stream);
        assert_refused("a.laz", (bytes){file, size / 2}, NULL, "truncated");
        for (size_t i = 0; i < COUNT_OF(counts); i++) {
            for (size_t k = 0; k < 2; k++) {
                file[LONG_COUNT + k] = (char)(counts[i] >> 8 * k);
                file[LEGACY_COUNT + k] = (char)(format < 6 ? counts[i] >> 8 * k : 0);
            }
            assert_refused("a.laz", (bytes){file, size}, NULL, counts[i] < 1500 ? "count" : "");
        }
    }
}

static int remove_files(void **state)
{
    (void)state;
    return remove(paths[0]) | remove(paths[1]);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(every_point_format_gives_what_its_las_does),
                                       cmocka_unit_test(any_count_of_points_is_read),
                                       cmocka_unit_test(a_stream_can_be_stopped_and_a_pipe_read),
                                       cmocka_unit_test(a_wrong_count_or_a_cut_file_is_refused)};
    return cmocka_run_group_tests(tests, NULL, remove_files);
}
