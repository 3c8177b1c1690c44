/* A whole file, from a path or from memory. */
#include "native.h"

#include <minbox_io.h>

/* Messages name the options as the Python function does. */
static const char *const option_names[] = {
    "format", "format=",   "columns",    "columns=", "label",    "by=",  "dimension",
    "dim=",   "delimiter", "delimiter=", "decimal",  "decimal=", "unit", "unit=",
    "scale",  "scale=",    "voxel",      "voxel=",   NULL};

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

static PyObject *describe(const minbox_file *file, const minbox_read_report *report)
{
    const minbox_points *points = &file->points;
    return Py_BuildValue(
        "(NIINNNNNszKy)", mb_py_copy(points->data, points->count, points->point_stride),
        (unsigned)points->dimension, points->scalar == MINBOX_F32 ? 4U : 8U,
        mb_py_copy(file->records, points->count, sizeof(uint64_t)),
        mb_py_copy(file->triangles, file->triangle_count, 3 * sizeof(uint32_t)),
        mb_py_copy(file->labels, points->count, sizeof(uint32_t)), list_label_names(file),
        mb_py_copy(file->cell_counts, file->label_count, sizeof(uint64_t)),
        minbox_format_name(report->format), report->unit, (unsigned long long)report->missing,
        report->notices);
}

PyObject *mb_py_read(PyObject *module, PyObject *arguments)
{
    (void)module;
    minbox_read_options options = minbox_default_read_options();
    const char *path = NULL;
    const char *data = NULL;
    Py_ssize_t length = 0;
    Py_ssize_t dimension = 0;
    int has_triangles = 0;
    int has_objects = 0;
    if (!PyArg_ParseTuple(arguments, "yz#zzznccppzd(ddd)", &path, &data, &length, &options.format,
                          &options.columns, &options.label, &dimension, &options.delimiter,
                          &options.decimal, &has_triangles, &has_objects, &options.unit,
                          &options.scale, &options.voxel[0], &options.voxel[1],
                          &options.voxel[2])) {
        return NULL;
    }
    options.dimension = (size_t)dimension;
    options.flags = (has_triangles ? (uint32_t)MINBOX_READ_TRIANGLES : 0U) |
                    (has_objects ? (uint32_t)MINBOX_READ_OBJECTS : 0U);
    options.option_names = option_names;
    const minbox_source source =
        data == NULL ? minbox_source_path(path) : minbox_source_memory(data, (size_t)length, path);
    minbox_read_report report = minbox_empty_read_report();
    minbox_file *file = NULL;
    PyThreadState *thread = PyEval_SaveThread();
    const minbox_status status = minbox_read_file(&source, &options, &file, &report);
    PyEval_RestoreThread(thread);
    PyObject *answer = status < 0 ? mb_py_fail(status, report.error, 0) : describe(file, &report);
    minbox_file_free(file);
    return answer;
}
