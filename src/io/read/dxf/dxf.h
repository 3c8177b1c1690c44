/* DXF, after Autodesk's DXF Reference. A file is a run of groups, each a code and a value. Code 0
 * begins a record: a section, a table's entry, a block or an entity.
 *
 *     records.c   groups and records, from text or binary
 *     drawing.c   sections, layers, blocks and inserts
 *     entities.c  which entities are read, and the simple ones
 *     polyline.c  polylines and their meshes
 *     conics.c    coordinate systems, arcs and ellipses
 *     spline.c    splines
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
    MB_DXF_NAME_BYTES = 1024
};

/* The remarks of a node, in the order of the notices in drawing.c. */
enum {
    MB_DXF_TEXT = 1 << 0,
    MB_DXF_DIMENSIONS = 1 << 1,
    MB_DXF_HATCHES = 1 << 2,
    MB_DXF_PICTURES = 1 << 3,
    MB_DXF_INVISIBLE = 1 << 4,
    MB_DXF_PAPER = 1 << 5,
    MB_DXF_HIDDEN_LAYER = 1 << 6,
    MB_DXF_WIDTH = 1 << 7,
    MB_DXF_FIT_POINTS = 1 << 8,
    MB_DXF_CLIPPED = 1 << 9,
    MB_DXF_LOOP = 1 << 10,
    MB_DXF_EQUAL_ANGLES = 1 << 11
};

typedef struct mb_dxf_group {
    int code;
    double value;
} mb_dxf_group;

typedef struct mb_dxf_record {
    char type[MB_DXF_NAME_BYTES];
    char name[MB_DXF_NAME_BYTES];
    char layer[MB_DXF_NAME_BYTES];
    mb_list groups; /* mb_dxf_group: the numbers, in the file's order */
    uint64_t line;
} mb_dxf_record;

typedef struct mb_dxf {
    mb_scene scene;
    size_t code_bytes; /* 0 in a text file */
    mb_dxf_record record;
    char next_type[MB_DXF_NAME_BYTES]; /* empty at the end of the file */
    uint64_t next_line;
    bool has_other_code_page; /* than the Western one, by $DWGCODEPAGE */
    double unit;              /* $INSUNITS */
    size_t block;             /* the node of the block that is being read, or the root */
    size_t layer;             /* the node that the open node belongs to */
    mb_list grids;            /* of the array inserts */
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

/* ---- conics.c -------------------------------------------------------------------------------- */

/* The record's object coordinate system, from its extrusion direction. */
mb_affine mb_dxf_plane(const mb_dxf *dxf);

/* The unit vector at an angle in degrees, exact at the right angles. */
mb_vec3 mb_dxf_direction(double degrees);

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

/* A line from the open node's last vertex to an earlier one, if lines are wanted. */
bool mb_dxf_join(mb_dxf *dxf, size_t steps_back);

/* Of the open node's vertices. The last two are the same in a triangle. */
bool mb_dxf_add_quad(mb_dxf *dxf, size_t a, size_t b, size_t c, size_t d);

#endif
