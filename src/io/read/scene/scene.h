/* The instance graph that the readers of 3MF, glTF and DXF fill. A node holds geometry and places
 * other nodes. Each node is stored once, however often it is placed, and the placed points are
 * delivered as they are computed. docs/internals/scenes.md explains the limits.
 *
 * A function that returns false, NULL or MB_NO_NODE has set the reader's error. */
#ifndef MB_READ_SCENE_H
#define MB_READ_SCENE_H

#include "affine.h"
#include "io/list.h"

#include "io/read/reader.h"

#ifdef MB_READ_TINY_BUFFERS /* for fuzzing, so that no input takes long */
#define MB_SCENE_MAX_POINTS 100000
#define MB_SCENE_MAX_INSTANCES 10000
#define MB_SCENE_FREE_BYTES (1 << 20)
#else
#define MB_SCENE_MAX_POINTS 1000000000  /* placed; twice as many triangles */
#define MB_SCENE_MAX_INSTANCES 50000000 /* placed nodes, with geometry or not */
#define MB_SCENE_FREE_BYTES (96 << 20)  /* of memory, which a file of any size may take */
#endif
#define MB_SCENE_EXPANSION 100 /* further bytes that each byte of a file may unpack to */
#define MB_SCENE_MAX_DEPTH 1024
#define MB_SCENE_MAX_DEGREE 15 /* of a curve */

enum { MB_NO_NODE = 0, MB_ROOT_NODE = 1 };

typedef struct mb_index_range {
    size_t first;
    size_t count;
} mb_index_range;

/* An offset into the scene's text. 0 is the empty string. */
typedef size_t mb_text;

/* A control point of a rational Bézier curve. The weight is positive. */
typedef struct mb_control {
    mb_vec3 point;
    double weight;
} mb_control;

typedef struct mb_scene_node {
    mb_index_range vertices;
    mb_index_range triangles;
    mb_index_range curves;
    size_t first_placement; /* 0 if it places nothing */
    size_t last_placement;
    mb_text name;
    mb_text key; /* with `group`, for mb_find_node() */
    uint64_t group;
    bool is_defined; /* for formats in which a reference may come before the definition */
    /* The rest has an effect only if the root places the node, directly or through others. */
    mb_text fault;       /* the error that it causes */
    bool is_unsupported; /* the file is sound, and the fault is a feature that we do not read */
    uint32_t remarks;    /* a bit for each notice that it causes */
} mb_scene_node;

typedef struct mb_placement {
    size_t node;
    mb_affine transform;
    bool is_object; /* each copy begins an object */
    mb_text name;   /* of that object, if not the node's */
    size_t copies;  /* 0 for a single one; otherwise each goes through the scene's `place_copy` */
    size_t pattern; /* tells `place_copy` which array this is */
    size_t next;
} mb_placement;

typedef struct mb_scene {
    mb_reader *reader;
    mb_input *input;
    mb_list nodes;      /* mb_scene_node */
    mb_list placements; /* mb_placement */
    mb_list vertices;   /* mb_vec3 */
    mb_list triangles;  /* uint32_t[3], counted from the node's first vertex */
    mb_list curves;     /* mb_index_range, of controls */
    mb_list controls;   /* mb_control */
    mb_list text;       /* char */
    size_t *slots;      /* a hash table of the nodes that have a key */
    size_t slot_count;
    size_t open_node;    /* which receives geometry */
    uint64_t spent;      /* bytes */
    uint64_t side_bytes; /* read from other files than the input */
    /* The whole transform of one copy in an array of instances. */
    mb_affine (*place_copy)(const void *context, const mb_placement *placement, size_t copy);
    const void *context;
} mb_scene;

/* ---- memory.c -------------------------------------------------------------------------------- */

/* Counts bytes against the limit for a file of this size. Loops whose length the file chooses also
 * count their steps here, so that the same limit bounds their time. */
bool mb_scene_spend(mb_scene *scene, uint64_t count, size_t size);

/* Zeroed and counted, for the caller to free. */
void *mb_scene_allocate(mb_scene *scene, uint64_t count, size_t size);

