/* What every function of the module does around its call: arguments, the GIL, signals and errors.
 */
#include "native.h"

#include <time.h>

/* Taking the GIL can mean a wait of 5 ms for another thread, so signals are checked only this
 * often. It is short enough that Ctrl-C feels prompt. */
static const double seconds_between_checks = 0.1;

static PyObject *failure;

int mb_py_add_failure(PyObject *module)
{
    failure = PyErr_NewException("minbox._native.Failure", NULL, NULL);
    return PyModule_AddObjectRef(module, "Failure", failure);
}

PyObject *mb_py_fail(minbox_status status, const char *text, size_t index)
{
    if (status == MINBOX_ERROR_MEMORY) {
        return PyErr_NoMemory();
    }
    PyObject *details = Py_BuildValue("(iyn)", (int)status, text, (Py_ssize_t)index);
    if (details != NULL) {
        PyErr_SetObject(failure, details);
        Py_DECREF(details);
    }
    return NULL;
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
    own->view = (minbox_points){.size = sizeof(minbox_points),
                                .data = buffer->buf,
                                .count = (size_t)buffer->shape[0],
                                .point_stride = (size_t)buffer->strides[0],
                                .coordinate_stride = (size_t)buffer->strides[1],
                                .dimension = (uint32_t)buffer->shape[1],
                                .scalar = is_double ? MINBOX_F64 : MINBOX_F32};
    return Py_CLEANUP_SUPPORTED;
}

int mb_py_to_options(PyObject *settings, void *options)
{
    minbox_options *own = options;
    *own = minbox_default_options();
    int method = 0;
    int objective = 0;
    int threads = 0;
    unsigned flags = 0;
    unsigned long long work_limit = 0;
    Py_ssize_t grid_size = 0;
    if (!PyArg_ParseTuple(settings, "iidKIi(ddd)n", &method, &objective, &own->tolerance,
                          &work_limit, &flags, &threads, &own->up[0], &own->up[1], &own->up[2],
                          &grid_size)) {
        return 0;
    }
    own->method = (minbox_method)method;
    own->objective = (minbox_objective)objective;
    own->work_limit = work_limit;
    own->flags = flags;
    own->threads = threads;
    own->grid_size = (size_t)grid_size;
    return 1;
}

static double seconds_now(void)
{
    struct timespec now = {0, 0};
    (void)timespec_get(&now, TIME_UTC);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

bool mb_py_keep_working(mb_py_work *work)
{
    const double now = seconds_now();
    if (!work->is_interrupted && fabs(now - work->last_check) >= seconds_between_checks) {
        PyEval_RestoreThread(work->thread);
        work->is_interrupted = PyErr_CheckSignals() != 0;
        work->thread = PyEval_SaveThread();
        work->last_check = now;
    }
    return !work->is_interrupted;
}

static bool on_progress(void *work, uint64_t steps, double fraction)
{
    (void)steps;
    (void)fraction;
    return mb_py_keep_working(work);
}

void mb_py_begin_work(mb_py_work *work, minbox_options *options)
{
    if (options != NULL) {
        options->progress = on_progress;
        options->progress_context = work;
    }
    *work = (mb_py_work){PyEval_SaveThread(), seconds_now(), false};
}

bool mb_py_end_work(mb_py_work *work, minbox_status status, size_t index)
{
    PyEval_RestoreThread(work->thread);
    if (!work->is_interrupted && status < 0) {
        (void)mb_py_fail(status, minbox_status_text(status), index);
    }
    return !work->is_interrupted && status >= 0;
}
