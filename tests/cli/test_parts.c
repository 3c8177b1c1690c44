/* Which points get a result: units, --split, --drop-strays and --voxel. */
#include "support/plate.h"

#include "support/bricks.h"

enum { PARTS = 3 };
static const double sides[PARTS][3] = {{12, 10, 9}, {6, 4, 1}, {8, 3, 2}};

/* Three turned bricks, side by side. The first is hollow. */
static void write_bricks(const char *path)
{
    rng random = {1};
    cloud meshes[PARTS];
    for (size_t i = 0; i < PARTS; ++i) {
        const brick walls[2] = {{{0, 0, 0}, {sides[i][0], sides[i][1], sides[i][2]}, false},
                                {{1, 1, 1}, {3, 3, 3}, true}};
        double rotation[3][3];
        rng_rotation(&random, rotation);
        meshes[i] = bricks_mesh(walls, i == 0 ? 2 : 1);
        for (double *p = meshes[i].data; p < meshes[i].data + 3 * meshes[i].count; p += 3) {
            const double q[3] = {p[0], p[1], p[2]};
            for (int k = 0; k < 3; ++k) {
                p[k] = rotation[k][0] * q[0] + rotation[k][1] * q[1] + rotation[k][2] * q[2];
            }
            p[0] += 60 * (double)i;
        }
    }
    write_plate(path, meshes, PARTS);
    for (size_t i = 0; i < PARTS; ++i) {
        cloud_free(&meshes[i]);
    }
}

static void assert_bricks(double factor)
{
    assert_int_equal(json_lines(), PARTS);
    for (size_t i = 0; i < PARTS; ++i) {
        assert_extents(i, factor * sides[i][0], factor * sides[i][1], factor * sides[i][2], 1e-4);
    }
}

static void a_plate_splits_into_its_parts(void **state)
{
    (void)state;
    const char *const paths[] = {"plate.stl", "plate.obj", "plate.3mf", "plate.glb"};
    for (size_t i = 0; i < COUNT_OF(paths); ++i) {
        write_bricks(paths[i]);
        if (!is_readable(paths[i])) {
            continue;
        }
        assert_int_equal(strstr(complained, "3 objects are taken as one") != NULL, i > 0);
        run(0, "minbox box %s --split bodies --json", paths[i]);
        assert_bricks(1);
        assert_has(printed, "\"label\":\"1\",\"points\":72,");
        assert_string_equal(complained, "");
        run(0, "minbox box %s --split clusters --gap 20 --json", paths[i]);
        assert_bricks(1);
        run(0, "minbox box %s --split clusters --gap 0.5 --json", paths[i]);
        assert_extents(0, 12, 10, 9, 1e-4); /* no face is cut */
        if (i > 0) {
            run(0, "minbox box %s --split objects --json", paths[i]);
            assert_bricks(1);
            assert_has(printed, "\"label\":\"part 2\",");
        }
    }
    run(0, "minbox box bracket.stl --split objects");
    assert_has(complained, "it is all one object");
    run(0, "minbox rect plate.stl --dim 2 --split bodies --json");
    assert_int_equal(json_lines(), PARTS); /* and none for the cavity */
    assert_refused("minbox rect plate.stl --columns x,z --split bodies", "all three coordinates");
    assert_refused("minbox box cases/box_unit_cube.txt --split bodies", "no faces");
    run(0, "{ cat plate.obj; echo v 500 0 0; } | minbox box - --format obj --split bodies --json");
    assert_bricks(1);
    assert_has(complained, "left out 1 of 145 points");
}

