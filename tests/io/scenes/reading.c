#include "reading.h"

#include <math.h>
#include <stdarg.h>
#include <stdlib.h>

minbox_file *scene;
minbox_read_report report;
uint32_t read_flags = MINBOX_READ_TRIANGLES | MINBOX_READ_OBJECTS;

int release_scene(void **state)
{
    (void)state;
    minbox_file_free(scene);
    scene = NULL;
    return 0;
}

static minbox_status read_source(minbox_source source, const char *format)
{
    minbox_read_options options = minbox_default_read_options();
    options.format = format;
    options.flags = read_flags;
    report = minbox_empty_read_report();
    release_scene(NULL);
    const minbox_status status = minbox_read_file(&source, &options, &scene, &report);
    assert_true((status == MINBOX_OK) == (report.error[0] == '\0'));
    return status;
}

minbox_status read_blob(const char *format, blob file)
{
    const minbox_status status =
        read_source(minbox_source_memory(file.data, file.size, NULL), format);
    free(file.data);
    return status;
}

minbox_status read_path(const char *path)
{
    return read_source(minbox_source_path(path), NULL);
}

blob load(const char *path)
{
    enum { MOST = 1 << 16 };
    FILE *const stream = fopen(path, "rb");
    blob file = {malloc(MOST), 0};
    assert_true(stream && file.data);
    file.size = fread(file.data, 1, MOST, stream);
    fclose(stream);
    return file;
}

void append(blob *text, const char *format, ...)
{
    enum { MOST = 1 << 19 };
    va_list arguments;
    va_start(arguments, format);
    text->data = text->data ? text->data : malloc(MOST);
    text->size += (size_t)vsnprintf(text->data + text->size, MOST - text->size, format, arguments);
    va_end(arguments);
    assert_true(text->size < MOST);
}

const double *point_at(size_t index)
{
    return (const double *)scene->points.data + 3 * index;
}

void assert_bounds_within(const char *expected, double tolerance)
{
    assert_string_equal(report.error, "");
    char *rest = (char *)expected;
    for (size_t k = 0; k < 6; k++) {
        double bound = point_at(0)[k % 3];
        for (size_t i = 1; i < scene->points.count; i++) {
            bound = k < 3 ? fmin(bound, point_at(i)[k]) : fmax(bound, point_at(i)[k - 3]);
        }
        if (!(fabs(bound - strtod(rest, &rest)) <= tolerance)) {
            fail_msg("bound %d of \"%s\" is %.17g", (int)k, expected, bound);
        }
    }
}

void assert_objects(const char *expected)
{
    blob names = {0};
    assert_string_equal(report.error, "");
    for (size_t i = 0; i < scene->label_count; i++) {
        append(&names, "%s|", scene->label_names[i]);
    }
    assert_string_equal(names.data, expected);
    free(names.data);
}

double sixfold_volume(void)
{
    double sum = 0;
    for (size_t i = 0; i < 3 * scene->triangle_count; i += 3) {
        const double *const a = point_at(scene->triangles[i]);
        const double *const b = point_at(scene->triangles[i + 1]);
        const double *const c = point_at(scene->triangles[i + 2]);
        for (size_t k = 0; k < 3; k++) {
            sum += a[k] * (b[(k + 1) % 3] * c[(k + 2) % 3] - b[(k + 2) % 3] * c[(k + 1) % 3]);
        }
    }
    return sum;
}

static void assert_holds(const char *text, const char *part)
{
    if (!strstr(text, part)) {
        fail_msg("\"%s\" lacks \"%s\"", text, part);
    }
}

void assert_error(const char *part)
{
    assert_holds(report.error, part);
}

void assert_notice(const char *part)
{
    assert_holds(report.notices, part);
}

void assert_survives_damage(const char *format, blob file, const char *bounds)
{
    for (size_t size = 0; size <= file.size; size++) {
        if (read_source(minbox_source_memory(file.data, size, NULL), format) == MINBOX_OK ||
            size == file.size) {
            assert_bounds_within(bounds, 1e-3);
        }
    }
    for (size_t bit = 0; bit < 8 * file.size; bit++) {
        ((unsigned char *)file.data)[bit / 8] ^= 1U << bit % 8;
        const minbox_status status =
            read_source(minbox_source_memory(file.data, file.size, NULL), format);
        assert_true(status == MINBOX_OK || status == MINBOX_ERROR_FORMAT ||
                    status == MINBOX_ERROR_UNSUPPORTED || status == MINBOX_ERROR_EMPTY);
        ((unsigned char *)file.data)[bit / 8] ^= 1U << bit % 8;
    }
    free(file.data);
}
