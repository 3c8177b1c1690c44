/* The files that --output and align write, and what happens when they cannot be written. */
#include "support/shell.h"

#include "base/core/vec3.h"

#include <sys/stat.h>
#include <unistd.h>

/* The volume that an ASCII STL encloses. It must be closed, with normals that agree with its
 * corners' order, and have every one of the points inside. */
static double checked_volume(const char *path, const cloud *points)
{
    char *text = read_file(path, NULL);
    double volume = 0;
    mb_vec3 area_sum = {0, 0, 0};
    for (char *at = strstr(text, "normal"); at != NULL; at = strstr(at, "normal")) {
        mb_vec3 v[4];
        for (int i = 0; i < 4; ++i) {
            at = i == 0 ? at : strstr(at, "vertex");
            v[i].x = strtod(at + strlen("vertex"), &at);
            v[i].y = strtod(at, &at);
            v[i].z = strtod(at, &at);
        }
        const mb_vec3 area = mb_cross(mb_sub(v[2], v[1]), mb_sub(v[3], v[1]));
        assert_close(mb_dot(v[0], area), mb_length(area), 1e-9, 0);
        area_sum = mb_add(area_sum, area);
        volume += mb_dot(area, v[1]) / 6;
        for (size_t i = 0; i < points->count; ++i) {
            assert_at_most(mb_dot(v[0], mb_sub(mb_vec3_load(points->data + 3 * i), v[1])), 1e-9);
        }
    }
    assert_at_most(mb_length(area_sum), 1e-9);
    free(text);
    return volume;
}

static void meshes_are_closed_and_enclose_the_points(void **state)
{
    (void)state;
    rng random = {1};
    cloud points = cloud_gaussian(&random, 100, 3);
    write_cloud("cloud.xyz", &points);
    const char *const containers[] = {"box --pad 0.1", "aabb",     "hull",   "parallelepiped",
                                      "ellipsoid",     "cylinder", "capsule"};
    for (size_t i = 0; i < COUNT_OF(containers); ++i) {
        run(0, "minbox %s cloud.xyz --json --force --output mesh.STL", containers[i]);
        const double excess = i >= 4 ? 0.01 : 1e-12;
        assert_close(checked_volume("mesh.STL", &points), json_number(0, "volume"), excess, 0);
    }
    run(0, "minbox ball cloud.xyz --json --force --output mesh.stl");
    assert_close(checked_volume("mesh.stl", &points),
                 4 * MB_PI / 3 * pow(json_number(0, "radius"), 3), 0.01, 0);
    run(0, "minbox fit cloud.xyz --size 7,8,9 --force --output mesh.stl");
    assert_close(checked_volume("mesh.stl", &points), 7 * 8 * 9, 1e-12, 0);
    const int sizes[] = {6, 8, 14, 18, 26};
    for (size_t i = 0; i < COUNT_OF(sizes); ++i) {
        /* The mesh has the same slabs as the points, so it is no larger than it must be. */
        run(0,
            "minbox kdop cloud.xyz --k %d --json --force --output mesh.stl\n"
            "minbox kdop mesh.stl --k %d --json",
            sizes[i], sizes[i]);
        assert_true(checked_volume("mesh.stl", &points) > 0);
        double max[2][13];
        for (size_t line = 0; line < 2; ++line) {
            json_numbers(line, "max", max[line], (size_t)sizes[i] / 2);
        }
        for (int slab = 0; slab < sizes[i] / 2; ++slab) {
            assert_close(max[1][slab], max[0][slab], 0, 1e-9);
        }
    }
    assert_refused("minbox kdop cloud.xyz --direction 1,0,0 --output open.obj >/dev/null", "close");
    cloud_free(&points);
}

static void obj_and_ply_read_back(void **state)
{
    (void)state;
    run(0, "for f in obj ply; do minbox box bracket.stl --json --output box.$f\n"
           "minbox box box.$f --json; done; test $(grep -c '^f' box.obj) = 6\n"
           "minbox kdop cases/box_unit_cube.txt --output dop.obj >/dev/null\n"
           "test $(grep -c '^f' dop.obj) = 6; test $(grep -c '^v' dop.obj) = 8\n"
           "minbox rect cases/rect_building.txt --output rect.ply >/dev/null\n"
           "minbox hull rect.ply --json");
    for (size_t line = 1; line < 4; line += 2) {
        assert_true(json_number(line, "points") == 8);
        assert_close(json_number(line, "volume"), json_number(0, "volume"), 1e-12, 0);
    }
    assert_close(json_number(4, "area"), 40000, 1e-9, 0);
}