static void every_command_splits(void **state)
{
    (void)state;
    write_bricks("plate.obj");
    const char *const commands[] = {"measure",      "cylinder",
                                    "capsule",      "parallelepiped",
                                    "rect --dim 2", "parallelogram --dim 2",
                                    "diameter",     "width",
                                    "ball",         "ellipsoid",
                                    "aabb",         "kdop",
                                    "hull",         "fit --size 20,20,20"};
    for (size_t i = 0; i < COUNT_OF(commands); ++i) {
        run(0, "minbox %s plate.obj --split objects --json", commands[i]);
        assert_int_equal(json_lines(), PARTS);
        run(0,
            "for s in csv table; do\n"
            "test $(minbox %s plate.obj --split clusters --gap 20 --$s | wc -l) = 4; done",
            commands[i]);
    }
    /* Indices still count the file's records. */
    run(0, "minbox diameter plate.obj --split bodies --json");
    double indices[2];
    json_numbers(2, "indices", indices, 2);
    assert_true(indices[0] >= 3 * BRICK_POINTS && indices[1] < 4 * BRICK_POINTS);
    run(1, "minbox fit plate.obj --split bodies --size 9,5,3 --output plate.svg");
    run(0, "cat plate.svg");
    assert_has(printed, "1 of 3 does not fit");
    assert_has(printed, ">1: too large<");
}

static void align_writes_a_file_for_each_part(void **state)
{
    (void)state;
    write_bricks("plate.stl");
    run(0, "minbox align plate.stl --split bodies --rest --output-dir made/parts --json");
    assert_has(printed, "\"output\":\"made/parts/plate-3.stl\"");
    assert_close(json_number(2, "contact_area"), 8 * 3, 1e-9, 0);
    run(0, "minbox aabb made/parts/* --json");
    assert_bricks(1);
    assert_true(json_number(0, "points") == 2 * BRICK_POINTS);
    run(0, "minbox box made/parts/* --split bodies --json");
    assert_bricks(1);
    run(2, "cp bracket.stl plate-2.stl\n"
           "minbox align plate.stl plate-2.stl --split bodies --output-dir .");
    assert_has(complained, "./plate-2.stl, which is an input");
    run(0, "cmp bracket.stl plate-2.stl");
}

static void align_neither_flattens_nor_mirrors_a_mesh(void **state)
{
    (void)state;
    const char *const outputs[] = {"moved.stl", "moved.ply", "--split bodies --output-dir moved"};
    for (size_t i = 0; i < 2 * COUNT_OF(outputs); ++i) {
        run(2, "minbox align bracket.stl %s %s", outputs[i / 2],
            i % 2 ? "--dim 2" : "--columns z,y,x");
        assert_has(complained, "a mesh cannot be rewritten with --columns or --dim");
    }
    run(0, "test ! -e moved.stl; test ! -e moved.ply; test ! -e moved");
}

static void units_are_converted_and_reported(void **state)
{
    (void)state;
    run(0, "minbox box cases/box_unit_cube.txt --scale 2.5 --json");
    assert_extents(0, 2.5, 2.5, 2.5, 1e-12);
    assert_null(strstr(printed, "\"unit\""));
    run(0, "minbox box cases/box_unit_cube.txt --unit cm --json");
    assert_extents(0, 1, 1, 1, 1e-12);
    assert_has(printed, ",\"unit\":\"cm\"}");
    assert_has(complained, "notice");

    write_bricks("plate.3mf");
    if (!is_readable("plate.3mf")) {
        return;
    }
    run(0, "minbox box plate.3mf --split objects --unit mm --scale 2 --json");
    assert_bricks(2 * 25.4);
    assert_has(printed, ",\"unit\":\"mm\"}");
    assert_refused("minbox fit plate.3mf --split objects --size 250x210x220", "names no unit");
    run(1, "minbox fit plate.3mf --split objects --size 250x210x220 --unit mm");
    run(0, "for s in stream no-stream; do minbox box plate.3mf --unit ft --$s --json; done");
    assert_close(json_number(0, "volume"), json_number(1, "volume"), 1e-9, 0);

    /* One table holds files with and without a unit, in either order. */
    run(0, "minbox width bracket.stl plate.3mf --csv; minbox width plate.3mf bracket.stl --csv");
    assert_has(printed, "direction_2,unit\nbracket.stl,");
    assert_has(printed, ",\nplate.3mf,");
    assert_has(printed, ",in\nbracket.stl,");
    run(0, "minbox width bracket.stl - --csv <plate.3mf");
    assert_has(printed, ",in\n");
    run(0, "minbox aabb bracket.stl cases/box_unit_cube.txt --unit mm 2>&1 | grep -c 'no unit'");
    assert_string_equal(printed, "1\n");
}

