/* Points that view a mapped file. */
#define _XOPEN_SOURCE 700

#include <minbox_io.h>
#include <stdlib.h>
#include <unistd.h>

#include "io/read/samples.h"
#include "support/check.h"

static minbox_file *read_in_place(const char *path, double scale)
{
    const minbox_source source = minbox_source_path(path);
    minbox_read_options options = minbox_default_read_options();
    options.flags = MINBOX_READ_IN_PLACE;
    options.scale = scale;
    minbox_file *file;
    assert_int_equal(minbox_read_file(&source, &options, &file, NULL), MINBOX_OK);
    return file;
}

static void a_view_has_the_files_strides_and_notices_a_change(void **state)
{
    (void)state;
    enum { POINTS = 200000 };
    char path[] = "minbox-in-place-XXXXXX";
    FILE *const stream = fdopen(mkstemp(path), "wb");
    assert_non_null(stream);
    rng random = {1};
    cloud points = cloud_gaussian(&random, POINTS, 3);
    write_fortran_npy(stream, &points);
    assert_int_equal(fflush(stream), 0);
    minbox_file *const view = read_in_place(path, 1);
    minbox_file *const copy = read_in_place(path, 2);
    assert_int_equal(remove(path), 0);
    assert_int_equal(view->points.count, POINTS);
    assert_int_equal(view->points.coordinate_stride, POINTS * sizeof(double));
    assert_memory_equal((const char *)view->points.data + 2 * view->points.coordinate_stride,
                        &points.data[2], sizeof(double));
    assert_false(minbox_file_has_changed(view));
    assert_int_equal(ftruncate(fileno(stream), ftell(stream) - 1), 0);
    assert_true(minbox_file_has_changed(view));
    assert_false(minbox_file_has_changed(copy) || minbox_file_has_changed(NULL));
    fclose(stream);
    minbox_file_free(view);
    minbox_file_free(copy);
    cloud_free(&points);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_view_has_the_files_strides_and_notices_a_change)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
