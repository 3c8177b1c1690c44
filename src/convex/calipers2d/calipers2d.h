/* Planar hulls, and rotating calipers on them. */
#ifndef MB_CALIPERS2D_H
#define MB_CALIPERS2D_H

#include "base/core/core.h"
#include "base/scan/scan.h"
#include "convex/calipers2d/vec2.h"

/* A strictly convex polygon, anticlockwise. It has one vertex for a point and two for a line. */
typedef struct mb_polygon {
    size_t count;
    mb_vec2 *vertices;
    size_t *sources; /* each vertex's index in the input; in the vertices' block */
    double scale;    /* a power of two that takes the largest coordinate to about 1 */
} mb_polygon;

/* The hull of the points' shadow: their coordinates from `origin` along the first two axes. It is
 * exact for those coordinates, starts at the lowest of the leftmost, and takes the first of
 * repeated points. It fails if a point is not finite. */
minbox_status mb_polygon_build(const mb_job *job, const minbox_points *points, mb_vec3 origin,
                               const mb_frame *frame, mb_polygon *polygon);

/* The same for the vertices of a convex polygon in order, in linear time. A polygon that is not
 * convex to rounding is MINBOX_ERROR_ARGUMENT. */
minbox_status mb_polygon_from_convex(const mb_job *job, const minbox_points *vertices,
                                     mb_polygon *polygon);

/* Also fine on a polygon that is zeroed, or whose build failed. */
void mb_polygon_release(const mb_job *job, mb_polygon *polygon);

/* The two vertices farthest apart, as indices into the polygon. */
void mb_polygon_diameter(const mb_polygon *polygon, size_t ends[2]);

/* The least distance between two parallel lines around the polygon, and their unit normal. */
double mb_polygon_width(const mb_polygon *polygon, mb_vec2 *normal);

/* A rectangle around a polygon: a unit direction, and the lengths along it and across it. */
typedef struct mb_rectangle {
    mb_vec2 direction;
    double extents[2];
} mb_rectangle;

/* For a direction in the first quadrant: the same rectangle with its long side first. A square
 * keeps the lesser of its two angles. */
mb_rectangle mb_long_side_first(mb_rectangle rectangle);

/* The base of the best box of this height, or the narrowest rectangle for the width objective.
 * At height 0, volume and area both give the least area. The direction is that of the long side, at
 * an angle in [0, pi). Of rectangles that tie to rounding, the least angle wins. */
mb_rectangle mb_polygon_rectangle(const mb_polygon *polygon, minbox_objective objective,
                                  double height);

/* Calls `visit` on each rectangle that lies on an edge, in the polygon's scaled units, until it
 * returns an error. */
minbox_status mb_polygon_each_rectangle(const mb_polygon *polygon,
                                        minbox_status (*visit)(void *context, mb_rectangle base),
                                        void *context);

/* The rectangle with the least max(extents[0] / sides[0], extents[1] / sides[1]). */
mb_rectangle mb_polygon_fit(const mb_polygon *polygon, const double sides[2]);

/* The unit normals of the least parallelogram around a polygon that is not flat, and its area. */
minbox_status mb_polygon_parallelogram(const mb_job *job, const mb_polygon *polygon,
                                       mb_vec2 normals[2], double *area);

/* The least parallelogram that has a pair of sides flush with a given edge. */
typedef struct mb_flush_parallelogram {
    mb_vec2 duals[2];    /* the edge's normal and the other pair's, each over the width along it */
    double inverse_area; /* their cross product */
} mb_flush_parallelogram;

/* Lists those of all edges and their opposites, anticlockwise, in the polygon's scaled units.
 * Release the list with mb_release(). */
minbox_status mb_polygon_flush_parallelograms(const mb_job *job, const mb_polygon *polygon,
                                              mb_flush_parallelogram **list, size_t *count);

/* The best box by the job's objective whose third axis runs along `axis`, for finite points of any
 * rank. */
minbox_status mb_best_box_about(const mb_job *job, const minbox_points *points, mb_vec3 axis,
                                mb_scored_box *box);

/* Likewise, the frame with the least max(extents[0] / sides[0], extents[1] / sides[1]).
 * The sides are positive, or NULL for the best box by the job's objective. */
minbox_status mb_best_fit_about(const mb_job *job, const minbox_points *points, mb_vec3 axis,
                                const double *sides, mb_frame *frame, double extents[3]);

/* The value of a best box that has these extents, less what rounding can have added to it.
 * `uncertainty` is any further error in each extent. */
double mb_value_net_of_rounding(minbox_objective objective, const double extents[3],
                                double uncertainty);

/* What an exact method proposes for a span of rank 0 to 2: the best rectangle, converged. */
minbox_status mb_propose_flat(const mb_job *job, const minbox_points *points, const mb_span *span,
                              mb_proposal *proposal);

#endif
