/* 3D Studio's 3DS: meshes, and the keyframer's nodes, which place them by their first keys. Assimp
 * gives many nodes the wrong parent, so it gets them without one, and they are linked afterwards.
 */
#include <map>
#include <set>
#include <vector>

#include "formats.h"

namespace
{

enum ChunkId : uint32_t {
    UNKNOWN = 0x0000, /* readers skip what they do not know */
    EDITOR = 0x3D3D,
    OBJECT = 0x4000,
    OBJECT_HIDDEN = 0x4010,
    MESH = 0x4100,
    FACES = 0x4120,
    MAIN = 0x4D4D,
    KEYFRAMER = 0xB000,
    AMBIENT_NODE = 0xB001,
    OBJECT_NODE = 0xB002,
    LAST_NODE = 0xB007, /* those between are of cameras, lights and their targets */
    NODE_HEADER = 0xB010,
    PIVOT = 0xB013,
    POSITION_TRACK = 0xB020,
    SCALE_TRACK = 0xB022,
    MORPH_TRACK = 0xB026,
    HIDE_TRACK = 0xB029,
    NODE_ID = 0xB030
};

constexpr size_t chunk_header = 6;
constexpr size_t before_key_count = 10;
constexpr uint32_t no_parent = 0xFFFF;
constexpr uint32_t node_is_hidden = 0x0800;

struct Chunk {
    uint32_t id;
    size_t begin; /* of its contents */
    size_t end;
};

struct Node {
    std::string name;
    std::string pivot;
    uint32_t id;
    uint32_t parent;
    bool has_keys;
};

struct Contents {
    std::multiset<std::string> meshes;
    std::vector<Node> nodes; /* of objects */
    uint32_t all_nodes = 0;
};

uint32_t load(const std::string &file, size_t at, size_t size)
{
    if (at + size > file.size()) {
        mb::fail("the 3DS file ends inside a chunk; it is truncated");
    }
    uint32_t value = 0;
    while (size-- > 0) {
        value = value << 8 | static_cast<unsigned char>(file[at + size]);
    }
    return value;
}

std::vector<Chunk> chunks_in(const std::string &file, size_t begin, size_t end)
{
    std::vector<Chunk> chunks;
    for (size_t at = begin; at + chunk_header <= end; at = chunks.back().end) {
        const size_t size = load(file, at + 2, 4);
        if (size < chunk_header || size > end - at) {
            mb::fail("a 3DS chunk has an impossible size; the file is truncated or garbled");
        }
        chunks.push_back({load(file, at, 2), at + chunk_header, at + size});
    }
    return chunks;
}

void visit_object(const std::string &file, Chunk object, Contents &contents)
{
    const std::string name = &file[object.begin];
    bool is_hidden = false;
    bool has_faces = false;
    for (const Chunk &chunk : chunks_in(file, object.begin + name.size() + 1, object.end)) {
        is_hidden |= chunk.id == OBJECT_HIDDEN;
        for (const Chunk &part : chunks_in(file, chunk.begin, chunk.id == MESH ? chunk.end : 0)) {
            has_faces |= part.id == FACES && load(file, part.begin, 2) > 0;
        }
    }
    if (has_faces && is_hidden) {
        refuse_feature("the hidden 3DS object '" + name + '\'');
    }
    if (has_faces) {
        contents.meshes.insert(name);
    }
}

Node detach_node(std::string &file, Chunk whole, uint32_t position)
{
    Node node = {"", "", position, no_parent, false};
    for (const Chunk &chunk : chunks_in(file, whole.begin, whole.end)) {
        const auto has_keys = [&] { return load(file, chunk.begin + before_key_count, 4) > 0; };
        if (chunk.id == NODE_ID) {
            node.id = load(file, chunk.begin, 2);
        } else if (chunk.id == NODE_HEADER) {
            node.name = &file[chunk.begin];
            const size_t flags = chunk.begin + node.name.size() + 1;
            node.parent = load(file, flags + 4, 2);
            file.replace(flags + 4, 2, "\xFF\xFF");
            if (load(file, flags, 2) & node_is_hidden) {
                refuse_feature("the hidden 3DS node '" + node.name + '\'');
            }
        } else if (chunk.id == PIVOT) {
            node.pivot = file.substr(chunk.begin, chunk.end - chunk.begin);
        } else if ((chunk.id == MORPH_TRACK || chunk.id == HIDE_TRACK) && has_keys()) {
            refuse_feature("the 3DS node '" + node.name + "', which is morphed or hidden by keys,");
        }
        node.has_keys |= chunk.id >= POSITION_TRACK && chunk.id <= SCALE_TRACK;
    }
    return node;
}

void visit(std::string &file, Chunk parent, Contents &contents, unsigned depth)
{
    check_depth(depth);
    for (const Chunk &chunk : chunks_in(file, parent.begin, parent.end)) {
        if (chunk.id == EDITOR || chunk.id == KEYFRAMER) {
            visit(file, chunk, contents, depth + 1);
        } else if (chunk.id == OBJECT) {
            visit_object(file, chunk, contents);
        } else if (chunk.id == OBJECT_NODE) {
            contents.nodes.push_back(detach_node(file, chunk, contents.all_nodes++));
        } else if (chunk.id >= AMBIENT_NODE && chunk.id <= LAST_NODE) {
            contents.all_nodes++;
            file.replace(chunk.begin - chunk_header, 2, 2, UNKNOWN);
        }
    }
}

/* Assimp matches meshes and nodes by name, and applies the first node's pivot for all. */
void check_names(const Contents &contents)
{
    std::map<std::string, std::string> pivots;
    for (const Node &node : contents.nodes) {
        if (pivots.emplace(node.name, node.pivot).first->second != node.pivot &&
            contents.meshes.count(node.name)) {
            refuse_feature("the 3DS mesh '" + node.name + "', whose instances differ in pivot,");
        }
    }
    for (const std::string &name : contents.meshes) {
        if (!contents.nodes.empty() && (contents.meshes.count(name) > 1 || !pivots.count(name))) {
            refuse_feature("the 3DS mesh '" + name +
                           "', which the hierarchy lacks or cannot tell from another,");
        }
    }
}

/* Gives each node the product of its ancestors' transforms and its own. */
void apply_hierarchy(const std::vector<Node> &nodes, aiNode &root)
{
    if (root.mNumChildren != nodes.size()) {
        refuse_feature("this 3DS hierarchy");
    }
    std::map<uint32_t, size_t> by_id;
    std::vector<Matrix> own;
    for (size_t i = 0; i < nodes.size(); i++) {
        by_id[nodes[i].id] = i;
        own.emplace_back(root.mChildren[i]->mTransformation);
    }
    for (size_t i = 0; i < nodes.size(); i++) {
        Matrix product = own[i];
        unsigned depth = 0;
        for (size_t at = i; root.mChildren[i]->mNumMeshes > 0 && nodes[at].parent != no_parent;) {
            check_depth(depth++);
            if (!by_id.count(nodes[at].parent)) {
                refuse_feature(
                    "a 3DS hierarchy with a mesh below a camera, a light or a lost node");
            }
            at = by_id[nodes[at].parent];
            product = own[at] * product;
        }
        root.mChildren[i]->mTransformation = product;
    }
}

} // namespace

Prepared prepare_3ds(const std::string &file)
{
    if (load(file, 0, 2) != MAIN) {
        mb::fail("the file does not begin as a 3DS file does");
    }
    Prepared prepared{file};
    Contents contents;
    visit(prepared.file, {MAIN, chunk_header, load(file, 2, 4)}, contents, 0);
    check_names(contents);
    for (const Node &node : contents.nodes) {
        if (node.has_keys) { /* without any, the parents make no difference */
            prepared.finish = [nodes = contents.nodes](aiScene &scene) {
                apply_hierarchy(nodes, *scene.mRootNode);
            };
            break;
        }
    }
    return prepared;
}
