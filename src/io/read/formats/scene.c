/* glTF, 3MF and other scenes, through Assimp. Each instance of a mesh gives its vertices in the
 * scene's frame. Assimp is loaded only when a scene is read: linking it would make every start of
 * the command several times slower. */
#include "io/read/reader.h"

#ifndef MB_ASSIMP_LIBRARY

bool mb_read_scene(mb_reader *reader)
{
    return mb_fail(&reader->input, "this build has no Assimp, which reads glTF, 3MF and other "
                                   "scenes; export the model as STL, OBJ or PLY");
}

#else

#include <assimp/cimport.h>
#include <assimp/config.h>
#include <assimp/postprocess.h>
#include <assimp/scene.h>
#include <dlfcn.h>
#include <limits.h>
#include <stdlib.h>

#include "mend.h"

/* Nothing that moves, merges or drops vertices. */
enum { IMPORT_STEPS = aiProcess_ValidateDataStructure };

/* For these, Assimp's root node holds only its own change of the up axis and the unit. */
static const char converted_formats[] = "dae 3ds dxf";

typedef struct assimp {
    __typeof__(aiCreatePropertyStore) *create_properties;
    __typeof__(aiSetImportPropertyInteger) *set_property;
    __typeof__(aiReleasePropertyStore) *release_properties;
    __typeof__(aiImportFileExWithProperties) *import_file;
    __typeof__(aiImportFileFromMemoryWithProperties) *import_memory;
    __typeof__(aiReleaseImport) *release_scene;
    __typeof__(aiGetErrorString) *last_error;
} assimp;

/* A node on the way from the root to the current one. */
typedef struct level {
    const struct aiNode *node;
    unsigned next_child;
    double to_scene[3][4];
} level;

static bool find_function(void *library, const char *name, void *function)
{
    void *const address = dlsym(library, name);
    memcpy(function, &address, sizeof address);
    return address != NULL;
}

/* It stays loaded for the next file. */
static bool load_assimp(mb_input *input, assimp *api)
{
    void *const library = dlopen(MB_ASSIMP_LIBRARY, RTLD_LAZY);
    if (library && find_function(library, "aiCreatePropertyStore", &api->create_properties) &&
        find_function(library, "aiSetImportPropertyInteger", &api->set_property) &&
        find_function(library, "aiReleasePropertyStore", &api->release_properties) &&
        find_function(library, "aiImportFileExWithProperties", &api->import_file) &&
        find_function(library, "aiImportFileFromMemoryWithProperties", &api->import_memory) &&
        find_function(library, "aiReleaseImport", &api->release_scene) &&
        find_function(library, "aiGetErrorString", &api->last_error)) {
        return true;
    }
    mb_fail(input, "this format needs the Assimp library; install it (%s)", dlerror());
    return false;
}

static const struct aiScene *import_from_memory(mb_reader *reader, const assimp *api,
                                                const struct aiPropertyStore *properties)
{
    size_t length;
    char *const data = mb_take_block(&reader->input, MB_UNKNOWN_SIZE, "the scene", &length);
    const bool fits = length <= UINT_MAX - MB_MEND_ROOM;
    char *const roomy = data && fits ? realloc(data, length + MB_MEND_ROOM) : NULL;
    if (!roomy) {
        free(data);
        mb_fail(&reader->input, fits ? "out of memory" : "the scene is past the limit of 4 GB");
        return NULL;
    }
    const struct aiScene *const scene =
        api->import_memory(roomy, (unsigned)mb_mend_scene(roomy, length), IMPORT_STEPS,
                           mb_show(reader->extension).text, properties);
    free(roomy);
    return scene;
}

/* By its path where possible, since a scene may keep its meshes in files beside it. */
static const struct aiScene *import(mb_reader *reader, const assimp *api)
{
    mb_input *const input = &reader->input;
    struct aiPropertyStore *const properties = api->create_properties();
    api->set_property(properties, AI_CONFIG_IMPORT_NO_SKELETON_MESHES, 1);
    const bool by_path = input->owns_file && input->size != MB_UNKNOWN_SIZE &&
                         mb_same_text(reader->extension, mb_extension_of(reader->path)) &&
                         !mb_may_need_mending(input->unread);
    const struct aiScene *const scene =
        by_path ? api->import_file(reader->path, IMPORT_STEPS, NULL, properties)
                : import_from_memory(reader, api, properties);
    api->release_properties(properties);
    if (!scene) {
        mb_fail(input, "Assimp finds no valid %s scene; the file may be truncated or garbled (%s)",
                mb_show(reader->extension).text, api->last_error());
    }
    return scene;
}

static level descend(const level *parent, const struct aiNode *node)
{
    const struct aiMatrix4x4 *const m = &node->mTransformation;
    const double local[4][4] = {{m->a1, m->a2, m->a3, m->a4},
                                {m->b1, m->b2, m->b3, m->b4},
                                {m->c1, m->c2, m->c3, m->c4},
                                {0, 0, 0, 1}};
    level child = {.node = node};
    for (size_t i = 0; i < 3; i++) {
        for (size_t j = 0; j < 4; j++) {
            for (size_t k = 0; k < 4; k++) {
                child.to_scene[i][j] += parent->to_scene[i][k] * local[k][j];
            }
        }
    }
    return child;
}

static bool add_meshes(mb_reader *reader, const struct aiScene *scene, const level *at)
{
    for (unsigned m = 0; m < at->node->mNumMeshes; m++) {
        const struct aiMesh *const mesh = scene->mMeshes[at->node->mMeshes[m]];
        for (unsigned v = 0; v < mesh->mNumVertices; v++) {
            const struct aiVector3D p = mesh->mVertices[v];
            for (size_t i = 0; i < 3; i++) {
                const double *const row = at->to_scene[i];
                reader->row[i] = row[0] * p.x + row[1] * p.y + row[2] * p.z + row[3];
            }
            if (!mb_add_row(reader)) {
                return false;
            }
        }
    }
    return true;
}

static bool add_nodes(mb_reader *reader, const struct aiScene *scene)
{
    enum { MAX_DEPTH = 1024 };
    level path[MAX_DEPTH];
    const level top = {scene->mRootNode, 0, {{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}}};
    path[0] = mb_is_listed(reader->extension, converted_formats) ? top : descend(&top, top.node);
    bool added = add_meshes(reader, scene, &path[0]);
    for (size_t depth = 1; added && depth > 0;) {
        level *const parent = &path[depth - 1];
        if (parent->next_child == parent->node->mNumChildren) {
            depth--;
        } else if (depth == MAX_DEPTH) {
            added = mb_fail(&reader->input, "nodes nest deeper than the limit of %d", MAX_DEPTH);
        } else {
            path[depth] = descend(parent, parent->node->mChildren[parent->next_child++]);
            added = add_meshes(reader, scene, &path[depth++]);
        }
    }
    return added;
}

bool mb_read_scene(mb_reader *reader)
{
    assimp api;
    if (!mb_choose_xyz(reader, MB_TEXT_TYPE) || !load_assimp(&reader->input, &api)) {
        return false;
    }
    const struct aiScene *const scene = import(reader, &api);
    if (!scene) {
        return false;
    }
    const bool added = add_nodes(reader, scene);
    api.release_scene(scene);
    return added;
}

#endif
