#include "native.h"

static PyMethodDef methods[] = {
    {"solve", mb_py_solve, METH_VARARGS, NULL},
    {"run", mb_py_run, METH_VARARGS, NULL},
    {"set_array_type", mb_py_set_array_type, METH_O, NULL},
    {"hull_planes", mb_py_hull_planes, METH_VARARGS, NULL},
    {"contains", mb_py_contains, METH_VARARGS, NULL},
    {"iou", mb_py_iou, METH_VARARGS, NULL},
    {"derive", mb_py_derive, METH_VARARGS, NULL},
    {"grains", mb_py_grains, METH_VARARGS, NULL},
    {"read", mb_py_read, METH_VARARGS, NULL},
    {"accumulator_create", mb_py_accumulator_create, METH_VARARGS, NULL},
    {"accumulator_add", mb_py_accumulator_add, METH_VARARGS, NULL},
    {"accumulator_points", mb_py_accumulator_points, METH_O, NULL},
    {NULL, NULL, 0, NULL}};

static PyModuleDef definition = {PyModuleDef_HEAD_INIT, .m_name = "minbox._native", .m_size = -1,
                                 .m_methods = methods};

PyMODINIT_FUNC PyInit__native(void);

PyMODINIT_FUNC PyInit__native(void)
{
    PyObject *module = PyModule_Create(&definition);
    if (module != NULL && (mb_py_add_error(module) != 0 ||
                           PyModule_AddStringConstant(module, "VERSION", minbox_version()) != 0)) {
        Py_CLEAR(module);
    }
    return module;
}
