/* What is particular to each format. */
#include "files.h"
#include "samples.h"

#define TRIANGLE "1 2 3; 4 5 6; 7 8 9"
#define OBJ_VERTICES "v 1 2 3\nv 4 5 6\nv 7 8 9\n"
#define STL_LOOP "outer loop\nvertex 1 2 3\nvertex 4 5 6\nvertex 7 8 9\nendloop\nendfacet\n"
#define PLY_BYTES "property uchar x\nproperty uchar y\nproperty uchar z\n"
#define PLY_BINARY "ply\nformat binary_big_endian 1.0\n"
#define PCD_BYTES "FIELDS x y z\nSIZE 1 1 1\nTYPE U U U\n"

static double triangle_data[9] = {1, 2, 3, 4, 5, 6, 7, 8, 9};
static const cloud triangle = {triangle_data, 3, 3};

/* The triangle in some format, with one byte changed or added. */
static bytes patched(void (*write)(FILE *, const cloud *), long offset, int byte)
{
    FILE *const stream = tmpfile();
    write(stream, &triangle);
    assert_int_equal(fseek(stream, offset, SEEK_SET), 0);
    putc(byte, stream);
    return contents_of(stream);
}

static void obj(void **state)
{
    (void)state;
    assert_points("a.obj",
                  TEXT("mtllib C:\\\nf 1 2 3\nv 1 2 3 0.5 # c:\\\nv 4 5 6 1 0 0\nvt 0 0\nvn 0 0 1\n"
                       "v 7 \\\n 8 9\nf -1/1/1 -2/1/1 \\\n -3/1/1\nl 1 2"),
                  NULL, TRIANGLE);
    assert_points("a.obj", TEXT(OBJ_VERTICES), OPTIONS(.columns = "z,x"), "3 1; 6 4; 9 7");
    assert_refused("a.obj", TEXT(OBJ_VERTICES), OPTIONS(.label = "x"), "options.label needs");
    assert_refused("a.obj", TEXT(OBJ_VERTICES), OPTIONS(.decimal = ','), "only for text");
    assert_refused("a.obj", TEXT(OBJ_VERTICES "v 1 2\n"), NULL, "line 4: the line ends");
    assert_refused("a.obj", TEXT(OBJ_VERTICES "v1 2 3\n"), NULL, "line 4: 'v1' is not");
    assert_refused("a.obj", TEXT(OBJ_VERTICES "f 1 2"), NULL,
                   "line 4: the file ends inside a face");
    assert_refused("a.obj", TEXT(OBJ_VERTICES "f 1/1 2/2 3"), NULL, "truncated");
    assert_refused("a.obj", TEXT(OBJ_VERTICES "f 1 2 \\\n"), NULL, "truncated");
    assert_refused("a.obj", TEXT(OBJ_VERTICES "vn 0 1"), NULL, "line 4");
    assert_refused("a.obj", TEXT(OBJ_VERTICES "f 1 2 4\n"), NULL, "line 4: a face uses vertex 4");
    assert_refused("a.obj", TEXT(OBJ_VERTICES "f 1 2 -4\n"), NULL, "'-4' is not a vertex");
    assert_refused("a.obj", TEXT("# nothing\n"), NULL, "no points");
}

static void stl(void **state)
{
    (void)state;
    read_result file;
    assert_points("a.stl", TEXT("solid\nendsolid\nSOLID b\nFACET\n" STL_LOOP "end solid"), NULL,
                  TRIANGLE);
    assert_refused("a.stl", TEXT("solid\nfacet\nouter loop\nvertex 1 2 3\nendloop\n"), NULL,
                   "line 5: expected vertex, not 'endloop'");
    assert_refused("a.stl", TEXT("hello\n"), NULL, "line 1: expected solid");
    assert_points("a.stl", patched(write_binary_stl, 134, 1), NULL, TRIANGLE);
    assert_refused("a.stl", patched(write_binary_stl, 80, 0), NULL, "more data than its header");
    assert_refused("a.stl", patched(write_binary_stl, 83, 0xFF), NULL,
                   "byte 84: the header claims 4278190081 triangles, but only 50 bytes follow");
    assert_false(read_piped(patched(write_binary_stl, 83, 0xFF), &file));
    assert_non_null(strstr(file.report.error, "byte 134: the file ends inside its triangles"));
    assert_refused("a.stl", patched(write_binary_stl, 99, 0x7F), NULL, "byte 84: a coordinate");
}

