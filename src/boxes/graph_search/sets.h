/* The antipodal and sidepodal sets of an edge, by flood fills over the vertex graph. */
#ifndef MB_GRAPH_SEARCH_SETS_H
#define MB_GRAPH_SEARCH_SETS_H

#include "boxes/graph_search/relations.h"

/* What is worked out once for each edge. */
typedef struct mb_edge_facts {
    uint32_t opposite;  /* the vertex farthest against the middle of its arc */
    uint32_t beside[2]; /* those farthest along the arc's tangent, and against it */
    double least_width; /* no direction of its arc has a smaller width */
    double steepness;   /* the least square of z on its arc */
} mb_edge_facts;

/* What all threads read. */
typedef struct mb_edge_graph {
    mb_gauss_sphere sphere;
    uint32_t *order;      /* the edges, each usually next to the one before */
    mb_edge_facts *facts; /* per edge */
} mb_edge_graph;

/* For a polytope of rank 3. If the job stops, the facts are incomplete. Release the graph also if
 * this fails. */
minbox_status mb_edge_graph_build(mb_job *job, const mb_polytope *polytope, mb_edge_graph *graph);
void mb_edge_graph_release(const mb_job *job, mb_edge_graph *graph);

typedef struct mb_edge_set {
    uint32_t *edges;
    uint32_t count;
} mb_edge_set;

/* One thread's memory for flood fills. Each fill takes a new stamp, so nothing is ever cleared. */
typedef struct mb_flood {
    const mb_edge_graph *graph;
    uint64_t work; /* counts the edges that the fills look at */

    mb_edge_set antipodal, sidepodal, shared; /* the results of the three fills below */

    uint32_t side_edge;      /* whose set `sidepodal` is */
    uint32_t third_sides[2]; /* where the last fill of `shared` started: the next starts near */
    uint64_t stamp, side_stamp;
    uint64_t *vertex_stamps, *edge_stamps;
    uint64_t *side_stamps; /* per edge: side_stamp for the members of `sidepodal` */
    uint32_t *stack;
    uint32_t stack_size;
} mb_flood;

/* Release the flood also if this fails. Releasing a zeroed one is fine. */
minbox_status mb_flood_init(const mb_job *job, const mb_edge_graph *graph, mb_flood *flood);
void mb_flood_release(const mb_job *job, mb_flood *flood);

/* Anti(edge) and Side(edge). The order of a set depends on the edge alone. */
const mb_edge_set *mb_find_antipodal(mb_flood *flood, uint32_t edge);
const mb_edge_set *mb_find_sidepodal(mb_flood *flood, uint32_t edge);

/* For the edge of the last mb_find_sidepodal() and a member of its set: edges that are sidepodal to
 * both, among them every edge that completes a box with them. */
const mb_edge_set *mb_find_sidepodal_to_both(mb_flood *flood, uint32_t second);

#endif