/* Two grids of 10 x 6 x 4 with a spacing of 1. The first has two flying points. */
static void write_scan(void)
{
    FILE *file = fopen("scan.csv", "w");
    assert_non_null(file);
    fputs("x,y,z,id\nnan,0,0,a\n5,3,40,a\n", file);
    for (int i = 0; i < 2 * 11 * 7 * 5; ++i) {
        fprintf(file, "%d,%d,%d,%c\n", i % 11 + i / 385 * 30, i / 11 % 7, i / 77 % 5,
                'a' + i / 385);
    }
    fputs("35,3,2.5,a\n", file);
    fclose(file);
}

static void strays_are_dropped_before_the_container(void **state)
{
    (void)state;
    write_scan();
    run(0, "minbox aabb scan.csv --drop-strays --json");
    assert_extents(0, 40, 6, 4, 0);
    assert_true(json_number(0, "strays") == 1 && json_number(0, "points") == 771);
    assert_has(complained, "dropped 1 of 772 points as strays");

    /* The last point lies inside the other label's grid, and is a stray only of its own. */
    run(0, "minbox aabb scan.csv --drop-strays --by id --json");
    assert_extents(0, 10, 6, 4, 0);
    assert_true(json_number(0, "strays") == 2 && json_number(1, "strays") == 0);

    run(0, "minbox aabb scan.csv --split clusters --json");
    assert_int_equal(json_lines(), 3);
    assert_has(complained, "found 3 clusters");
    run(0, "minbox aabb scan.csv --split clusters --drop-strays --json");
    assert_int_equal(json_lines(), 2);
    assert_has(printed, "\"label\":\"1\",\"points\":385,");
    run(0, "minbox aabb scan.csv --drop-strays --gap 50 --json");
    assert_extents(0, 40, 6, 40, 0);
    assert_null(strstr(complained, "strays"));

    run(0, "minbox points scan.csv --drop-strays --scale 0.5 | sed -n '1,4p;$='");
    assert_string_equal(printed, "nan nan nan\nnan nan nan\n0 0 0\n0.5 0 0\n773\n");
    run(0, "minbox align scan.csv level.csv --drop-strays --json; test $(wc -l <level.csv) = 774");
    assert_extents(0, 40, 6, 4, 1e-9);
}

static void points_are_listed_with_their_labels(void **state)
{
    (void)state;
    write_scan();
    run(0, "minbox points scan.csv --drop-strays --split clusters | sed -n '1,3p;388p;$='");
    assert_string_equal(printed, "nan nan nan -\nnan nan nan -\n0 0 0 1\n30 0 0 2\n773\n");
    run(0, "minbox points scan.csv --by id --drop-strays | minbox aabb - --by 4 --json");
    assert_int_equal(json_lines(), 2);
    assert_extents(0, 10, 6, 4, 0);

    write_bricks("plate.stl");
    run(0, "minbox points plate.stl --split bodies | minbox box - --by 4 --json");
    assert_bricks(1);

    /* Both objects use the vertices 2 and 3. */
    run(0, "printf '%%s\\n' 'v 0 0 0' 'v 1 0 0' 'v 0 1 0' 'v 1 1 5' 'o lid' 'f 1 2 3' "
           "'o 2\" pin, long' 'f 2 3 4' >two.obj\n"
           "minbox points two.obj --split objects | tee two.txt");
    assert_string_equal(printed, "0 0 0 lid\n1 0 0 lid\n0 1 0 lid\n1 1 5 \"2\"\" pin, long\"\n"
                                 "1 0 0 \"2\"\" pin, long\"\n0 1 0 \"2\"\" pin, long\"\n");
    run(0, "minbox aabb two.txt --by 4 --json");
    assert_has(printed, "\"label\":\"2\\\" pin, long\",\"points\":3,");
}

