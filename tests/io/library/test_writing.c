/* Meshes and pictures of containers, and files in other formats. What is written is read again. */
#include "base/core/vec3.h"
#include "io/vectors.h"
#include "support/check.h"

#include <minbox_io.h>

static const minbox_format mesh_formats[] = {MINBOX_FORMAT_OBJ, MINBOX_FORMAT_PLY,
                                             MINBOX_FORMAT_OFF, MINBOX_FORMAT_STL};

/* Closes the stream. */
static minbox_file *read_back(FILE *stream, minbox_format format)
{
    const minbox_source source = minbox_source_stream(stream, NULL);
    minbox_read_options options = minbox_default_read_options();
    minbox_read_report report = minbox_empty_read_report();
    minbox_file *file;
    options.flags = MINBOX_READ_TRIANGLES | MINBOX_READ_OBJECTS;
    rewind(stream);
    assert_int_equal(minbox_read_file(&source, &options, &file, &report), MINBOX_OK);
    assert_int_equal(report.format, format);
    fclose(stream);
    return file;
}

/* The volume of a convex mesh, each of whose faces must have all the points behind it. */
static double enclosing_volume(const minbox_file *mesh, const minbox_points *inside)
{
    double volume = 0;
    for (size_t t = 0; t < mesh->triangle_count; t++) {
        const mb_vec3 a = mb_vec3_at(&mesh->points, mesh->triangles[3 * t]);
        const mb_vec3 b = mb_vec3_at(&mesh->points, mesh->triangles[3 * t + 1]);
        const mb_vec3 c = mb_vec3_at(&mesh->points, mesh->triangles[3 * t + 2]);
        const mb_vec3 normal = mb_triangle_normal(a, b, c);
        volume += mb_dot(a, mb_cross(b, c)) / 6;
        for (size_t i = 0; i < inside->count; i++) {
            assert_at_most(mb_dot(normal, mb_sub(mb_vec3_at(inside, i), a)), 1e-12);
        }
    }
    return volume;
}

static void check_figure(minbox_figure *figure, minbox_format format, const minbox_points *points,
                         double volume, double excess)
{
    FILE *const stream = tmpfile();
    assert_int_equal(minbox_write_figure(figure, NULL, format, stream), MINBOX_OK);
    minbox_file *const mesh = read_back(stream, format);
    assert_close(enclosing_volume(mesh, points), volume * (1 + excess / 2), excess / 2 + 1e-9, 0);
    minbox_file_free(mesh);
    minbox_figure_destroy(figure);
}

static minbox_figure *new_figure(void)
{
    minbox_figure *figure;
    assert_int_equal(minbox_figure_create(3, &figure), MINBOX_OK);
    return figure;
}

static void meshes_of_containers_enclose_and_face_outwards(void **state)
{
    (void)state;
    for (size_t trial = 0; trial < COUNT_OF(mesh_formats); trial++) {
        rng random = {trial};
        double xyz[30];
        for (size_t i = 0; i < COUNT_OF(xyz); i++) {
            xyz[i] = (double)rng_below(&random, 1000) / (i % 3 == trial % 3 ? 100 : 400);
        }
        const minbox_points points = minbox_points_f64(xyz, COUNT_OF(xyz) / 3);
        minbox_cylinder cylinder;
        minbox_capsule capsule;
        minbox_parallelepiped parallelepiped;
        assert_true(minbox_min_cylinder(&points, NULL, &cylinder, NULL) >= 0);
        assert_true(minbox_tight_capsule(&points, NULL, &capsule, NULL) >= 0);
        assert_true(minbox_min_parallelepiped(&points, NULL, &parallelepiped, NULL) >= 0);
        minbox_figure *figures[3] = {new_figure(), new_figure(), new_figure()};
        minbox_figure_add_cylinder(figures[0], &cylinder, NULL);
        minbox_figure_add_capsule(figures[1], &capsule, NULL);
        minbox_figure_add_parallelepiped(figures[2], &parallelepiped, NULL);
        check_figure(figures[0], mesh_formats[trial], &points, minbox_cylinder_volume(&cylinder),
                     0.002);
        check_figure(figures[1], mesh_formats[trial], &points, minbox_capsule_volume(&capsule),
                     0.007);
        check_figure(figures[2], mesh_formats[trial], &points,
                     minbox_parallelepiped_volume(&parallelepiped), 0);
    }
}

