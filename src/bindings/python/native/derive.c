/* Corners, transforms and the like, for any number of records in a row. A record is the doubles of
 * a shape's struct, and then the call's other arguments. */
#include "native.h"

enum { BOX = sizeof(minbox_box) / sizeof(double) };

#define ARRAY_OF(name)                                                                             \
    static void name(const double *record, double *result)                                         \
    {                                                                                              \
        minbox_##name((const void *)record, (void *)result);                                       \
    }
#define NUMBER_OF(name)                                                                            \
    static void name(const double *record, double *result)                                         \
    {                                                                                              \
        *result = minbox_##name((const void *)record);                                             \
    }

ARRAY_OF(box_corners)
ARRAY_OF(box_quaternion)
ARRAY_OF(box_to_world)
ARRAY_OF(box_from_world)
ARRAY_OF(rect_corners)
ARRAY_OF(parallelogram_corners)
ARRAY_OF(parallelepiped_corners)
NUMBER_OF(box_area)
NUMBER_OF(box_yaw)
NUMBER_OF(rect_angle)
NUMBER_OF(cylinder_volume)

#define BOX_OF(name)                                                                               \
    static void name(const double *record, double *result)                                         \
    {                                                                                              \
        const minbox_box box = minbox_##name((const void *)record);                                \
        memcpy(result, &box, sizeof box);                                                          \
    }

BOX_OF(cylinder_box)
BOX_OF(capsule_box)

static void box_padded(const double *record, double *result)
{
    const minbox_box padded = minbox_box_padded((const void *)record, record[BOX]);
    memcpy(result, &padded, sizeof padded);
}

static void box_nearest_frame(const double *record, double *result)
{
    const minbox_box turned =
        minbox_box_nearest_frame((const void *)record, record + BOX, record[BOX + 4] != 0);
    memcpy(result, &turned, sizeof turned);
}

static const struct derivation {
    const char *name;
    void (*derive)(const double *record, double *result);
    size_t record_length, result_length;
} derivations[] = {{"box_corners", box_corners, BOX, 24},
                   {"box_quaternion", box_quaternion, BOX, 4},
                   {"box_to_world", box_to_world, BOX, 16},
                   {"box_from_world", box_from_world, BOX, 16},
                   {"box_area", box_area, BOX, 1},
                   {"box_yaw", box_yaw, BOX, 1},
                   {"box_padded", box_padded, BOX + 1, BOX},
                   {"box_nearest_frame", box_nearest_frame, BOX + 5, BOX},
                   {"rect_corners", rect_corners, 8, 8},
                   {"rect_angle", rect_angle, 8, 1},
                   {"parallelogram_corners", parallelogram_corners, 8, 8},
                   {"parallelepiped_corners", parallelepiped_corners, 15, 24},
                   {"cylinder_volume", cylinder_volume, 8, 1},
                   {"cylinder_box", cylinder_box, 8, BOX},
                   {"capsule_box", capsule_box, 7, BOX}};

static PyObject *derive_all(const struct derivation *kind, const Py_buffer *records)
{
    const size_t count = (size_t)records->len / sizeof(double) / kind->record_length;
    PyObject *results = PyByteArray_FromStringAndSize(
        NULL, (Py_ssize_t)(count * kind->result_length * sizeof(double)));
    double *numbers = results == NULL ? NULL : (double *)(void *)PyByteArray_AsString(results);
    for (size_t i = 0; i < count && numbers != NULL; ++i) {
        kind->derive((const double *)records->buf + i * kind->record_length,
                     numbers + i * kind->result_length);
    }
    return results;
}

PyObject *mb_py_derive(PyObject *module, PyObject *arguments)
{
    (void)module;
    const char *name = NULL;
    Py_buffer records;
    if (!PyArg_ParseTuple(arguments, "sy*", &name, &records)) {
        return NULL;
    }
    const struct derivation *kind = derivations;
    const struct derivation *end = derivations + sizeof derivations / sizeof *derivations;
    while (kind < end && strcmp(name, kind->name) != 0) {
        ++kind;
    }
    PyObject *results =
        kind < end ? derive_all(kind, &records) : PyErr_Format(PyExc_KeyError, "%s", name);
    PyBuffer_Release(&records);
    return results;
}
