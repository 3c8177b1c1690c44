/* minbox-read-assimp: reads COLLADA, FBX, 3DS, AMF and X3D. */
#include <assimp/IOSystem.hpp>
#include <assimp/Importer.hpp>
#include <assimp/config.h>

#include <algorithm>
#include <cfloat>
#include <cmath>
#include <map>
#include <vector>

#include "formats.h"
#include "messages.h"

namespace
{

using Vector = aiVector3t<double>;

struct Instance {
    const aiNode *node;
    const aiMesh *mesh;
    Matrix to_scene;
    double shifts; /* the sum of the lengths of all translations on the way, in the scene's frame */
    bool is_first; /* of its node */
};

/* Keeps Assimp from opening any file that a model refers to. */
class NoFiles : public Assimp::IOSystem
{
    bool Exists(const char *) const override
    {
        return false;
    }
    char getOsSeparator() const override
    {
        return '/';
    }
    Assimp::IOStream *Open(const char *, const char *) override
    {
        return nullptr;
    }
    void Close(Assimp::IOStream *) override
    {
    }
};

aiScene &import(const std::string &file, const std::string &extension)
{
    static auto *const importer = new Assimp::Importer; /* freeing a scene would only take time */
    importer->SetIOHandler(new NoFiles);
    importer->SetPropertyBool(AI_CONFIG_IMPORT_NO_SKELETON_MESHES, true);
    for (const char *unwanted :
         {AI_CONFIG_IMPORT_FBX_READ_MATERIALS, AI_CONFIG_IMPORT_FBX_READ_TEXTURES,
          AI_CONFIG_IMPORT_FBX_READ_CAMERAS, AI_CONFIG_IMPORT_FBX_READ_LIGHTS,
          AI_CONFIG_IMPORT_FBX_READ_ANIMATIONS, AI_CONFIG_IMPORT_FBX_READ_WEIGHTS}) {
        importer->SetPropertyBool(unwanted, false);
    }
    const aiScene *const scene =
        importer->ReadFileFromMemory(file.data(), file.size(), 0, extension.c_str());
    if (!scene) {
        const std::string reason = importer->GetErrorString();
        if (reason.find("bad_alloc") != std::string::npos) {
            mb::fail_memory("Assimp");
        }
        mb::fail("Assimp cannot read this " + extension + " file: " + reason);
    }
    return *importer->GetOrphanedScene();
}

/* The most that the transform lengthens an axis. */
double stretch(const Matrix &m)
{
    return std::max(
        {std::hypot(m.a1, m.b1, m.c1), std::hypot(m.a2, m.b2, m.c2), std::hypot(m.a3, m.b3, m.c3)});
}

/* In its bind pose, all joints of a skin move the mesh alike. The mesh's own node has no say. */
Matrix place_skin(const aiScene &scene, const aiMesh &mesh)
{
    Matrix first;
    for (unsigned i = 0; i < mesh.mNumBones; i++) {
        const aiBone &bone = *mesh.mBones[i];
        const aiNode *const joint = scene.mRootNode->FindNode(bone.mName);
        const Matrix motion = joint ? to_scene(*joint) * Matrix(bone.mOffsetMatrix) : Matrix();
        first = i == 0 ? motion : first;
        if (!joint || !is_same_pose(first, motion)) {
            refuse_feature("a skin outside its bind pose");
        }
    }
    return first;
}

void collect(const aiScene &scene, Instance at, unsigned depth, std::vector<Instance> &instances)
{
    check_depth(depth);
    const aiNode &node = *at.node;
    for (unsigned i = 0; i < node.mNumMeshes; i++) {
        const aiMesh &mesh = *scene.mMeshes[node.mMeshes[i]];
        const Matrix placed = mesh.HasBones() ? place_skin(scene, mesh) : at.to_scene;
        if (std::hypot(placed.d1, placed.d2, placed.d3) + std::fabs(placed.d4 - 1) > negligible) {
            refuse_feature("a <matrix> whose last row is not 0 0 0 1");
        }
        instances.push_back({&node, &mesh, placed, at.shifts, i == 0});
    }
    for (unsigned i = 0; i < node.mNumChildren; i++) {
        const Matrix own = node.mChildren[i]->mTransformation;
        const double shift = stretch(at.to_scene) * std::hypot(own.a4, own.b4, own.c4);
        collect(scene, {node.mChildren[i], nullptr, at.to_scene * own, at.shifts + shift, false},
                depth + 1, instances);
    }
}

/* X3D's meshes may share one list of points, of which each uses some. */
void remove_unused_vertices(aiMesh &mesh)
{
    std::vector<unsigned> numbers(mesh.mNumVertices); /* from 1, and 0 if unused */
    const auto for_each_corner = [&](auto visit) {
        for (unsigned i = 0; i < mesh.mNumFaces; i++) {
            std::for_each_n(mesh.mFaces[i].mIndices, mesh.mFaces[i].mNumIndices, visit);
        }
    };
    for_each_corner([&](unsigned corner) { numbers.at(corner) = 1; });
    mesh.mNumVertices = 0;
    for (size_t i = 0; i < numbers.size(); i++) {
        if (numbers[i] != 0) {
            mesh.mVertices[mesh.mNumVertices] = mesh.mVertices[i];
            numbers[i] = ++mesh.mNumVertices;
        }
    }
    for_each_corner([&](unsigned &corner) { corner = numbers[corner] - 1; });
}

struct Sizes {
    double length;   /* the longest side of the scene's bounds */
    double rounding; /* how far Assimp's floats may have moved a vertex */
};

Sizes measure(const std::vector<Instance> &instances)
{
    Vector low(HUGE_VAL);
    Vector high(-HUGE_VAL);
    double magnitude = 0;
    for (const Instance &instance : instances) {
        const double factor = stretch(instance.to_scene);
        for (unsigned i = 0; i < instance.mesh->mNumVertices; i++) {
            const Vector own = instance.mesh->mVertices[i];
            const Vector placed = instance.to_scene * own;
            for (unsigned k = 0; k < 3; k++) {
                low[k] = std::min(low[k], placed[k]);
                high[k] = std::max(high[k], placed[k]);
                magnitude = std::max(magnitude, factor * std::fabs(own[k]) + instance.shifts);
            }
        }
    }
    return {std::max({0.0, high.x - low.x, high.y - low.y, high.z - low.z}),
            magnitude * FLT_EPSILON / 2};
}

void send_instance(const Instance &instance, bool with_faces)
{
    const aiMesh &mesh = *instance.mesh;
    mb_assimp_instance header = {{},
                                 stretch(instance.to_scene),
                                 {},
                                 instance.is_first,
                                 mesh.mNumVertices,
                                 with_faces ? mesh.mNumFaces : 0};
    for (unsigned row = 0; row < 3; row++) {
        std::copy_n(instance.to_scene[row], 4, header.to_scene[row]);
    }
    std::string(instance.node->mName.C_Str()).copy(header.name, sizeof header.name - 1);
    mb::send(header);
    for (unsigned i = 0; i < mesh.mNumVertices; i++) {
        mb::send(aiVector3t<float>(mesh.mVertices[i]));
    }
    const bool is_mirrored = instance.to_scene.Determinant() < 0;
    for (unsigned i = 0; i < header.faces; i++) {
        const unsigned corners = mesh.mFaces[i].mNumIndices;
        mb::send<uint32_t>(corners);
        for (unsigned k = 0; k < corners; k++) {
            mb::send<uint32_t>(mesh.mFaces[i].mIndices[is_mirrored ? corners - 1 - k : k]);
        }
    }
}

void serve()
{
    static const std::map<std::string, Prepared (*)(const std::string &)> formats = {
        {"3ds", prepare_3ds},
        {"amf", prepare_amf},
        {"dae", prepare_collada},
        {"fbx", prepare_fbx},
        {"x3d", prepare_x3d}};
    const auto request = mb::receive<mb_assimp_request>();
    const std::string extension = request.extension;
    const Prepared prepared = formats.at(extension)(mb::receive_block());
    std::vector<Instance> instances;
    if (!prepared.file.empty()) {
        aiScene &scene = import(prepared.file, extension);
        prepared.finish(scene);
        std::for_each_n(scene.mMeshes, scene.mNumMeshes,
                        [](aiMesh *mesh) { remove_unused_vertices(*mesh); });
        collect(scene, {scene.mRootNode, nullptr, Matrix(), 0, false}, 0, instances);
    }
    const Sizes sizes = measure(instances);
    if (sizes.rounding > negligible * sizes.length && extension != "3ds") { /* 3DS holds floats */
        mb::refuse("the model is too far from the origin for its size, since Assimp rounds its "
                   "coordinates to floats; move it to the origin, or export it as OBJ or PLY");
    }
    if (prepared.lost_shift > negligible * sizes.length) {
        refuse_feature("a translation so short that Assimp would ignore it");
    }
    mb::send(mb_assimp_scene{prepared.metres_per_unit, sizes.rounding, instances.size()});
    for (const Instance &instance : instances) {
        send_instance(instance, request.wants_faces != 0);
    }
}

} // namespace

int main()
{
    mb::run_program<serve>("Assimp");
}
