/* The bodies of drawings. Each test draws shapes whose bodies it knows. */
#include "support/budget.h"
#include "support/check.h"
#include "support/shapes.h"

#include <math.h>

enum { MOST_POINTS = 1 << 17 };

static const double PI = 3.14159265358979323846;

/* Every line has two points of its own, as loose lines have in a file. */
static double points[MOST_POINTS][3];
static uint32_t lines[MOST_POINTS / 2][3];
static uint32_t body_of[MOST_POINTS];
static uint32_t point_count, line_count;
static double noise; /* by which the ends of lines miss each other */
static rng generator;

static int clear_drawing(void **state)
{
    (void)state;
    point_count = line_count = 0;
    noise = 0;
    generator = (rng){7};
    return 0;
}

static uint32_t draw_point(uint32_t body, double x, double y)
{
    assert_true(point_count < MOST_POINTS);
    points[point_count][0] = x + noise * rng_uniform(&generator, -1, 1);
    points[point_count][1] = y + noise * rng_uniform(&generator, -1, 1);
    points[point_count][2] = 0;
    body_of[point_count] = body;
    return point_count++;
}

static void draw_line(uint32_t body, double x0, double y0, double x1, double y1)
{
    uint32_t *line = lines[line_count++];
    line[0] = draw_point(body, x0, y0);
    line[1] = line[2] = draw_point(body, x1, y1);
}

static void draw_polygon(uint32_t body, double x, double y, const double (*corners)[2],
                         size_t count)
{
    for (size_t i = 0; i < count; ++i) {
        const double *next = corners[(i + 1) % count];
        draw_line(body, x + corners[i][0], y + corners[i][1], x + next[0], y + next[1]);
    }
}

static void draw_rectangle(uint32_t body, double x, double y, double width, double height)
{
    const double corners[4][2] = {{0, 0}, {width, 0}, {width, height}, {0, height}};
    draw_polygon(body, x, y, corners, 4);
}

static void draw_circle(uint32_t body, double x, double y, double radius, int sides)
{
    for (int i = 0; i < sides; ++i) {
        const double from = 2 * PI * i / sides;
        const double to = 2 * PI * (i + 1) / sides;
        draw_line(body, x + radius * cos(from), y + radius * sin(from), x + radius * cos(to),
                  y + radius * sin(to));
    }
}

static minbox_status find_bodies(const minbox_options *options, minbox_groups **groups)
{
    const minbox_points view = minbox_points_f64(points[0], point_count);
    return minbox_find_bodies(&view, lines[0], line_count, options, groups, NULL);
}

/* As drawn, and then turned in space and scaled. Bodies are numbered as they are first drawn. */
static void assert_bodies(void)
{
    cloud drawing = {points[0], point_count, 3};
    for (int trial = 0; trial < 4; ++trial) {
        minbox_groups *groups = NULL;
        assert_int_equal(find_bodies(NULL, &groups), MINBOX_OK);
        for (size_t i = 0; i < point_count; ++i) {
            assert_int_equal(groups->group_of[i], body_of[i]);
        }
        minbox_free(groups);
        cloud_rotate(&drawing, &generator);
        cloud_scale(&drawing, trial == 1 ? 1e90 : trial == 2 ? 1e-290 : 1);
    }
}

/* A bracket with a hole and a mark. One part lies in its opening, and one in its hole. */
static void draw_bracket_with_parts(uint32_t first, double x, double y)
{
    static const double bracket[][2] = {{0, 0},   {100, 0},  {100, 20}, {50, 20},
                                        {50, 60}, {100, 60}, {100, 80}, {0, 80}};
    draw_polygon(first, x, y, bracket, 8);
    draw_circle(first, x + 25, y + 40, 20, 12);
    draw_line(first, x + 60, y + 10, x + 90, y + 10);
    draw_rectangle(first + 1, x + 52, y + 22, 46, 36);
    draw_rectangle(first + 2, x + 15, y + 30, 20, 20);
    draw_circle(first + 2, x + 25, y + 40, 5, 5);
}

static void parts_lie_in_the_openings_and_holes_of_others(void **state)
{
    (void)state;
    draw_bracket_with_parts(0, 0, 0);
    assert_bodies();
}

static void thousands_of_parts_meet_only_to_rounding(void **state)
{
    (void)state;
    enum { SIDE = 26 };
    noise = 0.005;
    for (uint32_t i = 0; i < SIDE * SIDE; ++i) {
        const uint32_t row = i / SIDE;
        draw_bracket_with_parts(3 * i, 102.0 * (i % SIDE), 82.0 * row);
    }
    assert_bodies();
}

static void closed_outlines_stay_apart_however_near(void **state)
{
    (void)state;
    draw_circle(0, 0, 0, 100, 4);
    draw_circle(1, 200.0001, 0, 100, 4);
    assert_bodies();
}

