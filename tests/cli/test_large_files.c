/* Binary files that are large enough to be solved where they lie. A pipe is always copied. */
#include "io/read/samples.h"
#include "support/shell.h"

#include <unistd.h>

enum { POINTS = 360000 }; /* their floats take a little over 4 MiB */

/* Records of 15 bytes, so that the floats are not aligned. */
static void write_coloured_ply(FILE *file, const cloud *points)
{
    fprintf(file,
            "ply\nformat binary_little_endian 1.0\nelement vertex %zu\nproperty uchar a\n"
            "property float x\nproperty float y\nproperty float z\nproperty ushort b\nend_header\n",
            points->count);
    for (size_t i = 0; i < points->count; ++i) {
        putc(0xFF, file);
        put_reals(file, points->data + 3 * i, 3, sizeof(float));
        put_bits(file, 0xFFFF, 2, false);
    }
}

static void save(void (*write_points)(FILE *, const cloud *), const cloud *points)
{
    FILE *file = fopen("large", "wb");
    assert_non_null(file);
    write_points(file, points);
    assert_int_equal(fclose(file), 0);
}

static void assert_same_as_piped(int status, const char *command)
{
    run(status, "cat large | minbox %s - --json >piped 2>&1", command);
    run(status, "minbox %s large --json >named 2>&1", command);
    run(0, "sed 's/\"large\"/\"-\"/; s/large:/-:/' named | cmp - piped");
}

static void a_file_gives_what_its_copy_gives(void **state)
{
    (void)state;
    void (*const writers[])(FILE *, const cloud *) = {write_coloured_ply, write_binary_pcd,
                                                      write_npy, write_fortran_npy};
    rng random = {5};
    cloud points = cloud_gaussian(&random, POINTS, 3);
    for (size_t i = 0; i < COUNT_OF(writers); ++i) {
        save(writers[i], &points);
        assert_same_as_piped(0, "box");
        assert_same_as_piped(0, i % 2 == 0 ? "diameter" : "ball --dim 2");
    }
    points.data[3 * (POINTS - 7) + 1] = NAN;
    save(write_coloured_ply, &points);
    assert_same_as_piped(0, "box");
    assert_same_as_piped(0, "diameter");
    run(0, "grep 'dropped 1 of' named");
    points.data[3 * (POINTS - 9)] = INFINITY;
    save(write_coloured_ply, &points);
    assert_refused("minbox box large", "is infinite");
    cloud_free(&points);
}

/* The search takes many seconds, and the file is cut as soon as it is seen to be mapped. */
static void a_file_that_shrinks_is_an_error(void **state)
{
    (void)state;
    if (access("/proc/self/maps", R_OK) != 0) {
        print_message("there is no /proc to show when the file is mapped\n");
        skip();
    }
    rng random = {6};
    cloud points = cloud_gaussian(&random, POINTS, 3);
    for (double *p = points.data; p < points.data + 3 * points.count; p += 3) {
        const double length = sqrt(p[0] * p[0] + p[1] * p[1] + p[2] * p[2]);
        for (int k = 0; k < 3; ++k) {
            p[k] /= length;
        }
    }
    save(write_coloured_ply, &points);
    cloud_free(&points);
    run(2, "minbox box large --tolerance 1e-12 --threads 2 &\n"
           "until grep -q '/large$' /proc/$!/maps; do test -e /proc/$!/exe; done\n"
           ": >large; wait $!");
    assert_has(complained, "minbox: large: the file ");
    assert_string_equal(printed, "");
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(a_file_gives_what_its_copy_gives),
                                       cmocka_unit_test(a_file_that_shrinks_is_an_error)};
    return cmocka_run_group_tests(tests, enter_scratch, leave_scratch);
}
