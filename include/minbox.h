/* minbox: the smallest box, ball, ellipsoid and other containers around a set of points.
 * SPDX-License-Identifier: MIT
 *
 *     minbox_points points = minbox_points_f64(xyz, count);
 *     minbox_box box;
 *     minbox_status status = minbox_min_box(&points, NULL, &box, NULL);
 *
 * These rules hold for every call unless its comment says otherwise.
 *
 * Arguments   Input comes first, then options, the result and a report. Options and the report may
 *             be NULL. No call keeps a pointer that it was given, but an allocator must outlive the
 *             results and accumulators that came from it.
 * Status      A negative status is an error, and leaves your result and report unwritten. Any other
 *             status gives a result.
 * Ownership   A result of fixed size is written to your struct. A result whose size depends on the
 *             input comes back through a pointer, NULL on error, and goes to minbox_free().
 * Enclosure   A shape's `contains` test is true for every input point, with no tolerance.
 * Degeneracy  One point, repeats, a line and a plane give a shape of rank 0, 1 or 2. A set is flat
 *             when its thickness is at most about 8 * 2^-52 times its largest coordinate. No points
 *             is an error. So is a NaN or an infinity, unless MINBOX_SKIP_NON_FINITE is set.
 * Determinism The same input gives the same bits on every run, thread count and instruction set.
 * Indices     They count your records from 0, skipped ones included.
 * Threads     Every call is thread-safe, and uses one thread unless the options ask for more. It
 *             goes on with fewer if some cannot start, and leaves none running, so you may fork.
 * Arithmetic  Your rounding mode, flushing of subnormals and traps do not affect a call. They and
 *             your exception flags are back in place in your callbacks and when it returns.
 *
 * The library never prints, exits, reads files or keeps global settings. Angles are radians.
 * In the costs below, n is the number of points, h the number on their hull, and d the dimension.
 */
#ifndef MINBOX_H
#define MINBOX_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#define MINBOX_VERSION_MAJOR 1
#define MINBOX_VERSION_MINOR 2
#define MINBOX_VERSION_PATCH 0

#if defined(MINBOX_STATIC)
#define MINBOX_API
#elif defined(_WIN32) && defined(MINBOX_BUILDING)
#define MINBOX_API __declspec(dllexport)
#elif defined(_WIN32)
#define MINBOX_API __declspec(dllimport)
#elif defined(__GNUC__)
#define MINBOX_API __attribute__((visibility("default")))
#else
#define MINBOX_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* ---- The smallest box ------------------------------------------------------------------------ */

typedef enum minbox_status {
    MINBOX_OK = 0,
    MINBOX_WORK_LIMIT = 1,         /* stopped at the work limit, with the best result so far */
    MINBOX_CANCELLED = 2,          /* stopped by the progress callback, with the best so far */
    MINBOX_ERROR_ARGUMENT = -1,    /* a NULL pointer, a wrong `size` or a value out of range */
    MINBOX_ERROR_EMPTY = -2,       /* no points, or none that is finite */
    MINBOX_ERROR_NON_FINITE = -3,  /* a coordinate is NaN or infinite */
    MINBOX_ERROR_DIMENSION = -4,   /* the call or the method does not work in this dimension */
    MINBOX_ERROR_UNSUPPORTED = -5, /* the method cannot serve these options */
    MINBOX_ERROR_TOO_LARGE = -6,   /* past one of the MINBOX_MAX_* limits */
    MINBOX_ERROR_MEMORY = -7,      /* an allocation failed */
    MINBOX_ERROR_UNPROVEN = -8,    /* no certificate of this bound was found; since 1.1 */
    MINBOX_ERROR_FILE = -9,        /* minbox_io.h: the system could not read or write; since 1.1 */
    MINBOX_ERROR_FORMAT = -10,     /* minbox_io.h: a file's contents are invalid; since 1.1 */
    MINBOX_ERROR_NO_FLOOR = -11    /* no plane has something standing on it; since 1.2 */
} minbox_status;

typedef struct minbox_points minbox_points;   /* a view of your array; see "Points" below */
typedef struct minbox_options minbox_options; /* NULL gives the defaults */
typedef struct minbox_report minbox_report;   /* how good the result is; may be NULL */

/* The rows of `axes` are unit vectors that form a rotation. `extents` are full lengths along them,
 * longest first. In each of the first two axes, the component of largest magnitude is positive
 * (the first of equals), and the third axis is their cross product.
 * With an up direction, axes[2] is that direction, the other two extents are sorted, and the sign
 * rule applies to axes[0] alone. Points that all have the same z get such a box, with +z as up. */
typedef struct minbox_box {
    double center[3];
    double axes[3][3];
    double extents[3];
} minbox_box;

/* The smallest box around points in space or in the plane, by volume, area or length.
 *
 * Accuracy    By default the value is within a tolerance of 1e-10 of the least possible, and the
 *             report's lower bound shows it. Far from the origin, rounding the centre widens a thin
 *             box a little more.
 * Ties        An exact method keeps the points' own axes if their box is within the tolerance of
 *             the bound. The boxes on the sides of a triangle tie to within the options'
 * `rounding`, and it gives the one with the clearly shorter sum of sides, even if that rounding
 *             leaves its value farther from the bound than the tolerance.
 * Cost        A few passes over the points and a search, which is longest for round shapes. The
 *             default work limit is worth about ten seconds, or a minute for the slow methods.
 * Degenerate  An exact method gives a flat set its least-area rectangle (least perimeter for the
 *             length objective) and its measured thickness.
 * With `up`   The certified and O'Rourke's method find the exact best box that has this axis, in
 *             O(n log n). The others refuse it.
 * Methods     O'Rourke's without `up`, the constant and the PCA method serve only volume. Only the
 *             certified, O'Rourke's, the coreset and the plain Jylanki method take a tolerance. */
MINBOX_API minbox_status minbox_min_box(const minbox_points *points, const minbox_options *options,
                                        minbox_box *box, minbox_report *report);

/* The version of the library that is linked, as "major.minor.patch". The text is static. */
MINBOX_API const char *minbox_version(void);

/* A short English description of a status. The text is static. */
MINBOX_API const char *minbox_status_text(minbox_status status);

/* Releases a result that came back through a pointer, with its arrays. NULL is allowed. */
MINBOX_API void minbox_free(void *result);

/* ---- Points ---------------------------------------------------------------------------------- */

#define MINBOX_MAX_COORDINATE 1e100     /* in magnitude, so that a volume fits a double */
#define MINBOX_MAX_DIMENSION 4096       /* coordinates per point */
#define MINBOX_MAX_POINTS 4000000000U   /* in one call; an accumulator takes any number */
#define MINBOX_MAX_HULL_POINTS 80000000 /* in a hull, once interior points are dropped */

typedef enum minbox_scalar { MINBOX_F64 = 0, MINBOX_F32 = 1 } minbox_scalar;

