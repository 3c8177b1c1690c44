/* The bodies of a drawing, in which a line is a triangle whose last two corners are the same point.
 * drawing.c turns the lines into a graph in the plane, and outlines.c finds which of its connected
 * pieces lie inside which. */
#ifndef MB_CLUSTERS_DRAWING_H
#define MB_CLUSTERS_DRAWING_H

#include "parts/clusters/steps.h"

typedef struct mb_drawing_edge {
    uint32_t from, to;
    /* Each independent cycle of the graph has a random label, and this is the exclusive or of those
     * that run through the edge. So the edges that a ray crosses sum to 0 unless a cycle surrounds
     * its start. Unlike a count of crossings, that holds where lines branch or overlap. */
    uint64_t cycles;
} mb_drawing_edge;

/* A vertex is a point that stands for all at its position. The arrays are by point. */
typedef struct mb_drawing {
    size_t count;
    mb_vec3 *at; /* in the plane z = 0 */
    double size; /* the longer side of the points' bounds */
    uint32_t *vertex_of;
    uint32_t (*neighbours)[2]; /* two that edges join it to, or MINBOX_NO_GROUP */
    uint32_t *pieces;          /* the disjoint sets of connected vertices */
    mb_drawing_edge *edges;
    size_t edge_count, edge_capacity;
} mb_drawing;

static inline bool mb_is_end_of_path(const mb_drawing *drawing, size_t point)
{
    return drawing->neighbours[point][0] != MINBOX_NO_GROUP &&
           drawing->neighbours[point][1] == MINBOX_NO_GROUP;
}

/* True if the surface has a line, and all its edges are parallel to one plane. */
bool mb_find_drawing_plane(const mb_surface *surface, mb_vec3 *normal);

/* The drawing needs releasing also after an error. It is unfinished if the job has stopped. */
minbox_status mb_build_drawing(mb_job *job, const mb_surface *surface, mb_vec3 normal,
                               mb_drawing *drawing);
void mb_release_drawing(const mb_job *job, mb_drawing *drawing);

/* How far apart two lines may be that are meant to meet, where one belongs to a piece with these
 * bounds. */
double mb_drawing_tolerance(const mb_drawing *drawing, const mb_bounds *piece);

/* mb_find_bodies() for a mesh. For a drawing, a body is an outer outline with all that is inside
 * it, and MINBOX_ERROR_UNSUPPORTED means that the outermost outlines may be borders of sheets. */
minbox_status mb_find_outlines_or_bodies(mb_job *job, const mb_surface *surface, uint32_t *roots);

#endif
