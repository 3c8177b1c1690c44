/* Strays and resting poses of real meshes. */
#include "corpus/corpus.h"
#include "support/check.h"

#include <minbox_io.h>

#include "parts/clusters/surface.h"

/* Three points to a triangle. A file without triangles gives none. */
static cloud load_triangles(const char *path)
{
    const minbox_source source = minbox_source_path(path);
    minbox_read_options options = minbox_default_read_options();
    options.flags = MINBOX_READ_TRIANGLES;
    minbox_file *file = NULL;
    assert_int_equal(minbox_read_file(&source, &options, &file, NULL), MINBOX_OK);
    const cloud mesh = cloud_zeros(3 * file->triangle_count, 3);
    for (size_t i = 0; i < mesh.count; ++i) {
        mb_vec3_store(mb_point(&file->points, file->triangles[i]), mesh.data + 3 * i);
    }
    minbox_file_free(file);
    return mesh;
}

static mb_placed_triangle triangle_at(const cloud *mesh, size_t t)
{
    const double *corners = mesh->data + 9 * t;
    return (mb_placed_triangle){mb_vec3_load(corners), mb_vec3_load(corners + 3),
                                mb_vec3_load(corners + 6)};
}

static double area_of(const mb_placed_triangle *triangle)
{
    return mb_length(mb_triangle_area_vector(triangle));
}

static double box_volume(const cloud *points)
{
    const minbox_points view = cloud_view(points);
    minbox_options options = minbox_default_options();
    options.tolerance = 1e-3;
    minbox_box box;
    assert_int_equal(minbox_min_box(&view, &options, &box, NULL), MINBOX_OK);
    return minbox_box_volume(&box);
}

enum { SURFACE_POINTS = 20000, FLYING_POINTS = 100, CLUMP_POINTS = 100 };

static mb_vec3 noise(rng *random, double size)
{
    const double x = rng_gaussian(random);
    const double y = rng_gaussian(random);
    return mb_scale((mb_vec3){x, y, rng_gaussian(random)}, size);
}

/* The surface's points come first. The others lie from 0.7 to 2 diameters from its centroid. */
static cloud scan(const cloud *mesh, double diameter, rng *random)
{
    mb_surface_sums sums = {0};
    for (size_t t = 0; t < mesh->count / 3; ++t) {
        const mb_placed_triangle triangle = triangle_at(mesh, t);
        mb_surface_sums_add(&sums, &triangle);
    }
    const cloud points = cloud_zeros(SURFACE_POINTS + FLYING_POINTS + CLUMP_POINTS, 3);
    double covered = 0;
    for (size_t t = 0, i = 0; t < mesh->count / 3; ++t) {
        const mb_placed_triangle triangle = triangle_at(mesh, t);
        covered += area_of(&triangle);
        for (; i < SURFACE_POINTS && (double)i * sums.area < covered * SURFACE_POINTS; ++i) {
            const double s = sqrt(rng_uniform(random, 0, 1));
            const double u = rng_uniform(random, 0, s);
            mb_vec3 p = mb_add_scaled(noise(random, 1e-3 * diameter), triangle.a, 1 - s);
            p = mb_add_scaled(mb_add_scaled(p, triangle.b, u), triangle.c, s - u);
            mb_vec3_store(p, points.data + 3 * i);
        }
    }
    const mb_vec3 center = mb_scale(sums.area_moment, 1 / sums.area);
    for (size_t i = SURFACE_POINTS; i < points.count; ++i) {
        const mb_vec3 offset =
            i < SURFACE_POINTS + FLYING_POINTS
                ? mb_scale(mb_unit(noise(random, 1)), rng_uniform(random, 0.7, 2))
                : mb_add((mb_vec3){1, 0, 0}, noise(random, 0.005));
        mb_vec3_store(mb_add_scaled(center, offset, diameter), points.data + 3 * i);
    }
    return points;
}

static void drop_strays(cloud *points)
{
    const minbox_points view = cloud_view(points);
    minbox_strays *strays = NULL;
    assert_int_equal(minbox_find_strays(&view, 0, NULL, &strays, NULL), MINBOX_OK);
    for (size_t k = strays->count; k-- > 0;) {
        memmove(points->data + 3 * strays->indices[k], points->data + 3 * --points->count,
                3 * sizeof(double));
    }
    minbox_free(strays);
}

