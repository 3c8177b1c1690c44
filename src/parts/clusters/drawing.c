/* Turns a drawing's lines into a graph in the plane: it welds equal points, closes the gaps that
 * rounding leaves between loose lines and arcs, and labels the cycles. */
#include "parts/clusters/drawing.h"

/* How far an edge may rise out of the drawing's plane, in the surface's units. */
static const double FLATNESS = 1e-3;

/* Points this near are one vertex, as a share of the drawing's size. It covers the arithmetic that
 * places a point, and is far below any kerf. */
static const double WELD_GAP = 1e-8;

/* The gap that is closed at the end of a path, as a share of the size of its piece. It is kept
 * between two shares of the drawing's size: the first is 0.03 mm on a sheet of 3 m, which covers
 * two decimals, and the second is 0.9 mm, which is less than the space between large parts. */
static const double GAP_OF_PIECE = 1e-3;
static const double LEAST_GAP = 1e-5;
static const double GREATEST_GAP = 3e-4;

double mb_drawing_tolerance(const mb_drawing *drawing, const mb_bounds *piece)
{
    const double gap = GAP_OF_PIECE * mb_largest_magnitude(mb_bounds_sides(piece));
    return mb_min(mb_max(gap, LEAST_GAP * drawing->size), GREATEST_GAP * drawing->size);
}

/* ---- The plane ------------------------------------------------------------------------------- */

/* Each triangle has two sides here, from its first corner to each of the others. */
static mb_vec3 side_of(const mb_surface *surface, size_t side)
{
    return mb_sub(mb_surface_point(surface, mb_surface_index(surface, side / 2, 1 + side % 2)),
                  mb_surface_point(surface, mb_surface_index(surface, side / 2, 0)));
}

static bool has_line(const mb_surface *surface)
{
    for (size_t t = 0; t < surface->triangle_count; ++t) {
        const uint32_t end = mb_surface_index(surface, t, 1);
        if (end == mb_surface_index(surface, t, 2) && end != mb_surface_index(surface, t, 0)) {
            return true;
        }
    }
    return false;
}

static mb_vec3 longer_of(mb_vec3 a, mb_vec3 b)
{
    return mb_dot(b, b) > mb_dot(a, a) ? b : a;
}

bool mb_find_drawing_plane(const mb_surface *surface, mb_vec3 *normal)
{
    if (!has_line(surface)) {
        return false;
    }
    const size_t sides = 2 * surface->triangle_count;
    mb_vec3 longest = {0, 0, 0};
    mb_vec3 across = {0, 0, 0};
    for (size_t i = 0; i < sides; ++i) {
        longest = longer_of(longest, side_of(surface, i));
    }
    for (size_t i = 0; i < sides; ++i) {
        across = longer_of(across, mb_cross(longest, side_of(surface, i)));
    }
    if (mb_length(across) <= WELD_GAP * mb_dot(longest, longest)) {
        return false; /* parallel lines enclose nothing */
    }
    *normal = mb_scale(across, 1 / mb_length(across));
    for (size_t i = 0; i < sides; ++i) {
        if (fabs(mb_dot(*normal, side_of(surface, i))) > FLATNESS) {
            return false;
        }
    }
    return true;
}

/* A drawing in the plane of two axes keeps those axes. */
static void project(const mb_surface *surface, mb_vec3 normal, mb_drawing *drawing)
{
    const mb_vec3 axis = fabs(normal.x) < 0.5 ? (mb_vec3){1, 0, 0} : (mb_vec3){0, 1, 0};
    const mb_vec3 slanted = mb_cross(normal, axis);
    const mb_vec3 y = mb_scale(slanted, 1 / mb_length(slanted));
    const mb_vec3 x = mb_cross(y, normal);
    mb_bounds bounds = {{INFINITY, INFINITY, 0}, {-INFINITY, -INFINITY, 0}};
    for (size_t i = 0; i < drawing->count; ++i) {
        const mb_vec3 point = mb_surface_point(surface, i);
        drawing->at[i] = (mb_vec3){mb_dot(point, x), mb_dot(point, y), 0};
        bounds = mb_bounds_with(bounds, drawing->at[i]);
    }
    drawing->size = mb_largest_magnitude(mb_bounds_sides(&bounds));
}

/* ---- Edges ----------------------------------------------------------------------------------- */

/* Returns false if the vertex is known to have this neighbour already. */
static bool add_neighbour(uint32_t neighbours[2], uint32_t vertex)
{
    if (neighbours[0] == vertex || neighbours[1] == vertex) {
        return false;
    }
    neighbours[neighbours[0] != MINBOX_NO_GROUP] = vertex;
    return true;
}

/* An edge within a piece closes a cycle, and gets a label. The others form a spanning forest. A
 * path that is drawn twice is kept once, so that it keeps its ends and has no cycle. */
