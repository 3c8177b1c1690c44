/* The diameter that Har-Peled (2001), section 5.1.3, estimates from the principal axes: the longest
 * chord between the extremes along one axis. */
#include "containers/diameter_wspd/steps.h"

/* Both outputs start zeroed. */
static void sum_covariances(const mb_point_set *set, double *mean, double *matrix)
{
    const size_t dimension = set->dimension;
    for (size_t index = 0; index < set->count; ++index) {
        for (size_t k = 0; k < dimension; ++k) {
            mean[k] += mb_row(set, index)[k];
        }
    }
    for (size_t k = 0; k < dimension; ++k) {
        mean[k] /= (double)set->count;
    }
    for (size_t index = 0; index < set->count; ++index) {
        const double *row = mb_row(set, index);
        for (size_t i = 0; i < dimension; ++i) {
            for (size_t j = 0; j < dimension; ++j) {
                matrix[i * dimension + j] += (row[i] - mean[i]) * (row[j] - mean[j]);
            }
        }
    }
}

minbox_status mb_search_pca(mb_job *job, mb_point_set *set, double tolerance, mb_chord *chord)
{
    (void)tolerance;
    const size_t dimension = set->dimension;
    double *mean = mb_alloc_zeroed(job, (2 * dimension + 1) * dimension, sizeof *mean);
    if (mean == NULL) {
        return MINBOX_ERROR_MEMORY;
    }
    double *matrix = mean + dimension;
    double *axes = matrix + dimension * dimension;
    sum_covariances(set, mean, matrix);
    mb_principal_axes(dimension, matrix, axes);

    *chord = (mb_chord){0};
    double diagonal_squared = 0;
    for (size_t k = 0; k < dimension; ++k) {
        const mb_row_range range = mb_project_rows(set, 0, set->count, axes + k * dimension);
        mb_offer_rows(set, range.lowest, range.highest, chord);
        diagonal_squared += (range.high - range.low) * (range.high - range.low);
    }
    /* Each sweep leaves the axes a little less orthonormal. */
    chord->upper_bound = sqrt(diagonal_squared) *
                         (1 + MB_MOST_JACOBI_SWEEPS * mb_distance_rounding(dimension)) / set->scale;
    job->work += set->count * dimension;
    mb_release(job, mean);
    return MINBOX_OK;
}
