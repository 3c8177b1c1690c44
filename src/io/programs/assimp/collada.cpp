/* COLLADA 1.4 and 1.5. Assimp gets the scene's nodes, and the positions of the meshes that they
 * place. What the scene does not use cannot cause a refusal. */
#include <algorithm>
#include <cmath>
#include <set>

#include "formats.h"
#include "xml.h"

namespace
{

const char *const primitives = "triangles polylist polygons trifans tristrips lines linestrips";

struct Document {
    std::deque<Element> elements;
    std::multimap<std::string, Element *> by_url;
    std::set<Element *> used; /* geometries and controllers */
    Element geometries{"library_geometries", {}, "", {}};
    Element controllers{"library_controllers", {}, "", {}};
    std::multiset<std::string> joints; /* their sids */
};

/* The element of this name that an attribute refers to. */
Element &follow(Document &document, const Element &from, const char *key, const std::string &name)
{
    const std::string url = from.attribute(key);
    const std::string reference = '<' + from.name + "> refers to '" + url + '\'';
    if (url[0] != '#') {
        mb::refuse(reference + ", and external files are not opened; export the model as one file");
    }
    const size_t count = document.by_url.count(name + url);
    if (count != 1) {
        mb::fail(reference + ", but the file has " + std::to_string(count) + " such <" + name +
                 '>');
    }
    return *document.by_url.find(name + url)->second;
}

double whole_number(const Element &element, const char *key, const char *fallback)
{
    const double number = parse_numbers(element, element.attribute(key, fallback), 1)[0];
    if (number < 0 || number > UINT32_MAX) {
        mb::fail('<' + element.name + "> has an impossible " + key);
    }
    return std::floor(number);
}

/* 3ds Max writes decimal commas in some locales. */
std::string with_decimal_points(std::string numbers)
{
    std::replace(numbers.begin(), numbers.end(), ',', '.');
    return numbers;
}

/* Assimp finds the coordinates by their names, and trusts the accessor's count. */
void check_positions(const Element &source)
{
    const Element &accessor = source.child("technique_common").child("accessor");
    std::string names;
    for (const Element *parameter : accessor.children) {
        names += parameter->attribute("name");
    }
    if (names != "XYZ" || source.child("float_array").name.empty()) {
        refuse_feature("a COLLADA <source> of positions that are not floats named X, Y and Z");
    }
    const Element &array = source.child("float_array");
    const size_t count = parse_numbers(array, with_decimal_points(array.text)).size();
    const double last = whole_number(accessor, "count", "0") - 1;
    if (last >= 0 && whole_number(accessor, "offset", "0") +
                             last * whole_number(accessor, "stride", "1") +
                             static_cast<double>(accessor.children.size()) >
                         std::min(whole_number(array, "count", "0"), static_cast<double>(count))) {
        mb::fail("an <accessor> reaches past the end of its <float_array>");
    }
}

void keep_input(Element &parent, const std::string &semantic)
{
    const auto is_other = [&](const Element *each) {
        return each->name == "input" && each->attribute("semantic") != semantic;
    };
    auto &children = parent.children;
    children.erase(std::remove_if(children.begin(), children.end(), is_other), children.end());
}

/* Leaves only the indices of vertices. Assimp loses count if it does not know some other input. */
void prune_primitive(Element &primitive)
{
    primitive.allow("input vcount p", "extra");
    size_t stride = 1;
    for (const Element *input : primitive.children) {
        stride = std::max(stride, static_cast<size_t>(whole_number(*input, "offset", "0")) + 1);
    }
    keep_input(primitive, "VERTEX");
    const auto first = static_cast<size_t>(whole_number(primitive.child("input"), "offset", "0"));
    for (Element *each : primitive.children) {
        if (each->name == "input") {
            each->attributes["offset"] = "0";
        } else if (each->name == "p") {
            const std::vector<double> indices = parse_numbers(*each, each->text);
            each->text.clear();
            for (size_t i = first; i < indices.size(); i += stride) {
                if (indices[i] < 0 || indices[i] > INT32_MAX || indices.size() % stride != 0) {
                    mb::fail("the indices in a <p> do not suit its inputs");
                }
                each->text += std::to_string(static_cast<int32_t>(indices[i])) + ' ';
            }
        }
    }
}

void prune_mesh(Element &mesh)
{
    mesh.allow(std::string("source vertices ") + primitives, "extra");
    std::string positions;
    for (Element *each : mesh.children) {
        if (each->name == "vertices") {
            each->allow("input", "extra");
            keep_input(*each, "POSITION");
            positions = each->child("input").attribute("source");
        } else if (each->name != "source") {
            prune_primitive(*each);
        }
    }
    for (Element *each : mesh.children) {
        if (each->name == "source" && '#' + each->attribute("id") == positions) {
            check_positions(*each);
        } else if (each->name == "source") {
            each->children.clear();
        }
    }
}

void use_geometry(Document &document, Element &geometry)
{
    if (document.used.insert(&geometry).second) {
        document.geometries.children.push_back(&geometry);
        geometry.allow("mesh", "asset extra");
        for (Element *mesh : geometry.children) {
            prune_mesh(*mesh);
        }
    }
}

void use_controller(Document &document, Element &controller)
{
    if (document.used.insert(&controller).second) {
        document.controllers.children.push_back(&controller);
        controller.allow("skin", "asset extra");
        const Element &skin = controller.child("skin");
        if (document.by_url.count("controller" + skin.attribute("source"))) {
            refuse_feature("a <skin> over a <morph>");
        }
        use_geometry(document, follow(document, skin, "source", "geometry"));
    }
}

/* Returns whether the node holds a mesh or a joint. Those that hold neither are removed unseen. */
bool prune_node(Document &document, Element &node, unsigned depth)
{
    check_depth(depth);
    std::vector<Element *> kept;
    const bool is_joint = node.attribute("type") == "JOINT";
    bool matters = is_joint;
    for (Element *child : node.children) {
        if (child->name == "instance_node") {
            child = &follow(document, *child, "url", "node");
        } else if (child->name == "instance_geometry") {
            use_geometry(document, follow(document, *child, "url", "geometry"));
        } else if (child->name == "instance_controller") {
            use_controller(document, follow(document, *child, "url", "controller"));
        }
        if (is_listed(child->name, "instance_geometry instance_controller")) {
            child->children.clear(); /* with materials, Assimp can mix up a shared mesh's parts */
            matters = true;
        } else if (child->name == "node") {
            if (!prune_node(document, *child, depth + 1)) {
                continue;
            }
            matters = true;
        }
        kept.push_back(child);
    }
    node.children = kept;
    if (is_joint && !node.attribute("sid").empty()) {
        document.joints.insert(node.attribute("sid"));
    }
    if (matters) {
        node.allow("node matrix translate rotate scale instance_geometry instance_controller",
                   "asset extra instance_camera instance_light evaluate_scene");
        for (Element *child : node.children) {
            if (child->name == "rotate") {
                child->text = with_unit_axis(*child, with_decimal_points(child->text));
            } else if (is_listed(child->name, "matrix translate scale")) {
                parse_numbers(*child, with_decimal_points(child->text),
                              child->name == "matrix" ? 16 : 3);
            }
        }
    }
    return matters;
}

double unit_of(const Element &asset)
{
    const std::string metres = with_decimal_points(asset.child("unit").attribute("meter", "1"));
    const double unit = parse_numbers(asset.child("unit"), metres, 1)[0];
    if (unit <= 0) {
        mb::fail("the <unit> is not a positive length");
    }
    return unit;
}

/* A library, a node or a geometry may have a unit and an up axis of its own. Assimp sees neither.
 */
void check_inner_assets(const Document &document)
{
    const Element &outer = document.elements[0].child("asset");
    const std::string up = outer.child("up_axis").text;
    for (const Element &owner : document.elements) {
        if (!is_listed(owner.name,
                       "node visual_scene geometry source controller library_nodes "
                       "library_visual_scenes library_geometries library_controllers")) {
            continue;
        }
        const Element &inner = owner.child("asset");
        if (!inner.child("unit").name.empty() &&
            std::fabs(unit_of(inner) / unit_of(outer) - 1) > negligible) {
            refuse_feature("a <" + owner.name + "> with a unit of its own");
        }
        if (const std::string &own = inner.child("up_axis").text;
            !own.empty() && own != (up.empty() ? "Y_UP" : up)) {
            refuse_feature("a <" + owner.name + "> with an up_axis of its own");
        }
    }
}

} // namespace

Prepared prepare_collada(const std::string &file)
{
    Document document;
    document.elements = parse_xml(file, "COLLADA");
    for (Element &element : document.elements) {
        if (element.attributes.count("id")) {
            document.by_url.emplace(element.name + '#' + element.attribute("id"), &element);
        }
    }
    check_inner_assets(document);
    Element &root = document.elements[0];
    const double unit = unit_of(root.child("asset"));
    Element choice = root.child("scene").child("instance_visual_scene");
    if (choice.name.empty()) {
        mb::fail("the file has no <scene> that says which of its models to show");
    }
    Element &visual_scene = follow(document, choice, "url", "visual_scene");
    prune_node(document, visual_scene, 0);
    for (const std::string &sid : document.joints) {
        if (document.joints.count(sid) > 1 && !document.controllers.children.empty()) {
            refuse_feature("a skin whose joints share their names with another skeleton's");
        }
    }
    Element scenes{"library_visual_scenes", {}, "", {&visual_scene}};
    Element scene{"scene", {}, "", {&choice}};
    root.children = {&document.geometries, &document.controllers, &scenes, &scene};
    return {document.used.empty() ? "" : root.to_xml(), unit};
}
