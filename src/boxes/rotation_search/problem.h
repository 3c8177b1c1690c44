/* What a client of the search over rotations poses, and the two calls that it gets in return. */
#ifndef MB_ROTATION_SEARCH_PROBLEM_H
#define MB_ROTATION_SEARCH_PROBLEM_H

#include "base/scan/scan.h"
#include "boxes/rotation_search/cells.h"

enum { MB_MOST_GOALS = 6 };

/* The value of a box is the least that any of the goals gives it. They are of one kind, and differ
 * in how their weights are dealt to the axes. */
typedef struct mb_box_problem {
    mb_goal goals[MB_MOST_GOALS];
    size_t goal_count;
    double tolerance;

    /* What is known of every box beforehand, in the input's units, or 0. */
    double least_width, least_value;

    struct mb_domain *domain; /* NULL, or the only rotations to search: see domain.h */
} mb_box_problem;

/* The goal that suits these widths best, and its value. */
const mb_goal *mb_best_goal(const mb_box_problem *problem, const double widths[3]);
double mb_problem_value(const mb_box_problem *problem, const double widths[3]);

/* What one search learns, for the next search of the same shape. Start from zeros. */
typedef struct mb_shape_hints {
    bool is_sample; /* then the search gives up on a round shape, which a sample cannot settle */
    bool is_round;  /* a few hundred points did not settle the box */
    bool is_hollow; /* nearly every point may lie on the hull, so choosing among them is futile */
    uint64_t
        last_work; /* if not 0, a search of a sample gives up when the job's work passes this */
    bool has_frame;
    mb_frame frame; /* the best one found */
} mb_shape_hints;

/* The search itself, on points that are few enough to be measured many times, and not all equal.
 * Fills in the proposal's frame, bound, rank and convergence. */
minbox_status mb_search_rotations(mb_job *job, const minbox_points *points, const mb_span *span,
                                  const mb_box_problem *problem, mb_shape_hints *hints,
                                  mb_proposal *proposal);

/* A client's way to solve such points, whatever their rank. It also fills in the proposal's box. */
typedef minbox_status (*mb_solver)(mb_job *job, const minbox_points *points, const mb_span *span,
                                   const mb_box_problem *problem, mb_shape_hints *hints,
                                   mb_proposal *proposal);

/* Gives a measured proposal for any number of points, by calling the solver on subsets. */
minbox_status mb_solve_any_input(mb_job *job, const minbox_points *points, mb_solver solver,
                                 const mb_box_problem *problem, mb_proposal *proposal);

#endif
