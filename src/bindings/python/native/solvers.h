/* Every call that takes points, behind one interface that needs no Python. */
#ifndef MB_PYTHON_SOLVERS_H
#define MB_PYTHON_SOLVERS_H

#include <minbox.h>

enum { MB_PY_MOST_PARTS = 4 };

typedef struct mb_py_part {
    const void *data;
    size_t bytes;
} mb_py_part;

typedef struct mb_py_problem {
    minbox_points points;
    minbox_options options;
    mb_py_part extra; /* what else the call takes, such as cartons or triangles; aligned */

    minbox_report report;
    mb_py_part parts[MB_PY_MOST_PARTS]; /* of the result, each of which becomes an array */
    size_t part_count;
    void *allocated; /* goes to minbox_free() */
    union {
        minbox_box box;
        minbox_fit fit;
        minbox_rect rect;
        minbox_parallelogram parallelogram;
        minbox_parallelepiped parallelepiped;
        minbox_cylinder cylinder;
        minbox_capsule capsule;
        minbox_width width;
        minbox_diameter diameter;
        minbox_measures measures;
        minbox_rest rest;
    } result;
    double numbers[2]; /* room for a part that the result does not hold as doubles */
} mb_py_problem;

typedef minbox_status (*mb_py_solver)(mb_py_problem *problem);

/* NULL if there is none of that name. */
mb_py_solver mb_py_find_solver(const char *name);

#endif