static void noisy_scans_give_their_clean_boxes(void **state)
{
    (void)state;
    rng random = {1};
    size_t scanned = 0;
    corpus_table table = corpus_open("models");
    while (corpus_next(&table)) {
        cloud mesh = load_triangles(table.path);
        if (mesh.count > 0) {
            cloud points = scan(&mesh, corpus_number(&table, "diameter"), &random);
            const double clean = box_volume(&(cloud){points.data, SURFACE_POINTS, 3});
            drop_strays(&points);
            assert_in_range(points.count, SURFACE_POINTS * 99 / 100, SURFACE_POINTS);
            assert_close(box_volume(&points), clean, 0.01, 0);
            cloud_free(&points);
            ++scanned;
        }
        cloud_free(&mesh);
    }
    assert_true(scanned >= 20);
}

/* Of the triangles within a hundredth of a millimetre of the bed. */
static double contact_area(const cloud *mesh, mb_vec3 up)
{
    double bed = HUGE_VAL;
    for (size_t i = 0; i < mesh->count; ++i) {
        bed = fmin(bed, mb_dot(up, mb_vec3_load(mesh->data + 3 * i)));
    }
    double area = 0;
    for (size_t t = 0; t < mesh->count / 3; ++t) {
        const mb_placed_triangle triangle = triangle_at(mesh, t);
        const double top =
            fmax(mb_dot(up, triangle.a), fmax(mb_dot(up, triangle.b), mb_dot(up, triangle.c)));
        area += top <= bed + 0.01 ? area_of(&triangle) : 0;
    }
    return area;
}

static void printed_parts_rest_as_well_as_they_were_published(void **state)
{
    (void)state;
    rng random = {2};
    size_t parts = 0;
    corpus_table table = corpus_open("models");
    while (corpus_next(&table)) {
        if (strncmp(table.name, "prusa-", 6) != 0) {
            continue;
        }
        cloud mesh = load_triangles(table.path);
        const double published = contact_area(&mesh, (mb_vec3){0, 0, 1});
        assert_true(published > 0);
        for (size_t trial = 0; trial < test_trials(4); ++trial) {
            cloud turned = cloud_copy(mesh.data, mesh.count, 3);
            cloud_rotate(&turned, &random);
            cloud_round_to_float(&turned);
            const minbox_points view = cloud_view(&turned);
            minbox_rest rest;
            assert_int_equal(minbox_find_rest(&view, NULL, mesh.count / 3, NULL, &rest, NULL), 0);
            const double area = contact_area(&turned, mb_vec3_load(rest.box.axes[2]));
            assert_at_most(published, area * (1 + 1e-5));
            assert_close(rest.contact_area, area, 0.01, 0);
            cloud_free(&turned);
        }
        cloud_free(&mesh);
        ++parts;
    }
    assert_true(parts > 0);
}

static void scanned_objects_stand_on_their_bases(void **state)
{
    (void)state;
    size_t found = 0;
    corpus_table table = corpus_open("models");
    while (corpus_next(&table)) {
        if (strcmp(table.name, "ycb-mug.obj") == 0 ||
            strcmp(table.name, "ycb-mustard-bottle.obj") == 0) {
            cloud mesh = load_triangles(table.path);
            const minbox_points view = cloud_view(&mesh);
            minbox_rest rest;
            assert_int_equal(minbox_find_rest(&view, NULL, mesh.count / 3, NULL, &rest, NULL), 0);
            assert_close(rest.box.axes[2][2], 1, 1e-3, 0); /* as they stood on the turntable */
            cloud_free(&mesh);
            ++found;
        }
    }
    assert_int_equal(found, 2);
}

static void a_room_scanned_from_one_station_keeps_its_walls(void **state)
{
    (void)state;
    cloud room = corpus_load_model("room_scan1.pcd");
    const size_t count = room.count;
    drop_strays(&room);
    assert_in_range(room.count, count - count / 400, count);
    cloud_free(&room);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(scanned_objects_stand_on_their_bases),
        cmocka_unit_test(a_room_scanned_from_one_station_keeps_its_walls),
        cmocka_unit_test(noisy_scans_give_their_clean_boxes),
        cmocka_unit_test(printed_parts_rest_as_well_as_they_were_published)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
