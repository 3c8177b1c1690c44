/* An accumulator in a capsule. The Python class holds a lock around each call. */
#include "native.h"

static const char capsule_name[] = "minbox_accumulator";

static void destroy(PyObject *capsule)
{
    minbox_accumulator_destroy(PyCapsule_GetPointer(capsule, capsule_name));
}

static int to_accumulator(PyObject *capsule, void *accumulator)
{
    minbox_accumulator **own = (minbox_accumulator **)accumulator;
    *own = PyCapsule_GetPointer(capsule, capsule_name);
    return *own != NULL;
}

PyObject *mb_py_accumulator_create(PyObject *module, PyObject *arguments)
{
    (void)module;
    Py_ssize_t dimension = 0;
    minbox_options options = minbox_default_options();
    int threads = 0;
    int skips = 0;
    if (!PyArg_ParseTuple(arguments, "nip", &dimension, &threads, &skips)) {
        return NULL;
    }
    options.threads = threads;
    options.flags = skips ? MINBOX_SKIP_NON_FINITE : 0;
    minbox_accumulator *accumulator = NULL;
    const minbox_status status =
        minbox_accumulator_create((size_t)dimension, &options, &accumulator);
    if (status < 0) {
        return mb_py_fail(status);
    }
    PyObject *capsule = PyCapsule_New(accumulator, capsule_name, destroy);
    if (capsule == NULL) {
        minbox_accumulator_destroy(accumulator);
    }
    return capsule;
}

PyObject *mb_py_accumulator_add(PyObject *module, PyObject *arguments)
{
    (void)module;
    minbox_accumulator *accumulator = NULL;
    mb_py_points chunk;
    unsigned long long first_index = 0;
    Py_buffer indices;
    if (!PyArg_ParseTuple(arguments, "O&O&Ky*", to_accumulator, &accumulator, mb_py_to_points,
                          &chunk, &first_index, &indices)) {
        return NULL;
    }
    mb_py_work work;
    mb_py_begin_work(&work);
    const minbox_status status =
        indices.len > 0 && (size_t)indices.len / sizeof(uint64_t) == chunk.view.count
            ? minbox_accumulator_add_indexed(accumulator, &chunk.view, indices.buf)
            : minbox_accumulator_add(accumulator, &chunk.view, first_index);
    const bool is_added = mb_py_end_work(&work, status);
    PyBuffer_Release(&indices);
    PyBuffer_Release(&chunk.buffer);
    return is_added ? Py_NewRef(Py_None) : NULL;
}

PyObject *mb_py_accumulator_points(PyObject *module, PyObject *capsule)
{
    (void)module;
    minbox_accumulator *accumulator = NULL;
    if (!to_accumulator(capsule, (void *)&accumulator)) {
        return NULL;
    }
    minbox_points kept = minbox_points_f64(NULL, 0);
    const uint64_t *indices = NULL;
    mb_py_work work;
    mb_py_begin_work(&work);
    if (!mb_py_end_work(&work, minbox_accumulator_points(accumulator, &kept, &indices))) {
        return NULL;
    }
    return Py_BuildValue("(NN)", mb_py_copy(kept.data, kept.count, kept.dimension * sizeof(double)),
                         mb_py_copy(indices, kept.count, sizeof *indices));
}
