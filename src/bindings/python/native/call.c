/* What every function of the module does around its call: arguments, the GIL, signals and errors.
 */
#include "native.h"

/* Taking the GIL can mean a wait of 5 ms for another thread, so signals are checked only this
 * often. It is short enough that Ctrl-C feels prompt. */
static const double seconds_between_checks = 0.1;

static PyObject *error;

int mb_py_add_error(PyObject *module)
{
    error = PyErr_NewExceptionWithDoc("minbox.Error",
                                      "Points, options or a file's contents that cannot be used.",
                                      PyExc_ValueError, NULL);
    return PyModule_AddObjectRef(module, "Error", error);
}

PyObject *mb_py_fail(minbox_status status)
{
    return PyErr_Format(
        status == MINBOX_ERROR_MEMORY ? PyExc_MemoryError : error, "%s%s",
        minbox_status_text(status),
        status == MINBOX_ERROR_NON_FINITE ? "; skip_non_finite= leaves such points out" : "");
}

PyObject *mb_py_copy(const void *data, size_t count, size_t item_size)
{
    return PyByteArray_FromStringAndSize(data, data == NULL ? 0 : (Py_ssize_t)(count * item_size));
}

int mb_py_to_points(PyObject *array, void *points)
{
    mb_py_points *own = points;
    Py_buffer *buffer = &own->buffer;
    if (array == NULL) { /* a later argument was wrong */
        PyBuffer_Release(buffer);
        return 1;
    }
    if (PyObject_GetBuffer(array, buffer, PyBUF_STRIDES) != 0) {
        return 0;
    }
    const bool is_double = buffer->itemsize == sizeof(double);
    if (buffer->ndim != 2 || (!is_double && buffer->itemsize != sizeof(float)) ||
        buffer->shape[1] > MINBOX_MAX_DIMENSION ||
        (buffer->shape[0] > 1 && buffer->strides[0] == 0) ||
        (buffer->shape[1] > 1 && buffer->strides[1] == 0)) {
        PyBuffer_Release(buffer);
        PyErr_SetString(PyExc_ValueError, "points must be rows of at most 4096 floats");
        return 0;
    }
    /* A lone row or column may have any stride, and jobs/ needs both filled in. */
    const Py_ssize_t coordinate_stride =
        buffer->shape[1] > 1 ? buffer->strides[1] : buffer->itemsize;
    const Py_ssize_t point_stride =
        buffer->shape[0] > 1 ? buffer->strides[0] : buffer->shape[1] * buffer->itemsize;
    own->view = (minbox_points){.size = sizeof(minbox_points),
                                .data = buffer->buf,
                                .count = (size_t)buffer->shape[0],
                                .point_stride = (size_t)point_stride,
                                .coordinate_stride = (size_t)coordinate_stride,
                                .dimension = (uint32_t)buffer->shape[1],
                                .scalar = is_double ? MINBOX_F64 : MINBOX_F32};
    return Py_CLEANUP_SUPPORTED;
}

bool mb_py_keep_working(mb_py_work *work)
{
    const double now = mb_now();
    if (!work->is_interrupted && now - work->last_check >= seconds_between_checks) {
        PyEval_RestoreThread(work->thread);
        work->is_interrupted = PyErr_CheckSignals() != 0;
        work->thread = PyEval_SaveThread();
        work->last_check = now;
    }
    return !work->is_interrupted;
}

void mb_py_begin_work(mb_py_work *work)
{
    *work = (mb_py_work){PyEval_SaveThread(), mb_now(), false};
}

bool mb_py_end_work(mb_py_work *work, minbox_status status)
{
    PyEval_RestoreThread(work->thread);
    if (!work->is_interrupted && status < 0) {
        (void)mb_py_fail(status);
    }
    return !work->is_interrupted && status >= 0;
}