static void a_mesh_is_converted_under_its_motion(void **state)
{
    (void)state;
    static const char tetrahedron[] =
        "OFF 4 4 0\n0 0 0\n1 0 0\n0 2 0\n0 0 3\n3 0 2 1\n3 0 1 3\n3 0 3 2\n3 1 2 3\n";
    static const double moved[] = {0, -2, 5, 0, 0, 5, -4, -2, 5, 0, -2, 11};
    const minbox_source source = minbox_source_memory(tetrahedron, strlen(tetrahedron), NULL);
    const minbox_points corners = minbox_points_f64(moved, 4);
    minbox_motion motion = {{2, 0, 0}, {{0, -1, 0}, {1, 0, 0}, {0, 0, 1}}, {0, 0, 5}};
    minbox_read_options options = minbox_default_read_options();
    options.scale = 2;
    for (size_t i = 0; i < COUNT_OF(mesh_formats); i++) {
        FILE *const stream = tmpfile();
        assert_int_equal(
            minbox_rewrite_file(&source, &options, &motion, mesh_formats[i], stream, NULL),
            MINBOX_OK);
        minbox_file *const mesh = read_back(stream, mesh_formats[i]);
        assert_close(enclosing_volume(mesh, &corners), 8, 1e-14, 0);
        minbox_file_free(mesh);
    }
    assert_int_equal(minbox_rewrite_file(&source, NULL, &motion, MINBOX_FORMAT_LAS, stdout, NULL),
                     MINBOX_ERROR_UNSUPPORTED);
    motion.rotation[2][2] = -1;
    assert_int_equal(minbox_rewrite_file(&source, NULL, &motion, MINBOX_FORMAT_OBJ, stdout, NULL),
                     MINBOX_ERROR_ARGUMENT);
}

static void containers_keep_their_labels(void **state)
{
    (void)state;
    static const char *const labels[][2] = {{"lid #2, l\xC3\xA4ngs", "lid #2, l\xC3\xA4ngs"},
                                            {"a\nv 9 9 9\r\xE2\x80\xA8", "a_v 9 9 9__"},
                                            {"C:\\a\\", "C:\\a_"},
                                            {"endsolid facet", "endsolid facet"},
                                            {NULL, "minbox"}};
    static const minbox_format formats[] = {MINBOX_FORMAT_OBJ, MINBOX_FORMAT_STL};
    minbox_figure *const figure = new_figure();
    for (size_t i = 0; i < COUNT_OF(labels); i++) {
        minbox_figure_add_box(figure,
                              &(minbox_box){.center = {10 * (double)i},
                                            .axes = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}},
                                            .extents = {2, 2, 2}},
                              labels[i][0]);
    }
    for (size_t f = 0; f < COUNT_OF(formats); f++) {
        FILE *const stream = tmpfile();
        assert_int_equal(minbox_write_figure(figure, NULL, formats[f], stream), MINBOX_OK);
        minbox_file *const file = read_back(stream, formats[f]);
        assert_int_equal(file->label_count, COUNT_OF(labels));
        for (size_t i = 0; i < file->points.count; i++) {
            const long box = lround(mb_vec3_at(&file->points, i).x / 10);
            assert_string_equal(file->label_names[file->labels[i]], labels[box][1]);
        }
        minbox_file_free(file);
    }
    minbox_figure_destroy(figure);
}

