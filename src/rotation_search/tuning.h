/* The constants that trade one kind of time for another. None of them can make a bound wrong; the
 * allowances for rounding, which could, stand beside the formulas that they protect. Each group
 * names the benchmark that shows a change. Any change moves the pinned hash of the results. */
#ifndef MB_ROTATION_SEARCH_TUNING_H
#define MB_ROTATION_SEARCH_TUNING_H

enum {
    /* ---- Large input: bench_box's large clouds, and bench_box_scaling ------------------------ */

    /* In points. Up to here, searching a sample first costs more than the passes that it saves. */
    MB_MOST_UNSAMPLED = 40000,
    /* In work. Samples that cost more have many near ties, and each round would pick another. */
    MB_MOST_SAMPLED_WORK = 40000,
    /* With more outer points, a search may reach the default work limit while its bound is still
     * poor. So a few of them are searched first, loosely, for a bound to fall back on. */
    MB_MOST_WITHOUT_FALLBACK = 200000,
    MB_FALLBACK_POINTS = 16384,

    /* ---- The working set: bench_box's models ------------------------------------------------- */

    /* In points. So few are searched whole: choosing among them would cost more than it saves. */
    MB_FEW_POINTS = 48,
    /* A working set of this many points, and of this share of all, belongs to a round shape. Taking
     * the whole hull is then cheaper than a pass for every six more. */
    MB_ROUND_SET = 400,
    MB_LARGE_ROUND_SET = 8192,
    MB_POINTS_PER_ROUND_SET = 16,
    /* How often a descent is repeated after a pass over all points has added to the working set. */
    MB_MOST_CONFIRMATIONS = 8,
    MB_MOST_DESCENT_STEPS = 16,

    /* ---- Restarts: bench_box's models -------------------------------------------------------- */

    /* Valleys and faces lie along the cells' sides only if the search is centred on the best box.
     * After this much work, and again as it multiplies, it restarts if that box has improved. */
    MB_FIRST_RECENTRING = 4096,
    MB_RECENTRING_GROWTH = 8,
    MB_LAST_RECENTRING = 65536,

    /* ---- Shortlists and valleys: bench_round_shapes ------------------------------------------ */

    /* In points on all six sides: fewer are scanned faster than they are shortlisted. */
    MB_SHORT_ENOUGH = 48,
    /* Past this many, groups are kept small: a smaller region gets a shorter list. */
    MB_LONG_LIST = 600,
    MB_SMALL_GROUP = 8,
    /* The valley bound pauses for some halvings once it has failed this much more than it closed.
     */
    MB_VALLEY_FAILURES = 2,
    MB_VALLEY_PAUSE = 5,
    MB_MOST_PIVOTS = 24,

    /* The unit of work is one cell's bound. These are the costs of other things in that unit. */
    MB_POINTS_PER_WORK = 256,
    MB_WORK_PER_VALLEY = 16
};

/* The tolerance of the search for a bound to fall back on. */
#define MB_FALLBACK_TOLERANCE 1e-3

/* A shape is hollow if more than this share of its points may lie on the hull. A surface with a
 * little noise stays below it. */
#define MB_HOLLOW_SHARE 0.95

/* A shortlist is tried again when its region has shrunk by this factor. */
#define MB_REDRAW_SHRINKAGE 0.6

/* In Rodrigues units, summed over three half sides: a larger region drops too few points. */
#define MB_LARGEST_DRAWN_SIZE 0.45

/* In Rodrigues units, about half an angle: a descent trusts its linear model this far. A step that
 * fails shrinks the trust to this share of itself. */
#define MB_WIDEST_TRUST 0.125
#define MB_TRUST_SHRINKAGE 0.125

/* A cell counts as kinked when its bound lies this many times further below its centre's value than
 * curvature explains. A carton's goal ignores two widths, so its valleys are wide plateaus. */
#define MB_KINK_RATIO 1024.0
#define MB_CARTON_KINK_RATIO 8.0

/* A stopped search spends this share of its work limit on passes that start at this tolerance. */
#define MB_SALVAGE_SHARE 0.25
#define MB_LOOSEST_SALVAGE 0.0625

#endif