static minbox_status add_edge(const mb_job *job, mb_drawing *drawing, uint32_t from, uint32_t to)
{
    if (from == to || !add_neighbour(drawing->neighbours[from], to) ||
        !add_neighbour(drawing->neighbours[to], from)) {
        return MINBOX_OK;
    }
    MB_TRY_GROW(job, drawing->edges, drawing->edge_capacity, drawing->edge_count + 1);
    const bool closes = mb_set_root(drawing->pieces, from) == mb_set_root(drawing->pieces, to);
    const uint64_t label = closes ? mb_hash(drawing->edge_count) : 0;
    drawing->edges[drawing->edge_count++] = (mb_drawing_edge){from, to, label};
    mb_set_join(drawing->pieces, from, to);
    return MINBOX_OK;
}

static minbox_status add_edges(const mb_job *job, const mb_surface *surface, mb_drawing *drawing)
{
    for (size_t i = 0; i < drawing->count; ++i) {
        drawing->pieces[i] = (uint32_t)i;
        drawing->neighbours[i][0] = drawing->neighbours[i][1] = MINBOX_NO_GROUP;
    }
    for (size_t t = 0; t < surface->triangle_count; ++t) {
        const uint32_t a = drawing->vertex_of[mb_surface_index(surface, t, 0)];
        const uint32_t b = drawing->vertex_of[mb_surface_index(surface, t, 1)];
        const uint32_t c = drawing->vertex_of[mb_surface_index(surface, t, 2)];
        MB_TRY(add_edge(job, drawing, a, b));
        if (b != c) {
            MB_TRY(add_edge(job, drawing, b, c));
            MB_TRY(add_edge(job, drawing, c, a));
        }
    }
    return MINBOX_OK;
}

/* ---- Gaps ------------------------------------------------------------------------------------ */

/* A joint is a vertex at which a path ends, or at which several points were welded. */
typedef struct joint {
    mb_vec3 at;
    uint32_t vertex;
    uint32_t neighbour;
    double tolerance; /* 0 unless a path ends here */
} joint;

typedef struct gap_search {
    bool *is_joint;
    mb_bounds *bounds; /* of each piece, at its root */
    joint *joints;
    mb_point_tree tree;

    /* The search in progress. */
    joint end;
    uint32_t nearest;
    double squared_distance;
} gap_search;

/* A set's root is its lowest member, so the loop meets it first. */
static void measure_pieces(const mb_drawing *drawing, mb_bounds *bounds)
{
    for (uint32_t i = 0; i < drawing->count; ++i) {
        const uint32_t root = mb_set_root(drawing->pieces, i);
        bounds[root] =
            root == i ? mb_bounds_at(drawing->at[i]) : mb_bounds_with(bounds[root], drawing->at[i]);
    }
}

static minbox_status index_joints(mb_job *job, mb_drawing *drawing, gap_search *search,
                                  size_t *count)
{
    for (uint32_t i = 0; i < drawing->count; ++i) {
        const uint32_t vertex = drawing->vertex_of[i];
        if (!search->is_joint[vertex] && (vertex != i || mb_is_end_of_path(drawing, i))) {
            search->is_joint[vertex] = true;
            ++*count;
        }
    }
    search->joints = mb_alloc(job, *count, sizeof(joint));
    if (search->joints == NULL) {
        return MINBOX_ERROR_MEMORY;
    }
    for (uint32_t i = 0, filled = 0; i < drawing->count; ++i) {
        if (search->is_joint[i]) {
            const mb_bounds *piece = &search->bounds[mb_set_root(drawing->pieces, i)];
            search->joints[filled++] =
                (joint){drawing->at[i], i, drawing->neighbours[i][0],
                        mb_is_end_of_path(drawing, i) ? mb_drawing_tolerance(drawing, piece) : 0};
        }
    }
    minbox_points view = mb_vec3_points(&search->joints->at, *count);
    view.point_stride = sizeof(joint);
    return *count == 0 ? MINBOX_OK : mb_point_tree_build(job, &view, 1, &search->tree);
}

static bool is_near_end(const void *context, const mb_bounds *bounds)
{
    const gap_search *search = context;
    const mb_bounds end = mb_bounds_at(search->end.at);
    return mb_bounds_squared_distance(&end, bounds) < search->squared_distance;
}

static void take_nearer_joint(void *context, uint32_t source)
{
    gap_search *search = context;
    const joint own = search->joints[source];
    if (own.vertex != search->end.vertex && own.vertex != search->end.neighbour) {
        search->nearest = own.vertex;
        search->squared_distance = mb_squared_distance_between(own.at, search->end.at);
    }
}

