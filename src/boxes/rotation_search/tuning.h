/* The constants that trade one kind of time for another. None of them can make a bound wrong; the
 * allowances for rounding, which could, stand beside the formulas that they protect. Each group
 * names the benchmark that shows a change. Any change moves the pinned hash of the results. */
#ifndef MB_ROTATION_SEARCH_TUNING_H
#define MB_ROTATION_SEARCH_TUNING_H

/* ---- Large input: bench_box's large clouds, and bench_box_scaling ---------------------------- */

/* In points. Up to here, searching a sample first costs more than the passes that it saves. */
#define MB_MOST_UNSAMPLED 13000

/* Up to so many points, passes cost about as much as searches. The first sample is then searched
 * only loosely, and all samples together get a unit of work for every so many points. */
#define MB_MOST_MID_SIZED 250000
#define MB_FIRST_SAMPLE_TOLERANCE 0.01
#define MB_POINTS_PER_SAMPLED_WORK 4

/* In work. Samples that cost more have many near ties, and each round would pick another. */
#define MB_MOST_SAMPLED_WORK 40000

/* With more outer points, a search may reach the default work limit while its bound is still poor.
 * So a few of them are searched first, loosely, for a bound to fall back on. */
#define MB_MOST_WITHOUT_FALLBACK 200000
#define MB_FALLBACK_POINTS 16384
#define MB_FALLBACK_TOLERANCE 1e-3

/* If more than this share of the points may lie on the hull, the working set takes them at once. A
 * surface with a little noise stays below it. */
#define MB_MOSTLY_HULL_SHARE 0.95

/* ---- The working set and descents: bench_box's models ---------------------------------------- */

/* In points. So few are searched whole: choosing among them would cost more than it saves. */
#define MB_FEW_POINTS 48

/* A working set of this many points, and of one in so many of all, belongs to a round shape. Taking
 * all that may lie on the hull is then cheaper than a pass for every six more. A small input gets
 * there sooner, since it is taken without sifting. Repeats of a point do not count. */
#define MB_ROUND_SET 300
#define MB_LARGE_ROUND_SET 8192
#define MB_POINTS_PER_ROUND_SET 32
#define MB_SMALL_INPUT 4000
#define MB_SMALL_ROUND_SET 60

/* How often a descent is repeated after a pass over all points has added to the working set. */
#define MB_MOST_CONFIRMATIONS 8
#define MB_MOST_DESCENT_STEPS 16

/* In Rodrigues units, about half an angle: a descent trusts its linear model this far. A step that
 * fails shrinks the trust to this share of itself. */
#define MB_WIDEST_TRUST 0.125
#define MB_TRUST_SHRINKAGE 0.125

/* ---- Restarts: bench_box's models and bench_round_shapes ------------------------------------- */

/* In work. A search that takes longer is likely to have a valley, and needs shifted cells. */
#define MB_BRIEF_WORK 8192

/* In work. A better box that is found within this is worth starting again. */
#define MB_RESTART_WORK 32768

/* One part in so many of the work limit is kept for searches that start at this tolerance. */
#define MB_LOOSE_SEARCH_PART 4
#define MB_FIRST_LOOSE_TOLERANCE 0.0625

/* ---- Shortlists: bench_round_shapes ---------------------------------------------------------- */

/* In points on all six sides: fewer are scanned faster than they are shortlisted. Coarse cells scan
 * no list, and keep one only for the exact cells that follow them. */
#define MB_SHORT_ENOUGH 48
#define MB_SHORT_ENOUGH_COARSE 2500

/* In Rodrigues units, summed over three half sides: a larger region drops too few points. */
#define MB_LARGEST_DRAWN_SIZE 0.45

/* A shortlist is tried again when its region has shrunk by this factor, and is worth a copy if it
 * keeps no more than this share of the points. */
#define MB_REDRAW_SHRINKAGE 0.75
#define MB_MOST_KEPT_SHARE 0.75
#define MB_MOST_KEPT_OF_LONG 0.4

/* Past this many points, groups are kept small: a smaller region gets a shorter list. */
#define MB_LONG_LIST 1000
#define MB_SMALL_GROUP 8

/* A side counts as flat if its radius of curvature is about this many times the set's. It is
 * thinned to this many points, an even number. */
#define MB_FLAT_RADIUS 30
#define MB_THINNED_SIDE 32

/* ---- The valley program: bench_round_shapes' turned parts and slivers ------------------------ */

/* These are in multiples of a cell's curvature, which overstates its terms of second order about
 * four times. The program is tried where the bound lies KINK below the centre's value, unless a
 * value in the cell is known to lie within CANNOT_CLOSE of the cutoff. It stops when the least
 * value is known to lie ENOUGH above the cutoff, or is known to within PRECISION. */
#define MB_VALLEY_KINK 6
#define MB_VALLEY_CANNOT_CLOSE 0.35
#define MB_VALLEY_ENOUGH 0.25
#define MB_VALLEY_PRECISION 0.1