static void off(void **state)
{
    (void)state;
    assert_points("a.off", TEXT("# c\nCNOFF 1 0 0\n1 2 3 0 0 1 .5 .5 .5 1\n"), NULL, "1 2 3");
    assert_points("a.off", TEXT("OFF1 0 0\n1 2 3 # c\n"), NULL, "1 2 3");
    assert_points("a.off", TEXT("4 0 0\n1 2 3\n4 5 6\n7 8 9\nnan 0 0\n"), NULL, TRIANGLE);
    assert_points("a.off", TEXT("nOFF\n4\n1 0 0\n1 2 3 4\n"), NULL, "1 2 3 4");
    assert_points("a.off", TEXT("OFF 3 1 0\n1 2 3 4\n5 6 7 8 9\n3 0 1 2\n"), NULL, TRIANGLE);
    assert_points("a.off", TEXT("OFF\n3 1 0\n1 2 3 9 9 9\n4 5 6 9 9 9\n7 8 9 9 9 9\n3 0 1 2\n"),
                  NULL, TRIANGLE);
    /* A lost number, and a vertex past the count that could pass for a face. */
    assert_refused("a.off", TEXT("OFF\n3 1 0\n1 2 3\n4 5\n7 8 9\n3 1 2 0\n"), NULL,
                   "end inside this line");
    assert_refused("a.off", TEXT("OFF\n3 1 0\n1 2 3\n4 5 6\n7 8 9\n1 0 50\n3 0 1 2\n"), NULL,
                   "holds more");
    assert_refused("a.off", TEXT("4OFF\n1 0 0\n1 2 3 4\n"), NULL, "homogeneous");
    assert_refused("a.off", TEXT("OFF\n1 1 0\n1 2 3\n3 0 0 1\n"), NULL, "line 4: a face uses");
    assert_refused("a.off", TEXT("OFF\n1 0 0\n1 2 3\n4 5 6\n"), NULL,
                   "line 4: the file holds more");
    assert_refused("a.off", TEXT("OFF\n99999999999 0 0\n1 2 3\n"), NULL, "the header claims");
}

static void ply(void **state)
{
    (void)state;
    const bytes with_list = TEXT(
        PLY_BINARY "element camera 1\nproperty short fov\nelement vertex 2\n"
                   "property list uchar short near\n" PLY_BYTES "property char part\nend_header\n"
                   "..\1..\1\2\3\xFF\0\4\5\6\7");
    assert_points("a.ply", with_list, OPTIONS(.label = "part"), "1 2 3=-1; 4 5 6=7");
    assert_points(
        "a.ply",
        TEXT(PLY_BINARY "element vertex 1\nproperty bool on\n" PLY_BYTES "end_header\n\1\2\3\4"),
        NULL, "2 3 4");
    assert_points("a.txt", TEXT(PLY_BINARY "element vertex 1\n" PLY_BYTES "end_header\n\n\r\3"),
                  NULL, "10 13 3");
    assert_points("a.ply",
                  TEXT("ply\nformat ascii 1.0\nelement vertex 1\nproperty int id\n" PLY_BYTES
                       "end_header\n07 1 2 3\n"),
                  OPTIONS(.label = "id"), "1 2 3=07");
    assert_refused("a.ply", TEXT(PLY_BINARY "element vertex 1\n" PLY_BYTES "end_header\n\1\2\3\4"),
                   NULL, "more data than its header");
    assert_refused("a.ply", TEXT(PLY_BINARY "element vertex 4000000000\n" PLY_BYTES "end_header\n"),
                   NULL, "claims 4000000000 'vertex' elements");
    assert_refused("a.ply", TEXT(PLY_BINARY "element vertex 1\nproperty uchar u\nend_header\n\1"),
                   NULL, "no columns are called x and y");
    assert_refused("a.ply", TEXT(PLY_BINARY "element vertex 1\nproperty real x\n"), NULL,
                   "line 4: 'real' is not a PLY type");
    assert_refused("a.ply", TEXT(PLY_BINARY "end_header\n"), NULL, "no element 'vertex'");
    assert_refused("a.ply", TEXT("1 2 3\n"), NULL, "must begin with 'ply'");
}

