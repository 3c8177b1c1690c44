/* The results' bits are pinned, so a change that is meant to move code cannot alter them unseen. A
 * change of algorithm updates the hashes in its own commit. The inputs use no function of libm but
 * the square root, so they are the same on every system. */
#include "base/core/core.h"
#include "containers/symmetry/steps.h"
#include "support/check.h"
#include "support/symmetric.h"

static uint64_t mix(uint64_t hash, const double *values, size_t count)
{
    for (size_t k = 0; k < count; ++k) {
        uint64_t bits = 0;
        memcpy(&bits, &values[k], sizeof bits);
        hash = (hash ^ bits ^ (hash >> 31U)) * 0x9E3779B97F4A7C15U;
    }
    return hash;
}

static uint64_t mix_result(uint64_t hash, const minbox_box *box, const minbox_report *report)
{
    const double figures[3] = {report->value, report->lower_bound, (double)report->work};
    for (int i = 0; i < 3; ++i) {
        hash = mix(hash, box->axes[i], 3);
    }
    return mix(mix(mix(hash, box->center, 3), box->extents, 3), figures, 3);
}

typedef enum shape { BRICK, PLATE, NEEDLE, EGG, DRUM, SHAPE_COUNT } shape;

static cloud make_shape(shape kind, size_t count, rng *random)
{
    const double sides[SHAPE_COUNT][3] = {
        {3, 2, 1}, {1, 1, 1e-6}, {1, 1e-4, 1e-5}, {1.5, 1.2, 1}, {1, 1, 2}};
    cloud points = cloud_uniform(random, count, 3);
    const mb_frame turn = mb_rodrigues_frame(mb_vec3_load(points.data));
    for (double *at = points.data; at < points.data + 3 * count; at += 3) {
        mb_vec3 point = kind == EGG ? mb_unit(mb_vec3_load(at)) : mb_vec3_load(at);
        if (kind == DRUM) {
            point = mb_unit((mb_vec3){at[0], at[1], 0});
            point.z = at[2] < 0 ? -1 : 1;
        }
        const double *side = sides[kind];
        point = (mb_vec3){point.x * side[0], point.y * side[1], point.z * side[2]};
        mb_vec3_store(mb_to_frame(&turn, point), at);
    }
    return points;
}

/* The objective is that of a box, or the default for a fit into a carton. */
static uint64_t hash_of(minbox_objective objective, const size_t *counts, size_t count_of_counts)
{
    rng random = {11};
    uint64_t hash = 0;
    for (size_t k = 0; k < count_of_counts * SHAPE_COUNT; ++k) {
        cloud points = make_shape((shape)(k % SHAPE_COUNT), counts[k / SHAPE_COUNT], &random);
        const minbox_points view = cloud_view(&points);
        minbox_options options = minbox_default_options();
        minbox_report report = minbox_empty_report();
        minbox_fit fit;
        options.objective = objective;
        assert_int_equal(objective == MINBOX_OBJECTIVE_DEFAULT
                             ? minbox_fit_carton(&view, (double[]){5, 4, 3}, NULL, &fit, &report)
                             : minbox_min_box(&view, &options, &fit.box, &report),
                         MINBOX_OK);
        hash = mix_result(hash, &fit.box, &report);
        cloud_free(&points);
    }
    return hash;
}

static void boxes_keep_their_bits(void **state)
{
    (void)state;
    const size_t counts[] = {5, 40, 300};
    const uint64_t hashes[] = {hash_of(MINBOX_OBJECTIVE_VOLUME, counts, 3),
                               hash_of(MINBOX_OBJECTIVE_AREA, counts, 3),
                               hash_of(MINBOX_OBJECTIVE_LENGTH, counts, 3)};
    assert_int_equal(hashes[0] ^ hashes[1] ^ hashes[2], 0x98cc270bd7988d25U);
}

static void large_input_keeps_its_bits(void **state)
{
    (void)state;
    assert_int_equal(hash_of(MINBOX_OBJECTIVE_VOLUME, (size_t[]){14000}, 1), 0xd2034f95951666e4U);
}

static void fits_keep_their_bits(void **state)
{
    (void)state;
    assert_int_equal(hash_of(MINBOX_OBJECTIVE_DEFAULT, (size_t[]){5, 60}, 2), 0xa6ab7779fdf1d6b5U);
}

static cloud cone_without_libm(size_t sides)
{
    const cloud points = cloud_zeros(sides + 1, 3);
    for (size_t k = 0; k < sides; ++k) {
        const mb_frame turn = mb_quaternion_frame(mb_turn_about((mb_vec3){0, 0, 1}, k, sides));
        mb_vec3_store(turn.axes[0], points.data + 3 * k);
    }
    points.data[3 * sides + 2] = 3;
    return points;
}

static void symmetric_shapes_keep_their_bits(void **state)
{
    (void)state;
    const mb_frame turn = mb_rodrigues_frame((mb_vec3){0.3, 0.1, 0.2});
    cloud shapes[2] = {cloud_icosphere(2), cone_without_libm(99)};
    uint64_t hash = 0;
    for (cloud *points = shapes; points < shapes + 2; ++points) {
        for (double *at = points->data; at < points->data + 3 * points->count; at += 3) {
            mb_vec3_store(mb_to_frame(&turn, mb_vec3_load(at)), at);
        }
        cloud_round_to_float(points);
        const minbox_points view = cloud_view(points);
        minbox_report report = minbox_empty_report();
        minbox_box box;
        assert_int_equal(minbox_min_box(&view, NULL, &box, &report), MINBOX_OK);
        hash = mix_result(hash, &box, &report);
        cloud_free(points);
    }
    assert_int_equal(hash, 0x2004c6e604be7ea6U);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(boxes_keep_their_bits), cmocka_unit_test(large_input_keeps_its_bits),
        cmocka_unit_test(fits_keep_their_bits), cmocka_unit_test(symmetric_shapes_keep_their_bits)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
