/* FBX 7: visible meshes and lines that nothing deforms, under transforms that multiply as plain
 * matrices. Assimp reads the file as it is. */
#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "fbx_records.h"
#include "formats.h"

namespace
{

using Vector = aiVector3t<double>;

/* Assimp ignores a translation shorter than this, and a scale as near to 1. */
const double ignored_length = std::sqrt(1.1920929e-7);

enum Inheritance { SCALE_AFTER_ROTATION = 0, PLAIN_PRODUCT = 1, WITHOUT_PARENTS_SCALE = 2 };
enum { SPHERIC_ORDER = 6 };

struct Document {
    Record root;
    const Record *model_defaults = &root.child("");
    std::multimap<std::string, const Record *> connected; /* objects, by their parent's id */

    std::multiset<std::string> model_names;

    /* What the walk through the models finds. */
    size_t placed_geometries = 0;
    double lost_shift = 0;
    std::vector<std::pair<std::string, Vector>> short_shifts; /* by the name of the model */
    std::vector<std::pair<std::string, Matrix>> bind_poses;   /* by the name of the joint */
};

/* What a model takes over from those above it. */
struct Ancestry {
    std::string fault; /* of any geometry from here down; as for refuse_feature() */
    bool has_scaled_parent = false;
    bool is_stretched = false; /* by different factors along the axes */
    double scale = 1;          /* the largest that they can amount to */
    double lost_shift = 0;
    unsigned depth = 0;
};

std::string name_of(const Record &object)
{
    const std::string name = object.value(1);
    const size_t gap = name.find("::");
    return gap == std::string::npos ? name : name.substr(gap + 2);
}

std::vector<const Record *> connected_to(const Document &document, const std::string &id)
{
    std::vector<const Record *> objects;
    for (auto [at, end] = document.connected.equal_range(id); at != end; ++at) {
        objects.push_back(at->second);
    }
    return objects;
}

/* A property's numbers follow its name, two types and its flags. */
Vector property(const Record &owner, const std::string &name, Vector fallback)
{
    for (const Record &each : owner.child("Properties70").children) {
        if (each.value(0) == name) {
            return {each.number(4, fallback.x), each.number(5), each.number(6)};
        }
    }
    return fallback;
}

/* Follows one model's transform, and notes where Assimp's would differ from it. */
Ancestry inherit(Document &document, const Record &model, const Ancestry &above)
{
    const auto get = [&](const char *name, double fallback = 0) {
        return property(model, name, property(*document.model_defaults, name, Vector(fallback)));
    };
    const auto is_set = [&](const char *name) { return get(name).Length() > negligible; };
    const auto is_lost = [](double size) { return size > negligible && size <= ignored_length; };
    const bool has_fixed_turn = is_set("PreRotation") || is_set("PostRotation");
    const bool is_turned = is_set("Lcl Rotation") || has_fixed_turn;
    const long inheritance = std::lround(get("InheritType").x);
    const long order = std::lround(get("RotationOrder").x);
    const Vector scale = get("Lcl Scaling", 1);
    const auto [least, most] = std::minmax({scale.x, scale.y, scale.z});

    Ancestry own = above;
    const std::string node = "the FBX node '" + name_of(model) + "', which ";
    if (get("Visibility", 1).x == 0 || get("Show", 1).x == 0) {
        own.fault = node + "is hidden (its visibility is off),";
    } else if ((inheritance == WITHOUT_PARENTS_SCALE && above.has_scaled_parent) ||
               (inheritance != PLAIN_PRODUCT && above.is_stretched && is_turned)) {
        own.fault = node + "does not simply inherit its parent's scale (InheritType),";
    } else if ((is_turned && order == SPHERIC_ORDER) ||
               (order != 0 && is_set("GeometricRotation")) ||
               (get("RotationActive").x == 0 && (has_fixed_turn || (is_turned && order != 0)))) {
        own.fault = node + "has an unusual RotationOrder or inactive rotations,";
    } else if (is_lost((scale - Vector(1)).Length())) {
        own.fault = node + "has a scale that Assimp would round to 1,";
    }
    if (const Vector shift = get("Lcl Translation");
        shift.Length() <= ignored_length && shift.Length() > 0) {
        if (document.model_names.count(name_of(model)) == 1) {
            document.short_shifts.emplace_back(name_of(model), shift);
        } else {
            own.lost_shift += above.scale * shift.Length();
        }
    }
    own.has_scaled_parent = (scale - Vector(1)).Length() > negligible;
    own.is_stretched |= most - least > negligible * std::fabs(most);
    own.scale *= std::max(-least, most);
    check_depth(++own.depth);
    return own;
}

void note_bind_pose(Document &document, const Record &cluster)
{
    const Record &numbers = cluster.child("TransformLink").child("a");
    Matrix pose;
    for (unsigned i = 0; i < 16; i++) {
        pose[i % 4][i / 4] = numbers.number(i);
    }
    for (const Record *joint : connected_to(document, cluster.value(0))) {
        if (joint->name == "Model" && !cluster.child("Indexes").name.empty()) {
            document.bind_poses.emplace_back(name_of(*joint), pose);
        }
    }
}

void visit_deformers(Document &document, const Record &owner, unsigned depth)
{
    check_depth(depth);
    for (const Record *each : connected_to(document, owner.value(0))) {
        const std::string kind = each->name == "Deformer" ? each->value(2) : "";
        if (kind == "Cluster") {
            note_bind_pose(document, *each);
        } else if (kind == "BlendShapeChannel") {
            if (each->child("DeformPercent").number(0) != 0 ||
                property(*each, "DeformPercent", Vector()).x != 0) {
                refuse_feature("the FBX blend shape '" + name_of(*each) + "', which is in effect,");
            }
        } else if (is_listed(kind, "Skin BlendShape")) {
            visit_deformers(document, *each, depth + 1);
        } else if (!kind.empty()) {
            refuse_feature("the FBX deformer " + kind);
        }
    }
}

/* Returns whether it has any vertex. */
bool visit_geometry(Document &document, const Record &geometry, const Ancestry &ancestry)
{
    const std::string kind = geometry.value(2);
    if (!is_listed(kind, "Mesh Line")) {
        refuse_feature("FBX geometry other than meshes and lines, such as NURBS (here " + kind +
                       "),");
    }
    if (is_listed(geometry.child(kind == "Mesh" ? "Vertices" : "Points").value(0) + '.', ". *0.")) {
        return false;
    }
    if (!ancestry.fault.empty()) {
        refuse_feature(ancestry.fault);
    }
    document.lost_shift = std::max(document.lost_shift, ancestry.lost_shift);
    visit_deformers(document, geometry, 0);
    return true;
}

void visit_model(Document &document, const std::string &id, Ancestry ancestry)
{
    const std::vector<const Record *> parts = connected_to(document, id);
    for (const Record *part : parts) {
        if (part->name == "NodeAttribute" && part->value(2) == "LodGroup") {
            ancestry.fault = "an FBX group of levels of detail (LodGroup)";
        }
    }
    bool has_geometry = false;
    for (const Record *part : parts) {
        if (part->name == "Model") {
            visit_model(document, part->value(0), inherit(document, *part, ancestry));
        } else if (part->name == "Geometry") {
            has_geometry |= visit_geometry(document, *part, ancestry);
        }
    }
    document.placed_geometries += has_geometry;
}

void index_objects(Document &document)
{
    std::map<std::string, const Record *> by_id;
    for (const Record &object : document.root.child("Objects").children) {
        by_id[object.value(0)] = &object;
        if (object.name == "Model") {
            document.model_names.insert(name_of(object));
        }
    }
    for (const Record &link : document.root.child("Connections").children) {
        if (link.value(0) == "OO" && by_id.count(link.value(1))) {
            document.connected.emplace(link.value(2), by_id[link.value(1)]);
        }
    }
    for (const Record &type : document.root.child("Definitions").children) {
        if (type.value(0) == "Model") {
            document.model_defaults = &type.child("PropertyTemplate");
        }
    }
    for (const auto &[id, object] : by_id) {
        if (object->name == "SceneReference") {
            refuse_feature("an FBX reference to an external file");
        }
        if (object->value(2) == "DisplayLayer" && property(*object, "Show", Vector(1)).x == 0 &&
            document.connected.count(id)) {
            refuse_feature("the hidden FBX layer '" + name_of(*object) + '\'');
        }
    }
}

size_t count_nodes_with_meshes(const aiNode &node)
{
    size_t count = node.mNumMeshes > 0;
    for (unsigned i = 0; i < node.mNumChildren; i++) {
        count += count_nodes_with_meshes(*node.mChildren[i]);
    }
    return count;
}

/* A model with pivots becomes a chain of nodes, of which the first would be the translation. */
void restore_shift(aiNode &root, const std::string &name, const Vector &shift)
{
    const std::string prefix = name + "_$AssimpFbx$_";
    aiNode *first = root.FindNode(name.c_str());
    if (!first || first == &root) {
        return;
    }
    while (std::string(first->mParent->mName.C_Str()).rfind(prefix, 0) == 0) {
        first = first->mParent;
    }
    aiMatrix4x4 &m = first->mTransformation;
    const bool is_lost = first->mName.C_Str() == name
                             ? m.a4 == 0 && m.b4 == 0 && m.c4 == 0
                             : first->mName.C_Str() != prefix + "Translation";
    for (unsigned i = 0; is_lost && i < 3; i++) {
        m[i][3] += static_cast<ai_real>(shift[i]);
    }
}

} // namespace

Prepared prepare_fbx(const std::string &file)
{
    Document document;
    document.root = parse_fbx(file);
    index_objects(document);
    visit_model(document, "0", {});
    const double centimetres =
        property(document.root.child("GlobalSettings"), "UnitScaleFactor", Vector(1)).x;
    const auto finish = [expected = document.placed_geometries, shifts = document.short_shifts,
                         poses = document.bind_poses](aiScene &scene) {
        for (const auto &[name, shift] : shifts) {
            restore_shift(*scene.mRootNode, name, shift);
        }
        if (count_nodes_with_meshes(*scene.mRootNode) != expected) {
            refuse_feature("an FBX mesh that is damaged or has no faces");
        }
        for (const auto &[name, pose] : poses) {
            const aiNode *const joint = scene.mRootNode->FindNode(name.c_str());
            if (!joint || !is_same_pose(to_scene(*joint), pose)) {
                refuse_feature("a skin whose joint '" + name + "' is not in its bind pose");
            }
        }
    };
    return {file, centimetres / 100, document.lost_shift, finish};
}
