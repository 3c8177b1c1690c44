/* The columns of records as a dictionary of Python's values. */
#include "native.h"

static PyObject *make_array;

PyObject *mb_py_set_array_type(PyObject *module, PyObject *type)
{
    (void)module;
    make_array = Py_NewRef(type);
    return Py_NewRef(Py_None);
}

static PyObject *to_scalar(mb_type type, double value)
{
    if (isnan(value)) {
        return Py_NewRef(Py_None);
    }
    return type == MB_FLAG      ? PyBool_FromLong(value != 0)
           : type == MB_INTEGER ? PyLong_FromDouble(value)
                                : PyFloat_FromDouble(value);
}

static PyObject *to_array(const mb_key_column *column)
{
    const mb_field *field = &column->field;
    char *bytes = column->values.bytes;
    for (size_t at = 0; field->type == MB_INTEGER && at < column->values.length;
         at += sizeof(double)) {
        double value = 0;
        memcpy(&value, bytes + at, sizeof value);
        memcpy(bytes + at, &(int64_t){(int64_t)value}, sizeof(int64_t));
    }
    PyObject *shape = field->depth == 2 ? Py_BuildValue("(nn)", (Py_ssize_t)field->rows,
                                                        (Py_ssize_t)field->columns)
                                        : PyLong_FromSize_t(field->columns);
    return PyObject_CallFunction(make_array, "NsN", shape, field->type == MB_INTEGER ? "i8" : NULL,
                                 mb_py_copy(bytes, column->values.length, 1));
}

static PyObject *to_value(const mb_key_column *column)
{
    const mb_field *field = &column->field;
    if (field->type == MB_TEXT) {
        return column->values.bytes == NULL
                   ? Py_NewRef(Py_None)
                   : PyUnicode_DecodeUTF8(column->values.bytes, (Py_ssize_t)column->values.length,
                                          "surrogateescape");
    }
    return field->depth == 0 ? to_scalar(field->type, *(const double *)(void *)column->values.bytes)
                             : to_array(column);
}

/* minbox/_batch.py makes the arrays of these. */
static PyObject *to_column(const mb_key_column *column)
{
    const mb_field *field = &column->field;
    const char *kind = field->type == MB_TEXT      ? "text"
                       : field->type == MB_FLAG    ? "flag"
                       : field->type == MB_INTEGER ? "integer"
                                                   : "number";
    return Py_BuildValue("(sinnNN)", kind, field->depth, (Py_ssize_t)field->rows,
                         (Py_ssize_t)field->columns,
                         mb_py_copy(column->values.bytes, column->values.length, 1),
                         mb_py_copy(column->lengths.bytes, column->lengths.length, 1));
}

PyObject *mb_py_convert_columns(const mb_column_printer *printer, bool is_batch)
{
    PyObject *fields = PyDict_New();
    for (size_t i = 0; fields != NULL && i < printer->column_count; ++i) {
        const mb_key_column *column = &mb_columns_of(printer)[i];
        PyObject *value = is_batch ? to_column(column) : to_value(column);
        PyObject *key = value != NULL ? PyUnicode_FromString(column->field.key) : NULL;
        if (key == NULL || PyDict_SetItem(fields, key, value) != 0) {
            Py_CLEAR(fields);
        }
        Py_XDECREF(key);
        Py_XDECREF(value);
    }
    return fields;
}