#define MB_MOST_VALLEY_ROUNDS 12
#define MB_MOST_SLACK_PIVOTS 4

/* ---- The local proof: bench_batch ------------------------------------------------------------ */

/* In points of the working set. A larger one belongs to a round shape, whose minima are shallow. */
#define MB_MOST_PROVED_POINTS 512

/* In Rodrigues units: the first attempt takes cells of this multiple of the mixes' gradient, but no
 * larger than the next. Each further attempt shrinks them. */
#define MB_PROVED_PER_GRADIENT 0.3
#define MB_LARGEST_PROVED 0.08
#define MB_PROOF_SHRINKAGE 0.7
#define MB_MOST_PROOF_ATTEMPTS 8

/* In Rodrigues units. With a smaller proof, the cells at the best box are exact from the start. */
#define MB_LEAST_PROVED 2e-4

/* ---- Screening: bench_batch and x a table, cells become exact once the goal changes by less than
 * this share along their most sensitive side. What is still open then lies in a valley, or close to
 * the best value. */
#define MB_LEAST_SCREENED_CHANGE 0.02

/* As a multiple of the goal: if it changes faster per Rodrigues unit, floats round off too much. */
#define MB_MOST_SCREENED_RATE 20000

/* As a share of the value: a centre must be this much better, since its value is only rough. */
#define MB_LEAST_SCREENED_GAIN 1e-4

/* In cells. A step on so few is mostly overhead, so they are halved again before they are bounded.
 */
#define MB_HALVED_AGAIN 48

/* A scan skips points whose squared distance from the middle, in half extents, is below this. */
#define MB_INNER_SQUARE 0.3

/* With a table, cells are cubes, which do not suit a box whose extents differ by more than this
 * factor. */
#define MB_MOST_SCREENED_ASPECT 8

/* In entries along a side. The largest table takes 38 MB. */
#define MB_LARGEST_TABLE 1024

/* As a share of the table's spacing: a cell with no longer half side needs exact contacts. */
#define MB_LEAST_SCREENED_HALF 0.3

/* In entries along a side: such a square of the table is filled without a shortlist of its own. */
#define MB_LEAST_TABLE_SQUARE 4

/* ---- Symmetry: bench_round_shapes and bench_fit ---------------------------------------------- */

/* As a share of the value: a symmetry that holds less well than this leaves too many ties. */
#define MB_MOST_ASYMMETRY 1e-3

/* Turning a part of n sides changes its box by about (pi / n)^2. Where the asymmetry is this many
 * times that, a whole valley ties, and its images take longer than a plain search. */
#define MB_ASYMMETRY_PER_RIPPLE 8

/* A domain's first table has an entry for every so many points, since it serves few cells. */
#define MB_POINTS_PER_DOMAIN_ENTRY 4

/* A cell that is still open counts as a tie once the square of its size is this share of the
 * margin. Smaller ties take longer to find, and their images are sooner closed. */
#define MB_TIE_SHARE 1e-3

/* In Rodrigues units: two ties are not joined if a half side would get longer than this. */
#define MB_LARGEST_TIE 5e-4

/* So many take 25 MB, and are listed in less than a tenth of a second. */
#define MB_MOST_IMAGES 500000

/* ---- The outline of a flat shape: bench_sweep's discus, flat cone and flat lens -------------- */

/* A shape is flat if its thinnest extent is at most this share of the middle one. */
#define MB_MOST_FLAT_ASPECT 0.6

/* The outline's plane is fitted again while that halves its thickness, at most so many times. */
#define MB_MOST_PLANE_FITS 3

/* As a share of the best value: a bound that falls further short at the best box rules out little.
 */
#define MB_MOST_OUTLINE_GAP 3e-5

/* A cell's bound counts as exact if its error is at most this share of its gap to the best value.
 */
#define MB_EXACT_AXIS_SHARE 0.25

/* With more cells than this for each edge of the outline, a later stage is quicker. */
#define MB_MOST_CELLS_PER_EDGE 64

/* The cells whose bound lies in this share of the gap go first, since they hold the best boxes. */
#define MB_FIRST_GAP_SHARE 0.125

/* ---- Work, whose unit is one exact cell's bound ---------------------------------------------- */

#define MB_POINTS_PER_WORK 128
#define MB_WORK_PER_VALLEY_ROUND 2
#define MB_WORK_PER_DRAW 8
#define MB_DRAWN_PER_WORK 32
#define MB_WORK_PER_SCREENING 8
#define MB_SCREENED_PER_WORK 4
#define MB_LISTED_PER_WORK 4
#define MB_WORK_PER_AXIS_CELL 4
#define MB_AXIS_POINTS_PER_WORK 32

/* In points on all six sides. A loop over more than this asks the job whether to go on. */
#define MB_LEAST_POLLED 50000

/* A longer list makes a step with the valley program too slow for a prompt stop. */
#define MB_LONGEST_VALLEY_LIST 200000

#endif