/* A view of your points, which are read in place and need no alignment. Coordinate k of point i
 * lies at byte i * point_stride + k * coordinate_stride of `data`.
 * Since 1.1, a stride may be a negative number converted to size_t.
 * Calls that work in space read two-dimensional points as lying in z = 0. */
struct minbox_points {
    size_t size; /* sizeof(minbox_points) */
    const void *data;
    size_t count;
    size_t point_stride;      /* in bytes; 0 means dimension * the size of a scalar */
    size_t coordinate_stride; /* in bytes; 0 means the size of a scalar */
    uint32_t dimension;
    minbox_scalar scalar;
};

/* Packed x, y, z doubles. Set `dimension` or the strides afterwards for any other layout. */
static inline minbox_points minbox_points_f64(const double *xyz, size_t count)
{
    minbox_points points = {sizeof(minbox_points), xyz, count, 0, 0, 3, MINBOX_F64};
    return points;
}

/* Packed x, y, z floats. Results are computed and returned in doubles. */
static inline minbox_points minbox_points_f32(const float *xyz, size_t count)
{
    minbox_points points = {sizeof(minbox_points), xyz, count, 0, 0, 3, MINBOX_F32};
    return points;
}

/* How far rounding may have moved a coordinate, judged by the values themselves: they may be
 * floats, also widened to doubles, or have a fixed number of decimals or of significant digits. It
 * is 0 for whole numbers, for full doubles, for an invalid view, and where too few numbers show a
 * pattern. It takes one pass, and ignores the order of the points and any that are not finite.
 * Since 1.2. */
MINBOX_API double minbox_estimate_rounding(const minbox_points *points);

/* ---- Options and reports --------------------------------------------------------------------- */

typedef enum minbox_objective {
    MINBOX_OBJECTIVE_DEFAULT = 0, /* volume for a box, area for a rectangle */
    MINBOX_OBJECTIVE_VOLUME = 1,  /* abc */
    MINBOX_OBJECTIVE_AREA = 2,    /* 2(ab + bc + ca) for a box, ab for a rectangle */
    MINBOX_OBJECTIVE_LENGTH = 3,  /* a + b + c for a box, a + b for a rectangle */
    MINBOX_OBJECTIVE_WIDTH = 4,   /* the short side of a rectangle */
    MINBOX_OBJECTIVE_RADIUS = 5   /* of a cylinder; since 1.1 */
} minbox_objective;

/* Most programs keep the default. docs/containers.md says when another method is better. */
typedef enum minbox_method {
    MINBOX_METHOD_DEFAULT = 0,

    /* Boxes */
    MINBOX_METHOD_CERTIFIED = 1,  /* the default: branch and bound over rotations */
    MINBOX_METHOD_JYLANKI = 2,    /* frames that three hull edges fix; least by a conjecture */
    MINBOX_METHOD_OROURKE = 3,    /* calipers on every pair of hull edges: exact, O(h^3) */
    MINBOX_METHOD_FACE_FLUSH = 4, /* the best box that lies on a hull face */
    MINBOX_METHOD_CORESET = 5,    /* within 1 + tolerance, which defaults to 0.01 */
    MINBOX_METHOD_GRID = 6,       /* the best box along the directions of a grid */
    MINBOX_METHOD_ALL_PAIRS = 7,  /* the best box along any pair of hull vertices */
    MINBOX_METHOD_DIAMETER = 8,   /* the best box along the exact diameter */
    MINBOX_METHOD_CONSTANT = 9,   /* linear time, no hull, within a constant factor */
    MINBOX_METHOD_PCA = 10,       /* principal axes; also a method for diameters */

    /* Diameters. The default drops interior points in one pass, then runs the heap search. */
    MINBOX_METHOD_HEAP = 32,          /* pairs of a fair-split tree, farthest first */
    MINBOX_METHOD_WSPD = 33,          /* the tree's well-separated pairs */
    MINBOX_METHOD_LEVELS = 34,        /* the tree's pairs, level by level */
    MINBOX_METHOD_DIRECTIONS = 35,    /* the heap search, projecting pairs that are narrow enough */
    MINBOX_METHOD_PROJECTION = 36,    /* extremes along a net of directions */
    MINBOX_METHOD_CHAN = 37,          /* Chan's recursion, with a hull as its planar step */
    MINBOX_METHOD_CHAN_TREE = 38,     /* Chan's recursion, with the tree as its planar step */
    MINBOX_METHOD_AXIS_EXTREMES = 39, /* extremes along the coordinate axes */

    /* Balls. The default is Welzl's method in low dimensions and Fischer's above. */
    MINBOX_METHOD_WELZL = 64,   /* exact, with pivoting */
    MINBOX_METHOD_FISCHER = 65, /* exact, by Fischer, Gaertner and Kutz */
    MINBOX_METHOD_RITTER = 66   /* fast and not the smallest */
} minbox_method;

/* Bits of minbox_options.flags. */
enum {
    MINBOX_SKIP_NON_FINITE = 1 << 0,  /* leave out such points; this copies the others */
    MINBOX_IMPROVE = 1 << 1,          /* minbox_min_box: refit about each axis while that helps */
    MINBOX_EXTRUDE = 1 << 2,          /* jylanki: break up large faces; not exact */
    MINBOX_APPROXIMATE_HULL = 1 << 3, /* jylanki: search a coarser hull; faster, not exact */
    MINBOX_DUDLEY_CORESET = 1 << 4,   /* coreset: Dudley's construction instead of the grid */
    MINBOX_XYZ_GRID = 1 << 5,         /* grid: along x, y and z instead of the diameter's box */
    MINBOX_GRID_CLEANING = 1 << 6,    /* diameters with a tolerance: thin the points first */
    MINBOX_ANY_POSE = 1 << 7          /* cartons: stop at the first pose that fits; since 1.1 */
};

#define MINBOX_DEFAULT_TOLERANCE (-1.0)
#define MINBOX_NO_WORK_LIMIT UINT64_MAX
#define MINBOX_ALL_THREADS (-1) /* OMP_NUM_THREADS, or else the processors that you may use */

/* Both functions or neither. Blocks must be aligned as malloc's are. With more than one thread,
 * the functions may be called from several at once. Qhull and threads use malloc instead. */
typedef struct minbox_allocator {
    void *(*allocate)(void *context, size_t bytes); /* returns NULL on failure */
    void (*release)(void *context, void *block);
    void *context;
} minbox_allocator;

/* Called now and then, on the calling thread, with the work done and an estimate of the share of
 * the job that is done, from 0 to 1. Return false to cancel. */
typedef bool (*minbox_progress)(void *context, uint64_t work, double fraction);

