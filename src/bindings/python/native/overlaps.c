/* The intersection over the union of boxes, or of rectangles. Each comes as a record. */
#include "native.h"

PyObject *mb_py_iou(PyObject *module, PyObject *arguments)
{
    (void)module;
    Py_buffer first;
    Py_buffer second;
    int are_boxes = 0;
    int are_paired = 0;
    if (!PyArg_ParseTuple(arguments, "y*y*pp", &first, &second, &are_boxes, &are_paired)) {
        return NULL;
    }
    const size_t size = are_boxes ? sizeof(minbox_box) : sizeof(minbox_rect);
    const size_t rows = (size_t)first.len / size;
    const size_t columns = are_paired ? first.len == second.len : (size_t)second.len / size;
    PyObject *scores =
        PyByteArray_FromStringAndSize(NULL, (Py_ssize_t)(rows * columns * sizeof(double)));
    if (scores != NULL) {
        double *score = (double *)(void *)PyByteArray_AsString(scores);
        mb_py_work work;
        mb_py_begin_work(&work);
        for (size_t i = 0; i < rows && mb_py_keep_working(&work); ++i) {
            const void *a = (const char *)first.buf + i * size;
            for (size_t j = 0; j < columns; ++j) {
                const void *b = (const char *)second.buf + (are_paired ? i : j) * size;
                *score++ = are_boxes ? minbox_box_iou(a, b) : minbox_rect_iou(a, b);
            }
        }
        if (!mb_py_end_work(&work, MINBOX_OK)) {
            Py_CLEAR(scores);
        }
    }
    PyBuffer_Release(&first);
    PyBuffer_Release(&second);
    return scores;
}
