/* The grains of an array of labels. */
#include "native.h"

static PyObject *describe(const minbox_grains *grains, size_t dimension)
{
    const size_t point_bytes = dimension * sizeof(double);
    size_t total = 0;
    for (size_t g = 0; g < grains->count; ++g) {
        total += grains->sets[g].count;
    }
    PyObject *points = PyByteArray_FromStringAndSize(NULL, (Py_ssize_t)(total * point_bytes));
    PyObject *sizes =
        PyByteArray_FromStringAndSize(NULL, (Py_ssize_t)(grains->count * sizeof(size_t)));
    if (points != NULL && sizes != NULL) {
        char *next = PyByteArray_AsString(points);
        for (size_t g = 0; g < grains->count; ++g) {
            const minbox_points *set = &grains->sets[g];
            memcpy(next, set->data, set->count * point_bytes);
            memcpy(PyByteArray_AsString(sizes) + g * sizeof(size_t), &set->count, sizeof(size_t));
            next += set->count * point_bytes;
        }
    }
    return Py_BuildValue("(NNNNNN)", mb_py_copy(grains->labels, grains->count, sizeof(int64_t)),
                         mb_py_copy(grains->cell_counts, grains->count, sizeof(uint64_t)), sizes,
                         points, mb_py_copy(grains->volumes, grains->count, sizeof(double)),
                         mb_py_copy(grains->areas, grains->count, sizeof(double)));
}

PyObject *mb_py_grains(PyObject *module, PyObject *arguments)
{
    (void)module;
    PyObject *array = NULL;
    int is_signed = 0;
    int takes_centers = 0;
    minbox_voxels voxels = {.size = sizeof voxels};
    Py_buffer cells;
    if (!PyArg_ParseTuple(arguments, "Opp(ddd)", &array, &is_signed, &takes_centers,
                          &voxels.spacing[0], &voxels.spacing[1], &voxels.spacing[2]) ||
        PyObject_GetBuffer(array, &cells, PyBUF_STRIDES) != 0) {
        return NULL;
    }
    voxels.data = cells.buf;
    voxels.dimension = (size_t)cells.ndim;
    voxels.item_size = (size_t)cells.itemsize;
    voxels.is_signed = is_signed;
    for (int k = 0; k < cells.ndim && k < 3; ++k) {
        voxels.shape[k] = (size_t)cells.shape[k];
        voxels.strides[k] = cells.strides[k];
    }
    minbox_grains *grains = NULL;
    mb_py_work work;
    mb_py_begin_work(&work);
    const minbox_status status =
        (takes_centers ? minbox_find_grain_centers : minbox_find_grains)(&voxels, NULL, &grains);
    /* An image without a grain gives an empty table. */
    const minbox_grains none = {.count = 0};
    PyObject *answer = mb_py_end_work(&work, status == MINBOX_ERROR_EMPTY ? MINBOX_OK : status)
                           ? describe(grains != NULL ? grains : &none, voxels.dimension)
                           : NULL;
    minbox_free(grains);
    PyBuffer_Release(&cells);
    return answer;
}