/* Start from minbox_default_options(). Every call accepts threads, an allocator, progress, a work
 * limit and MINBOX_SKIP_NON_FINITE, though building a hull or a shape that needs no search is never
 * interrupted. Any other option that a call or a method cannot serve is refused with
 * MINBOX_ERROR_UNSUPPORTED, never ignored. */
struct minbox_options {
    size_t size; /* sizeof(minbox_options); fields past it take their defaults */
    minbox_method method;
    minbox_objective objective;
    double tolerance;    /* relative gap at which to stop; 0 is as tight as rounding allows */
    uint64_t work_limit; /* in the method's steps, never seconds; 0 is the method's default */
    uint32_t flags;
    int32_t threads; /* the most to use, or MINBOX_ALL_THREADS; up to 64 */
    double up[3];    /* a direction that a box keeps as its third axis; all zero for none */
    minbox_allocator allocator;
    minbox_progress progress;
    void *progress_context;
    size_t grid_size; /* k of the grid method, or an approximate hull's fineness; 0: default */

    /* How far rounding may have moved each coordinate, such as a read report's `rounding`. With 0
     * it is estimated from the points. Fits and ties allow for it, by at most 2e-5 of the part's
     * length, and not at all at a tolerance of 0. Every call accepts it. Since 1.2. */
    double rounding;
};

static inline minbox_options minbox_default_options(void)
{
    minbox_options options;
    memset(&options, 0, sizeof options);
    options.size = sizeof options;
    options.tolerance = MINBOX_DEFAULT_TOLERANCE;
    options.threads = 1;
    return options;
}

/* How good a result is. Start from minbox_empty_report(). A method with no tight bound can finish
 * with MINBOX_OK and not have converged. A volume in many dimensions can overflow or underflow. */
struct minbox_report {
    size_t size;        /* sizeof(minbox_report); nothing past it is written */
    double value;       /* what the call minimises or maximises, for the result returned */
    double lower_bound; /* the best possible value is at least this; 0 if nothing is known */
    double upper_bound; /* and at most this; equal to `value` in a call that minimises */
    uint64_t work;      /* steps taken, in the unit of the work limit */
    uint64_t skipped;   /* points left out as not finite */
    int32_t rank;       /* dimension of the space that the points span; -1 if not determined */
    int32_t converged;  /* 1 if the gap closed to the tolerance or to rounding, otherwise 0 */
};

static inline minbox_report minbox_empty_report(void)
{
    minbox_report report = {sizeof(minbox_report), 0, 0, 0, 0, 0, -1, 0};
    return report;
}

/* ---- More boxes, and cartons ----------------------------------------------------------------- */

/* The best box with `axis` as its third axis: minbox_min_box() with `up` set. The axis need not
 * have unit length, and must not be zero. The options must not have an `up` of their own. */
MINBOX_API minbox_status minbox_min_box_along(const minbox_points *points, const double axis[3],
                                              const minbox_options *options, minbox_box *box,
                                              minbox_report *report);

typedef struct minbox_certificate {
    size_t length;    /* of the text, without its final zero */
    const char *text; /* in the format of docs/internals/certificate.md */
} minbox_certificate;

/* minbox_min_box(), and a proof of the report's lower bound that integer arithmetic can check. The
 * proof calls point i indices[i], as an accumulator does, or i if `indices` is NULL. It serves the
 * default method without `up`. The work limit applies to the box, and not to its proof. A bound
 * that it cannot prove in eight million cells is MINBOX_ERROR_UNPROVEN. After a cancellation the
 * bound that it reports and proves is 0. Since 1.1. */
MINBOX_API minbox_status minbox_certify_box(const minbox_points *points, const uint64_t *indices,
                                            const minbox_options *options, minbox_box *box,
                                            minbox_certificate **certificate,
                                            minbox_report *report);

typedef struct minbox_box_list {
    size_t count;
    const minbox_box *boxes;
} minbox_box_list;

/* Every locally smallest box whose value is within the tolerance (default 1e-10) of the least, best
 * first and distinct up to a box's own symmetries. It runs O'Rourke's method, in O(h^3). Where a
 * continuum of boxes ties, as around a line, one stands for them all. The objective is volume,
 * unless `up` is set. A search that stops early gives only its best box. */
MINBOX_API minbox_status minbox_all_min_boxes(const minbox_points *points,
                                              const minbox_options *options, minbox_box_list **list,
                                              minbox_report *report);

/* minbox_min_box() on each of `count` sets, spread over the options' threads. `boxes`, `reports`
 * and `statuses` have `count` entries, and the last two may be NULL. The `size` of the first set,
 * and of the first report, is the stride of its array. A set that fails gets a box of zeros and
 * does not stop the others. The work limit applies to each set, and progress counts sets and is
 * reported only between them. After a cancellation the remaining sets get quick enclosing boxes.
 * Returns the first error, or else the first early stop. */
MINBOX_API minbox_status minbox_min_box_batch(const minbox_points *sets, size_t count,
                                              const minbox_options *options, minbox_box *boxes,
                                              minbox_report *reports, minbox_status *statuses);

typedef enum minbox_verdict {
    MINBOX_FIT_NO = 0,
    MINBOX_FIT_YES = 1,
    MINBOX_FIT_UNDECIDED = 2 /* stopped before either could be shown */
} minbox_verdict;

typedef struct minbox_fit {
    minbox_box box; /* tight, in the best pose, and unsorted: axes[i] runs along carton[i] */
    double scale;   /* by which the carton must be scaled to hold this pose */
    minbox_verdict verdict;
} minbox_fit;

/* Do the points go into a carton, in any orientation? Its sides must be positive, at most
 * MINBOX_MAX_COORDINATE and within a factor of 1e50 of each other. With `up`, carton[2] is the
 * height. Finds the least scale to the tolerance (default 1e-6), and reports a lower bound on it.
 * The verdict is yes if no extent exceeds its side by more than the tolerance or the points'
 * rounding (see minbox_options), so the scale may be slightly above 1. It is no if the lower bound
 * rules that out. The cost is as for minbox_min_box(). A flat set or a line may lie diagonally, and
 * a point has scale 0.
 *
 * Since 1.1, one or two sides may be INFINITY, for bar or sheet stock. MINBOX_ANY_POSE returns the
 * first of these poses that fits: as the points lie; turned about z, if they lie flat; square to
 * the carton; flat on a face of their least box; slanted. Its scale need not be the least, so the
 * report need not say converged. */
MINBOX_API minbox_status minbox_fit_carton(const minbox_points *points, const double carton[3],
                                           const minbox_options *options, minbox_fit *fit,
                                           minbox_report *report);

#define MINBOX_NO_CARTON SIZE_MAX

/* Finds the carton of least volume that the points go into, the first of equals, and gives its fit
 * and report as minbox_fit_carton() does. `cartons` holds three sides for each. Each infinite side
 * ranks a carton behind those with fewer. `clearance` is kept free at every wall, so the fit is to
 * sides that are shorter by twice that; it must leave room in at least one carton. If none is shown
 * to fit, `chosen` is MINBOX_NO_CARTON, and the fit is that of the carton that comes nearest. The
 * verdict is undecided if the call stopped before it ruled out a smaller carton. Since 1.1. */