static void pictures_mark_dimensions_and_keep_names_as_text(void **state)
{
    (void)state;
    run(0, "cp bracket.stl '<a&b>.stl'; minbox box '<a&b>.stl' --output box.svg; cat box.svg");
    const char *const parts[] = {">80</text>", ">50</text>", ">40</text>", "&#60;a&#38;b&#62;.stl",
                                 "</svg>\n"};
    for (size_t i = 0; i < COUNT_OF(parts); ++i) {
        assert_has(printed, parts[i]);
    }
    /* Degenerate and extreme shapes must not leak a NaN or an infinity into a picture. */
    run(0, "echo 1 2 3 >1.xyz; printf '0 0 0\\n0 0 1e99\\n' >2.xyz\n"
           "printf '0 0\\n1e-300 0\\n0 2e-300\\n' >3.xyz\n"
           "for c in box ball ellipsoid aabb kdop hull cylinder capsule parallelepiped; do\n"
           "for n in 1 2 3; do\n"
           "minbox $c $n.xyz --output $c$n.svg; done; done\n"
           "if grep -il 'nan\\|inf' *[123].svg >&2; then exit 1; fi");
}

static void a_failed_write_leaves_the_old_file(void **state)
{
    (void)state;
    const char *const commands[] = {"ball ../bracket.stl --output old.stl --force",
                                    "align ../bracket.stl old.stl --force"};
    for (size_t i = 0; i < COUNT_OF(commands); ++i) {
        run(2, "mkdir -p limited; cd limited; echo old >old.stl; ulimit -f 8; minbox %s",
            commands[i]);
        assert_has(complained, "old.stl: ");
        run(0, "cd limited; ls -A; cat old.stl");
        assert_string_equal(printed, "old.stl\nold\n");
    }
    assert_refused("minbox align bracket.stl absent/flat.stl", "absent/flat.stl: cannot write");
    assert_refused("minbox box bracket.stl --output new.ply >&-", "standard output: cannot write");
    if (access("/dev/full", W_OK) == 0) {
        assert_refused("minbox --help >/dev/full", "No space left");
        assert_refused("minbox box bracket.stl >/dev/full", "No space left");
    }
}

static void a_closed_pipe_is_an_error(void **state)
{
    (void)state;
    int ends[2];
    assert_int_equal(pipe(ends), 0);
    close(ends[0]);
    run(2, "minbox box bracket.stl bracket.stl >&%d", ends[1]);
    assert_string_equal(complained, "minbox: standard output: cannot write: Broken pipe\n");
    close(ends[1]);
}

static void links_pipes_and_permissions_survive(void **state)
{
    (void)state;
    run(0,
        "mkdir real; echo old >real/kept.obj; chmod 640 real/kept.obj\n"
        "ln -s kept.obj real/near.obj; ln -s real/near.obj far.obj; ln -s real/new.obj new.obj\n"
        "umask 022; minbox box bracket.stl --force --output far.obj\n"
        "minbox box bracket.stl --output new.obj\n"
        "test -L far.obj; test -L real/near.obj; test -L new.obj; cmp real/kept.obj real/new.obj\n"
        "mkfifo pipe.obj; minbox box bracket.stl --output pipe.obj &\n"
        "cmp pipe.obj real/new.obj; wait $!; test -p pipe.obj");
    struct stat file;
    assert_true(stat("real/kept.obj", &file) == 0 && (file.st_mode & 0777) == 0640);
    assert_true(stat("real/new.obj", &file) == 0 && (file.st_mode & 0777) == 0644);
    if (geteuid() != 0) {
        assert_refused(
            "chmod 444 real/new.obj; minbox box bracket.stl --force -o new.obj >/dev/null",
            "Permission denied");
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(meshes_are_closed_and_enclose_the_points),
        cmocka_unit_test(obj_and_ply_read_back),
        cmocka_unit_test(pictures_mark_dimensions_and_keep_names_as_text),
        cmocka_unit_test(a_failed_write_leaves_the_old_file),
        cmocka_unit_test(a_closed_pipe_is_an_error),
        cmocka_unit_test(links_pipes_and_permissions_survive),
    };
    return cmocka_run_group_tests(tests, enter_scratch, leave_scratch);
}
