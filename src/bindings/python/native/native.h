/* The extension module minbox._native: it moves arrays in and bytes out, through Python's stable
 * ABI and minbox's public headers. minbox/_native.pyi gives the signatures, and the Python beside
 * it checks arguments and makes the results. */
#ifndef MB_PYTHON_NATIVE_H
#define MB_PYTHON_NATIVE_H

#define PY_SSIZE_T_CLEAN
#include <Python.h>

#include <minbox.h>

/* Converters for the O& of PyArg_ParseTuple(). */
typedef struct mb_py_points {
    Py_buffer buffer; /* release it with PyBuffer_Release() */
    minbox_points view;
} mb_py_points;

int mb_py_to_points(PyObject *array, void *points);
int mb_py_to_options(PyObject *settings, void *options);

/* A stretch of work without the GIL, in which Python's signal handlers still run now and then. */
typedef struct mb_py_work {
    PyThreadState *thread;
    double last_check;   /* in seconds */
    bool is_interrupted; /* a handler raised an exception, which is still set */
} mb_py_work;

/* Releases the GIL, and makes a signal cancel calls that have these options, which may be NULL. */
void mb_py_begin_work(mb_py_work *work, minbox_options *options);

/* For loops of many calls. Returns false once they should stop. */
bool mb_py_keep_working(mb_py_work *work);

/* Takes the GIL back. Returns false, with an exception set, after a signal or an error. */
bool mb_py_end_work(mb_py_work *work, minbox_status status, size_t index);

/* Raises Failure(status, text, index), and returns NULL. */
PyObject *mb_py_fail(minbox_status status, const char *text, size_t index);
int mb_py_add_failure(PyObject *module);

/* A copy, as a bytearray, which NumPy can take as an array that may be written. */
PyObject *mb_py_copy(const void *data, size_t count, size_t item_size);

PyObject *mb_py_solve(PyObject *module, PyObject *arguments);
PyObject *mb_py_solve_batch(PyObject *module, PyObject *arguments);
PyObject *mb_py_contains(PyObject *module, PyObject *arguments);
PyObject *mb_py_derive(PyObject *module, PyObject *arguments);
PyObject *mb_py_grains(PyObject *module, PyObject *arguments);
PyObject *mb_py_read(PyObject *module, PyObject *arguments);
PyObject *mb_py_accumulator_create(PyObject *module, PyObject *arguments);
PyObject *mb_py_accumulator_add(PyObject *module, PyObject *arguments);
PyObject *mb_py_accumulator_points(PyObject *module, PyObject *capsule);

#define MB_PY_HULL "minbox_hull" /* the name of a capsule that holds one */

#endif