MINBOX_API minbox_status minbox_choose_carton(const minbox_points *points, const double *cartons,
                                              size_t count, double clearance,
                                              const minbox_options *options, size_t *chosen,
                                              minbox_fit *fit, minbox_report *report);

/* The same for round bars, tubes and beds. `tubes` holds a diameter and a length for each, and one
 * of the two may be INFINITY. In the fit's box, axes[2] runs along the tube, and the extents are
 * the diameter, twice, and the length of the cylinder around the points. With `up`, that is the
 * axis. A turned part goes in only along its own axis, so a disc is never stood on its edge. A part
 * counts as turned if its shadow along that axis fills 80% of its circle. Any other part may take
 * any pose. Since 1.2. */
MINBOX_API minbox_status minbox_choose_tube(const minbox_points *points, const double *tubes,
                                            size_t count, double clearance,
                                            const minbox_options *options, size_t *chosen,
                                            minbox_fit *fit, minbox_report *report);

typedef struct minbox_box_nd {
    size_t dimension;
    const double *center;  /* [dimension] */
    const double *axes;    /* [dimension][dimension], unit rows that form a rotation */
    const double *extents; /* [dimension], longest first */
} minbox_box_nd;

/* A box in any dimension, along successive diameters. Its volume is at most d! times the report's
 * lower bound, and (1 + tolerance)^d times that if a tolerance (default 0) allows approximate
 * diameters. It costs d diameters and O(n d^2 + d^3). A search that stops early, by default after
 * about ten seconds, has no such factor. A flat set gets its measured thickness and a lower bound
 * of 0. Every axis but the last has its component of largest magnitude positive. */
MINBOX_API minbox_status minbox_approximate_box_nd(const minbox_points *points,
                                                   const minbox_options *options,
                                                   minbox_box_nd **box, minbox_report *report);

/* ---- Using a box: each call takes constant time and cannot fail ----------------------------- */

MINBOX_API double minbox_box_volume(const minbox_box *box);
MINBOX_API double minbox_box_area(const minbox_box *box);

/* Corner i lies on the positive side of axis k where bit k of i is set. */
MINBOX_API void minbox_box_corners(const minbox_box *box, double corners[8][3]);

/* The rotation from the box's frame to the world's, as x, y, z, w with w >= 0. Its matrix has the
 * axes as columns. */
MINBOX_API void minbox_box_quaternion(const minbox_box *box, double quaternion[4]);

/* Rigid transforms between the box's frame, whose origin is the centre, and the world.
 * They are matrix[row][column] and multiply column vectors. */
MINBOX_API void minbox_box_to_world(const minbox_box *box, double matrix[4][4]);
MINBOX_API void minbox_box_from_world(const minbox_box *box, double matrix[4][4]);

/* The heading of axes[0] about axes[2], in (-pi, pi], for an upright box. Zero is the world's x
 * seen along axes[2], or the world's y if axes[2] is closer to x than to y and z. About z, the sign
 * rule keeps it in [-pi/4, 3pi/4] until minbox_box_nearest_frame() turns the box. */
MINBOX_API double minbox_box_yaw(const minbox_box *box);

/* The box with every side moved out by `margin`. A negative margin stops at an extent of 0. */
MINBOX_API minbox_box minbox_box_padded(const minbox_box *box, double margin);

/* The same box in whichever of its 24 frames is nearest a rotation (x, y, z, w, of any length but
 * zero), or of the 4 that keep axes[2]. The extents follow the axes, unsorted. */
MINBOX_API minbox_box minbox_box_nearest_frame(const minbox_box *box, const double quaternion[4],
                                               bool keep_up);

/* ---- The plane: these calls take two-dimensional points -------------------------------------- */

/* axes[0] runs along the long side at an angle in [0, pi), and axes[1] is a quarter turn
 * anticlockwise from it. Of rectangles that tie to within the options' `rounding`, the one with the
 * clearly shorter sum of sides wins. Of exact ties that remain, the least angle wins. */
typedef struct minbox_rect {
    double center[2];
    double axes[2][2];
    double extents[2];
} minbox_rect;

/* The rectangle of least area, length (half the perimeter) or width. Exact, in O(n log n) at most.
 */
MINBOX_API minbox_status minbox_min_rect(const minbox_points *points, const minbox_options *options,
                                         minbox_rect *rect, minbox_report *report);

/* The same in O(n), for the vertices of a convex polygon in order, either way round. Repeated and
 * collinear vertices are allowed, also if rounding has moved them, though that can cost a sort.
 * Any other polygon is MINBOX_ERROR_ARGUMENT. */
MINBOX_API minbox_status minbox_min_rect_convex(const minbox_points *polygon,
                                                const minbox_options *options, minbox_rect *rect,
                                                minbox_report *report);

/* The angle of axes[0], in [0, pi). */
MINBOX_API double minbox_rect_angle(const minbox_rect *rect);

/* The points within widths[k] / 2 of the centre along both unit normals. The normals' angles are in
 * [0, pi) and ascend, except around a line, where they are a rectangle's axes. */
typedef struct minbox_parallelogram {
    double center[2];
    double normals[2][2];
    double widths[2];
} minbox_parallelogram;

/* The parallelogram of least area. Exact, in O(n log n) at most. A line gives a flat rectangle. */
MINBOX_API minbox_status minbox_min_parallelogram(const minbox_points *points,
                                                  const minbox_options *options,
                                                  minbox_parallelogram *parallelogram,
                                                  minbox_report *report);

/* The four corners, anticlockwise. */
MINBOX_API void minbox_rect_corners(const minbox_rect *rect, double corners[4][2]);
MINBOX_API void minbox_parallelogram_corners(const minbox_parallelogram *parallelogram,
                                             double corners[4][2]);

/* ---- Hull, width and diameter ---------------------------------------------------------------- */

/* Face f is the polygon face_vertices[face_starts[f]] up to face_vertices[face_starts[f + 1] - 1],
 * anticlockwise from outside. All entries index your points. A flat hull has one face, and lists
 * its vertices in that order. A point or a line has no face. */
typedef struct minbox_hull {
    size_t dimension; /* of the points: 2 or 3 */
    size_t vertex_count;
    const size_t *vertices;
    size_t face_count;
    const size_t *face_starts; /* [face_count + 1] */
    const size_t *face_vertices;
    double volume;
    double area; /* of all faces; a flat hull's one face counts once */
} minbox_hull;

/* The convex hull in the plane or in space, in O(n log n) expected. Faces that are coplanar to the
 * flat thickness are merged, and points that lie so near a face or an edge are not vertices. A
 * solid's vertices are ascending. The report's value is the volume in space, the area in the plane.
 */
