/* X3D (ISO/IEC 19775): groups and transforms of boxes, grids, and sets of faces, lines and points.
 * Assimp's round shapes are coarse meshes that lie inside the true ones, so they are not listed. */
#include <algorithm>

#include "formats.h"
#include "xml.h"

namespace
{

const char *const groups = "Scene Group StaticGroup Transform Switch";
const char *const geometry =
    "Box ElevationGrid IndexedFaceSet IndexedTriangleSet IndexedTriangleFanSet "
    "IndexedTriangleStripSet TriangleSet TriangleFanSet IndexedLineSet LineSet "
    "PointSet";

/* These may stand among a node's children without being one of them. */
const char *const asides =
    "ROUTE IMPORT EXPORT ProtoDeclare ExternProtoDeclare MetadataBoolean MetadataDouble "
    "MetadataFloat MetadataInteger MetadataSet MetadataString";
const char *const shapeless =
    "WorldInfo NavigationInfo *Viewpoint ViewpointGroup *Background *Fog *Light *Sensor "
    "*Interpolator *Interpolator2D *Sequencer *Trigger *Chaser *Damper BooleanFilter BooleanToggle "
    "Script Sound Appearance Color ColorRGBA Normal *TextureCoordinate TextureCoordinateGenerator "
    "FogCoordinate *VertexAttribute";

/* Puts each node that has a DEF in the places that USE it, which Assimp fails to do for groups. */
void resolve_uses(Element &parent, std::map<std::string, Element *> &defined)
{
    for (Element *&child : parent.children) {
        const std::string used = child->attribute("USE");
        if (defined.count(used)) {
            child = defined[used];
        } else if (!used.empty() && !is_listed(child->name, shapeless)) {
            mb::fail('<' + child->name + "> uses '" + used + "', which is not defined before it");
        } else if (child->name != "ProtoDeclare") { /* which has names of its own */
            if (!child->attribute("DEF").empty()) {
                defined[child->attribute("DEF")] = child;
            }
            resolve_uses(*child, defined);
        }
    }
}

/* X3D takes a comma for a space. Assimp does not, and it takes anything garbled for 0. */
void clean_numbers(Element &node)
{
    for (auto &[key, value] : node.attributes) {
        if (is_listed(key, "point size height index coordIndex fanCount vertexCount "
                           "translation center scale rotation scaleOrientation")) {
            std::replace_if(
                value.begin(), value.end(), [](char c) { return c == ',' || c < ' '; }, ' ');
            parse_numbers(node, value);
        }
        if (is_listed(key, "rotation scaleOrientation")) {
            value = with_unit_axis(node, value);
        }
    }
    if (node.name == "ElevationGrid") {
        const std::vector<double> sides = parse_numbers(
            node, node.attribute("xDimension") + ' ' + node.attribute("zDimension"), 2);
        if (sides[0] * sides[1] !=
            static_cast<double>(parse_numbers(node, node.attribute("height")).size())) {
            mb::fail("<ElevationGrid> has not one height for each point");
        }
    }
}

/* Assimp counts only the children that it knows. */
void make_choice(Element &node)
{
    const double wanted = parse_numbers(node, node.attribute("whichChoice", "-1"), 1)[0];
    std::vector<Element *> chosen;
    double index = 0;
    for (Element *child : node.children) {
        if (!is_listed(child->name, asides) && index++ == wanted) {
            chosen.push_back(child);
        }
    }
    node.name = "Group";
    node.children = chosen;
}

/* Returns whether anything is left. Assimp lets an empty group close its parent. */
bool prune(Element &node, unsigned depth)
{
    check_depth(depth);
    if (node.attribute("visible") == "false" || node.attribute("render") == "false") {
        return false;
    }
    clean_numbers(node);
    if (node.name == "Switch") {
        make_choice(node);
    }
    const std::string ignored = std::string(asides) + ' ' + shapeless;
    if (is_listed(node.name, groups)) {
        node.allow(std::string(groups) + " Shape Anchor Billboard Collision LOD", ignored);
    } else if (is_listed(node.name, "Anchor Billboard Collision LOD")) {
        node.allow("", ignored); /* exporters write empty ones */
    } else {
        node.allow(node.name == "Shape" ? geometry : "Coordinate", ignored);
    }
    const auto is_empty = [&](Element *child) { return !prune(*child, depth + 1); };
    auto &children = node.children;
    children.erase(std::remove_if(children.begin(), children.end(), is_empty), children.end());
    return !children.empty() || is_listed(node.name, "Box ElevationGrid") ||
           !node.attribute("point").empty();
}

double unit_of(const Element &head)
{
    double metres = 1;
    for (const Element *unit : head.children) {
        const std::string category = unit->name == "unit" ? unit->attribute("category") : "";
        if (is_listed(category, "length angle")) {
            const double factor = parse_numbers(*unit, unit->attribute("conversionFactor"), 1)[0];
            if (factor <= 0 || (category == "angle" && factor != 1)) {
                refuse_feature("this X3D file's unit of " + category);
            }
            metres *= factor;
        }
    }
    return metres;
}

} // namespace

Prepared prepare_x3d(const std::string &file)
{
    std::deque<Element> elements = parse_xml(file, "X3D");
    Element &root = elements[0];
    const double unit = unit_of(root.child("head"));
    root.allow("Scene", "head");
    std::map<std::string, Element *> defined;
    resolve_uses(root, defined);
    if (root.children.size() > 1) {
        mb::fail("the X3D file has more than one <Scene>");
    }
    const bool has_geometry = !root.children.empty() && prune(*root.children[0], 0);
    return {has_geometry ? root.to_xml() : "", unit};
}
