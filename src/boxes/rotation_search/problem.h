/* The problem that box.c and carton.c pose, and the two calls that solve it. */
#ifndef MB_ROTATION_SEARCH_PROBLEM_H
#define MB_ROTATION_SEARCH_PROBLEM_H

#include "base/scan/scan.h"
#include "boxes/rotation_search/cells.h"

enum { MB_MOST_GOALS = 6 };

/* The value of a box is the least that any of the goals gives it. They are of one kind, and differ
 * in which axis has which weight. */
typedef struct mb_box_problem {
    mb_goal goals[MB_MOST_GOALS];
    size_t goal_count;
    double tolerance;

    /* What is known of every box beforehand, in the input's units, or 0. */
    double least_width, least_value;

} mb_box_problem;

/* The goal that suits these widths best, and its value. */
const mb_goal *mb_best_goal(const mb_box_problem *problem, const double widths[3]);
double mb_problem_value(const mb_box_problem *problem, const double widths[3]);

/* What one search learns, for the next search of the same shape. Start from zeros. */
typedef struct mb_shape_hints {
    bool is_sample;      /* the points are only a sample of the input */
    bool is_round;       /* a few hundred points did not settle the box */
    bool is_mostly_hull; /* nearly every point may be a vertex, so the working set takes all */
    uint64_t last_work;  /* if not 0, a sample is abandoned once the job's work passes this */
    bool has_frame;
    mb_frame frame; /* the best one found */
} mb_shape_hints;

/* No sample settles a round shape, and one that is slow to search is no cheaper than the input. */
static inline bool mb_sample_is_abandoned(const mb_shape_hints *hints, const mb_job *job)
{
    return hints->is_sample &&
           (hints->is_round || (hints->last_work != 0 && job->work > hints->last_work));
}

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
