/* The extension module minbox._native: it moves arrays in and bytes out, through Python's stable
 * ABI, minbox's public headers and jobs/. minbox/_native.pyi gives the signatures, and the Python
 * beside it checks arguments and makes the results. */
#ifndef MB_PYTHON_NATIVE_H
#define MB_PYTHON_NATIVE_H

#define PY_SSIZE_T_CLEAN
#include <Python.h>

#include "jobs/jobs.h"

#define MB_PY_FILE "minbox.file" /* the name of a capsule that owns a minbox_file */

/* A converter for the O& of PyArg_ParseTuple(). */
typedef struct mb_py_points {
    Py_buffer buffer; /* release it with PyBuffer_Release() */
    minbox_points view;
} mb_py_points;

int mb_py_to_points(PyObject *array, void *points);

/* A stretch of work without the GIL, in which Python's signal handlers still run now and then. */
typedef struct mb_py_work {
    PyThreadState *thread;
    double last_check;   /* in seconds */
    bool is_interrupted; /* a handler raised an exception, which is still set */
} mb_py_work;

/* Releases the GIL. */
void mb_py_begin_work(mb_py_work *work);

/* For loops of many calls. Returns false once they should stop. */
bool mb_py_keep_working(mb_py_work *work);

/* Takes the GIL back. Returns false, with an exception set, after a signal or an error. */
bool mb_py_end_work(mb_py_work *work, minbox_status status);

/* Raises minbox.Error or MemoryError, and returns NULL. */
PyObject *mb_py_fail(minbox_status status);
int mb_py_add_error(PyObject *module);

/* A copy, as a bytearray, which NumPy can take as an array that may be written. */
PyObject *mb_py_copy(const void *data, size_t count, size_t item_size);

typedef struct mb_py_job {
    mb_front_end front_end;
    mb_request request;
    mb_py_work work;
    mb_buffer messages;
    bool keeps_first_error; /* and no notice, since a typed result says the same */
} mb_py_job;

/* `options` is a list of names with their texts. Finish the job in any case. */
bool mb_py_start_job(mb_py_job *job, const char *command, PyObject *options);

/* Takes over `answer`, which may be NULL, and returns it with the job's messages. */
PyObject *mb_py_finish_job(mb_py_job *job, PyObject *answer);

/* The values of one record, or the columns of a batch. */
PyObject *mb_py_convert_columns(const mb_column_printer *printer, bool is_batch);

PyObject *mb_py_set_array_type(PyObject *module, PyObject *type);
PyObject *mb_py_hull_planes(PyObject *module, PyObject *arguments);
PyObject *mb_py_solve(PyObject *module, PyObject *arguments);
PyObject *mb_py_run(PyObject *module, PyObject *arguments);
PyObject *mb_py_contains(PyObject *module, PyObject *arguments);
PyObject *mb_py_iou(PyObject *module, PyObject *arguments);
PyObject *mb_py_derive(PyObject *module, PyObject *arguments);
PyObject *mb_py_grains(PyObject *module, PyObject *arguments);
PyObject *mb_py_read(PyObject *module, PyObject *arguments);
PyObject *mb_py_accumulator_create(PyObject *module, PyObject *arguments);
PyObject *mb_py_accumulator_add(PyObject *module, PyObject *arguments);
PyObject *mb_py_accumulator_points(PyObject *module, PyObject *capsule);

#endif
