/* What is asked of a finished shape. It comes as a record: the doubles of its struct, in order. */
#include "native.h"

static const char capsule_name[] = "minbox_hull";

typedef struct shape {
    const double *record;
    size_t length; /* of the record */
    size_t dimension;
    const minbox_hull *hull;
} shape;

#define FIXED_TEST(name)                                                                           \
    static bool in_##name(const shape *s, const double *point)                                     \
    {                                                                                              \
        return minbox_##name##_contains((const void *)s->record, point);                           \
    }

FIXED_TEST(box)
FIXED_TEST(rect)
FIXED_TEST(parallelogram)
FIXED_TEST(parallelepiped)
FIXED_TEST(cylinder)
FIXED_TEST(capsule)

static bool in_box_nd(const shape *s, const double *point)
{
    const size_t d = s->dimension;
    const double *axes = s->record + d;
    return minbox_box_nd_contains(&(minbox_box_nd){d, s->record, axes, axes + d * d}, point);
}

static bool in_ellipsoid(const shape *s, const double *point)
{
    const size_t d = s->dimension;
    const double *axes = s->record + d;
    return minbox_ellipsoid_contains(&(minbox_ellipsoid){d, s->record, axes, axes + d * d}, point);
}

static bool in_ball(const shape *s, const double *point)
{
    const size_t d = s->dimension;
    return minbox_ball_contains(&(minbox_ball){d, s->record, s->record[d], 0, NULL}, point);
}

static bool in_aabb(const shape *s, const double *point)
{
    const size_t d = s->dimension;
    return minbox_aabb_contains(&(minbox_aabb){d, s->record, s->record + d}, point);
}

static bool in_kdop(const shape *s, const double *point)
{
    const size_t slabs = s->length / (s->dimension + 2);
    const double *min = s->record + slabs * s->dimension;
    return minbox_kdop_contains(&(minbox_kdop){s->dimension, slabs, s->record, min, min + slabs},
                                point);
}

static bool in_hull(const shape *s, const double *point)
{
    return minbox_hull_contains(s->hull, point);
}

/* A record in d dimensions has at least terms[0] + terms[1] d + terms[2] d^2 doubles. */
static const struct test {
    const char *name;
    bool (*contains)(const shape *s, const double *point);
    size_t terms[3];
} tests[] = {{"box", in_box, {15}},
             {"rect", in_rect, {8}},
             {"parallelogram", in_parallelogram, {8}},
             {"parallelepiped", in_parallelepiped, {15}},
             {"cylinder", in_cylinder, {8}},
             {"capsule", in_capsule, {7}},
             {"box_nd", in_box_nd, {0, 2, 1}},
             {"ellipsoid", in_ellipsoid, {0, 2, 1}},
             {"ball", in_ball, {1, 1}},
             {"aabb", in_aabb, {0, 2}},
             {"kdop", in_kdop, {2, 1}},
             {"hull", in_hull, {0}}};

static const struct test *find_test(const char *name, const shape *s)
{
    const size_t d = s->dimension;
    for (const struct test *test = tests; test < tests + sizeof tests / sizeof *tests; ++test) {
        if (strcmp(name, test->name) == 0 && (test->contains == in_hull) == (s->hull != NULL) &&
            s->length >= test->terms[0] + test->terms[1] * d + test->terms[2] * d * d) {
            return test;
        }
    }
    PyErr_Format(PyExc_ValueError, "these are not the arrays of a %s", name);
    return NULL;
}

static bool test_points(const struct test *test, const shape *s, const minbox_points *points,
                        char *answers)
{
    /* Reading the clock costs as much as a few tests of a box. */
    const size_t points_per_check = 256;
    double point[MINBOX_MAX_DIMENSION];
    memset(point, 0, 3 * sizeof *point); /* planar points lie in z = 0 */
    mb_py_work work;
    mb_py_begin_work(&work);
    for (size_t i = 0;
         i < points->count && (i % points_per_check != 0 || mb_py_keep_working(&work)); ++i) {
        for (size_t k = 0; k < points->dimension; ++k) {
            point[k] = mb_coordinate(points, i, k);
        }
        answers[i] = (char)test->contains(s, point);
    }
    return mb_py_end_work(&work, MINBOX_OK);
}

static void free_hull(PyObject *capsule)
{
    minbox_free(PyCapsule_GetPointer(capsule, capsule_name));
}

/* A hull's test needs the very result that the library gave. */
PyObject *mb_py_hull_planes(PyObject *module, PyObject *arguments)
{
    (void)module;
    mb_py_points points;
    if (!PyArg_ParseTuple(arguments, "O&", mb_py_to_points, &points)) {
        return NULL;
    }
    minbox_hull *hull = NULL;
    mb_py_work work;
    mb_py_begin_work(&work);
    const bool is_found =
        mb_py_end_work(&work, minbox_convex_hull(&points.view, NULL, &hull, NULL));
    PyObject *capsule = is_found ? PyCapsule_New(hull, capsule_name, free_hull) : NULL;
    if (capsule == NULL) {
        minbox_free(hull);
    }
    PyBuffer_Release(&points.buffer);
    return capsule;
}

PyObject *mb_py_contains(PyObject *module, PyObject *arguments)
{
    (void)module;
    const char *name = NULL;
    Py_buffer record;
    mb_py_points points;
    PyObject *hull = NULL;
    if (!PyArg_ParseTuple(arguments, "sy*O&O", &name, &record, mb_py_to_points, &points, &hull)) {
        return NULL;
    }
    const shape s = {
        record.buf, (size_t)record.len / sizeof(double), points.view.dimension,
        PyCapsule_IsValid(hull, capsule_name) ? PyCapsule_GetPointer(hull, capsule_name) : NULL};
    const struct test *test = find_test(name, &s);
    PyObject *answers =
        test == NULL ? NULL : PyByteArray_FromStringAndSize(NULL, (Py_ssize_t)points.view.count);
    if (answers != NULL && !test_points(test, &s, &points.view, PyByteArray_AsString(answers))) {
        Py_CLEAR(answers);
    }
    PyBuffer_Release(&points.buffer);
    PyBuffer_Release(&record);
    return answers;
}