MINBOX_API minbox_status minbox_convex_hull(const minbox_points *points,
                                            const minbox_options *options, minbox_hull **hull,
                                            minbox_report *report);

typedef struct minbox_width {
    double width;
    double direction[3]; /* unit; its component of largest magnitude is positive */
} minbox_width;

/* The least distance between two parallel planes around the points, or between two lines if the
 * points are two-dimensional. Exact, by a search over directions that takes a few passes on most
 * shapes, and about O(n log n) on round ones. The lower bound also holds if it stops early. */
MINBOX_API minbox_status minbox_min_width(const minbox_points *points,
                                          const minbox_options *options, minbox_width *width,
                                          minbox_report *report);

typedef struct minbox_diameter {
    double length;
    size_t indices[2]; /* the lower first; equal if all points coincide */
} minbox_diameter;

/* The two points farthest apart, in any dimension. Exact by default, or within 1 + tolerance. The
 * report's upper bound holds also when the search stops early. A few passes on most shapes, and
 * O(n^2) at most, with no default work limit. The rank is not determined. Projection and Chan's
 * methods need a tolerance above 0 (default 0.01) and at most 6 dimensions, and stop after about
 * ten seconds by default. Axis extremes and PCA (to 256 dimensions) are within sqrt(d). */
MINBOX_API minbox_status minbox_find_diameter(const minbox_points *points,
                                              const minbox_options *options,
                                              minbox_diameter *diameter, minbox_report *report);

/* ---- Balls and ellipsoids, in any dimension -------------------------------------------------- */

typedef struct minbox_ball {
    size_t dimension;
    const double *center; /* [dimension] */
    double radius;
    size_t support_count;  /* at most dimension + 1; 0 for Ritter's ball */
    const size_t *support; /* the points that fix the ball, ascending */
} minbox_ball;

/* The smallest ball, exact to rounding, in a few passes in low dimensions. The report's value is
 * the radius, and its rank is determined up to three dimensions. Repeated and cospherical points
 * are fine. Welzl's method refuses more than 16 dimensions, and Ritter's gives no lower bound.
 * Since 1.1, the default and Fischer's method take a tolerance on the radius (default 0). */
MINBOX_API minbox_status minbox_min_ball(const minbox_points *points, const minbox_options *options,
                                         minbox_ball **ball, minbox_report *report);

/* In the ball's own dimension, so an area in the plane. Since 1.2. */
MINBOX_API double minbox_ball_volume(const minbox_ball *ball);

typedef struct minbox_ellipsoid {
    size_t dimension;
    const double *center; /* [dimension] */
    const double *axes;   /* [dimension][dimension], unit rows that form a rotation */
    const double *radii;  /* [dimension], longest first */
} minbox_ellipsoid;

/* The ellipsoid of least volume (the report's value), to the tolerance (default 1e-6), with a lower
 * bound from the dual problem. Each pass costs O(n d^2). Flat input gives the least ellipsoid in
 * its own subspace and a lower bound of 0. Its radii across that subspace are the measured
 * thickness times about 2 d / sqrt(tolerance) at most, so that the rim need not move out. Every
 * axis but the last has its component of largest magnitude positive. */
MINBOX_API minbox_status minbox_min_ellipsoid(const minbox_points *points,
                                              const minbox_options *options,
                                              minbox_ellipsoid **ellipsoid, minbox_report *report);

/* ---- Cylinders, capsules and parallelepipeds, in space: since 1.1 ---------------------------- */

typedef struct minbox_cylinder {
    double center[3];
    double axis[3]; /* unit; its component of largest magnitude is positive, unless it is `up` */
    double radius;
    double height;
} minbox_cylinder;

/* The cylinder of least volume (the default) or radius, to the tolerance (default 1e-6), with a
 * lower bound from a search over its axis. With `up`, that is the axis. The cost is about that of
 * minbox_min_box(), and is highest for a ball. By volume, a flat set gets a disc of its measured
 * thickness. A line is its own axis. The lower bound also holds if it stops early. */
MINBOX_API minbox_status minbox_min_cylinder(const minbox_points *points,
                                             const minbox_options *options,
                                             minbox_cylinder *cylinder, minbox_report *report);

/* The points within `radius` of the segment between the ends. In a result, the component of largest
 * magnitude of ends[1] - ends[0] is positive, and equal ends make a ball. */
typedef struct minbox_capsule {
    double ends[2][3];
    double radius;
} minbox_capsule;

/* A capsule of small volume: the best of several local optima, which need not be the least. The
 * report's lower bound holds, also after an early stop, but is loose. So only a point and a line,
 * whose radius is 0 to rounding, count as converged. */
MINBOX_API minbox_status minbox_tight_capsule(const minbox_points *points,
                                              const minbox_options *options,
                                              minbox_capsule *capsule, minbox_report *report);

/* The points within widths[k] / 2 of the centre along all three unit normals. In a result the
 * widths descend, the first two normals have their component of largest magnitude positive, and the
 * determinant of the three is positive. */
typedef struct minbox_parallelepiped {
    double center[3];
    double normals[3][3];
    double widths[3];
} minbox_parallelepiped;

/* The parallelepiped of least volume. Exact, from the hull's antipodal pairs. The axis-aligned box
 * wins a tie. A flat set gets its least parallelogram and its measured thickness, and a line or a
 * point a box. If it stops early, the lower bound still holds. */
MINBOX_API minbox_status minbox_min_parallelepiped(const minbox_points *points,
                                                   const minbox_options *options,
                                                   minbox_parallelepiped *parallelepiped,
                                                   minbox_report *report);

MINBOX_API double minbox_cylinder_volume(const minbox_cylinder *cylinder);
MINBOX_API double minbox_capsule_volume(const minbox_capsule *capsule);
MINBOX_API double minbox_parallelepiped_volume(const minbox_parallelepiped *parallelepiped);

/* The box that just holds a shape, which gives it a centre, a quaternion and transforms. Its axes
 * form a rotation, without the order and signs of a result. The axis of a cylinder or a capsule is
 * axes[2], or z for a capsule with equal ends, and a capsule's extents[2] runs from tip to tip. An
 * ellipsoid keeps its own axes, lies in z = 0 if it is planar, and gives a box of size 0 in more
 * than three dimensions. Since 1.2. */
MINBOX_API minbox_box minbox_cylinder_box(const minbox_cylinder *cylinder);
MINBOX_API minbox_box minbox_capsule_box(const minbox_capsule *capsule);
MINBOX_API minbox_box minbox_ellipsoid_box(const minbox_ellipsoid *ellipsoid);

/* Corner i lies on the positive side of normal k where bit k of i is set. */
MINBOX_API void minbox_parallelepiped_corners(const minbox_parallelepiped *parallelepiped,
                                              double corners[8][3]);