static void pcd(void **state)
{
    (void)state;
    assert_points("a.pcd",
                  TEXT("FIELDS _ x y z label\nSIZE 1 1 1 1 2\nTYPE U U U U U\nCOUNT 2 1 1 1 1\n"
                       "POINTS 3\nDATA binary\n..\1\2\3\1\1..\4\5\6\1\1..\7\10\11\2\0\0\0"),
                  OPTIONS(.label = "label"), "1 2 3=257; 4 5 6=257; 7 8 9=2");
#define PADDED "FIELDS x _ y _ z\nSIZE 1 1 1 1 1\nTYPE U U U U U\nCOUNT 1 2 1 0 1\nPOINTS 1\n"
    assert_points("a.pcd", TEXT(PADDED "DATA ascii\n1 0 0 2 3\n"), NULL, "1 2 3");
    assert_points("a.pcd", TEXT(PADDED "DATA binary\n\1..\2\3"), NULL, "1 2 3");
    assert_points("a.pcd", TEXT(PADDED "DATA binary_compressed\n\6\0\0\0\5\0\0\0\4\1..\2\3"), NULL,
                  "1 2 3");
    assert_points("a.pcd", TEXT(PADDED "DATA binary_compressed\n\4\0\0\0\3\0\0\0\2\1\2\3"), NULL,
                  "1 2 3");
    /* Two literal bytes, then a copy of four from two back. */
    assert_points("a.pcd",
                  TEXT(PCD_BYTES "POINTS 2\nDATA binary_compressed\n\5\0\0\0\6\0\0\0\1\7\10\100\1"),
                  NULL, "7 7 7; 8 8 8");
    assert_refused(
        "a.pcd", TEXT(PCD_BYTES "POINTS 2\nDATA binary_compressed\n\5\0\0\0\6\0\0\0\1\7\10\100\7"),
        NULL, "garbled");
    assert_refused(
        "a.pcd",
        TEXT(PCD_BYTES "POINTS 1431655765\nDATA binary_compressed\n\1\0\0\0\xFF\xFF\xFF\xFF."),
        NULL, "cannot hold the 1431655765 points");
    assert_refused("a.pcd", TEXT(PCD_BYTES "WIDTH 2\nHEIGHT 2\nPOINTS 3\nDATA ascii\n"), NULL,
                   "WIDTH times HEIGHT");
    assert_refused("a.pcd", TEXT("FIELDS x y z\nSIZE 4 4\n"), NULL,
                   "line 2: SIZE has no valid entry");
    assert_refused("a.pcd", TEXT(PCD_BYTES "POINTS 1\nDATA ascii\n1 2 3 4\n"), NULL,
                   "unexpected '4'");
}

#define PTX_HEADER(matrix) "2\n1\n9 9 9\n1 0 0\n0 1 0\n0 0 1\n" matrix
#define PTX_TURN "0 1 0 0\n-1 0 0 0\n0 0 1 0\n100 0 0 1\n"

static void ptx(void **state)
{
    (void)state;
    assert_points("-",
                  TEXT(PTX_HEADER(PTX_TURN) "1 2 3 .5\n0 0 0 .5\n" PTX_HEADER(
                      PTX_TURN) "4 5 6 .5 1 2 3\n0 0 1 .5 1 2 3"),
                  OPTIONS(.flags = MINBOX_READ_OBJECTS),
                  "98 1 3=scan 1; 95 4 6=scan 2; 100 0 1=scan 2");
    assert_refused("a.ptx", TEXT(PTX_HEADER(PTX_TURN) "1 2 3 0.500000\n"), NULL, "truncated");
    assert_refused("a.ptx", TEXT(PTX_HEADER(PTX_TURN) "1 2 3 .5\n4 5 6"), NULL, "truncated");
    assert_refused("a.ptx", TEXT(PTX_HEADER(PTX_TURN) "1 2 3\n4 5 6\n7 8 9\n"), NULL, "line 13");
    assert_refused("a.ptx", TEXT(PTX_HEADER("1 0 0 5\n0 1 0 0\n0 0 1 0\n0 0 0 1\n")), NULL,
                   "line 7: the scan's matrix");
}