static void faces_keep_a_mesh_s_far_corners(void **state)
{
    (void)state;
    write_scan();
    run(0, "sed -n 's/^\\([0-9]*\\),\\([0-9]*\\),\\([0-9]*\\),b/v \\1 \\2 \\3/p' scan.csv >m.obj\n"
           "printf 'v 30 0 90\\nf 1 2 -1\\nv 0 0 200\\nv 0 .1 200\\nv .1 0 200\\nf -1 -2 -3\\n' "
           ">>m.obj\n"
           "minbox aabb m.obj --drop-strays --json");
    assert_extents(0, 10, 6, 90, 0);
    assert_true(json_number(0, "strays") == 3);
}

/* A plate of four corners lies beside a knob of many points. A speck is still dropped. */
static void a_large_body_of_few_vertices_is_no_stray(void **state)
{
    (void)state;
    run(0, "{ echo o both; seq 0 0.001 1 | sed 's/.*/v & 0 9/'; echo v 0 1 9; echo f 1 1001 1002\n"
           "printf 'v %%s\\n' '0 0 0' '200 0 0' '200 99 0' '0 99 0'; echo f -4 -3 -2 -1\n"
           "printf 'v %%s\\n' '0 0 500' '3 0 500' '0 3 500'; echo f -3 -2 -1; } >knob.obj");
    const char *const options[] = {"", "--gap 2", "--split objects"};
    for (size_t i = 0; i < COUNT_OF(options); ++i) {
        run(0, "minbox aabb knob.obj --drop-strays --json %s", options[i]);
        assert_extents(0, 200, 99, 9, 0);
        assert_true(json_number(0, "strays") == 3);
    }
}

static void a_drawing_needs_a_gap(void **state)
{
    (void)state;
    run(0, "printf '%%s\\n' 0 SECTION 2 ENTITIES 0 LINE 10 0 20 0 11 90 21 0 "
           "0 CIRCLE 10 40 20 30 40 20 0 ENDSEC 0 EOF >hole.dxf");
    assert_refused("minbox aabb hole.dxf --drop-strays", "give a --gap");
    assert_refused("minbox points hole.dxf --drop-strays", "give a --gap");
    assert_refused("minbox aabb hole.dxf --split clusters", "give a --gap");
    assert_refused("minbox aabb hole.dxf --drop-strays --gap 50", "its longest line, 90");
    run(0, "minbox aabb hole.dxf --drop-strays --gap 100 --json");
    assert_extents(0, 90, 50, 0, 1e-6);
    run(0, "minbox aabb hole.dxf --split clusters --gap 1 --json");
    assert_int_equal(json_lines(), 2);
    assert_extents(0, 90, 0, 0, 1e-6);
}

/* A level line is one long run of cells in the picture, where its ends alone would be dots. */
static void a_drawing_s_picture_has_its_lines(void **state)
{
    (void)state;
    run(0, "printf '%%s\\n' 0 SECTION 2 ENTITIES 0 LINE 10 0 20 0 11 90 21 0 "
           "0 POINT 10 0 20 30 0 POINT 10 90 20 30 0 ENDSEC 0 EOF >line.dxf\n"
           "minbox rect line.dxf --json >plain; minbox rect line.dxf --json -o line.svg | cmp - "
           "plain\n"
           "grep -Eq '[0-9]h1[0-9]{3}[m\"]' line.svg");
}