/* Only the ends of paths are joined to anything, so closed outlines stay apart however near. */
static minbox_status join_ends(mb_job *job, mb_drawing *drawing, gap_search *search)
{
    size_t count = 0;
    measure_pieces(drawing, search->bounds);
    MB_TRY(index_joints(job, drawing, search, &count));
    for (size_t i = 0; i < count && job->stopped == MINBOX_OK; ++i) {
        search->end = search->joints[i];
        search->nearest = search->end.vertex;
        search->squared_distance = search->end.tolerance * search->end.tolerance;
        mb_point_tree_search(&search->tree,
                             &(mb_tree_query){is_near_end, take_nearer_joint, search});
        MB_TRY(add_edge(job, drawing, search->end.vertex, search->nearest));
    }
    return MINBOX_OK;
}

static minbox_status close_gaps(mb_job *job, mb_drawing *drawing)
{
    gap_search search = {.is_joint = mb_alloc_zeroed(job, drawing->count, sizeof(bool)),
                         .bounds = mb_alloc(job, drawing->count, sizeof(mb_bounds))};
    const minbox_status status = search.is_joint == NULL || search.bounds == NULL
                                     ? MINBOX_ERROR_MEMORY
                                     : join_ends(job, drawing, &search);
    mb_point_tree_release(job, &search.tree);
    mb_release(job, search.joints);
    mb_release(job, search.bounds);
    mb_release(job, search.is_joint);
    return status;
}

/* ---- Cycles ---------------------------------------------------------------------------------- */

typedef struct forest_vertex {
    uint64_t cycles; /* the exclusive or of the labels of its edges that have one so far */
    size_t edges;    /* and of the indices of the others, which is the index if one is left */
    size_t degree;   /* the number of those others */
} forest_vertex;

/* A cycle that enters a vertex leaves it again, so the labels at each vertex sum to 0. That fixes
 * the label of the edge to a leaf of the forest, which is then cut off. */
static minbox_status label_forest(const mb_job *job, const mb_drawing *drawing)
{
    forest_vertex *vertices = mb_alloc_zeroed(job, drawing->count, sizeof *vertices);
    if (vertices == NULL) {
        return MINBOX_ERROR_MEMORY;
    }
    for (size_t i = 0; i < 2 * drawing->edge_count; ++i) {
        const mb_drawing_edge edge = drawing->edges[i / 2];
        forest_vertex *end = &vertices[i % 2 ? edge.from : edge.to];
        end->cycles ^= edge.cycles;
        end->edges ^= edge.cycles == 0 ? i / 2 : 0;
        end->degree += edge.cycles == 0;
    }
    for (uint32_t i = 0; i < drawing->count; ++i) {
        for (uint32_t leaf = i; vertices[leaf].degree == 1;) {
            const forest_vertex cut = vertices[leaf];
            mb_drawing_edge *edge = &drawing->edges[cut.edges];
            edge->cycles = cut.cycles;
            vertices[leaf].degree = 0;
            leaf = edge->from == leaf ? edge->to : edge->from;
            vertices[leaf].cycles ^= cut.cycles;
            vertices[leaf].edges ^= cut.edges;
            --vertices[leaf].degree;
        }
    }
    mb_release(job, vertices);
    return MINBOX_OK;
}

minbox_status mb_build_drawing(mb_job *job, const mb_surface *surface, mb_vec3 normal,
                               mb_drawing *drawing)
{
    const size_t count = surface->points.count;
    *drawing = (mb_drawing){.count = count,
                            .at = mb_alloc(job, count, sizeof(mb_vec3)),
                            .vertex_of = mb_alloc(job, count, sizeof(uint32_t)),
                            .neighbours = mb_alloc(job, count, sizeof(uint32_t[2])),
                            .pieces = mb_alloc(job, count, sizeof(uint32_t))};
    if (drawing->at == NULL || drawing->vertex_of == NULL || drawing->neighbours == NULL ||
        drawing->pieces == NULL) {
        return MINBOX_ERROR_MEMORY;
    }
    project(surface, normal, drawing);
    const minbox_points view = mb_vec3_points(drawing->at, count);
    double gap = WELD_GAP * drawing->size;
    MB_TRY(mb_find_clusters(job, &view, &gap, drawing->vertex_of));
    if (job->stopped != MINBOX_OK) {
        return MINBOX_OK;
    }
    MB_TRY(add_edges(job, surface, drawing));
    MB_TRY(close_gaps(job, drawing));
    return label_forest(job, drawing);
}

void mb_release_drawing(const mb_job *job, mb_drawing *drawing)
{
    mb_release(job, drawing->edges);
    mb_release(job, drawing->pieces);
    mb_release(job, drawing->neighbours);
    mb_release(job, drawing->vertex_of);
    mb_release(job, drawing->at);
}