static bytes floats_file(const double *values, size_t count)
{
    FILE *const stream = tmpfile();
    put_reals(stream, values, count, sizeof(float));
    return contents_of(stream);
}

static void kitti(void **state)
{
    (void)state;
    static const double scan[] = {1, 2, 3, 0.5, 4, 5, -6, 0, 7, 8, 9, -1};
    assert_points("a.bin", floats_file(scan, 8), NULL, "1 2 3; 4 5 -6");
    assert_refused("a.bin", floats_file(scan, 4), NULL, "around a scanner");
    assert_refused("a.bin", floats_file((double[]){-1, 1e30, 0, 0}, 4), NULL, "no coordinates");
    assert_refused("a.bin", floats_file((double[]){-1, 1e-42, 0, 0}, 4), NULL, "no coordinates");
    assert_refused("a.bin", floats_file(scan, 9), NULL, "no multiple");
    assert_refused("a.bin", floats_file(scan, 12), NULL, "no intensities");
    assert_points("-", floats_file(scan, 12), OPTIONS(.format = "kitti"), "1 2 3; 4 5 -6; 7 8 9");
    assert_points("a.bin", TEXT("1 2 3\n"), NULL, "1 2 3");
    /* Two points of a position and a colour. */
    assert_refused("a.bin", floats_file((double[]){-1, 0.5, 3, 1, 0, 0, -2, 0.25, 5, 0, 1, 1}, 12),
                   NULL, "another layout");
}

static void high_intensities_need_a_whole_scan(void **state)
{
    (void)state;
    double scan[4 * 32];
    for (size_t i = 0; i < COUNT_OF(scan); i++) {
        scan[i] = i % 4 == 3 ? 255 : -(double)i;
    }
    read_result file;
    assert_true(read_bytes("a.bin", floats_file(scan, COUNT_OF(scan)), NULL, &file));
    assert_string_equal(file.report.notices, "");
    free_result(&file);
    assert_refused("a.bin", floats_file(scan, 8), NULL, "options.format");
}

static void nuscenes(void **state)
{
    (void)state;
    static const double sweep[] = {1,  2, 3, 200, 0, 4, -5, 6, 7, 31,
                                   -7, 8, 9, 0,   1, 1, -1, 1, 0, 2};
    static const char points[] = "1 2 3; 4 -5 6; -7 8 9; 1 -1 1";
    assert_points("a.PCD.bin", floats_file(sweep, 20), NULL, points);
    assert_points("-", floats_file(sweep, 20), OPTIONS(.format = "nuscenes"), points);
    assert_points("a.pcd.bin", floats_file(sweep, 4), OPTIONS(.format = "kitti"), "1 2 3");
    assert_refused("a.bin", floats_file(sweep, 20), NULL, "nuscenes for 5");
    assert_refused("a.pcd.bin", floats_file(sweep, 16), NULL, "no multiple");
}

static bytes npy_file(const char *type, const char *shape, bytes data)
{
    FILE *const stream = tmpfile();
    put_npy_header(stream, type, false, shape);
    fwrite(data.data, 1, data.size, stream);
    return contents_of(stream);
}

static void npy(void **state)
{
    (void)state;
    const bytes data = TEXT("\1\2\3\4\5\6\7\10");
    assert_points("a.npy", npy_file("'|u1'", "(2L, 2L, 2L)", data), OPTIONS(.dimension = 2),
                  "1 2; 3 4; 5 6; 7 8");
    assert_points("a.npy", npy_file("'>i2'", "(1, 4)", data), NULL, "258 772 1286 1800");
    assert_points("a.npy", npy_file("'|u1'", "(2, 4)", data), OPTIONS(.dimension = 3),
                  "1 2 3; 5 6 7");
    assert_points(
        "a.npy",
        npy_file("[('y', '|i1'), ('name', '<U1'), ('v', '|u1', (2,)), ('x', '|i1')]", "(1,)", data),
        NULL, "8 1");
    assert_points("a.npy",
                  npy_file("[('c', [('x', '|u1')], (3,)), ('pos', [('y', '|u1'), ('x', '|u1')]), "
                           "('z', '|u1'), ('e', [('f', [('g', '<u2')])])]",
                           "(1,)", data),
                  NULL, "5 4 6");
    assert_refused("a.npy", npy_file("'|u1'", "(2, 4)", data), NULL, "looks transposed");
    assert_refused("a.npy", npy_file("'|u1'", "(8,)", data), NULL, "needs the shape");
    assert_refused("a.npy", npy_file("'<c8'", "(1, 1)", data), NULL, "not real numbers: '<c8'");
    assert_refused("a.npy", npy_file("'|u1'", "(4, two)", data), NULL, "garbled");
    assert_refused("a.npy", npy_file("'|u1'", "(4, 5000)", data), OPTIONS(.dimension = 5000),
                   "limit of 4096");
}