/* Label 7 has 3 x 6 x 10 cells, and label 2 has one. */
static void write_volume(void)
{
    FILE *file = fopen("grains.npy", "wb");
    assert_non_null(file);
    fwrite("\x93NUMPY\1\0\x76\0", 1, 10, file);
    fprintf(file, "%-117s\n", "{'descr': '|u1', 'fortran_order': False, 'shape': (6, 9, 14), }");
    for (int i = 0; i < 6 * 9 * 14; ++i) {
        const int x = i % 14;
        const int y = i / 14 % 9;
        const int z = i / (14 * 9);
        fputc(i == 0 ? 2 : 7 * (x >= 2 && x < 12 && y >= 1 && y < 7 && z >= 2 && z < 5), file);
    }
    fclose(file);
}

static void voxels_are_whole_cells(void **state)
{
    (void)state;
    write_volume();
    run(0, "minbox measure grains.npy --voxel 1,1,1 --json");
    assert_int_equal(json_lines(), 2);
    assert_has(printed, "\"label\":\"7\"");
    assert_extents(1, 10, 6, 3, 1e-12);
    assert_true(json_number(0, "cells") == 1 && json_number(1, "cells") == 180);
    const double area = 2 * (60 + 30 + 18);
    const struct {
        const char *key;
        double value;
    } measures[] = {{"volume", 180},
                    {"diameter", sqrt(145)},
                    {"width", 3},
                    {"ball_radius", sqrt(145) / 2},
                    {"hull_volume", 180},
                    {"hull_area", area},
                    {"elongation", 0.6},
                    {"flatness", 0.5},
                    {"sphericity", cbrt(36 * acos(-1) * 180 * 180) / area}};
    for (size_t i = 0; i < COUNT_OF(measures); ++i) {
        assert_close(json_number(1, measures[i].key), measures[i].value, 1e-9, 0);
    }
    run(0, "minbox aabb grains.npy --voxel 2x0.5x0.25 --json");
    assert_extents(1, 2.5, 3, 6, 0);
    run(0, "minbox diameter grains.npy --voxel 1,1,1 --json");
    assert_null(strstr(printed, "indices"));
    run(0, "minbox points grains.npy --voxel 1,1,1 | minbox aabb - --by 4 --json");
    assert_int_equal(json_lines(), 2);
    assert_extents(1, 10, 6, 3, 0);
    assert_refused("minbox box grains.npy --voxel 1,1", "--voxel");
    assert_refused("minbox box bracket.stl --voxel 1,1,1", "--voxel");
}

/* Two cells of an image lie apart, at the ends of a row of four. */
static void a_mask_is_one_grain_with_a_notice(void **state)
{
    (void)state;
    run(0, "printf '\\223NUMPY\\1\\0\\166\\0%%-117s\\n\\1\\0\\0\\1\\0\\0\\0\\0' "
           "\"{'descr': '|b1', 'fortran_order': False, 'shape': (2, 4), }\" >mask.npy\n"
           "minbox measure mask.npy --voxel 3,1 --table");
    assert_has(complained, "all its cells are one grain");
    assert_string_equal(
        printed, "file      label  extents    diameter  width  hull area  elongation  cells\n"
                 "mask.npy  1      4 x 3 x 0         5      3         12        0.75      2\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_plate_splits_into_its_parts),
        cmocka_unit_test(every_command_splits),
        cmocka_unit_test(align_writes_a_file_for_each_part),
        cmocka_unit_test(align_neither_flattens_nor_mirrors_a_mesh),
        cmocka_unit_test(units_are_converted_and_reported),
        cmocka_unit_test(strays_are_dropped_before_the_container),
        cmocka_unit_test(points_are_listed_with_their_labels),
        cmocka_unit_test(faces_keep_a_mesh_s_far_corners),
        cmocka_unit_test(a_large_body_of_few_vertices_is_no_stray),
        cmocka_unit_test(a_drawing_needs_a_gap),
        cmocka_unit_test(a_drawing_s_picture_has_its_lines),
        cmocka_unit_test(voxels_are_whole_cells),
        cmocka_unit_test(a_mask_is_one_grain_with_a_notice),
    };
    return cmocka_run_group_tests(tests, enter_scratch, leave_scratch);
}
