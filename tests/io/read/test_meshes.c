/* Faces, objects, units and voxels. */
#include "files.h"
#include "samples.h"

#define SQUARE "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\n"
#define SQUARE_LINES "0 0 0\n1 0 0\n1 1 0\n0 1 0\n"
#define PLY_VERTICES "element vertex 4\nproperty uchar x\nproperty uchar y\nproperty uchar z\n"
#define FACET "facet\nouter loop\nvertex 0 0 0\nvertex 1 0 0\nvertex 0 1 0\nendloop\nendfacet\n"
#define LAS_SEEDS CASES_DIR "/../fuzz/seeds/las/"

static read_result must_read(const char *name, bytes file, const minbox_read_options *options)
{
    read_result result;
    if (!read_bytes(name, file, options, &result)) {
        fail_msg("%s", result.report.error);
    }
    return result;
}

/* `expected` is such as "012 023". */
static void assert_triangles(const char *name, bytes file, const char *expected)
{
    read_result result = must_read(name, file, OPTIONS(.flags = MINBOX_READ_TRIANGLES));
    char listing[256] = "";
    for (size_t t = 0; t < result.whole->triangle_count; t++) {
        const uint32_t *const corners = result.whole->triangles + 3 * t;
        snprintf(listing + strlen(listing), 8, "%s%c%c%c", t > 0 ? " " : "", '0' + (int)corners[0],
                 '0' + (int)corners[1], '0' + (int)corners[2]);
    }
    assert_string_equal(listing, expected);
    free_result(&result);
    result = must_read(name, file, NULL);
    assert_null(result.whole->triangles);
    free_result(&result);
}

static void every_mesh_format_gives_its_faces(void **state)
{
    (void)state;
    assert_triangles("a.obj", TEXT("f 4 3 1\n" SQUARE "f 1/1 2/2 -2/3 -1/4\nl 1 2\n"),
                     "320 012 023");
    assert_triangles("a.off", TEXT("OFF\n4 2 0\n" SQUARE_LINES "4 0 1\n2 3 255 0 0\n2 0 1\n"),
                     "012 023");
    assert_triangles("a.stl", TEXT("solid\n" FACET FACET "endsolid\n"), "012 345");
    assert_triangles("a.ply",
                     TEXT("ply\nformat ascii 1.0\n" PLY_VERTICES
                          "element face 1\nproperty list uchar float texcoord\nproperty list uchar "
                          "int vertex_index\nend_header\n" SQUARE_LINES "3 1 1 1 4 0 1 2 3\n"),
                     "012 023");
    assert_triangles("a.ply",
                     TEXT("ply\nformat binary_big_endian 1.0\nelement tristrips 1\nproperty list "
                          "uchar char vertex_indices\n" PLY_VERTICES
                          "end_header\n\10\0\1\3\2\xFF\2\1\0\0\0\0\1\0\0\1\1\0\0\1\0"),
                     "013 312 210");
    assert_triangles("a.xyz", TEXT(SQUARE_LINES), "");
    assert_triangles("a.obj", TEXT("v nan 0 0\n" SQUARE "f 1 2 3\nf 2 3 5\n"), "013");
    assert_refused(
        "a.ply",
        TEXT("ply\nformat ascii 1.0\n" PLY_VERTICES
             "element face 1\nproperty list uchar int vertex_indices\nend_header\n" SQUARE_LINES
             "3 0 1 4\n"),
        OPTIONS(.flags = MINBOX_READ_TRIANGLES), "a face uses vertex 4");
}

/* A star's triangles must all turn its way, and add up to its area. */
static void concave_faces_are_covered_exactly(void **state)
{
    (void)state;
    for (int corners = 6; corners < 200; corners += 14) {
        const double step = 8 * atan(1) / corners;
        FILE *const stream = tmpfile();
        for (int i = 0; i < corners; i++) {
            const double radius = i % 2 ? 1 : 3;
            fprintf(stream, "v %.17g 7 %.17g\n", radius * cos(i * step), radius * sin(i * step));
        }
        fputs("f", stream);
        for (int i = 1; i <= corners; i++) {
            fprintf(stream, " %d", i);
        }
        read_result star =
            must_read("a.obj", contents_of(stream), OPTIONS(.flags = MINBOX_READ_TRIANGLES));
        assert_int_equal(star.whole->triangle_count, corners - 2);
        const double(*const xyz)[3] = star.whole->points.data;
        double area = 0;
        for (size_t t = 0; t < star.whole->triangle_count; t++) {
            const double *const a = xyz[star.whole->triangles[3 * t]];
            const double *const b = xyz[star.whole->triangles[3 * t + 1]];
            const double *const c = xyz[star.whole->triangles[3 * t + 2]];
            area += fabs((b[0] - a[0]) * (c[2] - a[2]) - (b[2] - a[2]) * (c[0] - a[0])) / 2;
        }
        assert_close(area, corners * 1.5 * sin(step), 1e-12, 0);
        free_result(&star);
    }
}

