/* DXF, after Autodesk's DXF Reference. A file is a run of groups, each a code and a value. Code 0
 * begins a record: a section, a table's entry, a block or an entity.
 *
 *     records.c   groups and records, from text or binary
 *     drawing.c   sections, and which entities are drawn
 *     layers.c    layers that are off or frozen
 *     blocks.c    blocks, inserts and their clipping boundaries
 *     entities.c  the table of entities, and the simple ones
 *     polyline.c  polylines and their meshes
 *     path.c      a polyline's segments, with their widths
 *     conics.c    coordinate systems, arcs and ellipses
 *     spline.c    splines and helices
 *     hatch.c     the boundaries of hatches
 *     mesh.c      the entity MESH
 */
#ifndef MB_READ_DXF_H
#define MB_READ_DXF_H

#include "io/read/scene/scene.h"

enum {
    MB_DXF_X = 10, /* of the first point; y and z are 10 and 20 further, other points 1, 2, ... */
    MB_DXF_ELEVATION = 38,
    MB_DXF_THICKNESS = 39,
    MB_DXF_FLAGS = 70,
    MB_DXF_EXTRUSION = 210,
    MB_DXF_NAME_BYTES = 1024,
    MB_DXF_HANDLE_BYTES = 17 /* 64 bits in hexadecimal */
};

#define MB_DXF_DEGREE (3.14159265358979323846 / 180) /* in radians */

/* The groups of keys by which nodes are found. */
enum {
    MB_DXF_BLOCKS,
    MB_DXF_OFF_BLOCKS,
    MB_DXF_LAYERS,
    MB_DXF_OFF_LAYERS,
    MB_DXF_FROZEN_LAYERS,
    MB_DXF_HANDLES
};

/* The remarks of a node, in the order of the notices in drawing.c. */
enum {
    MB_DXF_TEXT = 1 << 0,
    MB_DXF_DIMENSIONS = 1 << 1,
    MB_DXF_PICTURES = 1 << 2,
    MB_DXF_INVISIBLE = 1 << 3,
    MB_DXF_PAPER = 1 << 4,
    MB_DXF_HIDDEN_LAYER = 1 << 5,
    MB_DXF_FIT_POINTS = 1 << 6,
    MB_DXF_LOOP = 1 << 7
};

typedef struct mb_dxf_group {
    int code;
    double value;
} mb_dxf_group;

typedef struct mb_dxf_groups {
    const mb_dxf_group *begin;
    const mb_dxf_group *end;
} mb_dxf_groups;

typedef struct mb_dxf_record {
    char type[MB_DXF_NAME_BYTES];
    char name[MB_DXF_NAME_BYTES];
    char layer[MB_DXF_NAME_BYTES];
    char handle[MB_DXF_HANDLE_BYTES];
    char owner[MB_DXF_HANDLE_BYTES];
    char dictionary[MB_DXF_HANDLE_BYTES]; /* the handle of its extension dictionary */
    mb_list groups;                       /* mb_dxf_group: the numbers, in the file's order */
    uint64_t line;
} mb_dxf_record;

typedef struct mb_dxf {
    mb_scene scene;
    size_t code_bytes; /* 0 in a text file */
    mb_dxf_record record;
    mb_dxf_groups groups; /* those of the record's numbers that are being read; at first, all */
    char next_type[MB_DXF_NAME_BYTES]; /* empty at the end of the file */
    uint64_t next_line;
    char encoding[16];   /* of names, by $DWGCODEPAGE, as mb_to_utf8() calls it */
    double unit;         /* $INSUNITS */
    size_t block[2];     /* the nodes of the block that is being read; in model space, the root */
    size_t run_parent;   /* the node that places the open node */
    size_t first_vertex; /* of the entity that is being read, among the scene's */
    mb_list grids;       /* of the array inserts */
} mb_dxf;

/* ---- records.c ------------------------------------------------------------------------------- */

/* Reads up to the first record. */
bool mb_dxf_start(mb_dxf *dxf);

/* The record's type is empty at the end of the file. Its numbers are kept only on request. */
bool mb_dxf_next_record(mb_dxf *dxf, bool keeps_numbers);

static inline bool mb_dxf_is(const mb_dxf *dxf, const char *type)
{
    return mb_equals(mb_slice_of(dxf->record.type), type);
}

/* These look in `groups`, and take the first one with the code. */
double mb_dxf_number(const mb_dxf *dxf, int code, double fallback);
int mb_dxf_integer(const mb_dxf *dxf, int code, int fallback);
mb_vec3 mb_dxf_point(const mb_dxf *dxf, int x_code);

/* Makes the record's `problem` the fault of the open node. Reading goes on, since a block that is
 * never inserted does no harm. */