/* Appends `count` zeroed and counted items, and returns the first. Earlier ones may move. */
void *mb_scene_append(mb_scene *scene, mb_list *list, size_t count, size_t size);

/* ---- graph.c --------------------------------------------------------------------------------- */

/* Makes the root. The scene needs closing also after a failure. */
bool mb_scene_open(mb_scene *scene, mb_reader *reader);
void mb_scene_close(mb_scene *scene);

/* Valid until the next node is added. */
static inline mb_scene_node *mb_node_at(const mb_scene *scene, size_t node)
{
    return (mb_scene_node *)scene->nodes.items + node;
}

static inline const char *mb_text_at(const mb_scene *scene, mb_text text)
{
    return (const char *)scene->text.items + text;
}

bool mb_keep_text(mb_scene *scene, mb_slice text, mb_text *kept);

size_t mb_add_node(mb_scene *scene);

/* The node with this group and key, whatever the case of its letters. A new one is named by it. */
size_t mb_find_node(mb_scene *scene, uint64_t group, mb_slice key);

bool mb_has_node(const mb_scene *scene, uint64_t group, mb_slice key);

/* Gives the node a fault, unless it has one. */
bool mb_set_fault(mb_scene *scene, size_t node, bool is_unsupported, const char *message);

bool mb_place(mb_scene *scene, size_t parent, mb_placement placement);

/* The geometry that follows goes to this node, which has none yet. */
void mb_open_node(mb_scene *scene, size_t node);
bool mb_scene_add_vertex(mb_scene *scene, mb_vec3 vertex);
bool mb_scene_add_curve(mb_scene *scene, const mb_control *controls, size_t degree);

/* A larger face is a fan of triangles, in which all but the first have this bit set in `a`. */
#define MB_SAME_FACE (UINT32_C(1) << 31)
bool mb_scene_add_triangle(mb_scene *scene, size_t a, size_t b, size_t c);

/* ---- census.c -------------------------------------------------------------------------------- */

typedef struct mb_census {
    double points; /* doubles, since the counts can grow beyond any integer */
    double triangles;
    double instances;
    uint32_t remarks;
    uint16_t below; /* the number of levels of nodes below it */
    bool is_open;   /* on the path that is being counted */
} mb_census;

/* The totals of each node together with all that it places, for the caller to free. Refuses cycles,
 * faults and scenes beyond the limits, in time linear in the graph. */
mb_census *mb_take_census(mb_scene *scene);

bool mb_check_point_count(mb_scene *scene, double points);

/* Checks a node's depth below the root. The deepest node may still place a mesh. */
bool mb_check_depth(mb_scene *scene, size_t depth);

/* ---- deliver.c ------------------------------------------------------------------------------- */

/* Gives the reader all that the root places, and notices[i] if a placed node has remark 1 << i. */
bool mb_deliver_scene(mb_scene *scene, const char *const *notices);

/* ---- bezier.c -------------------------------------------------------------------------------- */

/* Interpolates linearly from a to b, in homogeneous coordinates. */
mb_control mb_blend_controls(mb_control a, mb_control b, double t);

mb_vec3 mb_bezier_point(const mb_control *controls, size_t degree, double t);

/* No control point is further than this from the curve. Halving the curve about quarters it. */
double mb_bezier_slack(const mb_control *controls, size_t degree);

/* Adds the corners of a polygon whose convex hull holds the curve, and which are all within
 * `tolerance` of it. */
bool mb_enclose_bezier(mb_reader *reader, const mb_control *controls, size_t degree,
                       double tolerance);

/* For descriptors.c. */
bool mb_read_3mf(mb_reader *reader);
bool mb_read_gltf(mb_reader *reader);

static inline bool mb_add_vec3(mb_reader *reader, mb_vec3 p)
{
    const double xyz[3] = {p.x, p.y, p.z};
    return mb_add_point(reader, xyz);
}

/* ---- Text that more than one scene format has ------------------------------------------------ */

/* True if the span is one number. Some programs write their locale's decimal comma, for which
 * these formats have no other use. The byte after the span must continue no number. */
bool mb_parse_real(mb_slice text, double *value);

/* Turns each %XX into its byte, in place, and returns the new length. */
size_t mb_decode_percents(char *text);

#endif