static void masks_are_not_taken_for_points(void **state)
{
    (void)state;
    enum { CELLS = 6 * MB_READ_BLOCK / 4 };
    static double cells[CELLS];
    char shape[64];
    snprintf(shape, sizeof shape, "(%d, 2, 3)", CELLS / 6);
    const bytes mask = TEXT("\0\1\1\0\0\1\1\0\0\1\1\0\0\0\0\0");
    assert_refused("a.npy", npy_file("'|b1'", "(8, 2)", mask), NULL, "options.voxel");
    assert_refused("a.npy", npy_file("'|b1'", "(2, 8)", mask), NULL, "options.voxel");
    assert_refused("a.npy", npy_file("'|u1'", "(4, 4)", mask), NULL, "options.voxel");
    assert_refused("a.npy", npy_file("'<i2'", "(2, 2, 2)", mask), NULL, "options.voxel");
    assert_points("a.npy", npy_file("'<u2'", "(4, 2)", mask), NULL, "256 1; 256 1; 256 1; 0 0");
    cells[CELLS - 1] = 1;
    assert_refused("a.npy", npy_file("'<f4'", shape, floats_file(cells, CELLS)), NULL,
                   "options.voxel");
    /* A depth camera's frame whose first rows are empty. */
    cells[CELLS - 1] = 1.5;
    for (int is_piped = 0; is_piped < 2; is_piped++) {
        const bytes frame = npy_file("'<f4'", shape, floats_file(cells, CELLS));
        read_result file;
        assert_true(is_piped ? read_piped(frame, &file) : read_bytes("a", frame, NULL, &file));
        assert_true(file.report.records == CELLS / 3 && coordinate_of(&file, CELLS - 1) == 1.5);
        free_result(&file);
    }
}

static void traits_agree_with_the_calls(void **state)
{
    (void)state;
    const minbox_points points = minbox_points_f64(triangle_data, 3);
    FILE *const stream = tmpfile();
    minbox_format format = MINBOX_FORMAT_TEXT;
    for (; minbox_format_extensions(format); format++) {
        char path[64] = "a.";
        assert_int_equal(sscanf(minbox_format_extensions(format), "%60s", path + 2), 1);
        assert_int_equal(minbox_format_of_path(path), format);
        assert_int_equal(minbox_write_mesh(&points, (uint32_t[]){0, 1, 2}, 1, format, stream) ==
                             MINBOX_OK,
                         (minbox_format_traits(format) & MINBOX_FORMAT_CAN_WRITE) != 0);
    }
    assert_true(format > MINBOX_FORMAT_SVG && minbox_format_traits(format) == 0);
    for (size_t i = 0; sample_format_at(i); i++) {
        FILE *const sample = tmpfile();
        sample_format_at(i)->write(sample, &triangle);
        const bytes file = contents_of(sample);
        const minbox_source source = minbox_source_memory(file.data, file.size, NULL);
        minbox_read_report report = minbox_empty_read_report();
        const minbox_status status =
            minbox_rewrite_file(&source, NULL, NULL, MINBOX_FORMAT_UNKNOWN, stream, &report);
        assert_int_equal(status == MINBOX_OK,
                         (minbox_format_traits(report.format) & MINBOX_FORMAT_CAN_COPY) != 0);
    }
    fclose(stream);
}

