/* glTF 2.0 and its binary form GLB, after Khronos's specification. Only what decides where a vertex
 * lies is looked at, so a fault in a material, an image or a camera does no harm.
 *
 *     document.c   the container, the JSON text and the required extensions
 *     json.c       members of JSON objects, with their types checked
 *     version1.c   glTF 1.0, rewritten as 2.0
 *     buffers.c    buffers, their URIs and their views
 *     meshopt.c    EXT_meshopt_compression and KHR_meshopt_compression
 *     draco.c      KHR_draco_mesh_compression
 *     accessors.c  typed arrays, also sparse ones
 *     meshes.c     primitives and morph targets
 *     skins.c      the pose of a skinned mesh
 *     nodes.c      scenes, nodes and EXT_mesh_gpu_instancing
 */
#ifndef MB_READ_GLTF_H
#define MB_READ_GLTF_H

#include <jansson.h>

#include "io/read/scene/scene.h"

/* The remarks of a node, in the order of the notices in document.c. */
enum {
    MB_GLTF_SCENES = 1 << 0,
    MB_GLTF_NO_SCENE = 1 << 1,
    MB_GLTF_ANIMATED = 1 << 2,
    MB_GLTF_MORPHED = 1 << 3,
    MB_GLTF_SKINNED = 1 << 4,
    MB_GLTF_INVISIBLE = 1 << 5
};

typedef struct mb_gltf_bytes {
    const char *data; /* NULL until it is loaded */
    size_t size;
} mb_gltf_bytes;

typedef struct mb_accessor {
    const char *data; /* NULL if there is no such accessor, or until it is loaded */
    size_t count;
    size_t stride;
    size_t components;
    mb_binary_type type;
    double largest; /* the stored integer that means 1, or 0 if it is not normalised */
    bool is_blank;  /* all zeros, since it has neither a view nor sparse values */
} mb_accessor;

typedef struct mb_gltf_node {
    size_t graph_node;
    size_t parent; /* its index plus one, or 0 */
    bool has_world;
    mb_affine world; /* computed for joints only */
} mb_gltf_node;

typedef struct mb_gltf {
    mb_scene scene;
    json_t *root;
    mb_gltf_bytes chunk;  /* a GLB's binary one */
    size_t chunk_padding; /* in 1.0: the bytes from its start to a multiple of 4 in the file */
    mb_list blocks;       /* void *: all that is freed at the end */
    mb_list accessors;    /* mb_accessor */
    mb_list instancings;  /* mb_accessor[3]: translations, rotations and scales */
    /* These have an entry for each item of the JSON array. */
    mb_gltf_bytes *buffers;
    mb_gltf_bytes *views;
    size_t *meshes; /* the graph's node for the mesh at rest */
    mb_gltf_node *nodes;
} mb_gltf;

/* ---- document.c ------------------------------------------------------------------------------ */

/* Zeroed memory that lasts until the file is read. */
void *mb_gltf_allocate(mb_gltf *gltf, uint64_t count, size_t size);

static inline void mb_gltf_remark(mb_gltf *gltf, uint32_t remark)
{
    mb_node_at(&gltf->scene, MB_ROOT_NODE)->remarks |= remark;
}

/* ---- json.c: an object may be NULL, and then has no members ---------------------------------- */

/* NULL if it is missing. If it has another type, the reader's error is set too. */
json_t *mb_gltf_member(mb_gltf *gltf, const json_t *object, const char *key, json_type type);

json_t *mb_gltf_extension(mb_gltf *gltf, const json_t *object, const char *name);

/* Empty if it is missing or no string. */
mb_slice mb_gltf_string(const json_t *object, const char *key);

#define MB_GLTF_REQUIRED UINT64_MAX

/* A whole number below 2^53. The fallback may be MB_GLTF_REQUIRED. */
bool mb_gltf_count(mb_gltf *gltf, const json_t *object, const char *key, uint64_t fallback,
                   uint64_t *count);

