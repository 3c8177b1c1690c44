/* What LAS says beside the coordinates: flags, labels, counts and the coordinate system. */
#include "files.h"
#include "samples.h"

#define BOTH "0 0 0; 1 2 3"
#define WKT(text)                                                                                  \
    {                                                                                              \
        "LASF_Projection", 2112, TEXT(text)                                                        \
    }
#define DEGREE "UNIT[\"degree\",0.0174532925199433]"
#define BASE "GEOGCS[\"g\",DATUM[\"d\",SPHEROID[\"s\",6378137,298.25]]," DEGREE "]"
#define METRE "[\"metre\",1]"
#define FOOT "[\"foot\",0.3048]"

typedef struct record {
    const char *user; /* NULL for no record */
    uint16_t id;
    bytes data;
} record;

/* Version 1.4 with the points 0 0 0, 1 2 3 and perhaps 9 9 9, each with four extra bytes. */
typedef struct las {
    uint8_t format; /* 0 or 6 */
    record before;
    record after;
    bool has_third;
    bool is_third_uncounted;
    uint8_t third_flags;
    uint32_t third_extra;
    size_t padding;
} las;

static void put_record(FILE *file, record written, size_t length_bytes)
{
    if (written.user) {
        put_zeros(file, 2);
        fputs(written.user, file);
        put_zeros(file, 16 - strlen(written.user));
        put_bits(file, written.id, 2, false);
        put_bits(file, written.data.size, length_bytes, false);
        put_zeros(file, 32);
        fwrite(written.data.data, 1, written.data.size, file);
    }
}

static bytes file_of(las wanted)
{
    static const uint8_t points[3][3] = {{0, 0, 0}, {1, 2, 3}, {9, 9, 9}};
    const size_t count = wanted.has_third ? 3 : 2;
    const size_t size = wanted.format == 6 ? 34 : 24;
    const size_t start = 375 + (wanted.before.user ? 54 + wanted.before.data.size : 0);
    FILE *const file = tmpfile();
    fputs("LASF", file);
    put_zeros(file, 20);
    put_bits(file, 0x0104, 2, true);
    put_zeros(file, 68);
    put_bits(file, 375, 2, false);
    put_bits(file, start, 4, false);
    put_bits(file, wanted.before.user != NULL, 4, false);
    putc(wanted.format, file);
    put_bits(file, size, 2, false);
    put_zeros(file, 24);
    put_reals(file, (const double[]){1, 1, 1}, 3, sizeof(double));
    put_zeros(file, 80);
    put_bits(file, wanted.after.user ? start + count * size + wanted.padding : 0, 8, false);
    put_bits(file, wanted.after.user != NULL, 4, false);
    put_bits(file, count - wanted.is_third_uncounted, 8, false);
    put_zeros(file, 120);
    put_record(file, wanted.before, 2);
    for (size_t i = 0; i < count; i++) {
        for (size_t k = 0; k < 3; k++) {
            put_bits(file, points[i][k], 4, false);
        }
        put_bits(file, i == 2 ? wanted.third_flags : 0, 4, true);
        put_zeros(file, size - 20);
        put_bits(file, i == 2 ? wanted.third_extra : 0, 4, false);
    }
    put_zeros(file, wanted.padding);
    put_record(file, wanted.after, 8);
    return contents_of(file);
}

/* From pairs of a key and its value, up to a key of 0. */
static record geo_keys(const uint16_t *pairs)
{
    FILE *const file = tmpfile();
    put_zeros(file, 8);
    for (; pairs[0] != 0; pairs += 2) {
        put_bits(file, pairs[0] | UINT64_C(1) << 32 | (uint64_t)pairs[1] << 48, 8, false);
    }
    return (record){"LASF_Projection", 34735, contents_of(file)};
}

#define KEYS(...) geo_keys((const uint16_t[]){__VA_ARGS__, 0})

