#include "support/bricks.h"
#include "support/budget.h"
#include "support/check.h"

#include <string.h>

#define CUBE(low, high, inwards)                                                                   \
    {                                                                                              \
        {low, low, low}, {high, high, high}, inwards                                               \
    }

/* As it lies, where lines through the probes meet edges, and then turned, mirrored and scaled. */
static void assert_bodies(cloud mesh, const uint32_t *body_of_brick)
{
    rng random = {mesh.count};
    for (int trial = 0; trial < 8; ++trial) {
        const minbox_points view = cloud_view(&mesh);
        minbox_groups *groups = NULL;
        assert_int_equal(minbox_find_bodies(&view, NULL, mesh.count / 3, NULL, &groups, NULL),
                         MINBOX_OK);
        for (size_t i = 0; i < mesh.count; ++i) {
            assert_int_equal(groups->group_of[i], body_of_brick[i / BRICK_POINTS]);
        }
        minbox_free(groups);
        cloud_rotate(&mesh, &random);
        cloud_scale(&mesh, trial == 4 ? 1e90 : trial == 5 ? 1e-290 : 1);
    }
    cloud_free(&mesh);
}

static void bodies_join_only_at_equal_positions(void **state)
{
    (void)state;
    const brick bricks[] = {CUBE(0, 1, false), CUBE(2 + 1e-9, 3, false), CUBE(1, 2, false),
                            CUBE(2.5, 4, false)};
    assert_bodies(bricks_mesh(bricks, 4), (uint32_t[]){0, 1, 0, 2});
}

static void a_cavity_belongs_to_the_body_around_it(void **state)
{
    (void)state;
    const brick bricks[] = {CUBE(-3, 3, false), CUBE(-9, 9, true),  CUBE(-12, 12, false),
                            CUBE(-1, 1, true),  CUBE(10, 11, true), CUBE(20, 21, true)};
    assert_bodies(bricks_mesh(bricks, 6), (uint32_t[]){0, 1, 1, 0, 1, 2});
}

static void the_way_that_triangles_face_does_not_matter(void **state)
{
    (void)state;
    const brick bricks[] = {CUBE(0, 9, false), CUBE(1, 2, false), CUBE(7, 11, true)};
    assert_bodies(bricks_mesh(bricks, 3), (uint32_t[]){0, 0, 1});
    cloud mixed = bricks_mesh(bricks, 3);
    for (size_t i = 0; i < 3 * mixed.count; i += i % 3 == 2 ? 43 : 1) { /* every fifth triangle */
        const double first = mixed.data[i];
        mixed.data[i] = mixed.data[i + 3];
        mixed.data[i + 3] = first;
    }
    assert_bodies(mixed, (uint32_t[]){0, 0, 1});
}

static void a_pin_that_is_pressed_into_a_slot_is_its_own_body(void **state)
{
    (void)state;
    const brick bricks[] = {{{-5, 0, 0}, {0, 9, 9}, false},
                            {{0, 0, -1}, {2, 9, 0}, false},
                            {{2, 0, 0}, {7, 9, 9}, false},
                            {{-0.1, 3, 3}, {2.1, 4, 4}, false},
                            {{-4, 6, 6}, {-3, 7, 7}, true}};
    assert_bodies(bricks_mesh(bricks, 5), (uint32_t[]){0, 0, 0, 1, 0});
}

static void a_part_in_a_cup_is_its_own_body(void **state)
{
    (void)state;
    /* The walls and floor share corners. */
    const brick walls[] = {{{0, 0, -1}, {9, 9, 0}, false}, {{-1, 0, 0}, {0, 9, 9}, false},
                           {{9, 0, 0}, {10, 9, 9}, false}, {{0, -1, 0}, {9, 0, 9}, false},
                           {{0, 9, 0}, {9, 10, 9}, false}, CUBE(3, 5, true)};
    assert_bodies(bricks_mesh(walls, 6), (uint32_t[]){0, 0, 0, 0, 0, 1});

    cloud thin_cup = bricks_mesh((brick[]){CUBE(3, 5, true), CUBE(0, 9, false)}, 2);
    thin_cup.count -= 6;
    assert_bodies(thin_cup, (uint32_t[]){0, 1});
}

static void every_pore_of_two_foams_finds_its_body(void **state)
{
    (void)state;
    enum { PORES = 200 };
    brick bricks[2 + PORES] = {{{0, 0, 0}, {10, 10, 4}, false}, {{0, 0, 5}, {10, 10, 9}, false}};
    uint32_t expected[2 + PORES] = {0, 1};
    for (uint32_t k = 0; k < PORES; ++k) {
        const uint32_t row = k / 10 % 10;
        expected[2 + k] = k / 100;
        const double x = k % 10 + 0.25;
        const double z = 5.0 * expected[2 + k] + 1;
        bricks[2 + k] = (brick){{x, row + 0.25, z}, {x + 0.5, row + 0.75, z + 1}, true};
    }
    assert_bodies(bricks_mesh(bricks, 2 + PORES), expected);
}

