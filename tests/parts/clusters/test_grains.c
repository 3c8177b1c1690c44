/* Grains of label volumes, and their measures. */
#include "support/budget.h"
#include "support/check.h"

#include <string.h>

enum { LAYERS = 5, ROWS = 8, COLUMNS = 12, CELLS = LAYERS * ROWS * COLUMNS };

static minbox_voxels volume_of(const int16_t cells[CELLS])
{
    return (minbox_voxels){.size = sizeof(minbox_voxels),
                           .data = cells,
                           .dimension = 3,
                           .shape = {LAYERS, ROWS, COLUMNS},
                           .strides = {2 * ROWS * COLUMNS, 2 * COLUMNS, 2},
                           .spacing = {1, 1, 1},
                           .item_size = 2,
                           .is_signed = true};
}

static void a_grain_measures_its_whole_cells(void **state)
{
    (void)state;
    int16_t cells[CELLS];
    for (int i = 0; i < CELLS; ++i) {
        cells[i] = i % COLUMNS >= 2 && i / COLUMNS % ROWS < 6 && i / COLUMNS / ROWS < 3 ? -7 : 0;
    }
    const minbox_voxels voxels = volume_of(cells);
    minbox_grains *grains = NULL;
    assert_int_equal(minbox_find_grains(&voxels, NULL, &grains), MINBOX_OK);
    assert_true(grains->count == 1 && grains->labels[0] == -7 && grains->cell_counts[0] == 180);
    assert_int_equal(grains->sets[0].count, 8);
    assert_true(grains->volumes[0] == 180 && grains->areas[0] == 216);
    minbox_measures measures;
    minbox_report report = minbox_empty_report();
    assert_int_equal(minbox_measure(grains->sets, NULL, &measures, &report), MINBOX_OK);
    assert_memory_equal(measures.box.extents, ((double[]){10, 6, 3}), 3 * sizeof(double));
    assert_memory_equal(measures.box.center, ((double[]){7, 3, 1.5}), 3 * sizeof(double));
    assert_close(report.value, 180, 0, 0);
    assert_close(measures.diameter, sqrt(145), 1e-14, 0);
    assert_close(measures.width, 3, 1e-14, 0);
    assert_close(measures.ball_radius, sqrt(145) / 2, 1e-14, 0);
    assert_close(measures.hull_volume, 180, 1e-14, 0);
    assert_close(measures.hull_area, 216, 1e-14, 0);
    assert_close(measures.elongation, 0.6, 1e-14, 0);
    assert_close(measures.flatness, 0.5, 1e-14, 0);
    assert_close(measures.sphericity, cbrt(36 * acos(-1) * 180 * 180) / 216, 1e-14, 0);
    minbox_free(grains);
}

static double hull_volume(const minbox_points *points)
{
    minbox_hull *hull = NULL;
    minbox_report report = minbox_empty_report();
    assert_int_equal(minbox_convex_hull(points, NULL, &hull, &report), MINBOX_OK);
    minbox_free(hull);
    return report.value;
}

static cloud all_corners(const int16_t cells[CELLS], const minbox_voxels *voxels, int64_t label)
{
    const size_t dimension = voxels->dimension == 3 ? 3 : 2;
    cloud corners = cloud_zeros((size_t)8 * CELLS, dimension);
    corners.count = 0;
    for (size_t i = 0; i < (dimension == 3 ? CELLS : ROWS * COLUMNS); ++i) {
        const size_t at[3] = {i % COLUMNS, i / COLUMNS % ROWS, i / COLUMNS / ROWS};
        for (size_t corner = 0; corner < 8 && cells[i] == label; ++corner, ++corners.count) {
            for (size_t k = 0; k < dimension; ++k) {
                corners.data[corners.count * dimension + k] =
                    (double)(at[k] + (corner >> k & 1U)) * voxels->spacing[dimension - 1 - k];
            }
        }
    }
    return corners;
}

/* Compares with every cell's centre, and with a look at each of its sides. */
static void check_centers_and_sizes(const int16_t cells[CELLS], const minbox_voxels *voxels,
                                    const minbox_grains *grains, size_t g)
{
    const size_t dimension = voxels->dimension == 3 ? 3 : 2;
    const size_t shape[3] = {COLUMNS, ROWS, LAYERS};
    const size_t steps[3] = {1, COLUMNS, (size_t)ROWS * COLUMNS};
    const double cell_volume =
        voxels->spacing[0] * voxels->spacing[1] * (dimension == 3 ? voxels->spacing[2] : 1);
    cloud centers = cloud_zeros(CELLS, dimension);
    double area = 0;
    centers.count = 0;
    for (size_t i = 0; i < (dimension == 3 ? CELLS : ROWS * COLUMNS); ++i) {
        for (size_t k = 0; k < dimension && cells[i] == grains->labels[g]; ++k) {
            const size_t at = i / steps[k] % shape[k];
            const double side = voxels->spacing[dimension - 1 - k];
            centers.data[centers.count * dimension + k] = ((double)at + 0.5) * side;
            area += cell_volume / side *
                    ((at == 0 || cells[i - steps[k]] != cells[i]) +
                     (at + 1 == shape[k] || cells[i + steps[k]] != cells[i]));
        }
        centers.count += cells[i] == grains->labels[g];
    }
    const minbox_points view = cloud_view(&centers);
    assert_true(grains->sets[g].count > 0);
    assert_close(hull_volume(&grains->sets[g]), hull_volume(&view), 1e-12, 1e-12);
    assert_close(grains->volumes[g], (double)centers.count * cell_volume, 1e-12, 0);
    assert_close(grains->areas[g], area, 1e-12, 0);
    cloud_free(&centers);
}