/* Before and after the points, and from a pipe too. */
static void assert_system(record system, const char *unit, double height)
{
    for (int way = 0; way < 4; way++) {
        const bytes file = file_of(way % 2 ? (las){.after = system} : (las){.before = system});
        read_result result;
        assert_true(way < 2 ? read_bytes("a", file, NULL, &result) : read_piped(file, &result));
        assert_string_equal(result.report.unit ? result.report.unit : "", unit);
        assert_true(coordinate_of(&result, 4) == 2 && result.report.rounding >= 0.5);
        assert_close(coordinate_of(&result, 5), height, 1e-14, 0);
        free_result(&result);
    }
}

static void assert_needs_file_unit(record system, const char *cause)
{
    assert_refused("a", file_of((las){.before = system}), NULL, cause);
    assert_points("a", file_of((las){.before = system}), OPTIONS(.file_unit = "m"), BOTH);
}

static void geo_keys_give_the_unit(void **state)
{
    (void)state;
    assert_system(KEYS(1024, 1, 3072, 32632), "m", 3);
    assert_system(KEYS(3072, 2263), "us-ft", 3);
    assert_system(KEYS(3072, 6538), "m", 3);
    assert_system(KEYS(3072, 6539, 4096, 5103), "us-ft", 3);
    assert_system(KEYS(3072, 2992, 4096, 5703), "ft", 3 / 0.3048);
    assert_system(KEYS(3072, 26910, 3076, 9002, 4096, 5703, 4099, 9002), "ft", 3);
    assert_system(KEYS(3072, 26910, 4096, 6360), "m", 3 * 1200.0 / 3937);
    assert_system(KEYS(1024, 1, 3072, 32767), "", 3);
    assert_needs_file_unit(KEYS(1024, 2, 3076, 9001), "degrees");
    assert_needs_file_unit(KEYS(2048, 4326), "degrees");
    assert_needs_file_unit(KEYS(3072, 2136), "options.file_unit");
    assert_needs_file_unit(KEYS(3072, 15000), "options.file_unit");
    assert_needs_file_unit(KEYS(3076, 9001, 4099, 9014), "options.file_unit");
}

static void wkt_gives_the_unit(void **state)
{
    (void)state;
    assert_system((record)WKT("PROJCS[\"a [UNIT[\"," BASE ",UNIT" FOOT "]"), "ft", 3);
    assert_system((record)WKT("LOCAL_CS (\"site\",\n UNIT (\"millimetre\", 0.001))"), "mm", 3);
    assert_system((record)WKT("COMPD_CS[\"c\",PROJCS[\"p\"," BASE ",UNIT" METRE
                              "],VERT_CS[\"v\",UNIT" FOOT "]]"),
                  "m", 3 * 0.3048);
    assert_system((record)WKT("PROJCS[\"p\",UNIT" METRE ",VERTCS[\"v\",UNIT[\"Foot_US\",1]]]"), "m",
                  3 * 1200.0 / 3937);
    assert_system((record)WKT("BOUNDCRS[SOURCECRS[PROJCRS[\"p\",AXIS[\"e\",east,LENGTHUNIT" FOOT
                              "],AXIS[\"h\",up,LENGTHUNIT" METRE
                              "]]],TARGETCRS[GEOGCRS[\"g\"," DEGREE "]]]"),
                  "ft", 3 / 0.3048);
    assert_system((record)WKT(""), "", 3);
    assert_needs_file_unit((record)WKT("COMPD_CS[\"c\"," BASE ",VERT_CS[\"v\",UNIT" METRE "]]"),
                           "degrees");
    assert_needs_file_unit(
        (record)WKT("GEODCRS[\"g\",AXIS[\"l\",north,ANGLEUNIT[\"grad\",0.0157]]]"), "degrees");
    assert_needs_file_unit((record)WKT("PROJCS[\"p\",UNIT[\"rod\"]]"), "options.file_unit");
}

static void withheld_points_are_left_out(void **state)
{
    (void)state;
    assert_points("a", file_of((las){.has_third = true, .third_flags = 0x80}), NULL, BOTH);
    assert_points("a", file_of((las){.has_third = true, .third_flags = 0x7F}), NULL,
                  BOTH "; 9 9 9");
    assert_points("a", file_of((las){.format = 6, .has_third = true, .third_flags = 0x04}), NULL,
                  BOTH);
    assert_points("a", file_of((las){.format = 6, .has_third = true, .third_flags = 0xFB}), NULL,
                  BOTH "; 9 9 9");
}

