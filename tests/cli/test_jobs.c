/* The steps that finish a job: the floor, resting in a printer, round stock, margins and frames. */
#include "support/plate.h"

#include "support/bricks.h"

static const double pi = 3.14159265358979323846;

/* Seen from above: a floor of 120 x 120 with the lids of two parcels, and a flying pixel. It is
 * tilted about x, so that up is (0, -0.6, 0.8). */
static void write_frame(void)
{
    rng random = {1};
    FILE *file = fopen("frame.csv", "w");
    assert_non_null(file);
    fputs("x,y,z,kind\n", file);
    for (int i = 0; i < 121 * 121; ++i) {
        const int x = i % 121;
        const int y = i / 121;
        const bool is_first = x >= 10 && x <= 50 && y >= 10 && y <= 40;
        const bool is_second = x >= 70 && x <= 100 && y >= 80 && y <= 100;
        const double height = i == 121 * 60 + 60 ? 70 : is_first ? 20 : is_second ? 5 : 0;
        const double z = height + 0.02 * rng_uniform(&random, -1, 1);
        fprintf(file, "%d,%.6f,%.6f,%s\n", x, 0.8 * y - 0.6 * z, 0.6 * y + 0.8 * z + 500,
                is_first    ? "first"
                : is_second ? "second"
                            : "ground");
    }
    fclose(file);
}

static void containers_reach_down_to_the_floor(void **state)
{
    (void)state;
    write_frame();
    const char *const ways[] = {"--split clusters --drop-strays", "--by kind | grep -v ground"};
    for (size_t i = 0; i < COUNT_OF(ways); ++i) {
        run(0, "minbox box frame.csv --floor --json %s", ways[i]);
        assert_int_equal(json_lines(), 2);
        assert_extents(0, 40, 30, 20, 0.1);
        assert_extents(1, 30, 20, 5, 0.1);
        assert_true(json_number(0, "points") == 41 * 31);
    }
    double floor[4];
    json_numbers(0, "floor", floor, 4);
    assert_close(floor[1], -0.6, 0, 1e-3);
    assert_close(floor[3], 400, 0, 0.1);
    run(0,
        "printf 'letter,45,35,3\\nsmall,45,35,10\\nlarge,45,35,25\\n' >parcels.csv\n"
        "minbox fit frame.csv --floor %s --cartons parcels.csv --json \n"
        "minbox cylinder frame.csv --floor %s --json",
        ways[0], ways[0]);
    assert_has(printed, "\"points\":1271,\"fits\":true,\"carton\":\"large\"");
    assert_has(printed, "\"points\":651,\"fits\":true,\"carton\":\"small\"");
    assert_close(json_number(2, "height"), 20, 0, 0.1);
    assert_refused("minbox box cases/box_regular_tetrahedron.txt --floor", "floor");
    assert_refused("minbox box frame.csv --floor --up z", "which way is up");
}

static void write_brick(const char *path, double a, double b, double c)
{
    rng random = {2};
    double rotation[3][3];
    rng_rotation(&random, rotation);
    cloud mesh = bricks_mesh(&(brick){{0, 0, 0}, {a, b, c}, false}, 1);
    for (double *p = mesh.data; p < mesh.data + 3 * mesh.count; p += 3) {
        const double q[3] = {p[0], p[1], p[2]};
        for (int k = 0; k < 3; ++k) {
            p[k] = rotation[k][0] * q[0] + rotation[k][1] * q[1] + rotation[k][2] * q[2];
        }
    }
    write_plate(path, &mesh, 1);
    cloud_free(&mesh);
}

static void a_resting_part_gets_the_printer_that_it_lies_in(void **state)
{
    (void)state;
    write_brick("plate.obj", 120, 80, 2);
    run(0, "printf 'small,100,100,100\\nlarge,130,130,100\\n' >printers.csv\n"
           "minbox fit plate.obj --cartons printers.csv --json");
    assert_has(printed, "\"carton\":\"small\"");
    run(0, "minbox fit plate.obj --cartons printers.csv --rest --json\n"
           "minbox align plate.obj flat.obj --cartons printers.csv --json; minbox aabb flat.obj "
           "--json");
    assert_null(strstr(printed, "small"));
    const minbox_box poses[2] = {json_box(0), json_box(1)};
    assert_memory_equal(&poses[0], &poses[1], sizeof poses[0]);
    assert_extents(2, poses[0].extents[0], poses[0].extents[1], 2, 1e-4);
    run(1, "minbox align plate.obj none.obj --rest --size 100,100,100");
}