static void binary_floats_stay_floats(void **state)
{
    (void)state;
    read_result file;
    assert_true(read_bytes("a", patched(write_little_ply, 0, 'p'), NULL, &file));
    assert_int_equal(file.whole->points.scalar, MINBOX_F32);
    free_result(&file);
    assert_true(read_bytes("a", patched(write_ascii_ply, 0, 'p'), NULL, &file));
    assert_int_equal(file.whole->points.scalar, MINBOX_F64);
    free_result(&file);
}

static void many_labels_keep_their_order(void **state)
{
    (void)state;
    enum { LABELS = 1000, ROWS = 30000 };
    FILE *const stream = tmpfile();
    for (int i = 0; i < ROWS; i++) {
        fprintf(stream, "%s 0 0 part%d\n", i == ROWS - 1 ? "nan" : "0", i % LABELS);
    }
    read_result file;
    assert_true(read_bytes("a.txt", contents_of(stream), OPTIONS(.label = "4"), &file));
    assert_int_equal(file.whole->label_count, LABELS);
    assert_string_equal(file.whole->label_names[LABELS - 1], "part999");
    for (size_t i = 0; i < file.whole->points.count; i++) {
        assert_int_equal(file.whole->labels[i], i % LABELS);
    }
    free_result(&file);
}

static void other_files_get_advice(void **state)
{
    (void)state;
    read_result file;
    if (minbox_format_of_path("scan.LAZ") != MINBOX_FORMAT_LAS) {
        assert_refused("scan.LAZ", TEXT("?"), NULL, "laszip");
    }
    assert_refused("-", TEXT("ISO-10303-21;\nHEADER;\n"), NULL, "STEP");
    assert_refused("a.iges", TEXT("?"), NULL, "export the part as STEP");
    assert_refused("a.json", TEXT("{\"type\": \"Point\", \"coordinates\": [1, 2]}"), NULL,
                   "GeoJSON");
    assert_refused("a.txt", TEXT("POLYGON ((0 0, 4 0, 4 3, 0 0))\n"), NULL, "WKT");
    assert_refused("a.csv", TEXT("id,shape\n1,POINT Z (1 2 3)\n2,POINT Z (4 5 6)\n"), NULL, "WKT");
    assert_points("a.csv", TEXT("shape,x,y\nPOINT (1 2),1,2\n"), NULL, "1 2");
    assert_refused("-", TEXT("# vtk DataFile Version 3.0\nPOINTS 3 float\n1 2 3 4 5 6 7 8 9\n"),
                   NULL, "VTK is not read");
    assert_refused("-", TEXT("$MeshFormat\n4.1 0 8\n"), NULL, "MSH is not read");
    assert_refused("-", TEXT("DRACO\2\2\1"), NULL, "draco_decoder");
    assert_refused("a.dwg", TEXT("AC1032\0\0"), NULL, "as DXF");
    assert_refused("a.xlsx", TEXT("PK\3\4"), NULL, "save the sheet as CSV");
    assert_refused("a.ply", TEXT("\x1F\x8B\x08"), NULL, "gzip -dc");
    assert_refused("a.png", TEXT("\x89PNG\r\n\x1A\n\0\0\0\rIHDR"), NULL, "no known format");
    assert_refused("a.txt", TEXT("1 2 3\n"), OPTIONS(.format = "doc"), "options.format: 'doc'");
    assert_false(read_source(minbox_source_path(CASES_DIR "/no such file"), NULL, &file));
    assert_non_null(strstr(file.report.error, "No such file"));
    assert_false(read_source(minbox_source_path(CASES_DIR), NULL, &file));
    assert_non_null(strstr(file.report.error, "directory"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(obj),
                                       cmocka_unit_test(stl),
                                       cmocka_unit_test(off),
                                       cmocka_unit_test(ply),
                                       cmocka_unit_test(pcd),
                                       cmocka_unit_test(ptx),
                                       cmocka_unit_test(kitti),
                                       cmocka_unit_test(high_intensities_need_a_whole_scan),
                                       cmocka_unit_test(nuscenes),
                                       cmocka_unit_test(masks_are_not_taken_for_points),
                                       cmocka_unit_test(traits_agree_with_the_calls),
                                       cmocka_unit_test(npy),
                                       cmocka_unit_test(binary_floats_stay_floats),
                                       cmocka_unit_test(many_labels_keep_their_order),
                                       cmocka_unit_test(other_files_get_advice)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
