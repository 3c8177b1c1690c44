/* Rewriting changes the points and the normals, and no other byte. */
#include "files.h"
#include "samples.h"

/* A quarter turn about z, and half a step along x. */
static const minbox_motion motion = {{0, 0, 0}, {{0, -1, 0}, {1, 0, 0}, {0, 0, 1}}, {0.5, 0, 0}};

static bool rewrite_to(FILE *output, const char *name, bytes file, const char *columns,
                       minbox_read_report *report)
{
    const minbox_source source = minbox_source_memory(file.data, file.size, name);
    *report = minbox_empty_read_report();
    return minbox_rewrite_file(&source, OPTIONS(.columns = columns), &motion, MINBOX_FORMAT_UNKNOWN,
                               output, report) == MINBOX_OK;
}

static void assert_rewritten(const char *name, bytes file, const char *columns, bytes expected)
{
    FILE *const output = tmpfile();
    minbox_read_report report;
    if (!rewrite_to(output, name, file, columns, &report)) {
        fail_msg("%s", report.error);
    }
    const bytes actual = contents_of(output);
    if (actual.size != expected.size || memcmp(actual.data, expected.data, actual.size) != 0) {
        fail_msg("got:\n%.400s\nnot:\n%.400s", actual.data, expected.data);
    }
}

#define PLY_HEADER                                                                                 \
    "ply\nformat ascii 1.0\nelement vertex 1\nproperty list uchar int near\nproperty float "       \
    "ny\nproperty float y\nproperty uchar red\nproperty float x\nproperty float z\nproperty "      \
    "float nx\nelement face 1\nproperty float nx\nproperty float ny\nend_header\n"

static void text_keeps_its_dialect(void **state)
{
    (void)state;
    static const char *const cases[][3] = {
        {"a.csv", "\xEF\xBB\xBFTitle\r\nY;name;X;Z\r\n 2,0 ;\"a;b\";1;3\r\n\r\nnan;c;1;3\r\n# end",
         "\xEF\xBB\xBFTitle\r\nY;name;X;Z\r\n 1 ;\"a;b\";-1,5;3\r\n\r\nnan;c;1;3\r\n# end"},
        {"a.csv", "1,2,\"3,5\"\n\"1,5\",\"2\",3\n", "\"-1,5\",1,\"3,5\"\n\"-1,5\",\"1,5\",3\n"},
        {"a.csv", "ny,x,y,z,nx,nz\n0,1,2,3,1,0\n", "ny,x,y,z,nx,nz\n1,-1.5,1,3,0,0\n"},
        {"a.pwn", "1 2 3 2 0 0 # c\n", "-1.5 1 3 0 2 0 # c\n"},
        {"a.xyz", "1 2 3 -1 0 0\n", "-1.5 1 3 0 -1 0\n"},
        {"a.xyz", "1 2 3 1 0 0\n", "-1.5 1 3 1 0 0\n"},
        {"a.pts", "1\n1 2 3 -5 10 20 30\n", "1\n-1.5 1 3 -5 10 20 30\n"},
        {"a.off", "NOFF\n1 1 0\n1 2 3  1 0 0 # c\n3 0 0 0\n",
         "NOFF\n1 1 0\n-1.5 1 3  0 1 0 # c\n3 0 0 0\n"},
        {"a.off", "OFF 2 0 0\n1 2 3 4 5 6\n", "OFF 2 0 0\n-1.5 1 3 -4.5 4 6\n"},
        {"a.ply", PLY_HEADER "2 7 7 0 2 255 1 3 1\n1 0\n",
         PLY_HEADER "2 7 7 1 1 255 -1.5 3 0\n0 1\n"},
        {"a.txt", "1\t2\n", "-1.5\t1\n"},
        {"a.obj", "o a\nv  1 2 3 0.10 0 0\nvt 1 2\nvn 1 0 0\nf 1/1/1 1/1/1 1/1/1",
         "o a\nv  -1.5 1 3 0.10 0 0\nvt 1 2\nvn 0 1 0\nf 1/1/1 1/1/1 1/1/1"},
        {"a.stl",
         "solid a\n facet normal 1 0 0\nouter loop\nvertex 1 2 3\nvertex 0 0 0\nvertex 0 1 0\n"
         "endloop\nendfacet\nendsolid a\n",
         "solid a\n facet normal 0 1 0\nouter loop\nvertex -1.5 1 3\nvertex 0.5 0 0\n"
         "vertex -0.5 0 0\nendloop\nendfacet\nendsolid a\n"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_rewritten(cases[i][0], text_of(cases[i][1]), NULL, text_of(cases[i][2]));
    }
    assert_rewritten("a.pwn", TEXT("2 1 3 0 1 0\n"), "2,1,3", TEXT("1 -1.5 3 1 0 0\n"));
}

static void utf16_stays_utf16(void **state)
{
    (void)state;
    assert_rewritten("a.txt", widen(TEXT("x\ty\r\n1\t2\r\n"), false), NULL,
                     widen(TEXT("x\ty\r\n-1.5\t1\r\n"), false));
    assert_rewritten("a.txt",
                     TEXT("\xFE\xFF\0"
                          "1\0 \0"
                          "0\0 \0\xE9\x20\xAC\xD8\x3D\xDE\x97"),
                     NULL,
                     TEXT("\xFE\xFF\0"
                          "0\0.\0"
                          "5\0 \0"
                          "1\0 \0\xE9\x20\xAC\xD8\x3D\xDE\x97"));
}

/* These writers spell a number as the rewriter does, so the whole file can be compared. */
static void large_files_equal_those_of_the_moved_points(void **state)
{
    (void)state;
    void (*const writers[])(FILE *, const cloud *) = {write_little_ply, write_big_ply,
                                                      write_binary_stl, write_csv};
    for (size_t w = 0; w < COUNT_OF(writers); w++) {
        rng random = {w};
        cloud points = cloud_zeros(90000, 3);
        FILE *const before = tmpfile();
        FILE *const after = tmpfile();
        for (size_t i = 0; i < 3 * points.count; i++) {
            points.data[i] = (double)rng_below(&random, 5000) * SAMPLE_GRID;
        }
        writers[w](before, &points);
        for (size_t i = 0; i < points.count; i++) {
            double *const xyz = points.data + 3 * i;
            const double x = xyz[0];
            xyz[0] = 0.5 - xyz[1];
            xyz[1] = x;
        }
        writers[w](after, &points);
        assert_rewritten("-", contents_of(before), NULL, contents_of(after));
        cloud_free(&points);
    }
}

static void failures_are_reported(void **state)
{
    (void)state;
    minbox_read_report report;
    FILE *const read_only = fopen(CASES_DIR "/EXPECTED.tsv", "rb");
    assert_false(rewrite_to(read_only, "a.pcd", TEXT("FIELDS x y\nPOINTS 1\nDATA ascii\n1 2\n"),
                            NULL, &report));
    assert_non_null(strstr(report.error, "in their own format"));
    assert_false(rewrite_to(read_only, "a.txt", TEXT("1 2 3 4\n"), "1,2,3,4", &report));
    assert_non_null(strstr(report.error, "two or three"));
    assert_false(rewrite_to(read_only, "a.txt", TEXT("1 2 3\n"), NULL, &report));
    assert_true(ferror(read_only) && report.error[0]);
    fclose(read_only);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(text_keeps_its_dialect), cmocka_unit_test(utf16_stays_utf16),
        cmocka_unit_test(large_files_equal_those_of_the_moved_points),
        cmocka_unit_test(failures_are_reported)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
