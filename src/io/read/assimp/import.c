/* The child's side, and the only file that sees Assimp. The library is loaded only when a scene is
 * read: linking it would make every start of the command several times slower. */
#include "assimp.h"

#if !MB_HAVE_ASSIMP

bool mb_run_assimp(mb_assimp_job *job, bool (*consume)(void *job, FILE *in))
{
    (void)consume;
    return mb_refuse(&job->reader->input, "%s", job->reader->format->refusal);
}

#else

#include <assimp/cimport.h>
#include <assimp/config.h>
#include <assimp/postprocess.h>
#include <assimp/scene.h>
#include <dlfcn.h>

#include "base/core/vec3.h"

enum { MAX_DEPTH = 1024 };

/* Nothing that moves, merges or drops vertices. */
enum { IMPORT_STEPS = aiProcess_ValidateDataStructure };

/* For these, Assimp's root node holds only its own change of the up axis and the unit. */
static const char converted_formats[] = "dae 3ds";

typedef struct mb_assimp_api {
    __typeof__(aiCreatePropertyStore) *create_properties;
    __typeof__(aiSetImportPropertyInteger) *set_property;
    __typeof__(aiImportFileExWithProperties) *import_file;
    __typeof__(aiImportFileFromMemoryWithProperties) *import_memory;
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

/* In the parent, since the loader is not safe after a fork. It stays for the next file. */
static bool load_assimp(mb_input *input, assimp *api)
{
    void *const library = dlopen(MB_ASSIMP_LIBRARY, RTLD_LAZY);
    if (library && find_function(library, "aiCreatePropertyStore", &api->create_properties) &&
        find_function(library, "aiSetImportPropertyInteger", &api->set_property) &&
        find_function(library, "aiImportFileExWithProperties", &api->import_file) &&
        find_function(library, "aiImportFileFromMemoryWithProperties", &api->import_memory) &&
        find_function(library, "aiGetErrorString", &api->last_error)) {
        return true;
    }
    mb_refuse(input, "this format needs the Assimp library; install it (%s)", dlerror());
    return false;
}

/* Nothing is released, since the process ends. */
static const struct aiScene *import(const mb_assimp_job *job)
{
    struct aiPropertyStore *const properties = job->api->create_properties();
    job->api->set_property(properties, AI_CONFIG_IMPORT_NO_SKELETON_MESHES, 1);
    return job->data ? job->api->import_memory(job->data, (unsigned)job->length, IMPORT_STEPS,
                                               mb_show(job->reader->extension).text, properties)
                     : job->api->import_file(job->reader->path, IMPORT_STEPS, NULL, properties);
}

static double declared_unit(const struct aiScene *scene, mb_slice extension)
{
    if (mb_equals(extension, "dae")) {
        const struct aiMatrix4x4 *const m = &scene->mRootNode->mTransformation;
        return mb_length((mb_vec3){m->a1, m->b1, m->c1});
    }
    const struct aiMetadata *const data = mb_equals(extension, "fbx") ? scene->mMetaData : NULL;
    for (unsigned i = 0; data && i < data->mNumProperties; i++) {
        const struct aiMetadataEntry entry = data->mValues[i];
        if (strcmp(data->mKeys[i].data, "UnitScaleFactor") == 0) {
            const double centimetres = entry.mType == AI_DOUBLE  ? *(const double *)entry.mData
                                       : entry.mType == AI_FLOAT ? *(const float *)entry.mData
                                                                 : 0;
            return centimetres / 100;
        }
    }
    return 0;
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

/* Counts the node in the summary, and writes it if there is a stream. */
static void visit(const struct aiScene *scene, const level *at, mb_assimp_summary *summary,
                  FILE *out)
{
    mb_assimp_node node = {.meshes = at->node->mNumMeshes};
    summary->nodes += node.meshes > 0;
    for (unsigned m = 0; m < node.meshes; m++) {
        summary->points += scene->mMeshes[at->node->mMeshes[m]]->mNumVertices;
    }
    if (out && node.meshes > 0) {
        snprintf(node.name, sizeof node.name, "%.*s", MB_ASSIMP_TEXT - 1, at->node->mName.data);
        memcpy(node.to_scene, at->to_scene, sizeof node.to_scene);
        fwrite(&node, sizeof node, 1, out);
        fwrite(at->node->mMeshes, sizeof(uint32_t), at->node->mNumMeshes, out);
    }
}

static void walk_nodes(const mb_assimp_job *job, const struct aiScene *scene,
                       mb_assimp_summary *summary, FILE *out)
{
    level path[MAX_DEPTH];
    const level top = {scene->mRootNode, 0, {{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}}};
    path[0] =
        mb_is_listed(job->reader->extension, converted_formats) ? top : descend(&top, top.node);
    visit(scene, &path[0], summary, out);
    for (size_t depth = 1; depth > 0;) {
        level *const parent = &path[depth - 1];
        if (parent->next_child == parent->node->mNumChildren) {
            depth--;
        } else if (depth == MAX_DEPTH) {
            snprintf(summary->error, sizeof summary->error,
                     "nodes nest deeper than the limit of %d", MAX_DEPTH);
            return;
        } else {
            path[depth] = descend(parent, parent->node->mChildren[parent->next_child++]);
            visit(scene, &path[depth++], summary, out);
        }
    }
}

static void send_mesh(const struct aiMesh *mesh, bool with_faces, FILE *out)
{
    const unsigned faces = with_faces ? mesh->mNumFaces : 0;
    mb_assimp_mesh sizes = {mesh->mNumVertices, 0};
    for (unsigned f = 0; f < faces; f++) {
        sizes.face_words += 1 + (uint64_t)mesh->mFaces[f].mNumIndices;
    }
    fwrite(&sizes, sizeof sizes, 1, out);
    for (unsigned v = 0; v < mesh->mNumVertices; v++) {
        const float xyz[3] = {(float)mesh->mVertices[v].x, (float)mesh->mVertices[v].y,
                              (float)mesh->mVertices[v].z};
        fwrite(xyz, sizeof xyz, 1, out);
    }
    for (unsigned f = 0; f < faces; f++) {
        fwrite(&mesh->mFaces[f].mNumIndices, sizeof(uint32_t), 1, out);
        fwrite(mesh->mFaces[f].mIndices, sizeof(uint32_t), mesh->mFaces[f].mNumIndices, out);
    }
}

static bool produce(void *context, FILE *out)
{
    const mb_assimp_job *const job = context;
    mb_assimp_summary summary = {.error = ""};
    const struct aiScene *const scene = import(job);
    if (scene) {
        summary.metres_per_unit = declared_unit(scene, job->reader->extension);
        summary.meshes = scene->mNumMeshes;
        walk_nodes(job, scene, &summary, NULL);
    } else {
        const char *const reason = job->api->last_error();
        snprintf(summary.error, sizeof summary.error, "%s",
                 strstr(reason, "bad_alloc")
                     ? "it needs more memory than a file of its size may have"
                 : reason[0] ? reason
                             : "it gives no reason");
    }
    fwrite(&summary, sizeof summary, 1, out);
    if (!scene || summary.error[0]) {
        return false;
    }
    for (unsigned m = 0; m < scene->mNumMeshes; m++) {
        send_mesh(scene->mMeshes[m], mb_wants_triangles(job->reader), out);
    }
    walk_nodes(job, scene, &summary, out);
    return true;
}

bool mb_run_assimp(mb_assimp_job *job, bool (*consume)(void *job, FILE *in))
{
    assimp api;
    job->api = &api;
    const bool is_read =
        load_assimp(&job->reader->input, &api) &&
        mb_read_in_child(job->reader, "Assimp", job->data ? job->length : job->reader->input.size,
                         produce, consume, job);
    job->api = NULL;
    return is_read;
}

#endif