static void assert_objects(const char *name, bytes file, size_t count, const char *expected)
{
    assert_points(name, file, OPTIONS(.flags = MINBOX_READ_OBJECTS, .dimension = 2), expected);
    read_result result = must_read(name, file, NULL);
    assert_int_equal(result.report.objects, count);
    free_result(&result);
}

static void objects_label_their_points(void **state)
{
    (void)state;
    assert_objects("a.obj", TEXT(SQUARE), 0,
                   "0 0=object 1; 1 0=object 1; 1 1=object 1; 0 1=object 1");
    assert_objects("a.obj",
                   TEXT("o a b\nv 0 0 0\ng c\nv 1 0 0\no empty\no a b\nv 2 0 0\no\nv 3 0 0\n"), 3,
                   "0 0=a b; 1 0=a b; 2 0=a b (2); 3 0=object 3");
    /* The vertices come first, and the groups share two of them. */
    assert_objects("a.obj", TEXT("g default\n" SQUARE "g a\nf 1 2 3\ng a\nf 3 2 1\ng b\nf 1 3 4\n"),
                   2, "0 0=a; 1 0=a; 1 1=a; 0 1=b; 0 0=b; 1 1=b");
    assert_objects(
        "a.stl", TEXT("solid left arm\n" FACET "endsolid\nsolid\n" FACET "endsolid\n"), 2,
        "0 0=left arm; 1 0=left arm; 0 1=left arm; 0 0=object 2; 1 0=object 2; 0 1=object 2");

    read_result shared =
        must_read("a.obj", TEXT(SQUARE "g a\nf 1 2 3\ng b\nf 1 3 4\ng a\nf 1 2 3\n"),
                  OPTIONS(.flags = MINBOX_READ_OBJECTS | MINBOX_READ_TRIANGLES));
    assert_int_equal(shared.whole->label_count, 2);
    assert_memory_equal(shared.whole->records, ((uint64_t[]){0, 1, 2, 3, 0, 2}),
                        6 * sizeof(uint64_t));
    assert_memory_equal(shared.whole->triangles, ((uint32_t[]){0, 1, 2, 4, 5, 3, 0, 1, 2}),
                        9 * sizeof(uint32_t));
    free_result(&shared);
}

static bytes las_file(const char *name)
{
    char path[FILENAME_MAX];
    snprintf(path, sizeof path, LAS_SEEDS "%s", name);
    FILE *const stream = fopen(path, "rb");
    assert_non_null(stream);
    return contents_of(stream);
}

static void las_fields_are_labels(void **state)
{
    (void)state;
    assert_points("a", las_file("feet"), OPTIONS(.label = "Classification"), "0 0 0=2; 1 2 3=6");
    assert_points("a", las_file("feet"), OPTIONS(.label = "point_source_id"),
                  "0 0 0=300; 1 2 3=301");
    assert_points("a", las_file("feet"), OPTIONS(.label = "return_number"), "0 0 0=1; 1 2 3=2");
    assert_points("a", las_file("feet"), OPTIONS(.label = "tree id"), "0 0 0=-2; 1 2 3=2.5");
    assert_refused("a", las_file("feet"), OPTIONS(.label = "tree"), "intensity, tree id");
}

static void assert_unit(bytes file, const minbox_read_options *options, const char *unit,
                        const char *notice)
{
    read_result result = must_read("a", file, options);
    assert_string_equal(result.report.unit ? result.report.unit : "", unit);
    assert_true(notice[0] ? strstr(result.report.notices, notice) != NULL
                          : !result.report.notices[0]);
    free_result(&result);
}