bool mb_dxf_reject(mb_dxf *dxf, bool is_unsupported, const char *problem);

static inline void mb_dxf_remark(mb_dxf *dxf, uint32_t remark)
{
    mb_node_at(&dxf->scene, dxf->scene.open_node)->remarks |= remark;
}

static inline size_t mb_dxf_vertex_count(const mb_dxf *dxf)
{
    return mb_node_at(&dxf->scene, dxf->scene.open_node)->vertices.count;
}

/* ---- layers.c and blocks.c ------------------------------------------------------------------- */

/* The first two are also the indices of `block`. */
typedef enum mb_dxf_layer_state {
    MB_DXF_ON,
    MB_DXF_OFF,
    MB_DXF_FROZEN,
    MB_DXF_INHERITED /* from the insert, by an entity on layer 0 in a block */
} mb_dxf_layer_state;

/* Each of these works on the current record. */
bool mb_dxf_read_layer(mb_dxf *dxf);
mb_dxf_layer_state mb_dxf_state_of_layer(const mb_dxf *dxf);
bool mb_dxf_open_run(mb_dxf *dxf, mb_dxf_layer_state state);
bool mb_dxf_begin_block(mb_dxf *dxf);
bool mb_dxf_add_insert(mb_dxf *dxf, mb_dxf_layer_state layer);
bool mb_dxf_read_object(mb_dxf *dxf); /* a DICTIONARY or SPATIAL_FILTER */

mb_affine mb_dxf_place_in_grid(const void *context, const mb_placement *placement, size_t copy);

/* ---- path.c ---------------------------------------------------------------------------------- */

typedef struct mb_dxf_vertex {
    mb_vec3 point;
    double bulge;     /* of the segment that begins here */
    double widths[2]; /* at the start and the end of that segment */
} mb_dxf_vertex;

/* Start with its plane, in whose coordinates the vertices are, and zeros. */
typedef struct mb_dxf_path {
    mb_affine plane;
    size_t count; /* of its vertices, without repeats */
    mb_dxf_vertex first, previous, last;
    mb_vec3 second;
} mb_dxf_path;

bool mb_dxf_extend_path(mb_dxf *dxf, mb_dxf_path *path, mb_dxf_vertex vertex);
bool mb_dxf_end_path(mb_dxf *dxf, mb_dxf_path *path, bool is_closed);

/* ---- conics.c -------------------------------------------------------------------------------- */

/* The record's object coordinate system, from its extrusion direction. */
mb_affine mb_dxf_plane(const mb_dxf *dxf);

/* The unit vector at an angle in degrees, exact at the right angles. */
mb_vec3 mb_dxf_direction(double degrees);

/* An anticlockwise arc of the unit circle, as `shape` maps it. Equal angles give a whole turn. */
bool mb_dxf_add_sweep(mb_dxf *dxf, const mb_affine *shape, double first, double last);

/* The arc of a polyline, whose ends are given in the plane. */
bool mb_dxf_add_bulge(mb_dxf *dxf, const mb_affine *plane, mb_vec3 from, mb_vec3 to, double bulge);

/* ---- Entities -------------------------------------------------------------------------------- */

/* The remark that a record of this type causes instead of being drawn, or 0. */
uint32_t mb_dxf_omission(mb_slice type);

/* Each adds the current record to the open node. */
bool mb_dxf_add_entity(mb_dxf *dxf);
bool mb_dxf_add_arc(mb_dxf *dxf);
bool mb_dxf_add_ellipse(mb_dxf *dxf);
bool mb_dxf_add_spline(mb_dxf *dxf);
bool mb_dxf_add_light_polyline(mb_dxf *dxf);
bool mb_dxf_add_polyline(mb_dxf *dxf); /* also reads the vertices that follow */
bool mb_dxf_add_hatch(mb_dxf *dxf);
bool mb_dxf_add_mesh(mb_dxf *dxf);

/* Each adds `groups`, whose coordinates are in this plane, to the open node. */
bool mb_dxf_add_line(mb_dxf *dxf, const mb_affine *plane);
bool mb_dxf_add_spline_edge(mb_dxf *dxf, const mb_affine *plane);
bool mb_dxf_add_vertices(mb_dxf *dxf, const mb_affine *plane, bool is_closed);

/* Adds the ends of a straight line, and the line itself if lines are wanted. */
bool mb_dxf_add_segment(mb_dxf *dxf, mb_vec3 from, mb_vec3 to);

/* Of the open node's vertices. The last two are the same in a triangle. */
bool mb_dxf_add_quad(mb_dxf *dxf, size_t a, size_t b, size_t c, size_t d);

#endif