static void doubled_and_touching_lines_change_nothing(void **state)
{
    (void)state;
    draw_rectangle(0, 0, 0, 100, 50);
    draw_rectangle(0, 0, 0, 100, 50);
    draw_rectangle(0, 1e-4, 1e-4, 100, 50); /* such as the boundary of a hatch */
    draw_line(0, 0, 0, 100, 50);
    draw_line(0, 50, -0.001, 50, 50.001); /* a line for bending */
    draw_circle(0, 20, 35, 9, 16);
    draw_circle(0, 20.0001, 35, 9, 16);
    draw_line(0, 18, 35, 22, 35); /* a mark in the hole */
    draw_line(0, 18, 35, 22, 35);
    draw_circle(0, 80, 15, 9, 16);
    draw_circle(1, 80, 15, 5, 16);
    draw_rectangle(2, 100, 10, 20, 20); /* shares part of an edge */
    assert_bodies();
}

static void what_lies_outside_is_no_part_of_a_body(void **state)
{
    (void)state;
    draw_circle(0, 0, 0, 10, 9);
    draw_point(0, 1, 1);
    draw_point(MINBOX_NO_GROUP, 9, 9);
    draw_line(1, 0, 0, 0, 12);
    assert_bodies();
}

static void faces_and_far_sides_belong_to_their_outline(void **state)
{
    (void)state;
    draw_rectangle(0, 0, 0, 9, 9);
    points[draw_point(0, 9, 9)][2] = 2;
    draw_line(0, 1, 1, 2, 1);
    lines[line_count - 1][2] = draw_point(0, 1, 2);
    assert_bodies();
}

static void lines_in_space_join_only_at_their_ends(void **state)
{
    (void)state;
    draw_rectangle(0, 0, 0, 9, 9);
    draw_line(1, 4, 4, 5, 5);
    points[point_count - 1][2] = 3;
    assert_bodies();
}

static void a_border_around_parts_with_holes_is_refused(void **state)
{
    (void)state;
    minbox_groups *groups = NULL;
    draw_rectangle(0, -5, -5, 200, 100);
    draw_rectangle(0, 0, 0, 40, 40);
    draw_rectangle(0, 50, 0, 40, 40);
    draw_circle(1, 20, 20, 5, 8);
    assert_int_equal(find_bodies(NULL, &groups), MINBOX_ERROR_UNSUPPORTED);
    assert_null(groups);
    draw_circle(2, 300, 0, 5, 8); /* a sheet would have no part beside it */
    assert_bodies();
}

static bool cancel(void *calls_left, uint64_t work, double fraction)
{
    (void)work;
    (void)fraction;
    return --*(int *)calls_left > 0;
}

static void a_drawing_survives_cancelling_and_each_allocation_failing(void **state)
{
    (void)state;
    noise = 0.001;
    draw_bracket_with_parts(0, 0, 0);
    minbox_groups *groups = NULL;
    for (size_t fault = 1; groups == NULL; ++fault) {
        budget memory = {.failing_call = fault};
        const minbox_options options = budget_options(&memory);
        const minbox_status status = find_bodies(&options, &groups);
        assert_int_equal(status, memory.calls < fault ? MINBOX_OK : MINBOX_ERROR_MEMORY);
        minbox_free(groups);
        assert_int_equal(memory.bytes, 0);
    }
    for (int calls = 1, left = 0; left <= 0; ++calls) {
        minbox_options options = minbox_default_options();
        left = calls;
        options.progress = cancel;
        options.progress_context = &left;
        const minbox_status status = find_bodies(&options, &groups);
        assert_int_equal(groups->count, status == MINBOX_CANCELLED ? 1 : 3);
        minbox_free(groups);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup(parts_lie_in_the_openings_and_holes_of_others, clear_drawing),
        cmocka_unit_test_setup(thousands_of_parts_meet_only_to_rounding, clear_drawing),
        cmocka_unit_test_setup(closed_outlines_stay_apart_however_near, clear_drawing),
        cmocka_unit_test_setup(doubled_and_touching_lines_change_nothing, clear_drawing),
        cmocka_unit_test_setup(what_lies_outside_is_no_part_of_a_body, clear_drawing),
        cmocka_unit_test_setup(faces_and_far_sides_belong_to_their_outline, clear_drawing),
        cmocka_unit_test_setup(lines_in_space_join_only_at_their_ends, clear_drawing),
        cmocka_unit_test_setup(a_border_around_parts_with_holes_is_refused, clear_drawing),
        cmocka_unit_test_setup(a_drawing_survives_cancelling_and_each_allocation_failing,
                               clear_drawing)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