static void units_are_declared_and_converted(void **state)
{
    (void)state;
    assert_unit(las_file("feet"), NULL, "ft", "");
    assert_unit(las_file("survey_feet"), NULL, "us-ft", "");
    assert_unit(TEXT("1 2 3\n"), OPTIONS(.unit = "in"), "in", "taken to be in in");
    assert_points("a", las_file("feet"), OPTIONS(.unit = "in"), "0 0 0; 12 24 36");
    assert_points("a", las_file("feet"), OPTIONS(.unit = "mm", .scale = 10),
                  "0 0 0; 3048 6096 9144");
    assert_refused("a", TEXT("1 2 3\n"), OPTIONS(.unit = "ell"), "options.unit must be");
    assert_refused("a", TEXT("1 2 3\n"), OPTIONS(.scale = -1), "options.scale must be");
    assert_refused("a", TEXT("1 2 3e99\n"), OPTIONS(.scale = 10), "once it is scaled");
}

/* A grain of 1 x 2 x 3 cells with the label 5, and one cell with the label 7. */
static bytes volume_file(const char *type, bool by_columns)
{
    FILE *const stream = tmpfile();
    put_npy_header(stream, type, by_columns, "(2, 3, 4)");
    for (int i = 0; i < 24; i++) {
        const int z = by_columns ? i % 2 : i / 12;
        const int y = by_columns ? i / 2 % 3 : i / 4 % 3;
        const int x = by_columns ? i / 6 : i % 4;
        const int label = z == 1 && y > 0 && x > 0 ? 5 : i == 0 ? 7 : 0;
        if (type[2] == 'f') {
            put_real(stream, label, 4, type[1] == '>');
        } else {
            put_bits(stream, (uint64_t)label, (size_t)(type[3] - '0'), type[1] == '>');
        }
    }
    return contents_of(stream);
}

static void volumes_give_their_grains(void **state)
{
    (void)state;
    static const char *const types[] = {"'|u1'", "'>i2'", "'<i8'", "'<f4'", "'>f4'"};
    for (size_t i = 0; i < 2 * COUNT_OF(types); i++) {
        read_result grains =
            must_read("a", volume_file(types[i / 2], i % 2), OPTIONS(.voxel = {100, 10, 1}));
        assert_int_equal(grains.whole->label_count, 2);
        assert_string_equal(grains.whole->label_names[0], "5");
        assert_memory_equal(grains.whole->cell_counts, ((uint64_t[]){6, 1}), 2 * sizeof(uint64_t));
        minbox_points first = grains.whole->points;
        for (first.count = 0; grains.whole->labels[first.count] == 0; first.count++) {
        }
        minbox_aabb *bounds;
        assert_int_equal(minbox_min_aabb(&first, NULL, &bounds, NULL), MINBOX_OK);
        assert_memory_equal(bounds->min, ((double[]){1, 10, 100}), 3 * sizeof(double));
        assert_memory_equal(bounds->max, ((double[]){4, 30, 200}), 3 * sizeof(double));
        minbox_free(bounds);
        free_result(&grains);
    }
    read_result centers =
        must_read("a", volume_file("'|u1'", false),
                  OPTIONS(.voxel = {100, 10, 1}, .scale = 2, .flags = MINBOX_READ_VOXEL_CENTERS));
    assert_memory_equal(centers.whole->points.data, ((double[]){3, 30, 300}), 3 * sizeof(double));
    assert_true(centers.whole->cell_volumes[0] == 6 * 40 * 200 &&
                centers.whole->cell_areas[1] == 2 * (2 * 20 + 20 * 200 + 200 * 2));
    free_result(&centers);
    assert_refused("a", volume_file("'|u1'", false), OPTIONS(.flags = MINBOX_READ_VOXEL_CENTERS),
                   "options.voxel");
    assert_refused("a", volume_file("'|u1'", false), OPTIONS(.voxel = {1, 1}),
                   "has 2 sides, but the array has 3 axes");
    assert_refused("a", TEXT("1 2 3\n"), OPTIONS(.voxel = {1, 1, 1}), "only for NPY");
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(every_mesh_format_gives_its_faces),
                                       cmocka_unit_test(concave_faces_are_covered_exactly),
                                       cmocka_unit_test(objects_label_their_points),
                                       cmocka_unit_test(las_fields_are_labels),
                                       cmocka_unit_test(units_are_declared_and_converted),
                                       cmocka_unit_test(volumes_give_their_grains)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