static void a_disc_is_turned_along_its_own_axis(void **state)
{
    (void)state;
    cloud disc = cloud_cylinder(48);
    cloud_stretch(&disc, (double[]){50, 50, 3});
    write_cloud("disc.xyz", &disc);
    cloud_free(&disc);
    run(0,
        "printf 'name,diameter,length\\nRD100,100,900\\nRD110,110,900\\nRD90,90,900\\n' >bars.csv\n"
        "for c in 0 1; do minbox fit disc.xyz --cartons bars.csv --clearance $c --json; done\n"
        "minbox fit disc.xyz --cartons bars.csv -o bar.obj >/dev/null; minbox cylinder bar.obj "
        "--json");
    assert_has(printed, "\"RD100\"");
    assert_has(printed, "\"RD110\"");
    assert_extents(1, 100, 100, 6, 1e-4);
    assert_close(json_number(2, "height"), 900, 1e-6, 0);
}

static void every_margin_goes_on_every_side(void **state)
{
    (void)state;
    const char *const commands[] = {"ball", "cylinder", "capsule"};
    for (size_t i = 0; i < COUNT_OF(commands); ++i) {
        run(0,
            "for p in 0 0.2cm; do minbox %s docs/examples/shaft.obj --unit mm --pad $p --json; "
            "done",
            commands[i]);
        const double radius = json_number(1, "radius");
        const double height = i == 0 ? 0 : json_number(1, "height");
        assert_close(radius, json_number(0, "radius") + 2, 1e-12, 0);
        assert_close(json_number(1, "volume"),
                     pi * radius * radius * (height + (i == 1 ? 0 : 4 * radius / 3)), 1e-12, 0);
        assert_close(height, i == 0 ? 0 : json_number(0, "height") + (i == 1 ? 4 : 0), 1e-12, 0);
    }
    run(0, "minbox rect cases/rect_area_not_width.txt --pad 1 --json");
    assert_close(json_number(0, "area"), 7 * 6, 1e-12, 0);
}

static void a_round_container_s_axis_is_its_z(void **state)
{
    (void)state;
    run(0, "for c in cylinder capsule; do minbox $c docs/examples/shaft.obj --transforms --json; "
           "done");
    double matrices[2][4][4];
    double axis[3];
    double ends[2][3];
    json_numbers(0, "to_world", matrices[0], 16);
    json_numbers(1, "to_world", matrices[1], 16);
    json_numbers(0, "axis", axis, 3);
    json_numbers(1, "ends", ends, 6);
    for (int k = 0; k < 3; ++k) {
        assert_close(matrices[0][k][2], axis[k], 0, 1e-12);
        assert_close(matrices[1][k][3] + matrices[1][k][2] * json_number(1, "height") / 2,
                     ends[1][k], 0, 1e-9);
    }
    assert_refused("minbox ball cases/rect_building.txt --transforms", "--transforms takes 3");
}

static void measure_gives_the_material_of_a_closed_mesh(void **state)
{
    (void)state;
    const brick hollow[2] = {{{0, 0, 0}, {6, 5, 4}, false}, {{1, 1, 1}, {3, 3, 3}, true}};
    cloud mesh = bricks_mesh(hollow, 2);
    write_plate("hollow.stl", &mesh, 1);
    mesh.count -= 3;
    write_plate("open.stl", &mesh, 1);
    cloud_free(&mesh);
    run(0, "minbox measure hollow.stl --json; minbox measure hollow.stl --split bodies --json\n"
           "minbox measure docs/examples/grains.npy --voxel 1,1,2 --voxel-centers --json");
    for (size_t line = 0; line < 2; ++line) {
        assert_close(json_number(line, "part_volume"), 120 - 8, 1e-12, 0);
        assert_close(json_number(line, "part_area"), 148 + 24, 1e-12, 0);
    }
    assert_extents(2, 18, 5, 2, 1e-12);
    assert_close(json_number(2, "part_volume"), 360, 1e-12, 0);
    run(0, "minbox measure open.stl cases/box_unit_cube.txt --json | grep -c 'part_volume.:null'");
    assert_string_equal(printed, "2\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(containers_reach_down_to_the_floor),
        cmocka_unit_test(a_resting_part_gets_the_printer_that_it_lies_in),
        cmocka_unit_test(a_disc_is_turned_along_its_own_axis),
        cmocka_unit_test(every_margin_goes_on_every_side),
        cmocka_unit_test(a_round_container_s_axis_is_its_z),
        cmocka_unit_test(measure_gives_the_material_of_a_closed_mesh),
    };
    return cmocka_run_group_tests(tests, enter_scratch, leave_scratch);
}
