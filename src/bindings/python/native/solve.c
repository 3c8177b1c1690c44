/* Runs a solver on one set of points, or on each of many. */
#include "native.h"
#include "solvers.h"

/* In a batch, each row of the result ends with the lower bound, converged and the rank. */
enum { REPORT_COLUMNS = 3 };

/* Sets that threads share between two checks for a signal. */
enum { SETS_PER_ROUND = 128 };

static int to_solver(PyObject *name, void *solver)
{
    const char *text = PyUnicode_AsUTF8AndSize(name, NULL);
    *(mb_py_solver *)solver = text == NULL ? NULL : mb_py_find_solver(text);
    if (*(mb_py_solver *)solver == NULL) {
        PyErr_SetObject(PyExc_KeyError, name);
        return 0;
    }
    return 1;
}

static PyObject *list_parts(const mb_py_problem *problem)
{
    PyObject *parts = PyList_New((Py_ssize_t)problem->part_count);
    for (size_t k = 0; k < problem->part_count && parts != NULL; ++k) {
        PyObject *part = mb_py_copy(problem->parts[k].data, problem->parts[k].bytes, 1);
        if (part == NULL || PyList_SetItem(parts, (Py_ssize_t)k, part) != 0) {
            Py_CLEAR(parts);
        }
    }
    return parts;
}

static void free_hull(PyObject *capsule)
{
    minbox_free(PyCapsule_GetPointer(capsule, MB_PY_HULL));
}

/* A hull's `contains` test needs the very result that the library gave, so Python gets that too. */
static PyObject *take_hull(mb_py_problem *problem)
{
    PyObject *capsule = PyCapsule_New(problem->allocated, MB_PY_HULL, free_hull);
    problem->allocated = capsule == NULL ? problem->allocated : NULL;
    return capsule;
}

PyObject *mb_py_solve(PyObject *module, PyObject *arguments)
{
    (void)module;
    mb_py_solver solve = NULL;
    mb_py_points points;
    Py_buffer extra;
    int keeps_hull = 0;
    mb_py_problem problem = {.report = minbox_empty_report()};
    if (!PyArg_ParseTuple(arguments, "O&O&O&y*p", to_solver, &solve, mb_py_to_points, &points,
                          mb_py_to_options, &problem.options, &extra, &keeps_hull)) {
        return NULL;
    }
    problem.points = points.view;
    problem.extra = (mb_py_part){extra.buf, (size_t)extra.len};
    mb_py_work work;
    mb_py_begin_work(&work, &problem.options);
    PyObject *parts = mb_py_end_work(&work, solve(&problem), 0) ? list_parts(&problem) : NULL;
    const minbox_report *report = &problem.report;
    PyObject *answer =
        parts == NULL
            ? NULL
            : Py_BuildValue("(NdddNiN)", parts, report->value, report->lower_bound,
                            report->upper_bound, PyBool_FromLong(report->converged), report->rank,
                            keeps_hull ? take_hull(&problem) : Py_NewRef(Py_None));
    minbox_free(problem.allocated);
    PyBuffer_Release(&extra);
    PyBuffer_Release(&points.buffer);
    return answer;
}

typedef struct batch {
    mb_py_solver solve;
    minbox_points points;
    minbox_options options;
    const size_t *starts; /* [count + 1] */
    size_t count;
    double *rows;
    size_t columns;
    size_t done; /* after an error, the set that failed */
} batch;

static minbox_points set_at(const batch *all, size_t index)
{
    minbox_points set = all->points;
    set.data = (const char *)set.data + (ptrdiff_t)(all->starts[index] * set.point_stride);
    set.count = all->starts[index + 1] - all->starts[index];
    return set;
}

static void write_row(batch *all, const void *result, const minbox_report *report)
{
    double *row = all->rows + all->done++ * all->columns;
    const double end[REPORT_COLUMNS] = {report->lower_bound, report->converged, report->rank};
    memcpy(row, result, (all->columns - REPORT_COLUMNS) * sizeof *row);
    memcpy(row + all->columns - REPORT_COLUMNS, end, sizeof end);
}

static minbox_status solve_next_set(batch *all)
{
    mb_py_problem problem = {
        .points = set_at(all, all->done), .options = all->options, .report = minbox_empty_report()};
    const minbox_status status = all->solve(&problem);
    if (status >= 0) {
        write_row(all, &problem.result, &problem.report);
    }
    return status;
}

static minbox_status solve_next_boxes(batch *all)
{
    const size_t left = all->count - all->done;
    const size_t count = left < SETS_PER_ROUND ? left : SETS_PER_ROUND;
    minbox_points sets[SETS_PER_ROUND] = {{0}};
    minbox_box boxes[SETS_PER_ROUND];
    minbox_report reports[SETS_PER_ROUND];
    minbox_status statuses[SETS_PER_ROUND];
    for (size_t k = 0; k < count; ++k) {
        sets[k] = set_at(all, all->done + k);
        reports[k] = minbox_empty_report();
        statuses[k] = MINBOX_ERROR_ARGUMENT;
    }
    const minbox_status status =
        minbox_min_box_batch(sets, count, &all->options, boxes, reports, statuses);
    for (size_t k = 0; k < count && statuses[k] >= 0; ++k) {
        write_row(all, &boxes[k], &reports[k]);
    }
    return status;
}

static bool solve_all_sets(batch *all, bool are_boxes)
{
    mb_py_work work;
    mb_py_begin_work(&work, &all->options);
    minbox_status status = MINBOX_OK;
    while (all->done < all->count && status >= 0 && mb_py_keep_working(&work)) {
        status =
            are_boxes && all->options.threads != 1 ? solve_next_boxes(all) : solve_next_set(all);
    }
    return mb_py_end_work(&work, status, all->done);
}

PyObject *mb_py_solve_batch(PyObject *module, PyObject *arguments)
{
    (void)module;
    batch all = {0};
    int are_boxes = 0;
    mb_py_points points;
    Py_buffer starts;
    if (!PyArg_ParseTuple(arguments, "pO&O&y*", &are_boxes, mb_py_to_points, &points,
                          mb_py_to_options, &all.options, &starts)) {
        return NULL;
    }
    all.solve = mb_py_find_solver(are_boxes ? "box" : "measure");
    all.points = points.view;
    all.starts = starts.buf;
    all.count = (size_t)starts.len / sizeof(size_t) - 1;
    all.columns = (are_boxes ? sizeof(minbox_box) : sizeof(minbox_measures)) / sizeof(double) +
                  REPORT_COLUMNS;
    PyObject *rows =
        PyByteArray_FromStringAndSize(NULL, (Py_ssize_t)(all.count * all.columns * sizeof(double)));
    if (rows != NULL) {
        all.rows = (double *)(void *)PyByteArray_AsString(rows);
        if (!solve_all_sets(&all, are_boxes)) {
            Py_CLEAR(rows);
        }
    }
    PyBuffer_Release(&starts);
    PyBuffer_Release(&points.buffer);
    return rows;
}