/* ---- Axis-aligned boxes and k-DOPs: exact, in O(n) per direction ----------------------------- */

typedef struct minbox_aabb {
    size_t dimension;
    const double *min; /* [dimension] */
    const double *max; /* [dimension] */
} minbox_aabb;

/* The axis-aligned box, in any dimension. The report's value is its volume. This call and the next
 * two leave the rank undetermined. */
MINBOX_API minbox_status minbox_min_aabb(const minbox_points *points, const minbox_options *options,
                                         minbox_aabb **aabb, minbox_report *report);

/* The points p with min[s] <= directions[s] . p <= max[s] for every slab s. */
typedef struct minbox_kdop {
    size_t dimension;
    size_t slab_count;        /* k / 2 */
    const double *directions; /* [slab_count][dimension], not scaled to unit length */
    const double *min;        /* [slab_count] */
    const double *max;        /* [slab_count] */
} minbox_kdop;

/* The k-DOP whose directions have components of -1, 0 and 1. In the plane k is 4 (the diamond) or
 * 8 (the octagon). In space it is 6, 8 (the octahedron), 14 (the cuboctahedron), 18 or 26. Any
 * other k is MINBOX_ERROR_ARGUMENT. The report's value is the slabs' mean width. */
MINBOX_API minbox_status minbox_min_kdop(const minbox_points *points, size_t k,
                                         const minbox_options *options, minbox_kdop **kdop,
                                         minbox_report *report);

/* Slabs along your own directions[slab_count][dimension], in any dimension. None may be zero, or
 * have a component past MINBOX_MAX_COORDINATE. The report is as above. */
MINBOX_API minbox_status minbox_min_slabs(const minbox_points *points, const double *directions,
                                          size_t slab_count, const minbox_options *options,
                                          minbox_kdop **kdop, minbox_report *report);

/* ---- Curved shapes that a callback describes. Since 1.2 -------------------------------------- */

typedef enum minbox_query_kind {
    MINBOX_ALONG_DIRECTION = 0, /* the point p with the greatest direction . p */
    MINBOX_FROM_LINE = 1,       /* farthest from the line through `origin`; only for a cylinder */
    MINBOX_FROM_POINT = 2       /* farthest from `origin`; only for a ball */
} minbox_query_kind;

typedef struct minbox_query {
    minbox_query_kind kind;
    double origin[3];    /* zero for MINBOX_ALONG_DIRECTION */
    double direction[3]; /* unit; zero for MINBOX_FROM_POINT */
    double accuracy;     /* the slack that is small enough; may be INFINITY */
} minbox_query;

/* Writes the point of the shape that is farthest as the query says. If that is only approximate,
 * it also sets `slack`, which starts at 0, to how much farther another point may be. It runs on the
 * calling thread. An error status ends the call, which returns it. */
typedef minbox_status (*minbox_farthest)(void *context, const minbox_query *query, double point[3],
                                         double *slack);

/* A bounded shape in space. Only its convex hull matters. */
typedef struct minbox_shape {
    size_t size; /* sizeof(minbox_shape) */
    minbox_farthest farthest;
    void *context;
    /* The radius of a ball that lies in the hull, or 0. Without it, the lower bound closes too
     * slowly on a sphere, where all rotations tie. */
    double inner_radius;
} minbox_shape;

/* The containers of a shape, as the calls on points give them, with the same objectives and `up`.
 * The result encloses the whole shape. The lower bound is that of the points that the callback
 * gave, and more are asked for until the gap is within the tolerance (default 1e-6). That takes
 * tens of queries for most shapes, and about ten thousand for the box of a turned one. The default
 * work limit is worth about ten seconds, with a guess at what a query costs. Only the default
 * method is served. A shape that is thinner than 1e-9 of its length counts as flat. Answers that
 * contradict each other, or the inner radius, by more than the tolerance may give
 * MINBOX_ERROR_ARGUMENT. */
MINBOX_API minbox_status minbox_shape_box(const minbox_shape *shape, const minbox_options *options,
                                          minbox_box *box, minbox_report *report);
MINBOX_API minbox_status minbox_shape_aabb(const minbox_shape *shape, const minbox_options *options,
                                           minbox_aabb **aabb, minbox_report *report);
MINBOX_API minbox_status minbox_shape_width(const minbox_shape *shape,
                                            const minbox_options *options, minbox_width *width,
                                            minbox_report *report);
MINBOX_API minbox_status minbox_shape_cylinder(const minbox_shape *shape,
                                               const minbox_options *options,
                                               minbox_cylinder *cylinder, minbox_report *report);

/* The ball has no support, since the points have no indices. */
MINBOX_API minbox_status minbox_shape_ball(const minbox_shape *shape, const minbox_options *options,
                                           minbox_ball **ball, minbox_report *report);

/* As minbox_choose_carton() and minbox_choose_tube(). For a single one, pass a count of 1. */
MINBOX_API minbox_status minbox_shape_fit(const minbox_shape *shape, const double *cartons,
                                          size_t count, double clearance,
                                          const minbox_options *options, size_t *chosen,
                                          minbox_fit *fit, minbox_report *report);
MINBOX_API minbox_status minbox_shape_fit_tube(const minbox_shape *shape, const double *tubes,
                                               size_t count, double clearance,
                                               const minbox_options *options, size_t *chosen,
                                               minbox_fit *fit, minbox_report *report);

/* ---- Tests on containers --------------------------------------------------------------------- */

/* Shapes are closed, so touching counts. You may fill in a shape's struct yourself. Points and
 * vectors have the shape's dimension. These calls allocate nothing and take no NULL shape. Sizes
 * must be of the order of MINBOX_MAX_COORDINATE at most, and a point with a NaN is in no shape. */

MINBOX_API bool minbox_box_contains(const minbox_box *box, const double point[3]);
MINBOX_API bool minbox_box_nd_contains(const minbox_box_nd *box, const double *point);
MINBOX_API bool minbox_rect_contains(const minbox_rect *rect, const double point[2]);
MINBOX_API bool minbox_parallelogram_contains(const minbox_parallelogram *parallelogram,
                                              const double point[2]);
MINBOX_API bool minbox_ball_contains(const minbox_ball *ball, const double *point);
MINBOX_API bool minbox_ellipsoid_contains(const minbox_ellipsoid *ellipsoid, const double *point);
MINBOX_API bool minbox_aabb_contains(const minbox_aabb *aabb, const double *point);
MINBOX_API bool minbox_kdop_contains(const minbox_kdop *kdop, const double *point);

/* Since 1.1. */
MINBOX_API bool minbox_cylinder_contains(const minbox_cylinder *cylinder, const double point[3]);
MINBOX_API bool minbox_capsule_contains(const minbox_capsule *capsule, const double point[3]);
MINBOX_API bool minbox_parallelepiped_contains(const minbox_parallelepiped *parallelepiped,
                                               const double point[3]);