/* Leaves the values as they are if the member is missing. */
bool mb_gltf_reals(mb_gltf *gltf, const json_t *object, const char *key, double *values,
                   size_t count);

/* The item of a top-level array, such as "meshes", that a number refers to. NULL on failure. */
json_t *mb_gltf_item(mb_gltf *gltf, const char *array, const json_t *reference, size_t *index);

static inline size_t mb_gltf_item_count(const mb_gltf *gltf, const char *array)
{
    return json_array_size(json_object_get(gltf->root, array));
}

/* ---- Data ------------------------------------------------------------------------------------ */

bool mb_gltf_upgrade(mb_gltf *gltf);

/* The bytes that an object's "buffer", "byteOffset" and "byteLength" name. */
bool mb_gltf_slice(mb_gltf *gltf, const json_t *object, mb_gltf_bytes *bytes);

/* The view that an object's "bufferView" names, unpacked. Returns its JSON, or NULL on failure. */
json_t *mb_gltf_view(mb_gltf *gltf, const json_t *object, mb_gltf_bytes *bytes);

/* The object's extension for meshopt compression, under either of its names, or NULL. */
json_t *mb_gltf_meshopt(mb_gltf *gltf, const json_t *object);
bool mb_gltf_unpack_meshopt(mb_gltf *gltf, const json_t *view, mb_gltf_bytes *bytes);

/* Gives every compressed primitive new accessors with its data, so that it reads like any other. */
bool mb_gltf_unpack_draco(mb_gltf *gltf);

/* The accessor that an object's member names, which must have this many components. It has no data
 * if the member is missing. */
bool mb_gltf_accessor(mb_gltf *gltf, const json_t *object, const char *key, size_t components,
                      mb_accessor *accessor);

/* Fills in all but the data and the stride. */
bool mb_gltf_describe_accessor(mb_gltf *gltf, const json_t *json, mb_accessor *accessor);

static inline double mb_accessor_value(const mb_accessor *accessor, size_t index, size_t component)
{
    const double stored =
        mb_load_number(accessor->data + index * accessor->stride + component * accessor->type.size,
                       accessor->type);
    return accessor->largest > 0 ? fmax(stored / accessor->largest, -1) : stored;
}

static inline mb_vec3 mb_accessor_vec3(const mb_accessor *accessor, size_t index, size_t first)
{
    return (mb_vec3){mb_accessor_value(accessor, index, first),
                     mb_accessor_value(accessor, index, first + 1),
                     mb_accessor_value(accessor, index, first + 2)};
}

/* ---- Geometry -------------------------------------------------------------------------------- */

typedef struct mb_gltf_skin {
    mb_affine *joints; /* from the mesh to the scene, for free(); NULL if there is no skin */
    size_t count;
} mb_gltf_skin;

enum { MB_GLTF_JOINT_SETS = 8 };

/* Each set binds a primitive's vertices to four joints. */
typedef struct mb_gltf_binding {
    size_t sets;
    mb_accessor joints[MB_GLTF_JOINT_SETS];
    mb_accessor weights[MB_GLTF_JOINT_SETS];
} mb_gltf_binding;

bool mb_gltf_pose_skin(mb_gltf *gltf, const json_t *node, mb_gltf_skin *skin);
bool mb_gltf_bind(mb_gltf *gltf, const json_t *attributes, size_t vertex_count,
                  mb_gltf_binding *binding);

/* The blend of the joints that move this vertex. */
bool mb_gltf_blend_joints(mb_gltf *gltf, const mb_gltf_skin *skin, const mb_gltf_binding *binding,
                          size_t vertex, mb_affine *blend);

/* The graph's node with a glTF node's mesh. If `is_posed`, it lies in the scene's frame already. */
size_t mb_gltf_add_mesh(mb_gltf *gltf, const json_t *node, bool *is_posed);

bool mb_gltf_local_transform(mb_gltf *gltf, const json_t *node, mb_affine *transform);
bool mb_gltf_add_scene(mb_gltf *gltf);

#endif