static void corners_and_centers_span_the_hull_of_all_cells(void **state)
{
    (void)state;
    rng random = {1};
    for (size_t trial = 0; trial < test_trials(12); ++trial) {
        int16_t cells[CELLS];
        for (size_t i = 0; i < CELLS; ++i) {
            cells[i] = (int16_t)(rng_below(&random, trial % 3 == 0 ? 90 : 3) * 300);
        }
        minbox_voxels voxels = volume_of(cells);
        memcpy(voxels.spacing, (double[]){2, 0.7, 0.3}, sizeof voxels.spacing);
        if (trial % 2 == 1) {
            voxels.dimension = 2;
            memcpy(voxels.shape, (size_t[]){ROWS, COLUMNS, 0}, sizeof voxels.shape);
            memcpy(voxels.strides, (ptrdiff_t[]){2 * COLUMNS, 2, 0}, sizeof voxels.strides);
        }
        minbox_grains *grains = NULL;
        assert_int_equal(minbox_find_grains(&voxels, NULL, &grains), MINBOX_OK);
        for (size_t g = 0; g < grains->count; ++g) {
            cloud corners = all_corners(cells, &voxels, grains->labels[g]);
            const minbox_points view = cloud_view(&corners);
            assert_true(g == 0 || grains->labels[g - 1] < grains->labels[g]);
            assert_int_equal(8 * grains->cell_counts[g], corners.count);
            assert_close(hull_volume(&grains->sets[g]), hull_volume(&view), 1e-12, 0);
            cloud_free(&corners);
        }
        minbox_free(grains);
        assert_int_equal(minbox_find_grain_centers(&voxels, NULL, &grains), MINBOX_OK);
        for (size_t g = 0; g < grains->count; ++g) {
            check_centers_and_sizes(cells, &voxels, grains, g);
        }
        minbox_free(grains);
    }
}

static void labels_of_every_width_are_read_through_any_stride(void **state)
{
    (void)state;
    unsigned char bytes[16] = {0};
    memset(bytes, 0xFF, 8);
    const int64_t unsigned_labels[] = {0xFF, 0xFFFF, 0xFFFFFFFF, 0};
    for (size_t k = 0; k < 8; ++k) {
        const minbox_voxels row = {sizeof row,           bytes + 8, 2, {1, 2}, {0, -8}, {1, 1},
                                   (size_t)1 << (k % 4), k >= 4};
        minbox_grains *grains = NULL;
        const minbox_status status = minbox_find_grains(&row, NULL, &grains);
        assert_int_equal(status, k == 3 ? MINBOX_ERROR_TOO_LARGE : MINBOX_OK);
        if (grains != NULL) {
            assert_true(grains->labels[0] == (k >= 4 ? -1 : unsigned_labels[k]));
            assert_close(*(const double *)grains->sets[0].data, 1, 0, 0);
        }
        minbox_free(grains);
    }
}

static void bad_volumes_and_failed_allocations_are_errors(void **state)
{
    (void)state;
    int16_t cells[CELLS] = {0};
    minbox_voxels voxels = volume_of(cells);
    minbox_grains *grains = NULL;
    assert_int_equal(minbox_find_grains(&voxels, NULL, &grains), MINBOX_ERROR_EMPTY);
    for (int i = 0; i < CELLS; ++i) {
        cells[i] = (int16_t)i;
    }
    for (size_t fault = 1; grains == NULL; ++fault) {
        budget memory = {.failing_call = fault};
        const minbox_options options = budget_options(&memory);
        const minbox_status status = minbox_find_grains(&voxels, &options, &grains);
        assert_int_equal(status, memory.calls < fault ? MINBOX_OK : MINBOX_ERROR_MEMORY);
        minbox_free(grains);
        assert_int_equal(memory.bytes, 0);
    }
    voxels.item_size = 3;
    assert_int_equal(minbox_find_grains(&voxels, NULL, &grains), MINBOX_ERROR_ARGUMENT);
    voxels.spacing[1] = 1e100;
    assert_int_equal(minbox_find_grains(&voxels, NULL, &grains), MINBOX_ERROR_TOO_LARGE);
    voxels.dimension = 4;
    assert_int_equal(minbox_find_grains(&voxels, NULL, &grains), MINBOX_ERROR_DIMENSION);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_grain_measures_its_whole_cells),
        cmocka_unit_test(corners_and_centers_span_the_hull_of_all_cells),
        cmocka_unit_test(labels_of_every_width_are_read_through_any_stride),
        cmocka_unit_test(bad_volumes_and_failed_allocations_are_errors)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