static void no_data_is_no_label(void **state)
{
    (void)state;
    /* An int32 with -1, a uint32 with its largest, and floats with -9999.9 and NaN. */
    static const struct {
        uint64_t no_data;
        uint32_t stored;
        char type;
    } fields[] = {{UINT64_MAX, UINT32_MAX, 6},
                  {UINT32_MAX, UINT32_MAX, 5},
                  {0xC0C387F333333333, 0xC61C3F9A, 9},
                  {0x7FF8000000000000, 0xFFC00000, 9}};
    for (size_t i = 0; i < COUNT_OF(fields); i++) {
        char field[192] = {0, 0, fields[i].type, 1, 'i', 'd'};
        for (size_t k = 0; k < 8; k++) {
            field[40 + k] = (char)(fields[i].no_data >> 8 * k & 0xFF);
        }
        const bytes file = file_of((las){.before = {"LASF_Spec", 4, {field, sizeof field}},
                                         .has_third = true,
                                         .third_extra = fields[i].stored});
        assert_points("a", file, OPTIONS(.label = "id"), "0 0 0=0; 1 2 3=0");
        assert_points("a", file, NULL, BOTH "; 9 9 9");
    }
}

static void uncounted_points_are_refused(void **state)
{
    (void)state;
    const record other = {"other", 1, TEXT("longer than a point, and not zero")};
    assert_refused("a", file_of((las){.has_third = true, .is_third_uncounted = true}), NULL,
                   "count is 2");
    assert_refused("a",
                   file_of((las){.after = other, .has_third = true, .is_third_uncounted = true}),
                   NULL, "count is 2");
    assert_points("a", file_of((las){.after = other, .padding = 100}), NULL, BOTH);
    bytes cut = file_of((las){.after = WKT("LOCAL_CS[]")});
    cut.size -= 5;
    assert_refused("a", cut, NULL, "truncated");
}

static void assert_patch_refused(size_t offset, int byte, const char *expected)
{
    FILE *const stream = stream_of(file_of((las){.format = 0}));
    assert_int_equal(fseek(stream, (long)offset, SEEK_SET), 0);
    putc(byte, stream);
    assert_refused("a.las", contents_of(stream), NULL, expected);
}

static void damaged_headers_are_refused(void **state)
{
    (void)state;
    assert_patch_refused(104, 0x80, "LASzip");
    assert_patch_refused(25, 6, "1.0 to 1.5");
    assert_patch_refused(105, 12, "record length");
    assert_patch_refused(97, 0, "offset to the points");
    assert_patch_refused(254, 1, "the header claims");
}

static void a_unit_is_not_lost_in_writing(void **state)
{
    (void)state;
    const bytes file = file_of((las){.before = KEYS(3076, 9002)});
    const minbox_source source = minbox_source_memory(file.data, file.size, NULL);
    minbox_read_report report = minbox_empty_read_report();
    FILE *const stream = tmpfile();
    assert_int_equal(minbox_rewrite_file(&source, NULL, NULL, MINBOX_FORMAT_PLY, stream, &report),
                     MINBOX_ERROR_UNSUPPORTED);
    assert_non_null(strstr(report.error, "options.unit"));
    assert_int_equal(
        minbox_rewrite_file(&source, OPTIONS(.unit = "in"), NULL, MINBOX_FORMAT_PLY, stream, NULL),
        MINBOX_OK);
    assert_points("a", contents_of(stream), NULL, "0 0 0; 12 24 36");
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(geo_keys_give_the_unit),
                                       cmocka_unit_test(wkt_gives_the_unit),
                                       cmocka_unit_test(withheld_points_are_left_out),
                                       cmocka_unit_test(no_data_is_no_label),
                                       cmocka_unit_test(uncounted_points_are_refused),
                                       cmocka_unit_test(damaged_headers_are_refused),
                                       cmocka_unit_test(a_unit_is_not_lost_in_writing)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
