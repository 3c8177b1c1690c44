/* Files that appear whole. */
#define _XOPEN_SOURCE 700

#include <fcntl.h>
#include <minbox_io.h>
#include <unistd.h>

#include "support/check.h"

static void write_to(const char *path, const char *text, bool is_kept)
{
    minbox_output *output;
    assert_int_equal(minbox_output_open(path, &output), MINBOX_OK);
    fputs(text, minbox_output_stream(output));
    if (is_kept) {
        assert_int_equal(minbox_output_commit(output), MINBOX_OK);
    } else {
        minbox_output_discard(output);
    }
}

static void assert_holds(const char *path, const char *expected)
{
    char text[32] = "";
    FILE *const stream = fopen(path, "rb");
    assert_non_null(stream);
    assert_int_equal(fread(text, 1, sizeof text - 1, stream), strlen(expected));
    assert_string_equal(text, expected);
    fclose(stream);
}

static void a_file_is_replaced_and_a_descriptor_continued(void **state)
{
    (void)state;
    char path[] = "output-XXXXXX";
    char name[32];
    close(mkstemp(path));
    write_to(path, "first ", true);
    write_to(path, "half", false);
    assert_holds(path, "first ");
    const int log = open(path, O_WRONLY | O_APPEND);
    snprintf(name, sizeof name, "/dev/fd/%d", log);
    write_to(name, "second", true);
    close(log);
    assert_holds(path, "first second");
    remove(path);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_file_is_replaced_and_a_descriptor_continued)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