static const char *picture_of(const minbox_figure *figure, const minbox_picture *picture)
{
    static char svg[1 << 18];
    FILE *const stream = tmpfile();
    assert_int_equal(minbox_write_figure(figure, picture, MINBOX_FORMAT_SVG, stream), MINBOX_OK);
    rewind(stream);
    svg[fread(svg, 1, sizeof svg - 1, stream)] = '\0';
    fclose(stream);
    assert_non_null(strstr(svg, "</svg>"));
    assert_null(strstr(svg, "nan"));
    return svg;
}

static void pictures_keep_text_and_take_degenerate_shapes(void **state)
{
    (void)state;
    const minbox_cylinder cylinders[] = {{{0}, {0, 0, 1}, 0, 0},
                                         {{0}, {0, 0, 1}, 0, 4},
                                         {{0}, {1, 0, 0}, 2, 0},
                                         {{0}, {0, 0, 1}, 1.5, 4}};
    minbox_picture picture = minbox_empty_picture();
    picture.warning = "a < b";
    picture.unit = "mm";
    for (size_t i = 0; i < COUNT_OF(cylinders); i++) {
        minbox_figure *const figure = new_figure();
        minbox_figure_add_cylinder(figure, &cylinders[i], "<&\1");
        const char *const svg = picture_of(figure, &picture);
        assert_non_null(strstr(svg, ">&#60;&#38;&#65533;<"));
        assert_non_null(strstr(svg, ">a &#60; b<"));
        assert_true(i + 1 < COUNT_OF(cylinders) ||
                    (strstr(svg, "&#216; 3 mm<") && strstr(svg, ">4 mm<")));
        minbox_figure_destroy(figure);
    }
}

static size_t count_strokes(const char *svg)
{
    size_t count = 0;
    for (; (svg = strstr(svg, "stroke-linecap=\"round\"")); svg++) {
        count++;
    }
    return count;
}

static void each_label_has_its_colour(void **state)
{
    (void)state;
    const double xyz[] = {0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1};
    const minbox_points points = minbox_points_f64(xyz, 4);
    minbox_figure *const figure = new_figure();
    minbox_picture picture = minbox_empty_picture();
    picture.points = &points;
    minbox_figure_add_capsule(figure, &(minbox_capsule){{{0}, {0}}, 1}, NULL);
    assert_int_equal(count_strokes(picture_of(figure, &picture)), 1);
    picture.labels = (const uint32_t[]){0, 1, MINBOX_NO_GROUP, 1};
    assert_int_equal(count_strokes(picture_of(figure, &picture)), 3);
    picture.triangles = (const uint32_t[]){0, 1, 4};
    picture.triangle_count = 1;
    assert_int_equal(minbox_write_figure(figure, &picture, MINBOX_FORMAT_SVG, stdout),
                     MINBOX_ERROR_ARGUMENT);
    minbox_figure_destroy(figure);
}

static void a_figure_keeps_its_first_error(void **state)
{
    (void)state;
    minbox_figure *const figure = new_figure();
    assert_int_equal(minbox_write_figure(figure, NULL, MINBOX_FORMAT_OBJ, stdout),
                     MINBOX_ERROR_EMPTY);
    assert_int_equal(
        minbox_figure_add_capsule(figure, &(minbox_capsule){{{0}, {0}}, INFINITY}, "a"),
        MINBOX_ERROR_NON_FINITE);
    assert_int_equal(minbox_figure_add_box(figure, NULL, NULL), MINBOX_ERROR_NON_FINITE);
    assert_int_equal(minbox_write_figure(figure, NULL, MINBOX_FORMAT_OBJ, stdout),
                     MINBOX_ERROR_NON_FINITE);
    minbox_figure_destroy(figure);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(meshes_of_containers_enclose_and_face_outwards),
        cmocka_unit_test(a_mesh_is_converted_under_its_motion),
        cmocka_unit_test(containers_keep_their_labels),
        cmocka_unit_test(pictures_keep_text_and_take_degenerate_shapes),
        cmocka_unit_test(each_label_has_its_colour),
        cmocka_unit_test(a_figure_keeps_its_first_error)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