/* Only for a hull as minbox_convex_hull() returned it, not for a copy of the struct. It takes time
 * linear in the faces, and is also true within rounding of the boundary. */
MINBOX_API bool minbox_hull_contains(const minbox_hull *hull, const double *point);

/* Exact to rounding. Shapes of different dimensions do not overlap. */
MINBOX_API bool minbox_box_overlaps(const minbox_box *a, const minbox_box *b);
MINBOX_API bool minbox_rect_overlaps(const minbox_rect *a, const minbox_rect *b);
MINBOX_API bool minbox_ball_overlaps(const minbox_ball *a, const minbox_ball *b);
MINBOX_API bool minbox_aabb_overlaps(const minbox_aabb *a, const minbox_aabb *b);

/* The volume that two boxes share, or the area for rectangles. Exact to rounding, also far from the
 * origin and with coplanar faces, and the same in either order. Since 1.2. */
MINBOX_API double minbox_box_intersection(const minbox_box *a, const minbox_box *b);
MINBOX_API double minbox_rect_intersection(const minbox_rect *a, const minbox_rect *b);

/* The intersection over the union, from 0 to 1. Flat shapes in one plane are compared by area, and
 * on one line by length, and equal points give 1. Other pairs with a flat shape give 0. Since
 * 1.2. */
MINBOX_API double minbox_box_iou(const minbox_box *a, const minbox_box *b);
MINBOX_API double minbox_rect_iou(const minbox_rect *a, const minbox_rect *b);

/* False only if a slab direction that both share separates them. In space, two k-DOPs that are
 * apart may pass this test, as is usual in collision detection. Directions are shared when they are
 * equal or opposite. */
MINBOX_API bool minbox_kdop_overlaps(const minbox_kdop *a, const minbox_kdop *b);

/* Does origin + t * direction meet the shape for some t >= 0? If so, and `interval` is not NULL,
 * it receives the least and the greatest such t. A zero direction asks whether the origin is
 * inside, and gives [0, infinity]. */
MINBOX_API bool minbox_box_hit_by_ray(const minbox_box *box, const double origin[3],
                                      const double direction[3], double interval[2]);
MINBOX_API bool minbox_ball_hit_by_ray(const minbox_ball *ball, const double *origin,
                                       const double *direction, double interval[2]);
MINBOX_API bool minbox_ellipsoid_hit_by_ray(const minbox_ellipsoid *ellipsoid, const double *origin,
                                            const double *direction, double interval[2]);
MINBOX_API bool minbox_aabb_hit_by_ray(const minbox_aabb *aabb, const double *origin,
                                       const double *direction, double interval[2]);
MINBOX_API bool minbox_kdop_hit_by_ray(const minbox_kdop *kdop, const double *origin,
                                       const double *direction, double interval[2]);

/* Since 1.1. */
MINBOX_API bool minbox_capsule_hit_by_ray(const minbox_capsule *capsule, const double origin[3],
                                          const double direction[3], double interval[2]);

/* ---- Clusters, strays, bodies and grains. Since 1.1 ------------------------------------------ */

#define MINBOX_NO_GROUP UINT32_MAX

/* Groups are numbered in the order of their first points. A call that is cancelled makes one group
 * of all points, and finds no strays. These calls count no work, so a work limit never stops them,
 * and they leave the rank undetermined. */
typedef struct minbox_groups {
    size_t count;
    const size_t *sizes; /* [count]: the points in each group */
    size_t point_count;
    const uint32_t *group_of; /* [point_count]; MINBOX_NO_GROUP for a point that is left out */
    double gap;               /* the one given, or the least that was used; 0 for bodies */
} minbox_groups;

/* Joins points, in the plane or in space, that are at most `gap` apart. A gap of 0 asks for gaps
 * from the points' spacing. The least of them, which the result gives, is twice the median distance
 * to the eighth neighbour; repeats count once. Since 1.2, points in sparse regions, such as a
 * scan's distant surfaces, are joined across wider gaps. The gap stays 0 if all points coincide.
 * Memory is O(n). The report's value is the number of groups. */
MINBOX_API minbox_status minbox_find_clusters(const minbox_points *points, double gap,
                                              const minbox_options *options, minbox_groups **groups,
                                              minbox_report *report);

typedef struct minbox_strays {
    size_t count;
    const size_t *indices; /* ascending */
    double gap;            /* the one given, or the least that was used */
} minbox_strays;

/* The points of every cluster that has less than 1% of the largest cluster's points. Since 1.2, a
 * gap of 0 gives each point three to six times the distance to its 16th neighbour. Then repeats
 * count once, scattered points not at all, a cluster of one is stray, and a sparse surface stays.
 * The report's value is the number of strays. */
MINBOX_API minbox_status minbox_find_strays(const minbox_points *points, double gap,
                                            const minbox_options *options, minbox_strays **strays,
                                            minbox_report *report);

/* The connected pieces of a mesh. `triangles` holds three indices of points for each triangle, or
 * is NULL if the points come three to a triangle. Triangles join where vertices have equal
 * positions, to the flat thickness. A piece that lies wholly in the material of a body is its
 * cavity and belongs to it. A point of no triangle is left out, and no triangle is
 * MINBOX_ERROR_EMPTY.
 * Since 1.2, a triangle whose last two indices are equal is a line. The bodies of a flat drawing of
 * lines are its outer outlines, each with the holes, marks and points inside it. Outlines that may
 * be the borders of sheets are MINBOX_ERROR_UNSUPPORTED; docs/scenes.md has the rules. */
MINBOX_API minbox_status minbox_find_bodies(const minbox_points *points, const uint32_t *triangles,
                                            size_t triangle_count, const minbox_options *options,
                                            minbox_groups **groups, minbox_report *report);

/* minbox_find_strays() for a mesh, whose `triangles` are as above; the count may be 0. A body stays
 * whole if one of its points stays, or if it has more than 1% of the largest body's area. */
MINBOX_API minbox_status minbox_find_mesh_strays(const minbox_points *points,
                                                 const uint32_t *triangles, size_t triangle_count,
                                                 double gap, const minbox_options *options,
                                                 minbox_strays **strays, minbox_report *report);

typedef struct minbox_floor {
    double normal[3]; /* unit, towards the side on which things stand */
    double offset;    /* normal . p, for a point p of the floor */
    double noise;     /* the standard deviation of the heights of the floor's points */
    size_t count;
    const size_t *indices; /* ascending: the points that stand on the floor */
} minbox_floor;

/* The largest plane of a scan in space on which something stands, or MINBOX_ERROR_NO_FLOOR. The
 * plane must have a tenth of the points, mostly with nothing above them. An object stands on it if
 * it reaches into the plane's outline, and has eight points higher than eight times the noise.
 * Those are listed, but none at exactly 0 0 0, which is a depth camera's pixel without depth. The
 * report's value is their number. Time and memory are O(n), and it is never interrupted. Since 1.2.
 */
