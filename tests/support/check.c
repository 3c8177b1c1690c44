#include "support/check.h"

#include "base/core/core.h"

#include <stdio.h>

void check_close(double actual, double expected, double relative, double absolute, const char *text,
                 const char *file, int line)
{
    if (!(fabs(actual - expected) <= relative * fabs(expected) + absolute)) {
        print_error("%s is %.17g, not %.17g\n", text, actual, expected);
        _fail(file, line);
    }
}

void check_at_most(double actual, double limit, const char *text, const char *file, int line)
{
    if (!(actual <= limit)) {
        print_error("%s is %.17g, above %.17g\n", text, actual, limit);
        _fail(file, line);
    }
}

void assert_valid_box(const minbox_box *box, const cloud *points, bool upright)
{
    const minbox_points view = cloud_view(points);
    for (size_t i = 0; i < points->count; ++i) {
        double point[3];
        mb_vec3_store(mb_point(&view, i), point);
        assert_true(minbox_box_contains(box, point));
    }
    const mb_frame frame = mb_box_frame(box);
    for (int i = 0; i < 3; ++i) {
        for (int j = 0; j <= i; ++j) {
            assert_close(mb_dot(frame.axes[i], frame.axes[j]), i == j, 0, 8 * MB_EPSILON);
        }
    }
    assert_true(mb_dot(mb_cross(frame.axes[0], frame.axes[1]), frame.axes[2]) > 0);
    assert_true(box->extents[0] >= box->extents[1]);
    assert_true(upright || box->extents[1] >= box->extents[2]);
    const bool is_level = box->extents[2] == 0 && box->axes[2][0] == 0 && box->axes[2][1] == 0;
    assert_true(upright || !is_level || box->axes[2][2] == 1);
    for (int i = 0; i < (upright || is_level ? 1 : 2); ++i) {
        assert_true(mb_dot(mb_canonical_sign(frame.axes[i]), frame.axes[i]) > 0);
    }
}

size_t test_trials(size_t count)
{
    const char *scale = getenv("MINBOX_TEST_SCALE");
    return scale == NULL ? count : (size_t)fmax(1, (double)count * strtod(scale, NULL));
}

cloud load_case(const char *name)
{
    enum { MOST_VALUES = 1 << 14, LONGEST_LINE = 1024 };
    char line[LONGEST_LINE];
    (void)snprintf(line, sizeof line, "%s/%s", CASES_DIR, name);
    FILE *file = fopen(line, "r");
    assert_non_null(file);
    cloud points = cloud_zeros(MOST_VALUES, 1);
    size_t values = 0;
    points.count = 0;
    while (fgets(line, sizeof line, file) != NULL) {
        const size_t before = values;
        for (char *at = line, *end = NULL; values < MOST_VALUES; at = end, ++values) {
            points.data[values] = strtod(at, &end);
            if (end == at) {
                break;
            }
        }
        points.count += values > before;
        points.dimension = values > before ? values - before : points.dimension;
    }
    (void)fclose(file);
    assert_int_equal(values, points.count * points.dimension);
    return points;
}