static void each_of_many_nested_shells_is_a_body_or_its_cavity(void **state)
{
    (void)state;
    enum { SHELLS = 150 };
    brick bricks[SHELLS];
    uint32_t expected[SHELLS];
    for (uint32_t k = 0; k < SHELLS; ++k) {
        const double half = SHELLS - k;
        bricks[k] = (brick)CUBE(-half, half, false);
        expected[k] = k / 2;
    }
    assert_bodies(bricks_mesh(bricks, SHELLS), expected);
}

static void each_rod_of_a_bundle_has_its_own_bore(void **state)
{
    (void)state;
    enum { RODS = 64 };
    brick bricks[2 * RODS];
    uint32_t expected[2 * RODS];
    for (uint32_t k = 0; k < 2 * RODS; ++k) {
        const uint32_t row = k % RODS / 8;
        const double wall = k < RODS ? 0 : 0.25;
        bricks[k] =
            (brick){{2.0 * (k % 8) + wall, 2.0 * row + wall, wall},
                    {2.0 * (k % 8) + 1 - wall, 2.0 * row + 1 - wall, 100.0 + k % RODS - wall},
                    false};
        expected[k] = k % RODS;
    }
    assert_bodies(bricks_mesh(bricks, COUNT_OF(bricks)), expected);
}

static void indices_count_skipped_and_unused_points(void **state)
{
    (void)state;
    const double xy[] = {NAN, 0, 0, 0, 1, 0, 0, 1, 7, 7, -1e-19, 1, 5, 5, 8, 8, 9, 8};
    uint32_t triangles[] = {7, 0, 8, 1, 2, 3, 0, 0, 0, 5, 6, 6};
    minbox_points view = minbox_points_f64(xy, 9);
    view.dimension = 2;
    minbox_options options = minbox_default_options();
    options.flags = MINBOX_SKIP_NON_FINITE;
    minbox_groups *groups = NULL;
    assert_int_equal(minbox_find_bodies(&view, triangles, 4, &options, &groups, NULL), MINBOX_OK);
    const uint32_t expected[] = {MINBOX_NO_GROUP, 0, 0, 0, MINBOX_NO_GROUP, 0, 0, 1, 1};
    assert_memory_equal(groups->group_of, expected, sizeof expected);
    minbox_free(groups);

    assert_int_equal(minbox_find_bodies(&view, NULL, 4, &options, &groups, NULL),
                     MINBOX_ERROR_ARGUMENT);
    assert_int_equal(minbox_find_bodies(&view, NULL, 0, &options, &groups, NULL),
                     MINBOX_ERROR_EMPTY);
    triangles[4] = 9;
    assert_int_equal(minbox_find_bodies(&view, triangles, 4, &options, &groups, NULL),
                     MINBOX_ERROR_ARGUMENT);
}

static void nesting_survives_each_allocation_failing(void **state)
{
    (void)state;
    cloud mesh = bricks_mesh((brick[]){CUBE(0, 9, false), CUBE(1, 2, true)}, 2);
    const minbox_points view = cloud_view(&mesh);
    minbox_groups *groups = NULL;
    for (size_t fault = 1; groups == NULL; ++fault) {
        budget memory = {.failing_call = fault};
        const minbox_options options = budget_options(&memory);
        const minbox_status status = minbox_find_bodies(&view, NULL, 24, &options, &groups, NULL);
        assert_int_equal(status, memory.calls < fault ? MINBOX_OK : MINBOX_ERROR_MEMORY);
        assert_true(groups == NULL || groups->count == 1);
        minbox_free(groups);
        assert_int_equal(memory.bytes, 0);
    }
    cloud_free(&mesh);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(bodies_join_only_at_equal_positions),
        cmocka_unit_test(a_cavity_belongs_to_the_body_around_it),
        cmocka_unit_test(the_way_that_triangles_face_does_not_matter),
        cmocka_unit_test(a_pin_that_is_pressed_into_a_slot_is_its_own_body),
        cmocka_unit_test(a_part_in_a_cup_is_its_own_body),
        cmocka_unit_test(every_pore_of_two_foams_finds_its_body),
        cmocka_unit_test(each_of_many_nested_shells_is_a_body_or_its_cavity),
        cmocka_unit_test(each_rod_of_a_bundle_has_its_own_bore),
        cmocka_unit_test(indices_count_skipped_and_unused_points),
        cmocka_unit_test(nesting_survives_each_allocation_failing)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