MINBOX_API minbox_status minbox_find_floor(const minbox_points *points,
                                           const minbox_options *options, minbox_floor **found,
                                           minbox_report *report);

/* A view of an image or a volume of integer labels, in which 0 is the background. The last of its
 * axes runs along x. Cell 0 has a corner at the origin. */
typedef struct minbox_voxels {
    size_t size; /* sizeof(minbox_voxels) */
    const void *data;
    size_t dimension;     /* 2 or 3: the entries of the next three arrays that count */
    size_t shape[3];      /* cells along each axis */
    ptrdiff_t strides[3]; /* in bytes */
    double spacing[3];    /* a cell's sides */
    size_t item_size;     /* 1, 2, 4 or 8 bytes, in this machine's order */
    bool is_signed;
} minbox_voxels;

typedef struct minbox_grains {
    size_t count;
    const int64_t *labels;       /* [count], ascending */
    const uint64_t *cell_counts; /* [count] */
    const minbox_points *sets;   /* [count], ready for minbox_min_box_batch() */

    /* [count] each, since 1.2: of the cells themselves, and of their sides that face another label
     * or the outside. In an image, they are the area and the perimeter. */
    const double *volumes;
    const double *areas;
} minbox_grains;

/* For each label, corners of its boundary cells that span the hull of its whole cells, as packed
 * doubles in the cells' dimension, x first. Nothing but background is MINBOX_ERROR_EMPTY, and a
 * label past INT64_MAX is MINBOX_ERROR_TOO_LARGE. It is never interrupted. */
MINBOX_API minbox_status minbox_find_grains(const minbox_voxels *voxels,
                                            const minbox_options *options, minbox_grains **grains);

/* The same, but the points span the hull of the cells' centres. That suits grains that lie slanted,
 * and measures a block along the axes one cell short. Since 1.2. */
MINBOX_API minbox_status minbox_find_grain_centers(const minbox_voxels *voxels,
                                                   const minbox_options *options,
                                                   minbox_grains **grains);

/* ---- Measuring and orienting a part. Since 1.1 ----------------------------------------------- */

typedef struct minbox_measures {
    minbox_box box; /* of least volume */
    double diameter;
    double width;
    double ball_radius;
    double hull_volume;
    double hull_area;
    double elongation; /* the box's middle extent over its longest */
    double flatness;   /* its shortest over its middle */
    double sphericity; /* the area of a ball of the hull's volume, over the hull's area */
} minbox_measures;

/* The usual measures of a particle, in the plane or in space. A ratio of two zeros is 0. The report
 * is that of the box, as is the tolerance, but its work is that of all the searches. The work limit
 * applies to each, and after an early stop in any, it has not converged. A cancellation leaves 0 in
 * the measures that were still to come. Two-dimensional points get their width in the plane. */
MINBOX_API minbox_status minbox_measure(const minbox_points *points, const minbox_options *options,
                                        minbox_measures *measures, minbox_report *report);

typedef struct minbox_mesh_measures {
    double volume; /* of the material, without cavities; 0 unless the mesh is closed */
    double area;   /* of all triangles */
    bool is_closed;
} minbox_mesh_measures;

/* A mesh's own volume and area. `triangles`, and how they join, are as for minbox_find_bodies().
 * The way that they face does not matter. The mesh is closed if no edge borders a hole or a crack.
 * Where bodies overlap, each counts whole. The report's value is the volume. A cancellation leaves
 * only the area. Since 1.2. */
MINBOX_API minbox_status minbox_measure_mesh(const minbox_points *points, const uint32_t *triangles,
                                             size_t triangle_count, const minbox_options *options,
                                             minbox_mesh_measures *measures, minbox_report *report);

typedef struct minbox_rest {
    minbox_box box;      /* the least upright box in that pose; axes[2] points away from the bed */
    double contact_area; /* of the triangles that lie on the bed */
} minbox_rest;

/* Of the hull's faces on which a mesh stands without tipping, the one where most of its surface
 * touches the bed. `triangles` is as for minbox_find_bodies(). With a count of 0, the hull stands
 * for the surface. The part is taken to be a uniform solid, and to touch the bed up to a height of
 * 1e-4 of its radius, or up to 1.25% if its base is rough or curved. The report's value is the
 * contact area. A flat set lies in its own plane, and a line or a point has no contact area. A
 * cancellation gives a stable pose that need not be the best. It counts no work, so a work limit
 * never stops it. */
MINBOX_API minbox_status minbox_find_rest(const minbox_points *points, const uint32_t *triangles,
                                          size_t triangle_count, const minbox_options *options,
                                          minbox_rest *rest, minbox_report *report);

/* ---- Points in chunks ------------------------------------------------------------------------ */

/* Keeps, with their indices, the points that span the hull of all that it was given, so that their
 * smallest container is that of all the points. Memory is O(h), also on flat faces and repeats.
 * A dropped point is inside the kept points' hull or on it, to the flat thickness. One that lies on
 * it may miss a container's `contains` test by that much; the axis-aligned box is exact.
 * One accumulator takes one call at a time. After a call that fails, it still represents the points
 * that it had before. Its calls report no progress and have no work limit. */
typedef struct minbox_accumulator minbox_accumulator;

/* For points in the plane or in space. The options' allocator, threads and MINBOX_SKIP_NON_FINITE
 * apply for the accumulator's life. */
MINBOX_API minbox_status minbox_accumulator_create(size_t dimension, const minbox_options *options,
                                                   minbox_accumulator **accumulator);

/* NULL is allowed. */
MINBOX_API void minbox_accumulator_destroy(minbox_accumulator *accumulator);

/* Adds a chunk, which may be empty, in a few passes, or O(log h) a point if most are on the hull.
 * Point i gets the index first_index + i. */
MINBOX_API minbox_status minbox_accumulator_add(minbox_accumulator *accumulator,
                                                const minbox_points *chunk, uint64_t first_index);

/* Adds points that carry their own indices, such as those kept by another process. */
MINBOX_API minbox_status minbox_accumulator_add_indexed(minbox_accumulator *accumulator,
                                                        const minbox_points *chunk,
                                                        const uint64_t *indices);

/* Adds the points that `other` keeps, with their indices. */
MINBOX_API minbox_status minbox_accumulator_merge(minbox_accumulator *accumulator,
                                                  const minbox_accumulator *other);

/* The kept points as packed doubles, and their indices unless `indices` is NULL. Both belong to
 * the accumulator and last until its next call. Set points->size first, as an initialiser does. */
MINBOX_API minbox_status minbox_accumulator_points(minbox_accumulator *accumulator,
                                                   minbox_points *points, const uint64_t **indices);

#ifdef __cplusplus
}
#endif

#endif
