/* minbox-read-assimp: reads COLLADA, FBX, 3DS, AMF and X3D. */
#include <assimp/IOSystem.hpp>
#include <assimp/Importer.hpp>
#include <assimp/config.h>
#include <assimp/postprocess.h>
#include <assimp/scene.h>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <vector>

#include "io/programs/common/program.h"
#include "messages.h"

namespace
{

using Matrix = aiMatrix4x4t<double>;

constexpr unsigned max_depth = 1024;

struct Instance {
    const aiNode *node;
    const aiMesh *mesh;
    Matrix to_scene;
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

const aiScene &import(const std::string &file, const std::string &extension)
{
    static auto *const importer = new Assimp::Importer; /* freeing a scene would only take time */
    importer->SetIOHandler(new NoFiles);
    importer->SetPropertyBool(AI_CONFIG_IMPORT_NO_SKELETON_MESHES, true);
    const aiScene *const scene = importer->ReadFileFromMemory(
        file.data(), file.size(), aiProcess_ValidateDataStructure, extension.c_str());
    if (!scene) {
        const std::string reason = importer->GetErrorString();
        if (reason.find("bad_alloc") != std::string::npos) {
            mb::fail_memory("Assimp");
        }
        mb::fail("Assimp cannot read this " + extension + " file: " + reason);
    }
    return *scene;
}

double declared_unit(const aiScene &scene, const std::string &extension)
{
    const aiMatrix4x4 &root = scene.mRootNode->mTransformation;
    float centimetres = 0;
    if (extension == "fbx" && scene.mMetaData) {
        scene.mMetaData->Get("UnitScaleFactor", centimetres);
    }
    return extension == "dae" ? std::hypot(root.a1, root.b1, root.c1) : centimetres / 100.0;
}

void collect(const aiScene &scene, const aiNode &node, const Matrix &to_scene, unsigned depth,
             std::vector<Instance> &instances)
{
    if (depth == max_depth) {
        mb::fail("nodes nest deeper than the limit of " + std::to_string(max_depth));
    }
    for (unsigned i = 0; i < node.mNumMeshes; i++) {
        instances.push_back({&node, scene.mMeshes[node.mMeshes[i]], to_scene, i == 0});
    }
    for (unsigned i = 0; i < node.mNumChildren; i++) {
        const aiNode &child = *node.mChildren[i];
        collect(scene, child, to_scene * Matrix(child.mTransformation), depth + 1, instances);
    }
}

void send_instance(const Instance &instance, bool with_faces)
{
    const aiMesh &mesh = *instance.mesh;
    mb_assimp_instance header = {
        {}, {}, instance.is_first, mesh.mNumVertices, with_faces ? mesh.mNumFaces : 0};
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
    const auto request = mb::receive<mb_assimp_request>();
    const std::string extension = request.extension;
    const aiScene &scene = import(mb::receive_block(), extension);
    const bool is_converted = extension == "dae" || extension == "3ds";
    std::vector<Instance> instances;
    collect(scene, *scene.mRootNode,
            is_converted ? Matrix() : Matrix(scene.mRootNode->mTransformation), 0, instances);
    mb::send(mb_assimp_scene{declared_unit(scene, extension), instances.size()});
    for (const Instance &instance : instances) {
        send_instance(instance, request.wants_faces != 0);
    }
}

} // namespace

int main()
{
    mb::run_program<serve>("Assimp");
}
