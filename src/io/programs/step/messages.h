/* What the file library and minbox-read-step tell each other.
 *
 * The request is an mb_step_request and a block with the file. The reply is an mb_step_summary,
 * then each body, and then each instance. All lengths are millimetres. */
#ifndef MB_PROGRAMS_STEP_MESSAGES_H
#define MB_PROGRAMS_STEP_MESSAGES_H

#include <stdint.h>

enum { MB_STEP_MAX_DEGREE = 25 }; /* OpenCASCADE's own limit */

/* How far a face's outline may lie from its segments, as a share of the face's parameter ranges. */
#define MB_STEP_OUTLINE_ERROR 3e-5

typedef struct mb_step_request {
    uint64_t wants_volumes; /* which can take as long as all the rest */
} mb_step_request;

typedef struct mb_step_summary {
    double unit; /* the file's own, or 0 if it declares none */
    uint64_t body_count;
    uint64_t instance_count;
} mb_step_summary;

/* A control point of a rational Bézier piece. The weight is positive. */
typedef struct mb_step_control {
    double point[3];
    double weight;
} mb_step_control;

/* The parameters of a face that a piece covers in one direction. The face's range is 0 to 1. */
typedef struct mb_step_range {
    double low, high;
    double angle; /* unless 0, the parameter is in proportion to the angle of an arc this wide */
} mb_step_range;

/* A vertex, a stretch of an edge or a patch of a face, by its degrees. Its control points follow
 * those of the piece before it, with the second parameter running fastest. */
typedef struct mb_step_piece {
    uint32_t degrees[2];
    uint32_t segment_count; /* of the face's outline; 0 if the whole piece belongs to the body */
    uint32_t has_creases;   /* the face's slope may jump between its patches */
    uint64_t first_segment;
    mb_step_range ranges[2];
} mb_step_piece;

/* An outline is a set of closed polygons in the face's parameters, inside by the even-odd rule. */
typedef struct mb_step_segment {
    double from[2], to[2];
} mb_step_segment;

/* A solid, or the loose faces or curves of a part. Five arrays follow it: its pieces, controls and
 * segments, the mesh's vertices as double[3], and its triangles as uint32_t[3]. */
typedef struct mb_step_body {
    uint64_t piece_count, control_count, segment_count, vertex_count, triangle_count;
    double volume; /* NaN if it is not closed; it and the area are NaN unless they were wanted */
    double area;
    double inner_radius;
    double deviation;
} mb_step_body;

/* Its name follows it: that of its part, and then what tells it from the part's other bodies. */
typedef struct mb_step_instance {
    uint64_t body;
    double matrix[3][4]; /* a rigid motion, perhaps with a mirroring and a uniform scale */
    uint32_t begins_part;
    uint32_t part_name_length;
    uint64_t name_length;
} mb_step_instance;

#endif
