/* A whole file, from a path or from memory. */
#include "native.h"

static PyObject *list_label_names(const minbox_file *file)
{
    PyObject *names = PyList_New((Py_ssize_t)file->label_count);
    for (size_t k = 0; k < file->label_count && names != NULL; ++k) {
        PyObject *name = PyBytes_FromString(file->label_names[k]);
        if (name == NULL || PyList_SetItem(names, (Py_ssize_t)k, name) != 0) {
            Py_CLEAR(names);
        }
    }
    return names;
}

static void free_file(PyObject *capsule)
{
    minbox_file_free(PyCapsule_GetPointer(capsule, MB_PY_FILE));
}

/* Takes over the file. It is kept only for its model, since the rest has been copied. */
static PyObject *keep_model(minbox_file *file)
{
    const bool has_model = file->model != NULL;
    PyObject *capsule = has_model ? PyCapsule_New(file, MB_PY_FILE, free_file) : NULL;
    if (capsule == NULL) {
        minbox_file_free(file);
    }
    return has_model ? capsule : Py_NewRef(Py_None);
}

static PyObject *describe(const minbox_file *file, const minbox_read_report *report)
{
    const minbox_points *points = &file->points;
    return Py_BuildValue(
        "(NIINNNNNszKdd)", mb_py_copy(points->data, points->count, points->point_stride),
        (unsigned)points->dimension, points->scalar == MINBOX_F32 ? 4U : 8U,
        mb_py_copy(file->records, points->count, sizeof(uint64_t)),
        mb_py_copy(file->triangles, file->triangle_count, 3 * sizeof(uint32_t)),
        mb_py_copy(file->labels, points->count, sizeof(uint32_t)), list_label_names(file),
        mb_py_copy(file->cell_counts, file->label_count, sizeof(uint64_t)),
        minbox_format_name(report->format), report->unit, (unsigned long long)report->missing,
        report->rounding, report->deviation);
}

PyObject *mb_py_read(PyObject *module, PyObject *arguments)
{
    (void)module;
    const char *path = NULL;
    const char *data = NULL;
    Py_ssize_t length = 0;
    PyObject *options = NULL;
    int wants_triangles = 0;
    if (!PyArg_ParseTuple(arguments, "yz#O!p", &path, &data, &length, &PyList_Type, &options,
                          &wants_triangles)) {
        return NULL;
    }
    const minbox_source source =
        data == NULL ? minbox_source_path(path) : minbox_source_memory(data, (size_t)length, path);
    minbox_read_report report = minbox_empty_read_report();
    minbox_file *file = NULL;
    mb_py_job job;
    if (mb_py_start_job(&job, "points", options)) {
        mb_py_begin_work(&job.work);
        file = mb_read_input(&job.request, &source, wants_triangles ? MINBOX_READ_TRIANGLES : 0,
                             &report);
        mb_py_end_work(&job.work, MINBOX_OK);
    }
    PyObject *answer = NULL;
    if (file != NULL) {
        PyObject *fields = describe(file, &report);
        answer = Py_BuildValue("(NN)", fields, keep_model(file));
    }
    return mb_py_finish_job(&job, answer);
}
