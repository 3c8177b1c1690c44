/* The exact shape of a CAD file: bodies of rational Bézier pieces, and where they are placed.
 * docs/internals/step.md describes the search for the farthest point. */
#ifndef MB_READ_STEP_MODEL_H
#define MB_READ_STEP_MODEL_H

#include <minbox_io.h>

#include "io/programs/step/messages.h"
#include "io/read/scene/affine.h"

typedef struct mb_bounds {
    mb_vec3 center, half;
} mb_bounds;

typedef struct mb_body {
    mb_step_body counts;
    mb_step_piece *pieces;
    mb_step_control *controls;
    mb_step_segment *segments;
    mb_vec3 *vertices; /* the mesh, until it is delivered */
    uint32_t *triangles;

    size_t *first_controls; /* for each piece */
    mb_bounds *tree;        /* around ranges of pieces: each, then its two halves' subtrees */
    size_t largest_net;     /* the control values of a piece's squared distance, at most */
} mb_body;

typedef struct mb_instance {
    const mb_body *body;
    mb_affine placement;
} mb_instance;

/* Consecutive instances. The public part comes first, and its shape's context is this struct. */
typedef struct mb_model {
    minbox_model model;
    const mb_instance *instances;
    size_t count;
} mb_model;

typedef struct mb_assembly {
    size_t body_count;
    mb_body *bodies;
    mb_instance *instances;
    mb_model *models; /* the whole, and then one for each object */
    const minbox_model **object_models;
} mb_assembly;

/* ---- model.c --------------------------------------------------------------------------------- */

/* Fills in the last three members. Returns false if memory runs out. */
bool mb_index_body(mb_body *body);

/* Fills in the public part from the instances. */
void mb_finish_model(mb_model *model);

/* NULL is allowed. */
void mb_assembly_free(mb_assembly *assembly);

static inline size_t mb_control_count(const mb_step_piece *piece)
{
    return ((size_t)piece->degrees[0] + 1) * (piece->degrees[1] + 1);
}

/* The node of the second half of a node's `count` pieces. The first half's is the next node. */
static inline size_t mb_second_half(size_t node, size_t count)
{
    return node + 2 * (count / 2);
}

/* ---- farthest.c ------------------------------------------------------------------------------ */

/* A minbox_farthest for an mb_model. It keeps nothing between calls. */
minbox_status mb_farthest_in_model(void *context, const minbox_query *query, double point[3],
                                   double *slack);

/* ---- piece.c --------------------------------------------------------------------------------- */

/* What a query maximises, in a body's own frame. */
typedef struct mb_gauge {
    bool is_height; /* along the direction; otherwise the distance from the line or the point */
    mb_vec3 origin, direction;
    double scale; /* from the body's lengths to the world's */
} mb_gauge;

/* A control value of a rational function, times its weight. */
typedef struct mb_weighted {
    double value, weight;
} mb_weighted;

enum { MB_MOST_HALVINGS = 100 }; /* 50 each way leave no digit of a parameter */

typedef struct mb_piece_search {
    mb_gauge gauge;
    const mb_instance *instance;
    double accuracy;
    mb_weighted *scratch; /* room for MB_MOST_HALVINGS + 2 of the largest nets */

    double best;  /* of a point that belongs to the shape */
    double bound; /* on all that was set aside without being shown to be worse */
    const mb_instance *best_instance;
    size_t best_piece;
    double best_at[2];
} mb_piece_search;

/* The part of an offset from the gauge's origin that counts as distance. */
static inline mb_vec3 mb_gauge_offset(const mb_gauge *gauge, mb_vec3 point)
{
    const mb_vec3 offset = mb_sub(point, gauge->origin);
    return mb_add_scaled(offset, gauge->direction, -mb_dot(offset, gauge->direction));
}

static inline double mb_gauge_value(const mb_gauge *gauge, mb_vec3 point)
{
    return gauge->scale * (gauge->is_height ? mb_dot(mb_sub(point, gauge->origin), gauge->direction)
                                            : mb_length(mb_gauge_offset(gauge, point)));
}

/* Raises `best` and `bound` to cover a piece of the search's instance. */
void mb_search_piece(mb_piece_search *search, size_t piece);

mb_vec3 mb_piece_point(const mb_body *body, size_t piece, const double at[2]);

/* ---- outline.c ------------------------------------------------------------------------------- */

typedef enum mb_side { MB_OUTSIDE, MB_ON_OUTLINE, MB_INSIDE } mb_side;

/* Where a rectangle of a patch's own parameters, each from 0 to 1, lies on its face. */
mb_side mb_side_of_outline(const mb_body *body, const mb_step_piece *piece, const double low[2],
                           const double high[2]);

#endif
